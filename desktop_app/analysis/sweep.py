"""One-way sensitivity analysis: the problem solved again at each value of one input."""

import contextlib
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Any, Literal

from pydantic import BaseModel

from desktop_app.analysis.metrics import STATUSES, Metrics, is_named, titled
from desktop_app.analysis.reach import SiteTable
from desktop_app.analysis.run import SERVED_ONLY, AnalysisRun, found, hours_setting, required_plan
from desktop_app.plugins.fields import Field, fields_of
from desktop_app.plugins.kinds import Context, Outcome
from desktop_app.project.chart import Chart, Mark, Series
from desktop_app.project.study import Findings
from desktop_app.project.tables import TABLES
from desktop_app.workflow.plans.planning import ProblemBuilder
from desktop_app.workflow.settings import merged, resolve
from geo.errors import InputError
from resources.messages import joined, keyword, listed, msg, quantity, warning
from solver.analysis.case import Case
from solver.analysis.changes import disruptions, site_limits, site_tables, with_demand, with_limits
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
_HELD = msg(
    "The plan's sites are kept at every value, and each status is that of the routing alone."
)
_UNPROVEN = warning(
    "A value whose status is feasible was stopped by the time limit: a better plan may exist."
)
_GOES = msg("{figure} goes from {start} to {end}.")

_Point = tuple[str | float, Plan]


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
    ids: tuple[str, ...] = setting((), "Which sites", "For capacity. Empty: all.", widget="sites")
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
    hours_to_care: bool = hours_setting()


@dataclass(frozen=True)
class _Axis:
    """The input that varies, with a way to make the case at each of its values."""

    label: str
    unit: str
    cases: Mapping[Any, Callable[[], Case]]  # by number, or by name where they are kinds
    today: float | None = None
    risk: str = ""  # the treatment of risk whose weight it varies, if any
    overrides: Callable[[Any], Mapping[str, Any]] = lambda _: {}  # the settings at a value


def _axis(run: AnalysisRun, settings: SweepSettings) -> _Axis:
    case, values = run.case, sorted(set(settings.values))
    match settings.vary:
        case "capacity":
            return _capacity(case, settings, values)
        case "demand":
            return _in_percent(msg("Demand"), values, lambda factor: with_demand(case, factor))
        case "disruption":
            if not (cases := disruptions(case)):
                raise InputError("The project has no site damage and no closed road to vary.")
            return _Axis(msg("Disruption"), "", {k: partial(replace, cases[k]) for k in cases})
        case "number-of-sites":
            return _number_of_sites(run, settings, values)
        case "setting":
            return _setting(run, settings.which or "", values, {})
    key, needed = _SYMBOLS[settings.vary]
    if key not in type(case.settings).model_fields:
        symbol = keyword(settings.vary)
        raise InputError('This does not apply: "{model}" has no {input}.', case.model.label, symbol)
    if needed and len(run.project.table("scenarios")) < 2:
        raise InputError("The spread between scenarios needs at least two scenarios.")
    usual = () if settings.vary == "omega" else _QUARTERS
    return _setting(run, key, values or usual, needed)


def _in_percent(label: str, values: Sequence[float], scaled: Callable[[float], Case]) -> _Axis:
    if values and values[0] < 0:
        raise InputError("A percentage cannot be below 0.")
    cases = {value: partial(scaled, value / 100) for value in values or _PERCENTS}
    return _Axis(label, msg("% of today's"), cases, 100)


