"""Paints the map into an image off the window's thread. Only the newest request is served."""

import time
from collections.abc import Callable, Mapping
from concurrent.futures import Future, ThreadPoolExecutor
from dataclasses import dataclass, replace
from typing import NamedTuple

from PySide6.QtCore import QObject, QTimer, Signal
from PySide6.QtGui import QImage, QPainter

from desktop_app.drawing.painting import paint_scene
from desktop_app.drawing.scene import Scene
from desktop_app.drawing.theme import Theme
from desktop_app.drawing.viewport import Viewport
from desktop_app.results.tracing import Trace

# While the map moves, the next picture waits for a pause, but never longer than the second.
_PAUSE_S, _LONGEST_WAIT_S = 0.04, 0.35


@dataclass(frozen=True)
class Request:
    """Everything that one picture of the map depends on."""

    scene: Scene
    viewport: Viewport
    hidden: frozenset[str]
    opacity: Mapping[str, float]
    pixel_ratio: float
    theme: Theme
    trace: Trace | None


class Picture(NamedTuple):
    request: Request
    image: QImage


class _Superseded(Exception):
    pass


class Renderer(QObject):
    """Paints requests on one worker thread, debounced. A newer one aborts the one under way."""

    rendered = Signal()

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.latest: Picture | None = None
        self.widest: Picture | None = None  # of the same map; it fills the edges during a move
        self.is_held: Callable[[], bool] = lambda: False  # while true, no picture is begun
        self._pool = ThreadPoolExecutor(max_workers=1)
        self._waiting: Request | None = None
        self._running: Future[Picture | None] | None = None
        self._due_at = self._behind_since = 0.0
        self._is_superseded = False
        self._timer = QTimer(self, interval=5)
        self._timer.timeout.connect(self._advance)

    @property
    def is_idle(self) -> bool:
        return self._waiting is None and self._running is None

    def request(self, request: Request) -> None:
        now = time.monotonic()
        if self.is_idle:
            self._due_at = self._behind_since = now
        else:
            self._due_at = now + _PAUSE_S
        self._waiting, self._is_superseded = request, not self._is_overdue
        if not self._timer.isActive():
            self._timer.start()

    def stop(self) -> None:
        self._timer.stop()
        self._waiting, self._is_superseded = None, True
        if self._running:
            self._running.exception()
            self._running = None

    @property
    def _is_overdue(self) -> bool:
        return time.monotonic() - self._behind_since > _LONGEST_WAIT_S

    def _advance(self) -> None:
        if self._running and self._running.done():
            finished, self._running = self._running, None
            if picture := finished.result():
                self._keep(picture)
        if self._waiting and self.is_held():
            self._behind_since = time.monotonic()  # so that the layout can settle before it begins
            return
        is_due = self._is_overdue or time.monotonic() >= self._due_at
        if self._waiting and not self._running and is_due:
            self._is_superseded = False
            self._running, self._waiting = self._pool.submit(self._render, self._waiting), None
        if self.is_idle:
            self._timer.stop()

    def _keep(self, picture: Picture) -> None:
        self.latest, self._behind_since = picture, time.monotonic()
        new, old = picture.request, (self.widest or picture).request
        if new.viewport.scale <= old.viewport.scale or replace(new, viewport=old.viewport) != old:
            self.widest = picture
        self.rendered.emit()

    def _render(self, request: Request) -> Picture | None:
        viewport, ratio = request.viewport, request.pixel_ratio
        size = round(viewport.width * ratio), round(viewport.height * ratio)
        image = QImage(*size, QImage.Format.Format_RGB32)
        image.setDevicePixelRatio(ratio)
        try:
            with QPainter(image) as painter:
                paint_scene(
                    *(painter, request.scene, viewport, request.hidden, request.theme),
                    opacity=request.opacity,
                    trace=request.trace,
                    between_layers=self._abort_if_superseded,
                )
        except _Superseded:
            return None
        return Picture(request, image)

    def _abort_if_superseded(self) -> None:
        if self._is_superseded:
            raise _Superseded
