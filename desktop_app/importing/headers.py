"""Which of a file's headers is which of a table's columns."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from difflib import SequenceMatcher
from functools import cached_property, lru_cache

import numpy as np

from desktop_app.importing.findings import SheetFindings, quoted, quoted_listing
from desktop_app.importing.questions import Answer
from desktop_app.importing.sheet import SourceSheet
from desktop_app.importing.units import Unit, own_unit, split_unit, unit_named
from geo.text import fold
from resources.messages import Message, msg
from solver.tables.schema import Column, Table

HEADER_SEARCH_ROWS = 50

_LATITUDES = ("y", "northing", "point_y", "y_coord", "utm_y", "latitud", "عرض جغرافیایی")
_EASTINGS = ("x", "easting", "point_x", "x_coord", "utm_x")
_LONGITUDES = ("lng", "long", *_EASTINGS, "longitud", "طول جغرافیایی")
LAT = Column("lat", "Latitude", "number", "Degrees north; south is negative.", synonyms=_LATITUDES)
LON = Column("lon", "Longitude", "number", "Degrees east; west is negative.", synonyms=_LONGITUDES)
WKT = Column(
    "wkt",
    "Geometry",
    help="A line or polygon as WKT, longitude first, in place of lat and lon.",
    synonyms=("wkt_geom",),
)
LAT_LON = Column("coordinates", "Lat, lon", synonyms=("latitude, longitude", "lat, long", "مختصات"))
LOCATION_COLUMNS = (LAT, LON, WKT, LAT_LON)

_COORDINATE_UNITS = ("deg", "degrees", "decimal degrees", "dd", "dms", "wgs84", "m", "utm")
_SHAPEFILE_NAME_LENGTH = 10
_FREE = ("available", "avail", "free", "vacant", "empty", "spare", "unoccupied", "disponibles")
_FREE_ABROAD = ("libres", "disponíveis", "livres", "vagos", "خالی", "های خالی", "آزاد")
_WHOLE = ("total", "all", "both sexes", "jumlah", "کل", "جمع", "جمع کل", "مجموع")
_HXL = {
    "#geo+lat": "lat",
    "#geo+lon": "lon",
    "#loc+code": "id",
    "#loc+name": "name",
    "#population": "population",
    "#population+total": "population",
    "#affected+injured": "casualties",
    "#capacity": "capacity",
    "#capacity+beds": "capacity",
}
_PLUS = " + "

_fold = lru_cache(maxsize=4096)(fold)


class Header(str):
    """A header that is more than its text: it has several rows or an HXL tag, or is a repeat."""

    parts: tuple[str, ...]  # from the top down
    tag: str

    @classmethod
    def of(cls, text: str, parts: tuple[str, ...], tag: str = "") -> "Header":
        header = cls(text)
        header.parts, header.tag = parts, tag
        return header

    @staticmethod
    def parts_of(header: str) -> tuple[str, ...]:
        return header.parts if isinstance(header, Header) else (header,)


def without_unit(header: str) -> tuple[tuple[str, ...], Unit | None]:
    """A header's parts, less the unit that one of them names, and that unit."""
    parts = Header.parts_of(header)
    for at, part in enumerate(parts):
        stem, unit = ("", named) if at and (named := unit_named(part)) else split_unit(part)
        if unit:
            return tuple(filter(None, (*parts[:at], stem, *parts[at + 1 :]))), unit
    return parts, None


