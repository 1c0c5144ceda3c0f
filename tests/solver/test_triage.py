"""Each constraint and option of triage, in a case small enough to work out by hand."""

import pickle
import re

import numpy as np
import pytest
from pydantic import ValidationError
from pytest import approx

from solver.core.errors import ProblemError
from solver.core.problem import Leg
from solver.engines.model_file import model_file_lines
from solver.models import BUILT_IN
from tests.solver.cases import (
    ENGINES,
    ONLY_REDS,
    TRIAGE,
    figure,
    left,
    moved,
    one_chain,
    problem,
    solve_here,
    two_hospitals,
    with_table,
)

CHAIN_MINUTES = 100 * 2 + 20 * 10 + 45 * 4


@pytest.mark.parametrize("engine", ENGINES)
def test_casualties_are_sorted_and_sent_on(engine):
    plan = solve_here(one_chain(), yellow_to_red=0.2, engine=engine)
    assert (plan.status, plan.engine, plan.gap) == ("optimal", engine, 0)
    assert moved(plan) == {"A T": 100, "T H": 20, "T R": 45, "R H": 9}
    assert moved(plan, what="red") == {"T H": 20, "R H": 9}
    assert (plan.objective, plan.bound) == approx((CHAIN_MINUTES + 9 * 5,) * 2)
    assert (figure(plan, "served"), figure(plan, "unserved")) == (100, 0)
    assert figure(plan, "mean_minutes") == approx(6.25)
    assert figure(plan, "longest_minutes") == 2 + 10
    assert (plan.causes, plan.scenarios) == ((), {})


def test_the_longest_chain_may_run_through_a_relief_center():
    plan = solve_here(one_chain(minutes={"R H": 9}))
    assert figure(plan, "longest_minutes") == 2 + 4 + 9


def test_times_are_those_of_the_served_only():
    plan = solve_here(one_chain(hospital={"capacity": 0}), yellow_to_red=0)
    assert figure(plan, "mean_minutes") == approx((80 * 2 + 45 * 4) / 80)
    assert figure(plan, "longest_minutes") == 2 + 4


@pytest.mark.parametrize(
    ("limits", "unserved", "cause"),
    [
        ({"point": {"capacity": 60}}, {"casualty A": 40}, "arrivals at transfer points: 40 more"),
        (
            {"point": {"outpatient_capacity": 7}},
            {"casualty A": 80},
            "outpatient places at transfer points: 28 more",
        ),
        (
            {"point": {"ambulance_capacity": 50}},
            {"yellow T": 15},
            "ambulance seats at transfer points: 15 more",
        ),
        (
            {"hospital": {"capacity": 12}},
            {"red T": 8},
            "beds at hospitals: 8 more would serve 8 more people",
        ),
        ({"center": {"capacity": 40}}, {"yellow T": 5}, "places at relief centers: 5 more"),
    ],
)
def test_each_capacity_leaves_people_unserved_and_is_named(limits, unserved, cause):
    plan = solve_here(one_chain(**limits), yellow_to_red=0)
    assert (plan.status, left(plan)) == ("optimal", unserved)
    assert any(cause in sentence for sentence in plan.causes), plan.causes


def test_a_relief_center_sends_on_no_more_than_its_ambulances_hold():
    plan = solve_here(one_chain(center={"ambulance_capacity": 4}), yellow_to_red=0.2)
    assert left(plan) == {"red R": 5}
    assert plan.causes == (
        "Too few ambulance seats at relief centers: 5 more would serve 5 more people.",
    )


@pytest.mark.parametrize(
    ("settings", "flight"),
    [
        ({}, 60 * 10 / 200 + 5),
        ({"helicopter_speed": 300, "helicopter_handling_min": 1}, 60 * 10 / 300 + 1),
        ({"helicopter_time_factor": 0.2}, 2),
    ],
)
def test_helicopters_take_as_many_reds_as_they_have_seats(settings, flight):
    case = one_chain({"helicopter_capacity": 6}, km={"T H": 10})
    plan = solve_here(case, yellow_to_red=0, **settings)
    assert moved(plan, mode="helicopter", by="air") == {"T H": 6}
    assert plan.objective == approx(CHAIN_MINUTES - 6 * (10 - flight))


