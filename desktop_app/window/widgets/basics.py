"""The small widgets and layouts of which the window is made.

They translate the messages that they are given, and never read a text as markup.
"""

import html
from collections.abc import Callable
from typing import TypeVar

from PySide6 import QtWidgets
from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QIcon, QPainter, QPixmap
from PySide6.QtWidgets import QBoxLayout, QDialogButtonBox, QFrame, QLayout, QMessageBox, QWidget

from desktop_app.i18n import is_right_to_left, tr
from resources.messages import msg

CANCEL, REPLACE = msg("Cancel"), msg("Replace")
ICON_PX = 22
_MESSAGE_WIDTH_PX = 400
_Widget = TypeVar("_Widget", bound=QWidget)
_Part = QWidget | QLayout


class Label(QtWidgets.QLabel):
    """Plain text. `style` names a rule of the window's style sheet."""

    def __init__(self, text: str = "", style: str = "", *, wraps: bool = True) -> None:
        super().__init__(tr(text), textFormat=Qt.TextFormat.PlainText, wordWrap=wraps)
        self.setObjectName(style)
        if is_right_to_left():  # or a label that holds only a Latin name would stand at the left
            side = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignAbsolute
            self.setAlignment(side | Qt.AlignmentFlag.AlignVCenter)

    def say(self, text: str) -> None:
        """As `setText`, in the current language."""
        self.setText(tr(text))

    def say_or_hide(self, text: str) -> None:
        """As `say`, but an empty label takes no room."""
        self.say(text)
        self.setVisible(bool(text))


def named(widget: _Widget, name: str) -> _Widget:
    """The widget, with a name for screen readers."""
    widget.setAccessibleName(tr(name))
    return widget


def button(text: str, run: Callable[[], object], help: str = "") -> QtWidgets.QPushButton:
    made = QtWidgets.QPushButton(tr(text))
    made.setToolTip(tooltip(help))
    made.clicked.connect(lambda: run())
    return made


def check_box(text: str) -> QtWidgets.QCheckBox:
    return QtWidgets.QCheckBox(tr(text))


def search_field(prompt: str) -> QtWidgets.QLineEdit:
    return named(QtWidgets.QLineEdit(placeholderText=tr(prompt), clearButtonEnabled=True), prompt)


def escaped(text: str) -> str:
    """A text in the current language, as HTML."""
    return html.escape(tr(text)).replace("\n", "<br>")


def tooltip(text: str) -> str:
    """A text as a tooltip. Qt guesses whether one is markup, so it is always given markup."""
    return f"<p>{escaped(text)}</p>" if text else ""


def icon(draw: Callable[[QPainter, QPointF], object], width: int = ICON_PX) -> QIcon:
    """What `draw` paints about a centre, sharp on any screen."""
    made = QIcon()
    for ratio in (1, 2, 3):
        picture = QPixmap(width * ratio, ICON_PX * ratio)
        picture.setDevicePixelRatio(ratio)
        picture.fill(Qt.GlobalColor.transparent)
        with QPainter(picture) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            draw(painter, QPointF(width / 2, ICON_PX / 2))
        for mode in (QIcon.Mode.Normal, QIcon.Mode.Selected):  # a selected sign keeps its colour
            made.addPixmap(picture, mode)
    return made


def stack(
    holder: QWidget | None,
    *parts: _Part,
    margin: int | tuple[int, int, int, int] | None = 0,
    spacing: int = 6,
    grow: _Part | None = None,
    pad: bool = False,
    across: bool = False,
) -> QBoxLayout:
    """Lays parts out in a holder, downwards or `across`. A `margin` of None is the style's own.

    Spare room goes to the part `grow`, or with `pad` to the end.
    """
    way = QBoxLayout.Direction
    layout = QBoxLayout(way.LeftToRight if across else way.TopToBottom, holder)
    if margin is not None:
        layout.setContentsMargins(*((margin,) * 4 if isinstance(margin, int) else margin))
    layout.setSpacing(spacing)
    for part in parts:
        if isinstance(part, QLayout):
            layout.addLayout(part, int(part is grow))
        else:
            layout.addWidget(part, int(part is grow))
    if pad:
        layout.addStretch()
    return layout


