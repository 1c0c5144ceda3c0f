"""Each rule of the evacuation model, in a case small enough to work out by hand."""

from dataclasses import replace

import pytest
from pytest import approx

from solver.core.errors import ProblemError, SolveError
from solver.models.evacuation.model import Evacuation
from tests.solver.cases import ENGINES, figure, left, moved, pareto_here, problem, solve_here
from tests.solver.test_checks import changed

EVACUATION = Evacuation()
# At these settings a flight takes as many minutes as it has kilometres.
PLAIN = {"helicopter_speed": 60, "helicopter_handling_min": 0, "emissions_detour_factor": 1}
TWO = {"mild": {"probability": 0.9}, "bad": {"probability": 0.1}}


def town(minutes=None, km=None, closed=None, **tables):
    """10 people drive 30 minutes to H, or 4 to T and fly 5. The helicopter needs 2 to reach T."""
    places = {
        "areas": {"A": {"casualties": 10}},
        "transfer_points": {"T": {}},
        "hospitals": {"H": {}},
        "helicopter_bases": {"B": {}},
    }
    minutes = {"A H": 30, "A T": 4} | (minutes or {})
    km = {"A H": 8, "A T": 1, "T H": 5, "B T": 2} | (km or {})
    return problem(minutes, km, closed, **places | tables)


def solve(case, **settings):
    return solve_here(case, model=EVACUATION, **PLAIN | settings)


@pytest.mark.parametrize("engine", ENGINES)
def test_everyone_flies_where_that_is_quicker(engine):
    plan = solve(town(), engine=engine)
    assert (plan.status, plan.engine, plan.objective) == ("optimal", engine, approx(10 * (4 + 5)))
    assert moved(plan) == {"A T": 10, "T H": 10}
    assert plan.open["helicopter_bases"] == ("B",)
    assert [each.value for each in plan.figures[:5]] == approx([10, 0, 9, 9, 10])
    assert plan.objectives["cost"] == approx(10 * (1 + 10 * (5 + 2)))
    assert plan.objectives["emissions"] == approx(300 + 10 * (0.3 + 1.5 * (5 + 2)))
    assert [sheet.rows for sheet in plan.sheets] == [(("T", "B", 2),), (("A", "T", "H", 10, 9),)]


def lost(site, share):
    return [{"site": site, "capacity_lost": share}]


def cut(origin, end, **more):
    return [{"from": origin, "to": end, **more}]


FAR_BASE = {"km": {"C T": 7}}


@pytest.mark.parametrize(
    ("case", "settings", "minutes"),
    [
        ({"km": {"B T": 6}}, {}, 10 * (6 + 5)),
        ({}, {"max_transfer_points": 0}, 300),
        ({}, {"ambulance_time_factor": 0.25}, 10 * (2 + 5)),
        ({}, {"ambulance_time_factor": 0.2}, 10 * 6),
        ({"minutes": {"B T": 60, "T H": 20}}, {"helicopter_time_factor": 0.1}, 10 * (6 + 2)),
        ({}, {"helicopter_handling_min": 3}, 10 * (5 + 8)),
        ({}, {"helicopter_speed": 300}, 10 * (4 + 1)),
        ({}, {"evacuated_share": 0.3}, 3 * 9),
        ({"areas": {"A": {"population": 200}}}, {"casualty_rate": 0.02}, 4 * 9),
        ({"transfer_points": {"T": {"capacity": 6}}}, {}, 6 * 9 + 4 * 30),
        ({"transfer_points": {"T": {"helicopter_capacity": 3, "capacity": 6}}}, {}, 27 + 210),
        ({"transfer_points": {"T": {"capacity": 9}}, "damage": lost("T", 0.5)}, {}, 36 + 180),
        ({"transfer_points": {"T": {"status": "excluded"}}}, {}, 300),
        ({"hospitals": {"H": {"helipad": False}}}, {}, 300),
        ({"hospitals": {"H": {"capacity": 8}}, "damage": lost("H", 0.5)}, {}, 4 * 9),
        ({"hospitals": {"H": {"capacity": 4}}}, {"hospital_capacity_factor": 1.5}, 6 * 9),
        ({"damage": lost("B", 1)}, {}, 300),
        ({"helicopter_bases": {"C": {}, "B": {}}, **FAR_BASE}, {}, 90),
        ({"helicopter_bases": {"B": {"status": "excluded"}, "C": {}}, **FAR_BASE}, {}, 120),
        ({"helicopter_bases": {"B": {}, "C": {}}, "damage": lost("B", 1), **FAR_BASE}, {}, 120),
        ({"helicopter_bases": {"B": {}, "C": {}}, "cut_links": cut("B", "T"), **FAR_BASE}, {}, 120),
        ({"cut_links": cut("A", "T")}, {}, 300),
        ({"cut_links": cut("T", "H")}, {}, 300),
        ({"minutes": {"A H": 1}, "cut_links": cut("A", "H")}, {}, 90),
        ({"scenarios": TWO, "cut_links": cut("A", "T", scenario="bad")}, {}, 81 + 30),
        ({"scenarios": TWO, "closed": {"bad": {"A T": 14}}}, {}, 81 + 19),
        # A drive costs 8 and emits 2.4; a flight costs 1 + 10 * (5 + 2) and emits 10.8.
        ({}, {"budget": 80 + 3 * 63}, 3 * 9 + 7 * 30),
        ({}, {"budget": 80 + 3 * 7, "helicopter_cost": 2}, 3 * 9 + 7 * 30),
        ({}, {"budget": 160 + 3 * 56, "ambulance_cost": 2}, 3 * 9 + 7 * 30),
        ({"transfer_points": {"T": {"opening_cost": 126}}}, {"budget": 80 + 189}, 9 + 9 * 30),
        ({}, {"max_emissions": 300 + 24 + 2 * 8.4}, 2 * 9 + 8 * 30),
        ({}, {"max_emissions": 24 + 2 * 8.4, "site_emissions": 0}, 2 * 9 + 8 * 30),
        ({"transfer_points": {"T": {"capacity": 6}}}, {"max_journey_min": 9}, 6 * 9),
    ],
)
def test_each_rule_changes_the_answer(case, settings, minutes):
    plan = solve(town(**case), **settings)
    assert (plan.status, plan.objective) == ("optimal", approx(minutes, abs=1e-4))


