"""What a scenario needs in all, and the most that suppliers have. Roads and depots are ignored."""

import math
from collections import Counter
from collections.abc import Iterator

from resources.messages import msg
from solver.components.capacities import surviving
from solver.components.room import Room
from solver.core.model import Balance
from solver.core.problem import Problem
from solver.models.supply.components.care import TRANSPORTED
from solver.models.supply.components.case import Case
from solver.models.supply.components.market import Market
from solver.models.supply.components.needs import Needs
from solver.models.supply.settings import (
    MedicalResponseSettings,
    PrepositioningSettings,
    PricedSettings,
    ReliefSupplySettings,
    SupplySettings,
)


class Totals:
    """A supply model's readiness balances."""

    def __init__(self, problem: Problem, settings: SupplySettings) -> None:
        self._settings = settings
        self._case = Case(problem, settings, has_periods=isinstance(settings, PricedSettings))
        self._needs = Needs(self._case, in_areas=not isinstance(settings, MedicalResponseSettings))
        self._market = Market(self._case, self._needs)

    def balances(self) -> Iterator[Balance]:
        case, s, label = self._case, self._settings, msg("Hospital beds")
        rooms = [Room("hospitals", s.max_hospitals, factor=s.hospital_capacity_factor)]
        if isinstance(s, PrepositioningSettings) and "relief_centers" in case.problem.tables:
            label = msg("Beds at hospitals and relief centers")
            rooms.append(Room("relief_centers", s.max_relief_centers))
        for id in case.formulation.scenarios:
            available = sum(room.available(case.formulation, case.damage, id) for room in rooms)
            yield Balance(label, "hospitals", self.beds(id), available, id)
            for name, needed, supply in self.goods(id):
                yield Balance(name, "offers", needed, supply, id)

    def beds(self, scenario: str) -> int:
        """The most casualties who must be in bed at one time, however long the others wait."""
        settings, periods = self._settings, self._case.periods
        hurt = Counter[tuple[str, float]]()
        for (_, colour, period), count in self._case.hurt[scenario].items():
            if colour in TRANSPORTED[settings.transported]:
                hurt[colour, period.start] += count

        def is_in_bed(colour: str, since: float, now: float) -> bool:
            until = since + getattr(settings, f"{colour}_wait_h", 0)
            admitted = max(period.start for period in periods if period.start <= until)
            return admitted <= now < since + getattr(settings, f"{colour}_stay_h", math.inf)

        return max(
            sum(count for cell, count in hurt.items() if is_in_bed(*cell, period.start))
            for period in periods
        )

    def goods(self, scenario: str) -> Iterator[tuple[str, float, float]]:
        """Each commodity's name and unit, its need if everyone gets a bed, and its supply."""
        case, market, settings = self._case, self._market, self._settings
        for id, commodity in market.commodities.items():
            is_stocked = not (commodity["perishable"] or isinstance(settings, ReliefSupplySettings))
            supply = 0.0
            for (supplier, of), offer in market.offers.items():
                if of == id:
                    capacity = case.estimates.capacity(offer, "capacity")
                    left = surviving(capacity, case.damage.lost(supplier, scenario), whole=False)
                    supply += math.inf if left is None else left * len(case.periods)
                    before = offer["capacity_before"] if is_stocked else 0
                    supply += math.inf if math.isnan(before) else before
            needed = self._needs.for_classes(id, scenario, TRANSPORTED[settings.transported])
            yield msg("{name} ({unit})", market.name(id), commodity["unit"]), needed, supply
