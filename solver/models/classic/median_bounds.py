"""What the Lagrangian search lets the p-median and fixed-charge models leave out."""

import math
from dataclasses import dataclass

import numpy as np

from solver.core.deadline import Deadline
from solver.core.formulation import Formulation
from solver.core.matrix_model import Vector
from solver.core.problem import Matrix
from solver.models.classic.demand import Demand
from solver.models.classic.lagrangian import narrow

_MOST_STEPS = 60_000  # distinct times over all areas; each is a variable and a row


@dataclass(frozen=True)
class MedianBounds:
    """The narrowed problem, with a good plan and a bound where the search found them."""

    minutes: dict[str, Matrix]  # without the sites that an optimal plan can do without
    priced: dict[str, Matrix]  # the same, clipped from above, which can only lower the bound
    start: np.ndarray | None = None  # for each site, whether a good plan opens it
    bound: float = -math.inf


def median_bounds(
    formulation: Formulation, demand: Demand, rate: float, with_opening: bool, deadline: Deadline
) -> MedianBounds:
    """The cost is `rate` times the weighted minutes, plus the opening costs if asked."""
    settings, shares = demand.settings, formulation.scenarios
    sites = np.arange(len(demand.required))
    # Each area in each scenario is one row of a single problem.
    minutes = np.vstack(list(demand.minutes.values()))
    scale = rate * np.concatenate([shares[id] * each for id, each in demand.weights.items()])
    routed = minutes < np.inf
    rows = routed.any(axis=1) & np.repeat([s > 0 for s in shares.values()], len(demand.areas.all))
    narrowed = narrow(
        np.where(routed, np.where(routed, minutes, 0) * scale[:, None], np.inf)[rows],
        demand.opening_costs * with_opening,
        demand.required,
        demand.most,
        deadline,
    )
    start, bound, ceilings = None, -math.inf, np.full(len(minutes), np.inf)
    if narrowed is not None:
        # No risk treatment is below the expected value, so the bound holds for them all.
        start, bound = np.isin(sites, narrowed.best), narrowed.bound
        if len(shares) == 1 or (settings.risk == "expected" and all(shares.values())):
            minutes = np.where(np.isin(sites, narrowed.kept), minutes, np.inf)
            costly = np.flatnonzero(rows)[scale[rows] > 0]
            ceilings[costly] = narrowed.ceilings[scale[rows] > 0] / scale[costly]
            if len(narrowed.kept) == len(narrowed.best) and not with_opening:
                ceilings[:] = 0  # all open: one step past the nearest shows that each is needed
    depth = min(max(_MOST_STEPS // len(minutes), 1), len(sites)) - 1
    ceilings = np.minimum(ceilings, np.partition(minutes, depth, axis=1)[:, depth])
    if start is not None:
        ceilings = np.maximum(ceilings, minutes[:, start].min(axis=1))

    def by_scenario(stacked: Matrix) -> dict[str, Matrix]:
        return dict(zip(shares, np.split(stacked, len(shares)), strict=True))

    return MedianBounds(by_scenario(minutes), by_scenario(clipped(minutes, ceilings)), start, bound)


def clipped(minutes: Matrix, ceilings: Vector) -> Matrix:
    """All times above a row's ceiling count as the least of them."""
    least_above = np.where(minutes > ceilings[:, None], minutes, np.inf).min(axis=1, keepdims=True)
    return np.where(minutes < np.inf, np.minimum(minutes, least_above), np.inf)
