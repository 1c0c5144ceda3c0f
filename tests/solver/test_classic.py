"""Each rule of the classic models, in a case small enough to work out by hand."""

from dataclasses import replace

import pytest
from pytest import approx

from solver.core.errors import ProblemError, SolveError
from solver.models.classic import MODELS
from tests.solver.cases import ENGINES, figure, left, moved, problem, solve_here

CLASSIC = {model.id: model for model in MODELS}
TWO = {"mild": {"probability": 0.9}, "bad": {"probability": 0.1}}
NEAR = {"radius_min": 5}


def street(closed=None, x=None, y=None, z=None, **tables):
    """Areas A, B and C of 10, 4 and 1 people at 0, 6 and 12; sites X, Y and Z at 1, 5 and 11."""
    minutes = {
        f"{area} {site}": abs(here - there)
        for area, here in zip("ABC", (0, 6, 12), strict=True)
        for site, there in zip("XYZ", (1, 5, 11), strict=True)
    }
    places = {
        "areas": {"A": {"casualties": 10}, "B": {"casualties": 4}, "C": {"casualties": 1}},
        "relief_centers": {"X": x or {}, "Y": y or {}, "Z": z or {}},
    }
    return problem(minutes, closed=closed, **places | tables)


def solve(model, case, **settings):
    return solve_here(case, model=CLASSIC[model], **settings)


def weighing(column, *values):
    return {"areas": {id: {column: n} for id, n in zip("ABC", values, strict=True)}}


ONE, PAIR, FULL = {"max_sites": 1}, {"max_sites": 2}, {"capacitated": True}
FEES = {"x": {"opening_cost": 5}, "y": {"opening_cost": 20}, "z": {"opening_cost": 8}}
SMALL = {site: {"capacity": 6} for site in "xyz"}
HALF_OF_X = [{"site": "X", "capacity_lost": 0.5}]
Y_FAILS = {"scenarios": TWO, "closed": {"bad": {"C Y": 20}}}
X_FAILS = {"scenarios": TWO, "closed": {"bad": {"A X": 9}}}


@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize(
    ("model", "settings", "case", "objective", "sites"),
    [
        ("p-median", ONE, {}, 10 + 20 + 11, "X"),
        ("p-center", ONE, {}, 7, "Y"),
        ("max-cover", ONE | {"radius_min": 1}, {}, 10, "X"),
        ("set-cover", {"radius_min": 7}, {}, 1, "Y"),
        ("backup-cover", NEAR, {}, 14, "XYZ"),
        ("fixed-charge", {}, FEES, 13 + 10 + 20 + 1, "XZ"),
    ],
)
def test_each_model_answers_its_question(engine, model, settings, case, objective, sites):
    plan = solve(model, street(**case), engine=engine, **settings)
    assert (plan.status, plan.engine) == ("optimal", engine)
    assert (plan.objective, plan.bound) == approx((objective, objective))
    assert plan.open == {"relief_centers": tuple(sites)}
    assert sum(use.used for use in plan.use) == figure(plan, "served")


@pytest.mark.parametrize(
    ("model", "settings", "case", "objective"),
    [
        ("p-median", PAIR, {}, 10 + 4 + 7),
        ("p-median", {}, {}, 15),
        ("p-median", PAIR, {"z": {"status": "required"}}, 10 + 20 + 1),
        ("p-median", ONE, {"x": {"status": "excluded"}}, 50 + 4 + 7),
        ("p-median", ONE, {"damage": [{"site": "X", "capacity_lost": 1}]}, 61),
        ("p-median", ONE | {"weight": "need"}, weighing("need", 0.1, 0.25, 0.7), 1.1 + 1.25 + 0.7),
        ("p-median", ONE | {"weight": "need"}, weighing("need", "1", "0", "0"), 1),
        ("p-median", ONE, weighing("casualties", 1.5, 0.25, 0.25), 1.5 + 1.25 + 2.75),
        ("p-median", ONE | {"casualty_rate": 0.1}, weighing("population", 100, 40, 10), 41),
        ("p-median", {"sites": "hospitals"}, {"hospitals": {"Z": {}}}, 110 + 20 + 1),
        ("p-median", {}, SMALL, 15),
        ("p-median", FULL, SMALL, 6 + 20 + 2 + 10 + 1),
        ("p-median", FULL, {"x": {"capacity": 9}}, 9 + 5 + 4 + 1),
        ("p-median", FULL | {"single_source": True}, {"x": {"capacity": 9}}, 50 + 4 + 1),
        ("p-median", FULL, {"x": {"capacity": 19}, "damage": HALF_OF_X}, 19),
        ("p-median", ONE, X_FAILS, 0.9 * 41 + 0.1 * 121),
        ("p-median", ONE | {"risk": "worst-case"}, X_FAILS, 61),
        ("p-median", ONE | {"risk": "cvar", "cvar_level": 0.5}, X_FAILS, 0.8 * 41 + 0.2 * 121),
        ("p-median", ONE | {"risk": "mean-deviation"}, X_FAILS, 49 + 0.5 * 14.4),
        ("p-center", PAIR, {}, 5),
        ("p-center", ONE, weighing("casualties", 1, 1, 0), 5),
        ("p-center", ONE, {"z": {"status": "required"}}, 11),
        ("p-center", FULL, SMALL, 5),
        ("p-center", ONE, Y_FAILS, 6.3 + 2),
        ("p-center", ONE | {"risk": "cvar"}, Y_FAILS, 11),
        ("max-cover", ONE | NEAR, {}, 14),
        ("max-cover", ONE | NEAR | FULL, SMALL, 6),
        ("max-cover", ONE | NEAR, {"z": {"status": "required"}}, 5),
        ("max-cover", ONE | {"radius_min": 1}, X_FAILS, 9),
        ("max-cover", ONE | {"radius_min": 1, "risk": "worst-case"}, X_FAILS, 4),
        ("set-cover", NEAR, {}, 2),
        ("set-cover", NEAR | FULL, SMALL, 3),
        ("set-cover", {"radius_min": 7}, {"x": {"status": "required"}}, 2),
        ("backup-cover", NEAR | PAIR, {}, 4),  # C must be covered once before A is twice
        ("backup-cover", NEAR | FULL, {site: {"capacity": 3} for site in "xyz"}, 9),
        ("fixed-charge", {"cost_per_person_minute": 0.5}, FEES, 5 + 20.5),
        ("fixed-charge", ONE, FEES, 5 + 41),
        ("fixed-charge", FULL, FEES | {"x": {"opening_cost": 5, "capacity": 10}}, 13 + 31),
        ("fixed-charge", FULL, FEES | {"x": {"opening_cost": 5, "capacity": 8}}, 25 + 29),
    ],
)  # fmt: skip
def test_each_rule_changes_the_answer(model, settings, case, objective):
    plan = solve(model, street(**case), **settings)
    assert (plan.status, plan.objective) == ("optimal", approx(objective, abs=1e-4))


