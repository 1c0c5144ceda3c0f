import errno
import json
import os
import re
import subprocess
import sys
from unittest.mock import Mock

import pandas as pd
import pytest
from pyproj import Geod

import resources
from desktop_app.cli import qt_libraries
from desktop_app.cli.arguments import parse
from desktop_app.project import store
from tests.desktop_app.test_exports import pdf_pages
from tests.solver.study import generated_case, textbook, write_folder

TABLES = ("areas", "transfer_points", "hospitals", "relief_centers")


def test_demo_writes_a_project_a_map_and_a_report(reliefplan, tmp_path):
    out = tmp_path / "out"
    assert reliefplan("demo", "--out", out).code == 0
    project = store.load(out / "city.gpkg")
    plan = project.latest_plan.plan
    assert plan.status == "optimal"
    sites = sum(len(project.table(name)) for name in TABLES[1:])
    assert sites >= 48 and sum(map(len, plan.open.values())) < sites / 2
    assert any(use.used == use.capacity for use in plan.use)
    features = json.loads((out / "plan.geojson").read_text(encoding="utf-8"))["features"]
    assert all("Illustrative" in feature["properties"]["caveat"] for feature in features)
    pages = pdf_pages(out / "report.pdf", slice(0, None, 12))  # maps are slow to read back
    assert all("Illustrative" in page for page in pages)
    assert "When people are in care" in pages[0]
    assert "OpenStreetMap" in pages[0]


def test_the_example_is_under_3_mb():
    files = list((resources.FOLDER / "examples" / "coquimbo").iterdir())
    assert 0 < sum(path.stat().st_size for path in files) < 3_000_000


def test_demo_does_not_overwrite_the_user_s_own_project(reliefplan, project):
    own = project.rename(project.with_name("city.gpkg"))
    before = own.read_bytes()
    assert reliefplan("demo", "--out", own.parent).code == 2
    assert own.read_bytes() == before


def test_from_roads_and_tables_to_an_export(reliefplan, town_folder, tmp_path):
    path, out = tmp_path / "city.gpkg", tmp_path / "plan.json"
    assert reliefplan("new", path, "--roads", town_folder / "roads.geojson").code == 0
    for table in TABLES:
        assert reliefplan("import", path, table, town_folder / f"{table}.csv").code == 0
    assert reliefplan("export", path, "--out", out).code == 3
    solved = reliefplan("solve", path, "--set", "max_transfer_points=1", "--json")
    plan = json.loads(solved.out)
    assert (solved.code, plan["status"], plan["travel_time_source"]) == (0, "optimal", "roads")
    assert plan["open"] == {
        "transfer_points": ["T1"],
        "hospitals": ["H1"],
        "relief_centers": ["R1"],
    }
    assert plan["bound"] <= plan["objective"] and plan["gap"] <= 0.001
    assert plan["flows"][0].keys() >= {"from", "to", "what", "mode", "amount", "minutes"}
    assert reliefplan("export", path, "--out", out).code == 0
    assert json.loads(out.read_text(encoding="utf-8")) == plan


def test_no_plan_is_exit_3_with_the_cause(reliefplan, project):
    before = project.read_bytes()
    settings = ("serve_all=true", "hospital_capacity_factor=0.5")
    result = reliefplan("solve", project, "--json", "--set", *settings)
    assert (result.code, json.loads(result.out)["status"]) == (3, "infeasible")
    assert "beds" in result.err.lower()
    assert project.read_bytes() == before


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (None, ["beds.csv"]),
        ("id,lon,capacity\nH1,51.4,5\n", ["beds.csv", "lat"]),
        ("id,lat,lon,capacity\nH1,35.7,51.4,5\nH2,35.7,51.4,-5\n", ["beds.csv", "row 3", "-5"]),
        ("id,lat,lon,capacity\nH1,51.4,35.7,5\n", ["beds.csv", "swapped"]),
    ],
)
def test_a_bad_table_gets_one_message_and_changes_nothing(reliefplan, project, text, words):
    table, before = project.with_name("beds.csv"), project.read_bytes()
    if text:
        table.write_text(text, encoding="utf-8")
    result = reliefplan("import", project, "hospitals", table)
    assert (result.code, result.out, result.err.count("Error:")) == (2, "", 1)
    assert [word for word in words if word not in result.err.lower()] == []
    assert project.read_bytes() == before


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["--set", "max_hospital=1"], "Did you mean max_hospitals?"),
        (["--set", "red_share=lots"], "red_share cannot be lots"),
        (["--set", "profiles.bus.congestion=2"], "bus"),
        (["--model", "magic"], "Choose from: triage"),
        (["--time-limit", "-1"], "time_limit"),
        (["--out", "plan.docx"], ".pdf"),
        (["--out", "nowhere/plan.pdf"], "does not exist"),
    ],
)
def test_a_bad_request_is_exit_2(reliefplan, project, arguments, message):
    result = reliefplan("solve", project, *arguments)
    assert result.code == 2
    assert message in result.err


