"""A quick sample of `any_case`, and what must hold under every treatment of risk."""

import pytest

from solver.checks.rules import ensure
from solver.core.job import Listener
from solver.models import BUILT_IN
from solver.planning import run
from tests.solver.any_case import try_case
from tests.solver.cases import TRIAGE, figure, job, one_chain, problem, solve_here
from tests.solver.supply.cases import CAR, KIT, TRUCK, need, offer


@pytest.mark.parametrize("turn", range(2))
@pytest.mark.parametrize("model", range(len(BUILT_IN)), ids=lambda n: BUILT_IN[n].id)
def test_each_case_ends_in_a_checked_plan_or_is_truly_infeasible(model, turn):
    seed = model + len(BUILT_IN) * (model + 2 * turn)  # so that the risks take turns too
    assert try_case(seed) != "no_plan"


@pytest.mark.parametrize("risk", ["cvar", "worst-case"])
@pytest.mark.parametrize(
    ("model", "settings"),
    [
        *((model, {}) for model in BUILT_IN if not model.id.endswith("cover")),
        (TRIAGE, {"objective_method": "fuzzy"}),
    ],
    ids=lambda value: getattr(value, "id", ""),
)
def test_a_hopeless_scenario_is_no_reason_to_abandon_another(model, settings, risk):
    ids, paid = "AHTRBDS", {"opening_cost": 50}
    case = problem(
        {f"{a} {b}": 5 for a in ids for b in ids},
        areas={"A": {"casualties": 20}},
        hospitals={"H": paid},
        transfer_points={"T": paid},
        relief_centers={"R": paid},
        helicopter_bases={"B": {}},
        depots={"D": paid},
        suppliers={"S": {}},
        commodities={"kit": KIT},
        needs=need(),
        offers=offer(),
        vehicles={"car": CAR | {"count": 5}, "truck": TRUCK},
        scenarios={"mild": {"probability": 0.48}, "hopeless": {"probability": 0.52}},
        damage=[{"site": site, "scenario": "hopeless", "capacity_lost": 1} for site in "HTR"],
    )
    plan = solve_here(case, model=model, risk=risk, **settings)
    assert (plan.status, figure(plan, "unserved", "mild")) == ("optimal", 0)


def test_an_interim_plan_that_fails_its_check_does_not_end_the_search():
    checked, offered = [], []

    class FailsFirst(type(TRIAGE)):
        def check(self, *arguments):
            checked.append(arguments)
            ensure(len(checked) > 1, "it is the first")

    (plan,) = run(job(one_chain(), model=FailsFirst()), Listener(plans=offered.append))
    assert (plan.status, figure(plan, "served")) == ("optimal", 100)
    assert len(checked) > max(len(offered), 1)


def test_a_timed_plan_that_serves_no_red_passes_its_check():
    assert try_case(3793) == "optimal"
