"""Running a solve: its progress, its best plan so far, and re-routing after each edit."""

import time
from dataclasses import replace
from functools import partial
from weakref import WeakKeyDictionary

from PySide6.QtCore import QObject, QTimer, Signal
from PySide6.QtWidgets import QWidget

from desktop_app.project.saved_plan import SavedPlan
from desktop_app.results import sentences
from desktop_app.results.results import Results
from desktop_app.window.state.jobs import Job, LatestJob
from desktop_app.window.state.session import Session
from desktop_app.window.widgets.basics import tell
from desktop_app.workflow.plans.planning import make_plan, prepare_rerouting, reroute, with_routes
from desktop_app.workflow.plans.simulating import with_clock
from geo.progress import Progress
from resources.messages import by_severity, joined, msg
from solver.core.plan import Figure

_GRACE_MS = 1500
_TICKS_FOR_THE_MAP, _TICK_SECONDS = 12, 0.02


def _with_clock_later(results: Results, progress: Progress) -> Results:
    """Threads take turns, so playing the plan out at once would halve the speed of the redraw."""
    for _ in range(_TICKS_FOR_THE_MAP):
        progress(msg("Playing the plan out"))
        time.sleep(_TICK_SECONDS)
    return with_clock(results, progress)


class Solving(QObject):
    """Runs one solve at a time and, in Live mode, re-routes the plan's sites after each edit."""

    state_changed = Signal()
    progressed = Signal(object, int)
    announced = Signal(object)
    grace_ended = Signal()  # for Live's routes
    timing_changed = Signal()

    def __init__(self, window: QWidget, session: Session) -> None:
        super().__init__(window)
        self._window, self._session = window, session
        self.job: Job | None = None
        self.rerouting = LatestJob(self)
        self.timing = LatestJob(self)  # the hours to care follow Live's routes
        self._timed: SavedPlan | None = None
        self.is_live = False
        self._best: Results | None = None  # set by the job's thread
        self._keeps_best = False
        self._figures_before: WeakKeyDictionary[SavedPlan, dict[str, list[Figure]]]
        self._figures_before = WeakKeyDictionary()
        self._grace = QTimer(self, singleShot=True, interval=_GRACE_MS)
        self._grace.timeout.connect(self.grace_ended)
        session.opened.connect(self.cancel)
        session.edited.connect(self._reroute)
        session.history.indexChanged.connect(self._drop_rerouting)
        self.rerouting.succeeded.connect(self._keep_routes)
        self.rerouting.failed.connect(self._fail)
        self.timing.succeeded.connect(self._keep_clock)
        self.timing.failed.connect(self._drop_timing)
        session.changed.connect(self._check_timing)

    @property
    def has_plan_to_keep(self) -> bool:
        return self.job is not None and self._best is not None

    @property
    def is_timing(self) -> bool:
        return self._timed is not None

    @property
    def is_catching_up(self) -> bool:
        """Whether Live is about to replace the plan, so that it need not be called out of date."""
        results = self._session.results
        is_soon = self._grace.isActive() or self._session.is_editing
        return bool(
            self.is_live and not self.job and results and results.is_out_of_date and is_soon
        )

    def figures_before(self) -> list[Figure]:
        """The figures of the plan that Live replaced with the one on show, if it did."""
        results, scenario = self._session.results, self._session.view.scenario
        return self._figures_before.get(results.saved, {}).get(scenario, []) if results else []

    def solve(self) -> None:
        if self.job:
            return
        project, registry = self._session.project, self._session.registry
        self._best, self._keeps_best = None, False

        def watch(results: Results) -> None:
            self._best = results

        def work(progress: Progress) -> Results:
            try:
                return make_plan(project, registry, progress=progress, watch=watch)
            except BaseException:
                if not (self._keeps_best and self._best):
                    raise
                return with_routes(self._best, registry)

        self.job = Job(work, self)
        self.job.progressed.connect(self._show_progress)
        self.job.ended.connect(self._forget_job)
        self.job.failed.connect(partial(tell, self._window, msg("Cannot solve"), is_error=True))
        self.job.succeeded.connect(self._keep_plan)
        self.job.start()
        self._session.hide_study()  # its colours would be taken for the new plan's
        self.state_changed.emit()

    def cancel(self) -> None:
        self._best, self._keeps_best = None, False
        if self.job:
            self.job.cancel()

    def stop_and_keep(self) -> None:
        if self.job and self._best:
            self._keeps_best = True
            self.job.stop()

    def set_live(self, is_live: bool) -> None:
        self.is_live = is_live
        self.state_changed.emit()
        results, registry = self._session.results, self._session.registry
        if not is_live:
            self._drop_rerouting()
        elif results and not results.is_out_of_date and not self.job:
            self.rerouting.run(partial(prepare_rerouting, results, registry))
        else:
            self._reroute()

    def _show_progress(self, message: str, seconds: int) -> None:
        if self.job and not self.job.is_cancelled:
            self._session.show_preview(self._best)
        self.progressed.emit(message, seconds)

    def _forget_job(self) -> None:
        self.job = self._best = None
        self._session.show_preview(None)
        self.state_changed.emit()

    def _keep_plan(self, results: Results) -> None:
        if not results.plan.found:
            text = joined(
                "\n\n", [sentences.quality(results.plan), *by_severity(results.plan.causes)]
            )
            tell(self._window, msg("No plan"), text, is_error=True)
            return
        # Added to the project as it is now: edits made during the solve stay, and outdate the plan.
        self._session.edit(self._session.project.with_plan(results.saved), msg("solve"))

    def _reroute(self) -> None:
        session = self._session
        project, results = session.project, session.results
        if self.is_live and not self.job and results and results.is_out_of_date:
            self._grace.start()
            self.announced.emit(msg("Re-routing…"))
            self.rerouting.run(partial(reroute, project, results, session.registry))

    def _drop_rerouting(self) -> None:
        if not self.rerouting.is_idle:
            self.rerouting.cancel()
            self._fail("")

    def _fail(self, why: str) -> None:
        self._grace.stop()
        self.announced.emit(why)
        self.grace_ended.emit()

    def _keep_routes(self, results: Results | None) -> None:
        before = self._session.results
        if results is None or before is None or results.project is not self._session.project:
            return
        if not results.plan.found:
            self._fail(msg("These sites cannot meet the limits that are set. Solve again."))
            return
        self._grace.stop()
        # Under the model's own name, so that a plan which the planner named stays as it was.
        saved = replace(results.saved, name=results.model.id)
        self._figures_before[saved] = {v.scenario: before.figures(v.scenario) for v in before.views}
        self._timed = saved
        self._session.amend(results.project.with_plan(saved), msg("re-route"))
        self.timing.run(partial(_with_clock_later, replace(results, saved=saved)))
        self.announced.emit(msg("Re-routed. Each figure that changed shows what it was before."))

    def _check_timing(self) -> None:
        results = self._session.results
        if self._timed and not (
            results and results.saved is self._timed and not results.is_out_of_date
        ):
            self._drop_timing()

    def _drop_timing(self) -> None:
        self.timing.cancel()
        self._timed = None
        self.timing_changed.emit()

    def _keep_clock(self, results: Results) -> None:
        timed, self._timed = self._timed, None
        if timed and results.plan.clock:
            self._figures_before[results.saved] = self._figures_before[timed]
            self._session.amend(self._session.project.with_plan(results.saved), msg("re-route"))
        self.timing_changed.emit()
