from dataclasses import replace
from functools import partial
from itertools import combinations

import geopandas as gpd
import numpy as np
import pandas as pd
import pytest
import shapely
from hypothesis import given
from hypothesis import strategies as st
from pypdf import PdfReader
from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QColor, QPainter, QPdfWriter, QPolygonF

from desktop_app.builtin.layers import PLUGINS
from desktop_app.drawing import labels, symbology
from desktop_app.drawing.features.base_map import RoadLayer
from desktop_app.drawing.features.earthquake import contour
from desktop_app.drawing.features.flows import FlowMap, flow_style
from desktop_app.drawing.features.tiles import Tiles
from desktop_app.drawing.layers import unserved
from desktop_app.drawing.legend import legend, line
from desktop_app.drawing.painting import HIDDEN_AT_FIRST, paint_scene
from desktop_app.drawing.scene import Scene
from desktop_app.drawing.signs import shown_places, sign_pixels
from desktop_app.drawing.theme import DARK, LIGHT
from desktop_app.drawing.viewport import Viewport, to_world
from desktop_app.hazards.settings import Effects
from desktop_app.hazards.shaking import Hazard
from desktop_app.project.tables import TABLES, conform, site_tables
from desktop_app.results.results import View
from desktop_app.workflow.editing import scenarios
from geo.errors import InputError
from solver.core.plan import Unserved
from tests.desktop_app.drawing.pictures import count, painted, rgb, with_plan, write_tiles

pytestmark = pytest.mark.usefixtures("qapp")
PARK, LAKE = (
    shapely.box(51.401, 35.701, 51.409, 35.709),
    shapely.box(51.421, 35.681, 51.429, 35.689),
)


def scene_of(project, results=None, view=View()):  # noqa: B008
    return Scene(
        project, project.all_places(), RoadLayer(project.roads), results, view, layers=PLUGINS
    )


def table(name, points, /, **columns):
    rows = pd.DataFrame({"geometry": shapely.points(points), **columns})
    return conform(rows.assign(id=[f"{name[0].upper()}{n}" for n in rows.index]), TABLES[name])


@pytest.fixture(scope="module")
def city(town):
    """The town, crowded: named streets, a park, a lake and many places."""
    spots = np.random.default_rng(1).uniform((51.40, 35.68), (51.44, 35.72), (260, 2))
    features = gpd.GeoDataFrame(
        {"kind": ["park", "water"], "name": ["Green", "دریاچه"]}, geometry=[PARK, LAKE], crs=4326
    )
    roads = town.roads.assign(highway="primary", name=[f"Street {n}" for n in town.roads.index])
    city = replace(town, roads=roads, features=features)
    city = city.with_table("areas", table("areas", spots[:200]))
    return city.with_table("hospitals", table("hospitals", spots[200:], name="General"))


def whole(scene):
    return Viewport(600, 400).fitted(scene.focus())


def test_every_kind_of_site_has_its_own_shape():
    shapes = [shapely.Polygon(symbology.sign(each.name)[0]) for each in site_tables()]
    for one, other in combinations(shapes, 2):
        assert (one & other).area / (one | other).area < 0.87


@pytest.mark.parametrize("theme", [LIGHT, DARK])
def test_triage_classes_differ_in_pattern_without_colour(town_results, theme):
    def pattern(what):
        pens = flow_style(town_results, what).pens(6, theme)
        grey = rgb(painted(partial(line, pens, at=QPointF(20, 10)), 40, 20)).mean(axis=2)[:, 12:28]
        has_rim = grey[:, 8].min() < grey[10, 8] - 60 and np.ptp(grey[10]) < 9
        return bool(has_rim), bool(np.ptp(grey[10]) > 60), bool(np.ptp(grey[8]) > 60)

    assert len({pattern(what) for what in ("casualty", "red", "yellow", "green")}) == 4


@pytest.mark.parametrize("theme", [LIGHT, DARK])
def test_water_and_parks_are_drawn_and_can_be_hidden(city, theme):
    scene = scene_of(city)
    shown = painted(lambda p: paint_scene(p, scene, whole(scene), (), theme))
    assert count(shown, theme.water) > 1500 and count(shown, theme.park) > 1500
    dry = painted(lambda p: paint_scene(p, scene, whole(scene), {"water"}, theme))
    assert count(dry, theme.water) < 20


