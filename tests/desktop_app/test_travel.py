from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from pyproj import Geod
from shapely import Point

from desktop_app.project.edits import change_row
from desktop_app.project.tables import TABLES, conform
from desktop_app.workflow.settings import travel_settings
from desktop_app.workflow.travel.times import TravelTimes
from geo.errors import InputError
from geo.progress import silent
from solver.core.problem import Leg

FIRST, SECOND = Leg("areas", "transfer_points"), Leg("transfer_points", "hospitals")


def timed(project, *legs, **settings):
    return TravelTimes(project, legs, travel_settings(settings), silent)


def with_rows(project, name, rows):
    return project.with_table(name, conform(pd.DataFrame(rows), TABLES[name]))


def with_times(project, *rows):
    keys = ("from", "to", "minutes", "from_table", "to_table")
    return with_rows(project, "travel_times", [dict(zip(keys, row, strict=False)) for row in rows])


def test_the_office_table_wins_and_a_missing_pair_is_unreachable(town):
    times = timed(with_times(town, ("A1", "T2", 7), ("A2", "T1", 9), ("A9", "T1", 1)), FIRST)
    assert times.source == "travel_times"
    assert times.travel[FIRST].minutes("").tolist() == [[np.inf, 7], [9, np.inf]]
    assert "no time for 2 of 4 trips" in times.notices[0]
    assert "A9" in times.notices[1]


def test_repeated_ids_need_their_tables(town):
    clash = change_row(town, "areas", 0, {"id": "T2"})
    clash = change_row(clash, "hospitals", 0, {"id": "T1"})
    with pytest.raises(InputError, match=r"row 1: T2 to T1 .* from_table"):
        timed(with_times(clash, ("T2", "T1", 5)), FIRST, SECOND)
    rows = [("T2", "T1", 5, *FIRST[:2]), ("T2", "T1", 8, *SECOND[:2])]
    times = timed(with_times(clash, *rows), FIRST, SECOND)
    assert times.travel[FIRST].minutes("")[0, 0] == 5
    assert times.travel[SECOND].minutes("")[1, 0] == 8


def test_without_roads_times_follow_the_straight_line(town):
    times = timed(replace(town, roads=None), FIRST, detour_factor=1.5, straight_line_speed_kmh=20)
    km = Geod(ellps="WGS84").inv(51.40, 35.68, 51.40, 35.69)[2] / 1000
    assert times.source == "straight_line"
    assert times.travel[FIRST].minutes("")[0, 0] == pytest.approx(km * 1.5 / 20 * 60, rel=0.005)


def test_a_closure_slows_only_its_own_scenario(town):
    project = with_rows(town, "scenarios", {"id": ["mild", "bad"], "probability": [1, 1]})
    closure = {"scenario": ["bad"], "geometry": [Point(51.40, 35.685)]}
    travel = timed(with_rows(project, "closures", closure), FIRST).travel[FIRST]
    assert np.array_equal(travel.minutes("mild"), travel.undamaged_minutes)
    # One block north becomes one east, one north and one west.
    detour = 1 + 2 * np.cos(np.radians(35.685))
    assert travel.minutes("bad")[0, 0] / travel.minutes("mild")[0, 0] == pytest.approx(detour, 0.01)


def test_a_closure_of_an_unknown_scenario_is_refused(town):
    closure = {"scenario": ["typo"], "geometry": [Point(51.40, 35.685)]}
    with pytest.raises(InputError, match="no scenario typo"):
        timed(with_rows(town, "closures", closure), FIRST)


def test_every_driven_flow_follows_the_streets(town, town_results):
    streets = town.roads.union_all().buffer(1e-6)
    driven = [flow for flow in town_results.plan.flows if flow.mode == "ambulance"]
    assert {flow.what for flow in driven} == {"casualty", "red", "yellow"}
    for flow in driven:
        line = town_results.line(flow)
        assert streets.contains(line)
        assert line.coords[0] == pytest.approx(town_results.position[flow.from_table, flow.from_id])
        assert line.coords[-1] == pytest.approx(town_results.position[flow.to_table, flow.to_id])
