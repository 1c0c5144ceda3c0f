"""The stress test: Monte Carlo simulation of the plan under sampled disasters.

The first-stage decisions stay fixed, and the recourse problem is solved for each sample. The
start and the mean of the "worst tenth" are the sample's 90% value at risk and conditional value at
risk (Rockafellar and Uryasev, 2000).
"""

import math
import os
import pickle
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial
from pathlib import Path
from typing import NamedTuple, TypeVar

import numpy as np

from desktop_app.analysis.metrics import (
    MOST_NAMED,
    STATUSES,
    Metric,
    Metrics,
    bars,
    cell,
    is_people,
    titled,
)
from desktop_app.analysis.run import (
    NOT_FUZZY,
    AnalysisRun,
    area_shapes,
    hours_setting,
    required_plan,
)
from desktop_app.hazards.sampling import GIVEN, DisasterSampler, SamplingSettings
from desktop_app.plugins.kinds import Context, Outcome
from desktop_app.project.chart import Mark, histogram
from desktop_app.project.project import Project
from desktop_app.project.study import Findings
from desktop_app.project.tables import TABLES
from desktop_app.registry import Registry
from desktop_app.workflow.plans.planning import ProblemBuilder
from desktop_app.workflow.plans.simulating import Player
from resources.messages import listed, msg, quantity, warning
from solver.analysis.areas import Fate, expected_fates
from solver.analysis.changes import serving_most
from solver.core.errors import SolveError
from solver.core.model import Model
from solver.core.plan import Plan, Sheet
from solver.core.settings import Settings, setting
from solver.processes.child import Send
from solver.processes.scratch import scratch_folder
from solver.processes.supervision import ChildCrashed, children_doing
from solver.simulation.assumptions import assumptions as clock_assumptions

Item = TypeVar("Item")
Answer = TypeVar("Answer")
_MOST_ON_WINDOWS = 61


def available_cores() -> int:
    usable = getattr(os, "sched_getaffinity", None)
    return min(len(usable(0)) if usable else os.cpu_count() or 1, _MOST_ON_WINDOWS)


def in_order(
    work: Callable[[Item], Answer], items: Sequence[Item], cores: int, tick: Callable[[int], None]
) -> Iterator[Answer]:
    """The answer of `work` to each item, in the items' order.

    `work` must pickle. `tick` is given the number done, and may raise to cancel.
    """
    if cores == 1:
        for done, item in enumerate(items):
            tick(done)
            yield work(item)
        return
    answers: dict[int, Answer] = {}
    with scratch_folder() as claims:
        share = partial(_work_through, pickle.dumps(work), items, claims)  # pickled once for all
        try:
            with children_doing(share, cores) as arrived:
                for done in range(len(items)):
                    tick(done)
                    while done not in answers:
                        answers.update(arrived())
                        tick(done)
                    yield answers.pop(done)
        except ChildCrashed:
            raise SolveError(
                "A worker process crashed, perhaps for lack of memory. Try fewer cores."
            ) from None


def _work_through(pickled: bytes, items: Sequence[object], claims: Path, send: Send) -> None:
    """Answers each item that no other child has claimed, on the channel of its number."""
    work = pickle.loads(pickled)
    for number, item in enumerate(items):
        try:
            (claims / str(number)).mkdir()  # atomic: it succeeds for one child only
        except FileExistsError:
            continue
        send(number, work(item))


_BAND_TOPS = (0, 10, 25, 50)  # percent of the disasters
_BANDS = (
    msg("Always served"),
    msg("Short in up to 10%"),
    msg("Short in up to 25%"),
    msg("Short in up to 50%"),
    msg("Short in most disasters"),
)
_OFTEN = msg("Disasters with someone unserved (%)")
_METHOD = msg(
    "The plan's sites stay as they are, and each disaster is routed as well as it can be, with "
    "full knowledge of it. A real response would do worse."
)
_FAILED = warning(
    "In {failed:,} of {total:,} disasters no plan was found within the limits. The figures leave "
    "those out."
)
_LATE = warning("In {late:,} disasters, time ran out before the routing was proven best.")
_SPREAD = msg(
    "{figure}: {median} in the middle disaster, {tenth} on average in the worst tenth, and {worst} "
    "in the worst."
)


