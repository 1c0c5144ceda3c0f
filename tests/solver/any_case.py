"""Seeded small cases over every table and setting of every model, and what must hold of each.

python -m tests.solver.any_case 0 5000     tries these seeds in one process, and lists faults
"""

import contextlib
import math
import sys
from dataclasses import replace
from typing import Literal, get_args, get_origin

import numpy as np
from pydantic import ValidationError
from pytest import approx
from scipy.optimize import Bounds, LinearConstraint, milp

from solver import planning
from solver.core.errors import SolveError
from solver.core.formulation import LimitsConflict
from solver.core.job import Listener, SolveJob
from solver.core.settings import SolveOptions
from solver.models import BUILT_IN
from solver.tables.supply import CLASSES
from tests.solver.cases import ENGINES, figure, problem

RISKS = ("expected", "mean-deviation", "cvar", "worst-case")
# Any other number is drawn from around its default.
_RANGES = {
    "budget": (50, 1500),
    "procurement_budget": (0, 80),
    "max_emissions": (200, 900),
    "max_journey_min": (10, 40),
    "casualty_rate": (0.01, 0.1),
    "helicopter_time_factor": (0.1, 0.5),
    "rho": (0.05, 0.5),
    "cvar_level": (0, 0.95),
    "emissions_weight": (0.1, 1),
    "horizon_h": (1, 30),
    "radius_min": (8, 30),
    "reach_min": (8, 30),
    "shortage_cost": (2, 100),
    "confidence": (0.5, 1),
    "_scale": (0, 2),
    "_wait_h": (0, 30),
    "casualty_cost_low": (0, 5),
    "casualty_cost_high": (20, 30),
}


class Draw:
    """The chance parts of one case."""

    def __init__(self, seed):
        self.rng = np.random.default_rng(seed)

    def sometimes(self, chance=0.3):
        return bool(self.rng.random() < chance)

    def whole(self, low, high):
        return int(self.rng.integers(low, high + 1))

    def number(self, low, high):
        return round(float(self.rng.uniform(low, high)), 2)

    def one_of(self, choices):
        return list(choices)[self.whole(0, len(choices) - 1)]

    def maybe(self, low, high, chance=0.7):
        return self.whole(low, high) if self.sometimes(chance) else None

    def rows(self, row, key, chance=0.35):
        """None, or a few that differ in the columns of `key`."""
        drawn = [row() for _ in range(self.whole(1, 4) * self.sometimes(chance))]
        return list({tuple(each[column] for column in key): each for each in drawn}.values())

    def sites(self, prefix, count=2, **ranges):
        statuses = ["candidate"] * 8 + ["required", "excluded"]
        return {
            f"{prefix}{n}": {"status": self.one_of(statuses)}
            | {
                name: self.maybe(*span)
                for name, span in (ranges | {"opening_cost": (0, 60)}).items()
            }
            for n in range(count)
        }


def _places(draw):
    intake = {"patients_per_hour": (2, 20), "ready_min": (0, 90)}
    seats = {"ambulance_capacity": (0, 20)}
    tables = {
        "areas": {
            f"A{n}": {"casualties": draw.number(0, 14), "population": draw.whole(20, 90)}
            for n in range(draw.whole(2, 3))
        },
        "hospitals": draw.sites("H", capacity=(2, 15), storage=(0, 6), **intake),
        "transfer_points": draw.sites(
            "T", capacity=(4, 25), helicopter_capacity=(0, 9), outpatient_capacity=(2, 15), **seats
        ),
        "relief_centers": draw.sites("R", capacity=(2, 15), **seats, **intake),
        "helicopter_bases": draw.sites("B", draw.whole(1, 2)),
        "recycling_sites": draw.sites("W", draw.sometimes(), capacity=(5, 60)),
        "depots": draw.sites("D", capacity=(8, 40)),
        "suppliers": draw.sites("S", draw.whole(1, 2)),
        "staff": draw.sites("P", draw.whole(0, 2), paid=(0, 3), volunteers=(1, 5)),
    }
    for row in tables["hospitals"].values():
        row["helipad"] = draw.sometimes(0.7)
    for row in tables["depots"].values():
        row |= {"availability": draw.one_of([1, 1, 0.8]), "capacity_low": row["capacity"] and 5}
    for row in tables["staff"].values():
        row |= {"skill": "medic", "volunteer_cost": draw.whole(0, 9), "volunteers_low": 0}
    return tables


