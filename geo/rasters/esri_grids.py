"""Esri's ASCII grids, and the binary ones that have such a header beside them."""

import io
import json
import re
from collections.abc import Iterator, Mapping
from functools import partial
from typing import IO

import numpy as np

from geo.errors import InputError
from geo.rasters.raster import Band, Block, Stored
from resources.messages import msg

_HEADER_LINE = re.compile(r"\s*([A-Za-z_]{2,})[ \t=:]+(\S+)[ \t]*(?:\r\n?|\n|$)")
_HEADER_CHARACTERS = 2000
_CHUNK_CHARACTERS = 2_000_000
_CHUNK_CELLS = 1_000_000
_NOT_FIGURES = ("nan", "inf", "null")


def is_ascii_grid(start: bytes) -> bool:
    text = start.decode(json.detect_encoding(start), "ignore")
    return {"ncols", "nrows"} <= _header(text)[0].keys()


def open_ascii_grid(file: IO[bytes], source: str) -> Stored:
    start = file.read(_HEADER_CHARACTERS)
    encoding = json.detect_encoding(start)
    header, length = _header(start.decode(encoding, "ignore"))
    shape, affine, nodata = _layout(header, source)

    def blocks(rows: range, columns: range) -> Iterator[Block]:
        file.seek(0)
        text = io.TextIOWrapper(file, encoding, "replace", newline="")
        try:
            text.read(length)
            yield from _text_rows(text, shape, rows, columns, source)
        finally:
            if not file.closed:
                text.detach()  # or it would close the file

    return Stored(shape, {"1": Band(blocks)}, affine, nodata=nodata)


def open_binary_grid(file: IO[bytes], source: str, header_text: str, is_float: bool) -> Stored:
    header, _ = _header(header_text)
    shape, affine, nodata = _layout(header, source)
    if header.get("nbands", "1") != "1":
        raise InputError("{file} has several bands. Save it as a GeoTIFF in QGIS.", source)
    order = ">" if header.get("byteorder", "").upper().startswith("M") else "<"
    letter = {"F": "f", "S": "i"}.get(header.get("pixeltype", "F" * is_float)[:1].upper(), "u")
    kind = np.dtype(f"{order}{letter}{int(header.get('nbits', 32 if is_float else 8)) // 8}")
    blocks = partial(plain_rows, file, int(header.get("skipbytes", 0)), shape[1], kind)
    return Stored(shape, {"1": Band(blocks)}, affine, nodata=nodata)


def plain_rows(
    file: IO[bytes], start: int, width: int, kind: np.dtype, rows: range, columns: range
) -> Iterator[Block]:
    """From rows that follow each other, uncompressed."""
    at_once = max(_CHUNK_CELLS // len(columns), 1)
    for top in rows[::at_once]:
        lines = []
        for row in range(top, min(top + at_once, rows.stop)):
            file.seek(start + (row * width + columns.start) * kind.itemsize)
            lines.append(np.frombuffer(file.read(len(columns) * kind.itemsize), kind, len(columns)))
        yield top, columns.start, np.array(lines)


def _header(text: str) -> tuple[dict[str, str], int]:
    """Its keys in lower case, and its length."""
    header, end = {}, 0
    while (line := _HEADER_LINE.match(text, end)) and line[1].lower() not in _NOT_FIGURES:
        header[line[1].lower()], end = line[2], line.end()
    return header, end


def _layout(header: Mapping[str, str], source: str) -> tuple[tuple[int, int], np.ndarray, float]:
    def number(*names: str) -> float:
        text = next((header[name] for name in names if name in header), "")
        try:
            return float(text.replace(",", "."))
        except ValueError:
            raise InputError(
                "{file}: its header gives no number for {key}.", source, names[0]
            ) from None

    rows, columns = int(number("nrows")), int(number("ncols"))
    dx, dy = number("cellsize", "dx", "xdim"), number("cellsize", "dy", "ydim")
    west = number("xllcorner", "xllcenter", "ulxmap") - dx / 2 * ("xllcorner" not in header)
    if "ulymap" in header:
        north = number("ulymap") + dy / 2
    else:
        north = number("yllcorner", "yllcenter") - dy / 2 * ("yllcorner" not in header) + rows * dy
    has_nodata = header.keys() & {"nodata_value", "nodata"}
    nodata = number("nodata_value", "nodata") if has_nodata else -9999  # the format's default
    return (rows, columns), np.array([(dx, 0, west), (0, -dy, north)]), nodata


def _text_rows(
    text: IO[str], shape: tuple[int, int], rows: range, columns: range, source: str
) -> Iterator[Block]:
    """All the values are counted, since one too few or too many would shift the map.

    Only those in the window are parsed. A row may run over several lines.
    """
    width, row, waiting, rest = shape[1], 0, list[str](), ""
    while (chunk := text.read(_CHUNK_CHARACTERS)) or rest:
        words = (rest + chunk).replace("\x1a", " ").split()
        rest = words.pop() if words and chunk and not chunk[-1].isspace() else ""
        waiting += words
        whole = len(waiting) // width
        wanted = range(max(row, rows.start), min(row + whole, rows.stop))
        lines = []
        for each in wanted:
            first = (each - row) * width
            lines.append(
                _figures(waiting[first + columns.start : first + columns.stop], each, source)
            )
        if lines:
            yield wanted.start, columns.start, np.array(lines)
        del waiting[: whole * width]
        row += whole
    if (found := row * width + len(waiting)) != shape[0] * width:
        problem = msg(
            "{file} has {found:,} values, but its header declares {rows:,} rows of {n:,}."
        )
        raise InputError(problem, source, found, *shape)


def _figures(words: list[str], row: int, source: str) -> list[float]:
    figures = []
    for word in words:
        try:
            figures.append(float(word.replace(",", ".")))
        except ValueError:
            if word.lower() not in ("*", "null", "na"):
                problem = msg("{file}, row {row:,} of the grid: '{text}' is not a number.")
                raise InputError(problem, source, row + 1, word[:30]) from None
            figures.append(np.nan)
    return figures
