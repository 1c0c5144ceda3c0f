"""Labels, buttons and message boxes. They translate their text, and never read it as markup."""

import html
from collections.abc import Callable

from PySide6.QtCore import Qt
from PySide6.QtWidgets import (
    QDialog,
    QDialogButtonBox,
    QFrame,
    QHBoxLayout,
    QLabel,
    QMessageBox,
    QPushButton,
    QScrollArea,
    QVBoxLayout,
    QWidget,
)

from desktop_app.i18n import is_right_to_left, tr
from resources.messages import msg


def label(text: str = "", style: str = "") -> QLabel:
    """`style` names a rule of the window's style sheet."""
    made = QLabel(tr(text), textFormat=Qt.TextFormat.PlainText, wordWrap=True)
    made.setObjectName(style)
    if is_right_to_left():  # or a label that holds only a Latin name would stand at the left
        side = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignAbsolute
        made.setAlignment(side | Qt.AlignmentFlag.AlignVCenter)
    return made


def button(text: str, run: Callable[[], object], help: str = "") -> QPushButton:
    made = QPushButton(tr(text))
    made.setToolTip(tooltip(help))
    made.clicked.connect(lambda: run())
    return made


def tooltip(text: str) -> str:
    return plain_tooltip(tr(text))


def plain_tooltip(text: str) -> str:
    """Qt guesses whether a tooltip is markup, so it is always given markup, escaped."""
    return f"<p>{html.escape(text).replace(chr(10), '<br>')}</p>" if text else ""


def ask(parent: QWidget, title: str, text: str, *answers: str) -> str:
    """The answer chosen. The first is the default, and Esc gives the last."""
    box = QMessageBox(QMessageBox.Icon.Question, tr(title), tr(text), parent=parent)
    box.setTextFormat(Qt.TextFormat.PlainText)
    buttons = [box.addButton(tr(each), QMessageBox.ButtonRole.ActionRole) for each in answers]
    box.setDefaultButton(buttons[0])
    box.setEscapeButton(buttons[-1])
    box.exec()
    clicked = box.clickedButton()
    box.deleteLater()
    return next((a for a, b in zip(answers, buttons, strict=True) if b is clicked), answers[-1])


def tell(parent: QWidget | None, title: str, text: str, *, is_error: bool = False) -> None:
    icon = QMessageBox.Icon.Warning if is_error else QMessageBox.Icon.Information
    box = QMessageBox(icon, tr(title), tr(text), QMessageBox.StandardButton.Ok, parent)
    box.setTextFormat(Qt.TextFormat.PlainText)
    box.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    box.open()


def scrolling(content: QWidget) -> QScrollArea:
    area = QScrollArea(widgetResizable=True)
    area.setFrameShape(QFrame.Shape.NoFrame)
    area.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
    area.setFocusPolicy(Qt.FocusPolicy.NoFocus)
    area.setWidget(content)
    return area


def column(*widgets: QWidget, margin: int = 0, spacing: int = 6, pad: bool = False) -> QWidget:
    """`pad` keeps the widgets at the top of any spare height."""
    holder = QWidget()
    layout = QVBoxLayout(holder)
    layout.setContentsMargins(margin, margin, margin, margin)
    layout.setSpacing(spacing)
    for widget in widgets:
        layout.addWidget(widget)
    if pad:
        layout.addStretch()
    return holder


def row(*widgets: QWidget, grow: QWidget | None = None) -> QWidget:
    holder = QWidget()
    layout = QHBoxLayout(holder)
    layout.setContentsMargins(0, 0, 0, 0)
    layout.setSpacing(4)
    for widget in widgets:
        layout.addWidget(widget, int(widget is grow))
    return holder


def card(*widgets: QWidget) -> QFrame:
    frame = QFrame()
    frame.setObjectName("tile")
    layout = QVBoxLayout(frame)
    layout.setContentsMargins(8, 6, 8, 8)
    layout.setSpacing(4)
    for widget in widgets:
        layout.addWidget(widget)
    return frame


def dialog_buttons(
    dialog: QDialog, verb: str, confirm: Callable[[], object]
) -> tuple[QDialogButtonBox, QPushButton]:
    buttons = QDialogButtonBox()
    ok = buttons.addButton(tr(verb), QDialogButtonBox.ButtonRole.AcceptRole)
    buttons.addButton(tr(msg("Cancel")), QDialogButtonBox.ButtonRole.RejectRole).setAutoDefault(
        False
    )
    ok.setDefault(True)
    buttons.accepted.connect(confirm)
    buttons.rejected.connect(dialog.reject)
    return buttons, ok


class Slot(QWidget):
    """Holds one widget at a time."""

    def __init__(self) -> None:
        super().__init__()
        self._layout = QVBoxLayout(self)
        self._layout.setContentsMargins(0, 0, 0, 0)
        self._shown: QWidget | None = None

    def show_widget(self, widget: QWidget) -> None:
        if self._shown is not None:
            self._shown.blockSignals(True)
            self._shown.hide()
            self._shown.deleteLater()
        self._shown = widget
        self._layout.addWidget(widget)
