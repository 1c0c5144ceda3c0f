"""The small OR-Library problems, and generated ones for a clone. The benchmark has them all."""

import pytest
from pytest import approx

from tests.solver.orlib import generated, instance, optima, textbook_optimum
from tests.solver.test_classic import solve

SMALL = ("pmed1", "pmed5", "pmed6", "cap41", "cap64", "pmedcap01")


@pytest.mark.parametrize(
    ("name", "engine"), [*((name, "highs") for name in SMALL), ("pmed1", "cbc"), ("cap41", "cbc")]
)
def test_the_published_optimum_is_reached_and_proven(name, engine):
    case = instance(name)
    plan = solve(case.model, case.problem(), engine=engine, **case.settings)
    assert (plan.status, plan.objective) == ("optimal", approx(optima()[name], abs=0.005))


@pytest.mark.parametrize(("seed", "engine"), [(0, "highs"), (1, "highs"), (2, "highs"), (0, "cbc")])
@pytest.mark.parametrize("kind", ["pmed", "pmedcap", "cap"])
def test_the_textbook_model_s_optimum_is_reached_and_proven(kind, seed, engine):
    case = generated(kind, seed)
    plan = solve(case.model, case.problem(), engine=engine, **case.settings)
    assert (plan.status, plan.objective) == ("optimal", approx(textbook_optimum(case), abs=0.005))


@pytest.mark.parametrize("name", ["pmed1", "cap41"])
def test_the_textbook_model_gives_the_published_optimum(name):
    assert textbook_optimum(instance(name)) == approx(optima()[name], abs=0.005)
