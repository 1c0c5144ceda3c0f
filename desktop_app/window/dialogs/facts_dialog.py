"""The one step that asks for the facts that decide a plan, filled in with our guesses."""

import math
from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import partial
from typing import TYPE_CHECKING, Any, cast

from PySide6.QtCore import QSignalBlocker, Qt, QTimer
from PySide6.QtWidgets import (
    QBoxLayout,
    QHeaderView,
    QLineEdit,
    QTableWidget,
    QTableWidgetItem,
    QWidget,
)

from desktop_app.i18n import tr
from desktop_app.importing.cells import parse_cell
from desktop_app.plugins.fields import fields_of
from desktop_app.project.chart import Chart, Mark, Series
from desktop_app.window.state.jobs import LatestJob, stop_jobs
from desktop_app.window.state.session import Session
from desktop_app.window.widgets.basics import (
    Dialog,
    Label,
    Slot,
    card,
    check_box,
    column,
    named,
    row,
    stack,
    tell,
    tooltip,
)
from desktop_app.window.widgets.chart_view import ChartView
from desktop_app.window.widgets.forms import NO_LIMIT, SettingsForm
from desktop_app.workflow.inputs import facts, fleet
from desktop_app.workflow.inputs.facts import LIMITS, Facts, Hospital
from desktop_app.workflow.settings import checked
from geo.errors import InputError
from resources.messages import count, joined, msg, place_name
from solver.tables.common import HOSPITALS

if TYPE_CHECKING:
    from solver.analysis.site_counts import SiteCount

TITLE = msg("Hospitals, fleet and staff")
_FLEET = {"ambulances": False, "helicopters": True}  # whether they fly
_NAME, _BEDS, _RATE, _WHY = range(4)
_HEADINGS = msg("Hospital"), msg("Free beds"), msg("Patients an hour"), msg("Why shut")
_PAUSE_MS = 500
_INTRODUCTION = msg(
    "These few facts decide the plan. Figures in italics are our guesses: correct those that you "
    "know."
)
_HOSPITALS_HELP = msg(
    "Tick those that take the badly injured by day and night. Count the beds that each could free "
    "within hours. Unless you say, it fills {share:.0%} of them an hour.",
    facts.INTAKE_SHARE,
)
_FLEET_HELP = msg(
    "Count those with a crew. We guess one ambulance for {n:,} residents.",
    fleet.RESIDENTS_PER_AMBULANCE,
)


def ask_facts(parent: QWidget, session: Session, then: Callable[[], object] | None = None) -> None:
    """Opens the step. `then` runs once its facts are in the project, and not on Cancel."""
    dialog = FactsDialog(parent, session)
    if then:
        dialog.accepted.connect(then)
    dialog.open()


def with_facts_first(parent: QWidget, session: Session, solve: Callable[[], object]) -> None:
    """Solves, after the step if this would be a first plan on proposed sites."""
    if facts.is_unasked(session.project):
        ask_facts(parent, session, solve)
    else:
        solve()


