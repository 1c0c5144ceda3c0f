"""The Tehran study's totals, on cases of its size."""

import pytest
from pytest import approx

from solver.core.settings import SolveOptions
from tests.solver.cases import ENGINES, figure, solve_here, study_case


@pytest.fixture(scope="module")
def magnitude_7(tmp_path_factory):
    return study_case(tmp_path_factory.mktemp("q7"), "--quake", "7")


@pytest.mark.parametrize("engine", ENGINES)
def test_magnitude_7_serves_everyone_with_more_beds(magnitude_7, engine):
    case, settings = magnitude_7
    plan = solve_here(case, engine=engine, gap=SolveOptions().gap, **settings)
    assert (plan.status, plan.engine, plan.unserved) == ("optimal", engine, ())
    assert plan.objective == approx(664_652.01, abs=0.005)


def test_magnitude_7_lacks_beds_without_the_surge(magnitude_7):
    case, settings = magnitude_7
    plan = solve_here(case, gap=SolveOptions().gap, **settings | {"hospital_capacity_factor": 1})
    assert {row.what for row in plan.unserved} == {"red"}
    assert figure(plan, "unserved") == 1855
    assert plan.causes == ("Too few beds at hospitals: 1,856 more would serve 1,855 more people.",)
