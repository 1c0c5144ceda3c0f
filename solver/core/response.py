"""What takes time in a response, beside driving: the fleet, triage and intake.

The simulation and the models that plan with a fleet read their inputs through this module.
"""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, Literal

from resources.messages import msg, place
from solver.core.errors import ProblemError
from solver.core.problem import Problem
from solver.core.settings import Settings, setting
from solver.tables.common import HOSPITALS, TRANSFER_POINTS
from solver.tables.supply import CLASSES, HANDLING_MIN, VEHICLES

UNSORTED = "casualty"
_STRETCHERS = {False: 1, True: 2}
_NO_RATE = msg(
    "{site} takes in 0 patients an hour, so its queue would never end. Enter its rate, or exclude "
    "the site."
)


def _own_transport(default: float, colour: str) -> Any:
    help = msg("The share of {colour} casualties who reach their first site without our vehicles.")
    label = msg("Own transport, {colour}", colour)
    return setting(default, label, msg(help, colour), unit="share", ge=0, le=1)


class ResponseSettings(Settings):
    """How people come forward, and how fast sites take them in. docs/clock.md has the sources."""

    appear: Literal["gradual", "at-once"] = setting(
        "gradual", "People appear", "Over the hours, as they are found and freed, or all at once."
    )
    own_transport_red: float = _own_transport(0.5, msg("red"))
    own_transport_yellow: float = _own_transport(0.5, msg("yellow"))
    own_transport_green: float = _own_transport(1, msg("green"))
    trapped_share: float = setting(
        0.2, "Trapped", "Of the reds and yellows.", unit="share", advanced=True, ge=0, le=1
    )
    trapped_hours: float = setting(
        9, "Time to free the trapped", "On average.", unit="h", advanced=True, gt=0, le=1000
    )
    found_hours: float = setting(
        1, "Time for the others to appear", "On average.", unit="h", advanced=True, gt=0, le=1000
    )
    triage_teams: int = setting(
        1,
        "Triage teams",
        "At each transfer point that states no rate.",
        unit="teams",
        ge=1,
        le=1000,
    )
    triage_min: float = setting(
        1, "Triage time", "For one team to sort one person.", unit="min", advanced=True, gt=0
    )
    intake_share: float = setting(
        0.03,
        "Hospital intake",
        "The share of its beds that a hospital fills in an hour, where it states no rate.",
        unit="share",
        advanced=True,
        gt=0,
    )

    def own_transport(self, what: str) -> float:
        """People whom a plan does not sort come as yellows do."""
        shares = {"red": self.own_transport_red, "green": self.own_transport_green}
        return shares.get(what, self.own_transport_yellow)

    def trapped(self, what: str) -> float:
        return 0 if what == "green" else self.trapped_share


@dataclass(frozen=True)
class VehicleType:
    """A row of the vehicles table that can carry people, with the defaults filled in."""

    id: str
    name: str
    count: int | None  # None: not entered
    seats: Mapping[str, int]  # people a trip, for each class that it takes
    flies: bool
    base: str  # a place's id, or ""
    ready_min: float
    load_min: float
    unload_min: float


def vehicle_types(problem: Problem) -> list[VehicleType]:
    types = map(_vehicle_type, problem.rows(VEHICLES.name))
    return [each for each in types if each.seats]


def _vehicle_type(row: Mapping[str, Any]) -> VehicleType:
    flies, seats = bool(row["flies"]), math.floor(row["seats"])
    stretchers = math.floor(_or(row["stretchers"], _STRETCHERS[flies]))
    carries = {part.strip() for part in row["carries"].split(",")} - {""} or set(CLASSES)
    room = {c: min(seats, stretchers) if c == "red" else seats for c in CLASSES if c in carries}
    # The unsorted may be badly hurt, so a bus for greens does not take them.
    room[UNSORTED] = room.get("yellow", room.get("red", 0))
    return VehicleType(
        row["id"],
        row["name"] or row["id"],
        None if math.isnan(row["count"]) else math.floor(row["count"]),
        {what: n for what, n in room.items() if n},
        flies,
        row["base"],
        _or(row["ready_min"], 0),
        _or(row["load_min"], HANDLING_MIN[flies]),
        _or(row["unload_min"], HANDLING_MIN[flies]),
    )


def patients_per_hour(table: str, row: Mapping[str, Any], settings: ResponseSettings) -> float:
    """An undamaged site's rate: its own, else an estimate, else infinity."""
    rate = row.get("patients_per_hour", math.nan)
    if rate == 0:
        raise ProblemError(_NO_RATE, place(table, row["id"], row["name"]), table=table)
    if not math.isnan(rate):
        return float(rate)
    if table == TRANSFER_POINTS.name:
        return settings.triage_teams * 60 / settings.triage_min
    if table == HOSPITALS.name:
        return settings.intake_share * _or(row["capacity"], math.inf)
    return math.inf


def _or(value: float, default: float) -> float:
    return default if math.isnan(value) else float(value)