def _goods(draw, tables):
    def commodity():
        flags = {"perishable": draw.sometimes(), "whole": draw.sometimes()}
        sizes = {"volume": draw.number(0.1, 1), "weight": draw.number(1, 9)}
        costs = {"transport_cost": draw.whole(0, 4), "transport_cost_high": 6, "holding_cost": 0.2}
        return flags | sizes | costs | {"priority": draw.number(0.1, 3)}

    def offer(supplier, id):
        limits = {"capacity": draw.maybe(5, 30), "capacity_before": draw.maybe(0, 20)}
        prices = {"price": draw.whole(0, 5), "price_before": draw.maybe(0, 3)}
        return {"supplier": supplier, "commodity": id} | limits | prices

    def vehicle(**room):
        timed = {"load_min": draw.maybe(0, 30, 0.5), "ready_min": draw.maybe(0, 90, 0.5)}
        costs = {"cost_per_hour": draw.whole(0, 60), "contract_cost": draw.whole(0, 30)}
        return room | timed | costs | {"count": draw.whole(1, 4), "trips_per_day": draw.whole(1, 8)}

    goods = {"kit": commodity()} | ({"food": commodity()} if draw.sometimes(0.5) else {})
    needs = [{"item": "kit", "per": draw.one_of(["casualty", "red"]), "at": "hospital"}]
    needs += [{"item": "food", "per": draw.one_of(["person_day", "family"])}] * ("food" in goods)
    places = [at for at in ("area", "hospital") if tables["staff"] and draw.sometimes(0.7)]
    needs += [{"item": "medic", "per": "casualty", "at": at} for at in places]
    for row in needs:
        row |= {"amount": draw.number(0.05, 1.5 if row["item"] == "kit" else 0.3), "amount_high": 2}
    fleet = {
        "car": vehicle(seats=draw.whole(1, 4), stretchers=draw.maybe(1, 2, 0.5)),
        "truck": vehicle(volume=draw.whole(4, 20), weight=draw.whole(40, 200)),
    }
    if draw.sometimes(0.5):
        fleet["air"] = vehicle(seats=3, flies=True, carries=draw.one_of(["", "red"]))
    sizes = {"small": {"capacity": 9, "cost": 5}, "large": {"capacity": 30, "cost": 25}}
    return {
        "commodities": goods,
        "needs": needs,
        "offers": [offer(supplier, id) for supplier in tables["suppliers"] for id in goods],
        "vehicles": fleet,
        "depot_sizes": sizes if draw.sometimes() else {},
    }


def _changes(draw, tables):
    """The tables that say what differs by scenario, period, class or link."""
    scenarios = {f"X{n}": {"probability": draw.whole(n == 0, 6)} for n in range(draw.whole(0, 3))}
    periods = {
        f"day{n}": {"hours": draw.one_of([2, 12, 24]), "casualty_share": draw.number(0, 1)}
        for n in range(2 * draw.sometimes(0.6))
    }

    def some(*names):
        return draw.one_of([id for name in names for id in tables[name]])

    def when():
        return {"scenario": draw.one_of(["", *scenarios]), "period": draw.one_of(["", *periods])}

    def damage():
        site = some(
            "hospitals", "hospitals", "transfer_points", "relief_centers", "depots", "staff"
        )
        lost = {"capacity_lost": draw.one_of([0.3, 0.6, 1, 1])}
        return {"site": site, "scenario": when()["scenario"]} | lost

    def trip():
        ends = [
            ("areas", "hospitals"),
            ("areas", "transfer_points"),
            ("transfer_points", "hospitals"),
        ]
        ends.append(("helicopter_bases", "transfer_points"))
        return dict(zip(("from", "to"), map(some, draw.one_of(ends)), strict=True))

    def variation():
        name, item, value = draw.one_of(
            [
                (draw.one_of(["transport_cost", "holding_cost", "price"]), "kit", draw.whole(0, 9)),
                ("volunteer_cost", "", draw.whole(0, 9)),
                ("casualty_cost", draw.one_of(CLASSES), draw.whole(0, 40)),
                ("vehicle_count", some("vehicles"), draw.whole(0, 3)),
                ("depot_access", some("depots"), draw.one_of([0, 0.4, 0.8])),
                ("procurement_budget", "", draw.whole(0, 40)),
            ]
        )
        return {"figure": name, "item": draw.one_of([item, item, ""]), "value": value} | when()

    def failure():
        return {"from": some("areas", "depots"), "failure": draw.one_of([0.3, 1])} | when()

    def depot_limit():
        limits = {"capacity": draw.maybe(0, 15), "purchase_limit": draw.maybe(0, 15)}
        return {"depot": some("depots"), "commodity": some("commodities")} | limits

    def beds():
        site = some("hospitals", "relief_centers")
        return {"site": site, "triage": draw.one_of(CLASSES), "capacity": draw.whole(0, 5)}

    def link_cost():
        return trip() | {"cost": draw.maybe(0, 60), "emissions": draw.maybe(0, 9)}

    hurt = [{"area": "A0", "scenario": id, "casualties": draw.whole(0, 25)} for id in scenarios]
    return {
        "scenarios": scenarios,
        "periods": periods,
        "casualties": hurt,
        "damage": draw.rows(damage, ("site", "scenario"), 0.7),
        "route_failures": draw.rows(failure, ("from", "scenario", "period")),
        "variations": draw.rows(variation, ("figure", "item", "scenario", "period"), 0.5),
        "depot_limits": draw.rows(depot_limit, ("depot", "commodity")),
        "beds": draw.rows(beds, ("site", "triage")),
        "cut_links": draw.rows(trip, ("from", "to")),
        "link_costs": draw.rows(link_cost, ("from", "to")),
    }


