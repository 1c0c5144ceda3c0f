"""Asking for a plugin's settings and running it: generators, analyses and travel settings."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any

import shapely
from pydantic import BaseModel
from PySide6.QtWidgets import QWidget

from desktop_app.plugins.kinds import Analysis, Generator, MapTool
from desktop_app.project.project import Project
from desktop_app.project.study import Study
from desktop_app.project.tables import TABLES
from desktop_app.window.dialogs.form_dialog import SettingsDialog
from desktop_app.window.dialogs.picks import picks_for
from desktop_app.window.state.files import Files
from desktop_app.window.state.session import Session
from desktop_app.window.widgets.forms import UNCHOSEN
from desktop_app.workflow import settings
from desktop_app.workflow.plans.studies import run_analysis
from resources.messages import msg
from solver.core.settings import Settings, setting


class _Share(Settings):
    percent: float = setting(1, "Residents hurt", "Out of every hundred.", unit="%", gt=0, le=100)


class _Description(Settings):
    title: str = setting(..., "Title", "Usually the city's name.")
    caveat: str | None = setting(None, "Caveat", "Shown beside every result, such as: Draft.")


class SettingsDialogs:
    def __init__(self, window: QWidget, session: Session, files: Files) -> None:
        self._window, self._session, self._files = window, session, files
        self._last_values: dict[str, dict[str, Any]] = {}

    def generate(self, generator: Generator, values: Mapping[str, Any] | None = None) -> None:
        values = values or (self._session.project.report if generator.id == "report" else {})

        def run(chosen: Any) -> None:
            project = self._session.project
            self._files.run(
                generator.label, lambda p: generator.run(project, chosen, p), self._files.apply
            )

        self._ask(generator.label, generator.help, generator.settings, values, run)

    def analyse(self, analysis: Analysis) -> None:
        session = self._session

        def run(chosen: Any) -> None:
            project = session.project
            self._last_values[analysis.id] = chosen.model_dump()
            self._files.run(
                analysis.label,
                lambda progress: run_analysis(
                    analysis, project, chosen, session.registry, progress
                ),
                keep,
                keeps_partial=True,
            )

        def keep(study: Study) -> None:
            session.edit(session.project.with_study(study), "analyse")
            session.show_study(study.analysis)

        values = self._last_values.get(analysis.id, {}) | {"ids": ()}
        if session.view.scenario:
            values["scenario"] = session.view.scenario
        if session.selection and TABLES[session.selection[0]].role == "site":
            table, row = session.selection
            values |= {"sites": table, "ids": [session.project.table(table).loc[row, "id"]]}
        self._ask(analysis.label, analysis.help, analysis.settings, values, run)

    def edit_profile(self, name: str) -> None:
        profile = settings.travel_settings(self._session.project.settings).profiles[name]
        self._ask(
            msg("Travel by {name}", name),
            msg("How fast this kind of travel is, and which roads it may use."),
            type(profile),
            profile.model_dump(),
            lambda chosen: self._keep(
                {"profiles": {name: chosen.model_dump(mode="json", exclude={"set_classes"})}}
            ),
        )

    def edit_straight_line(self) -> None:
        self._ask(
            msg("Travel without roads"),
            msg("Used only when the project has neither roads nor a table of travel times."),
            settings.StraightLineSettings,
            self._session.project.settings,
            lambda chosen: self._keep(chosen.model_dump()),
        )

    def edit_casualty_rate(self) -> None:
        def keep(chosen: _Share) -> None:
            project, rate = self._session.project, {"casualty_rate": chosen.percent / 100}
            model = project.settings.get("model", settings.DEFAULT_MODEL)
            # The chosen model's own section would otherwise go on overriding it.
            own = {model: rate} if "casualty_rate" in project.settings.get(model, {}) else {}
            self._session.edit(
                settings.with_settings(project, rate | own), msg("change casualties")
            )

        rate = settings.casualty_rate(self._session.project)
        values = {} if rate is None else {"percent": 100 * rate}
        help = msg("Used for every area that has a population and no casualty figure of its own.")
        self._ask(msg("Casualties"), help, _Share, values, keep)

    def edit_description(self) -> None:
        def keep(chosen: _Description) -> None:
            project = replace(self._session.project, title=chosen.title, caveat=chosen.caveat or "")
            self._session.edit(project, "rename")

        project = self._session.project
        values = {"title": project.title, "caveat": project.caveat}
        self._ask(
            msg("Title and caveat"), msg("Both appear in every report."), _Description, values, keep
        )

    def earthquake_tools(self, done: Callable[[], object]) -> list[MapTool]:
        """They edit nothing themselves, but open the earthquake's form with its place set."""

        def ask(project: Project, shape: Any) -> Project:
            if shape.geom_type == "Point":
                values = {"lat": round(shape.y, 5), "lon": round(shape.x, 5)}
            else:
                values = {"fault": shapely.to_wkt(shape, rounding_precision=5)}
            done()
            self.generate(self._session.registry.get(Generator, "earthquake", "step"), values)
            return project

        at_point = msg("Click where the earthquake starts. Zoom out first if it is far away.")
        along = msg("Click along the fault, and double-click its end.")
        return [
            MapTool(
                id="epicentre",
                label="Earthquake epicentre",
                help=at_point,
                draws="point",
                apply=ask,
            ),
            MapTool(id="fault", label="Fault line", help=along, draws="line", apply=ask),
        ]

    def _keep(self, values: Mapping[str, Any]) -> None:
        self._session.edit(
            settings.with_settings(self._session.project, values), msg("change travel")
        )

    def _ask(
        self,
        title: str,
        help: str,
        declared: type[BaseModel],
        values: Mapping[str, Any],
        then: Callable[[Any], None],
    ) -> None:
        picks = picks_for(declared, self._session)
        dialog = SettingsDialog(self._window, title, help, declared, picks)
        dialog.form.show_values({"country": UNCHOSEN, **values})
        dialog.chosen.connect(then)
        dialog.open()
