"""Painting a chart, on a screen or a page alike."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFontMetricsF, QPainter, QPen

from desktop_app.drawing.labels import Labeller
from desktop_app.drawing.qt import elided, font
from desktop_app.drawing.strokes import adapted, pen
from desktop_app.drawing.theme import LIGHT, Theme
from desktop_app.i18n import is_right_to_left, tr
from desktop_app.project.chart import Chart, round_edges
from resources.messages import number

TEXT_SIZE = 11
LINE = 16  # the height of a line of text
TITLE = 22
_LEVEL = 0.3  # lines that vary by more than this share of their height are drawn from zero


@dataclass(frozen=True)
class Scale:
    ticks: tuple[float, ...]
    low: float
    high: float

    def share(self, value: float) -> float:
        return (value - self.low) / (self.high - self.low)

    def text(self, value: float) -> str:
        if abs(value) >= 1e6 and all(tick % 1e4 == 0 for tick in self.ticks):
            return f"{value / 1e6:,g} M"
        return f"{value + 0.0:,.10g}"


def _scale(values: Sequence[float], steps: int, margin: float = 0) -> Scale:
    is_whole = all(value == round(value) for value in values)
    ticks = round_edges(values or [0], min(max(steps, 2), 8), whole=is_whole).tolist()
    room = margin * (ticks[-1] - ticks[0])
    return Scale(tuple(ticks), ticks[0] - room, ticks[-1] + room)


def text_width(text: str) -> float:
    return QFontMetricsF(font(TEXT_SIZE)).horizontalAdvance(tr(text))


def _key_spots(chart: Chart, width: float) -> list[QPointF]:
    """Where each series' name starts, in lines that fit the width."""
    spots, x, y = [], 0.0, 0
    for series in chart.series if len(chart.series) > 1 else ():
        own = text_width(series.name) + 30
        if x and x + own > width + 10:
            x, y = 0, y + LINE - 3
        spots.append(QPointF(x, y))
        x += own
    return spots


class Axes:
    def __init__(self, rect: QRectF, chart: Chart) -> None:
        values = [value for series in chart.series for value in series.values if value is not None]
        has_key = len(chart.series) > 1 or bool(chart.marks)
        top, bottom = TITLE + (LINE if has_key else 6), 2 * LINE + 4
        self.key = _key_spots(chart, rect.width())
        top += int(self.key[-1].y()) if self.key else 0
        up = round((rect.height() - top - bottom) / 36)
        if chart.kind == "bars":
            self.y = Scale((), len(chart.labels) - 0.5, -0.5)
            left = min(max(map(text_width, chart.labels)) + 10, 0.5 * rect.width())
            right = 8 + max((text_width(f"{value:,.1f}") for value in values), default=0)
            along, margin = [0, *values], 0.0
        else:
            is_level = bool(values) and np.ptp(values) < _LEVEL * max(map(abs, values))
            is_free = chart.kind == "points" or (chart.kind == "lines" and is_level)
            margin = 0 if chart.kind in ("histogram", "parity", "curves") else 0.04
            self.y = _scale(values if is_free else [0, *values], up, margin * is_free)
            left = LINE + 10 + max(text_width(self.y.text(tick)) for tick in self.y.ticks)
            along, right = list(chart.x), 8 + text_width(f"{max(chart.x):,.0f}") / 2
            along += [0] * (chart.kind == "parity")
        self.plot = rect.adjusted(left, top, -right, -bottom)
        widest = text_width(f"{max(map(abs, along)):,.1f}")
        self.x = _scale(along, int(self.plot.width() / (widest + 22)), margin)

    def at(self, x: float, y: float) -> QPointF:
        plot = self.plot
        return QPointF(
            plot.left() + self.x.share(x) * plot.width(),
            plot.bottom() - self.y.share(y) * plot.height(),
        )


_Align = Qt.AlignmentFlag
_LEFT = _Align.AlignLeft | _Align.AlignAbsolute | _Align.AlignVCenter
_RIGHT = _Align.AlignRight | _Align.AlignAbsolute | _Align.AlignVCenter
_THICKEST_BAR = 26
_CLICK_REACH = 14
# After the theme's accent: from Okabe and Ito's set, which holds in any colour vision.
_FURTHER_COLOURS = ("#d55e00", "#009e73", "#cc79a7")


