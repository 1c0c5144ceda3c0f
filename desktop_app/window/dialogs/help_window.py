"""The manual, read offline."""

from functools import cached_property
from pathlib import Path
from typing import Any

from PySide6.QtCore import Qt, QUrl
from PySide6.QtGui import QColor, QImage, QKeySequence, QShortcut, QTextCursor, QTextDocument
from PySide6.QtWidgets import (
    QListWidget,
    QTextBrowser,
    QTextEdit,
    QWidget,
)

import resources
from desktop_app.window.widgets.basics import Dialog, Label, column, named, search_field, stack
from resources.messages import msg

# What a planner needs comes first; pages for programmers, which are not listed, come last.
_FIRST_STEPS = (
    "walk-through",
    "map",
    "importing",
    "gis-files",
    "tables",
    "roads",
    "travel",
    "scenarios",
)
_PLANNING = ("README", "triage", "models", "clock", "advice", "exports")
_ORDER = (*_FIRST_STEPS, *_PLANNING, "project", "languages", "install", "commands")
_PICTURE_WIDTH = 740
_MARKER, _MARKED_INK = "#ffe27a", "#1d2733"
_SHORTEST_SEARCH = 2


def manual_folder() -> Path:
    """Where the manual is: among the resources once installed, or at the top of a clone."""
    installed = resources.FOLDER / "docs"
    return installed if installed.is_dir() else resources.FOLDER.parent / "docs"


def _reading_order(page: Path) -> tuple[int, str]:
    name = page.stem if page.stem in _ORDER else page.parent.name
    return _ORDER.index(name) if name in _ORDER else len(_ORDER), page.name


class _Browser(QTextBrowser):
    def loadResource(self, kind: int, name: QUrl | str) -> object:
        if kind != QTextDocument.ResourceType.ImageResource.value:
            return super().loadResource(kind, name)
        picture = QImage(self.source().resolved(QUrl(name)).toLocalFile())
        picture.setDevicePixelRatio(max(1, picture.width() / _PICTURE_WIDTH))
        return picture

    def show_next(self, text: str) -> bool:
        """Selects the next match on this page, if there is one, in the middle of the view."""
        if is_found := self.find(text):
            bar = self.verticalScrollBar()
            bar.setValue(bar.value() + self.cursorRect().y() - self.viewport().height() // 2)
        return is_found

    def mark(self, text: str) -> None:
        """Highlights every place where the page has this text."""
        marks, at = [], QTextCursor(self.document())
        while text and not (at := self.document().find(text, at)).isNull():
            mark: Any = QTextEdit.ExtraSelection()
            mark.cursor = at
            mark.format.setBackground(QColor(_MARKER))
            mark.format.setForeground(QColor(_MARKED_INK))
            marks.append(mark)
        self.setExtraSelections(marks)


def _as_read(markdown: str) -> str:
    """The words of a page as they are shown, in lower case."""
    document = QTextDocument()
    document.setMarkdown(markdown)
    return document.toPlainText().lower()


class HelpWindow(Dialog):
    """The manual's contents, a page of it, and a search across all its pages."""

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent, msg("Reliefplan manual (in English)"))
        self.setLayoutDirection(Qt.LayoutDirection.LeftToRight)
        self._pages = sorted(manual_folder().rglob("*.md"), key=_reading_order)
        self._sources = [path.read_text(encoding="utf-8") for path in self._pages]
        first_lines = (source.partition("\n")[0] for source in self._sources)
        self._titles = [line.lstrip("# ").partition(" (`")[0] for line in first_lines]
        self.search = search_field(msg("Search the manual"))
        self.outcome = Label(style="faint")
        self.contents, self.page = named(QListWidget(), msg("Contents")), _Browser(openLinks=False)
        self.contents.setWordWrap(True)
        self.contents.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.contents.addItems(self._titles)
        self.page.document().setDocumentMargin(14)
        side = column(self.search, self.outcome, self.contents)
        side.setFixedWidth(230)
        self.outcome.hide()
        stack(self, side, self.page, margin=None, grow=self.page, across=True)
        self.contents.currentRowChanged.connect(self._show_page)
        self.page.anchorClicked.connect(self._follow_link)
        self.search.textChanged.connect(self._list_matches)
        self.search.returnPressed.connect(self._next_match)
        QShortcut(QKeySequence.StandardKey.Find, self, self.search.setFocus)
        self.contents.setCurrentRow(0)
        self.resize(1060, 660)

    @cached_property
    def _texts(self) -> list[str]:
        return list(map(_as_read, self._sources))

    @property
    def _wanted(self) -> str:
        text = " ".join(self.search.text().lower().split())
        return text if len(text) >= _SHORTEST_SEARCH else ""

    @property
    def _listed(self) -> list[int]:
        return [row for row in range(len(self._pages)) if not self.contents.isRowHidden(row)]

    def _list_matches(self) -> None:
        """Only the pages that have the text stay listed, each with how often."""
        wanted = self._wanted
        for row, title in enumerate(self._titles):
            times = self._texts[row].count(wanted) if wanted else 0
            self.contents.item(row).setText(f"{title} ({times})" if times else title)
            self.contents.setRowHidden(row, bool(wanted) and not times)
        listed = self._listed
        said = msg("Enter goes to the next match.") if listed else msg("No page has this text.")
        self.outcome.say_or_hide(said if wanted else "")
        if listed and self.contents.currentRow() not in listed:
            self.contents.setCurrentRow(listed[0])
        else:
            self._first_match()

    def _first_match(self) -> None:
        self.page.mark(self._wanted)
        if self._wanted:
            self.page.moveCursor(QTextCursor.MoveOperation.Start)
            self.page.show_next(self._wanted)

    def _next_match(self) -> None:
        if self._wanted and (listed := self._listed) and not self.page.show_next(self._wanted):
            later = [row for row in listed if row > self.contents.currentRow()]
            self.contents.setCurrentRow((later or listed)[0])
            self._first_match()

    def _show_page(self, index: int) -> None:
        url = QUrl.fromLocalFile(self._pages[index])
        self.page.setSource(url, QTextDocument.ResourceType.MarkdownResource)
        self._first_match()

    def _follow_link(self, link: QUrl) -> None:
        """Only to other pages: help never touches the network."""
        target = Path(self.page.source().resolved(link).toLocalFile())
        if target in self._pages:
            self.search.clear()
            self.contents.setCurrentRow(self._pages.index(target))
