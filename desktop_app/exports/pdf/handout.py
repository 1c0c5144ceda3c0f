"""Pages for the public: each has a few large words, and a map of the way from one area."""

from collections.abc import Iterable
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
import shapely
from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QPainter

from desktop_app.drawing.qt import font
from desktop_app.drawing.scene import Scene
from desktop_app.drawing.strokes import Strokes, pen
from desktop_app.drawing.symbols import disc
from desktop_app.drawing.theme import LIGHT
from desktop_app.drawing.viewport import Viewport, to_world
from desktop_app.exports.pdf.page_map import HIDDEN_WHEN_SMALL, draw_frame, flows_alone
from desktop_app.exports.pdf.page_text import text_height
from desktop_app.exports.pdf.pages import Pages
from desktop_app.i18n import tr
from desktop_app.results import sentences
from desktop_app.results.results import PlaceKey, Results, View
from desktop_app.results.tracing import origin

_TITLE, _LEAD = 34, 22
_TEXT_SIZES = (15, 13, 11, 9)
_SMALLEST_MAP, _GAP = 380, 10
_SCALE = 1.1  # it is read on a wall
_HIDDEN = HIDDEN_WHEN_SMALL | {"unserved", "closures", "study"}


def write_handout(results: Results, title: str, contents: Iterable[Any], path: Path) -> None:
    """Each of `contents` is the API's `Page`."""
    pages = Pages(results.project, title, [sentences.made(results), *sentences.warnings(results)])
    whole = Scene.of_plan(results, View())
    for number, page in enumerate(contents):
        pages.new_page()
        pages.bookmark(page.title, key=number + 1)
        pages.text(page.title, _TITLE, bold=True)
        pages.text(page.lead, _LEAD, bold=True, colour=LIGHT.accent)
        pages.space(_GAP)
        for size in _TEXT_SIZES:
            below = sum(text_height(tr(each), font(size), pages.width) + 8 for each in page.text)
            if (height := pages.room - below - 3 * _GAP) >= _SMALLEST_MAP:
                break
        if ("areas", page.area) in results.position:
            draw = partial(_draw_ways, whole, ("areas", page.area), View(page.scenario))
            pages.block(max(height, _SMALLEST_MAP / 2), draw)
            pages.space(2 * _GAP)
        for paragraph in page.text:
            pages.text(paragraph, size)
            pages.space(4)
    pages.save(path)


def _draw_ways(whole: Scene, area: PlaceKey, view: View, painter: QPainter, box: QRectF) -> None:
    """The area outlined, and a dot where its ways start."""
    results = whole.results
    assert results
    flows = [flow for flow in view.select(results.plan.flows) if origin(flow) == area]
    scene, lines = flows_alone(whole, view, area, flows), list(map(results.line, flows))
    land = scene.places.geometry.iloc[scene.index[area]]

    def mark(painter: QPainter, viewport: Viewport) -> None:
        Strokes([land]).stroke(painter, viewport, pen(LIGHT.faint_ink, 1.2))
        for line in lines[:1]:
            start = QPointF(*viewport.pixels(to_world(np.array(line.coords[:1])))[0])
            disc(painter, start, LIGHT.paper, 8)
            disc(painter, start, LIGHT.ink, 6)

    held = shapely.get_coordinates([*scene.places.geometry, *lines])
    draw_frame(scene, held, painter, box, _HIDDEN, _SCALE, mark)
