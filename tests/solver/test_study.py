"""The Tehran study's totals, on cases of its size."""

import math

import pytest
from pytest import approx

from tests.solver.cases import ENGINES, figure, solve_here
from tests.solver.study import generated_case, textbook


@pytest.fixture(scope="module")
def magnitude_7():
    return generated_case(magnitude=7)


@pytest.fixture(scope="module")
def optimum(magnitude_7):
    return textbook(*magnitude_7)[0]


@pytest.mark.parametrize("engine", ENGINES)
def test_magnitude_7_serves_everyone_with_more_beds(magnitude_7, optimum, engine):
    case, settings = magnitude_7
    plan = solve_here(case, engine=engine, gap=0.001, **settings)
    assert (plan.status, plan.engine, plan.unserved) == ("optimal", engine, ())
    assert plan.objective == approx(optimum, abs=0.01)


def test_magnitude_7_lacks_beds_without_the_surge(magnitude_7):
    case, settings = magnitude_7
    plan = solve_here(case, gap=0.001, **settings | {"hospital_capacity_factor": 1})
    lacking = 108_964 * (0.1 + 0.55 * 0.03) - 10_839
    assert {row.what for row in plan.unserved} == {"red"}
    assert figure(plan, "unserved") == approx(lacking, abs=1)
    (cause,) = plan.causes
    assert cause.startswith(f"Too few beds at hospitals: {math.ceil(lacking):,} more would serve")
