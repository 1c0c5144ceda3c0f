"""City > Sites > Scenarios > Plan > Report: what is done, and a page for each step."""

from collections.abc import Mapping
from functools import partial

from PySide6.QtCore import QObject, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter
from PySide6.QtWidgets import (
    QButtonGroup,
    QLabel,
    QStackedWidget,
    QToolButton,
    QWidget,
)

from desktop_app.drawing.qt import font
from desktop_app.drawing.strokes import pen
from desktop_app.i18n import tr
from desktop_app.project.saved_plan import SavedPlan
from desktop_app.window.state.session import Session
from desktop_app.window.widgets.basics import Label, button, column, icon, row, stack, tooltip
from desktop_app.workflow.plans.readiness import Step, checklist
from resources.messages import msg

_DONE, _TO_DO = "#1674c9", "#7d8792"


class StepNavigator(QObject):
    """Moves between the steps' pages. `bar` goes in the toolbar, and `panel` beside the map."""

    def __init__(self, session: Session, pages: Mapping[str, QWidget], parent: QObject) -> None:
        super().__init__(parent)
        self._session, self.pages = session, pages
        self._exported: SavedPlan | None = None
        self.current = next(iter(pages))
        self.buttons: dict[str, QToolButton] = {}
        group, parts = QButtonGroup(self), []
        self._steps = self._checklist()
        for step in self._steps:
            made = self.buttons[step.id] = QToolButton()
            made.setObjectName("step")
            made.setText(tr(step.label))
            made.setCheckable(True)
            made.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
            made.clicked.connect(partial(self.go_to, step.id))
            group.addButton(made)
            parts += [made, QLabel("›")]
        self.bar = row(*parts[:-1])

        self._stack = QStackedWidget()
        self.missing = Label(style="warning")
        self.next_button = button("", self._advance)
        self._top = column(self.missing, margin=6)
        self._bottom = column(self.next_button, margin=6)
        self.panel = QWidget()
        self.panel.setMinimumWidth(290)
        stack(self.panel, self._top, self._stack, self._bottom, spacing=0, grow=self._stack)
        for page in pages.values():  # last, as each new ancestor makes Qt style them anew
            self._stack.addWidget(page)
        session.changed.connect(self._refresh)
        session.opened.connect(self._go_to_first_undone)
        self._refresh()
        self.go_to(self.current)

    def go_to(self, id: str, *_: object) -> None:
        self.current = id
        self.buttons[id].setChecked(True)
        self._stack.setCurrentWidget(self.pages[id])
        self._show_current()

    def note_export(self) -> None:
        self._exported = self._session.project.latest_plan
        self._refresh()

    def _checklist(self) -> list[Step]:
        session = self._session
        is_exported = self._exported is not None and self._exported is session.project.latest_plan
        project, results = session.project, session.results
        return checklist(project, results, session.registry, is_exported=is_exported)

    def _go_to_first_undone(self) -> None:
        self.go_to(next((step.id for step in self._steps[:-1] if step.missing), "plan"))

    def _advance(self) -> None:
        ids = list(self.pages)
        self.go_to(ids[ids.index(self.current) + 1])

    def _refresh(self) -> None:
        self._steps = self._checklist()
        for number, step in enumerate(self._steps, 1):
            made, state = self.buttons[step.id], step.missing or msg("Done.")
            if made.toolTip() == tooltip(state):
                continue
            made.setIcon(icon(partial(_badge, 0 if not step.missing else number)))
            made.setToolTip(tooltip(state))
            made.setAccessibleDescription(tr(state))
        self._show_current()

    def _show_current(self) -> None:
        steps, index = self._steps, list(self.pages).index(self.current)
        # The Plan page says for itself what it lacks, and ends in Solve.
        is_plan = self.current == "plan"
        self.missing.say(steps[index].missing)
        self._top.setVisible(bool(steps[index].missing) and not is_plan)
        self._bottom.setVisible(index + 1 < len(steps) and not is_plan)
        if index + 1 < len(steps):
            self.next_button.setText(tr(msg("Next: {step}", steps[index + 1].label)))
            self.next_button.setObjectName("" if steps[index].missing else "primary")
            self.next_button.style().polish(self.next_button)


def _badge(number: int, painter: QPainter, at: QPointF) -> None:
    """A tick for 0, or else the step's number in a ring."""
    painter.setPen(pen(_TO_DO if number else _DONE, 1.6))
    painter.setBrush(Qt.BrushStyle.NoBrush if number else QColor(_DONE))
    painter.drawEllipse(at, 9.5, 9.5)
    if number:
        painter.setFont(font(14, bold=True))
        box = QRectF(-10, -8, 20, 20).translated(at)
        painter.drawText(box, Qt.AlignmentFlag.AlignCenter, str(number))
    else:
        painter.setPen(pen("white", 2.4))
        painter.drawPolyline([at + QPointF(*p) for p in ((-4.5, 0), (-1.5, 3.5), (4.5, -3.5))])
