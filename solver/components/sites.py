"""Which sites open: status, counts and opening cost."""

from resources.messages import count, listed, msg
from solver.components.places import Place, Places
from solver.core.formulation import Formulation, Limit, LimitsConflict
from solver.core.matrix_model import Vector
from solver.core.program import Expression, Variable, total, weighted
from solver.tables.schema import Table


class Sites(Places):
    """A binary variable for each site that may open. An excluded site has none, and no arcs.

    site_count   Σ open <= at_most
    """

    def __init__(self, formulation: Formulation, table: Table, at_most: int | None = None) -> None:
        super().__init__(formulation.problem, table)
        self._program = program = formulation.program
        self._tightening_rows = formulation.tightening_rows
        status = dict(zip(self.all, self.frame["status"], strict=True))
        self.usable = [site for site in self.all if status[site] != "excluded"]
        required = {site: self.names[site] for site in self.all if status[site] == "required"}
        self.is_open: dict[Place, Variable] = {
            site: program.variable("open", lower=int(site in required), upper=1, whole=True)
            for site in self.usable
        }
        self.is_limited = at_most is not None and at_most < len(self.usable)
        formulation.sites.append(self)
        if at_most is None or not self.is_limited:
            return
        limit = msg("the limit of {sites}", count(at_most, table.singular))
        if len(required) > at_most:
            text = msg("The required sites exceed {limit} by {n}: {sites}.")
            raise LimitsConflict(text, limit, len(required) - at_most, listed(required.values()))
        row = program.require("site_count", self.count() <= at_most)
        lack = msg("Too few {sites} may open (the limit is {n})", table.label.lower(), at_most)
        formulation.limits.append(Limit(lack, limit, (row,)))

    def count(self) -> Expression:
        return total(self.is_open.values())

    def opening_cost(self) -> Expression:
        cost = self.column("opening_cost")
        return weighted(self.is_open.values(), (cost[site] for site in self.usable))

    def only_if_open(
        self, site: Place, load: Expression, most: float, name: str = "only_if_open"
    ) -> int:
        """load <= most * open. Returns the row."""
        return self._program.require(name, load <= most * self.is_open[site])

    def tighten(self, site: Place, load: Expression, most: float) -> None:
        """As `only_if_open`, for a valid inequality: it changes no plan, and lifts the bound."""
        self._tightening_rows.append(self.only_if_open(site, load, most, "strong_link"))

    def opened(self, values: Vector) -> list[Place]:
        flags = values[self._program.columns(self.is_open.values())]
        return [site for site, flag in zip(self.usable, flags, strict=True) if flag > 0.5]
