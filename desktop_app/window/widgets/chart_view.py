"""A study's charts on screen, as many abreast as fit."""

from PySide6.QtCore import QRectF, Qt, Signal
from PySide6.QtGui import QColor, QKeyEvent, QMouseEvent, QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QScrollArea, QWidget

from desktop_app.drawing.charts import natural_height, paint_chart, point_at
from desktop_app.project.chart import Chart
from desktop_app.window.widgets.basics import named
from desktop_app.window.widgets.style import chosen_theme

_PAD = 6
_STEPS = {Qt.Key.Key_Left: -1, Qt.Key.Key_Right: 1}


class ChartView(QWidget):
    """One chart. Where its points stand for plans, a click or an arrow key chooses one."""

    plan_chosen = Signal(object)  # the plan's name

    def __init__(self, chart: Chart, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self.chart = chart
        self._chosen: int | None = None
        named(self, chart.title)
        if chart.plans:
            self.setMouseTracking(True)
            self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)

    @property
    def box(self) -> QRectF:
        return QRectF(self.rect()).adjusted(_PAD, 2, -_PAD, -4)

    def ring(self, plan: str) -> None:
        """Draws a ring round a plan's point."""
        self._chosen = self.chart.plans.index(plan) if plan in self.chart.plans else None
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        theme = chosen_theme()
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), QColor(theme.paper))
            paint_chart(painter, self.box, self.chart, theme, self._chosen)

    def _point(self, event: QMouseEvent) -> int | None:
        return point_at(self.box, self.chart, event.position()) if self.chart.plans else None

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        shape, is_off = Qt.CursorShape, self._point(event) is None
        self.setCursor(shape.ArrowCursor if is_off else shape.PointingHandCursor)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        index = self._point(event)
        if event.button() == Qt.MouseButton.LeftButton and index is not None:
            self.plan_chosen.emit(self.chart.plans[index])

    def keyPressEvent(self, event: QKeyEvent) -> None:
        step = _STEPS.get(Qt.Key(event.key()))
        if step is None or not self.chart.plans:
            super().keyPressEvent(event)
            return
        index = 0 if self._chosen is None else (self._chosen + step) % len(self.chart.plans)
        self.plan_chosen.emit(self.chart.plans[index])


class ChartBoard(QScrollArea):
    """Several charts, in rows that wrap as the width changes."""

    def __init__(self, charts: tuple[Chart, ...]) -> None:
        super().__init__()
        self.setFrameShape(QScrollArea.Shape.NoFrame)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self._board = QWidget()
        self.views = [ChartView(chart, self._board) for chart in charts]
        self.setWidget(self._board)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        width, height = self.viewport().width(), self.viewport().height()
        rows: list[list[ChartView]] = []
        for view in self.views:
            if rows and sum(map(_least_width, [*rows[-1], view])) <= width:
                rows[-1].append(view)
            else:
                rows.append([view])
        top = 0
        for row in rows:
            tall = max(height // len(rows), *(_least_height(view.chart, height) for view in row))
            left, scale = 0, width / sum(map(_least_width, row))
            for view in row:
                view.setGeometry(left, top, round(scale * _least_width(view)), tall)
                left += view.width()
            top += tall
        self._board.resize(width, top)


def _least_width(view: ChartView) -> int:
    return 440 if view.chart.kind == "bars" else 260


def _least_height(chart: Chart, room: int) -> int:
    """A low drawer still shows one whole chart, as long as that stays legible."""
    natural = natural_height(chart) + 6
    return max(min(natural, room), round(0.72 * natural))
