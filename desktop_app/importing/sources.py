"""Open any file that can hold tables, and pick the sheet or layer to read."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from functools import cache, partial
from pathlib import Path

import geopandas as gpd
import pandas as pd

from desktop_app.importing.delimited import read_delimited
from desktop_app.importing.encoding import EncodingDetector
from desktop_app.importing.findings import quoted_listing
from desktop_app.importing.headers import HeaderMatcher
from desktop_app.importing.limits import RowLimit
from desktop_app.importing.options import ReadOptions
from desktop_app.importing.sheet import SourceSheet, as_cell, make_sheet
from desktop_app.importing.spreadsheets import Sheets, is_workbook, workbook_sheets
from geo.errors import InputError, check_file
from geo.formats.common import NOTICES
from geo.layers import LAYER, LAYER_SUFFIXES, choose_layer, open_layers
from geo.text import fold, tidy
from resources.messages import msg, plural
from solver.tables.schema import Table

_WORKBOOK_SUFFIXES = (".xlsx", ".xlsm", ".xls", ".ods")
TABLE_SUFFIXES = (".csv", ".tsv", ".txt", *_WORKBOOK_SUFFIXES, *LAYER_SUFFIXES)
MAX_FILE_BYTES = 500_000_000


@contextmanager
def open_sheets(path: Path, options: ReadOptions) -> Iterator[Sheets]:
    """The file's sheets or layers by name, each a function that loads it."""
    check_file(path, TABLE_SUFFIXES, MAX_FILE_BYTES)
    detector = EncodingDetector(path.name, options.encoding)
    if path.suffix.lower() in LAYER_SUFFIXES:
        with open_layers(path, detector) as layers:
            yield {
                name: cache(partial(_layer_sheet, path, name * (len(layers) > 1), load, detector))
                for name, load in layers.items()
            }
        return
    try:
        content = path.read_bytes()
    except OSError as error:
        raise InputError("{file} cannot be read: {cause}.", path.name, error.strerror) from error
    if is_workbook(content):
        yield workbook_sheets(path, content)
    else:  # also the text files that other programs save under the name of a workbook
        yield {path.stem: partial(_text_sheet, path, content, detector)}


def is_named_like(name: str, table: Table) -> bool:
    return fold(name) in (fold(table.name), fold(table.label), fold(table.singular))


def read_sheet(path: Path, table: Table, options: ReadOptions) -> SourceSheet:
    """The sheet asked for, or else the one named like the table, or else the only one that fits."""
    noun = LAYER if path.suffix.lower() in LAYER_SUFFIXES else plural("sheet", "sheets")
    limit = RowLimit.of(table)
    if path.suffix.lower() == ".geojson" and path.is_file():
        check_file(path, TABLE_SUFFIXES, MAX_FILE_BYTES)
        with path.open("rb") as file:
            limit.check_marks(path.name, file, b'"Feature"')
    with open_sheets(path, options) as loaders:
        sheets = {name: partial(load, limit) for name, load in loaders.items()}
        names = list(sheets)
        if options.sheet or len(names) < 2:
            return sheets[choose_layer(path, names, options.sheet or None, noun)]()
        named = [name for name in names if is_named_like(name, table)]
        if named or noun is LAYER:
            return sheets[choose_layer(path, named or names, None, noun)]()
        used = [name for name in names if sheets[name]().codes.any()]
        matcher = HeaderMatcher(table, options.columns)
        fitting = [name for name in used if _has_a_header(sheets[name](), matcher)]
        name = choose_layer(path, fitting if len(fitting) == 1 else used, None, noun)
        if others := quoted_listing(other for other in used if other != name):
            notice = msg("no other sheet was read ({sheets}).", others)
            return replace(sheets[name](), notices=(notice,))
        return sheets[name]()


def _has_a_header(sheet: SourceSheet, matcher: HeaderMatcher) -> bool:
    return len(matcher.candidates(sheet.texts(matcher.header_row(sheet)))) > 1


def _text_sheet(
    path: Path, content: bytes, detector: EncodingDetector, limit: RowLimit
) -> SourceSheet:
    sheet = read_delimited(path.name, content.decode(detector(content)), limit)
    return replace(sheet, notices=(*detector.notices, *sheet.notices))


def _layer_sheet(
    path: Path,
    name: str,
    load: Callable[[], pd.DataFrame],
    detector: EncodingDetector,
    limit: RowLimit,
) -> SourceSheet:
    source = msg("{file}, layer '{layer}'", path.name, name) if name else path.name
    frame = load()
    own = frame.attrs.get(NOTICES, ())
    limit.check_sheet(source, len(frame))
    shapes = None
    if isinstance(frame, gpd.GeoDataFrame):
        shapes = frame.geometry if frame.geometry.notna().any() else None
        frame = pd.DataFrame(frame.drop(columns=frame.geometry.name))
    stored = frame.astype(object).where(frame.notna(), None).to_numpy()
    return replace(
        make_sheet(source, ([as_cell(value) for value in row] for row in stored), limit),
        headers=tuple(tidy(str(header)) for header in frame.columns),
        is_layer=True,
        shapes=shapes,
        notices=(*own, *detector.notices),
    )
