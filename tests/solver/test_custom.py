"""A plugin's model with several legs, against trying every choice of sites."""

from dataclasses import replace
from itertools import product

import numpy as np
import pytest
from scipy.optimize import linprog

from solver.analysis.capacity import least_extra
from solver.analysis.case import Case
from solver.analysis.changes import site_limits
from solver.core.choice import SiteSettings
from solver.core.errors import ProblemError, SolveError
from solver.core.problem import Leg
from solver.core.settings import count_setting
from solver.models.custom.model import Custom
from solver.solve import solve
from solver.tables.common import AREAS, limit, site_table
from solver.tables.schema import Table
from tests.solver.cases import job, left, moved, problem, solve_here

POSTS = site_table(
    "posts",
    "First-aid posts",
    "first-aid post",
    "F",
    "Where casualties are steadied.",
    limit("capacity", "Stretchers", "How many can pass through.", "patients"),
    colour="#336699",
    symbol="star",
)


class ChainSettings(SiteSettings):
    max_hospitals: int | None = count_setting("hospitals")
    most_per_trip: float = 1000


def travel_and_opening(choice, settings):
    for trip in choice.legs[1].trips:
        choice.at_most(trip.people, settings.most_per_trip)
    return sum(
        sum(trip.minutes * trip.people for trip in leg.trips)
        + sum(cost * leg.is_open[id] for id, cost in leg.sites["opening_cost"].items())
        for leg in choice.legs
    )


def model(sites=(POSTS, "hospitals")):
    return Custom("chain", "Chain", "?", ChainSettings, sites, "", travel_and_opening)


def town(posts=None, hospitals=None, **tables):
    """A -1- F -2- H, and A -3- G -4- H."""
    return problem(
        {"A F": 1, "A G": 3, "F H": 2, "G H": 4},
        own=[POSTS],
        areas={"A": {"casualties": 10}},
        posts=posts or {"F": {"capacity": 6}, "G": {}},
        hospitals=hospitals or {"H": {}},
        **tables,
    )


def random_town(seed):
    rng = np.random.default_rng(seed)

    def sites(prefix):
        statuses = rng.choice(["candidate", "excluded"], 3, p=[0.85, 0.15]).tolist()
        statuses[0] = str(rng.choice(["candidate", "required"]))
        return {
            f"{prefix}{n}": {
                "status": status,
                "capacity": rng.integers(10, 70) if rng.random() < 0.8 else None,
                "opening_cost": rng.integers(0, 150),
            }
            for n, status in enumerate(statuses)
        }

    areas = {f"A{n}": {"casualties": rng.integers(0, 40)} for n in range(3)}
    tables = {"areas": areas, "posts": sites("F"), "hospitals": sites("H")}
    ids = [id for rows in tables.values() for id in rows]
    minutes = {f"{a} {b}": rng.uniform(1, 20) for a in ids for b in ids if rng.random() < 0.8}
    settings = {
        "max_sites": int(rng.integers(1, 4)),
        "max_hospitals": int(rng.integers(1, 3)),
        "most_per_trip": rng.uniform(15, 50),
    }
    return problem(minutes, own=[POSTS], **tables), settings


def by_brute_force(case, settings):
    """The fewest unserved and then the least cost, with a variable for each whole journey."""
    areas, posts, hospitals = (case.tables[name] for name in ("areas", "posts", "hospitals"))
    first = case.travel[Leg("areas", "posts")].undamaged_minutes
    second = case.travel[Leg("posts", "hospitals")].undamaged_minutes
    journeys = np.array(list(product(range(3), repeat=3)))
    a, f, h = journeys.T
    minutes = first[a, f] + second[f, h]
    rows = [(a == n, areas.casualties[n]) for n in range(3)]
    rows += [(f == n, posts.capacity[n]) for n in range(3)]
    rows += [(h == n, hospitals.capacity[n]) for n in range(3)]
    rows += [((f == m) & (h == n), settings["most_per_trip"]) for m in range(3) for n in range(3)]
    loads, limits = zip(*((row * 1.0, most) for row, most in rows if most == most), strict=True)

    def choices(sites, most):
        for flags in map(np.array, product([False, True], repeat=3)):
            is_wrong = np.where(flags, sites.status == "excluded", sites.status == "required")
            if flags.sum() <= most and not is_wrong.any():
                yield flags

    results = []
    for open_f, open_h in product(
        choices(posts, settings["max_sites"]), choices(hospitals, settings["max_hospitals"])
    ):
        usable = open_f[f] & open_h[h] & np.isfinite(minutes)
        bounds, ones = [(0, None if each else 0) for each in usable], np.ones(len(usable))
        served = -linprog(-ones, loads, limits, bounds=bounds).fun
        travel = linprog(np.where(usable, minutes, 0), loads, limits, [ones], [served], bounds).fun
        opening = posts.opening_cost[open_f].sum() + hospitals.opening_cost[open_h].sum()
        results.append((round(areas.casualties.sum() - served, 6), travel + opening))
    return min(results)


