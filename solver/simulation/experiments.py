"""One scenario played again with other vehicles or rates, and the same people each time.

These are common random numbers, so a difference comes from the change alone.
"""

import math
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from statistics import median_high

from solver.core.plan import Key
from solver.core.response import VehicleType
from solver.simulation import engine
from solver.simulation.engine import Station, World
from solver.simulation.fleet import MOST_VEHICLES
from solver.simulation.outcomes import Run, by_when
from solver.simulation.stage import Stage

SHARE = 0.9


class Experiments:
    """Measures when nine in ten of the most urgent class are in care.

    If the plan itself leaves over a tenth of them out, that is nine in ten of the rest.
    """

    def __init__(self, stage: Stage, tick: Callable[[], None]) -> None:
        self.stage, self._tick = stage, tick
        self._draws = [stage.people(run) for run in range(stage.settings.runs)]
        self._first = self._run(stage.world, self._draws[0])
        (self.what, _), times = next(iter(self._first.times.items()))
        self.people = len(times)
        own = [
            each for each in self._draws[0] if each.what == self.what and each.appears < math.inf
        ]
        self.unplaced = sum(not each.has_a_place for each in own)
        self.is_of_the_placed = self.unplaced > (1 - SHARE) * self.people + 1e-9
        fitting = [t for t in stage.script.fleet.types if not t.flies and self.what in t.seats]
        # The type that more ambulances would be of.
        self.ambulance = max(fitting, key=lambda each: each.count or 0, default=None)
        self.ample = min(len(self._draws[0]), MOST_VEHICLES)
        self.by_count: dict[int, float] = {}  # the minutes with each number of ambulances tried

    def minutes(self, world: World) -> float:
        """In the middle run. Infinite if they never are."""
        share = SHARE * (1 - self.is_of_the_placed * self.unplaced / self.people)
        runs = (self._run(world, people).times[self.what, False] for people in self._draws)
        return median_high(by_when(times, share) for times in runs)

    def with_ambulances(self, n: int) -> float:
        if n not in self.by_count:
            world = self._counting(lambda each: n if each is self.ambulance else each.count)
            self.by_count[n] = self.minutes(world)
        return self.by_count[n]

    def fewest_ambulances(self, target: float) -> int | None:
        """A number that meets the target while one fewer does not. None if none that is tried does.

        More can be worse, as they bring others to the same queue sooner. So the fleet is doubled
        until there is one for everybody, and halved, before a bisection.
        """
        now = max((self.ambulance and self.ambulance.count) or 0, 1)
        ladder = [now << n for n in range((self.ample // now).bit_length())] + [
            self.ample,
            now // 2,
        ]
        meets = next((n for n in ladder if self.with_ambulances(n) <= target), None)
        if meets is None:
            return None
        fails = max((n for n in ladder[: ladder.index(meets)] if n < meets), default=-1)
        while meets - fails > 1:
            middle = (fails + meets) // 2
            if self.with_ambulances(middle) <= target:
                meets = middle
            else:
                fails = middle
        return meets

    def without_waiting(self, *awaited: engine.Awaited) -> World:
        world = self._counting(lambda _: self.ample) if "vehicle" in awaited else self.stage.world
        at_once = {
            place: replace(station, minutes=float)
            for place, station in world.stations.items()
            if ("triage" if station.sorts else "intake") in awaited
        }
        return replace(world, stations={**world.stations, **at_once})

    def busiest_point(self) -> Key | None:
        """The transfer point at which the class waits longest, in all."""
        waited: Counter[int] = Counter()
        for wait in self._first.log.waits:
            is_urgent = self._first.people[wait.person].what == self.what
            if wait.awaited == "triage" and is_urgent and wait.until < math.inf:
                waited[wait.place] += round(wait.until - wait.since)
        return self.stage.places[waited.most_common(1)[0][0]] if waited else None

    def with_a_team_at(self, point: Key) -> World:
        world, place = self.stage.world, self.stage.number[point]
        teams = world.stations[place].servers + 1
        rate = self.stage.rate(point) + 60 / self.stage.settings.triage_min
        faster = replace(
            world.stations[place], servers=teams, minutes=partial(float, 60 * teams / rate)
        )
        return replace(world, stations={**world.stations, place: faster})

    def with_intake(self, factor: float) -> World:
        def faster(station: Station) -> Station:
            return replace(station, minutes=partial(float, station.minutes() / factor))

        stations = {n: s if s.sorts else faster(s) for n, s in self.stage.world.stations.items()}
        return replace(self.stage.world, stations=stations)

    def _counting(self, count: Callable[[VehicleType], int | None]) -> World:
        types = [replace(each, count=count(each)) for each in self.stage.script.fleet.types]
        return replace(self.stage.world, vehicles=self.stage.vehicles(types))

    def _run(self, world: World, people: Sequence[engine.Person]) -> Run:
        self._tick()
        return Run(self.stage, people, engine.run(world, people))
