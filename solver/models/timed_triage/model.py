"""What the timed triage model declares."""

from collections.abc import Collection, Iterable
from typing import TYPE_CHECKING

from resources.messages import msg
from solver.core.model import Balance, Model
from solver.core.plan import Plan
from solver.core.problem import Frames, Leg, Problem
from solver.models.timed_triage.settings import TimedTriageSettings
from solver.tables.common import AREAS, CASUALTY_TABLES, HOSPITALS, RELIEF_CENTERS, TRANSFER_POINTS
from solver.tables.supply import VEHICLES

if TYPE_CHECKING:
    from solver.core.formulation import Formulation


class TimedTriage(Model[TimedTriageSettings]):
    """Sites, journeys and bases for the least time to care, waiting included."""

    id = "timed-triage"
    label = msg("Triage against the clock")
    question = msg(
        "Which sites, journeys and vehicle bases get the reds into care soonest, with our fleet?"
    )
    settings = TimedTriageSettings
    tables = (*CASUALTY_TABLES, TRANSFER_POINTS, HOSPITALS, RELIEF_CENTERS, VEHICLES)

    def legs(self, settings: TimedTriageSettings, present: Collection[str]) -> tuple[Leg, ...]:
        needs = (
            (AREAS, True),
            (TRANSFER_POINTS, settings.green_share > 0 or not settings.direct_journeys),
            (HOSPITALS, settings.red_share > 0),
            (RELIEF_CENTERS, settings.yellow_share > 0),
            (VEHICLES, True),
        )
        self.require_tables(present, *(table for table, is_needed in needs if is_needed))
        origins = (TRANSFER_POINTS, AREAS) if settings.direct_journeys else (TRANSFER_POINTS,)
        legs = [Leg(AREAS.name, TRANSFER_POINTS.name)]
        legs += [Leg(o.name, care.name) for o in origins for care in (HOSPITALS, RELIEF_CENTERS)]
        return tuple(leg for leg in legs if leg.origin in present and leg.destination in present)

    def formulate(self, problem: Problem, settings: TimedTriageSettings) -> "Formulation":
        from solver.models.timed_triage.builder import Builder

        return Builder(problem, settings, self.legs(settings, problem.tables)).build()

    def check(
        self, problem: Problem, settings: TimedTriageSettings, continuous: Plan, whole: Plan
    ) -> None:
        from solver.checks.timed_triage import check_timed_triage

        check_timed_triage(problem, settings, continuous, whole)

    def balances(self, tables: Frames, settings: TimedTriageSettings) -> Iterable[Balance]:
        from solver.components.room import Room
        from solver.models.timed_triage.casualties import class_balances
        from solver.models.timed_triage.fleet import counted_types

        s = settings
        if VEHICLES.name in tables:
            counted_types(Problem(tables, {}))  # so that the planner hears before a solve
        points = Room(TRANSFER_POINTS.name, s.max_transfer_points, ("outpatient_capacity",))
        centers = Room(RELIEF_CENTERS.name, s.max_relief_centers)
        beds = Room(HOSPITALS.name, s.max_hospitals, factor=s.hospital_capacity_factor)
        return class_balances(
            tables,
            s,
            (msg("Outpatient places"), "green", points),
            (msg("Relief center places"), "yellow", centers),
            (msg("Hospital beds"), "red", beds),
        )
