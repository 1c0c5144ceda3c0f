"""Rows that name other rows: they follow them, and are shown and typed by name."""

import pytest
from shapely import Point

from desktop_app.project import references
from desktop_app.project.edits import add_rows, change_row, delete_rows
from desktop_app.project.tables import TABLES
from desktop_app.workflow.editing.cell_edits import type_into
from geo.errors import InputError

HERE = Point(51.41, 35.69)


@pytest.fixture
def stocked(town):
    goods = [
        {"id": id, "name": name, "volume": 1, "weight": 1}
        for id, name in (("w", "Water"), ("f", "Food"))
    ]
    fleet = [
        {"seats": 2, "base": "H1"},
        {"name": "Lorry", "base": "R1", "carries": "green, w,f"},
        {"name": "Tanker", "carries": "w"},
    ]
    project = add_rows(add_rows(town, "commodities", goods), "vehicles", fleet)
    return add_rows(project, "needs", [{"item": id, "per": "person", "amount": 1} for id in "wf"])


def cells(project, table, column):
    return project.table(table)[column].tolist()


def test_a_varied_figure_follows_only_the_row_that_it_is_of(stocked):
    rows = [{"figure": figure, "item": "w", "value": 1} for figure in ("price", "vehicle_count")]
    renamed = change_row(add_rows(stocked, "variations", rows), "commodities", 0, {"id": "water"})
    assert cells(renamed, "variations", "item") == ["water", "w"]


def test_a_base_follows_its_place_and_the_vehicle_outlives_it(stocked):
    renamed = change_row(stocked, "hospitals", 0, {"id": "GEN"})
    assert cells(renamed, "vehicles", "base") == ["GEN", "R1", ""]
    assert cells(delete_rows(renamed, "hospitals", [0]), "vehicles", "base") == ["", "R1", ""]


@pytest.mark.parametrize(
    ("flies", "table", "base"),
    [
        (False, "hospitals", "X"),
        (False, "helicopter_bases", "H1"),
        (True, "hospitals", "H1"),
        (True, "helicopter_bases", "X"),
    ],
)
def test_of_two_places_with_one_id_a_base_follows_the_one_it_starts_from(
    stocked, flies, table, base
):
    project = add_rows(stocked, "helicopter_bases", [{"id": "H1", "geometry": HERE}])
    project = change_row(project, "vehicles", 0, {"flies": flies})
    assert cells(change_row(project, table, 0, {"id": "X"}), "vehicles", "base")[0] == base


def test_needs_and_cargo_follow_a_commodity(stocked):
    renamed = change_row(stocked, "commodities", 0, {"id": "water"})
    assert cells(renamed, "needs", "item") == ["water", "f"]
    assert cells(renamed, "vehicles", "carries") == ["", "green,water,f", "water"]
    deleted = delete_rows(stocked, "commodities", [0])
    assert cells(deleted, "needs", "item") == ["f"]
    assert cells(deleted, "vehicles", "carries") == ["", "green,f", "w"]  # never "anything"


def test_every_column_whose_help_speaks_of_an_id_offers_a_list(stocked):
    speaking = [
        (table.name, column)
        for table in TABLES.values()
        for column in table.columns
        if {"id", "ids"} & set(column.help.replace(".", " ").replace(",", " ").split())
    ]
    assert len(speaking) > 20
    assert [(t, c.name) for t, c in speaking if references.choices(stocked, t, c) is None] == []


def test_a_row_with_only_a_number_is_called_after_its_kind(stocked):
    vehicle = TABLES["route_failures"].column("vehicle")
    offered = references.choices(stocked, "route_failures", vehicle)
    assert offered == {"1": "Vehicle type 1", "2": "Lorry", "3": "Tanker"}


def test_names_can_be_pasted_where_ids_belong(stocked):
    typed = {(0, "base"): "stadium", (1, "base"): "General (H1)", (2, "carries"): "Food, red"}
    project = type_into(stocked, "vehicles", typed)
    assert cells(project, "vehicles", "base") == ["T1", "H1", ""]
    assert cells(project, "vehicles", "carries")[2] == "f,red"
    twins = change_row(stocked, "relief_centers", 0, {"name": "Stadium"})
    with pytest.raises(InputError, match=r"any of Stadium \(R1\) and Stadium \(T1\)"):
        type_into(twins, "vehicles", {(0, "base"): "Stadium"})
