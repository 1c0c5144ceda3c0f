"""Which single capacities are most worth raising, with a plan held.

A shadow price is a ceiling: a linear program gains at most its price times the rise. What is left
after that is forecast on one live model, and the best are solved again from the changed tables.
"""

import math
from collections import defaultdict
from collections.abc import Callable, Iterator
from functools import cached_property, partial
from typing import Any, NamedTuple

import numpy as np
from scipy import sparse
from scipy.optimize import linprog

from resources.messages import msg
from solver.analysis.capacity import CapacityRow, allowance, capacity_rows
from solver.analysis.case import Case, Tick
from solver.analysis.changes import SiteLimit, is_open, site_limits, with_limits
from solver.core.deadline import Deadline
from solver.core.matrix_model import MatrixModel, Vector
from solver.core.plan import Plan, Use
from solver.mip.linear import LinearProgram
from solver.models.assignment.model import WholeAreas

_FREE = 1e-7  # a price below this is rounding error
_NOTICEABLE = 1e-3
Prices = dict[str, float]  # by objective: its gain for one more in the table


class Raised(NamedTuple):
    """One capacity, and the plan once it is raised."""

    limit: SiteLimit
    capacity: float  # before
    added: float
    prices: Prices  # empty where the program gives none
    plan: Plan


class _Forecast(NamedTuple):
    """What the live model gains from one rise. It is no plan, and is never shown."""

    gains: tuple[float, ...]  # by rank of objective; 0 where too small to notice
    people: float  # more served

    @property
    def group(self) -> tuple[int, bool] | None:
        """The rank of the objective that it improves, and whether it serves more."""
        rank = next((n for n, gain in enumerate(self.gains) if gain), None)
        return None if rank is None or self.gains[rank] < 0 else (rank, self.people > 0)


class Bottlenecks:
    """The capacities of a held plan that could gain by `extra`, within their `growth`."""

    def __init__(self, held: Case, plan: Plan, extra: float, growth: float | None = None) -> None:
        self._held, self._plan = held, plan
        self._formulation = formulation = held.formulate()
        self._arrays, self._ranking = formulation.arrays(), formulation.goals.ranking
        self._given = {key: n for key, n in site_limits(held).items() if is_open(key.site, plan)}
        self.prices = prices = self._shadow_prices()
        keys = [k for k in self._given if k not in prices or max(prices[k].values()) > _FREE]
        if isinstance(held.model, WholeAreas):  # it has no prices, and one load under all limits
            keys = _binding(plan, keys)
        keys.sort(key=lambda key: list(prices.get(key, {}).values()), reverse=True)
        added = {key: min(extra, allowance(self._given[key], growth)) for key in keys}
        self.added = {key: n for key, n in added.items() if n}  # the most promising first

    def raise_best(self, most: int, progress: Callable[[str], None]) -> Iterator[Raised]:
        """The checked plans of at least the `most` best for each objective, and for people served.

        Every capacity is tried where there is no forecast, or once one has proved wrong.
        """
        forecasts = self._forecasts(most, partial(progress, msg("Finding the shadow prices")))
        best = _best(forecasts, most)
        keys = [key for key in self.added if key in best or not (forecasts and key in self.prices)]
        like = self._live if forecasts else None
        for done, key in enumerate(keys):
            tick = partial(progress, msg("Trying capacity {nth} of {n}", done + 1, len(keys)))
            given, added = self._given[key], self.added[key]
            plan = with_limits(self._held, {key: given + added}).route(tick, like=like)
            yield Raised(key, given, added, self.prices.get(key, {}), plan)
            if key in forecasts and not self._bears_out(plan, forecasts[key]):
                keys += [other for other in self.added if other not in keys]

    def _bears_out(self, plan: Plan, forecast: _Forecast) -> bool:
        for each, gain in zip(self._ranking, forecast.gains, strict=True):
            before = self._plan.objectives[each.name]
            after = plan.objectives.get(each.name, math.nan)
            if not abs(each.shown(before - after) - gain) <= 10 * _doubt(before):
                return False
        return True

    def _forecasts(self, most: int, tick: Tick) -> dict[SiteLimit, _Forecast]:
        """Of those that could reach the list. Empty if the live model cannot tell."""
        priced = [key for key in self.added if key in self.prices]
        if len(priced) <= most:
            return {}
        shares = self._formulation.scenarios
        short = [each for each in self._formulation.shortfalls() if each.pattern.kind == "people"]
        columns = self._formulation.program.columns(each.variable for each in short)
        chances = np.array([shares[each.pattern.scenario] for each in short])

        def outcome(rises: Vector | float) -> Vector | None:
            """The objectives, and then the people unserved."""
            tick()
            values = self._live.minimise(Deadline.after(self._held.options.time_limit), rises)
            if values is None:
                return None
            unserved = (chances * values[columns]).sum()
            return np.array([*(each.linear.at(values) for each in self._ranking), unserved])

        if (before := outcome(0)) is None:
            return {}
        forecasts: dict[SiteLimit, _Forecast] = {}
        for key in priced:
            rises = self._rises(key)
            if self._is_outdone(key, rises, forecasts, most):
                continue
            if (after := outcome(rises)) is None:
                return {}
            gains = np.where(abs(before - after) > _doubt(before), before - after, 0).round(4)
            forecasts[key] = _Forecast(tuple(gains[:-1].tolist()), float(gains[-1]))
        return forecasts

    def _is_outdone(
        self, key: SiteLimit, rises: Vector, forecasts: dict[SiteLimit, _Forecast], most: int
    ) -> bool:
        """Whether it can only improve the last objective, and `most` others pass its ceiling."""
        *earlier, last = self.prices[key].values()
        if not earlier or max(earlier) > _FREE:
            return False
        added = max(rises[each.row] / each.rate for each in self._rows if each.limit == key)
        rivals = (each for each in forecasts.values() if each.group == (len(earlier), False))
        return sum(each.gains[-1] > last * added + _NOTICEABLE for each in rivals) >= most

    def _rises(self, key: SiteLimit) -> Vector:
        """Of each row's upper bound."""
        rises = np.zeros(len(self._arrays.row_upper))
        for each in (each for each in self._rows if each.limit == key):
            rise = each.rate * self.added[key]
            rises[each.row] = math.floor(rise + each.fraction + 1e-7) if each.is_rounded else rise
        return rises

    @cached_property
    def _live(self) -> LinearProgram:
        return LinearProgram(self._arrays, self._ranking)

    @cached_property
    def _rows(self) -> list[CapacityRow]:
        return capacity_rows(self._held, self._arrays)

    def _shadow_prices(self) -> dict[SiteLimit, Prices]:
        """The dual value of each capacity, for each objective in turn.

        Empty where whole numbers remain to be chosen, as prices then prove nothing.
        """
        arrays = self._arrays
        if arrays.has_free_integers:
            return {}
        prices: defaultdict[SiteLimit, Prices] = defaultdict(lambda: defaultdict(float))
        for objective in self._ranking:
            solved = _priced(arrays, objective.linear.dense(arrays.size))
            if solved is None:
                return {}
            least, by_row = solved
            for each in self._rows:
                prices[each.limit][objective.name] += each.rate * float(by_row[each.row])
            arrays = arrays.with_cap(objective.linear, least + 1e-9 + 1e-12 * abs(least))
        return {key: dict(each) for key, each in prices.items()}


