"""Seeded triage cases with the counts and totals that Toufighi et al. (2026) give for Tehran,
and the same model typed plainly into PuLP, as a reference that shares no code with the product.

The paper prints no positions or times, so the city is invented: ten by nine kilometres of blocks,
with most hospitals near one centre.
"""

import re
import tempfile
import time
import warnings
from collections import defaultdict
from pathlib import Path

import numpy as np
import pandas as pd
import pulp

from solver.core.problem import Leg, Problem, Travel
from tests.solver.cases import frame

AREAS, POINTS, HOSPITALS, CENTERS = "areas", "transfer_points", "hospitals", "relief_centers"
_COUNTS = {AREAS: 76, POINTS: 44, HOSPITALS: 51, CENTERS: 166}
_LEGS = [Leg(AREAS, POINTS), Leg(POINTS, HOSPITALS), Leg(POINTS, CENTERS), Leg(CENTERS, HOSPITALS)]
_MINUTES_PER_KM = 2.4


def generated_case(seed=1, scale=1, magnitude=6):
    """The problem and its settings. `scale` multiplies the places, the people and the land."""
    random = np.random.default_rng(seed)
    hurt = {6: 21_793, 7: 108_964}[magnitude]
    # Each total, and how evenly it is shared: the shape of a gamma distribution.
    totals = {
        AREAS: {"casualties": (hurt, 7)},
        POINTS: {
            "ambulance_capacity": (65_350, 170),
            "helicopter_capacity": (8_750, 12),
            "outpatient_capacity": (63_150, 1000),
        },
        HOSPITALS: {"capacity": (10_839, 2)},
        CENTERS: {},
    }
    tables, km = {}, {}
    for name, count in _COUNTS.items():
        size = count * scale
        rows = pd.DataFrame({"id": [f"{name[0].upper()}{n}" for n in range(1, size + 1)]})
        for column, (total, evenness) in totals[name].items():
            shares = random.dirichlet(np.full(size, evenness))
            rows[column] = random.multinomial(total * scale, shares)
        spots = random.random((size, 2))
        if name == HOSPITALS:
            spots[: 37 * scale] = random.normal((0.6, 0.75), 0.13, (37 * scale, 2)).clip(0, 1)
        if name == CENTERS:
            rows = rows.assign(capacity=400, ambulance_capacity=25)
        tables[name], km[name] = frame(name, rows), spots * (9, 10) * np.sqrt(scale)

    travel = {}
    for leg in _LEGS:
        east, north = np.abs(km[leg.origin][:, None] - km[leg.destination]).transpose(2, 0, 1)
        minutes = _MINUTES_PER_KM * (0.2 + (east + north) * random.lognormal(0, 0.1, east.shape))
        travel[leg] = Travel(np.hypot(east, north), minutes.round(2))

    settings = {"green_share": 0.35, "yellow_to_red": 0.03, "helicopter_time_factor": 0.2}
    if magnitude == 7:
        settings |= {"red_share": 0.1, "yellow_share": 0.55, "hospital_capacity_factor": 1.3}
    else:
        settings |= {"red_share": 0.2, "yellow_share": 0.45}
        settings |= {
            f"max_{t}": n * scale for t, n in {POINTS: 10, HOSPITALS: 15, CENTERS: 25}.items()
        }
    return Problem(tables, travel), settings


def write_folder(case, settings, folder):
    """As a case folder. Its own travel times apply, so the places may lie anywhere."""
    folder.mkdir()
    for name, rows in case.tables.items():
        spots = np.random.default_rng(0).uniform(0, 0.1, (2, len(rows)))
        given = rows.dropna(axis=1).assign(lat=35.6 + spots[0], lon=51.3 + spots[1])
        given.to_csv(folder / f"{name}.csv", index=False)
    times = (
        pd.DataFrame(travel.undamaged_minutes, *(case.tables[t]["id"] for t in leg[:2])).stack()
        for leg, travel in case.travel.items()
    )
    pd.concat(times).rename_axis(["from", "to"]).rename("minutes").to_csv(
        folder / "travel_times.csv"
    )
    text = "".join(f"{key} = {value}\n" for key, value in settings.items())
    (folder / "settings.toml").write_text(text, encoding="utf-8")
    return folder


