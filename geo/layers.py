"""Read one layer of a local GIS file as 2D shapes in WGS84."""

import re
import warnings
from collections import defaultdict
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from functools import partial
from pathlib import Path, PurePosixPath
from tempfile import TemporaryDirectory
from typing import Literal, NamedTuple

import pandas as pd
import shapely
from geopandas import GeoDataFrame

from geo.crs import to_wgs84
from geo.errors import InputError, check_file
from geo.filters import kept_notice, matching
from geo.formats import archives, geofabrik
from geo.formats.common import NOTICES, EncodingOf, Layers, reading, utf8_or_western
from geo.formats.gdal import PARTS, database_layers, read_parts
from geo.formats.geojson import read_geojson
from geo.formats.gpx import gpx_layers
from geo.formats.kml import kml_layers
from geo.shapes import LINE, POLYGON, merged_polygons
from resources.messages import Message, joined, msg, plural

_FILES = (".gpkg", *PARTS, ".geojson", ".json", ".kml", ".gpx")
LAYER_SUFFIXES = (*_FILES, ".gdb", ".gdbtable", *archives.ARCHIVE_SUFFIXES)
MAX_LAYER_BYTES = 1_000_000_000

Shape = Literal["line", "polygon"]
_DIMENSIONS = {"line": LINE, "polygon": POLYGON}
_SHAPES = {"line": msg("lines"), "polygon": msg("polygons")}
LAYER = plural("layer", "layers")


class Noted(NamedTuple):
    """A layer, and what the user should be told about it."""

    rows: GeoDataFrame
    notices: tuple[Message, ...] = ()


def read_layer(
    path: Path, *, layer: str | None = None, crs: str | None = None, shape: Shape | None = None
) -> GeoDataFrame:
    """As `select_rows`, with every row and no notices."""
    return select_rows(path, layer=layer, crs=crs, shape=shape).rows


def select_rows(
    path: Path,
    *,
    layer: str | None = None,
    where: str | None = None,
    crs: str | None = None,
    shape: Shape | None = None,
    usual: re.Pattern[str] | None = None,
) -> Noted:
    """The features of one layer that pass the filter, indexed by their places in the file.

    Without a `layer`, the one with a `usual` name is taken, or else the one that holds the `shape`.
    `crs` overrides the file's own coordinate system. A feature with no geometry has None.
    """
    notices = []
    with open_layers(path) as layers:
        likely = [name for name in layers if usual and usual.fullmatch(name)]
        if layer is None and len(likely) == 1 and len(layers) > 1:
            layer = likely[0]
            notices.append(msg("{file}: of its layers, '{layer}' was read.", path.name, layer))
        if layer is None and shape is not None and layers:
            frames = {name: _as_shape(load(), shape, path) for name, load in layers.items()}
            fitting = {name: frame for name, frame in frames.items() if _holds(frame, shape)}
            if not fitting:
                raise InputError("{file} holds no {shapes}.", path.name, _SHAPES[shape])
            frame = fitting[choose_layer(path, list(fitting), None)]
        else:
            frame = _as_shape(layers[choose_layer(path, list(layers), layer)](), shape, path)
    if not isinstance(frame, GeoDataFrame):
        raise InputError("{file} holds a table with no shapes.", path.name)
    if shape is not None and not _holds(frame, shape):
        text = msg("{file}: the layer '{layer}' holds no {shapes}.")
        raise InputError(text, path.name, layer, _SHAPES[shape])
    notices += [joined(": ", [path.name, clause]) for clause in frame.attrs.pop(NOTICES, ())]
    keep = matching(frame, where, path.name)
    frame = frame[keep]
    frame = frame.set_geometry(to_wgs84(frame.geometry, path.name, crs))
    return Noted(frame, (*notices, *kept_notice(keep, where, path.name)))


def choose_layer(path: Path, names: list[str], wanted: str | None, noun: Message = LAYER) -> str:
    """The name that is `wanted`, in any case, or else the only one."""
    quoted = [f"'{name}'" for name in names]
    if not names:
        raise InputError("{file} is empty.", path.name)
    if wanted is None:
        if len(names) > 1:
            text = msg("{file} has several {layers}: {names}. Choose one, as the setting sheet.")
            raise InputError(text, path.name, noun.format(n=len(names)), quoted)
        return names[0]
    if wanted in names:
        return wanted
    for name in names:
        if name.casefold() == wanted.casefold():
            return name
    text = msg("{file} has no {layer} '{name}'. It has {names}.")
    raise InputError(text, path.name, noun, wanted, quoted)


