"""Each area's casualties, as whole people of each triage class."""

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from resources.messages import msg
from solver.components.places import Places
from solver.components.room import Room
from solver.components.scenarios import Damage, casualty_breakdown, whole_people, with_scenarios
from solver.core.formulation import Formulation
from solver.core.model import Balance
from solver.core.problem import Frames, Problem
from solver.models.timed_triage.settings import TimedTriageSettings
from solver.tables.common import AREAS
from solver.tables.supply import CLASSES

Casualties = dict[str, NDArray[np.int64]]  # by class, with a number for each area
_PERIODS_ADDED = msg("The casualties table's periods were added up for each area.")


def by_class(
    formulation: Formulation, areas: Places, settings: TimedTriageSettings
) -> dict[str, Casualties]:
    """By scenario. The settings' shares sort those whose class is not given."""
    result, shares = {}, np.array([settings.share(what) for what in CLASSES])
    for scenario, by_area in casualty_breakdown(formulation, areas, settings.casualty_rate).items():
        exact = np.zeros((len(by_area), len(CLASSES)))
        for row, breakdown in zip(exact, by_area.values(), strict=True):
            for (period, what), people in breakdown.items():
                row += people * (np.equal(CLASSES, what) if what else shares)
                if period:
                    formulation.notice(_PERIODS_ADDED)
        totals = whole_people(formulation, exact.sum(axis=1).tolist())
        result[scenario] = dict(zip(CLASSES, _split(totals, exact).T, strict=True))
    return result


def _split(totals: list[int], exact: NDArray[np.float64]) -> NDArray[np.int64]:
    """Each area's odd people go to the classes that earlier areas have left most in arrears."""
    whole, owed = np.zeros(exact.shape, dtype=np.int64), np.zeros(len(CLASSES))
    for area in np.flatnonzero(totals):
        due = np.round(exact[area] * totals[area] / exact[area].sum(), 9)
        whole[area] = np.floor(due)
        owed += due % 1
        order = np.argsort(np.where(due % 1 > 0, -owed, np.inf), kind="stable")
        raised = order[: totals[area] - whole[area].sum()]
        whole[area, raised] += 1
        owed[raised] -= 1
    return whole


def class_balances(
    tables: Frames, settings: TimedTriageSettings, *needs: tuple[str, str, Room]
) -> Iterator[Balance]:
    """Each need is a label, a class, and the room that has to take it."""
    formulation = with_scenarios(Problem(tables, {}))
    damage = Damage(formulation)
    casualties = by_class(formulation, Places(formulation.problem, AREAS), settings)
    for label, what, room in needs:
        for id, hurt in casualties.items():
            available = room.available(formulation, damage, id)
            yield Balance(label, room.table, float(hurt[what].sum()), available, id)