def test_flights_need_a_helipad():
    plan = solve_here(one_chain({"helicopter_capacity": 6}, {"helipad": False}), yellow_to_red=0)
    assert plan.objective == approx(CHAIN_MINUTES)


def test_a_closed_road_neither_stops_nor_slows_a_flight():
    case = one_chain({"helicopter_capacity": 6}, closed={"": {"T H": np.inf}})
    plan = solve_here(case, yellow_to_red=0, helicopter_time_factor=0.2)
    assert [(f.amount, f.minutes) for f in plan.flows if f.to_id == "H"] == [(6, 2)]
    assert left(plan) == {"red T": 14}


def test_ambulances_cannot_borrow_helicopter_seats():
    case = one_chain({"helicopter_capacity": 100, "ambulance_capacity": 30})
    assert left(solve_here(case, yellow_to_red=0)) == {"yellow T": 15}


@pytest.mark.parametrize(("beds", "factor", "usable"), [(5, 1.3, 6), (100, 1.15, 115), (6.9, 1, 6)])
def test_beds_are_multiplied_and_rounded_down(beds, factor, usable):
    case = two_hospitals({"capacity": beds}, casualties=200)
    plan = solve_here(case, hospital_capacity_factor=factor, **ONLY_REDS)
    assert moved(plan, what="red") == {"T N": usable, "T F": 200 - usable}
    use = {
        row.site: (row.label, row.used, row.capacity)
        for row in plan.use
        if row.table == "hospitals"
    }
    assert use == {"N": ("Beds", usable, usable), "F": ("Beds", 200 - usable, None)}


def test_shortage_comes_before_time():
    plan = solve_here(two_hospitals({"capacity": 9}), max_hospitals=1, **ONLY_REDS)
    assert (plan.open["hospitals"], plan.objective) == (("F",), approx(10 * 8))


@pytest.mark.parametrize(
    ("near", "far", "at_most", "opened", "minutes"),
    [
        ("candidate", "candidate", None, ("N",), 30),
        ("excluded", "candidate", None, ("F",), 80),
        ("candidate", "required", None, ("N", "F"), 30),
        ("candidate", "required", 1, ("F",), 80),
    ],
)
def test_status_decides_which_sites_open(near, far, at_most, opened, minutes):
    case = two_hospitals({"status": near}, {"status": far})
    plan = solve_here(case, max_hospitals=at_most, **ONLY_REDS)
    assert (plan.open["hospitals"], plan.objective) == (opened, approx(minutes))


@pytest.mark.parametrize(
    ("table", "first", "unserved"),
    [("transfer_points", "T", 90), ("hospitals", "H", 10), ("relief_centers", "R", 35)],
)
def test_a_count_limit_falls_short_and_says_by_how_much(table, first, unserved):
    others = {f"X{n}": {"capacity": 10} for n in range(9)}
    roads = {pair: 3 for x in others for pair in (f"A {x}", f"T {x}", f"{x} H", f"{x} R")}
    case = one_chain(minutes=roads, **{table: {first: {"capacity": 10}} | others})
    plan = solve_here(case, yellow_to_red=0, **{f"max_{table}": 1})
    assert figure(plan, "unserved") == unserved
    assert (
        f"Too few {table.replace('_', ' ')} may open (the limit is 1): "
        f"{-(-unserved // 10)} more would serve {unserved} more people."
    ) in plan.causes


def test_more_required_sites_than_may_open_is_infeasible():
    case = two_hospitals({"status": "required"}, {"status": "required"})
    plan = solve_here(case, max_hospitals=1, **ONLY_REDS)
    assert plan.status == "infeasible"
    assert plan.causes == ("The required sites exceed the limit of 1 hospital by 1: N and F.",)


