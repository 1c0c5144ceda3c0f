"""The tables that speak of single trips: which are cut, and what each costs and emits."""

import math
from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from resources.messages import msg
from solver.components.places import Places
from solver.components.scenarios import scenario_rows
from solver.core.errors import ProblemError
from solver.core.formulation import Formulation
from solver.core.problem import Matrix
from solver.tables.evacuation import CUT_LINKS, LINK_COSTS
from solver.tables.schema import Table

Link = tuple[Places, Places]
_Cell = tuple[int, int]
_NO_SUCH_TRIP = msg(
    '{where} joins "{origin}" to "{end}", which is no trip of this model. Trips go from an area to '
    "a hospital or transfer point, from a transfer point to a hospital, or from a helicopter base "
    "to a transfer point."
)
_AMBIGUOUS = msg(
    "{where} fits more than one trip, as ids repeat across tables. Say which in the columns "
    '"from_table" and "to_table".'
)


class LinkTables:
    """The tables cut_links and link_costs."""

    def __init__(self, formulation: Formulation, links: Sequence[Link]) -> None:
        self._links = links
        self._position = {
            end: {place.id: n for n, place in enumerate(end.all)} for link in links for end in link
        }
        self._cut: defaultdict[tuple[Link, str], list[_Cell]] = defaultdict(list)
        for where, row in scenario_rows(formulation, CUT_LINKS):
            link, cell = self._trip(CUT_LINKS, where, row)
            self._cut[link, row["scenario"]].append(cell)
        self._priced: defaultdict[Link, dict[_Cell, Mapping[str, Any]]] = defaultdict(dict)
        for number, row in enumerate(formulation.problem.rows(LINK_COSTS.name), start=1):
            where = msg("Row {number} of the {table} table", number, LINK_COSTS.name)
            link, cell = self._trip(LINK_COSTS, where, row)
            if self._priced[link].setdefault(cell, row) is not row:
                raise ProblemError("{where} repeats an earlier trip.", where, table=LINK_COSTS.name)

    def cut(self, link: Link, scenario: str, minutes: Matrix) -> Matrix:
        minutes = minutes.copy()
        for cell in (*self._cut[link, ""], *self._cut[link, scenario]):
            minutes[cell] = np.inf
        return minutes

    def priced(self, link: Link, column: str, by_distance: Matrix) -> Matrix:
        """Each trip's cost or emissions, for one person."""
        rates = by_distance.copy()
        for cell, row in self._priced[link].items():
            if not math.isnan(row[column]):
                rates[cell] = row[column]
        return rates

    def _trip(self, table: Table, where: str, row: Mapping[str, Any]) -> tuple[Link, _Cell]:
        fits = [
            link
            for link in self._links
            if all(
                row[key] in self._position[end] and row[f"{key}_table"] in ("", end.table.name)
                for key, end in zip(("from", "to"), link, strict=True)
            )
        ]
        if not fits:
            raise ProblemError(_NO_SUCH_TRIP, where, row["from"], row["to"], table=table.name)
        if len(fits) > 1:
            raise ProblemError(_AMBIGUOUS, where, table=table.name)
        origins, ends = link = fits[0]
        return link, (self._position[origins][row["from"]], self._position[ends][row["to"]])
