"""How the plan's figures move as one input does."""

import contextlib
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Any, Literal

from pydantic import BaseModel

from desktop_app.analysis.metrics import Measures, titled
from desktop_app.analysis.reach import SiteTable
from desktop_app.analysis.run import Inquiry, found, required_plan
from desktop_app.plugins.fields import Field, fields_of
from desktop_app.plugins.kinds import Context, Outcome
from desktop_app.project.chart import Chart, Mark, Series
from desktop_app.project.study import Findings
from desktop_app.project.tables import TABLES
from desktop_app.workflow.plans.planning import ProblemBuilder
from desktop_app.workflow.settings import merged, resolve
from geo.errors import InputError
from resources.messages import joined, listed, msg, quantity
from solver.analysis.case import Case
from solver.analysis.changes import site_limits, site_tables, with_limits
from solver.analysis.sweeps import disruptions, with_demand
from solver.core.plan import Plan, Sheet
from solver.core.settings import Settings, setting

_PERCENTS = (50.0, 75.0, 100.0, 125.0, 150.0)
_QUARTERS = (0, 0.25, 0.5, 0.75, 1.0)
# The papers' symbols: the setting that each is, and what must be set for it to count.
_SYMBOLS: dict[str, tuple[str, dict[str, str]]] = {
    "rho": ("rho", {}),
    "omega": ("shortage_cost", {}),
    "lambda": ("deviation_weight", {"risk": "mean-deviation"}),
}
_OF_RISK = ("deviation_weight", "cvar_level")
_TRIAGE_SHARES = ("red_share", "yellow_share", "green_share")


class SweepSettings(Settings):
    vary: Literal[
        "capacity", "number-of-sites", "demand", "disruption", "rho", "omega", "lambda", "setting"
    ] = setting(
        "capacity",
        "What to vary",
        "Rho is the level of robustness, omega the weight on shortage, and lambda the weight on "
        "the spread between scenarios. For any other number, choose setting and name it below.",
    )
    sites: SiteTable | None = setting(
        None,
        "Kind of site",
        "For capacity or the number of sites. Empty: all capacities, or the first kind of site.",
    )
    ids: tuple[str, ...] = setting((), "Which sites", "For capacity: their ids. Empty: all.")
    which: str | None = setting(
        None,
        "Which setting or capacity",
        "As the window shows it, such as Red share or Beds; or its key.",
    )
    values: tuple[float, ...] = setting(
        (),
        "Values",
        "With commas. Capacity and demand are in percent of today's. Empty: five around today's.",
        max_length=50,
    )
    keep_sites: bool = setting(
        False, "Keep the plan's sites", "Much quicker. If not, the sites are chosen at each value."
    )


@dataclass(frozen=True)
class Axis:
    label: str
    unit: str
    cases: Mapping[Any, Callable[[], Case]]  # by number, or by name where they are kinds
    today: float | None = None
    risk: str = ""  # the treatment of risk whose weight it varies, if any


def axis_of(inquiry: Inquiry, settings: SweepSettings) -> Axis:
    case, values = inquiry.case, sorted(set(settings.values))
    match settings.vary:
        case "capacity":
            return _capacity(case, settings, values)
        case "demand":
            return _in_percent(msg("Demand"), values, lambda factor: with_demand(case, factor))
        case "disruption":
            if not (cases := disruptions(case)):
                raise InputError("The project has no site damage and no closed road to vary.")
            return Axis(
                msg("Disruption"), "", {name: partial(replace, c) for name, c in cases.items()}
            )
        case "number-of-sites":
            return _number_of_sites(inquiry, settings, values)
        case "setting":
            return _setting(inquiry, settings.which or "", values, {})
    key, needed = _SYMBOLS[settings.vary]
    if key not in type(case.settings).model_fields:
        raise InputError(
            'This does not apply: "{model}" has no {vary}.', case.model.label, settings.vary
        )
    if needed and len(inquiry.project.table("scenarios")) < 2:
        raise InputError("The spread between scenarios needs at least two scenarios.")
    usual = () if settings.vary == "omega" else _QUARTERS
    return _setting(inquiry, key, values or usual, needed)


def _in_percent(label: str, values: Sequence[float], scaled: Callable[[float], Case]) -> Axis:
    if values and values[0] < 0:
        raise InputError("A percentage cannot be below 0.")
    cases = {value: partial(scaled, value / 100) for value in values or _PERCENTS}
    return Axis(label, msg("% of today's"), cases, 100)


