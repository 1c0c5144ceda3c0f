"""The rows of a table of areas or sites."""

from typing import NamedTuple

import pandas as pd

from resources.messages import msg
from solver.core.problem import Problem
from solver.tables.schema import Table


class Place(NamedTuple):
    table: str
    id: str

    def is_called(self, label: str) -> bool:
        """As in "North depot (D1)": by its id, so that a place may be renamed."""
        return label == self.id or label.endswith(f" ({self.id})")


class Places:
    """In table order, as in the travel matrices. A table that is absent has none."""

    def __init__(self, problem: Problem, table: Table) -> None:
        self.table = table
        frame = problem.tables.get(table.name)
        names = [column.name for column in table.columns]
        self.frame = pd.DataFrame(columns=names) if frame is None else frame
        self.all = [Place(table.name, id) for id in self.frame["id"].tolist()]
        self.usable = list(self.all)  # those that flows may touch
        self.names = {
            place: msg("{name} ({id})", name, place.id) if name and name != place.id else place.id
            for place, name in zip(self.all, self.frame["name"].tolist(), strict=True)
        }

    def column(self, name: str) -> dict[Place, float]:
        return dict(zip(self.all, self.frame[name].to_numpy(float).tolist(), strict=True))
