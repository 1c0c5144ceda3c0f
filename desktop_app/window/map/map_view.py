"""The map as it is seen: what the session shows, from where, and what is selected on it."""

from dataclasses import replace
from functools import partial
from pathlib import Path

import numpy as np
import shapely
from PySide6.QtCore import QEvent, QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QColor, QFontMetricsF, QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QWidget

from desktop_app.drawing import highlights
from desktop_app.drawing.features.base_map import RoadLayer
from desktop_app.drawing.features.overlay import Overlay
from desktop_app.drawing.features.tiles import Tiles
from desktop_app.drawing.furniture import BUTTONS_PX, paint_furniture
from desktop_app.drawing.labels import plate
from desktop_app.drawing.layers import unserved
from desktop_app.drawing.map_layer import MapLayer
from desktop_app.drawing.painting import AREA_COLOURINGS, HIDDEN_AT_FIRST
from desktop_app.drawing.qt import elided, font
from desktop_app.drawing.scene import Scene
from desktop_app.drawing.signs import sign_pixels
from desktop_app.drawing.theme import LIGHT, Theme
from desktop_app.drawing.viewport import Points, Viewport, boxes_of, to_world
from desktop_app.i18n import tr
from desktop_app.project.identity_cache import IdentityCache
from desktop_app.project.tables import TABLES
from desktop_app.results.tracing import Trace, trace
from desktop_app.window import preferences
from desktop_app.window.map.renderer import Picture, Renderer, Request
from desktop_app.window.state.session import Session
from desktop_app.window.widgets.basics import named, tell
from geo.errors import InputError
from resources.messages import msg, place_name

_EMPTY = msg("Nothing to show yet.\nBring in the city's roads, or a table of places.")
_LOWEST_FIT_PX = 400


