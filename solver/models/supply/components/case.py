"""What the components of a supply model share: its places, periods, accounts and limits."""

from array import array
from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any, NamedTuple, TypeVar

import numpy as np

from resources.messages import PEOPLE, listed, msg, warning
from solver.components.capacities import AS_GOOD_AS_NO_LIMIT, surviving
from solver.components.places import Place, Places
from solver.components.scenarios import Damage, with_scenarios
from solver.components.sites import Sites
from solver.core.formulation import Formulation, Limit, TwoStage
from solver.core.matrix_model import Indices, Linear, MatrixModel, Vector
from solver.core.plan import Columns, Key, Plan, Use
from solver.core.problem import Problem
from solver.core.program import Expression, Variable
from solver.models.supply.components.inputs import (
    Estimates,
    Row,
    count_casualties,
    read_periods,
    rows_of,
    with_margin,
)
from solver.models.supply.components.variations import Variations
from solver.models.supply.settings import SupplySettings
from solver.tables.common import AREAS, HOSPITALS
from solver.tables.schema import Table
from solver.tables.supply import DEPOTS

BEFORE = None  # in place of a scenario
OPENING = msg("Opening sites")
WHEN: Columns = {"scenario": msg("Scenario"), "period": msg("Period")}
GOODS: Columns = {"commodity": msg("Commodity"), "amount": msg("Amount"), "unit": msg("Unit")}
_P = TypeVar("_P", bound=Places)


class LimitKind(NamedTuple):
    """What the rows of one limit are called, in the LP export and in causes."""

    row: str
    lack: str  # "Too few beds at hospitals"
    label: str  # as in "raising the beds at hospitals by 20"
    lasts: bool = False  # what a site gains is there in every period, as a bed is


class Measure(NamedTuple):
    """One kind of capacity, as the plan's `use` shows it."""

    key: str
    label: str
    unit: str
    limit: LimitKind
    whole: bool = False

    @classmethod
    def of_people(cls, key: str, label: str, table: Table, *, lasts: bool = False) -> "Measure":
        words = label.lower(), table.label.lower()
        lack = msg("Too few {limit} at {sites}", *words)
        limit = LimitKind(f"site_{key}", lack, msg("the {limit} at {sites}", *words), lasts)
        return cls(key, label, PEOPLE, limit, whole=True)


class Limits:
    """Each limit is tried as a cause of shortage, and each capacity is shown in the plan's use."""

    def __init__(self, formulation: Formulation) -> None:
        self._formulation, self._program = formulation, formulation.program
        self._rows: defaultdict[tuple[LimitKind, str | None], list[int]] = defaultdict(list)
        self._lasting_at: dict[int, Place] = {}  # by row
        self._uses: list[tuple[Use, bool, Linear | int, Linear | None]] = []  # a load, or its row

    def require(
        self, limit: LimitKind, scenario: str | None, constraint: Any, site: Place | None = None
    ) -> int:
        row = self._program.require(limit.row, constraint)
        self._rows[limit, scenario].append(row)
        if limit.lasts and site is not None:
            self._lasting_at[row] = site
        return row

    def cap(
        self,
        measure: Measure,
        site: Place,
        load: Expression,
        most: Expression | None,
        scenario: str,
        period: str = "",
    ) -> None:
        """load <= most, where None is no limit."""
        capacity = None if most is None else self._program.linear(most)
        is_real = capacity is not None and capacity.coefficients.max() < AS_GOOD_AS_NO_LIMIT
        use = Use(*site, measure.key, measure.label, 0, None, scenario, period, measure.unit)
        if is_real and len(load):
            row = self.require(measure.limit, scenario, load <= most, site)
            self._uses.append((use, measure.whole, row, capacity))
        else:
            self._uses.append((use, measure.whole, self._program.linear(load), capacity))

    def close(self) -> None:
        """Hand every limit to the formulation, once all are stated."""
        self._formulation.limits += [
            Limit(limit.lack, limit.label, tuple(rows), scenario, self._raised(rows))
            for (limit, scenario), rows in self._rows.items()
        ]

    def _raised(self, rows: list[int]) -> tuple[int, ...]:
        numbers: dict[Place | int, int] = {}
        keys = (self._lasting_at.get(row, row) for row in rows)
        return tuple(numbers.setdefault(key, len(numbers)) for key in keys)

    def use(self, arrays: MatrixModel, values: Vector, opened: Collection[Place]) -> Iterator[Use]:
        spare = (arrays.row_upper - arrays.rows @ values).tolist()
        for use, whole, load, capacity in self._uses:
            if Place(use.table, use.site) in opened:
                kind = round if whole else float
                most = 0 if capacity is None else capacity.at(values)
                used = load.at(values) if isinstance(load, Linear) else most - spare[load]
                shown = None if capacity is None else kind(most)
                yield replace(use, used=kind(max(round(used, 9), 0)), capacity=shown)


