import pandas as pd
import pytest
from shapely import Point

from desktop_app.project.edits import add_row, change_row, change_rows, delete_rows
from desktop_app.project.project import Project
from desktop_app.project.tables import TABLES, conform
from geo.errors import InputError

SPOT = Point(51.41, 35.7)


def test_a_new_site_gets_defaults_and_a_free_id(town):
    project = add_row(delete_rows(town, "transfer_points", [0]), "transfer_points", SPOT)
    assert project.table("transfer_points")["id"].tolist() == ["T2", "T3"]
    hospital = add_row(Project(), "hospitals", SPOT).table("hospitals").iloc[0]
    assert (hospital["id"], hospital["status"], hospital["helipad"]) == ("H1", "candidate", True)
    assert hospital.geometry == SPOT


def test_an_edit_leaves_the_earlier_project_as_it_was(town):
    change_row(town, "hospitals", 0, {"capacity": 1.0, "geometry": SPOT})
    assert town.table("hospitals").loc[0, "capacity"] == 50
    assert town.table("hospitals").geometry[0] != SPOT


def test_an_id_cannot_be_taken_twice(town):
    with pytest.raises(InputError, match="already has the id T1"):
        change_row(town, "transfer_points", 1, {"id": "T1"})


def test_an_edited_figure_is_no_longer_an_estimate(town):
    project = change_row(town, "relief_centers", 0, {"estimated": "capacity,ambulance_capacity"})
    project = change_row(project, "relief_centers", 0, {"capacity": 80.0})
    assert project.table("relief_centers").loc[0, "estimated"] == "ambulance_capacity"


def damaged(town):
    rows = pd.DataFrame({"site": ["T1", "T2", "H1"], "capacity_lost": [0.1, 0.2, 0.3]})
    return town.with_table("damage", conform(rows, TABLES["damage"]))


def test_rows_about_a_site_follow_its_id_even_in_a_swap(town):
    project = change_rows(damaged(town), "transfer_points", {0: {"id": "T2"}, 1: {"id": "T1"}})
    assert project.table("damage")["site"].tolist() == ["T2", "T1", "H1"]


def test_rows_about_a_deleted_site_go_with_it(town):
    project = delete_rows(damaged(town), "transfer_points", [0])
    assert project.table("damage")["site"].tolist() == ["T2", "H1"]
