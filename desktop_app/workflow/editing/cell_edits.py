"""A table as a grid of text: what its columns are, and what typing or pasting into it does."""

from collections import defaultdict
from collections.abc import Callable, Mapping
from typing import Any

import pandas as pd
import shapely

from desktop_app.i18n import tr
from desktop_app.importing.cells import parse_cell
from desktop_app.project import references
from desktop_app.project.edits import add_rows, change_rows
from desktop_app.project.project import Project
from desktop_app.project.tables import TABLES, positions
from desktop_app.workflow.editing.scenarios import ASSUMPTION_MESSAGES
from geo.errors import InputError
from geo.text import fold, tidy
from resources.messages import joined, listed, msg
from solver.tables.schema import Column

LATITUDE = Column("lat", "Latitude", "number", required=True, minimum=-90, maximum=90)
LONGITUDE = Column("lon", "Longitude", "number", required=True, minimum=-180, maximum=180)
_PROBLEMS_LISTED = 10
# Columns that no table declares, but that Reliefplan's own steps add.
_ADDED_LABELS = {
    "kind": msg("Kind"),
    "osm_id": msg("OpenStreetMap id"),
    "low": msg("Low"),
    "high": msg("High"),
    "intensity": msg("Intensity (MMI)"),
    "deaths": msg("Deaths"),
    "share_in_zone": msg("Share in the zones"),
    "assumptions": msg("Assumptions"),
}


def grid_columns(project: Project, name: str) -> list[Column]:
    """The declared columns, the position, and then the user's own."""
    table, rows = TABLES[name], project.table(name)
    columns = [column for column in table.columns if column.name != "estimated"]
    columns += [LATITUDE, LONGITUDE] if table.has_geometry else []
    known = {
        "geometry",
        "estimated",
        "hazard",
        ASSUMPTION_MESSAGES,
        *(column.name for column in columns),
    }
    columns += [
        Column(own, _ADDED_LABELS.get(own, own), _kind_of(rows[own]), minimum=-float("inf"))
        for own in rows.columns
        if own not in known
    ]
    # A site's kind says what its name may not, and the filter looks at it: it must be in view.
    first = ("id", "name", "kind") if table.role == "site" else ()
    return sorted(columns, key=lambda column: column.name not in first)


def grid_values(project: Project, name: str) -> pd.DataFrame:
    rows = project.table(name)
    if not TABLES[name].has_geometry:
        return rows
    lon, lat = positions(rows).round(6).T
    return pd.DataFrame(rows.drop(columns="geometry")).assign(lat=lat, lon=lon)


def type_into(project: Project, name: str, texts: Mapping[tuple[int, str], str]) -> Project:
    """Set cells, by row number and column, all or none. Rows past the end are added."""
    columns = {column.name: column for column in grid_columns(project, name)}
    changes: dict[int, dict[str, Any]] = defaultdict(dict)
    problems = []
    readers = {key: _reader(project, name, columns[key]) for key in {key for _, key in texts}}
    for (row, key), text in texts.items():
        try:
            changes[row][key] = parse_cell(readers[key](text), columns[key])
        except InputError as error:
            problems.append(msg("Row {row}, {column}: {error}", row + 1, columns[key].label, error))
    rows = project.table(name)
    if TABLES[name].has_geometry and not problems:
        for row, values in changes.items():
            shape = rows.geometry.iloc[row] if row < len(rows) else None
            if cause := _place(values, shape):
                problems.append(msg("Row {row}: {cause}", row + 1, cause))
    if problems:
        raise InputError(joined("\n", [msg("Nothing was changed."), *problems[:_PROBLEMS_LISTED]]))
    if existing := {row: values for row, values in changes.items() if row < len(rows)}:
        project = change_rows(project, name, existing)
    added = [changes[row] for row in sorted(changes) if row >= len(rows)]
    return add_rows(project, name, added) if added else project


def _reader(project: Project, name: str, column: Column) -> Callable[[str], str]:
    """A row's name, typed or pasted where its id belongs, stands for that id."""
    offered = references.choices(project, name, column)
    if not offered:
        return str
    called = [(tr(label), id) for id, label in offered.items()]
    for rows in map(project.table, references.targets(name, column)):
        called += zip(rows.get("name", ()), rows["id"], strict=False)
    ids = defaultdict(set)
    for label, id in called:
        ids[fold(label)].add(id)

    def read(text: str) -> str:
        if tidy(text) in offered or not fold(text):
            return text
        if len(found := ids[fold(text)]) > 1:
            shared = listed(offered[id] for id in sorted(found))
            raise InputError('"{text}" could be any of {rows}.', text, shared)
        return next(iter(found), text)

    if (name, column.name) == references.CARRIES:
        return lambda text: ",".join(map(read, references.parts(text)))
    return read


def _place(values: dict[str, Any], shape: Any) -> str:
    """Turn typed coordinates into a geometry. Returns what is wrong, if anything."""
    lon, lat = values.pop("lon", None), values.pop("lat", None)
    if shape is not None and lon is None and lat is None:
        return ""
    if isinstance(shape, shapely.Point):
        lon, lat = shape.x if lon is None else lon, shape.y if lat is None else lat
    elif shape is not None:
        return msg("Only a point can be moved by its coordinates.")
    elif lon is None or lat is None:
        return msg("A new row needs a latitude and a longitude.")
    values["geometry"] = shapely.Point(lon, lat)
    return ""


def _kind_of(values: pd.Series) -> Any:
    if pd.api.types.is_bool_dtype(values):
        return "flag"
    return "number" if pd.api.types.is_numeric_dtype(values) else "text"
