"""The headline's times to care, with the ways to play them, question them or get them."""

from dataclasses import replace
from functools import partial

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QFrame

from desktop_app.analysis.run import required_plan
from desktop_app.plugins.kinds import Analysis, Outcome
from desktop_app.project.project import Project
from desktop_app.results import hours
from desktop_app.window.dialogs.form_dialog import ask_settings
from desktop_app.window.state.jobs import Job, with_dialog
from desktop_app.window.state.session import Session
from desktop_app.window.state.solving import Solving
from desktop_app.window.widgets.basics import Label, button, stack, tell
from desktop_app.workflow.plans.simulating import simulate
from desktop_app.workflow.plans.studies import run_analysis
from desktop_app.workflow.settings import SIMULATION, simulation_settings
from geo.progress import Progress
from resources.messages import joined, msg
from solver.simulation.settings import SimulationSettings
from solver.simulation.stage import NEXT_DOOR_M

_HELP = msg("Plays the plan out, vehicle by vehicle, under these assumptions.")
_AS_STUDY = Analysis(
    id=SIMULATION,
    label=hours.TITLE,
    run=lambda context, _: Outcome(hours.findings(required_plan(context))),
)


class CareStrip(QFrame):
    play_asked = Signal()
    fleet_asked = Signal()

    def __init__(self, session: Session, solving: Solving) -> None:
        super().__init__()
        self.setObjectName("tile")
        self._session, self._solving = session, solving
        self.text = Label(style="heading")
        self.play = button(msg("Play"), self.play_asked.emit, msg("Watch the plan on the map."))
        self.details = button(msg("Details…"), self.ask, _HELP)
        self.enter_fleet = button(msg("Enter the fleet…"), self.fleet_asked.emit)
        parts = self.text, self.enter_fleet, self.details, self.play
        stack(self, *parts, margin=(10, 2, 4, 2), spacing=4, grow=self.text, across=True)
        session.changed.connect(self._follow_session)
        solving.timing_changed.connect(self._follow_session)

    def ask(self) -> None:
        """Asks for the assumptions, keeps them, and shows all that the clock then says."""
        self._ask({})

    def ask_to_carry(self) -> None:
        self._ask({"carry_m": NEXT_DOOR_M})

    def _ask(self, proposed: dict[str, float]) -> None:
        session = self._session
        if results := session.results:
            now = simulation_settings(session.project.settings, results.saved.settings, proposed)
            run = self._play_out
            ask_settings(
                self, session, hours.TITLE, _HELP, SimulationSettings, run, now.model_dump()
            )

    def _play_out(self, chosen: SimulationSettings) -> None:
        session, results = self._session, self._session.results
        assert results is not None
        stored = {
            key: value for key, value in session.project.settings.items() if key != SIMULATION
        }
        usual = simulation_settings(stored, results.saved.settings, {}).model_dump()
        own = {key: value for key, value in chosen.model_dump().items() if value != usual[key]}
        project = replace(session.project, settings=stored | ({SIMULATION: own} if own else {}))

        def work(progress: Progress) -> Project:
            played = project.with_plan(
                simulate(replace(results, project=project), {}, progress).saved
            )
            return played.with_study(run_analysis(_AS_STUDY, played, None, session.registry))

        def keep(played: Project) -> None:
            session.edit(played, msg("play out"))
            session.show_study(SIMULATION)

        job = Job(work, self)
        job.succeeded.connect(keep)
        job.failed.connect(partial(tell, self, hours.TITLE, is_error=True))
        with_dialog(job, hours.TITLE, self)
        job.start()

    def _follow_session(self) -> None:
        results, scenario = self._session.results, self._session.view.scenario
        # Grey rather than gone while it is worked out again, so that the map stays where it is.
        self.setEnabled(not self._solving.is_timing and not self._session.is_previewing)
        if not self.isEnabled():
            return
        self.setVisible(bool(results and results.plan.casualty_flows))
        if results:
            clock, lacking = results.plan.clock, hours.not_counted(results, scenario)
            said = map(hours.care_sentence, hours.urgent(clock, scenario) if clock else ())
            self.text.say(lacking or joined("\n", said))
            self.play.setVisible(not lacking)
            self.details.setVisible(not clock or clock.has_fleet)
            self.enter_fleet.setVisible(bool(clock and not clock.has_fleet))
