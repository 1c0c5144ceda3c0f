"""Why people go unserved, and what the plan assumed."""

import html

from PySide6.QtWidgets import QFrame, QTextBrowser

from desktop_app.i18n import tr
from desktop_app.results import sentences
from desktop_app.results.results import HEADLINE_FIGURES, Results, View
from desktop_app.window.state.session import Session
from resources.messages import msg, quantity

_NO_PLAN = {
    msg("No plan yet"): [msg("Once there is a plan, its shortages and assumptions appear here.")]
}


class NotesPanel(QTextBrowser):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self.setAccessibleName(tr(msg("Notes on the plan")))
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.document().setDocumentMargin(9)
        session.changed.connect(self._follow_session)

    def _follow_session(self) -> None:
        results = self._session.results
        sections = _sections(results, self._session.view) if results else _NO_PLAN
        self.setHtml(
            "".join(
                f"<p><b>{tr(title)}</b></p>"
                + "".join(f"<p>{html.escape(tr(t))}</p>" for t in lines)
                for title, lines in sections.items()
                if lines
            )
        )


def _sections(results: Results, view: View) -> dict[str, list[str]]:
    plan = results.plan
    further = results.figures(view.scenario)[HEADLINE_FIGURES:]
    overall = results.figures() if len(results.scenarios) > 1 else []
    return {
        msg("What falls short"): [sentences.with_scenario_names(results, c) for c in plan.causes],
        msg("Further figures"): [
            msg("{f}: {amount}", f.label, quantity(f.value, f.unit)) for f in further
        ],
        msg("Over all scenarios"): [
            msg("{f}: {amount}", f.label, quantity(f.value, f.unit)) for f in overall
        ],
        msg("What the plan rests on"): [sentences.travel_source(results), *plan.notices],
        msg("The search"): sentences.status(results)[1:],  # the headline has the first
    }
