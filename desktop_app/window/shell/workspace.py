"""Where the panels stand: the steps or an analysis on one side, the map, and a drawer below."""

from collections.abc import Iterator

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QSizePolicy, QSplitter, QTabWidget, QToolButton, QWidget

from desktop_app.i18n import tr
from desktop_app.window import preferences
from desktop_app.window.panels.headline import Headline
from desktop_app.window.widgets.basics import column
from resources.messages import msg

_ANALYSIS_PX = 470  # wide enough for a chart of bars
_ROOMY_PX = 820  # high enough for the whole headline, a map and the drawer


class Workspace(QSplitter):
    """The splitters that hold the map and the panels, and remember their sizes."""

    drawer_toggled = Signal(bool)

    def __init__(self, headline: Headline, canvas: QWidget) -> None:
        super().__init__(Qt.Orientation.Horizontal)
        self._headline = headline
        # An analysis stands beside the map, as screens have width to spare and no height.
        self._work = QTabWidget(documentMode=True, tabBarAutoHide=True)
        self._widths = [0, _ANALYSIS_PX]  # of that column, for each of its tabs
        self._work.currentChanged.connect(self._fit_column)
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
        self, steps: QWidget, analysis: QWidget, side: QWidget, tables: QWidget
    ) -> Iterator[None]:
        """Adds the panels, yielding after each: Qt styles one anew when it gets a parent."""
        self._analysis = analysis
        self.insertWidget(0, self._work)
        self._work.addTab(steps, tr(msg("Steps")))
        yield
        self._upper.addWidget(side)
        yield
        self.drawer.addTab(tables, tr(msg("Tables")))
        yield
        _divide(self._upper, [760, 280])
        _divide(self._rows, [420, 240])
        _divide(self, [310, 1040])
        self.restoreState(preferences.recall("columns", b""))
        self._rows.restoreState(preferences.recall("rows", b""))

    def offer_analysis(self, is_offered: bool) -> None:
        if is_offered and self._work.count() == 1:
            self._work.addTab(self._analysis, tr(msg("Analysis")))
        elif not is_offered and self._work.count() > 1:
            self._work.removeTab(1)

    def show_analysis(self) -> None:
        self._work.setCurrentIndex(1)

    def show_steps(self) -> None:
        self._work.setCurrentIndex(0)

    def open_drawer(self) -> None:
        self._show_drawer(True)

    def toggle_drawer(self) -> None:
        self._show_drawer(self.drawer.isHidden())

    def save_layout(self) -> None:
        self.show_steps()
        preferences.remember("columns", self.saveState())
        preferences.remember("rows", self._rows.saveState())

    def _fit_column(self, tab: int) -> None:
        if self._work.count() > 1 or self._widths[0]:
            own, rest = self.sizes()
            self._widths[1 - tab] = own
            self.setSizes([self._widths[tab], own + rest - self._widths[tab]])

    def _show_drawer(self, is_shown: bool) -> None:
        self.drawer.setVisible(is_shown)
        self._headline.set_brief(is_shown and self.height() < _ROOMY_PX)
        self.drawer_toggled.emit(is_shown)


def _divide(splitter: QSplitter, sizes: list[int]) -> None:
    """The largest part takes up any change of size."""
    splitter.setChildrenCollapsible(False)
    splitter.setStretchFactor(sizes.index(max(sizes)), 1)
    splitter.setSizes(sizes)
