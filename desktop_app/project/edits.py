"""Edits to rows. Each returns a new project."""

from collections.abc import Collection, Mapping, Sequence
from itertools import count, islice
from typing import Any

import pandas as pd
from shapely.geometry.base import BaseGeometry

from desktop_app.project.project import Project
from desktop_app.project.references import with_mentions_renamed, without_mentions
from desktop_app.project.tables import TABLES, conform
from geo.errors import InputError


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
