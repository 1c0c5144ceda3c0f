"""The legend, which also shows, hides and fades the layers."""

from functools import partial
from itertools import groupby
from typing import Any

import shapely
from PySide6.QtCore import QPoint, QSignalBlocker, QSize, Qt, Signal
from PySide6.QtGui import QPainter
from PySide6.QtWidgets import (
    QApplication,
    QFrame,
    QListWidget,
    QListWidgetItem,
    QMenu,
    QSlider,
    QStyle,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QWidget,
)

from desktop_app.drawing.legend import SWATCH, Entry, layers
from desktop_app.drawing.painting import AREA_COLOURINGS
from desktop_app.i18n import tr
from desktop_app.project.tables import TABLES
from desktop_app.window.map.canvas import MapCanvas
from desktop_app.window.widgets.basics import ICON_PX, Label, icon, named, row, stack, tooltip
from resources.messages import msg

_LAYER, _GROUP = Qt.ItemDataRole.UserRole, Qt.ItemDataRole.UserRole + 1
_RESHAPING = frozenset({"each_supply", "study", *AREA_COLOURINGS})  # they change the entries too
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
    """The legend's entries, a tick box and a menu for each layer, and a slider for its opacity."""

    table_asked = Signal(str)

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
        self.layers.setContextMenuPolicy(Qt.ContextMenuPolicy.CustomContextMenu)
        self.layers.customContextMenuRequested.connect(self._show_menu)
        self.layers.itemChanged.connect(self._toggle)
        self.layers.currentItemChanged.connect(self._show_opacity)
        self.opacity.valueChanged.connect(self._fade)
        # After the picture, whose thread has by then worked out the routes.
        canvas.renderer.rendered.connect(self._follow_map)
        canvas.session.edited.connect(self._reveal_edited_sites)
        canvas.session.opened.connect(self._note_project)
        self._revealed_beside = ""  # the model of the plan that was on show
        canvas.session.changed.connect(self._hide_revealed_sites)
        self._note_project()
        self._show_opacity()

    @property
    def _chosen(self) -> str:
        item = self.layers.currentItem()
        return (item and item.data(_LAYER)) or ""

    def _note_project(self) -> None:
        self._project = self._canvas.session.project

    def _hide_revealed_sites(self) -> None:
        """Once the plan answers another question, whose map they would bury."""
        results = self._canvas.session.results
        if self._revealed_beside and (not results or results.model.id != self._revealed_beside):
            self._revealed_beside = ""
            self._canvas.show_layer("other_sites", False)

    def _reveal_edited_sites(self) -> None:
        """Or a depot placed or imported beside a triage plan would seem to be lost."""
        scene, before = self._canvas.scene, self._project.tables
        aside = set(scene.tables[scene.is_aside].tolist())
        is_edited = any(scene.project.tables[name] is not before.get(name) for name in aside)
        if is_edited and scene.results and "other_sites" in self._canvas.hidden:
            self._revealed_beside = scene.results.model.id
            self._canvas.show_layer("other_sites", True)
        self._note_project()

    def _toggle(self, item: QListWidgetItem) -> None:
        self._canvas.show_layer(item.data(_LAYER), item.checkState() == Qt.CheckState.Checked)

    def _show_menu(self, at: QPoint) -> None:
        canvas, menu, item = self._canvas, QMenu(self), self.layers.itemAt(at)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        group = self._layers_in(item.data(_GROUP)) if item else []
        if item and (layer := item.data(_LAYER)):
            is_hidden = layer in canvas.hidden
            switch = partial(canvas.show_layer, layer, is_hidden)
            menu.addAction(tr(msg("Show") if is_hidden else msg("Hide")), switch)
            if len(group) > 1 and layer in group:
                only = partial(self._show_only, [layer], group)
                menu.addAction(tr(msg("Show only this in its group")), only)
            if shapes := self._shapes_of(layer):
                menu.addAction(tr(msg("Zoom to it")), partial(canvas.go_to, shapes))
            if layer in TABLES:
                menu.addAction(tr(msg("Open its table")), partial(self.table_asked.emit, layer))
            menu.addSeparator()
        if len(group) > 1:
            menu.addAction(tr(msg("Show the whole group")), partial(self._show_only, group, group))
            menu.addAction(tr(msg("Hide the whole group")), partial(self._show_only, [], group))
        menu.addAction(tr(msg("Reset all layers")), self._reset)
        menu.popup(self.layers.viewport().mapToGlobal(at))

    def _layers_in(self, group: str) -> list[str]:
        """Those that can be shown together, and each draw something of their own."""
        items = map(self.layers.item, range(self.layers.count()))
        layers = (item.data(_LAYER) for item in items if item.data(_GROUP) == group)
        return [layer for layer in layers if layer and layer not in (*_RESHAPING, "use", "flights")]

    def _shapes_of(self, layer: str) -> shapely.Geometry | None:
        scene = self._canvas.scene
        if layer == "unserved":
            return shapely.multipoints(scene.people_left.lonlat)
        shapes = {
            "boundary": [scene.project.boundary],
            "closures": scene.closures.shapes,
            "other_sites": scene.shapes[scene.is_aside],
            "shortages": scene.shapes[scene.is_short],
        }.get(layer, scene.shapes[scene.tables == layer])
        return shapely.geometrycollections(shapes) if len(shapes) else None

    def _show_only(self, shown: list[str], group: list[str]) -> None:
        for layer in group:
            self._canvas.show_layer(layer, layer in shown)

    def _reset(self) -> None:
        self._canvas.reset_layers()
        self._show_opacity()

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
        made_for = drawn.scene, drawn.theme, drawn.hidden & _RESHAPING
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
            self._add(heading, "", group)
            for entry in members:
                item = QListWidgetItem(icon(entry.draw, SWATCH), entry.label)
                self._add(item, entry.layer, group)
                if chosen and entry.layer == chosen:
                    self.layers.setCurrentItem(item)
        self.layers.doItemsLayout()
        self.layers.verticalScrollBar().setValue(scrolled)

    def _add(self, item: QListWidgetItem, layer: str, group: str) -> None:
        item.setData(_GROUP, group)
        item.setSizeHint(QSize(0, ICON_PX))
        item.setToolTip(tooltip(item.text()))
        item.setData(_LAYER, layer)
        if not layer:
            item.setFlags(Qt.ItemFlag.ItemIsEnabled)
        self.layers.addItem(item)
