"""The trade-off between two objectives, with a plan for each point."""

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from typing import Literal

from desktop_app.analysis.metrics import of_aim
from desktop_app.analysis.run import Inquiry, found, required_plan
from desktop_app.plugins.kinds import Context, Outcome
from desktop_app.project.chart import Chart, Series
from desktop_app.project.study import Findings
from desktop_app.workflow.plans.planning import only_routed
from geo.errors import InputError
from resources.messages import joined, listed, msg, quantity
from solver.analysis.case import Case
from solver.analysis.comparator import Criterion, PlanComparator
from solver.analysis.subprocess_runs import apart
from solver.core.job import Sweep
from solver.core.plan import Plan, Sheet
from solver.core.settings import Settings, setting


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
    inquiry = Inquiry(context)
    aims = _pair(inquiry, settings.between)
    steps = settings.points - 1
    if settings.method == "epsilon" and aims[0].is_shortage and not aims[1].is_shortage:
        # The sweep starts at the least shortage, so its first points are those that are wanted.
        steps = math.ceil(steps * 100 / settings.most_given_up)
    sweep = Sweep(steps + 1, settings.method, (aims[0].name, aims[1].name))
    case = (
        inquiry.case.holding(required_plan(context).plan) if settings.keep_sites else inquiry.case
    )
    seconds = case.options.time_limit * sweep.points  # each point is a search of its own
    case = replace(case, options=case.options.model_copy(update={"time_limit": seconds}))
    work = partial(Case.frontier, sweep=sweep, first=settings.points)
    plans = inquiry.finished(apart(work, case, inquiry.progress))[-1]
    measures = inquiry.measures(found(plans[0]))
    first, second = pair = [of_aim(aim) for aim in aims]
    repeated = {aim.name for aim in aims if not aim.is_risk_weighted}
    measures.all = [*pair, *(each for each in measures.figures if each.key not in repeated)]
    names = tuple(msg("Trade-off {number}", number) for number in range(1, len(plans) + 1))
    chart = Chart(
        "points",
        msg("Plans that no other beats in both"),
        first.title,
        second.title,
        (Series("", tuple(second.of(plan) for plan in plans)),),
        tuple(first.of(plan) or 0 for plan in plans),
        tuple(str(number) for number in range(1, len(plans) + 1)),
        plans=names,
    )
    rows = tuple(
        (name, *measures.row(plan), sum(map(len, plan.open.values())), plan.status)
        for name, plan in zip(names, plans, strict=True)
    )
    findings = Findings(
        msg("Trade-off: {first} against {second}", first.label, second.label),
        (*_doubts(context, plans, aims), *_sentences(plans, aims, inquiry.is_partial)),
        (
            Sheet(
                "pareto",
                msg("The plans"),
                (msg("Plan"), *measures.titles, msg("Open sites"), msg("Status")),
                rows,
            ),
        ),
        (msg("The plan's sites are kept, and each status is that of the routing alone."),)
        * settings.keep_sites,
        charts=(chart,),
    )
    kept = map(only_routed, plans) if settings.keep_sites else plans
    return Outcome(inquiry.report(findings), None, tuple(map(inquiry.saved, kept, names)))


def _pair(inquiry: Inquiry, asked: tuple[str, ...]) -> list[Criterion]:
    yardstick = inquiry.yardstick
    aims = yardstick.named.values()
    named = {w.lower(): aim for aim in aims for w in (aim.noun, aim.label)} | yardstick.named
    choices = joined(", ", (aim.noun for aim in aims))
    if len(yardstick.named) < 2:
        raise InputError(
            'This does not apply: "{model}" has one objective.', inquiry.case.model.label
        )
    names = [name.lower() for name in asked or _usual_pair(yardstick)]
    if len(names) != 2 or len({named.get(name) for name in names} - {None}) != 2:
        raise InputError("Name two of these objectives, with a comma: {choices}.", choices)
    return sorted((named[name] for name in names), key=lambda aim: not aim.is_shortage)


def _usual_pair(yardstick: PlanComparator) -> tuple[str, ...]:
    """Where the model can serve as many as possible and still has a choice, that choice."""
    others = tuple(name for name, aim in yardstick.named.items() if not aim.is_shortage)
    if len(others) == 2 and yardstick.ranking[0].is_shortage:
        return tuple(sorted(others, key=lambda name: name != yardstick.headline.name))
    return yardstick.trade_off or ()


def _doubts(context: Context, plans: list[Plan], aims: list[Criterion]) -> Iterator[str]:
    if all(plan.status == "optimal" for plan in plans):
        return
    yield msg("The time limit stopped some of the searches, so better plans may exist.")
    if (results := context.results) and not results.is_out_of_date:
        beaten = [
            str(number)
            for number, plan in enumerate(plans, 1)
            if all(aim.gain(plan, results.plan) > 1e-3 for aim in aims)
        ]
        if beaten:
            yield msg("Your latest plan is better in both than {beaten}.", listed(beaten))


def _sentences(plans: list[Plan], aims: list[Criterion], is_partial: bool) -> Iterator[str]:
    first, second = aims
    if len(plans) > 1:
        cost = quantity(abs(first.gain(plans[0], plans[-1])), first.unit)
        gain = quantity(abs(second.gain(plans[0], plans[-1])), second.unit)
        yield msg(
            "Of these, plan 1 is best in {first}, and plan {n} in {second}.",
            first.label,
            len(plans),
            second.label,
        )
        yield (
            msg(
                "From the first to the last, the gain in {second} is {gain}, and the price in "
                "{first} is {cost}.",
                second.label,
                gain,
                first.label,
                cost,
            )
        )
        if first.is_shortage or second.is_shortage:
            yield msg("A plan with more shortage leaves people or goods out on purpose.")
    elif not is_partial and plans[0].status == "optimal":
        yield msg(
            "There is no trade-off: one plan is the best in {first} and {second}.",
            first.label,
            second.label,
        )