class Accounts:
    """What is spent, under each heading, before the disaster and in each scenario."""

    def __init__(self, formulation: TwoStage) -> None:
        self._program, self._counts = formulation.program, formulation.counts
        # Columns and their rates: a large case has millions.
        self._terms: defaultdict[tuple[str | None, str], tuple[array[int], array[float]]]
        self._terms = defaultdict(lambda: (array("q"), array("d")))
        # Decisions that cost nothing, so that no objective keeps them from being too large.
        self.unpriced: list[Variable] = []

    def charge(self, scenario: str | None, heading: str, rate: float, amount: Expression) -> None:
        if rate:
            linear = self._program.linear(amount)
            self._book(scenario, heading, linear.columns, (rate * linear.coefficients).tolist())

    def charge_each(
        self, scenario: str, heading: str, rates: Sequence[float], amounts: Sequence[Variable]
    ) -> None:
        if any(rates):
            self._book(scenario, heading, self._program.columns(amounts), rates)

    def _book(
        self, scenario: str | None, heading: str, columns: Indices, rates: Iterable[float]
    ) -> None:
        booked, their_rates = self._terms[scenario, heading]
        booked.fromlist(columns.tolist())
        their_rates.extend(rates)

    def decide(self, scenario: str | None, heading: str, rate: float, amount: Variable) -> None:
        """As `charge`, for something that the planner would have to arrange even if free."""
        self.charge(scenario, heading, rate, amount)
        if rate <= 0:
            self.unpriced.append(amount)

    def hire(self, scenario: str | None, heading: str, rate: float, count: Variable) -> None:
        """As `charge`, for a whole count. The plan keeps no more of it than it uses."""
        self.charge(scenario, heading, rate, count)
        if rate >= 0:
            self._counts.append(count)

    def spent(self, scenario: str | None, heading: str | None = None) -> Linear:
        return Linear.total(
            Linear(np.array(columns), np.array(rates))
            for (its_scenario, its_heading), (columns, rates) in self._terms.items()
            if its_scenario == scenario and heading in (None, its_heading)
        )

    def at(self, values: Vector) -> Mapping[tuple[str | None, str], float]:
        """By scenario and heading."""
        return {key: self.spent(*key).at(values) for key in self._terms}


class SupplyCase:
    """A problem and its formulation, which each component reads and adds to."""

    def __init__(self, problem: Problem, settings: SupplySettings, *, has_periods: bool) -> None:
        self.problem, self.settings = problem, settings
        plain = with_scenarios(problem)
        self.formulation = formulation = TwoStage(problem, plain.scenarios, plain.notices)
        self.program = formulation.program
        self.damage = Damage(formulation)
        self.estimates = Estimates(settings)
        self.accounts = Accounts(formulation)
        self.limits = Limits(formulation)
        self.periods = read_periods(formulation, settings.horizon_h, use_table=has_periods)
        self.variations = Variations(formulation, self.periods, self.estimates)
        if margins := self.estimates.margins():
            formulation.notice(
                warning("The figures include a safety margin: {margins}.", listed(margins))
            )
        self.row: dict[Place, Row] = {}
        self.names: dict[Key, str] = {}
        self.areas = self._know(Places(problem, AREAS))
        self.estimated_hurt = count_casualties(formulation, self.areas, self.periods, settings)
        self.hurt = {
            scenario: with_margin(hurt, self.areas, self.estimates.casualty_factor)
            for scenario, hurt in self.estimated_hurt.items()
        }
        self.picked: dict[tuple[str, Place], Variable] = {}  # sites that a scenario opens
        self.whole_stocks: list[Variable] = []
        self.if_chosen: dict[Variable, float] = {}  # flows, where an area has one journey
        self.scenario_openers: list[Callable[[str], None]] = []
        self.hospitals = self.sites(HOSPITALS, settings.max_hospitals)
        # Each adds its decisions to the plan, given the values with whole people.
        self.recorders: list[Callable[[Plan, Vector], Plan]] = []

    def sites(self, table: Table, at_most: int | None = None, *, paid: bool = True) -> Sites:
        """A table's sites. Unless `paid` is off, their opening is charged before the disaster."""
        sites = self._know(Sites(self.formulation, table, at_most))
        for site in sites.usable:
            cost = self.opening(site) if paid else 0
            self.accounts.charge(BEFORE, OPENING, cost, sites.is_open[site])
            if not (sites.is_limited or cost or (paid and table is DEPOTS)):  # sizes may cost
                # Opening it can only help. The plan still shuts it if nothing uses it.
                row = self.program.require("free_site_opens", sites.is_open[site] >= 1)
                self.formulation.measuring_rows.append(row)
        return sites

    def is_open(self, sites: Sites, site: Place, scenario: str | None) -> Variable:
        if scenario is not BEFORE and (scenario, site) in self.picked:
            return self.picked[scenario, site]
        return sites.is_open[site]

    def tighten(self, name: str, load: Expression, most: Expression) -> None:
        """For a row that whole choices imply, and that only lifts the bound."""
        self.formulation.tightening_rows.append(self.program.require(name, load <= most))

    def opening(self, site: Place) -> float:
        return self.estimates.cost(self.row[site], "opening_cost")

    def room(
        self, sites: Sites, site: Place, capacity: float, scenario: str, *, whole: bool = True
    ) -> Expression | None:
        """What the site has if it opens, after damage. None is no limit."""
        left = surviving(capacity, self.damage.lost(site, scenario), whole=whole)
        return None if left is None else left * self.is_open(sites, site, scenario)

    def read(self, values: Vector, variables: Iterable[Variable]) -> list[float]:
        return values[self.program.columns(variables)].tolist()

    def _know(self, places: _P) -> _P:
        self.row.update(zip(places.all, rows_of(self.problem, places.table), strict=True))
        self.names.update(zip(places.all, places.frame["name"].tolist(), strict=True))
        return places
