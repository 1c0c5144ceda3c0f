"""Opens a raster, packed or not, with what the files beside it say of it."""

import re
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from functools import partial
from html import unescape
from pathlib import Path, PurePosixPath
from typing import IO

import numpy as np
import pyproj

from geo.crs import WGS84, is_on_earth, parse_crs
from geo.errors import InputError, check_file
from geo.filters import passing_numbers
from geo.formats import archives
from geo.formats.common import DAMAGE, reading, utf8_or_western
from geo.layers import LAYER_SUFFIXES, choose_layer
from geo.rasters.esri_grids import is_ascii_grid, open_ascii_grid, open_binary_grid
from geo.rasters.raster import Band, Block, Georeference, Raster, Stored
from resources.messages import msg, plural

RASTER_SUFFIXES = (".tif", ".tiff", ".asc", ".flt", ".fit", ".bil")
_MAX_BYTES = 10**12  # only a window is read
_SIDECAR_BYTES = 1_000_000
_BAND = plural("band", "bands")
_LARGEST = 1e30  # beyond it lie the marks for no data that programs forget to declare


def is_raster(path: Path, layer: str | None = None) -> bool:
    """Of an archive that holds layers too: whether `layer` names one of its rasters."""
    with suppress(OSError, *DAMAGE):
        if archives.is_archive(path):
            with archives.open_archive(path) as members:
                names = [name.casefold() for name in _rasters(members)]
                has_layers = any(
                    m.suffix.lower() in set(LAYER_SUFFIXES) - {".json"} for m in members
                )
            return (layer or "").casefold() in names if has_layers else bool(names)
        if path.suffix.lower() == ".txt":  # as ArcGIS names them
            with path.open("rb") as file:
                return is_ascii_grid(file.read(200))
    return path.suffix.lower() in RASTER_SUFFIXES


def raster_layers(path: Path) -> list[str]:
    """The rasters of an archive or, if there is only one, its bands."""
    if not (archives.is_archive(path) or is_raster(path)):
        return []
    with reading(path), ExitStack() as held:
        members = _members(path, held)
        found = _choices(path, members)
        if len(found) != 1 or not is_raster(path):
            return list(found)
        return list(_open(members, found.popitem()[1], held).bands)


@contextmanager
def open_raster(
    path: Path, *, layer: str | None = None, where: str | None = None, crs: str | None = None
) -> Iterator[Raster]:
    """`layer` is one of `raster_layers`. Cells that fail `where` count as no data."""
    check_file(path, (*RASTER_SUFFIXES, ".txt", *archives.ARCHIVE_SUFFIXES), _MAX_BYTES)
    with ExitStack() as held:
        with reading(path):
            members = _members(path, held)
            found = _choices(path, members)
            if len(found) > 1 or (layer or "").casefold() in map(str.casefold, found):
                name, layer = found[choose_layer(path, list(found), layer)], None
            else:
                (name,) = found.values()
            stored = _open(members, name, held)
            band = _band(stored, layer, path)
            notes = _beside(members, name, name.suffix + ".aux.xml")
            place = _georeference(stored, members, name, notes, crs)
            nodata = float(_element(notes, "NoDataValue") or stored.nodata)

        def blocks(rows: range, columns: range) -> Iterator[Block]:
            with reading(path):
                for top, left, block in band.blocks(rows, columns):
                    yield top, left, _figures(band, nodata, where, block)

        yield Raster(name.name, place, blocks)


def _band(stored: Stored, layer: str | None, path: Path) -> Band:
    """By its name, or by its number."""
    names = list(stored.bands)
    if layer and layer not in names and layer.isdecimal() and 0 < int(layer) <= len(names):
        layer = names[int(layer) - 1]
    return stored.bands[choose_layer(path, names, layer, _BAND)]


def _members(path: Path, held: ExitStack) -> archives.Members:
    if archives.is_archive(path):
        return held.enter_context(archives.open_archive(path))
    stem = path.stem.lower()
    own = [path, *(each for each in path.parent.iterdir() if each.name.lower().startswith(stem))]
    return {PurePosixPath(each.name): partial(_opened, each) for each in own}


def _opened(path: Path) -> IO[bytes]:
    return path.open("rb")


def _choices(path: Path, members: archives.Members) -> dict[str, PurePosixPath]:
    return _rasters(members) if archives.is_archive(path) else {path.stem: PurePosixPath(path.name)}