def test_new_keeps_an_existing_project(reliefplan, project):
    assert reliefplan("new", project).code == 2
    assert "hospitals" in store.load(project).tables


def test_a_misspelt_table_file_is_pointed_out(reliefplan, town_folder, tmp_path):
    (town_folder / "closure.csv").write_text("lat,lon\n35.7,51.4\n", encoding="utf-8")
    assert "closures.csv" in reliefplan("new", tmp_path / "a.gpkg", "--case", town_folder).err


def test_matrix_times_the_streets_and_leaves_unreachable_pairs_empty(reliefplan, town_folder):
    closures, out = town_folder / "shut.csv", town_folder / "times.csv"
    closures.write_text("lat,lon\n35.72,51.435\n35.715,51.44\n", encoding="utf-8")
    result = reliefplan(
        *("matrix", "--roads", town_folder / "roads.geojson", "--closures", closures),
        *("--from", town_folder / "areas.csv", "--to", town_folder / "transfer_points.csv"),
        *("--out", out),
    )
    assert result.code == 0
    times = pd.read_csv(out)
    assert times.columns.tolist() == ["from", "to", "minutes"]
    assert times["minutes"].isna().tolist() == [False, False, True, True]
    km = Geod(ellps="WGS84").inv(51.40, 35.68, 51.40, 35.69)[2] / 1000
    assert times["minutes"][0] == pytest.approx(km / 30 * 60, rel=0.005)


def test_settings_lists_keys_with_their_help(reliefplan):
    assert "triage" in reliefplan("settings").out
    assert "max_hospitals = (not set)" in reliefplan("settings", "triage").out


@pytest.mark.skipif(sys.platform != "linux", reason="other systems always have a screen")
def test_without_a_screen_the_window_points_to_the_demo(reliefplan, monkeypatch):
    for name in ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"):
        monkeypatch.delenv(name, raising=False)
    assert "demo --out" in reliefplan().err


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux lacks Qt's libraries")
@pytest.mark.parametrize("kind", ["FOR_DRAWING", "FOR_A_WINDOW"])
def test_the_window_names_the_packages_that_qt_lacks(reliefplan, monkeypatch, kind):
    monkeypatch.setenv("DISPLAY", ":0")
    for name in ("WAYLAND_DISPLAY", "QT_QPA_PLATFORM"):
        monkeypatch.delenv(name, raising=False)
    monkeypatch.setattr(qt_libraries, kind, {"libabsent.so.0": "libabsent0"})
    monkeypatch.setattr("shutil.which", lambda name: name == "apt-get")
    monkeypatch.setattr("desktop_app.window.shell.application.run", None)
    result = reliefplan()
    assert result.code == 2 and re.search("apt-get install -y .*libabsent0", result.err)


def test_a_word_too_long_for_a_file_is_an_unknown_command(capsys):
    with pytest.raises(SystemExit):
        parse(["x" * 300])
    assert "invalid choice" in capsys.readouterr().err


def test_a_reader_that_has_gone_ends_the_command_quietly():
    reading, writing = os.pipe()
    os.close(reading)
    command = [sys.executable, "-u", "-m", "desktop_app.cli", "settings"]
    with open(writing, "wb") as pipe:  # noqa: PTH123
        ran = subprocess.run(command, stdout=pipe, stderr=subprocess.PIPE)
    assert (ran.returncode, ran.stderr) == (1, b"")


def test_a_failed_read_is_not_taken_for_a_reader_that_has_gone(reliefplan, project, monkeypatch):
    monkeypatch.setattr(store, "load", Mock(side_effect=OSError(errno.EINVAL, "Invalid argument")))
    assert "Invalid argument" in reliefplan("solve", project).err


def test_any_name_is_printed_under_a_legacy_code_page(tmp_path):
    command = [sys.executable, "-m", "desktop_app.cli", "new", tmp_path / "شهر.gpkg"]
    legacy = os.environ | {"PYTHONIOENCODING": "cp1252"}
    made, refused = (subprocess.run(command, env=legacy, capture_output=True) for _ in range(2))
    assert "شهر.gpkg" in made.stdout.decode() and "شهر.gpkg" in refused.stderr.decode()


def test_the_magnitude_7_study_case(reliefplan, tmp_path):
    case = generated_case(magnitude=7)
    plan = json.loads(reliefplan("solve", write_folder(*case, tmp_path / "q7"), "--json").out)
    assert plan["objective"] == pytest.approx(textbook(*case)[0], abs=0.01)
    assert plan["travel_time_source"] == "travel_times"


def test_selftest_proves_each_part_and_owns_up_to_a_failure(reliefplan, monkeypatch):
    result = reliefplan("selftest")
    assert result.code == 0, result.out
    assert result.out.count(" ok ") == 9 and "GDAL" in result.out

    monkeypatch.setattr("desktop_app.cli.selftest._UTM_39N", 32638)
    monkeypatch.setattr("desktop_app.cli.selftest._Town.solve", lambda *_: None)
    result = reliefplan("selftest")
    assert result.code == 1 and "The longitude is 45" in result.out
