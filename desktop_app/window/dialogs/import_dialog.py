"""Importing a table: what it holds, a preview, and which of its columns is which."""

from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

from PySide6.QtCore import QSignalBlocker, Signal
from PySide6.QtWidgets import QLineEdit, QTabBar, QTextEdit, QWidget

from desktop_app.i18n import tr
from desktop_app.importing.findings import RowFault
from desktop_app.importing.measures import unit_in_header
from desktop_app.importing.options import ReadOptions
from desktop_app.importing.preview import Preview
from desktop_app.importing.questions import Answer, Question, filter_answer
from desktop_app.importing.units import own_unit, units_for
from desktop_app.plugins.kinds import Importer
from desktop_app.project.sharing import stamp
from desktop_app.project.tables import TRAVEL_TIMES
from desktop_app.window.dialogs.import_views import FileGrid, ProblemList, QuestionList
from desktop_app.window.dialogs.picks import picks_for
from desktop_app.window.state.jobs import LatestJob
from desktop_app.window.state.session import Session
from desktop_app.window.widgets.basics import (
    Dialog,
    Label,
    Slot,
    button,
    column,
    named,
    row,
    scrolling,
    stack,
    tooltip,
)
from desktop_app.window.widgets.forms import (
    ChoiceBox,
    SettingsForm,
    add_field,
    form_layout,
)
from desktop_app.workflow.inputs.import_trial import WORKBOOK, Trial, failed, try_import
from geo.errors import InputError
from resources.messages import by_severity, count, joined, msg
from solver.tables.schema import Column

# Each has a control of its own.
_NOT_IN_THE_FORM = ("sheet", "where", "columns", "units", "skip_bad_rows")
_HOW_TO_FILTER = msg(
    "Keeps some rows, such as amenity=hospital,clinic or beds>20. Or right-click a cell."
)
_HOW_TO_CORRECT = msg("Click a problem to go to its cell, and type the right value there.")
_NOTES_HEIGHT = 110


