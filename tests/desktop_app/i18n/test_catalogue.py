import re
import runpy
import shutil
import subprocess
from pathlib import Path

import PySide6
import pytest
from PySide6.QtCore import QTranslator

from desktop_app.i18n import translation
from desktop_app.i18n.catalogue import Message, catalogue_path, read_messages, write_messages
from desktop_app.i18n.collecting import Found, texts_in
from desktop_app.i18n.translation import in_own_order, speaking, tr
from desktop_app.project.tables import TABLES

PERSIAN = [each for each in read_messages(catalogue_path("fa")) if each.translation]
TOOL = runpy.run_path(
    str(Path(__file__).parents[3] / "packaging" / "generate" / "make_translations.py")
)


def test_every_translation_has_its_sources_placeholders():
    assert len(PERSIAN) > 2000
    assert [each.source for each in PERSIAN if not each.placeholders_agree()] == []


def test_the_persian_has_its_own_letters_half_spaces_and_western_digits():
    wrong = re.compile(r"[يك۰-۹٠-٩]|(^| )ن?می | ها(ی|یی)?( |$)")
    assert [each.translation for each in PERSIAN if wrong.search(each.translation)] == []


def test_every_template_translates_a_text_made_from_it():
    """Whichever source claims the text, no number or name is lost on the way."""
    lost = []
    for each in PERSIAN:
        values = [
            f"{700 + n}" if kind == "number" else f"Z{n}" for n, kind in enumerate(each.kinds())
        ]
        if values and re.search("[a-z]{2}", each.source) and each.source != each.translation:
            text = re.sub(r"%(\d+)", lambda found, v=values: v[int(found[1]) - 1], each.source)
            with speaking("fa"):
                said = tr(text)
            if said == text or not all(value in said for value in values):
                lost.append(text)
    assert lost == []


def test_every_kind_of_row_can_be_counted():
    with speaking("fa"):
        assert [t.name for t in TABLES.values() if t.singular in tr(f"1 {t.singular}")] == []


def test_qt_compiles_the_file(tmp_path, qapp):
    lrelease = shutil.which("lrelease", path=PySide6.__path__[0])
    if not lrelease:
        pytest.skip("PySide6's tools are not installed")
    compiled = tmp_path / "fa.qm"
    subprocess.run([lrelease, catalogue_path("fa"), "-qm", compiled], check=True)
    translator = QTranslator()
    assert translator.load(str(compiled))
    assert translator.translate("Reliefplan", "transfer point") == "نقطه انتقال"


def test_english_reads_no_catalogue(monkeypatch):
    monkeypatch.setattr(translation, "_translator", None)
    with speaking("en"):
        assert (tr("Open 2 hospitals."), in_own_order("-5")) == ("Open 2 hospitals.", "-5")


def test_a_number_by_itself_keeps_its_sign_in_front():
    with speaking("fa"):
        assert in_own_order("-29.9") == "\u2068-29.9\u2069"


def test_the_collector_takes_what_is_read_and_leaves_the_rest():
    code = '''
"""A docstring."""
_ADVICE = "Try again."
def report(site, rows, is_late) -> "Some Type":
    """Another one."""
    run("SELECT name FROM sites", row["Some key"], re.compile("a pattern"))
    Column("bed_count", "Beds", synonyms=("free beds",), unit="people")
    widget.setStyleSheet("border: none")
    when = "late" if is_late else "early"
    say(f"{site.name} lacks {len(rows)} {site.label.lower()}.\\n{_ADVICE}", "Saving…")
    say(f"It came {when}.")
'''
    found = {each.source: each for each in texts_in(code) if each.is_certain}
    assert set(found) == {
        *("Try again.", "Beds", "people", "%1 lacks %2 %3.", "Saving"),
        *("It came late.", "It came early."),
    }
    assert [slot.kind for slot in found["%1 lacks %2 %3."].slots] == ["name", "number", "words"]


def test_an_update_keeps_translations_drops_what_vanished_and_marks_what_is_new(tmp_path):
    path = tmp_path / "reliefplan_xx.ts"
    kept = Message("Beds & <cots>", "تخت", True, remark="Not sofas.")
    write_messages(path, "xx", [kept, Message("Gone", "رفته", True)])
    found = [Found(kept.source), Found("New"), Found("key", is_certain=False)]
    write_messages(path, "xx", TOOL["updated"](read_messages(path), found))
    assert read_messages(path) == [kept, Message("New")]


def test_feeding_skips_and_names_the_lines_that_do_not_fit(tmp_path, capsys):
    path = tmp_path / "todo.tsv"
    path.write_text("Beds\tتخت\nPage %1\tصفحه\nUnknown\tناشناس\nLater\t\n", encoding="utf-8")
    fed = list(TOOL["fed"](path, {"Beds", "Page %1", "Later"}))
    assert fed == [Message("Beds", "تخت", True)]
    assert re.findall(r"line (\d)", capsys.readouterr().out) == ["2", "3"]
