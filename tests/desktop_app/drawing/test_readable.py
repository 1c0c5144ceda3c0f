"""What keeps a crowded map readable: clusters, names of towns, shading and the land's edge."""

import json
from dataclasses import replace
from functools import partial

import geopandas as gpd
import numpy as np
import pytest
import shapely
from PySide6.QtGui import QColor

from desktop_app.drawing import labels
from desktop_app.drawing.features.overlay import Overlay
from desktop_app.drawing.features.shading import CASUALTIES, TIME, UNSERVED
from desktop_app.drawing.layers.shading import colours
from desktop_app.drawing.legend import legend
from desktop_app.drawing.painting import HIDDEN_AT_FIRST, paint_scene
from desktop_app.drawing.strokes import Strokes
from desktop_app.drawing.symbology import sign
from desktop_app.drawing.theme import LIGHT
from desktop_app.drawing.viewport import Viewport, to_world
from desktop_app.project.edits import add_rows
from desktop_app.project.study import Findings, Study
from desktop_app.results.results import View
from desktop_app.workflow.inputs.cases import read_case
from geo.errors import InputError
from geo.naming import named_after_towns
from geo.osm.water import on_land
from solver.core.plan import Unserved
from tests.desktop_app.drawing.pictures import count, painted, rgb, with_plan
from tests.desktop_app.drawing.test_map import labels_of, scene_of, table, whole

pytestmark = pytest.mark.usefixtures("qapp")
SPOTS = np.random.default_rng(2).uniform((51.40, 35.68), (51.44, 35.72), (600, 2))
SEA = shapely.box(51.42, 35.60, 51.50, 35.80)


def features(shapes, **columns):
    return gpd.GeoDataFrame(
        {"name": "", **columns}, index=range(len(shapes)), geometry=shapes, crs=4326
    )


def picture(scene, hidden=HIDDEN_AT_FIRST):
    return painted(partial(paint_scene, scene=scene, viewport=whole(scene), hidden=hidden))


def colour_at(image, scene, lonlat):
    return image.pixelColor(*whole(scene).pixels(to_world(lonlat))[0].astype(int).tolist())


def written(scene, monkeypatch):
    texts = []
    monkeypatch.setattr(labels, "_write", lambda painter, box, text, *_: texts.append(text))
    picture(scene)
    return texts


@pytest.mark.parametrize("zoom", [0.2, 1, 4, 500])
def test_clusters_count_every_site_once_and_part_close_up(town, zoom):
    scene = scene_of(town.with_table("relief_centers", table("relief_centers", SPOTS)))
    crowds = scene.crowding.at(whole(scene).scale * zoom)
    counts = crowds.counts[scene.tables == "relief_centers"]
    assert counts.sum() == 600 and (scene.tables[crowds.leaders] == scene.tables).all()
    assert (counts > 0).sum() < 45 if zoom <= 1 else (counts > 0).sum() > 150
    assert (counts == 1).all() == (zoom == 500)


def test_sites_not_opened_are_left_out_from_afar_and_hospitals_never(town, town_results):
    project = town.with_table("relief_centers", table("relief_centers", SPOTS))
    saved = replace(town_results.saved, places=project.all_places())
    scene = scene_of(project, with_plan(replace(town_results, saved=saved), open={}))
    far, near = (scene.crowding.at(whole(scene).scale * zoom).counts for zoom in (1, 500))
    assert not far[scene.tables == "relief_centers"].any() and far[scene.is_hospital].all()
    assert near.all() and "Not opened (seen close up)" in labels_of(scene)


def test_a_hospital_lies_over_a_crowd(town):
    def purple(project):
        looks = {"viewport": whole(scene_of(town)), "hidden": {"labels"}}
        return count(
            painted(partial(paint_scene, scene=scene_of(project), **looks)), sign("hospitals")[1]
        )

    (hospital,) = shapely.get_coordinates(town.table("hospitals").geometry)
    crowd = table("relief_centers", hospital + (SPOTS[:30] - SPOTS.mean(axis=0)) / 100)
    assert purple(town.with_table("relief_centers", crowd)) >= 0.9 * purple(town) > 5


def test_the_largest_of_close_towns_is_named(town, monkeypatch):
    spots = shapely.points([(51.41, 35.71), (51.411, 35.71), (51.43, 35.69)])
    names, places = ["Small", "Large", "Far"], ["village", "town", "village"]
    mapped = features(spots, kind="neighbourhood", name=names, place=places)
    assert set(written(scene_of(replace(town, features=mapped)), monkeypatch)) & {*names} == {
        "Large",
        "Far",
    }


def test_areas_are_named_after_the_nearest_town_or_keep_their_street():
    spots = shapely.points([(51.40, 35.70), (51.43, 35.70), (51.431, 35.701)])
    mapped = features(
        spots,
        kind=["neighbourhood"] * 2 + ["city"],
        name=["West", "East", "Capital"],
        population=[9, 9, 9e6],
    )
    lon, lat = np.transpose([(51.40, 35.69), (51.40, 35.71), (51.431, 35.701), (51.60, 35.70)])
    areas = features(shapely.points(lon, lat), name="High Street", lon=lon, lat=lat)
    assert named_after_towns(areas, mapped)["name"].tolist() == [
        "West 2",
        "West 1",
        "East",
        "High Street",
    ]
    assert named_after_towns(areas, mapped[:0]) is areas


