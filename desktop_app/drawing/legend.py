"""What each sign on a map means. The window's layer list and the report's legend both draw it."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPen

from desktop_app.drawing import symbols
from desktop_app.drawing.flow_styles import FLIGHT_DASHES
from desktop_app.drawing.furniture import round_down
from desktop_app.drawing.layers.base_map import BOUNDARY_DASHES, ROAD_CLASSES
from desktop_app.drawing.layers.catchments import TINT_OPACITY, TINTS
from desktop_app.drawing.layers.earthquake import CONTOUR_DASHES, Earthquake, fault_pens
from desktop_app.drawing.layers.flows import FlowMap, width_for
from desktop_app.drawing.layers.overlay import Overlay, tint
from desktop_app.drawing.painting import HIDDEN_AT_FIRST
from desktop_app.drawing.qt import font
from desktop_app.drawing.scene import Scene
from desktop_app.drawing.spreading import GAUGED_UP_TO
from desktop_app.drawing.strokes import faded, pen
from desktop_app.drawing.theme import LIGHT, Theme
from desktop_app.i18n import tr
from desktop_app.project.tables import SITE_TABLES
from desktop_app.results.tracing import is_full
from resources.messages import PEOPLE, msg, quantity

SWATCH = 28  # pixels wide and high


@dataclass(frozen=True)
class Entry:
    group: str
    label: str
    draw: symbols.Draw
    layer: str = ""  # what hiding it hides; "" for an entry that only explains
    is_printed: bool = True  # a printed legend does without the obvious
    is_translated: bool = False  # already, as it may be the user's own name for something


def legend(
    scene: Scene, theme: Theme = LIGHT, hidden: Collection[str] = HIDDEN_AT_FIRST
) -> list[Entry]:
    """What a reader of the map needs, in the current language."""
    return [e for e in layers(scene, theme, hidden) if e.layer not in hidden and e.is_printed]


def layers(scene: Scene, theme: Theme, hidden: Collection[str]) -> list[Entry]:
    """Every layer that the scene has, shown or not, with the entries that explain it."""
    entries = [
        *(_bands(scene.overlay, theme) if scene.overlay else ()),
        *_shortfalls(scene, theme),
        *_sites(scene, theme),
        *(_routes(scene.flows, theme, hidden) if scene.flows else ()),
        *(_earthquake(scene.earthquake, theme) if scene.earthquake else ()),
        *_city(scene, theme),
        *_base_map(scene, theme),
    ]
    return [
        replace(e, group=tr(e.group), label=e.label if e.is_translated else tr(e.label))
        for e in entries
    ]


def _bands(overlay: Overlay, theme: Theme) -> Iterator[Entry]:
    for band, label in enumerate(overlay.findings.bands):
        colour = overlay.colour(band, theme)
        sample = pen(tint(colour), 12) if overlay.is_filled else pen(colour, 3)
        yield Entry(overlay.findings.title, label, partial(line, [sample]), "" if band else "study")


def _shortfalls(scene: Scene, theme: Theme) -> Iterator[Entry]:
    if scene.unserved:
        draw = partial(symbols.badge, text="n", theme=theme)
        yield Entry(msg("Not served"), msg("People unserved"), draw, "unserved")
    if scene.is_short.any():
        sign = partial(symbols.shortage, theme=theme)
        yield Entry(msg("Not served"), msg("Short of goods or staff"), sign, "shortages")


def _sites(scene: Scene, theme: Theme) -> Iterator[Entry]:
    present = [table for table in SITE_TABLES if table.name in scene.tables[~scene.is_aside]]
    for table in present:
        states = scene.states[scene.tables == table.name]
        state: symbols.SiteState = "open" if "open" in states else "candidate"
        draw = partial(symbols.site, table=table.name, state=state, theme=theme)
        yield Entry(msg("Sites"), table.label, draw, table.name)
    for table_name in scene.tables[scene.is_aside][:1]:
        draw = partial(symbols.site, table=table_name, state="candidate", theme=theme)
        yield Entry(msg("Sites"), msg("Sites not in this plan"), draw, "other_sites")
    if not present:
        return
    sample = partial(symbols.site, table=present[0].name, theme=theme)
    if "shut" in scene.states[scene.is_site]:
        yield Entry(msg("Sites"), msg("Not opened (hollow)"), partial(sample, state="shut"), "shut")
    for table_name in scene.tables[scene.is_idle][:1]:
        yield Entry(
            msg("Sites"),
            msg("Open, but unused"),
            partial(symbols.idle_site, table=table_name, theme=theme),
        )
    if (scene.is_required & ~scene.is_aside).any():
        yield Entry(msg("Sites"), msg("Locked open"), partial(symbols.padlock, theme=theme))
    if "excluded" in scene.states:
        yield Entry(msg("Sites"), msg("Locked shut"), partial(sample, state="excluded"))
    # A printed map of so many has no gauges, and cannot be zoomed to show them.
    gauge = partial(Entry, msg("Sites"), is_printed=(scene.states == "open").sum() <= GAUGED_UP_TO)
    if scene.results:
        yield gauge(msg("Capacity used (75%)"), partial(_gauge, theme, False), "use")
    if any(map(is_full, scene.fullest.values())):
        yield gauge(msg("At its limit"), partial(_gauge, theme, True))


def _routes(flows: FlowMap, theme: Theme, hidden: Collection[str]) -> Iterator[Entry]:
    for classes, width in ((flows.people(), 4.0), (flows.supplies(hidden), 2.5)):
        for each in classes:
            pens = each.style.pens(7 if each.style.pattern == "pale" else width, theme)
            yield Entry(
                msg("Routes"), each.label, partial(line, pens), each.layer, is_translated=True
            )
    if flows.can_bundle:
        lanes = partial(_lanes, theme)
        yield Entry(
            msg("Routes"), msg("Each kind in its own lane"), lanes, "each_supply", is_printed=False
        )
    if flows.has_flights:
        dashed = partial(line, [pen(theme.faint_ink, 2.5, FLIGHT_DASHES)])
        yield Entry(msg("Routes"), msg("By helicopter"), dashed, "flights")
    if flows.most_people >= 1:
        large = round_down(flows.most_people)
        for people in dict.fromkeys([large, max(1, large / 10)]):
            width = float(width_for(people, flows.most_people))
            draw = partial(line, [pen(theme.faint_ink, width)])
            yield Entry(msg("Routes"), quantity(people, PEOPLE), draw)


def _earthquake(earthquake: Earthquake, theme: Theme) -> Iterator[Entry]:
    if earthquake.has_epicentre:
        yield Entry(
            msg("Earthquake"), msg("Epicentre"), partial(symbols.epicentre, theme=theme), "source"
        )
    if earthquake.has_fault:
        yield Entry(
            msg("Earthquake"), msg("Fault line"), partial(line, fault_pens(theme)), "source"
        )
    dotted = partial(line, [pen(theme.quake, 1.5, CONTOUR_DASHES)])
    yield Entry(msg("Earthquake"), msg("Shaking (MMI)"), dotted, "shaking")


def _city(scene: Scene, theme: Theme) -> Iterator[Entry]:
    kinds = sorted(set(scene.closures.is_slowed.tolist()))
    for slowed in kinds:
        draw = partial(symbols.closure, theme=theme, is_slowed=slowed)
        layer = "closures" if slowed == kinds[0] else ""
        yield Entry(msg("City"), msg("Road slowed") if slowed else msg("Road closed"), draw, layer)
    if not scene.is_site.all():
        yield Entry(msg("City"), msg("Areas"), partial(_area, theme), "areas")
        if scene.results:
            patch = partial(_patch, faded(TINTS[0], TINT_OPACITY), theme.faint_ink)
            yield Entry(msg("City"), msg("Catchments"), patch, "catchments")
    if scene.project.boundary is not None:
        dashed = partial(line, [pen(theme.boundary, 1.5, BOUNDARY_DASHES)])
        yield Entry(msg("City"), msg("Boundary"), dashed, "boundary")


def _base_map(scene: Scene, theme: Theme) -> Iterator[Entry]:
    entry, has_roads = (
        partial(Entry, msg("Base map"), is_printed=False),
        scene.project.roads is not None,
    )
    if len(scene.places):
        yield entry(msg("Names of sites and areas"), partial(_letters, theme.ink), "labels")
    if has_roads or scene.project.features is not None:
        yield entry(
            msg("Street and place names"), partial(_letters, theme.faint_ink), "base_labels"
        )
    if has_roads:
        yield entry(msg("Roads"), partial(_roads, theme), "roads")
    if scene.landscape.has_water:
        yield entry(msg("Water"), partial(_patch, theme.water, theme.shore), "water")
    if scene.landscape.has_parks:
        yield entry(msg("Parks and pitches"), partial(_patch, theme.park, theme.park), "parks")
    if scene.tiles:
        yield entry(msg("Map tiles"), partial(_patch, theme.track, theme.faint_ink), "tiles")


def line(pens: Sequence[QPen], painter: QPainter, at: QPointF) -> None:
    reach = QPointF(SWATCH / 2 - 2 - pens[0].widthF() / 2, 0)
    for each in pens:
        painter.setPen(each)
        painter.drawLine(at - reach, at + reach)


def _roads(theme: Theme, painter: QPainter, at: QPointF) -> None:
    for step, rank in ((-5, 0), (0, 1), (5, 3)):
        line([ROAD_CLASSES[rank].sample(theme)], painter, at + QPointF(0, step))


def _lanes(theme: Theme, painter: QPainter, at: QPointF) -> None:
    for step in (-4, 0, 4):
        line([pen(theme.faint_ink, 1.2)], painter, at + QPointF(0, step))


def _gauge(theme: Theme, full: bool, painter: QPainter, at: QPointF) -> None:
    painter.save()
    painter.translate(at)
    painter.scale(0.68, 0.68)
    symbols.gauge(painter, QPointF(), 0.75, theme, full)
    painter.restore()


def _patch(fill: QColor | str, edge: str, painter: QPainter, at: QPointF) -> None:
    painter.setPen(pen(edge, 1))
    painter.setBrush(QColor(fill))
    painter.drawRect(QRectF(-10, -7, 20, 14).translated(at))


def _area(theme: Theme, painter: QPainter, at: QPointF) -> None:
    _patch(theme.area, theme.area_edge, painter, at)
    symbols.area_dot(painter, at, theme)


def _letters(ink: str, painter: QPainter, at: QPointF) -> None:
    painter.setFont(font(12, bold=True))
    painter.setPen(QColor(ink))
    painter.drawText(
        QRectF(-14, -9, 28, 20).translated(at), Qt.AlignmentFlag.AlignCenter, msg("Aa")
    )
