"""The interactive map. It pans and zooms, and hands other gestures to a tool."""

from functools import partial

import numpy as np
import shapely
from PySide6.QtCore import QEvent, QPointF, Qt, Signal
from PySide6.QtGui import (
    QContextMenuEvent,
    QKeyEvent,
    QMouseEvent,
    QPainter,
    QResizeEvent,
    QWheelEvent,
)
from PySide6.QtWidgets import QApplication, QMenu

from desktop_app.drawing import highlights
from desktop_app.drawing.furniture import BUTTONS_PX
from desktop_app.drawing.signs import shown_places
from desktop_app.drawing.theme import Theme
from desktop_app.i18n import tr
from desktop_app.window.map.buttons import MapButtons
from desktop_app.window.map.map_view import MapView
from desktop_app.window.state.session import RowKey, Session
from resources.messages import msg

_REACH_PX, _BUTTONS_TOP_PX = 12, 46
_PAN_KEYS = {
    Qt.Key.Key_Left: (1, 0),
    Qt.Key.Key_Right: (-1, 0),
    Qt.Key.Key_Up: (0, 1),
    Qt.Key.Key_Down: (0, -1),
}
_PAN_PX, _FINE_PAN_PX = 80, 8
_ZOOM_KEYS = {Qt.Key.Key_Plus: 1.5, Qt.Key.Key_Equal: 1.5, Qt.Key.Key_Minus: 1 / 1.5}
_STEP_KEYS = {Qt.Key.Key_PageDown: 1, Qt.Key.Key_PageUp: -1}
_KEYS_HELP = msg(
    "Arrow keys move the map, plus and minus zoom, and Home shows the whole city. Page Down and "
    "Page Up select the places in view in turn. Space clicks the middle of the map."
)


class Tool:
    """What the left button does. This base does nothing, which leaves dragging to pan."""

    cursor = Qt.CursorShape.ArrowCursor

    def grab(self, at: QPointF) -> bool:
        """Whether a drag from here is the tool's own."""
        return False

    def drop(self, at: QPointF) -> None: ...

    def click(self, at: QPointF) -> None: ...

    def double_click(self, at: QPointF) -> None: ...

    def hover(self, at: QPointF) -> None: ...

    def takes(self, key: Qt.Key) -> bool:
        """Whether the key is the tool's just now, ahead of any shortcut."""
        return False

    def press(self, key: Qt.Key) -> None: ...

    def fill_menu(self, menu: QMenu, at: QPointF) -> None: ...

    def paint(self, painter: QPainter) -> None: ...


