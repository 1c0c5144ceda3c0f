"""Demand set against capacity, before any solve. It ignores roads, so it can only flatter."""

from collections import defaultdict
from collections.abc import Iterator
from typing import Any

from resources.messages import msg
from solver.components.places import Places
from solver.components.room import Room, casualty_balances
from solver.components.scenarios import Damage, with_scenarios
from solver.core.errors import ProblemError
from solver.core.formulation import Formulation, LimitsConflict
from solver.core.model import Balance, Model, S
from solver.core.problem import Frames, Problem
from solver.models.classic.demand import KIND_OF_PERSON, read_weights, require_capacities
from solver.models.classic.settings import ClassicSettings
from solver.models.supply.settings import PrepositioningSettings, SupplySettings
from solver.models.supply.totals import Totals
from solver.tables.common import AREAS


def balances(model: Model[S], tables: Frames, settings: S) -> list[Balance]:
    """Each in its tightest scenario. Raises ProblemError where the tables cannot be read."""
    formulation = with_scenarios(Problem(tables, {}))
    try:
        found = list(model.balances(tables, settings) or _others(model, formulation, settings))
    except LimitsConflict as conflict:
        raise ProblemError(conflict.message) from conflict
    by_label = defaultdict(list)
    for each in found:
        by_label[each.label].append(each)
    tightest = (
        min(alike, key=lambda each: (each.available - each.needed, -each.needed))
        for alike in by_label.values()
    )
    return [each for each in tightest if each.needed]


def _others(model: Model, formulation: Formulation, settings: Any) -> Iterator[Balance]:
    if model.id == "evacuation":
        beds = (msg("Hospital beds"), settings.evacuated_share, _beds(settings))
        yield from casualty_balances(formulation.problem.tables, settings.casualty_rate, beds)
    elif isinstance(settings, ClassicSettings) and settings.capacitated:
        yield from _of_classic(formulation, settings)
    elif isinstance(settings, SupplySettings):
        yield from _of_supply(formulation, settings)


def _beds(settings: Any) -> Room:
    surge = getattr(settings, "hospital_capacity_factor", 1.0)
    return Room("hospitals", getattr(settings, "max_hospitals", None), factor=surge)


def _of_classic(formulation: Formulation, settings: ClassicSettings) -> Iterator[Balance]:
    require_capacities(settings)
    areas, damage = Places(formulation.problem, AREAS), Damage(formulation)
    room = Room(settings.sites, settings.max_sites, is_whole=settings.weight in KIND_OF_PERSON)
    for id, weights in read_weights(formulation, areas, settings).items():
        available = room.available(formulation, damage, id)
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
        rooms.append(Room("relief_centers", settings.max_relief_centers))
    for id in formulation.scenarios:
        available = sum(room.available(formulation, damage, id) for room in rooms)
        yield Balance(label, "hospitals", totals.beds(id), available, id)
        for name, needed, supply in totals.goods(id):
            yield Balance(name, "offers", needed, supply, id)
