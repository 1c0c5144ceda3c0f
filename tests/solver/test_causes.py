"""A cause is named only where raising it would help."""

from dataclasses import replace

import pytest

from resources.messages import Severity
from solver import planning
from solver.analysis.case import Case
from solver.core.deadline import Deadline
from solver.core.formulation import Limit
from solver.mip.relaxation.column_generation import solve_relaxed
from solver.models.triage.model import Triage
from solver.postprocess import causes
from solver.postprocess.causes import shortage_causes
from tests.solver.cases import (
    ONLY_REDS,
    TRIAGE,
    job,
    left,
    one_chain,
    random_case,
    solve_here,
    two_hospitals,
)
from tests.solver.supply.cases import RELIEF, offer, plan_of, town


def test_an_unreachable_area_is_named():
    areas = {"A": {"casualties": 100}, "B": {"casualties": 12, "name": "Hilltop"}}
    plan = solve_here(one_chain(areas=areas))
    assert left(plan) == {"casualty B": 12}
    assert plan.causes == (
        "No transfer point that may open can be reached from Hilltop (B): 12 people unserved.",
    )


def test_a_cause_is_a_warning_that_knows_its_scenario_and_places():
    areas = {f"B{n}": {"casualties": 1} for n in range(12)}
    case = one_chain(
        hospital={"capacity": 12},
        areas={"A": {"casualties": 100}, **areas},
        scenarios={"S": {"probability": 1}},
    )
    cut_off, beds = solve_here(case, yellow_to_red=0).causes
    assert "4 others" in cut_off and beds.startswith("Scenario S: Too few beds")
    assert set(cut_off.places()) == {("scenarios", "S"), *(("areas", id) for id in areas)}
    assert set(beds.places()) == {("scenarios", "S"), ("transfer_points", "T")}
    assert cut_off.severity == beds.severity == Severity.WARNING


def test_goods_are_not_taken_for_people_by_the_spelling_of_their_unit():
    case = town(offers=offer(capacity=4))
    case.tables["commodities"]["unit"] = "people"
    assert any("deliver 6 people more" in cause for cause in plan_of(RELIEF, case).causes)


def test_with_no_time_for_causes_the_plan_stands_and_says_that_they_are_missing():
    work = job(one_chain(hospital={"capacity": 5}))
    (full,), (hasty,) = planning.run(work), planning.run(replace(work, seconds_for_causes=0))
    assert hasty.flows == full.flows and "beds" in full.causes[0]
    assert hasty.causes == (
        "The search ended before every limit was tried as a cause of shortage.",
    )


def test_excluding_every_hospital_is_named():
    plan = solve_here(one_chain(hospital={"status": "excluded"}), yellow_to_red=0)
    assert plan.causes == ("No hospital that may open can be reached from T: 20 people unserved.",)


def test_a_dead_end_further_on_is_no_matter_of_capacity():
    case = two_hospitals({"status": "excluded"}, {"status": "excluded"})
    assert solve_here(case, **ONLY_REDS).causes == (
        "Whatever the capacities, no usable route serves everyone at A.",
    )


def test_a_full_capacity_that_stops_no_one_is_not_blamed():
    case = one_chain({"outpatient_capacity": 35}, {"capacity": 12}, {"capacity": 45})
    assert solve_here(case, yellow_to_red=0).causes == (
        "Too few beds at hospitals: 8 more would serve 8 more people.",
    )


def test_limits_that_help_only_together_are_named_together():
    case = one_chain(
        {"ambulance_capacity": 60}, hospital={"helipad": False}, center={"capacity": 40}
    )
    assert solve_here(case, yellow_to_red=0).causes == (
        "Limits fall short together: raising the ambulance seats at transfer points by 5 and "
        "the places at relief centers by 5 would serve 5 more people.",
    )


def test_no_cause_is_guessed_when_time_has_run_out():
    formulation = TRIAGE.formulate(one_chain(hospital={"capacity": 12}), TRIAGE.settings())
    arrays = formulation.arrays()
    values = solve_relaxed(arrays, formulation.shortage().dense(arrays.size), Deadline()).values
    causes = shortage_causes(formulation, arrays, values, Deadline(0))
    assert not causes.complete
    assert causes.sentences == (
        "The search ended before every limit was tried as a cause of shortage.",
    )


class WithBudget(Triage):
    def formulate(self, problem, settings):
        formulation = super().formulate(problem, settings)
        hospitals = next(each for each in formulation.sites if each.table.name == "hospitals")
        row = formulation.program.require("budget", hospitals.opening_cost() <= 100)
        formulation.limits.append(Limit("The budget is too small", "the budget", (row,)))
        return formulation


def test_a_limit_that_allows_no_plan_is_named_with_its_shortfall():
    case = two_hospitals({"status": "required", "opening_cost": 130})
    plan = solve_here(case, model=WithBudget(), **ONLY_REDS)
    assert plan.status == "infeasible"
    assert plan.causes == ("The budget is too small: 30 more would allow a plan.",)


def test_a_models_own_limit_is_tried_as_a_cause():
    case = two_hospitals({"capacity": 6, "opening_cost": 80}, {"capacity": 5, "opening_cost": 70})
    plan = solve_here(case, model=WithBudget(), **ONLY_REDS)
    assert "The budget is too small: 50 more would serve 4 more people." in plan.causes


@pytest.mark.parametrize("seed", range(5))
def test_on_fixed_sites_a_scenario_alone_gives_the_causes_of_the_whole(seed, monkeypatch):
    case, settings = random_case(seed, scenarios=3)
    work = job(case, risk="cvar", **settings)
    free = Case(TRIAGE, case, work.settings, work.options)
    held = free.holding(free.route())
    alone = held.route(explain=True)
    monkeypatch.setattr(causes, "bearing_on", lambda *_: None)
    assert alone.unserved and alone.causes == held.route(explain=True).causes
