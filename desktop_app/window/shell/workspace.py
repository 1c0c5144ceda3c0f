"""Where the panels stand: the steps on one side, the map in the middle, and a drawer below."""

from collections.abc import Iterator, Mapping

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QSizePolicy, QSplitter, QTabWidget, QToolButton, QWidget

from desktop_app.i18n import tr
from desktop_app.window import preferences
from desktop_app.window.panels.headline import Headline
from desktop_app.window.widgets.basics import column
from resources.messages import Message, msg

_ROOMY_PX = 820  # high enough for the whole headline, a map and the drawer


class Workspace(QSplitter):
    """The splitters that hold the map and the panels, and remember their sizes."""

    drawer_toggled = Signal(bool)

    def __init__(self, headline: Headline, canvas: QWidget) -> None:
        super().__init__(Qt.Orientation.Horizontal)
        self._headline = headline
        self.drawer = QTabWidget(documentMode=True)
        close = QToolButton(autoRaise=True)
        close.setText(tr(msg("Hide")))
        close.clicked.connect(self.toggle_drawer)
        self.drawer.setCornerWidget(close)
        canvas.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Expanding)
        headline.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Maximum)
        self._upper, self._rows = QSplitter(), QSplitter(Qt.Orientation.Vertical)
        self.addWidget(self._rows)
        self._rows.addWidget(self._upper)
        self._rows.addWidget(self.drawer)
        self._upper.addWidget(column(headline, canvas, spacing=0))
        self.drawer.hide()

    def add_panels(
        self, steps: QWidget, side: QWidget, drawer_pages: Mapping[Message, QWidget]
    ) -> Iterator[None]:
        """Adds the panels, yielding after each: Qt styles one anew when it gets a parent."""
        self.insertWidget(0, steps)
        yield
        self._upper.addWidget(side)
        yield
        for title, page in drawer_pages.items():
            self.drawer.addTab(page, tr(title))
            yield
        _divide(self._upper, [760, 280])
        _divide(self._rows, [420, 240])
        _divide(self, [310, 1040])
        self.restoreState(preferences.recall("columns", b""))
        self._rows.restoreState(preferences.recall("rows", b""))

    def open_drawer(self, page: QWidget) -> None:
        self.drawer.setCurrentWidget(page)
        self._show_drawer(True)

    def toggle_drawer(self) -> None:
        self.drawer.setCurrentIndex(0)
        self._show_drawer(self.drawer.isHidden())

    def save_layout(self) -> None:
        preferences.remember("columns", self.saveState())
        preferences.remember("rows", self._rows.saveState())

    def _show_drawer(self, is_shown: bool) -> None:
        self.drawer.setVisible(is_shown)
        self._headline.set_brief(is_shown and self.height() < _ROOMY_PX)
        self.drawer_toggled.emit(is_shown)


def _divide(splitter: QSplitter, sizes: list[int]) -> None:
    """The largest part takes up any change of size."""
    splitter.setChildrenCollapsible(False)
    splitter.setStretchFactor(sizes.index(max(sizes)), 1)
    splitter.setSizes(sizes)
