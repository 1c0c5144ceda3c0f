"""Large neighbourhood search for whole areas."""

import numpy as np

from solver.core.deadline import Deadline
from solver.core.matrix_model import CRUMB, Indices, MatrixModel, Vector
from solver.engines.engine import Task
from solver.engines.highs import Highs
from solver.models.assignment.layout import Layout

_SITES_OFFERED = 6
_SECONDS_A_NEIGHBOURHOOD = 2


class Neighbourhoods:
    """Solves exactly for the areas of a few sites that lie together, with all else held."""

    def __init__(self, layout: Layout, arrays: MatrixModel, promise: Vector, areas: int) -> None:
        self._areas = areas
        self._layout, self._arrays, self._promise = layout, arrays, promise
        self._by_column = arrays.rows.tocsc()

    def improved(
        self, values: Vector, cost: Vector, seed: int, deadline: Deadline
    ) -> tuple[list[int], Vector | None]:
        """The sites around the seed, and a better plan if they hold one."""
        sites, free = self._around(values, seed)
        rows, arrays = np.unique(self._by_column[:, free].indices), self._arrays
        own = self._by_column[:, free].tocsr()[rows]
        held = (arrays.rows @ values)[rows] - own @ values[free]
        part = MatrixModel(
            own,
            arrays.row_lower[rows] - held,
            arrays.row_upper[rows] - held,
            arrays.lower[free],
            arrays.upper[free],
            arrays.integer[free],
        )
        by = Deadline(min(deadline.moment, Deadline.after(_SECONDS_A_NEIGHBOURHOOD).moment))
        found = Highs().solve(Task(part, cost[free], by, 1e-4, values[free]), lambda _: None).values
        if found is None:
            return sites, None
        found = np.where(part.integer, found.round(), found)
        sums = own @ found
        holds = (part.row_lower - CRUMB <= sums) & (sums <= part.row_upper + CRUMB)
        if not holds.all() or cost[free] @ found > cost[free] @ values[free] - 1e-3:
            return sites, None
        better = values.copy()
        better[free] = found
        return sites, better

    def _around(self, values: Vector, seed: int) -> tuple[list[int], Indices]:
        layout, packings = self._layout, self._layout.packings
        is_open = values[layout.opens] > 0
        sent = [(values[p.columns] > 0) & (p.columns >= 0) for p in packings]
        apart = np.min(
            [(p.minutes + p.minutes[:, [seed]]).min(axis=0, initial=np.inf) for p in packings],
            axis=0,
        )
        apart[seed] = -1
        order = np.argsort(apart, kind="stable")
        areas = np.vstack(sent).sum(axis=0)[order].cumsum()
        count = np.searchsorted(areas, self._areas) + 1
        count = max(count, np.searchsorted(np.cumsum(is_open[order]), 3) + 1)
        near = [each for each in order[:count].tolist() if is_open[each]]
        shut = order[: 2 * count][~is_open[order[: 2 * count]]]
        near += shut[np.argsort(-self._promise[shut], kind="stable")][: len(near)].tolist()
        is_near = np.isin(np.arange(len(is_open)), near)
        free = [layout.opens[near]]
        for p, goes in zip(packings, sent, strict=True):
            left = np.flatnonzero(
                (values[p.short] > 0) & np.isfinite(p.minutes[:, near]).any(axis=1)
            )
            left = left[np.argsort(p.minutes[left, seed], kind="stable")][: self._areas // 2]
            own = np.union1d(np.flatnonzero(goes[:, near].any(axis=1)), left)
            spare = p.room - p.people @ np.where(goes, values[p.columns], 0)
            has_room = is_open & (spare >= np.where(p.is_split, 1, p.people)[own, None])
            minutes = np.where(is_near | has_room, p.minutes[own], np.inf)
            is_offered = minutes.argsort(axis=1).argsort(axis=1) < _SITES_OFFERED
            is_offered |= is_near & (values[p.short[own]] > 0)[:, None]
            free += [p.columns[own][is_offered & np.isfinite(minutes) | goes[own]], p.short[own]]
        return near, np.concatenate(free)