class HospitalList(QTableWidget):
    """A row for each hospital: a tick if it takes emergencies, its beds and its intake."""

    def __init__(self, hospitals: Sequence[Hospital]) -> None:
        super().__init__(len(hospitals), len(_HEADINGS))
        self._hospitals = hospitals
        self._typed: set[tuple[int, int]] = set()
        named(self, HOSPITALS.label).setHorizontalHeaderLabels(list(map(tr, _HEADINGS)))
        self.verticalHeader().hide()
        self.verticalHeader().setDefaultSectionSize(24)
        self.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        self.horizontalHeader().setSectionResizeMode(_NAME, QHeaderView.ResizeMode.Stretch)
        self.setEditTriggers(self.EditTrigger.AllEditTriggers)
        self.setWordWrap(False)
        self.setTabKeyNavigation(False)
        for number, each in enumerate(hospitals):
            name, why = QTableWidgetItem(each.name or each.id), QTableWidgetItem(tr(each.why_shut))
            name.setToolTip(tooltip(place_name(each.id, each.name)))
            name.setCheckState(Qt.CheckState.Checked if each.is_open else Qt.CheckState.Unchecked)
            for at, item in ((_NAME, name), (_WHY, why)):
                item.setFlags(item.flags() & ~Qt.ItemFlag.ItemIsEditable)
                self.setItem(number, at, item)
            self._show(number, _BEDS, each.beds, each.are_beds_estimated)
            self._show_rate(number, each.beds)
        self.itemChanged.connect(self._note_edit)

    def values(self) -> dict[str, Any]:
        """As keys of `Facts`. Only figures that were typed, as giving one confirms it."""
        ticked = [
            each.id
            for number, each in enumerate(self._hospitals)
            if self.cell(number, _NAME).checkState() == Qt.CheckState.Checked
        ]
        if not ticked and any(each.is_open for each in self._hospitals):
            raise InputError("Tick at least one hospital.")
        values: dict[str, Any] = {"hospitals": ticked, "beds": {}, "patients_per_hour": {}}
        for number, at in sorted(self._typed):
            key = "beds" if at == _BEDS else "patients_per_hour"
            values[key][self._hospitals[number].id] = self._number(number, at)
        return values

    def cell(self, number: int, at: int) -> QTableWidgetItem:
        item = self.item(number, at)
        assert item is not None
        return item

    def _number(self, number: int, at: int) -> float:
        declared = HOSPITALS.column("capacity" if at == _BEDS else "patients_per_hour")
        hospital = self._hospitals[number]
        field = joined(", ", [place_name(hospital.id, hospital.name), _HEADINGS[at]])
        try:
            value = parse_cell(self.cell(number, at).text(), declared)
        except InputError as error:
            raise InputError("{field}: {error}", field, error) from error
        if not isinstance(value, float | int) or math.isnan(value):
            raise InputError("{field} needs a value.", field)
        return value

    def _show(self, number: int, at: int, value: float, is_guess: bool) -> None:
        item = QTableWidgetItem(tr(NO_LIMIT) if math.isnan(value) else f"{value:.12g}")
        item.setTextAlignment(Qt.AlignmentFlag.AlignCenter)
        _slant(item, is_guess)
        self.setItem(number, at, item)

    def _show_rate(self, number: int, beds: float) -> None:
        own = self._hospitals[number].patients_per_hour
        guess = round(facts.INTAKE_SHARE * beds, 2)
        self._show(number, _RATE, guess if math.isnan(own) else own, math.isnan(own))

    def _note_edit(self, item: QTableWidgetItem) -> None:
        number, at = item.row(), item.column()
        if at == _NAME:
            return
        self._typed.add((number, at))
        with QSignalBlocker(self):
            _slant(item, False)
            if at == _BEDS and (number, _RATE) not in self._typed:
                with suppress(InputError):  # said when the step is confirmed
                    self._show_rate(number, self._number(number, at))


