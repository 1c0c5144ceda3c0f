"""Making the items of a plugin's PLUGINS out of plain functions."""

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path
from typing import Any, Literal, TypeVar

import geopandas as gpd
import pandas as pd
from shapely.geometry.base import BaseGeometry

from desktop_app.api._scripting import Plan, Project, checked_table, plan_of, project_of
from desktop_app.api._tables import SiteTable
from desktop_app.i18n import made_up
from desktop_app.plugins.kinds import (
    Analysis,
    Context,
    Exporter,
    Generator,
    Importer,
    MapTool,
    Outcome,
)
from desktop_app.project import project as inner
from desktop_app.project import study
from desktop_app.project.edits import add_rows
from desktop_app.project.tables import TABLES
from desktop_app.project.validity import faults
from desktop_app.workflow.inputs import city
from geo.crs import WGS84
from geo.errors import InputError
from geo.progress import Progress
from resources.messages import joined, msg
from solver.core.plan import Sheet
from solver.core.settings import Settings
from solver.processes.scratch import scratch_folder
from solver.tables.schema import Table

OfStep = TypeVar("OfStep", bound=Settings)
_CORNERS = msg("Click each corner, and double-click the last.")
_HOW_TO_DRAW = {"point": msg("Click the map."), "line": _CORNERS, "polygon": _CORNERS}


@dataclass(frozen=True, eq=False)
class Findings:
    """What an analysis may return in place of one table.

    `tables` are by key, each with its title. `shapes` has a `band`, which is one of `bands`
    (from best to worst), and a `name`, a `value` and a `geometry`.
    """

    sentences: Sequence[str] = ()
    tables: Mapping[str, tuple[str, pd.DataFrame]] = field(default_factory=dict)
    notices: Sequence[str] = ()
    shapes: pd.DataFrame | None = None
    bands: Sequence[str] = ()
    value_name: str = "value"


def generator(
    *,
    id: str,
    label: str,
    run: Callable[[Project, OfStep], Iterable[str]],
    settings: type[OfStep] = Settings,  # type: ignore[assignment]
    help: str = "",
) -> object:
    """`run` changes the project that it is given, and returns a summary and then any notices."""

    def change(project: inner.Project, options: OfStep, _: Progress) -> inner.Change:
        copy = project_of(project)
        said = run(copy, options)
        summary, *notices = ([said] if isinstance(said, str) else list(said or ())) or [label]
        return inner.Change(copy._project, summary, tuple(notices))

    return Generator(id=id, label=label, help=help or label, settings=settings, run=change)


def exporter(*, id: str, label: str, suffix: str, write: Callable[[Plan, Path], None]) -> object:
    """`write` is given a scratch path, which takes the real one's place if it returns."""
    return Exporter(
        id=id,
        label=label,
        suffixes=_suffixes(suffix),
        write=lambda results, path: write(plan_of(results), path),
    )


def importer(
    *,
    id: str,
    label: str,
    suffix: str,
    table: str | SiteTable,
    read: Callable[[Path], pd.DataFrame],
) -> object:
    """The rows that `read` returns are checked as those of a CSV file, and replace the table."""
    declared = _declared(table)

    def run(project: inner.Project, path: Path, _: Settings, progress: Progress) -> inner.Change:
        with scratch_folder() as folder:
            rows = folder / f"{path.name}.csv"
            read(path).to_csv(rows, index=False, encoding="utf-8-sig")
            return city.import_table(declared.name, project, rows, progress=progress)

    return Importer(
        id=id, label=label, help=label, tables=(declared,), suffixes=_suffixes(suffix), run=run
    )


def map_tool(
    *,
    id: str,
    label: str,
    draws: Literal["point", "line", "polygon"],
    table: str | SiteTable,
    rows: Callable[[Project, BaseGeometry], Iterable[Mapping[str, object]]],
) -> object:
    """`rows` is given a copy of the project and the shape drawn, and returns the rows to add."""
    if draws not in _HOW_TO_DRAW:
        raise ValueError(msg("draws must be point, line or polygon, not {draws}", repr(draws)))
    declared = _declared(table)
    name = declared.name
    if not declared.has_geometry:
        raise ValueError(msg('the table "{table}" is not on the map', name))

    def apply(project: inner.Project, shape: BaseGeometry) -> inner.Project:
        if not (new := list(rows(project_of(project), shape))):
            raise InputError("There is nothing to add here.")
        first_new, edited = len(project.table(name)), add_rows(project, name, new)
        wrong = [f.text for f in faults(edited) if f.table == name and f.rows[-1] >= first_new]
        if wrong:
            raise InputError(joined("\n", wrong))
        return edited

    how = _HOW_TO_DRAW[draws]
    return MapTool(
        id=id, label=label, help=how, draws=draws, apply=apply, table=name, tables=(declared,)
    )


def analysis(
    *,
    id: str,
    label: str,
    run: Callable[[Project, OfStep], pd.DataFrame | Findings],
    settings: type[OfStep] = Settings,  # type: ignore[assignment]
    help: str = "",
) -> object:
    """`run` is given a copy of the project, and answers with a table or with `Findings`."""

    def answer(context: Context, options: OfStep) -> Outcome:
        found = run(project_of(context.project, context.registry), options)
        if isinstance(found, pd.DataFrame):
            found = Findings(tables={id: (label, found)})
        sheets = tuple(_sheet(key, *each) for key, each in found.tables.items())
        said, noted, bands = map(tuple, (found.sentences, found.notices, found.bands))
        findings = study.Findings(label, said, sheets, noted, bands, found.value_name)
        return Outcome(findings, None if found.shapes is None else _shapes(found.shapes, bands))

    return Analysis(id=id, label=label, help=help or label, settings=settings, run=answer)


def _sheet(key: str, title: str, table: pd.DataFrame) -> Sheet:
    rows = tuple(tuple(map(_cell, row)) for row in table.itertuples(index=False, name=None))
    return Sheet(key, title, tuple(map(str, table.columns)), rows)


def _shapes(shapes: pd.DataFrame, bands: Sequence[str]) -> gpd.GeoDataFrame | None:
    columns = {
        "band": list(map(bands.index, shapes["band"].tolist())),
        "name": list(map(cache(made_up), shapes["name"].tolist())),
        "value": shapes["value"].to_numpy(float),
    }
    rows = gpd.GeoDataFrame(columns, geometry=shapes["geometry"].to_numpy(), crs=WGS84)
    return rows if len(rows) else None


def _declared(table: str | SiteTable) -> Table:
    return TABLES[checked_table(table)] if isinstance(table, str) else table.tables[0]


def _suffixes(suffix: str) -> tuple[str, ...]:
    if not re.fullmatch(r"\.\w+", suffix):
        raise ValueError(
            msg("the suffix {suffix} must be a dot and one word, as in .txt", repr(suffix))
        )
    return (suffix.lower(),)


def _cell(value: Any) -> str | int | float | None:
    if pd.isna(value):
        return None
    if pd.api.types.is_integer(value):
        return int(value)
    return float(value) if pd.api.types.is_float(value) else str(value)
