"""The classic models against brute force, and their shortcuts against the unreduced model."""

from itertools import combinations, product

import numpy as np
import pytest
from pytest import approx

from solver.core.deadline import Deadline
from solver.core.problem import Leg
from solver.models.classic import lagrangian, median_bounds
from tests.solver.cases import ENGINES, problem, with_table
from tests.solver.test_classic import CLASSIC, solve

R = "relief_centers"
RISKS = ("expected", "worst-case", "cvar")


def random_case(seed, areas=7, sites=5, scenarios=None):
    """With missing roads, every status, fractional weights and closures. And its settings."""
    rng = np.random.default_rng(seed)
    statuses = ["candidate"] * (sites - 1) + [("candidate", "required", "excluded")[seed % 3]]
    tables = {
        "areas": {f"A{n}": {"need": rng.integers(1, 30) / 4} for n in range(areas)},
        R: {
            f"R{n}": {
                "status": status,
                "opening_cost": rng.integers(0, 60),
                "capacity": rng.integers(3, 14),
            }
            for n, status in enumerate(statuses)
        },
    }
    pairs = [f"{area} {site}" for area in tables["areas"] for site in tables[R]]
    minutes = {pair: rng.integers(0, 25) for pair in pairs if rng.random() < 0.8}
    count = 2 * (seed % 2) if scenarios is None else scenarios
    tables["scenarios"] = {f"S{n}": {"probability": rng.uniform(0.1, 1)} for n in range(count)}
    closed = {
        id: {p: rng.uniform(9, 40) for p in pairs if rng.random() < 0.3}
        for id in tables["scenarios"]
    }
    settings = {
        "weight": "need",
        "max_sites": int(rng.integers(1, 4)),
        "radius_min": 12,
        "risk": RISKS[seed // 2 % 3],
        "cvar_level": 0.3,
    }
    return problem(minutes, closed=closed, **tables), settings


def optimum(model, case, s):
    """Shortage and objective, over every choice of sites and, with capacities, of areas' sites."""
    sites, need = case.tables[R], case.tables["areas"].need.to_numpy()
    scenarios = case.tables.get("scenarios", {"id": [""], "probability": [1]})
    shares = np.array(scenarios["probability"]) / sum(scenarios["probability"])
    radius = s["radius_min"] if "cover" in model else 1e9
    fees, room = sites.opening_cost.to_numpy(), sites.capacity.to_numpy()

    def treated(losses):
        if s["risk"] == "cvar":
            return min(z + shares @ np.maximum(losses - z, 0) / 0.7 for z in losses)
        return losses.max() if s["risk"] == "worst-case" else shares @ losses

    def loss(opened, minutes, served, trip):
        twice = (minutes[:, opened] <= radius).sum(axis=1) > 1
        return need.sum() - served.sum(), {
            "p-median": served @ trip,
            "p-center": trip[served > 0].max(initial=0),
            "max-cover": need.sum() - served.sum(),
            "set-cover": len(opened),
            "backup-cover": need.sum() - served[twice].sum(),
            "fixed-charge": served @ trip + fees[opened].sum(),
        }[model]

    def assignments(opened, minutes):
        """Who is served, and in what time. A site that is over-full serves the nearest first."""
        if not s.get("capacitated") or not opened:
            trip = minutes[:, opened].min(axis=1, initial=np.inf)
            yield need * (trip <= radius), np.where(trip <= radius, trip, 0)
            return
        for choice in product(opened, repeat=len(need)):
            trip, free, served = minutes[range(len(need)), choice], room.copy(), 0 * need
            for area in np.argsort(trip)[: (trip <= radius).sum()]:
                served[area] = min(need[area], free[choice[area]])
                free[choice[area]] -= served[area]
            yield served, np.where(served > 0, trip, 0)

    allowed = np.flatnonzero(sites.status != "excluded")
    required, results = set(np.flatnonzero(sites.status == "required")), []
    for opened in (list(c) for n in range(s["max_sites"] + 1) for c in combinations(allowed, n)):
        if required <= set(opened):
            roads = (case.travel[Leg("areas", R)].minutes(id) for id in scenarios["id"])
            best = [min(loss(opened, m, *each) for each in assignments(opened, m)) for m in roads]
            short, value = np.array(best).T
            first = () if model == "max-cover" else (treated(short), shares @ short)
            results.append((*np.round(first, 7), treated(value)))
    least = min(results)[-1]
    return need.sum() - least if model in ("max-cover", "backup-cover") else least


@pytest.mark.parametrize("seed", range(8))
@pytest.mark.parametrize("model", CLASSIC)
def test_both_engines_agree_with_brute_force(model, seed):
    case, settings = random_case(seed)
    plan = solve(model, case, engine=ENGINES[seed // 3 % 2], **settings)
    assert (plan.status, plan.objective) == ("optimal", approx(optimum(model, case, settings)))


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("model", [id for id in CLASSIC if id != "backup-cover"])
def test_single_source_capacities_agree_with_brute_force(model, seed):
    case, settings = random_case(seed, areas=5, sites=4, scenarios=0)
    settings |= {"capacitated": True, "single_source": True}
    plan = solve(model, case, engine=ENGINES[seed % 2], **settings)
    assert plan.status == "optimal"
    assert plan.objective == approx(optimum(model, case, settings), abs=1e-4)


@pytest.mark.parametrize("seed", range(2))
@pytest.mark.parametrize("model", CLASSIC)
def test_capacities_that_never_bind_change_nothing(model, seed):
    case, settings = random_case(seed)
    roomy = with_table(case, R, case.tables[R].assign(capacity=99))
    plan = solve(model, roomy, capacitated=True, **settings)
    assert plan.objective == approx(optimum(model, case, settings), abs=1e-4)


class AfterSoManyLooks:
    """A deadline that passes at the same point on any computer."""

    def __init__(self, looks):
        self.looks = looks

    @property
    def passed(self):
        self.looks -= 1
        return self.looks < 0


@pytest.mark.parametrize("seed", range(60))
def test_narrowing_keeps_an_optimum_and_a_true_bound_wherever_it_stops(seed):
    rng = np.random.default_rng(seed)
    costs = rng.uniform(0, 40, (25, 12)).round(0 if seed % 2 else 5)
    costs[:, 1:][rng.random((25, 11)) < 0.1] = np.inf
    opening = rng.integers(0, 50, 12) * float(seed % 3 == 0)
    required, most = np.arange(12) < (seed % 5 == 0), int(rng.integers(2, 6))
    plans = (np.arange(1, 2**12)[:, None] >> np.arange(12) & 1).astype(bool)
    plans = plans[(plans.sum(axis=1) <= most) & (plans >= required).all(axis=1)]

    def totals(costs):
        return np.where(plans[:, None], costs, np.inf).min(axis=2).sum(axis=1) + plans @ opening

    least = totals(costs).min()
    for deadline in (Deadline(), AfterSoManyLooks(int(rng.integers(0, 150)))):
        found = lagrangian.narrow(costs, opening, required, most, deadline)
        reduced = np.where(np.isin(np.arange(12), found.kept), costs, np.inf)
        assert totals(median_bounds.clipped(reduced, found.ceilings)).min() == approx(least)
        assert found.bound <= least + 1e-6
        assert isinstance(deadline, AfterSoManyLooks) or found.bound == approx(least)


@pytest.mark.parametrize("seed", range(8))
def test_the_narrowed_model_agrees_with_the_unreduced_one(seed, monkeypatch):
    case, settings = random_case(seed, areas=20, sites=10)
    model = ("p-median", "fixed-charge")[seed // 4]
    narrowed = solve(model, case, **settings | {"max_sites": 3})
    monkeypatch.setattr(median_bounds, "narrow", lambda *_: None)
    unreduced = solve(model, case, **settings | {"max_sites": 3})
    assert (narrowed.objective, narrowed.bound) == approx((unreduced.objective,) * 2)


@pytest.mark.parametrize("seed", range(4))
def test_clipping_a_large_model_keeps_the_bound_true(seed, monkeypatch):
    case, settings = random_case(seed)
    monkeypatch.setattr(median_bounds, "narrow", lambda *_: None)
    monkeypatch.setattr(median_bounds, "_MOST_STEPS", 1)
    plan, least = solve("p-median", case, **settings), optimum("p-median", case, settings)
    assert plan.bound - 1e-6 <= least <= plan.objective + 1e-6
    assert plan.status == "feasible" or plan.objective == approx(least)


@pytest.mark.parametrize("model", CLASSIC)
def test_more_room_never_worsens_the_optimum_and_disruption_never_improves_it(model):
    case, settings = random_case(len(model), scenarios=0)

    def ranked(case, **changes):
        plan = solve(model, case, capacitated=True, **settings | changes)
        sign = -1 if model in ("max-cover", "backup-cover") else 1
        return round(plan.objectives.get("unserved", 0), 4), round(sign * plan.objective, 3)

    base = ranked(case)
    assert ranked(case, max_sites=4) <= base
    assert ranked(with_table(case, R, case.tables[R].assign(capacity=15))) <= base
    assert ranked(with_table(case, "damage", [{"site": "R0", "capacity_lost": 0.7}])) >= base
    assert ranked(with_table(case, "scenarios", [{"id": "S", "probability": 1}])) == base


@pytest.mark.parametrize("model", ["p-median", "p-center"])
def test_a_scenario_of_probability_0_counts_for_nothing(model):
    case, settings = random_case(3)
    shares = [{"id": "S0", "probability": 1}, {"id": "S1", "probability": 0}]
    both, one = (with_table(case, "scenarios", shares[:n]) for n in (2, 1))
    assert solve(model, both, **settings).objective == approx(optimum(model, one, settings))
