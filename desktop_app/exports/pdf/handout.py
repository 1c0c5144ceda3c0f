"""Pages for the public: each has a few large words, and a map of the way from one area."""

from collections.abc import Iterable
from pathlib import Path
from typing import Any

import numpy as np
import shapely

from desktop_app.drawing.qt import font
from desktop_app.drawing.scene import Scene
from desktop_app.drawing.theme import LIGHT
from desktop_app.exports.pdf.page_map import add_street_map, flows_alone
from desktop_app.exports.pdf.page_text import text_height
from desktop_app.exports.pdf.pages import Pages
from desktop_app.i18n import tr
from desktop_app.results import sentences
from desktop_app.results.results import Results, View
from desktop_app.results.tracing import origin

_TITLE, _LEAD = 34, 22
_TEXT_SIZES = (15, 13, 11, 9)
_SMALLEST_MAP, _GAP = 380, 10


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
            if (height := pages.room - below - 2 * _GAP) >= _SMALLEST_MAP:
                break
        if (area := ("areas", page.area)) in results.position:
            view = View(page.scenario)
            flows = [flow for flow in view.select(results.plan.flows) if origin(flow) == area]
            scene = flows_alone(whole, view, area, flows)
            shapes = [*scene.places.geometry, *map(results.line, flows)]
            add_street_map(
                pages, scene, shapely.get_coordinates(np.array(shapes)), max(height, 200)
            )
            pages.space(_GAP)
        for paragraph in page.text:
            pages.text(paragraph, size)
            pages.space(4)
    pages.save(path)
