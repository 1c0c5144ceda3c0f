"""Playing every scenario several times, and summing the runs up."""

import math
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from statistics import median_high, median_low

import numpy as np

from solver.core.clock import Care, Clock, Curve, Spread, Stranded
from solver.core.garbage import collection_paused
from solver.core.matrix_model import Vector
from solver.core.plan import Plan
from solver.simulation import engine
from solver.simulation.assumptions import assumptions
from solver.simulation.engine import URGENCY, Log, Person
from solver.simulation.stage import Script, Stage

_HANDLING_MIN = 10
_STEPS_MIN = (1, 2, 5, 10, 15, 30, 60)
_MOST_STEPS = 200


@dataclass(frozen=True)
class Run:
    """One playing of one scenario."""

    stage: Stage
    people: Sequence[Person]
    log: Log

    @classmethod
    @collection_paused()
    def of(cls, stage: Stage, number: int = 0) -> "Run":
        people = stage.people(number)
        return cls(stage, people, engine.run(stage.world, people))

    def is_transfer(self, person: int) -> bool:
        return self.people[person].appears == math.inf

    @cached_property
    def times(self) -> dict[tuple[str, bool], Vector]:
        """Minutes to care in order, by class and whether they are transfers. Never is infinite."""
        times = defaultdict(list)
        ends = {n: when for n, (_, when) in self.log.in_care.items()}
        for number, when in (ends | dict.fromkeys(self.log.left, math.inf)).items():
            times[self.people[number].what, self.is_transfer(number)].append(when)
        keys = sorted(times, key=lambda key: URGENCY.index(key[0]))
        return {key: np.sort(times[key]) for key in keys}

    def stranded(self) -> Iterator[Stranded]:
        counts = Counter(
            (place, self.people[n].what, why, self.is_transfer(n))
            for n, (place, why) in self.log.left.items()
        )
        for (place, what, why, is_transfer), people in counts.most_common():
            at = self.stage.places[place]
            yield Stranded(self.stage.scenario, *at, what, people, why, is_transfer)

    def curves(self) -> Iterator[Curve]:
        own = {what: times for (what, is_transfer), times in self.times.items() if not is_transfer}
        appears = {
            what: np.sort([p.appears for p in self.people if p.what == what]) for what in own
        }
        last = max(
            (t[np.isfinite(t)].max(initial=0) for t in (*own.values(), *appears.values())),
            default=0,
        )
        fitting = (step for step in _STEPS_MIN if step * _MOST_STEPS >= last)
        step = next(fitting, 60 * math.ceil(last / 60 / _MOST_STEPS))
        ticks = step * np.arange(math.ceil(last / step) + 1)
        for what, times in own.items():
            come, cared_for = (each.searchsorted(ticks, "right") for each in (appears[what], times))
            waiting = tuple((come - cared_for).tolist())
            yield Curve(self.stage.scenario, what, step, waiting, tuple(cared_for.tolist()))


def by_when(times: Vector, share: float) -> float:
    """The time by which that share of the people is in care."""
    return float(times[math.ceil(share * len(times) - 1e-9) - 1]) if len(times) else math.inf


def play(script: Script, tick: Callable[[], None] = lambda: None) -> Clock:
    """`tick` is called before each run, and may raise to cancel."""
    care: dict[bool, list[Care]] = {False: [], True: []}
    stranded: list[Stranded] = []
    curves: list[Curve] = []
    notices = [*script.fleet.notices]
    for stage in script.stages():
        times = defaultdict(list)
        for number in range(script.settings.runs):
            tick()
            run = Run.of(stage, number)
            for key, own in run.times.items():
                times[key].append(own)
            if number == 0:
                stranded += run.stranded()
                curves += run.curves()
        for (what, is_transfer), runs in times.items():
            care[is_transfer].append(_care(stage.scenario, what, runs))
        notices += stage.notices
    return Clock(
        ambulance_hours(script.plan),
        settings=script.settings.model_dump(mode="json"),
        care=tuple(care[False]),
        transfers=tuple(care[True]),
        stranded=tuple(stranded),
        curves=tuple(curves),
        notices=tuple(dict.fromkeys([*notices, *assumptions(script)])),
    )


def ambulance_hours(plan: Plan) -> dict[str, float]:
    """With one person a trip, an empty return, and the usual handling."""
    hours = dict.fromkeys(plan.scenarios or [""], 0.0)
    for flow in plan.casualty_flows:
        if flow.by != "air":
            hours[flow.scenario] += flow.amount * (2 * flow.minutes + _HANDLING_MIN) / 60
    return hours


def _care(scenario: str, what: str, runs: Sequence[Vector]) -> Care:
    """Of an even number of runs, the worse of the middle two stands for them."""

    def spread(share: float) -> Spread:
        each = [by_when(times, share) for times in runs]
        return Spread(*map(_or_never, (median_high(each), min(each), max(each))))

    served = [times[np.isfinite(times)] for times in runs]
    last, p90 = (median_high(by_when(each, share) for each in served) for share in (1, 0.9))
    mean = np.concatenate(served).mean() if any(map(len, served)) else math.inf
    people, in_care = median_low(map(len, runs)), median_low(map(len, served))
    spreads = spread(0.5), spread(0.9), spread(1)
    return Care(scenario, what, people, in_care, *spreads, *map(_or_never, (last, p90, mean)))


def _or_never(minutes: float) -> float | None:
    return float(minutes) if minutes < math.inf else None
