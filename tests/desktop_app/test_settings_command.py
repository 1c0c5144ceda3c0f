import subprocess
import sys

import pytest

from desktop_app.cli import settings_command
from desktop_app.project.folders import user_folder


@pytest.fixture(autouse=True)
def kept(monkeypatch, tmp_path):
    monkeypatch.setenv("RELIEFPLAN_HOME", str(tmp_path / "home"))
    return user_folder("settings-pages.json")


def test_after_the_first_listing_no_slow_library_is_loaded(reliefplan):
    assert reliefplan("settings").code == 0
    code = (
        "import sys; from desktop_app.cli.main import main; main(['settings', 'triage']); "
        "assert not {'numpy', 'pydantic'} & set(sys.modules)"
    )
    page = subprocess.check_output([sys.executable, "-c", code], encoding="utf-8")
    assert page == reliefplan("settings", "triage").out and "max_hospitals" in page


def test_a_changed_program_or_a_plugin_gets_fresh_pages(reliefplan, kept, monkeypatch, tmp_path):
    def spoil():
        text = kept.read_text(encoding="utf-8")
        kept.write_text(text.replace("Models, for", "Outdated"), encoding="utf-8")
        assert "Outdated" in reliefplan("settings").out

    source = tmp_path / "solver" / "models" / "triage.py"
    source.parent.mkdir(parents=True)
    source.touch()
    monkeypatch.setattr(settings_command, "__file__", str(tmp_path / "desktop_app/cli/command.py"))
    fresh = reliefplan("settings").out
    spoil()
    source.write_text("# changed", encoding="utf-8")
    assert reliefplan("settings").out == fresh
    spoil()
    user_folder("plugins").mkdir()
    (user_folder("plugins") / "broken.py").touch()
    result = reliefplan("settings")
    assert result.out == fresh and "broken was not loaded" in result.err


@pytest.mark.parametrize("content", ["", "[]", None], ids=["torn", "foreign", "unwritable"])
def test_pages_that_cannot_be_kept_are_made(reliefplan, kept, content):
    kept.parent.mkdir()
    if content is None:
        kept.mkdir()
    else:
        kept.write_text(content, encoding="utf-8")
    assert "triage" in reliefplan("settings").out
    assert reliefplan("settings", "nothing").code == 2
