"""Routes as a flow map: where routes share a street, their people add up."""

from collections import defaultdict
from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal, NamedTuple

import numpy as np
import shapely
from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QPainter, QPen

from desktop_app.drawing.strokes import Strokes, adapted, pen, quick_pen
from desktop_app.drawing.symbology import PEOPLE_COLOURS, flow_colours
from desktop_app.drawing.theme import Theme
from desktop_app.drawing.viewport import Viewport
from desktop_app.project.saved_plan import RouteKey
from desktop_app.results.names import what_name
from desktop_app.results.results import Results
from geo.shapes import vertex_keys
from resources.messages import msg
from solver.core.plan import Flow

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


_THINNEST, _WIDEST, _WIDTH_STEP = 1.0, 8.0, 0.5
_WIDEST_SUPPLY, _LANE_PX = 2.5, 2.7
_BUNDLED_ABOVE = 30  # deliveries of goods and staff
_BUNDLE_PX = (3.5, 11.0)  # wide enough to show on both sides of the people on the same street
_STRAIGHT_BUNDLE_PX = (1.5, 1.5)  # without streets to share, wide lines would only fill the map
# Lanes for classes that leave each area together, where one would lie on the other all the way.
_SIDE_BY_SIDE = {"yellow": -0.7, "red": 0.7}

Loads = dict[bool, tuple[np.ndarray, np.ndarray]]  # stretches and their amounts, by air or not


class Band(NamedTuple):
    by_air: bool
    width: float
    lines: Strokes


@dataclass(frozen=True)
class FlowClass:
    layer: str
    label: str
    style: FlowStyle
    lane: float  # pixels aside, so that goods on one street lie beside each other
    bands: tuple[Band, ...]

    def paint(
        self, painter: QPainter, viewport: Viewport, theme: Theme, opacity: float, in_air: float
    ) -> None:
        """`in_air` is the opacity of flights, as a share of the rest's."""
        viewport = viewport.panned(self.lane, self.lane)
        for by_air in (False, True) if in_air else (False,):
            painter.setOpacity(opacity * (in_air if by_air else 1))
            bands = [band for band in self.bands if band.by_air == by_air]
            pens = [self.style.pens(band.width, theme, by_air=by_air) for band in bands]
            # Every rim first, or one band's rim would cut across the next band.
            for coat in zip(*pens, strict=True):
                for band, band_pen in zip(bands, coat, strict=True):
                    if band_pen.widthF() <= _THINNEST and not by_air:
                        band_pen = quick_pen(painter, band_pen.color(), _THINNEST)
                    band.lines.stroke(painter, viewport, band_pen)


def width_for(amount: np.ndarray | float, largest: float, widest: float = _WIDEST) -> np.ndarray:
    """Width grows with the root of the amount, so that small flows stay visible."""
    width = widest * np.sqrt(np.asarray(amount) / largest)
    return np.maximum(_THINNEST, np.round(width / _WIDTH_STEP) * _WIDTH_STEP)


