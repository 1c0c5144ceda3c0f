"""Taking in what was done to a project's layers in QGIS, and keeping it through a save."""

from pathlib import Path

import pandas as pd

from desktop_app.project import geopackage
from desktop_app.project.saved_plan import RouteKey, SavedPlan
from desktop_app.project.tables import conform
from resources.messages import msg
from solver.tables.schema import Column, Table

_PLAN_KEYS = {
    "plans": ("name",),
    "plan_places": ("plan", "table", "id"),
    "plan_routes": ("plan", *RouteKey._fields),
}
# Layers that are written afresh from results, and the columns that tell their rows apart.
_KEYS = {
    **_PLAN_KEYS,
    **{f"study_{name}": key for name, key in _PLAN_KEYS.items()},
    "studies": ("analysis",),
    "study_shapes": ("analysis", "band", "name"),
}
_FLAG_WORDS = {"1": True, "true": True, "yes": True, "0": False, "false": False, "no": False}


def as_table(rows: pd.DataFrame, table: Table) -> pd.DataFrame:
    """Raises ValueError, naming the row and column, for what could be neither shown nor drawn."""
    declared = {column.name for column in table.columns}
    rows = rows.rename(columns=lambda name: name.lower() if name.lower() in declared else name)
    present = [column for column in table.columns if column.name in rows]
    rows = conform(rows.assign(**{c.name: _cells(rows[c.name], c) for c in present}), table)
    if table.is_place and len(unplaced := _unplaced(rows)):
        row, id = unplaced.index[0] + 1, unplaced["id"].iloc[0]
        raise ValueError(msg('row {row}, "{id}", has no position', row, id))
    return rows


def _unplaced(rows: pd.DataFrame) -> pd.DataFrame:
    return rows[rows.geometry.isna() | rows.geometry.is_empty]


def _cells(values: pd.Series, column: Column) -> pd.Series:
    if column.kind in ("text", "choice"):
        return _as_text(values)
    if column.kind == "number" and pd.api.types.is_numeric_dtype(values):
        return values
    text = _as_text(values).str.strip().str.lower()
    is_number = column.kind == "number"
    read = pd.to_numeric(text, errors="coerce") if is_number else text.map(_FLAG_WORDS)
    if len(bad := values[read.isna() & (text != "")]):
        not_a_number = msg('row {row} has "{cell}" as its {column}, not a number')
        not_a_flag = msg('row {row} has "{cell}" as its {column}, not yes or no')
        problem = not_a_number if is_number else not_a_flag
        raise ValueError(problem.format(bad.index[0] + 1, bad.iloc[0], column.name))
    return read


def _as_text(values: pd.Series) -> pd.Series:
    """The id 7 is "7", and not "7.0" because another row has none."""
    text = values.astype("str").fillna("")
    return text.str.removesuffix(".0") if pd.api.types.is_float_dtype(values) else text


def check_places(saved: SavedPlan) -> None:
    """Raises ValueError if a plan names a place that can no longer be drawn."""
    plan, places = saved.plan, saved.places
    if len(_unplaced(places)):
        raise ValueError(msg("a place has no position"))
    named = {(table, id) for table, ids in plan.open.items() for id in ids}
    named |= {(row.table, row.at) for row in plan.unserved if row.kind == "people"}
    named |= {(f.from_table, f.from_id) for f in plan.flows}
    named |= {(f.to_table, f.to_id) for f in plan.flows}
    if missing := named - set(zip(places["table"], places["id"], strict=True)):
        raise ValueError(msg("the place {id} is missing", min(missing)[1]))


def with_added_columns(rows: pd.DataFrame, path: Path, layer: str) -> pd.DataFrame:
    """`rows` with the columns that the user gave a layer of results, for the rows that remain."""
    key = list(_KEYS.get(layer, ()))
    if not key or not len(rows) or not geopackage.other_columns(path, layer, rows.columns):
        return rows
    old = geopackage.read(path, layer)
    if not set(key) <= set(old.columns):
        return rows
    added = old[old.columns.difference(rows.columns, sort=False)].set_axis(_identities(old, key))
    return rows.join(added.reindex(_identities(rows, key)).set_axis(rows.index))


def _identities(rows: pd.DataFrame, key: list[str]) -> pd.MultiIndex:
    names = rows[key].apply(_as_text)
    return pd.MultiIndex.from_frame(names.assign(repeat=names.groupby(key).cumcount()))
