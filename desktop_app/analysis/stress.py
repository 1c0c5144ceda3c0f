"""The stress test: how the plan's sites hold up under many sampled disasters."""

import math
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from desktop_app.analysis.metrics import Measure, Measures, bars, cell, titled
from desktop_app.analysis.run import NOT_FUZZY, Inquiry, area_shapes, required_plan
from desktop_app.analysis.spread import histogram
from desktop_app.analysis.workers import available_cores, in_order
from desktop_app.hazards.sampling import DisasterSampler, SamplingSettings
from desktop_app.plugins.kinds import Context, Outcome
from desktop_app.plugins.registry import Registry
from desktop_app.project.chart import Chart, Mark
from desktop_app.project.project import Project
from desktop_app.project.study import Findings
from desktop_app.workflow.plans.planning import ProblemBuilder
from resources.messages import listed, msg, quantity
from solver.analysis.areas import Fate, expected_fates
from solver.analysis.changes import serving_most
from solver.core.model import Model
from solver.core.plan import Plan, Sheet
from solver.core.settings import Settings, setting


class _Draws(Settings):
    draws: int = setting(200, "Disasters", "How many to draw.", unit="disasters", ge=10, le=100_000)
    seed: int = setting(1, "Seed", "The same seed draws the same disasters.", advanced=True, ge=0)
    cores: int | None = setting(
        None, "Cores", "How many to work on. Empty: all.", unit="cores", advanced=True, ge=1, le=61
    )


# Forms list the last group first.
class StressSettings(SamplingSettings, _Draws):
    pass


@dataclass(frozen=True)
class Draw:
    scenario: str  # the one it was drawn from
    plan: Plan  # its figures and objectives alone
    fates: dict[str, Fate]  # by area id


@dataclass(frozen=True)
class Trial:
    """Everything that a worker needs. A draw depends on its seed and on nothing before it."""

    project: Project
    plan: Plan
    models: tuple[Model, ...]
    overrides: Mapping[str, Any]
    settings: StressSettings

    def run(self, progress: Callable[[str], None]) -> Iterator[Draw]:
        count = self.settings.draws
        seeds = np.random.SeedSequence(self.settings.seed).generate_state(count, np.uint64).tolist()
        cores = min(self.settings.cores or available_cores(), count)
        lean = replace(self, project=replace(self.project, plans=(), studies=()))
        return in_order(
            lean, seeds, cores, lambda n: progress(msg("Disaster {n} of {count}", n + 1, count))
        )

    def __call__(self, seed: int) -> Draw:
        project = self._sampler.draw(seed)
        case = ProblemBuilder(project, self._registry, self.overrides).case
        plan = serving_most(case.holding(self.plan)).route()
        figures = replace(plan, flows=(), unserved=(), use=(), sheets=(), notices=())
        return Draw(project.table("scenarios")["id"].iloc[0], figures, expected_fates(plan))

    @cached_property
    def _sampler(self) -> DisasterSampler:
        return DisasterSampler(self.project, self.settings)

    @cached_property
    def _registry(self) -> Registry:
        registry = Registry()
        for model in self.models:
            registry.add(model)
        return registry


_NAMED = 3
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


class _Spread(NamedTuple):
    best: float
    median: float
    mean: float
    tenth_from: float  # the mildest of the worst tenth
    tenth_mean: float
    worst: float


class _Area(NamedTuple):
    id: str
    often: float  # percent of the disasters
    fate: Fate  # on average


def stress_test(context: Context, settings: StressSettings) -> Outcome:
    plan, inquiry = required_plan(context).plan, Inquiry(context)
    assumptions = DisasterSampler(context.project, settings).assumptions
    inquiry.judge_with(risk="expected")  # one disaster has no risk to weigh
    measures = Measures(inquiry.yardstick, plan)
    measures.drop_maximised()  # a mild disaster covers few, and is not the worst for that
    inquiry.notices += [NOT_FUZZY] * inquiry.yardstick.is_fuzzy
    models = tuple(context.registry.models)
    trial = Trial(context.project, plan, models, inquiry.overrides, settings)
    draws = inquiry.finished(trial.run(inquiry.progress))
    routed = [draw for draw in draws if draw.plan.found]
    values = {m: [v for d in routed if (v := m.of(d.plan)) is not None] for m in measures.all}
    spreads = {m: _spread(each) for m, each in values.items() if each}
    areas = _areas(routed)
    labels = {area.id: inquiry.label(("areas", area.id)) for area in areas}
    hit = [area for area in areas if area.often]

    said = [*_headline(measures, draws, routed), *_spread_sentences(measures, spreads)]
    charts = [
        _histogram(measure, values[measure], spreads[measure])
        for measure in measures.charted
        if len(set(values[measure])) > 1
    ]
    if hit:
        names = [
            msg("{labels} in {often:.0f}%", labels[area.id], area.often) for area in hit[:_NAMED]
        ]
        said.append(msg("Most often short, as a share of the disasters: {names}.", listed(names)))
        often = [(labels[area.id], area.often) for area in hit]
        charts.append(bars(msg("Areas that suffer most often"), _OFTEN, often))
    findings = Findings(
        msg("Stress test: {n:,} disasters", len(draws)),
        tuple(said),
        tuple(_sheets(measures, spreads, draws, {labels[area.id]: area for area in areas})),
        (_METHOD, *assumptions, msg("The seed is {seed}.", settings.seed)),
        _BANDS if areas else (),
        "percent_of_disasters",
        tuple(charts),
    )
    classes = {area.id: (bisect_left(_BAND_TOPS, area.often), cell(area.often)) for area in areas}
    shapes = area_shapes(context.project.all_places(["areas"]), classes) if areas else None
    return Outcome(inquiry.report(findings), shapes)