def test_a_required_site_counts_and_the_number_of_hospitals_is_limited():
    points = {"T": {}, "U": {"status": "required"}}
    assert solve(town(transfer_points=points), max_transfer_points=1).objective == approx(300)
    case = town(km={"T G": 1}, hospitals={"H": {}, "G": {"capacity": 4}})
    assert solve(case).objective == approx(4 * 5 + 6 * 9)
    assert solve(case, max_hospitals=1).objective == approx(90)


def test_the_limit_is_on_whole_journeys():
    """The late arrivals from Z need the near hospital, so Y must give up its drive there."""
    case = town(
        {"Z T": 10, "Y H": 1, "Y G": 15},
        {"T G": 9},
        areas={"A": {"casualties": 1}, "Z": {"casualties": 1}, "Y": {"casualties": 1}},
        hospitals={"H": {"capacity": 1}, "G": {}},
    )
    free, limited = solve(case), solve(case, max_journey_min=15)
    assert (free.objective, figure(free, "longest_minutes")) == approx((13 + 19 + 1, 19))
    assert (limited.objective, figure(limited, "longest_minutes")) == approx((13 + 15 + 15, 15))
    assert limited.sheets[1].rows == (("Z", "T", "H", 1, 15), ("A", "T", "G", 1, 13))


def test_whole_people_keep_to_the_budget():
    plan = solve(town(), budget=80 + 3.9 * 63)
    assert plan.objective == approx(3.9 * 9 + 6.1 * 30)
    assert moved(plan) == {"A H": 7, "A T": 3, "T H": 3}


@pytest.mark.parametrize(
    ("risk", "point", "minutes"),
    [
        ({}, "T", 0.9 * 90 + 0.1 * 300),
        ({"risk": "worst-case"}, "U", 130),
        ({"risk": "cvar", "cvar_level": 0.8}, "U", 130),
        ({"risk": "cvar", "cvar_level": 0.2}, "T", (0.7 * 90 + 0.1 * 300) / 0.8),
        ({"risk": "mean-deviation", "deviation_weight": 0.25}, "T", 111 + 0.25 * 37.8),
    ],
)
def test_risk_moves_the_point(risk, point, minutes):
    case = town(
        {"A U": 8},
        {"U H": 5},
        transfer_points={"T": {}, "U": {}},
        scenarios=TWO,
        cut_links=cut("A", "T", scenario="bad"),
    )
    plan = solve(case, max_transfer_points=1, **risk)
    assert (plan.open["transfer_points"], plan.objective) == ((point,), approx(minutes))


@pytest.mark.parametrize(
    ("case", "settings", "unserved", "cause"),
    [
        ({"hospitals": {"H": {"capacity": 7}}}, {}, 3, "Too few beds at hospitals: 3 more would"),
        ({}, {"budget": 56}, 3, "Too little budget: 24 more would serve 3 more people."),
        ({}, {"max_emissions": 112}, 5, "by the emissions cap: 12 more would serve 5 more"),
        ({}, {"max_journey_min": 8}, 10, "the limit of 8 min: 10 more would serve 10 more"),
        ({"cut_links": cut("A", "H") + cut("A", "T")}, {}, 10, "can be reached from A: 10 people"),
    ],
)
def test_shortage_has_a_cause(case, settings, unserved, cause):
    plan = solve(town(**case), **settings)
    assert left(plan) == {"casualty A": unserved}
    assert cause in " ".join(plan.causes)
    refused = solve(town(**case), serve_all=True, **settings)
    assert refused.status == "infeasible" and cause in " ".join(refused.causes)


