"""The first screen: a new city, an example, or a recent project."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QPushButton, QVBoxLayout, QWidget

from desktop_app.i18n import LANGUAGES, language
from desktop_app.window import preferences
from desktop_app.window.widgets.basics import Label, Slot, button, card, column, row, stack
from desktop_app.workflow.inputs.example_titles import example_titles
from resources.messages import msg, within

_CARD_WIDTH = 320
_PURPOSE = msg("Which sites to open after a disaster, who goes where, and what runs short.")


def example_labels() -> dict[str, str]:
    """The title of each example as a message, by its name."""
    return {name: within("example", title) for name, title in example_titles().items()}


class StartPage(QWidget):
    """Three cards of buttons. It imports none of the slow libraries."""

    def __init__(self, act: Callable[[str], None], open_project: Callable[[Path], None]) -> None:
        """`act` runs the menu action of a name."""
        super().__init__()
        self._open_project = open_project
        self.buttons: dict[str, QPushButton] = {}

        def offer(name: str, text: str) -> QPushButton:
            self.buttons[name] = button(text, partial(act, name))
            return self.buttons[name]

        self._recent = Slot()
        contents: dict[str, list[QWidget]] = {
            msg("Your city"): [
                offer("new", msg("New city from a file…")),
                Label(msg("An OpenStreetMap extract, or your own layer of roads."), "faint"),
                offer("download", msg("New city by name…")),
                Label(msg("Downloads it from OpenStreetMap. Needs the network, once."), "faint"),
            ],
            msg("Try an example"): [offer(f"example:{n}", t) for n, t in example_labels().items()],
            msg("Your projects"): [offer("open", msg("Open…")), self._recent],
        }
        self.buttons["new"].setObjectName("primary")
        cards = stack(None, across=True)
        for title, widgets in contents.items():
            each = card(title, column(*widgets, spacing=8, pad=True))
            each.setContentsMargins(8, 8, 8, 8)
            each.setMinimumWidth(_CARD_WIDTH)
            cards.addWidget(each)
        others = (offer(f"language:{c}", name) for c, name in LANGUAGES.items() if c != language())
        middle = QVBoxLayout()
        middle.addStretch(2)
        middle.addWidget(Label("Reliefplan", "title"))
        middle.addWidget(Label(_PURPOSE))
        middle.addSpacing(16)
        middle.addLayout(cards)
        middle.addSpacing(8)
        foot = row(offer("help", msg("A ten-minute walk-through")), *others)
        middle.addWidget(foot, 0, Qt.AlignmentFlag.AlignLeading)
        middle.addStretch(3)
        stack(self, middle, margin=None, pad=True, across=True).insertStretch(0)

    def showEvent(self, event: QShowEvent) -> None:
        self.recent_buttons = []
        for path in preferences.recent_projects()[:5]:
            name, run = path.name.replace("&", "&&"), partial(self._open_project, path)
            self.recent_buttons.append(button(name, run, str(path)))
        none = Label(msg("Those that you save will be listed here."), "faint")
        self._recent.show_widget(column(*self.recent_buttons) if self.recent_buttons else none)
