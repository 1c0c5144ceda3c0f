"""What the pointer does on the map: select and move, or draw for a map tool."""

from functools import partial

import numpy as np
import shapely
from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QPainter
from PySide6.QtWidgets import QMenu

from desktop_app.drawing import symbols
from desktop_app.drawing.strokes import pen
from desktop_app.i18n import tr
from desktop_app.plugins.kinds import MapTool
from desktop_app.project.edits import change_row
from desktop_app.project.identity_cache import IdentityCache
from desktop_app.project.tables import TABLES
from desktop_app.window.map.canvas import MapCanvas, Tool
from desktop_app.window.map.corners import Corners
from desktop_app.window.state.session import LOCKS, RowKey
from desktop_app.window.widgets.basics import tell, tooltip
from geo.errors import InputError
from geo.shapes import merged_polygons
from resources.messages import PEOPLE, count, msg, place_name, quantity

_CLOSURE_REACH_PX = 7
_SAME_CORNER_PX = 4
_ADDING = Qt.KeyboardModifier.ControlModifier | Qt.KeyboardModifier.ShiftModifier
_ENTER = (Qt.Key.Key_Return, Qt.Key.Key_Enter)


class SelectTool(Tool):
    """Selects what is clicked, and moves a site that is dragged."""

    def __init__(self, canvas: MapCanvas) -> None:
        self._canvas, self._session = canvas, canvas.session
        self._held: RowKey | None = None
        self._pointer: QPointF | None = None

    def grab(self, at: QPointF) -> bool:
        canvas = self._canvas
        found = [] if canvas.unserved_at(at) else canvas.places_at(at)
        is_one_site = len(found) == 1 and canvas.scene.is_site[found[0]]
        self._held = canvas.row_of(found[0]) if is_one_site else None
        return self._held is not None

    def hover(self, at: QPointF) -> None:
        if self._held:
            self._pointer = at
            self._canvas.update()
            return
        text = self._explanation(at)
        self._canvas.setCursor(Qt.CursorShape.PointingHandCursor if text else self.cursor)
        self._canvas.setToolTip(tooltip(text))

    def drop(self, at: QPointF) -> None:
        held, self._held, self._pointer = self._held, None, None
        if held:
            moved = {"geometry": shapely.Point(self._canvas.lonlat_of(at))}
            project = change_row(self._session.project, *held, moved)
            self._session.edit(project, msg("move {site}", TABLES[held[0]].singular))
            self._session.select(held)

    def click(self, at: QPointF) -> None:
        self._held, canvas = None, self._canvas
        badge = canvas.unserved_at(at)
        if canvas.zoom_into(badge.lonlat if badge else canvas.scene.lonlat[canvas.places_at(at)]):
            return
        found = self._row_at(at)
        table, rows = self._session.selected_rows()
        if found and found[0] == table and self._canvas.modifiers & _ADDING:
            rows = [row for row in rows if row != found[1]] + [found[1]] * (found[1] not in rows)
            self._session.select((table, rows[0]) if rows else None, rows[1:])
        else:
            self._session.select(found)

    def takes(self, key: Qt.Key) -> bool:
        return key == Qt.Key.Key_Escape and bool(self._held or self._session.selection)

    def press(self, key: Qt.Key) -> None:
        if self._held:
            self._held = self._pointer = None
        else:
            self._session.select(None)

    def fill_menu(self, menu: QMenu, at: QPointF) -> None:
        session, found = self._session, self._row_at(at)
        if found is None or len(self._canvas.places_at(at)) > 1:
            return
        table, rows = session.selected_rows()
        if found[0] != table or found[1] not in rows:
            session.select(found)
            table, rows = found[0], [found[1]]
        singular = TABLES[table].singular
        if TABLES[table].role == "site":
            for status, (command, _) in LOCKS.items():
                action = menu.addAction(tr(command))
                action.triggered.connect(lambda _, s=status: session.lock_selected(s))
                action.setCheckable(True)
                action.setChecked(status == session.selected_status())
            menu.addSeparator()
        delete = msg("Delete this {place}", singular)
        if len(rows) > 1:
            delete = msg("Delete {places}", count(len(rows), singular))
        menu.addAction(tr(delete), session.delete_selected)

    def paint(self, painter: QPainter) -> None:
        if self._held and self._pointer is not None:
            symbols.site(painter, self._pointer, self._held[0], "candidate", self._canvas.theme)

    def _row_at(self, at: QPointF) -> RowKey | None:
        """A closed zone is taken by its edge or its sign, so that areas under it can be clicked."""
        canvas, closures = self._canvas, self._canvas.scene.closures
        if badge := canvas.unserved_at(at):
            return next((canvas.row_of(n) for n in badge.rows if n >= 0), None)
        if places := canvas.places_at(at):
            return canvas.row_of(places[0])
        here = shapely.Point(canvas.lonlat_of(at))
        reach = here.distance(shapely.Point(canvas.lonlat_of(at + QPointF(_CLOSURE_REACH_PX, 0))))
        shapes = closures.shapes[: 0 if "closures" in canvas.hidden else None]
        edges = np.where(shapely.get_dimensions(shapes) == 2, shapely.boundary(shapes), shapes)
        gaps = shapely.distance([edges, shapely.point_on_surface(shapes)], here).min(axis=0)
        if (gaps <= reach).any():
            return "closures", int(closures.rows[gaps.argmin()])
        outlines = canvas.scene.outlines[~canvas.scene.is_site]
        areas = np.flatnonzero(shapely.intersects(outlines, here))
        if areas.size and "areas" not in canvas.hidden:
            return "areas", int(areas[0])
        zones = closures.rows[shapely.intersects(shapes, here).nonzero()[0]]
        return ("closures", int(zones[0])) if zones.size else None

    def _explanation(self, at: QPointF) -> str:
        """Of the sign under the pointer."""
        canvas, scene = self._canvas, self._canvas.scene
        for pointer in canvas.unserved_pointers():
            if pointer.box.contains(at):
                people = quantity(pointer.people, PEOPLE)
                return msg("Unserved beyond this edge: {people}. Click to see where.", people)
        if badge := canvas.unserved_at(at):
            people, first = quantity(badge.people, PEOPLE), badge.rows[0]
            where: str = count(len(badge.rows), "location")
            if len(badge.rows) == 1 and first >= 0:
                where = place_name(scene.keys[first][1], scene.names[first])
            return msg("Unserved at {where}: {people}. Click for more.", where, people)
        if not (places := canvas.places_at(at)):
            return ""
        table, id = scene.keys[places[0]]
        if len(places) > 1:
            return msg("{sites}. Click to zoom in.", count(len(places), TABLES[table].singular))
        name = place_name(id, scene.names[places[0]])
        return msg("{kind:capital}: {place}", TABLES[table].singular, name)


