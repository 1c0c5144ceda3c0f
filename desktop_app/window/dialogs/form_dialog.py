"""A dialog around a form of settings, with the help of the field in focus."""

from collections.abc import Callable, Mapping
from typing import TypeVar

from pydantic import BaseModel
from PySide6.QtCore import QEvent, QObject, QRect, Qt, Signal
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QWidget

from desktop_app.i18n import tr
from desktop_app.plugins.fields import Field
from desktop_app.window.dialogs.picks import picks_for, site_labels
from desktop_app.window.state.session import Session
from desktop_app.window.widgets.basics import Dialog, Label, check_box, column, scrolling, stack
from desktop_app.window.widgets.forms import SHOW_ALL, ChoiceBox, Picks, SettingsForm, SeveralBox
from geo.errors import InputError
from resources.messages import msg

_DIALOG_WIDTH, _DIALOG_CAPTION_WIDTH, _TALLEST_FORM = 500, 220, 410
_Settings = TypeVar("_Settings", bound=BaseModel)
_MIDDLE = Qt.AlignmentFlag.AlignVCenter


def _hint(field: Field) -> str:
    return field.help and tr(msg("{field} – {help}", field.label, field.help))


class SettingsDialog(Dialog):
    """A form that stays open until its values pass their checks, then emits `chosen`."""

    chosen = Signal(object)

    def __init__(
        self, parent: QWidget, title: str, help: str, declared: type[BaseModel], picks: Picks
    ) -> None:
        super().__init__(parent, title)
        self.setMinimumWidth(_DIALOG_WIDTH)
        self.form = SettingsForm(declared, picks)
        self.form.widen_captions(_DIALOG_CAPTION_WIDTH)
        self._scroller = scrolling(column(self.form, pad=True))
        self.error, self.hint = Label(style="error"), Label(style="faint")
        self.hint.setAlignment((self.hint.alignment() & ~_MIDDLE) | Qt.AlignmentFlag.AlignTop)
        self.advanced = check_box(SHOW_ALL)
        self.advanced.toggled.connect(self._show_advanced)
        buttons = self.make_buttons(msg("OK"), self._confirm)
        parts = Label(help), self._scroller, self.hint, self.advanced, self.error, buttons
        stack(self, *parts, margin=None, spacing=10)
        self.error.hide()
        self._make_room_for_hints()
        self.advanced.setVisible(any(field.is_advanced for field in self.form.fields))
        self._show_advanced(False)
        for editor in self.form.editors.values():
            editor.installEventFilter(self)
        for field in self.form.fields[:1]:
            self.form.editors[field.key].setFocus()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.FocusIn:
            (field,) = (f for f in self.form.fields if self.form.editors[f.key] is watched)
            self.hint.setText(_hint(field))
        return False

    def showEvent(self, event: QShowEvent) -> None:
        self._show_advanced(self.advanced.isChecked())  # the values may have brought rows in
        super().showEvent(event)

    def _make_room_for_hints(self) -> None:
        """For the longest, so that the buttons stay still as the focus moves."""
        room, wrap = QRect(0, 0, _DIALOG_WIDTH - 30, 0), Qt.TextFlag.TextWordWrap
        metrics, hints = self.hint.fontMetrics(), filter(None, map(_hint, self.form.fields))
        heights = [metrics.boundingRect(room, wrap, each).height() for each in hints]
        self.hint.setFixedHeight(max(heights, default=0))

    def _show_advanced(self, is_shown: bool) -> None:
        self.form.show_advanced(is_shown)
        self._scroller.setFixedHeight(min(_TALLEST_FORM, self.form.sizeHint().height() + 4))
        self.adjustSize()

    def _confirm(self) -> None:
        try:
            settings = self.form.settings()
        except InputError as error:
            self.error.say_or_hide(str(error))
            self.resize(self.width(), self.heightForWidth(self.width()))
        else:
            self.accept()
            self.chosen.emit(settings)


def ask_settings(
    parent: QWidget,
    session: Session,
    title: str,
    help: str,
    declared: type[_Settings],
    then: Callable[[_Settings], object],
    values: Mapping[str, object] | None = None,
) -> None:
    """Opens a form that starts with `values`, and calls `then` if it is confirmed."""
    dialog = SettingsDialog(parent, title, help, declared, picks_for(declared, session))
    dialog.form.show_values(values or {})
    _offer_sites_by_kind(dialog.form, session)
    dialog.chosen.connect(then)
    dialog.open()


def _offer_sites_by_kind(form: SettingsForm, session: Session) -> None:
    """Where a form asks for the kind of site too, its list of sites follows that."""
    kind = form.editors.get("sites")
    for box in (each for each in form.editors.values() if isinstance(each, SeveralBox)):
        if isinstance(kind, ChoiceBox):

            def refill(_: int = 0, box: SeveralBox = box) -> None:
                box.fill(site_labels(session.project, kind.currentData()))

            kind.currentIndexChanged.connect(refill)
            refill()
