"""The application's font, colours and language."""

from collections import namedtuple

from PySide6.QtCore import QLibraryInfo, Qt, QTranslator
from PySide6.QtGui import QColor, QIcon, QPalette
from PySide6.QtWidgets import QApplication

import resources
from desktop_app.drawing.qt import font
from desktop_app.drawing.theme import DARK, LIGHT, Theme
from desktop_app.i18n import LANGUAGES, choose_language, is_right_to_left
from desktop_app.window.preferences import recall

_Role = QPalette.ColorRole
_Surfaces = namedtuple("_Surfaces", "window warning warning_ink alarm")
_SURFACES = {
    LIGHT: _Surfaces("#eff1f4", "#fff4d6", "#5c4400", "#f9e6f5"),
    DARK: _Surfaces("#2a3038", "#4a3d14", "#ffe7a3", "#4b2345"),
}
_BUTTON = "#0b62b0"


def chosen_theme() -> Theme:
    """Light or dark, by the user's preference or else the system's."""
    choice = recall("theme", "system")
    if choice == "system":
        return DARK if QApplication.styleHints().colorScheme() == Qt.ColorScheme.Dark else LIGHT
    return DARK if choice == "dark" else LIGHT


def apply_style(app: QApplication) -> None:
    """Gives the application the font, colours and language of the preferences."""
    app.setApplicationName("Reliefplan")
    app.setDesktopFileName("reliefplan")
    app.setWindowIcon(QIcon(str(resources.FOLDER / "icons" / "reliefplan.svg")))
    if not app.styleSheet():
        app.setStyle("Fusion")
    _install_language(app)
    theme = chosen_theme()
    app.setPalette(_palette(theme))
    if app.styleSheet() != (sheet := _style_sheet(theme)):
        app.setStyleSheet(sheet)
    # Last: a new style brings back Windows's own fonts for menus, lists and message boxes.
    app.setFont(font(13))


def _install_language(app: QApplication) -> None:
    code = recall("language", "en")
    choose_language(code if code in LANGUAGES else "en")
    for old in app.findChildren(QTranslator):
        app.removeTranslator(old)
        old.deleteLater()
    # Qt's own words: OK, Cancel and the file dialogs.
    translator = QTranslator(app)
    folder = QLibraryInfo.path(QLibraryInfo.LibraryPath.TranslationsPath)
    if translator.load(f"qtbase_{code}", folder):
        app.installTranslator(translator)
    direction = Qt.LayoutDirection
    app.setLayoutDirection(direction.RightToLeft if is_right_to_left() else direction.LeftToRight)


def _palette(theme: Theme) -> QPalette:
    surface = QColor(_SURFACES[theme].window)
    palette = QPalette(surface, surface)
    colours = {
        theme.paper: (_Role.Base, _Role.ToolTipBase),
        theme.ink: (_Role.Text, _Role.WindowText, _Role.ButtonText, _Role.ToolTipText),
        theme.faint_ink: (_Role.PlaceholderText,),
        theme.accent: (_Role.Link,),
    }
    for colour, roles in colours.items():
        for role in roles:
            palette.setColor(role, QColor(colour))
    palette.setColor(_Role.AlternateBase, surface)
    palette.setColor(_Role.Highlight, QColor(_BUTTON))
    palette.setColor(_Role.HighlightedText, QColor("white"))
    for role in colours[theme.ink]:
        palette.setColor(QPalette.ColorGroup.Disabled, role, QColor("#8b949e"))
    return palette


def _style_sheet(theme: Theme) -> str:
    surface = _SURFACES[theme]
    return f"""
    QLabel#title {{ font-size: 28px; font-weight: bold; }}
    QCheckBox::indicator:unchecked, QListView::indicator:unchecked {{
        border: 1px solid {theme.faint_ink}; background: {theme.paper};
    }}
    QLabel#heading {{ font-weight: bold; }}
    QLabel#faint {{ color: {theme.faint_ink}; }}
    QLabel#figure {{ font-size: 19px; font-weight: bold; color: {theme.ink}; }}
    QLabel#error {{ color: {theme.alarm}; font-weight: bold; }}
    QLabel#warning {{
        background: {surface.warning}; color: {surface.warning_ink};
        padding: 2px 8px; border-radius: 4px;
    }}
    QFrame#tile {{ background: {theme.paper}; border-radius: 4px; }}
    QFrame#tile[alarming="true"] {{ background: {surface.alarm}; }}
    QFrame#tile[alarming="true"] QLabel#figure {{ color: {theme.alarm}; }}
    QFrame#tile QLabel#figure:disabled {{ color: #8b949e; }}
    QPushButton#primary {{
        background: {_BUTTON}; color: white; font-weight: bold; padding: 5px 12px;
        border: 2px solid {_BUTTON}; border-radius: 4px;
    }}
    QPushButton#primary:hover, QPushButton#primary:focus {{ border-color: {theme.ink}; }}
    QPushButton#primary:disabled {{ background: #8b949e; border-color: #8b949e; }}
    QToolButton#step {{ padding: 2px 8px; border: 1px solid transparent; border-radius: 4px; }}
    QToolButton#step:checked {{ background: {theme.paper}; border-color: {theme.accent}; }}
    QToolButton#step:hover, QToolButton#step:focus {{ border-color: {theme.faint_ink}; }}
    """
