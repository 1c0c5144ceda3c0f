"""Turns road attributes, as OSM and offices write them, into the plain columns of a link."""

import re
from collections.abc import Callable, Mapping
from functools import cache, partial
from typing import TypeVar

import numpy as np
import pandas as pd

from geo.errors import InputError
from geo.osm_tags import NEGATIVES, length_m, packed, speed_kmh, unpacked
from resources.messages import Message, count, some_of, warning

T = TypeVar("T")

ACCESS_COLUMNS = ("access", "vehicle", "motor_vehicle", "motorcar", "hgv", "emergency", "foot")
# The tags that are read from a column of their own. `junction` only helps to fill in `oneway`.
PLAIN_TAGS = (
    *("name", "highway", "oneway", "maxspeed", "bridge", "tunnel", "width", "junction"),
    *ACCESS_COLUMNS,
)
# Columns that a layer has only where some link needs them. `other_tags` holds the rarer rules.
OPTIONAL_COLUMNS = ("speed", "signals", "other_tags")
SIZE_LIMITS = {
    **dict.fromkeys(("maxweight", "maxweightrating"), "weight"),
    **dict.fromkeys(("maxheight", "maxheight:physical"), "height"),
    **dict.fromkeys(("maxwidth", "maxwidth:physical"), "width"),
}
SURFACE_TAGS = ("surface", "smoothness", "tracktype")
_VEHICLES = "|".join(ACCESS_COLUMNS)
_RULE = re.compile(
    rf"(barrier:)?({_VEHICLES}|maxspeed|oneway|{'|'.join(SIZE_LIMITS)})"
    rf"(:({_VEHICLES}))?(:forward|:backward)?(:conditional)?"
    rf"|{'|'.join(SURFACE_TAGS)}|impassable|barrier(:locked|:bollard)?|duration|ferry|bicycle"
)

_MAIN_ROADS = ("motorway", "trunk", "primary", "secondary", "tertiary")
MAIN_CLASSES = frozenset({*_MAIN_ROADS, *(f"{road}_link" for road in _MAIN_ROADS)})
# Car parks, driveways and farm tracks.
ACCESS_CLASSES = frozenset({"service", "track"})
STREET_CLASSES = (
    MAIN_CLASSES
    | ACCESS_CLASSES
    | {"unclassified", "residential", "living_street", "road", "busway"}
)
PATH_CLASSES = frozenset(
    {"pedestrian", "footway", "path", "steps", "cycleway", "bridleway", "corridor"}
)
ROAD_CLASSES = STREET_CLASSES | PATH_CLASSES
FERRY, RIVER = "ferry", "river"  # as classes, they mark lines for `Roads.features`
NOT_ROADS = frozenset(
    {"construction", "proposed", "planned", "abandoned", "disused", "razed", "no", FERRY}
    | {"platform", "bus_stop", "elevator", "raceway", "escape", "rest_area", "services"}
    | {"bus_guideway", "via_ferrata", "demolished", "removed", "destroyed", "dismantled"}
)

DIRECTIONS = {
    **dict.fromkeys(("yes", "true", "1", "y", "ft", "f", "forward"), "yes"),
    **dict.fromkeys(("-1", "reverse", "tf", "t", "backward"), "-1"),
    **dict.fromkeys(("no", "false", "0", "n", "b", "both", "alternating"), "no"),
    "reversible": "reversible",
}


@cache
def rule_key(name: str) -> str | None:
    """The tag that a key or column means, if it belongs in `other_tags`.

    GDAL writes `maxspeed:forward` as `maxspeed_forward`.
    """
    key = name.strip().lower().replace("_", ":").replace("motor:vehicle", "motor_vehicle")
    return key if key not in PLAIN_TAGS and _RULE.fullmatch(key) else None


def packed_rules(tags: Mapping[str, str]) -> str:
    """The cell of `other_tags` for these tags."""
    rules = {key: value.lower() for name, value in tags.items() if (key := rule_key(name))}
    return packed(rules) if rules else ""


def tidy_attributes(raw: pd.DataFrame, source: str) -> tuple[pd.DataFrame, list[Message]]:
    """The columns of a link, and notices. Any column may be absent, and tidy input is unchanged."""
    cell, other_tags = _coded(raw, "other_tags", unpacked)

    def column(name: str, parse: Callable[[str], object] = str.lower) -> np.ndarray:
        codes, texts = _coded(raw, name, str)
        if any(name in tags for tags in other_tags):
            is_empty = np.array(texts, dtype=object)[codes] == ""
            codes = np.where(is_empty, len(texts) + cell, codes)
            texts += [tags.get(name, "") for tags in other_tags]
        values = list(map(parse, texts))
        return np.array(values, dtype=object if isinstance(values[0], str) else None)[codes]

    def speed(name: str) -> np.ndarray:
        return column(name, lambda text: speed_kmh(text.lower()))

    def flag(name: str) -> np.ndarray:
        return column(name, lambda text: text.lower() not in NEGATIVES)

    rules = np.array(list(map(packed_rules, other_tags)), dtype=object)[cell]
    if own := [name for name in raw.columns if rule_key(str(name))]:
        for name in own:
            rules += column(name, partial(_as_tag, name))
        codes, texts = pd.factorize(rules)
        rules = np.array([packed_rules(unpacked(text)) for text in texts], dtype=object)[codes]

    highway = column("highway")
    one_way_unless_stated = (highway == "motorway") | np.isin(
        column("junction"), ("roundabout", "circular")
    )
    oneway, notices = _directions(pd.Series(column("oneway")), one_way_unless_stated, source)
    tidy = {
        "name": column("name", str),
        "highway": highway,
        "oneway": oneway,
        "maxspeed": speed("maxspeed"),
        "bridge": flag("bridge"),
        "tunnel": flag("tunnel"),
        "width": column("width", length_m),
        **{name: column(name) for name in ACCESS_COLUMNS},
        "speed": speed("speed"),
        "signals": column("signals", _count),
        "other_tags": rules,
    }
    return pd.DataFrame(tidy), notices


def cell_text(value: object) -> str:
    # A column of whole numbers with gaps arrives as floats.
    whole = isinstance(value, float) and value.is_integer()
    return str(value).removesuffix(".0") if whole else str(value).strip()


def _coded(raw: pd.DataFrame, name: str, parse: Callable[[str], T]) -> tuple[np.ndarray, list[T]]:
    """Each row's position among the column's distinct values. The first is the empty one."""
    if name not in raw:
        return np.zeros(len(raw), dtype=int), [parse("")]
    codes, values = pd.factorize(raw[name])
    return codes + 1, [parse(""), *(parse(cell_text(value)) for value in values)]


def _as_tag(key: str, text: str) -> str:
    return text and packed({key: text})


def _count(text: str) -> float:
    return float(text) if re.fullmatch(r"\d+(\.\d+)?", text) else 0.0


def _directions(
    stated: pd.Series, implied: np.ndarray, source: str
) -> tuple[np.ndarray, list[Message]]:
    values = set(stated.unique())
    if values & {"t", "f"} and "b" not in values:
        raise InputError(
            "{source}: the one-way column holds T or F but no B, so it could mean true and false "
            "or to and from. Write yes, no, or -1 for against the line's direction.",
            source,
        )
    known = stated.map(DIRECTIONS)
    unknown = stated[known.isna() & (stated != "")]
    text = warning(
        "{source}: the one-way value of {roads} was not understood and was ignored ({cells})."
    )
    notices = [text.format(source, count(len(unknown), "road"), some_of(unknown))]
    return np.where(known.isna(), np.where(implied, "yes", "no"), known), notices if len(
        unknown
    ) else []
