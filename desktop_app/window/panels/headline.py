"""The strip above the map: the plan's key figures and what must be known beside them."""

import html

from PySide6.QtCore import Qt
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QBoxLayout, QFrame, QHBoxLayout, QTextBrowser, QVBoxLayout, QWidget

from desktop_app.i18n import tr
from desktop_app.results import sentences
from desktop_app.results.results import HEADLINE_FIGURES, Results, View
from desktop_app.window.state.selection import select_place, selected_place
from desktop_app.window.state.session import Session
from desktop_app.window.state.solving import Solving
from desktop_app.window.widgets.basics import button, label, row
from desktop_app.window.widgets.forms import Choice
from desktop_app.workflow.plans.idle_sites import idle_notice
from desktop_app.workflow.settings import DEFAULT_MODEL
from resources.messages import joined, msg, quantity
from solver.core.plan import Figure

_BESIDE, _BELOW = QBoxLayout.Direction.LeftToRight, QBoxLayout.Direction.TopToBottom
_MARGIN_PX = 6


class _Tile(QFrame):
    def __init__(self) -> None:
        super().__init__()
        self.setObjectName("tile")
        self.caption, self.value = label(style="faint"), label(style="figure")
        self.value.setWordWrap(False)
        self.before = label(style="faint")
        self.before.setWordWrap(False)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(10, 4, 4, 2)
        layout.setSpacing(0)
        layout.addWidget(row(self.caption, self.before, grow=self.caption))
        layout.addWidget(self.value)

    def show_figure(self, figure: Figure, before: Figure | None) -> None:
        now = quantity(figure.value, figure.unit)
        has_changed = before and quantity(before.value, before.unit) != now
        was = tr(msg("was {bare}", _bare(before))) if before and has_changed else ""
        self.caption.setText(tr(figure.label))
        self.value.setText(tr(now))
        self.before.setText(was)
        self.before.setVisible(bool(was))
        self.setAccessibleName(
            msg("{text}: {text2} {was}", self.caption.text(), self.value.text(), was).strip()
        )
        self._set_alarming(figure.key == "unserved" and bool(figure.value))

    def _set_alarming(self, is_alarming: bool) -> None:
        if bool(self.property("alarming")) == is_alarming:
            return
        self.setProperty("alarming", is_alarming)
        for widget in (self, self.value):
            widget.style().polish(widget)


def _bare(figure: Figure) -> str:
    """Rounded as its quantity is, without the unit, which stands beside it."""
    return quantity(figure.value, figure.unit).split()[0]


