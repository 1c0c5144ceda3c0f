"""GeoTIFF, of which only the tiles or strips in a window are unpacked."""

import logging
import math
import re
from collections.abc import Iterator
from functools import partial
from typing import IO, Any

import numpy as np
import tifffile

from geo.errors import InputError
from geo.rasters.esri_grids import plain_rows
from geo.rasters.geokeys import crs_of
from geo.rasters.raster import Band, Block, Stored
from resources.messages import msg

logging.getLogger("tifffile").disabled = True  # its remarks mean nothing to a planner

# Those that keep numbers as they are, and are in the bundle.
_COMPRESSIONS = ("NONE", "LZW", "ADOBE_DEFLATE", "DEFLATE", "PACKBITS", "ZSTD", "LZMA", "LERC")
_MOST_BLOCK_CELLS = 50_000_000
_MOST_BANDS = 1000
_PIXEL_IS_POINT = 2
_SAVE_AGAIN = msg(
    "{file} is stored in a way that is not read here ({how}). Open it in QGIS, and save it as a "
    "tiled GeoTIFF with DEFLATE compression: Export, Save As."
)


def open_geotiff(file: IO[bytes], source: str) -> Stored:
    tiff = tifffile.TiffFile(file, name="raster.tif")
    page = tiff.pages.first
    if page.photometric in (tifffile.PHOTOMETRIC.RGB, tifffile.PHOTOMETRIC.YCBCR):
        raise InputError(
            "{file} is a picture: its cells hold colours, not figures. Ask its publisher for the "
            "raster of the values.",
            source,
        )
    if (method := getattr(page.compression, "name", "?")) not in _COMPRESSIONS:
        raise InputError(_SAVE_AGAIN, source, method)
    if (
        not _is_plain(page)
        and math.prod(_block_shape(page)) * page.samplesperpixel > _MOST_BLOCK_CELLS
    ):
        raise InputError(_SAVE_AGAIN, source, msg("all in one block"))
    if np.max(np.add(page.dataoffsets, page.databytecounts, dtype=float)) > tiff.filehandle.size:
        raise InputError("{file} is cut short. Copy it again.", source)
    if page.imagedepth > 1 or page.tiledepth > 1 or page.samplesperpixel > _MOST_BANDS:
        raise InputError(_SAVE_AGAIN, source, msg("as a volume"))
    keys = page.geotiff_tags or {}
    notes = str(page.tags.valueof("GDAL_METADATA", ""))
    bands = {}
    for band in range(page.samplesperpixel):
        if band and page.extrasamples[band - 1 : band] in ((1,), (2,)):
            continue  # transparency
        name = _note(notes, band, "description") or str(band + 1)
        scale, offset = _note(notes, band, "scale") or 1, _note(notes, band, "offset") or 0
        blocks = partial(_blocks, file, page, band)
        bands[f"{name} ({band + 1})" if name in bands else name] = Band(
            blocks, float(scale), float(offset)
        )
    nodata = str(page.tags.valueof("GDAL_NODATA", "")).strip().replace(",", ".")
    shape = page.imagelength, page.imagewidth
    return Stored(shape, bands, _affine(page, keys), crs_of(keys), float(nodata or "nan"))


def _note(notes: str, band: int, role: str) -> str:
    found = re.search(rf'<Item [^>]*sample="{band}" role="{role}"[^>]*>([^<]*)<', notes)
    return found[1].strip() if found else ""


def _affine(page: Any, keys: dict[str, Any]) -> np.ndarray | None:
    tags = page.tags
    ties, scale = tags.valueof("ModelTiepointTag"), tags.valueof("ModelPixelScaleTag")
    if (matrix := tags.valueof("ModelTransformationTag")) is not None:
        affine = np.reshape(matrix, (4, 4))[:2, [0, 1, 3]].astype(float)
    elif ties is not None and scale is not None:
        column, row, _, x, y = ties[:5]
        dx, dy = scale[0], -abs(scale[1])  # north is up, whatever the sign: so GDAL reads it
        affine = np.array([(dx, 0, x - column * dx), (0, dy, y - row * dy)])
    else:
        return None
    if keys.get("GTRasterTypeGeoKey") == _PIXEL_IS_POINT:
        affine[:, 2] -= affine[:, :2].sum(axis=1) / 2
    return affine


def _is_plain(page: Any) -> bool:
    """Whether rows can be read straight from the file, however long its strips are."""
    return bool(page.is_final and page.samplesperpixel == 1 and not page.is_tiled)


def _block_shape(page: Any) -> tuple[int, int]:
    if page.is_tiled:
        return page.tilelength, page.tilewidth
    return min(page.rowsperstrip, page.imagelength), page.imagewidth


def _blocks(file: IO[bytes], page: Any, band: int, rows: range, columns: range) -> Iterator[Block]:
    if _is_plain(page):
        kind = page.dtype.newbyteorder(page.parent.byteorder)
        yield from plain_rows(file, page.dataoffsets[0], page.imagewidth, kind, rows, columns)
        return
    height, width = _block_shape(page)
    down, across = -(-page.imagelength // height), -(-page.imagewidth // width)
    plane, sample = (band, 0) if page.planarconfig == tifffile.PLANARCONFIG.SEPARATE else (0, band)
    wanted = [
        (page.dataoffsets[index], index, row * height, column * width)
        for row in range(rows.start // height, (rows.stop - 1) // height + 1)
        for column in range(columns.start // width, (columns.stop - 1) // width + 1)
        if page.databytecounts[index := (plane * down + row) * across + column]
    ]
    for offset, index, top, left in sorted(wanted):  # in the file's order, as a zip rewinds slowly
        file.seek(offset)
        content = file.read(page.databytecounts[index])
        block = page.decode(content, index)[0][0, :, :, sample]
        if page.compression == tifffile.COMPRESSION.LERC:
            block = _without_masked(block, content)
        yield top, left, block


def _without_masked(block: np.ndarray, content: bytes) -> np.ndarray:
    """LERC keeps NaN as a mask, and tifffile gives those cells as 0."""
    import imagecodecs

    _, is_valid = imagecodecs.lerc_decode(content, masks=True)
    if is_valid is None:
        return block
    return np.where(np.reshape(is_valid, (-1, *block.shape))[0], block, np.nan)
