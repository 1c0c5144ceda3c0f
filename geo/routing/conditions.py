"""OSM's conditional restrictions, such as `no @ (Mo-Fr 07:00-19:00)`, against a span of hours."""

import operator
import re
from collections.abc import Iterator, Mapping
from datetime import date
from enum import IntEnum

import numpy as np

from geo.osm_tags import length_m, weight_t
from geo.routing.traffic import Hours

_CLAUSE = re.compile(r"([^@;]+?)\s*@\s*(\([^)]*\)|[^;]*)")
_SPAN = re.compile(r"(\d{1,2}):(\d\d)\s*-\s*(\d{1,2}):(\d\d)")
_MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
_DATE = re.compile(rf"(\d{{4}})\s+({'|'.join(_MONTHS)})\b.*?(?=\d{{4}}|$)")
_CALENDAR = re.compile(
    rf"\b(mo|tu|we|th|fr|sa|su|ph|sh|{'|'.join(_MONTHS)}|winter|summer|sunrise|sunset|dawn|dusk)\b"
)
_COMPARISONS = {">": operator.gt, ">=": operator.ge, "<": operator.lt, "<=": operator.le}
_DAY = 24 * 60


class Holds(IntEnum):
    """Whether a condition holds during the hours planned for."""

    NEVER = 0
    UNKNOWN = 1  # it depends on the weather, the driver's errand, or words that are not understood
    SOMETIMES = 2
    ALWAYS = 3


def clauses(text: str, hours: Hours, sizes: Mapping[str, float]) -> Iterator[tuple[str, Holds]]:
    """Each value, and whether its condition holds. `sizes` are the vehicle's, by OSM's names."""
    for value, condition in _CLAUSE.findall(text):
        terms = re.split(r"\s+and\s+", condition.strip("() "))
        yield value.strip(), min(_holds(term.strip("() "), hours, sizes) for term in terms)


def _holds(term: str, hours: Hours, sizes: Mapping[str, float]) -> Holds:
    if (match := re.fullmatch(r"(\w+)\s*([<>]=?)\s*(.+)", term)) and match[1] in sizes:
        bound = (weight_t if match[1] == "weight" else length_m)(match[3])
        return Holds.ALWAYS if _COMPARISONS[match[2]](sizes[match[1]], bound) else Holds.NEVER
    if _has_ended(term):
        return Holds.NEVER
    is_by_calendar = bool(_CALENDAR.search(term))
    spans = [map(int, span) for span in _SPAN.findall(term.replace("24/7", "00:00-24:00"))]
    if not spans:
        return Holds.SOMETIMES if is_by_calendar else Holds.UNKNOWN
    stated = np.any([_minutes(60 * h + m, 60 * to_h + to_m) for h, m, to_h, to_m in spans], axis=0)
    within = stated[_minutes(60 * hours[0], 60 * hours[1])]
    if within.all() and not is_by_calendar:
        return Holds.ALWAYS
    return Holds.SOMETIMES if within.any() else Holds.NEVER


def _minutes(start: int, end: int) -> np.ndarray:
    """A flag for each minute of the day. A span may run past midnight."""
    return (np.arange(_DAY) - start) % _DAY < ((end - start) % _DAY or _DAY)


def _has_ended(term: str) -> bool:
    """Road works often stay on the map long after their dates."""
    dates = list(_DATE.finditer(term))
    if not dates:
        return False
    last_month = max(_MONTHS.index(month) for month in re.findall("|".join(_MONTHS), dates[-1][0]))
    return (int(dates[-1][1]), last_month + 1) < date.today().timetuple()[:2]
