"""Where a chart's numbers fall inside its box."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QFontMetricsF

from desktop_app.analysis.spread import round_edges
from desktop_app.drawing.qt import font
from desktop_app.i18n import tr
from desktop_app.project.chart import Chart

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


class Axes:
    def __init__(self, rect: QRectF, chart: Chart) -> None:
        values = [value for series in chart.series for value in series.values if value is not None]
        has_key = len(chart.series) > 1 or bool(chart.marks)
        top, bottom = TITLE + (LINE if has_key else 6), 2 * LINE + 4
        up = round((rect.height() - top - bottom) / 36)
        if chart.kind == "bars":
            self.y = Scale((), len(chart.labels) - 0.5, -0.5)
            left = min(max(map(text_width, chart.labels)) + 10, 0.5 * rect.width())
            right = 8 + max((text_width(f"{value:,.1f}") for value in values), default=0)
            along, margin = [0, *values], 0.0
        else:
            is_level = bool(values) and np.ptp(values) < _LEVEL * max(map(abs, values))
            is_free = chart.kind == "points" or (chart.kind == "lines" and is_level)
            margin = 0 if chart.kind in ("histogram", "parity") else 0.04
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
