"""How each kind of route looks. The pattern tells the triage classes apart without their colour."""

from dataclasses import dataclass
from typing import Literal

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QPen

from desktop_app.drawing.strokes import adapted, pen
from desktop_app.drawing.symbology import PEOPLE_COLOURS, flow_colours
from desktop_app.drawing.theme import Theme
from desktop_app.results.results import Results

FLIGHT_DASHES = (8.0, 5.0)
_DASH_DOT = (8.0, 3.0, 2.0, 3.0)
_THINNEST_BEADED, _THINNEST_DOTTED = 1.3, 1.8


@dataclass(frozen=True)
class FlowStyle:
    colour: str
    pattern: Literal["plain", "rimmed", "beaded", "dotted", "pale"] = "plain"
    second_colour: str = ""  # of the rim or the beads; of a pale band on a dark ground

    def pens(self, width: float, theme: Theme, *, by_air: bool = False) -> list[QPen]:
        """From the bottom coat to the top one."""
        dashes = FLIGHT_DASHES if by_air else None
        colour = QColor(self.colour) if self.second_colour else adapted(theme, self.colour)
        if self.pattern == "pale":
            ink = self.second_colour if theme.is_dark else colour
            return [pen(ink, 1.5 if by_air else width, dashes)]
        if self.pattern == "rimmed":
            rim = min(0.1 + 0.5 * width, 1.8)
            return [pen(self.second_colour, width + rim, dashes), pen(colour, width, dashes)]
        if self.pattern == "beaded" and not by_air:
            width = max(width, _THINNEST_BEADED)
            return [pen(colour, width), _dots(self.second_colour, max(1.05, 0.4 * width), 7)]
        if self.pattern == "dotted":
            width = max(width, _THINNEST_DOTTED)
            return [pen(colour, width, _DASH_DOT) if by_air else _dots(colour, width, 2 * width)]
        return [pen(colour, width, dashes)]


PEOPLE_STYLES = {
    "casualty": FlowStyle(PEOPLE_COLOURS["casualty"]),
    "green": FlowStyle(PEOPLE_COLOURS["green"], "dotted"),
    "yellow": FlowStyle(PEOPLE_COLOURS["yellow"], "rimmed", "#7a5c00"),
    "red": FlowStyle(PEOPLE_COLOURS["red"], "beaded", "#ffffff"),
}
ALL_GOODS = FlowStyle("#b3a9dd", "pale", "#4d4478")
ALL_STAFF = FlowStyle("#00767a", "dotted")


def flow_style(results: Results, what: str) -> FlowStyle:
    if what in PEOPLE_STYLES:
        return PEOPLE_STYLES[what]
    kinds = {flow.what: flow.kind for flow in results.plan.flows}
    colour = flow_colours(results)[what]
    return FlowStyle(colour, "dotted" if kinds[what] == "staff" else "plain")


def _dots(colour: QColor | str, width: float, every: float) -> QPen:
    made = pen(colour, width, (0.01, every - 0.01))
    made.setCapStyle(Qt.PenCapStyle.RoundCap)
    return made
