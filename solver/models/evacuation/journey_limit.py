"""A limit on each person's time from area to hospital, without a variable for each journey."""

from collections import defaultdict

import numpy as np

from solver.components.network import Arcs
from solver.core.program import Expression, Program, total

_NOISE = 1e-9


def over_the_limit(
    program: Program, limit: float, direct: Arcs, inbound: Arcs, flights: Arcs
) -> Expression:
    """At its least, the number of people whose journey takes longer than the limit.

    Whoever reaches a point late can take only its shortest flights. Everyone has a flight in time
    if, for each k, those who need one of the k shortest are no more than the seats on those.
    """
    latest = limit + _NOISE
    late = [direct.variables[n] for n in np.flatnonzero(direct.minutes[direct.pairs] > latest)]
    arrival, flying = inbound.minutes[inbound.pairs], flights.minutes[flights.pairs]
    for point in np.unique(inbound.pairs[1]):
        out = np.flatnonzero(flights.pairs[0] == point)
        out = out[np.argsort(flying[out], kind="stable")]
        into = np.flatnonzero(inbound.pairs[1] == point)
        choices = np.searchsorted(flying[out], latest - arrival[into], side="right")
        needing = defaultdict(list)
        for arc, count in zip(into.tolist(), choices.tolist(), strict=True):
            if count < len(out):
                needing[count].append(inbound.variables[arc])
        if not needing:
            continue
        spare, counted = program.variable("late"), 0
        late.append(spare)
        for count in sorted(needing):
            seats = total(flights.variables[arc] for arc in out[counted:count])
            left_over = program.variable("spare_seats")
            program.require("in_time", left_over + total(needing[count]) <= spare + seats)
            spare, counted = left_over, count
    return total(late)
