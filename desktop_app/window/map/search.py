"""Finds a place, a street or a neighbourhood by its name, and shows it on the map."""

from collections.abc import Iterator
from heapq import nsmallest
from typing import NamedTuple

import geopandas as gpd
import numpy as np
import shapely
from PySide6.QtCore import QEvent, QModelIndex, QStringListModel, Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QCompleter, QLineEdit

from desktop_app.i18n import tr
from desktop_app.project.project import Project
from desktop_app.project.tables import TABLES
from desktop_app.window.map.canvas import MapCanvas
from desktop_app.window.widgets.basics import named
from geo.osm.features import KINDS
from geo.text import fold
from resources.messages import keyword, msg, place_name

_MOST_MATCHES = 12


class Match(NamedTuple):
    """Something that has a name, and its shapes."""

    name: str
    kind: str  # as it is shown
    spellings: tuple[str, ...]  # folded
    shapes: np.ndarray
    could_be_site: bool = False  # a feature of the kinds that sites are proposed from
    row: tuple[str, int] | None = None


def _named(layer: gpd.GeoDataFrame | None, kind: str) -> Iterator[Match]:
    if layer is None or "name" not in layer:
        return
    shapes = np.asarray(layer.geometry.array)
    kinds = layer["kind"].to_numpy() if not kind else np.full(len(layer), "")
    for (name, own_kind), rows in layer.groupby([layer["name"], kinds]).indices.items():
        if name:
            yield Match(
                name,
                kind or keyword(own_kind),
                (fold(name),),
                shapes[rows],
                own_kind in KINDS.values(),
            )


def _places(project: Project) -> Iterator[Match]:
    for table, rows in project.places.items():
        shapes = np.asarray(rows.geometry.array)
        for n, (id, name) in enumerate(zip(rows["id"], rows["name"], strict=True)):
            title, spellings = place_name(id, name), (fold(id), fold(name))
            yield Match(title, TABLES[table].singular, spellings, shapes[n : n + 1], row=(table, n))


class Gazetteer:
    """A project's names. Each part is read when first asked for, and again once it changes."""

    def __init__(self) -> None:
        self._parts: dict[str, tuple[object, list[Match]]] = {}

    def find(self, project: Project, text: str) -> list[Match]:
        """Whole names first, then names that start with the text, then those with all its words."""
        whole, words = fold(text), [fold(word) for word in text.split()]
        if not whole:
            return []
        sources = {
            "places": (project.tables, _places(project)),
            "features": (project.features, _named(project.features, "")),
            "streets": (project.roads, _named(project.roads, msg("street"))),
        }
        ranked = []
        for order, (part, (source, matches)) in enumerate(sources.items()):
            if part not in self._parts or self._parts[part][0] is not source:
                self._parts[part] = source, list(matches)
            for match in self._parts[part][1]:
                joined = " ".join(match.spellings)
                if whole in joined or all(word in joined for word in words):
                    starts = any(each.startswith(whole) for each in match.spellings)
                    rank = (whole not in match.spellings, not starts, order, len(match.name))
                    ranked.append((rank, match))
        # A site proposed from the map would be listed again as the map's own feature.
        placed = {match.spellings[-1] for _, match in ranked if match.row}
        ranked = [(r, m) for r, m in ranked if not m.could_be_site or m.spellings[0] not in placed]
        return [match for _, match in nsmallest(_MOST_MATCHES, ranked, key=lambda pair: pair[0])]


class SearchBox(QLineEdit):
    """A field that suggests names as they are typed, and takes the map to the one chosen."""

    def __init__(self, canvas: MapCanvas) -> None:
        prompt = msg("Find a place or street")
        super().__init__(placeholderText=tr(prompt), clearButtonEnabled=True)
        named(self, prompt).setMinimumWidth(170)
        self.setMaximumWidth(260)
        self.matches: list[Match] = []
        self._canvas, self._names = canvas, Gazetteer()
        self._lines = QStringListModel(self)
        self.suggestions = QCompleter(self._lines, self, maxVisibleItems=_MOST_MATCHES)
        self.suggestions.setCompletionMode(QCompleter.CompletionMode.UnfilteredPopupCompletion)
        self.suggestions.setWidget(self)
        self.suggestions.activated[QModelIndex].connect(self._choose)  # type: ignore[index]
        self.textEdited.connect(self._suggest)
        canvas.session.opened.connect(self.clear)

    def event(self, event: QEvent) -> bool:
        is_offered = event.type() == QEvent.Type.ShortcutOverride
        if is_offered and isinstance(event, QKeyEvent) and event.key() == Qt.Key.Key_Escape:
            event.accept()  # or the window's shortcut for the Select tool would take it
            return True
        return super().event(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        popup = self.suggestions.popup()
        assert popup is not None
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            row = max(popup.currentIndex().row(), 0) if popup.isVisible() else 0
            popup.hide()
            self._show(row)
        elif event.key() == Qt.Key.Key_Down and not popup.isVisible():
            self._suggest()
        elif event.key() == Qt.Key.Key_Escape:
            popup.hide()
            self.clear()
            self._canvas.setFocus()
        else:
            super().keyPressEvent(event)

    def _suggest(self) -> None:
        self.matches = self._names.find(self._canvas.session.project, self.text())
        lines = [msg("{name}  ·  {kind:capital}", each.name, each.kind) for each in self.matches]
        self._lines.setStringList(list(map(tr, lines or [msg("Nothing has this name.")])))
        popup = self.suggestions.popup()
        assert popup is not None
        if self.text().strip():
            popup.setMinimumWidth(min(popup.sizeHintForColumn(0) + 24, 480))
            self.suggestions.complete()
        else:
            popup.hide()

    def _choose(self, index: QModelIndex) -> None:
        self._show(index.row())

    def _show(self, row: int) -> None:
        # Afresh, as rows may have come or gone since the list was made.
        self.matches = self._names.find(self._canvas.session.project, self.text())
        if row >= len(self.matches):
            self._suggest()
            return
        match = self.matches[row]
        shape = shapely.geometrycollections(match.shapes)
        self._canvas.session.select(match.row)
        self._canvas.go_to(shape, mark=match.row is None)
        self._canvas.setFocus()
