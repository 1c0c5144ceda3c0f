"""The signs and colours of sites, flows and roads, the same in every format. Free of Qt."""

import math
from typing import NamedTuple

from desktop_app.drawing.theme import LIGHT
from desktop_app.project.tables import TABLES
from desktop_app.results.results import Results
from solver.tables.schema import Symbol

Outline = list[tuple[float, float]]  # about one unit from its middle, with y pointing down
PEOPLE_COLOURS = {"casualty": "#6b93bd", "green": "#12805a", "yellow": "#ffd43b", "red": "#c81e1e"}
_OTHERS = ("#8c5a2b", "#0f8fc4", "#7a5fb5", "#3b4a5a", "#c9609f", "#00767a", "#d9730d")
LONGEST_ID = 6  # longer ones, such as OpenStreetMap's, tell a reader nothing


class RoadStyle(NamedTuple):
    """A class of roads in the formats that other programs draw."""

    highways: tuple[str, ...]
    colour: str
    pixels: float


ROADS = (
    RoadStyle(("motorway", "trunk"), LIGHT.motorway, 2.4),
    RoadStyle(("primary", "secondary", "tertiary"), LIGHT.main_road, 1.4),
    RoadStyle((), LIGHT.street, 0.9),  # all the others
)


def regular(corners: int, radius: float = 1.15, inner: float | None = None) -> Outline:
    """A regular polygon or, with an `inner` radius, a star."""
    radii = [radius] * corners if inner is None else [radius, inner] * corners
    step = 2 * math.pi / len(radii)
    return [(r * math.sin(n * step), -r * math.cos(n * step)) for n, r in enumerate(radii)]


def _mirror(right_half: Outline) -> Outline:
    return right_half + [(-x, y) for x, y in reversed(right_half)]


OUTLINES: dict[Symbol, Outline] = {
    "triangle": regular(3, 1.25),
    "cross": _mirror([(0.4, -1), (0.4, -0.4), (1, -0.4), (1, 0.4), (0.4, 0.4), (0.4, 1)]),
    "house": _mirror([(0, -1.15), (1.15, 0), (0.72, 0), (0.72, 0.9)]),
    "wedge": [(x, -y) for x, y in regular(3, 1.25)],
    "letter_h": _mirror(
        [(0.3, -0.28), (0.3, -0.9), (0.9, -0.9), (0.9, 0.9), (0.3, 0.9), (0.3, 0.28)]
    ),
    "square": _mirror([(0.85, -0.85), (0.85, 0.85)]),
    "star": regular(5, 1.3, 0.58),
    "diamond": regular(4, 1.2),
    "hourglass": _mirror([(0.9, -0.9), (0.25, 0), (0.9, 0.9)]),
    "hexagon": regular(6),
}


def sign(table: str) -> tuple[Outline, str]:
    """The outline and colour of a table's sites. A saved plan may outlive a plugin's table."""
    known = TABLES.get(table)
    return (OUTLINES[known.symbol], known.colour) if known else (OUTLINES["hexagon"], "#55606c")


def flow_colours(results: Results) -> dict[str, str]:
    """For everything that the plan moves, in drawing order."""
    moved = {flow.what for flow in results.plan.flows}
    goods_and_staff = sorted(moved - set(PEOPLE_COLOURS))
    others = {what: _OTHERS[n % len(_OTHERS)] for n, what in enumerate(goods_and_staff)}
    return others | {what: colour for what, colour in PEOPLE_COLOURS.items() if what in moved}
