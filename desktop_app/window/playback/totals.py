"""The playback's page beside the map: running totals by class, and the key to its signs."""

from functools import partial

import numpy as np
from PySide6.QtCore import QSize, Qt
from PySide6.QtWidgets import QGridLayout, QLabel, QWidget

from desktop_app.drawing.symbology import PEOPLE_COLOURS
from desktop_app.drawing.symbols import Draw
from desktop_app.drawing.theme import Theme
from desktop_app.project.tables import TABLES
from desktop_app.results.replay import Moment, Replay
from desktop_app.window.playback import signs
from desktop_app.window.playback.time_bar import KEYS_HELP
from desktop_app.window.widgets.basics import ICON_PX, Label, icon, row, stack
from resources.messages import msg

_CLASSES = {
    "red": msg("Red"),
    "casualty": msg("Unsorted"),
    "yellow": msg("Yellow"),
    "green": msg("Green"),
}
_STATES = {
    "unseen": msg("Yet to appear"),
    "waiting": msg("Waiting"),
    "vehicle": msg("for a vehicle"),
    "travelling": msg("on the way"),
    "triage": msg("for triage"),
    "intake": msg("to be taken in"),
    "left": msg("never served"),
    "in_care": msg("In care"),
    "transfer": msg("to be moved on"),
}
_MAIN_STATES = {"unseen": "", "waiting": "heading", "in_care": "heading"}
_SIGN_PX, _NUMBER_PX = 30, 44


class Totals(QWidget):
    """Made for one replay and one theme."""

    def __init__(self, replay: Replay, theme: Theme) -> None:
        super().__init__()
        self.people: dict[str, list[Label]] = {}
        self.beds: dict[str, Label] = {}
        tables = np.array([table for table, _ in replay.places])
        self._beds = replay.beds
        self._with_beds = {
            table: own
            for table in dict.fromkeys(tables.tolist())
            if (own := (tables == table) & np.isfinite(replay.beds)).any()
        }
        keys = Label(KEYS_HELP, "faint")
        stack(self, self._table(replay), _key(replay, theme), keys, margin=6, spacing=3, pad=True)

    def show_moment(self, moment: Moment) -> None:
        for state, labels in self.people.items():
            for label, people in zip(labels, moment.totals[state].tolist(), strict=True):
                label.setText(f"{people:,}")
        for table, own in self._with_beds.items():
            taken, beds = moment.beds_taken[own].sum(), self._beds[own].sum()
            self.beds[table].say(msg("{taken:,} of {beds:,.0f} beds", taken, beds))

    def _table(self, replay: Replay) -> QGridLayout:
        grid = QGridLayout()
        grid.setVerticalSpacing(0)
        grid.setHorizontalSpacing(3)
        grid.setColumnStretch(0, 1)
        grid.addWidget(Label(msg("People"), "heading"), 0, 0)
        for column, what in enumerate(replay.classes, 1):
            head = _cell("heading")
            head.say(_CLASSES[what])
            head.setStyleSheet(f"border: none; border-bottom: 3px solid {PEOPLE_COLOURS[what]}")
            head.setIndent(0)
            grid.addWidget(head, 0, column)
        for line, (state, text) in enumerate(_STATES.items(), 1):
            style = _MAIN_STATES.get(state, "faint")
            name = Label(text, style, wraps=False)
            name.setIndent(0 if state in _MAIN_STATES else 8)
            grid.addWidget(name, line, 0)
            self.people[state] = [_cell(style) for _ in replay.classes]
            for column, cell in enumerate(self.people[state], 1):
                grid.addWidget(cell, line, column)
        grid.setRowMinimumHeight(len(_STATES) + 1, 6)
        for line, table in enumerate(self._with_beds, len(_STATES) + 2):
            name, self.beds[table] = Label(TABLES[table].label), Label(wraps=False)
            both = row(name, self.beds[table], grow=name)
            grid.addWidget(both, line, 0, 1, -1)
        grid.setRowMinimumHeight(grid.rowCount(), 4)
        return grid


def _cell(style: str) -> Label:
    cell = Label(style=style, wraps=False)
    right = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignAbsolute  # units under units
    cell.setAlignment(right | Qt.AlignmentFlag.AlignVCenter)
    cell.setMinimumWidth(_NUMBER_PX)
    return cell


def _key(replay: Replay, theme: Theme) -> QGridLayout:
    colours = [PEOPLE_COLOURS[what] for what in replay.classes]
    vehicle, beds = partial(signs.vehicle, theme=theme), partial(signs.beds, theme=theme)
    queue = partial(signs.queue, radius=9, people=[1] * len(colours), colours=colours, theme=theme)
    entries: dict[str, Draw] = {
        msg("With patients"): partial(vehicle, colour=colours[0]),
        msg("Empty vehicle"): partial(vehicle, colour=theme.paper),
    }
    if any(each.type.flies for each in replay.fleet):
        entries[msg("Helicopter")] = partial(vehicle, colour=theme.paper, flies=True)
    entries[msg("People waiting")] = queue
    if np.isfinite(replay.beds).any():
        entries[msg("Beds taken")] = partial(beds, share=0.6)
        entries[msg("No bed left")] = partial(beds, share=1)
    grid = QGridLayout()
    grid.setSpacing(2)
    for n, (text, draw) in enumerate(entries.items()):
        sign, label = QLabel(), Label(text)
        sign.setPixmap(icon(draw, _SIGN_PX).pixmap(QSize(_SIGN_PX, ICON_PX)))
        grid.addWidget(row(sign, label, grow=label), n % 3, n // 3)
    return grid
