"""Files that the user chooses, drops on the window or pastes."""

from contextlib import ExitStack
from pathlib import Path
from typing import Any

from PySide6.QtWidgets import QWidget

from desktop_app.importing.preview import tables_named_in
from desktop_app.plugins.kinds import Importer
from desktop_app.project import store
from desktop_app.window.dialogs.import_dialog import ImportDialog
from desktop_app.window.dialogs.new_city import NewCity
from desktop_app.window.state.files import Files
from desktop_app.window.state.session import Session
from desktop_app.window.widgets.messages import tell
from desktop_app.workflow.inputs import city
from resources.messages import msg
from solver.processes.scratch import scratch_folder


class Imports:
    def __init__(self, window: QWidget, session: Session, files: Files) -> None:
        self._window, self._session, self._files = window, session, files
        self.new_city = NewCity(window, files)

    def choose_file(self, importer: Importer | None = None) -> None:
        offered = [importer] if importer else self._session.registry.all(Importer)
        suffixes = [suffix for each in offered for suffix in each.suffixes]
        if path := self._files.ask_open(msg("Import"), suffixes):
            if importer:
                self._ask(path, importer.id)
            else:
                self.take(path)

    def take(self, path: Path) -> None:
        """Do with a file or folder what its kind suggests."""
        if path.is_dir():
            self._files.open_case(path)
        elif store.is_project(path):
            self._files.open(path)
        elif city.is_osm(path) and self._session.project.extent() is None:
            self.new_city.from_file(path)
        else:
            self._files.run(
                msg("Import"), lambda _: _guess(path), lambda kind: self._ask(path, kind)
            )

    def paste(self, table: str, text: str) -> None:
        """Rows copied with their headers go through the same preview as a file."""
        held = ExitStack()
        path = held.enter_context(scratch_folder()) / "pasted.tsv"
        path.write_text(text, encoding="utf-8")
        if dialog := self._ask(path, table):
            dialog.destroyed.connect(lambda: held.close())

    def _ask(self, path: Path, likeliest: str) -> ImportDialog | None:
        importers = self._session.registry.all(Importer)
        fitting = [each for each in importers if path.name.lower().endswith(each.suffixes)]
        if not fitting:
            tell(
                self._window,
                msg("Import"),
                msg("{file} is not a kind of file that can be imported.", path.name),
            )
            return None
        fitting.sort(key=lambda each: each.id != likeliest)
        project = self._session.project

        def run(importer: Importer, settings: Any) -> None:
            self._files.run(
                msg("Import"), lambda p: importer.run(project, path, settings, p), self._files.apply
            )

        dialog = ImportDialog(self._window, self._session, path, fitting)
        dialog.tried.connect(self._files.apply)
        dialog.chosen.connect(run)
        dialog.open()
        return dialog


def _guess(path: Path) -> str:
    named = tables_named_in(path)
    if len(named) > 1:
        return "workbook"
    stem = path.name.lower()
    others = [kind for kind in ("roads", "boundary", "grid", "population", "trips") if kind in stem]
    return next(iter([*named, *others]), "areas")
