"""Demand against capacity, and what is missing or doubtful. Each line leads to its rows."""

import math
from itertools import groupby
from operator import attrgetter
from typing import TYPE_CHECKING, Any

from PySide6.QtCore import Qt, QTimer, Signal
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QLabel

from desktop_app.window.dialogs.picks import scenario_names
from desktop_app.window.state.jobs import LatestJob
from desktop_app.window.state.session import Session
from desktop_app.window.widgets.basics import Label, Slot, card, check_box, column, escaped, tooltip
from desktop_app.workflow.plans.readiness import Concern, Readiness, readiness
from resources.messages import joined, msg

if TYPE_CHECKING:
    from solver.components.room import Balance

_PAUSE_MS = 1400
_SCENARIO = attrgetter("scenario")


class ReadinessPanel(Slot):
    """The checks before a solve, made in the background whenever their inputs change."""

    pointed = Signal(str, tuple)  # a table, and any rows of it

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self._checked: tuple[Any, ...] = ()
        self.check = LatestJob(self)
        self._is_unfolded = False
        self.lines: list[QLabel] = []
        self.check.succeeded.connect(self._show)
        self.check.failed.connect(lambda text: self._show(Readiness((Concern("stops", text),))))
        # After a pause, so that the map's answer to an edit comes first.
        self._pause = QTimer(self, singleShot=True, interval=_PAUSE_MS)
        self._pause.timeout.connect(self._refresh)
        session.changed.connect(self._pause.start)
        session.opened.connect(self._start_afresh)

    def showEvent(self, event: QShowEvent) -> None:
        self._refresh()

    def _start_afresh(self) -> None:
        """The last project's figures must not stand while this one is checked."""
        self.check.cancel()
        self._checked, self.lines = (), []
        self.show_widget(card(msg("Checking…")))
        self._refresh()

    def _refresh(self) -> None:
        project, registry = self._session.project, self._session.registry
        inputs = project.tables, project.settings, project.roads
        if self.isVisible() and list(map(id, inputs)) != list(map(id, self._checked)):
            self._checked = inputs
            self.check.run(lambda _: readiness(project, registry))

    def _show(self, found: Readiness) -> None:
        is_stopped = any(concern.level == "stops" for concern in found.concerns)
        limited = [balance for balance in found.balances if math.isfinite(balance.available)]
        urgent = [self._concern(each) for each in found.concerns if each.level != "warns"]
        urgent += self._balances([each for each in limited if each.is_short])
        others = self._balances([each for each in limited if not each.is_short])
        others += [self._concern(each) for each in found.concerns if each.level == "warns"]
        self.lines = urgent + others
        is_short = any(balance.is_short for balance in limited)
        verdict = msg("Can be solved, but capacity is short") if is_short else msg("Ready to solve")
        if any(concern.level == "strands" for concern in found.concerns):
            verdict = msg("Can be solved, but the roads do not reach everyone")
        # Folded away, so that the settings below stay in view on a small screen.
        rest, unfold = column(*others), check_box(msg("Show the other checks ({n})", len(others)))
        self.show_widget(card(msg("Not ready") if is_stopped else verdict, *urgent, unfold, rest))
        unfold.setVisible(bool(others))
        unfold.setChecked(self._is_unfolded)
        rest.setVisible(self._is_unfolded)
        unfold.toggled.connect(rest.setVisible)
        unfold.toggled.connect(lambda is_on: setattr(self, "_is_unfolded", is_on))

    def _balances(self, balances: list["Balance"]) -> list[QLabel]:
        """A scenario is named once, above the first of its lines."""
        lines = []
        for _, (first, *rest) in groupby(sorted(balances, key=_SCENARIO), _SCENARIO):
            lines += [self._balance(first, first.scenario), *map(self._balance, rest)]
        return lines

    def _balance(self, balance: "Balance", scenario: str = "") -> QLabel:
        text = msg("{balance}: {needed:number} needed, {available:number} at hand")
        if balance.is_short:
            text = msg("{balance}: {needed:number} needed, only {available:number}")
        text = text.format(balance.label, math.ceil(balance.needed - 1e-6), balance.available)
        if scenario:
            name = scenario_names(self._session.project).get(scenario, scenario)
            text = joined("\n", [msg("Scenario: {name}", name), text])
        line = self._line(text, balance.table, (), is_bad=balance.is_short)
        line.setToolTip(tooltip(msg("Against the largest sites that may open, less any damage.")))
        return line

    def _concern(self, concern: Concern) -> QLabel:
        is_bad = concern.level != "warns"
        return self._line(concern.text, concern.table, concern.rows, is_bad=is_bad)

    def _line(self, text: str, table: str, rows: tuple[int, ...], *, is_bad: bool) -> QLabel:
        line = Label(text, "error" if is_bad else "")
        if table:
            line.setTextFormat(Qt.TextFormat.RichText)
            line.setText(f'{escaped(text)} <a href="#">{escaped(msg("Show"))}</a>')
            line.setTextInteractionFlags(Qt.TextInteractionFlag.TextBrowserInteraction)
            line.linkActivated.connect(lambda _: self.pointed.emit(table, rows))
        return line
