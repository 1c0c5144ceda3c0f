"""Rounding to one source for each demand: a generalised assignment problem.

Each demand starts at its largest part in the relaxation. Demands then move off the rows that
overflow, which weigh more whenever no move helps: the breakout method (Morris, 1993).
"""

import numpy as np
from scipy import sparse

from solver.core.matrix_model import Indices, Mask, Vector, entries
from solver.mip.relaxation.loads import Loads

_CHOICES = 12  # kept for each demand
_MOST_TRIED = 40  # demands, for one move
_PATIENCE = 1000  # moves in a row that do not lessen the overflow
_GROWTH, _HEAVIEST = 1.3, 1e100
_NOISE, _CRUMB, _HUGE = 1e-6, 1e-7, 1e9


def outvoted(loads: Loads, values: Vector, whole: Vector, costs: Vector) -> Mask:
    """Where only one of some carriers may be chosen, such as an area's journeys: the others.

    By column: `whole` is its amount if its carrier is chosen, and `costs` count in people.
    """
    full = loads.full
    is_choice, losers = np.zeros(full.size, dtype=bool), np.zeros(full.size, dtype=bool)
    is_choice[loads.carriers] = full.upper[loads.carriers] == 1
    is_rivalry = full.rows_only_on(is_choice)
    rivals = full.rows[is_rivalry & (full.row_upper == 1)].tocoo()
    if not (np.bincount(rivals.row, values[rivals.col] > _CRUMB) > 1).any():
        return losers
    # By choice: its flows, and the whole trips that they need.
    needs = loads.needs()
    flows = needs[rivals.col].sign() @ sparse.diags_array(whole)
    moved = flows + (flows @ needs.T * (1 - _CRUMB)).ceil()
    # The limits that only another choice can relieve, each scaled to count people.
    is_moved = moved.sum(axis=0) > 0
    is_hard = full.rows_only_on(is_moved | full.integer) & np.isinf(full.row_lower)
    is_hard[loads.covering_rows] = is_hard[is_rivalry] = False
    uses = moved @ full.rows[is_hard].T
    people = (flows.sum(axis=1) @ uses.sign() + _CRUMB) / (uses.sum(axis=0) + _CRUMB)
    uses, held = (uses @ sparse.diags_array(people)).tocsr(), np.ceil(values - _CRUMB)
    # Contracts grow only if they must.
    for others in (held, np.where(loads.is_contract, full.upper.clip(max=_HUGE), held)):
        room = (full.row_upper[is_hard] - full.rows[is_hard] @ (others * ~is_moved)) * people
        chosen = _fitted(rivals.row, values[rivals.col], flows @ costs, uses, room)
        if (uses[chosen].sum(axis=0) <= room.clip(0) + _NOISE).all():
            break
    losers[np.delete(rivals.col, chosen)] = True
    return losers


def _fitted(
    demand: Indices, shares: Vector, costs: Vector, loads: sparse.csr_array, room: Vector
) -> Indices:
    """One choice for each demand, so that little overflows.

    By choice: its `demand`, numbered from 0; its share in the relaxation; its cost, in units of
    overflow; and a row of `loads`, whose columns have `room`.
    """
    ranked = np.lexsort((costs, -shares, demand))
    firsts = np.flatnonzero(np.diff(demand[ranked], prepend=-1))
    counts = np.diff(firsts, append=len(ranked))
    options = ranked[firsts[:, None] + np.minimum(np.arange(_CHOICES), counts[:, None] - 1)]
    chosen, weights = options[:, 0].copy(), np.ones(len(room))
    by_row, random = loads.tocsc(), np.random.default_rng(0)
    excess = loads[chosen].sum(axis=0) - room
    best, least, failures = chosen.copy(), np.inf, 0
    while failures < _PATIENCE:
        failures += 1
        if (overflow := excess.clip(0).sum()) < least - _NOISE:
            best, least, failures = chosen.copy(), overflow, 0
        if not len(full := np.flatnonzero(excess > _NOISE)):
            break
        row = full[failures % len(full)]
        users = by_row.indices[slice(*by_row.indptr[row : row + 2])]
        if not len(users := users[chosen[demand[users]] == users]):
            excess[row] = -np.inf  # others have filled it
            continue
        if len(users) > _MOST_TRIED:  # as on a fleet's row, which every demand uses
            users = random.choice(users, _MOST_TRIED, replace=False)
        old, new = users.repeat(_CHOICES), options[demand[users]].ravel()
        rows, changes = _changes(loads, old, new)
        rises = ((excess[rows] + changes).clip(0) - excess[rows].clip(0)) * weights[rows]
        scores = rises.sum(axis=1) + costs[new] - costs[old]
        if scores[move := scores.argmin()] < -_NOISE:
            chosen[demand[new[move]]] = new[move]
            excess[rows] += changes[move]
        else:
            weights[row] = min(weights[row] * _GROWTH, _HEAVIEST)
    return best


def _changes(loads: sparse.csr_array, old: Indices, new: Indices) -> tuple[Indices, Vector]:
    """The columns of `loads` that the moves touch, and what each move adds to each."""
    owner, at = entries(loads, np.r_[new, old])
    rows, place = np.unique(loads.indices[at], return_inverse=True)
    both = np.zeros((2 * len(new), len(rows)))
    both[owner, place] = loads.data[at]
    return rows, both[: len(new)] - both[len(new) :]
