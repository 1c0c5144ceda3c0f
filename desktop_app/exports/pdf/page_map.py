"""Maps and their legends, as blocks of a page or as a PNG picture."""

from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby
from pathlib import Path

from numpy.typing import ArrayLike
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QImage, QPainter

from desktop_app.drawing.features.base_map import ROAD_CLASSES, RoadLayer
from desktop_app.drawing.features.flows import FlowMap
from desktop_app.drawing.features.shading import Shading
from desktop_app.drawing.furniture import paint_furniture
from desktop_app.drawing.legend import SWATCH, Entry, legend
from desktop_app.drawing.painting import HIDDEN_AT_FIRST, paint_scene
from desktop_app.drawing.qt import application, font
from desktop_app.drawing.scene import Scene
from desktop_app.drawing.strokes import pen
from desktop_app.drawing.theme import LIGHT
from desktop_app.drawing.viewport import Viewport
from desktop_app.exports.pdf.page_text import MIDDLE, part, text_height, text_width, write
from desktop_app.exports.pdf.pages import Pages
from desktop_app.project.project import Project
from desktop_app.results import sentences
from desktop_app.results.results import PlaceKey, Results, View
from desktop_app.results.tracing import destination, origin
from desktop_app.workflow.report_settings import shown_view
from resources.messages import joined, msg
from solver.core.plan import Flow

HIDDEN_WHEN_SMALL = HIDDEN_AT_FIRST | {"source", "shaking"}
_LEGEND_WIDTH, _GAP = 156, 8
_ROW = 17
# Signs are smaller on paper, which is read closer and printed finer than a screen.
_PAPER_SCALE = 0.78
_SWATCH = SWATCH * _PAPER_SCALE + 4


def main_roads(project: Project) -> RoadLayer:
    """For small maps of a wide area, where every street would be a blur and swell the file."""
    roads = project.roads
    if roads is None:
        return RoadLayer(None)
    classes = roads["highway"].fillna("").str.removesuffix("_link")
    is_main = classes.isin([name for each in ROAD_CLASSES[:3] for name in each.highways])
    return RoadLayer(roads[is_main] if is_main.any() else roads)


@dataclass(frozen=True, eq=False, kw_only=True)
class _SiteScene(Scene):
    """Draws some flows alone, in the colours that they have in the whole plan."""

    own_flows: list[Flow]

    @cached_property
    def flows(self) -> FlowMap | None:
        assert self.results
        return FlowMap(self.results, self.own_flows) if self.own_flows else None

    @cached_property
    def shadings(self) -> dict[str, Shading]:
        return {}

    @cached_property
    def unserved(self) -> dict[PlaceKey, float]:
        whole = self.results.people_unserved(self.view) if self.results else {}
        return {key: people for key, people in whole.items() if key in self.index}


def flows_alone(whole: Scene, view: View, place: PlaceKey, flows: list[Flow]) -> Scene:
    """A plan's scene cut down to one place's own routes, and the places at their ends."""
    results = whole.results
    assert results
    ends = {place, *map(origin, flows), *map(destination, flows)}
    places = results.saved.places[[key in ends for key in results.position]]
    parts = whole.project, places, whole.roads, results, view
    return _SiteScene(*parts, layers=whole.layers, own_flows=flows)


def draw_map(scene: Scene, painter: QPainter, box: QRectF, lonlat: ArrayLike | None = None) -> None:
    """The whole scene, or the part that holds some points, with its legend beside it."""
    width = box.width() - _LEGEND_WIDTH
    shown = scene.focus() if lonlat is None else lonlat
    draw_frame(scene, shown, painter, part(box, 0, width), HIDDEN_AT_FIRST)
    _draw_legend(legend(scene), painter, part(box, width + 8, _LEGEND_WIDTH - 8))


def draw_frame(
    scene: Scene,
    lonlat: ArrayLike,
    painter: QPainter,
    frame: QRectF,
    hidden: Collection[str],
    scale: float = _PAPER_SCALE,
    over: Callable[[QPainter, Viewport], None] | None = None,
) -> None:
    """The part of a scene that holds these points. `over` paints on top of it."""
    size = frame.size() / scale
    viewport = Viewport(size.width(), size.height()).fitted(lonlat)
    painter.save()
    painter.setClipRect(frame)
    painter.translate(frame.topLeft())
    painter.scale(scale, scale)
    paint_scene(painter, scene, viewport, hidden=hidden)
    if over:
        over(painter, viewport)
    paint_furniture(painter, scene.project, viewport)
    painter.restore()
    painter.setPen(pen(LIGHT.track, 1))
    painter.setBrush(Qt.BrushStyle.NoBrush)
    painter.drawRect(frame)


