"""A clear sheet over the map's finished picture, on which each frame is painted."""

import math

import numpy as np
from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QPainter, QPaintEvent, QPolygonF
from PySide6.QtWidgets import QWidget

from desktop_app.drawing.signs import sign_pixels
from desktop_app.drawing.strokes import faded, pen
from desktop_app.drawing.symbology import PEOPLE_COLOURS
from desktop_app.drawing.viewport import Points, to_world
from desktop_app.project.identity_cache import IdentityCache
from desktop_app.results.replay import EMPTY, Moment, Moving, Replay
from desktop_app.window.map.canvas import MapCanvas
from desktop_app.window.playback import signs

_SMALLEST_PX, _LARGEST_PX, _MOST_PX_FOR_ONE = 2.2, 24, 3.2  # a queue's radius
_SITE_PX = 8  # a site's queue stands above its sign, and its beds below
_TRAIL_PX, _MOST_TRAILS = 36, 120
_METRES_A_DEGREE = 111_200
_PARKED_PX, _PARKED_APART_PX, _MOST_PARKED = 15, 4, 8  # to the left of a place, in a row
_MARGIN_PX = 60


class Sheet(QWidget):
    """Takes no clicks, so that the map under it works as ever."""

    def __init__(self, canvas: MapCanvas) -> None:
        super().__init__(canvas)
        self.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        self._canvas = canvas
        self._shown: tuple[Replay, Moment] | None = None
        self._pixels = IdentityCache[Points](1)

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
        pixels = self._pixels.get(canvas.scene, lambda: self._place(replay), key)
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            self._paint_queues(painter, replay, moment, pixels)
            seen = canvas.viewport.holds(pixels, _MARGIN_PX)
            for n in np.flatnonzero(seen & np.isfinite(replay.beds) & (replay.beds > 0)):
                below = QPointF(*pixels[n] + (0, _SITE_PX + 4))
                signs.beds(painter, below, moment.beds_taken[n] / replay.beds[n], canvas.theme)
            self._paint_vehicles(painter, replay, moment, pixels)

    def _place(self, replay: Replay) -> Points:
        """Where the map has each place's sign, which in a crowd is pushed aside."""
        scene, viewport = self._canvas.scene, self._canvas.viewport
        return sign_pixels(scene, viewport)[[scene.index[key] for key in replay.places]]

    def _paint_queues(
        self, painter: QPainter, replay: Replay, moment: Moment, pixels: Points
    ) -> None:
        canvas, people = self._canvas, moment.queues.sum(axis=1)
        colours = [PEOPLE_COLOURS[what] for what in replay.classes]
        for_one = min(_LARGEST_PX / math.sqrt(max(replay.long_queue, 1)), _MOST_PX_FOR_ONE)
        shown = np.flatnonzero((people > 0) & canvas.viewport.holds(pixels, _MARGIN_PX))
        for n in shown[np.argsort(-people[shown], kind="stable")].tolist():
            radius, at = max(for_one * math.sqrt(people[n]), _SMALLEST_PX), QPointF(*pixels[n])
            if replay.places[n][0] != "areas":
                at -= QPointF(0, _SITE_PX + radius)
            signs.queue(painter, at, radius, moment.queues[n].tolist(), colours, canvas.theme)

    def _paint_vehicles(
        self, painter: QPainter, replay: Replay, moment: Moment, pixels: Points
    ) -> None:
        viewport, theme = self._canvas.viewport, self._canvas.theme
        colours = dict(enumerate(PEOPLE_COLOURS[what] for what in replay.classes))
        colours[EMPTY] = theme.paper
        trail_px = _TRAIL_PX if len(moment.vehicles) <= _MOST_TRAILS else 4  # still its heading
        degrees = trail_px * viewport.metres_per_pixel / _METRES_A_DEGREE
        parked = np.zeros(len(pixels), int)
        # The urgent on top.
        for each in sorted(moment.vehicles, key=lambda v: (v.load != EMPTY, -v.load)):
            heading = 0.0
            if isinstance(each, Moving):
                trail = viewport.pixels(to_world(each.way.behind(each.share, degrees)))
                if not viewport.holds(trail[-1:], _MARGIN_PX)[0]:
                    continue
                points = [QPointF(x, y) for x, y in trail.tolist()]
                ink = theme.faint_ink if each.load == EMPTY else colours[each.load]
                painter.setPen(pen(faded(ink, 0.7), 1.4 if each.load == EMPTY else 2.6))
                painter.drawPolyline(QPolygonF(points))
                at, heading = points[-1], _heading(points)
            else:
                aside = _PARKED_PX + _PARKED_APART_PX * min(parked[each.place], _MOST_PARKED)
                at = QPointF(*pixels[each.place] - (aside, 0))
                parked[each.place] += 1
            signs.vehicle(painter, at, colours[each.load], theme, heading, each.flies)


def _heading(trail: list[QPointF]) -> float:
    """Over the last few pixels, or a vehicle would twitch at every kink of the street."""
    runs = (trail[-1] - each for each in reversed(trail))
    run = next((each for each in runs if each.manhattanLength() > 6), trail[-1] - trail[0])
    return math.degrees(math.atan2(run.y(), run.x()))