def _capacity(case: Case, settings: SweepSettings, values: Sequence[float]) -> Axis:
    if not getattr(case.settings, "capacitated", True):
        raise InputError('This plan ignores capacities. Turn on "Keep to capacities" first.')
    limits = {k: n for k, n in site_limits(case).items() if settings.sites in (None, k.site.table)}
    if unknown := [id for id in settings.ids if id not in {key.site.id for key in limits}]:
        raise InputError("There is no capacity to vary at {unknown}.", listed(unknown))
    if not limits:
        raise InputError("There is no capacity to vary: the model's sites of that kind have none.")
    choices = joined(", ", dict.fromkeys(key.column.label for key in limits))
    which = (settings.which or "").strip().lower()
    limits = {
        key: amount
        for key, amount in limits.items()
        if which in ("", key.name, key.column.label.lower())
        and key.site.id in (settings.ids or [key.site.id])
    }
    if not limits:
        raise InputError(
            'There is no capacity "{which}". Choose from: {choices}.', settings.which, choices
        )
    labels, tables = {key.column.label for key in limits}, {key.site.table for key in limits}
    what = labels.pop() if len(labels) == 1 else msg("Capacity")
    kind = TABLES[tables.pop()].label.lower() if len(tables) == 1 else msg("all sites")
    return _in_percent(
        msg("{what} at {value}", what, listed(settings.ids) if settings.ids else kind),
        values,
        lambda factor: with_limits(case, {key: n * factor for key, n in limits.items()}),
    )


def _number_of_sites(inquiry: Inquiry, settings: SweepSettings, values: Sequence[float]) -> Axis:
    case = inquiry.case
    if settings.keep_sites:
        raise InputError("The number of sites cannot vary while the plan's sites are kept.")
    keys = {table: key for table in site_tables(case) if (key := case.count_setting(table))}
    limited = [table for table, key in keys.items() if getattr(case.settings, key) is not None]
    table = settings.sites or next(iter([*limited, *keys]), "")
    if table not in keys:
        raise InputError('"{model}" has no limit on the number of such sites.', case.model.label)
    usable = int((case.problem.tables[table]["status"] != "excluded").sum())
    results, today = inquiry.context.results, getattr(case.settings, keys[table])
    opened = len(results.plan.open.get(table, ())) if results else usable
    last = min(max((opened if today is None else today) + 2, 5), usable)
    return _setting(inquiry, keys[table], values or range(max(last - 4, 1), last + 1), {})


def _setting(inquiry: Inquiry, name: str, values: Sequence[float], needed: dict[str, str]) -> Axis:
    project, registry, case = inquiry.project, inquiry.context.registry, inquiry.case
    key, field, today = _number_named(inquiry, name)

    def overrides(value: float) -> dict[str, Any]:
        change: Any = value
        for part in reversed(key.split(".")):
            change = {part: change}
        return merged(inquiry.overrides, needed | _other_shares(case, key, value) | change)

    def case_at(value: float) -> Case:
        if key in type(case.settings).model_fields:
            settings = resolve(project.settings, registry, overrides(value)).settings
            return replace(case, settings=settings)
        return ProblemBuilder(project, registry, overrides(value), inquiry.progress).case

    for value in values:  # refused now, not after the first solves
        resolve(project.settings, registry, overrides(value))
    if not values:
        if not today:
            raise InputError("{field} is empty or 0 today, so list the values to try.", field.label)
        values = []
        for percent in _PERCENTS:
            value = round(today * percent / 100, 0 if field.kind == "integer" else 9)
            with contextlib.suppress(InputError):  # beyond what the setting allows
                resolve(project.settings, registry, overrides(value))
                values = [*values, value]
    is_today = all(getattr(case.settings, other) == value for other, value in needed.items())
    cases = {value: partial(case_at, value) for value in values}
    risk = (needed.get("risk") or case.settings.model_dump()["risk"]) if key in _OF_RISK else ""
    return Axis(field.label, field.unit, cases, today if is_today else None, risk)


def _number_named(inquiry: Inquiry, name: str) -> tuple[str, Field, float | None]:
    """The full key, declaration and value of a setting of the model or of travel."""
    setup = resolve(inquiry.project.settings, inquiry.context.registry, inquiry.overrides)
    groups: list[tuple[str, BaseModel]] = [("", setup.settings)]
    if inquiry.posed.times.source == "straight_line":
        groups.append(("", setup.travel.straight_line))
    elif inquiry.posed.times.source == "roads":
        groups += [(f"profiles.{id}.", profile) for id, profile in setup.travel.profiles.items()]
    numbers = [
        (prefix + field.key, field, getattr(group, field.key))
        for prefix, group in groups
        for field in fields_of(type(group))
        if field.kind in ("number", "integer")
    ]
    for key, field, today in numbers:
        if name.strip().lower() in (key, field.label.lower()):
            return key, field, today
    choices = joined(", ", dict.fromkeys(field.label for _, field, _ in numbers))
    if not name:
        raise InputError("Say which setting to vary. Choose from: {choices}.", choices)
    raise InputError('There is no numeric setting "{name}". Choose from: {choices}.', name, choices)


def _other_shares(case: Case, key: str, value: float) -> dict[str, float]:
    """The triage shares must sum to 1, so the other two make room in proportion."""
    if key not in _TRIAGE_SHARES or not 0 <= value <= 1:
        return {}
    others = {k: getattr(case.settings, k, None) for k in _TRIAGE_SHARES if k != key}
    if None in others.values():
        return {}
    rest = sum(share or 0 for share in others.values())
    return {k: (1 - value) * ((share or 0) / rest if rest else 0.5) for k, share in others.items()}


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