@dataclass(frozen=True)
class HeaderMatcher:
    """Matches a file's headers to a table's columns: by name, English label or synonym."""

    table: Table
    stated: Mapping[str, str]  # our name to the file's header, or to a sum such as "Men + Women"

    @property
    def columns(self) -> tuple[Column, ...]:
        return self.table.columns + (LOCATION_COLUMNS if self.table.has_geometry else ())

    def header_row(self, sheet: SourceSheet) -> int:
        """The position of the row that names most columns; of several, the first fullest."""
        candidates = np.flatnonzero(sheet.codes.any(axis=1))[:HEADER_SEARCH_ROWS].tolist()
        return max(
            candidates,
            key=lambda at: (len(self.candidates(sheet.texts(at))), np.sum(sheet.codes[at] > 0)),
        )

    def candidates(self, headers: Sequence[str]) -> dict[str, list[int]]:
        """For each column found, the headers that fit it best. A header serves one column."""
        found: dict[str, list[int]] = {}
        taken: set[int] = set()
        for name, header in self.stated.items():
            addends = self.addends(name, headers)
            if at := addends[:1] or positions_of(header, headers):
                found[name] = at
                taken.update(at, addends)
        for column, at in self._fits(headers):
            if column.name not in found and (free := [i for i in at if i not in taken]):
                found[column.name] = free
                taken.update(free)
        return found

    def addends(self, name: str, headers: Sequence[str]) -> list[int]:
        """The positions of the headers whose sum is stated for a column, if one is."""
        stated = self.stated.get(name, "")
        is_number = any(c.name == name and c.kind == "number" for c in self.table.columns)
        if not is_number or "+" not in stated or stated in headers:
            return []
        terms = stated.split(_PLUS if _PLUS in stated else "+")
        found = [positions_of(term.strip(), headers) for term in terms]
        positions = [at[0] for at in found if len(at) == 1]
        return positions if len(set(positions)) == len(terms) else []

    def match(self, headers: Sequence[str], findings: SheetFindings) -> dict[str, int]:
        """Our name to the header's position. Where several fit, the planner is asked."""
        found = self.candidates(headers)
        known = {column.name: column for column in self.columns}
        for name, header in self.stated.items():
            if name not in known:
                text = msg("'{column}' is not one of our columns: {columns}.")
                findings.refuse(text.format(name, list(known)))
                found.pop(name, None)
            elif header and name not in found:
                text = msg("No header is {header}. {found}")
                findings.refuse(text.format(quoted(header), headers_found(headers)))
        for name, at in found.items():
            if len(at) > 1:
                rivals = [headers[index] for index in at]
                text = msg("The headers {headers} each mean '{column}'. Choose one.")
                answers = _choices(known[name], rivals)
                findings.ask(text.format(quoted_listing(rivals), name), answers)
        return {name: at[0] for name, at in found.items()}

    def near_misses(self, columns: Iterable[Column], unused: Sequence[str]) -> list[Message]:
        """For each column that an unused header is much like, a sentence that points it out."""
        text = msg("If {header} is meant, rename it or match it to the column '{column}'.")
        hints = []
        for column in columns:
            scores = {h: max(_likeness(h, name) for name in names_of(column)) for h in unused}
            best = max(scores, key=scores.__getitem__, default="")
            if scores.get(best, 0) >= 0.8 and column.name not in self.stated:
                hints.append(text.format(quoted(best), column.name))
        return hints

    def _fits(self, headers: Sequence[str]) -> Iterator[tuple[Column, list[int]]]:
        """Each column with the headers that may mean it, the surest readings first."""
        named = {at: header for at, header in enumerate(headers) if header}
        whole = {at: _fold(" ".join(Header.parts_of(header))) for at, header in named.items()}
        for rank in range(4):
            for column, ranked in self._spellings.items():
                # A column under our very name was made for us.
                if rank or column.name not in headers:
                    yield column, [at for at, text in whole.items() if text in ranked[rank]]

        # Then the headers that have a unit or several rows, without the unit and part by part.
        measured = {at: without_unit(header) for at, header in named.items()}
        stacks: dict[Column, list[tuple[int, list[str]]]] = {}
        for column, ranked in self._spellings.items():
            own = own_unit(column)
            forms = [(at, h.parts) for at, h in named.items() if isinstance(h, Header)]
            forms += [
                (at, stems)
                for at, (stems, unit) in measured.items()
                if unit and own and unit.measures == own.measures
            ]
            stacks[column] = [(at, list(map(_fold, parts))) for at, parts in forms]
            stem = _fold(split_unit(column.name)[0])  # "ready (h)" is for ready_min
            for spellings in (*ranked, {stem}):
                yield column, sorted({at for at, p in stacks[column] if "".join(p) in spellings})
        for column, ranked in self._spellings.items():
            for spellings in ranked:
                yield column, sorted({at for at, p in stacks[column] if p[-1] in spellings})
        for column, ranked in self._spellings.items():
            for spellings in ranked if column not in LOCATION_COLUMNS else ():
                under = sorted({at for at, p in stacks[column] if spellings.intersection(p[:-1])})
                yield column, [at for at in under if is_total(named[at])] or under
            yield column, [at for at, header in named.items() if _tag_of(header) == column.name]

    @cached_property
    def _spellings(self) -> dict[Column, list[set[str]]]:
        """For each column left to be found, the folded headers that mean it, the surest first."""
        return {c: self._spellings_of(c) for c in self.columns if c.name not in self.stated}

    def _spellings_of(self, column: Column) -> list[set[str]]:
        names = names_of(column)
        units = [column.unit, *(_COORDINATE_UNITS if column in (LAT, LON) else ())]
        loose = [f"{name} {unit}" for name in names for unit in units]
        loose.append(column.name[:_SHAPEFILE_NAME_LENGTH])
        if column.name in ("id", "name"):
            loose += [f"{self.table.singular} {name}" for name in names]
        elif column.kind == "text":
            loose += [f"{name} id" for name in names]
        elif column.kind == "number" and column.unit:
            loose += _qualified(names, _WHOLE)
            loose += ["seconds"] * (column.name == "minutes")
        ranks = (_free_spellings(column), names[:1], names[1:], loose)
        return [set(map(_fold, spellings)) for spellings in ranks]


