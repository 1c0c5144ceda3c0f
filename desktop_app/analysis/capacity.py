"""Advice on capacity: what holds the plan back, and the least to add."""

from collections import defaultdict
from functools import partial
from typing import TYPE_CHECKING

from desktop_app.analysis.metrics import (
    MOST_SENTENCES,
    Effect,
    bars,
    cell,
    effect_charts,
    largest_first,
    order_notice,
    titled,
)
from desktop_app.analysis.run import Inquiry, found
from desktop_app.plugins.kinds import Context, Outcome
from desktop_app.project.study import Findings
from desktop_app.project.tables import TABLES
from desktop_app.results.sentences import with_scenario_names
from geo.errors import InputError
from resources.messages import listed, msg, number
from solver.analysis.changes import SiteLimit, serving_most, site_limits
from solver.analysis.comparator import Criterion, figure
from solver.analysis.subprocess_runs import each_apart
from solver.core.plan import Plan, Sheet
from solver.core.settings import Settings, setting

if TYPE_CHECKING:
    from solver.analysis.extra_capacity import Enlargement


class BottleneckSettings(Settings):
    extra: float = setting(
        100,
        "Capacity to add",
        "Tried at each capacity of each open site in turn, in that capacity's unit.",
        unit="beds, seats or the like",
        gt=0,
    )


class ExtraCapacitySettings(Settings):
    keep_sites: bool = setting(
        True, "Keep the plan's sites", "If not, other sites may open instead, within the limits."
    )


def bottlenecks(context: Context, settings: BottleneckSettings) -> Outcome:
    from solver.analysis.bottlenecks import raise_each  # PuLP is too slow for the window's start

    inquiry = Inquiry(context)
    _require_capacities(inquiry)
    base, measures = inquiry.base, inquiry.measures(inquiry.base)
    tried = inquiry.tried(partial(raise_each, plan=base, extra=settings.extra), inquiry.held)
    inquiry.rely_on(each.plan for each in tried)
    helpful = [each for each in tried if inquiry.yardstick.is_better(each.plan, base)]
    sentences, effects = [], []
    rows = [(msg("As planned"), "", None, *measures.row(base), None, "")]
    for each in inquiry.yardstick.ranked(helpful, lambda each: each.plan):
        effect, aim = measures.effect(base, each.plan), inquiry.yardstick.deciding(base, each.plan)
        assert effect is not None and aim is not None
        site, column = inquiry.label(each.limit.site), each.limit.column
        more = _more(settings.extra, each.limit)
        sentences.append(_gain_sentence(more, site, effect, len(base.scenarios) > 1))
        effects.append((msg("{column}, {site}", column.label, site), effect))
        price = cell(each.prices.get(aim.name))
        rows.append((site, column.label, each.capacity, *measures.row(each.plan), price, aim.unit))
    if not inquiry.is_partial:
        if figure(base, "unserved") and all(effect.aim for _, effect in effects):
            sentences.insert(
                0, msg("No one capacity alone serves more. Try the least extra capacity.")
            )
        elif not helpful:
            sentences.append(
                msg("No capacity holds this plan back: adding to any one gains nothing.")
            )
    inquiry.notices += order_notice(effects)
    extra = number(settings.extra)
    title = msg("With {extra} more of one capacity", extra)
    columns = (
        msg("Site"),
        msg("Capacity"),
        msg("Now"),
        *measures.titles,
        msg("Shadow price of one more"),
        msg("In"),
    )
    findings = Findings(
        msg("Bottlenecks"),
        tuple(sentences[:MOST_SENTENCES]),
        (Sheet("bottlenecks", title, columns, tuple(rows)),),
        (
            msg(
                "Each gain was confirmed by solving again. They are alternatives: do not add them "
                "up."
            ),
        ),
        charts=effect_charts(largest_first(effects), partial(_gain_titles, extra)),
    )
    return Outcome(inquiry.report(findings))


