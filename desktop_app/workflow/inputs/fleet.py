"""The ambulances and helicopters of the vehicles table, and our guess where it has none."""

import math
from collections.abc import Mapping
from typing import Any, NamedTuple

from desktop_app.i18n import made_up
from desktop_app.project.edits import add_rows, change_row, change_rows, estimated_columns
from desktop_app.project.project import Project
from desktop_app.workflow.settings import DEFAULT_MODEL, for_model
from resources.messages import msg
from solver.core.problem import Problem
from solver.core.response import vehicle_types

RESIDENTS_PER_AMBULANCE = 25_000
_FEWEST_AMBULANCES = 2
_SEATS = "helicopter_capacity"
_NEW_ROWS: dict[bool, Mapping[str, Any]] = {
    False: {"id": "ambulance", "name": msg("Ambulance"), "carries": "red,yellow,green"},
    True: {"id": "helicopter", "name": msg("Helicopter"), "carries": "red"},
}


class Vehicles(NamedTuple):
    """Those that drive, or those that fly. Only the first such type in the table is edited here."""

    number: int
    is_estimate: bool
    row: int | None  # of the vehicles table
    others: int = 0  # of further types


def vehicles(project: Project, *, flies: bool) -> Vehicles:
    table = project.table("vehicles")
    types = vehicle_types(Problem({"vehicles": table}, {}))
    found = [each for each in types if each.flies == flies and "red" in each.seats]
    residents = project.table("areas")["population"].sum()
    guess = 0 if flies else max(round(residents / RESIDENTS_PER_AMBULANCE), _FEWEST_AMBULANCES)
    if not found:
        return Vehicles(guess, True, None)
    first, row = found[0], table["id"].tolist().index(found[0].id)
    others = sum(each.count or 0 for each in found[1:])
    if first.count is None:
        return Vehicles(max(guess, 1), True, row, others)
    return Vehicles(first.count, "count" in estimated_columns(table["estimated"][row]), row, others)


def with_vehicles(project: Project, number: int | None, *, flies: bool) -> Project:
    """With that many, confirmed. None keeps the table's number, or else writes our guess."""
    now, table = vehicles(project, flies=flies), project.table("vehicles")
    if now.row is None:
        row = {**_NEW_ROWS[flies], "seats": 2, "stretchers": 2 if flies else 1, "flies": flies}
        row |= {"name": made_up(_NEW_ROWS[flies]["name"]), "count": now.number}
        row["estimated"] = "count"
        if row["id"] in set(table["id"]):
            del row["id"]
        project, now = add_rows(project, "vehicles", [row]), now._replace(row=len(table))
    elif math.isnan(table["count"][now.row]):
        marks = ",".join(dict.fromkeys([*estimated_columns(table["estimated"][now.row]), "count"]))
        project = change_row(
            project, "vehicles", now.row, {"count": now.number, "estimated": marks}
        )
    assert now.row is not None
    return (
        project if number is None else change_row(project, "vehicles", now.row, {"count": number})
    )


def with_helicopter_seats(project: Project) -> Project:
    """Shares one day's flights among the transfer points that may open. Stated seats stay.

    Each gets at least one flight, if there is a helicopter at all.
    """
    points, table = project.table("transfer_points"), project.table("vehicles")
    trips = dict(zip(table["id"], table["trips_per_day"], strict=True))
    flying = [
        (each.seats.get("red", 0), (1 if each.count is None else each.count) * trips[each.id])
        for each in vehicle_types(Problem({"vehicles": table}, {}))
        if each.flies and each.count != 0
    ]
    usable = int((points["status"] != "excluded").sum())
    limit = for_model(project.settings, DEFAULT_MODEL).get("max_transfer_points")
    share = sum(seats * flights for seats, flights in flying) // (min(limit or usable, usable) or 1)
    seats = max([share, *(seats for seats, _ in flying)])
    changes = {}
    for row, (now, cell) in enumerate(zip(points[_SEATS], points["estimated"], strict=True)):
        marks = estimated_columns(cell)
        if (_SEATS in marks or math.isnan(now)) and now != seats:
            changes[row] = {_SEATS: seats, "estimated": ",".join(dict.fromkeys([*marks, _SEATS]))}
    return change_rows(project, "transfer_points", changes) if changes else project
