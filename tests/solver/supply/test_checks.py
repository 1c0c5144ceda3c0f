"""The plan check refuses a sound plan once the input, or the plan, is changed against it."""

from dataclasses import replace
from functools import cache

import pytest

from solver.core.errors import SolveError
from solver.core.plan import Decision
from tests.solver.supply.cases import (
    CAR,
    KIT,
    MEDICAL,
    PLAIN,
    PREPOSITIONING,
    RELIEF,
    TRUCK,
    TWO_DAYS,
    need,
    offer,
    plan_of,
    town,
)
from tests.solver.test_checks import changed

TEAM = {"skill": "nurse", "paid": 2, "volunteers": 3, "volunteer_cost": 1}
SOUND = {
    "minutes": {"P H": 2},
    "staff": {"P": TEAM},
    "needs": need() + need(item="nurse", amount=0.5),
    "offers": offer(price_before=1, capacity_before=4),
    "periods": TWO_DAYS,
}
SIZED = {
    "commodities": {"kit": KIT | {"whole": True}},
    "depot_sizes": {"big": {"capacity": 99, "cost": 1}},
    "depots": {"D": {}, "Shut": {"status": "excluded"}},
}
# Half of the casualties wait a day for a bed.
FEW_BEDS, PATIENT = {"hospitals": {"H": {"capacity": 5}}}, {"red_wait_h": 24, "red_stay_h": 24}
VARIANTS = {
    "stocked": (PREPOSITIONING, town(**SOUND | SIZED), PLAIN),
    "waiting": (RELIEF, town(**SOUND | FEW_BEDS), PLAIN | PATIENT),
}


@cache
def plans(model, variant=None):
    seen = []

    class Watched(type(model)):
        def check(self, problem, settings, continuous, whole):
            seen[:] = continuous, whole

    case, settings = VARIANTS[variant][1:] if variant else (town(**SOUND), PLAIN)
    plan_of(Watched(), case, **settings)
    model.check(case, model.settings(**settings), *seen)
    return seen


@pytest.mark.parametrize(
    ("model", "tables", "settings", "fault"),
    [
        (RELIEF, {"areas": {"A": {"casualties": 11}}}, {}, "not accounted for"),
        (RELIEF, {"areas": {"A": {"casualties": 9}}}, {}, "leave than are hurt"),
        (RELIEF, {"hospitals": {"H": {"capacity": 9}}}, {}, "capacity of H"),
        (RELIEF, {"beds": [{"site": "H", "triage": "red", "capacity": 9}]}, {}, "red_capacity"),
        (RELIEF, {"depots": {"D": {"capacity": 9}}}, {}, "capacity of D"),
        (RELIEF, {"depots": {"D": {"availability": 0.9}}}, {}, "kit at D"),
        (RELIEF, {"depots": {"D": {"status": "excluded"}}}, {}, "excluded"),
        (RELIEF, {"offers": offer(capacity=9)}, {}, "offer:kit"),
        (RELIEF, {"offers": offer(price=3)}, {}, "the cost"),
        (RELIEF, {"needs": need(amount=2) + SOUND["needs"][1:]}, {}, "stock of kit"),
        (RELIEF, {"needs": need(at="area") + SOUND["needs"]}, {}, "kit for A"),
        (RELIEF, {"needs": need() + need(item="nurse")}, {}, "lacks nurse"),
        (RELIEF, {"staff": {"P": TEAM | {"volunteers": 2}}}, {}, "volunteers of P"),
        (RELIEF, {"route_failures": [{"to": "D", "failure": 1}]}, {}, "no road"),
        (RELIEF, {"route_failures": [{"to": "D", "failure": 0.1}]}, {}, "the time for"),
        (RELIEF, {}, {"delivery_radius_min": 1}, "longest time"),
        (RELIEF, {}, {"max_depots": 0}, "over the limit"),
        (PREPOSITIONING, {"offers": offer(price_before=1, capacity_before=3)}, {}, "for stock"),
        (PREPOSITIONING, {"commodities": {"kit": KIT | {"perishable": True}}}, {}, "stocked"),
        (PREPOSITIONING, {"vehicles": {"car": {"seats": 3}, "truck": TRUCK}}, {}, "seats"),
        (PREPOSITIONING, {"vehicles": {"car": CAR, "truck": TRUCK | {"weight": 5}}}, {}, "weight"),
        (PREPOSITIONING, {"vehicles": {"car": CAR | {"count": 0}, "truck": TRUCK}}, {}, "trips of"),
        (
            PREPOSITIONING,
            {"vehicles": {"car": CAR | {"carries": "green"}, "truck": TRUCK}},
            {},
            "carry",
        ),
        (PREPOSITIONING, {}, {"budget": 3}, "budget"),
        (MEDICAL, {"hospitals": {"H": {"storage": 3}}}, {}, "room for stock"),
        (MEDICAL, {"vehicles": {"car": CAR | {"count": 0}, "truck": TRUCK}}, {}, "count of car"),
        (MEDICAL, {}, {"procurement_budget": 11}, "procurement budget"),
        (MEDICAL, {}, {"target_min": 9}, "the cost"),
    ],
)
def test_a_plan_that_breaks_the_input_is_refused(model, tables, settings, fault):
    with pytest.raises(SolveError, match=fault):
        model.check(town(**SOUND | tables), model.settings(**PLAIN | settings), *plans(model))


@pytest.mark.parametrize(
    ("field", "change", "fault"),
    [
        ("flows", {"amount": 9.5}, "splits a person"),
        ("flows", {"amount": 8}, "rounding moved"),
        ("use", {"used": 1}, "the use of"),
        ("figures", {"value": 9}, "number served"),
    ],
)
def test_a_corrupted_plan_is_refused(field, change, fault):
    continuous, whole = plans(RELIEF)
    first, *others = getattr(whole, field)
    whole = replace(whole, **{field: (replace(first, **change), *others)})
    with pytest.raises(SolveError, match=fault):
        RELIEF.check(town(**SOUND), RELIEF.settings(**PLAIN), continuous, whole)


def with_decision(*fields, **more):
    return lambda plan: replace(plan, decisions=(*plan.decisions, Decision(*fields, **more)))


@pytest.mark.parametrize(
    ("variant", "corrupt", "stricter", "fault"),
    [
        ("stocked", changed("decisions", {"kind": "stock"}, amount=3.5), {}, "splits a unit"),
        ("stocked", changed("decisions", {"kind": "trips"}, amount=3.5), {}, "splits a trip"),
        (
            "stocked",
            changed("decisions", {"kind": "stock"}, site=("depots", "Shut")),
            {},
            "but shut",
        ),
        (
            "stocked",
            changed("decisions", {"kind": "stock"}, site=("hospitals", "H")),
            {},
            "unknown",
        ),
        ("stocked", with_decision("sizes", ("depots", "D"), "big"), {}, "not one size"),
        (
            "waiting",
            with_decision("inventory", ("depots", "D"), "kit", 7, period="first"),
            {},
            "kept",
        ),
        ("waiting", replace, {"red_wait_h": 23}, "wait too long"),
    ],
)
def test_a_corrupted_decision_or_a_long_wait_is_refused(variant, corrupt, stricter, fault):
    model, case, settings = VARIANTS[variant]
    continuous, whole = plans(model, variant)
    with pytest.raises(SolveError, match=fault):
        model.check(case, model.settings(**settings | stricter), continuous, corrupt(whole))
