"""Importing a layer or a raster: which one, which rows, and a map of what that gives."""

from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QLineEdit, QTextEdit, QWidget

from desktop_app.i18n import tr
from desktop_app.plugins.kinds import Importer
from desktop_app.project.project import Change, Project
from desktop_app.window.dialogs.layer_views import ColumnList, FileMap
from desktop_app.window.dialogs.picks import picks_for
from desktop_app.window.state.jobs import LatestJob
from desktop_app.window.state.session import Session
from desktop_app.window.widgets.basics import Dialog, Label, named, stack
from desktop_app.window.widgets.forms import ChoiceBox, SettingsForm, add_field, folded, form_layout
from desktop_app.workflow.inputs.map_preview import SHAPES, MapPreview, preview_map
from geo.errors import InputError
from geo.filters import as_number, with_value
from resources.messages import by_severity, joined, msg

_OF_TABLES = ("encoding", "decimal", "units", "speed_kmh", "skip_bad_rows")
_NOTES_HEIGHT, _FORM_WIDTH = 96, 400
_CHECK = msg("Check the settings, then press Import.")


class LayerDialog(Dialog):
    """The settings of any import but a table's. It is tried at each change, unless it is slow."""

    tried = Signal(object)  # the Change of an import that passed
    chosen = Signal(object, object)  # the Importer and its settings, if they were not tried
    switched = Signal(object)  # the Importer that was chosen instead

    def __init__(
        self,
        parent: QWidget,
        session: Session,
        project: Project,
        path: Path,
        fitting: list[Importer],
        *,
        is_raster: bool = False,
    ) -> None:
        super().__init__(parent, msg("Import {file}", path.name))
        self._project, self._path, self._fitting = project, path, fitting
        self._importer = importer = fitting[0]
        self._is_shown = importer.id in SHAPES
        self._seen = MapPreview()
        self._change: Change | None = None
        self._last: tuple[object, object] = (None, None)  # the choice shown, and the settings tried
        self.trial, self.looking = LatestJob(self), LatestJob(self)
        self.kind = ChoiceBox({each.id: each.label for each in fitting})
        self.sheet = ChoiceBox()
        hidden = ["sheet", *_OF_TABLES] if self._is_shown else []
        hidden += ["columns"] * (is_raster or importer.id in ("boundary", "fault"))
        self.form = SettingsForm(importer.settings, picks_for(importer.settings, session), hidden)
        self.map, self.columns = FileMap(project), ColumnList()
        self.verdict = Label(style="heading")
        self.notes = named(QTextEdit(readOnly=True), msg("Notes"))
        self.notes.setFixedHeight(_NOTES_HEIGHT)
        buttons = self.make_buttons(msg("Import"), self._confirm)

        self._top = form_layout()
        add_field(self._top, self.kind, msg("This file holds"))
        add_field(self._top, self.sheet, msg("Layer"))
        self._top.setRowVisible(self.sheet, False)
        side = QWidget()
        side.setMinimumWidth(_FORM_WIDTH)
        form = folded(self.form)
        stack(side, self._top, Label(importer.help, "faint"), form, grow=form)
        self.columns.setFixedWidth(240)
        body = stack(None, side, self.map, self.columns, across=True, spacing=10, grow=self.map)
        stack(self, body, self.verdict, self.notes, buttons, margin=None, grow=body)
        self.map.setVisible(self._is_shown)
        self.resize(1080 if self._is_shown else 560, 660)

        self.kind.activated.connect(self._change_kind)
        self.sheet.activated.connect(self._change_layer)
        self.form.edited.connect(self._try)
        self.columns.picked.connect(self._keep)
        self.looking.succeeded.connect(self._show_file)
        self.looking.failed.connect(lambda text: self._show_file(MapPreview(problem=text)))
        self.trial.succeeded.connect(self._show_change)
        self.trial.failed.connect(self._refuse)
        self.finished.connect(self.trial.cancel)
        self.finished.connect(self.looking.cancel)
        self._try()

    def _change_kind(self, index: int) -> None:
        if index:
            self.reject()
            self.switched.emit(self._fitting[index])

    def _text(self, key: str) -> str | None:
        editor = self.form.editors.get(key)
        return (editor.text().strip() or None) if isinstance(editor, QLineEdit) else None

    def _set_filter(self, where: str) -> None:
        if isinstance(editor := self.form.editors.get("where"), QLineEdit):
            editor.setText(where)
        self._try()

    def _change_layer(self) -> None:
        self._seen = MapPreview()
        self._set_filter("")

    def _keep(self, name: str, value: str) -> None:
        self._set_filter(with_value(self._text("where"), name, value))

    def _settings(self) -> Any:
        settings = self.form.settings()
        if self._is_shown:
            return settings.model_copy(update={"sheet": self.sheet.currentData()})
        return settings

    def _try(self) -> None:
        shown, tried = self._last
        choice = {"layer": self.sheet.currentData(), **{k: self._text(k) for k in ("where", "crs")}}
        if self._is_shown and choice != shown:
            self.looking.run(
                partial(preview_map, self._project, self._importer.id, self._path, choice)
            )
        self._draw()
        try:
            settings = self._settings()
        except InputError as error:
            self._last = choice, None
            self.trial.cancel()
            self._refuse(str(error))
            return
        self._last = choice, settings
        if settings == tried:
            return
        self._change = None
        self.ok_button.setEnabled(True)
        self._say(_CHECK)
        if self._is_shown and self._importer.id != "roads":
            self._say(msg("Reading the file…"))
            self.trial.run(partial(self._importer.run, self._project, self._path, settings))

    def _show_file(self, seen: MapPreview) -> None:
        is_first, self._seen = not self._seen.values, seen
        if len(seen.layers) > 1 and not self.sheet.count():
            self.sheet.fill({name: name for name in seen.layers}, msg("The one that fits"))
            self._top.setRowVisible(self.sheet, True)
        self.columns.show_values(seen.values)
        self.map.setVisible(bool(seen.layers or seen.cells or seen.problem))
        self._draw()
        if seen.problem and self._importer.id == "roads":  # any other's trial says it
            self._refuse(seen.problem)
        if is_first and seen.suggested and not self._text("where"):
            self._set_filter(seen.suggested)

    def _draw(self) -> None:
        above = as_number(self._text("above") or "0")
        self.map.show_file(self._seen, above if above > 0 else 0)

    def _say(self, verdict: str, *notes: str) -> None:
        self.verdict.say(verdict)
        self.notes.setPlainText(tr(joined("\n", notes)))

    def _refuse(self, problem: str) -> None:
        self._change = None
        self.ok_button.setEnabled(False)
        self._say(msg("This cannot be imported yet."), problem)

    def _show_change(self, change: Change) -> None:
        self._change = change
        self._say(msg("If you import it: {summary}", change.summary), *by_severity(change.notices))

    def _confirm(self) -> None:
        self._try()  # what is still being typed has not been tried
        if not self.ok_button.isEnabled():
            return
        self.accept()
        if self._change is None:
            self.chosen.emit(self._importer, self._settings())
        else:
            self.tried.emit(replace(self._change, notices=()))  # they were on show here