def column(*parts: _Part, margin: int = 0, spacing: int = 6, pad: bool = False) -> QWidget:
    """A new widget that holds the parts one below another."""
    stack(holder := QWidget(), *parts, margin=margin, spacing=spacing, pad=pad)
    return holder


def row(*parts: _Part, grow: QWidget | None = None) -> QWidget:
    """A new widget that holds the parts side by side."""
    stack(holder := QWidget(), *parts, spacing=4, grow=grow, across=True)
    return holder


def card(title: str, *parts: _Part) -> QFrame:
    """A column on a tile, under a heading."""
    frame = QFrame()
    frame.setObjectName("tile")
    stack(frame, Label(title, "heading"), *parts, margin=(8, 6, 8, 8), spacing=4)
    return frame


def scrolling(content: QWidget) -> QtWidgets.QScrollArea:
    area = QtWidgets.QScrollArea(widgetResizable=True)
    area.setFrameShape(QFrame.Shape.NoFrame)
    area.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
    area.setFocusPolicy(Qt.FocusPolicy.NoFocus)
    area.setWidget(content)
    return area


class Slot(QWidget):
    """Holds one widget at a time."""

    def __init__(self) -> None:
        super().__init__()
        self._layout = stack(self)
        self._shown: QWidget | None = None

    def show_widget(self, widget: QWidget) -> None:
        if self._shown is not None:
            self._shown.blockSignals(True)
            self._shown.hide()
            self._shown.deleteLater()
        self._shown = widget
        self._layout.addWidget(widget)


class Dialog(QtWidgets.QDialog):
    """A dialog that is deleted once it closes."""

    def __init__(self, parent: QWidget, title: str) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr(title))
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)

    def make_buttons(self, verb: str, confirm: Callable[[], object]) -> QDialogButtonBox:
        """Cancel, and `ok_button`, which bears the verb."""
        buttons = QDialogButtonBox()
        self.ok_button = buttons.addButton(tr(verb), buttons.ButtonRole.AcceptRole)
        buttons.addButton(tr(CANCEL), buttons.ButtonRole.RejectRole).setAutoDefault(False)
        self.ok_button.setDefault(True)
        buttons.accepted.connect(confirm)
        buttons.rejected.connect(self.reject)
        return buttons


def ask(parent: QWidget, title: str, text: str, *answers: str) -> str:
    """Waits for one of the answers, and returns it. The first is the default, and Esc the last."""
    box = QMessageBox(QMessageBox.Icon.Question, tr(title), tr(text), parent=parent)
    box.setTextFormat(Qt.TextFormat.PlainText)
    buttons = [box.addButton(tr(each), QMessageBox.ButtonRole.ActionRole) for each in answers]
    box.setDefaultButton(buttons[0])
    box.setEscapeButton(buttons[-1])
    _scroll_if_long(box)
    box.exec()
    clicked = box.clickedButton()
    box.deleteLater()
    return next((a for a, b in zip(answers, buttons, strict=True) if b is clicked), answers[-1])


def may_replace(parent: QWidget, title: str, question: str) -> bool:
    return ask(parent, title, question, REPLACE, CANCEL) is REPLACE


def tell(parent: QWidget | None, title: str, text: str, *, is_error: bool = False) -> None:
    """Shows a message box, without waiting for it."""
    sign = QMessageBox.Icon.Warning if is_error else QMessageBox.Icon.Information
    box = QMessageBox(sign, tr(title), tr(text), QMessageBox.StandardButton.Ok, parent)
    box.setTextFormat(Qt.TextFormat.PlainText)
    box.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    _scroll_if_long(box)
    box.open()


def _scroll_if_long(box: QMessageBox) -> None:
    """Qt lets a message box outgrow the screen, and its buttons with it."""
    text, tallest = Label(box.text()), box.screen().availableGeometry().height() // 2
    own, grid = box.findChild(QtWidgets.QLabel, "qt_msgbox_label"), box.layout()
    if own and grid and text.heightForWidth(_MESSAGE_WIDTH_PX) > tallest:
        text.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        area = scrolling(text)
        area.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        area.setFixedSize(3 * _MESSAGE_WIDTH_PX // 2, tallest)
        grid.replaceWidget(own, named(area, box.windowTitle()))
        own.hide()
