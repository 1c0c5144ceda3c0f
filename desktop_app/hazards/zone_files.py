"""Hazard zones from a layer of polygons or a raster of depths: which are wet, and how badly."""

from contextlib import suppress
from pathlib import Path

import numpy as np
import pandas as pd
import shapely
from geopandas import GeoDataFrame

from desktop_app.hazards import common
from desktop_app.hazards.settings import ZONE_EFFECTS, ZoneSettings
from desktop_app.project.project import Project
from desktop_app.project.tables import positions
from desktop_app.workflow.inputs.city import check_columns
from geo.crs import WGS84
from geo.errors import InputError, numbered
from geo.filters import as_number, cell_text, find_column, matching, written
from geo.layers import Noted, select_rows
from geo.progress import Progress
from geo.rasters.files import is_raster, open_raster
from geo.separations import is_depth, separations
from geo.shapes import merged_polygons
from geo.text import fold
from resources.messages import Message, count, listed, msg, place, some_of, warning

_COLUMNS = ("name", "depth", "band", *ZONE_EFFECTS)
_MOST_CELLS = 2_000_000
_DEEPEST_M = 50


def read_zones(project: Project, path: Path, settings: ZoneSettings, progress: Progress) -> Noted:
    """Rows of `name`, the `ZONE_EFFECTS` and a valid shape, indexed by their places in the file."""
    if is_raster(path, settings.sheet):
        return _of_raster(project, path, settings, progress)
    return _of_layer(path, settings)


def _effects(settings: ZoneSettings, band: np.ndarray) -> dict[str, np.ndarray]:
    return {key: np.array(settings.by_band(key), float)[band] for key in ZONE_EFFECTS}


def _bands(depths: np.ndarray, settings: ZoneSettings) -> np.ndarray:
    """Each depth's band, or -1 if it is too shallow or not known."""
    limits = np.array(settings.band_limits or [-np.inf]).astype(depths.dtype)
    is_wet = depths > (settings.above or 0)
    return np.where(is_wet, np.searchsorted(limits, depths, "right").astype(np.int8) - 1, -1)


def title(path: Path, settings: ZoneSettings) -> str:
    """The layer's name says more than its file's, unless it is the number of a band."""
    return settings.sheet if settings.sheet and not settings.sheet.isdecimal() else path.stem


def _band_names(path: Path, settings: ZoneSettings) -> np.ndarray:
    """As stored in the closures table, so in no language."""
    name, sign = title(path, settings), "≥ " * bool(settings.band_limits)
    return np.array([f"{name}: {sign}{band}" for band in settings.bands] or [name])


def _of_raster(project: Project, path: Path, settings: ZoneSettings, progress: Progress) -> Noted:
    file, notices = path.name, []
    if settings.columns:
        raise InputError("{file} is a raster, which has no columns.", file)
    if settings.bands and not settings.band_limits:
        raise InputError("{file} is a raster, so its bands must be numbers, such as 0.5,2.", file)
    places = project.all_places()
    shapes = [rows.geometry.to_numpy() for rows in project.places.values()]
    shapes += [] if project.roads is None else [project.roads.geometry.to_numpy()]
    with open_raster(path, layer=settings.sheet, where=settings.where, crs=settings.crs) as raster:
        bounds = shapely.total_bounds(np.concatenate(shapes))
        window = raster.read(bounds, _MOST_CELLS, progress=progress)
    if np.isnan(window.values).all():
        raise InputError("{file} has no data in the city.", file)
    band, deepest = _bands(window.values, settings), np.nanmax(window.values)
    if not len(present := np.unique(band[band >= 0])):
        text = msg("{file}: no cell around the city is deep enough. The deepest has {value:g}.")
        raise InputError(text, file, deepest)
    progress(msg("Outlining the zones"))
    zones = GeoDataFrame(
        {"name": _band_names(path, settings)[present], **_effects(settings, present)},
        geometry=[window.outline(band == each) for each in present],
        crs=WGS84,
    )
    text = msg(
        "{file}: around the city, the zones cover {km2:number} km², with values up to {value:.4g}."
    )
    notices.append(text.format(file, (band >= 0).sum() * window.place.cell_m**2 / 1e6, deepest))
    if settings.above is None and not settings.bands and not settings.where:
        text = warning(
            "{file}: every cell above 0 counts. To leave out shallow water, set 'above'."
        )
        notices.append(text.format(file))
    if deepest > _DEEPEST_M:
        text = warning("{file}: its values are too large for metres of water. Check their unit.")
        notices.append(text.format(file))
    if window.step > 1:
        text = warning(
            "{file}: its cells of {own:rounded} m were read every {read:rounded} m, so a narrower "
            "strip of water may be missed."
        )
        notices.append(text.format(file, raster.place.cell_m, window.place.cell_m))
    if len(outside := places[~raster.place.covers(positions(places))]):
        names = listed(map(place, outside["table"], outside["id"]))
        notices.append(
            warning("Places beyond the edge of {file} count as dry: {places}.", file, names)
        )
    return Noted(zones, tuple(notices))


