"""The papers' case studies: what is printed is kept, and what is not is marked."""

import json
import runpy
from functools import cache
from pathlib import Path

import pandas as pd
import pytest
from pytest import approx

from desktop_app.workflow.inputs.example_titles import EXAMPLES_FOLDER
from desktop_app.workflow.inputs.examples import open_example

SCRIPTS = Path(__file__).parents[2] / "packaging" / "generate"
SOUTH = ("tehran-south-m6", "tehran-south-m7")
example = cache(open_example)


def solved(reliefplan, name, *settings):
    return json.loads(reliefplan("solve", EXAMPLES_FOLDER / name, *settings, "--json").out)


def marked(name, table, column):
    return [column in each.split(", ") for each in example(name).table(table)["estimated"]]


@pytest.mark.parametrize("name", SOUTH)
def test_south_tehran_has_the_printed_counts_and_sums(name):
    for table, count, printed, sums in (
        ("areas", 76, 5, {"population": 1_707_837}),
        ("areas", 76, 5, {"casualties": 108_964 if name.endswith("7") else 21_793}),
        ("transfer_points", 44, 4, {"ambulance_capacity": 65_350, "helicopter_capacity": 8750}),
        ("transfer_points", 44, 4, {"outpatient_capacity": 63_150}),
        ("hospitals", 51, 4, {"capacity": 10_839}),
        ("relief_centers", 166, 4, {"capacity": 66_400, "ambulance_capacity": 4150}),
    ):
        rows = example(name).table(table)
        assert (len(rows), rows[list(sums)].sum().to_dict()) == (count, sums)
        assert [marked(name, table, each).count(False) for each in sums] == len(sums) * [printed]


def test_district_1_has_the_sums_of_the_printed_tables():
    table = example("tehran-district-1").table
    assert table("areas")["population"].sum() == 620_000
    assert table("scenarios")["probability"].sum() == approx(0.342)
    assert table("hospitals")["capacity"].sum() == 66_300
    offered = table("offers").groupby("commodity")["capacity_before"].sum()
    assert offered.to_dict() == {"water": 2_750_000, "food": 1_820_000, "tents": 170_000}
    assert table("casualties").groupby("scenario")["casualties"].sum().max() == 10_620


def test_fars_has_the_printed_cities_faults_and_penalty():
    project = example("fars")
    table = project.table
    assert len(table("areas")) == len(table("hospitals")) == 15
    assert table("areas")["population"].sum() > 3_000_000
    assert table("scenarios")["probability"].tolist() == [0.4, 0.3, 0.2, 0.1]
    assert [name.split()[0] for name in table("depots")["name"]] == ["Shiraz", "Jahrom", "Khonj"]
    penalties = (
        project.settings["medical-response"]["shortage_cost"] * table("commodities").priority
    )
    assert penalties.tolist() == (100 * table("offers")["price"]).tolist()


@pytest.mark.parametrize("name", [*SOUTH, "tehran-district-1", "fars"])
def test_every_position_is_marked_as_assumed_and_every_mark_names_a_column(name):
    assert "assumed" in example(name).caveat
    for path in (EXAMPLES_FOLDER / name).glob("*.csv"):
        rows = pd.read_csv(path, keep_default_na=False)
        if "lat" in rows:
            assert all(marked(name, path.stem, "lat"))
        marks = {each for cell in rows.get("estimated", ()) for each in cell.split(", ")}
        assert marks <= {*rows, ""}


@pytest.mark.parametrize("script", ["tehran_south", "tehran_district_1", "fars"])
def test_the_scripts_rebuild_the_shipped_tables(script, tmp_path, monkeypatch):
    monkeypatch.syspath_prepend(SCRIPTS)
    main = runpy.run_path(SCRIPTS / f"make_{script}.py")["main"]
    monkeypatch.setattr("example_tables.EXAMPLES", tmp_path)
    main()
    made = list(tmp_path.glob("*/*.csv"))
    assert len(made) >= 8
    for path in made:
        shipped = EXAMPLES_FOLDER / path.relative_to(tmp_path)
        assert path.read_text(encoding="utf-8") == shipped.read_text(encoding="utf-8")


def test_magnitude_7_lacks_the_beds_that_the_printed_totals_say(reliefplan):
    plan = solved(reliefplan, "tehran-south-m7", "--set", "hospital_capacity_factor=1")
    lacking = 108_964 * (0.1 + 0.55 * 0.03) - 10_839
    assert {each["what"] for each in plan["unserved"]} == {"red"}
    assert sum(each["amount"] for each in plan["unserved"]) == approx(lacking, abs=1)


def test_district_1_leaves_the_reds_that_its_ambulances_have_no_trips_for(reliefplan):
    plan = solved(reliefplan, "tehran-district-1")
    people = pd.DataFrame(plan["unserved"]).query("what in ('red', 'yellow', 'green')")
    trips = 30 * 12 * 100 / 24
    assert people.groupby("scenario")["amount"].sum().to_dict() == {
        "mosha-night": 0.2 * 10_620 - trips
    }
    assert "Ambulance" in plan["causes"][0]


def test_fars_takes_each_city_to_one_hospital_in_each_period(reliefplan):
    plan = solved(reliefplan, "fars", "--gap", 0.3)
    leaving = pd.DataFrame(plan["flows"]).query("from_table == 'areas'")
    assert leaving.groupby(["scenario", "period", "from"]).size().max() == 1
    hurt = example("fars").table("casualties").groupby("scenario")["casualties"].sum()
    assert leaving.groupby("scenario")["amount"].sum().to_dict() == hurt.to_dict()
