"""A plan as KML, for Google Earth and the map apps on phones."""

import html
import re
from pathlib import Path
from xml.etree.ElementTree import Element, ElementTree, SubElement

import shapely

from desktop_app.drawing.symbology import flow_colours
from desktop_app.drawing.theme import LIGHT
from desktop_app.exports.gis import map_notes
from desktop_app.exports.gis.map_notes import Fact
from desktop_app.exports.tabular.plan_tables import PlanTables, amount
from desktop_app.i18n import tr
from desktop_app.project.tables import TABLES
from desktop_app.results import sentences
from desktop_app.results.names import what_name
from desktop_app.results.results import Results, View
from desktop_app.workflow.report_settings import shown_views
from resources.messages import PEOPLE, msg

_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")


def write_kml(results: Results, path: Path) -> None:
    root = Element("kml", xmlns="http://www.opengis.net/kml/2.2")
    said = [
        *sentences.warnings(results),
        sentences.decision(results),
        sentences.made(results),
        *map_notes.scenarios_left_out(results),
        *results.project.credits,
    ]
    description = "<br>".join(html.escape(tr(each)) for each in said)
    document = _add(root, "Document", name=results.project.title, description=description)
    tables, views = PlanTables(results), shown_views(results, map_notes.MOST_SCENARIOS)
    # One scenario at a time, as their routes must never be added up.
    if len(views) > 1:
        _fill(document, styleUrl="#scenarios")
        _add(SubElement(document, "Style", id="scenarios"), "ListStyle", listItemType="radioFolder")
    for view in views:
        _Scenario(tables, view, is_visible=view == views[0]).add_to(document)
    ElementTree(root).write(path, encoding="utf-8", xml_declaration=True)


class _Scenario:
    def __init__(self, tables: PlanTables, view: View, *, is_visible: bool) -> None:
        self._tables, self._results, self._view = tables, tables.results, view
        self._name = self._results.scenario_name(view.scenario)
        self._visibility = str(int(is_visible))
        self._facts = map_notes.place_facts(self._results, view)

    def add_to(self, document: Element) -> None:
        results = self._results
        folder = _add(
            document, "Folder", name=self._name or tr(msg("Plan")), visibility=self._visibility
        )
        if lacking := map_notes.lacking(results, self._view):
            unserved = self._folder(folder, tr(msg("Not served")))
            for key, people in lacking.items():
                title = amount(people, PEOPLE) if people else tr(msg("Short of goods or staff"))
                self._place(unserved, key, LIGHT.alarm, f"{results.label(key)}: {title}")
        for table, ids in (each for each in results.plan.open.items() if each[1]):
            sites = self._folder(folder, tr(TABLES[table].label))
            for key in ((table, id) for id in ids):
                self._place(sites, key, TABLES[table].colour, results.label(key))
        colours = flow_colours(results)
        folders: dict[str, Element] = {}
        for route in map_notes.routes(self._tables, self._view):
            if route.what not in folders:
                folders[route.what] = self._folder(folder, what_name(results, route.what))
            mark, style = self._placemark(folders[route.what], route.title, route.facts)
            style.insert(0, line := Element("LineStyle"))
            _fill(line, color=_colour(colours[route.what]), width=str(route.pixels))
            points = " ".join(map(_point, shapely.get_coordinates(route.line).tolist()))
            _add(mark, "LineString", tessellate="1", coordinates=points)

    def _folder(self, parent: Element, name: str) -> Element:
        """A GIS lists all folders as layers, side by side, so each names its scenario."""
        name = " – ".join(filter(None, [name, self._name]))
        return _add(parent, "Folder", name=name, visibility=self._visibility)

    def _place(self, folder: Element, key: tuple[str, str], colour: str, title: str) -> None:
        mark, style = self._placemark(folder, title, self._facts[key])
        # It names no picture, so the viewer tints its own and fetches none.
        style.insert(0, icon := Element("IconStyle"))
        _fill(icon, color=_colour(colour))
        _add(mark, "Point", coordinates=_point(self._results.position[key]))

    def _placemark(self, folder: Element, title: str, facts: list[Fact]) -> tuple[Element, Element]:
        """A description is HTML. So is the default balloon's heading, which ours replaces."""
        lines = [html.escape(f"{caption}: {value}") for caption, value in facts]
        description = "<br>".join([f"<b>{html.escape(title)}</b>", *lines])
        mark = _add(
            folder, "Placemark", name=title, visibility=self._visibility, description=description
        )
        style = _add(mark, "Style")
        _add(style, "BalloonStyle", text="$[description]")
        return mark, style


def _add(parent: Element, tag: str, **children: str) -> Element:
    return _fill(SubElement(parent, tag), **children)


def _fill(element: Element, **children: str) -> Element:
    for tag, text in children.items():
        SubElement(element, tag).text = _NOT_XML.sub("\ufffd", text)
    return element


def _point(lonlat: tuple[float, float]) -> str:
    return f"{lonlat[0]:.6f},{lonlat[1]:.6f}"


def _colour(rgb: str) -> str:
    """KML's order is alpha, blue, green, red."""
    return f"ff{rgb[5:7]}{rgb[3:5]}{rgb[1:3]}"