class _Draws(Settings):
    draws: int = setting(200, "Disasters", "How many to draw.", unit="disasters", ge=10, le=100_000)
    seed: int = setting(1, "Seed", "The same seed draws the same disasters.", advanced=True, ge=0)
    cores: int | None = setting(
        None, "Cores", "How many to work on. Empty: all.", unit="cores", advanced=True, ge=1, le=61
    )
    hours_to_care: bool = hours_setting()


class StressSettings(SamplingSettings, _Draws):
    """How many disasters to draw, and how they vary. Forms list the last base's fields first."""


class Draw(NamedTuple):
    """How the plan fared in one sampled disaster."""

    scenario: str  # the one it was drawn from
    plan: Plan  # its figures and objectives alone
    fates: dict[str, Fate]  # by area id


@dataclass(frozen=True)
class Simulation:
    """Everything that a worker needs. A draw depends on its seed and on nothing before it."""

    project: Project
    plan: Plan
    models: tuple[Model, ...]
    overrides: Mapping[str, object]
    settings: StressSettings

    def run(self, progress: Callable[[str], None]) -> Iterator[Draw]:
        count = self.settings.draws
        seeds = np.random.SeedSequence(self.settings.seed).generate_state(count, np.uint64).tolist()
        cores = min(self.settings.cores or available_cores(), count)
        lean = replace(self, project=replace(self.project, plans=(), studies=()))
        doing = msg("Disaster {number} of {total}", total=count)
        return in_order(lean, seeds, cores, lambda done: progress(doing.format(done + 1)))

    def __call__(self, seed: int) -> Draw:
        project = self._sampler.draw(seed)
        case = ProblemBuilder(project, self._registry, self.overrides).case
        plan = serving_most(case.holding(self.plan)).route()
        if self.settings.hours_to_care and plan.found and plan.casualty_flows:
            played = {"runs": 1, "seed": seed}
            plan = Player(project, plan, case.settings.model_dump(mode="json"), played).timed()
        figures = replace(plan, flows=(), unserved=(), use=(), sheets=(), notices=())
        id = project.table("scenarios")["id"].iloc[0]
        return Draw(
            id if "scenarios" in self.project.tables else GIVEN, figures, expected_fates(plan)
        )

    @cached_property
    def _sampler(self) -> DisasterSampler:
        return DisasterSampler(
            self.project, self.settings, self._registry.model(self.plan.model).tables
        )

    @cached_property
    def _registry(self) -> Registry:
        registry = Registry()
        for model in self.models:
            registry.add(model)
        TABLES.update({table.name: table for table in registry.tables})  # a worker loads no plugins
        return registry


class _Spread(NamedTuple):
    best: float
    median: float
    mean: float
    tenth_from: float  # the mildest of the worst tenth
    tenth_mean: float
    worst: float


class _Area(NamedTuple):
    id: str
    label: str
    often: float  # percent of the disasters
    fate: Fate  # on average


def stress_test(context: Context, settings: StressSettings) -> Outcome:
    """The distribution of the plan's figures, and how often each area is left short."""
    plan, run = required_plan(context).plan, AnalysisRun(context)
    assumptions = DisasterSampler(
        context.project, settings, required_plan(context).model.tables
    ).assumptions
    run.comparator = run.comparator_with(risk="expected")  # one disaster has no risk to weigh
    run.notices += [NOT_FUZZY] * run.comparator.is_fuzzy
    run.notices += _METHOD, *assumptions, msg("The seed is {seed}.", settings.seed)
    if settings.hours_to_care:  # refused now, if it must be, and not by every worker
        script = Player.of(required_plan(context), {"runs": 1}, run.progress).script
        run.notices += *script.fleet.notices, *clock_assumptions(script)
    models = tuple(context.registry.models)
    simulation = Simulation(context.project, plan, models, run.overrides, settings)
    draws = run.until_cancelled(simulation.run(run.progress))
    routed = [draw for draw in draws if draw.plan.found]
    examples = [d.plan for d in routed if d.plan.clock] or [d.plan for d in routed]
    metrics = Metrics(run.comparator, examples[0] if examples else replace(plan, clock=None))
    # A mild disaster covers few, and is not the worst for that.
    metrics.all = [each for each in metrics.all if not each.more_is_better]
    values = {m: [v for d in routed if (v := m.of(d.plan)) is not None] for m in metrics.all}
    spreads = {m: _spread(each) for m, each in values.items() if each}
    areas = _areas(run, routed)

    said, charts = [*_sentences(metrics, spreads, draws, routed)], []
    for m in (each for each in metrics.charted if len(set(values[each])) > 1):
        marks = [Mark(msg("Worst tenth"), spreads[m].tenth_from)]
        charts.append(histogram(titled(m.label), m.title, msg("Disasters"), values[m], marks=marks))
    if often := [(area.label, area.often) for area in areas if area.often]:
        worst = listed(msg("{area} in {percent:.0f}%", *each) for each in often[:MOST_NAMED])
        said.append(msg("Most often short, as a share of the disasters: {areas}.", worst))
        charts.append(bars(msg("Areas that suffer most often"), _OFTEN, often))
    title = msg("Stress test: {n:,} disasters", len(draws))
    sheets, bands = tuple(_sheets(metrics, spreads, draws, areas)), _BANDS if areas else ()
    findings = Findings(title, (*said,), sheets, (), bands, "percent_of_disasters", (*charts,))
    classes = {area.id: (bisect_left(_BAND_TOPS, area.often), cell(area.often)) for area in areas}
    shapes = area_shapes(context.project.all_places(["areas"]), classes) if areas else None
    return Outcome(run.report(findings), shapes)


