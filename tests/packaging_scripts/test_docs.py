import json
import os
import re
import runpy
import shutil
import subprocess
import sys
from importlib.util import find_spec
from pathlib import Path

from desktop_app.builtin import built_in_registry
from desktop_app.cli.commands import COMMANDS
from desktop_app.plugins.kinds import Analysis, Exporter, Generator, Importer
from desktop_app.project.tables import TABLES

ROOT = Path(__file__).resolve().parents[2]


def test_the_page_of_tables_matches_their_declarations():
    script = runpy.run_path(ROOT / "packaging" / "generate" / "make_table_docs.py")
    assert script["PAGE"].read_text(encoding="utf-8") == script["page"](), "run make_table_docs.py"


def test_every_command_is_documented():
    page = (ROOT / "docs" / "commands.md").read_text(encoding="utf-8")
    assert [name for name in COMMANDS if f"reliefplan {name}" not in page] == []


def test_links_lead_somewhere():
    broken = [
        f"{page.name}: {target}"
        for page in [ROOT / "README.md", *(ROOT / "docs").rglob("*.md")]
        for target in re.findall(r"\]\((?!https?:|#)([^)#]+)", page.read_text(encoding="utf-8"))
        if not (page.parent / target).exists()
    ]
    assert broken == []


def test_every_built_in_step_and_format_is_on_the_page_of_commands():
    page = (ROOT / "docs" / "commands.md").read_text(encoding="utf-8")
    registry = built_in_registry()
    names = [each.id for kind in (Importer, Generator, Analysis) for each in registry.all(kind)]
    names += [suffix for each in registry.all(Exporter) for suffix in each.suffixes]
    assert [name for name in names if name not in TABLES and f"`{name}`" not in page] == []


def test_the_recipe_for_a_model_needs_one_folder_and_one_line(tmp_path):
    for package in ("desktop_app", "geo", "solver"):
        shutil.copytree(ROOT / package, tmp_path / package)
    page = (ROOT / "docs" / "CONTRIBUTING.md").read_text(encoding="utf-8")
    (recipe,) = re.findall(r"```python\n(.*?)```", page, flags=re.DOTALL)
    listing = (ROOT / "solver/models/__init__.py").read_text(encoding="utf-8")
    for name, text in {
        "solver/models/field_hospitals/__init__.py": recipe,
        "solver/models/__init__.py": listing.replace('"classic"', '"classic", "field_hospitals"'),
        "case/areas.csv": "id,lat,lon,casualties\nA,35.7,51.4,30\n",
        "case/field_hospitals.csv": "id,lat,lon,nurses\nF1,35.7,51.41,60\nF2,35.7,51.45,50\n",
    }.items():
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).write_text(text, encoding="utf-8")
    command = [sys.executable, "-m", "desktop_app.cli", "solve", "case", "--json"]
    command += ["--model", "field-hospitals", "--out", "plan.png"]
    paths = os.environ | {"PYTHONPATH": os.pathsep.join([str(tmp_path), str(ROOT)])}
    ran = subprocess.run(command, cwd=tmp_path, env=paths, capture_output=True)
    assert ran.returncode == 0, ran.stderr
    assert json.loads(ran.stdout)["open"] == {"field_hospitals": ["F2"]}
    assert (tmp_path / "plan.png").exists()


def test_the_glossary_points_to_modules_that_exist():
    page = (ROOT / "docs" / "glossary.md").read_text(encoding="utf-8")
    modules = re.findall(r"\| `([a-z_.]+)` \|$", page, flags=re.MULTILINE)
    assert len(modules) > 20
    assert [name for name in modules if not find_spec(name)] == []
