"""Tiny cases for the three models. An hour on the road is 60 minutes, so rates read per minute."""

import numpy as np

from solver.models.supply import MODELS
from tests.solver.cases import problem, solve_here

PREPOSITIONING, RELIEF, MEDICAL = MODELS
MINUTES = {"A H": 10, "S D": 5, "D A": 3, "D H": 4, "S H": 6}
PLAIN = {"red_share": 1, "yellow_share": 0, "green_share": 0, "casualty_cost": 0}
CAR = {"seats": 4}
TRUCK = {"volume": 1000, "weight": 1000}
KIT = {"volume": 1, "weight": 1}
PERISHABLE = {"kit": KIT | {"perishable": True}}  # so that every model must go through a depot
TWO_DAYS = {"first": {"hours": 24}, "second": {"hours": 24}}
EVEN_DAYS = {id: {"hours": 24, "casualty_share": 0.5} for id in TWO_DAYS}
MILD_OR_BAD = {
    "scenarios": {"mild": {"probability": 0.8}, "bad": {"probability": 0.2}},
    "casualties": [{"area": "A", "scenario": "bad", "casualties": 30}],
}


def offer(**columns):
    return [{"supplier": "S", "commodity": "kit", "price": 2} | columns]


def need(**columns):
    return [{"item": "kit", "per": "casualty", "at": "hospital", "amount": 1} | columns]


def town(minutes=None, closed=None, **tables):
    """Ten reds go from A to H and need a kit each, bought from S at 2. That costs 20 in all."""
    plain = {
        "areas": {"A": {"casualties": 10, "population": 110}},
        "hospitals": {"H": {}},
        "depots": {"D": {}},
        "suppliers": {"S": {}},
        "commodities": {"kit": KIT},
        "needs": need(),
        "offers": offer(),
        "vehicles": {"car": CAR, "truck": TRUCK},
    }
    return problem(MINUTES | (minutes or {}), closed=closed, **plain | tables)


def plan_of(model, case, **settings):
    plan = solve_here(case, model=model, **PLAIN | settings)
    assert plan.status == "optimal", plan.causes
    return plan


def rows(plan, key):
    return next(sheet.rows for sheet in plan.sheets if sheet.key == key)


def short(plan, kind):
    return sum(row.amount for row in plan.unserved if row.kind == kind)


def random_town(seed, scenarios=2):
    """Every table, with tight limits and missing roads. And settings that all three models take."""
    rng = np.random.default_rng(seed)

    def some(low, high):
        return int(rng.integers(low, high))

    def sites(prefix, **ranges):
        return {f"{prefix}{n}": {k: some(*r) for k, r in ranges.items()} for n in range(2)}

    goods = {"transport_cost": 3, "transport_cost_high": 5, "holding_cost": 0.1}
    tables = {
        "areas": sites("A", casualties=(5, 25), population=(50, 200)),
        "hospitals": sites("H", capacity=(5, 18), storage=(1, 6), opening_cost=(0, 30)),
        "relief_centers": sites("R", capacity=(3, 9), opening_cost=(5, 30)),
        "transfer_points": sites("T", capacity=(5, 20), opening_cost=(5, 30)),
        "depots": sites("D", capacity=(15, 40), capacity_low=(5, 15), opening_cost=(20, 90)),
        "suppliers": {"S": {}},
        "staff": {
            "P": {"skill": "medic", "paid": 1, "volunteers": some(0, 6), "volunteer_cost": 4}
        },
        "commodities": {
            "kit": {"volume": 0.5, "weight": 2, "priority": 0.5} | goods,
            "food": {"volume": 0.3, "weight": 9, "priority": 0.2, "perishable": seed % 2} | goods,
        },
        "needs": [
            *need(amount=1.3, amount_high=2),
            *need(item="food", per="person_day", at="area", amount=0.05),
            *need(item="medic", amount=0.15),
            *need(item="medic", at="area", amount=0.1),
        ],
        "offers": [
            *offer(capacity=some(10, 40), capacity_low=8, capacity_before=some(0, 20)),
            *offer(commodity="food", capacity=some(10, 50), price_before=1),
        ],
        "vehicles": {
            "car": {"seats": 3, "count": some(2, 5), "trips_per_day": 2, "cost_per_hour": 20},
            "air": {"seats": 5, "flies": True, "count": 1, "trips_per_day": 1, "cost_per_hour": 90},
            "truck": {"volume": 12, "weight": 150, "count": 3, "cost_per_hour": 30},
        },
        "periods": {
            "1": {"hours": 24, "casualty_share": 0.7},
            "2": {"hours": 48, "casualty_share": 0.3},
        },
        "beds": [{"site": "H0", "triage": "red", "capacity": some(1, 5)}],
    }
    for vehicle in tables["vehicles"].values():
        vehicle["contract_cost"] = 15
    ids = [f"{prefix}{n}" for prefix in "AHRTD" for n in range(2)] + ["S", "P"]
    minutes = {f"{a} {b}": some(2, 40) for a in ids for b in ids if rng.random() < 0.92}
    if scenarios:
        names = [f"S{n}" for n in range(scenarios)]
        tables["scenarios"] = {name: {"probability": some(1, 9)} for name in names}
        tables["casualties"] = [{"area": "A0", "scenario": names[-1], "casualties": some(20, 40)}]
    return problem(minutes, **tables)
