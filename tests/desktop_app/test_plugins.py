import itertools
import json
import sys
from dataclasses import replace
from pathlib import Path

import pandas as pd
import pytest
from shapely import LineString

from desktop_app import api
from desktop_app.builtin import built_in_registry, standard_registry
from desktop_app.plugins.kinds import Exporter, MapTool
from desktop_app.project import store
from desktop_app.project.tables import TABLES
from desktop_app.workflow.inputs.cases import read_case
from desktop_app.workflow.plans.planning import ProblemBuilder
from desktop_app.workflow.plans.readiness import readiness
from desktop_app.workflow.settings import with_settings
from tests.desktop_app.test_api import SAMPLE_PLUGIN, SAMPLE_TABLE
from tests.desktop_app.test_exports import pdf_pages

CENTERS = "id,name,lat,lon,capacity\nR1,School,35.70,51.42,200\nR2,Gym,35.72,51.40,70\n"
HEAD = "from desktop_app import api\n"
EXPORTER = "api.exporter(id='mine', label='Mine', suffix='.mine', write=print)"


@pytest.fixture(autouse=True)
def forget_plugins():
    tables = dict(TABLES)
    yield
    TABLES.clear()
    TABLES.update(tables)
    for name in list(sys.modules):
        if name.startswith(("desktop_app.plugins.installed.", "even_load")):
            del sys.modules[name]


@pytest.fixture
def install(tmp_path, monkeypatch):
    monkeypatch.setenv("RELIEFPLAN_HOME", str(tmp_path / "خانهٔ من"))
    folder = tmp_path / "خانهٔ من" / "plugins"
    folder.mkdir(parents=True)
    return lambda name, text: (folder / name).write_text(text, encoding="utf-8")


@pytest.fixture
def case(town_folder):
    (town_folder / "relief_centers.csv").write_text(CENTERS, encoding="utf-8")
    return town_folder


def install_as_package(site, monkeypatch):
    """The files that pip would leave."""
    info = site / "even_load-1.0.dist-info"
    info.mkdir(parents=True)
    (site / "even_load.py").write_text(SAMPLE_PLUGIN, encoding="utf-8")
    (info / "METADATA").write_text("Name: even-load\nVersion: 1.0\n", encoding="utf-8")
    entry = "[reliefplan.plugins]\neven-load = even_load\n"
    (info / "entry_points.txt").write_text(entry, encoding="utf-8")
    monkeypatch.syspath_prepend(site)


def posed(case, **settings):
    return ProblemBuilder(read_case(case).project, standard_registry(), settings).case


@pytest.mark.parametrize(("way", "engine"), [("folder", "highs"), ("entry point", "cbc")])
def test_the_sample_plugin_solves_and_exports(way, engine, install, case, reliefplan, monkeypatch):
    assert len(SAMPLE_PLUGIN.splitlines()) < 60
    if way == "folder":
        install("even_load.py", SAMPLE_PLUGIN)
    else:
        install_as_package(case.parent / "site", monkeypatch)
    out = case.parent / "radio.txt"
    flags = ("--model", "even-load", "--engine", engine, "--gap", 0, "--out", out)
    result = reliefplan("solve", case, *flags, "--json")
    assert result.code == 0, result.err
    (travel,) = posed(case, model="even-load").problem.travel.values()
    (a, b), (c, d) = travel.undamaged_minutes
    best = min(
        a * (100 - x) + b * x + c * (60 - y) + d * y + 10 * max(x + y, 160 - x - y)
        for x, y in itertools.product(range(101), range(61))
        if x + y <= 70
    )
    plan = json.loads(result.out)
    assert (plan["status"], plan["objective"]) == ("optimal", pytest.approx(best))
    assert plan["sheets"]["decisions"]["rows"][0][1:] == ["People at the busiest center", 90]
    assert "Bazaar to School: " in out.read_text(encoding="utf-8")


