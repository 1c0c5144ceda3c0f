"""Making the items of a plugin's PLUGINS out of plain functions."""

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any, Literal, TypeVar, get_args

import pandas as pd
from shapely.geometry.base import BaseGeometry

from desktop_app.api._scripting import Plan, Project, checked_table, plan_of, project_of
from desktop_app.plugins.kinds import Analysis, Context, Exporter, Importer, MapTool, Outcome
from desktop_app.project import project as inner
from desktop_app.project.edits import add_rows
from desktop_app.project.study import Findings
from desktop_app.project.tables import TABLES
from desktop_app.project.validity import faults
from desktop_app.registry import Plugin
from desktop_app.workflow.inputs import city
from geo.errors import InputError
from geo.progress import Progress
from resources.messages import joined, msg
from solver.core.choice import Amount, Choice, SiteSettings
from solver.core.plan import Sheet
from solver.core.settings import Settings
from solver.models.custom.model import Custom
from solver.processes.scratch import scratch_folder
from solver.tables import common
from solver.tables.schema import Column, Symbol, Table

OfModel = TypeVar("OfModel", bound=SiteSettings)
OfAnalysis = TypeVar("OfAnalysis", bound=Settings)
_CORNERS = msg("Click each corner, and double-click the last.")
_HOW_TO_DRAW = {"point": msg("Click the map."), "line": _CORNERS, "polygon": _CORNERS}


class SiteTable(Plugin):
    """What `site_table` returns. It stands for the table wherever a table's name may."""


def site_table(
    *,
    id: str,
    label: str,
    singular: str,
    prefix: str,
    colour: str = Table.colour,
    symbol: Symbol = Table.symbol,
    columns: Mapping[str, str] | None = None,
) -> SiteTable:
    """A kind of site, with a `capacity`. `columns` gives further numbers their labels, by key."""
    own = [Column(key, title, "number") for key, title in (columns or {}).items()]
    capacity = common.limit("capacity", msg("Capacity"), msg("People that it can take."))
    table = common.site_table(
        id, label, singular, prefix, label, capacity, *own, colour=colour, symbol=symbol
    )
    keys = [*(column.name for column in table.columns), "geometry", "lat", "lon"]
    if len(set(keys)) < len(keys) or not all(
        re.fullmatch("[a-z][a-z0-9_]*", k) for k in (id, *keys)
    ):
        raise ValueError("a table's id and its columns' keys must be distinct lower-case words")
    if symbol not in get_args(Symbol) or not re.fullmatch("#[0-9a-fA-F]{6}", colour):
        raise ValueError(f"colour must be like #0b62b0, and symbol one of {get_args(Symbol)}")
    return SiteTable(id=id, label=label, tables=(table,))


def site_model(
    *,
    id: str,
    label: str,
    question: str,
    sites: str | SiteTable | Sequence[str | SiteTable],
    rules: Callable[[Choice, OfModel], Amount],
    unit: str = "",
    settings: type[OfModel] = SiteSettings,  # type: ignore[assignment]
) -> object:
    """A model that sends casualties to a table of sites, or through several in turn.

    `rules` returns a scenario's cost.
    """
    chain = [sites] if isinstance(sites, str | SiteTable) else sites
    tables = [each if isinstance(each, str) else _declared(each) for each in chain]
    return Custom(id, label, question, settings, tables, unit, rules)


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
    run: Callable[[Project, OfAnalysis], pd.DataFrame],
    settings: type[OfAnalysis] = Settings,  # type: ignore[assignment]
) -> object:
    """`run` is given a copy of the project, and answers with a table."""

    def study(context: Context, options: OfAnalysis) -> Outcome:
        table = run(project_of(context.project), options)
        rows = tuple(tuple(map(_cell, row)) for row in table.itertuples(index=False))
        sheet = Sheet(id, label, tuple(map(str, table.columns)), rows)
        return Outcome(Findings(label, sheets=(sheet,)))

    return Analysis(id=id, label=label, help=label, settings=settings, run=study)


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
