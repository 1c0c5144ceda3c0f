import numpy as np
import pytest
import shapely
from PySide6.QtTest import QTest

from tests.desktop_app.test_published_files import STREETS, layer
from tests.desktop_app.window import driving
from tests.geo.rasters import write_geotiff


@pytest.fixture
def settled(qtbot, window):
    def wait():
        dialog = driving.dialog_of(window)
        qtbot.waitUntil(
            lambda: dialog.trial.is_idle and dialog.looking.is_idle, timeout=driving.PATIENCE_MS
        )
        return dialog

    return wait


def choose(box, value):
    box.choose(value)
    box.activated.emit(box.currentIndex())


def test_a_raster_is_shown_and_gives_areas(qtbot, window, settled, tmp_path):
    values = np.zeros((10, 10), np.float32)
    values[:, :5] = 100
    west, _, east, north = window.session.project.extent()
    path = write_geotiff(tmp_path / "irn_ppp.tif", values, west, north, (east - west) / 10)
    driving.drop(qtbot, window, path)
    dialog = settled()
    assert dialog.kind.count() == 3 and "5,000 people" in dialog.verdict.text()
    picture = dialog.map.grab().toImage()
    column = picture.width() // 2
    blues = [
        sum(picture.pixelColor(x, y).red() < 60 for y in range(0, picture.height(), 3))
        for x in (column - 15, column + 15)
    ]
    assert blues[0] > 5 * blues[1]
    driving.finish_import(qtbot, window)
    assert window.session.project.table("areas")["population"].sum() == 5000


def test_the_layer_and_the_wet_rows_are_chosen(qtbot, window, settled, tmp_path):
    areas = window.session.project.table("areas").assign(population=1000)
    window.session.open(window.session.project.with_table("areas", areas), None)
    zones = shapely.buffer(areas.geometry.to_numpy()[[0, 1, 1]], 0.0001)
    layer(zones[:1]).to_file(path := tmp_path / "floods.gpkg", layer="10yr")
    layer(zones, FLOODPRONE=["YES", "NO", "NO"]).to_file(path, layer="100yr")
    driving.drop(qtbot, window, path)
    dialog = settled()
    assert "several layers" in dialog.notes.toPlainText() and not dialog.ok_button.isEnabled()
    choose(dialog.sheet, "100yr")
    assert settled().form.editors["where"].text() == "FLOODPRONE!=NO"
    assert "Casualties: 20 " in dialog.verdict.text()
    spot = dialog.columns.visualItemRect(dialog.columns.topLevelItem(0).child(0)).center()
    QTest.mouseClick(dialog.columns.viewport(), driving.LEFT, pos=spot)
    assert settled().form.editors["where"].text() == "FLOODPRONE=NO"
    driving.finish_import(qtbot, window)
    assert len(window.session.project.table("closures").query("name == '100yr'")) == 2


def test_a_new_city_from_one_of_several_layers(qtbot, window, settled, tmp_path):
    layer(STREETS[:1]).to_file(path := tmp_path / "city.gpkg", layer="rail")
    layer(STREETS).to_file(path, layer="network")
    window.imports.new_city.from_file(path)
    driving.finish_job(qtbot, window)
    assert not settled().ok_button.isEnabled()
    choose(settled().sheet, "network")
    settled()
    driving.finish_import(qtbot, window)
    driving.confirm(qtbot, window)
    assert len(window.session.project.roads) == 12
