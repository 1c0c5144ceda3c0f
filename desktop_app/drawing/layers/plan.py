"""The layers of a plan: its sites and their names, routes and catchments, and a study over them."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

import numpy as np
from PySide6.QtCore import QPointF
from PySide6.QtGui import QPainter

from desktop_app.drawing import symbols
from desktop_app.drawing.features.flows import FLIGHT_DASHES, width_for
from desktop_app.drawing.features.overlay import FILL_OPACITY, TINT_OPACITY, TINTS
from desktop_app.drawing.furniture import round_down
from desktop_app.drawing.legend import Entry, Key, letters, line, lines, patch
from desktop_app.drawing.painting import Painting
from desktop_app.drawing.signs import GAUGED_UP_TO
from desktop_app.drawing.strokes import faded, pen
from desktop_app.drawing.theme import Theme
from desktop_app.i18n import tr
from desktop_app.project.tables import site_tables
from desktop_app.results.tracing import is_full
from resources.messages import PEOPLE, msg, quantity

_ROUTES_UNDER_STUDY, _VEIL, _NAMES_BESIDE_TRACE = 0.22, 0.68, 0.6  # opacities
_BACKDROP_NAMES = ("base_labels", "shaking", "source")


def paint_sites(painting: Painting) -> None:
    painting.signs.paint_sites(painting.painter, painting.theme, painting.opacity)


def sites_legend(key: Key) -> Iterator[Entry]:
    scene, theme = key.scene, key.theme
    sign = partial(symbols.site, theme=theme)
    present = [table for table in site_tables() if table.name in scene.tables[~scene.is_aside]]
    for table in present:
        states = scene.states[scene.tables == table.name]
        state: symbols.SiteState = "open" if "open" in states else "candidate"
        yield key.entry(partial(sign, table=table.name, state=state), table.label, table.name)
    for name in scene.tables[scene.is_aside][:1]:
        draw = partial(sign, table=name, state="candidate")
        yield key.entry(draw, msg("Sites not in this plan"), "other_sites")
    if not present:
        return
    sample = partial(sign, table=present[0].name)
    if "shut" in scene.states[scene.is_site]:
        is_thinned = scene.crowding.is_thinned
        label = msg("Not opened (seen close up)") if is_thinned else msg("Not opened (hollow)")
        yield key.entry(partial(sample, state="shut"), label, "shut")
    for n, *_ in scene.crowding.numerous[:1]:
        draw = partial(symbols.cluster, table=scene.tables[n], state=scene.states[n], count=3)
        yield key.entry(partial(draw, theme=theme), msg("So many, close together"))
    for name in scene.tables[scene.is_idle][:1]:
        yield key.entry(
            partial(symbols.idle_site, table=name, theme=theme), msg("Open, but unused")
        )
    if (scene.is_required & ~scene.is_aside).any():
        yield key.entry(partial(symbols.padlock, theme=theme), msg("Locked open"))
    if "excluded" in scene.states:
        yield key.entry(partial(sample, state="excluded"), msg("Locked shut"))
    # A printed map of so many has no gauges, and cannot be zoomed to show them.
    gauge = partial(key.entry, printed=(scene.states == "open").sum() <= GAUGED_UP_TO)
    if scene.results:
        yield gauge(partial(_gauge, theme, False), msg("Capacity used (75%)"), "use")
    if any(map(is_full, scene.fullest.values())):
        yield gauge(partial(_gauge, theme, True), msg("At its limit"))


def _gauge(theme: Theme, full: bool, painter: QPainter, at: QPointF) -> None:
    painter.save()
    painter.translate(at)
    painter.scale(0.68, 0.68)
    symbols.gauge(painter, QPointF(), 0.75, theme, full)
    painter.restore()


def name_hospitals(painting: Painting) -> None:
    painting.written |= painting.signs.name_hospitals(painting.labeller)


def name_sites(painting: Painting) -> None:
    painting.written |= painting.signs.name(painting.labeller)


def name_areas(painting: Painting) -> None:
    painting.signs.name_areas(painting.labeller, painting.theme, painting.written)


def labels_legend(key: Key) -> Iterator[Entry]:
    if len(key.scene.places):
        yield key.entry(partial(letters, key.theme.ink), printed=False)


def paint_routes(painting: Painting) -> None:
    scene, hidden, opacity = painting.scene, painting.hidden, painting.opacity
    fade = _ROUTES_UNDER_STUDY if scene.overlay and "study" not in hidden else 1
    by_air = 0 if "flights" in hidden else opacity.get("flights", 1)
    for flow_class in scene.flows.classes(hidden) if scene.flows else ():
        if painting.begin(flow_class.layer):
            flow_class.paint(*painting.tools, fade * opacity.get(flow_class.layer, 1), by_air)


def paint_trace(painting: Painting) -> None:
    """Veils all that lies below, and draws the traced routes and their places again over it."""
    if not (trace := painting.trace):
        return
    scene, (painter, viewport, theme) = painting.scene, painting.tools
    painting.opacity |= dict.fromkeys(_BACKDROP_NAMES, _NAMES_BESIDE_TRACE)
    painter.fillRect(painting.frame, faded(theme.land, _VEIL))
    if painting.begin("areas"):
        scene.outlines_of(trace.places).fill(painter, viewport, faded(theme.boundary, 0.14))
    for flow_class in scene.flows_of(trace).classes():
        if painting.begin(flow_class.layer):
            flow_class.paint(*painting.tools, 1, float("flights" not in painting.hidden))
    chosen = painting.signs.chosen & np.array([key in trace.places for key in scene.keys], bool)
    singly, ringed = np.ones(len(chosen), int), scene.index.get(trace.start)
    painting.signs = replace(painting.signs, chosen=chosen, counts=singly, ringed=ringed)
    if painting.begin("areas"):
        painting.signs.paint_areas(painter, theme)
    painting.signs.paint_sites(painter, theme, {})


def routes_legend(key: Key) -> Iterator[Entry]:
    if not (flows := key.scene.flows):
        return
    ink = key.theme.faint_ink
    for classes, width in ((flows.people(), 4.0), (flows.supplies(key.hidden), 2.5)):
        for each in classes:
            pens = each.style.pens(7 if each.style.pattern == "pale" else width, key.theme)
            yield key.entry(partial(line, pens), each.label, each.layer)
    if flows.can_bundle:
        lanes = partial(lines, [pen(ink, 1.2)] * 3, 4)
        yield key.entry(lanes, msg("Each kind in its own lane"), "each_supply", printed=False)
    if flows.has_flights:
        dashed = partial(line, [pen(ink, 2.5, FLIGHT_DASHES)])
        yield key.entry(dashed, msg("By helicopter"), "flights")
    if flows.most_people >= 1:
        large = round_down(flows.most_people)
        for people in dict.fromkeys([large, max(1, large / 10)]):
            width = float(width_for(people, flows.most_people))
            yield key.entry(partial(line, [pen(ink, width)]), quantity(people, PEOPLE))


def paint_catchments(painting: Painting) -> None:
    if painting.scene.results:
        painting.scene.catchments.paint(*painting.tools)


def catchments_legend(key: Key) -> Iterator[Entry]:
    if key.scene.results and not key.scene.is_site.all():
        yield key.entry(partial(patch, faded(TINTS[0], TINT_OPACITY), key.theme.faint_ink))


def paint_study(painting: Painting) -> None:
    if (overlay := painting.scene.overlay) and not overlay.findings.is_numbered:
        overlay.paint(*painting.tools)


def paint_ranks(painting: Painting) -> None:
    """A study that ranks sites must lie over their signs."""
    if (overlay := painting.scene.overlay) and overlay.findings.is_numbered:
        overlay.paint(*painting.tools)


def study_legend(key: Key) -> Iterator[Entry]:
    if overlay := key.scene.overlay:
        for band, label in enumerate(overlay.findings.bands):
            colour = overlay.colour(band, key.theme)
            draw: symbols.Draw = partial(line, [pen(colour, 3)])
            if overlay.is_filled:
                draw = partial(line, [pen(faded(colour, FILL_OPACITY), 12)])
            elif overlay.is_dotted(band):
                draw = partial(symbols.disc, colour=colour, radius=6)
            yield Entry(tr(overlay.findings.title), tr(label), draw, "" if band else "study", True)
