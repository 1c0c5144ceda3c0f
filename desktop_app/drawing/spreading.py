"""Where and how large open sites are drawn. Those that would hide each other are moved apart."""

from typing import NamedTuple

import numpy as np

from desktop_app.drawing.scene import Scene
from desktop_app.drawing.symbols import GAUGE_RADIUS
from desktop_app.drawing.viewport import Points, Viewport


class SignSize(NamedTuple):
    scale: float
    apart: float  # pixels from one middle to the next
    has_gauge: bool = True


_FULL = SignSize(1, 2 * GAUGE_RADIUS + 5)
_SMALL = SignSize(0.76, 0.76 * _FULL.apart)
_BARE = SignSize(0.88, 12.5, has_gauge=False)
_TINY = SignSize(0.62, 8.5, has_gauge=False)
GAUGED_UP_TO = 60  # open sites in view
_ROUNDS = 12
_MOST_SPREAD = 200  # a thicker crowd would be pushed far from where it really is
_GOLDEN_ANGLE = 2.39996


def sign_size(scene: Scene, viewport: Viewport) -> SignSize:
    """The size of open sites: smaller from so far away that most of them would touch."""
    seen = in_frame(viewport.pixels(scene.world[scene.states == "open"]), viewport).sum()
    spacing = scene.open_spacing * viewport.scale
    if spacing < _TINY.apart:
        return _TINY
    if seen > GAUGED_UP_TO or spacing < _BARE.apart:
        return _BARE
    return _SMALL if spacing < _FULL.apart else _FULL


def sign_pixels(scene: Scene, viewport: Viewport) -> Points:
    """Where each place is drawn. Open sites that overlap repel each other for a few rounds."""
    pixels = viewport.pixels(scene.world)
    movable = in_frame(pixels, viewport) & (scene.states == "open")
    count = int(movable.sum())
    if not 1 < count <= _MOST_SPREAD:
        return pixels
    apart = sign_size(scene, viewport).apart
    home = pixels[movable] @ (1, 1j)
    # A nudge in a different direction each, so that sites at one spot can part.
    spots = home + 0.01 * np.exp(1j * _GOLDEN_ANGLE * np.arange(count))
    one, other = np.nonzero((np.abs(home[:, None] - home) < 2 * apart) & ~np.eye(count, dtype=bool))
    for _ in range(_ROUNDS):
        away = spots[one] - spots[other]
        distance = np.abs(away) + 1e-9
        np.add.at(spots, one, away / distance * np.maximum(apart - distance, 0) * 0.4)
    shift = spots - home
    spots = home + shift * np.minimum(1, apart / np.maximum(np.abs(shift), 1e-9))
    pixels[movable] = np.column_stack([spots.real, spots.imag])
    return pixels


def in_frame(pixels: Points, viewport: Viewport) -> np.ndarray:
    return viewport.holds(pixels, _FULL.apart)
