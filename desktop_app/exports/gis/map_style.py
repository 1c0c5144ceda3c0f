"""The map's signs and road widths, for the formats that other programs draw. Free of Qt."""

from typing import NamedTuple

from desktop_app.drawing.colours import site_colour
from desktop_app.drawing.theme import LIGHT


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
