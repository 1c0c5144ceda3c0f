"""A plan as plain JSON values: the public form that `solve --json` prints."""

from collections.abc import Iterable
from dataclasses import asdict
from typing import Any, TypedDict

from pydantic import JsonValue

from desktop_app.results.results import Results, share_used
from resources.messages import verbatim
from solver.core.clock import Care, Clock
from solver.core.plan import Flow, Unserved, Use

Row = dict[str, JsonValue]


class Document(TypedDict):
    """The keys that docs/exports.md describes."""

    model: str
    status: str
    engine: str
    objective: float | None
    bound: float | None
    gap: float | None
    objectives: dict[str, float]
    seconds: float
    travel_time_source: str
    headline: dict[str, float | None]
    scenarios: dict[str, Row]
    open: dict[str, list[str]]
    causes: list[str]
    notices: list[str]
    messages: dict[str, list[Row]]
    caveat: str
    out_of_date: bool
    settings: Row
    flows: list[Row]
    unserved: list[Row]
    use: list[Row]
    sheets: dict[str, Row]
    care: list[Row]
    transfers: list[Row]
    waiting: list[Row]
    ambulance_hours: dict[str, float]


def document(results: Results) -> dict[str, Any]:
    plan = results.plan
    return (
        summary(results)
        | times_to_care(plan.clock or Clock({}))
        | {
            "flows": [flow_row(flow) for flow in plan.flows],
            "unserved": [unserved_row(row) for row in plan.unserved],
            "use": [{"site": use.site, "table": use.table} | use_row(use) for use in plan.use],
            "messages": {"causes": _typed(plan.causes), "notices": _typed(plan.notices)},
            "sheets": {
                sheet.key: {"title": sheet.title, "columns": sheet.columns, "rows": sheet.rows}
                for sheet in plan.sheets
            },
        }
    )


def summary(results: Results) -> dict[str, Any]:
    plan = results.plan
    return {
        "model": plan.model,
        "status": plan.status,
        "engine": plan.engine,
        "objective": plan.objective,
        "bound": plan.bound,
        "gap": plan.gap,
        "objectives": plan.objectives,
        "seconds": round(plan.seconds, 2),
        "travel_time_source": results.saved.travel_source,
        "headline": _headline(results, ""),
        "scenarios": {
            id: {"probability": plan.scenarios[id], "headline": _headline(results, id)}
            for id in results.scenarios
        },
        "open": {table: list(ids) for table, ids in plan.open.items()},
        "causes": list(plan.causes),
        "notices": list(plan.notices),
        "caveat": results.project.caveats,
        "out_of_date": results.is_out_of_date,
        "settings": dict(results.saved.settings),
    }


def simulation(results: Results) -> dict[str, Any]:
    """What `simulate --json` prints."""
    clock = results.plan.clock or Clock({})
    return times_to_care(clock) | {
        "model": results.plan.model,
        "settings": clock.settings,
        "notices": list(clock.notices),
        "caveat": results.project.caveats,
        "out_of_date": results.is_out_of_date,
    }


def times_to_care(clock: Clock) -> dict[str, Any]:
    return {
        "care": list(map(_care_row, clock.care)),
        "transfers": list(map(_care_row, clock.transfers)),
        "waiting": list(map(asdict, clock.stranded)),
        "ambulance_hours": {id: plain(hours) for id, hours in clock.ambulance_hours.items()},
    }


def _care_row(care: Care) -> dict[str, Any]:
    times = {"median_min": care.median, "p90_min": care.p90, "last_min": care.last}
    return {
        **{key: getattr(care, key) for key in ("scenario", "what", "people", "in_care")},
        **{key: plain(each.middle) for key, each in times.items()},
        "range": {key: [plain(each.low), plain(each.high)] for key, each in times.items()},
        "mean_served_min": plain(care.mean),
        "last_served_min": plain(care.last_served),
    }


def flow_row(flow: Flow) -> dict[str, Any]:
    return {
        "from": flow.from_id,
        "to": flow.to_id,
        "from_table": flow.from_table,
        "to_table": flow.to_table,
        "what": flow.what,
        "mode": flow.mode,
        "amount": plain(flow.amount),
        "unit": flow.unit,
        "minutes": plain(flow.minutes),
    } | _when(flow)


def unserved_row(row: Unserved) -> dict[str, Any]:
    place = {"at": row.at, "table": row.table}
    return place | {"what": row.what, "amount": plain(row.amount), "unit": row.unit} | _when(row)


def use_row(use: Use) -> dict[str, Any]:
    return {
        "limit": use.limit,
        "used": plain(use.used),
        "capacity": plain(use.capacity),
        "share_used": plain(share_used(use)),
        "unit": use.unit,
    } | _when(use)


def plain(value: float | None) -> int | float | None:
    """Whole numbers without a decimal point, others without floating-point dust."""
    if value is None:
        return None
    rounded = round(float(value), 6)
    return int(rounded) if rounded.is_integer() else rounded


def _typed(sentences: Iterable[str]) -> list[dict[str, Any]]:
    """Each sentence's id, arguments and severity, and the table and id of each place in it."""
    messages = map(verbatim, sentences)
    return [each.as_dict() | {"places": list(dict.fromkeys(each.places()))} for each in messages]


def _headline(results: Results, scenario: str) -> dict[str, Any]:
    return {figure.key: plain(figure.value) for figure in results.figures(scenario)}


def _when(row: Flow | Unserved | Use) -> dict[str, str]:
    return {key: value for key in ("scenario", "period") if (value := getattr(row, key))}
