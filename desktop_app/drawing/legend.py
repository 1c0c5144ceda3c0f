"""What each sign on a map means. The window's layer list and the report's legend both draw it."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPen

from desktop_app.drawing.map_layer import MapLayer
from desktop_app.drawing.painting import HIDDEN_AT_FIRST
from desktop_app.drawing.qt import font
from desktop_app.drawing.scene import Scene
from desktop_app.drawing.strokes import pen
from desktop_app.drawing.symbols import Draw
from desktop_app.drawing.theme import LIGHT, Theme
from desktop_app.i18n import tr

SWATCH = 28  # pixels wide and high


@dataclass(frozen=True)
class Entry:
    """A line of the legend, in the current language."""

    group: str
    label: str
    draw: Draw
    layer: str  # what hiding it hides; "" for an entry that only explains
    is_printed: bool  # a printed legend does without the obvious


@dataclass(frozen=True)
class Key:
    """What a layer's legend function is given."""

    layer: MapLayer
    scene: Scene
    theme: Theme
    hidden: Collection[str]

    def entry(
        self, draw: Draw, label: str = "", switch: str = "", *, printed: bool = True
    ) -> Entry:
        """With no label, the layer's own entry, which switches it."""
        layer = self.layer
        switch = switch if label else layer.switch or layer.id
        return Entry(tr(layer.group), tr(label or layer.label), draw, switch, printed)


def legend(
    scene: Scene, theme: Theme = LIGHT, hidden: Collection[str] = HIDDEN_AT_FIRST
) -> list[Entry]:
    """The entries that a printed map needs."""
    return [e for e in layers(scene, theme, hidden) if e.layer not in hidden and e.is_printed]


def layers(scene: Scene, theme: Theme, hidden: Collection[str]) -> list[Entry]:
    """The entries of every layer that has something to draw, shown or not."""
    return [e for layer in scene.layers for e in layer.legend(Key(layer, scene, theme, hidden))]


def line(pens: Sequence[QPen], painter: QPainter, at: QPointF) -> None:
    """A swatch of one line, with a pen for each coat."""
    reach = QPointF(SWATCH / 2 - 2 - pens[0].widthF() / 2, 0)
    for each in pens:
        painter.setPen(each)
        painter.drawLine(at - reach, at + reach)


def lines(pens: Sequence[QPen], gap: float, painter: QPainter, at: QPointF) -> None:
    """A swatch of three lines, one above the other."""
    for step, each in enumerate(pens, -1):
        line([each], painter, at + QPointF(0, step * gap))


def patch(fill: QColor | str, edge: QColor | str, painter: QPainter, at: QPointF) -> None:
    painter.setPen(pen(edge, 1))
    painter.setBrush(QColor(fill))
    painter.drawRect(QRectF(-10, -7, 20, 14).translated(at))


def letters(ink: str, painter: QPainter, at: QPointF) -> None:
    painter.setFont(font(12, bold=True))
    painter.setPen(QColor(ink))
    painter.drawText(QRectF(-14, -9, 28, 20).translated(at), Qt.AlignmentFlag.AlignCenter, "Aa")
