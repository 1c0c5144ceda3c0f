"""Bringing data in: a new city, and files that the user chooses, drops or pastes."""

import re
from collections.abc import Sequence
from contextlib import ExitStack
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QLineEdit, QListWidget, QWidget

from desktop_app.i18n import tr
from desktop_app.importing.options import ReadOptions
from desktop_app.importing.preview import tables_named_in
from desktop_app.plugins.kinds import Importer
from desktop_app.project import store
from desktop_app.project.project import Change, Project
from desktop_app.window import preferences
from desktop_app.window.dialogs.form_dialog import ask_settings
from desktop_app.window.dialogs.import_dialog import ImportDialog
from desktop_app.window.dialogs.layer_dialog import LayerDialog
from desktop_app.window.state.files import Files
from desktop_app.window.state.session import Session
from desktop_app.window.widgets.basics import Dialog, Label, named, stack, tell
from desktop_app.workflow.inputs import city, downloading
from desktop_app.workflow.inputs.import_trial import WORKBOOK
from desktop_app.workflow.inputs.map_preview import layers_in
from desktop_app.workflow.settings import with_settings
from geo.errors import InputError
from geo.layers import LAYER_SUFFIXES, Noted
from geo.osm.boundaries import choose_boundaries, list_boundaries
from geo.osm.download import PlaceMatch, Servers
from geo.progress import Progress
from geo.rasters.files import is_raster
from geo.unread_formats import unread_format
from resources.messages import by_severity, joined, msg
from solver.core.settings import Settings, setting
from solver.processes.scratch import scratch_folder

_SHORT_LIST = 10
_NEW_CITY, _IMPORT = msg("New city"), msg("Import")
# Words in a file's name that tell what it holds.
_HINTS = {
    "roads": r"roads|-free\.",
    "boundary": "boundary",
    "shakemap": r"shake|mmi|intensity|grid\.xml",
    "hazard-zones": "flood|tsunami|hazard|inundation|depth",
    "grid": "grid|kontur|_ppp_|_pd_|ghs_pop",
    "population": "population",
    "trips": "trips",
}
_TRAFFIC = {
    "day": msg("By day: busy streets, with waits at junctions and signals"),
    "night": msg("By night: quiet streets, with short waits"),
    "empty": msg("Empty streets: no waits at all, so quicker than any real trip"),
}


class _Name(Settings):
    place: str = setting(..., "City", "Add the country if the name is common.")


class _Search(downloading.DownloadOptions, _Name):
    pass


class ListDialog(Dialog):
    """A question whose answer is one row of a list, or `many`."""

    chosen = Signal(list)  # row numbers

    def __init__(self, parent: QWidget, help: str, rows: Sequence[str], *, many: bool) -> None:
        super().__init__(parent, _NEW_CITY)
        self.setMinimumWidth(520)
        self.list = named(QListWidget(), help)
        self.list.addItems(list(map(tr, rows)))
        if many:
            self.list.setSelectionMode(QListWidget.SelectionMode.MultiSelection)
        if len(rows) == 1 or not many:
            self.list.setCurrentRow(0)
        self.search = named(QLineEdit(placeholderText=tr(msg("Filter"))), msg("Filter"))
        self.search.textChanged.connect(self._filter)
        buttons = self.make_buttons(msg("OK"), self._confirm)
        stack(self, Label(help), self.search, self.list, buttons, margin=None)
        self.search.setVisible(is_long := many and len(rows) > _SHORT_LIST)
        if is_long:  # in the list, the focus would make the first row look chosen
            self.search.setFocus()

    def _filter(self, text: str) -> None:
        """What is chosen stays in sight."""
        for item in map(self.list.item, range(self.list.count())):
            item.setHidden(text.casefold() not in item.text().casefold() and not item.isSelected())

    def _confirm(self) -> None:
        self.accept()
        self.chosen.emit([self.list.row(item) for item in self.list.selectedItems()])


