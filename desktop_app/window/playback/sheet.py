"""A clear sheet over the map's finished picture, on which each frame is painted."""

import math
from typing import NamedTuple

import numpy as np
from PySide6.QtCore import QLineF, QPointF, Qt
from PySide6.QtGui import QPainter, QPaintEvent, QPolygonF
from PySide6.QtWidgets import QWidget

from desktop_app.drawing.signs import sign_pixels
from desktop_app.drawing.strokes import faded, pen
from desktop_app.drawing.symbology import PEOPLE_COLOURS
from desktop_app.drawing.viewport import Points, to_world
from desktop_app.project.identity_cache import IdentityCache
from desktop_app.results.replay import EMPTY, Moment, Moving, Replay, Standing
from desktop_app.window.map.canvas import MapCanvas
from desktop_app.window.playback import signs

_SMALLEST_PX, _LARGEST_PX, _MOST_PX_FOR_ONE = 2.2, 26, 3.2  # a queue's radius
_SITE_PX = 7  # a site's queue stands above its sign, and its beds below
_TRAIL_PX, _MOST_TRAILS = 36, 120
_METRES_A_DEGREE = 111_200
_PARKED_PX, _PARKED_APART_PX, _MOST_PARKED = 15, 6, 3  # to the left of a place, in a row
_MARGIN_PX = 60
_ROOMY_PX, _SCALES = 36, (0.72, 1.15)  # signs are of full size when sites lie this far apart


class _Layout(NamedTuple):
    """Places that share a sign on the map share a queue and beds too."""

    sign: np.ndarray  # for each place
    pixels: Points  # and these for each sign
    is_site: np.ndarray
    is_seen: np.ndarray
    scale: float

    def summed(self, by_place: np.ndarray) -> np.ndarray:
        by_sign = np.zeros((len(self.pixels), *by_place.shape[1:]), by_place.dtype)
        np.add.at(by_sign, self.sign, by_place)
        return by_sign


class Sheet(QWidget):
    """Takes no clicks, so that the map under it works as ever."""

    def __init__(self, canvas: MapCanvas) -> None:
        super().__init__(canvas)
        self.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        self._canvas = canvas
        self._shown: tuple[Replay, Moment] | None = None
        self._layouts = IdentityCache[_Layout](1)

    def show_moment(self, replay: Replay, moment: Moment) -> None:
        self._shown = replay, moment
        self.update()

    def clear(self) -> None:
        self._shown = None
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        if self._shown is None:
            return
        (replay, moment), canvas = self._shown, self._canvas
        key = canvas.viewport, replay
        layout = self._layouts.get(canvas.scene, lambda: self._lay_out(replay), key)
        colours = [PEOPLE_COLOURS[what] for what in replay.classes]
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            queues = layout.summed(moment.queues)
            counts = self._paint_queues(painter, layout, queues, colours, replay.long_queue)
            self._paint_beds(painter, layout, moment.beds_taken, replay.beds)
            self._paint_vehicles(painter, layout, moment.vehicles, colours)
            for at, people in counts:
                signs.count(painter, at, people, canvas.theme)

    def _lay_out(self, replay: Replay) -> _Layout:
        scene, viewport = self._canvas.scene, self._canvas.viewport
        rows = np.array([scene.index[key] for key in replay.places])
        leaders = scene.crowding.at(viewport.scale).leaders[rows]
        rows, sign = np.unique(np.where(leaders < 0, rows, leaders), return_inverse=True)
        pixels = sign_pixels(scene, viewport)[rows]
        scale = float(np.clip(math.sqrt(scene.open_spacing * viewport.scale / _ROOMY_PX), *_SCALES))
        return _Layout(sign, pixels, scene.is_site[rows], viewport.holds(pixels, _MARGIN_PX), scale)

    def _paint_queues(
        self, painter: QPainter, layout: _Layout, queues: np.ndarray, colours: list[str], long: int
    ) -> list[tuple[QPointF, int]]:
        """The longest first. Returns the counts for which there is room, to be written last."""
        people, counts = queues.sum(axis=1), list[tuple[QPointF, int]]()
        for_one = layout.scale * min(_LARGEST_PX / math.sqrt(max(long, 1)), _MOST_PX_FOR_ONE)
        shown = np.flatnonzero((people > 0) & layout.is_seen)
        for n in shown[np.argsort(-people[shown], kind="stable")].tolist():
            radius = max(for_one * math.sqrt(people[n]), _SMALLEST_PX)
            at = QPointF(*layout.pixels[n] - (0, layout.is_site[n] * (_SITE_PX + radius)))
            signs.queue(painter, at, radius, queues[n].tolist(), colours, self._canvas.theme)
            room = signs.count_radius(people[n])
            if radius >= room and all(QLineF(at, other).length() > 2 * room for other, _ in counts):
                counts.append((at, int(people[n])))
        return counts

    def _paint_beds(
        self, painter: QPainter, layout: _Layout, taken: np.ndarray, beds: np.ndarray
    ) -> None:
        taken, beds = layout.summed(taken), layout.summed(beds)
        for n in np.flatnonzero(layout.is_seen & np.isfinite(beds) & (beds > 0)):
            below = QPointF(*layout.pixels[n] + (0, _SITE_PX + 4 * layout.scale))
            signs.beds(painter, below, taken[n] / beds[n], self._canvas.theme, layout.scale)

    def _paint_vehicles(
        self,
        painter: QPainter,
        layout: _Layout,
        vehicles: list[Moving | Standing],
        colours: list[str],
    ) -> None:
        viewport, theme, scale = self._canvas.viewport, self._canvas.theme, layout.scale
        trail_px = _TRAIL_PX if len(vehicles) <= _MOST_TRAILS else 4  # enough for its heading
        degrees = trail_px * scale * viewport.metres_per_pixel / _METRES_A_DEGREE
        parked = np.zeros(len(layout.pixels), int)
        # The urgent on top.
        for each in sorted(vehicles, key=lambda v: (v.load != EMPTY, -v.load)):
            is_empty, heading = each.load == EMPTY, 0.0
            colour = theme.paper if is_empty else colours[each.load]
            if isinstance(each, Moving):
                trail = viewport.pixels(to_world(each.way.behind(each.share, degrees)))
                if not viewport.holds(trail[-1:], _MARGIN_PX)[0]:
                    continue
                points = [QPointF(x, y) for x, y in trail.tolist()]
                ink, width = (theme.faint_ink, 1.4) if is_empty else (colour, 2.6)
                painter.setPen(pen(faded(ink, 0.7), width * scale))
                painter.drawPolyline(QPolygonF(points))
                at, heading = points[-1], _heading(points)
            else:
                sign = layout.sign[each.place]
                aside = _PARKED_PX + _PARKED_APART_PX * min(parked[sign], _MOST_PARKED)
                at = QPointF(*layout.pixels[sign] - (aside * scale, 0))
                parked[sign] += 1
            signs.vehicle(painter, at, colour, theme, heading, each.flies, scale)


def _heading(trail: list[QPointF]) -> float:
    """Over the last few pixels, or a vehicle would twitch at every kink of the street."""
    runs = (trail[-1] - each for each in reversed(trail))
    run = next((each for each in runs if each.manhattanLength() > 6), trail[-1] - trail[0])
    return math.degrees(math.atan2(run.y(), run.x()))