class Headline(QWidget):
    def __init__(self, session: Session, solving: Solving) -> None:
        super().__init__()
        self._session, self._solving, self._is_brief = session, solving, False
        self.warning, self.verdict = label(style="warning"), label()
        self.tiles = [_Tile() for _ in range(HEADLINE_FIGURES)]
        self.scenario, self.period = Choice(), Choice()
        figures = QHBoxLayout()
        for tile in self.tiles:
            figures.addWidget(tile, 1)
        self.find_unserved = button(
            msg("Find the unserved"),
            self._next_unserved,
            msg("Selects each place with people unserved in turn, the worst first."),
        )
        for choice, name in ((self.scenario, msg("Scenario")), (self.period, msg("Period"))):
            choice.setAccessibleName(tr(name))
            choice.setSizeAdjustPolicy(Choice.SizeAdjustPolicy.AdjustToContents)
            choice.activated.connect(self._switch)
        self._switches = row(self.find_unserved, self.scenario, self.period)
        self._foot = QBoxLayout(_BESIDE)
        self._foot.addWidget(self.verdict, 1)
        self._foot.addWidget(self._switches, 0, Qt.AlignmentFlag.AlignTrailing)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(_MARGIN_PX, 4, _MARGIN_PX, 4)
        layout.setSpacing(4)
        layout.addWidget(self.warning)
        layout.addLayout(figures, 1)
        layout.addLayout(self._foot)
        session.changed.connect(self._follow_session)
        solving.grace_ended.connect(self._show_warnings)
        self._follow_session()

    def set_brief(self, is_brief: bool) -> None:
        """Where room is short, the map needs it more than the sentence under the figures."""
        if is_brief != self._is_brief:
            self._is_brief = is_brief
            self._follow_session()

    def resizeEvent(self, event: QResizeEvent) -> None:
        if event.size().width() != event.oldSize().width():
            self._place_switches()

    def _place_switches(self) -> None:
        """Beside the verdict or below it, whichever leaves the map more room."""
        width, switches = self.width() - 2 * _MARGIN_PX, self._switches.sizeHint()
        beside = self.verdict.heightForWidth(max(width - switches.width() - _MARGIN_PX, 1))
        below = self.verdict.heightForWidth(width) + switches.height()
        self._foot.setDirection(_BESIDE if beside <= below or self._is_brief else _BELOW)

    def _switch(self) -> None:
        self._session.show_view(
            View(self.scenario.currentData() or "", self.period.currentData() or "")
        )

    def _next_unserved(self) -> None:
        session = self._session
        left = session.results.people_unserved(session.view) if session.results else {}
        ids = {table: set(session.project.table(table)["id"]) for table in {t for t, _ in left}}
        turns = sorted((key for key in left if key[1] in ids[key[0]]), key=lambda key: -left[key])
        if turns:
            now = selected_place(session)
            select_place(session, turns[(turns.index(now) + 1) % len(turns) if now in turns else 0])

    def _follow_session(self) -> None:
        results, view = self._session.results, self._session.view
        self._show_warnings()
        verdict = [msg("No plan yet. Follow the steps at the top, then press Solve.")]
        if results:
            verdict = [sentences.decision(results), idle_notice(results)]
            is_preview = self._session.is_previewing
            verdict.append(
                (sentences.best_so_far if is_preview else sentences.quality)(results.plan)
            )
        self.verdict.setText("" if self._is_brief else joined(" ", map(tr, filter(None, verdict))))
        figures = results.figures(view.scenario) if results else []
        before = {figure.key: figure for figure in self._solving.figures_before()}
        for tile, figure in zip(self.tiles, figures, strict=False):
            tile.show_figure(figure, before.get(figure.key))
        for index, tile in enumerate(self.tiles):
            tile.setVisible(index < len(figures))
        self.find_unserved.setVisible(bool(results and results.people_unserved(view)))
        self._fill_switches()
        self._place_switches()

    def _show_warnings(self) -> None:
        project, results = self._session.project, self._session.results
        warnings = sentences.warnings(results) if results else [project.caveat]
        if results and results.model.id != project.settings.get("model", DEFAULT_MODEL):
            warnings.append(
                msg("The plan shown answers another question: {model}.", results.model.label)
            )
        # For that moment the figures go grey instead: a banner would push the map to and fro.
        if is_catching_up := self._solving.is_catching_up:
            warnings.remove(sentences.OUT_OF_DATE)
        for tile in self.tiles:
            tile.setEnabled(not is_catching_up)
        self.warning.setText(joined("\n", map(tr, warnings)))
        self.warning.setVisible(any(warnings))

    def _fill_switches(self) -> None:
        results, view = self._session.results, self._session.view
        self.scenario.clear()
        self.period.clear()
        self.period.addItem(tr(msg("All periods")), "")
        if results:
            for id in results.scenarios:
                self.scenario.addItem(
                    tr(msg("Scenario: {scenario_name}", results.scenario_name(id))), id
                )
            if view.scenario and view.scenario not in results.scenarios:
                name = results.scenario_name(view.scenario)
                self.scenario.addItem(
                    tr(msg("Scenario: {name} (not in this plan)", name)), view.scenario
                )
            for id in results.periods:
                self.period.addItem(tr(msg("Period {id}", id)), id)
        else:
            self.scenario.addItem(tr(msg("All scenarios")), "")
            rows = self._session.project.table("scenarios")
            for id, name in zip(rows["id"], rows["name"], strict=True):
                self.scenario.addItem(tr(msg("Scenario: {name}", name or id)), id)
        self.scenario.choose(view.scenario)
        self.period.choose(view.period)
        self.scenario.setVisible(self.scenario.count() > 1)
        self.period.setVisible(self.period.count() > 2)


_NO_PLAN = {
    msg("No plan yet"): [msg("Once there is a plan, its shortages and assumptions appear here.")]
}


class NotesPanel(QTextBrowser):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self.setAccessibleName(tr(msg("Notes on the plan")))
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.document().setDocumentMargin(9)
        session.changed.connect(self._follow_session)

    def _follow_session(self) -> None:
        results = self._session.results
        sections = _sections(results, self._session.view) if results else _NO_PLAN
        self.setHtml(
            "".join(
                f"<p><b>{tr(title)}</b></p>"
                + "".join(f"<p>{html.escape(tr(t))}</p>" for t in lines)
                for title, lines in sections.items()
                if lines
            )
        )


def _sections(results: Results, view: View) -> dict[str, list[str]]:
    plan = results.plan
    further = results.figures(view.scenario)[HEADLINE_FIGURES:]
    overall = results.figures() if len(results.scenarios) > 1 else []
    return {
        msg("What falls short"): [sentences.with_scenario_names(results, c) for c in plan.causes],
        msg("Further figures"): [
            msg("{f}: {amount}", f.label, quantity(f.value, f.unit)) for f in further
        ],
        msg("Over all scenarios"): [
            msg("{f}: {amount}", f.label, quantity(f.value, f.unit)) for f in overall
        ],
        msg("What the plan rests on"): [sentences.travel_source(results), *plan.notices],
        msg("The search"): sentences.status(results)[1:],  # the headline has the first
    }
