"""Edits to rows, and to the rows of other tables that name them. Each returns a new project."""

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from itertools import count, islice, takewhile
from typing import Any

import pandas as pd
from shapely.geometry.base import BaseGeometry

from desktop_app.project.project import Project
from desktop_app.project.references import BASE, CARRIES, TABLE_COLUMNS, VARIED, parts, targets
from desktop_app.project.tables import TABLES, conform
from geo.errors import InputError
from solver.tables.common import HOSPITALS
from solver.tables.evacuation import HELICOPTER_BASES
from solver.tables.schema import Column
from solver.tables.supply import VARYING


def mentions(
    project: Project, name: str, ids: Collection[str]
) -> Iterator[tuple[str, str, pd.Series]]:
    """Each table and column that can name these rows, with whether each of its rows does."""
    for other, rows in project.tables.items():
        for column in TABLES[other].columns if other != name else ():
            if name not in targets(other, column):
                continue
            cells = rows[column.name]
            if (other, column.name) == CARRIES:
                yield other, column.name, cells.map(lambda c: not set(parts(c)).isdisjoint(ids))
            elif (other, column.name) == VARIED:
                yield other, column.name, cells.isin(ids) & (rows["figure"].map(VARYING) == name)
            elif column.refers_to or not TABLES[name].is_place:
                yield other, column.name, cells.isin(ids)
            else:
                yield other, column.name, cells.isin(ids) & _is_in(project, name, other, column)


def _is_in(project: Project, name: str, other: str, column: Column) -> pd.Series:
    """Whether each row of `other` means a place of this table, where ids repeat across tables."""
    rows = project.table(other)

    def is_taken(tables: Iterable[str]) -> pd.Series:
        return rows[column.name].isin({id for each in tables for id in project.table(each)["id"]})

    if (other, column.name) == BASE:  # in the order in which the simulation looks
        driven = [HOSPITALS.name, *(each for each in project.tables if each in project.places)]
        by_road, by_air = (
            is_taken(takewhile(name.__ne__, order))
            for order in (driven, [HELICOPTER_BASES.name, *driven])
        )
        return ~by_air.where(rows["flies"], by_road)
    stated = rows.get(TABLE_COLUMNS[column.name], pd.Series("", rows.index))
    return (stated == name) | ((stated == "") & ~is_taken(set(targets(other, column)) - {name}))


def with_mentions_renamed(project: Project, name: str, old: str, new: str) -> Project:
    def relisted(cell: str) -> str:
        return ",".join(new if part == old else part for part in parts(cell))

    for other, column, is_it in list(mentions(project, name, [old])):
        if is_it.any():
            cells = project.table(other)[column]
            renamed = cells.map(relisted) if (other, column) == CARRIES else new
            project = _with_cells(project, other, cells.mask(is_it, renamed))
    return project


def without_mentions(project: Project, name: str, ids: Collection[str]) -> Project:
    """A vehicle outlives its base and its cargo. Any other row goes with what it names."""

    def relisted(cell: str) -> str:
        # Empty would mean that it carries anything, so its only cargo stays, to be asked about.
        return ",".join(part for part in parts(cell) if part not in ids) or cell

    doomed: dict[str, pd.Series] = {}
    for other, column, is_it in list(mentions(project, name, ids)):
        if (other, column) not in (BASE, CARRIES):
            doomed[other] = is_it | doomed.get(other, False)
        elif is_it.any():
            cells = project.table(other)[column]
            left = cells.map(relisted) if (other, column) == CARRIES else ""
            project = _with_cells(project, other, cells.mask(is_it, left))
    for other, is_it in doomed.items():
        if is_it.any():
            project = project.with_table(other, project.table(other)[~is_it].reset_index(drop=True))
    return project


def _with_cells(project: Project, name: str, cells: pd.Series) -> Project:
    return project.with_table(name, project.table(name).assign(**{str(cells.name): cells}))


def add_row(project: Project, name: str, geometry: BaseGeometry | None = None) -> Project:
    return add_rows(project, name, [{} if geometry is None else {"geometry": geometry}])


def add_rows(project: Project, name: str, rows: Sequence[Mapping[str, Any]]) -> Project:
    """Append rows. Cells left out get their defaults, and a row without an id a free one."""
    table, before = TABLES[name], project.table(name)
    if "id" in before:
        ids = free_ids(project, name, len(rows))
        rows = [{"id": id} | dict(row) for id, row in zip(ids, rows, strict=True)]
    added = conform(pd.DataFrame(list(rows), index=range(len(rows))), table)
    after = conform(pd.concat([before, added]), table) if len(before) else added
    _refuse_repeated_ids(after, name, range(len(before), len(after)))
    return project.with_table(name, after)


def free_ids(project: Project, name: str, how_many: int) -> list[str]:
    # Ids still named by other tables count as taken, or their rows would attach to the new place.
    taken = {
        value
        for rows in project.tables.values()
        for column in rows.columns.intersection(["id", "from", "to", "site", "area", "base"])
        for value in rows[column].unique()
    }
    ids = (f"{TABLES[name].id_prefix}{n}" for n in count(len(project.table(name)) + 1))
    return list(islice((id for id in ids if id not in taken), how_many))


def change_row(project: Project, name: str, row: int, values: Mapping[str, Any]) -> Project:
    return change_rows(project, name, {row: values})


def change_rows(project: Project, name: str, changes: Mapping[int, Mapping[str, Any]]) -> Project:
    """Set cells, `geometry` among them. An edited figure is no longer an estimate, and a changed
    id changes wherever it is named."""
    before = project.table(name)
    rows = before.copy()
    for row, values in changes.items():
        for column, value in values.items():
            rows.at[row, column] = value
        if "estimated" in rows and "estimated" not in values:
            still = [c for c in estimated_columns(rows["estimated"][row]) if c not in values]
            rows.at[row, "estimated"] = ",".join(still)
    renamed = [row for row, values in changes.items() if "id" in values]
    _refuse_repeated_ids(rows, name, renamed)
    # By way of names that no id can have, so that two ids can swap.
    for row in renamed:
        project = with_mentions_renamed(project, name, before["id"][row], f"<\n{row}>")
    for row in renamed:
        project = with_mentions_renamed(project, name, f"<\n{row}>", rows["id"][row])
    return project.with_table(name, rows)


def delete_rows(project: Project, name: str, rows: Collection[int]) -> Project:
    """Rows of other tables that are about the deleted ones go too."""
    before = project.table(name)
    if TABLES[name].key == ("id",):
        project = without_mentions(project, name, before["id"].iloc[list(rows)].tolist())
    return project.with_table(name, before.drop(list(rows)).reset_index(drop=True))


def estimated_columns(cell: str) -> list[str]:
    return parts(cell)


def _refuse_repeated_ids(rows: pd.DataFrame, name: str, edited: Sequence[int]) -> None:
    if edited and TABLES[name].key == ("id",):
        ids = rows["id"].iloc[list(edited)][rows["id"].duplicated(keep=False)]
        if len(ids):
            raise InputError(
                "Another {kind} already has the id {id}.", TABLES[name].singular, ids.iloc[0]
            )
