"""The column of buttons in the map's corner, under the north arrow."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QLineF, QPointF, Qt
from PySide6.QtGui import QPainter
from PySide6.QtWidgets import QToolButton, QWidget

from desktop_app.drawing.strokes import pen
from desktop_app.drawing.theme import Theme
from desktop_app.window.widgets.basics import icon, named, stack, tooltip

_SIDE_PX = 27
_CORNERS = [
    (x * 7, y * 7, x * a, y * b) for x in (1, -1) for y in (1, -1) for a, b in ((3, 7), (7, 3))
]
_RULER = [(-9, 4, 9, 4), *((x, 4, x, -4 if x % 9 == 0 else 0) for x in (-9, -4.5, 0, 4.5, 9))]
# The strokes of each button's sign.
_SIGNS: dict[str, list] = {
    "zoom_in": [(-6, 0, 6, 0), (0, -6, 0, 6)],
    "zoom_out": [(-6, 0, 6, 0)],
    "fit": _CORNERS,
    "shade": [(-7, -1, -1, -7), (-7, 6, 6, -7), (-1, 7, 7, -1)],
    "measure": _RULER,
}


class MapButtons(QWidget):
    """Keeps each button in `named`, under the name of its sign."""

    def __init__(self, parent: QWidget, theme: Theme) -> None:
        super().__init__(parent)
        self.setCursor(Qt.CursorShape.ArrowCursor)
        self.named: dict[str, QToolButton] = {}
        self._layout, self._theme = stack(self, spacing=2), theme

    def add(self, sign: str, label: str, run: Callable[[], object]) -> QToolButton:
        made = self.named[sign] = named(QToolButton(), label)
        made.setFixedSize(_SIDE_PX, _SIDE_PX)
        made.setFocusPolicy(Qt.FocusPolicy.NoFocus)  # the map keeps the focus, for its keys
        made.setToolTip(tooltip(label))
        made.clicked.connect(lambda: run())
        self._layout.addWidget(made)
        self.set_theme(self._theme)
        self.adjustSize()
        return made

    def set_theme(self, theme: Theme) -> None:
        self._theme = theme
        for sign, made in self.named.items():
            made.setIcon(icon(partial(_draw, sign, theme)))


def _draw(sign: str, theme: Theme, painter: QPainter, at: QPointF) -> None:
    painter.setPen(pen(theme.ink, 2))
    painter.drawLines([QLineF(*ends).translated(at) for ends in _SIGNS[sign]])
