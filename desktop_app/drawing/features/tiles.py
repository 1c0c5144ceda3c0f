"""A picture map from a local MBTiles file, drawn under everything else."""

import html
import math
import re
import sqlite3
from functools import lru_cache
from pathlib import Path

import numpy as np
from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QImage, QPainter

from desktop_app.drawing.viewport import WORLD_WIDTH_M, Viewport
from geo.errors import InputError
from geo.native_paths import sqlite_database

_TILE_PX = 256
_TILES_KEPT = 256
_MOST_IN_VIEW = 600
_ZOOMS = range(30)
_ANY = "SELECT 1 FROM tiles WHERE zoom_level = ? LIMIT 1"
_IN_VIEW = """SELECT tile_column, tile_row FROM tiles
    WHERE zoom_level = ? AND tile_column BETWEEN ? AND ? AND tile_row BETWEEN ? AND ? LIMIT ?"""
_ONE = "SELECT tile_data FROM tiles WHERE zoom_level = ? AND tile_column = ? AND tile_row = ?"


class Tiles:
    """The file is opened for each use: any thread may paint, and it is never held open."""

    def __init__(self, path: Path) -> None:
        if not path.is_file():
            raise InputError("{path} does not exist.", path)
        self.path = path
        try:
            with sqlite_database(self.path) as database:
                about = dict(database.execute("SELECT name, value FROM metadata"))
                sample = database.execute("SELECT tile_data FROM tiles LIMIT 1").fetchone()
                self._zooms = [z for z in _ZOOMS if database.execute(_ANY, (z,)).fetchone()]
        except sqlite3.Error as error:
            raise InputError("{file} is damaged, or is not an MBTiles file.", path.name) from error
        if not self._zooms:
            raise InputError("{file} holds no tiles.", path.name)
        if _decoded(sample[0]).isNull():
            raise InputError(
                "The tiles of {file} are not pictures. Choose a file of PNG or JPEG tiles: vector "
                "tiles cannot be shown.",
                path.name,
            )
        markup = str(about.get("attribution") or "")
        self.attribution = " ".join(html.unescape(re.sub(r"<[^>]*>", "", markup)).split())
        self._picture = lru_cache(_TILES_KEPT)(self._read)

    def paint(self, painter: QPainter, viewport: Viewport) -> None:
        across = WORLD_WIDTH_M * viewport.scale * painter.device().devicePixelRatioF()
        wanted = round(math.log2(across / _TILE_PX))
        painter.save()
        painter.setRenderHint(QPainter.RenderHint.SmoothPixmapTransform)
        painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)  # or seams would show
        try:
            for zoom, column, row in self._covering(viewport, wanted):
                side = WORLD_WIDTH_M / 2**zoom
                # MBTiles counts its rows from the south.
                corner = np.array([column, 2**zoom - 1 - row]) * side - WORLD_WIDTH_M / 2
                first, last = viewport.pixels(np.array([corner, corner + side]))
                box = QRectF(QPointF(*first), QPointF(*last))
                painter.drawImage(box, self._picture(zoom, column, row))
        except sqlite3.Error:
            pass  # the file was taken away, as on a memory stick; the project's own map remains
        finally:
            painter.restore()

    def _covering(self, viewport: Viewport, wanted: int) -> list[tuple[int, int, int]]:
        """The tiles to draw, coarse first: where the best level has gaps, coarser ones show."""
        zooms = [zoom for zoom in self._zooms if zoom <= wanted] or self._zooms[:1]
        shares = (viewport.bounds() / WORLD_WIDTH_M + 0.5).clip(0, 1 - 1e-12)
        chosen: list[tuple[int, int, int]] = []
        with sqlite_database(self.path) as database:
            for zoom in reversed(zooms):
                left, top, right, bottom = (int(share * 2**zoom) for share in shares)
                south, north = 2**zoom - 1 - bottom, 2**zoom - 1 - top
                asked = (zoom, left, right, south, north, _MOST_IN_VIEW)
                found = database.execute(_IN_VIEW, asked).fetchall()
                chosen = [(zoom, column, row) for column, row in found] + chosen
                if len(found) == (right - left + 1) * (north - south + 1):
                    break
        return chosen

    def _read(self, zoom: int, column: int, row: int) -> QImage:
        with sqlite_database(self.path) as database:
            found = database.execute(_ONE, (zoom, column, row)).fetchone()
        return _decoded(found and found[0])


def _decoded(data: object) -> QImage:
    return QImage.fromData(data) if isinstance(data, bytes) else QImage()