def extra_capacity(context: Context, settings: ExtraCapacitySettings) -> Outcome:
    from solver.analysis.extra_capacity import enlarge

    inquiry = Inquiry(context)
    _require_capacities(inquiry)
    base = inquiry.base
    if not base.unserved:
        sentence = msg("The plan already serves everyone, so no extra capacity is needed.")
        return Outcome(inquiry.report(Findings(msg("Least extra capacity"), (sentence,))))
    case = inquiry.held if settings.keep_sites else serving_most(inquiry.case)
    (result,) = each_apart(enlarge, case, inquiry.progress)
    plan, given = found(result.plan), site_limits(case)
    inquiry.rely_on([plan])
    by_size = sorted(result.extra.items(), key=lambda each: -each[1])
    rows = tuple(
        (inquiry.label(key.site), key.column.label, key.column.unit, given[key], n, given[key] + n)
        for key, n in by_size
    )
    measures = inquiry.measures(base)
    outcomes = (
        (msg("As planned"), *measures.row(base)),
        (msg("With the extra"), *measures.row(plan)),
    )
    sheets = (
        Sheet(
            "extra",
            msg("What to add"),
            (msg("Site"), msg("Capacity"), msg("Unit"), msg("Now"), msg("Add"), msg("New")),
            rows,
        ),
        Sheet("outcome", msg("Before and after"), (msg("Plan"), *measures.titles), outcomes),
    )
    added = [(msg("{limit}, {site}", limit, site), n) for site, limit, _, _, n, _ in rows]
    units = listed(list(dict.fromkeys(row[2] for row in rows)))
    said = _verdict(result, [*_totals(result), *_other_sites(base, plan)])
    if context.results:
        said = [with_scenario_names(context.results, sentence) for sentence in said]
    findings = Findings(
        msg("Least extra capacity"),
        tuple(said),
        sheets,
        (
            msg(
                "Every unit counts alike, whatever it costs. Amounts are for the tables, before "
                "any damage or factor, and were confirmed by solving again."
            ),
        ),
        charts=(bars(msg("Where to add"), titled(msg("Capacity to add"), units), added),)
        if added
        else (),
    )
    return Outcome(inquiry.report(findings))


def _require_capacities(inquiry: Inquiry) -> None:
    if not (site_limits(inquiry.held) and any(u.capacity is not None for u in inquiry.base.use)):
        raise InputError(
            'This does not apply: no capacity limits this plan of "{model}".',
            inquiry.case.model.label,
        )


def _more(amount: float, limit: SiteLimit) -> str:
    column = limit.column
    if column.unit == "people":
        return msg("{amount:number} more {column}", amount, column.label.lower())
    return msg("{amount:number} {unit} more {column}", amount, column.unit, column.label.lower())


def _gain_sentence(more: str, site: str, effect: Effect, is_average: bool) -> str:
    if is_average and effect.aim:
        aim, size = effect.aim.label, effect.size
        return msg(
            "{more} at {site} improve {aim} by {size}, on average over the scenarios.",
            more,
            site,
            aim,
            size,
        )
    if is_average:
        return msg(
            "{more} at {site} serve {more_people}, on average over the scenarios.",
            more,
            site,
            effect.more_people,
        )
    if effect.aim:
        return msg(
            "{more} at {site} improve {aim} by {size}.", more, site, effect.aim.label, effect.size
        )
    return msg("{more} at {site} serve {more_people}.", more, site, effect.more_people)


def _gain_titles(extra: str, aim: Criterion | None) -> tuple[str, str]:
    if aim is None:
        return msg("Where {extra} more would serve more people", extra), msg("More served (people)")
    return msg("Where {extra} more would improve {aim}", extra, aim.label), titled(
        msg("Improvement"), aim.unit
    )


def _verdict(result: "Enlargement", where: list[str]) -> list[str]:
    plan, total = result.plan, number(result.total)
    likely = {id for id, share in (plan.scenarios or {"": 1}).items() if share > 0}
    kind = "people" if figure(plan, "unserved") is not None else "goods"
    is_short = any(row.kind == kind and row.scenario in likely for row in plan.unserved)
    if not result.extra:
        opening = (
            msg("No extra capacity would help.")
            if is_short
            else msg("Everyone is served without extra capacity.")
        )
    elif is_short:
        opening = msg(
            "Adding {total} in all serves as many as capacity can, but not everyone.", total
        )
    elif len(likely) > 1:
        opening = msg("Adding {total} in all serves everyone, in every scenario.", total)
    else:
        opening = msg("Adding {total} in all serves everyone.", total)
    sentences = [opening, *where]
    if result.least < result.total:
        least = number(result.least)
        sentences.append(msg("Time ran out: less may do, but no less than {least}.", least))
    elif result.extra:
        sentences.append(msg("No smaller total does as much."))
    return [*sentences, *(plan.causes if is_short else ())]


def _totals(result: "Enlargement") -> list[str]:
    kinds = defaultdict(list)
    for key in result.extra:
        kinds[key.site.table, key.name].append(key)
    return [
        msg(
            "{tables}: {more}, at {names}.",
            TABLES[table].label,
            _more(sum(result.extra[key] for key in keys), keys[0]),
            listed([key.site.id for key in keys]),
        )
        for (table, _), keys in kinds.items()
    ]


def _other_sites(before: Plan, after: Plan) -> list[str]:
    def only_in(one: Plan, other: Plan) -> list[str]:
        return [id for t, ids in one.open.items() for id in ids if id not in other.open.get(t, ())]

    opened, shut = only_in(after, before), only_in(before, after)
    return [
        *([msg("Also open {opened}.", listed(opened))] if opened else []),
        *([msg("Shut {shut}.", listed(shut))] if shut else []),
    ]
