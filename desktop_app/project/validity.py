"""A last check of the tables before planning, since QGIS can edit them behind our back."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
import pandas as pd
import shapely

from desktop_app.project.per_frame import once_per_frame
from desktop_app.project.project import Project
from desktop_app.project.tables import TABLES
from geo.errors import InputError
from resources.messages import joined, msg
from solver.tables.schema import Table

_ROWS_NAMED = 10
_START_SLACK_DEGREES = 0.001


class Fault(NamedTuple):
    table: str
    rows: tuple[int, ...]
    text: str


def faults(project: Project) -> list[Fault]:
    return [fault for name, rows in project.tables.items() for fault in _faults_in(name, rows)]


def check_tables(project: Project) -> None:
    if found := faults(project):
        raise InputError(joined("\n", (fault.text for fault in found)))


@once_per_frame
def _faults_in(name: str, frame: pd.DataFrame) -> list[Fault]:
    found = []
    for is_bad, cause in _checks(frame, TABLES[name]):
        if rows := tuple(np.flatnonzero(is_bad).tolist()):
            numbers = joined(", ", (str(row + 1) for row in rows[:_ROWS_NAMED]))
            more = ", ..." if len(rows) > _ROWS_NAMED else ""
            found.append(
                Fault(
                    name,
                    rows,
                    msg("{name}, row {numbers}{more}: {cause}.", name, numbers, more, cause),
                )
            )
    return found


def _checks(rows: pd.DataFrame, table: Table) -> Iterator[tuple[pd.Series, str]]:
    if table.key:
        yield (
            rows.duplicated(list(table.key)),
            msg("repeats an earlier {key}", " and ".join(table.key)),
        )
    if table.has_geometry:
        yield rows.geometry.isna() | rows.geometry.is_empty, msg("has no position")
    if table.role == "area":
        starts = rows[["start_lon", "start_lat"]]
        is_near = shapely.dwithin(
            rows.geometry.array, shapely.points(starts.fillna(0)), _START_SLACK_DEGREES
        )
        yield (
            starts.notna().any(axis=1) & ~is_near,
            msg("start_lat and start_lon are not in the area"),
        )
    for column in table.columns:
        values = rows[column.name]
        if column.required:
            yield values.isna() | (values == ""), msg("{column} is empty", column.name)
        if column.kind == "choice":
            allowed = joined(", ", column.choices)
            yield (
                ~values.isin([*column.choices, ""]),
                msg("{column} is not one of {allowed}", column.name, allowed),
            )
        if column.kind == "number":
            yield (
                values < column.minimum,
                msg("{column} is below {minimum:g}", column.name, column.minimum),
            )
            if column.maximum is not None:
                yield (
                    values > column.maximum,
                    msg("{column} is above {maximum:g}", column.name, column.maximum),
                )