@pytest.mark.parametrize("engine", ENGINES)
def test_serve_all_gives_reasons_in_place_of_a_plan(engine):
    settings = {"serve_all": True, "yellow_to_red": 0, "engine": engine}
    plan = solve_here(one_chain(hospital={"capacity": 19}), **settings)
    assert (plan.status, plan.flows, plan.objective) == ("infeasible", (), None)
    assert "Too few beds at hospitals: 1 more would serve 1 more person." in plan.causes
    assert solve_here(one_chain(hospital={"capacity": 20}), **settings).status == "optimal"


@pytest.mark.parametrize(
    ("penalties", "unserved", "points"),
    [
        ({}, {"yellow T": 15}, 45),
        ({"red_penalty": 2}, {"red T": 15}, 30),
        ({"yellow_penalty": 11}, {"red T": 15}, 150),
    ],
)
def test_penalties_decide_who_gets_the_last_seats(penalties, unserved, points):
    plan = solve_here(one_chain({"ambulance_capacity": 50}), yellow_to_red=0, **penalties)
    assert (left(plan), plan.objectives["penalty"]) == (unserved, approx(points))


def test_someone_left_in_an_area_costs_the_mean_penalty():
    plan = solve_here(one_chain({"capacity": 60}), green_penalty=2)
    assert plan.objectives["penalty"] == approx(40 * (0.2 * 10 + 0.45 * 3 + 0.35 * 2))


def test_empty_capacities_are_no_limit_and_are_reported():
    plan = solve_here(two_hospitals({"capacity": 5}, {"name": "Far"}), **ONLY_REDS)
    assert (
        "Beds (capacity) is empty, so there is no such limit at 1 hospital: Far (F)."
        in plan.notices
    )
    assert not any("Helicopter" in notice for notice in plan.notices)


def test_no_casualties_is_an_empty_plan():
    plan = solve_here(one_chain(casualties=0))
    assert (plan.status, plan.objective, plan.flows) == ("optimal", 0, ())
    assert not any(plan.open.values())
    assert figure(plan, "mean_minutes") is figure(plan, "longest_minutes") is None


def test_the_rate_fills_in_empty_casualties_only():
    areas = {"A": {"population": 5000}, "B": {"population": 5000, "casualties": 7}}
    plan = solve_here(one_chain(areas=areas, minutes={"B T": 1}), casualty_rate=0.02)
    assert moved(plan, what="casualty") == {"A T": 100, "B T": 7}
    assert "Casualties in 1 area are taken as 2% of the population." in plan.notices


@pytest.mark.parametrize(
    ("area", "rate", "remedy"),
    [({"population": 9}, None, "casualty_rate"), ({}, 0.1, "population")],
)
def test_unknown_casualties_are_refused(area, rate, remedy):
    with pytest.raises(ProblemError, match=f'column "casualties".* for A.*{remedy}'):
        solve_here(one_chain(areas={"A": area}), casualty_rate=rate)


def test_fractional_casualties_are_rounded_without_losing_the_total():
    areas = {f"A{n}": {"casualties": 0.4 + n / 1000} for n in range(10)}
    plan = solve_here(one_chain(areas=areas, minutes={f"{id} T": 1 for id in areas}))
    assert moved(plan, what="casualty") == {"A6 T": 1, "A7 T": 1, "A8 T": 1, "A9 T": 1}
    assert any("rounded to whole people" in notice for notice in plan.notices)


@pytest.mark.parametrize(
    ("absent", "unneeded"),
    [
        ("hospitals", {"red_share": 0, "green_share": 0.55, "yellow_to_red": 0}),
        ("relief_centers", {"yellow_share": 0, "green_share": 0.8}),
    ],
)
def test_a_table_may_be_absent_only_if_no_one_needs_it(absent, unneeded):
    case = one_chain(**{absent: {}})
    with pytest.raises(ProblemError, match=f"without {absent.replace('_', ' ')}"):
        solve_here(case)
    assert figure(solve_here(case, **unneeded), "served") == 100


