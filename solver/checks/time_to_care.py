"""The timed triage model's minutes to care, worked out again from a plan's flows and bases."""

import bisect
import math
from collections import Counter, defaultdict
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from scipy import sparse
from scipy.optimize import linprog

from solver.checks.inputs import Inputs
from solver.checks.rules import ends, ensure
from solver.core.plan import Decision, Flow, Key

POINTS = "transfer_points"
CARE = {"red": "hospitals", "yellow": "relief_centers", "green": POINTS}
_MOMENTS = [0, 10, 25, 50, 90, 150, 240, 360, 540, 780, 1080, *(1440 * 1.5**n for n in range(13))]
_BANDS = [0, 3, 6, 10, 15, 22, *(30 * 1.5**n for n in range(60))]
_WORTH = {"red": 1e4, "yellow": 1, "green": 1}
_LATE = 0.05  # people still waiting at the horizon, from an engine's rounding error
_SKY = ("", "")
_Terms = dict[Hashable, float]  # the coefficient of each unknown; under None, a constant


@dataclass(frozen=True)
class Carrier:
    """A vehicle type that takes people."""

    id: str
    count: int
    base: str
    flies: bool
    seats: dict[str, int]
    ready: float
    handling: float


def _given(value: float, default: float) -> float:
    return default if math.isnan(value) else value


def carriers(inputs: Inputs) -> list[Carrier]:
    found = []
    for row in inputs.rows("vehicles"):
        flies, named = bool(row["flies"]), {part.strip() for part in row["carries"].split(",")}
        seats = {what: int(row["seats"]) for what in CARE if what in named or named == {""}}
        if "red" in seats:
            seats["red"] = min(seats["red"], int(_given(row["stretchers"], 2 if flies else 1)))
        handling = sum(_given(row[c], 7.5 if flies else 5) for c in ("load_min", "unload_min"))
        if any(seats.values()) and row["count"] >= 1:
            terms = row["base"], flies, seats, _given(row["ready_min"], 0), handling
            found.append(Carrier(row["id"], int(row["count"]), *terms))
    return found


