"""Which sites share a sign, and which are left out, from a given distance.

It depends on the scale alone, so that nothing jumps about while the map is dragged.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from desktop_app.drawing.viewport import Points

FEW = 40  # so many sites of one kind are always drawn one by one
_REACHES_PX = (13, 20, 28, 38, 50, 66)
_WIDEST_THINNING_PX, _CLEAR_PX = 20, 11
_CELL_PX, _CLUSTERS_IN_CELL, _SPARES_IN_CELL = 250, 11, 28
_APART_ABOVE = 0.5  # pixels per metre; from there on, zooming would part nothing more
_STEPS_PER_DOUBLING = 4


def gather(pixels: Points, reach: ArrayLike) -> np.ndarray:
    """For each point, the one that takes it in: the first takes all within reach, and so on."""
    leaders, waiting = np.empty(len(pixels), int), np.arange(len(pixels))
    while len(waiting):
        is_near = (np.abs(pixels[waiting] - pixels[waiting[0]]) < reach).all(axis=1)
        leaders[waiting[is_near]], waiting = waiting[0], waiting[~is_near]
    return leaders


class Crowds(NamedTuple):
    leaders: np.ndarray  # for each place, the one whose sign stands for it, or -1 for none
    counts: np.ndarray  # for each place, how many its sign stands for: 0 where it has none


class Crowding:
    """Clusters the sites of each numerous kind, and thins out those that are `spare`."""

    def __init__(self, world: Points, kinds: np.ndarray, spare: np.ndarray) -> None:
        """Only sites of one kind share a sign. A place whose kind is "" always has its own."""
        self._world, self._spare = world, np.flatnonzero(spare)
        self._strong = np.flatnonzero((kinds != "") & ~spare)
        alike = (self._strong[kinds[self._strong] == kind] for kind in np.unique(kinds))
        self.numerous = [sites for sites in alike if len(sites) > FEW]
        self.is_thinned = len(self._spare) > FEW
        self._known: dict[int, Crowds] = {}

    def at(self, scale: float) -> Crowds:
        step = round(_STEPS_PER_DOUBLING * np.log2(scale))
        if step not in self._known:
            self._known[step] = self._crowds(2 ** (step / _STEPS_PER_DOUBLING))
        return self._known[step]

    def _crowds(self, scale: float) -> Crowds:
        leaders, pixels = np.arange(len(self._world)), self._world * scale
        if scale <= _APART_ABOVE:
            for sites in self.numerous:
                leaders[sites] = sites[_spaced(pixels[sites], _CLUSTERS_IN_CELL)[0]]
            if self.is_thinned:
                strong = pixels[np.unique(leaders[self._strong])]
                leaders[self._spare[~_with_room(pixels[self._spare], strong)]] = -1
        return Crowds(leaders, np.bincount(leaders[leaders >= 0], minlength=len(leaders)))


def _spaced(pixels: Points, most: int) -> tuple[np.ndarray, float]:
    """Gathers from just so far that no part of the map is crowded. Gives that reach too."""
    for reach in _REACHES_PX:
        leaders = gather(pixels, reach)
        cells = (pixels[np.unique(leaders)] // _CELL_PX) @ (1, 1j)
        if np.unique(cells, return_counts=True)[1].max() <= most:
            break
    return leaders, reach


def _with_room(spare: Points, strong: Points) -> np.ndarray:
    """None from so far away that those shown would be a mere sample."""
    leaders, reach = _spaced(spare, _SPARES_IN_CELL)
    has_room = (leaders == np.arange(len(spare))) & (reach <= _WIDEST_THINNING_PX)
    for n in np.flatnonzero(has_room):
        has_room[n] = not (np.abs(strong - spare[n]) < _CLEAR_PX).all(axis=1).any()
    return np.asarray(has_room)
