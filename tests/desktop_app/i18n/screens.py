"""Reading everything that a widget says."""

import html
import re

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import (
    QAbstractButton,
    QAbstractItemView,
    QComboBox,
    QLabel,
    QLineEdit,
    QPlainTextEdit,
    QTabBar,
    QTableView,
    QTextEdit,
    QWidget,
)

from desktop_app.i18n import END_ISOLATE, ISOLATE


def texts_of(root):
    """Hidden parts too, but not what is typed into fields, which is the user's own."""
    texts = {root.windowTitle()}
    for action in root.findChildren(QAction):
        texts |= {action.text(), action.toolTip(), action.iconText()}
    for widget in root.findChildren(QWidget):
        texts |= {widget.toolTip(), widget.accessibleName(), widget.accessibleDescription()}
        texts.update(_own_texts(widget))
    return {html.unescape(re.sub("<[^>]*>", " ", text)).strip() for text in texts if text}


def _own_texts(widget):
    if isinstance(widget, QLabel | QAbstractButton):
        yield widget.text()
    elif isinstance(widget, QLineEdit):
        yield widget.placeholderText()
    elif isinstance(widget, QTextEdit | QPlainTextEdit):
        yield from widget.toPlainText().splitlines()
    elif isinstance(widget, QComboBox):
        yield from map(widget.itemText, range(widget.count()))
    elif isinstance(widget, QTabBar):
        yield from map(widget.tabText, range(widget.count()))
    elif isinstance(widget, QAbstractItemView) and (model := widget.model()):
        columns = model.columnCount() if isinstance(widget, QTableView) else 1
        if isinstance(widget, QTableView):
            yield from (str(model.headerData(c, Qt.Orientation.Horizontal)) for c in range(columns))
        for row in range(min(model.rowCount(), 50)):
            for index in (model.index(row, column) for column in range(columns)):
                yield str(index.data() or "")
                yield from (str(child.data() or "") for child in _children(index))


def _children(index):
    row = 0
    while (child := index.model().index(row, 0, index)).isValid():
        yield child
        row += 1


def english_in(texts, names):
    """The texts that hold Latin words, other than `names`, ids, keys and formats in capitals.

    Latin words in a Persian sentence pass where the translator wrote them, such as a column's key.
    """
    return sorted(text for text in texts if _words(text) - set(names))


def _words(text):
    if re.search("[\u0600-\u06ff]", text):
        text = " ".join(re.findall(f"{ISOLATE}([^{ISOLATE}{END_ISOLATE}]*){END_ISOLATE}", text)) + (
            " ".join(re.findall(r"[A-Za-z]+(?: [a-z]+){2,}", text))
        )
    return set(re.findall(r"(?<![\w./\\])[A-Z]?[a-z]{2,}(?![\w/\\]|\.\w)", text))
