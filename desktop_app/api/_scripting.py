"""The workflow of the commands, for a script."""

import json
import logging
import os
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Literal

import pandas as pd

from desktop_app.builtin import standard_registry
from desktop_app.exports.streets import Streets, kilometres, street_names
from desktop_app.exports.tabular.plan_json import plan_json
from desktop_app.exports.tabular.timetable import trips
from desktop_app.hazards import exposure
from desktop_app.plugins.kinds import Analysis, Generator, Importer
from desktop_app.project import project as inner
from desktop_app.project import sharing, store
from desktop_app.project.edits import free_ids
from desktop_app.project.tables import TABLES, conform
from desktop_app.project.validity import faults
from desktop_app.registry import Registry
from desktop_app.results import document, sentences
from desktop_app.results.document import Document
from desktop_app.results.results import Results
from desktop_app.workflow.inputs.cases import read_case
from desktop_app.workflow.inputs.proposals import halls
from desktop_app.workflow.plans.exporting import export
from desktop_app.workflow.plans.planning import make_plan, results_of
from desktop_app.workflow.plans.simulating import simulate
from desktop_app.workflow.plans.studies import run_analysis
from desktop_app.workflow.settings import checked, for_chosen_model, travel_settings
from desktop_app.workflow.travel.road_times import usable_links
from geo.errors import InputError
from geo.native_paths import real_path
from geo.progress import silent
from resources.messages import joined, msg
from solver.core.errors import ProblemError

_log = logging.getLogger("reliefplan")


class Plan:
    """What a solve found. Get one from a project."""

    _results: Results

    @property
    def found(self) -> bool:
        return self._results.plan.found

    def as_dict(self) -> Document:
        """What `reliefplan solve --json` prints."""
        return json.loads(plan_json(self._results))

    def places(self) -> pd.DataFrame:
        """The table, id, name, lon and lat of each place, as it was when solved."""
        results = self._results
        rows = [(*key, results.name[key], *where) for key, where in results.position.items()]
        return pd.DataFrame(rows, columns=["table", "id", "name", "lon", "lat"])

    def scenarios(self) -> dict[str, str]:
        """The name of each, by id."""
        return {id: self._results.scenario_name(id) for id in self._results.scenarios}

    def routes(self) -> pd.DataFrame:
        """For each of `as_dict()["flows"]`: its line, its `km` and the names of its `streets`."""
        results, streets = self._results, Streets(self._results)
        rows = [
            (results.line(flow), kilometres(streets.of(flow)), street_names(streets.of(flow)))
            for flow in results.plan.flows
        ]
        return pd.DataFrame(rows, columns=["geometry", "km", "streets"])

    def export(self, path: str | os.PathLike[str]) -> None:
        """The name's ending chooses the format."""
        if not self.found:
            raise InputError("{path}: there is no plan to write.", path)
        with _as_input_error():
            export(self._results, Path(path), standard_registry())


