"""Check a parsed table as a whole: for missing columns, empty cells and repeated keys."""

from collections.abc import Sequence

import pandas as pd
import shapely

from desktop_app.importing.findings import MAX_ITEMS_SHOWN, Findings, listing, quoted
from desktop_app.importing.headers import LAT, LON, HeaderMatcher, headers_found
from desktop_app.importing.matrix import pair_columns
from resources.messages import PEOPLE, Message, joined, msg, plural, warning
from solver.tables.schema import Table


def check_columns(
    frame: pd.DataFrame,
    matcher: HeaderMatcher,
    headers: Sequence[str],
    unused: Sequence[str],
    findings: Findings,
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
    if table.role == "area" and counts and not any(name in frame for name in counts):
        if _may_gain_people(frame):
            text = warning("there is no column {columns}, so the areas have no people yet.")
            findings.note(text.format(_either(counts)))
        else:
            findings.refuse(none_of(counts, matcher, headers, unused))


def _may_gain_people(areas: pd.DataFrame) -> bool:
    """Polygons can have a population joined to them, and another number may be the one meant."""
    if any(pd.api.types.is_float_dtype(dtype) for dtype in areas.dtypes):
        return True
    return "geometry" in areas and bool((shapely.get_dimensions(areas["geometry"]) == 2).any())


def none_of(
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


def note_empty_cells(frame: pd.DataFrame, table: Table, findings: Findings) -> None:
    for column in table.columns:
        if column.kind == "number" and column.name in frame:
            name, empty = column.name, frame.index[frame[column.name].isna()]
            if column.is_limit:
                findings.note_rows(empty, msg("'{column}' is empty: no limit.", name))
            elif len(empty) < len(frame) or name in pair_columns(table):
                findings.note_rows(empty, msg("'{column}' is empty.", name))


def check_unique(frame: pd.DataFrame, table: Table, findings: Findings) -> None:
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
