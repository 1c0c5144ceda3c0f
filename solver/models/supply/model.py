"""What the three supply models declare."""

from collections.abc import Collection, Iterable
from typing import TYPE_CHECKING, TypeVar

from resources.messages import msg
from solver.core.model import Balance, Model
from solver.core.plan import Plan
from solver.core.problem import Frames, Leg, Problem
from solver.models.supply.settings import (
    MedicalResponseSettings,
    PrepositioningSettings,
    ReliefSupplySettings,
    SupplySettings,
)
from solver.tables import supply
from solver.tables.common import AREAS, CASUALTY_TABLES, HOSPITALS, RELIEF_CENTERS, TRANSFER_POINTS
from solver.tables.supply import DEPOTS, STAFF, SUPPLIERS, VEHICLES

if TYPE_CHECKING:
    from solver.core.formulation import Formulation

S = TypeVar("S", bound=SupplySettings)
_NEEDED = (HOSPITALS, DEPOTS, SUPPLIERS, supply.COMMODITIES, supply.NEEDS, supply.OFFERS)
_OPTIONAL = (supply.BEDS, supply.ROUTE_FAILURES, supply.DEPOT_LIMITS, supply.VARIATIONS)
_TABLES = (*CASUALTY_TABLES, *_NEEDED, VEHICLES, STAFF, *_OPTIONAL)
_SHARED_LEGS = (
    Leg(AREAS.name, HOSPITALS.name),  # flights are timed from the road legs too
    Leg(SUPPLIERS.name, DEPOTS.name, "truck"),
    Leg(DEPOTS.name, HOSPITALS.name, "truck"),
    Leg(STAFF.name, HOSPITALS.name, "truck"),
)
_TO_AREAS = (Leg(DEPOTS.name, AREAS.name, "truck"), Leg(STAFF.name, AREAS.name, "truck"))


class _SupplyModel(Model[S]):
    own_legs: tuple[Leg, ...]

    def legs(self, settings: S, present: Collection[str]) -> tuple[Leg, ...]:
        is_uncounted = isinstance(settings, ReliefSupplySettings) and not settings.use_vehicles
        self.require_tables(present, AREAS, *_NEEDED, *([] if is_uncounted else [VEHICLES]))
        legs = (*_SHARED_LEGS, *self.own_legs)
        return tuple(leg for leg in legs if leg.origin in present and leg.destination in present)

    def check(self, problem: Problem, settings: S, continuous: Plan, whole: Plan) -> None:
        from solver.checks.supply.plan import check_supply

        check_supply(self.id, problem, settings, continuous, whole)

    def balances(self, tables: Frames, settings: S) -> Iterable[Balance]:
        from solver.models.supply.totals import balances

        return balances(Problem(tables, {}), settings)


class Prepositioning(_SupplyModel[PrepositioningSettings]):
    id = "prepositioning"
    label = msg("Depots and stock")
    question = msg("Which depots should we build before a disaster, how large, and holding what?")
    settings = PrepositioningSettings
    tables = (*_TABLES, supply.DEPOT_SIZES, RELIEF_CENTERS)
    own_legs = (*_TO_AREAS, Leg(AREAS.name, RELIEF_CENTERS.name))

    def formulate(self, problem: Problem, settings: PrepositioningSettings) -> "Formulation":
        from solver.models.supply.builder import prepositioning

        return prepositioning(problem, settings)


class ReliefSupply(_SupplyModel[ReliefSupplySettings]):
    id = "relief-supply"
    label = msg("Relief supply")
    question = msg("How do goods, beds and staff reach people over the first days?")
    settings = ReliefSupplySettings
    tables = (*_TABLES, supply.PERIODS)
    own_legs = _TO_AREAS

    def formulate(self, problem: Problem, settings: ReliefSupplySettings) -> "Formulation":
        from solver.models.supply.builder import relief_supply

        return relief_supply(problem, settings)


class MedicalResponse(_SupplyModel[MedicalResponseSettings]):
    id = "medical-response"
    label = msg("Medical response")
    question = msg(
        "Which vehicles should we contract, and what should hospitals stock, to be safe?"
    )
    settings = MedicalResponseSettings
    tables = (*_TABLES, supply.PERIODS, TRANSFER_POINTS)
    own_legs = (
        Leg(AREAS.name, TRANSFER_POINTS.name),
        Leg(TRANSFER_POINTS.name, HOSPITALS.name),
        Leg(SUPPLIERS.name, HOSPITALS.name, "truck"),
    )

    def formulate(self, problem: Problem, settings: MedicalResponseSettings) -> "Formulation":
        from solver.models.supply.builder import medical_response

        return medical_response(problem, settings)