class Project:
    """A city, its tables and its plans. Nothing reaches the disk until `save`."""

    def __init__(self, title: str = msg("Untitled")) -> None:
        self._project = inner.Project(title)
        self._file: Path | None = None
        self._stamp: sharing.Stamp = None
        self._known_plugins: Registry | None = None

    @classmethod
    def open(cls, path: str | os.PathLike[str]) -> "Project":
        """A project file or a case folder."""
        opened, source = cls(), Path(path)
        opened._plugins()  # they may bring tables
        with _as_input_error():
            if source.is_dir():
                opened._apply(read_case(source))
            else:
                opened._project, opened._stamp = store.load_stamped(source)
                opened._file = real_path(source)
        return opened

    @property
    def plan(self) -> Plan | None:
        """The latest plan."""
        saved = self._project.latest_plan
        return plan_of(results_of(self._project, saved, self._plugins())) if saved else None

    def table(self, name: str) -> pd.DataFrame:
        """A copy, so that changing it changes nothing here."""
        if name not in TABLES:
            self._plugins()
        return self._project.table(checked_table(name)).copy()

    def set_table(self, name: str, rows: pd.DataFrame) -> None:
        """In place of the table's rows. Cells left out get their defaults, and ids free ones."""
        self.table(name)
        try:
            typed = conform(rows, TABLES[name])
        except (TypeError, ValueError) as error:
            raise InputError(
                "{table}: a cell is of the wrong kind ({error}).", name, error
            ) from error
        edited = self._project.with_table(name, typed)
        if "id" in typed and (is_blank := typed["id"] == "").any():
            ids = typed["id"].copy()
            ids[is_blank] = free_ids(
                edited.with_table(name, typed[~is_blank]), name, is_blank.sum()
            )
            edited = edited.with_table(name, typed.assign(id=ids))
        if wrong := [fault.text for fault in faults(edited) if fault.table == name]:
            raise InputError(joined("\n", wrong))
        self._project = edited

    def exposure(self, scenario: str, table: str = "areas") -> pd.DataFrame:
        """What a scenario does to each area, or to each site of a table, by id."""
        if TABLES[checked_table(table)].role == "site":
            return exposure.of_sites(self._project, scenario, table)
        if table != "areas":
            raise InputError('"{sites}" is not a table of sites.', table)
        return exposure.of_areas(self._project, scenario)

    def halls(self) -> pd.DataFrame:
        """The schools and halls of OpenStreetMap that could take people in."""
        return halls(self._project)

    def streets(
        self,
        by: Literal["ambulance", "truck", "walking"] = "walking",
        closures: pd.DataFrame | None = None,
    ) -> pd.DataFrame:
        """The road links that can be used, under any rows of the closures table."""
        profiles = travel_settings(for_chosen_model(self._project)).profiles
        return usable_links(self._project, by, profiles[by], closures)

    def import_file(self, what: str, path: str | os.PathLike[str], /, **settings: object) -> None:
        importer = self._plugins().get(Importer, what, "table")
        options = checked(importer.settings, settings)
        with _as_input_error():
            self._apply(importer.run(self._project, Path(path), options, silent))

    def generate(self, what: str, /, **settings: object) -> None:
        generator = self._plugins().get(Generator, what, "step")
        options = checked(generator.settings, settings)
        with _as_input_error():
            self._apply(generator.run(self._project, options, silent))

    def solve(self, /, **settings: object) -> Plan:
        """The settings hold for this solve alone. A plan that was found becomes the latest."""
        with _as_input_error():
            results = make_plan(self._project, self._plugins(), settings)
        _warn([*sentences.warnings(results), *results.plan.notices, *results.plan.causes])
        if results.plan.found:
            self._project = self._project.with_plan(results.saved)
        return plan_of(results)

    def simulate(self, /, **settings: object) -> dict[str, pd.DataFrame]:
        """Plays the latest plan out: the tables "care", "transfers", "waiting" and "trips"."""
        if (plan := self.plan) is None:
            raise InputError("This needs a plan, and the project has none yet. Solve it first.")
        with _as_input_error():
            results = simulate(plan._results, settings)
            times, driven = document.simulation(results), trips(results)
        _warn([*sentences.warnings(results), *times["notices"]])
        tables = {key: pd.DataFrame(times[key]) for key in ("care", "transfers", "waiting")}
        return tables | {"trips": driven}

    def analyse(self, what: str, /, **settings: object) -> dict[str, pd.DataFrame]:
        """The tables that the analysis found, and its sentences as the table "findings"."""
        analysis = self._plugins().get(Analysis, what, "analysis")
        options = checked(analysis.settings, settings)
        with _as_input_error():
            study = run_analysis(analysis, self._project, options, self._plugins())
        self._project, found = self._project.with_study(study), study.findings
        _warn(found.notices)
        tables = {s.key: pd.DataFrame(s.rows, columns=list(s.columns)) for s in found.sheets}
        return tables | {"findings": pd.DataFrame({"text": found.sentences})}

    def save(self, path: str | os.PathLike[str], *, replace: bool = False) -> None:
        """Only with `replace` over another file, or over its own once that has changed."""
        target = Path(path)
        is_own = real_path(target) == self._file
        if target.exists() and not (is_own or replace):
            raise InputError(
                "{target}: already exists. Choose another name, or replace=True.", target
            )
        since = self._stamp if is_own and not replace else None
        with _as_input_error():
            stamp = store.save(self._project, target, keeping=self._file, unchanged_since=since)
        self._file, self._stamp = real_path(target), stamp

    def _plugins(self) -> Registry:
        if self._known_plugins is None:
            self._known_plugins = standard_registry()
            _warn(self._known_plugins.problems)
        return self._known_plugins

    def _apply(self, change: inner.Change) -> None:
        self._project = change.project
        _warn(change.notices)


def plan_of(results: Results) -> Plan:
    plan = Plan()
    plan._results = results
    return plan


def project_of(project: inner.Project, registry: Registry | None = None) -> Project:
    outer = Project()
    outer._project, outer._known_plugins = project, registry
    return outer


def checked_table(name: str) -> str:
    if name not in TABLES:
        raise InputError(
            'There is no table "{name}". Choose from: {tables}.', name, joined(", ", TABLES)
        )
    return name


def _warn(notices: Iterable[str]) -> None:
    for notice in notices:
        _log.warning(notice)


@contextmanager
def _as_input_error() -> Iterator[None]:
    try:
        yield
    except ProblemError as error:
        raise InputError(str(error)) from error
