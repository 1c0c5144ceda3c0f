"""Choosing whom a PDF is for, with its number of pages in view."""

from dataclasses import replace
from typing import Any

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QGridLayout, QRadioButton, QSpinBox, QWidget

from desktop_app.exports.pdf.report import page_count
from desktop_app.i18n import tr
from desktop_app.results.results import Results
from desktop_app.window.state.jobs import LatestJob, stop_jobs
from desktop_app.window.widgets.basics import Dialog, Label, named, row, stack
from desktop_app.window.widgets.forms import ChoiceBox
from desktop_app.workflow.plans.simulating import with_missing_clock
from resources.messages import count, msg

_READERS = {
    "brief": msg("A brief for the mayor"),
    "full": msg("The full report"),
    "site": msg("One site's sheet"),
    "vehicle": msg("One vehicle's sheet"),
}


class ReportDialog(Dialog):
    chosen = Signal(object)  # the results, with the choice among their report settings

    def __init__(self, parent: QWidget, results: Results) -> None:
        super().__init__(parent, msg("PDF report"))
        self._results, self.counting = results, LatestJob(self)
        self.readers = {key: QRadioButton(tr(text)) for key, text in _READERS.items()}
        self.site, self.vehicle = ChoiceBox(name=msg("Site")), ChoiceBox(name=msg("Vehicle"))
        self.unit = named(QSpinBox(minimum=1), msg("Number"))
        opened = ((table, id) for table, ids in results.plan.open.items() for id in ids)
        self.site.fill({":".join(key): results.label(key) for key in opened})
        rows = results.project.table("vehicles").query("seats >= 1 and count >= 1")
        self._counts = dict(zip(rows["id"], rows["count"], strict=True))
        names = results.names_in("vehicles")
        self.vehicle.fill({id: names.get(id) or id for id in self._counts})
        self.readers["site"].setEnabled(bool(results.opened))
        self.readers["vehicle"].setEnabled(bool(results.plan.clock and results.plan.clock.care))
        grid = QGridLayout()
        for line, (key, radio) in enumerate(self.readers.items()):
            grid.addWidget(radio, line, 0)
            radio.setChecked(key == "full")
            radio.clicked.connect(self._count)
        grid.addWidget(self.site, 2, 1)
        grid.addWidget(row(self.vehicle, self.unit, grow=self.vehicle), 3, 1)
        grid.setColumnMinimumWidth(1, 280)
        self.pages = Label(style="heading")
        stack(self, grid, self.pages, self.make_buttons(msg("Save…"), self._confirm), margin=None)
        for changed in (self.site.activated, self.vehicle.activated, self.unit.valueChanged):
            changed.connect(self._count)
        self.counting.succeeded.connect(lambda n: self.pages.say(count(n, "page")))
        self.counting.failed.connect(self.pages.say)
        self._count()

    def done(self, result: int) -> None:
        stop_jobs(self)
        super().done(result)

    def _choice(self) -> Results:
        asked: dict[str, Any] = {
            "contents": "brief" if self.readers["brief"].isChecked() else "full"
        }
        if self.readers["site"].isChecked():
            asked["site"] = self.site.currentData()
        elif self.readers["vehicle"].isChecked():
            asked |= {"vehicle": self.vehicle.currentData(), "unit": self.unit.value()}
        project = self._results.project
        return replace(self._results, project=replace(project, report={**project.report, **asked}))

    def _count(self) -> None:
        self.site.setEnabled(self.readers["site"].isChecked())
        for each in (self.vehicle, self.unit):
            each.setEnabled(self.readers["vehicle"].isChecked())
        self.unit.setMaximum(int(min(self._counts.get(self.vehicle.currentData(), 1), 1e6)))
        self.pages.say(msg("Counting the pages…"))
        choice = self._choice()
        self.counting.run(lambda progress: page_count(with_missing_clock(choice, progress)))

    def _confirm(self) -> None:
        self.accept()
        self.chosen.emit(self._choice())
