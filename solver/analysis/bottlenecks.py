"""Which single capacity is most worth raising, with the plan's sites held."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from functools import partial
from typing import NamedTuple

import numpy as np
from scipy import sparse
from scipy.optimize import linprog

from resources.messages import msg
from solver.analysis.capacity_rows import capacity_rows
from solver.analysis.case import Case
from solver.analysis.changes import SiteLimit, is_open, site_limits, with_limits
from solver.core.matrix_model import MatrixModel, Vector
from solver.core.plan import Plan

_FREE = 1e-7  # a price below this is rounding error
Prices = dict[str, float]  # by objective: its gain for one more in the table


class Raised(NamedTuple):
    """One capacity, and the plan once it is raised."""

    limit: SiteLimit
    capacity: float  # before
    prices: Prices  # empty where the program gives none
    plan: Plan


def raise_each(
    held: Case, progress: Callable[[str], None], *, plan: Plan, extra: float
) -> Iterator[Raised]:
    """The plan with each capacity raised that could gain by it, the most promising first.

    A shadow price is a ceiling: a linear program gains at most its price times the rise. So a
    capacity priced at zero needs no trial, and every other is solved again to learn its true gain.
    """
    progress(msg("Finding the shadow prices"))
    given = {key: n for key, n in site_limits(held).items() if is_open(key.site, plan)}
    prices = shadow_prices(held)
    promising = [key for key in given if key not in prices or max(prices[key].values()) > _FREE]
    promising.sort(key=lambda key: list(prices.get(key, {}).values()), reverse=True)
    for done, key in enumerate(promising):
        tick = partial(progress, msg("Trying capacity {nth} of {n}", done + 1, len(promising)))
        raised = with_limits(held, {key: given[key] + extra}).route(tick)
        yield Raised(key, given[key], prices.get(key, {}), raised)


def shadow_prices(held: Case) -> dict[SiteLimit, Prices]:
    """The dual value of each capacity, for each objective in turn.

    Empty where whole numbers remain to be chosen, as prices then prove nothing.
    """
    formulation = held.formulate()
    arrays = formulation.arrays()
    if (arrays.integer & (arrays.lower != arrays.upper)).any():
        return {}
    rows = capacity_rows(held, arrays)
    prices: defaultdict[SiteLimit, Prices] = defaultdict(lambda: defaultdict(float))
    for objective in formulation.goals.ranking:
        solved = _priced(arrays, objective.linear.dense(arrays.size))
        if solved is None:
            return {}
        least, by_row = solved
        for each in rows:
            prices[each.limit][objective.name] += each.rate * float(by_row[each.row])
        arrays = arrays.with_cap(objective.linear, least + 1e-9 + 1e-12 * abs(least))
    return {key: dict(each) for key, each in prices.items()}


def _priced(arrays: MatrixModel, cost: Vector) -> tuple[float, Vector] | None:
    """The least cost, and how fast it falls as each row's upper bound rises."""
    capped, floored = np.isfinite(arrays.row_upper), np.isfinite(arrays.row_lower)
    result = linprog(
        cost,
        sparse.vstack([arrays.rows[capped], -arrays.rows[floored]]),
        np.r_[arrays.row_upper[capped], -arrays.row_lower[floored]],
        bounds=np.column_stack([arrays.lower, arrays.upper]),
    )
    if not result.success:
        return None
    prices = np.zeros(len(capped))
    prices[capped] = -result.ineqlin.marginals[: capped.sum()]
    return float(result.fun), prices
