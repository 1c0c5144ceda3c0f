"""Getting one scenario's first run ready to be watched, with the streets of every trip."""

from collections.abc import Iterable

import numpy as np
import shapely

from desktop_app.project.saved_plan import RouteKey
from desktop_app.project.tables import positions
from desktop_app.results.replay import Replay
from desktop_app.results.results import Results
from desktop_app.workflow.plans.simulating import replayer
from desktop_app.workflow.settings import for_model, merged, travel_settings
from desktop_app.workflow.travel.times import TravelTimes
from geo.errors import InputError
from geo.progress import Progress, silent


def replay(results: Results, scenario: str, progress: Progress = silent) -> Replay:
    """The run behind the plan's clock. Raises InputError or ProblemError if there is none."""
    project, run = results.project, replayer(results, progress).first_run(scenario)
    if not run.people:
        raise InputError("This scenario has no casualties, so there is nothing to play.")
    places, fleet = run.stage.places, run.stage.world.vehicles
    settings = merged(for_model(project.settings, results.plan.model), results.saved.settings)
    times = TravelTimes(project, (), travel_settings(settings), progress)
    profiles = {
        ((flow.from_table, flow.from_id), (flow.to_table, flow.to_id)): flow.by
        for flow in results.plan.casualty_flows
        if flow.by != "air"
    }

    def traced(pairs: Iterable[tuple[int, int]]) -> dict[tuple[int, int], np.ndarray]:
        keys = {}
        for a, b in pairs:
            by = profiles.get((places[a], places[b]), "ambulance")
            keys[RouteKey(*places[a], *places[b], by, scenario)] = a, b
        known = results.saved.routes
        lines = {**known, **times.routes([key for key in keys if key not in known])}
        return {keys[key]: shapely.get_coordinates(lines[key]) for key in keys if key in lines}

    driven = {(t.origin, t.end) for t in run.log.trips if not fleet[t.vehicle].type.flies}
    streets = traced(sorted(driven))
    # Where roads only lead out of a place, the crews go in against the one-way streets.
    against = traced((b, a) for a, b in sorted(driven - streets.keys()))
    streets |= {(a, b): line[::-1] for (b, a), line in against.items()}
    everywhere = project.all_places({table for table, _ in places})
    keys = zip(everywhere["table"], everywhere["id"], strict=True)
    spots = dict(zip(keys, positions(everywhere), strict=True))
    return Replay(run, np.array([spots[key] for key in places]), streets)