def _doubt(value: Any) -> Any:
    """The least change in an objective that counts, as in `PlanComparator`."""
    return _NOTICEABLE + 1e-7 * abs(value)


def _best(forecasts: dict[SiteLimit, _Forecast], most: int) -> set[SiteLimit]:
    """In each group: the best by the objectives, and by people. Ties keep their order."""
    groups = defaultdict(list)
    for key, each in forecasts.items():
        if each.group is not None:
            groups[each.group].append(key)
    best: set[SiteLimit] = set()
    for keys in groups.values():
        keys.sort(key=lambda key: forecasts[key].gains, reverse=True)
        best.update(keys[:most], sorted(keys, key=lambda key: -forecasts[key].people)[:most])
    return best


def _binding(plan: Plan, limits: list[SiteLimit]) -> list[SiteLimit]:
    """Those that are the least of their site's in some scenario, the fullest first."""
    least: dict[tuple[str, str], Use] = {}
    for use in sorted(
        plan.use, key=lambda use: -math.inf if use.capacity is None else -use.capacity
    ):
        least[use.site, use.scenario] = use
    uses = sorted(least.values(), key=lambda use: -use.used / (use.capacity or math.inf))
    by_name = {(key.site.id, key.name): key for key in limits}
    named = dict.fromkeys((use.site, use.limit) for use in uses if use.capacity)
    return [by_name[each] for each in named if each in by_name]


def _priced(arrays: MatrixModel, cost: Vector) -> tuple[float, Vector] | None:
    """The least cost, and how fast it falls as each row's upper bound rises."""
    capped, floored = np.isfinite(arrays.row_upper), np.isfinite(arrays.row_lower)
    result = linprog(
        cost,
        sparse.vstack([arrays.rows[capped], -arrays.rows[floored]]),
        np.r_[arrays.row_upper[capped], -arrays.row_lower[floored]],
        bounds=np.column_stack([arrays.lower, arrays.upper]),
        options={"presolve": False},  # it can take far longer than solving
    )
    if not result.success:
        return None
    prices = np.zeros(len(capped))
    prices[capped] = -result.ineqlin.marginals[: capped.sum()]
    return float(result.fun), prices
