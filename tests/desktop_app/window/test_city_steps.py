from PySide6.QtCore import Qt

from desktop_app.workflow.settings import travel_settings
from tests.desktop_app.map_server import rey
from tests.desktop_app.window import driving
from tests.desktop_app.window.driving import confirm, dialog_of, draw, fill, pick
from tests.geo.towns import box


def test_a_city_by_name_with_a_choice_of_matches(qtbot, window, map_server):
    url = map_server.url
    fill(qtbot, window, "download", place="Rey", nominatim_url=url, overpass_url=url)
    pick(dialog_of(window), 1)
    confirm(qtbot, window)
    pick(dialog_of(window), 1)
    confirm(qtbot, window)
    assert window.session.project.settings["profiles"]["ambulance"]["traffic"] == "night"
    assert window.session.project.title == "Rey"
    assert window.session.project.roads["name"].tolist() == ["Main"]


def test_a_city_from_a_file_with_a_choice_of_boundaries(qtbot, window, choose_file, tmp_path):
    town = rey()
    town.boundary("Rey", [town.rectangle(-100, -100, 600, 600)])
    choose_file(town.save(tmp_path / "county.osm"))
    driving.choose_menu(qtbot, window, "new")
    confirm(qtbot, window)
    dialog_of(window).reject()
    assert window.session.project.settings["profiles"]["ambulance"]["traffic"] == "day"
    assert window.session.project.boundary.contains(box(0, 0, 500, 500))
    fill(qtbot, window, "generate:hexagons", population="5000")
    assert window.session.project.table("areas")["population"].sum() == 5000


def test_a_drawn_barrier_cuts_an_area_off(qtbot, window):
    draw(window, "closure-line", (51.434, 35.721), (51.441, 35.714))
    driving.solve(qtbot, window)
    assert window.headline.tiles[1].value.text() == "60 people"
    assert "closures: Hill (A2)" in window.notes.toPlainText()


def test_roads_are_cut_to_a_drawn_boundary(qtbot, window):
    draw(window, "boundary", (51.399, 35.679), (51.405, 35.679), (51.399, 35.685))
    fill(qtbot, window, "generate:cut", margin_km="0")
    assert len(window.session.project.roads) == 2


def test_isochrones_of_the_selected_site_appear_on_the_map(qtbot, window):
    driving.click_map(window, 51.40, 35.69)
    before = driving.picture(qtbot, window)
    fill(qtbot, window, "analyse:isochrones")
    assert window.session.study.findings.title == "Land by time to T1"
    assert driving.picture(qtbot, window) != before
    assert window.legend.layers.findItems("Within 5 min", Qt.MatchFlag.MatchExactly)


def test_a_travel_profile_is_edited_in_a_form(qtbot, window):
    fill(qtbot, window, "travel:truck", congestion_factor="2")
    profiles = travel_settings(window.session.project.settings).profiles
    assert profiles["truck"] == travel_settings({}).profiles["truck"].model_copy(
        update={"congestion_factor": 2}
    )