def paint_chart(
    painter: QPainter, rect: QRectF, chart: Chart, theme: Theme = LIGHT, chosen: int | None = None
) -> None:
    """Paints a chart in the current language. `chosen` is a point to ring."""
    painter.save()
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    drawing = _Drawing(painter, rect, chart, theme)
    drawing.frame()
    match chart.kind:
        case "bars":
            drawing.bars()
        case "histogram":
            drawing.histogram()
        case "curves":
            drawing.curves()
        case _:
            drawing.points(chosen)
    drawing.key()
    painter.restore()


def point_at(rect: QRectF, chart: Chart, position: QPointF) -> int | None:
    """The point that a click there means."""
    axes, values = Axes(rect, chart), chart.series[0].values
    distances = {
        index: QLineF(axes.at(x, y), position).length()
        for index, (x, y) in enumerate(zip(chart.x, values, strict=False))
        if y is not None
    }
    near = [index for index in distances if distances[index] <= _CLICK_REACH]
    return min(near, key=lambda index: distances[index], default=None)


def natural_height(chart: Chart) -> int:
    return 70 + 20 * len(chart.labels) * len(chart.series) if chart.kind == "bars" else 220


class _Drawing:
    def __init__(self, painter: QPainter, rect: QRectF, chart: Chart, theme: Theme) -> None:
        self._painter, self._rect, self._chart, self._theme = painter, rect, chart, theme
        self._axes = Axes(rect, chart)
        self._plot = self._axes.plot

    def _colour(self, series: int) -> QColor:
        if own := self._chart.series[series].colour:
            return adapted(self._theme, own)
        further = _FURTHER_COLOURS[(series - 1) % len(_FURTHER_COLOURS)]
        return adapted(self._theme, further) if series else QColor(self._theme.accent)

    def _write(
        self, box: QRectF, text: str, align: _Align, colour: str = "", *, bold: bool = False
    ) -> None:
        face = font(TEXT_SIZE + bold, bold=bold)
        self._painter.setFont(face)
        self._painter.setPen(QColor(colour or self._theme.ink))
        text = elided(tr(text), face, box.width() + 1)
        self._painter.drawText(box, align | Qt.TextFlag.TextDontClip, text)

    def _line(self, start: QPointF, end: QPointF, colour: str, width: float) -> None:
        self._painter.setPen(pen(colour, width))
        self._painter.drawLine(start, end)

    def frame(self) -> None:
        rect, plot, axes = self._rect, self._plot, self._axes
        chart, theme = self._chart, self._theme
        title = QRectF(rect.left(), rect.top(), rect.width(), TITLE)
        self._write(title, chart.title, _RIGHT if is_right_to_left() else _LEFT, bold=True)
        for tick in axes.x.ticks:
            foot = QPointF(axes.at(tick, 0).x(), plot.bottom())
            if chart.kind == "bars":
                self._line(foot, QPointF(foot.x(), plot.top()), theme.track, 0.6)
            self._line(foot, foot + QPointF(0, 3), theme.faint_ink, 1)
            box = QRectF(foot.x() - 60, foot.y() + 3, 120, LINE)
            self._write(box, axes.x.text(tick), _Align.AlignCenter, theme.faint_ink)
        for tick in axes.y.ticks:
            y = axes.at(0, tick).y()
            self._line(QPointF(plot.left(), y), QPointF(plot.right(), y), theme.track, 0.6)
            box = QRectF(rect.left(), y - LINE / 2 + 1, plot.left() - rect.left() - 4, LINE)
            self._write(box, axes.y.text(tick), _RIGHT, theme.faint_ink)
        self._line(plot.bottomLeft(), plot.bottomRight(), theme.faint_ink, 1)
        width = min(max(plot.width(), text_width(chart.x_title)), rect.width())
        left = min(plot.center().x() - width / 2, rect.right() - width)
        box = QRectF(left, rect.bottom() - LINE, width, LINE)
        self._write(box, chart.x_title, _Align.AlignCenter)
        self._painter.save()
        self._painter.translate(rect.bottomLeft())
        self._painter.rotate(-90)
        self._write(QRectF(0, 0, rect.height() - TITLE, LINE), chart.y_title, _Align.AlignCenter)
        self._painter.restore()

    def bars(self) -> None:
        chart, plot, left = self._chart, self._plot, self._rect.left()
        thickness = min(0.72 * plot.height() / len(chart.labels) / len(chart.series), _THICKEST_BAR)
        for row, label in enumerate(chart.labels):
            zero = self._axes.at(0, row)
            box = QRectF(left, zero.y() - LINE / 2 + 1, plot.left() - left - 6, LINE)
            self._write(box, label, _RIGHT)
            for nth, series in enumerate(chart.series):
                value = series.values[row]
                top = zero.y() + (nth - len(chart.series) / 2) * thickness
                length = self._axes.at(value or 0, row).x() - zero.x()
                bar = QRectF(zero.x(), top, length, thickness).normalized()
                self._painter.fillRect(bar, self._colour(nth))
                box = QRectF(bar.right() + 4, bar.center().y() - LINE / 2 + 1, 200, LINE)
                self._write(box, number(value), _LEFT)

    def histogram(self) -> None:
        counts, at = self._chart.series[0].values, self._axes.at
        for (low, high), count in zip(pairwise(self._chart.x), counts, strict=True):
            bar = QRectF(at(low, count or 0), at(high, 0)).adjusted(0.5, 0, -0.5, 0)
            self._painter.fillRect(bar, self._colour(0))

    def curves(self) -> None:
        for nth, series in enumerate(self._chart.series):
            pairs = zip(self._chart.x, series.values, strict=True)
            self._painter.setPen(self._curve_pen(nth))
            self._painter.drawPolyline([self._axes.at(x, y) for x, y in pairs if y is not None])

    def _curve_pen(self, series: int) -> QPen:
        return pen(self._colour(series), 2, (2, 2) * self._chart.series[series].is_dashed)

    def points(self, chosen: int | None) -> None:
        chart, painter = self._chart, self._painter
        radius = {"lines": 3, "parity": 2}.get(chart.kind, 5)
        if chart.kind == "parity":
            most = min(self._axes.x.high, self._axes.y.high)
            self._line(self._axes.at(0, 0), self._axes.at(most, most), self._theme.faint_ink, 1)
        labeller = Labeller(painter, self._rect.adjusted(0, TITLE, 0, -2 * LINE), self._theme)
        for nth, series in enumerate(chart.series):
            pairs = zip(chart.x, series.values, strict=True)
            spots = [None if y is None else self._axes.at(x, y) for x, y in pairs]
            painter.setPen(pen(self._colour(nth), 2))
            for start, end in pairwise(spots) if chart.kind == "lines" else ():
                if start is not None and end is not None:
                    painter.drawLine(start, end)
            for index, spot in enumerate(spots):
                if spot is None:
                    continue
                painter.setPen(pen(self._colour(nth), 1))
                painter.setBrush(self._colour(nth))
                painter.drawEllipse(spot, radius, radius)
                labeller.reserve(QRectF(-radius, -radius, 2 * radius, 2 * radius).translated(spot))
                if index == chosen:
                    painter.setPen(pen(self._theme.ink, 2))
                    painter.setBrush(Qt.BrushStyle.NoBrush)
                    painter.drawEllipse(spot, radius + 3, radius + 3)
        for label, spot in zip(chart.labels, spots, strict=False):
            if spot is not None:
                labeller.beside(spot, radius + 6, tr(label), font(TEXT_SIZE))

    def key(self) -> None:
        """The marks' names and the series', on the line under the title."""
        plot, theme, top = self._plot, self._theme, self._rect.top() + TITLE - 2
        for mark in self._chart.marks:
            x, text = self._axes.at(mark.x, 0).x(), tr(mark.label)
            self._painter.setPen(pen(theme.alarm, 1.3, (4, 3)))
            self._painter.drawLine(QPointF(x, top + 3), QPointF(x, plot.bottom()))
            width = text_width(text)
            left = x + 4 if x + 4 + width < self._rect.right() else x - 4 - width
            self._write(QRectF(left, top, width, LINE), text, _LEFT, theme.alarm)
        for nth, spot in enumerate(self._axes.key):
            left, line = self._rect.left() + 8 + spot.x(), top + spot.y()
            if self._chart.kind == "curves":
                self._painter.setPen(self._curve_pen(nth))
                self._painter.drawLine(QLineF(left - 7, line + 8, left + 9, line + 8))
            else:
                self._painter.fillRect(QRectF(left, line + 3, 9, 9), self._colour(nth))
            name = self._chart.series[nth].name
            self._write(QRectF(left + 13, line, text_width(name), LINE), name, _LEFT)