def test_p_center_spends_its_spare_sites_on_the_average_trip():
    plan = solve("p-center", street(closed={"": {"C Z": 20}}), **PAIR)
    assert (plan.objective, figure(plan, "mean_minutes")) == approx((7, 21 / 15))


def test_flows_figures_and_the_warning_of_a_full_site():
    plan = solve("p-median", street(x={"capacity": 12}), **ONE | NEAR)
    assert moved(plan) == {"A X": 10, "B X": 4, "C X": 1}
    assert [each.value for each in plan.figures] == approx([41 / 15, 11, 15, 0, 14])
    assert "more than there is room for to X" in plan.notices[-1]


@pytest.mark.parametrize("capacitated", [False, True])
@pytest.mark.parametrize("model", CLASSIC)
def test_an_area_that_nothing_reaches_is_reported(model, capacitated):
    areas = {"A": {"casualties": 10}, "D": {"name": "Hilltop", "casualties": 3}}
    plan = solve(model, street(areas=areas), capacitated=capacitated)
    assert (plan.status, left(plan)) == ("optimal", {"casualty D": 3})
    assert "can be reached from Hilltop (D): 3 people unserved." in plan.causes[0]
    assert solve(model, street(areas=areas), serve_all=True).status == "infeasible"


def test_a_fraction_that_nothing_reaches_is_reported_too():
    areas = {"A": {"casualties": 10, "need": 1}, "D": {"casualties": 0.2, "need": 0.2}}
    assert "rounds to nobody, at D" in solve("p-median", street(areas=areas)).notices[-1]
    assert left(solve("p-median", street(areas=areas), weight="need")) == {"need D": 0.2}


@pytest.mark.parametrize(
    ("model", "settings", "case", "cause"),
    [
        ("max-cover", ONE | NEAR, {}, "(the limit is 1): 1 more would serve 1 more person."),
        ("p-median", PAIR | FULL, SMALL, "Too few places at relief centers: 3 more would serve 3"),
        ("set-cover", {"radius_min": 0.5}, {}, "No relief center within 0.5 min"),
    ],
)
def test_shortage_has_a_cause(model, settings, case, cause):
    assert cause in " ".join(solve(model, street(**case), **settings).causes)


@pytest.mark.parametrize(
    ("settings", "case", "message"),
    [
        ({"sites": "hospitals"}, {}, "without hospitals"),
        ({"weight": "need"}, {}, 'no column "need" .* numbers are: casualties'),
        ({"weight": "need"}, weighing("need", 1, "many", -1), r"row 2 \(B\) and 3 \(C\)"),
        (FULL | {"sites": "helicopter_bases"}, {"helicopter_bases": {"X": {}}}, "no column"),
    ],
)
def test_bad_input_is_named(settings, case, message):
    with pytest.raises(ProblemError, match=message):
        solve("p-median", street(**case), **settings)


@pytest.mark.parametrize(
    ("settings", "case", "changes", "fault"),
    [
        (ONE, {}, {}, "over the limit"),
        (FULL, SMALL, {}, "X takes 10"),
        ({}, {"damage": [{"site": "X", "capacity_lost": 1}]}, {}, "A to X is not allowed"),
        ({}, {"closed": {"": {"A X": 2}}}, {}, "the time for the trip"),
        ({}, weighing("casualties", 12, 4, 1), {}, "rounding moved 2"),
        ({}, {}, {"objective": 14}, "the objective"),
    ],
)
def test_the_check_refuses_a_plan_that_breaks_a_rule(settings, case, changes, fault):
    model, plan = CLASSIC["p-median"], replace(solve("p-median", street()), **changes)
    with pytest.raises(SolveError, match=fault):
        model.check(street(**case), model.settings(**settings), plan, plan)


@pytest.mark.parametrize(
    ("id", "settings", "stricter", "fault"),
    [
        ("max-cover", ONE | NEAR, {"radius_min": 0.5}, "is not allowed"),
        ("p-median", FULL, {"single_source": True}, "area A is split"),
    ],
)
def test_the_check_refuses_a_plan_under_stricter_settings(id, settings, stricter, fault):
    model, plan = CLASSIC[id], solve(id, street(**SMALL), **settings)
    with pytest.raises(SolveError, match=fault):
        model.check(street(**SMALL), model.settings(**settings | stricter), plan, plan)
