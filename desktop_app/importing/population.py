"""Join a table of populations to the areas, by code or by name."""

from collections import defaultdict
from collections.abc import Callable, Iterable
from dataclasses import replace
from pathlib import Path

import geopandas as gpd
import pandas as pd

from desktop_app.importing.findings import SheetFindings, listing, quoted, quoted_listing
from desktop_app.importing.options import DETECT_ALL, ReadOptions
from desktop_app.importing.parsing import parse_sheet
from desktop_app.importing.sources import read_sheet
from desktop_app.importing.tables import ImportedTable
from desktop_app.importing.text import fold
from resources.messages import PEOPLE, msg, warning
from solver.tables.common import AREAS, ID, NAME
from solver.tables.schema import Table

_PLACE_WORDS = ("area", "district", "neighbourhood", "neighborhood", "zone", "محله", "منطقه")
_COUNTS = tuple(column for column in AREAS.columns if column.unit == PEOPLE)
POPULATION = Table(
    "population",
    "Population",
    AREAS.singular,
    "The people of each area, which is given by its id or its name.",
    (replace(ID, required=False), replace(NAME, synonyms=NAME.synonyms + _PLACE_WORDS), *_COUNTS),
)
_KEY = (ID.name, NAME.name)
_ONE_OF_EACH = (_KEY, tuple(column.name for column in _COUNTS))
_MAX_UNMATCHED_SHOWN = 100


def join_population(
    areas: gpd.GeoDataFrame, path: Path, options: ReadOptions = DETECT_ALL
) -> ImportedTable:
    """The areas with the file's counts. An area that the file gives no count keeps its own."""
    sheet = read_sheet(path, POPULATION, options)
    rows, findings = parse_sheet(sheet, POPULATION, options, None, one_of_each=_ONE_OF_EACH)
    keys = rows.reindex(columns=list(_KEY), fill_value="")
    nameless = keys.index[(keys == "").all(axis=1)]
    findings.refuse_rows(nameless, msg("there is neither an id nor a name."), _KEY)
    matches = _match(areas, keys, findings)
    labels = [quoted(name or code) for code, name in zip(areas["id"], areas["name"], strict=True)]
    rows_of = defaultdict(list)
    for row, area in matches.items():
        rows_of[area].append(row)
    for area, repeated in rows_of.items():
        if len(repeated) > 1:
            cause = msg("each is for the area {area}. Keep one.", labels[area])
            findings.refuse_rows(repeated, cause, _KEY)
    if not matches and not findings.problems:
        text = msg("No row matches an area. The file has {rows}; the areas are {areas}.")
        findings.refuse(
            text.format(quoted_listing(map(_label, keys.values), 3), listing(labels, 3))
        )
    keys = keys[~keys.index.isin(findings.bad_rows)]
    matches = {row: area for row, area in matches.items() if row in keys.index}
    findings.settle(may_skip=options.skip_bad_rows, has_good_rows=bool(matches))

    joined = areas.reset_index(drop=True)
    for name in (column.name for column in _COUNTS if column.name in rows):
        given = rows.loc[list(matches), name].set_axis(list(matches.values()))
        joined[name] = given.reindex(joined.index).fillna(joined[name])
    strays = [
        msg("{label} (row {row})", repr(_label(key)), row)
        for row, *key in keys.drop(list(matches)).itertuples()
    ]
    if strays:
        findings.note(warning("no area matches {rows}.", listing(strays, _MAX_UNMATCHED_SHOWN)))
    matched = set(matches.values())
    if missed := [label for area, label in enumerate(labels) if area not in matched]:
        text = warning("areas with no row, left unchanged: {areas}.")
        findings.note(text.format(listing(missed, _MAX_UNMATCHED_SHOWN)))
    return ImportedTable.of(joined, findings)


def _label(key: Iterable[str]) -> str:
    return " ".join(key).strip()


def _match(areas: gpd.GeoDataFrame, keys: pd.DataFrame, findings: SheetFindings) -> dict[int, int]:
    """For each row that names one area, that area's position."""
    with_id, with_name = _finder(areas["id"]), _finder(areas["name"])
    matches, renamed = {}, []
    for row, code, name in keys.itertuples():
        by_code, by_name = with_id(code), with_name(name)
        agreed = by_code & by_name
        if by_code and by_name and not agreed:
            cause = msg("{id} and {name} are different areas.", repr(code), quoted(name))
            findings.refuse_rows([row], cause, _KEY)
            continue
        found = agreed or by_code or by_name or with_id(name) or with_name(code)
        if len(found) > 1:
            ids = quoted_listing(areas["id"].iloc[sorted(found)])
            cause = msg("{name} fits the areas {ids}. Give its id.", quoted(name or code), ids)
            findings.refuse_rows([row], cause, _KEY)
        elif found:
            (matches[row],) = found
            if name and not by_name and areas["name"].iloc[matches[row]] and by_code:
                renamed.append(row)
    findings.note_rows(renamed, msg("matched by id, although the area has another name."))
    return matches


def _finder(texts: Iterable[str]) -> Callable[[str], set[int]]:
    """Finds the positions of a text: as it is, or else in any spelling, or else without zeros."""
    forms: tuple[Callable[[str], str], ...] = (str, fold, lambda text: fold(text).lstrip("0"))
    index = defaultdict(set)
    for position, text in enumerate(texts):
        for form in forms:
            if key := form(text):
                index[form, key].add(position)
    return lambda text: next(filter(None, (index.get((f, f(text))) for f in forms)), set())
