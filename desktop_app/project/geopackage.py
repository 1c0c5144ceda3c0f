"""Reading and writing the layers of a GeoPackage that QGIS may have worked on too."""

import sqlite3
import warnings
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from functools import partial
from itertools import pairwise
from pathlib import Path

import geopandas as gpd
import pandas as pd
import pyogrio
import shapely
from pyogrio.errors import DataLayerError, DataSourceError

from geo.crs import WGS84
from geo.native_paths import gdal_path, sqlite_database
from geo.shapes import coordinates
from resources.messages import MessageError, msg

FILE_ERRORS = (DataLayerError, DataSourceError, sqlite3.Error)
# pyogrio holds the GIL for a whole call, which would freeze the window on a city's roads.
_CELLS_AT_ONCE = 12_000
_WHOLE_TYPES = ("INTEGER", "INT", "MEDIUMINT", "SMALLINT", "TINYINT")


class DamagedError(MessageError, sqlite3.DatabaseError):
    """The file itself is broken, rather than busy or out of reach."""


@contextmanager
def opened(path: Path) -> Iterator[sqlite3.Connection]:
    """For reading alone."""
    with sqlite_database(path) as database:
        database.execute("PRAGMA query_only = ON")
        yield database


def layer_names(path: Path) -> set[str]:
    with opened(path) as database:
        query = "SELECT name FROM sqlite_master WHERE type IN ('table', 'view')"
        return {name for (name,) in database.execute(query)}


def check_sound(path: Path) -> None:
    try:
        with opened(path) as database:
            (verdict,) = database.execute("PRAGMA quick_check(1)").fetchone()
            (page_size,) = database.execute("PRAGMA page_size").fetchone()
    except sqlite3.DatabaseError as error:
        code = getattr(error, "sqlite_errorcode", 0)  # none, if the file has gone
        if code & 0xFF in (sqlite3.SQLITE_CORRUPT, sqlite3.SQLITE_NOTADB):
            raise DamagedError(str(error)) from error
        raise
    # SQLite itself takes a last page that was cut short as ending in zeros.
    if path.stat().st_size % page_size:
        raise DamagedError("the file is cut short")
    if verdict != "ok":
        raise DamagedError(verdict.splitlines()[-1])


def copy(source: Path, target: Path) -> None:
    """With the edits that another program has committed and still keeps in its journal."""
    with opened(source) as database, sqlite_database(target, create=True) as twin:
        # A backup would wait for ever for a lock that this gives up on.
        database.execute("BEGIN")
        database.execute("SELECT count(*) FROM sqlite_master").fetchall()
        database.backup(twin)
        twin.execute("PRAGMA journal_mode = DELETE")


def compact(path: Path) -> None:
    with sqlite_database(path) as database:
        (free,) = database.execute("PRAGMA freelist_count").fetchone()
        (pages,) = database.execute("PRAGMA page_count").fetchone()
        if free > pages / 4:
            database.execute("VACUUM")


def read(path: Path, layer: str) -> pd.DataFrame:
    """In flat WGS84. Raises ValueError if the layer cannot be placed on the globe."""
    layout = _Layout(path, layer)
    has_id_as_key = layout.key == "id"
    read_some = partial(
        pyogrio.read_dataframe, layer=layer, force_2d=True, fid_as_index=has_id_as_key
    )
    with _without_gdal_warnings(), gdal_path(path) as source:
        parts = [read_some(source, where=where) for where in _slices(path, layer, layout)]
    # A slice with nothing in a column reads it as another type.
    rows = (
        parts[0]
        if len(parts) == 1
        else pd.concat(parts, ignore_index=not has_id_as_key).infer_objects()
    )
    if has_id_as_key:
        rows = rows.reset_index(names="id")
    if not isinstance(rows, gpd.GeoDataFrame):
        return rows
    is_placed = rows.crs is not None and not rows.crs.is_engineering
    rows = rows.to_crs(WGS84) if is_placed else rows.set_crs(WGS84, allow_override=True)
    if (abs(coordinates(rows.geometry.to_numpy())) > (360, 90)).any():
        raise ValueError(msg("its coordinate system is missing or wrong"))
    return rows


