"""The rows of a table of areas or sites."""

from typing import NamedTuple

import pandas as pd

from resources.messages import place
from solver.core.problem import Problem
from solver.tables.schema import Table


class Place(NamedTuple):
    """The key of an area or a site: ids are unique only within a table."""

    table: str
    id: str


class Places:
    """A table's places, in the order of the travel matrices. A table that is absent has none."""

    def __init__(self, problem: Problem, table: Table) -> None:
        self.table = table
        frame = problem.tables.get(table.name)
        names = [column.name for column in table.columns]
        self.frame = pd.DataFrame(columns=names) if frame is None else frame
        self.all = [Place(table.name, id) for id in self.frame["id"].tolist()]
        self.usable = list(self.all)  # those that flows may touch
        named = zip(self.all, self.frame["name"].tolist(), strict=True)
        self.names: dict[Place, str] = {key: place(*key, name) for key, name in named}

    def column(self, name: str) -> dict[Place, float]:
        return dict(zip(self.all, self.frame[name].to_numpy(float).tolist(), strict=True))
