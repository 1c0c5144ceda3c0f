"""Problems for tests, and a quick way to solve them in this process."""

import numpy as np
import pandas as pd

from solver import planning
from solver.core.job import SolveJob, Sweep
from solver.core.problem import Leg, Problem, Travel
from solver.core.settings import SolveOptions
from solver.models.triage.model import Triage
from solver.tables.catalogue import TABLES

ENGINES = ("highs", "cbc")
TRIAGE = Triage()
_EMPTY = {"text": "", "choice": "", "number": np.nan, "flag": False}


def frame(table, rows, declared=TABLES):
    """Rows with every declared column, as the app hands them over."""
    rows = pd.DataFrame(rows)
    for column in declared[table].columns:
        empty = _EMPTY[column.kind] if column.default is None else column.default
        values = rows.get(column.name, [None] * len(rows))
        values = [empty if pd.isna(value) else value for value in values]
        rows[column.name] = np.array(values, dtype=float) if column.kind == "number" else values
    return rows


def problem(minutes, km=None, closed=None, own=(), **tables):
    """Places are {id: columns}; other tables are lists of rows.

    `minutes` is {"A T": 3}, and a missing pair is unreachable. `km` has the same form, and is 1
    where missing. `closed` is {scenario: changes to minutes}. `own` declares further tables.
    """
    declared = TABLES | {table.name: table for table in own}
    frames = {
        name: frame(
            name,
            [{"id": id, **row} for id, row in rows.items()] if isinstance(rows, dict) else rows,
            declared,
        )
        for name, rows in tables.items()
        if len(rows)
    }
    ids = {name: list(rows["id"]) for name, rows in frames.items() if declared[name].is_place}

    def travel(origins, ends):
        def matrix(values, missing):
            return np.array(
                [[values.get(f"{a} {b}", missing) for b in ends] for a in origins], float
            )

        damaged = {id: matrix(minutes | changes, np.inf) for id, changes in (closed or {}).items()}
        return Travel(matrix(km or {}, 1), matrix(minutes, np.inf), damaged)

    legs = {(a, b): travel(ids[a], ids[b]) for a in ids for b in ids if a != b}
    by_any = {Leg(*pair, by): legs[pair] for pair in legs for by in ("ambulance", "truck", "air")}
    return Problem(frames, by_any)


def job(case, *, model=TRIAGE, engine="highs", gap=0, time_limit=60, sweep=None, **settings):
    options = SolveOptions(engine=engine, gap=gap, time_limit=time_limit)
    return SolveJob(model, case, model.settings(**settings), options, sweep)


def solve_here(case, **settings):
    """Settings and solve options go in together. The accepted gap is 0 unless given."""
    return planning.run(job(case, **settings))[0]


def pareto_here(case, points, method="epsilon", between=None, **settings):
    return planning.run(job(case, sweep=Sweep(points, method, between), **settings))


def moved(plan, scenario="", **where):
    """The plan's flows as {"A T": amount}, over the rows that match."""
    amounts = {}
    for flow in plan.flows:
        if flow.scenario == scenario and all(getattr(flow, k) == v for k, v in where.items()):
            pair = f"{flow.from_id} {flow.to_id}"
            amounts[pair] = amounts.get(pair, 0) + flow.amount
    return amounts


def left(plan, scenario=""):
    return {f"{row.what} {row.at}": row.amount for row in plan.unserved if row.scenario == scenario}


def figure(plan, key, scenario=""):
    return {(row.key, row.scenario): row.value for row in plan.figures}[key, scenario]


ONLY_REDS = {"red_share": 1, "yellow_share": 0, "green_share": 0}


def one_chain(point=None, hospital=None, center=None, casualties=100, minutes=None, **tables):
    """A -2- T, T -10- H, T -4- R, R -5- H. With the default shares: 20 reds, 45 yellows, 35 greens.

    No helicopter flies unless the point is given seats.
    """
    places = {
        "areas": {"A": {"casualties": casualties}},
        "transfer_points": {"T": {"helicopter_capacity": 0} | (point or {})},
        "hospitals": {"H": hospital or {}},
        "relief_centers": {"R": center or {}},
    }
    return problem({"A T": 2, "T H": 10, "T R": 4, "R H": 5} | (minutes or {}), **places | tables)