class MapView(QWidget):
    """Shows the renderer's latest picture, and paints the selection over it."""

    scene_changed = Signal()

    def __init__(self, session: Session) -> None:
        super().__init__()
        self.setLayoutDirection(Qt.LayoutDirection.LeftToRight)
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)
        self.setMinimumSize(320, 220)
        self.session = session
        self.viewport = Viewport(self.width(), self.height())
        project, layers = session.project, session.registry.all(MapLayer)
        self.scene = Scene(project, project.all_places(), RoadLayer(None), layers=layers)
        self.hidden = HIDDEN_AT_FIRST
        self.opacity: dict[str, float] = {}
        self.theme = LIGHT
        self.trace: Trace | None = None
        self.renderer = Renderer(self)
        self._highlight = highlights.Highlight()
        self._signs = IdentityCache[Points](1)
        self._counts = IdentityCache[list[unserved.Count]](1)
        self._stays_fitted = True  # until the user pans or zooms
        self.renderer.rendered.connect(self.update)
        session.selected.connect(self._follow_selection)
        session.changed.connect(self._follow_session)
        session.opened.connect(self.fit)
        self._follow_session()

    def show_layer(self, layer: str, is_shown: bool) -> None:
        if is_shown and layer in AREA_COLOURINGS:
            self.hidden |= set(AREA_COLOURINGS)
        self.hidden = self.hidden - {layer} if is_shown else self.hidden | {layer}
        self._redraw()

    def reset_layers(self) -> None:
        self.hidden, self.opacity = HIDDEN_AT_FIRST, {}
        self._redraw()

    def set_opacity(self, layer: str, opacity: float) -> None:
        self.opacity = self.opacity | {layer: opacity}
        self._redraw()

    def set_theme(self, theme: Theme) -> None:
        self.theme = theme
        self._redraw()

    def set_tiles(self, path: Path | None) -> None:
        """Shows an MBTiles file. Raises InputError, and changes nothing, if it cannot."""
        tiles = Tiles(Path(path)) if path else None
        if bool(tiles) != bool(self.scene.tiles):
            self.show_layer("base_labels", tiles is None)  # tiles carry names of their own
        self.scene = replace(self.scene, tiles=tiles)
        self.show_layer("tiles", True)

    def use_background(self, path: Path | None) -> None:
        """As `set_tiles`, but it reports a failure itself, and is remembered between runs."""
        try:
            self.set_tiles(path)
        except InputError as error:
            path = None
            tell(self, msg("Background map"), str(error), is_error=True)
        preferences.remember("tiles", str(path or ""))

    def restore_background(self) -> None:
        if name := preferences.recall("tiles"):
            self.use_background(Path(name))

    def fit(self) -> None:
        self.look_at(Viewport(self.width(), self.height()).fitted(self.scene.focus()))
        self._stays_fitted = True

    def go_to(self, geometry: shapely.Geometry, *, mark: bool = False) -> None:
        """Fits a shape. A point is centred, and never from farther away than before.

        A `mark` stays until the selection changes.
        """
        lonlat = shapely.get_coordinates(geometry)
        if not len(lonlat):
            return
        fitted = self.viewport.fitted(lonlat, margin=60)
        if not np.ptp(lonlat, axis=0).any():
            fitted = replace(fitted, scale=max(fitted.scale, self.viewport.scale))
        if mark:
            self._highlight = highlights.Highlight(shapes=[geometry])
        self.look_at(fitted)

    def zoom_into(self, lonlat: Points) -> bool:
        """Comes closer to some places, to tell them apart. False if no zoom would."""
        if len(np.unique(lonlat, axis=0)) < 2:
            return False
        fitted = self.viewport.fitted(lonlat, margin=90)
        closer = fitted.zoomed(
            max(2 * self.viewport.scale / fitted.scale, 1), *self._middle.toTuple()
        )
        if can_part := closer.scale > self.viewport.scale:
            self.look_at(closer)
        return can_part

    def zoom(self, factor: float, at: QPointF | None = None) -> None:
        at = self._middle if at is None else at
        self.look_at(self.viewport.zoomed(factor, at.x(), at.y()))

    def look_at(self, viewport: Viewport) -> None:
        self.viewport, self._stays_fitted = viewport, False
        self._redraw()

    def look_as(self, other: "MapView") -> None:
        """Shows the same layers as another map, from the same spot."""
        self.hidden, self.opacity = other.hidden, other.opacity
        if other._stays_fitted:
            self.fit()
        else:
            self.look_at(replace(other.viewport, width=self.width(), height=self.height()))

    def pixel_of(self, lonlat: tuple[float, float] | np.ndarray) -> QPointF:
        return QPointF(*self.viewport.pixels(to_world(lonlat))[0])

    def lonlat_of(self, at: QPointF) -> tuple[float, float]:
        return self.viewport.lonlat(at.x(), at.y())

    def unserved_pointers(self) -> list[unserved.Count]:
        """The arrows at the map's edge that point to unserved people out of view."""
        if "unserved" in self.hidden or not self.scene.unserved:
            return []
        return unserved.out_of_view(self.scene, self.viewport)

    def unserved_at(self, at: QPointF) -> unserved.Count | None:
        """The count of people unserved that is drawn at a pixel."""
        if "unserved" in self.hidden or not self.scene.unserved:
            return None
        scene, viewport = self.scene, self.viewport
        find = partial(unserved.in_view, scene, viewport, self._sign_pixels)
        return next(
            (c for c in self._counts.get(scene, find, viewport) if c.box.contains(at)), None
        )

    def paint_hint(self, painter: QPainter, text: str) -> None:
        """A tool's advice, above the scale bar."""
        words = elided(tr(text), font(12), self.width() - 24)
        width = QFontMetricsF(font(12)).horizontalAdvance(words) + 16
        box = QRectF((self.width() - width) / 2, self.height() - 56, width, 22)
        plate(painter, box, words, font(12), self.theme)

    def paint_tag(self, painter: QPainter, at: QPointF, text: str) -> None:
        """A tool's reading, above a point and within the map."""
        face = font(13, bold=True)
        box = QRectF(0, 0, QFontMetricsF(face).horizontalAdvance(tr(text)) + 14, 22)
        left = min(max(at.x() - box.width() / 2, 2), self.width() - box.width() - BUTTONS_PX[0])
        box.moveTo(left, at.y() + (-34 if at.y() > 36 else 18))
        painter.fillRect(box.adjusted(1, 1, -1, -1), QColor(self.theme.paper))
        plate(painter, box, tr(text), face, self.theme)

    def event(self, event: QEvent) -> bool:
        if event.type() == QEvent.Type.DevicePixelRatioChange:
            self._redraw()
        return super().event(event)

    def paintEvent(self, event: QPaintEvent) -> None:
        scene, theme = self.scene, self.theme
        with QPainter(self) as painter:
            painter.setLayoutDirection(Qt.LayoutDirection.LayoutDirectionAuto)
            painter.fillRect(self.rect(), QColor(theme.land))
            latest, widest = self.renderer.latest, self.renderer.widest
            # While a sharp picture is on its way, the last ones are shifted and scaled.
            if latest and widest and widest is not latest and not self.renderer.is_idle:
                self._paint_picture(painter, widest)
            if latest:
                self._paint_picture(painter, latest)
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            if scene.project.roads is None and not scene.tiles and not len(scene.focus()):
                painter.setFont(font(17))
                painter.setPen(QColor(theme.faint_ink))
                painter.drawText(self.rect(), Qt.AlignmentFlag.AlignCenter, tr(_EMPTY))
                return
            if self._highlight:
                self._highlight.raise_sites(
                    painter, scene, self.viewport.scale, self._sign_pixels, theme
                )
                self._highlight.paint(painter, self.viewport, self._sign_pixels, theme)
            for count in self.unserved_pointers():
                unserved.paint_pointer(painter, count, self.viewport, theme)
            self._paint_gesture(painter)
            credit = scene.tiles.attribution if scene.tiles and "tiles" not in self.hidden else ""
            paint_furniture(painter, scene.project, self.viewport, theme, credit)

    def resizeEvent(self, event: QResizeEvent) -> None:
        # Under the drawer the map keeps its scale, as the whole city would be a mere blob.
        is_squeezed = event.oldSize().width() == self.width() and self.height() < _LOWEST_FIT_PX
        if self._stays_fitted and not is_squeezed:
            self.fit()
        else:
            self.viewport = replace(self.viewport, width=self.width(), height=self.height())
            self._redraw()

    @property
    def _middle(self) -> QPointF:
        return QRectF(self.rect()).center()

    @property
    def _sign_pixels(self) -> Points:
        scene, viewport = self.scene, self.viewport
        return self._signs.get(scene, lambda: sign_pixels(scene, viewport), viewport)

    def _paint_gesture(self, painter: QPainter) -> None:
        """Whatever the user is drawing, over the map and under its scale bar."""

    def _paint_picture(self, painter: QPainter, picture: Picture) -> None:
        corners = self.viewport.pixels(picture.request.viewport.bounds().reshape(2, 2)).round(3)
        painter.drawImage(QRectF(QPointF(*corners[0]), QPointF(*corners[1])), picture.image)

    def _follow_session(self) -> None:
        session, project, before = self.session, self.session.project, self.scene
        has_new_roads = project.roads is not before.roads.roads
        roads = RoadLayer(project.roads) if has_new_roads else before.roads
        study, overlay = session.study, before.overlay
        if study is None or study.shapes is None:
            overlay = None
        elif overlay is None or overlay.findings is not study.findings:
            overlay = Overlay(study)
            self.hidden -= {"study"}
        shown = project, project.all_places(), roads, session.results, session.view
        self.scene = Scene(*shown, overlay, before.tiles, layers=before.layers)
        if has_new_roads or (project.roads is None and not len(before.focus())):
            self.fit()
        self._mark_selection()
        self._redraw()
        self.scene_changed.emit()

    def _follow_selection(self) -> None:
        if self.scene.project is not self.session.project:
            return  # the session is in the middle of a change, and will say so
        before = self.trace
        self._mark_selection()
        chosen = self._highlight.places[:1]
        if chosen and not self.viewport.sees(boxes_of(self.scene.shapes[chosen])).all():
            self.look_at(self.viewport.centred(self.scene.world[chosen[0]]))
        if self.trace is not before:
            self._redraw()
        self.update()

    def _mark_selection(self) -> None:
        session, scene = self.session, self.scene
        self._highlight, self.trace, name = highlights.Highlight(), None, msg("Map")
        table, rows = session.selected_rows()
        if rows and TABLES[table].has_geometry:
            shapes = np.asarray(session.project.table(table).geometry.array)[rows]
            places = []
            if TABLES[table].is_place:
                places = np.flatnonzero(scene.tables == table)[rows].tolist()
                shapes = scene.landscape.on_land(shapes[shapely.get_dimensions(shapes) > 0])
                title = place_name(scene.keys[places[0]][1], scene.names[places[0]])
                name = msg("Map, with {place} selected", title)
            self._highlight = highlights.Highlight(places, shapes)
        named(self, name)
        if session.results and len(rows) == 1 and (place := session.selected_place()):
            traced = trace(session.results, session.view, place)
            self.trace = traced if traced.flows else None

    def _redraw(self) -> None:
        looks = self.hidden, self.opacity, self.devicePixelRatioF(), self.theme, self.trace
        self.renderer.request(Request(self.scene, self.viewport, *looks))
        self.update()
