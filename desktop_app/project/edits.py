"""Edits to rows, and to the rows of other tables that name them. Each returns a new project."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from itertools import count, islice
from typing import Any

import pandas as pd
from shapely.geometry.base import BaseGeometry

from desktop_app.project.project import Project
from desktop_app.project.tables import TABLES, conform
from geo.errors import InputError

# The columns that may name a place of any table, each with the column that then says which.
_GENERAL = {"site": "table", "place": "table", "from": "from_table", "to": "to_table"}


def mentions(
    project: Project, name: str, ids: Collection[str]
) -> Iterator[tuple[str, str, pd.Series]]:
    """Each table and column that can name these rows, with whether each of its rows does."""
    table = TABLES[name]
    namesakes = {id for n, rows in project.places.items() if n != name for id in rows["id"]}
    for other, rows in project.tables.items():
        for column, target in (
            (c.name, c.refers_to) for c in TABLES[other].columns if other != name
        ):
            if target == name:
                yield other, column, rows[column].isin(ids)
            elif column in _GENERAL and table.is_place:
                stated = rows.get(_GENERAL[column], pd.Series("", rows.index))
                is_ours = (stated == name) | ((stated == "") & ~rows[column].isin(namesakes))
                yield other, column, rows[column].isin(ids) & is_ours


def with_mentions_renamed(project: Project, name: str, old: str, new: str) -> Project:
    for other, column, is_it in list(mentions(project, name, [old])):
        if is_it.any():
            rows = project.table(other)
            project = project.with_table(
                other, rows.assign(**{column: rows[column].mask(is_it, new)})
            )
    return project


def without_mentions(project: Project, name: str, ids: Collection[str]) -> Project:
    doomed: dict[str, pd.Series] = {}
    for other, _, is_it in mentions(project, name, ids):
        doomed[other] = is_it | doomed.get(other, False)
    for other, is_it in doomed.items():
        if is_it.any():
            project = project.with_table(other, project.table(other)[~is_it].reset_index(drop=True))
    return project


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
        for column in rows.columns.intersection(["id", "from", "to", "site", "area"])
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
        project = with_mentions_renamed(project, name, before["id"][row], f"\n{row}")
    for row in renamed:
        project = with_mentions_renamed(project, name, f"\n{row}", rows["id"][row])
    return project.with_table(name, rows)


def delete_rows(project: Project, name: str, rows: Collection[int]) -> Project:
    """Rows of other tables that are about the deleted ones go too."""
    before = project.table(name)
    if TABLES[name].key == ("id",):
        project = without_mentions(project, name, before["id"].iloc[list(rows)].tolist())
    return project.with_table(name, before.drop(list(rows)).reset_index(drop=True))


def estimated_columns(cell: str) -> list[str]:
    return [column.strip() for column in cell.split(",") if column.strip()]


def _refuse_repeated_ids(rows: pd.DataFrame, name: str, edited: Sequence[int]) -> None:
    if edited and TABLES[name].key == ("id",):
        ids = rows["id"].iloc[list(edited)][rows["id"].duplicated(keep=False)]
        if len(ids):
            raise InputError(
                "Another {kind} already has the id {id}.", TABLES[name].singular, ids.iloc[0]
            )