class FlowMap:
    """Flows as classes of lines, each stretch as wide as all that passes along it."""

    def __init__(
        self, results: Results, flows: Sequence[Flow], most_people: float = 0, thinnest: float = 0
    ) -> None:
        """`most_people` is the load that gets the widest line, if none here is heavier."""
        self._results, self._thinnest = results, thinnest
        self._supplies = [flow for flow in flows if flow.kind != "people"]
        self.has_flights = any(flow.by == "air" for flow in flows)
        # Many deliveries, each kind in a lane of its own, would bury the map.
        kinds = {flow.what: flow.kind for flow in self._supplies}
        is_mixed = len(kinds) > 1 and "goods" in kinds.values()
        self.can_bundle = is_mixed and len(self._supplies) > _BUNDLED_ABOVE
        people = _by_what([flow for flow in flows if flow.kind == "people"])
        leaving_areas = {
            w for w, own in people.items() if any(f.from_table == "areas" for f in own)
        }
        self._is_triaged_at_home = leaving_areas >= set(_SIDE_BY_SIDE)
        loads = {what: _loads_by_way(results, own) for what, own in people.items()}
        self.most_people = max([most_people, *map(_heaviest, loads.values())])
        in_order = [*sorted(set(people) - set(PEOPLE_STYLES)), *PEOPLE_STYLES]
        self._people = {
            what: self._bands(loads[what], self.most_people, thinnest, _WIDEST)
            for what in in_order
            if what in people
        }

    def people(self) -> list[FlowClass]:
        """They share one scale of widths."""
        lanes = _SIDE_BY_SIDE if self._is_triaged_at_home else {}
        return [
            self._class(what, lanes.get(what, 0), bands) for what, bands in self._people.items()
        ]

    def supplies(self, hidden: Collection[str]) -> list[FlowClass]:
        if self.can_bundle and "each_supply" in hidden:
            return self._bundles
        classes = []
        # People keep the middle of the street.
        for turn, (what, bands) in enumerate(self._each_supply.items(), 3 if self._people else 0):
            classes.append(self._class(what, (turn + 1) // 2 * (-1) ** turn * _LANE_PX, bands))
        return classes

    def classes(self, hidden: Collection[str] = ()) -> list[FlowClass]:
        """From the bottom up, with those that are hidden."""
        return [*self.supplies(hidden), *self.people()]

    @cached_property
    def _each_supply(self) -> dict[str, tuple[Band, ...]]:
        """Each has its own scale: litres are not tents."""
        bands = {}
        for what, own in sorted(_by_what(self._supplies).items()):
            loads = _loads_by_way(self._results, own)
            bands[what] = self._bands(loads, _heaviest(loads), self._thinnest, _WIDEST_SUPPLY)
        return bands

    @cached_property
    def _bundles(self) -> list[FlowClass]:
        """Their units differ, so a bundle's width goes by the number of deliveries."""
        bundles, band_px = [], _BUNDLE_PX if self._results.saved.routes else _STRAIGHT_BUNDLE_PX
        for kind, label, style, lane, widths in (
            ("goods", msg("Goods of all kinds"), ALL_GOODS, 0, band_px),
            ("staff", msg("Staff of all kinds"), ALL_STAFF, 1.5 * _LANE_PX, (_THINNEST, _THINNEST)),
        ):
            trips = {RouteKey.of(flow): flow for flow in self._supplies if flow.kind == kind}
            loads = _loads_by_way(self._results, [replace(f, amount=1) for f in trips.values()])
            if trips:
                bands = self._bands(loads, _heaviest(loads), *widths)
                bundles.append(FlowClass(f"all_{kind}", label, style, lane, bands))
        return bundles

    def _class(self, what: str, lane: float, bands: tuple[Band, ...]) -> FlowClass:
        label, style = what_name(self._results, what), flow_style(self._results, what)
        return FlowClass(f"flow:{what}", label, style, lane, bands)

    @staticmethod
    def _bands(loads: Loads, largest: float, thinnest: float, widest: float) -> tuple[Band, ...]:
        bands = []
        for by_air, (segments, amounts) in loads.items():
            widths = np.maximum(width_for(amounts, largest or 1, widest), thinnest)
            for width in np.unique(widths):
                pieces = shapely.multilinestrings(shapely.linestrings(segments[widths == width]))
                bands.append(Band(by_air, float(width), Strokes([shapely.line_merge(pieces)])))
        return tuple(bands)


def _by_what(flows: Sequence[Flow]) -> dict[str, list[Flow]]:
    grouped = defaultdict(list)
    for flow in flows:
        grouped[flow.what].append(flow)
    return grouped


def _heaviest(loads: Loads) -> float:
    return max((float(amounts.max(initial=0)) for _, amounts in loads.values()), default=0)


def _loads_by_way(results: Results, flows: Sequence[Flow]) -> Loads:
    ways = {air: [flow for flow in flows if (flow.by == "air") == air] for air in (False, True)}
    return {air: _loads(results, own) for air, own in ways.items() if own}


def _loads(results: Results, flows: Sequence[Flow]) -> tuple[np.ndarray, np.ndarray]:
    """Each distinct stretch, as two ends, and the amount that passes along it either way."""
    points, owner = shapely.get_coordinates([results.line(f) for f in flows], return_index=True)
    _, first, corner = np.unique(vertex_keys(points), return_index=True, return_inverse=True)
    within = (owner[1:] == owner[:-1]) & (corner[1:] != corner[:-1])
    starts, ends = corner[:-1][within], corner[1:][within]
    pairs = np.minimum(starts, ends) * len(first) + np.maximum(starts, ends)
    stretches, which = np.unique(pairs, return_inverse=True)
    segments = points[first[np.column_stack(np.divmod(stretches, len(first)))]]
    amounts = np.array([flow.amount for flow in flows])[owner[1:][within]]
    return segments, np.bincount(which, amounts, len(segments))
