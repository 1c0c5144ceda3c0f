"""What a classic model is given: each area's weight, and the minutes to each site."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

import numpy as np
import pandas as pd

from resources.messages import PEOPLE, listed, msg
from solver.components.network import travel_on
from solver.components.places import Places
from solver.components.room import Room
from solver.components.scenarios import Damage, casualty_breakdown, with_scenarios
from solver.core.errors import ProblemError
from solver.core.formulation import Formulation
from solver.core.matrix_model import Vector
from solver.core.model import Balance
from solver.core.problem import Leg, Matrix, Problem
from solver.models.classic.settings import ClassicSettings, CoverSettings
from solver.tables.catalogue import TABLES
from solver.tables.common import AREAS

KIND_OF_PERSON = {"casualties": "casualty", "population": "resident"}
_NO_COLUMN = msg(
    'The areas table has no column "{column}" to use as the weight. Its full columns of numbers '
    "are: {columns}."
)
_NO_NUMBER = msg(
    'The column "{column}" of the areas table needs a number of 0 or more in row {rows}.'
)


@dataclass(frozen=True)
class Demand:
    """The areas' weights and the minutes to each site, as arrays in table order."""

    settings: ClassicSettings
    areas: Places
    damage: Damage
    weights: dict[str, Vector]  # by scenario
    # By scenario. Infinite where the site cannot serve the area, or the area needs nothing.
    minutes: dict[str, Matrix]
    required: np.ndarray  # for each site
    opening_costs: Vector

    @property
    def most(self) -> int:
        """How many sites may open."""
        count = len(self.required)
        return count if self.settings.max_sites is None else min(self.settings.max_sites, count)

    @property
    def what(self) -> str:
        return KIND_OF_PERSON.get(self.settings.weight, self.settings.weight)

    @property
    def kind(self) -> Literal["people", "goods"]:
        """Only people are made whole."""
        return "people" if self.settings.weight in KIND_OF_PERSON else "goods"

    @property
    def unit(self) -> str:
        return PEOPLE if self.kind == "people" else self.settings.weight

    @property
    def minutes_unit(self) -> str:
        return msg("person-minutes") if self.kind == "people" else msg("weighted minutes")


def read_demand(formulation: Formulation, settings: ClassicSettings) -> Demand:
    problem, damage = formulation.problem, Damage(formulation)
    areas, sites = Places(problem, AREAS), Places(problem, TABLES[settings.sites])
    if settings.capacitated:
        require_capacities(settings)
    weights = read_weights(formulation, areas, settings)
    if idle := [areas.names[areas.all[n]] for n in np.flatnonzero(sum(weights.values()) == 0)]:
        notice = msg('Areas whose "{column}" is 0 need no site, and get none: {areas}.')
        formulation.notice(notice.format(settings.weight, listed(idle)))
    travel = travel_on(problem, Leg(AREAS.name, settings.sites), areas, sites)
    radius = settings.radius_min if isinstance(settings, CoverSettings) else np.inf
    may_open = (sites.frame["status"] != "excluded").to_numpy()
    minutes = {}
    for scenario, weight in weights.items():
        stands = np.array([damage.lost(site, scenario) < 1 for site in sites.all])
        road = travel.minutes(scenario)
        can_serve = np.outer(weight > 0, may_open & stands) & (road <= radius)
        minutes[scenario] = np.where(can_serve, road, np.inf)
    required = (sites.frame["status"] == "required").to_numpy()
    opening_costs = sites.frame["opening_cost"].to_numpy(dtype=float)
    return Demand(settings, areas, damage, weights, minutes, required, opening_costs)


def balances(problem: Problem, settings: ClassicSettings) -> Iterator[Balance]:
    """Each scenario's demand against the room at the largest sites that may open."""
    require_capacities(settings)
    formulation = with_scenarios(problem)
    areas, damage = Places(problem, AREAS), Damage(formulation)
    room = Room(settings.sites, settings.max_sites, is_whole=settings.weight in KIND_OF_PERSON)
    for id, weights in read_weights(formulation, areas, settings).items():
        available = room.available(formulation, damage, id)
        yield Balance(msg("Room at the sites"), room.table, float(weights.sum()), available, id)


def require_capacities(settings: ClassicSettings) -> None:
    if all(column.name != "capacity" for column in TABLES[settings.sites].columns):
        fault = msg('The table "{table}" has no column "capacity". Turn capacitated off.')
        raise ProblemError(fault, settings.sites, table=settings.sites)


def read_weights(
    formulation: Formulation, areas: Places, settings: ClassicSettings
) -> dict[str, Vector]:
    """Each area's weight, by scenario."""
    name = settings.weight
    if name == "casualties":
        hurt = casualty_breakdown(formulation, areas, settings.casualty_rate)
        return {
            scenario: np.array([sum(parts.values()) for parts in by_area.values()], dtype=float)
            for scenario, by_area in hurt.items()
        }
    numbers = areas.frame.apply(pd.to_numeric, errors="coerce")
    if name not in numbers:
        usable = [each for each in numbers if each != "id" and numbers[each].notna().all()]
        raise ProblemError(_NO_COLUMN, name, usable or msg("none"), table=AREAS.name)
    weight = numbers[name].to_numpy(dtype=float)
    if bad := np.flatnonzero(~(np.isfinite(weight) & (weight >= 0))).tolist():
        rows = listed([f"{n + 1} ({areas.all[n].id})" for n in bad])
        raise ProblemError(_NO_NUMBER, name, rows, table=AREAS.name)
    return dict.fromkeys(formulation.scenarios, weight)
