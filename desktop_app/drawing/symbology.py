"""The colours of sites and flows, the same in every format. Free of Qt."""

from typing import NamedTuple

from desktop_app.drawing.theme import LIGHT
from desktop_app.results.results import Results

_SITES = {
    "transfer_points": "#0b62b0",
    "hospitals": "#5b2d91",
    "relief_centers": "#00767a",
    "recycling_sites": "#55606c",
    "helicopter_bases": "#22408f",
    "depots": "#8c5a2b",
    "staff": "#a03d7a",
    "suppliers": "#b35400",
}
PEOPLE_COLOURS = {"casualty": "#6b93bd", "green": "#12805a", "yellow": "#ffd43b", "red": "#c81e1e"}
_OTHERS = ("#8c5a2b", "#0f8fc4", "#7a5fb5", "#3b4a5a", "#c9609f", "#00767a", "#d9730d")


def site_colour(table: str) -> str:
    return _SITES.get(table, "#3b4a5a")


def flow_colours(results: Results) -> dict[str, str]:
    """For everything that the plan moves, in drawing order."""
    moved = {flow.what for flow in results.plan.flows}
    goods_and_staff = sorted(moved - set(PEOPLE_COLOURS))
    others = {what: _OTHERS[n % len(_OTHERS)] for n, what in enumerate(goods_and_staff)}
    return others | {what: colour for what, colour in PEOPLE_COLOURS.items() if what in moved}


class Sign(NamedTuple):
    shape: str  # as QGIS names it
    colour: str


class RoadStyle(NamedTuple):
    highways: tuple[str, ...]
    colour: str
    pixels: float


ROADS = (
    RoadStyle(("motorway", "trunk"), LIGHT.motorway, 2.4),
    RoadStyle(("primary", "secondary", "tertiary"), LIGHT.main_road, 1.4),
    RoadStyle((), LIGHT.street, 0.9),  # all the others
)
_SHAPES = {
    "transfer_points": "triangle",
    "hospitals": "cross_fill",
    "relief_centers": "pentagon",
    "depots": "square",
    "staff": "star",
    "suppliers": "diamond",
}


def sign(table: str) -> Sign:
    return Sign(_SHAPES.get(table, "hexagon"), site_colour(table))
