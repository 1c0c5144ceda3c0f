"""OSM tags as values: quantities with their units, and several tags packed into one cell."""

import re
from collections.abc import Mapping
from datetime import date

import numpy as np

NEGATIVES = ("", "no", "false", "0", "n", "f")
_KMH_PER_UNIT = {"": 1, "km/h": 1, "kmh": 1, "kph": 1, "mph": 1.609344, "knots": 1.852}
_TONNES_PER_UNIT = {"": 1, "t": 1, "ton": 1, "tons": 1, "kg": 0.001, "st": 0.907, "lbs": 0.000454}
_NUMBER = r"(\d+(?:[.,]\d+)?)"
_QUOTED = r'"((?:[^"\\]|\\.)*)"'
_PAIR = re.compile(f"{_QUOTED}=>{_QUOTED}")
_REMOVED = ("demolished", "razed", "removed", "destroyed")
_PAST_KEYS = (*_REMOVED, "end_date")


def packed(tags: Mapping[str, str]) -> str:
    """In the hstore form of GDAL's `other_tags` column, which QGIS shows and edits."""
    escaped = {key: re.sub(r'(["\\])', r"\\\1", value) for key, value in sorted(tags.items())}
    return ",".join(f'"{key}"=>"{value}"' for key, value in escaped.items())


def unpacked(cell: object) -> dict[str, str]:
    """The tags in a `packed` cell. A cell that is not text has none."""
    pairs = _PAIR.findall(cell) if isinstance(cell, str) else ()
    return {key: re.sub(r"\\(.)", r"\1", value) for key, value in pairs}


def speed_kmh(text: str) -> float:
    """The lowest speed in a `maxspeed` value. NaN where it states none, as in `RO:urban`."""
    speeds = []
    for part in re.split(r"[;|]|,\s|,(?=\d\d)", text):
        match = re.fullmatch(rf"(?:[a-z-]+:(?:zone:?)?)?{_NUMBER}\s*([a-z/]*)", part.strip())
        if match and match[2] in _KMH_PER_UNIT:
            speeds.append(_number(match[1]) * _KMH_PER_UNIT[match[2]])
    # Layers write 0 or 999 for "unknown".
    return min((speed for speed in speeds if 0 < speed <= 300), default=np.nan)


def length_m(text: str) -> float:
    """Metres from `7`, `7,5 m`, `190 cm`, `20 ft` or `16'3"`. NaN for anything else."""
    if match := re.fullmatch(rf"{_NUMBER}\s*(m|cm)?", text):
        return _number(match[1]) / (100 if match[2] == "cm" else 1) or np.nan
    if match := re.fullmatch(r"(\d+(?:\.\d+)?)\s*(?:'|ft)\s*(?:(\d+)\s*(?:\"|in))?", text):
        return float(match[1]) * 0.3048 + float(match[2] or 0) * 0.0254
    return np.nan


def weight_t(text: str) -> float:
    """Tonnes from `7.5`, `3,5 t`, `2000 kg`, `5 st` or `6000 lbs`. NaN for anything else."""
    match = re.fullmatch(rf"{_NUMBER}\s*([a-z]*)", text)
    return _number(match[1]) * _TONNES_PER_UNIT.get(match[2], np.nan) or np.nan if match else np.nan


def duration_min(text: str) -> float:
    """Minutes from `25`, `1:45`, `00:10:30` or `PT1H5M`. NaN for anything else."""
    text = text.strip().lower()
    match = (
        re.fullmatch(r"(\d+):(\d\d)(?::(\d\d))?", text)
        or re.fullmatch(r"()(\d+(?:\.\d+)?)()(?:\s*min\w*)?", text)
        or re.fullmatch(r"(?:pt)?(?:(\d+)\s*h\s*)?(?:(\d+)\s*m(?:in)?)?(?:(\d+)s)?", text)
    )
    hours, minutes, seconds = (float(part or 0) for part in (match.groups() if match else "000"))
    return 60 * hours + minutes + seconds / 60 or np.nan


def is_past(tags: Mapping[str, str]) -> bool:
    """Whether the tags say that the thing no longer stands."""
    if not any(map(tags.__contains__, _PAST_KEYS)):
        return False
    if any(tags.get(key, "").lower() not in NEGATIVES for key in _REMOVED):
        return True
    ended = re.match(r"\d{4}(-\d\d){0,2}", tags.get("end_date", ""))
    return ended is not None and ended[0] < date.today().isoformat()[: len(ended[0])]


def _number(text: str) -> float:
    return float(text.replace(",", "."))
