"""Qt colours made from the theme's."""

from PySide6.QtGui import QColor

from desktop_app.drawing.theme import Theme


def adapted(theme: Theme, colour: str) -> QColor:
    """A colour chosen for white paper, made light enough to show on the theme's ground."""
    made = QColor(colour)
    if theme.is_dark:
        made.setHslF(made.hslHueF(), min(made.hslSaturationF(), 0.8), max(made.lightnessF(), 0.66))
    return made


def blend(colour: str, other: str, share: float) -> QColor:
    """`share` is that of the other."""
    first, second = QColor(colour), QColor(other)
    pairs = zip(_channels(first), _channels(second), strict=True)
    red, green, blue = (round(a + (b - a) * share) for a, b in pairs)
    return QColor(red, green, blue)


def _channels(colour: QColor) -> tuple[int, int, int]:
    return colour.red(), colour.green(), colour.blue()


def faded(colour: QColor | str, opacity: float) -> QColor:
    made = QColor(colour)
    made.setAlphaF(opacity)
    return made