def test_a_plugin_s_model_meets_scenarios_damage_and_the_check(install, case):
    install("even_load.py", SAMPLE_PLUGIN)
    (case / "scenarios.csv").write_text("id,probability\nS1,0.5\nS2,0.5\n", encoding="utf-8")
    (case / "damage.csv").write_text("site,scenario,capacity_lost\nR1,S2,1\n", encoding="utf-8")
    solved = posed(case, model="even-load")
    plan = solved.route(explain=True)
    assert {row.scenario for row in plan.unserved} == {"S2"}
    assert sum(row.amount for row in plan.unserved) == 160 - 70
    assert "rules" not in " ".join(plan.causes)

    (sheet,) = plan.sheets
    understated = replace(sheet, rows=tuple((*row[:2], row[2] - 5) for row in sheet.rows))
    for wrong, fault in (
        (replace(plan, sheets=(understated,)), "the plugin's rules"),
        (replace(plan, objective=plan.objective - 9), "objective"),
        (replace(plan, unserved=()), "casualties"),
    ):
        with pytest.raises(api.SolveError, match=fault):
            solved.model.check(solved.problem, solved.settings, wrong, wrong)


def test_a_plugin_s_rule_can_leave_people_unserved_and_is_named(install, case):
    install(
        "few.py",
        HEAD + "def few(choice, settings):\n"
        "    choice.at_most(sum(trip.people for trip in choice.trips), 25)\n"
        "    return sum(choice.is_open.values())\n"
        "PLUGINS = [api.site_model(id='few', label='Few', question='?', rules=few,\n"
        "                          sites='relief_centers')]",
    )
    plan = posed(case, model="few").route(explain=True)
    assert (sum(row.amount for row in plan.unserved), plan.objective) == (135, 1)
    assert 'The rules of "Few"' in plan.causes[0]


def test_an_importer_and_an_analysis(install, project, reliefplan):
    install(
        "json.py",
        HEAD + "import json, pandas\n"
        "print('hello')\n"
        "read = lambda path: pandas.DataFrame(json.loads(path.read_text()))\n"
        "beds = lambda project, _: project.table('hospitals')[['id', 'capacity']]\n"
        "PLUGINS = [\n"
        "    api.importer(id='his', label='HIS', suffix='.his', table='hospitals', read=read),\n"
        "    api.analysis(id='beds', label='Beds', run=beds)]",
    )
    path = project.with_name("beds.his")
    path.write_text('[{"id": "007", "lat": 35.7, "lon": 51.41, "capacity": 12}]', encoding="utf-8")
    result = reliefplan("import", project, "his", path)
    assert result.code == 0 and "hello" not in result.out
    assert api.Project.open(project).analyse("beds")["beds"].to_numpy().tolist() == [["007", 12]]
    path.write_text('[{"id": "1", "lat": 35.7, "lon": 51.41, "capacity": -1}]', encoding="utf-8")
    assert "beds.his" in reliefplan("import", project, "his", path).err


def test_the_map_tool_in_the_docs_adds_rows_and_wrong_ones_are_refused(install, town):
    page = (Path(__file__).parents[2] / "docs" / "plugins.md").read_text(encoding="utf-8")
    code = HEAD + page.partition("```py\n")[2].partition("```")[0]
    install("tents.py", code)
    install("bad.py", code.replace("40", "-1").replace('id="tents"', 'id="bad"'))
    registry, line = standard_registry(), LineString([(51.40, 35.68), (51.44, 35.68)])
    before = len(town.table("relief_centers"))
    rows = registry.get(MapTool, "tents", "").apply(town, line).table("relief_centers")
    assert list(rows.geometry.x[before:]) == pytest.approx([51.40, 51.41, 51.42, 51.43, 51.44])
    assert rows["id"].is_unique and set(rows["capacity"][before:]) == {40}
    with pytest.raises(api.InputError, match="capacity is below 0"):
        registry.get(MapTool, "bad", "").apply(town, line)