class NewCity:
    """The questions that start a city, from a file of roads or by its name."""

    def __init__(self, window: QWidget, session: Session, files: Files) -> None:
        self._window, self._session, self._files = window, session, files

    def from_file(self, chosen: Path | None = None) -> None:
        files = self._files
        if not files.may_discard():
            return
        path = chosen or files.ask_open(msg("Choose the city's roads"), city.ROAD_SUFFIXES)
        if path and city.is_osm(path):
            then = partial(self._choose_boundaries, path)
            files.run(_NEW_CITY, lambda progress: list_boundaries(path, progress=progress), then)
        elif path:
            self._read(path, None)

    def by_name(self) -> None:
        if self._files.may_discard():
            help = msg(
                "Downloads the boundary, roads and amenities from OpenStreetMap, to use offline."
            )
            servers = {key: url for key in Servers.model_fields if (url := preferences.recall(key))}
            ask_settings(
                self._window, self._session, _NEW_CITY, help, _Search, self._search, servers
            )

    def _choose_boundaries(self, path: Path, listed: Noted) -> None:
        rows = listed.rows
        if rows.empty:
            self._read(path, None)
            return

        def read(chosen: list[int]) -> None:
            ids = rows["id"].iloc[chosen].tolist()
            title = ", ".join(rows["name"].iloc[chosen])
            self._read(path, choose_boundaries(rows, ids) if ids else None, title)

        help = msg("Choose the boundaries that make up your city, or none to keep the whole file.")
        text = joined("\n", [help, *by_severity(listed.notices)])
        dialog = ListDialog(self._window, text, city.boundary_names(rows), many=True)
        dialog.chosen.connect(read)
        dialog.open()

    def _read(self, path: Path, boundary: Any, title: str = "") -> None:
        stem = path.name.partition(".")[0]
        blank = Project(title or stem[:1].upper() + stem[1:], boundary=boundary)

        def read(_: Importer, settings: Any) -> None:
            work = partial(city.import_roads, blank, path, settings)
            self._files.run(_NEW_CITY, work, self._ask_traffic)

        def attempt(progress: Progress) -> Change | None:
            try:
                return city.import_roads(blank, path, None, progress)
            except InputError:
                if layers_in(path):  # a layer, a filter or a coordinate system may put it right
                    return None
                raise

        def go_on(change: Change | None) -> None:
            if change is not None:
                self._ask_traffic(change)
                return
            roads = self._session.registry.get(Importer, "roads", "table")
            dialog = LayerDialog(self._window, self._session, blank, path, [roads])
            dialog.chosen.connect(read)
            dialog.open()

        self._files.run(_NEW_CITY, attempt, go_on)

    def _ask_traffic(self, change: Change) -> None:
        def start(chosen: list[int]) -> None:
            traffic = {"traffic": list(_TRAFFIC)[chosen[0] if chosen else 0]}
            profiles = dict.fromkeys(("ambulance", "truck"), traffic)
            project = with_settings(change.project, {"profiles": profiles})
            self._files.start_from(replace(change, project=project))

        help = msg(
            "Which traffic should the plans expect? You can change this in the travel profiles."
        )
        dialog = ListDialog(self._window, help, list(_TRAFFIC.values()), many=False)
        dialog.chosen.connect(start)
        # The roads have been read, so closing the question must not throw them away.
        dialog.rejected.connect(lambda: start([]))
        dialog.open()

    def _search(self, search: _Search) -> None:
        for key in Servers.model_fields:
            preferences.remember(key, getattr(search, key))
        work = partial(downloading.find_places, search.place, search)
        self._files.run(_NEW_CITY, work, partial(self._choose_match, search))

    def _choose_match(self, search: _Search, matches: list[PlaceMatch]) -> None:
        def download(chosen: list[int]) -> None:
            match = matches[chosen[0] if chosen else 0]
            work = partial(downloading.download_city, Project(), match, search)
            self._files.run(_NEW_CITY, work, self._ask_traffic)

        rows = list(map(downloading.describe, matches))
        dialog = ListDialog(self._window, msg("Which place do you mean?"), rows, many=False)
        dialog.chosen.connect(download)
        dialog.open()


class Imports:
    """Sends each file to the dialog or command that suits it."""

    def __init__(self, window: QWidget, session: Session, files: Files) -> None:
        self._window, self._session, self._files = window, session, files
        self.new_city = NewCity(window, session, files)

    def choose_file(self, importer: Importer | None = None) -> None:
        offered = [importer] if importer else self._session.registry.all(Importer)
        suffixes = [suffix for each in offered for suffix in each.suffixes]
        if path := self._files.ask_open(_IMPORT, suffixes):
            if importer:
                self._ask(path, importer.id)
            else:
                self.take(path)

    def take(self, path: Path) -> None:
        """Opens or imports a file or folder, as its kind suggests."""
        if path.is_dir() and path.suffix.lower() != ".gdb":
            self._files.open_case(path)
        elif store.is_project(path):
            self._files.open(path)
        elif city.is_osm(path) and self._session.project.extent() is None:
            self.new_city.from_file(path)
        else:
            self._files.run(_IMPORT, lambda _: _guess(path), partial(self._ask, path))

    def paste(self, table: str, text: str) -> None:
        """Imports rows copied with their headers, through the same preview as a file."""
        held = ExitStack()
        path = held.enter_context(scratch_folder()) / "pasted.tsv"
        path.write_text(text, encoding="utf-8")
        if dialog := self._ask(path, table):
            dialog.destroyed.connect(lambda: held.close())

    def _ask(self, path: Path, likeliest: str) -> Dialog | None:
        session, raster = self._session, is_raster(path)
        name = ".tif" if raster else path.name.lower()  # a raster may be zipped, or end in .txt
        fitting = [each for each in session.registry.all(Importer) if name.endswith(each.suffixes)]
        if not fitting:
            text = msg("{file} is not a kind of file that can be imported.", path.name)
            tell(self._window, _IMPORT, unread_format(path.name) or text)
            return None
        fitting.sort(key=lambda each: each.id != likeliest)
        project = session.project

        def run(importer: Importer, settings: Any) -> None:
            work = partial(importer.run, project, path, settings)
            self._files.run(_IMPORT, work, self._files.apply)

        dialog: ImportDialog | LayerDialog
        if issubclass(fitting[0].settings, ReadOptions) and not raster:
            dialog = ImportDialog(self._window, session, path, fitting)
        else:
            dialog = LayerDialog(self._window, session, project, path, fitting, is_raster=raster)
            dialog.chosen.connect(run)
        dialog.tried.connect(self._files.apply)
        dialog.switched.connect(lambda importer: self._ask(path, importer.id))
        dialog.open()
        return dialog


def _guess(path: Path) -> str:
    hinted = [kind for kind, words in _HINTS.items() if re.search(words, path.name.lower())]
    if is_raster(path):
        return next(iter(hinted), "grid")
    named = [] if "-free." in path.name else tables_named_in(path)  # Geofabrik's is for roads
    if len(named) > 1 and path.suffix.lower() not in LAYER_SUFFIXES:
        return WORKBOOK
    return next(iter([*named, *hinted]), "areas")
