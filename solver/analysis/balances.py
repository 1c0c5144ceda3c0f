"""Demand set against capacity, before any solve. It ignores roads, so it can only flatter."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Any

import pandas as pd

from resources.messages import msg
from solver.components.capacities import surviving
from solver.components.casualties import whole_casualties
from solver.components.places import Place, Places
from solver.components.scenarios import Damage, with_scenarios
from solver.core.errors import ProblemError
from solver.core.formulation import Formulation, LimitsConflict
from solver.core.problem import Problem
from solver.models.classic.demand import KIND_OF_PERSON, read_weights, require_capacities
from solver.models.classic.settings import ClassicSettings
from solver.models.supply.settings import PrepositioningSettings, SupplySettings
from solver.models.supply.totals import Totals
from solver.tables.common import AREAS


@dataclass(frozen=True)
class Balance:
    label: str
    table: str
    needed: float
    available: float  # infinite where a site has no limit
    scenario: str  # the one in which it is tightest

    @property
    def is_short(self) -> bool:
        return self.needed > self.available + 1e-6


@dataclass(frozen=True)
class _Room:
    """The capacities of one table's sites."""

    table: str
    at_most: int | None
    columns: tuple[str, ...] = ("capacity",)  # they add up
    factor: float = 1.0
    is_whole: bool = True


def balances(model: str, tables: Mapping[str, pd.DataFrame], settings: Any) -> list[Balance]:
    """Each in its tightest scenario. Raises ProblemError where the tables cannot be read."""
    formulation = with_scenarios(Problem(tables, {}))
    found: Iterable[Balance] = ()
    if model in ("triage", "evacuation"):
        found = _of_casualties(model, formulation, settings)
    elif isinstance(settings, ClassicSettings) and settings.capacitated:
        found = _of_classic(formulation, settings)
    elif isinstance(settings, SupplySettings):
        found = _of_supply(formulation, settings)
    by_label = defaultdict(list)
    for each in found:
        by_label[each.label].append(each)
    tightest = (
        min(alike, key=lambda each: (each.available - each.needed, -each.needed))
        for alike in by_label.values()
    )
    return [each for each in tightest if each.needed]


def _of_casualties(model: str, formulation: Formulation, settings: Any) -> Iterator[Balance]:
    areas, damage = Places(formulation.problem, AREAS), Damage(formulation)
    casualties = whole_casualties(formulation, areas, settings.casualty_rate)
    for label, share, room in _shares(model, settings):
        for id, by_area in casualties.items():
            available = _available(formulation, damage, room, id)
            yield Balance(label, room.table, share * sum(by_area.values()), available, id)


def _shares(model: str, settings: Any) -> Iterator[tuple[str, float, _Room]]:
    """The share of all casualties that each capacity has to take."""
    beds = _beds(settings)
    if model == "evacuation":
        yield msg("Hospital beds"), settings.evacuated_share, beds
        return
    red, yellow, green = settings.red_share, settings.yellow_share, settings.green_share
    points = _Room("transfer_points", settings.max_transfer_points)
    seats = replace(points, columns=("ambulance_capacity", "helicopter_capacity"))
    yield msg("Arrivals at transfer points"), 1, points
    yield msg("Outpatient places"), green, replace(points, columns=("outpatient_capacity",))
    yield msg("Vehicle seats"), red + yellow, seats
    yield msg("Relief center places"), yellow, _Room("relief_centers", settings.max_relief_centers)
    yield msg("Hospital beds"), red + yellow * settings.yellow_to_red, beds


def _beds(settings: Any) -> _Room:
    surge = getattr(settings, "hospital_capacity_factor", 1.0)
    return _Room("hospitals", getattr(settings, "max_hospitals", None), factor=surge)


def _of_classic(formulation: Formulation, settings: ClassicSettings) -> Iterator[Balance]:
    require_capacities(settings)
    areas, damage = Places(formulation.problem, AREAS), Damage(formulation)
    room = _Room(settings.sites, settings.max_sites, is_whole=settings.weight in KIND_OF_PERSON)
    for id, weights in read_weights(formulation, areas, settings).items():
        available = _available(formulation, damage, room, id)
        yield Balance(msg("Room at the sites"), room.table, float(weights.sum()), available, id)


def _of_supply(formulation: Formulation, settings: SupplySettings) -> Iterator[Balance]:
    try:
        totals = Totals(formulation.problem, settings)
    except LimitsConflict as conflict:
        raise ProblemError(str(conflict)) from conflict
    label, rooms, damage = msg("Hospital beds"), [_beds(settings)], Damage(formulation)
    if (
        isinstance(settings, PrepositioningSettings)
        and "relief_centers" in formulation.problem.tables
    ):
        label = msg("Beds at hospitals and relief centers")
        rooms.append(_Room("relief_centers", settings.max_relief_centers))
    for id in formulation.scenarios:
        available = sum(_available(formulation, damage, room, id) for room in rooms)
        yield Balance(label, "hospitals", totals.beds(id), available, id)
        for name, needed, supply in totals.goods(id):
            yield Balance(name, "offers", needed, supply, id)


def _available(formulation: Formulation, damage: Damage, room: _Room, scenario: str) -> float:
    """The required sites and, up to the count allowed, the largest candidates."""
    sites = formulation.problem.tables.get(room.table)
    sizes: dict[str, list[float]] = {"required": [], "candidate": [], "excluded": []}
    for site in [] if sites is None else sites.to_dict("records"):
        lost = damage.lost(Place(room.table, site["id"]), scenario)
        left = [surviving(room.factor * site[c], lost, whole=room.is_whole) for c in room.columns]
        sizes[site["status"]].append(sum(math.inf if each is None else each for each in left))
    more = None if room.at_most is None else max(0, room.at_most - len(sizes["required"]))
    return sum(sizes["required"]) + sum(sorted(sizes["candidate"], reverse=True)[:more])
