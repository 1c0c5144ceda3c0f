"""The guided starts: from areas and hospitals to a plan, with every default."""

from dataclasses import replace

import geopandas as gpd
import pandas as pd
import pytest
import shapely
from shapely import LineString, Point

from desktop_app.plugins.kinds import Generator
from desktop_app.project import store
from desktop_app.project.edits import add_rows, change_row, change_rows
from desktop_app.workflow.plans.planning import make_plan
from desktop_app.workflow.settings import resolve, with_settings
from desktop_app.workflow.starting.guide import guide
from geo.errors import InputError
from geo.progress import silent

SUPPLY = ("prepositioning", "relief-supply", "medical-response")


def peopled(town):
    return change_rows(town, "areas", {0: {"population": 7100}, 1: {"population": 3560}})


def start(project, registry, model, **options):
    step = registry.get(Generator, model, "step")
    return step.run(project, step.settings(**options), silent)


def feature(kind, name, lon, lat, metres):
    side = metres / 100_000
    shape = shapely.box(lon, lat, lon + side, lat + side)
    return {"id": name, "kind": kind, "name": name, "roofed": True, "geometry": shape}


@pytest.fixture
def two_islands(town):
    """The town, and a copy of its streets across the water, which a ferry reaches."""
    far = town.roads.assign(geometry=town.roads.translate(0.2))
    ferry = LineString([(51.44, 35.70), (51.60, 35.70)])
    features = [
        feature("port", "Harbour", 51.40, 35.68, 600),
        feature("port", "Marina", 51.44, 35.72, 100),
        feature("warehouse", "Store", 51.42, 35.70, 50),
        feature("warehouse", "Shed", 51.41, 35.69, 8),
        feature("sports hall", "Old ruins", 51.43, 35.69, 60),
        feature("school", "Island school", 51.62, 35.70, 40),
        feature("fire station", "Brigade", 51.41, 35.71, 20),
        {"id": "F", "kind": "ferry", "name": "", "roofed": False, "geometry": ferry},
    ]
    project = replace(
        peopled(town),
        roads=pd.concat([town.roads, far], ignore_index=True),
        features=gpd.GeoDataFrame(features, crs=4326),
    )
    isle = {"name": "Isle", "population": 1000, "casualties": 0, "geometry": Point(51.63, 35.71)}
    return add_rows(project, "areas", [isle])


def delivered(plan, what):
    return sum(f.amount for f in plan.flows if f.what == what and f.to_table == "areas")


@pytest.mark.parametrize("model", [*SUPPLY, "evacuation"])
def test_each_start_gives_a_plan_with_nothing_short(town, registry, model):
    project = with_settings(peopled(town), {"model": model})
    project = change_row(project, "hospitals", 0, {"capacity": 500})
    assert guide(project, registry).step.id == model
    project = start(project, registry, model).project
    assert not guide(project, registry).missing
    plan = make_plan(project, registry).plan
    assert plan.found and plan.flows and not plan.unserved
    if model in SUPPLY[:2]:  # a tenth of the 10,500 who are unhurt, at 15 L for three days
        assert delivered(plan, "water") == pytest.approx(1050 * 15 * 3)
        assert delivered(plan, "tents") == pytest.approx(102 + 51)  # 710 and 356 people, 7 to each


def test_each_island_gets_its_own_way_in_depot_and_team(two_islands, registry):
    project = start(two_islands, registry, "relief-supply").project
    assert project.table("suppliers")["name"].tolist() == ["Harbour", "Ferry landing"]
    assert project.table("depots")["name"].tolist() == ["Store", "Island school"]
    assert project.table("staff")["name"].tolist() == ["Brigade", "Island school"]
    plan = make_plan(project, registry).plan
    assert [row for row in plan.unserved if row.kind != "people"] == []


def test_no_supplier_is_made_up_for_an_island_that_nothing_reaches(two_islands, registry):
    features = two_islands.features
    change = start(replace(two_islands, features=features[:-1]), registry, "prepositioning")
    assert change.project.table("depots")["name"].tolist() == ["Store"]
    assert "No road or ferry reaches Isle (A3)" in " ".join(change.notices)


def test_what_the_planner_entered_is_kept_and_a_second_start_adds_only_the_rest(town, registry):
    own = {"id": "truck", "name": "Our ambulance", "seats": 3, "count": 7}
    project = add_rows(peopled(town), "vehicles", [own])
    project = start(project, registry, "medical-response", trucks=5).project
    assert project.table("vehicles")[["name", "count"]].to_numpy().tolist() == [
        ["Our ambulance", 7],
        ["Truck", 5],
    ]
    assert project.table("needs")["at"].tolist() == ["hospital"] * 2
    project = change_row(project, "needs", 0, {"amount": 2})
    project = start(project, registry, "prepositioning", in_need=30).project
    assert project.table("needs")["amount"].tolist() == [2, 3, 15, 1, 1, 0.5]
    again = start(project, registry, "prepositioning")
    assert "No row was added" in again.summary
    assert again.project.settings["prepositioning"]["affected_share"] == 0.3


def test_assumptions_are_marked_and_sourced_even_after_a_save(town, registry, tmp_path):
    store.save(start(peopled(town), registry, "prepositioning").project, tmp_path / "a.gpkg")
    project = store.load(tmp_path / "a.gpkg")
    assumed = {table.name for table in guide(project, registry).assumed}
    assert assumed == {"depots", "commodities", "needs", "offers", "vehicles", "depot_sizes"}
    assert "Sphere" in project.table("needs")["source"][0] and "Sphere" in project.credits[-1]
    confirmed = change_rows(project, "needs", {row: {"amount": 1} for row in range(6)})
    assert "needs" not in {table.name for table in guide(confirmed, registry).assumed}


def test_another_supply_model_takes_the_same_people_and_is_offered_the_rest(town, registry):
    project = start(peopled(town), registry, "prepositioning", in_need=20).project
    project = with_settings(project, {"model": "relief-supply"})
    own = resolve(project.settings, registry).settings
    assert (own.affected_share, own.transported) == (0.2, "red")
    assert guide(project, registry).step.id == "relief-supply"
    project = start(project, registry, "relief-supply").project
    assert guide(project, registry).step is None and {"periods", "staff"} <= set(project.tables)


def test_a_planner_with_goods_of_their_own_keeps_them_and_every_setting(town, registry):
    project = add_rows(peopled(town), "commodities", [{"id": "rice", "volume": 1, "weight": 1}])
    project = add_rows(project, "needs", [{"item": "rice", "per": "person", "amount": 0.1}])
    project = with_settings(project, {"model": "prepositioning"})
    started = start(project, registry, "prepositioning").project
    assert started.table("offers")["commodity"].tolist() == ["rice"]
    assert resolve(started.settings, registry) == resolve(project.settings, registry)


def test_goods_need_a_population(town, registry):
    with pytest.raises(InputError, match="population"):
        start(town, registry, "relief-supply")


@pytest.mark.parametrize("model", ["prepositioning", "evacuation", "timed-triage"])
def test_the_command_that_a_missing_table_suggests_mends_it(
    town, reliefplan, tmp_path, model, registry
):
    store.save(peopled(town), path := tmp_path / "a.gpkg")
    refused = reliefplan("solve", path, "--model", model)
    assert refused.code == 2 and "_low" not in refused.err and "opening_cost" not in refused.err
    (step,) = (line.split()[-1] for line in refused.err.splitlines() if " generate " in line)
    assert reliefplan("generate", path, step).code == 0
    assert not guide(with_settings(store.load(path), {"model": model}), registry).missing
