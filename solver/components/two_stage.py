"""A formulation whose scenarios meet only in the decisions taken before the disaster."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace

import numpy as np
from numpy.typing import NDArray

from solver.core.formulation import Formulation
from solver.core.matrix_model import MatrixModel
from solver.core.program import Variable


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
