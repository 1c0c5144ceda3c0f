"""The terms that a plugin sets for sending whole areas to sites.

`Assignment` is public, through desktop_app.api.
"""

from collections.abc import Callable, Iterable
from typing import NamedTuple, Protocol

import numpy as np
import pandas as pd

from resources.messages import verbatim
from solver.core.matrix_model import Mask, Vector
from solver.core.problem import Matrix

SENT = ("area", "site", "people")  # the columns of the plan that a review is given


class Assignment(Protocol):
    """One scenario: who must go, where they might, and the rules that a plugin adds."""

    scenario: str
    areas: pd.DataFrame  # those with anyone to send, by id, with their `people`
    sites: pd.DataFrame  # those that may open, by id, with their `capacity_lost`
    minutes: pd.DataFrame  # areas down and sites across; infinite where there is no way

    def limit(self, column: str, per_person: float, label: str) -> None:
        """Each person takes this much of a column of the sites. An empty cell is no limit."""

    def forbid(self, pairs: pd.DataFrame | pd.Series, cause: str) -> None:
        """Marks cells of `minutes`, or whole columns. `cause` is said of an area left with none."""

    def only_with(self, area: str, site: str, others: Iterable[str]) -> None:
        """The area may go to the site only if one of the other areas does."""

    def too_large(self) -> list[str]:
        """The areas that fit in no site, under the rules so far. These are split."""


class Places(NamedTuple):
    """The people whom one column makes room for at each site, after damage."""

    label: str
    people: Vector


class Terms(Assignment):
    """Records a plugin's rules, as arrays in the order of `minutes`."""

    def __init__(
        self, scenario: str, areas: pd.DataFrame, sites: pd.DataFrame, minutes: Matrix
    ) -> None:
        self.scenario, self.areas, self.sites = scenario, areas, sites
        self.minutes = pd.DataFrame(minutes, areas.index, sites.index)
        self.people: Vector = areas["people"].to_numpy(float)
        self.limits: dict[str, Places] = {}
        self.allowed: Mask = np.isfinite(minutes)
        self.barred_by: dict[int, str] = {}  # by area: the rule that took its last site
        self.companions: list[tuple[int, int, list[int]]] = []
        self._row, self._column = (
            {id: n for n, id in enumerate(rows.index)} for rows in (areas, sites)
        )

    def limit(self, column: str, per_person: float, label: str) -> None:
        left = 1 - self.sites["capacity_lost"].to_numpy(float)
        people = self.sites[column].to_numpy(float) / per_person * left
        people = np.floor(people + 1e-9 * np.maximum(people, 1))  # 0.3 / 0.1 is a hair under 3
        self.limits[column] = Places(verbatim(label), np.where(np.isnan(people), np.inf, people))

    def forbid(self, pairs: pd.DataFrame | pd.Series, cause: str) -> None:
        had_some = self.allowed.any(axis=1)
        self.allowed = self.allowed & ~np.asarray(pairs, dtype=bool)
        emptied = np.flatnonzero(had_some & ~self.allowed.any(axis=1))
        self.barred_by |= dict.fromkeys(emptied.tolist(), verbatim(cause))

    def only_with(self, area: str, site: str, others: Iterable[str]) -> None:
        rule = self._row[area], self._column[site], [self._row[each] for each in others]
        self.companions.append(rule)

    def too_large(self) -> list[str]:
        return self.areas.index[self.is_split].tolist()

    @property
    def room(self) -> Vector:
        """By site, the least of its limits."""
        standing = np.where(self.sites["capacity_lost"] < 1, np.inf, 0)
        return np.min([standing, *(each.people for each in self.limits.values())], axis=0)

    @property
    def is_split(self) -> Mask:
        largest = np.where(self.allowed, self.room, 0).max(axis=1, initial=0)
        return np.asarray((self.people > largest) & (largest > 0))


Rules = Callable[[Assignment], None]  # a plugin's, with its settings bound
Review = Callable[[Assignment, pd.DataFrame], Iterable[str]]
