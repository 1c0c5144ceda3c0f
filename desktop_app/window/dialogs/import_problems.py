"""What is wrong with a file that is being imported, one line for each bad cell."""

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QListWidget, QListWidgetItem

from desktop_app.i18n import tr
from desktop_app.importing.findings import Fault, Findings
from desktop_app.workflow.inputs.import_trial import Trial
from resources.messages import count, msg

_MOST_FAULTS_LISTED = 300  # of one sheet

_Line = tuple[str, Fault | None]


class ProblemList(QListWidget):
    pointed_at = Signal(str, object)  # the sheet's source, and the Fault if there is one
    fault_chosen = Signal()  # by a click or Enter, not on the way past with the arrow keys

    def __init__(self) -> None:
        super().__init__()
        self.setWordWrap(True)
        self.setAccessibleName(tr(msg("Problems")))
        self._places: list[tuple[str, Fault | None]] = []
        self.currentRowChanged.connect(self._point_at)
        self.itemClicked.connect(self._choose)
        self.itemActivated.connect(self._choose)

    def show_trial(self, trial: Trial) -> None:
        sheet_names = {seen.body.source: seen.name for seen in trial.previews}
        self.clear()
        self._places = []
        for findings in trial.refused:
            sheet = sheet_names.get(findings.source) if len(sheet_names) > 1 else ""
            for text, fault in _lines(findings):
                self.addItem(msg("{sheet} · {text}", sheet, text) if sheet else tr(text))
                self._places.append((findings.source, fault))
        self.setVisible(bool(self._places))

    def _point_at(self, line: int) -> None:
        if line >= 0:
            self.pointed_at.emit(*self._places[line])

    def _choose(self, item: QListWidgetItem) -> None:
        self._point_at(line := self.row(item))
        if self._places[line][1]:
            self.fault_chosen.emit()


def _lines(findings: Findings) -> list[_Line]:
    faults = sorted(findings.faults, key=lambda fault: fault.row)[:_MOST_FAULTS_LISTED]
    lines: list[_Line] = [(text, None) for text in findings.of_sheet]
    lines += [(fault.text, fault) for fault in faults]
    if unlisted := len(findings.bad_rows) - len({fault.row for fault in faults}):
        lines.append(
            (msg("Not listed, but also with problems: {rows}.", count(unlisted, "row")), None)
        )
    return lines
