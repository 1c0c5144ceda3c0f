"""The Plan step: the question and its settings, readiness, Solve, and the saved plans."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QProgressBar, QWidget

from desktop_app.window.dialogs.facts_dialog import with_facts_first
from desktop_app.window.dialogs.form_dialog import ask_settings
from desktop_app.window.dialogs.picks import picks_for, plan_labels
from desktop_app.window.panels.guide_panel import GuidePanel
from desktop_app.window.panels.readiness_panel import ReadinessPanel
from desktop_app.window.state.session import Session
from desktop_app.window.state.solving import Solving
from desktop_app.window.widgets.basics import (
    CANCEL,
    Label,
    Slot,
    button,
    card,
    check_box,
    column,
    may_replace,
    row,
    scrolling,
    stack,
    tooltip,
)
from desktop_app.window.widgets.forms import SHOW_ALL, ChoiceBox, SettingsForm
from desktop_app.workflow import settings
from geo.errors import InputError
from resources.messages import msg
from solver.core.settings import Settings, SolveOptions, setting

LIVE_HELP = msg("After each edit, keeps the plan's sites and routes everyone again at once.")
_USUAL_SECONDS, _TIMES_LONGER = SolveOptions().time_limit, 5
_KEEP, _WHAT = msg("Keep the plan"), msg("What to plan")


class _Name(Settings):
    name: str = setting(..., "Name", "Such as: With the new stadium.", min_length=1)


class SavedPlans(Slot):
    """The plans kept in the project: show one, keep one under a name, or delete one."""

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self.choice = ChoiceBox(name=msg("Plan shown"))
        self.keep_button = button(
            msg("Keep as…"), self._ask_name, msg("Solving again leaves a named plan alone.")
        )
        self.delete_button = button(msg("Delete"), self._delete)
        self.show_widget(card(msg("Plans"), self.choice, row(self.keep_button, self.delete_button)))
        self.choice.activated.connect(self._show_chosen)
        session.changed.connect(self._follow_session)
        self.hide()

    def _follow_session(self) -> None:
        self.setVisible(bool(self._session.project.plans))
        self.choice.fill(plan_labels(self._session))

    def _show_chosen(self, index: int) -> None:
        project = self._session.project
        if index:
            self._session.edit(project.with_plan(project.plans[-1 - index]), msg("switch plan"))

    def _ask_name(self) -> None:
        help = msg("It stays in the project under this name.")
        ask_settings(self, self._session, _KEEP, help, _Name, lambda new: self._keep(new.name))

    def _keep(self, name: str) -> None:
        project = self._session.project
        question = msg("There is a plan called {name}. Replace it?", name)
        is_taken = any(saved.name == name for saved in project.plans[:-1])
        if not is_taken or may_replace(self, _KEEP, question):
            saved = replace(project.plans[-1], name=name)
            self._session.edit(project.with_plan(saved), msg("keep plan"))

    def _delete(self) -> None:
        project = self._session.project
        self._session.edit(replace(project, plans=project.plans[:-1]), msg("delete plan"))


class PlanPanel(QWidget):
    """The chosen model's form, whose values go into the project as they are entered."""

    def __init__(self, session: Session, solving: Solving, actions: Mapping[str, QAction]) -> None:
        super().__init__()
        self._session, self._solving = session, solving
        models = session.registry.models
        self.model_choice = ChoiceBox({model.id: model.label for model in models}, _WHAT)
        self.model_choice.setMaxVisibleItems(len(models))
        for index, model in enumerate(models):
            tip = tooltip(model.question)
            self.model_choice.setItemData(index, tip, Qt.ItemDataRole.ToolTipRole)
        self._question = Label(style="faint")
        self.model_form, self._form_slot = SettingsForm(models[0].settings), Slot()
        self._form_slot.show_widget(self.model_form)
        self.options_form = SettingsForm(SolveOptions)
        self._advanced = check_box(SHOW_ALL)
        self.guide, self.readiness = GuidePanel(session, actions), ReadinessPanel(session)
        self.saved_plans = SavedPlans(session)
        self.error = Label(style="error")
        self.solve_button = button(msg("Solve"), self.solve)
        self.solve_button.setObjectName("primary")
        self.live = check_box(msg("Live"))
        self.live.setToolTip(tooltip(LIVE_HELP))
        self.keep_button = button(
            msg("Stop and keep"), solving.stop_and_keep, msg("Take the best plan so far.")
        )
        self.cancel_button = button(CANCEL, solving.cancel)
        self.stage = Label()
        bar = QProgressBar(minimum=0, maximum=0, textVisible=False)
        bar.setMaximumHeight(8)
        self._idle = row(self.solve_button, self.live, grow=self.solve_button)
        self._busy = column(self.stage, bar, row(self.keep_button, self.cancel_button))

        asked = card(_WHAT, self.model_choice, self._question)
        forms = card(msg("Settings"), self._form_slot, self.options_form, self._advanced)
        cards = asked, self.guide, self.readiness, forms, self.saved_plans
        page = scrolling(column(*cards, margin=6, pad=True))
        foot = column(self.error, self._idle, self._busy, margin=6)
        stack(self, page, foot, spacing=0, grow=page)

        self.guide.changed.connect(lambda: self.readiness.setHidden(bool(self.guide.shown.missing)))
        self.model_choice.activated.connect(self._choose_model)
        self.model_form.edited.connect(self._keep_settings)
        self.options_form.edited.connect(self._keep_settings)
        self._advanced.toggled.connect(self._show_advanced)
        self.live.clicked.connect(solving.set_live)
        solving.state_changed.connect(self._show_state)
        solving.progressed.connect(self._show_progress)
        session.changed.connect(self._follow_session)
        self._shown_settings: object = None
        self._shown_areas: object = None  # their columns are on offer in some forms
        self._follow_session()
        self._show_state()

    def solve(self) -> None:
        if self._keep_settings():
            with_facts_first(self, self._session, self._solving.solve)

    def allow_more_time(self) -> None:
        """For the question that the plan on show answers."""
        project, results = self._session.project, self._session.results
        if results and not self._solving.job:
            model = results.model.id
            now = settings.for_model(project.settings, model).get("time_limit", _USUAL_SECONDS)
            longer = {"model": model, model: {"time_limit": _TIMES_LONGER * float(now)}}
            self._session.edit(settings.with_settings(project, longer), msg("change settings"))

    def _show_progress(self, message: str, seconds: int) -> None:
        self.stage.say(msg("{stage}… {seconds} s", message, seconds))
        self.keep_button.setEnabled(self._solving.has_plan_to_keep)

    def _show_state(self) -> None:
        is_running = self._solving.job is not None
        self._idle.setVisible(not is_running)
        self._busy.setVisible(is_running)
        self.keep_button.setEnabled(False)
        self.live.setChecked(self._solving.is_live)

    def _show_advanced(self) -> None:
        for form in self._forms:
            form.show_advanced(self._advanced.isChecked())

    def _choose_model(self) -> None:
        chosen = {"model": self.model_choice.currentData()}
        project = settings.with_settings(self._session.project, chosen)
        self._session.edit(project, msg("choose question"))

    def _keep_settings(self) -> bool:
        try:
            typed = [form.settings().model_dump(mode="json") for form in self._forms]
        except InputError as error:
            self.error.say_or_hide(str(error))
            return False
        self.error.say_or_hide("")
        changes = {
            field.key: values[field.key]
            for form, values, stored in zip(self._forms, typed, self._stored_values(), strict=True)
            for field in form.fields
            if field.show(values[field.key]) != field.show(stored[field.key])
        }
        if changes:
            section = {self.model_choice.currentData(): changes}
            project = settings.with_settings(self._session.project, section)
            self._session.edit(project, msg("change settings"))
        return True

    @property
    def _forms(self) -> tuple[SettingsForm, SettingsForm]:
        return self.model_form, self.options_form

    def _stored_values(self) -> list[dict[str, Any]]:
        """Unchecked, so that a project with a bad setting can still be put right here."""
        values = settings.for_model(self._session.project.settings, self.model_choice.currentData())
        return [{f.key: values.get(f.key, f.default) for f in form.fields} for form in self._forms]

    def _follow_session(self) -> None:
        stored, areas = self._session.project.settings, self._session.project.table("areas")
        if stored is self._shown_settings and areas is self._shown_areas:
            return
        self._shown_settings, self._shown_areas = stored, areas
        self.model_choice.choose(stored.get("model", settings.DEFAULT_MODEL))
        model = self._session.registry.model(self.model_choice.currentData())
        self._question.say(model.question)
        picks = picks_for(model.settings, self._session)
        if self.model_form.declared is not model.settings:
            self.model_form = SettingsForm(model.settings, picks)
            self._form_slot.show_widget(self.model_form)
            self.model_form.edited.connect(self._keep_settings)
        self.model_form.offer(picks)
        for form, values in zip(self._forms, self._stored_values(), strict=True):
            form.show_values(values)
        self._show_advanced()
        self.error.say_or_hide("")
