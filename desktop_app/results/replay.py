"""One run of a plan as it stands at any minute: its vehicles, queues, beds and totals."""

import math
from bisect import bisect_right
from collections.abc import Iterable, Mapping
from operator import itemgetter
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from solver.simulation.engine import URGENCY
from solver.simulation.outcomes import Run

# "waiting" is everyone who has appeared and is not yet in care, as in the clock's curves. The five
# after it are its parts. "transfer" is a part of "in_care": those who worsen, until they are moved.
STATES = (
    *("unseen", "waiting", "vehicle", "travelling", "triage", "intake", "left"),
    *("in_care", "transfer"),
)
EMPTY = -1
_SAMPLES = 200


class Way:
    """A line in degrees, along which a trip goes at an even pace."""

    def __init__(self, lonlat: ArrayLike) -> None:
        self._spots = np.asarray(lonlat, float) @ np.array([1, 1j])
        steps = np.diff(self._spots)
        narrowing = math.cos(math.radians(self._spots[0].imag))
        self._along = np.append(0, np.hypot(steps.real * narrowing, steps.imag).cumsum())

    def behind(self, share: float, degrees: float) -> np.ndarray:
        """The last stretch driven when that share of the way is done. It ends at the vehicle."""
        end = share * self._along[-1]
        ends = max(end - degrees, 0), end
        first, last = np.interp(ends, self._along, self._spots)
        spots = np.r_[first, self._spots[slice(*self._along.searchsorted(ends))], last]
        return np.column_stack([spots.real, spots.imag])


class Moving(NamedTuple):
    way: Way
    share: float  # of the way
    load: int  # a class by its place in `Replay.classes`, or EMPTY
    flies: bool


class Standing(NamedTuple):
    place: int
    load: int
    flies: bool


class Moment(NamedTuple):
    vehicles: list[Moving | Standing]
    queues: np.ndarray  # people, by place and class
    beds_taken: np.ndarray  # by place
    totals: dict[str, np.ndarray]  # people by class, for each of STATES


class _Spells:
    """Counts of people in a grid. Each is in one cell from a time until just before another."""

    def __init__(self, shape: tuple[int, int], spells: Iterable[tuple[int, int, float, float]]):
        rows, columns, self._since, self._until = np.reshape(list(spells), (-1, 4)).T.copy()
        self._shape, self._cells = shape, (rows * shape[1] + columns).astype(int)

    def at(self, minutes: float) -> np.ndarray:
        cells = self._cells[(self._since <= minutes) & (minutes < self._until)]
        return np.bincount(cells, minlength=math.prod(self._shape)).reshape(self._shape)


class Replay:
    """Places go by their number in the run. A trip without `streets` goes straight."""

    def __init__(
        self, run: Run, lonlat: np.ndarray, streets: Mapping[tuple[int, int], np.ndarray]
    ) -> None:
        stage, log = run.stage, run.log
        self.places, self.lonlat = stage.places, lonlat
        self.beds = np.floor([stage.beds(key) for key in self.places])
        present = {run.people[n].what for n in (*log.in_care, *log.left)}
        self.classes = [what for what in URGENCY if what in present]
        self.fleet, self.sites = stage.world.vehicles, list(stage.world.stations)
        self._class = {what: n for n, what in enumerate(self.classes)}
        self._follow_people(run)
        self._follow_vehicles(run, streets)
        times = [when for _, when in log.in_care.values()] + [wait.since for wait in log.waits]
        self.end = max(times, default=0.0)  # after which nothing changes
        # Closer together at first, when queues are at their longest.
        samples = self.end * np.linspace(0, 1, _SAMPLES) ** 2
        self.long_queue = int(max(self._queues.at(t).sum(axis=1).max() for t in samples))

    def at(self, minutes: float) -> Moment:
        totals = dict(zip(STATES, self._totals.at(minutes), strict=True))
        queueing = sum(totals[state] for state in ("vehicle", "triage", "intake", "left"))
        totals["travelling"] = totals["waiting"] - queueing
        vehicles = [self._vehicle(n, minutes) for n in range(len(self.fleet))]
        return Moment(vehicles, self._queues.at(minutes), self._beds.at(minutes)[:, 0], totals)

    def _follow_people(self, run: Run) -> None:
        log, people, never = run.log, run.people, math.inf
        what = {n: self._class[people[n].what] for n in (*log.in_care, *log.left)}
        cared = dict.fromkeys(log.left, never) | {n: when for n, (_, when) in log.in_care.items()}
        states = []
        for n, when in cared.items():
            if not run.is_transfer(n):
                appears, worse = people[n].appears, people[n].worsens_into
                spans = {"unseen": (0, appears), "waiting": (appears, when)}
                spans["in_care"] = when, never
                if worse in cared:
                    spans["transfer"] = when, cared[worse]
                states += [(STATES.index(state), what[n], *span) for state, span in spans.items()]
        for n, _, awaited, since, until in log.waits:
            if not run.is_transfer(n):
                row = STATES.index("left" if until == never else awaited)
                states.append((row, what[n], since, until))
        places, classes = len(self.places), len(self.classes)
        self._totals = _Spells((len(STATES), classes), states)
        waits = ((wait.place, what[wait.person], wait.since, wait.until) for wait in log.waits)
        self._queues = _Spells((places, classes), waits)
        # As in the engine, greens take no bed, and no bed is freed.
        lying = (at for n, at in log.in_care.items() if people[n].what != "green")
        self._beds = _Spells((places, 1), ((place, 0, when, never) for place, when in lying))

    def _follow_vehicles(self, run: Run, streets: Mapping[tuple[int, int], np.ndarray]) -> None:
        self._trips: list[list[tuple[float, float, Way, int, int]]] = [[] for _ in self.fleet]
        ways: dict[tuple[int, int, bool], Way] = {}
        for vehicle, origin, end, aboard, departs, arrives in run.log.trips:
            flies = self.fleet[vehicle].type.flies
            if (key := (origin, end, flies)) not in ways:
                line = None if flies else streets.get((origin, end))
                ways[key] = Way(self.lonlat[[origin, end]] if line is None else line)
            load = self._class[run.people[aboard[0]].what] if aboard else EMPTY
            self._trips[vehicle].append((departs, arrives, ways[key], end, load))

    def _vehicle(self, number: int, minutes: float) -> Moving | Standing:
        (type, base), trips = self.fleet[number], self._trips[number]
        if not (begun := bisect_right(trips, minutes, key=itemgetter(0))):
            return Standing(base, EMPTY, type.flies)
        departs, arrives, way, end, load = trips[begun - 1]
        if minutes < arrives:
            return Moving(way, (minutes - departs) / (arrives - departs), load, type.flies)
        return Standing(end, load if minutes < arrives + type.unload_min else EMPTY, type.flies)