@pytest.mark.parametrize("zoom", [1.6, 3])
def test_labels_never_touch(city, monkeypatch, zoom):
    written = []

    def note(painter, box, text, *_):
        corners = painter.worldTransform().map(QPolygonF(QRectF(box)))
        written.append((text, shapely.Polygon([corner.toTuple() for corner in corners])))

    monkeypatch.setattr(labels, "_write", note)
    scene = scene_of(city)
    painted(lambda p: paint_scene(p, scene, whole(scene).zoomed(zoom, 300, 200)))
    assert {text[0] for text, _ in written} >= {"S", "H"}
    assert not any(one.intersects(other) for (_, one), (_, other) in combinations(written, 2))


def test_a_page_holds_text_and_no_picture(city, tmp_path):
    scene, writer = scene_of(city), QPdfWriter(str(tmp_path / "map.pdf"))
    writer.setResolution(72)
    with QPainter(writer) as painter:
        paint_scene(painter, scene, whole(scene).zoomed(1.6, 300, 200))
    (page,) = PdfReader(tmp_path / "map.pdf").pages
    assert "Street" in page.extract_text() and not page.images


@given(st.floats(0.05, 40), st.floats(-900, 900), st.floats(-900, 900))
def test_the_unserved_add_up_wherever_the_map_looks(city, town_results, zoom, dx, dy):
    rows = tuple(Unserved("areas", f"A{n}", "casualty", n + 1) for n in range(200))
    # T2 has since been deleted.
    results = with_plan(town_results, unserved=(*rows, Unserved("transfer_points", "T2", "red", 7)))
    scene = scene_of(city.with_table("transfer_points", city.table("transfer_points")[:1]), results)
    viewport = whole(scene).zoomed(zoom, 300, 200).panned(dx, dy)
    badges = unserved.in_view(scene, viewport, sign_pixels(scene, viewport))
    counts = [*badges, *unserved.out_of_view(scene, viewport)]
    assert sum(each.people for each in counts) == 200 * 201 / 2 + 7
    assert all(QRectF(-1, -1, 602, 402).contains(each.box) for each in counts)
    assert not any(one.box.intersects(other.box) for one, other in combinations(counts, 2))


def test_routes_that_share_a_street_add_up_whichever_way_they_go(town_results):
    first = town_results.plan.flows[0]
    back = replace(first, from_table=first.to_table, from_id=first.to_id)
    back = replace(back, to_table=first.from_table, to_id=first.from_id, amount=5)
    straight = replace(town_results, saved=replace(town_results.saved, routes={}))
    assert FlowMap(straight, [first, back]).most_people == first.amount + 5


def test_goods_on_one_street_all_show(town_results):
    first = town_results.plan.flows[0]
    goods = [replace(first, what=what, kind="goods") for what in ("tents", "water")]
    results = with_plan(town_results, flows=(first, *goods))
    scene = Scene.of_plan(results, View())
    image = painted(lambda painter: paint_scene(painter, scene, whole(scene)))
    for what in ("casualty", "tents", "water"):
        assert count(image, flow_style(results, what).colour) > 30


def labels_of(scene, hidden=HIDDEN_AT_FIRST):
    return {entry.label for entry in legend(scene, hidden=hidden)}


def test_many_deliveries_are_one_band_until_asked_apart(town_results):
    first = town_results.plan.flows[0]
    goods = [replace(first, what=what, kind="goods") for what in ("tents", "water") * 20]
    scene = Scene.of_plan(with_plan(town_results, flows=tuple(goods)), View())
    kinds = {"Goods of all kinds", "Tents", "Water"}
    assert labels_of(scene) & kinds == {"Goods of all kinds"}
    assert labels_of(scene, hidden=()) & kinds == {"Tents", "Water"}


def test_a_plan_without_triage_does_not_speak_of_it(town_results):
    assert "Casualties, before triage" in labels_of(Scene.of_plan(town_results, View()))
    flows = tuple(flow for flow in town_results.plan.flows if flow.what == "casualty")
    classic = with_plan(town_results, flows=flows, unserved=())
    assert "Casualties" in labels_of(Scene.of_plan(classic, View()))


def test_sites_of_other_models_are_hidden_only_beside_a_plan(town, town_results):
    project = town.with_table("depots", table("depots", [(51.41, 35.70)]))
    for results, is_shown in ((None, True), (town_results, False)):
        scene = scene_of(project, results)
        shown = shown_places(scene, HIDDEN_AT_FIRST)
        assert shown[scene.tables != "depots"].all()
        assert shown[scene.tables == "depots"].tolist() == [is_shown]
        assert ("Depots" in labels_of(scene)) == is_shown


