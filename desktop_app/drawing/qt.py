"""Starting Qt with the bundled font, with or without a screen."""

import sys
from functools import cache

from PySide6 import QtCore, QtGui
from PySide6.QtGui import QFont, QFontDatabase, QFontMetricsF
from PySide6.QtWidgets import QApplication

import resources

FAMILY = "Vazirmatn"

# PySide sets a class up on first use, and crashes if a second thread uses it meanwhile.
for _module in (QtCore, QtGui):
    for _name in dir(_module):
        getattr(_module, _name)


def application(*, needs_screen: bool) -> QApplication:
    running = QApplication.instance()
    if isinstance(running, QApplication):
        return running
    # Windows and macOS always have a display, and only their own platform finds system fonts.
    offscreen = sys.platform.startswith("linux") and not needs_screen
    return QApplication(["reliefplan", *(["-platform", "offscreen"] if offscreen else [])])


def font(pixels: int, *, bold: bool = False) -> QFont:
    _load_fonts()
    chosen = QFont(FAMILY)
    chosen.setPixelSize(pixels)
    chosen.setBold(bold)
    # Unhinted, text is as wide on paper as on screen.
    chosen.setHintingPreference(QFont.HintingPreference.PreferNoHinting)
    return chosen


def elided(text: str, face: QFont, width: float) -> str:
    """Without its middle if it is too wide, since a name ends in its id and a title in its unit."""
    return QFontMetricsF(face).elidedText(text, QtCore.Qt.TextElideMode.ElideMiddle, width)


@cache
def _load_fonts() -> None:
    for path in sorted((resources.FOLDER / "fonts").glob("*.ttf")):
        QFontDatabase.addApplicationFontFromData(path.read_bytes())
