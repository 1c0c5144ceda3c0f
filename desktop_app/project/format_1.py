"""Projects saved in format 1, whose plans had sheets but no decisions, and only plain text.

The keys and headings read here are those that format 1 was written with, and never change.
"""

import re
from dataclasses import replace
from itertools import islice
from typing import Any, TypeVar

from desktop_app.project.project import Project
from desktop_app.project.saved_plan import SavedPlan
from desktop_app.project.tables import TABLES
from resources.messages import PEOPLE, joined, msg, place, warning
from solver.core.plan import (
    Decision,
    DecisionKind,
    Flow,
    Key,
    Plan,
    Role,
    Sheet,
    Unserved,
    expected,
)

_Row = TypeVar("_Row", Flow, Unserved)
_ROLES: dict[Role, tuple[str, ...]] = {
    "scenario": ("Scenario",),
    "period": ("Period",),
    "site": ("Site", "Depot", "Hospital", "To"),
    "origin": ("Supplier", "Area", "Base", "From"),
    "via": ("Transfer point",),
    "commodity": ("Commodity",),
    "vehicle": ("Vehicle", "Flown by"),
    "size": ("Size",),
    "amount": ("Amount", "Space (m³)", "Vehicles", "Trips", "People"),
    "unit": ("Unit",),
    "leg": ("Leg",),
    "name": ("Name",),
    "available": ("Available",),
    "busiest": ("Trips at the busiest",),
    "minutes": ("Flight (min)", "Time (min)"),
    "cost": ("Cost",),
}
# By a sheet's key: the kind of its decisions, and the tables of their site, origin and via.
_SHEETS: dict[str, tuple[DecisionKind, list[str]]] = {
    "stock": ("stock", ["depots", "suppliers"]),
    "sizes": ("sizes", ["depots"]),
    "contracts": ("contracts", []),
    "fleet": ("fleet", []),
    "depots": ("openings", ["depots"]),
    "relief_centers": ("openings", ["relief_centers"]),
    "inventory": ("inventory", ["depots"]),
    "trips": ("trips", []),
    "journeys": ("journeys", ["hospitals", "areas", "transfer_points"]),
    "bases": ("bases", ["transfer_points", "helicopter_bases"]),
}
_PHRASES = (
    msg("{sites} to open after the disaster"),
    *(msg("{beds} for reds"), msg("{beds} for yellows"), msg("{beds} for greens")),
)


def upgraded_project(project: Project) -> Project:
    """With its plans upgraded, and the omissions taken out of its caveat."""

    def plans(old: tuple[SavedPlan, ...]) -> tuple[SavedPlan, ...]:
        return tuple(replace(saved, plan=upgraded(saved.plan)) for saved in old)

    names = {table.label: name for name, table in TABLES.items()}
    omission = re.compile(r" ?(Not imported into ([^:]+): [^']+'.*?'\.)")
    return replace(
        project,
        plans=plans(project.plans),
        studies=tuple(replace(study, plans=plans(study.plans)) for study in project.studies),
        caveat=omission.sub("", project.caveat).lstrip(),
        omissions=tuple(
            warning("{text}", text, table=names.get(label, label.lower()))
            for text, label in omission.findall(project.caveat)
        ),
        credits=tuple(map(msg, project.credits)),
    )


def upgraded(plan: Plan) -> Plan:
    """The plan with its decisions, and with our own words as messages."""
    read = [_upgraded_sheet(plan, sheet) for sheet in plan.sheets]
    # An offer's label and unit are those of the planner's commodity.
    use = (
        u if u.limit.startswith("offer:") else replace(u, label=_label(u.label), unit=msg(u.unit))
        for u in plan.use
    )
    return replace(
        plan,
        objective_unit=msg(plan.objective_unit),
        flows=tuple(_with_unit(plan, row) for row in plan.flows),
        unserved=tuple(_with_unit(plan, row) for row in plan.unserved),
        use=tuple(use),
        figures=tuple(replace(f, label=_label(f.label), unit=msg(f.unit)) for f in plan.figures),
        sheets=tuple(sheet for sheet, _ in read),
        decisions=tuple(each for _, decisions in read for each in decisions),
        causes=tuple(_sentence(plan, text) for text in plan.causes),
        notices=tuple(_sentence(plan, text) for text in plan.notices),
    )


