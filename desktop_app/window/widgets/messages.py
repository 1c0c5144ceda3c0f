"""Labels, buttons and message boxes. They translate their text, and never read it as markup."""

import html
from collections.abc import Callable

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QLabel, QMessageBox, QPushButton, QWidget

from desktop_app.i18n import is_right_to_left, tr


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