def test_the_sea_fades_beyond_its_cut_edge_and_floods_no_land(town):
    sea = shapely.Polygon([(51.42, 35.68), (51.44, 35.68), (51.44, 35.72), (51.43, 35.72)])
    features = gpd.GeoDataFrame({"kind": ["sea"], "name": ""}, geometry=[sea], crs=4326)
    scene = scene_of(replace(town, features=features, roads=None, tables={}))
    viewport = Viewport(600, 400).fitted([(51.38, 35.66), (51.50, 35.74)])
    image = rgb(painted(lambda painter: paint_scene(painter, scene, viewport)))

    def red_at(lon):
        x, y = viewport.pixels(to_world((lon, 35.70)))[0].astype(int)
        return image[y, x, 0]

    land, water = (QColor(colour).red() for colour in (LIGHT.land, LIGHT.water))
    assert water == red_at(51.435) <= red_at(51.441) < red_at(51.455) < land
    assert red_at(51.422) == red_at(51.41) == red_at(51.49) == land


def test_a_contour_of_a_cone_is_one_closed_circle():
    x, y = np.meshgrid(np.arange(40.0), np.arange(30.0))
    heights = np.hypot(x - 22, y - 14)
    ring = contour(heights, 10.3)
    assert ring.is_ring
    assert np.hypot(*(shapely.get_coordinates(ring) - (22, 14)).T) == pytest.approx(10.3, abs=0.05)
    assert (
        contour(heights, 99).is_empty and not contour(np.where(x > 22, np.nan, heights), 9).is_ring
    )


def test_an_earthquake_is_drawn_in_its_own_scenario(town):
    hazard = Hazard(effects=Effects(), epicentre=(51.43, 35.69), magnitude=6, depth_km=3)
    project = scenarios.add(town, scenarios.NewScenario(), hazard=hazard.model_dump_json()).project
    project = scenarios.add(project, scenarios.NewScenario()).project
    for id, is_drawn in (("S1", True), ("S2", False)):
        scene = scene_of(project, view=View(id))
        image = painted(partial(paint_scene, scene=scene, viewport=whole(scene)))
        x, y = whole(scene).pixels(to_world(hazard.epicentre))[0].astype(int).tolist()
        assert (image.pixelColor(x, y) == QColor(LIGHT.quake)) == is_drawn
        assert ({"Epicentre", "Shaking (MMI)"} <= labels_of(scene)) == is_drawn


def test_the_legend_names_the_closures_of_its_scenario_only(town):
    rows = {"scenario": ["a", "b"], "speed_factor": [0, 0.5]}
    project = town.with_table("closures", table("closures", [(51.4, 35.7)] * 2, **rows))
    for scenario, named in (("a", {"Road closed"}), ("b", {"Road slowed"})):
        entries = legend(scene_of(project, view=View(scenario)))
        assert {entry.label for entry in entries if entry.label.startswith("Road")} == named


def test_tiles_lie_where_they_belong_and_coarse_ones_fill_gaps(tmp_path):
    # At zoom 10, 51.42 E 35.70 N is in column 658, and row 403 from the north.
    tiles = {(0, 0, 0): "#112233", (10, 658, 1023 - 403): "#445566"}
    made = Tiles(write_tiles(tmp_path / "نقشه #1.mbtiles", tiles, "<a href='x'>&copy; City</a>"))
    assert made.attribution == "© City"
    for lonlat, colour in (((51.42, 35.70), "#445566"), ((51.42, 35.3), "#112233")):
        image = painted(partial(made.paint, viewport=Viewport(600, 400).fitted([lonlat])))
        assert count(image, colour) == 600 * 400


@pytest.mark.parametrize(
    ("tiles", "cause"),
    [(None, "not an MBTiles"), ({}, "no tiles"), ({(0, 0, 0): b"\x1f\x8b"}, "vector tiles")],
)
def test_unusable_tiles_are_refused_by_name(tmp_path, tiles, cause):
    path = tmp_path / "map.mbtiles"
    path.write_bytes(b"text" * 99) if tiles is None else write_tiles(path, tiles)
    with pytest.raises(InputError, match=f"map.mbtiles.*{cause}"):
        Tiles(path)