@pytest.mark.parametrize(
    ("name", "text", "cause"),
    [
        ("bad.py", "def (", "SyntaxError"),
        ("bad.py", "import absent_library", "absent_library"),
        ("bad.py", "raise SystemExit(1)", "SystemExit"),
        ("bad.py", "", "PLUGINS"),
        ("bad.py", f"PLUGINS = [{EXPORTER}, 3]", "holds 3"),
        ("bad.py", f"PLUGINS = [{EXPORTER.replace('.mine', '.PDF')}]", "already writes .pdf"),
        ("bad.v2.py", f"PLUGINS = [{EXPORTER}]", "no dot"),
        ("bad.py", SAMPLE_PLUGIN.replace('"even-load"', '"triage"'), "triage"),
        ("bad.py", SAMPLE_PLUGIN.replace("=even_load", "=lambda c, s: 0"), "top of a module"),
        ("bad.py", SAMPLE_PLUGIN.replace('"relief_centers"', '"areas"'), "not a table of sites"),
    ],
    ids=range(10),
)
def test_a_broken_plugin_is_named_and_left_out_whole(install, reliefplan, name, text, cause):
    install(name, HEAD + text)
    install("good.py", f"{HEAD}PLUGINS = [{EXPORTER.replace('mine', 'good')}]")
    registry = standard_registry()
    (problem,) = registry.problems
    assert "bad" in problem and cause in problem
    added = registry.all(Exporter)[len(built_in_registry().all(Exporter)) :]
    assert [each.id for each in added] == ["good"]
    result = reliefplan("settings")
    assert result.code == 0 and problem in result.err


def test_nothing_is_loaded_from_beside_a_project(case, reliefplan, monkeypatch):
    (case / "plugins").mkdir()
    for path in (case / "even_load.py", case / "plugins" / "even_load.py"):
        path.write_text(SAMPLE_PLUGIN, encoding="utf-8")
    monkeypatch.chdir(case)
    assert 'no model "even-load"' in reliefplan("solve", case, "--model", "even-load").err


@pytest.fixture
def with_posts(install, case):
    install("first_aid.py", SAMPLE_TABLE)
    rows = "id,name,lat,lon,capacity,care_min\nF1,Tent,35.69,51.40,30,5\nF2,Van,35.71,51.43,99,9\n"
    (case / "aid_posts.csv").write_text(rows, encoding="utf-8")
    return case


def test_a_plugin_brings_a_table_two_legs_a_layer_and_a_chapter(with_posts, reliefplan, tmp_path):
    path, report = tmp_path / "city.gpkg", tmp_path / "report.pdf"
    assert "first-aid posts (2)" in reliefplan("new", path, "--case", with_posts).out
    assert reliefplan("import", path, "aid_posts", with_posts / "aid_posts.csv").code == 0
    solved = reliefplan("solve", path, "--model", "first-aid", "--json", "--out", report)
    assert solved.code == 0, solved.err
    flows = pd.DataFrame(json.loads(solved.out)["flows"])
    assert flows.groupby("to_table")["amount"].sum().to_dict() == {"aid_posts": 50, "hospitals": 50}
    text = "".join(pdf_pages(report))
    assert all(each in text for each in ("Bring a tent", "Around the posts", "First-aid posts"))
    chosen = with_settings(store.load(path), {"model": "first-aid"})
    found = readiness(chosen, standard_registry()).balances
    assert [(each.needed, each.available) for each in found] == [(160, 129), (160, 50)]
    assert "aid_posts" in [tool.table for tool in standard_registry().all(MapTool)]


def test_a_project_keeps_the_rows_of_an_absent_plugin(
    with_posts, reliefplan, tmp_path, monkeypatch
):
    path = tmp_path / "city.gpkg"
    reliefplan("new", path, "--case", with_posts)
    with monkeypatch.context() as absent:
        absent.setenv("RELIEFPLAN_HOME", str(tmp_path / "elsewhere"))
        del TABLES["aid_posts"]
        assert reliefplan("solve", path).code == 0
    assert api.Project.open(path).table("aid_posts")["care_min"].tolist() == [5, 9]


@pytest.mark.parametrize("id", ["hospitals", "roads", "plans", "population"])
def test_a_table_cannot_take_a_name_in_use(install, id):
    table = f"api.site_table(id='{id}', label='X', singular='x', prefix='X')"
    install("clash.py", f"{HEAD}PLUGINS = [{table}]")
    before = dict(TABLES)
    (problem,) = standard_registry().problems
    assert f"already a table or layer called {id}" in problem
    assert before == TABLES
