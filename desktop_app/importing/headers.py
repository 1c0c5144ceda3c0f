"""Find a sheet's header row, and which header is which of a table's columns."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from difflib import SequenceMatcher

import numpy as np

from desktop_app.importing.findings import Findings, quoted, quoted_listing
from desktop_app.importing.sheet import Sheet
from desktop_app.importing.text import fold
from resources.messages import joined, msg
from solver.tables.schema import Column, Table

HEADER_SEARCH_ROWS = 50

_LATITUDES = ("y", "northing", "point_y", "y_coord", "utm_y", "latitud", "عرض جغرافیایی")
_LONGITUDES = ("x", "easting", "point_x", "x_coord", "utm_x", "longitud", "طول جغرافیایی")
LAT = Column("lat", "Latitude", "number", "Degrees north; south is negative.", synonyms=_LATITUDES)
LON = Column(
    "lon",
    "Longitude",
    "number",
    "Degrees east; west is negative.",
    synonyms=("lng", "long", *_LONGITUDES),
)
WKT = Column(
    "wkt",
    "Geometry",
    help="A line or polygon as WKT, longitude first, in place of lat and lon.",
    synonyms=("wkt_geom",),
)
LAT_LON = Column("coordinates", "Lat, lon", synonyms=("latitude, longitude", "lat, long", "مختصات"))
LOCATION_COLUMNS = (LAT, LON, WKT, LAT_LON)

# Any other bracket may change the meaning, as in "time (s)" and "population (thousands)".
_HARMLESS_UNITS = {"people": ("persons", "نفر"), "min": ("mins", "minutes", "دقیقه")}
_COORDINATE_UNITS = ("deg", "degrees", msg("decimal degrees"), "dd", "dms", "wgs84", "m", "utm")
_SHAPEFILE_NAME_LENGTH = 10


@dataclass(frozen=True)
class HeaderMatcher:
    table: Table
    stated: Mapping[str, str]  # our name to the file's header

    @property
    def columns(self) -> tuple[Column, ...]:
        return self.table.columns + (LOCATION_COLUMNS if self.table.has_geometry else ())

    def header_row(self, sheet: Sheet) -> int:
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

    def match(self, headers: Sequence[str], findings: Findings) -> dict[str, int]:
        """Our name to the header's position, with a notice for each that is not our own name."""
        found = self.candidates(headers)
        known = {column.name: column for column in self.columns}
        for name, header in self.stated.items():
            if name not in known:
                findings.refuse(
                    msg("'{name}' is not one of our columns: {known}.", name, joined(", ", known))
                )
                found.pop(name, None)
            elif header and name not in found:
                findings.refuse(
                    msg(
                        "No header is {quoted}. {headers_found}",
                        quoted(header),
                        headers_found(headers),
                    )
                )
        for name, at in found.items():
            if len(at) > 1:
                findings.refuse(
                    msg(
                        "The headers {quoted_listing} each mean '{name}'. Rename all but one.",
                        quoted_listing(headers[index] for index in at),
                        name,
                    )
                )
            elif name not in self.stated and fold(headers[at[0]]) != fold(name):
                unit = msg(", in {unit}", known[name].unit) * bool(known[name].unit)
                findings.note(
                    msg(
                        "column {quoted} was read as '{name}'{unit}.",
                        quoted(headers[at[0]]),
                        name,
                        unit,
                    )
                )
        return {name: at[0] for name, at in found.items()}

    def near_miss(self, column: Column, unused: Sequence[str]) -> str:
        """A sentence that points out the header most like this column's, or else ""."""
        if column.name in self.stated:
            return ""
        names = (column.name, column.label, *column.synonyms)
        scores = {header: max(_likeness(header, name) for name in names) for header in unused}
        best = max(scores, key=scores.__getitem__, default="")
        if scores.get(best, 0) < 0.75:
            return ""
        return msg(
            " If {quoted} is meant, rename it or match it to the column '{column}'.",
            quoted(best),
            column.name,
        )

    def _spellings(self, column: Column) -> list[set[str]]:
        """Folded headers that mean the column, the surest first."""
        names = [column.name, column.label, *column.synonyms]
        units = [column.unit, *_HARMLESS_UNITS.get(column.unit, ())]
        units += _COORDINATE_UNITS if column in (LAT, LON) else ()
        loose = [msg("{name} {unit}", name, unit) for name in names for unit in units]
        loose.append(column.name[:_SHAPEFILE_NAME_LENGTH])
        if column.name in ("id", "name"):
            loose += [msg("{table} {name}", self.table.singular, name) for name in names]
        elif column.kind == "text":
            loose += [msg("{name} id", name) for name in names]
        return [set(map(fold, spellings)) for spellings in (names[:1], names[1:], loose)]


def headers_found(headers: Sequence[str]) -> str:
    return msg(
        "The headers are {quoted_listing}.", quoted_listing(filter(None, headers), 20) or "missing"
    )


def words_of(header: str) -> set[str]:
    return set(map(fold, re.split(r"[\W_]+|(?<=[a-z])(?=[A-Z\d])", header))) - {""}


def _likeness(header: str, name: str) -> float:
    ours, words = fold(name), words_of(header)
    is_part = len(ours) > 1 and any(
        word == ours or (len(word) > 2 and ours.startswith(word)) for word in words
    )
    return max(0.8 * is_part, SequenceMatcher(None, fold(header)[:100], ours).ratio())
