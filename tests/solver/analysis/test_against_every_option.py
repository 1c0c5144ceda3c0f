"""Each piece of advice, against trying every option on an independent statement of the model."""

from functools import cache
from itertools import combinations, product

import numpy as np
import pytest

from solver.analysis.areas import expected_fates
from solver.analysis.bottlenecks import Bottlenecks
from solver.analysis.capacity import least_extra
from solver.analysis.case import Case
from solver.analysis.changes import lose_each, nearest_only, site_limits, with_limits
from solver.analysis.clearing import clearing_order
from solver.analysis.comparator import PlanComparator, figure
from solver.analysis.uncertainty import three_ways
from solver.core.settings import SolveOptions
from tests.solver.brute_force import optimum
from tests.solver.cases import ONLY_REDS, TRIAGE, moved, problem, random_case, two_hospitals


def quiet(*_):
    pass


def case_of(tables, **settings):
    return Case(TRIAGE, tables, TRIAGE.settings(**settings), SolveOptions(gap=0))


@cache
def held_case(seed):
    tables, settings = random_case(seed)
    case = case_of(tables, **settings)
    plan = case.search()
    return case.holding(plan), plan, settings


def score(plan):
    return plan.objectives["penalty"], plan.objectives["time"]


def rounded(scores):
    return [round(each, 2) + 0.0 for each in scores]


@pytest.mark.parametrize("seed", [1, 2, 4])
def test_shadow_prices_miss_no_bottleneck_and_never_understate_one(seed):
    held, plan, settings = held_case(seed)
    truth = {
        key: optimum(with_limits(held, {key: amount + 8}).problem, settings)
        for key, amount in site_limits(held).items()
    }
    helpful = {key for key in truth if rounded(truth[key]) < rounded(score(plan))}
    tried = list(Bottlenecks(held, plan, 8).raise_best(len(truth), quiet))
    assert helpful and len(tried) < len(truth)
    yardstick = PlanComparator.of(held)
    assert {each.limit for each in tried if yardstick.is_better(each.plan, plan)} == helpful
    best = yardstick.ranked(tried, lambda each: each.plan)[0]
    assert score(best.plan) == pytest.approx(min(truth.values(), key=rounded), abs=1e-3)
    for each in tried:
        assert score(plan)[0] - score(each.plan)[0] <= 8 * each.prices["penalty"] + 1e-4


@pytest.mark.parametrize("seed", [1, 2, 3])
def test_each_loss_is_what_shutting_the_site_gives(seed):
    held, plan, settings = held_case(seed)
    losses = list(lose_each(held, quiet, plan=plan))
    assert {site for site, _ in losses} == {(t, id) for t, ids in plan.open.items() for id in ids}
    truth = []
    for site, lost in losses:
        others = [id for id in plan.open[site.table] if id != site.id]
        truth.append(optimum(held.with_sites({site.table: others}).problem, settings))
        assert score(lost) == pytest.approx(truth[-1], abs=1e-3)
    worst = PlanComparator.of(held).ranked(losses, lambda each: each[1], worst_first=True)[0][1]
    assert score(worst) == pytest.approx(max(truth, key=rounded), abs=1e-3)


def damaged_hospitals():
    """14 reds. N keeps half its beds in one scenario, and F a third in the other."""
    return two_hospitals(
        {"capacity": 7},
        {"capacity": 7},
        casualties=14,
        scenarios={"a": {"probability": 0.5}, "b": {"probability": 0.5}},
        damage=[
            {"site": "N", "scenario": "a", "capacity_lost": 0.5},
            {"site": "F", "scenario": "b", "capacity_lost": 0.7},
        ],
    )


@pytest.mark.parametrize("surge", [1, 1.15])
def test_the_least_extra_is_the_least_of_all_additions_under_damage_and_rounding(surge):
    def serves_all(near, far):
        def beds(n, left):
            return int((7 + n) * surge * left + 1e-9)

        return min(beds(near, 0.5) + beds(far, 1), beds(near, 1) + beds(far, 0.3)) >= 14

    least = min(n + f for n, f in product(range(30), repeat=2) if serves_all(n, f))
    result = least_extra(
        case_of(damaged_hospitals(), **ONLY_REDS, hospital_capacity_factor=surge), quiet
    )
    added = {key.site.id: amount for key, amount in result.extra.items()}
    assert result.total == result.least == least > 0
    assert serves_all(added.get("N", 0), added.get("F", 0))
    assert not result.plan.unserved


def test_the_least_extra_may_lie_at_another_site():
    tables = two_hospitals({"capacity": 3}, {"capacity": 8})
    case = case_of(tables, **ONLY_REDS, max_hospitals=1)
    kept = least_extra(case.with_sites({"hospitals": ["N"]}), quiet)
    free = least_extra(case, quiet)
    assert (kept.total, free.total, free.plan.open["hospitals"]) == (7, 2, ("F",))


