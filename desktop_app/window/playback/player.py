"""Opens and closes the playback, and keeps it to the plan and the scenario on show."""

from dataclasses import replace
from functools import partial

from PySide6.QtCore import QEvent, QObject
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QTabWidget, QWidget

from desktop_app.drawing.furniture import BUTTONS_PX
from desktop_app.drawing.viewport import to_world
from desktop_app.i18n import tr
from desktop_app.results.replay import Replay
from desktop_app.results.sentences import OUT_OF_DATE
from desktop_app.window.map.canvas import MapCanvas
from desktop_app.window.playback.sheet import Sheet
from desktop_app.window.playback.time_bar import TimeBar
from desktop_app.window.playback.totals import Totals
from desktop_app.window.state.jobs import LatestJob
from desktop_app.window.widgets.basics import scrolling, tell
from desktop_app.workflow.plans.replaying import replay
from resources.messages import msg

_TITLE = msg("Playback")
# How the plan ends would be read as how it stands, and the last two would crowd the signs.
_HIDDEN_LAYERS = frozenset({"routes", "use", "unserved", "shading", "shut"})
_INSET_PX, _MARGIN_PX, _QUEUE_PX = 6, 28, 16


class Playback(QObject):
    """Open while its checkable `action` is checked. Its totals are then the first tab of `side`."""

    def __init__(self, canvas: MapCanvas, side: QTabWidget, action: QAction) -> None:
        super().__init__(canvas)
        self._canvas, self._session, self._side, self._action = canvas, canvas.session, side, action
        self.replay: Replay | None = None
        self.totals: Totals | None = None
        self.sheet, self.bar, self.job = Sheet(canvas), TimeBar(canvas), LatestJob(self)
        self._page = scrolling(QWidget())
        self._page.setParent(side)
        self._asked_for: object = None
        self._put_away: frozenset[str] = frozenset()
        self._theme = canvas.theme
        self._should_play = self._takes_focus = self._should_zoom = False  # once the run is ready
        for part in (self.sheet, self.bar, self._page):
            part.hide()
        canvas.installEventFilter(self)
        canvas.renderer.rendered.connect(self._follow_theme)
        action.toggled.connect(self._switch)
        self.bar.closed.connect(self.close)
        self.bar.moved.connect(self._show_moment)
        self.job.succeeded.connect(self._begin)
        self.job.failed.connect(self._fail)
        self._session.changed.connect(self._follow_session)
        self._session.opened.connect(self.close)
        self._follow_session()

    def play(self) -> None:
        if self.replay:
            self.bar.set_playing(True)
            self.bar.slider.setFocus()
        elif self._action.isEnabled():
            self._action.setChecked(True)

    def open_at(self, minutes: float) -> None:
        """Paused at that time."""
        self._action.setChecked(True)
        self.bar.minutes, self._should_play, self._should_zoom = minutes, False, False

    def close(self) -> None:
        self._action.setChecked(False)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.Resize:
            self._lay_out()
        return False

    def _switch(self, is_open: bool) -> None:
        self._unload()
        self._asked_for, self.bar.minutes = None, 0
        self._should_play = self._takes_focus = self._should_zoom = is_open
        self.sheet.setVisible(is_open)
        self.bar.setVisible(is_open)
        if is_open:
            self.bar.use_theme(self._canvas.theme)
            self._side.insertTab(0, self._page, tr(_TITLE))
            self._side.setCurrentIndex(0)
            self._follow_session()
        else:
            self._side.removeTab(self._side.indexOf(self._page))
        self._put_away, back = _HIDDEN_LAYERS - self._canvas.hidden, self._put_away
        for layer in self._put_away if is_open else back:
            self._canvas.show_layer(layer, not is_open)

    def _follow_session(self) -> None:
        session, results = self._session, self._session.results
        self._action.setEnabled(bool(results and results.plan.casualty_flows))
        if results is None or not self._action.isEnabled():
            self.close()
        elif self._action.isChecked():
            if self._asked_for == (wanted := (results, session.view.scenario)):
                return
            self._asked_for = wanted
            self._should_play |= self.bar.is_playing
            self._takes_focus |= self.bar.slider.hasFocus()
            self._unload()
            if session.is_previewing:
                self.bar.say(msg("The playback goes on when the plan is solved."))
            elif results.is_out_of_date:
                self.bar.say(OUT_OF_DATE)
            else:
                self.bar.say(msg("{stage}…", msg("Playing the plan out")))
                self.job.run(partial(replay, results, session.view.scenario))
            self._lay_out()

    def _unload(self) -> None:
        self.job.cancel()
        self.bar.set_playing(False)
        self.sheet.clear()
        self.replay = self.totals = None
        self._page.setWidget(QWidget())

    def _begin(self, loaded: Replay) -> None:
        self.replay = loaded
        self._make_totals()
        self.bar.span(loaded.end)
        self._lay_out()
        if self._should_play and self.bar.minutes < loaded.end:
            self.bar.set_playing(True)
        if self._takes_focus:
            self.bar.slider.setFocus()
        if self._should_zoom:
            self._zoom_in(loaded)
        self._should_play = self._takes_focus = self._should_zoom = False

    def _zoom_in(self, loaded: Replay) -> None:
        """Towards the sites, unless the planner already looks at only some of them."""
        now, covered = self._canvas.viewport, self.bar.geometry().bottom() + _QUEUE_PX
        sites = loaded.lonlat[loaded.sites]
        fitted = replace(now, height=now.height - covered).fitted(sites, _MARGIN_PX)
        if fitted.scale > now.scale and now.holds(now.pixels(to_world(sites))).all():
            closer = replace(fitted, height=now.height, scale=min(fitted.scale, 2 * now.scale))
            self._canvas.look_at(closer.panned(0, covered / 2))

    def _fail(self, why: str) -> None:
        self.close()
        tell(self._canvas.window(), _TITLE, why, is_error=True)

    def _make_totals(self) -> None:
        if self.replay:
            self.totals = Totals(self.replay, self._canvas.theme)
            self._page.setWidget(self.totals)

    def _show_moment(self) -> None:
        if self.replay and self.totals:
            moment = self.replay.at(self.bar.minutes)
            self.sheet.show_moment(self.replay, moment)
            self.totals.show_moment(moment)

    def _follow_theme(self) -> None:
        if self._theme != self._canvas.theme:
            self._theme = self._canvas.theme
            self.bar.use_theme(self._theme)
            self._make_totals()
            self._show_moment()

    def _lay_out(self) -> None:
        self.sheet.setGeometry(self._canvas.rect())
        width = self._canvas.width() - 2 * _INSET_PX - BUTTONS_PX[0]
        self.bar.setGeometry(_INSET_PX, _INSET_PX, width, self.bar.sizeHint().height())
