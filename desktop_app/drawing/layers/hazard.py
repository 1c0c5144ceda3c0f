"""The layers of a scenario's hazard: the earthquake's source, its shaking, and the closures."""

from collections.abc import Iterator
from functools import partial

from desktop_app.drawing import symbols
from desktop_app.drawing.features.earthquake import CONTOUR_DASHES, fault_pens
from desktop_app.drawing.layers.shading import shown_shading
from desktop_app.drawing.legend import Entry, Key, line
from desktop_app.drawing.painting import Painting
from desktop_app.drawing.strokes import pen
from resources.messages import msg


def paint_source(painting: Painting) -> None:
    if quake := painting.scene.earthquake:
        quake.paint_source(*painting.tools)


def name_source(painting: Painting) -> None:
    if quake := painting.scene.earthquake:
        quake.name_source(painting.labeller, painting.viewport)


def source_legend(key: Key) -> Iterator[Entry]:
    if (quake := key.scene.earthquake) and quake.has_epicentre:
        yield key.entry(partial(symbols.epicentre, theme=key.theme))
    if quake and quake.has_fault:
        yield key.entry(partial(line, fault_pens(key.theme)), msg("Fault line"), "source")


def paint_shaking(painting: Painting) -> None:
    scene = painting.scene
    if quake := scene.earthquake:
        # The colours of a plan, an analysis or a shading must stay true.
        if not (scene.results or scene.overlay or shown_shading(scene, painting.hidden)):
            quake.paint_tint(*painting.tools)
        quake.paint_lines(*painting.tools)


def name_shaking(painting: Painting) -> None:
    if quake := painting.scene.earthquake:
        quake.name_lines(painting.labeller, painting.viewport, painting.theme)


def shaking_legend(key: Key) -> Iterator[Entry]:
    if key.scene.earthquake:
        yield key.entry(partial(line, [pen(key.theme.quake, 1.5, CONTOUR_DASHES)]))


def paint_closures(painting: Painting) -> None:
    painting.scene.closures.paint(*painting.tools)


def raise_closures(painting: Painting) -> None:
    painting.scene.closures.paint_placed(*painting.tools)


def name_closures(painting: Painting) -> None:
    painting.written |= painting.scene.closures.name(painting.labeller, painting.viewport)


def closures_legend(key: Key) -> Iterator[Entry]:
    for n, slowed in enumerate(sorted(set(key.scene.closures.is_slowed.tolist()))):
        draw = partial(symbols.closure, theme=key.theme, is_slowed=slowed)
        label = msg("Road slowed") if slowed else key.layer.label
        yield key.entry(draw, label, "" if n else "closures")