def _rasters(members: archives.Members) -> dict[str, PurePosixPath]:
    found = [name for name in members if name.suffix.lower() in RASTER_SUFFIXES]
    are_distinct = len({name.stem for name in found}) == len(found)
    return {name.stem if are_distinct else str(name): name for name in found}


def _open(members: archives.Members, name: PurePosixPath, held: ExitStack) -> Stored:
    file, suffix = held.enter_context(members[name]()), name.suffix.lower()
    if suffix in (".tif", ".tiff"):
        from geo.rasters.geotiff import open_geotiff  # slow to load

        return open_geotiff(file, name.name)
    if suffix in (".asc", ".txt"):
        return open_ascii_grid(file, name.name)
    if not (header := _beside(members, name, ".hdr")):
        raise InputError("{file} needs {files} beside it.", name.name, name.stem + ".hdr")
    return open_binary_grid(file, name.name, header, is_float=suffix != ".bil")


def _beside(members: archives.Members, name: PurePosixPath, *endings: str) -> str:
    wanted = [(str(name.with_suffix("")) + ending).casefold() for ending in endings]
    for other, open_it in members.items():
        if str(other).casefold() in wanted:
            with open_it() as file:
                content = file.read(_SIDECAR_BYTES)
            return content.decode(utf8_or_western(content))
    return ""


def _element(xml: str, tag: str) -> str:
    found = re.search(rf"<{tag}\b[^>]*>([^<]*)<", xml)
    return unescape(found[1]) if found else ""


def _georeference(
    stored: Stored, members: archives.Members, name: PurePosixPath, notes: str, crs: str | None
) -> Georeference:
    affine, source = stored.affine, name.name
    if affine is None and (world := _beside(members, name, ".tfw", ".tifw", ".wld").split()):
        affine = np.array([word.replace(",", ".") for word in world], float).reshape(3, 2).T
        affine[:, 2] -= affine[:, :2].sum(axis=1) / 2  # it gives the first cell's centre
    if affine is None and (numbers := _element(notes, "GeoTransform")):
        affine = np.array(numbers.split(","), float).reshape(2, 3)[:, [1, 2, 0]]
    if affine is None:
        raise InputError(
            "{file} does not say where on Earth it lies. Place it with QGIS's Georeferencer, and "
            "save it as a GeoTIFF.",
            source,
        )
    if not (np.isfinite(affine).all() and np.linalg.det(affine[:, :2]) and min(stored.shape) > 0):
        raise ValueError("no grid")
    stated = _wkt(_element(notes, "SRS")) or stored.crs or _wkt(_beside(members, name, ".prj"))
    system = parse_crs(crs) if crs else stated if is_on_earth(stated) else None
    place = Georeference(affine, system or pyproj.CRS(WGS84), stored.shape)
    corners = affine @ np.array([(0.5, 0.5, 1), (*np.subtract(stored.shape[::-1], 0.5), 1)]).T
    if place.crs.is_geographic and not (abs(corners.T) <= (360.5, 90.5)).all():
        text = msg(
            "{source}: the coordinates are not degrees. State the file's coordinate system (CRS), "
            "such as EPSG:32639 for UTM zone 39N."
        )
        raise InputError(text, source)
    if not (np.isfinite(place.bounds).all() and place.cell_m > 0):
        raise ValueError("nowhere on Earth")
    return place


def _wkt(text: str) -> pyproj.CRS | None:
    """Or a UTM zone on WGS84, as ArcInfo's older .prj files state it."""
    old = re.match(
        r"(?is)\s*projection\s+utm\s+zone\s+(-?\d+)\s+datum\s+wgs84.*units\s+meters", text
    )
    if old:
        is_south = old[1].startswith("-") or re.search(r"(?i)yshift\s+10000000", text)
        return parse_crs(f"UTM {abs(int(old[1]))}{'S' if is_south else 'N'}")
    try:
        return pyproj.CRS.from_wkt(text.strip())
    except pyproj.exceptions.CRSError:
        return None


def _figures(band: Band, nodata: float, where: str | None, block: np.ndarray) -> np.ndarray:
    values = block.astype(np.float32 if block.dtype.str[1:] == "f4" else float)
    with np.errstate(over="ignore", invalid="ignore"):
        values[(values == nodata) | ~(abs(values) < _LARGEST)] = np.nan
    if (band.scale, band.offset) != (1, 0):
        values = np.round(values * band.scale + band.offset, 10)
    if where:
        values[~passing_numbers(values, where)] = np.nan
    return values
