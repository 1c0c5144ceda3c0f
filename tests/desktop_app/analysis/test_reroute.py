import multiprocessing

import pytest

from desktop_app.project.edits import change_row, delete_rows
from desktop_app.workflow.plans.planning import SITES_HELD, make_plan, reroute, with_routes
from desktop_app.workflow.settings import with_settings


@pytest.fixture(autouse=True)
def no_child(request, monkeypatch, town_results):
    if "watch" not in request.node.name:
        monkeypatch.setattr(multiprocessing, "get_context", lambda *_: pytest.fail("a child"))


def test_an_unchanged_project_gets_the_same_plan_but_no_claim_to_be_best(town_results, registry):
    again = reroute(town_results.project, town_results, registry)
    assert again.plan.objective == pytest.approx(town_results.plan.objective)
    assert again.plan.open == town_results.plan.open
    assert (again.plan.status, again.plan.bound, again.plan.gap) == ("feasible", None, None)
    assert SITES_HELD in again.plan.notices
    assert again.saved.routes.keys() == town_results.saved.routes.keys()
    assert again.saved.fingerprint == town_results.saved.fingerprint


def test_fewer_beds_leave_people_unserved_and_say_why(town, town_results, registry):
    again = reroute(change_row(town, "hospitals", 0, {"capacity": 30}), town_results, registry)
    assert sum(row.amount for row in again.plan.unserved) == 10  # 32 reds and 8 who worsen
    assert "beds" in again.plan.causes[0]


@pytest.mark.parametrize("how", ["deleted", "excluded"])
def test_a_site_that_is_gone_is_shut(town, town_results, registry, how):
    assert town_results.plan.open["transfer_points"] == ("T1", "T2")
    project = (
        delete_rows(town, "transfer_points", [0])
        if how == "deleted"
        else change_row(town, "transfer_points", 0, {"status": "excluded"})
    )
    assert reroute(project, town_results, registry).plan.open["transfer_points"] == ("T2",)


def test_a_better_site_stays_shut(town, town_results, registry):
    without = change_row(town, "transfer_points", 0, {"status": "excluded"})
    poorer = reroute(without, town_results, registry)
    again = reroute(town, poorer, registry)
    assert again.plan.open["transfer_points"] == ("T2",)
    assert again.plan.objective > town_results.plan.objective


def test_sites_beyond_a_lowered_count_are_kept_with_a_notice(town, town_results, registry):
    again = reroute(with_settings(town, {"max_transfer_points": 1}), town_results, registry)
    assert again.plan.open == town_results.plan.open
    assert any("More sites are open" in notice for notice in again.plan.notices)


def test_a_watched_plan_gets_its_routes_later(town, registry):
    seen = []

    def slowly(message):
        if seen:
            raise KeyboardInterrupt

    try:
        seen.append(make_plan(town, registry, progress=slowly, watch=seen.append))
    except KeyboardInterrupt:
        assert (seen[0].plan.status, seen[0].saved.routes) == ("feasible", {})
    traced = with_routes(seen[0], registry)
    driven = {(f.from_id, f.to_id) for f in traced.plan.flows if f.by != "air"}
    assert {(trip.from_id, trip.to_id) for trip in traced.saved.routes} == driven
