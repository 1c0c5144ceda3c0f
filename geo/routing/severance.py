"""Which places a set of closures cuts off from the rest of the city."""

import numpy as np

from geo.routing.network import Router, Snapped


def cut_off(router: Router, places: Snapped) -> np.ndarray:
    """Whether closures leave each place no way to, or no way from, the core of its own network."""
    is_joined = np.ones(len(places), dtype=bool)
    for inbound in (True, False):
        spots = router.handovers(places, inbound=inbound).spots
        is_joined &= router.connections.joins(router.gates(spots, inbound=inbound), inbound=inbound)
    return ~is_joined & ~places.is_off_network


def carried_m(router: Router, places: Snapped) -> np.ndarray:
    """How far people are carried on foot from or to each place. 0 where vehicles reach it."""
    metres = np.zeros(len(places))
    for inbound in (True, False):
        for place, carry in router.handovers(places, inbound=inbound).carries.items():
            metres[place] = carry.metres
    return metres
