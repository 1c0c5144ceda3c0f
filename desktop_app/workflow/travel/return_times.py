"""Times for the drives back empty, which an office's travel-times table seldom has."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import accumulate

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import dijkstra

from desktop_app.project.project import Project
from desktop_app.workflow.settings import TravelSettings
from desktop_app.workflow.travel.times import TravelTimes
from geo.errors import InputError
from geo.progress import Progress
from resources.messages import place, warning
from solver.core.plan import Key
from solver.core.problem import Leg, Travel

_FILLED = warning(
    "The travel-times table lacks return times, such as from {start} to {end}. Each is taken as "
    "the drive the other way or, failing that, by way of other places. Add them to the table."
)


def times_with_returns(
    project: Project,
    legs: Sequence[Leg],
    planned: Sequence[Leg],
    stands: Sequence[Key],
    pick_ups: Sequence[Key],
    settings: TravelSettings,
    progress: Progress,
) -> tuple[Mapping[Leg, Travel], list[str]]:
    """Travel on `legs`, and a warning if a drive from a stand to a pick-up had to be guessed."""
    if "travel_times" not in project.tables:
        return TravelTimes(project, legs, settings, progress).travel, []
    given = TravelTimes(project, planned, settings, progress).travel
    with suppress(InputError):  # where ids repeat across tables, a row can serve one leg only
        given = TravelTimes(project, legs, settings, progress).travel
    by_air = [leg._replace(by="air") for leg in legs]
    untimed = TravelTimes(project, by_air, settings, progress).travel
    tables = sorted({table for leg in (*legs, *given) for table in leg[:2]})
    ids = {table: project.table(table)["id"].tolist() for table in tables}
    *starts, size = accumulate((len(ids[table]) for table in tables), initial=0)
    nodes = {t: start + np.arange(len(ids[t])) for t, start in zip(tables, starts, strict=True)}
    edges = []
    for leg, travel in given.items():
        rows, columns = np.nonzero(np.isfinite(travel.undamaged_minutes))
        minutes = travel.undamaged_minutes[rows, columns]
        edges.append((minutes, nodes[leg.origin][rows], nodes[leg.destination][columns]))
    minutes, tails, heads = map(np.concatenate, zip(*edges, strict=True))
    graph = coo_array((minutes, (tails, heads)), shape=(size, size)).tocsr()
    filled = {}
    notices: list[str] = []
    for leg, blank in zip(legs, untimed.values(), strict=True):
        there = given.get(leg, blank).undamaged_minutes
        reverse = given.get(Leg(leg.destination, leg.origin))
        back = reverse.undamaged_minutes.T if reverse else blank.undamaged_minutes
        minutes = np.where(np.isfinite(there), there, back)
        if (rows := np.flatnonzero(np.isinf(minutes).any(axis=1))).size and leg.origin != "areas":
            chained = dijkstra(graph, False, nodes[leg.origin][rows])[:, nodes[leg.destination]]
            minutes[rows] = np.where(np.isfinite(minutes[rows]), minutes[rows], chained)
        filled[leg] = replace(blank, undamaged_minutes=minutes)
        used = (
            np.isin(ids[table], [id for its, id in keys if its == table])
            for table, keys in ((leg.origin, stands), (leg.destination, pick_ups))
        )
        for row, column in np.argwhere(np.outer(*used) & np.isinf(there) & (minutes > 0))[:1]:
            ends = (
                (leg.origin, ids[leg.origin][row]),
                (leg.destination, ids[leg.destination][column]),
            )
            notices.append(_FILLED.format(*(place(*end) for end in ends)))
    return filled, notices[:1]