class FactsDialog(Dialog):
    """Its curve of time against sites is made in the background, and follows the hospitals."""

    def __init__(self, parent: QWidget, session: Session) -> None:
        super().__init__(parent, TITLE)
        self._session, project = session, session.project
        self.hospitals = HospitalList(facts.hospitals(project))
        self.fleet, self.sites = _form(*_FLEET), _form(*LIMITS)
        self.confirm = check_box(Facts.model_fields["confirm"].title or "")
        self.confirm.setToolTip(tooltip(Facts.model_fields["confirm"].description or ""))
        self.advice, self.error = Label(), Label(style="error")
        self._chart = Slot()
        self._chart.setMinimumHeight(170)
        self._lines = {k: e for form in (self.fleet, self.sites) for k, e in _lines(form).items()}
        known = {key: fleet.vehicles(project, flies=flies) for key, flies in _FLEET.items()}
        self.fleet.show_values({key: each.number for key, each in known.items()})
        self.sites.show_values(limits := facts.limits(project))
        self._guessed = {key for key, each in known.items() if each.is_estimate}
        self._guessed |= set(LIMITS) - set(limits)
        for key, line in self._lines.items():
            _slant(line, key in self._guessed)
            line.textEdited.connect(partial(self._note_typed, key))
        self._has_curve = self._accepts_when_ready = False
        self.curve = LatestJob(self)
        self.curve.succeeded.connect(self._show_curve)
        self.curve.failed.connect(self._show_no_curve)
        self._pause = QTimer(self, singleShot=True, interval=_PAUSE_MS)
        self._pause.timeout.connect(self._work_out_curve)
        self.hospitals.itemChanged.connect(self._pause.start)
        self.finished.connect(self._stop)

        others = sum(each.others for each in known.values())
        more = msg(
            "The vehicles table has {vehicles} of other types too.", count(others, "vehicle")
        )
        about_fleet = Label(joined(" ", [_FLEET_HELP, *[more] * bool(others)]), "faint")
        left = card(msg("Emergency hospitals"), Label(_HOSPITALS_HELP, "faint"), self.hospitals)
        staff = card(msg("Sites that you can staff"), self.sites, self._chart, self.advice)
        right = column(card(msg("Fleet"), self.fleet, about_fleet), staff)
        right.setFixedWidth(400)
        for holder, growing in ((staff, self._chart), (right, staff)):
            cast(QBoxLayout, holder.layout()).setStretchFactor(growing, 1)
        middle = row(left, right, grow=left)
        foot = row(self.confirm, buttons := self.make_buttons(msg("OK"), self._use), grow=buttons)
        stack(self, Label(_INTRODUCTION), middle, self.error, foot, margin=None, grow=middle)
        self.error.hide()
        self.resize(1020, 600)
        self._lines["ambulances"].setFocus()
        self._work_out_curve()

    def _note_typed(self, key: str, _: str) -> None:
        self._guessed.discard(key)
        _slant(self._lines[key], False)

    def _work_out_curve(self) -> None:
        try:
            chosen = checked(Facts, self.hospitals.values(), by_label=True)
        except InputError as error:
            self._show_no_curve(str(error))
            return
        project = facts.with_facts(self._session.project, chosen).project
        self.advice.say(msg("Working out what each number of sites would give…"))
        self.curve.run(partial(facts.site_curve, project, self._session.registry))

    def _show_curve(self, curve: list["SiteCount"]) -> None:
        suggested, why = facts.suggestion(curve)
        for key in self._guessed.intersection(LIMITS):
            self._lines[key].setText(str(suggested[key]))
        self._chart.show_widget(ChartView(_chart(curve, sum(suggested.values()))))
        self._has_curve = True
        self._advise(why)

    def _show_no_curve(self, cause: str) -> None:
        self._chart.show_widget(QWidget())
        self._advise(msg("No number of sites can be suggested yet. {cause}", cause))

    def _advise(self, text: str) -> None:
        self.advice.say(text)
        if self._accepts_when_ready:
            self._accepts_when_ready = False
            self.ok_button.setEnabled(True)
            self._use()

    def _use(self) -> None:
        self.ok_button.setFocus()  # a cell that is still being typed in keeps its value
        if self._guessed.intersection(LIMITS) and not (self._has_curve or self.curve.is_idle):
            self._accepts_when_ready = True  # or a quick OK would mean no limit at all
            self.ok_button.setEnabled(False)
            return
        try:
            typed = {
                f.key: getattr(form.settings(), f.key)
                for form in (self.fleet, self.sites)
                for f in form.fields
            }
            unsaid = self._guessed - (set(LIMITS) if self._has_curve else set())
            values = {key: value for key, value in typed.items() if key not in unsaid}
            values |= self.hospitals.values() | {"confirm": self.confirm.isChecked()}
            change = facts.with_facts(self._session.project, checked(Facts, values, by_label=True))
        except InputError as error:
            self.error.say_or_hide(str(error))
            return
        self._session.edit(change.project, msg("enter the facts"))
        if change.notices:
            tell(self.parentWidget(), TITLE, joined("\n\n", change.notices))
        self.accept()

    def _stop(self) -> None:
        self._pause.stop()
        self.curve.cancel()
        stop_jobs(self)


def _form(*keys: str) -> SettingsForm:
    form = SettingsForm(Facts, without=[f.key for f in fields_of(Facts) if f.key not in keys])
    form.widen_captions(250)
    return form


def _lines(form: SettingsForm) -> dict[str, QLineEdit]:
    return {key: each for key, each in form.editors.items() if isinstance(each, QLineEdit)}


def _slant(shown: QLineEdit | QTableWidgetItem, is_guess: bool) -> None:
    if isinstance(shown, QLineEdit):  # the window's style sheet would override a font
        shown.setStyleSheet("QLineEdit { font-style: italic }" if is_guess else "")
        return
    font = shown.font()
    font.setItalic(is_guess)
    shown.setFont(font)


def _chart(curve: Sequence["SiteCount"], suggested: int) -> Chart:
    """Only the counts that serve the most: a plan that leaves people out looks quick."""
    from solver.analysis.site_counts import serving_the_most  # loaded by the curve's job

    points = sorted(serving_the_most(curve), key=lambda each: each.sites)
    return Chart(
        "lines",
        msg("Time against the number of sites"),
        msg("Transfer points and relief centers"),
        msg("Mean travel time (min)"),
        (Series("", tuple(each.mean_minutes for each in points)),),
        tuple(each.sites for each in points),
        marks=(Mark(msg("Suggested"), suggested),),
    )
