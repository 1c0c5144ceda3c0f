"""What the analyses found, one study at a time: sentences above charts and tables."""

from functools import partial
from typing import Any

from PySide6.QtCore import QAbstractTableModel, Qt
from PySide6.QtWidgets import (
    QSplitter,
    QTableView,
    QTabWidget,
    QWidget,
)

from desktop_app.exports.study_files import SUFFIXES, suffixes_for, write_study
from desktop_app.i18n import in_own_order, tr
from desktop_app.project.study import Study
from desktop_app.window.map.plans_side_by_side import PlansSideBySide
from desktop_app.window.panels.table_model import NUMBER_ALIGNMENT
from desktop_app.window.state.files import Files
from desktop_app.window.state.session import Session
from desktop_app.window.widgets.basics import Label, button, column, named, row, scrolling, stack
from desktop_app.window.widgets.chart_view import ChartBoard, ChartView
from desktop_app.window.widgets.forms import ChoiceBox
from desktop_app.workflow.plans.studies import OUT_OF_DATE, compared, is_out_of_date
from resources.messages import by_severity, joined, msg, number
from solver.core.plan import Sheet

_NONE_YET = msg("Choose an analysis from the Analyse menu.")
_CLICK = msg("Click a point to show its plan on the map.")
_Role = Qt.ItemDataRole


class SheetModel(QAbstractTableModel):
    """A study's sheet, read-only, for a table view."""

    def __init__(self, sheet: Sheet, parent: QWidget) -> None:
        super().__init__(parent)
        self._sheet = sheet

    def rowCount(self, parent: Any = None) -> int:
        return len(self._sheet.rows)

    def columnCount(self, parent: Any = None) -> int:
        return len(self._sheet.columns)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = 0) -> Any:
        is_title = role == _Role.DisplayRole and orientation == Qt.Orientation.Horizontal
        return tr(self._sheet.columns[section]) if is_title else None

    def data(self, index: Any, role: int = 0) -> Any:
        value = self._sheet.rows[index.row()][index.column()]
        if role == _Role.DisplayRole:
            return tr(value) if isinstance(value, str) else in_own_order(number(value))
        if role == _Role.TextAlignmentRole and not isinstance(value, str):
            return NUMBER_ALIGNMENT
        return None


class StudyPanel(QWidget):
    """The study on show, and a list of the others."""

    def __init__(self, session: Session, files: Files) -> None:
        super().__init__()
        self._session, self._files = session, files
        self._shown: Study | None = None
        self.charts: list[ChartView] = []
        self.choice = ChoiceBox(name=msg("Analysis shown"))
        self.stale = Label(OUT_OF_DATE, "warning")
        self.text, self._notices = Label(), Label(style="faint")
        self.text.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self.export_button = button(msg("Export…"), self._export)
        self.maps_button = button(msg("Show both maps…"), self._show_maps)
        self.tabs = QTabWidget(documentMode=True)

        words = column(self.stale, self.maps_button, self.text, self._notices, margin=2, pad=True)
        top = row(self.choice, self.export_button, grow=self.choice)
        splitter = QSplitter(Qt.Orientation.Vertical, childrenCollapsible=False)
        splitter.addWidget(column(top, scrolling(words)))
        splitter.addWidget(self.tabs)
        for index, stretch in enumerate((1, 2)):
            splitter.setStretchFactor(index, stretch)
        splitter.setSizes([240, 380])
        stack(self, splitter, margin=4)
        self.choice.activated.connect(lambda: session.show_study(self.choice.currentData()))
        session.changed.connect(self._follow_session)
        self._follow_session()

    def _export(self) -> None:
        study, project = self._session.study, self._session.project
        if study is None:
            return
        formats = {suffix: SUFFIXES[suffix] for suffix in suffixes_for(study)}
        if path := self._files.ask_save(msg("Export"), formats, study.analysis):
            self._files.write(
                path, partial(write_study, study, project, path, self._session.registry)
            )

    def _show_maps(self) -> None:
        if study := self._session.study:
            PlansSideBySide(
                compared(study, self._session.project, self._session.registry), self._session, self
            ).show()

    def _keep_plan(self, name: str) -> None:
        project = self._session.project
        for saved in self._shown.plans if self._shown else ():
            if saved.name == name and saved is not project.latest_plan:
                self._session.edit(project.with_plan(saved), msg("show a plan"))

    def _follow_session(self) -> None:
        study, project = self._session.study, self._session.project
        titles = {each.analysis: each.findings.title for each in project.studies}
        self.choice.fill({"": msg("Show none")} | titles)
        self.choice.choose(study.analysis if study else "")
        self.choice.setVisible(bool(project.studies))
        self.stale.setVisible(study is not None and is_out_of_date(study, project))
        self.export_button.setVisible(study is not None)
        self.maps_button.setVisible(study is not None and study.findings.is_comparison)
        if study is not self._shown:
            self._shown = study
            self._fill_tabs(study)
        self.tabs.setVisible(self.tabs.count() > 0)
        said = [*study.findings.sentences] if study else []
        said += [_CLICK] * any(view.chart.plans for view in self.charts)
        if study and not study.findings.is_numbered:
            said = [msg("• {sentence}", sentence) for sentence in said]
        self.text.say(joined("\n", said) if study else _NONE_YET)
        self._notices.say(joined("\n", by_severity(study.findings.notices if study else ())))
        latest = project.latest_plan
        is_its_own = study and latest and any(saved.plan == latest.plan for saved in study.plans)
        for view in self.charts:
            view.ring(latest.name if latest and is_its_own else "")

    def _fill_tabs(self, study: Study | None) -> None:
        while old := self.tabs.widget(0):
            self.tabs.removeTab(0)
            old.deleteLater()
        self.charts = []
        if study is None:
            return
        if charts := study.findings.charts:
            board = ChartBoard(charts)
            self.charts = board.views
            for view in self.charts:
                view.plan_chosen.connect(self._keep_plan)
            title = msg("Charts ({n})", len(charts)) if len(charts) > 1 else msg("Chart")
            self.tabs.addTab(board, tr(title))
        for sheet in study.findings.sheets:
            table = named(QTableView(), sheet.title)
            table.setModel(SheetModel(sheet, table))
            table.verticalHeader().hide()
            table.verticalHeader().setDefaultSectionSize(22)
            table.horizontalHeader().setResizeContentsPrecision(50)
            table.resizeColumnsToContents()
            self.tabs.addTab(table, tr(sheet.title).replace("&", "&&"))