def _capacity(case: Case, settings: SweepSettings, values: Sequence[float]) -> _Axis:
    if not getattr(case.settings, "capacitated", True):
        raise InputError('This plan ignores capacities. Turn on "Keep to capacities" first.')
    limits = {k: n for k, n in site_limits(case).items() if settings.sites in (None, k.site.table)}
    if unknown := [id for id in settings.ids if id not in {key.site.id for key in limits}]:
        raise InputError("There is no capacity to vary at {sites}.", listed(unknown))
    if not limits:
        raise InputError("There is no capacity to vary: the model's sites of that kind have none.")
    choices = list(dict.fromkeys(key.column.label for key in limits))
    name = (settings.which or "").strip()
    limits = {
        key: amount
        for key, amount in limits.items()
        if (not name or is_named(name, key.name, key.column.label))
        and key.site.id in (settings.ids or [key.site.id])
    }
    if not limits:
        raise InputError('There is no capacity "{name}". Choose from: {choices}.', name, choices)
    labels, tables = {key.column.label for key in limits}, {key.site.table for key in limits}
    what = labels.pop() if len(labels) == 1 else msg("Capacity")
    kind = TABLES[tables.pop()].label.lower() if len(tables) == 1 else msg("all sites")
    label = msg("{capacity} at {sites}", what, listed(settings.ids) if settings.ids else kind)
    return _in_percent(
        label, values, lambda factor: with_limits(case, {k: n * factor for k, n in limits.items()})
    )


def _number_of_sites(run: AnalysisRun, settings: SweepSettings, values: Sequence[float]) -> _Axis:
    case = run.case
    if settings.keep_sites:
        raise InputError("The number of sites cannot vary while the plan's sites are kept.")
    keys = {table: key for table in site_tables(case) if (key := case.count_setting(table))}
    limited = [table for table, key in keys.items() if getattr(case.settings, key) is not None]
    table = settings.sites or next(iter([*limited, *keys]), "")
    if table not in keys:
        raise InputError('"{model}" has no limit on the number of such sites.', case.model.label)
    usable = int((case.problem.tables[table]["status"] != "excluded").sum())
    results, today = run.context.results, getattr(case.settings, keys[table])
    opened = len(results.plan.open.get(table, ())) if results else usable
    last = min(max((opened if today is None else today) + 2, 5), usable)
    return _setting(run, keys[table], values or range(max(last - 4, 1), last + 1), {})


def _setting(run: AnalysisRun, name: str, values: Sequence[float], needed: dict[str, str]) -> _Axis:
    project, registry, case = run.project, run.context.registry, run.case
    key, field, today = _number_named(run, name)

    def overrides(value: float) -> dict[str, Any]:
        change: Any = value
        for part in reversed(key.split(".")):
            change = {part: change}
        return merged(run.overrides, needed | _other_shares(case, key, value) | change)

    def case_at(value: float) -> Case:
        if key in type(case.settings).model_fields:
            settings = resolve(project.settings, registry, overrides(value)).settings
            return replace(case, settings=settings)
        return ProblemBuilder(project, registry, overrides(value), run.progress).case

    for value in values:  # refused now, not after the first solves
        resolve(project.settings, registry, overrides(value))
    if not values:
        if not today:
            raise InputError(
                "{setting} is empty or 0 today, so list the values to try.", field.label
            )
        values = []
        for percent in _PERCENTS:
            value = round(today * percent / 100, 0 if field.kind == "integer" else 9)
            with contextlib.suppress(InputError):  # beyond what the setting allows
                resolve(project.settings, registry, overrides(value))
                values = [*values, value]
    is_today = all(getattr(case.settings, other) == value for other, value in needed.items())
    cases = {value: partial(case_at, value) for value in values}
    risk = (needed.get("risk") or case.settings.model_dump()["risk"]) if key in _OF_RISK else ""
    return _Axis(field.label, field.unit, cases, today if is_today else None, risk, overrides)


def _number_named(run: AnalysisRun, name: str) -> tuple[str, Field, float | None]:
    """The full key, declaration and value of a setting of the model or of travel."""
    setup = resolve(run.project.settings, run.context.registry, run.overrides)
    groups: list[tuple[str, BaseModel]] = [("", setup.settings)]
    if run.builder.times.source == "straight_line":
        groups.append(("", setup.travel.straight_line))
    elif run.builder.times.source == "roads":
        groups += [(f"profiles.{id}.", profile) for id, profile in setup.travel.profiles.items()]
    numbers = [
        (prefix + field.key, field, getattr(group, field.key))
        for prefix, group in groups
        for field in fields_of(type(group))
        if field.kind in ("number", "integer")
    ]
    for key, field, today in numbers:
        if is_named(name, key, field.label):
            return key, field, today
    choices = list(dict.fromkeys(field.label for _, field, _ in numbers))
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