class ImportDialog(Dialog):
    """A table's import settings. It is imported on trial at each change, to show problems."""

    tried = Signal(object)  # the Change of a table that passed
    switched = Signal(object)  # the Importer that was chosen instead, if it reads no table

    def __init__(
        self, parent: QWidget, session: Session, path: Path, fitting: list[Importer]
    ) -> None:
        super().__init__(parent, msg("Import {file}", path.name))
        self._session, self._project = session, session.project
        self._path, self._fitting = path, fitting
        self._stated: dict[str, dict[str, str]] = {"columns": {}, "units": {}}
        self._outcome = Trial()
        self._stamp = stamp(path)
        self.trial = LatestJob(self)
        self.kind = ChoiceBox({importer.id: importer.label for importer in fitting})
        self.sheet = ChoiceBox()
        self.where = QLineEdit(placeholderText=tr(msg("every row")), clearButtonEnabled=True)
        self._where_tried = ""
        self.mapping: dict[str, ChoiceBox] = {}
        self.units: dict[str, ChoiceBox] = {}
        self._help, self.verdict = Label(style="faint"), Label(style="heading")
        self.tabs, self.rows = QTabBar(expanding=False, autoHide=True), FileGrid()
        self.notes = named(QTextEdit(readOnly=True), msg("Notes"))
        self.problems, self.questions = ProblemList(), QuestionList()
        self._advice = Label(_HOW_TO_CORRECT, "faint")
        for box in (self.notes, self.problems):
            box.setFixedHeight(_NOTES_HEIGHT)
        self._columns, self._options = Slot(), Slot()
        buttons = self.make_buttons(msg("Import"), self._confirm)
        self.again_button = button(
            msg("Read the file again"), self._try, msg("After you have corrected and saved it.")
        )
        self.skip_button = button(
            msg("Import the good rows"),
            self._confirm_good_rows,
            msg("The rows left out are named in the project's caveat, which every result shows."),
        )
        buttons.addButton(self.again_button, buttons.ButtonRole.ResetRole)
        buttons.addButton(self.skip_button, buttons.ButtonRole.ActionRole)
        for each in (self.again_button, self.skip_button):
            each.setAutoDefault(False)

        self._top = form_layout()
        add_field(self._top, self.kind, msg("This file holds"))
        add_field(self._top, self.sheet, msg("Sheet or layer"))
        add_field(self._top, self.where, msg("Filter"))
        self.where.setToolTip(tooltip(_HOW_TO_FILTER))
        side = scrolling(column(self._top, self._help, self._columns, margin=9, pad=True))
        self._file_side = stack(None, self.tabs, self.rows, self._options, grow=self.rows)
        body = stack(None, side, self._file_side, across=True)
        findings = stack(None, self.problems, self.notes, across=True)
        for pair, stretches in ((body, (2, 3)), (findings, (3, 2))):
            for index, stretch in enumerate(stretches):
                pair.setStretch(index, stretch)
        parts = body, self.verdict, self.questions, self._advice, findings, buttons
        stack(self, *parts, margin=None, grow=body)
        self.resize(1080, 660)

        self.kind.activated.connect(self._change_kind)
        self.sheet.activated.connect(self._change_sheet)
        self.trial.succeeded.connect(self._show_trial)
        self.trial.failed.connect(lambda text: self._show_trial(failed(text)))
        self.tabs.currentChanged.connect(self._show_rows)
        self.rows.corrected.connect(self._try)
        self.rows.filtered.connect(lambda c: self._answer(filter_answer("", self.where.text(), c)))
        self.questions.answered.connect(self._answer)
        self.where.editingFinished.connect(self._change_filter)
        self.problems.pointed_at.connect(self._go_to)
        self.problems.fault_chosen.connect(self.rows.setFocus)  # so that typing corrects the cell
        self.finished.connect(self.trial.cancel)
        self._start_over()

    @property
    def _importer(self) -> Importer:
        return self._fitting[self.kind.currentIndex()]

    def _change_kind(self) -> None:
        if issubclass(self._importer.settings, ReadOptions):
            self._start_over()
        else:
            self.reject()
            self.switched.emit(self._importer)

    def _start_over(self) -> None:
        self._forget_choices()
        self.sheet.clear()
        self._top.setRowVisible(self.sheet, False)
        self._help.say(self._importer.help)
        self._columns.show_widget(QWidget())
        no_speed = ["speed_kmh"] * (self._importer.id != TRAVEL_TIMES.name)
        self.form = SettingsForm(
            self._importer.settings,
            picks_for(self._importer.settings, self._session),
            without=(*_NOT_IN_THE_FORM, *no_speed),
        )
        self.form.edited.connect(self._try)
        self._options.show_widget(self.form)
        self._show_trial(Trial())
        self._try()

    def _change_sheet(self) -> None:
        self._forget_choices()
        self._try()

    def _forget_choices(self) -> None:
        self._stated, self.mapping, self.units = {"columns": {}, "units": {}}, {}, {}
        self.where.clear()

    def _change_filter(self) -> None:
        if self.where.text() != self._where_tried:
            self._try()

    def _settings(self) -> Any:
        settings = self.form.settings()
        assert isinstance(settings, ReadOptions)
        chosen = {"sheet": self.sheet.currentData(), "where": self.where.text().strip() or None}
        stated = {key: dict(values) for key, values in self._stated.items()}
        settings = settings.model_copy(update=chosen | stated)
        return settings.with_corrections(self.rows.corrections)

    def _try(self) -> None:
        self.trial.cancel()
        self._where_tried = self.where.text()
        self._outcome = replace(self._outcome, change=None, good_rows=None)
        if (now := stamp(self._path)) != self._stamp:
            self._stamp = now
            self.rows.corrections.clear()  # its rows may have moved
        try:
            settings = self._settings()
        except InputError as error:
            self._show_trial(failed(str(error), self._outcome.previews))
            return
        self.ok_button.setEnabled(False)
        self.skip_button.setEnabled(False)
        self.verdict.say(msg("Reading the file…"))
        importer, project, path = self._importer, self._project, self._path
        self.trial.run(partial(try_import, importer, project, path, settings))

    def _show_trial(self, trial: Trial) -> None:
        self._outcome = trial
        self._show_tabs([seen.name for seen in trial.previews])
        if trial.previews and self._importer.id != WORKBOOK:
            self._show_choices(trial.previews[0])
        self.problems.show_trial(trial)
        self._advice.setVisible(any(findings.faults for findings in trial.refused))
        self.verdict.say(_verdict(trial))
        self.questions.show_questions(trial.questions)
        notes = [note for note in by_severity(trial.notes) if note not in self.questions.shown]
        plain = (note.asked if isinstance(note, Question) else note for note in notes)
        self.notes.setPlainText(tr(joined("\n", plain)))
        self.notes.setVisible(bool(self.notes.toPlainText()))
        self.ok_button.setEnabled(trial.change is not None)
        self.skip_button.setVisible(trial.good_rows is not None)
        self.skip_button.setEnabled(True)

    def _show_tabs(self, names: list[str]) -> None:
        if names != [self.tabs.tabData(n) for n in range(self.tabs.count())]:
            with QSignalBlocker(self.tabs):
                while self.tabs.count():
                    self.tabs.removeTab(0)
                for name in names:
                    self.tabs.setTabData(self.tabs.addTab(name.replace("&", "&&")), name)
        self._show_rows()

    def _show_rows(self) -> None:
        if not self._outcome.previews:
            self.rows.show_sheet(None)
            return
        seen = self._outcome.previews[self.tabs.currentIndex()]
        own = (each for each in self._outcome.refused if each.source == seen.body.source)
        self.rows.show_sheet(seen, next(own, None))

    def _go_to(self, source: str, fault: RowFault | None) -> None:
        sources = [seen.body.source for seen in self._outcome.previews]
        if source in sources:
            self.tabs.setCurrentIndex(sources.index(source))
            if fault:
                self.rows.go_to(fault)

    def _show_choices(self, seen: Preview) -> None:
        if len(seen.sheets) > 1 and not self.sheet.count():
            self.sheet.fill({name: name for name in seen.sheets}, msg("The one that fits"))
            self.sheet.choose(seen.name or None)
            self._top.setRowVisible(self.sheet, True)
        block = QWidget()
        form = form_layout(block)
        form.addRow(Label(msg("Which of the file's columns is which"), "heading"))
        self.mapping, self.units = {}, {}
        for each in seen.columns:
            header = seen.body.headers[seen.matched[each.name]] if each.name in seen.matched else ""
            choice = self.mapping[each.name] = self._header_box(each, header, seen)
            # A wide matrix has no header for its times.
            if (header or each == TRAVEL_TIMES.column("minutes")) and units_for(each):
                unit = self.units[each.name] = self._unit_box(each, header)
                named(choice, each.label)
                add_field(form, row(choice, unit, grow=choice), replace(each, unit=""))
            else:
                add_field(form, choice, each)
        self._columns.show_widget(block)

    def _header_box(self, ours: Column, header: str, seen: Preview) -> ChoiceBox:
        stated = self._stated["columns"].get(ours.name, header)  # it may be a sum
        offered: dict[str, str] = {"": msg("not in the file")}
        offered |= {str(each): each for each in (*seen.body.headers, stated) if each}
        box = ChoiceBox()
        box.fill(offered, msg("Choose one") if ours.name in seen.undecided else "")
        box.choose(None if ours.name in seen.undecided else str(stated))
        box.activated.connect(lambda: self._state("columns", ours.name, box.currentData()))
        return box

    def _unit_box(self, ours: Column, header: str) -> ChoiceBox:
        box = ChoiceBox({unit.name: unit.label for unit in units_for(ours)}, msg("Unit"))
        usual = unit_in_header(header, ours) or own_unit(ours)
        box.choose(self._stated["units"].get(ours.name, usual and usual.name))
        box.activated.connect(lambda: self._state("units", ours.name, box.currentData()))
        return box

    def _answer(self, answer: Answer) -> None:
        setting, _, name = answer.key.partition(".")
        if name:
            self._state(setting, name, answer.value)
        else:
            self.where.setText(answer.value)
            self._try()

    def _state(self, setting: str, name: str, value: str | None) -> None:
        if value is None:
            return
        if setting == "columns":  # the unit was that of another header
            self._stated["units"].pop(name, None)
        self._stated[setting][name] = value
        self._try()

    def _confirm(self) -> None:
        self._change_filter()  # one that is still being typed has not been tried
        if (change := self._outcome.change) is not None:
            self.accept()
            self.tried.emit(replace(change, notices=()))  # they were on show here

    def _confirm_good_rows(self) -> None:
        self._change_filter()
        if (change := self._outcome.good_rows) is not None:
            self.accept()
            self.tried.emit(replace(change, notices=self._outcome.left_out))


def _verdict(trial: Trial) -> str:
    if trial.change is not None:
        return trial.change.summary
    if trial.good_rows is not None:
        bad = sum(len(findings.bad_rows) for findings in trial.refused)
        return msg("Problems in {rows}. The other rows are good.", count(bad, "row"))
    return msg("This cannot be imported yet.")
