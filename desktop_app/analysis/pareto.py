"""The Pareto front of two objectives, with a plan for each point.

By the epsilon-constraint method (Haimes, Lasdon and Wismer, 1971), or by fuzzy compromises over a
range of weights.
"""

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from typing import Literal

from desktop_app.analysis.metrics import STATUSES, Metric, is_named
from desktop_app.analysis.run import AnalysisRun, found, required_plan
from desktop_app.plugins.kinds import Context, Outcome
from desktop_app.project.chart import Chart, Series
from desktop_app.project.study import Findings
from desktop_app.workflow.plans.planning import only_routed
from geo.errors import InputError
from resources.messages import listed, msg, quantity, warning
from solver.analysis.case import Case, results_in_child
from solver.analysis.comparator import Criterion, PlanComparator
from solver.core.job import Sweep
from solver.core.plan import Plan, Sheet
from solver.core.settings import Settings, setting

_HELD = msg("The plan's sites are kept, and each status is that of the routing alone.")
_ENDS = msg("Of these, plan 1 is best in {first}, and plan {n} in {second}.")
_PRICE = msg(
    "From the first to the last, the gain in {second} is {gain}, and the price in {first} is "
    "{cost}."
)
_NO_TRADE_OFF = msg("There is no trade-off: one plan is the best in {first} and {second}.")


class ParetoSettings(Settings):
    between: tuple[str, ...] = setting(
        (),
        "Objectives",
        "Two of them with a comma, such as: travel time, emissions. Empty: the model's usual pair.",
    )
    points: int = setting(5, "Points", "How many plans to seek.", unit="plans", ge=2, le=50)
    keep_sites: bool = setting(
        False, "Keep the plan's sites", "Much quicker. If not, each point chooses its own."
    )
    most_given_up: float = setting(
        25,
        "Most to give up",
        "Where one objective is shortage: how far to go towards the plan that serves nobody.",
        unit="%",
        advanced=True,
        ge=1,
        le=100,
    )
    method: Literal["epsilon", "weights"] = setting(
        "epsilon",
        "Method",
        "Epsilon caps one objective at even steps. Weights is the fuzzy method, and finds fewer.",
        advanced=True,
    )


def pareto(context: Context, settings: ParetoSettings) -> Outcome:
    """Charts the non-dominated plans, and keeps each so that it can be made the latest."""
    run = AnalysisRun(context)
    criteria = _pair(run, settings.between)
    steps = settings.points - 1
    if settings.method == "epsilon" and criteria[0].is_shortage and not criteria[1].is_shortage:
        # The sweep starts at the least shortage, so its first points are those that are wanted.
        steps = math.ceil(steps * 100 / settings.most_given_up)
    sweep = Sweep(steps + 1, settings.method, (criteria[0].name, criteria[1].name))
    case = run.case.holding(required_plan(context).plan) if settings.keep_sites else run.case
    seconds = case.options.time_limit * sweep.points  # each point is a search of its own
    case = replace(case, options=case.options.model_copy(update={"time_limit": seconds}))
    work = partial(Case.frontier, sweep=sweep, first=settings.points)
    plans = run.until_cancelled(results_in_child(work, case, run.progress))[-1]
    metrics = run.metrics(found(plans[0]))
    first, second = map(Metric.of_criterion, criteria)
    repeated = {each.name for each in criteria if not each.is_risk_weighted}
    metrics.all = [first, second, *(each for each in metrics.figures if each.key not in repeated)]
    numbers = range(1, len(plans) + 1)
    names = [msg("Trade-off {number}", number) for number in numbers]
    saved = tuple(map(run.saved, map(only_routed, plans) if settings.keep_sites else plans, names))
    chart = Chart(
        "points",
        msg("Plans that no other beats in both"),
        first.title,
        second.title,
        (Series("", tuple(map(second.of, plans))),),
        tuple(first.of(plan) or 0 for plan in plans),
        tuple(map(str, numbers)),
        plans=tuple(each.name for each in saved),
    )
    rows = tuple(
        (name, *metrics.row(plan), sum(map(len, plan.open.values())), STATUSES[plan.status])
        for name, plan in zip(names, plans, strict=True)
    )
    columns = (msg("Plan"), *metrics.titles, msg("Open sites"), msg("Status"))
    sheet = Sheet("pareto", msg("The plans"), columns, rows)
    title = msg("Trade-off: {first} against {second}", first.label, second.label)
    said = (*_doubts(context, plans, criteria), *_sentences(plans, criteria, run.is_partial))
    findings = Findings(title, said, (sheet,), (_HELD,) * settings.keep_sites, charts=(chart,))
    return Outcome(run.report(findings), None, saved)


def _pair(run: AnalysisRun, asked: tuple[str, ...]) -> list[Criterion]:
    """The two objectives, with shortage first."""
    known = run.comparator.named.values()
    if len(known) < 2:
        raise InputError('This does not apply: "{model}" has one objective.', run.case.model.label)
    pair = [
        run.comparator.named.get(name)
        or next((each for each in known if is_named(name, each.name, each.noun, each.label)), None)
        for name in asked or _usual_pair(run.comparator)
    ]
    if len(pair) != 2 or len(set(pair) - {None}) != 2:
        choices = [each.noun for each in known]
        raise InputError("Name two of these objectives, with a comma: {choices}.", choices)
    return sorted(filter(None, pair), key=lambda each: not each.is_shortage)


def _usual_pair(comparator: PlanComparator) -> tuple[str, ...]:
    """Where the model can serve as many as possible and still has a choice, that choice."""
    others = tuple(name for name, each in comparator.named.items() if not each.is_shortage)
    if len(others) == 2 and comparator.ranking[0].is_shortage:
        return tuple(sorted(others, key=lambda name: name != comparator.primary.name))
    return comparator.trade_off or ()


def _doubts(context: Context, plans: list[Plan], criteria: list[Criterion]) -> Iterator[str]:
    if all(plan.status == "optimal" for plan in plans):
        return
    yield warning("The time limit stopped some of the searches, so better plans may exist.")
    if (results := context.results) and not results.is_out_of_date:
        beaten = [
            str(number)
            for number, plan in enumerate(plans, 1)
            if all(each.gain(plan, results.plan) > 1e-3 for each in criteria)
        ]
        if beaten:
            yield msg("Your latest plan is better in both than {plans}.", listed(beaten))


def _sentences(plans: list[Plan], criteria: list[Criterion], is_partial: bool) -> Iterator[str]:
    first, second = criteria
    if len(plans) > 1:
        cost = quantity(abs(first.gain(plans[0], plans[-1])), first.unit)
        gain = quantity(abs(second.gain(plans[0], plans[-1])), second.unit)
        yield _ENDS.format(first.label, len(plans), second.label)
        yield _PRICE.format(second.label, gain, first.label, cost)
        if first.is_shortage or second.is_shortage:
            yield msg("A plan with more shortage leaves people or goods out on purpose.")
    elif not is_partial and plans[0].status == "optimal":
        yield _NO_TRADE_OFF.format(first.label, second.label)
