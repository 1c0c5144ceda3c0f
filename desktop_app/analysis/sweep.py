"""How the plan's figures move as one input does."""

from collections.abc import Iterator
from functools import partial
from typing import Any

from desktop_app.analysis.inquiry import Inquiry, found, required_plan
from desktop_app.analysis.measures import Measures, titled
from desktop_app.analysis.sweep_axes import Axis, SweepSettings, axis_of
from desktop_app.plugins.kinds import Context, Outcome
from desktop_app.project.chart import Chart, Mark, Series
from desktop_app.project.study import Findings
from resources.messages import joined, listed, msg, quantity
from solver.core.plan import Plan, Sheet

Point = tuple[Any, Plan]
_HELD = msg(
    "The plan's sites are kept at every value, and each status is that of the routing alone."
)
_UNPROVEN = msg(
    "A value whose status is feasible was stopped by the time limit: a better plan may exist."
)
_SERVED_ONLY = msg("Times count only those who are served, so leaving people out can shorten them.")


def sweep(context: Context, settings: SweepSettings) -> Outcome:
    inquiry = Inquiry(context)
    held = required_plan(context).plan if settings.keep_sites else None
    axis = axis_of(inquiry, settings)
    points = inquiry.finished(_solved(inquiry, axis, held))
    solved = [(value, plan) for value, plan in points if plan.found]
    if axis.risk:
        inquiry.judge_with(risk=axis.risk)
    measures = inquiry.measures(found((solved or points)[-1][1]), as_outcomes=bool(axis.risk))
    x_title = titled(axis.label, axis.unit)
    rows = tuple(
        (value, *measures.row(plan), sum(map(len, plan.open.values())) or None, plan.status)
        for value, plan in points
    )
    notices = (
        *[_HELD] * settings.keep_sites,
        *[_UNPROVEN] * any(plan.status == "feasible" for _, plan in points),
        *[_SERVED_ONLY] * any(plan.unserved for _, plan in points if measures.counts_people),
    )
    findings = Findings(
        msg("Sweep: {axis}", axis.label),
        (*_sentences(measures, solved, x_title), *_failures(points)),
        (
            Sheet(
                "sweep",
                msg("At each value"),
                (x_title, *measures.titles, msg("Open sites"), msg("Status")),
                rows,
            ),
        ),
        notices,
        charts=_charts(measures, points, axis),
    )
    return Outcome(inquiry.report(findings))


def _solved(inquiry: Inquiry, axis: Axis, held: Plan | None) -> Iterator[Point]:
    for done, (value, make_case) in enumerate(axis.cases.items()):
        tick = partial(
            inquiry.progress, msg("Solving for value {done} of {n}", done + 1, len(axis.cases))
        )
        case = make_case()
        yield value, case.holding(held).route(tick) if held else case.search(tick)


def _charts(measures: Measures, points: list[Point], axis: Axis) -> tuple[Chart, ...]:
    if isinstance(points[0][0], str):
        return measures.bar_charts(points)
    x = tuple(float(value) for value, _ in points)
    is_in_view = axis.today is not None and x[0] <= axis.today <= x[-1]
    lines = {m: tuple(m.of(plan) for _, plan in points) for m in measures.charted}
    return tuple(
        Chart(
            "lines",
            titled(measure.label, ""),
            titled(axis.label, axis.unit),
            measure.title,
            (Series("", values),),
            x,
            marks=(Mark(msg("Today"), axis.today or 0),) * is_in_view,
        )
        for measure, values in lines.items()
        if any(values)
    )


def _shown(value: Any) -> str:
    return value if isinstance(value, str) else f"{value:,.10g}"


def _sentences(measures: Measures, solved: list[Point], x_title: str) -> Iterator[str]:
    (low, first), (high, last) = solved[0], solved[-1]
    yield msg("{x_title} goes from {shown} to {shown2}.", x_title, _shown(low), _shown(high))
    for measure in measures.charted:
        label = titled(measure.label, "")
        a, b = (quantity(measure.of(plan), measure.unit) for plan in (first, last))
        is_level = len({measure.of(plan) for _, plan in solved}) == 1
        yield (
            msg("{label} stays at {a}.", label, a)
            if is_level
            else msg("{label} goes from {a} to {b}.", label, a, b)
        )
    complete = [_shown(value) for value, plan in solved if not plan.unserved]
    if measures.counts_people and 0 < len(complete) < len(solved):
        yield msg("Everyone is served only at {complete}.", listed(complete))


def _failures(points: list[Point]) -> Iterator[str]:
    for value, plan in points:
        if not plan.found:
            yield msg(
                "There is no plan at {shown}. {causes}", _shown(value), joined(" ", plan.causes)
            )
