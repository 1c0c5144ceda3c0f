"""The legend, which also shows, hides and fades the layers."""

from itertools import groupby
from typing import Any

from PySide6.QtCore import QSignalBlocker, QSize, Qt
from PySide6.QtGui import QPainter
from PySide6.QtWidgets import (
    QApplication,
    QFrame,
    QListWidget,
    QListWidgetItem,
    QSlider,
    QStyle,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QWidget,
)

from desktop_app.drawing.legend import SWATCH, Entry, layers
from desktop_app.window.map.canvas import MapCanvas
from desktop_app.window.widgets.basics import ICON_PX, Label, icon, named, row, stack, tooltip
from resources.messages import msg

_LAYER = Qt.ItemDataRole.UserRole
_FAINTEST = 10  # per cent; a layer is hidden by its tick box, never by being forgotten at 0


class _AlignedDelegate(QStyledItemDelegate):
    """An entry without a tick box leaves room for one."""

    def paint(self, painter: QPainter, option: Any, index: Any) -> None:
        if index.data(Qt.ItemDataRole.DecorationRole) and not index.data(_LAYER):
            style, metric = QApplication.style(), QStyle.PixelMetric
            margin = style.pixelMetric(metric.PM_FocusFrameHMargin) + 1
            room = style.pixelMetric(metric.PM_IndicatorWidth) + 2 * margin
            narrowed = option.rect.adjusted(room, 0, 0, 0)
            option = QStyleOptionViewItem(option)
            option.rect = QStyle.visualRect(option.direction, option.rect, narrowed)
        super().paint(painter, option, index)


class LegendPanel(QWidget):
    """The legend's entries, a tick box for each layer, and a slider for its opacity."""

    def __init__(self, canvas: MapCanvas) -> None:
        super().__init__()
        self._canvas = canvas
        self._made_for: object = None
        self.layers = named(QListWidget(), msg("Legend and layers"))
        self.layers.setIconSize(QSize(SWATCH, ICON_PX))
        self.layers.setItemDelegate(_AlignedDelegate(self))
        self.layers.setFrameShape(QFrame.Shape.NoFrame)
        self.layers.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.opacity = named(QSlider(Qt.Orientation.Horizontal), msg("Opacity of the chosen layer"))
        self.opacity.setRange(_FAINTEST, 100)
        self.opacity.setSingleStep(5)
        self._caption = Label(style="faint", wraps=False)
        self._caption.setMinimumWidth(96)
        footer = row(self._caption, self.opacity, grow=self.opacity)
        footer.setContentsMargins(8, 0, 8, 4)
        stack(self, self.layers, footer)
        self.layers.itemChanged.connect(self._toggle)
        self.layers.currentItemChanged.connect(self._show_opacity)
        self.opacity.valueChanged.connect(self._fade)
        # After the picture, whose thread has by then worked out the routes.
        canvas.renderer.rendered.connect(self._follow_map)
        canvas.session.edited.connect(self._reveal_edited_sites)
        canvas.session.opened.connect(self._note_project)
        self._note_project()
        self._show_opacity()

    @property
    def _chosen(self) -> str:
        item = self.layers.currentItem()
        return (item and item.data(_LAYER)) or ""

    def _note_project(self) -> None:
        self._project = self._canvas.session.project

    def _reveal_edited_sites(self) -> None:
        """Or a depot placed or imported beside a triage plan would seem to be lost."""
        scene, before = self._canvas.scene, self._project.tables
        aside = set(scene.tables[scene.is_aside].tolist())
        if any(scene.project.tables[name] is not before.get(name) for name in aside):
            self._canvas.show_layer("other_sites", True)
        self._note_project()

    def _toggle(self, item: QListWidgetItem) -> None:
        self._canvas.show_layer(item.data(_LAYER), item.checkState() == Qt.CheckState.Checked)

    def _fade(self, percent: int) -> None:
        if self._chosen:
            self._canvas.set_opacity(self._chosen, percent / 100)
            self._show_opacity()

    def _show_opacity(self) -> None:
        percent = round(100 * self._canvas.opacity.get(self._chosen, 1))
        with QSignalBlocker(self.opacity):
            self.opacity.setValue(percent)
        self.opacity.setEnabled(bool(self._chosen))
        shown = msg("Opacity {percent}%", percent)
        self._caption.say(shown if self._chosen else msg("Click a layer to fade it"))

    def _follow_map(self) -> None:
        assert self._canvas.renderer.latest
        drawn = self._canvas.renderer.latest.request
        made_for = drawn.scene, drawn.theme, "each_supply" in drawn.hidden
        if self._made_for != made_for:
            self._made_for = made_for
            self._rebuild(layers(drawn.scene, drawn.theme, drawn.hidden))
        self.layers.blockSignals(True)
        for item in map(self.layers.item, range(self.layers.count())):
            if layer := item.data(_LAYER):
                is_hidden = layer in self._canvas.hidden
                item.setCheckState(Qt.CheckState.Unchecked if is_hidden else Qt.CheckState.Checked)
        self.layers.blockSignals(False)

    def _rebuild(self, entries: list[Entry]) -> None:
        chosen, scrolled = self._chosen, self.layers.verticalScrollBar().value()
        self.layers.clear()
        for group, members in groupby(entries, key=lambda entry: entry.group):
            heading, bold = QListWidgetItem(group), self.font()
            bold.setBold(True)
            heading.setFont(bold)
            self._add(heading, "")
            for entry in members:
                item = QListWidgetItem(icon(entry.draw, SWATCH), entry.label)
                self._add(item, entry.layer)
                if chosen and entry.layer == chosen:
                    self.layers.setCurrentItem(item)
        self.layers.doItemsLayout()
        self.layers.verticalScrollBar().setValue(scrolled)

    def _add(self, item: QListWidgetItem, layer: str) -> None:
        item.setSizeHint(QSize(0, ICON_PX))
        item.setToolTip(tooltip(item.text()))
        item.setData(_LAYER, layer)
        if not layer:
            item.setFlags(Qt.ItemFlag.ItemIsEnabled)
        self.layers.addItem(item)
