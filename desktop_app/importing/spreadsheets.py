"""Read the sheets of Excel and OpenDocument workbooks."""

import io
import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import cache, partial
from itertools import product
from pathlib import Path
from typing import Any
from xml.etree import ElementTree
from xml.etree.ElementTree import Element
from zipfile import ZipFile

from desktop_app.importing.limits import MAX_CELLS, RowLimit, check_dimensions
from desktop_app.importing.sheet import (
    MERGED,
    UNCALCULATED,
    Cell,
    SourceSheet,
    as_cell,
    make_sheet,
)
from geo.errors import InputError, check_size
from geo.layers import MAX_LAYER_BYTES
from resources.messages import Message, msg

_ERROR = "#VALUE!"
_XLSX_BOOK = "xl/workbook.xml"
_TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
_OFFICE = "{urn:oasis:names:tc:opendocument:xmlns:office:1.0}"
_CALC = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}"

_ZIP, _OLD_OFFICE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"

Sheets = dict[str, Callable[[RowLimit], SourceSheet]]

_Opened = tuple[list[str], Callable[[str, RowLimit], tuple[list[list[Cell]], "SheetLayout"]]]


@dataclass
class SheetLayout:
    """What a sheet shows that its stored values do not. Rows and columns count from 0.

    That is errors, formulas never calculated, merged cells and leading zeros. Read as empty, the
    first three would mean "no limit".
    """

    height: int = 0
    width: int = 0
    shown: dict[tuple[int, int], str] = field(default_factory=dict)
    digits: dict[tuple[int, int], int] = field(default_factory=dict)  # 3 shows 7 as 007
    merged_down: list[tuple[int, int, int]] = field(default_factory=list)  # column, top, bottom

    def reach(self, row: int, column: int) -> None:
        self.height, self.width = max(self.height, row + 1), max(self.width, column + 1)

    def applied_to(self, rows: list[list[Cell]]) -> list[list[Cell]]:
        rows += [[] for _ in range(self.height - len(rows))]
        for cells in rows:
            cells += [""] * (self.width - len(cells))
        for (row, column), digits in self.digits.items():
            if not isinstance(value := rows[row][column], str) and value == int(value):
                rows[row][column] = f"{int(value):0{digits}}"
        for (row, column), text in self.shown.items():
            rows[row][column] = text
        for column, top, bottom in self.merged_down:
            if top < len(rows) and column < len(rows[top]) and (value := rows[top][column]) != "":
                # A name holds for each row, but a number may be each row's or their sum.
                is_name = isinstance(value, str) and any(map(str.isalpha, value))
                for cells in rows[top + 1 : bottom + 1]:
                    if any(cell != "" for cell in cells):
                        cells[column] = value if is_name else MERGED
        return rows


def is_workbook(content: bytes) -> bool:
    return content.startswith((_ZIP, _OLD_OFFICE))


def workbook_sheets(path: Path, content: bytes) -> Sheets:
    """The sheets by name, each a function that loads it. The content tells the format."""
    with _refusing_damage(path):
        names, read = (_open_zipped if content.startswith(_ZIP) else _open_xls)(path, content)

    def load(name: str, limit: RowLimit) -> SourceSheet:
        with _refusing_damage(path):
            rows, overlay = read(name, limit)
            return make_sheet(_source(path, name), overlay.applied_to(rows), limit)

    return {name: cache(partial(load, name)) for name in names}


def _source(path: Path, sheet: str) -> Message:
    return msg("{file}, sheet '{sheet}'", path.name, sheet)


def _open_zipped(path: Path, content: bytes) -> _Opened:
    from python_calamine import CalamineWorkbook, SheetTypeEnum

    archive = ZipFile(io.BytesIO(content))
    check_size(path, sum(member.file_size for member in archive.infolist()), MAX_LAYER_BYTES)
    # Sizes are checked first: calamine takes memory for every cell up to the last filled one.
    ods = _ods_overlays(archive) if "content.xml" in archive.namelist() else {}
    for name, overlay in ods.items():
        check_dimensions(_source(path, name), overlay.height, overlay.width)
    book = CalamineWorkbook.from_filelike(io.BytesIO(content))

    def read(name: str, limit: RowLimit) -> tuple[list[list[Cell]], SheetLayout]:
        if not ods:
            with archive.open(_xlsx_part(archive, name)) as part:
                limit.check_marks(_source(path, name), part, b"></c></row>")
        overlay = ods[name] if ods else _xlsx_overlay(archive, name)
        check_dimensions(_source(path, name), overlay.height, overlay.width)
        rows = book.get_sheet_by_name(name).to_python(skip_empty_area=False)
        return [[as_cell(value) for value in row] for row in rows], overlay

    return [s.name for s in book.sheets_metadata if s.typ == SheetTypeEnum.WorkSheet], read


def _open_xls(path: Path, content: bytes) -> _Opened:
    import xlrd  # type: ignore[import-untyped]

    book = xlrd.open_workbook(file_contents=content, formatting_info=True, logfile=io.StringIO())
    return book.sheet_names(), lambda name, _: _xls_cells(book, name)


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


def _padded_digits(number_format: str) -> int:
    return len(number_format) if re.fullmatch("00+", number_format) else 0