def test_outlines_are_cut_to_the_land_but_never_vanish():
    shore, afloat = shapely.box(51.40, 35.68, 51.44, 35.70), shapely.box(51.45, 35.68, 51.46, 35.70)
    cut = on_land([shore, afloat, afloat.centroid], features([SEA], kind="sea"))
    assert cut[0].equals(shapely.box(51.40, 35.68, 51.42, 35.70))
    assert cut[1:].tolist() == [afloat, afloat.centroid]


def test_a_long_coast_is_drawn_truly_without_its_parts_out_of_view():
    turns = np.linspace(0, 2 * np.pi, 5000)
    ring = np.column_stack([np.cos(turns), np.sin(turns)]) * (1 + np.sin(40 * turns) / 9)[:, None]
    island = shapely.Polygon(ring / 10)
    viewport = Viewport(600, 400).fitted([(0.06, -0.01), (0.12, 0.03)])
    (path,) = Strokes([island])._paths(viewport, np.array([True]), 1)
    drawn = shapely.make_valid(shapely.Polygon([p.toTuple() for p in path.toFillPolygon()]))
    true = shapely.transform(island, lambda lonlat: viewport.pixels(to_world(lonlat)))
    assert path.elementCount() < 1000 and ((drawn ^ true) & shapely.box(0, 0, 600, 400)).area < 200


@pytest.fixture
def coastal(town):
    shapes = [shapely.box(51.40, 35.68, 51.44, 35.70), shapely.box(51.40, 35.70, 51.44, 35.72)]
    areas = town.table("areas").assign(geometry=shapes, casualties=[3.0, 100.0])
    return replace(town, roads=None, features=features([SEA], kind="sea")).with_table(
        "areas", areas
    )


def test_areas_are_shaded_as_the_legend_says_and_only_on_land(coastal):
    scene = scene_of(coastal)
    image, fills = picture(scene, {"water", "labels"}), colours(CASUALTIES, LIGHT)
    assert {"Up to 20 people", "Over 60 people"} <= labels_of(scene)
    assert colour_at(image, scene, (51.41, 35.695)) == fills[0]
    assert colour_at(image, scene, (51.41, 35.705)) == fills[-1]
    assert colour_at(image, scene, (51.43, 35.705)) == QColor(LIGHT.land)


def test_scenarios_are_shaded_on_one_scale_and_never_added_up(coastal):
    project = add_rows(coastal, "scenarios", [{"id": id, "probability": 0.5} for id in "ab"])
    project = add_rows(project, "casualties", [{"area": "A1", "scenario": "b", "casualties": 900}])
    one, other = (scene_of(project, view=View(id)).shadings[CASUALTIES] for id in "ab")
    assert (one.values["A1"], other.values["A1"]) == (3, 900) and one.breaks == other.breaks
    assert not scene_of(project).shadings


def test_a_plan_shades_by_its_own_figures(town, town_results):
    results = with_plan(town_results, unserved=(Unserved("areas", "A1", "casualty", 7),))
    shadings = scene_of(town, results).shadings
    trips = [flow.minutes for flow in results.plan.flows if flow.from_id == "A1"]
    assert shadings[CASUALTIES].values["A1"] == 107 and shadings[UNSERVED].values == {"A1": 7}
    assert shadings[TIME].values["A1"] == max(trips)


def test_a_case_folder_s_sea_is_marked_approximate(tmp_path, monkeypatch):
    def write(*shapes):
        rows = [
            {
                "type": "Feature",
                "properties": {"name": "Port"},
                "geometry": shapely.geometry.mapping(s),
            }
            for s in shapes
        ]
        text = json.dumps({"type": "FeatureCollection", "features": rows})
        (tmp_path / "base_map.geojson").write_text(text, encoding="utf-8")

    (tmp_path / "areas.csv").write_text(
        "id,lat,lon,population\nA1,35.68,51.4,1\nA2,35.72,51.46,1", "utf-8"
    )
    write(SEA, shapely.Point(51.41, 35.71))
    case = read_case(tmp_path)
    scene = scene_of(case.project)
    assert not case.notices and count(picture(scene), LIGHT.water) > 50_000
    assert "Sea (approximate)" in labels_of(scene)
    assert {"Sea (approximate)", "Port"} <= set(written(scene, monkeypatch))
    write(SEA, SEA.exterior)
    with pytest.raises(InputError, match=r"base_map\.geojson, row 2: neither"):
        read_case(tmp_path)


@pytest.mark.parametrize("are_dots", [True, False])
def test_a_study_s_legend_shows_dots_for_dots_and_lines_for_lines(town, are_dots):
    shape = shapely.points(SPOTS[0]) if are_dots else shapely.linestrings(SPOTS[:2])
    study = Study(
        "gaps",
        "",
        "",
        Findings("Gaps", bands=("Joined", "Not")),
        features([shape], band=1, value=1),
    )
    for entry in legend(replace(scene_of(town), overlay=Overlay(study)))[:2]:
        ink = (
            rgb(painted(lambda p, e=entry: e.draw(p, p.viewport().center().toPointF()), 40, 40))
            < 250
        ).any(axis=2)
        assert (abs(ink.any(axis=0).sum() - ink.any(axis=1).sum()) < 2) == are_dots
