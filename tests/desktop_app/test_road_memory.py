import gc
import weakref
from dataclasses import replace

import numpy as np
import pandas as pd
import shapely

from desktop_app.project.edits import add_row, change_row, delete_rows
from desktop_app.project.identity_cache import once_per_frame
from desktop_app.project.saved_plan import RouteKey
from desktop_app.workflow.settings import travel_settings
from desktop_app.workflow.travel.times import TravelTimes
from geo.progress import silent
from solver.core.problem import Leg

LEG = Leg("areas", "transfer_points", "ambulance")
TRIPS = [
    RouteKey("areas", area, "transfer_points", point, "ambulance", "")
    for area in ("A1", "A2")
    for point in ("T1", "T2")
]


def _answers(project):
    times = TravelTimes(project, [LEG], travel_settings({}), silent)
    routes = {trip: line.wkt for trip, line in times.routes(TRIPS).items()}
    return times.travel[LEG].minutes("").tolist(), routes, times.notices


def test_after_each_edit_what_is_remembered_equals_a_fresh_network(town):
    across = shapely.box(51.395, 35.684, 51.415, 35.686)
    around = shapely.box(51.398, 35.678, 51.402, 35.682)
    edits = [
        lambda p: add_row(p, "closures", across),
        lambda p: change_row(p, "closures", 0, {"speed_factor": 0.5}),
        lambda p: change_row(p, "transfer_points", 0, {"geometry": shapely.Point(51.41, 35.70)}),
        lambda p: add_row(p, "closures", around),
        lambda p: change_row(p, "closures", 1, {"on_foot": True}),
        lambda p: delete_rows(p, "closures", [0, 1]),
    ]
    projects = [town]
    for edit in edits:
        projects.append(edit(projects[-1]))
    remembered = [_answers(project) for project in projects]
    assert remembered == [_answers(replace(p, roads=p.roads.copy())) for p in projects]
    assert len({str(minutes) for minutes, _, _ in remembered}) == len(projects)


def test_an_answer_is_worked_out_once_and_dies_with_its_frame():
    doubled = once_per_frame(lambda rows, column: 2 * np.array(rows[column]))
    rows = pd.DataFrame({"a": [1], "b": [2]})
    answer = weakref.ref(doubled(rows, "a"))
    assert doubled(rows, "a") is answer()
    assert doubled(rows, "b").tolist() == [4]
    del rows
    gc.collect(1)
    assert answer() is None
