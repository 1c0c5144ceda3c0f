"""From a sheet's cells to a table's values, checked as a whole, with every problem reported."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial
from itertools import chain, count, takewhile
from typing import Any

import numpy as np
import pandas as pd
import shapely
from numpy.typing import NDArray

from desktop_app.importing.cells import DecimalHints
from desktop_app.importing.extras import extra_columns
from desktop_app.importing.filtering import note_separations, wanted_rows
from desktop_app.importing.findings import (
    MAX_ITEMS_SHOWN,
    SheetFindings,
    listing,
    quoted,
    quoted_listing,
)
from desktop_app.importing.header_rows import find_header
from desktop_app.importing.headers import (
    LAT,
    LOCATION_COLUMNS,
    LON,
    WKT,
    HeaderMatcher,
    headers_found,
)
from desktop_app.importing.limits import RowLimit
from desktop_app.importing.measures import check_stated_units, parse_in_unit, unit_of
from desktop_app.importing.numerals import marks_shown, readings
from desktop_app.importing.options import CellAddress, ReadOptions
from desktop_app.importing.placement import continuation_header, placed, read_shapes, rejoined_wkt
from desktop_app.importing.questions import Question
from desktop_app.importing.rivals import check_not_merged, note_reading
from desktop_app.importing.rows import (
    matrix_header,
    pair_columns,
    refuse_other_headers,
    rows_under_header,
    unpivoted,
    without_totals,
)
from desktop_app.importing.sheet import Cells, SourceSheet, as_text
from desktop_app.project.project import Extent
from desktop_app.project.tables import TABLES
from geo.crs import WGS84, is_on_earth, parse_crs
from geo.errors import InputError
from geo.filters import kept_notice
from geo.text import fold, tidy, western_digits
from resources.messages import PEOPLE, Message, joined, msg, plural, warning
from solver.tables.schema import Table

_OBJECT_IDS = ("objectid", "objectid1", "oid", "fid")


class NoRowsError(InputError):
    """A sheet with at most a header."""


def parse_sheet(
    sheet: SourceSheet,
    table: Table,
    options: ReadOptions,
    extent: Extent | None,
    *,
    one_of_each: Sequence[Sequence[str]] = (),
) -> tuple[pd.DataFrame, SheetFindings]:
    """The good rows, with the columns that the sheet has, indexed by its row numbers.

    The caller must `settle` the findings, which hold the problems of the other rows.
    Of each group of columns in `one_of_each`, the sheet must have at least one.
    """
    sheet = _corrected(sheet, options.corrections)
    findings = SheetFindings(sheet.source, "row" if sheet.shapes is None else "feature")
    for notice in sheet.notices:
        findings.note(notice)
    matcher = HeaderMatcher(table, options.columns)
    sheet, matched, titles = _data_rows(sheet, matcher, options.where, findings)
    found = {name: sheet.column(index) for name, index in matched.items()}
    addends = {name: matcher.addends(name, sheet.headers)[1:] for name in matched}
    used = {*matched.values(), *chain.from_iterable(addends.values())}
    aligned = ~np.isin(sheet.rows, findings.bad_rows)  # a row that overflows makes no column
    others = [
        sheet.column(index)
        for index, header in enumerate(sheet.headers)
        if index not in used and (header or sheet.codes[aligned, index].any())
    ]
    if WKT.name in found:
        found[WKT.name], others = _whole_wkt(found[WKT.name], others)
    numeric = [found[c.name] for c in matcher.columns if c.kind == "number" and c.name in found]
    hints = DecimalHints(options.decimal, partial(_marks_in_sheet, numeric, sheet.separator))

    has_empty_ids = "id" in found and not found["id"].filled.any()
    if table.is_place and sheet.shapes is not None and has_empty_ids:
        del found["id"]  # QGIS gives a new layer an id field, which many leave empty
    check_stated_units(table, found, options, findings)
    values = {}
    for column in (column for column in matcher.columns if column.name in found):
        cells = [found[column.name], *map(sheet.column, addends[column.name])]
        units = [unit_of(each, column, titles, options, findings) for each in cells]
        note_reading(cells[0], column, units[0], matcher, others, findings)
        if column not in LOCATION_COLUMNS:
            read = partial(parse_in_unit, column, options.speed_kmh, hints, findings)
            values[column.name] = _summed(list(map(read, cells, units)))
    note_separations(others, table, options.where, findings)
    if table.is_place and "id" not in values:
        values |= _stand_in_ids(values.get("name"), others, sheet, table, findings)
    if table.has_geometry:
        values |= _geometry(sheet, found, options.crs, hints, extent, findings)
    values |= extra_columns(others, (column.name for column in matcher.columns), hints, findings)

    frame = pd.DataFrame(values, index=sheet.rows)
    unused = [cells.header for cells in others]
    _check_columns(frame, matcher, sheet.headers, unused, findings)
    for names in one_of_each:
        if not any(name in frame for name in names):
            findings.refuse(_none_of(names, matcher, sheet.headers, unused))
    _check_unique(frame, table, findings)
    refuse_other_headers(sheet, matcher, findings)
    if findings.of_sheet:
        findings.raise_problems()
    if findings.problems:
        frame = frame[~frame.index.isin(findings.bad_rows)]
    _note_empty_cells(frame, table, findings)
    return frame, findings


def _data_rows(
    sheet: SourceSheet, matcher: HeaderMatcher, where: str | None, findings: SheetFindings
) -> tuple[SourceSheet, dict[str, int], list[str]]:
    """The rows that are wanted, the position of each column recognised, and the titles above."""
    if not sheet.codes.any() and sheet.shapes is None:
        raise NoRowsError("{source} is empty.", sheet.source)
    titles = []
    if not sheet.is_layer:
        if (corner := matrix_header(sheet, matcher)) is not None:
            above, body = corner + 1, unpivoted(sheet, corner, matcher.table, findings)
        else:
            header = find_header(sheet, matcher)
            above, body = header.rows[0], rows_under_header(sheet, header, findings)
        for at in np.flatnonzero(sheet.codes[:above].any(axis=1)).tolist():
            cells = [cell for cell in sheet.texts(at) if cell]
            titles += cells[:1] if at == corner else cells
        sheet = body
    matched = matcher.match(sheet.headers, findings)
    check_not_merged(sheet, matched, matcher, findings)
    if any(isinstance(problem, Question) for problem in findings.of_sheet):
        findings.raise_problems()  # what else is wrong depends on the answer
    wanted = wanted_rows(sheet, matched, where)
    findings.notices += kept_notice(wanted, where, sheet.source)
    sheet = without_totals(sheet, wanted, matcher.table, matched, findings)
    if not len(sheet.rows):
        raise NoRowsError("{source} has no rows below its header.", sheet.source)
    RowLimit.of(matcher.table).check(sheet.source, len(sheet.rows))
    return sheet, matched, titles


def _summed(columns: list[NDArray[Any]]) -> NDArray[Any]:
    """Empty only where all are."""
    if len(columns) == 1:
        return columns[0]
    return np.where(np.isnan(columns).all(axis=0), np.nan, np.nansum(columns, axis=0))


def _whole_wkt(first: Cells, others: list[Cells]) -> tuple[Cells, list[Cells]]:
    by_header = {cells.header: cells for cells in others}
    headers = list(takewhile(by_header.__contains__, map(continuation_header, count(2))))
    whole = rejoined_wkt([first, *(by_header[header] for header in headers)])
    return whole, [cells for cells in others if cells.header not in headers]


def _marks_in_sheet(numeric: list[Cells], separator: str) -> set[str]:
    shown = marks_shown(readings(cell) for cells in numeric for cell in cells.distinct)
    return shown or ({"."} if separator == "," else set())


def _stand_in_ids(
    names: NDArray[Any] | None,
    others: list[Cells],
    sheet: SourceSheet,
    table: Table,
    findings: SheetFindings,
) -> dict[str, Any]:
    """Unique names, or else ArcGIS's own numbers, or else the numbers of a layer's features."""
    if names is not None:
        ids = [western_digits(name or "") for name in names]
        if all(ids) and len(set(ids)) == len(ids):
            findings.note(msg("there are no ids, so the names are used as ids."))
            return {"id": ids}
    for cells in others:
        is_unique = len(cells.distinct) == len(sheet.rows) and cells.filled.all()
        if is_unique and fold(cells.header) in _OBJECT_IDS:
            findings.note(
                msg("column {header} was read as '{column}'.", quoted(cells.header), "id")
            )
            return {"id": cells.spread([western_digits(as_text(c)) for c in cells.distinct])}
    if sheet.shapes is None:
        if names is not None:
            unfit = pd.Series(ids).duplicated(keep=False) | (np.array(ids) == "")
            text = msg("The names cannot serve as ids: they are empty or repeated in {rows}.")
            findings.refuse(text.format(findings.rows(sheet.rows[unfit])))
        return {}
    ids = [f"{table.id_prefix}{number}" for number in sheet.rows]
    text = msg("there are no ids, so the features are numbered from {first} to {last}.")
    findings.note(text.format(ids[0], ids[-1]))
    return {"id": ids}


def _geometry(
    sheet: SourceSheet,
    found: dict[str, Cells],
    stated_crs: str | None,
    hints: DecimalHints,
    extent: Extent | None,
    findings: SheetFindings,
) -> dict[str, Any]:
    located = {c.name: found[c.name] for c in LOCATION_COLUMNS if c.name in found}
    crs = parse_crs(stated_crs or WGS84)
    if (shapes := sheet.shapes) is not None:
        if located:
            headers = quoted_listing(cells.header for cells in located.values())
            findings.note(msg("the layer's own shapes are used, and {headers} left out.", headers))
        missing = np.asarray(shapes.isna() | shapes.is_empty)
        findings.refuse_rows(sheet.rows[missing], msg("there is no geometry."))
        if not stated_crs and is_on_earth(shapes.crs):
            crs = shapes.crs
    elif located.keys() - {LAT.name, LON.name} or len(located) > 1:
        shapes = read_shapes(located, crs.is_projected, hints, findings)
    else:
        return {}
    shapes = shapes.set_crs(crs, allow_override=True)
    return {"geometry": placed(shapes, sheet.rows, extent, findings)}


def _check_columns(
    frame: pd.DataFrame,
    matcher: HeaderMatcher,
    headers: Sequence[str],
    unused: Sequence[str],
    findings: SheetFindings,
) -> None:
    """Refuse a table that lacks a column it needs, and note what the lack of others means."""
    table = matcher.table
    # A pair's value may be empty, but without the column every pair would be unreachable.
    absent = [column for column in table.columns if column.name not in frame]
    needed = [column for column in absent if column.required or column.name in pair_columns(table)]
    if table.has_geometry and "geometry" not in frame:
        needed += [axis for axis in (LAT, LON) if axis.name not in matcher.candidates(headers)]
    if needed:
        names = listing([f"'{column.name}'" for column in needed])
        findings.refuse(_missing(len(needed), names, matcher.near_misses(needed, unused), headers))
    for column in absent:
        if column not in needed:
            hint, name = matcher.near_misses([column], unused), column.name
            if column.kind == "flag" and column.default:
                findings.note(
                    warning("there is no column '{column}', so every row counts as yes.", name)
                )
            elif column.is_limit:
                text = warning("there is no column '{column}', so it sets no limit.", name)
                findings.note(joined(" ", [text, *hint]))
            elif hint:
                findings.note(joined(" ", [msg("there is no column '{column}'.", name), *hint]))
    counts = [column.name for column in table.columns if column.unit == PEOPLE]
    others = [name for name, each in TABLES.items() if each.counts_people]
    if table.role == "area" and counts and not any(name in frame for name in (*counts, *others)):
        if _may_gain_people(frame):
            text = warning("there is no column {columns}, so the areas have no people yet.")
            findings.note(text.format(_either(counts)))
        else:
            findings.refuse(_none_of(counts, matcher, headers, unused))


def _may_gain_people(areas: pd.DataFrame) -> bool:
    """Polygons can have a population joined to them, and another number may be the one meant."""
    if any(pd.api.types.is_float_dtype(dtype) for dtype in areas.dtypes):
        return True
    return "geometry" in areas and bool((shapely.get_dimensions(areas["geometry"]) == 2).any())


def _none_of(
    names: Sequence[str], matcher: HeaderMatcher, headers: Sequence[str], unused: Sequence[str]
) -> Message:
    """The problem of a sheet that needs one of these columns."""
    columns = [matcher.table.column(name) for name in names]
    return _missing(1, _either(names), matcher.near_misses(columns, unused), headers)


def _missing(how_many: int, names: str, hints: list[Message], headers: Sequence[str]) -> Message:
    text = plural("The column {columns} is missing.", "The columns {columns} are missing.")
    return joined(" ", [text.format(n=how_many, columns=names), *hints, headers_found(headers)])


def _either(names: Sequence[str]) -> str:
    *others, last = map(quoted, names)
    return msg("{items} or {last}", others, last) if others else last


def _note_empty_cells(frame: pd.DataFrame, table: Table, findings: SheetFindings) -> None:
    for column in table.columns:
        if column.kind == "number" and column.name in frame:
            name, empty = column.name, frame.index[frame[column.name].isna()]
            if column.is_limit:
                findings.note_rows(empty, msg("'{column}' is empty: no limit.", name))
            elif len(empty) < len(frame) or name in pair_columns(table):
                findings.note_rows(empty, msg("'{column}' is empty.", name))


def _check_unique(frame: pd.DataFrame, table: Table, findings: SheetFindings) -> None:
    """Refuse the rows that share the table's key."""
    key = [name for name in table.key if name in frame]
    if not key or any(table.column(name).required for name in set(table.key) - set(key)):
        return
    keys = frame[key].dropna()  # the cells left empty as bad are reported already
    repeated = keys[keys.duplicated(keep=False).to_numpy()]
    groups = repeated.groupby(key, sort=False).ngroup().to_numpy()
    total = int(groups.max(initial=-1)) + 1
    text = msg("the same {key} is repeated.")
    for group in range(min(total, MAX_ITEMS_SHOWN)):
        rows = repeated[groups == group]
        shared = [f"{name} {quoted(str(cell))}" for name, cell in rows.iloc[0].items() if cell]
        findings.refuse_rows(rows.index, text.format(listing(shared)), key)
    findings.refuse_rows(repeated.index[groups >= MAX_ITEMS_SHOWN], text.format(listing(key)), key)


def _corrected(sheet: SourceSheet, corrections: Mapping[CellAddress, str]) -> SourceSheet:
    """The sheet as it was read, with the cells retyped in the preview and a notice of each."""
    own = sorted(address for address in corrections if address.source == sheet.source)
    if not own:
        return sheet
    values, codes, widths = list(sheet.values), sheet.codes.copy(), sheet.widths.copy()
    notices = list(sheet.notices)
    for address in own:
        at, text = int(np.searchsorted(sheet.rows, address.row)), tidy(corrections[address])
        if at >= len(codes) or address.position >= codes.shape[1]:
            continue  # the file has shrunk since
        if (before := as_text(values[codes[at, address.position]])) != text:
            if text not in values:
                values.append(text)
            codes[at, address.position] = values.index(text)
            widths[at] = max(widths[at], address.position + 1)
            notice = msg("in row {row}, you changed {old} to {new}. The file itself is unchanged.")
            notices.append(notice.format(address.row, quoted(before), quoted(text)))
    return replace(sheet, values=values, codes=codes, widths=widths, notices=tuple(notices))
