"""What a scenario needs in all, against the most that beds and suppliers could give."""

import math
from collections import Counter
from collections.abc import Iterator

from resources.messages import msg
from solver.components.capacities import surviving
from solver.components.places import Place
from solver.components.room import Room
from solver.core.model import Balance
from solver.core.problem import Problem
from solver.models.supply import settings as kinds
from solver.models.supply.components.care import TRANSPORTED
from solver.models.supply.components.case import SupplyCase
from solver.models.supply.components.market import Market
from solver.models.supply.components.needs import Needs


def balances(problem: Problem, settings: kinds.SupplySettings) -> Iterator[Balance]:
    """The beds, and each commodity if everyone gets a bed. Roads and depots are ignored."""
    case = SupplyCase(problem, settings, has_periods=isinstance(settings, kinds.PricedSettings))
    needs = Needs(case, in_areas=not isinstance(settings, kinds.MedicalResponseSettings))
    market, label = Market(case, needs), msg("Hospital beds")
    rooms = [Room("hospitals", settings.max_hospitals, factor=settings.hospital_capacity_factor)]
    if isinstance(settings, kinds.PrepositioningSettings) and "relief_centers" in problem.tables:
        label = msg("Beds at hospitals and relief centers")
        rooms.append(Room("relief_centers", settings.max_relief_centers))
    for scenario in case.formulation.scenarios:
        beds = sum(room.available(case.formulation, case.damage, scenario) for room in rooms)
        yield Balance(label, "hospitals", _in_bed(case, scenario), beds, scenario)
        if len(rooms) > 1:
            reds = sum(n for (_, colour, _), n in case.hurt[scenario].items() if colour == "red")
            beds = rooms[0].available(case.formulation, case.damage, scenario)
            beds += _for_reds_at_centers(case, scenario)
            yield Balance(msg("Beds for reds"), "hospitals", reds, beds, scenario)
        for id, commodity in market.commodities.items():
            name = msg("{name} ({unit})", market.name(id), commodity["unit"])
            needed = needs.for_classes(id, scenario, TRANSPORTED[settings.transported])
            yield Balance(
                name, "offers", needed, sum(_offered(case, market, id, scenario)), scenario
            )


def _for_reds_at_centers(case: SupplyCase, scenario: str) -> float:
    """A relief center takes reds only where the beds table says so."""
    centers = {row["id"] for row in case.problem.rows("relief_centers")}
    return sum(
        row["capacity"] * (1 - case.damage.lost(Place("relief_centers", row["site"]), scenario))
        for row in case.problem.rows("beds")
        if row["triage"] == "red" and row["site"] in centers and row["table"] != "hospitals"
    )


def _in_bed(case: SupplyCase, scenario: str) -> int:
    """The most casualties who must be in bed at one time, however long the others wait."""
    settings, starts = case.settings, [period.start for period in case.periods]
    hurt = Counter[tuple[str, float]]()
    for (_, colour, period), count in case.hurt[scenario].items():
        if colour in TRANSPORTED[settings.transported]:
            hurt[colour, period.start] += count

    def is_in_bed(colour: str, since: float, now: float) -> bool:
        until = since + getattr(settings, f"{colour}_wait_h", 0)
        admitted = max(start for start in starts if start <= until)
        return admitted <= now < since + getattr(settings, f"{colour}_stay_h", math.inf)

    return max(sum(n for cell, n in hurt.items() if is_in_bed(*cell, now)) for now in starts)


def _offered(case: SupplyCase, market: Market, id: str, scenario: str) -> Iterator[float]:
    """What each supplier has of a commodity, over all periods and for stock."""
    has_stock = not isinstance(case.settings, kinds.ReliefSupplySettings)
    for (supplier, of), offer in market.offers.items():
        if of == id:
            capacity = case.estimates.capacity(offer, "capacity", "supply")
            left = surviving(capacity, case.damage.lost(supplier, scenario), whole=False)
            yield math.inf if left is None else left * len(case.periods)
            if has_stock and not market.commodities[id]["perishable"]:
                yield math.inf if math.isnan(offer["capacity_before"]) else offer["capacity_before"]