def textbook(case, settings, engine="highs", gap=0.0, time_limit=600):
    """The objective with everyone served, or None; its bound; and the seconds taken."""
    started, model = time.monotonic(), pulp.LpProblem()
    rows = {name: table.set_index("id") for name, table in case.tables.items()}
    sites = [id for name in (POINTS, HOSPITALS, CENTERS) for id in rows[name].index]
    opens = {id: model.add_variable(f"y{id}", cat=pulp.LpBinary) for id in sites}
    into, out_of, costs = defaultdict(list), defaultdict(list), []
    kinds = zip(("hurt", "red", "yellow", "worse", "air"), [*_LEGS, _LEGS[1]], strict=True)
    for kind, leg in kinds:
        factor = settings["helicopter_time_factor"] if kind == "air" else 1
        starts, ends = rows[leg.origin].index, rows[leg.destination].index
        for (i, j), minutes in np.ndenumerate(case.travel[leg].undamaged_minutes):
            people = model.add_variable(f"{kind}{starts[i]}{ends[j]}", 0)
            costs.append(factor * minutes * people)
            into[ends[j]].append(people)
            out_of[starts[i], kind].append(people)
    model += pulp.lpSum(costs)

    def sent(id, *kinds):
        return pulp.lpSum(each for kind in kinds for each in out_of[id, kind])

    for area in rows[AREAS].itertuples():
        model += sent(area.Index, "hurt") == area.casualties
    for point in rows[POINTS].itertuples():
        id, arrivals = point.Index, pulp.lpSum(into[point.Index])
        model += sent(id, "red", "air") == settings["red_share"] * arrivals
        model += sent(id, "yellow") == settings["yellow_share"] * arrivals
        model += settings["green_share"] * arrivals <= point.outpatient_capacity * opens[id]
        model += sent(id, "air") <= point.helicopter_capacity * opens[id]
        model += sent(id, "red", "yellow") <= point.ambulance_capacity * opens[id]
    for center in rows[CENTERS].itertuples():
        id, arrivals = center.Index, pulp.lpSum(into[center.Index])
        model += sent(id, "worse") == settings["yellow_to_red"] * arrivals
        model += arrivals <= center.capacity * opens[id]
        model += sent(id, "worse") <= center.ambulance_capacity * opens[id]
    surge = settings.get("hospital_capacity_factor", 1)
    for id, beds in np.floor(rows[HOSPITALS]["capacity"] * surge + 1e-9).items():
        model += pulp.lpSum(into[id]) <= beds * opens[id]
    for name in (POINTS, HOSPITALS, CENTERS):
        if most := settings.get(f"max_{name}"):
            model += pulp.lpSum(opens[id] for id in rows[name].index) <= most

    bound = _solve(model, engine, msg=False, gapRel=gap, timeLimit=time_limit)
    objective = model.objective.value() if model.sol_status > 0 else None
    return objective, objective if bound is None else bound, time.monotonic() - started


def _solve(model, engine, **options):
    """Returns the bound. CBC logs one only if it stops short of the optimum."""
    if engine == "highs":
        model.solve(pulp.HiGHS(**options))
        return model.solverModel.getInfo().mip_dual_bound
    with tempfile.TemporaryDirectory() as folder, warnings.catch_warnings(action="ignore"):
        model.solve(pulp.PULP_CBC_CMD(logPath=str(log := Path(folder, "log")), **options))
        bounds = re.findall(r"Lower bound: +(\S+)", log.read_text(encoding="utf-8"))
    return float(bounds[0]) if bounds else None
