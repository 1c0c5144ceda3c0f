"""The plans kept in the project: show one, keep one under a name, or delete one."""

from dataclasses import replace

from desktop_app.i18n import tr
from desktop_app.project.saved_plan import SavedPlan
from desktop_app.window.dialogs.form_dialog import SettingsDialog
from desktop_app.window.state.session import Session
from desktop_app.window.widgets.forms import Choice
from desktop_app.window.widgets.layouts import Slot, card, row
from desktop_app.window.widgets.messages import ask, button, label
from resources.messages import msg
from solver.core.settings import Settings, setting


class _Name(Settings):
    name: str = setting(..., "Name", "Such as: With the new stadium.", min_length=1)


def plan_label(session: Session, saved: SavedPlan) -> str:
    """A plan that has no name of its own is its model's latest, and the next solve replaces it."""
    labels = {model.id: model.label for model in session.registry.models}
    return tr(msg("Latest: {labels}", labels[saved.name])) if saved.name in labels else saved.name


class SavedPlans(Slot):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self.choice = Choice()
        self.choice.setAccessibleName(tr(msg("Plan shown")))
        self.keep_button = button(
            msg("Keep as…"), self._ask_name, msg("Solving again leaves a named plan alone.")
        )
        self.delete_button = button(msg("Delete"), self._delete)
        self.show_widget(
            card(
                label(msg("Plans"), "heading"),
                self.choice,
                row(self.keep_button, self.delete_button),
            )
        )
        self.choice.activated.connect(self._show_chosen)
        session.changed.connect(self._follow_session)
        self.hide()

    def _follow_session(self) -> None:
        plans = self._session.project.plans
        self.setVisible(bool(plans))
        self.choice.clear()
        for saved in reversed(plans):
            self.choice.addItem(plan_label(self._session, saved), saved.name)

    def _show_chosen(self, index: int) -> None:
        project = self._session.project
        if index:
            self._session.edit(project.with_plan(project.plans[-1 - index]), msg("switch plan"))

    def _ask_name(self) -> None:
        dialog = SettingsDialog(
            self, msg("Keep the plan"), msg("It stays in the project under this name."), _Name
        )
        dialog.chosen.connect(lambda chosen: self._keep(chosen.name))
        dialog.open()

    def _keep(self, name: str) -> None:
        project = self._session.project
        question = msg("There is a plan called {name}. Replace it?", name)
        is_taken = any(saved.name == name for saved in project.plans[:-1])
        if not is_taken or ask(
            self, msg("Keep the plan"), question, msg("Replace"), msg("Cancel")
        ) == msg("Replace"):
            self._session.edit(
                project.with_plan(replace(project.plans[-1], name=name)), msg("keep plan")
            )

    def _delete(self) -> None:
        project = self._session.project
        self._session.edit(replace(project, plans=project.plans[:-1]), msg("delete plan"))
