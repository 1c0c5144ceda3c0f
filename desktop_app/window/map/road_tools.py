"""The tools that read the ground under the pointer: closing a street, and measuring."""

import numpy as np
import shapely
from pyproj import Geod
from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QPainter

from desktop_app.drawing import symbols
from desktop_app.drawing.strokes import pen
from desktop_app.drawing.viewport import to_lonlat, to_world
from desktop_app.plugins.kinds import MapTool
from desktop_app.window.map.canvas import MapCanvas, Tool
from desktop_app.window.map.tools import DrawTool
from desktop_app.workflow.editing.closures import road_at
from geo.errors import InputError
from resources.messages import msg

_ROAD_REACH_PX, _ROUTE_REACH_PX = 14, 6
_GLOBE = Geod(ellps="WGS84")


class ClosureTool(DrawTool):
    """Closes the street under the pointer, and shows beforehand which that is."""

    def __init__(self, canvas: MapCanvas, plugin: MapTool) -> None:
        super().__init__(canvas, plugin)
        self._spot: shapely.Geometry | None = None
        self._street = ""

    def hover(self, at: QPointF) -> None:
        self._spot, self._street = self._street_at(at)
        self._canvas.update()

    def click(self, at: QPointF) -> None:
        self.hover(at)
        if self._spot is not None:
            self._apply(self._spot)

    def paint(self, painter: QPainter) -> None:
        canvas = self._canvas
        if canvas.scene.project.roads is None:
            canvas.paint_hint(painter, msg("The project has no roads to close."))
        elif self._spot is None:
            canvas.paint_hint(painter, msg("Point at a road. Zoom in for the smaller streets."))
        else:
            at = canvas.pixel_of(shapely.get_coordinates(self._spot))
            symbols.closure(painter, at, canvas.theme, 5)
            canvas.paint_tag(painter, at, self._street)

    def _street_at(self, at: QPointF) -> tuple[shapely.Geometry | None, str]:
        """A route wins over the side streets that its line covers. Flights do not count."""
        canvas, scene = self._canvas, self._canvas.scene
        if (roads := scene.project.roads) is None:
            return None, ""
        viewport, corner = canvas.viewport, QPointF(_ROAD_REACH_PX, _ROAD_REACH_PX)
        box = shapely.envelope(
            shapely.multipoints([canvas.lonlat_of(at + corner * s) for s in (1, -1)])
        )
        here = shapely.Point(viewport.world(at.x(), at.y()))
        streets = roads.geometry.to_numpy()[scene.roads.drivable_in(viewport, box)]
        routes = scene.driven.geometries[scene.driven.query(box)]
        for lines, reach in ((routes, _ROUTE_REACH_PX), (streets, _ROAD_REACH_PX)):
            near = shapely.transform(shapely.clip_by_rect(lines, *box.bounds), to_world)
            ways = shapely.shortest_line(near[~shapely.is_empty(near)], here)
            lengths = shapely.length(ways)
            if (lengths * viewport.scale <= reach).any():
                spot = to_lonlat(shapely.get_coordinates(ways[np.argmin(lengths)])[0])
                try:
                    return road_at(scene.project, shapely.Point(spot[0]))
                except InputError:
                    continue  # a ferry, or the last steps from the road to a site
        return None, ""


class MeasureTool(Tool):
    """Measures along the corners clicked. It changes nothing in the project."""

    cursor = Qt.CursorShape.CrossCursor

    def __init__(self, canvas: MapCanvas) -> None:
        self._canvas = canvas
        self._corners: list[tuple[float, float]] = []
        self._pointer: tuple[float, float] | None = None  # None once the line is finished

    @property
    def metres(self) -> float:
        return float(_GLOBE.line_length(*np.transpose(self._line))) if self._corners else 0.0

    def click(self, at: QPointF) -> None:
        if self._pointer is None:
            self._corners = []
        self._pointer = self._canvas.lonlat_of(at)
        self._corners.append(self._pointer)

    def double_click(self, at: QPointF) -> None:
        self._corners.append(self._canvas.lonlat_of(at))
        self.press(Qt.Key.Key_Return)

    def hover(self, at: QPointF) -> None:
        if self._pointer is not None:
            self._pointer = self._canvas.lonlat_of(at)
            self._canvas.update()

    def takes(self, key: Qt.Key) -> bool:
        keys = Qt.Key.Key_Escape, Qt.Key.Key_Backspace, Qt.Key.Key_Return, Qt.Key.Key_Enter
        return bool(self._corners) and key in keys

    def press(self, key: Qt.Key) -> None:
        if key == Qt.Key.Key_Backspace:
            self._corners.pop()
        elif key == Qt.Key.Key_Escape:
            self._corners = []
        if key != Qt.Key.Key_Backspace or not self._corners:
            self._pointer = None
        self._canvas.update()

    def paint(self, painter: QPainter) -> None:
        canvas, theme, metres = self._canvas, self._canvas.theme, self.metres
        if not self._corners:
            canvas.paint_hint(painter, msg("Click where the line starts."))
            return
        points = list(map(canvas.pixel_of, self._line))
        for colour, width in ((theme.paper, 5), (theme.accent, 2)):
            painter.setPen(pen(colour, width))
            painter.drawPolyline(points)
            painter.setPen(pen(colour, width + 5))
            painter.drawPoints(points)
        length = msg("{km:,.2f} km", metres / 1000) if metres >= 1000 else msg("{m:.0f} m", metres)
        canvas.paint_tag(painter, points[-1], length)
        canvas.paint_hint(painter, msg("In straight lines. Double-click finishes, and Esc clears."))

    @property
    def _line(self) -> list[tuple[float, float]]:
        return self._corners + ([self._pointer] if self._pointer else [])


def tool_for(canvas: MapCanvas, plugin: MapTool) -> Tool:
    return (ClosureTool if plugin.id == "closure-point" else DrawTool)(canvas, plugin)
