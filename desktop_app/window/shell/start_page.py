"""The first screen: a new city, an example, or a recent project."""

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QHBoxLayout, QPushButton, QVBoxLayout, QWidget

from desktop_app.i18n import LANGUAGES, language
from desktop_app.window import preferences
from desktop_app.window.widgets.basics import Slot, button, card, column, label, plain_tooltip, row
from desktop_app.workflow.inputs.example_titles import example_titles
from resources.messages import msg

_CARD_WIDTH = 320


class StartPage(QWidget):
    def __init__(self, act: Callable[[str], None], open_project: Callable[[Path], None]) -> None:
        """`act` runs the menu action of a name."""
        super().__init__()
        self._open_project = open_project
        self.buttons: dict[str, QPushButton] = {}

        def offer(name: str, text: str) -> QPushButton:
            self.buttons[name] = button(text, partial(act, name))
            return self.buttons[name]

        self._recent = Slot()
        contents = [
            [
                label(msg("Your city"), "heading"),
                offer("new", msg("New city from a file…")),
                label(msg("An OpenStreetMap extract, or your own layer of roads."), "faint"),
                offer("download", msg("New city by name…")),
                label(msg("Downloads it from OpenStreetMap. Needs the network, once."), "faint"),
            ],
            [
                label(msg("Try an example"), "heading"),
                *(offer(f"example:{name}", title) for name, title in example_titles().items()),
            ],
            [label(msg("Your projects"), "heading"), offer("open", msg("Open…")), self._recent],
        ]
        self.buttons["new"].setObjectName("primary")
        cards = QHBoxLayout()
        for widgets in contents:
            each = card(column(*widgets, margin=8, spacing=8, pad=True))
            each.setMinimumWidth(_CARD_WIDTH)
            cards.addWidget(each)
        others = (offer(f"language:{c}", name) for c, name in LANGUAGES.items() if c != language())
        middle = QVBoxLayout()
        middle.addStretch(2)
        middle.addWidget(label(msg("Reliefplan"), "title"))
        middle.addWidget(
            label(msg("Which sites to open after a disaster, who goes where, and what runs short."))
        )
        middle.addSpacing(16)
        middle.addLayout(cards)
        middle.addSpacing(8)
        middle.addWidget(
            row(offer("help", msg("A ten-minute walk-through")), *others),
            0,
            Qt.AlignmentFlag.AlignLeading,
        )
        middle.addStretch(3)
        layout = QHBoxLayout(self)
        layout.addStretch()
        layout.addLayout(middle)
        layout.addStretch()

    def showEvent(self, event: Any) -> None:
        self.recent_buttons = []
        for path in preferences.recent_projects()[:5]:
            made = QPushButton(path.name.replace("&", "&&"))
            made.setToolTip(plain_tooltip(str(path)))
            made.clicked.connect(partial(lambda chosen, _=False: self._open_project(chosen), path))
            self.recent_buttons.append(made)
        none = (
            []
            if self.recent_buttons
            else [label(msg("Those that you save will be listed here."), "faint")]
        )
        self._recent.show_widget(column(*self.recent_buttons, *none))
