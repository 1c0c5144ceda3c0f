"""Advice on capacity: the binding limits by shadow price, and the least capacity expansion."""

from collections import defaultdict
from collections.abc import Iterator
from functools import partial
from typing import TYPE_CHECKING

from desktop_app.analysis.metrics import (
    MOST_BARS,
    MOST_SENTENCES,
    bars,
    cell,
    impact_charts,
    is_people,
    largest_first,
    order_notice,
    titled,
)
from desktop_app.analysis.run import AnalysisRun, found, required_plan
from desktop_app.plugins.kinds import Context, Outcome
from desktop_app.project.study import Findings
from desktop_app.project.tables import TABLES
from desktop_app.results.sentences import with_scenario_names
from geo.errors import InputError
from resources.messages import listed, msg, place, warning
from solver.analysis.case import each_in_child
from solver.analysis.changes import SiteLimit, serving_most, site_limits
from solver.analysis.comparator import figure
from solver.core.plan import Plan, Sheet
from solver.core.settings import Settings, setting

if TYPE_CHECKING:
    from solver.analysis.capacity import Enlargement

_GAIN = (
    msg("{more} at {site} serve {more_people}."),
    msg("{more} at {site} improve {objective} by {size}."),
)
_EXPECTED_GAIN = (
    msg("{more} at {site} serve {more_people}, on average over the scenarios."),
    msg("{more} at {site} improve {objective} by {size}, on average over the scenarios."),
)
_TITLES = (
    msg("Where up to {extra:number} more would serve more people"),
    msg("Where up to {extra:number} more would improve {objective}"),
)
_CONFIRMED = msg(
    "Each gain was confirmed by solving again. They are alternatives: do not add them up."
)
_ONLY_THE_BEST = msg(
    "The table has at least the best {n} for each objective. Other capacities may gain something, "
    "but no more than those."
)
_UNITS_ALIKE = msg(
    "Every unit counts alike, whatever it costs. Amounts are for the tables, before any damage or "
    "factor, and were confirmed by solving again."
)
_GROWTH = msg("No capacity grows by more than {percent:g}%.")
_CAPACITY_AT = msg("{capacity}, {site}")


class _Growth(Settings):
    most_growth: float | None = setting(
        100,
        "Most that a site can grow",
        "Of each capacity as it is now: 100 lets it double. Empty: no limit.",
        unit="%",
        gt=0,
    )

    @property
    def growth(self) -> float | None:
        return None if self.most_growth is None else self.most_growth / 100


class BottleneckSettings(_Growth):
    extra: float = setting(
        100,
        "Capacity to add",
        "Tried at each capacity of each open site in turn, in that capacity's unit.",
        unit="beds, seats or the like",
        gt=0,
    )


class ExtraCapacitySettings(_Growth):
    keep_sites: bool = setting(
        True, "Keep the plan's sites", "If not, other sites may open instead, within the limits."
    )


def bottlenecks(context: Context, settings: BottleneckSettings) -> Outcome:
    """Ranks single capacities by the gain from raising each, with the plan's sites held.

    The shadow price (the LP dual value) only bounds that gain, so each is solved again."""
    from solver.analysis.bottlenecks import Bottlenecks  # PuLP is too slow for the window's start

    run, extra = _capacitated_run(context), settings.extra
    base, metrics = run.baseline, run.metrics(run.baseline)
    run.progress(msg("Finding the shadow prices"))
    candidates = Bottlenecks(run.held_case, base, extra, settings.growth)
    tried = run.until_cancelled(candidates.raise_best(MOST_BARS, run.progress))
    run.rely_on(each.plan for each in tried)
    helpful = [each for each in tried if run.comparator.is_better(each.plan, base)]
    said, impacts, wording = [], [], _EXPECTED_GAIN if len(base.scenarios) > 1 else _GAIN
    rows = [(msg("As planned"), "", None, *metrics.row(base), None, "", None)]
    for each in run.comparator.ranked(helpful, lambda each: each.plan):
        impact, deciding = metrics.impact(base, each.plan), run.comparator.deciding(base, each.plan)
        assert impact is not None and deciding is not None
        site, label = run.place(*each.limit.site), each.limit.column.label
        if not impact.is_trifle(base):
            said.append(impact.said(wording, more=_more(each.added, each.limit), site=site))
            impacts.append((_CAPACITY_AT.format(label, site), impact))
        price = cell(each.prices.get(deciding.name))
        rows.append(
            (site, label, each.capacity, *metrics.row(each.plan), price, deciding.unit, each.added)
        )
    if not run.is_partial:
        if figure(base, "unserved") and all(impact.criterion for _, impact in impacts):
            said.insert(0, msg("No one capacity alone serves more. Try the least extra capacity."))
        elif not helpful:
            said.append(msg("No capacity holds this plan back: adding to any one gains nothing."))
        elif not said:
            said.append(msg("No capacity is worth adding to: each would gain under 1%."))
    if len(helpful) >= MOST_BARS and len(tried) < len(candidates.added) and not run.is_partial:
        run.notices.append(_ONLY_THE_BEST.format(MOST_BARS))
    if any(added < extra for added in candidates.added.values()):
        run.notices.append(_GROWTH.format(settings.most_growth))
    run.notices += *order_notice(impacts), _CONFIRMED
    prices = msg("Shadow price of one more"), msg("In")
    columns = (msg("Site"), msg("Capacity"), msg("Now"), *metrics.titles, *prices, msg("Added"))
    title = msg("With up to {extra:number} more of one capacity", extra)
    sentences, sheet = said[:MOST_SENTENCES], Sheet("bottlenecks", title, columns, tuple(rows))
    charts = impact_charts(largest_first(impacts), _TITLES, extra=extra)
    return Outcome(run.report(Findings(msg("Bottlenecks"), (*sentences,), (sheet,), charts=charts)))