class MapCanvas(MapView):
    """A `MapView` that answers the mouse and the keyboard."""

    pointer_moved = Signal(float, float)  # longitude and latitude

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.setAccessibleDescription(tr(_KEYS_HELP))
        self.setMouseTracking(True)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.tool = Tool()
        self.modifiers = Qt.KeyboardModifier.NoModifier  # held at the latest click
        self._pressed_at: QPointF | None = None
        self._is_dragging = self._tool_has_drag = self._shows_middle = False
        self.buttons = MapButtons(self, self.theme)
        self.buttons.add("zoom_in", msg("Zoom in"), partial(self.zoom, 2))
        self.buttons.add("zoom_out", msg("Zoom out"), partial(self.zoom, 0.5))
        self.buttons.add("fit", msg("Show the whole city"), self.fit)
        self.buttons.add("shade", msg("Shade areas by"), self._offer_shadings)

    def set_theme(self, theme: Theme) -> None:
        super().set_theme(theme)
        self.buttons.set_theme(theme)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self.buttons.move(self.width() - BUTTONS_PX[0] + 2, _BUTTONS_TOP_PX)

    def use_tool(self, tool: Tool) -> None:
        self.tool, self._pressed_at = tool, None
        self.setCursor(tool.cursor)
        self.setToolTip("")
        self.update()

    def places_at(self, at: QPointF) -> list[int]:
        """Among the scene's places, those that the sign under the pointer stands for.

        That is the nearest site's within reach or, failing that, the nearest area's dot.
        """
        scene = self.scene
        leaders = scene.crowding.at(self.viewport.scale).leaders.copy()
        # The selected and the traced are drawn singly.
        traced = self.trace.places & scene.index.keys() if self.trace else ()
        singly = [*self._highlight.places[:1], *(scene.index[key] for key in traced)]
        leaders[singly] = singly
        distance = np.hypot(*(self._sign_pixels - (at.x(), at.y())).T)
        is_near = (distance <= _REACH_PX) & shown_places(scene, self.hidden)
        is_near &= leaders == np.arange(len(leaders))
        is_near &= scene.is_site | ~scene.is_outlined  # an outlined area is taken by its inside
        if not is_near.any():
            return []
        # An open site is drawn over the others, and so is the one that is hit.
        distance -= (scene.states == "open") * _REACH_PX / 2
        hit = min(
            np.flatnonzero(is_near).tolist(), key=lambda n: (not scene.is_site[n], distance[n])
        )
        return [hit] if hit in singly else np.flatnonzero(leaders == hit).tolist()

    def event(self, event: QEvent) -> bool:
        if event.type() == QEvent.Type.ShortcutOverride:
            assert isinstance(event, QKeyEvent)
            if self.tool.takes(Qt.Key(event.key())):
                event.accept()
                return True
        return super().event(event)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if event.button() == Qt.MouseButton.RightButton:
            return
        self._pressed_at, self._is_dragging, self._shows_middle = event.position(), False, False
        is_left = event.button() == Qt.MouseButton.LeftButton
        self._tool_has_drag = is_left and self.tool.grab(event.position())

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        at = event.position()
        self.pointer_moved.emit(*self.lonlat_of(at))
        if self._pressed_at is not None:
            step = at - self._pressed_at
            self._is_dragging |= step.manhattanLength() >= QApplication.startDragDistance()
            if not self._is_dragging:
                return
            if not self._tool_has_drag:
                self._pressed_at = at
                self.look_at(self.viewport.panned(step.x(), step.y()))
                return
        self.tool.hover(at)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        was_pressed, self._pressed_at = self._pressed_at is not None, None
        if not was_pressed or event.button() != Qt.MouseButton.LeftButton:
            return
        at, self.modifiers = event.position(), event.modifiers()
        if self._is_dragging:
            if self._tool_has_drag:
                self.tool.drop(at)
        elif hit := [count for count in self.unserved_pointers() if count.box.contains(at)]:
            self.go_to(shapely.multipoints(hit[0].lonlat))
        else:
            self.tool.click(at)
        self.update()

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        if event.button() == Qt.MouseButton.LeftButton:
            self.tool.double_click(event.position())

    def wheelEvent(self, event: QWheelEvent) -> None:
        self.zoom(1.3 ** (event.angleDelta().y() / 120), event.position())

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        at = QPointF(event.pos())
        if event.reason() == QContextMenuEvent.Reason.Keyboard:
            chosen = self._highlight.places
            at = QPointF(*self._sign_pixels[chosen[0]]) if chosen else self._middle
        menu = self._new_menu()
        self.tool.fill_menu(menu, at)
        menu.addSeparator()
        lon, lat = self.lonlat_of(at)
        copy = partial(QApplication.clipboard().setText, f"{lat:.6f}, {lon:.6f}")
        menu.addAction(tr(msg("Copy latitude and longitude")), copy)
        menu.addAction(tr(msg("Show the whole city")), self.fit)
        menu.popup(self.mapToGlobal(at.toPoint()))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key, self.modifiers = Qt.Key(event.key()), event.modifiers()
        if self.tool.takes(key):
            self.tool.press(key)
        elif way := _PAN_KEYS.get(key):
            is_fine = self.modifiers & Qt.KeyboardModifier.ShiftModifier
            self._shows_middle = True
            pixels = np.multiply(way, _FINE_PAN_PX if is_fine else _PAN_PX)
            self.look_at(self.viewport.panned(*pixels))
            self.tool.hover(self._middle)
        elif factor := _ZOOM_KEYS.get(key):
            self.zoom(factor)
        elif step := _STEP_KEYS.get(key):
            self._select_next(step)
        elif key == Qt.Key.Key_Home:
            self.fit()
        elif key == Qt.Key.Key_Space:
            self._shows_middle = True
            self.tool.click(self._middle)
        else:
            super().keyPressEvent(event)
        self.update()

    def _offer_shadings(self) -> None:
        labels = {switch: each.label for switch, each in self.scene.shadings.items()}
        if self.scene.results:
            labels["catchments"] = msg("Catchments")
        button = self.buttons.named["shade"]
        menu = self._new_menu()
        for switch, label in labels.items():
            is_shown = switch not in self.hidden
            action = menu.addAction(tr(label), partial(self.show_layer, switch, not is_shown))
            action.setCheckable(True)
            action.setChecked(is_shown)
        if not labels:
            hint = msg("Say who is hurt, or choose a scenario, to shade the areas.")
            menu.addAction(tr(hint)).setEnabled(False)
        menu.popup(button.mapToGlobal(button.rect().bottomLeft()))

    def _new_menu(self) -> QMenu:
        menu = QMenu(self)
        menu.setLayoutDirection(QApplication.layoutDirection())
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        return menu

    def _paint_gesture(self, painter: QPainter) -> None:
        self.tool.paint(painter)
        if self._shows_middle and self.hasFocus():
            highlights.crosshair(painter, self._middle, self.theme)

    def row_of(self, index: int) -> RowKey:
        tables = self.scene.tables
        return str(tables[index]), int((tables[:index] == tables[index]).sum())

    def _select_next(self, step: int) -> None:
        """Open sites, then the other sites, then areas."""
        scene = self.scene
        seen = self.viewport.holds(self._sign_pixels) & shown_places(scene, self.hidden)
        turns = sorted(
            np.flatnonzero(seen).tolist(),
            key=lambda n: (scene.states[n] != "open", not scene.is_site[n]),
        )
        if turns:
            now = [turns.index(n) for n in self._highlight.places[:1] if n in turns]
            turn = now[0] + step if now else min(step, 0)
            self.session.select(self.row_of(turns[turn % len(turns)]))
