"""The workflow of the commands, for a script."""

import json
import logging
import os
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

import pandas as pd

from desktop_app.builtin import standard_registry
from desktop_app.exports.tabular.plan_json import plan_json
from desktop_app.exports.tabular.timetable import trips
from desktop_app.plugins.kinds import Analysis, Generator, Importer
from desktop_app.project import project as inner
from desktop_app.project import sharing, store
from desktop_app.project.tables import TABLES
from desktop_app.registry import Registry
from desktop_app.results import document, sentences
from desktop_app.results.document import Document
from desktop_app.results.results import Results
from desktop_app.workflow.inputs.cases import read_case
from desktop_app.workflow.plans.exporting import export
from desktop_app.workflow.plans.planning import make_plan, results_of
from desktop_app.workflow.plans.simulating import simulate
from desktop_app.workflow.plans.studies import run_analysis
from desktop_app.workflow.settings import checked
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


def project_of(project: inner.Project) -> Project:
    outer = Project()
    outer._project = project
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
