from dataclasses import replace

import pandas as pd
import pytest
import shapely
from pypdf import PdfReader

from desktop_app.api._presentation import chapter, layer
from desktop_app.drawing.legend import layers
from desktop_app.drawing.painting import paint_scene
from desktop_app.drawing.scene import Scene
from desktop_app.drawing.theme import LIGHT
from desktop_app.drawing.viewport import Viewport
from desktop_app.results.results import View
from desktop_app.workflow.plans.simulating import with_missing_clock
from tests.desktop_app.drawing.pictures import count, painted
from tests.desktop_app.test_exports import pdf_pages

pytestmark = pytest.mark.usefixtures("qapp")
SHAPES = [shapely.Point(51.415, 35.705), shapely.box(51.41, 35.69, 51.43, 35.71)]


def with_plugins(results, *plugins):
    registry = results.registry.copy()
    for plugin in plugins:
        registry.add(plugin)
    return replace(results, registry=registry)


def test_a_layer_is_drawn_found_once_and_switched_by_its_entry(plan_of, exported):
    asked = []

    def shapes(project, plan):
        asked.append((len(project.table("areas")), plan and len(plan.as_dict()["unserved"])))
        return SHAPES

    made = layer(id="hospitals", label="Wards", shapes=shapes, colour="#fe01aa")
    results = with_plugins(with_missing_clock(plan_of("triage")), made)
    scene = Scene.of_plan(results, View("day"))
    viewport = Viewport(600, 400).fitted(scene.focus())

    def pixels(*hidden, scene=scene):
        return count(painted(lambda p: paint_scene(p, scene, viewport, hidden)), "#fe01aa")

    (entry,) = (each for each in layers(scene, LIGHT, ()) if each.label == "Wards")
    assert pixels() > 20 and pixels("hospitals") > 20 and pixels(entry.layer) == 0
    pages = pdf_pages(exported(results, ".pdf"))
    assert "Wards" in pages[0] and "Wards" in pages[-1]
    assert asked == [(2, len(results.plan.unserved))]
    assert pixels(scene=replace(scene, results=None)) > 20 and asked[1:] == [(2, None)]


@pytest.mark.parametrize(
    ("shapes", "cause"),
    [
        (lambda *_: 1 / 0, "ZeroDivisionError"),
        (lambda *_: [(51.4, 35.7)], "not a shapely geometry"),
        (lambda *_: [shapely.Point(536_000, 3_950_000)], "longitude and latitude"),
    ],
)
def test_a_layer_that_fails_says_so_on_the_map(plan_of, exported, caplog, shapes, cause):
    results = with_plugins(plan_of("p-median"), layer(id="x", label="Wards", shapes=shapes))
    front = pdf_pages(exported(results, ".pdf"))[0]
    assert front.count("Wards is missing") == 2 and cause in front and "Areas" in front
    assert caplog.text.count(cause) == 1


def test_chapters_are_listed_and_come_before_the_dispatch_sheets(plan_of, exported, caplog):
    def content(plan):
        yield f"The model is {plan.as_dict()['model']}."
        yield pd.DataFrame({"Ward": [f"w{n}" for n in range(45)], "Beds": 1200, "Note": None})

    made = [
        chapter(id="wards", label="Wards", content=content),
        chapter(id="again", label="Wards", content=lambda plan: ["Once more."]),
        chapter(id="empty", label="Nothing", content=lambda plan: []),
        chapter(id="broken", label="Budget", content=lambda plan: [{}["beds"]]),
        chapter(id="bare", label="Letter", content=lambda plan: "Dear mayor"),
    ]
    path = exported(with_plugins(plan_of("triage"), *made), ".pdf")
    pages, titles = pdf_pages(path), [each.title for each in PdfReader(path).outline[:-1]]
    assert titles[-5:] == ["Wards", "Wards", "Budget", "Letter", "Dispatch sheets"]
    assert pages[0].count("Wards") == 2 and "Budget" in pages[0]
    text = " ".join(pages)
    assert "The model is triage. Ward Beds Note w0 1,200 w1" in text and "w44 1,200" in text
    assert "Budget is missing: its plugin failed (KeyError: 'beds')." in text
    assert "must return a list" in text and "KeyError" in caplog.text


def test_a_colour_must_be_one():
    with pytest.raises(ValueError, match="six hex digits"):
        layer(id="x", label="X", shapes=lambda *_: [], colour="reddish")