def _spread(values: list[float]) -> _Spread:
    ordered = sorted(values)
    tenth = ordered[-math.ceil(len(ordered) / 10) :]
    middle, mean = float(np.median(ordered)), float(np.mean(ordered))
    return _Spread(ordered[0], middle, mean, tenth[0], float(np.mean(tenth)), ordered[-1])


def _areas(draws: list[Draw]) -> list[_Area]:
    fates = defaultdict(list)
    for draw in draws:
        for id, fate in draw.fates.items():
            fates[id].append(fate)
    share = 1 / max(len(draws), 1)
    areas = [
        _Area(id, 100 * sum(f.is_short for f in each) / len(draws), sum(each, Fate()) * share)
        for id, each in fates.items()
    ]
    return sorted(areas, key=lambda area: (-area.often, -area.fate.unserved, area.id))


def _headline(measures: Measures, draws: list[Draw], routed: list[Draw]) -> Iterator[str]:
    if measures.counts_people:
        served = sum(measures.figures[0].of(draw.plan) == 0 for draw in routed)
        yield msg("Everyone is served in {served:,} of {n:,} disasters.", served, len(draws))
    if failed := len(draws) - len(routed):
        yield (
            msg(
                "In {failed:,} of {n:,} disasters no plan was found within the limits. The "
                "figures leave those out.",
                failed,
                len(draws),
            )
        )
    if late := sum(draw.plan.status == "feasible" for draw in routed):
        yield msg("In {late:,} disasters, time ran out before the routing was proven best.", late)


def _spread_sentences(measures: Measures, spreads: dict[Measure, _Spread]) -> Iterator[str]:
    for measure in measures.charted:
        if (spread := spreads.get(measure)) and any(spread) and measure.unit != "sites":
            typical, tenth, worst = (
                quantity(round(value) if measure.unit == "people" else value, measure.unit)
                for value in (spread.median, spread.tenth_mean, spread.worst)
            )
            yield (
                msg(
                    "{titled}: {typical} in the middle disaster, {tenth} on average in the worst "
                    "tenth, and {worst} in the worst.",
                    titled(measure.label, ""),
                    typical,
                    tenth,
                    worst,
                )
            )


def _histogram(measure: Measure, values: list[float], spread: _Spread) -> Chart:
    marks = [Mark(msg("Worst tenth"), spread.tenth_from)]
    return histogram(
        titled(measure.label, ""), measure.title, msg("Disasters"), values, marks=marks
    )


def _sheets(
    measures: Measures, spreads: dict[Measure, _Spread], draws: list[Draw], areas: dict[str, _Area]
) -> Iterator[Sheet]:
    yield Sheet(
        "spread",
        msg("Spread"),
        (
            msg("Figure"),
            msg("Best"),
            msg("Median"),
            msg("Mean"),
            msg("Worst tenth from"),
            msg("Worst tenth's mean"),
            msg("Worst"),
        ),
        tuple((measure.title, *map(cell, spread)) for measure, spread in spreads.items()),
    )
    if areas:
        yield Sheet(
            "areas",
            msg("By area"),
            (msg("Area"), _OFTEN, msg("Mean unserved (people)"), msg("Mean travel time (min)")),
            tuple(
                (label, *map(cell, (area.often, area.fate.unserved, area.fate.mean_minutes)))
                for label, area in areas.items()
            ),
        )
    people = [cell(sum(f.people for f in d.fates.values())) if d.fates else None for d in draws]
    yield Sheet(
        "draws",
        msg("Each disaster"),
        (msg("Disaster"), msg("Scenario"), msg("People"), *measures.titles, msg("Routing")),
        tuple(
            (n + 1, draw.scenario, people[n], *measures.row(draw.plan), draw.plan.status)
            for n, draw in enumerate(draws)
        ),
    )
