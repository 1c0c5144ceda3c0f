"""What the three models declare."""

from collections.abc import Collection
from typing import TYPE_CHECKING, Any

from resources.messages import joined, msg
from solver.core.errors import ProblemError
from solver.core.model import Model
from solver.core.plan import Plan
from solver.core.problem import Leg, Problem
from solver.models.supply.settings import (
    MedicalResponseSettings,
    PrepositioningSettings,
    ReliefSupplySettings,
)
from solver.tables.common import AREAS, HOSPITALS, RELIEF_CENTERS, TRANSFER_POINTS
from solver.tables.schema import Table
from solver.tables.supply import COMMODITIES, DEPOTS, NEEDS, OFFERS, STAFF, SUPPLIERS, VEHICLES

if TYPE_CHECKING:
    from solver.core.formulation import Formulation

_SHARED_LEGS = (
    Leg(AREAS.name, HOSPITALS.name),  # flights are timed from the road legs too
    Leg(SUPPLIERS.name, DEPOTS.name, "truck"),
    Leg(DEPOTS.name, HOSPITALS.name, "truck"),
    Leg(STAFF.name, HOSPITALS.name, "truck"),
)
_TO_AREAS = (Leg(DEPOTS.name, AREAS.name, "truck"), Leg(STAFF.name, AREAS.name, "truck"))


class _SupplyModel(Model):
    own_legs: tuple[Leg, ...]

    def legs(self, settings: Any, present: Collection[str]) -> tuple[Leg, ...]:
        needed = [AREAS, HOSPITALS, DEPOTS, SUPPLIERS, COMMODITIES, NEEDS, OFFERS]
        if getattr(settings, "use_vehicles", True):
            needed.append(VEHICLES)
        if missing := [self._lack(table, present) for table in needed if table.name not in present]:
            raise ProblemError(joined("\n", missing))
        legs = (*_SHARED_LEGS, *self.own_legs)
        return tuple(leg for leg in legs if leg.origin in present and leg.destination in present)

    def _lack(self, table: Table, present: Collection[str]) -> str:
        """A newcomer lacks several tables, and should hear of them all at once."""
        try:
            self.require_tables(present, table)
        except ProblemError as error:
            return str(error)
        return ""

    def check(self, problem: Problem, settings: Any, continuous: Plan, whole: Plan) -> None:
        from solver.checks.supply.plan import check_supply

        check_supply(self.id, problem, settings, continuous, whole)


class Prepositioning(_SupplyModel):
    id = "prepositioning"
    label = msg("Depots and stock")
    question = msg("Which depots should we build before a disaster, how large, and holding what?")
    settings = PrepositioningSettings
    own_legs = (*_TO_AREAS, Leg(AREAS.name, RELIEF_CENTERS.name))

    def formulate(self, problem: Problem, settings: PrepositioningSettings) -> "Formulation":
        from solver.models.supply.prepositioning import formulate

        return formulate(problem, settings)


class ReliefSupply(_SupplyModel):
    id = "relief-supply"
    label = msg("Relief supply")
    question = msg("How do goods, beds and staff reach people over the first days?")
    settings = ReliefSupplySettings
    own_legs = _TO_AREAS

    def formulate(self, problem: Problem, settings: ReliefSupplySettings) -> "Formulation":
        from solver.models.supply.relief_supply import formulate

        return formulate(problem, settings)


class MedicalResponse(_SupplyModel):
    id = "medical-response"
    label = msg("Medical response")
    question = msg(
        "Which vehicles should we contract, and what should hospitals stock, to be safe?"
    )
    settings = MedicalResponseSettings
    own_legs = (
        Leg(AREAS.name, TRANSFER_POINTS.name),
        Leg(TRANSFER_POINTS.name, HOSPITALS.name),
        Leg(SUPPLIERS.name, HOSPITALS.name, "truck"),
    )

    def formulate(self, problem: Problem, settings: MedicalResponseSettings) -> "Formulation":
        from solver.models.supply.medical_response import formulate

        return formulate(problem, settings)