def two_hospitals(near=None, far=None, casualties=10, **tables):
    """For ONLY_REDS: A -1- T, then 2 minutes to hospital N or 7 to hospital F."""
    return problem(
        {"A T": 1, "T N": 2, "T F": 7},
        areas={"A": {"casualties": casualties}},
        transfer_points={"T": {"helicopter_capacity": 0}},
        hospitals={"N": near or {}, "F": far or {}},
        **tables,
    )


def random_case(seed, scenarios=0):
    """Small, with tight and empty capacities, missing roads and every status. And its settings."""
    rng = np.random.default_rng(seed)

    def limit(most):
        return np.nan if rng.random() < 0.2 else int(rng.integers(most // 5, most))

    def sites(prefix, count, **most):
        statuses = rng.choice(["candidate", "required", "excluded"], count, p=[0.8, 0.1, 0.1])
        statuses[1:][statuses[1:] == "required"] = "candidate"
        return {
            f"{prefix}{n}": {"status": str(status), **{name: limit(most[name]) for name in most}}
            for n, status in enumerate(statuses)
        }

    tables = {
        "areas": {f"A{n}": {"casualties": int(rng.integers(0, 60))} for n in range(4)},
        "transfer_points": sites(
            "T",
            3,
            capacity=200,
            ambulance_capacity=130,
            helicopter_capacity=15,
            outpatient_capacity=90,
        ),
        "hospitals": sites("H", 3, capacity=60),
        "relief_centers": sites("R", 2, capacity=130, ambulance_capacity=15),
    }
    for hospital in tables["hospitals"].values():
        hospital["helipad"] = bool(rng.random() < 0.6)
    ids = [id for rows in tables.values() for id in rows]
    pairs = [f"{a} {b}" for a in ids for b in ids]
    minutes = {pair: round(rng.uniform(1, 30), 2) for pair in pairs if rng.random() < 0.9}
    km = {pair: round(rng.uniform(1, 12), 2) for pair in pairs}
    red, yellow = int(rng.integers(5, 35)) / 100, int(rng.integers(20, 60)) / 100
    settings = {
        "red_share": red,
        "yellow_share": yellow,
        "green_share": 1 - red - yellow,
        "yellow_to_red": int(rng.integers(0, 20)) / 100,
        "hospital_capacity_factor": float(rng.choice([1, 1.25])),
        "max_transfer_points": int(rng.integers(1, 3)),
        "max_hospitals": int(rng.integers(1, 3)),
        "max_relief_centers": int(rng.integers(1, 3)),
    }
    if scenarios:
        names = [f"S{n}" for n in range(scenarios)]
        tables["scenarios"] = {name: {"probability": rng.uniform(0.1, 1)} for name in names}
        tables["casualties"] = [
            {"area": area, "scenario": name, "casualties": int(rng.integers(0, 60))}
            for name in names[1:]
            for area in tables["areas"]
        ]
        tables["damage"] = [
            {"site": rng.choice(ids[4:]), "scenario": name, "capacity_lost": rng.choice([0.3, 1])}
            for name in names[1:]
        ]
    return problem(minutes, km, **tables), settings


def with_table(case, name, rows):
    return Problem({**case.tables, name: frame(name, rows)}, case.travel)


def hard_case():
    """A first plan is quick, but its proof takes far longer than any test waits."""
    rng = np.random.default_rng(1)
    areas = {f"A{n}": {"casualties": 10} for n in range(90)}
    points = {f"T{n}": {} for n in range(90)}
    # Each area is near a few points, at random: a covering problem with no geometry to help.
    minutes = {f"{a} {t}": rng.uniform(1, 2) for a in areas for t in rng.choice(list(points), 10)}
    minutes |= {f"{area} T0": 30 for area in areas}
    settings = {"red_share": 0, "yellow_share": 0, "green_share": 1, "max_transfer_points": 11}
    return problem(minutes, areas=areas, transfer_points=points), settings
