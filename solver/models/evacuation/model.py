"""What the evacuation model declares."""

from collections.abc import Collection, Iterable
from typing import TYPE_CHECKING

from resources.messages import msg
from solver.checks.evacuation import check_evacuation
from solver.core.model import Balance, Model
from solver.core.plan import Plan
from solver.core.problem import Frames, Leg, Problem
from solver.models.evacuation.settings import EvacuationSettings
from solver.tables.common import AREAS, CASUALTY_TABLES, HOSPITALS, TRANSFER_POINTS
from solver.tables.evacuation import EVACUATION_TABLES, HELICOPTER_BASES

if TYPE_CHECKING:
    from solver.core.formulation import Formulation


class Evacuation(Model[EvacuationSettings]):
    id = "evacuation"
    label = msg("Helicopter evacuation")
    question = msg("Where should helicopters meet ambulances, whichever scenario comes?")
    settings = EvacuationSettings
    tables = (*CASUALTY_TABLES, HOSPITALS, TRANSFER_POINTS, *EVACUATION_TABLES)

    def legs(self, settings: EvacuationSettings, present: Collection[str]) -> tuple[Leg, ...]:
        self.require_tables(present, AREAS, HOSPITALS, TRANSFER_POINTS, HELICOPTER_BASES)
        flights = (
            Leg(TRANSFER_POINTS.name, HOSPITALS.name, "air"),
            Leg(HELICOPTER_BASES.name, TRANSFER_POINTS.name, "air"),
        )
        if settings.helicopter_time_factor is not None:  # flights are timed from the roads
            flights = (flights[0]._replace(by="ambulance"), flights[1]._replace(by="ambulance"))
        return Leg(AREAS.name, HOSPITALS.name), Leg(AREAS.name, TRANSFER_POINTS.name), *flights

    def formulate(self, problem: Problem, settings: EvacuationSettings) -> "Formulation":
        from solver.models.evacuation.builder import formulate

        return formulate(problem, settings, self.legs(settings, problem.tables))

    def check(
        self, problem: Problem, settings: EvacuationSettings, continuous: Plan, whole: Plan
    ) -> None:
        check_evacuation(problem, settings, continuous, whole)

    def balances(self, tables: Frames, settings: EvacuationSettings) -> Iterable[Balance]:
        from solver.components.room import Room, casualty_balances

        s = settings
        beds = Room(HOSPITALS.name, s.max_hospitals, factor=s.hospital_capacity_factor)
        need = msg("Hospital beds"), s.evacuated_share, beds
        return casualty_balances(tables, s.casualty_rate, need)
