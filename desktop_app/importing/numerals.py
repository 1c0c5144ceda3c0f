"""Numbers as people write them, with either decimal mark and in any of three scripts."""

import math
import re
from collections.abc import Iterable

from desktop_app.importing.sheet import Cell
from geo.text import western_digits
from resources.messages import msg

MARKS = (".", ",")
MARK_NAMES = {".": msg("point"), ",": msg("comma")}

# A cell's value if the decimal mark is a point, and if it is a comma. NaN: it cannot be that.
Readings = tuple[float, float]
UNREADABLE = (math.nan, math.nan)

_SIGNS = str.maketrans("−–－．،٬’\u202f\u2009", "---.,''  ")
_PLAIN_DECIMAL = re.compile(r"-?[0-9]{1,15}\.(?:[0-9]{1,2}|[0-9]{4,})")


def _pattern(mark: str, other: str) -> re.Pattern[str]:
    thousands = rf"[1-9]\d{{0,2}}(?P<gap>[{other} '])\d{{3}}(?:(?P=gap)\d{{3}})*"
    lakhs = rf"[1-9]\d?(?:[{other}]\d\d)+[{other}]\d{{3}}"
    whole = rf"(?:{thousands}|{lakhs}|\d+)"
    return re.compile(rf"[+-]?(?:{whole}(?:[{mark}]\d*)?|[{mark}]\d+)(?:[eE][+-]?\d+)?", re.ASCII)


_POINT, _COMMA = _pattern(".", ","), _pattern(",", ".")
_FROM_POINT, _FROM_COMMA = str.maketrans("", "", ", '"), str.maketrans(",", ".", ". '")


def plain_signs(text: str) -> str:
    """Western digits and signs. Persian's decimal marks become '٫', which is never ambiguous."""
    if text.isascii():
        return text
    return western_digits(re.sub("(?<=[۰-۹])/(?=[۰-۹])", "٫", text)).translate(_SIGNS)


def readings(cell: Cell) -> Readings:
    """A cell's value under each decimal mark."""
    if not isinstance(cell, str):
        return float(cell), float(cell)
    if _PLAIN_DECIMAL.fullmatch(cell):
        return float(cell), math.nan
    text = plain_signs(cell)
    if "٫" in text:
        value = readings(text.replace("٫", "."))[0]
        return value, value
    point = float(text.translate(_FROM_POINT)) if _POINT.fullmatch(text) else math.nan
    comma = float(text.translate(_FROM_COMMA)) if _COMMA.fullmatch(text) else math.nan
    return UNREADABLE if math.isinf(point) or math.isinf(comma) else (point, comma)


def is_number(cell: Cell) -> bool:
    return not all(map(math.isnan, readings(cell)))


def marks_shown(all_readings: Iterable[Readings]) -> set[str]:
    """The decimal marks of those numbers that can be read in only one way."""
    kinds = {(math.isnan(point), math.isnan(comma)) for point, comma in all_readings}
    return {MARKS[no_point] for no_point, no_comma in kinds if no_point != no_comma}


def is_ambiguous(both: Readings) -> bool:
    """Whether the two marks give different numbers, as they do for 1.234."""
    return both[0] < both[1] or both[0] > both[1]
