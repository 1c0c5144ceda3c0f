"""The trade-off between two objectives, with a plan for each point."""

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from typing import Literal

from desktop_app.analysis.inquiry import Inquiry, found, required_plan
from desktop_app.analysis.measures import of_aim
from desktop_app.plugins.kinds import Context, Outcome
from desktop_app.project.chart import Chart, Series
from desktop_app.project.study import Findings
from desktop_app.results import wording
from desktop_app.workflow.plans.planning import only_routed
from geo.errors import InputError
from solver.analysis.case import Case
from solver.analysis.comparator import Aim, Yardstick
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
    names = tuple(f"Trade-off {number}" for number in range(1, len(plans) + 1))
    chart = Chart(
        "points",
        "Plans that no other beats in both",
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
        f"Trade-off: {first.label} against {second.label}",
        (*_doubts(context, plans, aims), *_sentences(plans, aims, inquiry.is_partial)),
        (Sheet("pareto", "The plans", ("Plan", *measures.titles, "Open sites", "Status"), rows),),
        ("The plan's sites are kept, and each status is that of the routing alone.",)
        * settings.keep_sites,
        charts=(chart,),
    )
    kept = map(only_routed, plans) if settings.keep_sites else plans
    return Outcome(inquiry.report(findings), None, tuple(map(inquiry.saved, kept, names)))


def _pair(inquiry: Inquiry, asked: tuple[str, ...]) -> list[Aim]:
    yardstick = inquiry.yardstick
    aims = yardstick.named.values()
    named = {w.lower(): aim for aim in aims for w in (aim.noun, aim.label)} | yardstick.named
    choices = ", ".join(aim.noun for aim in aims)
    if len(yardstick.named) < 2:
        raise InputError(f'This does not apply: "{inquiry.case.model.label}" has one objective.')
    names = [name.lower() for name in asked or _usual_pair(yardstick)]
    if len(names) != 2 or len({named.get(name) for name in names} - {None}) != 2:
        raise InputError(f"Name two of these objectives, with a comma: {choices}.")
    return sorted((named[name] for name in names), key=lambda aim: not aim.is_shortage)


def _usual_pair(yardstick: Yardstick) -> tuple[str, ...]:
    """Where the model can serve as many as possible and still has a choice, that choice."""
    others = tuple(name for name, aim in yardstick.named.items() if not aim.is_shortage)
    if len(others) == 2 and yardstick.ranking[0].is_shortage:
        return tuple(sorted(others, key=lambda name: name != yardstick.headline.name))
    return yardstick.trade_off or ()


def _doubts(context: Context, plans: list[Plan], aims: list[Aim]) -> Iterator[str]:
    if all(plan.status == "optimal" for plan in plans):
        return
    yield "The time limit stopped some of the searches, so better plans may exist."
    if (results := context.results) and not results.is_out_of_date:
        beaten = [
            str(number)
            for number, plan in enumerate(plans, 1)
            if all(aim.gain(plan, results.plan) > 1e-3 for aim in aims)
        ]
        if beaten:
            yield f"Your latest plan is better in both than {wording.listed(beaten)}."


def _sentences(plans: list[Plan], aims: list[Aim], is_partial: bool) -> Iterator[str]:
    first, second = aims
    if len(plans) > 1:
        cost = wording.quantity(abs(first.gain(plans[0], plans[-1])), first.unit)
        gain = wording.quantity(abs(second.gain(plans[0], plans[-1])), second.unit)
        yield f"Of these, plan 1 is best in {first.label}, and plan {len(plans)} in {second.label}."
        yield (
            f"From the first to the last, the gain in {second.label} is {gain}, and the price in "
            f"{first.label} is {cost}."
        )
        if first.is_shortage or second.is_shortage:
            yield "A plan with more shortage leaves people or goods out on purpose."
    elif not is_partial and plans[0].status == "optimal":
        yield f"There is no trade-off: one plan is the best in {first.label} and {second.label}."
