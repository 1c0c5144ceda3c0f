"""The plan in words: its hours to care and key figures, above the map."""

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QBoxLayout, QFrame, QWidget

from desktop_app.results import sentences
from desktop_app.results.results import HEADLINE_FIGURES, View, is_alarming
from desktop_app.window.dialogs.picks import scenario_names
from desktop_app.window.map.plans_side_by_side import figure_line
from desktop_app.window.panels.care_strip import CareStrip
from desktop_app.window.state.session import Session
from desktop_app.window.state.solving import Solving
from desktop_app.window.widgets.basics import Label, button, named, row, stack
from desktop_app.window.widgets.forms import ChoiceBox
from desktop_app.workflow.plans.planning import idle_notice
from desktop_app.workflow.settings import DEFAULT_MODEL
from resources.messages import (
    MINUTES,
    PEOPLE,
    joined,
    msg,
    number,
    quantity,
    verbatim,
)
from solver.core.plan import Figure

_BESIDE, _BELOW = QBoxLayout.Direction.LeftToRight, QBoxLayout.Direction.TopToBottom
_MARGIN_PX = 6


class _Tile(QFrame):
    def __init__(self) -> None:
        super().__init__()
        self.setObjectName("tile")
        self.caption, self.value = Label(style="faint"), Label(style="figure", wraps=False)
        self.before = Label(style="faint", wraps=False)
        top = row(self.caption, self.before, grow=self.caption)
        stack(self, top, self.value, margin=(10, 4, 4, 2), spacing=0)

    def show_figure(self, figure: Figure, before: Figure | None) -> None:
        now = quantity(figure.value, figure.unit)
        has_changed = before and quantity(before.value, before.unit) != now
        was = msg("was {number}", _bare(before)) if before and has_changed else ""
        self.caption.say(figure.label)
        self.value.say(now)
        self.before.say_or_hide(was)
        named(self, joined(" ", filter(None, [figure_line(figure), was])))
        self._set_alarming(is_alarming(figure))

    def _set_alarming(self, is_on: bool) -> None:
        if bool(self.property("alarming")) == is_on:
            return
        self.setProperty("alarming", is_on)
        for widget in (self, self.value):
            widget.style().polish(widget)


def _bare(figure: Figure) -> str:
    """A figure rounded as its quantity is, without the unit."""
    if figure.value is None:
        return number(None)
    unit = verbatim(figure.unit).id
    if unit == MINUTES.id:
        return f"{figure.value:,.1f}"
    return number(round(figure.value) if unit == PEOPLE.id and figure.value >= 1 else figure.value)


class Headline(QWidget):
    """The strip above the map: warnings, the plan's key figures, and the scenario on show."""

    play_asked = Signal()

    def __init__(self, session: Session, solving: Solving) -> None:
        super().__init__()
        self._session, self._solving, self._is_brief = session, solving, False
        self.warning, self.verdict = Label(style="warning"), Label()
        self.tiles = [_Tile() for _ in range(HEADLINE_FIGURES)]
        self.scenario, self.period = ChoiceBox(name=msg("Scenario")), ChoiceBox(name=msg("Period"))
        figures = stack(None, spacing=4, across=True)
        for tile in self.tiles:
            figures.addWidget(tile, 1)
        self.find_unserved = button(
            msg("Find the unserved"),
            self._next_unserved,
            msg("Selects each place with people unserved in turn, the worst first."),
        )
        for choice in (self.scenario, self.period):
            choice.setSizeAdjustPolicy(ChoiceBox.SizeAdjustPolicy.AdjustToContents)
            choice.activated.connect(self._switch)
        self._switches = row(self.find_unserved, self.scenario, self.period)
        self._foot = stack(None, self.verdict, spacing=4, grow=self.verdict, across=True)
        self._foot.addWidget(self._switches, 0, Qt.AlignmentFlag.AlignTrailing)
        margin = _MARGIN_PX, 4, _MARGIN_PX, 4
        self.care = CareStrip(session, solving)
        self.care.play_asked.connect(self.play_asked)
        stack(
            self,
            self.warning,
            self.care,
            figures,
            self._foot,
            margin=margin,
            spacing=4,
            grow=figures,
        )
        session.changed.connect(self._follow_session)
        solving.state_changed.connect(self._follow_session)
        solving.grace_ended.connect(self._show_warnings)
        self.care.hide()
        self._follow_session()

    def set_brief(self, is_brief: bool) -> None:
        """Hides the sentence under the figures, for when the map needs the room."""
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
        view = View(self.scenario.currentData() or "", self.period.currentData() or "")
        self._session.show_view(view)

    def _next_unserved(self) -> None:
        session = self._session
        left = session.results.people_unserved(session.view) if session.results else {}
        ids = {table: set(session.project.table(table)["id"]) for table in {t for t, _ in left}}
        turns = sorted((key for key in left if key[1] in ids[key[0]]), key=lambda key: -left[key])
        if turns:
            now = session.selected_place()
            session.select_place(turns[(turns.index(now) + 1) % len(turns) if now in turns else 0])

    def _follow_session(self) -> None:
        results, view = self._session.results, self._session.view
        self._show_warnings()
        verdict = msg("No plan yet. Follow the steps at the top, then press Solve.")
        if self._solving.job:
            verdict = msg("Working out the plan. It will appear here by itself.")
        if results:
            quality = sentences.best_so_far if self._session.is_previewing else sentences.quality
            said = [sentences.decision(results), sentences.deliveries(results.plan)]
            said += idle_notice(results), quality(results.plan)
            verdict = joined(" ", filter(None, said))
        self.verdict.say("" if self._is_brief else verdict)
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
        warnings = sentences.warnings(results) if results else [project.caveats]
        if results and results.model.id != project.settings.get("model", DEFAULT_MODEL):
            model = results.model.label
            warnings.append(msg("The plan shown answers another question: {model}.", model))
        # For that moment the figures go grey instead: a banner would push the map to and fro.
        if is_catching_up := self._solving.is_catching_up:
            warnings.remove(sentences.OUT_OF_DATE)
        for tile in self.tiles:
            tile.setEnabled(not is_catching_up)
        self.warning.say_or_hide(joined("\n", filter(None, warnings)))

    def _fill_switches(self) -> None:
        results, view = self._session.results, self._session.view
        names, periods = scenario_names(self._session.project), results.periods if results else ()
        if results:
            names = {id: results.scenario_name(id) for id in results.scenarios}
        labels = {id: msg("Scenario: {name}", name) for id, name in names.items()}
        if results and view.scenario not in ("", *labels):
            name = results.scenario_name(view.scenario)
            labels[view.scenario] = msg("Scenario: {name} (not in this plan)", name)
        self.scenario.fill(labels if results else {"": msg("All scenarios")} | labels)
        called = results.names_in("periods") if results else {}
        titles = {id: called.get(id) or msg("Period {id}", id) for id in periods}
        self.period.fill({"": msg("All periods")} | titles)
        self.scenario.choose(view.scenario)
        self.period.choose(view.period)
        self.scenario.setVisible(self.scenario.count() > 1)
        self.period.setVisible(self.period.count() > 2)
