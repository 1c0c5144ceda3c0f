from dataclasses import replace

import pytest
from PySide6.QtCore import QUrl
from PySide6.QtWidgets import QPushButton
from shapely import Point

from desktop_app.project.edits import add_rows, change_row
from desktop_app.results import notes
from desktop_app.workflow.plans.doubts import doubts
from desktop_app.workflow.plans.planning import make_plan
from resources.messages import ALL_NAMED, listed, msg, place, warning
from tests.desktop_app.window.driving import click


def _texts(results):
    return [each.text for each in doubts(results)]


def test_flights_with_no_helicopter_come_first_until_one_is_entered(town_results, registry):
    assert _texts(town_results)[0] == "It flies up to 20 people, and no helicopter is entered."
    flier = {"seats": 2, "count": 1, "flies": True}
    owned = make_plan(add_rows(town_results.project, "vehicles", [flier]), registry)
    assert not any("flies" in text for text in _texts(owned))
    assert "whom it counts as served never reach care" in _texts(owned)[0]  # it has no ambulance


def test_guesses_are_doubted_until_they_are_confirmed(town, registry):
    guessed = change_row(town, "hospitals", 0, {"estimated": "capacity"})
    assert "We have guessed the beds of 1 hospital." in _texts(make_plan(guessed, registry))
    confirmed = change_row(guessed, "hospitals", 0, {"capacity": 60.0})
    assert not any("guessed" in text for text in _texts(make_plan(confirmed, registry)))


def test_many_tiny_sites_are_doubted(town, registry):
    spots = [{"geometry": Point(51.40 + n % 4 / 100, 35.68 + n // 4 / 100)} for n in range(12)]
    project = add_rows(town, "areas", [spot | {"casualties": 3} for spot in spots])
    results = make_plan(add_rows(project, "transfer_points", spots), registry)
    assert any("Can all be staffed?" in text for text in _texts(results))


@pytest.mark.parametrize("roads", [True, False])
def test_each_doubt_has_a_button_that_leads_somewhere(window, town, registry, roads):
    project = change_row(town, "hospitals", 0, {"capacity": float("nan")})
    project = project if roads else replace(project, roads=None)
    window.session.open(project.with_plan(make_plan(project, registry).saved), None)
    buttons = [
        each for each in window.doubts.findChildren(QPushButton) if each.isVisibleTo(window.doubts)
    ]
    assert len(buttons) == len(window.doubts.doubts) == 3
    assert {each.remedy for each in window.doubts.doubts} <= {*window.menus.actions}
    click(buttons[[each.remedy for each in window.doubts.doubts].index("table:hospitals")])
    assert window.tables.isVisible()


def test_notes_of_one_wording_are_counted_and_unfold(window, town, town_results):
    alike = [warning("Site {n} is odd.", n) for n in range(20)]
    assert notes.counted([msg("Other."), *alike], 2) == [
        "Site 0 is odd.", "Site 1 is odd. (18 more notes like it)", "Other."
    ]  # fmt: skip
    noisy = town_results.with_plan(replace(town_results.plan, notices=tuple(alike)))
    window.session.open(town.with_plan(noisy.saved), None)
    shown = window.notes.toPlainText()
    assert ("Warnings (20)" in shown, "19 more notes" in shown, "Site 7" in shown) == (
        True,
        True,
        False,
    )
    window.notes.anchorClicked.emit(QUrl("#1.0"))
    assert "Site 7" in window.notes.toPlainText()


def test_a_note_on_a_thousand_places_stays_short_and_keeps_them_all():
    names = listed((place("areas", f"A{n}") for n in range(1000)), ALL_NAMED)
    assert len(names) < 400
    assert len(set(names.places())) == 1000


def test_the_command_prints_doubts_with_the_result(reliefplan, project):
    said = reliefplan("solve", project).out
    assert "could make this plan wrong:\n  - It flies" in said
    assert "for these inputs" in said