def test_yellows_who_worsen_need_a_hospital():
    with pytest.raises(ProblemError, match="hospitals"):
        solve_here(one_chain(hospitals={}), red_share=0, green_share=0.55)


def test_ids_may_repeat_across_tables():
    sites = {"transfer_points": {"1": {}}, "hospitals": {"1": {"capacity": 4}}}
    plan = solve_here(problem({"1 1": 3}, areas={"1": {"casualties": 4}}, **sites), **ONLY_REDS)
    assert (figure(plan, "served"), plan.objective) == (4, approx(24))


def test_waste_is_timed_by_truck_only_where_there_are_recycling_sites():
    present = ["areas", "transfer_points", "hospitals", "relief_centers"]
    without = set(TRIAGE.legs(TRIAGE.settings(), present))
    added = set(TRIAGE.legs(TRIAGE.settings(), [*present, "recycling_sites"])) - without
    assert added == {Leg(table, "recycling_sites", "truck") for table in present[1:]}


def test_shares_must_sum_to_one():
    with pytest.raises(ValidationError, match=r"must sum to 1, not 1\.1"):
        TRIAGE.settings(red_share=0.3)


@pytest.mark.parametrize("model", BUILT_IN, ids=lambda model: model.id)
def test_every_setting_is_explained_and_documented(model, pytestconfig):
    pages = pytestconfig.rootpath / "docs" / "models"
    manual = "".join(page.read_text(encoding="utf-8") for page in pages.glob("*.md"))
    defaults = model.settings()
    for name, field in model.settings.model_fields.items():
        assert field.title and field.description.endswith("."), name
        assert field.json_schema_extra["unit"] or isinstance(getattr(defaults, name), str | bool)
        assert f"`{name}`" in manual


@pytest.mark.parametrize(
    ("table", "rows"),
    [
        ("areas", {"A": {}}),
        ("hospitals", {}),
        ("scenarios", {"S": {"probability": 0}}),
        ("casualties", [{"area": "Z", "casualties": 1}]),
        ("casualties", [{"area": "A", "casualties": 1}] * 2),
        ("damage", [{"site": "Z", "capacity_lost": 1}]),
        ("damage", [{"site": "H", "capacity_lost": 1}] * 2),
        ("damage", [{"site": "H", "scenario": "Z", "capacity_lost": 1}]),
    ],
)
def test_an_error_knows_its_table_in_any_process(table, rows):
    case = (
        with_table(one_chain(), table, rows)
        if table == "casualties"
        else one_chain(**{table: rows})
    )
    with pytest.raises(ProblemError) as raised:
        solve_here(case)
    copy = pickle.loads(pickle.dumps(raised.value))
    assert (copy.table, copy.message) == (table, raised.value.message)


@pytest.mark.parametrize(
    ("form", "row"), [("lp", r" (\w+)_(\d+):"), ("mps", r" [ELG] (\w+)_(\d+)")]
)
def test_an_export_names_every_row(form, row):
    case = one_chain({"outpatient_capacity": 50}, {"capacity": 12})
    formulation = TRIAGE.formulate(case, TRIAGE.settings())
    lines = model_file_lines(formulation, solve_here(case), form)
    names, numbers = zip(
        *(m.groups() for line in lines if (m := re.fullmatch(row, line))), strict=True
    )
    assert list(map(int, numbers)) == list(range(len(formulation.arrays().row_upper) + 1))
    assert names == (
        *("area_balance", "red_balance", "yellow_balance", "worse_balance"),
        *["only_if_open"] * 3,
        *("site_outpatient_capacity", "site_helicopter_capacity", "site_capacity", "earlier_stage"),
    )
