import pytest

from solver.components.room import balances
from solver.models import BUILT_IN
from tests.solver.cases import problem
from tests.solver.supply.cases import (
    EVEN_DAYS,
    MILD_OR_BAD,
    PLAIN,
    PREPOSITIONING,
    RELIEF,
    offer,
    plan_of,
    short,
    town,
)


def test_evacuation_needs_beds_for_its_share_of_the_casualties_alone():
    (model,) = (each for each in BUILT_IN if each.id == "evacuation")
    case = problem({"A H": 5}, areas={"A": {"casualties": 200}}, hospitals={"H": {"capacity": 40}})
    (beds,) = balances(model, case.tables, model.settings(evacuated_share=0.25))
    assert (beds.needed, beds.available, beds.is_short) == (50, 40, True)


def by_label(model, case, **settings):
    found = balances(model, case.tables, model.settings(**settings))
    return {each.label: (each.needed, each.available, each.scenario) for each in found}


def test_a_classic_model_counts_its_largest_sites_only_where_it_keeps_to_capacities():
    (model,) = (each for each in BUILT_IN if each.id == "p-median")
    case = problem(
        {"A R": 5},
        areas={"A": {"casualties": 90}},
        relief_centers={"R": {"capacity": 30}, "Q": {"capacity": 50}, "P": {"capacity": 70}},
        damage=[{"site": "P", "capacity_lost": 0.5}],
    )
    assert by_label(model, case, max_sites=2) == {}
    found = by_label(model, case, max_sites=2, capacitated=True)
    assert found == {"Room at the sites": (90, 85, "")}


def test_stock_and_relief_centers_count_in_the_worst_scenario():
    case = town(
        hospitals={"H": {"capacity": 12}},
        relief_centers={"R": {"capacity": 5}},
        offers=offer(capacity=8, capacity_before=7),
        **MILD_OR_BAD,
    )
    assert by_label(PREPOSITIONING, case, **PLAIN) == {
        "Beds for reds": (30, 12, "bad"),
        "Beds at hospitals and relief centers": (30, 17, "bad"),
        "kit (units)": (30, 15, "bad"),
    }


@pytest.mark.parametrize(("stay", "wait", "beds"), [(72, 0, 10), (24, 0, 5), (72, 24, 10)])
def test_the_beds_needed_are_the_fewest_with_which_a_plan_serves_everyone(stay, wait, beds):
    def case(capacity):
        return town(
            hospitals={"H": {"capacity": capacity}}, periods=EVEN_DAYS, offers=offer(capacity=6)
        )

    settings = {"red_stay_h": stay, "red_wait_h": wait}
    found = by_label(RELIEF, case(beds), **PLAIN, **settings)
    assert found == {"Hospital beds": (beds, beds, ""), "kit (units)": (10, 12, "")}
    assert short(plan_of(RELIEF, case(beds), **settings), "people") == 0
    assert short(plan_of(RELIEF, case(beds - 1), **settings), "people") > 0
