"""Two views of a layer or a raster being imported: a map of it, and its columns."""

from collections.abc import Mapping

import numpy as np
import shapely
from PySide6.QtCore import QRectF, Qt, Signal
from PySide6.QtGui import QColor, QImage, QLinearGradient, QPainter, QPaintEvent
from PySide6.QtWidgets import QTreeWidget, QTreeWidgetItem, QWidget

from desktop_app.drawing.strokes import Strokes, blend, faded, pen, quick_pen
from desktop_app.drawing.viewport import Viewport, to_lonlat
from desktop_app.i18n import in_own_order, tr
from desktop_app.project.project import Project
from desktop_app.window.widgets.basics import named
from desktop_app.window.widgets.style import chosen_theme
from desktop_app.workflow.inputs.map_preview import MapPreview
from geo.rasters.raster import Window
from resources.messages import count, msg, number

_KEY_PX, _BAR_PX, _MARGIN_PX = 26, 160, 12
_OPACITIES = (0.15, 0.8)  # so that the least value shows, and the streets through the greatest
_TOP_PERCENTILE = 99.5  # a few crowded cells would leave all others pale
_VALUE = Qt.ItemDataRole.UserRole


class FileMap(QWidget):
    """The file's cells or shapes, under the outlines of the city."""

    def __init__(self, project: Project) -> None:
        super().__init__()
        named(self, msg("The file on the map of the city")).setMinimumSize(300, 220)
        self._extent = project.extent()
        self._areas = Strokes(project.table("areas").geometry.to_numpy())
        self._boundary = Strokes(np.array([project.boundary]))
        self._roads = Strokes([] if project.roads is None else project.roads.geometry.to_numpy())
        self.show_file(MapPreview())

    def show_file(self, seen: MapPreview, above: float = 0) -> None:
        """Cells that are not `above` stay blank."""
        self._seen, self._above = seen, above
        self._kept = Strokes(seen.shapes[seen.is_kept])
        self._left_out = Strokes(seen.shapes[~seen.is_kept])
        self._picture = QImage()
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        ratio = self.devicePixelRatioF()
        if self._picture.size() != self.size() * ratio:
            self._picture = QImage(self.size() * ratio, QImage.Format.Format_RGB32)
            self._picture.setDevicePixelRatio(ratio)
            with QPainter(self._picture) as painter:
                self._paint(painter)
        with QPainter(self) as painter:
            painter.drawImage(0, 0, self._picture)

    def _paint(self, painter: QPainter) -> None:
        theme, seen = chosen_theme(), self._seen
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setFont(self.font())
        painter.fillRect(self.rect(), QColor(theme.land))
        view = Viewport(self.width(), self.height() - _KEY_PX).fitted(self._corners(), _MARGIN_PX)
        span = self._paint_cells(painter, view, seen.cells) if seen.cells else None
        self._roads.stroke(painter, view, quick_pen(painter, faded(theme.faint_ink, 0.35), 0.5))
        for shapes, colour in ((self._left_out, theme.main_road), (self._kept, theme.accent)):
            shapes.fill(painter, view, faded(colour, 0.35))
            shapes.stroke(painter, view, quick_pen(painter, colour, 1))
        self._areas.stroke(painter, view, quick_pen(painter, faded(theme.ink, 0.4), 1))
        self._boundary.stroke(painter, view, pen(theme.alarm, 1.5))
        key = QRectF(0, view.height, self.width(), _KEY_PX)
        painter.fillRect(key, QColor(theme.paper))
        self._paint_key(painter, key.adjusted(8, 0, -8, 0), span)
        painter.setPen(QColor(theme.track))
        painter.drawRect(QRectF(self.rect()).adjusted(0.5, 0.5, -0.5, -0.5))

    def _corners(self) -> np.ndarray:
        """The city and, where the file's shapes miss it, those too."""
        seen = self._seen
        boxes = [] if self._extent is None else [np.array(self._extent)]
        if seen.cells and not boxes:
            boxes.append(np.array(seen.cells.place.bounds))
        if self._kept:
            own = shapely.total_bounds(seen.shapes[seen.is_kept])
            if not boxes or not shapely.box(*own).intersects(shapely.box(*boxes[0])):
                boxes.append(own)
        return np.reshape(boxes, (-1, 2))

    def _paint_cells(
        self, painter: QPainter, view: Viewport, cells: Window
    ) -> tuple[float, float] | None:
        """Gives the values at the two ends of the colours."""
        width, height = int(view.width), int(view.height)
        pixels = np.indices((height, width))[::-1].reshape(2, -1).T + 0.5
        values = cells.at(to_lonlat(view.world(0, 0) + pixels / view.scale))
        if not (is_shown := values > self._above).any():
            return None
        shown = values[is_shown].astype(float)
        low, high = shown.min(), np.percentile(shown, _TOP_PERCENTILE)
        share = ((shown - low) / (high - low)).clip(0, 1) if high > low else 1
        colours = np.zeros((len(values), 4), np.uint8)
        colours[:, :3] = QColor(chosen_theme().accent).toTuple()[:3]  # type: ignore[index]
        colours[is_shown, 3] = 255 * np.interp(share, (0, 1), _OPACITIES)
        image = QImage(colours.data, width, height, QImage.Format.Format_RGBA8888)
        painter.drawImage(0, 0, image)
        return float(low), float(high)

    def _paint_key(self, painter: QPainter, room: QRectF, span: tuple[float, float] | None) -> None:
        theme, seen = chosen_theme(), self._seen
        painter.setPen(QColor(theme.ink))
        painter.setLayoutDirection(Qt.LayoutDirection.LeftToRight)
        middle, right = Qt.AlignmentFlag.AlignVCenter, Qt.AlignmentFlag.AlignRight
        if len(seen.shapes):
            text = msg(
                "In blue: {n:,} of {rows}", seen.is_kept.sum(), count(len(seen.shapes), "row")
            )
            painter.drawText(room, middle, tr(text))
        if span:
            low, high = map(number, span)
            painter.drawText(room, middle, low)
            left = room.left() + painter.fontMetrics().horizontalAdvance(low) + 6
            bar = QRectF(left, room.center().y() - 5, _BAR_PX, 10)
            ramp = QLinearGradient(bar.topLeft(), bar.topRight())
            ramp.setStops(list(enumerate(blend(theme.land, theme.accent, o) for o in _OPACITIES)))
            painter.fillRect(bar, ramp)
            beyond = room.adjusted(bar.right() - room.left() + 6, 0, 0, 0)
            painter.drawText(beyond, middle, tr(msg("{value} or more in a cell", high)))
        if self._boundary:
            painter.setPen(QColor(theme.alarm))
            painter.drawText(room, middle | right, "— " + tr(msg("Boundary")))