def test_capacity_cannot_help_those_who_are_cut_off():
    tables = problem(
        {"A T": 1, "T H": 1},
        areas={"A": {"casualties": 10}, "B": {"casualties": 4}},
        transfer_points={"T": {"helicopter_capacity": 0, "ambulance_capacity": 9}},
        hospitals={"H": {"capacity": 7, "helipad": False}},
    )
    result = least_extra(case_of(tables, **ONLY_REDS), quiet)
    assert {key.name: n for key, n in result.extra.items()} == {
        "ambulance_capacity": 1,
        "capacity": 3,
    }
    assert figure(result.plan, "unserved") == 4


def test_the_values_of_hedging_and_of_foresight_match_a_table_of_every_choice():
    # West is best for the mean casualties, but the storm destroys it.
    minutes = {"A W": 1, "B W": 9, "A E": 8, "B E": 3, "A M": 5, "B M": 5}
    hurt = {"calm": {"A": 10, "B": 0}, "storm": {"A": 0, "B": 10}}
    shares = {"calm": 0.7, "storm": 0.3}
    tables = problem(
        minutes,
        areas={"A": {}, "B": {}},
        transfer_points={id: {} for id in "WEM"},
        scenarios={id: {"probability": share} for id, share in shares.items()},
        casualties=[
            {"area": a, "scenario": s, "casualties": hurt[s][a]} for s in hurt for a in "AB"
        ],
        damage=[{"site": "W", "scenario": "storm", "capacity_lost": 1}],
    )

    def outcome(site, s):
        if (site, s) == ("W", "storm"):
            return 10, 0
        return 0, sum(hurt[s][a] * minutes[f"{a} {site}"] for a in "AB")

    def expected(site_in):
        return tuple(sum(shares[s] * np.array(outcome(site_in(s), s)) for s in shares))

    case = case_of(tables, red_share=0, yellow_share=0, green_share=1, max_transfer_points=1)
    hedged, average, foresight = map(score, three_ways(case, quiet))
    assert hedged == pytest.approx(min(expected(lambda _, t=t: t) for t in "WEM")) == (0, 50)
    assert average == pytest.approx(expected(lambda _: "W")) == (3, 7)
    assert foresight == pytest.approx(expected(lambda s: min("WEM", key=lambda t: outcome(t, s))))


@pytest.mark.parametrize("seed", range(6))
def test_each_step_of_clearing_is_the_best_of_all_single_obstacles(seed):
    rng = np.random.default_rng(seed)
    held, plan, _ = held_case(1)
    yardstick = PlanComparator.of(held)
    # Each trip is delayed until all the obstacles on it are gone.
    trips = [
        (set(rng.choice(16, rng.integers(1, 3)).tolist()), rng.uniform(1, 99)) for _ in range(9)
    ]

    def delay(cleared):
        return sum(minutes for blocks, minutes in trips if not blocks <= set(cleared))

    def plan_without(cleared):
        return type(plan)(
            "triage", "optimal", "", objectives={"penalty": 0, "time": delay(cleared)}
        )

    cleared = []
    for group, after in clearing_order(range(16), plan_without, yardstick):
        best_alone = min(delay([*cleared, n]) for n in range(16))
        if best_alone <= 0.99 * delay(cleared):
            assert (len(group), after.objectives["time"]) == (1, best_alone)
        else:
            assert after.objectives["time"] < delay(cleared)
            for fewer in combinations(group, len(group) - 1):
                assert delay([*cleared, *fewer]) > 0.99 * delay(cleared)
        cleared += group
    assert delay(cleared) == 0


def test_two_obstacles_that_strand_people_come_before_one_that_costs_time():
    held, plan, _ = held_case(1)

    def plan_without(cleared):
        objectives = {"penalty": 0 if {1, 6} <= cleared else 5, "time": 90 - 80 * (3 in cleared)}
        return type(plan)("triage", "optimal", "", objectives=objectives)

    order = clearing_order(range(8), plan_without, PlanComparator.of(held))
    assert [group for group, _ in order] == [[1, 6], [3]]


def test_the_nearest_site_takes_no_overflow_elsewhere():
    case = case_of(two_hospitals({"capacity": 6}), **ONLY_REDS)
    plan = case.with_rule(nearest_only).route()
    assert (moved(plan, what="red"), figure(plan, "unserved")) == ({"T N": 6}, 4)
    assert moved(case.route(), what="red") == {"T N": 6, "T F": 4}


@pytest.mark.parametrize("seed", range(4))
def test_the_areas_add_up_to_the_plan(seed):
    tables, settings = random_case(seed, scenarios=2)
    plan = case_of(tables, **settings).search()
    fates = expected_fates(plan).values()
    assert sum(fate.unserved for fate in fates) == pytest.approx(figure(plan, "unserved"))
    assert sum(fate.served for fate in fates) == pytest.approx(figure(plan, "served"))
    minutes = (figure(plan, "mean_minutes") or 0) * figure(plan, "served")
    assert sum(fate.minutes for fate in fates) == pytest.approx(minutes)