def sweep(context: Context, settings: SweepSettings) -> Outcome:
    """Tabulates and charts the plan's figures over the values of the chosen input."""
    run = AnalysisRun(context)
    held = required_plan(context).plan if settings.keep_sites else None
    axis = _axis(run, settings)
    points = run.until_cancelled(_solved(run, axis, held, settings.hours_to_care))
    solved = [(value, plan) for value, plan in points if plan.found]
    if axis.risk:
        run.comparator = run.comparator_with(risk=axis.risk)
    metrics = run.metrics(found((solved or points)[-1][1]), as_outcomes=bool(axis.risk))
    run.notices += [_HELD] * settings.keep_sites
    run.notices += [_UNPROVEN] * any(plan.status == "feasible" for _, plan in points)
    run.notices += [SERVED_ONLY] * any(plan.unserved for _, plan in points if metrics.counts_people)
    columns = (titled(axis.label, axis.unit), *metrics.titles, msg("Open sites"), msg("Status"))
    rows = tuple(
        (
            value,
            *metrics.row(plan),
            sum(map(len, plan.open.values())) or None,
            STATUSES[plan.status],
        )
        for value, plan in points
    )
    sheet = Sheet("sweep", msg("At each value"), columns, rows)
    said = (*_sentences(metrics, solved, columns[0]), *_failures(points))
    title, charts = msg("Sweep: {input}", axis.label), _charts(metrics, points, axis)
    return Outcome(run.report(Findings(title, said, (sheet,), charts=charts)))


def _solved(run: AnalysisRun, axis: _Axis, held: Plan | None, timed: bool) -> Iterator[_Point]:
    for number, (value, make_case) in enumerate(axis.cases.items(), 1):
        doing = msg("Solving for value {number} of {total}", number, len(axis.cases))
        case, tick = make_case(), partial(run.progress, doing)
        plan = case.holding(held).route(tick) if held else case.search(tick)
        yield value, run.played(plan, case, axis.overrides(value)) if timed else plan


def _charts(metrics: Metrics, points: list[_Point], axis: _Axis) -> tuple[Chart, ...]:
    if kinds := [(value, plan) for value, plan in points if isinstance(value, str)]:
        return metrics.bar_charts(kinds)
    x, x_title = tuple(float(value) for value, _ in points), titled(axis.label, axis.unit)
    is_in_view = axis.today is not None and x[0] <= axis.today <= x[-1]
    marks = (Mark(msg("Today"), axis.today or 0),) * is_in_view
    lines = {m: Series("", tuple(m.of(plan) for _, plan in points)) for m in metrics.charted}
    return tuple(
        Chart("lines", titled(metric.label), x_title, metric.title, (line,), x, marks=marks)
        for metric, line in lines.items()
        if any(line.values)
    )


def _shown(value: str | float) -> str:
    return value if isinstance(value, str) else f"{value:,.10g}"


def _sentences(metrics: Metrics, solved: list[_Point], x_title: str) -> Iterator[str]:
    (low, first), (high, last) = solved[0], solved[-1]
    yield _GOES.format(x_title, _shown(low), _shown(high))
    for metric in metrics.charted:
        start, end = (quantity(metric.of(plan), metric.unit) for plan in (first, last))
        if len({metric.of(plan) for _, plan in solved}) == 1:
            yield msg("{figure} stays at {amount}.", titled(metric.label), start)
        else:
            yield _GOES.format(titled(metric.label), start, end)
    complete = [_shown(value) for value, plan in solved if not plan.unserved]
    if metrics.counts_people and 0 < len(complete) < len(solved):
        yield msg("Everyone is served only at {levels}.", listed(complete))


def _failures(points: list[_Point]) -> Iterator[str]:
    for value, plan in points:
        if not plan.found:
            yield joined(" ", [msg("There is no plan at {level}.", _shown(value)), *plan.causes])
