"""The bar that keeps the playback's time: Play, the clock, the slider and the speed."""

import math
from functools import partial

from PySide6.QtCore import QElapsedTimer, QPointF, QRectF, QSignalBlocker, Qt, QTimer, Signal
from PySide6.QtGui import QColor, QKeyEvent, QMouseEvent, QPainter, QPolygonF
from PySide6.QtWidgets import (
    QApplication,
    QComboBox,
    QFrame,
    QSlider,
    QStyle,
    QToolButton,
    QWidget,
)

from desktop_app.drawing.qt import font
from desktop_app.drawing.strokes import pen
from desktop_app.drawing.theme import Theme
from desktop_app.i18n import tr
from desktop_app.window.widgets.basics import Label, icon, named, stack, tooltip
from resources.messages import msg

KEYS_HELP = msg(
    "On the slider, Space plays and pauses. Arrow keys step a minute, and Page Up and Page Down an "
    "hour. Plus and minus change the speed."
)
_PLAY, _PAUSE, _CLOSE = msg("Play"), msg("Pause"), msg("Close")
_SPEEDS = (1, 5, 15, 60)  # minutes a second
_FRAME_MS = 25
_LONGEST_STEP_MS = 250  # after a stall, it carries on from where it was
_SPEED_KEYS = {Qt.Key.Key_Plus: 1, Qt.Key.Key_Equal: 1, Qt.Key.Key_Minus: -1}


def clock_text(minutes: float) -> str:
    return msg("{hours} h {minutes:02d} min", *divmod(int(minutes), 60))


class _Slider(QSlider):
    def mousePressEvent(self, event: QMouseEvent) -> None:
        """A click goes straight to that time, where Qt's own would step an hour towards it."""
        handle = self.style().pixelMetric(QStyle.PixelMetric.PM_SliderLength, None, self)
        x, span = round(event.position().x() - handle / 2), self.width() - handle
        self.setValue(QStyle.sliderValueFromPosition(0, self.maximum(), x, span))
        super().mousePressEvent(event)


class TimeBar(QFrame):
    """Time runs left to right in every language, as it does in the charts."""

    moved = Signal()
    closed = Signal()

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setObjectName("tile")
        self.setAttribute(Qt.WidgetAttribute.WA_NoMousePropagation)
        self.setCursor(Qt.CursorShape.ArrowCursor)
        self.minutes = 0.0
        self.play_button = QToolButton(autoRaise=True)
        self.close_button = named(QToolButton(autoRaise=True), _CLOSE)
        self.close_button.setToolTip(tooltip(_CLOSE))
        self.clock, self.notice = Label(wraps=False), Label()
        self.clock.setFont(font(15, bold=True))
        self.clock.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.clock.setToolTip(tooltip(msg("Time since the disaster")))
        self.slider = named(_Slider(Qt.Orientation.Horizontal), msg("Time since the disaster"))
        self.slider.setAccessibleDescription(tr(KEYS_HELP))
        self.slider.setPageStep(60)
        self.slider.setTickPosition(QSlider.TickPosition.TicksBelow)
        self.length = Label(style="faint", wraps=False)
        self.speed = named(QComboBox(), msg("Playback speed"))
        self.speed.setToolTip(tooltip(msg("Playback speed")))
        self.speed.addItems([tr(msg("{n} min a second", n)) for n in _SPEEDS])
        self.speed.setCurrentIndex(1)
        self.speed.setLayoutDirection(QApplication.layoutDirection())
        self._controls = self.play_button, self.clock, self.slider, self.length, self.speed
        parts = *self._controls, self.notice, self.close_button
        stack(self, *parts, margin=(4, 2, 4, 2), grow=self.slider, across=True)
        self._timer = QTimer(self, interval=_FRAME_MS, timerType=Qt.TimerType.PreciseTimer)
        self._watch = QElapsedTimer()
        self._theme = Theme()
        self._timer.timeout.connect(self._advance)
        self.play_button.clicked.connect(self._toggle)
        self.close_button.clicked.connect(self.closed)
        self.slider.valueChanged.connect(self.go_to)

    @property
    def is_playing(self) -> bool:
        return self._timer.isActive()

    def say(self, notice: str) -> None:
        """Pauses, and shows a notice in place of the controls."""
        self.set_playing(False)
        self.notice.say_or_hide(notice)
        for control in self._controls:
            control.setVisible(not notice)

    def span(self, minutes: float) -> None:
        """Shows the controls for a run of that length, at the same time as before if it can."""
        end, hours = math.ceil(minutes), minutes / 60
        self.say("")
        with QSignalBlocker(self.slider):
            self.slider.setMaximum(end)
        self.slider.setTickInterval(60 * (1 if hours <= 24 else 6 if hours <= 144 else 24))
        self.length.say(clock_text(end))
        # Or the slider would shift as the digits change.
        self.clock.setFixedWidth(
            self.clock.fontMetrics().horizontalAdvance(self.length.text()) + 12
        )
        self.go_to(self.minutes)

    def go_to(self, minutes: float) -> None:
        self.minutes = min(minutes, self.slider.maximum())
        with QSignalBlocker(self.slider):
            self.slider.setValue(int(self.minutes))
        self.clock.say(clock_text(self.minutes))
        self.moved.emit()

    def set_playing(self, is_playing: bool) -> None:
        if is_playing:
            if self.minutes >= self.slider.maximum():
                self.go_to(0)
            self._watch.start()
            self._timer.start()
        else:
            self._timer.stop()
        self.use_theme(self._theme)

    def use_theme(self, theme: Theme) -> None:
        self._theme = theme
        sign, name = (_pause, _PAUSE) if self.is_playing else (_play, _PLAY)
        named(self.play_button, name).setToolTip(tooltip(name))
        self.play_button.setIcon(icon(partial(sign, theme)))
        self.close_button.setIcon(icon(partial(_cross, theme)))
        self.setStyleSheet(f"QFrame#tile {{ border: 1px solid {theme.track}; }}")

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Space:
            self._toggle()
        elif step := _SPEED_KEYS.get(Qt.Key(event.key())):
            chosen = self.speed.currentIndex() + step
            self.speed.setCurrentIndex(min(max(chosen, 0), len(_SPEEDS) - 1))
        else:
            super().keyPressEvent(event)

    def _toggle(self) -> None:
        if self.notice.isHidden():
            self.set_playing(not self.is_playing)
        if not self.play_button.hasFocus():
            self.slider.setFocus()

    def _advance(self) -> None:
        seconds = min(self._watch.restart(), _LONGEST_STEP_MS) / 1000
        if not self.slider.isSliderDown():
            self.go_to(self.minutes + seconds * _SPEEDS[self.speed.currentIndex()])
            if self.minutes >= self.slider.maximum():
                self.set_playing(False)


def _play(theme: Theme, painter: QPainter, at: QPointF) -> None:
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(QColor(theme.accent))
    painter.drawPolygon(QPolygonF([at + QPointF(*p) for p in ((-7, -10), (10, 0), (-7, 10))]))


def _pause(theme: Theme, painter: QPainter, at: QPointF) -> None:
    for left in (-8, 2):
        painter.fillRect(QRectF(left, -9, 6, 18).translated(at), QColor(theme.accent))


def _cross(theme: Theme, painter: QPainter, at: QPointF) -> None:
    painter.setPen(pen(theme.ink, 2))
    for y in (-6, 6):
        painter.drawLine(at + QPointF(-6, y), at + QPointF(6, -y))
