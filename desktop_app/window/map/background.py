"""The map's background of local tiles, which is remembered between runs."""

from pathlib import Path

from PySide6.QtWidgets import QWidget

from desktop_app.window import preferences
from desktop_app.window.map.map_view import MapView
from desktop_app.window.state.files import Files
from desktop_app.window.widgets.basics import tell
from geo.errors import InputError
from resources.messages import msg


class Background:
    def __init__(self, window: QWidget, map_view: MapView, files: Files) -> None:
        self._window, self._map_view, self._files = window, map_view, files

    def choose(self) -> None:
        if path := self._files.ask_open(msg("Choose a background map"), [".mbtiles"]):
            self.use(path)

    def restore(self) -> None:
        if name := preferences.recall("tiles"):
            self.use(Path(name))

    def use(self, path: Path | None) -> None:
        try:
            self._map_view.set_tiles(path)
        except InputError as error:
            path = None
            tell(self._window, msg("Background map"), str(error), is_error=True)
        preferences.remember("tiles", str(path or ""))