def add_maps_abreast(
    pages: Pages, maps: Sequence[tuple[str, Scene, ArrayLike]], height: float
) -> None:
    """Each has a caption, a scene, and the points that it must hold. They share a legend."""
    step = (pages.width + _GAP) / len(maps)
    top = max(text_height(caption, font(10, bold=True), step - _GAP) for caption, *_ in maps) + 3

    def draw(painter: QPainter, box: QRectF) -> None:
        for index, (caption, scene, lonlat) in enumerate(maps):
            own = part(box, index * step, step - _GAP)
            write(painter, own, caption, font(10, bold=True))
            draw_frame(scene, lonlat, painter, own.adjusted(0, top, 0, 0), HIDDEN_WHEN_SMALL)

    legends = (legend(scene, hidden=HIDDEN_WHEN_SMALL) for _, scene, _ in maps)
    entries = {entry.label: entry for each in legends for entry in each}
    pages.need(top + height + 4 * _ROW)
    pages.block(top + height, draw)
    pages.space(2)
    _add_legend_lines(pages, list(entries.values()))
    pages.space(5)


def _add_legend_lines(pages: Pages, entries: Sequence[Entry]) -> None:
    """A legend that runs across the page, under its maps."""
    spots, start, top = [], 0.0, 0
    for entry in entries:
        width = _SWATCH + text_width(entry.label, font(10)) + 10
        if start + width > pages.width:
            start, top = 0, top + _ROW
        spots.append((entry, start, width, top))
        start += width

    def draw(painter: QPainter, box: QRectF) -> None:
        for entry, start, width, top in spots:
            line = QRectF(box.left(), box.top() + top, box.width(), _ROW)
            _draw_entry(entry, painter, part(line, start, width))

    pages.block(top + _ROW, draw)


def _draw_legend(entries: Sequence[Entry], painter: QPainter, box: QRectF) -> None:
    """A legend that is too long for its box is drawn smaller, never cut."""
    rows: list[tuple[str | Entry, float]] = []
    for group, members in groupby(entries, key=lambda entry: entry.group):
        rows.append((group, text_height(group, font(11, bold=True), box.width()) + 8))
        for entry in members:
            rows.append((entry, text_height(entry.label, font(10), box.width() - _SWATCH) + 5))
    scale = min(1, box.height() / (sum(height for _, height in rows) or 1))
    painter.save()
    painter.translate(part(box, 0, box.width() * scale).topLeft())
    painter.scale(scale, scale)
    top = 0.0
    for row, height in rows:
        own = QRectF(0, top, box.width(), height)
        if isinstance(row, str):
            write(painter, own.adjusted(0, 4, 0, 0), row, font(11, bold=True))
        else:
            _draw_entry(row, painter, own)
        top += height
    painter.restore()


def _draw_entry(entry: Entry, painter: QPainter, box: QRectF) -> None:
    painter.save()
    painter.translate(part(box, 0, _SWATCH - 4).center() - QPointF(0, 1))
    painter.scale(_PAPER_SCALE, _PAPER_SCALE)
    entry.draw(painter, QPointF())
    painter.restore()
    write(painter, part(box, _SWATCH, box.width() - _SWATCH), entry.label, font(10), align=MIDDLE)


_WIDTH, _HEIGHT, _MARGIN, _SHARPNESS = 960, 720, 16, 2.5


def write_picture(results: Results, path: Path) -> None:
    application(needs_screen=False)
    view = shown_view(results)
    said = [sentences.decision(results), sentences.made(results)]
    if view.scenario:
        said.append(msg("The map shows the scenario {name}.", results.scenario_name(view.scenario)))
    lines = [
        (results.project.title, font(18, bold=True), LIGHT.ink),
        (joined(" ", said), font(12), LIGHT.ink),
        *((text, font(11, bold=True), LIGHT.alarm) for text in sentences.warnings(results)),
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
