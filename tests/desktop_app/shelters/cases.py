"""Small shelter cases, built in code."""

import numpy as np
import pandas as pd
import shapely

from desktop_app import api
from desktop_app.workflow.plans.planning import ProblemBuilder
from solver.core.job import SolveJob
from solver.planning import run


def town(people, shelters, minutes=None, **tables):
    """Areas A0, A1... stand in a row. `people` is a list, or one for each scenario."""
    project = api.Project()
    by_scenario = people if isinstance(people, dict) else {}
    count = len(next(iter(by_scenario.values()), people))
    ids = [f"A{n}" for n in range(count)]
    areas = {"id": ids, "geometry": shapely.points(51 + np.arange(count) / 100, 35)}
    project.set_table("areas", pd.DataFrame(areas | ({} if by_scenario else {"displaced": people})))
    sites = pd.DataFrame(shelters)
    sites["id"] = [f"S{n}" for n in sites.index]
    spots = shapely.points(
        51 + sites.pop("at") / 100 if "at" in sites else 51 + 0 * sites.index, 35
    )
    project.set_table("shelters", sites.assign(geometry=spots))
    if by_scenario:
        odds = np.arange(len(people), 0, -1)
        project.set_table("scenarios", pd.DataFrame({"id": list(people), "probability": odds}))
        rows = [(a, s, n) for s, own in people.items() for a, n in zip(ids, own, strict=True)]
        project.set_table(
            "displaced", pd.DataFrame(rows, columns=["area", "scenario", "displaced"])
        )
    if minutes is not None:
        times = pd.DataFrame(minutes, ids, sites["id"]).stack().reset_index()
        project.set_table("travel_times", times.set_axis(["from", "to", "minutes"], axis=1))
    for name, rows in tables.items():
        project.set_table(name, pd.DataFrame(rows))
    return project


def case_of(project, registry, **settings):
    return ProblemBuilder(
        project._project, registry, {"model": "shelters", "gap": 0, **settings}
    ).case


def solved(project, registry, **settings):
    """In this process, which is quicker than `project.solve`."""
    case = case_of(project, registry, **settings)
    return run(SolveJob(case.model, case.problem, case.settings, case.options))[0]


def sent(plan):
    return {(flow.from_id, flow.to_id): flow.amount for flow in plan.flows}
