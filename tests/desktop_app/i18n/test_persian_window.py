"""The real window in Persian. If a new text fails here, see docs/languages.md."""

import threading
from dataclasses import replace

import pytest
from PySide6.QtCore import Qt

from desktop_app.i18n import language, tr, without_marks
from desktop_app.project.tables import TABLES
from desktop_app.window import preferences
from desktop_app.window.shell.application import WindowManager
from desktop_app.window.widgets.style import apply_style
from geo.errors import InputError
from resources.messages import msg
from tests.desktop_app.i18n.screens import english_in, texts_of
from tests.desktop_app.window.driving import PATIENCE_MS, dialog_of, dismiss, finish_job, pixel

NAMES = {"Town", "Bazaar", "Hill", "Stadium", "Park", "General", "School"}
NAMES |= {"Reliefplan", "English", "Letter", "Esc"}


@pytest.fixture
def open_in(qapp, registry, town_results):
    made = []

    def open_in(code):
        preferences.remember("language", code)
        made.append(windows := WindowManager(qapp, registry))
        windows.current.resize(1366, 740)
        windows.current.session.open(town_results.project.with_plan(town_results.saved), None)
        qapp.processEvents()
        return windows

    yield open_in
    for windows in made:
        windows.current.session.history.setClean()
        windows.current.close()
        windows.current.deleteLater()
    preferences.remember("language", "en")
    apply_style(qapp)


def test_every_step_is_persian_and_right_to_left_but_the_map_is_not_mirrored(open_in, qapp):
    window, texts = open_in("fa").current, set()
    for step in window.steps.buttons:
        window.steps.go_to(step)
        texts |= texts_of(window)
    window.side.setCurrentWidget(window.notes)
    texts |= texts_of(window.notes)
    for table in ("areas", "transfer_points", "hospitals", "relief_centers"):
        window.session.select((table, window.session.project.table(table).index[0]))
        qapp.processEvents()
        texts |= texts_of(window.side)
    for table in TABLES:
        window.show_rows(table)
        texts |= texts_of(window.tables)
    models = window.plan_panel.model_choice
    for index in range(models.count()):
        models.setCurrentIndex(index)
        models.activated.emit(index)
        texts |= texts_of(window.plan_panel)

    assert any("را فعال کنید" in text for text in texts)  # the plan's decision was among them
    assert english_in(texts, NAMES) == []
    assert window.layoutDirection() == Qt.LayoutDirection.RightToLeft
    assert (
        _left(window, window.side)
        < _left(window, window.canvas)
        < _left(window, window.steps.panel)
    )
    assert pixel(window, 51.40, 35.70).x() < pixel(window, 51.44, 35.70).x()


def test_every_dialog_is_persian_and_right_to_left(open_in, qtbot, town_folder):
    window, texts = open_in("fa").current, set()

    def read(dialog):
        assert dialog.layoutDirection() == Qt.LayoutDirection.RightToLeft
        texts.update(texts_of(dialog))
        dialog.reject()

    actions = window.menus.actions
    forms = [name for name in actions if name.startswith(("generate:", "analyse:", "travel:"))]
    for name in [*forms, "about", "download", "describe", "casualty_rate"]:
        actions[name].trigger()
        read(dialog_of(window))
    window.imports.take(town_folder / "hospitals.csv")
    finish_job(qtbot, window)
    qtbot.waitUntil(lambda: dialog_of(window).trial.is_idle, timeout=PATIENCE_MS)
    read(dialog_of(window))

    assert len(forms) > 15
    assert english_in(texts, NAMES | {"id", "name", "lat", "lon", "capacity", "helipad"}) == []


def test_progress_errors_and_announcements_reach_the_screen_in_persian(open_in, qtbot):
    window, may_end = open_in("fa").current, threading.Event()
    stage, error = msg("Reading the case"), msg("This cannot be imported yet.")

    def work(progress):
        progress(stage)
        may_end.wait(PATIENCE_MS / 1000)
        raise InputError(error)

    window.files.run(msg("Import"), work, print)
    qtbot.waitUntil(lambda: tr(stage) in dialog_of(window).labelText(), timeout=PATIENCE_MS)
    may_end.set()
    finish_job(qtbot, window)
    said = [tr(stage), dismiss(window)]
    assert said[1] == tr(error)
    window.tables.model.refused.emit(error)
    assert dismiss(window) == tr(error)
    for announcer in (window.files, window.solving, window.menus):
        announcer.announced.emit(error)
        assert window.statusBar().currentMessage() == tr(error)
        window.statusBar().clearMessage()
    window.session.select(("hospitals", 0))
    for status in ("required", "candidate"):
        window.session.lock_selected(status)
        said.append(window.session.history.undoText())
    assert english_in(said, NAMES) == []


def test_a_users_name_is_not_translated_though_it_is_one_of_our_words(open_in):
    window = open_in("fa").current
    rows = window.session.project.table("hospitals").assign(name="Solve", Cancel="Delete")
    window.session.edit(window.session.project.with_table("hospitals", rows), "")
    window.show_rows("hospitals")
    assert {"Solve", "Cancel", "Delete"} <= set(map(without_marks, texts_of(window.tables)))


def test_english_on_a_screen_is_noticed():
    texts = {
        "Solve",
        "حل \u2068the plan\u2069",
        "حل it is not done",
        "حل \u2068Park (T2)\u2069",
        "PDF",
    }
    assert english_in(texts, NAMES) == sorted(texts - {"حل \u2068Park (T2)\u2069", "PDF"})


@pytest.mark.parametrize("is_edited", [True, False])
def test_switching_language_keeps_the_project_and_whether_it_is_saved(open_in, qtbot, is_edited):
    windows = open_in("en")
    if is_edited:
        session = windows.current.session
        session.edit(replace(session.project, title="Renamed"), "rename")
    project = windows.current.session.project
    for code, is_right_to_left, word in (("fa", True, "حل"), ("en", False, "Solve")):
        old = windows.current
        old.menus.actions[f"language:{code}"].trigger()
        qtbot.waitUntil(lambda old=old: windows.current is not old, timeout=PATIENCE_MS)
        new = windows.current
        assert (language(), tr(msg("Solve")), new.isRightToLeft()) == (code, word, is_right_to_left)
        assert new.session.project is project
        assert new.session.results is not None
        assert new.isWindowModified() == is_edited


def _left(window, widget):
    return widget.mapTo(window, widget.rect().topLeft()).x()
