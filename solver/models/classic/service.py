"""How sites serve areas. The classic models differ only in what they ask of this."""

from abc import ABC, abstractmethod
from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from resources.messages import msg
from solver.components.network import FlowNetwork
from solver.components.sites import Sites
from solver.core.formulation import Formulation
from solver.core.matrix_model import Vector
from solver.core.problem import Matrix
from solver.core.program import Expression, Variable, weighted
from solver.models.classic.demand import Demand
from solver.models.classic.settings import CoverSettings
from solver.tables.catalogue import TABLES


class Service(ABC):
    """The sites, and who is served by which, in every scenario.

    `priced` is a scenario's minutes as the objective counts them, perhaps clipped.
    """

    has_whole_levels: bool

    def __init__(self, formulation: Formulation, demand: Demand) -> None:
        settings = demand.settings
        self.formulation, self.demand, self.program = formulation, demand, formulation.program
        self.sites = Sites(formulation, TABLES[settings.sites], settings.max_sites)
        self.flags = [self.sites.is_open.get(site) for site in self.sites.all]
        self.networks = {
            id: FlowNetwork(formulation, id, kind=demand.kind, unit=demand.unit)
            for id in formulation.scenarios
        }
        self.site_words = self.sites.table.singular
        if isinstance(settings, CoverSettings):
            near = msg("{site} within {minutes:g} min")
            self.site_words = near.format(self.site_words, settings.radius_min)
        self.levels: dict[str, dict[float, Variable]] = {}
        for scenario in formulation.scenarios:
            self._serve(scenario)

    @abstractmethod
    def _serve(self, scenario: str) -> None:
        """State who is served, and who is short."""

    @abstractmethod
    def weighted_minutes(self, scenario: str, priced: Matrix) -> Expression: ...

    @abstractmethod
    def covered_twice(self, scenario: str) -> Expression: ...

    @abstractmethod
    def _trips(self, scenario: str, priced: Matrix) -> Iterator[tuple[float, Expression]]:
        """Minutes, and a share of an area that travels at least so long."""

    @abstractmethod
    def amounts(self, scenario: str, values: Vector) -> Matrix:
        """The weight that each area sends to each site."""

    def longest(self, scenario: str, priced: Matrix, floor: float) -> Expression:
        """The longest trip, as a ladder with a rung for each distinct time.

        Its bound is better than a plain maximum's (Elloumi, Labbé and Pochet, 2004).

        ladder    rung_k+1 <= rung_k
        longest   the share of an area that travels at least t_k <= rung_k
        """
        times = np.unique(priced[np.isfinite(priced) & (priced > floor)])
        rungs = [self.program.variable("rung", upper=1, whole=self.has_whole_levels) for _ in times]
        self.levels[scenario] = rung_at = dict(zip(times.tolist(), rungs, strict=True))
        for lower, higher in pairwise(rungs):
            self.program.require("ladder", higher <= lower)
        for minutes, share in self._trips(scenario, priced):
            if minutes > floor:
                self.program.require("longest", share <= rung_at[minutes])
        return weighted(rungs, np.diff(times, prepend=floor).tolist()) + floor

    def is_open(self, values: Vector) -> np.ndarray:
        opened = set(self.sites.opened(values))
        return np.array([site in opened for site in self.sites.all], dtype=bool)

    def start_from(self, is_open: np.ndarray, longest: dict[str, float] | None = None) -> None:
        chosen = [(f, on) for f, on in zip(self.flags, is_open, strict=True) if f is not None]
        if longest and self.has_whole_levels:
            for scenario, rungs in self.levels.items():
                chosen += [(rung, time <= longest[scenario]) for time, rung in rungs.items()]
        columns = self.program.columns(variable for variable, _ in chosen).tolist()
        self.formulation.start = {n: float(on) for n, (_, on) in zip(columns, chosen, strict=True)}

    def measure_unserved(self, scenario: str, values: Vector) -> float:
        served = self.amounts(scenario, values).sum(axis=1)
        return float(np.maximum(self.demand.weights[scenario] - served, 0).sum())

    def measure_minutes(self, scenario: str, values: Vector) -> float:
        amounts = self.amounts(scenario, values)
        return float(amounts[amounts > 0] @ self.demand.minutes[scenario][amounts > 0])

    def measure_longest(self, scenario: str, values: Vector) -> float:
        used = self.amounts(scenario, values) > 0
        return float(self.demand.minutes[scenario][used].max(initial=0))

    def measure_twice(self, scenario: str, values: Vector) -> float:
        in_reach = np.isfinite(self.demand.minutes[scenario][:, self.is_open(values)]).sum(axis=1)
        return float(self.amounts(scenario, values)[in_reach >= 2].sum())
