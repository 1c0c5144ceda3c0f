"""What every part of a model works on."""

from collections.abc import Callable, Iterable
from typing import Any

from resources.messages import msg
from solver.components.capacities import surviving
from solver.components.places import Place, Places
from solver.components.scenarios import Damage, with_scenarios
from solver.components.sites import Sites
from solver.components.two_stage import TwoStage
from solver.core.matrix_model import Vector
from solver.core.plan import Key, Plan
from solver.core.problem import Problem
from solver.core.program import Expression, Variable
from solver.models.supply.components.accounts import BEFORE, Accounts
from solver.models.supply.components.estimates import Estimates, Row, rows_of
from solver.models.supply.components.limits import Limits
from solver.models.supply.components.periods import count_casualties, read_periods, with_margin
from solver.models.supply.settings import SupplySettings
from solver.tables.common import AREAS, HOSPITALS
from solver.tables.schema import Table
from solver.tables.supply import DEPOTS


class Case:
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
        self.row: dict[Place, Row] = {}
        self.names: dict[Key, str] = {}
        self.areas = self._know(Places(problem, AREAS))
        self.estimated_hurt = count_casualties(formulation, self.areas, self.periods, settings)
        self.hurt = {
            scenario: with_margin(hurt, self.areas, self.estimates.demand_factor)
            for scenario, hurt in self.estimated_hurt.items()
        }
        self.picked: dict[tuple[str, Place], Variable] = {}  # sites that a scenario opens
        self.whole_stocks: list[Variable] = []
        self.scenario_openers: list[Callable[[str], None]] = []
        self.hospitals = self.sites(HOSPITALS, settings.max_hospitals)
        # Each adds its decisions to the plan, given the values with whole people.
        self.recorders: list[Callable[[Plan, Vector], Plan]] = []

    def sites(self, table: Table, at_most: int | None = None, *, paid: bool = True) -> Sites:
        sites = self._know(Sites(self.formulation, table, at_most))
        for site in sites.usable:
            cost = self.opening(site) if paid else 0
            self.accounts.charge(BEFORE, msg("Opening sites"), cost, sites.is_open[site])
            if not (sites.is_limited or cost or (paid and table is DEPOTS)):  # sizes may cost
                # Opening it can only help. The plan still shuts it if nothing uses it.
                row = self.program.require("free", sites.is_open[site] >= 1)
                self.formulation.measuring_rows.append(row)
        return sites

    def is_open(self, sites: Sites, site: Place, scenario: str | None) -> Variable:
        if scenario is not BEFORE and (scenario, site) in self.picked:
            return self.picked[scenario, site]
        return sites.is_open[site]

    def tighten(self, load: Expression, most: Expression) -> None:
        """For a row that whole choices imply, and that only lifts the bound."""
        self.formulation.tightening_rows.append(self.program.require("tight", load <= most))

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

    def _know(self, places: Any) -> Any:
        rows = (row for _, row in rows_of(self.problem, places.table))
        self.row.update(zip(places.all, rows, strict=True))
        self.names.update(zip(places.all, places.frame["name"].tolist(), strict=True))
        return places
