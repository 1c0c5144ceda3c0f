"""What stops or slows one kind of traveller on each link, in each direction.

Conditional restrictions, such as `no @ (Mo-Fr 07:00-19:00)`, are judged by the hours planned for.
"""

import operator
import re
from collections.abc import Iterable, Iterator, Mapping
from datetime import date
from enum import IntEnum
from functools import lru_cache
from typing import NamedTuple

import numpy as np
import pandas as pd

from geo.osm_tags import NEGATIVES, length_m, speed_kmh, unpacked, weight_t
from geo.roads.tags import (
    ACCESS_COLUMNS,
    DIRECTIONS,
    MAIN_CLASSES,
    NOT_ROADS,
    ROAD_CLASSES,
    SIZE_LIMITS,
    SURFACE_TAGS,
)
from geo.routing.profiles import Profile
from geo.routing.traffic import HOURS, Hours

_CLAUSE = re.compile(r"([^@;]+?)\s*@\s*(\([^)]*\)|[^;]*)")
_SPAN = re.compile(r"(\d{1,2}):(\d\d)\s*-\s*(\d{1,2}):(\d\d)")
_MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
_DATE = re.compile(rf"(\d{{4}})\s+({'|'.join(_MONTHS)})\b.*?(?=\d{{4}}|$)")
_CALENDAR = re.compile(
    rf"\b(mo|tu|we|th|fr|sa|su|ph|sh|{'|'.join(_MONTHS)}|winter|summer|sunrise|sunset|dawn|dusk)\b"
)
_COMPARISONS = {">": operator.gt, ">=": operator.ge, "<": operator.lt, "<=": operator.le}
_DAY = 24 * 60

# Barriers that open, or stand open, unless their own tags say otherwise. Any other stops a vehicle.
_OPENING = frozenset(
    {"gate", "lift_gate", "swing_gate", "sliding_gate", "hampshire_gate", "bump_gate"}
    | {"toll_booth", "border_control", "checkpoint", "cattle_grid", "entrance", "sally_port"}
    | {"height_restrictor", "arch", "kerb", "no"}
)
_STOPPING_WALKERS = frozenset({"wall", "fence", "hedge", "retaining_wall"})
_AGAINST = {"forward": ("-1", "reversible"), "backward": ("yes", "reversible")}
_BARRIER = "barrier:"


class Stop(IntEnum):
    """Why a link may not be travelled. Where several apply, the highest is named."""

    NONE = 0
    ONE_WAY = 1
    PRIVATE = 2  # by its owner's word alone
    ACCESS = 3
    BARRIER = 4
    SIZE = 5
    SURFACE = 6
    CLASS = 7


class Passage(NamedTuple):
    """Arrays of shape (links, 2), forward and backward, or one value for each link."""

    speed_kmh: np.ndarray  # 0 where stopped
    stop: np.ndarray
    is_assumed: np.ndarray  # nothing but its class gives it a speed
    is_doubtful: np.ndarray  # it has a rule whose condition could not be judged


def passage(links: pd.DataFrame, profile: Profile) -> Passage:
    """The speeds and stops of links with the columns of `tidy_attributes`."""
    # The rules are read once for each different set of tags.
    tagged = links[["oneway", *ACCESS_COLUMNS, "other_tags"]]
    kind = tagged.groupby(list(tagged.columns), sort=False).ngroup().to_numpy()
    distinct = tagged.iloc[np.unique(kind, return_index=True)[1]].to_numpy()
    kinds = [dict(zip(tagged.columns, row, strict=True)) for row in distinct]
    readings = [
        [Reading(row | unpacked(row["other_tags"]), profile, way).summary() for way in _AGAINST]
        for row in kinds
    ]
    stop, own_limit, has_plain_limit, ceiling, is_doubtful = np.array(readings)[kind].T

    highway = links["highway"]
    by_class = dict.fromkeys(ROAD_CLASSES | NOT_ROADS, 0.0) | profile.speeds_kmh
    usual = highway.map(by_class).fillna(profile.default_speed_kmh).to_numpy(float)
    stop = np.where(usual > 0, stop, Stop.CLASS)
    stop = np.where(links["width"].to_numpy() < profile.width_m, np.maximum(stop, Stop.SIZE), stop)

    speed, is_assumed = np.tile(usual, (2, 1)), np.zeros(len(links), dtype=bool)
    if profile.use_speed_limits:
        plain_limit, measured = links["maxspeed"].to_numpy(float), links["speed"].to_numpy(float)
        has_class = highway.isin(by_class).to_numpy()
        is_set = highway.where(has_class, "").isin(profile.set_classes).to_numpy()
        may_rise = (highway.isin(MAIN_CLASSES).to_numpy() | ~has_class) & ~is_set
        # Without its plain limit, a road is no quicker than its class while that limit is unknown.
        limit = np.fmin(own_limit, np.where(has_plain_limit, plain_limit, np.nan))
        is_unknown = np.isnan(limit) | (has_plain_limit.astype(bool) & np.isnan(plain_limit))
        speed = np.where(may_rise & ~is_unknown, limit, usual)
        speed = np.where(is_set, np.fmin(measured, usual), np.where(measured > 0, measured, speed))
        speed = np.fmin(speed, limit)
        is_assumed = np.isnan(limit).all(axis=0) & np.isnan(measured)
    speed = np.minimum(np.minimum(speed, ceiling), profile.top_speed_kmh)
    speed = np.where(stop == Stop.NONE, speed, 0.0)
    return Passage(speed.T, stop.T.astype(np.int8), is_assumed, is_doubtful.any(axis=0))


