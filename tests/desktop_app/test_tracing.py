from dataclasses import replace

import pytest

from desktop_app.results import sentences, tracing
from desktop_app.results.results import View
from resources.messages import msg, place
from solver.core.plan import Flow, Unserved, Use

A1, A2, T1, T2 = (
    ("areas", "A1"),
    ("areas", "A2"),
    ("transfer_points", "T1"),
    ("transfer_points", "T2"),
)
H1, R1 = ("hospitals", "H1"), ("relief_centers", "R1")


def flow(start, end, what, amount, **more):
    return Flow(*start, *end, what, "ambulance", amount, 2.0, **more)


FLOWS = (
    flow(A1, T1, "casualty", 100),
    flow(A2, T1, "casualty", 20),
    flow(A2, T2, "casualty", 40),
    flow(T1, H1, "red", 19),
    flow(T1, R1, "yellow", 60),
    flow(T2, H1, "red", 8),
    flow(R1, H1, "red", 6),
)


@pytest.fixture
def planned(town_results):
    def planned(flows=FLOWS, **more):
        plan = replace(town_results.plan, flows=flows, **more)
        return replace(town_results, saved=replace(town_results.saved, plan=plan))

    return planned


def told(results, place, view=View()):  # noqa: B008
    sections = tracing.story(results, view, tracing.trace(results, view, place))
    return {s.title: [s.note, *(line.text for line in s.lines)] for s in sections}


def test_an_area_is_followed_to_hospital_and_no_other_way(planned):
    traced = tracing.trace(planned(), View(), A1)
    assert traced.flows == [FLOWS[n] for n in (0, 3, 4, 6)]
    assert traced.places == {A1, T1, H1, R1}


def test_pooling_is_said_and_every_arrival_is_accounted_for(planned):
    results = planned(unserved=(Unserved(*T1, "red", 5),))
    note, *lines = told(results, A1)["On from Stadium (T1)"]
    assert "100 of its 120 arrivals are from this area" in note
    assert lines == [
        "Red: urgent – 19 people",
        "19 to General (H1), 2.0 min by ambulance",
        "Yellow: can wait – 60 people",
        "60 to School (R1), 2.0 min by ambulance",
        "Cared for on the spot – 36 people",
        "Unserved here: 5 people (Red: urgent)",
    ]
    assert told(results, A2)["On from Park (T2)"][0].startswith("Everyone who arrives")


def test_periods_add_up_and_scenarios_never_do(planned):
    results = planned(
        tuple(
            flow(A1, T1, "casualty", n, scenario=s, period=p)
            for n, s, p in ((1, "a", "1"), (2, "a", "2"), (40, "b", "1"))
        )
    )
    assert told(results, T1, View("a"))["Who arrives"][2].startswith("3 from Bazaar")
    assert told(results, T1, View("a", "2"))["Who arrives"][2].startswith("2 from Bazaar")


def test_a_long_list_ends_with_the_sum_of_the_rest(planned):
    flows = tuple(flow(("areas", f"X{n}"), T1, "casualty", n) for n in range(1, 12))
    assert told(planned(flows), T1)["Who arrives"][-1] == "6 on 3 smaller routes"


def test_people_sent_back_and_forth_are_followed_once(planned):
    flows = (*FLOWS, flow(H1, R1, "yellow", 1))
    assert len(tracing.trace(planned(flows), View(), A1).flows) == 5


def test_a_catchment_follows_most_people_and_not_goods(planned):
    water = flow(R1, A2, "water", 9000, kind="goods", unit="litres")
    assert tracing.catchments(planned((*FLOWS, water)), View()) == {A1: T1, A2: T2}
    assert tracing.catchments(planned((water,)), View()) == {A2: R1}


@pytest.mark.parametrize(
    ("used", "capacity", "said"),
    [
        (50, 50, "At its limit: Beds."),
        (12, 12.5, "At its limit: Beds."),
        (999, 1000, "No limit is reached. The closest is Beds, at 99%."),
        (5, None, "It has no limit."),
        (0, 0, "Its stated capacity is zero."),
    ],
)
def test_the_limit_that_binds(used, capacity, said):
    assert tracing.binding_limit([Use(*H1, "capacity", "Beds", used, capacity)]) == said


def test_an_areas_casualties_are_those_moved_and_those_left_in_one_scenario(planned):
    flows = tuple(flow(A1, T1, "casualty", n, scenario=s) for n, s in ((30, "a"), (7, "b")))
    results = planned(flows, unserved=(Unserved(*A1, "casualty", 5, "a"),))
    (line,) = tracing.casualties_at(results, View("a"), A1)
    assert line.text == "Casualties planned for in the scenario a: 35"


def test_a_place_is_given_only_the_causes_that_name_it_in_the_scenario_shown(planned):
    cause = msg("{scenario}: {area} is cut off.", place("scenarios", "a"), place(*A1, "Bazaar"))
    lookalike = msg("Scenario a: Bazaar (A1) is a name.")
    results = planned(scenarios={"a": 0.5, "b": 0.5}, causes=(cause, lookalike))
    assert [line.text for line in tracing.causes_at(results, View("a"), A1)] == [cause]
    for view, key in ((View("b"), A1), (View("a"), A2)):
        assert "Notes tab" in tracing.causes_at(results, view, key)[0].text


def test_the_entered_capacity_is_given_only_where_the_plan_has_another(town_results):
    use = next(use for use in town_results.plan.use if (use.table, use.site) == H1)
    entered = town_results.project.table("hospitals").set_index("id").loc["H1", use.limit]
    same, damaged = (replace(use, capacity=entered - lost) for lost in (0, 1))
    assert town_results.entered_capacity(same) is None
    assert town_results.entered_capacity(damaged) == entered
    assert replace(town_results, is_out_of_date=True).entered_capacity(damaged) is None


def test_a_scenario_is_named_only_where_its_id_is_meant(planned, monkeypatch):
    results = planned(scenarios={"S1": 1})
    monkeypatch.setattr(type(results), "names_in", lambda *_: {"S1": "Night"})
    text = msg("Scenario {id}: {site} is full.", place("scenarios", "S1"), place("suppliers", "S1"))
    assert sentences.with_scenario_names(results, text) == "Scenario Night: S1 is full."
