"""Read one layer of a local GIS file as 2D shapes in WGS84.

GDAL sees only files that begin as a Shapefile or a GeoPackage does. GeoJSON and KML are parsed
without it, because it picks a driver by content, and some text makes it fetch addresses.
"""

import json
import shutil
import warnings
import zipfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path, PurePosixPath
from tempfile import TemporaryDirectory
from typing import Literal, NamedTuple

import geopandas as gpd
import pandas as pd
import shapely
from geopandas import GeoDataFrame

from geo.crs import to_wgs84
from geo.errors import InputError, check_file, check_size
from geo.formats.common import DAMAGE, EncodingOf, Layers
from geo.formats.gdal import SHAPEFILE_PARTS, geopackage_layers, read_shapefile
from geo.formats.geojson import read_geojson
from geo.formats.kml import kml_layers
from geo.shapes import LINE, POLYGON, merged_polygons
from resources.messages import Message, msg, plural

LAYER_SUFFIXES = (".gpkg", ".shp", ".zip", ".geojson", ".json", ".kml", ".kmz")
MAX_LAYER_BYTES = 1_000_000_000

_SIGNATURES = {".shp": b"\x00\x00\x27\x0a", ".gpkg": b"SQLite format 3\x00"}
_DIMENSIONS = {"line": LINE, "polygon": POLYGON}
_SHAPES = {"line": msg("lines"), "polygon": msg("polygons")}
_DAMAGED = msg("{file} is damaged, or is not a {suffix} file.")
LAYER = plural("layer", "layers")


def read_layer(
    path: Path,
    *,
    layer: str | None = None,
    crs: str | None = None,
    shape: Literal["line", "polygon"] | None = None,
) -> gpd.GeoDataFrame:
    """Every feature of one layer, in the file's order. A feature with no geometry has None.

    `layer` names the layer; without it, `shape` picks the one layer that holds such shapes.
    `crs` states the file's coordinate system, and overrides the file's own.
    """
    with open_layers(path) as layers:
        if layer is None and shape is not None:
            frames = {name: load() for name, load in layers.items()}
            fitting = {name: frame for name, frame in frames.items() if _holds(frame, shape)}
            if not fitting:
                raise InputError("{file} holds no {shapes}.", path.name, _SHAPES[shape])
            frame = fitting[choose_layer(path, list(fitting), None)]
        else:
            frame = layers[choose_layer(path, list(layers), layer)]()
    if not isinstance(frame, gpd.GeoDataFrame):
        raise InputError("{file} holds a table with no shapes.", path.name)
    if shape is not None and not _holds(frame, shape):
        text = msg("{file}: the layer '{layer}' holds no {shapes}.")
        raise InputError(text, path.name, layer, _SHAPES[shape])
    return frame.set_geometry(to_wgs84(frame.geometry, path.name, crs))


def choose_layer(path: Path, names: list[str], wanted: str | None, noun: Message = LAYER) -> str:
    """The name that is `wanted`, in any case, or else the only one."""
    quoted = [f"'{name}'" for name in names]
    if not names:
        raise InputError("{file} is empty.", path.name)
    if wanted is None:
        if len(names) > 1:
            text = msg("{file} has several {layers}: {names}. Choose one.")
            raise InputError(text, path.name, noun.format(n=len(names)), quoted)
        return names[0]
    if wanted in names:
        return wanted
    for name in names:
        if name.casefold() == wanted.casefold():
            return name
    text = msg("{file} has no {layer} '{name}'. It has {names}.")
    raise InputError(text, path.name, noun, wanted, quoted)


def _utf8_or_western(text: bytes) -> str:
    try:
        text.decode(encoding := json.detect_encoding(text))
    except UnicodeDecodeError:
        return "latin-1"
    return encoding


