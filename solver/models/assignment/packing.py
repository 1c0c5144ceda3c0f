"""A quick assignment to given sites: greedy, and then a local search of shifts and swaps."""

import numpy as np

from solver.core.matrix_model import Indices, Mask, Vector
from solver.core.problem import Matrix
from solver.models.assignment.layout import Packing

_GAIN = 1e-6
_PARTNERS = 6  # an area is swapped with those at this many of its nearest sites


def packed(packing: Packing, is_open: Mask, hint: Matrix, penalty: float) -> Matrix:
    """The share of each area at each site. It starts from the whole shares of `hint`."""
    whole, sites = np.flatnonzero(~packing.is_split), np.flatnonzero(is_open)
    people = packing.people[whole]
    # The last site stands for being left, and has room for everyone.
    costs = np.c_[packing.costs[np.ix_(whole, sites)], penalty * people]
    room = np.r_[packing.room[sites], np.inf]
    offered = np.c_[hint[np.ix_(whole, sites)] == 1, np.ones(len(whole), dtype=bool)]
    chosen = np.where(offered, costs, np.inf).argmin(axis=1)
    room -= np.bincount(chosen, people, len(room))
    for area in (each for each in np.argsort(-people, kind="stable") if chosen[each] == len(sites)):
        chosen[area] = np.where(room >= people[area], costs[area], np.inf).argmin()
        room[chosen[area]] -= people[area]
    nearest = np.argsort(costs[:, :-1], axis=1)[:, :_PARTNERS]
    while _shift(costs, people, room, chosen) | _swap(costs, people, room, chosen, nearest):
        pass
    shares, is_sent = np.zeros(packing.minutes.shape), chosen < len(sites)
    shares[whole[is_sent], sites[chosen[is_sent]]] = 1
    _share_out(packing, is_open, shares)
    return shares


def _shift(costs: Matrix, people: Vector, room: Vector, chosen: Indices) -> bool:
    areas = np.arange(len(people))
    best = np.where(people[:, None] <= room, costs, np.inf).argmin(axis=1)
    gains = costs[areas, chosen] - costs[areas, best]
    for area in np.argsort(-gains)[: (gains > _GAIN).sum()]:
        if people[area] <= room[best[area]]:
            room[chosen[area]] += people[area]
            room[best[area]] -= people[area]
            chosen[area] = best[area]
    return bool((gains > _GAIN).any())


def _swap(costs: Matrix, people: Vector, room: Vector, chosen: Indices, nearest: Indices) -> bool:
    is_near = np.zeros(costs.shape, dtype=bool)
    np.put_along_axis(is_near, nearest, True, axis=1)
    is_near[chosen == len(room) - 1] = True  # those who are left will go anywhere
    now = costs[np.arange(len(people)), chosen]
    one, other = np.nonzero((is_near & (costs < now[:, None]))[:, chosen])
    here, there, more = chosen[one], chosen[other], people[one] - people[other]
    gains = now[one] + now[other] - costs[one, there] - costs[other, here]
    useful = np.flatnonzero((gains > _GAIN) & (more <= room[there]) & (-more <= room[here]))
    for n in useful[np.argsort(-gains[useful])]:
        is_unmoved = chosen[one[n]] == here[n] and chosen[other[n]] == there[n]
        if is_unmoved and more[n] <= room[there[n]] and -more[n] <= room[here[n]]:
            chosen[one[n]], chosen[other[n]] = there[n], here[n]
            room[there[n]] -= more[n]
            room[here[n]] += more[n]
    return bool(len(useful))


def _share_out(packing: Packing, is_open: Mask, shares: Matrix) -> None:
    """The areas that are split take what room is left, the nearest first."""
    split, room = np.flatnonzero(packing.is_split), packing.room - packing.people @ shares
    minutes, left = np.where(is_open, packing.minutes[split], np.inf), packing.people[split]
    order = np.argsort(minutes, axis=None)[: np.isfinite(minutes).sum()]
    for row, site in zip(*np.unravel_index(order, minutes.shape), strict=True):
        if sent := min(left[row], room[site]):
            shares[split[row], site] = sent / packing.people[split[row]]
            left[row] -= sent
            room[site] -= sent


def with_companions(packing: Packing, shares: Matrix) -> Matrix:
    """Leaves out each area that lacks its company, and then adds any that has company and room."""
    shares, rules = shares.copy(), {(area, site): rest for area, site, rest in packing.companions}

    def has_company(area: int, site: int) -> bool:
        return (area, site) not in rules or shares[rules[area, site], site].sum() >= 1

    is_used = shares.any(axis=0)
    while alone := [pair for pair in np.argwhere(shares).tolist() if not has_company(*pair)]:
        shares[tuple(np.transpose(alone))] = 0
    room, has_grown = packing.room - packing.people @ shares, True
    while has_grown:
        has_grown = False
        for area in np.flatnonzero(~shares.any(axis=1) & ~packing.is_split).tolist():
            minutes = np.where(
                is_used & (room >= packing.people[area]), packing.minutes[area], np.inf
            )
            sites = np.argsort(minutes)[: np.isfinite(minutes).sum()]
            if (
                site := next((each for each in sites if has_company(area, each)), None)
            ) is not None:
                shares[area, site], has_grown = 1, True
                room[site] -= packing.people[area]
    return shares
