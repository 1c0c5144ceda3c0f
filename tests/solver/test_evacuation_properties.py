"""What must hold of any evacuation, tried on seeded random cases."""

from itertools import combinations, product

import numpy as np
import pytest
from pytest import approx
from scipy.optimize import linprog

from solver.core.problem import Leg
from tests.solver.cases import ENGINES, problem, with_table
from tests.solver.test_evacuation import solve
from tests.solver.test_properties import SEEDS

T, H, B = "transfer_points", "hospitals", "helicopter_bases"


def random_case(seed, scenarios=2):
    rng = np.random.default_rng(seed)

    def places(prefix, count, **ranges):
        return {
            f"{prefix}{n}": {name: int(rng.integers(*span)) for name, span in ranges.items()}
            for n in range(count)
        }

    tables = {
        "areas": places("A", 4, casualties=(0, 30)),
        T: places("T", 3, capacity=(5, 40), opening_cost=(0, 300)),
        H: places("H", 3, capacity=(10, 50)),
        B: places("B", 2, opening_cost=(0, 1)),
    }
    ids = [id for rows in tables.values() for id in rows]
    km = {f"{a} {b}": rng.uniform(1, 12) for a in ids for b in ids}
    minutes = {p: rng.uniform(1, 12 if "T" in p else 45) for p in km if rng.random() < 0.9}
    shares = rng.dirichlet(np.ones(scenarios)) if scenarios else ()
    tables["scenarios"] = {f"S{n}": {"probability": share} for n, share in enumerate(shares)}
    closed = {
        id: {pair: np.inf for pair in minutes if rng.random() < 0.15} for id in tables["scenarios"]
    }
    settings = {
        "max_transfer_points": int(rng.integers(1, 3)),
        "budget": rng.uniform(400, 3000) if seed % 2 else None,
        "max_journey_min": rng.uniform(12, 22) if seed % 3 else None,
    }
    return problem(minutes, km, closed, **tables), settings


def optimum(case, settings):
    """The least shortage and then time, over every choice of points, a variable per journey."""
    choices = (
        c for n in range(settings["max_transfer_points"] + 1) for c in combinations(range(3), n)
    )
    results = [result for points in choices if (result := _route(case, settings, points))]
    least = min(short for short, _ in results)
    return least, min(time for short, time in results if short < least + 1e-6)


def _route(case, settings, points):
    tables, travel, journeys = case.tables, case.travel, []
    money = (settings["budget"] or 1e9) - tables[T].opening_cost[list(points)].sum()
    if money < 0:
        return None
    approach, air = travel[Leg(B, T)].straight_km.min(axis=0), travel[Leg(T, H)].straight_km
    direct, meet = travel[Leg("areas", H)], travel[Leg("areas", T)]
    shares = dict(zip(tables["scenarios"].id, tables["scenarios"].probability, strict=True))
    for id, i, h in product(shares, range(4), range(3)):
        journeys.append((id, i, None, h, direct.minutes(id)[i, h], direct.straight_km[i, h]))
        for j in points:
            minutes = max(meet.minutes(id)[i, j], approach[j]) + air[j, h]
            fare = meet.straight_km[i, j] + 10 * (approach[j] + air[j, h])
            journeys.append((id, i, j, h, minutes, fare))
    journeys = [each for each in journeys if each[4] <= (settings["max_journey_min"] or 1e9)]
    everyone = tables["areas"].casualties.sum()
    if not journeys:
        return everyone, 0
    share, minutes, fare = np.array([(shares[each[0]], *each[4:]) for each in journeys]).T
    rows = [(share * fare, money)]
    limits = (tables["areas"].casualties, tables[T].capacity, tables[H].capacity)
    for id, (field, most) in product(shares, enumerate(limits, start=1)):
        for place, amount in enumerate(most):
            rows.append(([(each[0], each[field]) == (id, place) for each in journeys], amount))
    served = -linprog(-share, *zip(*rows, strict=True)).fun
    rows.append((-share, 1e-9 - served))
    return everyone - served, linprog(share * minutes, *zip(*rows, strict=True)).fun


def score(plan):
    assert plan.status == "optimal"
    return round(plan.objectives["unserved"], 4), round(plan.objective, 2)


@pytest.mark.parametrize("seed", range(6))
def test_both_engines_agree_with_brute_force(seed):
    case, settings = random_case(seed)
    expected = approx(optimum(case, settings), abs=0.02)
    for engine in ENGINES:
        assert score(solve(case, engine=engine, **settings)) == expected


@pytest.mark.parametrize("seed", SEEDS)
def test_more_room_never_worsens_the_optimum_and_disruption_never_improves_it(seed):
    case, settings = random_case(seed)
    settings["risk"] = ("expected", "worst-case", "cvar")[seed % 3]

    def ranked(case, **changes):
        plan = solve(case, **settings | changes)
        unserved, time = score(plan)
        return unserved, round(plan.objectives.get("expected_unserved", 0), 4), time

    base = ranked(case)
    assert ranked(case, max_transfer_points=3) <= base
    assert ranked(case, hospital_capacity_factor=1.5) <= base
    assert ranked(with_table(case, T, case.tables[T].assign(capacity=99))) <= base
    assert ranked(with_table(case, "damage", [{"site": "H0", "capacity_lost": 0.6}])) >= base
    cuts = [{"from": "A0", "to": "H1"}, {"from": "A1", "to": "T0"}, {"from": "T1", "to": "H2"}]
    assert ranked(with_table(case, "cut_links", cuts)) >= base


@pytest.mark.parametrize("seed", SEEDS)
def test_one_scenario_is_the_deterministic_model(seed):
    case, settings = random_case(seed, scenarios=0)
    alone = with_table(case, "scenarios", [{"id": "S", "probability": 1}])
    assert score(solve(alone, risk="cvar", **settings)) == approx(score(solve(case, **settings)))
