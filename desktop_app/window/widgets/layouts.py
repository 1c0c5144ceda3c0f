"""Small containers that the panels share."""

from collections.abc import Callable

from PySide6.QtCore import Qt
from PySide6.QtWidgets import (
    QDialog,
    QDialogButtonBox,
    QFrame,
    QHBoxLayout,
    QPushButton,
    QScrollArea,
    QVBoxLayout,
    QWidget,
)

from desktop_app.i18n import tr
from resources.messages import msg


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
