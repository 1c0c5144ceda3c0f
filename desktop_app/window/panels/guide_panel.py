"""The guided start of the chosen question: a card for each table that it lacks."""

from collections.abc import Mapping

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QWidget

from desktop_app.window.state.session import Session
from desktop_app.window.widgets.basics import Label, Slot, button, card, column, escaped, row
from desktop_app.workflow.starting.guide import Guide, guide
from resources.messages import msg
from solver.tables.schema import Table

_FILL, _COMPLETE = msg("Fill in a starter set…"), msg("Complete the starter set…")
_WAYS = {"tool": msg("Place"), "import": msg("Import…"), "table": msg("Table")}


class GuidePanel(Slot):
    """Once nothing is missing, it leads to the tables whose figures are still assumptions."""

    changed = Signal()

    def __init__(self, session: Session, actions: Mapping[str, QAction]) -> None:
        super().__init__()
        self._session, self._actions, self.shown = session, actions, Guide()
        self.step_button: QWidget | None = None
        session.changed.connect(self._refresh)
        self.hide()

    def _refresh(self) -> None:
        found = guide(self._session.project, self._session.registry)
        if found == self.shown:
            return
        self.shown, self.step_button = found, None
        self.show_widget(self._missing() if found.missing else self._assumed())
        self.setVisible(bool(found.missing or found.assumed))
        self.changed.emit()

    def _missing(self) -> QWidget:
        missing, step, _ = self.shown
        lack = Label(msg("Still missing: {tables}.", [t.label.lower() for t in missing]))
        own = [Label(msg("Or bring your own, below."), "faint")] if step else []
        start = card(msg("To start"), lack, *self._step_buttons(), *own)
        return column(start, *map(self._card, missing))

    def _step_buttons(self) -> list[QWidget]:
        if (step := self.shown.step) is None:
            return []
        text = msg("{label}…", step.label)
        if step.id == self._session.project.settings.get("model"):
            text = _FILL if self.shown.missing else _COMPLETE
        self.step_button = button(text, self._actions[f"generate:{step.id}"].trigger, step.help)
        self.step_button.setObjectName("primary")
        return [self.step_button]

    def _card(self, table: Table) -> QWidget:
        ways = ((self._actions.get(f"{kind}:{table.name}"), verb) for kind, verb in _WAYS.items())
        buttons = row(*(button(verb, action.trigger) for action, verb in ways if action))
        return card(table.label, Label(table.help, "faint"), buttons)

    def _assumed(self) -> QWidget:
        links = (f'<a href="{t.name}">{escaped(t.label)}</a>' for t in self.shown.assumed)
        self.links = Label()
        self.links.setTextFormat(Qt.TextFormat.RichText)
        self.links.setText(" · ".join(links))
        self.links.setTextInteractionFlags(Qt.TextInteractionFlag.TextBrowserInteraction)
        self.links.linkActivated.connect(lambda name: self._actions[f"table:{name}"].trigger())
        hint = Label(msg("The figures in italics are not yours yet."), "faint")
        return card(msg("Assumptions to check"), hint, self.links, *self._step_buttons())