def _xlsx_overlay(archive: ZipFile, sheet: str) -> SheetLayout:
    from openpyxl.utils.cell import column_index_from_string, range_boundaries

    overlay = SheetLayout()
    padding = _xlsx_padding(archive)
    # Programs that cannot calculate store 0 for every formula, and ask Excel to do it on opening.
    awaits_calculation = re.search(rb'fullCalcOnLoad="(1|true)"', archive.read(_XLSX_BOOK))
    row = -1
    for _, element in ElementTree.iterparse(archive.open(_xlsx_part(archive, sheet))):
        if element.tag.endswith("}mergeCell"):
            left, top, _, bottom = range_boundaries(element.attrib["ref"])
            overlay.merged_down.append((left - 1, top - 1, bottom - 1))
        elif element.tag.endswith("}row"):
            space = element.tag.removesuffix("row")
            row, column = int(element.get("r", row + 2)) - 1, -1
            for cell in element:
                letters = cell.get("r", "").rstrip("0123456789")
                column = column_index_from_string(letters) - 1 if letters else column + 1
                if not len(cell):
                    continue
                overlay.reach(max(row, int(cell.get("r", "")[len(letters) :] or 0) - 1), column)
                kind, value = cell.get("t"), cell.findtext(space + "v")
                # A formula that gives "" is stored as text, with an empty value.
                is_stored = value or (kind == "str" and value is not None)
                is_stored = is_stored and not (awaits_calculation and value == "0")
                if kind == "e":
                    overlay.shown[row, column] = value or _ERROR
                elif not is_stored and cell.find(space + "f") is not None:
                    overlay.shown[row, column] = UNCALCULATED
                elif digits := padding.get(cell.get("s", "0")):
                    overlay.digits[row, column] = digits
            element.clear()
    return overlay


def _xlsx_part(archive: ZipFile, sheet: str) -> str:
    sheets = ElementTree.fromstring(archive.read(_XLSX_BOOK)).iterfind(".//{*}sheet")
    entry = next(element for element in sheets if element.get("name") == sheet)
    link = next(value for name, value in entry.items() if name.endswith("}id"))
    links = ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
    target = next(element.attrib["Target"] for element in links if element.get("Id") == link)
    return target[1:] if target.startswith("/") else f"xl/{target}"


def _xlsx_padding(archive: ZipFile) -> dict[str, int]:
    """For each cell style, the number of digits that it pads to."""
    if "xl/styles.xml" not in archive.namelist():
        return {}
    styles = ElementTree.fromstring(archive.read("xl/styles.xml"))
    formats = {
        element.get("numFmtId"): _padded_digits(element.get("formatCode", ""))
        for element in styles.iterfind("{*}numFmts/{*}numFmt")
    }
    cell_styles = enumerate(styles.iterfind("{*}cellXfs/{*}xf"))
    return {str(index): formats.get(style.get("numFmtId"), 0) for index, style in cell_styles}


def _ods_overlays(archive: ZipFile) -> dict[str, SheetLayout]:
    overlays, overlay, row = {}, SheetLayout(), 0
    for _, element in ElementTree.iterparse(archive.open("content.xml")):
        if element.tag == _TABLE + "table":
            overlays[element.attrib[_TABLE + "name"]] = overlay
            overlay, row = SheetLayout(), 0
        elif element.tag == _TABLE + "table-row":
            rows = range(row, row + int(element.get(_TABLE + "number-rows-repeated", 1)))
            for columns, cell in _ods_cells(element):
                overlay.reach(rows[-1], columns[-1])
                if (shown := _ods_shown(cell)) and overlay.height * overlay.width <= MAX_CELLS:
                    overlay.shown |= dict.fromkeys(product(rows, columns), shown)
                if (span := int(cell.get(_TABLE + "number-rows-spanned", 1))) > 1:
                    overlay.merged_down.append((columns[0], row, row + span - 1))
            row = rows.stop
            element.clear()
    return overlays


def _ods_cells(row: Element) -> Iterator[tuple[range, Element]]:
    columns = range(0)
    for cell in row:
        repeats = int(cell.get(_TABLE + "number-columns-repeated", 1))
        columns = range(columns.stop, columns.stop + repeats)
        if len(cell) or cell.get(_OFFICE + "value-type") or cell.get(_TABLE + "formula"):
            yield columns, cell


def _ods_shown(cell: Element) -> str | None:
    text = "".join(part for line in cell.iterfind("{*}p") for part in line.itertext())
    kind, formula = cell.get(_OFFICE + "value-type"), cell.get(_TABLE + "formula")
    if cell.get(_CALC + "value-type") == "error" or (formula and text.startswith(("#", "Err:"))):
        return text or _ERROR
    if formula and not kind and not len(cell):
        return UNCALCULATED
    is_padded = re.fullmatch(r"0\d+", text) and cell.get(_OFFICE + "value") == text.lstrip("0")
    return text if is_padded else None


def _xls_cells(book: Any, name: str) -> tuple[list[list[Cell]], SheetLayout]:
    """An old workbook's values too: xlrd gives both, and calamine reads its errors as empty."""
    import xlrd

    sheet = book.sheet_by_name(name)
    overlay = SheetLayout(
        merged_down=[(left, top, end - 1) for top, end, left, _ in sheet.merged_cells]
    )
    for row, column in product(range(sheet.nrows), range(sheet.ncols)):
        cell = sheet.cell(row, column)
        if cell.ctype == xlrd.XL_CELL_ERROR:
            overlay.shown[row, column] = xlrd.error_text_from_code.get(cell.value, _ERROR)
        elif cell.ctype == xlrd.XL_CELL_BOOLEAN:
            overlay.shown[row, column] = str(as_cell(bool(cell.value)))
        elif cell.ctype == xlrd.XL_CELL_DATE:
            date = xlrd.xldate_as_datetime(cell.value, book.datemode)
            overlay.shown[row, column] = str(as_cell(date))
        elif cell.ctype == xlrd.XL_CELL_NUMBER:
            style = book.format_map[book.xf_list[cell.xf_index].format_key]
            if digits := _padded_digits(style.format_str or ""):
                overlay.digits[row, column] = digits
    return [list(map(as_cell, sheet.row_values(row))) for row in range(sheet.nrows)], overlay
