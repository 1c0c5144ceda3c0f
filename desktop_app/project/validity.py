"""A last check of the tables before planning, since QGIS can edit them behind our back."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
import pandas as pd
import shapely

from desktop_app.project.identity_cache import once_per_frame
from desktop_app.project.project import Project
from desktop_app.project.tables import TABLES
from geo.errors import InputError
from resources.messages import joined, listed, msg, some_of
from solver.tables.schema import Table

_ROWS_NAMED = 10
_START_SLACK_DEGREES = 0.001


class InvalidRows(NamedTuple):
    table: str
    rows: tuple[int, ...]
    text: str


def faults(project: Project) -> list[InvalidRows]:
    return [fault for name, rows in project.tables.items() for fault in _faults_in(name, rows)]


def check_tables(project: Project) -> None:
    if found := faults(project):
        raise InputError(joined("\n", (fault.text for fault in found)))


@once_per_frame
def _faults_in(name: str, frame: pd.DataFrame) -> list[InvalidRows]:
    found = []
    for is_bad, cause in _checks(frame, TABLES[name]):
        if rows := tuple(np.flatnonzero(is_bad).tolist()):
            numbers = some_of((row + 1 for row in rows), _ROWS_NAMED)
            found.append(
                InvalidRows(name, rows, msg("{table}, row {rows}: {cause}.", name, numbers, cause))
            )
    return found


def _checks(rows: pd.DataFrame, table: Table) -> Iterator[tuple[pd.Series, str]]:
    if table.key:
        yield rows.duplicated(list(table.key)), msg("repeats an earlier {key}", listed(table.key))
    if table.has_geometry:
        yield rows.geometry.isna() | rows.geometry.is_empty, msg("has no position")
    if table.role == "area":
        starts = rows[["start_lon", "start_lat"]]
        points = shapely.points(starts.fillna(0))
        is_far = ~shapely.dwithin(rows.geometry.array, points, _START_SLACK_DEGREES)
        yield (
            starts.notna().any(axis=1) & is_far,
            msg("start_lat and start_lon are not in the area"),
        )
    for column in table.columns:
        name, values, least, most = column.name, rows[column.name], column.minimum, column.maximum
        if column.required:
            yield values.isna() | (values == ""), msg("{column} is empty", name)
        if column.kind == "choice":
            is_unknown = ~values.isin([*column.choices, ""])
            yield is_unknown, msg("{column} is not one of {choices}", name, column.choices)
        if column.kind == "number":
            yield values < least, msg("{column} is below {least:g}", name, least)
            if most is not None:
                yield values > most, msg("{column} is above {most:g}", name, most)
