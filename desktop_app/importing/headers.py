"""Find a sheet's header row, and which header is which of a table's columns."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from difflib import SequenceMatcher

import numpy as np

from desktop_app.importing.findings import SheetFindings, quoted, quoted_listing
from desktop_app.importing.sheet import SourceSheet
from desktop_app.importing.text import fold
from resources.messages import MINUTES, PEOPLE, Message, msg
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

# Any other bracket may change the meaning, as in "time (s)" and "population (thousands)".
_HARMLESS_UNITS = {PEOPLE.id: ("persons", "نفر"), MINUTES.id: ("mins", "minutes", "دقیقه")}
_COORDINATE_UNITS = ("deg", "degrees", "decimal degrees", "dd", "dms", "wgs84", "m", "utm")
_SHAPEFILE_NAME_LENGTH = 10


@dataclass(frozen=True)
class HeaderMatcher:
    """Matches a file's headers to a table's columns: by name, English label or synonym."""

    table: Table
    stated: Mapping[str, str]  # our name to the file's header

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
        folded = {index: fold(header) for index, header in enumerate(headers) if header}
        found: dict[str, list[int]] = {}
        for name, header in self.stated.items():
            exact = [index for index in folded if headers[index] == header]
            if at := exact or [i for i in folded if header and folded[i] == fold(header)]:
                found[name] = at
        spellings = {c.name: self._spellings(c) for c in self.columns if c.name not in self.stated}
        for rank in range(3):
            for name, ranked in spellings.items():
                taken = {index for indices in found.values() for index in indices}
                at = [i for i, text in folded.items() if text in ranked[rank] and i not in taken]
                if at and name not in found:
                    found[name] = at
        return found

    def match(self, headers: Sequence[str], findings: SheetFindings) -> dict[str, int]:
        """Our name to the header's position, with a notice for each that is not our own name."""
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
            header = quoted(headers[at[0]])
            if len(at) > 1:
                text = msg("The headers {headers} each mean '{column}'. Rename all but one.")
                findings.refuse(text.format(quoted_listing(headers[index] for index in at), name))
            elif name not in self.stated and fold(headers[at[0]]) != fold(name):
                text = msg("column {header} was read as '{column}'.")
                if unit := known[name].unit:
                    text = msg("column {header} was read as '{column}', in {unit}.", unit=unit)
                findings.note(text.format(header, name))
        return {name: at[0] for name, at in found.items()}

    def near_misses(self, columns: Iterable[Column], unused: Sequence[str]) -> list[Message]:
        """For each column that an unused header is much like, a sentence that points it out."""
        text = msg("If {header} is meant, rename it or match it to the column '{column}'.")
        hints = []
        for column in columns:
            names = (column.name, column.label, *column.synonyms)
            scores = {header: max(_likeness(header, name) for name in names) for header in unused}
            best = max(scores, key=scores.__getitem__, default="")
            if scores.get(best, 0) >= 0.75 and column.name not in self.stated:
                hints.append(text.format(quoted(best), column.name))
        return hints

    def _spellings(self, column: Column) -> list[set[str]]:
        """Folded headers that mean the column, the surest first."""
        names = [column.name, column.label, *column.synonyms]
        units = [column.unit, *_HARMLESS_UNITS.get(column.unit, ())]
        units += _COORDINATE_UNITS if column in (LAT, LON) else ()
        loose = [f"{name} {unit}" for name in names for unit in units]
        loose.append(column.name[:_SHAPEFILE_NAME_LENGTH])
        if column.name in ("id", "name"):
            loose += [f"{self.table.singular} {name}" for name in names]
        elif column.kind == "text":
            loose += [f"{name} id" for name in names]
        return [set(map(fold, spellings)) for spellings in (names[:1], names[1:], loose)]


def headers_found(headers: Sequence[str]) -> Message:
    """A sentence that lists a sheet's headers."""
    listed = quoted_listing(filter(None, headers), 20)
    return msg("The headers are {headers}.", listed) if listed else msg("The headers are missing.")


def words_of(header: str) -> set[str]:
    """A header's words, folded, and split at signs and at capitals."""
    return set(map(fold, re.split(r"[\W_]+|(?<=[a-z])(?=[A-Z\d])", header))) - {""}


def _likeness(header: str, name: str) -> float:
    ours, words = fold(name), words_of(header)
    is_part = len(ours) > 1 and any(
        word == ours or (len(word) > 2 and ours.startswith(word)) for word in words
    )
    return max(0.8 * is_part, SequenceMatcher(None, fold(header)[:100], ours).ratio())
