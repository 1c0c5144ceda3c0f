"""What the window, the report and the command line all say about a plan."""

import math
from typing import cast

from desktop_app.project.tables import TABLES
from desktop_app.results.results import Results
from resources.messages import count, joined, listed, msg, quantity, verbatim, warning
from solver.core.plan import Plan

OUT_OF_DATE = msg(
    "The project has changed since this plan was made. Solve again to bring it up to date."
)
SITES_HELD = warning(
    "The sites were kept from an earlier plan, and only the routing is the best possible. Other "
    "sites may do better: solve again to choose them afresh."
)
_RISK_WEIGHTED = msg(
    "The objective is a risk-weighted score, in which bad scenarios count for more. The key "
    "figures say what happens on average."
)
_MOST_GOODS = 4
_ENGINES = {"cbc": "CBC", "highs": "HiGHS"}
_STATUSES = {m.id: m for m in (msg("optimal"), msg("feasible"), msg("infeasible"), msg("no_plan"))}
_TRAVEL_SOURCES = {
    "travel_times": msg("Travel times come from the travel-times table."),
    "roads": msg("Travel times are computed along the roads."),
    "straight_line": msg(
        "Travel times are rough estimates from straight-line distance: the project has no roads."
    ),
}


def decision(results: Results) -> str:
    parts = [
        count(len(ids), TABLES[table].singular) for table, ids in results.plan.open.items() if ids
    ]
    return msg("Open {sites}.", listed(parts)) if parts else msg("No site opens.")


def deliveries(plan: Plan) -> str:
    """What a plan of supplies gets to those in need, or "". The first goods of its table."""
    rows = next((sheet.rows for sheet in plan.sheets if sheet.key == "goods"), ())
    parts = [
        _amount_of(cast(str, name), cast(str, unit), amount)
        for name, unit, needed, short in rows
        if (amount := round(cast(float, needed) - cast(float, short))) > 0
    ]
    if not parts:
        return ""
    if sum(share > 0 for share in plan.scenarios.values()) > 1:
        return msg("Delivered, on average over the scenarios: {goods}.", listed(parts, _MOST_GOODS))
    return msg("Delivered: {goods}.", listed(parts, _MOST_GOODS))


def _amount_of(name: str, unit: str, amount: int) -> str:
    """Not "Blankets 500 blankets"."""
    return joined(" ", [name, quantity(amount, "" if unit.casefold() in name.casefold() else unit)])


def quality(plan: Plan) -> str:
    """How far the plan can be trusted to be the best."""
    if plan.status == "infeasible":
        return msg("No plan can meet the limits that are set.")
    if plan.status == "no_plan":
        return msg("The search stopped before it found a plan. Allow it more time.")
    if plan.status == "optimal":
        if plan.gap is None or plan.gap < 1e-7:
            return msg("Proven best for these inputs.")
        return msg("Proven within {gap} of the best for these inputs.", gap_percent(plan.gap))
    if SITES_HELD in plan.notices:
        return msg("Re-routed through the same sites. Solve again to choose them afresh.")
    if plan.gap is None:
        return msg("Stopped early: the plan is workable, but not known to be near the best.")
    return msg(
        "Stopped early: the plan is workable, and at most {gap} from the best.",
        gap_percent(plan.gap),
    )


def best_so_far(plan: Plan) -> str:
    """In place of `quality`, while the search goes on."""
    if plan.gap is None:
        return msg("Best plan so far, not known to be near the best. Still working.")
    return msg(
        "Best plan so far, at most {gap} from the best. Still working.",
        gap_percent(plan.gap),
    )


def gap_percent(gap: float) -> str:
    """Rounded up, so that it never claims more than was proven."""
    return f"{math.ceil(gap * 10_000 - 1e-6) / 100:.2f}%"


def search(plan: Plan) -> str:
    """The solver's own figures, for whoever audits the plan."""
    parts = [msg("Status {status}", _STATUSES[plan.status])]
    if plan.objective is not None:
        objective = msg("objective {objective:,.2f}", plan.objective)
        parts.append(joined(" ", filter(None, [objective, plan.objective_unit])))
    if plan.bound is not None:
        parts.append(msg("bound {bound:,.2f}", plan.bound))
    if plan.gap is not None:
        parts.append(msg("gap {gap}", gap_percent(plan.gap)))
    engine = _ENGINES.get(plan.engine, plan.engine)
    return msg("{parts}; {engine}, {seconds:.1f} s.", parts, engine, plan.seconds)


def status(results: Results) -> list[str]:
    """The quality and the search, and a warning where its objective is not an average."""
    is_averse = results.saved.settings.get("risk", "expected") != "expected"
    likely = sum(share > 0 for share in results.plan.scenarios.values())
    averse = [_RISK_WEIGHTED] * (is_averse and likely > 1)
    return [quality(results.plan), search(results.plan), *averse]


def travel_source(results: Results) -> str:
    return _TRAVEL_SOURCES[results.saved.travel_source]


def warnings(results: Results) -> list[str]:
    """What must stand beside the figures wherever they are shown."""
    return list(
        filter(None, [results.project.caveats, OUT_OF_DATE if results.is_out_of_date else ""])
    )


def made(results: Results) -> str:
    return msg("Plan of {time}.", results.saved.made[:16].replace("T", " "))


def with_scenario_names(results: Results, text: str) -> str:
    """A cause or notice, with each scenario called by its name rather than its id."""
    return verbatim(text).renaming("scenarios", results.names_in("scenarios"))
