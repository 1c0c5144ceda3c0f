"""Every table that a project can hold, and the one form its frame takes in memory."""

from pkgutil import resolve_name

import geopandas as gpd
import numpy as np
import pandas as pd
import shapely
from numpy.typing import NDArray

from desktop_app.project.identity_cache import once_per_frame
from geo.crs import WGS84
from solver.models import BUILT_IN
from solver.tables import catalogue
from solver.tables.common import NAME, SCENARIO
from solver.tables.schema import Column, Table

TRAVEL_TIMES = Table(
    "travel_times",
    "Travel times",
    "travel time",
    "The office's own times, used instead of the roads. A missing pair is unreachable.",
    (
        Column("from", "From", help="A place's id.", required=True, synonyms=("origin",)),
        Column("to", "To", help="A place's id.", required=True, synonyms=("destination",)),
        Column(
            "minutes",
            "Time",
            "number",
            "Empty: unreachable.",
            "min",
            synonyms=("time", "travel time", "duration"),
        ),
        Column("from_table", "From table", help="Needed where ids repeat across tables."),
        Column("to_table", "To table", help="Needed where ids repeat across tables."),
    ),
    key=("from", "to", "from_table", "to_table"),
)
CLOSURES = Table(
    "closures",
    "Closures",
    "closure",
    "Points, lines or polygons that close or slow the roads they touch.",
    (
        NAME,
        SCENARIO,
        Column(
            "speed_factor",
            "Speed factor",
            "number",
            "0 closes the road; 0.5 halves its speed.",
            default=0.0,
            maximum=1,
        ),
        Column(
            "on_foot",
            "Passable on foot",
            "flag",
            "Whether a stretcher party can pass: over debris, but not a fallen bridge or a flood.",
            default=False,
        ),
    ),
    "shape",
)

_OF_MODELS = (table for model in BUILT_IN for table in model.tables)
# A plugin that ships with us has its tables here too, for the processes that load no plugins.
_SHIPPED = (each.tables[0] for each in resolve_name("desktop_app.shelters.tables:TABLES"))
# Other plugins add theirs as they load.
TABLES = catalogue.TABLES | {t.name: t for t in (*_OF_MODELS, *_SHIPPED, TRAVEL_TIMES, CLOSURES)}


def site_tables() -> list[Table]:
    """The kinds of site. Plugins add to them as they load."""
    return [table for table in TABLES.values() if table.role == "site"]


def conform(frame: pd.DataFrame, table: Table) -> pd.DataFrame:
    """Give a frame of valid values every declared column, with its type and default.

    Other columns follow the declared ones. Where the table has a geometry, the result is a
    GeoDataFrame in WGS84, and that geometry is the only record of where a row is.
    """
    frame = frame.reset_index(drop=True)
    empty = pd.Series(None, index=frame.index, dtype=object)
    columns = {c.name: _typed(frame.get(c.name, empty), c) for c in table.columns}
    columns |= {
        name: frame[name] for name in frame.columns if name not in columns and name != "geometry"
    }
    if not table.has_geometry:
        return pd.DataFrame(columns)
    return gpd.GeoDataFrame(columns, geometry=list(frame.get("geometry", empty)), crs=WGS84)


def _typed(values: pd.Series, column: Column) -> pd.Series:
    if column.kind == "number":
        numbers = values.astype("float64")
        return numbers if column.default is None else numbers.fillna(column.default)
    if column.kind == "flag":
        return values.astype("boolean").fillna(bool(column.default)).astype(bool)
    text = values.astype("str").fillna("")
    return text.mask(text == "", column.default or "")


def positions(places: gpd.GeoDataFrame) -> NDArray[np.float64]:
    """Longitude and latitude of each place.

    A polygon is at its `start_lon` and `start_lat`, or else at its centroid if that is inside it.
    """
    return _positions(places).copy()


@once_per_frame
def _positions(places: gpd.GeoDataFrame) -> NDArray[np.float64]:
    shapes = np.asarray(places.geometry.array)
    centres = shapely.centroid(shapes)
    inside = shapely.intersects(shapes, centres)
    middles = shapely.get_coordinates(np.where(inside, centres, shapely.point_on_surface(shapes)))
    if "start_lon" not in places or "start_lat" not in places:
        return middles
    starts = (
        places[["start_lon", "start_lat"]].apply(pd.to_numeric, errors="coerce").to_numpy(float)
    )
    is_stated = ~np.isnan(starts).any(axis=1) & (shapely.get_dimensions(shapes) == 2)
    return np.where(is_stated[:, None], starts, middles)
