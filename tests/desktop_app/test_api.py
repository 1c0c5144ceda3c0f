import inspect
import json
import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

from desktop_app import api
from desktop_app.project import store

PAGE = (Path(__file__).resolve().parents[2] / "docs" / "plugins.md").read_text(encoding="utf-8")
SCRIPT, SAMPLE_PLUGIN, SAMPLE_TABLE = re.findall(r"```python\n(.*?)```", PAGE, flags=re.DOTALL)

# Others' code depends on each line. Add lines, or parameters with defaults; change none.
PROMISED = """
Assignment.areas
Assignment.forbid(self, pairs, cause)
Assignment.limit(self, column, per_person, label)
Assignment.minutes
Assignment.only_with(self, area, site, others)
Assignment.scenario
Assignment.sites
Assignment.too_large(self)
Choice.areas
Choice.at_most(self, amount, limit)
Choice.is_open
Choice.legs
Choice.scenario
Choice.sites
Choice.trips
Choice.variable(self, label, *, whole=False)
Findings.bands
Findings.notices
Findings.sentences
Findings.shapes
Findings.tables
Findings.value_name
InputError
Page.area
Page.lead
Page.scenario
Page.text
Page.title
Plan.as_dict(self)
Plan.export(self, path)
Plan.found
Plan.places(self)
Plan.routes(self)
Plan.scenarios(self)
Project(title='Untitled')
Project.analyse(self, what, /, **settings)
Project.exposure(self, scenario, table='areas')
Project.generate(self, what, /, **settings)
Project.halls(self)
Project.import_file(self, what, path, /, **settings)
Project.open(path)
Project.plan
Project.save(self, path, *, replace=False)
Project.set_table(self, name, rows)
Project.simulate(self, /, **settings)
Project.solve(self, /, **settings)
Project.streets(self, by='walking', closures=None)
Project.table(self, name)
Settings
SiteSettings.casualty_rate
SiteSettings.max_sites
SiteSettings.serve_all
SolveError
analysis(*, id, label, run, settings=Settings, help='')
assignment_model(*, id, label, question, people, sites, by, rules, settings=Settings, prepare=None, review=None)
chapter(*, id, label, content)
column(label, help='', *, unit='', is_limit=False)
exporter(*, id, label, suffix, write)
generator(*, id, label, run, settings=Settings, help='')
handout(*, id, label, pages, help='')
importer(*, id, label, suffix, table, read)
layer(*, id, label, shapes, colour='#d9730d')
listed(items)
map_tool(*, id, label, draws, table, rows)
msg(template, /, *values)
people_table(*, id, label, help='', from_hazard=None)
place(table, id, name='')
setting(default, label, help, *, unit='', advanced=False, widget='', **limits)
site_model(*, id, label, question, sites, rules, unit='', settings=SiteSettings)
site_table(*, id, label, singular, prefix, colour='#3b4a5a', symbol='hourglass', columns=None, help='')
warning(template, /, *values)
"""  # noqa: E501


def described(name, value):
    if not callable(value):
        return name
    parameters = inspect.signature(value).parameters.values()
    bare = inspect.Signature([each.replace(annotation=each.empty) for each in parameters])
    return name + re.sub(r"<class '[\w.]*\.(\w+)'>", r"\1", str(bare))


def test_the_public_names_and_signatures_are_as_promised():
    found = [described("Project", api.Project)]
    for name in api.__all__:
        value = getattr(api, name)
        if not inspect.isclass(value):
            found.append(described(name, value))
            continue
        members = getattr(value, "model_fields", {*vars(value), *inspect.get_annotations(value)})
        public = [member for member in members if not member.startswith("_")]
        found += [described(f"{name}.{m}", getattr(value, m, None)) for m in public] or [name]
    assert sorted(found) == PROMISED.strip().splitlines()
    assert [name for name in api.__all__ if f"`{name}" not in PAGE] == []


def test_no_public_signature_says_any():
    values = [getattr(api, name) for name in api.__all__]
    values += [
        m
        for each in (api.Plan, api.Project, api.Choice, api.Assignment)
        for m in vars(each).values()
    ]
    functions = [getattr(each, "fget", getattr(each, "__func__", each)) for each in values]
    public = [f for f in functions if inspect.isfunction(f) and not f.__name__.startswith("_")]
    assert len(public) > 20
    assert [f.__name__ for f in public if "Any" in str(inspect.signature(f))] == []


def test_the_script_in_the_docs_runs(town_folder, reliefplan):
    (town_folder / "script.py").write_text(SCRIPT, encoding="utf-8")
    printed = subprocess.check_output([sys.executable, "script.py"], cwd=town_folder, text=True)
    by_command = reliefplan(
        "solve", town_folder / "city.gpkg", "--set", "max_transfer_points=1", "--json"
    )
    minutes = json.loads(by_command.out)["headline"]["mean_minutes"]
    assert printed.splitlines()[0] == f"1 {minutes}"
    assert json.loads((town_folder / "plan-2.geojson").read_text(encoding="utf-8"))["features"]


def test_a_script_overwrites_nothing_unasked(project, town_folder):
    one, other = api.Project.open(project), api.Project.open(project)
    copy = one.table("areas")
    copy["casualties"] = 0
    one.save(project)
    one.save(project)
    assert store.load(project).tables["areas"]["casualties"].sum() == 160
    with pytest.raises(api.InputError, match="changed by another program"):
        other.save(project)
    with pytest.raises(api.InputError, match="already exists"):
        api.Project.open(town_folder).save(project)
    api.Project("Empty").save(project, replace=True)
    assert store.load(project).title == "Empty"


def test_all_bad_input_is_one_error():
    for mistake in (
        lambda city: city.solve(),
        lambda city: city.solve(max_hospital=1),
        lambda city: city.table("clinics"),
        lambda city: city.import_file("areas", "absent.csv"),
        lambda city: city.generate("sites"),
    ):
        with pytest.raises(api.InputError):
            mistake(api.Project())


def test_the_docs_model_of_whole_areas_runs_as_a_third_partys_plugin(town_folder, tmp_path):
    """In a process of its own, as the plugin's table would outlast the test."""
    (sample,) = (s for s in re.findall(r"```py\n(.*?)```", PAGE, re.DOTALL) if "PUPILS" in s)
    (tmp_path / "plugins").mkdir()
    plugin = "from desktop_app import api\n" + sample
    (tmp_path / "plugins" / "schools.py").write_text(plugin, encoding="utf-8")
    (town_folder / "pupils.csv").write_text("area,pupils\nA1,30\n", encoding="utf-8")
    (town_folder / "areas.csv").write_text(
        "id,lat,lon,pupils\nA1,35.70,51.41,1\nA2,35.72,51.44,20\n", encoding="utf-8"
    )
    command = [sys.executable, "-m", "desktop_app.cli", "solve", town_folder, "--json"]
    home = os.environ | {"RELIEFPLAN_HOME": str(tmp_path)}
    plan = json.loads(subprocess.check_output([*command, "--model", "schools"], env=home))
    assert [(f["from"], f["what"], f["amount"]) for f in plan["flows"]] == [("A1", "pupils", 30)]
    assert plan["causes"][0].startswith("No school is within half an hour. At A2")


def test_every_name_is_found_and_a_models_rules_load_no_gis():
    assert all(getattr(api, name).__name__ == name for name in dir(api))
    code = "import sys, desktop_app.shelters.rules; sys.exit('geopandas' in sys.modules)"
    subprocess.run([sys.executable, "-c", code], check=True)
