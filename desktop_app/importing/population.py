"""Join a table of populations to the areas, by code or by name."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path

import geopandas as gpd
import pandas as pd

from desktop_app.importing.area_matching import KEY, keys_by_content, match_areas
from desktop_app.importing.findings import SheetFindings, listing, quoted, quoted_listing
from desktop_app.importing.headers import HeaderMatcher
from desktop_app.importing.measures import unit_answer
from desktop_app.importing.options import DETECT_ALL, ReadOptions
from desktop_app.importing.parsing import parse_sheet
from desktop_app.importing.questions import filter_answer
from desktop_app.importing.rows import body_of
from desktop_app.importing.sources import read_sheet
from desktop_app.importing.tables import ImportedTable
from desktop_app.importing.units import THOUSAND
from geo.filters import cell_text, written
from resources.messages import PEOPLE, joined, msg, warning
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
_ONE_OF_EACH = (KEY, tuple(column.name for column in _COUNTS))
_MAX_UNMATCHED_SHOWN = 100


def join_population(
    areas: gpd.GeoDataFrame, path: Path, options: ReadOptions = DETECT_ALL
) -> ImportedTable:
    """The areas with the file's counts. An area that the file gives no count keeps its own."""
    rows, findings = _read(areas, path, options)
    keys = rows.reindex(columns=list(KEY), fill_value="")
    nameless = keys.index[(keys == "").all(axis=1)]
    findings.refuse_rows(nameless, msg("there is neither an id nor a name."), KEY)
    matches, doubts = match_areas(areas, rows, findings)
    labels = [quoted(name or code) for code, name in zip(areas["id"], areas["name"], strict=True)]
    rows_of = defaultdict(list)
    if not _ask_which_rows(rows, matches, options.where, findings):
        for row, area in matches.items():
            rows_of[area].append(row)
    for area, repeated in rows_of.items():
        if len(repeated) > 1:
            cause = msg("each is for the area {area}. Keep one.", labels[area])
            findings.refuse_rows(repeated, cause, KEY)
    if not matches and not findings.problems:
        text = msg("No row matches an area. The file has {rows}; the areas are {areas}.")
        text = text.format(quoted_listing(map(_label, keys.values), 3), listing(labels, 3))
        findings.refuse(joined(" ", [text, *(doubt.capitalize() for doubt in doubts)]))
    for doubt in doubts:
        findings.note(doubt)
    keys = keys[~keys.index.isin(findings.bad_rows)]
    matches = {row: area for row, area in matches.items() if row in keys.index}
    findings.settle(may_skip=options.skip_bad_rows, has_good_rows=bool(matches))

    counted = areas.reset_index(drop=True)
    for name in (column.name for column in _COUNTS if column.name in rows):
        given = rows.loc[list(matches), name].set_axis(list(matches.values()))
        given = given.reindex(counted.index)
        if name == "population" and name not in options.units:
            _note_if_in_thousands(counted[name], given, findings)
        counted[name] = given.fillna(counted[name])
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
    return ImportedTable.of(counted, findings)


def _label(key: Iterable[str]) -> str:
    return " ".join(key).strip()


def _read(
    areas: pd.DataFrame, path: Path, options: ReadOptions
) -> tuple[pd.DataFrame, SheetFindings]:
    sheet = read_sheet(path, POPULATION, options)
    matcher = HeaderMatcher(POPULATION, options.columns)
    body = body_of(sheet, matcher)
    is_stated = any(options.columns.get(key) for key in KEY)
    keys = {} if is_stated else keys_by_content(areas, body, matcher.candidates(body.headers))
    keys = {key: header for key, header in keys.items() if key not in options.columns}
    options = options.model_copy(update={"columns": options.columns | keys})
    rows, findings = parse_sheet(sheet, POPULATION, options, None, one_of_each=_ONE_OF_EACH)
    text = msg("column {header} was read as '{column}', as it names the areas.")
    for key, header in keys.items():
        findings.note(text.format(quoted(header), key))
    return rows, findings


def _ask_which_rows(
    rows: pd.DataFrame, matches: dict[int, int], where: str | None, findings: SheetFindings
) -> bool:
    """Asks, if the table gives its areas once for each year, say. Tells whether it did."""
    areas = pd.Series(matches, dtype=int)
    if not matches or (areas.value_counts() > 1).mean() < 0.5:
        return False
    for header in rows.columns.difference([c.name for c in POPULATION.columns], sort=False):
        values = rows.loc[areas.index, header].map(cell_text)
        is_apart = not pd.concat([areas, values], axis=1).duplicated().any()
        if is_apart and values.nunique() == areas.value_counts().max():
            text = msg("An area has a row for each {header}. Choose one.", quoted(header))
            conditions = {value: written(header, "=", [value]) for value in values.unique()}
            findings.ask(text, [filter_answer(v, where, each) for v, each in conditions.items()])
            return True
    return False


def _note_if_in_thousands(before: pd.Series, after: pd.Series, findings: SheetFindings) -> None:
    both = before.notna() & after.notna()
    if 0 < 200 * after[both].sum() < before[both].sum():
        text = warning(
            "these areas had {before:,.0f} people, and now have {after:,.0f}. Is the file in "
            "thousands?"
        )
        doubt = text.format(before[both].sum(), after[both].sum())
        findings.offer(doubt, [unit_answer("population", THOUSAND)])
