"""An example is solved as it opens, so its plan can be neither missing nor stale."""

from functools import partial

from desktop_app.window.state.session import Session
from desktop_app.window.state.solving import Solving


def solve_on_opening(session: Session, solving: Solving) -> None:
    """In the background, so that the map comes at once. The plan is no change to be saved."""
    if solving.job:  # the last project's, which is stopping
        solving.job.ended.connect(partial(_if_still_open, session, solving, session.project))
        return

    def forget_the_edit(_: object) -> None:
        if session.history.count() == 1 and session.project.plans:
            session.history.clear()

    solving.solve()
    assert solving.job
    solving.job.succeeded.connect(forget_the_edit)


def _if_still_open(session: Session, solving: Solving, project: object) -> None:
    if session.project is project:
        solve_on_opening(session, solving)