@contextmanager
def open_layers(path: Path, encoding_of: EncodingOf = _utf8_or_western) -> Iterator[Layers]:
    """The file's layers by name, each a function that loads it in its own coordinate system.

    `encoding_of` is asked about text whose encoding the file does not declare.
    """
    check_file(path, LAYER_SUFFIXES, MAX_LAYER_BYTES)
    zipped = path.suffix.lower() in (".zip", ".kmz")
    try:
        with TemporaryDirectory(ignore_cleanup_errors=True) as scratch, warnings.catch_warnings():
            warnings.simplefilter("ignore")  # GDAL's remarks mean nothing to a planner
            layers: dict[str, Callable[[], pd.DataFrame]] = {}
            for file in _unzip(path, Path(scratch)) if zipped else [path]:
                for name, load in _layers_of(file, encoding_of).items():
                    layers[f"{name} ({len(layers) + 1})" if name in layers else name] = load
            yield layers
    except InputError as error:
        if not zipped or path.name in error.message.args.values():
            raise
        # It names a file inside the zip.
        raise InputError("{file}: {error}", path.name, error) from error
    except OSError as error:
        cause = error.strerror or error
        raise InputError("{file} cannot be read: {cause}.", path.name, cause) from error
    except DAMAGE as error:
        raise InputError(_DAMAGED, path.name, path.suffix.lower()) from error


def _holds(frame: pd.DataFrame, shape: str) -> bool:
    if not isinstance(frame, gpd.GeoDataFrame):
        return False
    return bool((shapely.get_dimensions(frame.geometry.array) == _DIMENSIONS[shape]).any())


def _unzip(path: Path, scratch: Path) -> list[Path]:
    """Unpack the GIS files, each of the archive's folders into a numbered one of ours."""
    readable = (".gpkg", ".shp", ".geojson", ".kml")
    folders: dict[PurePosixPath, Path] = {}
    files = []
    with zipfile.ZipFile(path) as archive:
        check_size(path, sum(member.file_size for member in archive.infolist()), MAX_LAYER_BYTES)
        for member in archive.infolist():
            inside = PurePosixPath(member.filename.replace("\\", "/"))
            is_mac_metadata = inside.name.startswith("._")
            if is_mac_metadata or inside.suffix.lower() not in readable + SHAPEFILE_PARTS:
                continue
            if member.flag_bits & 1:
                raise InputError("{file} has a password. Unzip it first.", path.name)
            folder = folders.setdefault(inside.parent, scratch / str(len(folders)))
            folder.mkdir(exist_ok=True)
            files.append(folder / inside.name.replace(":", "_"))
            with archive.open(member) as packed, files[-1].open("wb") as unpacked:
                shutil.copyfileobj(packed, unpacked)
    if found := [file for file in files if file.suffix.lower() in readable]:
        return found
    raise InputError("{file} holds no Shapefile, GeoPackage, GeoJSON or KML file.", path.name)


def _layers_of(path: Path, encoding_of: EncodingOf) -> Layers:
    suffix = path.suffix.lower()
    if suffix == ".kml":
        return kml_layers(path)
    if suffix not in _SIGNATURES:
        return {path.stem: partial(read_geojson, path, encoding_of)}
    with path.open("rb") as file:
        header = file.read(28)
    if not header.startswith(_SIGNATURES[suffix]):
        raise InputError(_DAMAGED, path.name, suffix)
    if suffix == ".shp":
        # GDAL would give the lost features no shape, and say nothing.
        if path.stat().st_size < 2 * int.from_bytes(header[24:], "big"):
            raise InputError("{file} is cut short. Copy it again.", path.name)
        return {path.stem: partial(read_shapefile, path, encoding_of)}
    return geopackage_layers(path)


class Noted(NamedTuple):
    """A layer, and what the user should be told about it."""

    rows: GeoDataFrame
    notices: tuple[Message, ...] = ()


def read_boundary(path: Path, *, crs: str | None = None) -> shapely.Polygon | shapely.MultiPolygon:
    """All the polygons of a GIS file, merged into one outline."""
    outline = merged_polygons(read_layer(path, crs=crs, shape="polygon").geometry)
    if outline.is_empty:
        raise InputError("{file} has no polygon to use as a boundary.", path.name)
    return outline