@pytest.mark.parametrize("seed", range(12))
def test_a_chain_finds_the_best_of_every_choice(seed):
    case, settings = random_town(seed)
    plan = solve_here(case, model=model(), **settings)
    found = plan.objectives["unserved"], plan.objective
    assert found == pytest.approx(by_brute_force(case, settings), abs=1e-2)


def test_a_child_process_needs_only_the_model_to_know_its_tables():
    work = job(town(damage=[{"site": "F", "capacity_lost": 0.5}]), model=model())
    plan = solve(work.model, work.problem, work.settings, work.options)
    assert moved(plan) == {"A F": 3, "A G": 7, "F H": 3, "G H": 7}
    assert plan.objective == pytest.approx(3 * 3 + 7 * 7)


def test_ids_may_repeat_along_the_chain():
    case = problem(
        {"1 1": 5},
        own=[POSTS],
        areas={"1": {"casualties": 4}},
        posts={"1": {}},
        hospitals={"1": {"capacity": 3}},
    )
    plan = solve_here(case, model=model())
    assert (left(plan), plan.objective) == ({"casualty 1": 1}, pytest.approx(30))


def test_the_cause_may_lie_at_the_far_end():
    plan = solve_here(town(hospitals={"H": {"capacity": 7}}), model=model())
    assert left(plan) == {"casualty A": 3}
    assert plan.causes == ("Too few beds at hospitals: 3 more would serve 3 more people.",)


def test_analyses_know_a_plugins_own_table_whatever_it_calls_its_unit():
    damage = [{"site": "F", "capacity_lost": 0.25}]
    work = job(town(posts={"F": {"capacity": 6}}, damage=damage), model=model())
    case = Case(work.model, work.problem, work.settings, work.options)
    (stretchers,) = site_limits(case)
    assert stretchers.column.label == "Stretchers"
    assert least_extra(case, lambda: None).extra == {stretchers: 8}  # 13 * 0.75 is under 10


def test_each_table_has_its_own_count():
    work = job(town(), model=model(), max_sites=1)
    case = Case(work.model, work.problem, work.settings, work.options)
    assert case.over_the_count({"posts": ["F", "G"], "hospitals": ["H"]}) == {"max_sites": 2}
    assert model(("hospitals", POSTS)).count_setting("posts") is None


def test_the_check_refuses_people_who_stop_on_the_way():
    work = job(town(), model=model())
    plan = solve_here(town(), model=work.model)
    work.model.check(work.problem, work.settings, plan, plan)
    stopped = replace(plan, flows=tuple(flow for flow in plan.flows if flow.from_id != "G"))
    with pytest.raises(SolveError, match="sent on from G"):
        work.model.check(work.problem, work.settings, stopped, stopped)
    with pytest.raises(SolveError, match="over a limit of 5 in the plugin's rules"):
        work.model.check(work.problem, ChainSettings(most_per_trip=5), plan, plan)


def test_a_missing_table_is_named():
    with pytest.raises(ProblemError, match="without first-aid posts") as raised:
        model().legs(ChainSettings(), {"areas", "hospitals"})
    assert raised.value.table == "posts"


BARE = Table("bare", "Bare", "bare site", "", POSTS.columns[:2], "site")


@pytest.mark.parametrize("sites", [(), (POSTS, POSTS), "clinics", (POSTS, AREAS), BARE])
def test_a_chain_is_of_distinct_tables_of_sites(sites):
    with pytest.raises(ValueError, match="of sites"):
        model(sites)