def extra_capacity(context: Context, settings: ExtraCapacitySettings) -> Outcome:
    """The smallest total addition to capacities that serves as many as capacity can."""
    from solver.analysis.capacity import enlarge

    run, title = _capacitated_run(context), msg("Least extra capacity")
    if not (base := run.baseline).unserved:
        sentence = msg("The plan already serves everyone, so no extra capacity is needed.")
        return Outcome(run.report(Findings(title, (sentence,))))
    case = run.held_case if settings.keep_sites else serving_most(run.case)
    (result,) = each_in_child(partial(enlarge, growth=settings.growth), case, run.progress)
    plan, given = found(result.plan), site_limits(case)
    run.rely_on([plan])
    rows = tuple(
        (run.place(*key.site), key.column.label, key.column.unit, given[key], n, given[key] + n)
        for key, n in sorted(result.extra.items(), key=lambda each: -each[1])
    )
    columns = (msg("Site"), msg("Capacity"), msg("Unit"), msg("Now"), msg("Add"), msg("New"))
    plans = (msg("As planned"), base), (msg("With the extra"), plan)
    outcomes = run.metrics(base).sheet("outcome", msg("Before and after"), msg("Plan"), plans)
    sheets = Sheet("extra", msg("What to add"), columns, rows), outcomes
    added = [(_CAPACITY_AT.format(label, site), n) for site, label, _, _, n, _ in rows]
    axis = titled(msg("Capacity to add"), listed(dict.fromkeys(row[2] for row in rows)))
    charts = (bars(msg("Where to add"), axis, added),) if added else ()
    said = tuple(_expansion_sentences(context, result, base))
    if settings.most_growth is not None:
        said = (*said[:1], _GROWTH.format(settings.most_growth), *said[1:])
    return Outcome(run.report(Findings(title, said, sheets, (_UNITS_ALIKE,), charts=charts)))


def _capacitated_run(context: Context) -> AnalysisRun:
    run = AnalysisRun(context)
    if site_limits(run.held_case) and any(use.capacity is not None for use in run.baseline.use):
        return run
    model = run.case.model.label
    raise InputError('This does not apply: no capacity limits this plan of "{model}".', model)


def _more(amount: float, limit: SiteLimit) -> str:
    capacity, unit = limit.column.label.lower(), limit.column.unit
    if is_people(unit) or not unit:
        return msg("{amount:number} more {capacity}", amount, capacity)
    return msg("{amount:number} {unit} more {capacity}", amount, unit, capacity)


def _expansion_sentences(context: Context, result: "Enlargement", base: Plan) -> Iterator[str]:
    plan, total = result.plan, result.total
    likely = {id for id, share in (plan.scenarios or {"": 1}).items() if share > 0}
    kind = "people" if figure(plan, "unserved") is not None else "goods"
    is_short = any(row.kind == kind and row.scenario in likely for row in plan.unserved)
    is_mixed = len({key.column.unit for key in result.extra}) > 1  # so their total means nothing
    if not result.extra and is_short:
        yield msg("No extra capacity would help.")
    elif not result.extra:
        yield msg("Everyone is served without extra capacity.")
    elif is_mixed and is_short:
        yield msg("Adding these serves as many as capacity can, but not everyone.")
    elif is_mixed:
        yield msg("Adding these serves everyone.")
    elif is_short:
        yield msg(
            "Adding {n:number} in all serves as many as capacity can, but not everyone.", total
        )
    elif len(likely) > 1:
        yield msg("Adding {n:number} in all serves everyone, in every scenario.", total)
    else:
        yield msg("Adding {n:number} in all serves everyone.", total)
    kinds = defaultdict(list)
    for key in result.extra:
        kinds[key.site.table, key.name].append(key)
    for (table, _), keys in kinds.items():
        more = _more(sum(result.extra[key] for key in keys), keys[0])
        sites = listed(place(*key.site) for key in keys)
        yield msg("{kind}: {more}, at {sites}.", TABLES[table].label, more, sites)
    if opened := _only_open_in(plan, base):
        yield msg("Also open {sites}.", listed(opened))
    if shut := _only_open_in(base, plan):
        yield msg("Shut {sites}.", listed(shut))
    if result.least < total and is_mixed:
        yield warning("Time ran out: less may do.")
    elif result.least < total:
        yield warning("Time ran out: less may do, but no less than {least:number}.", result.least)
    elif result.extra and not is_mixed:
        yield msg("No smaller total does as much.")
    if is_short:
        yield from (with_scenario_names(required_plan(context), cause) for cause in plan.causes)


def _only_open_in(one: Plan, other: Plan) -> list[str]:
    sites = ((table, id) for table, ids in one.open.items() for id in ids)
    return [place(table, id) for table, id in sites if id not in other.open.get(table, ())]