class ColumnList(QTreeWidget):
    """A layer's columns, each with its commonest values."""

    picked = Signal(str, str)  # a column, and one of its values

    def __init__(self) -> None:
        super().__init__()
        named(self, msg("Columns"))
        self.setHeaderLabels([tr(msg("Click a value to keep its rows")), tr(msg("Rows"))])
        self.header().setStretchLastSection(False)
        self.header().setSectionResizeMode(0, self.header().ResizeMode.Stretch)
        self.header().setSectionResizeMode(1, self.header().ResizeMode.ResizeToContents)
        self._values: Mapping[str, Mapping[str, int]] = {}
        self.itemClicked.connect(self._pick)
        self.itemActivated.connect(self._pick)
        self.hide()

    def show_values(self, values: Mapping[str, Mapping[str, int]]) -> None:
        self.setVisible(bool(values))
        if values == self._values:
            return
        self._values = values
        self.clear()
        for name, counts in values.items():
            column = QTreeWidgetItem(self, [in_own_order(name)])
            for value, rows in counts.items():
                item = QTreeWidgetItem(
                    column, [in_own_order(value) or tr(msg("empty")), f"{rows:,}"]
                )
                item.setData(0, _VALUE, [name, value])
            column.setExpanded(1 < len(counts) <= 6)

    def _pick(self, item: QTreeWidgetItem) -> None:
        if pair := item.data(0, _VALUE):
            self.picked.emit(*pair)
