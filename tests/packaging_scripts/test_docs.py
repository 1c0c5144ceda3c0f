import re
import runpy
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