@contextmanager
def open_layers(path: Path, encoding_of: EncodingOf = utf8_or_western) -> Iterator[Layers]:
    """The file's layers by name, each a function that loads it in its own coordinate system.

    `encoding_of` is asked about text whose encoding the file does not declare.
    """
    check_file(path, LAYER_SUFFIXES, MAX_LAYER_BYTES)
    with reading(path), ExitStack() as held, warnings.catch_warnings():
        warnings.simplefilter("ignore")  # GDAL's remarks mean nothing to a planner
        if archives.is_archive(path):
            scratch = Path(held.enter_context(TemporaryDirectory(ignore_cleanup_errors=True)))
            members = held.enter_context(archives.open_archive(path))
            found = _packed_layers(path, members, scratch, encoding_of)
        else:
            found = iter(_layers_of(path, encoding_of).items())
        layers: dict[str, Callable[[], pd.DataFrame]] = {}
        for name, load in found:
            layers[f"{name} ({len(layers) + 1})" if name in layers else name] = load
        yield geofabrik.with_hospitals(layers)


def _holds(frame: pd.DataFrame, shape: str) -> bool:
    if not isinstance(frame, GeoDataFrame):
        return False
    return bool((shapely.get_dimensions(frame.geometry.array) == _DIMENSIONS[shape]).any())


def _as_shape(frame: pd.DataFrame, shape: Shape | None, path: Path) -> pd.DataFrame:
    """A drawing or a GPS track outlines land with a closed line."""
    if shape == "polygon" and path.suffix.lower() in (".dxf", ".gpx"):
        lines = frame.geometry.to_numpy()
        closed = shapely.is_closed(lines) & (shapely.get_dimensions(lines) == LINE)
        frame.loc[closed, "geometry"] = shapely.build_area(lines[closed])
    return frame


def _packed_layers(
    path: Path, members: archives.Members, scratch: Path, encoding_of: EncodingOf
) -> Iterator[tuple[str, Callable[[], pd.DataFrame]]]:
    """A Shapefile is unpacked only when it is loaded: a country's zip holds gigabytes of others."""
    groups: dict[PurePosixPath, archives.Members] = defaultdict(dict)
    for name, open_it in members.items():
        is_in_database = name.parent.suffix.lower() == ".gdb"
        groups[name.parent if is_in_database else name.parent / f"{name.stem.casefold()}.*"][
            name
        ] = open_it
    # Each file to read, and the group that it comes with.
    mains = {key: key for key in groups if key.suffix.lower() == ".gdb"}
    mains |= {
        name: key
        for key, group in groups.items()
        for name in group
        if key not in mains and name.suffix.lower() in _FILES
    }
    if any(main.suffix.lower() != ".json" for main in mains):  # then JSON is metadata
        mains = {main: key for main, key in mains.items() if main.suffix.lower() != ".json"}
    if not mains:
        raise archives.nothing_to_read(path, members, msg("GIS layer"))

    def unpacked(main: PurePosixPath) -> Path:
        folder = scratch / str(list(groups).index(mains[main]))
        file = folder / archives.unpacked_name(main)
        if not folder.exists():
            into = folder if main in members else file
            archives.unpack(path, groups[mains[main]], into, MAX_LAYER_BYTES)
        return file

    def load(main: PurePosixPath) -> pd.DataFrame:
        return read_parts(unpacked(main), encoding_of)

    for main in mains:
        if main.suffix.lower() in PARTS:
            yield main.stem, partial(load, main)
        else:
            yield from _layers_of(unpacked(main), encoding_of).items()


def _layers_of(path: Path, encoding_of: EncodingOf) -> Layers:
    match path.suffix.lower():
        case ".kml":
            return kml_layers(path, encoding_of)
        case ".gpx":
            return gpx_layers(path, encoding_of)
        case ".gpkg" | ".gdb":
            return database_layers(path)
        case ".gdbtable":  # a dialog can choose only a file, not the folder that it is in
            return database_layers(path.absolute().parent)
        case suffix:
            read = read_parts if suffix in PARTS else read_geojson
            return {path.stem: partial(read, path, encoding_of)}


def read_boundary(
    path: Path, *, layer: str | None = None, where: str | None = None, crs: str | None = None
) -> shapely.Polygon | shapely.MultiPolygon:
    """The polygons of a GIS file, merged into one outline."""
    rows, _ = select_rows(path, layer=layer, where=where, crs=crs, shape="polygon")
    outline = merged_polygons(rows.geometry)
    if outline.is_empty:
        raise InputError("{file} has no polygon to use as a boundary.", path.name)
    return outline
