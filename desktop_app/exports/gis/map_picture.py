"""The plan's map and legend as a PNG picture, for a slide or a message."""

from pathlib import Path

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QImage, QPainter

from desktop_app.drawing.qt import application, font
from desktop_app.drawing.scene import Scene
from desktop_app.drawing.theme import LIGHT
from desktop_app.exports.pdf.page_map import draw_map
from desktop_app.exports.pdf.page_text import text_height, write
from desktop_app.i18n import tr
from desktop_app.results import sentences
from desktop_app.results.results import Results
from desktop_app.workflow.report_settings import shown_view
from resources.messages import joined, msg

_WIDTH, _HEIGHT, _MARGIN, _SHARPNESS = 960, 720, 16, 2.5


def write_picture(results: Results, path: Path) -> None:
    application(needs_screen=False)
    view = shown_view(results)
    said = [sentences.decision(results), sentences.made(results)]
    if view.scenario:
        said.append(
            msg("The map shows the scenario {scenario_name}.", results.scenario_name(view.scenario))
        )
    lines = [
        (results.project.title, font(18, bold=True), LIGHT.ink),
        (joined(" ", map(tr, said)), font(12), LIGHT.ink),
        *((tr(text), font(11, bold=True), LIGHT.alarm) for text in sentences.warnings(results)),
    ]
    image = QImage(int(_WIDTH * _SHARPNESS), int(_HEIGHT * _SHARPNESS), QImage.Format.Format_RGB32)
    image.setDevicePixelRatio(_SHARPNESS)
    image.fill(LIGHT.paper)
    box = QRectF(0, 0, _WIDTH, _HEIGHT).adjusted(_MARGIN, _MARGIN, -_MARGIN, -_MARGIN)
    with QPainter(image) as painter:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setLayoutDirection(Qt.LayoutDirection.LeftToRight)
        for text, face, colour in lines:
            write(painter, box, text, face, colour)
            box.setTop(box.top() + text_height(text, face, box.width()) + 2)
        draw_map(Scene.of_plan(results, view), painter, box)
    if not image.save(str(path)):
        raise OSError(msg("the picture could not be saved"))