def _sentence(plan: Plan, text: str) -> str:
    """With its scenario as a place, so that it is shown by name. An id may be a plain word."""
    ids = "|".join(map(re.escape, filter(None, plan.scenarios)))
    found = ids and re.search(rf"(?:^Scenario |\b[Ii]n scenario )({ids})(?=[:,.;)]?(\s|$))", text)
    if not found:
        return msg(text)
    before, after = text[: found.start(1)], text[found.end(1) :]
    return joined("", [before, place("scenarios", found[1]), after])


def _with_unit(plan: Plan, row: _Row) -> _Row:
    is_ours = row.kind != "goods" or plan.model == "triage"  # whose goods are waste, in kg
    return replace(row, unit=msg(row.unit)) if is_ours else row


def _label(text: str) -> str:
    if text.endswith(", expected"):
        return expected(_label(text.removesuffix(", expected")))
    if found := re.fullmatch(r"Within ([\d.]+) min", text):
        return msg("Within {minutes:g} min", float(found[1]))
    for template in _PHRASES:
        if text.endswith(ending := template.partition("}")[2]):
            return template.format(msg(text.removesuffix(ending)))
    return msg(text)


def _upgraded_sheet(plan: Plan, sheet: Sheet) -> tuple[Sheet, list[Decision]]:
    role_of = {heading: role for role, headings in _ROLES.items() for heading in headings}
    role_of |= {"Transfer point": "site"} if sheet.key == "bases" else {}
    role_of |= {"Commodity": ""} if sheet.key == "goods" else {}  # it has names, not ids
    roles = tuple(role_of.get(heading, "") for heading in sheet.columns)
    sheet = replace(sheet, title=_label(sheet.title), columns=tuple(map(msg, sheet.columns)))
    if sheet.key == "costs":
        sheet = replace(sheet, rows=tuple((msg(str(what)), cost) for what, cost in sheet.rows))
    if sheet.key not in _SHEETS:
        return replace(sheet, roles=roles), []
    kind, tables = _SHEETS[sheet.key]
    if (kind, plan.model) == ("stock", "medical-response"):
        tables = ["hospitals", "suppliers"]
    known = {(table, id) for table, ids in plan.open.items() for id in ids}
    known |= {(flow.from_table, flow.from_id) for flow in plan.flows}
    known |= {(flow.to_table, flow.to_id) for flow in plan.flows}
    rows: list[dict[str, Any]] = [dict(zip(roles, row, strict=True)) for row in sheet.rows]
    decisions = []
    for row, scenario in zip(rows, _scenarios(plan, kind, rows), strict=True):
        tables = row["leg"].split(" to ")[::-1] if kind == "trips" else tables
        places = {}
        for role, table in zip(("site", "origin", "via"), tables, strict=False):
            id, name = _id_and_name(row[role], table, known)
            places[role], row[role] = (table, id), place(table, id, name)
        if isinstance(row.get("available"), str):
            row["available"] = msg(row["available"])
        item = row.get("commodity") or row.get("vehicle") or row.get("size", "")
        unit = row.get("unit", {"sizes": msg("m³"), "journeys": PEOPLE}.get(kind, ""))
        # Whether a commodity came in whole units was not saved.
        amount, whole = row.get("amount", 1), kind not in ("stock", "sizes", "inventory")
        made = Decision(kind, places.get("site"), item, amount, unit, whole, scenario)
        origin, via = places.get("origin"), places.get("via")
        decisions.append(replace(made, period=row.get("period", ""), origin=origin, via=via))
    cells = tuple(tuple(row.values()) for row in rows)
    return replace(sheet, rows=cells, roles=roles, kind=kind), decisions


def _id_and_name(label: str, table: str, known: set[Key]) -> tuple[str, str]:
    """Of "North depot (D1)". A name or an id may have brackets of its own."""
    splits = [(label[n + 2 : -1], label[:n]) for n in range(len(label)) if label[n : n + 2] == " ("]
    return next((each for each in [(label, ""), *splits] if (table, each[0]) in known), (label, ""))


def _scenarios(plan: Plan, kind: DecisionKind, rows: list[dict[str, Any]]) -> list[str]:
    """Each row's scenario. An evacuation's rows gave its name, but follow the plan's order."""
    if plan.model != "evacuation" or not plan.scenarios:
        return [row.get("scenario", "") for row in rows]
    drives = [flow for flow in plan.flows if flow.to_table == "transfer_points"]
    order = list(plan.scenarios).index
    if kind == "bases":
        return sorted((id for id, _ in {(f.scenario, f.to_id) for f in drives}), key=order)
    people = iter(sorted((f.scenario for f in drives for _ in range(int(f.amount))), key=order))
    return [next(islice(people, row["amount"] - 1, None)) for row in rows]
