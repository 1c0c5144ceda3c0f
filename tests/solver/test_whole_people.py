"""Rounding flows to whole people."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from solver.components.ledger import Tally
from solver.components.places import Place
from solver.core.plan import Flow, Unserved
from solver.engines.engine import Solution
from solver.engines.highs import Highs
from solver.postprocess.whole_people import round_people
from tests.solver.cases import figure, problem, solve_here


def dense_flows(seed):
    """Every area sends a fraction to every point, and every point to every hospital and center."""
    rng, flows, unserved = np.random.default_rng(seed), [], []
    sent = rng.dirichlet(np.ones(4), 5) * rng.integers(1, 30, (5, 1))
    for (area, point), amount in np.ndenumerate(sent):
        flows.append(Flow("a", str(area), "t", str(point), "casualty", "ambulance", amount, 1))
    onward = [("h", "red", "ambulance"), ("h", "red", "helicopter"), ("r", "yellow", "ambulance")]
    for point, arrived in enumerate(sent.sum(axis=0)):
        shares = iter(rng.dirichlet(np.ones(8)) * arrived)
        for table, what, mode in onward:
            flows += [Flow("t", str(point), table, id, what, mode, next(shares), 1) for id in "01"]
        unserved.append(Unserved("t", str(point), "red", next(shares)))
    return flows, unserved


@pytest.mark.parametrize("classes_kept", [True, False])
@given(st.integers(0, 10**6))
def test_every_load_goes_to_a_whole_number_next_to_it(classes_kept, seed):
    rows = dense_flows(seed)
    with pytest.MonkeyPatch.context() as patch:
        if not classes_kept:
            patch.setattr(Highs, "solve", lambda *_: Solution())
        exact, whole = Tally(*rows), Tally(*round_people(*rows))
    for place in (Place(table, id) for table in "athr" for id in "01234"):
        for load in (Tally.arriving, Tally.leaving, Tally.staying, Tally.left):
            assert abs(load(whole, place) - load(exact, place)) < 0.999
        for mode in ("ambulance", "helicopter"):
            assert abs(whole.leaving(place, mode=mode) - exact.leaving(place, mode=mode)) < 0.999


def test_exactly_tight_capacities_hold():
    """Ten points have 0.6 reds each: rounding to the nearest would need ten beds, not six."""
    tight = {"capacity": 3, "ambulance_capacity": 2, "helicopter_capacity": 0}
    points = {f"T{n}": tight for n in range(10)}
    case = problem(
        {pair: 1 for point in points for pair in (f"A {point}", f"{point} H", f"{point} R")},
        areas={"A": {"casualties": 30}},
        transfer_points=points,
        hospitals={"H": {"capacity": 6}},
        relief_centers={"R": {"capacity": 12}},
    )
    plan = solve_here(case, red_share=0.2, yellow_share=0.4, green_share=0.4, yellow_to_red=0)
    assert figure(plan, "served") == 30
    assert {row.site: row.used for row in plan.use if row.site in "HR" and row.capacity} == {
        "H": 6,
        "R": 12,
    }