class TimeToCare:
    """One scenario's queues, at their shortest for the given flows."""

    def __init__(
        self,
        inputs: Inputs,
        settings: Any,
        scenario: str,
        flows: Sequence[Flow],
        stations: Sequence[Decision],
    ) -> None:
        self._inputs, self._settings, self._scenario = inputs, settings, scenario
        self._horizon = 60 * settings.horizon_hours
        self._fleet = [each for each in carriers(inputs) if each.ready < self._horizon]
        self._zone = self._zones()
        self._vehicles: defaultdict[tuple[str, Key], float] = defaultdict(float)
        for each in self._fleet:
            if each.flies or each.base:
                zone = _SKY if each.flies else self._zone_of_base(each.base)
                self._vehicles[each.id, zone] = each.count
            for station in stations if not each.flies else ():
                if station.item == each.id and station.site:
                    self._vehicles[each.id, self._zone[station.site]] += station.amount
        self._minutes = dict.fromkeys(CARE, 0.0)
        self._to_carry: defaultdict[tuple[str, str, Key, float], float] = defaultdict(float)
        self._to_take: defaultdict[Key, dict[str, float]] = defaultdict(lambda: defaultdict(float))
        for flow in flows:
            self._add(flow)
        self._rows: list[_Terms] = []  # each sums to at most 0
        self._most: _Terms = {}

    def _zones(self) -> dict[Key, Key]:
        """For each place, one that stands for all those joined to it by road."""
        keys = {table: self._inputs.keys(table) for table in ("areas", *CARE.values())}
        zone = {key: key for each in keys.values() for key in each}

        def head(key: Key) -> Key:
            while zone[key] != key:
                zone[key] = zone[zone[key]]
                key = zone[key]
            return key

        origins = ("areas", POINTS) if self._settings.direct_journeys else (POINTS,)
        legs = [("areas", POINTS), *((a, CARE[c]) for a in origins for c in ("red", "yellow"))]
        for starts, stops in ((keys[a], keys[b]) for a, b in legs if keys[a] and keys[b]):
            travel, _ = self._inputs.travel(starts[0], stops[0], "ambulance")
            for row, column in zip(
                *(travel.minutes(self._scenario) < math.inf).nonzero(), strict=True
            ):
                zone[head(starts[row])] = head(stops[column])
        return {key: head(key) for key in zone}

    def _zone_of_base(self, id: str) -> Key:
        for table in ("hospitals", POINTS, "relief_centers", "areas"):
            if (table, id) in self._zone:
                return self._zone[table, id]
        return Counter(self._zone[area] for area in self._inputs.keys("areas")).most_common()[0][0]

    def _appearing(self, what: str) -> list[tuple[float, float]]:
        """Shares of the class, each with the mean of its exponential delay."""
        s = self._settings
        if s.appear == "at-once":
            return []
        trapped = s.trapped_share * (what != "green")
        return [(trapped, s.trapped_hours * 60), (1 - trapped, s.found_hours * 60)]

    def _able(self, what: str, zone: Key) -> list[Carrier]:
        return [v for v in self._fleet if v.seats.get(what) and v.flies == (zone == _SKY)]

    def _add(self, flow: Flow) -> None:
        (origin, end), what, carried = ends(flow), flow.what, flow.amount
        zone, stage = _SKY if flow.by == "air" else self._zone[origin], "onward"
        self._minutes[what] += flow.amount * flow.minutes
        self._to_take[end][what] += flow.amount
        if origin[0] == "areas":
            stage = "direct" if end[0] == CARE[what] else "feeder"
            carried *= 1 - getattr(self._settings, f"own_transport_{what}")
            self._minutes[what] += flow.amount * sum(n * mean for n, mean in self._appearing(what))
        if not carried:
            return
        ensure(bool(able := self._able(what, zone)), f"no vehicle takes {what}s from {origin[1]}")
        handling = sum(v.count * v.handling for v in able) / sum(v.count for v in able)
        self._minutes[what] += carried * handling
        above = bisect.bisect_right(_BANDS, flow.minutes)
        short, long = _BANDS[above - 1 : above + 1]
        self._to_carry[what, stage, zone, short] += carried * (long - flow.minutes) / (long - short)
        self._to_carry[what, stage, zone, long] += carried * (flow.minutes - short) / (long - short)

    def by_class(self) -> dict[str, float]:
        """Person-minutes, with the reds served first. Everyone must be in care by the horizon."""
        moments = [*(each for each in _MOMENTS if each < self._horizon), self._horizon]
        for moment in moments:
            self._state(moment)
        waiting = self._least({("waiting", c, t): _WORTH[c] for c in CARE for t in moments})
        minutes = dict(self._minutes)
        for what in CARE:
            queue = [waiting["waiting", what, moment] for moment in moments]
            ensure(queue[-1] < _LATE, f"{queue[-1]:g} {what}s are not in care by the horizon")
            for n in range(len(moments) - 1):
                minutes[what] += (queue[n] + queue[n + 1]) / 2 * (moments[n + 1] - moments[n])
        return minutes

    def _state(self, now: float) -> None:
        come = {
            what: 1 - sum(n * math.exp(-now / mean) for n, mean in self._appearing(what))
            for what in CARE
        }
        come = come if now < self._horizon else dict.fromkeys(CARE, 1)
        queues: defaultdict[tuple[str, str], _Terms] = defaultdict(dict)
        busy: defaultdict[tuple[str, Key], _Terms] = defaultdict(dict)
        working = {}
        for job, people in self._to_carry.items():
            what, stage, zone, minutes = job
            row: _Terms = {None: come[what] * people, (job, now): -1}
            queues[what, stage][job, now] = 1
            for v in self._able(what, zone):
                row[job, now, v.id] = -1
                busy[v.id, zone][job, now, v.id] = max(2 * minutes + v.handling, 1) / v.seats[what]
                working[v.id] = self._settings.availability * max(now - v.ready, 0)
            self._rows.append(row)
        for (id, zone), row in busy.items():
            self._rows.append(row | {None: -working[id] * self._vehicles[id, zone]})
        for site, loads in self._to_take.items():
            row = {None: max(sum(come[c] * n for c, n in loads.items()) - self._room(site, now), 0)}
            for what, people in loads.items():
                row[site, what, now], self._most[site, what, now] = -1, come[what] * people
                queues[what, "care" if site[0] == CARE[what] else "sorting"][site, what, now] = 1
            self._rows.append(row)
        for what in CARE:
            for cut in ("feeder", "sorting", "onward"):
                terms = queues[what, "direct"] | queues[what, cut]
                self._rows.append(terms | {("waiting", what, now): -1})
            self._rows.append(queues[what, "care"] | {("waiting", what, now): -1})

    def _room(self, site: Key, now: float) -> float:
        """How many the site can have taken in."""
        row, s = self._inputs.places[site], self._settings
        estimate = {
            POINTS: 60 * s.triage_teams / s.triage_min,
            "hospitals": s.intake_share * _given(row["capacity"], math.inf),
        }.get(site[0], math.inf)
        rate, left = (
            _given(row["patients_per_hour"], estimate),
            1 - self._inputs.lost(site, self._scenario),
        )
        minutes = now - _given(row["ready_min"], 0)
        if minutes < 0 or not left:
            return 0
        return rate if rate == math.inf else rate * left * minutes / 60

    def _least(self, cost: Mapping[Any, float]) -> dict[Hashable, float]:
        names = dict.fromkeys(name for row in self._rows for name in row if name is not None)
        column = {name: n for n, name in enumerate(names)}
        entries = [
            (value, n, column[name])
            for n, row in enumerate(self._rows)
            for name, value in row.items()
            if name is not None
        ]
        values, *cells = zip(*entries, strict=True)
        result = linprog(
            [cost.get(name, 0) for name in column],
            sparse.csr_array((values, tuple(cells))),
            [-row.get(None, 0) for row in self._rows],
            bounds=[(0, self._most.get(name)) for name in column],
        )
        ensure(result.success, f"its queues could not be worked out ({result.message})")
        return dict(zip(column, result.x.tolist(), strict=True))
