"""From a sheet's cells to a table's values, checked as a whole, with every problem reported."""

from collections.abc import Sequence
from functools import partial
from itertools import count, takewhile
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from desktop_app.importing.cells import DecimalHints, parse_column
from desktop_app.importing.completeness import (
    check_columns,
    check_unique,
    none_of,
    note_empty_cells,
)
from desktop_app.importing.coordinates import continuation_header, read_shapes, rejoined_wkt
from desktop_app.importing.corrections import corrected
from desktop_app.importing.extras import extra_columns
from desktop_app.importing.findings import Findings, quoted_listing
from desktop_app.importing.headers import LAT, LOCATION_COLUMNS, LON, WKT, HeaderMatcher
from desktop_app.importing.matrix import unpivoted
from desktop_app.importing.numerals import marks_shown, readings
from desktop_app.importing.options import ReadOptions
from desktop_app.importing.placement import placed
from desktop_app.importing.rows import rows_under_header, without_totals
from desktop_app.importing.sheet import Cells, Sheet
from desktop_app.importing.text import western_digits
from desktop_app.project.project import Extent
from geo.crs import WGS84, is_on_earth, parse_crs
from geo.errors import InputError
from resources.messages import msg
from solver.tables.schema import Table


class NoRowsError(InputError):
    """A sheet with at most a header."""


def parse_sheet(
    sheet: Sheet,
    table: Table,
    options: ReadOptions,
    extent: Extent | None,
    *,
    one_of_each: Sequence[Sequence[str]] = (),
) -> tuple[pd.DataFrame, Findings]:
    """The good rows, with the columns that the sheet has, indexed by its row numbers.

    The caller must `settle` the findings, which hold the problems of the other rows.
    Of each group of columns in `one_of_each`, the sheet must have at least one.
    """
    sheet = corrected(sheet, options.corrections)
    findings = Findings(sheet.source, "row" if sheet.shapes is None else "feature")
    for notice in sheet.notices:
        findings.note(notice)
    matcher = HeaderMatcher(table, options.columns)
    sheet, matched = _data_rows(sheet, matcher, findings)
    found = {name: sheet.column(index) for name, index in matched.items()}
    aligned = ~np.isin(sheet.rows, findings.bad_rows)  # a row that overflows makes no column
    others = [
        sheet.column(index)
        for index, header in enumerate(sheet.headers)
        if index not in matched.values() and (header or sheet.codes[aligned, index].any())
    ]
    if WKT.name in found:
        found[WKT.name], others = _whole_wkt(found[WKT.name], others)
    numeric = [found[c.name] for c in matcher.columns if c.kind == "number" and c.name in found]
    hints = DecimalHints(options.decimal, partial(_marks_in_sheet, numeric, sheet.separator))

    has_empty_ids = "id" in found and not found["id"].filled.any()
    if table.is_place and sheet.shapes is not None and has_empty_ids:
        del found["id"]  # QGIS gives a new layer an id field, which many leave empty
    values = {
        column.name: parse_column(found[column.name], column, hints, findings)
        for column in table.columns
        if column.name in found
    }
    if table.is_place and "id" not in values:
        values |= _stand_in_ids(values.get("name"), sheet, table, findings)
    if table.has_geometry:
        values |= _geometry(sheet, found, options.crs, hints, extent, findings)
    values |= extra_columns(others, (column.name for column in matcher.columns), hints, findings)

    frame = pd.DataFrame(values, index=sheet.rows)
    unused = [cells.header for cells in others]
    check_columns(frame, matcher, sheet.headers, unused, findings)
    for names in one_of_each:
        if not any(name in frame for name in names):
            findings.refuse(none_of(names, matcher, sheet.headers, unused))
    check_unique(frame, table, findings)
    if findings.of_sheet:
        findings.raise_problems()
    if findings.problems:
        frame = frame[~frame.index.isin(findings.bad_rows)]
    note_empty_cells(frame, table, findings)
    return frame, findings


def _data_rows(
    sheet: Sheet, matcher: HeaderMatcher, findings: Findings
) -> tuple[Sheet, dict[str, int]]:
    """The rows that hold data, and the position of each column recognised."""
    if not sheet.codes.any() and sheet.shapes is None:
        raise NoRowsError("{source} is empty.", sheet.source)
    if not sheet.is_layer:
        sheet = unpivoted(sheet, matcher, findings) or rows_under_header(
            sheet, matcher.header_row(sheet), findings
        )
    matched = matcher.match(sheet.headers, findings)
    sheet = without_totals(sheet, matcher.table, matched, findings)
    if not len(sheet.rows):
        raise NoRowsError("{source} has no rows below its header.", sheet.source)
    return sheet, matched


def _whole_wkt(first: Cells, others: list[Cells]) -> tuple[Cells, list[Cells]]:
    by_header = {cells.header: cells for cells in others}
    headers = list(takewhile(by_header.__contains__, map(continuation_header, count(2))))
    whole = rejoined_wkt([first, *(by_header[header] for header in headers)])
    return whole, [cells for cells in others if cells.header not in headers]


def _marks_in_sheet(numeric: list[Cells], separator: str) -> set[str]:
    shown = marks_shown(readings(cell) for cells in numeric for cell in cells.distinct)
    return shown or ({"."} if separator == "," else set())


def _stand_in_ids(
    names: NDArray[Any] | None, sheet: Sheet, table: Table, findings: Findings
) -> dict[str, Any]:
    if names is not None:
        ids = [western_digits(name or "") for name in names]
        if all(ids) and len(set(ids)) == len(ids):
            findings.note(msg("there are no ids, so the names are used as ids."))
            return {"id": ids}
    if sheet.shapes is None:
        return {}
    ids = [f"{table.id_prefix}{number}" for number in sheet.rows]
    text = msg("there are no ids, so the features are numbered from {first} to {last}.")
    findings.note(text.format(ids[0], ids[-1]))
    return {"id": ids}


def _geometry(
    sheet: Sheet,
    found: dict[str, Cells],
    stated_crs: str | None,
    hints: DecimalHints,
    extent: Extent | None,
    findings: Findings,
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
