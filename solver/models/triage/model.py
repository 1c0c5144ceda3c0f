"""What the triage model declares."""

from collections.abc import Collection, Iterable
from functools import partial
from typing import TYPE_CHECKING

from resources.messages import msg
from solver.core.model import Balance, Model
from solver.core.plan import Plan
from solver.core.problem import Frames, Leg, Problem
from solver.models.triage.settings import TriageSettings
from solver.tables.common import (
    AREAS,
    CASUALTY_TABLES,
    HOSPITALS,
    RECYCLING_SITES,
    RELIEF_CENTERS,
    TRANSFER_POINTS,
)

if TYPE_CHECKING:
    from solver.core.formulation import Formulation

_CARE = (TRANSFER_POINTS.name, HOSPITALS.name, RELIEF_CENTERS.name)
_LEGS = (
    Leg(AREAS.name, TRANSFER_POINTS.name),
    Leg(TRANSFER_POINTS.name, HOSPITALS.name),  # flights are timed from this one too
    Leg(TRANSFER_POINTS.name, RELIEF_CENTERS.name),
    Leg(RELIEF_CENTERS.name, HOSPITALS.name),
    *(Leg(table, RECYCLING_SITES.name, "truck") for table in _CARE),
)


class Triage(Model[TriageSettings]):
    """Casualties are sorted at transfer points, and go on to hospitals and relief centers."""

    id = "triage"
    label = msg("Triage and transfer")
    question = msg(
        "Which transfer points, hospitals and relief centers should open, and who goes where?"
    )
    settings = TriageSettings
    tables = (*CASUALTY_TABLES, TRANSFER_POINTS, HOSPITALS, RELIEF_CENTERS, RECYCLING_SITES)

    def legs(self, settings: TriageSettings, present: Collection[str]) -> tuple[Leg, ...]:
        self.require_tables(present, AREAS, TRANSFER_POINTS)
        if settings.hospital_share > 0:
            self.require_tables(present, HOSPITALS)
        if settings.yellow_share > 0:
            self.require_tables(present, RELIEF_CENTERS)
        return tuple(leg for leg in _LEGS if leg.origin in present and leg.destination in present)

    def formulate(self, problem: Problem, settings: TriageSettings) -> "Formulation":
        from solver.models.triage.builder import Builder

        return Builder(problem, settings).build()

    def check(
        self, problem: Problem, settings: TriageSettings, continuous: Plan, whole: Plan
    ) -> None:
        from solver.checks.triage import check_triage

        check_triage(problem, settings, continuous, whole)

    def balances(self, tables: Frames, settings: TriageSettings) -> Iterable[Balance]:
        from solver.components.room import Room, casualty_balances

        s, seats = settings, ("ambulance_capacity", "helicopter_capacity")
        points = partial(Room, TRANSFER_POINTS.name, s.max_transfer_points)
        centers = Room(RELIEF_CENTERS.name, s.max_relief_centers)
        beds = Room(HOSPITALS.name, s.max_hospitals, factor=s.hospital_capacity_factor)
        return casualty_balances(
            tables,
            s.casualty_rate,
            (msg("Arrivals at transfer points"), 1, points()),
            (msg("Outpatient places"), s.green_share, points(("outpatient_capacity",))),
            (msg("Vehicle seats"), s.red_share + s.yellow_share, points(seats)),
            (msg("Relief center places"), s.yellow_share, centers),
            (msg("Hospital beds"), s.hospital_share, beds),
        )
