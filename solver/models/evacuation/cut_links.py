"""The cut_links table."""

from collections import defaultdict
from collections.abc import Sequence

import numpy as np

from solver.components.places import Places
from solver.components.scenarios import scenario_rows
from solver.core.errors import ProblemError
from solver.core.formulation import Formulation
from solver.core.problem import Matrix
from solver.tables.evacuation import CUT_LINKS

Link = tuple[Places, Places]


class CutLinks:
    def __init__(self, formulation: Formulation, links: Sequence[Link]) -> None:
        self._cells: defaultdict[tuple[Link, str], list[tuple[int, int]]] = defaultdict(list)
        position = {end: {p.id: n for n, p in enumerate(end.all)} for link in links for end in link}
        for where, row in scenario_rows(formulation, CUT_LINKS):
            fits = [
                link
                for link in links
                if all(
                    row[key] in position[end] and row[f"{key}_table"] in ("", end.table.name)
                    for key, end in zip(("from", "to"), link, strict=True)
                )
            ]
            if not fits:
                raise ProblemError(
                    '{where} cuts "{value}" to "{to}", which is no trip of this model. Trips go '
                    "from an area to a hospital or transfer point, from a transfer point to a "
                    "hospital, or from a helicopter base to a transfer point.",
                    where,
                    row["from"],
                    row["to"],
                )
            if len(fits) > 1:
                raise ProblemError(
                    "{where} fits more than one trip, as ids repeat across tables. Say which in "
                    'the columns "from_table" and "to_table".',
                    where,
                )
            origins, ends = link = fits[0]
            cell = position[origins][row["from"]], position[ends][row["to"]]
            self._cells[link, row["scenario"]].append(cell)

    def applied(self, link: Link, scenario: str, minutes: Matrix) -> Matrix:
        minutes = minutes.copy()
        for cell in (*self._cells[link, ""], *self._cells[link, scenario]):
            minutes[cell] = np.inf
        return minutes