def names_of(column: Column) -> list[str]:
    return [column.name, column.label, *column.synonyms]


def _qualified(names: Sequence[str], words: Sequence[str]) -> list[str]:
    return [f"{a} {b}" for name in names for word in words for a, b in ((name, word), (word, name))]


def _free_spellings(column: Column) -> list[str]:
    """A limit is what is free for the disaster, so "Available beds" is a better fit than "Beds"."""
    return _qualified(names_of(column), _FREE + _FREE_ABROAD) if column.is_limit else []


def is_what_is_free(header: str, column: Column) -> bool:
    return _fold(" ".join(without_unit(header)[0])) in map(_fold, _free_spellings(column))


def is_total(header: str) -> bool:
    """Whether a sub-column is the total of those beside it."""
    return any(_fold(part) in map(_fold, _WHOLE) for part in Header.parts_of(header)[1:])


def _tag_of(header: str) -> str | None:
    return _HXL.get(header.tag.lower().replace(" ", "")) if isinstance(header, Header) else None


def positions_of(wanted: str, headers: Sequence[str]) -> list[int]:
    """Where a header that the user names is: as typed, in any spelling, or as a sub-column."""
    named = {at: header for at, header in enumerate(headers) if header and wanted}
    return (
        [at for at, header in named.items() if header == wanted]
        or [at for at, header in named.items() if _fold(header) == _fold(wanted)]
        or [at for at, h in named.items() if _fold(wanted) in map(_fold, Header.parts_of(h))]
    )


def header_answer(column: Column, header: str) -> Answer:
    return Answer(header, f"columns.{column.name}", header)


def _choices(column: Column, headers: Sequence[str]) -> list[Answer]:
    """Each header and, for sub-columns that may be parts of a whole, their sum."""
    answers = [header_answer(column, header) for header in headers]
    stacks = [Header.parts_of(header) for header in headers]
    differing = {part for parts in stacks for part in parts if not all(part in p for p in stacks)}
    are_parts = min(map(len, stacks)) > 1 and not any(map(is_total, headers))
    is_count = (own := own_unit(column)) is not None and own.measures == "count"
    if is_count and are_parts and not any(re.search(r"\d{4}", part) for part in differing):
        answers.append(header_answer(column, _PLUS.join(headers))._replace(label=msg("their sum")))
    return answers


def headers_found(headers: Sequence[str]) -> Message:
    """A sentence that lists a sheet's headers."""
    listed = quoted_listing(filter(None, headers), 20)
    return msg("The headers are {headers}.", listed) if listed else msg("The headers are missing.")


def words_of(header: str) -> set[str]:
    """A header's words, folded, and split at signs and at capitals."""
    return set(map(fold, re.split(r"[\W_]+|(?<=[a-z])(?=[A-Z\d])|(?<=[A-Z])(?=\d)", header))) - {""}


def _likeness(header: str, name: str) -> float:
    ours, words = fold(name), words_of(header)
    is_one_word = len(words_of(name)) == 1
    is_part = len(ours) > 1 and any(
        word == ours or (is_one_word and len(word) > 2 and ours.startswith(word)) for word in words
    )
    return max(0.8 * is_part, SequenceMatcher(None, fold(header)[:100], ours).ratio())