def _slices(path: Path, layer: str, layout: "_Layout") -> list[str | None]:
    """Conditions that take a large layer a little at a time, in order."""
    step = max(1, 4 * _CELLS_AT_ONCE // (len(layout.types) + 1))
    with opened(path) as database:
        (count,) = database.execute(f'SELECT count(*) FROM "{layer}"').fetchone()
        if count <= step:
            return [None]
        numbers = [n for (n,) in database.execute(f'SELECT rowid FROM "{layer}" ORDER BY rowid')]
    bounds = pairwise([*numbers[::step], numbers[-1] + 1])
    return [f"rowid >= {low} AND rowid < {high}" for low, high in bounds]


def other_columns(path: Path, layer: str, known: Collection[str]) -> list[str]:
    return [name for name in _Layout(path, layer).types if name not in known]


def write(rows: pd.DataFrame, path: Path, layer: str) -> None:
    """Add a layer, or replace one and keep the names and types that its style may rely on."""
    old = _Layout(path, layer)
    rows = _typed_as_before(rows, old.types)
    taken = {str(name).lower() for name in rows.columns if name != "geometry"}
    options = {"FID": _free(old.key, taken), "GEOMETRY_NAME": _free(old.geometry, taken)}
    by_hand = _beyond_pyogrio(rows, old.types)
    rows = rows.drop(columns=list(by_hand))
    step, shape = max(1, _CELLS_AT_ONCE // max(1, rows.shape[1])), _geometry_type(rows)
    with _without_gdal_warnings(), gdal_path(path, writing=True) as target:
        for start in range(0, len(rows), step):
            pyogrio.write_dataframe(
                rows.iloc[start : start + step],
                target,
                layer=layer,
                driver="GPKG",
                geometry_type=shape,
                promote_to_multi=False,
                append=start > 0,
                # Version 1.2 opens without a warning in the older QGIS releases that offices run.
                dataset_options={"VERSION": "1.2"},
                layer_options=options,
            )
    # GDAL writes some of a layer as it closes the file, and then reports no failure.
    with opened(path) as database:
        (count,) = database.execute(f'SELECT count(*) FROM "{layer}"').fetchone()
    if count != len(rows):
        raise DamagedError("{layer} holds {count} of its {rows} rows", layer, count, len(rows))
    for name, (kind, values) in by_hand.items():
        _add_column(path, layer, name, kind, values)


def empty(path: Path, layer: str) -> None:
    """The layer stays, with its columns and style, for a QGIS project that shows it."""
    with sqlite_database(path) as database, database:
        database.execute(f'DELETE FROM "{layer}"')


class _Layout:
    """A layer's row number, geometry column and other columns, or the usual ones for a new one."""

    def __init__(self, path: Path, layer: str) -> None:
        self.key, self.geometry = "fid", "geom"
        self.types: dict[str, str] = {}
        if not path.exists():
            return
        with opened(path) as database:
            query = "SELECT name, upper(type), pk FROM pragma_table_info(?)"
            for name, kind, is_key in database.execute(query, (layer,)):
                if is_key and kind == "INTEGER":
                    self.key = name
                elif any(word in kind for word in ("GEOM", "POINT", "LINE", "POLYGON", "CURVE")):
                    self.geometry = name
                else:
                    self.types[name] = kind


def _free(name: str, taken: Collection[str]) -> str:
    """A table saved from QGIS often has a column of its own called fid."""
    return name if name.lower() not in taken else _free(f"{name}_", taken)


def _geometry_type(rows: pd.DataFrame) -> str | None:
    if not isinstance(rows, gpd.GeoDataFrame):
        return None
    kinds = set(shapely.get_type_id(rows.geometry.array).tolist()) - {shapely.GeometryType.MISSING}
    if len(kinds) != 1:
        return "Unknown"
    return str(rows.geometry.dropna().iloc[0].geom_type)


def _typed_as_before(rows: pd.DataFrame, types: dict[str, str]) -> pd.DataFrame:
    """Whole numbers and flags are read as decimals once a cell is empty."""
    restored = {}
    for name, kind in types.items():
        if name in rows and pd.api.types.is_float_dtype(rows[name]):
            values = rows[name].dropna()
            if kind == "BOOLEAN" and values.isin((0, 1)).all():
                restored[name] = "boolean"
            elif kind in _WHOLE_TYPES and ((values % 1 == 0) & (abs(values) < 2**63)).all():
                restored[name] = "Int64"
    return rows.astype(restored) if restored else rows


def _beyond_pyogrio(rows: pd.DataFrame, types: dict[str, str]) -> dict[str, tuple[str, pd.Series]]:
    """It would turn an attached photo into text, and give a date a time."""
    columns = {}
    for name in rows.columns:
        values = rows[name]
        if values.dtype == object and pd.api.types.infer_dtype(values) == "bytes":
            columns[name] = ("BLOB", values)
        elif types.get(name) == "DATE" and pd.api.types.is_datetime64_dtype(values):
            columns[name] = ("DATE", values.dt.strftime("%Y-%m-%d"))
    return columns


def _add_column(path: Path, layer: str, name: str, kind: str, values: pd.Series) -> None:
    column = '"' + name.replace('"', '""') + '"'
    with sqlite_database(path) as database, database:
        # The spatial index's triggers name these, and use them only when a shape changes.
        for function in ("IsEmpty", "MinX", "MaxX", "MinY", "MaxY"):
            database.create_function(f"ST_{function}", 1, lambda _: None)
        database.execute(f'ALTER TABLE "{layer}" ADD COLUMN {column} {kind}')
        cells = [(value, row) for row, value in enumerate(values, 1) if pd.notna(value)]
        database.executemany(f'UPDATE "{layer}" SET {column} = ? WHERE _rowid_ = ?', cells)


@contextmanager
def _without_gdal_warnings() -> Iterator[None]:
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", category=RuntimeWarning, module="pyogrio")
        yield
