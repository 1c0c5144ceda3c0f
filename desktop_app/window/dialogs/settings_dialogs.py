"""Asking for a plugin's settings and running it: generators, analyses and travel settings."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import partial
from typing import Any

import shapely
from pydantic import BaseModel
from PySide6.QtWidgets import QWidget

from desktop_app.i18n import made_up
from desktop_app.plugins.fields import fields_of
from desktop_app.plugins.kinds import Analysis, Generator, MapTool
from desktop_app.project.project import Project
from desktop_app.project.study import Study
from desktop_app.project.tables import TABLES
from desktop_app.window.dialogs.facts_dialog import ask_facts
from desktop_app.window.dialogs.form_dialog import ask_settings
from desktop_app.window.state.files import Files
from desktop_app.window.state.session import Session
from desktop_app.workflow import settings
from desktop_app.workflow.plans.studies import run_analysis
from resources.messages import keyword, msg, verbatim
from solver.core.settings import Settings, of_casualties, setting


class _Share(Settings):
    percent: float = setting(1, "Residents hurt", "Out of every hundred.", unit="%", gt=0, le=100)


class _Description(Settings):
    title: str = setting(..., "Title", "Usually the city's name.")
    caveat: str | None = setting(None, "Caveat", "Shown beside every result, such as: Draft.")


def travel_title(profile: str) -> str:
    return msg("Travel by {mode}", keyword(profile))


class SettingsDialogs:
    """The menu commands that open a form and then act on its values."""

    def __init__(self, window: QWidget, session: Session, files: Files) -> None:
        self._window, self._session, self._files = window, session, files
        self._ask = partial(ask_settings, window, session)
        self._last_values: dict[str, dict[str, Any]] = {}

    def generate(self, generator: Generator, values: Mapping[str, Any] | None = None) -> None:
        if generator.id == "facts":
            ask_facts(self._window, self._session)
            return
        values = values or (self._session.project.report if generator.id == "report" else {})

        def run(chosen: Any) -> None:
            work = partial(generator.run, self._session.project, chosen)
            self._files.run(generator.label, work, self._files.apply)

        self._ask(generator.label, generator.help, generator.settings, run, values)

    def analyse(self, analysis: Analysis) -> None:
        """Asks for its settings, starting from the scenario and site on show, and runs it."""
        session = self._session

        def run(chosen: Any) -> None:
            self._last_values[analysis.id] = chosen.model_dump(exclude={"ids"})
            work = partial(run_analysis, analysis, session.project, chosen, session.registry)
            self._files.run(analysis.label, work, keep, keeps_partial=True)

        def keep(study: Study) -> None:
            session.edit(session.project.with_study(study), msg("analyse"))
            session.show_study(study.analysis)

        values = dict(self._last_values.get(analysis.id, {}))
        table, id = session.selected_place() or ("", "")
        for field in fields_of(analysis.settings):
            if field.widget == "scenario" and session.view.scenario:
                values[field.key] = session.view.scenario
            elif table and table in field.choices and TABLES[table].role == "site":
                values |= {field.key: table, "ids": [id]}
        self._ask(analysis.label, analysis.help, analysis.settings, run, values)

    def edit_profile(self, name: str) -> None:
        def keep(chosen: BaseModel) -> None:
            values = chosen.model_dump(mode="json", exclude={"set_classes"})
            self._keep({"profiles": {name: values}})

        profile = settings.travel_settings(self._session.project.settings).profiles[name]
        help = msg("How fast this kind of travel is, and which roads it may use.")
        self._ask(travel_title(name), help, type(profile), keep, profile.model_dump())

    def edit_straight_line(self) -> None:
        self._ask(
            msg("Travel without roads"),
            msg("Used only when the project has neither roads nor a table of travel times."),
            settings.StraightLineSettings,
            lambda chosen: self._keep(chosen.model_dump()),
            self._session.project.settings,
        )

    def edit_casualty_rate(self) -> None:
        def keep(chosen: _Share) -> None:
            project, rate = self._session.project, {"casualty_rate": chosen.percent / 100}
            model = project.settings.get("model", settings.DEFAULT_MODEL)
            # The chosen model's own section would otherwise go on overriding it.
            own = {model: rate} if "casualty_rate" in project.settings.get(model, {}) else {}
            self._keep(rate | own, msg("change casualties"))

        rate = settings.casualty_rate(self._session.project)
        values = {} if rate is None else {"percent": 100 * rate}
        help = msg("Used for every area that has a population and no casualty figure of its own.")
        self._ask(msg("Casualties"), of_casualties(help), _Share, keep, values)

    def edit_description(self) -> None:
        def keep(chosen: _Description) -> None:
            project = replace(self._session.project, title=chosen.title, caveat=chosen.caveat or "")
            self._session.edit(project, msg("rename"))

        project = self._session.project
        values = {"title": project.title, "caveat": made_up(verbatim(project.caveat))}
        help = msg("Both appear in every report.")
        self._ask(msg("Title and caveat"), help, _Description, keep, values)

    def earthquake_tools(self, done: Callable[[], object]) -> list[MapTool]:
        """Map tools that edit nothing, but open the earthquake's form with its place set."""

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
        tool = partial(MapTool, apply=ask)
        return [
            tool(id="epicentre", label=msg("Earthquake epicentre"), help=at_point, draws="point"),
            tool(id="fault", label=msg("Fault line"), help=along, draws="line"),
        ]

    def _keep(self, values: Mapping[str, Any], description: str = "") -> None:
        project = settings.with_settings(self._session.project, values)
        self._session.edit(project, description or msg("change travel"))
