"""Read the sheets of Excel and OpenDocument workbooks."""

import io
import zipfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cache, partial
from pathlib import Path

from desktop_app.importing.overlay import Overlay, ods_overlays, xls_cells, xlsx_overlay
from desktop_app.importing.sheet import Cell, Sheet, as_cell, check_dimensions, make_sheet
from geo.errors import InputError
from geo.file_checks import check_size
from geo.layers import MAX_LAYER_BYTES
from resources.messages import Message, msg

_ZIP, _OLD_OFFICE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"

Sheets = dict[str, Callable[[], Sheet]]


def is_workbook(content: bytes) -> bool:
    return content.startswith((_ZIP, _OLD_OFFICE))


def workbook_sheets(path: Path, content: bytes) -> Sheets:
    """The sheets by name, each a function that loads it. The content tells the format."""
    with _refusing_damage(path):
        names, read = (_open_zipped if content.startswith(_ZIP) else _open_xls)(path, content)

    def load(name: str) -> Sheet:
        with _refusing_damage(path):
            rows, overlay = read(name)
            return make_sheet(_source(path, name), overlay.applied_to(rows))

    return {name: cache(partial(load, name)) for name in names}


_Opened = tuple[list[str], Callable[[str], tuple[list[list[Cell]], Overlay]]]


def _source(path: Path, sheet: str) -> Message:
    return msg("{file}, sheet '{sheet}'", path.name, sheet)


def _open_zipped(path: Path, content: bytes) -> _Opened:
    from python_calamine import CalamineWorkbook, SheetTypeEnum

    archive = zipfile.ZipFile(io.BytesIO(content))
    check_size(path, sum(member.file_size for member in archive.infolist()), MAX_LAYER_BYTES)
    # Sizes are checked first: calamine takes memory for every cell up to the last filled one.
    ods = ods_overlays(archive) if "content.xml" in archive.namelist() else {}
    for name, overlay in ods.items():
        check_dimensions(_source(path, name), overlay.height, overlay.width)
    book = CalamineWorkbook.from_filelike(io.BytesIO(content))

    def read(name: str) -> tuple[list[list[Cell]], Overlay]:
        overlay = ods[name] if ods else xlsx_overlay(archive, name)
        check_dimensions(_source(path, name), overlay.height, overlay.width)
        rows = book.get_sheet_by_name(name).to_python(skip_empty_area=False)
        return [[as_cell(value) for value in row] for row in rows], overlay

    return [s.name for s in book.sheets_metadata if s.typ == SheetTypeEnum.WorkSheet], read


def _open_xls(path: Path, content: bytes) -> _Opened:
    import xlrd  # type: ignore[import-untyped]

    book = xlrd.open_workbook(file_contents=content, formatting_info=True, logfile=io.StringIO())
    return book.sheet_names(), lambda name: xls_cells(book, name)


@contextmanager
def _refusing_damage(path: Path) -> Iterator[None]:
    try:
        yield
    except (InputError, KeyboardInterrupt, SystemExit):
        raise
    except BaseException as error:  # these parsers raise anything, and a Rust panic is no Exception
        raise InputError(
            "{file} is damaged, has a password, or is not a workbook. Open it in a spreadsheet "
            "program and save it again.",
            path.name,
        ) from error
