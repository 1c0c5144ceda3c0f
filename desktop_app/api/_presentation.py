"""Making a layer of the map, a chapter of the report or a handout out of a plain function."""

import logging
import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import cache, partial
from pathlib import Path
from typing import TypeVar

import pandas as pd
import shapely
from shapely.geometry.base import BaseGeometry

from desktop_app.api._scripting import Plan, Project, plan_of, project_of
from desktop_app.builtin.deferred import deferred
from desktop_app.drawing.map_layer import MapLayer
from desktop_app.exports.pdf.chapter import Chapter
from desktop_app.plugins.kinds import Exporter
from desktop_app.project import project as inner
from desktop_app.results.results import Results
from desktop_app.workflow.report_settings import shown_view
from geo.errors import InputError
from resources.messages import msg, warning

_Part = TypeVar("_Part")
_OVER_THE_ROADS, _BEFORE_DISPATCH = 115, 90  # in the orders of builtin/layers.py and chapters.py
_shapes_layer = deferred("desktop_app.drawing.layers.custom:ShapesLayer")
_add_chapter = deferred("desktop_app.exports.pdf.chapters.custom:add_custom")
_write_handout = deferred("desktop_app.exports.pdf.handout:write_handout")


def layer(
    *,
    id: str,
    label: str,
    shapes: Callable[[Project, Plan | None], Iterable[BaseGeometry]],
    colour: str = "#d9730d",
) -> object:
    """A layer of the window's and the report's maps, over the roads and under the routes.

    `shapes` returns points, lines and polygons in longitude and latitude. It is called once for
    each project and plan, on any thread. If it raises, the map and its legend say so.
    """
    if not re.fullmatch(r"#[0-9a-fA-F]{6}", colour):
        raise ValueError(f"the colour {colour!r} must be # and six hex digits, as in #d9730d")

    def find(project: inner.Project, results: Results | None) -> tuple[list[BaseGeometry], str]:
        plan = plan_of(results) if results else None
        return _collect(label, lambda: shapes(project_of(project), plan), _checked_shape)

    drawn = cache(partial(_shapes_layer, find, colour))  # Qt is loaded once a map is drawn
    return MapLayer(
        id=id,
        label=label,
        group=msg("Further layers"),
        paint={_OVER_THE_ROADS: lambda painting: drawn().paint(painting)},
        legend=lambda key: drawn().legend(key),
        switch=f"plugin:{id}",  # a table of sites may have the same name
    )


def chapter(
    *, id: str, label: str, content: Callable[[Plan], Iterable[str | pd.DataFrame]]
) -> object:
    """A chapter of the PDF report, before the dispatch sheets.

    `content` returns paragraphs, and tables, which are printed without their index. With none, the
    chapter is left out. If it raises, the chapter says so.
    """

    def find(results: Results) -> tuple[list[str | pd.DataFrame], str]:
        return _collect(label, lambda: content(plan_of(results)), _checked_part)

    return Chapter(
        id=id,
        label=label,
        order=_BEFORE_DISPATCH,
        write=lambda draft, title: _add_chapter(draft, title, *find(draft.results)),
    )


@dataclass(frozen=True)
class Page:
    """A page of a handout. With an `area`, it has a map of the ways from there in `scenario`."""

    title: str
    lead: str
    text: Sequence[str] = ()
    area: str = ""
    scenario: str = ""


def handout(
    *, id: str, label: str, pages: Callable[[Plan, str], Iterable[Page]], help: str = ""
) -> object:
    """A PDF for the public, which is written to a name that ends in .`id`.pdf.

    `pages` is given the plan, and the id of the scenario that reports show.
    """

    def write(results: Results, path: Path) -> None:
        if not (contents := list(pages(plan_of(results), shown_view(results).scenario))):
            raise InputError("{label}: this plan gives no pages.", label)
        _write_handout(results, label, contents, path)

    return Exporter(id=id, label=label, help=help, suffixes=(f".{id.lower()}.pdf",), write=write)


def _collect(
    label: str, make: Callable[[], Iterable[_Part]], checked: Callable[[_Part], _Part]
) -> tuple[list[_Part], str]:
    """All that a plugin's function gives and "", or else nothing and why, which is logged too."""
    try:
        if isinstance(parts := make(), str | pd.DataFrame):  # whose items are letters or headings
            raise TypeError(f"it must return a list, not a {type(parts).__name__}")
        return list(map(checked, parts)), ""
    except (Exception, SystemExit) as error:
        kind = type(error).__name__
        failure = warning(
            "{label} is missing: its plugin failed ({kind}: {error}).", label, kind, error
        )
        logging.getLogger("reliefplan").warning(failure)
        return [], failure


def _checked_shape(shape: BaseGeometry) -> BaseGeometry:
    if not isinstance(shape, BaseGeometry):
        raise TypeError(f"a {type(shape).__name__} is not a shapely geometry")
    if not (abs(shapely.get_coordinates(shape)) <= (360, 90)).all():
        raise ValueError("coordinates must be longitude and latitude")
    return shape


def _checked_part(part: str | pd.DataFrame) -> str | pd.DataFrame:
    if not isinstance(part, str | pd.DataFrame):
        raise TypeError(f"a {type(part).__name__} is neither a str nor a DataFrame")
    return part