def _spread(values: list[float]) -> _Spread:
    ordered = sorted(values)
    tenth = ordered[-math.ceil(len(ordered) / 10) :]
    middle, mean = float(np.median(ordered)), float(np.mean(ordered))
    return _Spread(ordered[0], middle, mean, tenth[0], float(np.mean(tenth)), ordered[-1])


def _areas(run: AnalysisRun, draws: list[Draw]) -> list[_Area]:
    fates, areas = defaultdict(list), []
    for draw in draws:
        for id, fate in draw.fates.items():
            fates[id].append(fate)
    for id, each in fates.items():
        often = 100 * sum(fate.is_short for fate in each) / len(draws)
        areas.append(_Area(id, run.place("areas", id), often, sum(each, Fate()) * (1 / len(draws))))
    return sorted(areas, key=lambda area: (-area.often, -area.fate.unserved, area.id))


def _sentences(
    metrics: Metrics, spreads: dict[Metric, _Spread], draws: list[Draw], routed: list[Draw]
) -> Iterator[str]:
    if metrics.counts_people:
        served = sum(metrics.figures[0].of(draw.plan) == 0 for draw in routed)
        yield msg("Everyone is served in {served:,} of {total:,} disasters.", served, len(draws))
    if failed := len(draws) - len(routed):
        yield _FAILED.format(failed, len(draws))
    if late := sum(draw.plan.status == "feasible" for draw in routed):
        yield _LATE.format(late)
    for metric in metrics.charted:
        if (spread := spreads.get(metric)) and any(spread) and metric.key != "sites":
            values = spread.median, spread.tenth_mean, spread.worst
            shown = map(round, values) if is_people(metric.unit) else values
            yield _SPREAD.format(titled(metric.label), *(quantity(n, metric.unit) for n in shown))


def _sheets(
    metrics: Metrics, spreads: dict[Metric, _Spread], draws: list[Draw], areas: list[_Area]
) -> Iterator[Sheet]:
    tail = msg("Worst tenth from"), msg("Worst tenth's mean"), msg("Worst")
    columns: tuple[str, ...] = (msg("Figure"), msg("Best"), msg("Median"), msg("Mean"), *tail)
    by_metric = tuple((metric.title, *map(cell, spread)) for metric, spread in spreads.items())
    yield Sheet("spread", msg("Spread"), columns, by_metric)
    if areas:
        columns = msg("Area"), _OFTEN, msg("Mean unserved (people)"), msg("Mean travel time (min)")
        by_area = (
            (a.label, *map(cell, (a.often, a.fate.unserved, a.fate.mean_minutes))) for a in areas
        )
        yield Sheet("areas", msg("By area"), columns, tuple(by_area))
    people = [cell(sum(f.people for f in d.fates.values())) if d.fates else None for d in draws]
    columns = msg("Disaster"), msg("Scenario"), msg("People"), *metrics.titles, msg("Routing")
    by_draw = tuple(
        (n + 1, draw.scenario, people[n], *metrics.row(draw.plan), STATUSES[draw.plan.status])
        for n, draw in enumerate(draws)
    )
    yield Sheet("draws", msg("Each disaster"), columns, by_draw)