class DrawTool(Tool):
    """Draws the shape that a `MapTool` plugin asks for.

    A click makes a point. Lines and polygons take a click a corner, and end with Enter or a double
    click. The boundary's tool also moves the corners of the boundary that is there.
    """

    cursor = Qt.CursorShape.CrossCursor

    def __init__(self, canvas: MapCanvas, plugin: MapTool) -> None:
        self._canvas, self._session, self._plugin = canvas, canvas.session, plugin
        self._corners: list[tuple[float, float]] = []
        self._pointer = QPointF()
        self._kept = IdentityCache[Corners](1)
        self._held: int | None = None  # a handle of the boundary

    def grab(self, at: QPointF) -> bool:
        handles, self._pointer = self._handles, at
        self._held = handles.at(self._canvas.viewport, at) if handles else None
        return self._held is not None

    def drop(self, at: QPointF) -> None:
        held, self._held = self._held, None
        if held is not None and self._handles:
            self._apply(self._handles.moved(held, self._canvas.lonlat_of(at)), msg("move a corner"))

    def click(self, at: QPointF) -> None:
        was_held, self._held, self._pointer = self._held is not None, None, at
        if self._plugin.draws == "point":
            self._apply(shapely.Point(self._canvas.lonlat_of(at)))
        elif not was_held:
            self._add_corner(at)

    def double_click(self, at: QPointF) -> None:
        if self._corners:
            self._add_corner(at)
            self._finish()

    def takes(self, key: Qt.Key) -> bool:
        if self._held is not None:
            return key == Qt.Key.Key_Escape
        return bool(self._corners) and key in (Qt.Key.Key_Escape, Qt.Key.Key_Backspace, *_ENTER)

    def press(self, key: Qt.Key) -> None:
        if key in _ENTER:
            self._finish()
        elif key == Qt.Key.Key_Backspace:
            self._corners.pop()
        else:
            self._corners, self._held = [], None
        self._canvas.update()

    def fill_menu(self, menu: QMenu, at: QPointF) -> None:
        if self._corners:
            menu.addAction(tr(msg("Finish the shape")), self._finish).setEnabled(self._can_finish)
            menu.addAction(tr(msg("Cancel the shape")), partial(self.press, Qt.Key.Key_Escape))
        elif handles := self._handles:
            handle = handles.at(self._canvas.viewport, at)
            if handle is not None and handles.can_remove(handle):
                remove = partial(self._apply, handles.without(handle), msg("remove a corner"))
                menu.addAction(tr(msg("Remove this corner")), remove)

    def hover(self, at: QPointF) -> None:
        self._pointer = at
        if self._corners or self._held is not None:
            self._canvas.update()

    def paint(self, painter: QPainter) -> None:
        canvas, theme = self._canvas, self._canvas.theme
        if handles := self._handles:
            handles.paint(painter, canvas.viewport, theme)
        painter.setPen(pen(theme.accent, 2))
        if handles and self._held is not None:
            before, after = map(canvas.pixel_of, handles.neighbours(self._held))
            painter.drawPolyline([before, self._pointer, after])
        if self._corners:
            points = [*map(canvas.pixel_of, self._corners), self._pointer]
            painter.drawPolyline(points + points[:1] * (self._plugin.draws == "polygon"))
            painter.setPen(pen(theme.accent, 7))
            painter.drawPoints(points[:-1])
        if hint := self._hint:
            canvas.paint_hint(painter, hint)

    @property
    def _hint(self) -> str:
        if self._can_finish:
            return msg("Enter finishes. Backspace takes back a corner. Esc cancels.")
        if self._corners:
            return msg("Click the next corner. Esc cancels.")
        if not self._handles:
            return ""
        if self._handles.is_crowded(self._canvas.viewport):
            return msg("Zoom in to move corners, or click to start a new boundary.")
        return msg("Drag a corner, or click elsewhere to start a new boundary.")

    @property
    def _handles(self) -> Corners | None:
        boundary = self._session.project.boundary
        if self._plugin.id != "boundary" or boundary is None or self._corners:
            return None
        return self._kept.get(boundary, partial(Corners, boundary))

    @property
    def _can_finish(self) -> bool:
        return len(self._corners) >= (2 if self._plugin.draws == "line" else 3)

    def _add_corner(self, at: QPointF) -> None:
        last = map(self._canvas.pixel_of, self._corners[-1:])
        if all((at - corner).manhattanLength() > _SAME_CORNER_PX for corner in last):
            self._corners.append(self._canvas.lonlat_of(at))

    def _finish(self) -> None:
        if self._can_finish and self._plugin.draws == "line":
            self._apply(shapely.LineString(self._corners))
        elif self._can_finish:
            self._apply(merged_polygons([shapely.Polygon(self._corners)]))

    def _apply(self, shape: shapely.Geometry, description: str = "") -> None:
        self._corners = []
        self._canvas.update()
        try:
            if shape.is_empty:
                raise InputError("These corners lie on one line, and enclose nothing.")
            project = self._plugin.apply(self._session.project, shape)
        except InputError as error:
            tell(self._canvas, self._plugin.label, str(error), is_error=True)
            return
        self._session.edit(project, description or msg("add {shape}", self._plugin.label.lower()))
        if table := self._plugin.table:
            self._canvas.show_layer(table, True)  # or what was just drawn would vanish
            self._session.select((table, len(project.table(table)) - 1))