class Reading:
    """One set of tags, as one traveller finds them in one direction.

    Where a rule changes within the hours planned for, its strictest value holds.
    """

    def __init__(self, tags: Mapping[str, str], profile: Profile, direction: str) -> None:
        self._tags, self._profile, self._direction = tags, profile, direction
        sizes = profile.weight_t, profile.height_m, profile.width_m
        self._sizes = dict(zip(("weight", "height", "width"), sizes, strict=True))
        self._is_doubtful = False

    def summary(self) -> tuple[Stop, float, bool, float, bool]:
        """The stop, any limit, whether `maxspeed` counts too, the surface's speed, any doubt."""
        limits = self._values("maxspeed")
        own_limit = np.fmin.reduce([speed_kmh(limit) for limit in limits])
        ceiling = self._surface_kmh()
        stop = max(self.stop(), Stop.NONE if ceiling else Stop.SURFACE)
        return stop, own_limit, "" in limits, ceiling, self._is_doubtful

    def stop(self) -> Stop:
        oneways = {DIRECTIONS.get(value) for value in self._values("oneway")}
        is_against = self._profile.obey_oneway and oneways & set(_AGAINST[self._direction])
        stop = max(self._access(""), self._size(""), Stop.ONE_WAY if is_against else Stop.NONE)
        if barrier := self._tags.get("barrier"):
            stop = max(stop, self._barrier(barrier), self._size(_BARRIER))
        return stop

    def permissions(self, prefix: str = "") -> list[str]:
        """The values of the access tag that decides. An empty one means that none does."""
        return self._in_force(
            f"{prefix}{vehicle}{way}"
            for vehicle in self._profile.access_tags
            for way in (f":{self._direction}", "")
        )

    def _access(self, prefix: str) -> Stop:
        barring = [
            value
            for value in self.permissions(prefix)
            if all(part.strip() in self._profile.barred_values for part in value.split(";"))
        ]
        if not barring:
            return Stop.NONE
        return Stop.PRIVATE if set(barring) == {"private"} else Stop.ACCESS

    def _barrier(self, kind: str) -> Stop:
        access, tags = self._access(_BARRIER), self._tags
        if self._profile.weight_t:
            opens = kind in _OPENING or tags.get("barrier:bollard") == "rising"
        else:
            opens = kind not in _STOPPING_WALKERS
        opens &= tags.get("barrier:locked", "") in NEGATIVES
        if access == Stop.PRIVATE and opens:
            return access
        is_let_through = not access and (opens or "" not in self.permissions(_BARRIER))
        return Stop.NONE if is_let_through else Stop.BARRIER

    def _size(self, prefix: str) -> Stop:
        for key, size in SIZE_LIMITS.items():
            parse = weight_t if size == "weight" else length_m
            parts = (part for value in self._values(prefix + key) for part in value.split(";"))
            if any(parse(part.strip()) < self._sizes[size] for part in parts if part):
                return Stop.SIZE
        return Stop.NONE

    def _surface_kmh(self) -> float:
        values = [part for key in SURFACE_TAGS for part in self._tags.get(key, "").split(";")]
        values += ["impassable"] * (self._tags.get("impassable", "") not in NEGATIVES)
        return min(self._profile.surface_kmh.get(value.strip(), np.inf) for value in values)

    def _values(self, key: str) -> list[str]:
        return self._in_force(_by_vehicle(key, self._profile.access_tags, self._direction))

    def _in_force(self, keys: Iterable[str]) -> list[str]:
        """Every value that may hold, from the most specific key on. Empty text is the default."""
        values = []
        for key in keys:
            if conditional := self._tags.get(f"{key}:conditional"):
                hours = HOURS[self._profile.traffic]
                # In OSM the last clause that holds wins.
                for value, holds in list(clauses(conditional, hours, self._sizes))[::-1]:
                    self._is_doubtful |= holds == Holds.UNKNOWN
                    values += [value] * (holds >= Holds.SOMETIMES)
                    if holds == Holds.ALWAYS:
                        return values
            if plain := self._tags.get(key):
                return [*values, plain]
        return [*values, ""]


@lru_cache(256)
def _by_vehicle(key: str, vehicles: tuple[str, ...], direction: str) -> tuple[str, ...]:
    qualified = (*(f"{key}:{vehicle}" for vehicle in vehicles), key)
    return tuple(f"{each}{way}" for each in qualified for way in (f":{direction}", ""))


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