def _of_layer(path: Path, settings: ZoneSettings) -> Noted:
    file = path.name
    check_columns(settings, _COLUMNS)
    layer, chosen = select_rows(
        path, layer=settings.sheet, where=settings.where, crs=settings.crs, shape="polygon"
    )
    own = _own_columns(layer, settings, file)
    notices, band = list(chosen), np.zeros(len(layer), int)
    is_chosen = bool(settings.where or settings.bands or settings.above is not None)
    if settings.bands or settings.above is not None:
        band, said = _layer_bands(layer, own, settings, file)
        layer, own, band = layer[band >= 0], own[band >= 0], band[band >= 0]
        notices += said
    found = separations(layer, ["hazard"], settings.where)
    if found and found[0].is_certain and not is_chosen and not set(own) & set(ZONE_EFFECTS):
        is_wet = matching(layer, found[0].where, file)
        layer, own, band = layer[is_wet], own[is_wet], band[is_wet]
        notices.append(found[0].applied_notice(file))
        found = separations(layer, ["hazard"])
    notices += [each.notice(file) for each in found]

    effects = {}
    for key, usual in _effects(settings, band).items():
        # Among all the rows, so that an error gives the file's row number.
        everyone = own.reindex(range(own.index.max() + 1))
        stated = common.numbers(everyone, file, key, None, 0, 1)[own.index]
        effects[key] = np.where(np.isnan(stated), usual, stated)
    names = own.get("name", pd.Series("", own.index)).to_numpy()
    zones = GeoDataFrame(
        {"name": np.where(names == "", _band_names(path, settings)[band], names), **effects},
        index=layer.index,
        geometry=[merged_polygons([shape]) for shape in layer.geometry],
        crs=WGS84,
    )
    return Noted(zones, tuple(notices))


def _own_columns(layer: GeoDataFrame, settings: ZoneSettings, file: str) -> pd.DataFrame:
    """Those of our columns that the layer has, as text."""
    own = pd.DataFrame(index=layer.index)
    headers = {fold(str(header)): str(header) for header in layer.columns[::-1]}
    for key in _COLUMNS:
        # A Shapefile keeps ten letters of a column's name.
        spelt = (headers[name] for name in map(fold, (key, key[:10])) if name in headers)
        if header := settings.columns.get(key, next(spelt, "")):
            cells = layer.iloc[:, find_column(layer.columns, header, file)].map(cell_text)
            own[key] = cells.map(_with_point) if key in ZONE_EFFECTS else cells
    return own


def _with_point(text: str) -> str:
    return text if np.isnan(number := as_number(text)) else str(number)


def _layer_bands(
    layer: GeoDataFrame, own: pd.DataFrame, settings: ZoneSettings, file: str
) -> tuple[np.ndarray, list[Message]]:
    band = np.zeros(len(layer), int)
    are_named = bool(settings.bands and not settings.band_limits)
    notices = []
    if settings.above is not None or not are_named:
        texts = _depth_column(layer, own, settings, file)
        depths = np.array([as_number(text) for text in texts])
        if (is_bad := np.isnan(depths) & (texts != "")).any():
            text = msg("{file}, {rows}: the depth must be a number, not {values}.")
            raise InputError(text, file, numbered(layer.index[is_bad] + 1), some_of(texts[is_bad]))
        band = _bands(depths, settings)
        if shallow := ((band < 0) & (texts != "")).sum():
            notices.append(
                msg("{file}: left out {rows} as too shallow.", file, count(shallow, "row"))
            )
        if unknown := (texts == "").sum():
            notices.append(
                warning("{file}: left out {rows} with no depth.", file, count(unknown, "row"))
            )
    if are_named:
        texts = own["band"] if "band" in own else _band_column(layer, settings, file)
        table, named = texts.to_frame("band"), np.full(len(layer), -1)
        for number, name in enumerate(settings.bands):
            with suppress(InputError):  # a band that this file lacks
                named[matching(table, written("band", "=", [name]), file)] = number
        if len(others := texts[named < 0]):
            text = warning("{file}: left out {rows} in none of the bands ({values}).")
            values = some_of(f"'{value}'" for value in others)
            notices.append(text.format(file, count(len(others), "row"), values))
        band = np.where(band < 0, -1, named)
    if not (band >= 0).any():
        raise InputError("{file}: no zone is deep enough, or in one of the bands.", file)
    return band, notices


def _depth_column(
    layer: GeoDataFrame, own: pd.DataFrame, settings: ZoneSettings, file: str
) -> pd.Series:
    if "band" in settings.columns and "depth" not in settings.columns and settings.band_limits:
        return own["band"]
    if "depth" in own:
        return own["depth"]
    return _only([name for name in layer if is_depth(str(name))], layer, "depth", file)


def _band_column(layer: GeoDataFrame, settings: ZoneSettings, file: str) -> pd.Series:
    wanted = set(map(fold, settings.bands))
    texts = layer.select_dtypes(exclude=["number", "geometry"])
    fitting = [
        name for name in texts if wanted & {fold(cell_text(v)) for v in texts[name].unique()}
    ]
    return _only(fitting, layer, "band", file)


def _only(fitting: list[str], layer: GeoDataFrame, key: str, file: str) -> pd.Series:
    if len(fitting) != 1:
        text = msg(
            "{file}: say which column to go by, as columns.{key}=NAME. Its columns: {names}."
        )
        names = some_of(fitting or layer.columns.drop("geometry"), 40)
        raise InputError(text, file, key, names or msg("none"))
    return layer[fitting[0]].map(cell_text)