def _value(draw, key, field):
    if key == "sites":
        return draw.one_of(["relief_centers", "hospitals", "transfer_points"])
    if key == "weight":
        return "population"
    if get_origin(field.annotation) is Literal:
        return draw.one_of(get_args(field.annotation))
    if field.annotation is bool:
        return not field.default
    if int in (field.annotation, *get_args(field.annotation)):
        return draw.one_of([0, 1, 1, 1, 2])
    usual = field.default or 10
    span = next((s for end, s in _RANGES.items() if key.endswith(end)), (usual / 2, 2 * usual))
    return draw.number(*span)


def _settings(draw, model, risk):
    red, yellow = draw.number(0.1, 0.5), draw.number(0.1, 0.5)
    chosen = {"red_share": red, "yellow_share": yellow, "green_share": 1 - red - yellow}
    fields = model.settings.model_fields
    chosen = {key: value for key, value in (chosen | {"risk": risk}).items() if key in fields}
    for key, field in fields.items():
        if key not in chosen and draw.sometimes(0.1 if key == "serve_all" else 0.35):
            with contextlib.suppress(ValidationError):
                model.settings(**chosen, **(more := {key: _value(draw, key, field)}))
                chosen |= more
    return model.settings(**chosen)


def any_case(seed):
    """A model, a problem and settings. Seeds go through every model under every risk in turn."""
    draw = Draw(seed)
    turn, model = divmod(seed, len(BUILT_IN))
    tables = _places(draw)
    ids = [id for rows in tables.values() for id in rows]
    tables |= _goods(draw, tables)
    tables |= _changes(draw, tables)
    pairs = [f"{a} {b}" for a in ids for b in ids]
    minutes = {pair: draw.number(1, 30) for pair in pairs if draw.sometimes(0.9)}
    km = {pair: draw.number(1, 12) for pair in pairs}
    closed = {id: {p: math.inf for p in pairs if draw.sometimes(0.1)} for id in tables["scenarios"]}
    settings = _settings(draw, BUILT_IN[model], RISKS[turn % len(RISKS)])
    return BUILT_IN[model], problem(minutes, km, closed, **tables), settings


def _checked_throughout(model, case, settings, engine):
    """The plan. No plan on the way to it may fail its check either."""
    faults = []

    class Watched:
        def __getattr__(self, name):
            return getattr(model, name)

        def check(self, *arguments):
            try:
                model.check(*arguments)
            except SolveError as error:
                faults.append(error)
                raise

    job = SolveJob(Watched(), case, settings, SolveOptions(engine=engine, gap=0))
    if engine != "highs":  # the causes are HiGHS's work whatever the engine
        job = replace(job, seconds_for_causes=0)
    (plan,) = planning.run(job, Listener(plans=lambda plans: None))
    assert not faults, faults
    return plan


def _has_a_solution(model, case, settings):
    """By SciPy, on the model's rows alone."""
    try:
        formulation = model.formulate(case, settings)
    except LimitsConflict:
        return False
    arrays = formulation.arrays()
    if formulation.goals.serve_all:
        arrays = arrays.with_zeros(formulation.shortage().columns)
    rows = LinearConstraint(arrays.rows, arrays.row_lower, arrays.row_upper)
    bounds = Bounds(arrays.lower, arrays.upper)
    return milp(
        np.zeros(arrays.size), constraints=rows, integrality=arrays.integer, bounds=bounds
    ).success


def try_case(seed):
    """Asserts what must hold, and returns the status."""
    model, case, settings = any_case(seed)
    highs, cbc = (_checked_throughout(model, case, settings, engine) for engine in ENGINES)
    if highs.found and cbc.found and any("being wasteful" in each for each in highs.notices):
        return "wasteful"  # the best score needs empty trips, which no plan shows
    assert highs.found == cbc.found, (highs.status, cbc.status)
    if highs.status == "infeasible":
        assert highs.causes and not _has_a_solution(model, case, settings), "it is not infeasible"
        return highs.status
    for plan in (highs, cbc):
        # Two plans may tie to within an engine's tolerance, and leave a later objective unproven.
        is_tied = any("before proving another objective" in each for each in plan.notices)
        assert plan.status == "optimal" or is_tied, plan.status
    assert cbc.objective == approx(highs.objective, rel=1e-4, abs=1e-2), (
        highs.objective,
        cbc.objective,
    )
    for name in highs.objectives.keys() & {"penalty", "unserved", "satisfaction"}:
        assert cbc.objectives[name] == approx(highs.objectives[name], rel=1e-4, abs=1e-2), name
    is_short = any(row.kind == "people" for row in highs.unserved)
    assert highs.causes or not is_short, f"{figure(highs, 'unserved')} unserved, with no cause"
    return highs.status


def main(first, last):
    for seed in range(first, last):
        try:
            outcome = try_case(seed)
        except Exception as error:
            outcome = f"FAULT {error!r}"
        print(seed, BUILT_IN[seed % len(BUILT_IN)].id, outcome, flush=True)


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
