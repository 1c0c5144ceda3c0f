"""A model stated for one problem: components add to it, and the search and the plan read it."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from resources.messages import MessageError
from solver.core.matrix_model import Indices, Linear, MatrixModel, Vector
from solver.core.plan import Decision, DecisionKind, Plan
from solver.core.problem import Problem
from solver.core.program import Program, Variable

if TYPE_CHECKING:
    from solver.components.capacities import Capacity
    from solver.components.network import FlowNetwork, Shortfall
    from solver.components.sites import Sites
    from solver.mip.lexicographic import Search
    from solver.mip.state import State


class LimitsConflict(MessageError):
    """Raised while formulating, when no plan can exist. The message becomes the plan's cause."""


@dataclass(frozen=True)
class Objective:
    """A linear objective. Its `value` is what is minimised, and `shown` the one that is read."""

    name: str  # its key in Plan.objectives
    label: str  # as in "Minimising travel time"
    unit: str
    linear: Linear  # always minimised: negated where `maximise` is set
    maximise: bool = False
    is_shortage: bool = False  # at its best when nothing is short
    # Where `linear` has helper variables, which are exact only while it is being minimised.
    exact: Callable[[Vector], float] | None = None

    def value(self, values: Vector) -> float:
        return (self.exact or self.linear.at)(values)

    def shown(self, value: float) -> float:
        return (-value if self.maximise else value) + 0.0  # never "-0"


@dataclass(frozen=True)
class Goals:
    """A model's objectives, and how they are combined: lexicographically, or by fuzzy weights."""

    primary: Objective  # the plan's objective, bound and gap are this one's
    ranking: tuple[Objective, ...]  # minimised in turn; includes the primary
    reported: tuple[Objective, ...] = ()  # others to list in Plan.objectives
    # Minimised last, to settle what the ranking leaves open. They do not bear on the status.
    tie_breaks: tuple[Objective, ...] = ()
    weights: dict[str, float] | None = None  # by name: the fuzzy method replaces the ranking
    trade_off: tuple[str, str] | None = None  # the usual axes of a Pareto set
    serve_all: bool = False

    @property
    def named(self) -> dict[str, Objective]:
        return {objective.name: objective for objective in (*self.ranking, *self.reported)}


@dataclass(frozen=True)
class Limit:
    """Rows of the form `... <= most` that a planner could raise. Causes are sought among them."""

    lack: str  # "Too few beds at hospitals"
    label: str  # as in "raising the beds at hospitals by 20"
    rows: tuple[int, ...]
    scenario: str | None = None  # None: it holds for the plan as a whole
    # For each row, the number of what is raised, from 0. Rows share a number where one rise
    # loosens them all, as a bed does in every period. Empty: each row rises by itself.
    raised: tuple[int, ...] = ()


Decided = Iterator[tuple[Any, float]]  # variables, with their values


@dataclass(frozen=True)
class Commitment:
    """Something decided before the disaster, beside the sites, that re-routing must leave alone."""

    kind: DecisionKind
    lack: str  # as in Limit
    label: str
    values_in: Callable[[list[Decision]], Decided]


@dataclass
class Formulation:
    """A mixed-integer program, with what its variables and rows mean."""

    problem: Problem
    scenarios: dict[str, float] = field(default_factory=lambda: {"": 1.0})
    notices: list[str] = field(default_factory=list)
    program: Program = field(default_factory=Program)
    # In the order that flows reach them. Rounding them in that order gives the best first plan.
    sites: list["Sites"] = field(default_factory=list)
    networks: list["FlowNetwork"] = field(default_factory=list)
    capacities: list["Capacity"] = field(default_factory=list)
    limits: list[Limit] = field(default_factory=list)
    commitments: list[Commitment] = field(default_factory=list)
    # Rows that only measure an objective, and so are no reason to keep a site open.
    measuring_rows: list[int] = field(default_factory=list)
    # Rows that change no plan and only lift the bound. The search for causes is faster without.
    tightening_rows: list[int] = field(default_factory=list)
    # Each may add the model's own figures or sheets to a plan, given the columns' values.
    finishers: list[Callable[[Plan, Vector], Plan]] = field(default_factory=list)
    # By column: some whole columns of a good plan, for the search to complete and improve.
    start: dict[int, float] = field(default_factory=dict)
    # On the primary objective, for the whole problem, among the plans of least shortage.
    known_bound: float = -math.inf
    # Takes the place of `Search.in_order` on the ranking, which it may call in its turn.
    own_search: Callable[["Search", "State"], "State"] | None = None
    goals: Goals = field(init=False)

    def arrays(self) -> MatrixModel:
        order = tuple(self.program.columns(sites.is_open.values()) for sites in self.sites)
        return replace(self.program.arrays(), rounding_order=order)

    def notice(self, text: str) -> None:
        """Tell the planner, once, what was assumed or adjusted."""
        if text not in self.notices:
            self.notices.append(text)

    def shortfalls(self, scenario: str | None = None) -> list["Shortfall"]:
        """Those that count as shortage, in one scenario or in all."""
        return [
            shortfall
            for network in self.networks
            if scenario in (None, network.scenario)
            for shortfall in network.shortfalls
            if shortfall.penalty > 0
        ]

    def shortage(self, scenario: str | None = None) -> Linear:
        """The weighted shortage, in one scenario or summed over all."""
        shortfalls = self.shortfalls(scenario)
        columns: Indices = self.program.columns(each.variable for each in shortfalls)
        return Linear(columns, np.array([each.penalty for each in shortfalls], dtype=float))


@dataclass
class TwoStage(Formulation):
    """A two-stage stochastic program with relatively complete recourse.

    Whatever is decided before, each scenario has a plan. So one can be studied alone.
    """

    # Whole counts of which fewer never cost more, such as trips. Each rests on earlier ones only.
    counts: list[Variable] = field(default_factory=list)
    # The flags of sites that a scenario picks. A first plan settles them before other counts.
    later_sites: list[list[Variable]] = field(default_factory=list)
    # Pairs of which only the difference matters, so that at most one need be above zero.
    opposites: list[tuple[Variable, Variable]] = field(default_factory=list)
    # The first column of each scenario, and then the first after them all.
    starts: list[int] = field(default_factory=list)

    def arrays(self) -> MatrixModel:
        arrays = super().arrays()
        later = self.program.columns(flag for flags in self.later_sites for flag in flags)
        return replace(arrays, rounding_order=(*arrays.rounding_order, later))

    def each_scenario(self) -> Iterator[str]:
        """The columns added during each turn are that scenario's own."""
        for scenario in self.scenarios:
            self._mark()
            yield scenario
        self._mark()

    def columns_for(self, scenario: str, size: int) -> NDArray[np.bool_]:
        """Marks the decisions taken before, and the scenario's own."""
        index, columns = list(self.scenarios).index(scenario), np.arange(size)
        own = (self.starts[index] <= columns) & (columns < self.starts[index + 1])
        return own | (columns < self.starts[0])

    def _mark(self) -> None:
        self.starts.append(int(self.program.columns([self.program.variable("mark", upper=0)])[0]))