def test_required_sites_over_the_budget_are_explained():
    plan = solve(town(hospitals={"H": {"status": "required", "opening_cost": 500}}), budget=400)
    assert plan.causes == ("The required sites alone exceed the budget of 400 by 100.",)


def test_time_trades_against_cost():
    plans = pareto_here(town(), 3, model=EVACUATION, **PLAIN)
    assert [p.objective for p in plans] == approx([90, 195, 300], abs=1e-3)
    assert [p.objectives["cost"] for p in plans] == approx([710, 395, 80], abs=1e-2)


@pytest.mark.parametrize(
    ("case", "message"),
    [
        ({"helicopter_bases": {}}, "without helicopter bases"),
        ({"cut_links": cut("H", "A")}, 'Row 1 of the cut_links table joins "H" to "A"'),
        ({"cut_links": cut("A", "H", scenario="x")}, 'names scenario "x"'),
        ({"hospitals": {"T": {}}, "cut_links": cut("A", "T")}, "fits more than one trip"),
    ],
)
def test_bad_input_is_named(case, message):
    with pytest.raises(ProblemError, match=message):
        solve(town(**case))


@pytest.mark.parametrize(
    ("case", "settings", "fault"),
    [
        ({}, {"budget": 700}, "cost of 710 is over"),
        ({}, {"max_emissions": 400}, "emissions of 408 is over"),
        ({}, {"max_journey_min": 8}, "a journey takes 9 min"),
        ({"km": {"B T": 6}}, {}, "the time for casualty from A to T"),
        ({"cut_links": cut("T", "H")}, {}, "no road for casualty from T to H"),
        ({"hospitals": {"H": {"helipad": False}}}, {}, "no helipad"),
        ({"transfer_points": {"T": {"capacity": 9}}}, {}, "T takes 10"),
        ({"damage": lost("B", 1)}, {}, "no open base"),
    ],
)
def test_the_check_refuses_a_plan_that_breaks_a_rule(case, settings, fault):
    plan = solve(town())
    with pytest.raises(SolveError, match=fault):
        EVACUATION.check(town(**case), EVACUATION.settings(**PLAIN | settings), plan, plan)
    with pytest.raises(SolveError, match="the objective"):
        EVACUATION.check(town(), EVACUATION.settings(**PLAIN), plan, replace(plan, objective=1))


def test_a_point_that_no_helicopter_reaches_is_named_with_its_scenario():
    cuts = [{"from": "B", "to": "T", "scenario": "bad"}]
    notices = solve(town(scenarios=TWO, cut_links=cuts)).notices
    (notice,) = (each for each in notices if "helicopter can reach" in each)
    assert notice == "In scenario bad, no helicopter can reach T."
    assert ("scenarios", "bad") in set(notice.places())


@pytest.mark.parametrize(
    ("corrupt", "fault"),
    [
        (changed("flows", {"by": "air"}, amount=9), "the number leaving T"),
        (changed("figures", {"key": "longest_minutes"}, value=5), "the longest journey"),
    ],
)
def test_the_check_refuses_a_corrupted_plan(corrupt, fault):
    plan = solve(town())
    with pytest.raises(SolveError, match=fault):
        EVACUATION.check(town(), EVACUATION.settings(**PLAIN), plan, corrupt(plan))


@pytest.mark.parametrize(
    ("rows", "cost", "emissions"),
    [
        ([{"from": "A", "to": "T", "cost": 6}], 76, 10.8),
        ([{"from": "T", "to": "H", "cost": 4, "emissions": 1}], 25, 4.3),
        ([{"from": "B", "to": "T", "cost": 0, "emissions": 0}], 51, 7.8),
    ],
)
def test_a_link_may_have_its_own_cost_and_emissions(rows, cost, emissions):
    plan = solve(town(link_costs=rows))
    totals = plan.objectives["cost"], plan.objectives["emissions"]
    assert totals == approx((10 * cost, 300 + 10 * emissions))


def test_the_budget_follows_the_costs_of_the_links():
    dear_road = [{"from": "A", "to": "H", "cost": 50}]
    assert figure(solve(town(), budget=100), "served") == 10
    assert figure(solve(town(link_costs=dear_road), budget=100), "served") == 2


def test_a_link_cost_must_name_a_trip():
    with pytest.raises(ProblemError, match='Row 1 of the link_costs table joins "H" to "A"'):
        solve(town(link_costs=[{"from": "H", "to": "A", "cost": 1}]))
