"""Check a parsed table as a whole: for missing columns, empty cells and repeated keys."""

from collections.abc import Sequence

import numpy as np
import pandas as pd
import shapely

from desktop_app.importing.findings import MAX_ITEMS_SHOWN, Findings, listing, quoted
from desktop_app.importing.headers import LAT, LON, HeaderMatcher, headers_found
from desktop_app.importing.matrix import pair_columns
from resources.messages import msg
from solver.tables.schema import Table


def check_columns(
    frame: pd.DataFrame,
    matcher: HeaderMatcher,
    headers: Sequence[str],
    unused: Sequence[str],
    findings: Findings,
) -> None:
    table = matcher.table
    # A pair's value may be empty, but without the column every pair would be unreachable.
    absent = [column for column in table.columns if column.name not in frame]
    needed = [column for column in absent if column.required or column.name in pair_columns(table)]
    if table.has_geometry and "geometry" not in frame:
        needed += [axis for axis in (LAT, LON) if axis.name not in matcher.candidates(headers)]
    if needed:
        names = listing([f"'{column.name}'" for column in needed])
        hints = "".join(matcher.near_miss(column, unused) for column in needed)
        subject = (
            msg("columns {names} are", names)
            if len(needed) > 1
            else msg("column {names} is", names)
        )
        findings.refuse(
            msg(
                "The {subject} missing.{hints} {headers_found}",
                subject,
                hints,
                headers_found(headers),
            )
        )
    for column in absent:
        if column not in needed:
            hint = matcher.near_miss(column, unused)
            if column.kind == "flag" and column.default:
                findings.note(
                    msg("there is no column '{column}', so every row counts as yes.", column.name)
                )
            elif column.is_limit or hint:
                effect = msg(", so it sets no limit") * column.is_limit
                findings.note(
                    msg("there is no column '{column}'{effect}.{hint}", column.name, effect, hint)
                )
    counts = [column.name for column in table.columns if column.unit == "people"]
    if table.role == "area" and counts and not any(name in frame for name in counts):
        if _may_gain_people(frame):
            findings.note(
                msg(
                    "there is no column {either}, so the areas have no people yet.", _either(counts)
                )
            )
        else:
            findings.refuse(none_of(counts, matcher, headers, unused))


def _may_gain_people(areas: pd.DataFrame) -> bool:
    """Polygons can have a population joined to them, and another number may be the one meant."""
    if any(pd.api.types.is_float_dtype(dtype) for dtype in areas.dtypes):
        return True
    return "geometry" in areas and bool((shapely.get_dimensions(areas["geometry"]) == 2).any())


def none_of(
    names: Sequence[str], matcher: HeaderMatcher, headers: Sequence[str], unused: Sequence[str]
) -> str:
    """The problem of a sheet that needs one of these columns."""
    hints = "".join(matcher.near_miss(matcher.table.column(name), unused) for name in names)
    return msg(
        "The column {either} is missing.{hints} {headers_found}",
        _either(names),
        hints,
        headers_found(headers),
    )


def _either(names: Sequence[str]) -> str:
    return " or ".join(map(quoted, names))


def note_empty_cells(frame: pd.DataFrame, table: Table, findings: Findings) -> None:
    for column in table.columns:
        if column.kind == "number" and column.name in frame:
            empty = frame[column.name].isna().to_numpy()
            if column.is_limit:
                findings.note_rows(
                    frame.index[empty], msg("'{column}' is empty: no limit.", column.name)
                )
            elif not empty.all() or column.name in pair_columns(table):
                findings.note_rows(frame.index[empty], msg("'{column}' is empty.", column.name))


def check_unique(frame: pd.DataFrame, table: Table, findings: Findings) -> None:
    key = [name for name in table.key if name in frame]
    if not key or any(table.column(name).required for name in set(table.key) - set(key)):
        return
    keys = frame[key].dropna()  # the cells left empty as bad are reported already
    repeated = keys[keys.duplicated(keep=False).to_numpy()]
    groups = repeated.groupby(key, sort=False).ngroup().to_numpy()
    total = int(groups.max(initial=-1)) + 1
    for group in range(min(total, MAX_ITEMS_SHOWN)):
        rows = repeated[groups == group]
        shared = [
            msg("{name} {quoted}", name, quoted(str(cell)))
            for name, cell in rows.iloc[0].items()
            if cell
        ]
        findings.refuse_rows(
            np.asarray(rows.index), msg("the same {listing} is repeated.", listing(shared)), key
        )
    if total > MAX_ITEMS_SHOWN:
        rest = np.asarray(repeated.index[groups >= MAX_ITEMS_SHOWN])
        findings.refuse_rows(rest, msg("the same {listing} is repeated.", listing(key)), key)
