"""Keeps the guessed beds of proposed hospitals in proportion to the people whom they serve."""

import geopandas as gpd
import numpy as np

from desktop_app.project.edits import estimated_columns
from desktop_app.project.project import Project
from desktop_app.workflow.settings import for_chosen_model, travel_settings
from desktop_app.workflow.travel.times import TravelTimes
from geo.progress import Progress
from resources.messages import Message, count, place, warning
from solver.core.problem import Leg

BEDS_PER_1000 = 2
_FEWEST_BEDS, _CLINIC_BEDS = 20, 10
_HELD = warning(
    "{hospital} is guessed to have {beds}, and not the {size:,.0f} that its size suggests: only "
    "{people:,.0f} of the residents can reach it by road."
)


def in_proportion(
    project: Project, proposed: gpd.GeoDataFrame, progress: Progress
) -> tuple[gpd.GeoDataFrame, list[Message]]:
    """By its grounds alone, a small island's hospital would get as many beds as the capital's."""
    is_guess = np.array(["capacity" in estimated_columns(e) for e in proposed["estimated"]], bool)
    by_size, residents = proposed["capacity"].to_numpy(), _residents(project, proposed, progress)
    most = np.maximum(np.round(residents * BEDS_PER_1000 / 1000, -1), _FEWEST_BEDS)
    most[proposed["unsuitable"].to_numpy() == "clinic"] = _CLINIC_BEDS
    rows = proposed.assign(capacity=np.where(is_guess, np.fmin(by_size, most), by_size))
    notices = [
        _HELD.format(place("hospitals", row["id"], row["name"]), count(beds, "free bed"), size, n)
        for row, size, n in zip(rows.to_dict("records"), by_size, residents, strict=True)
        if (beds := row["capacity"]) < size and row["status"] != "excluded"
    ]
    return rows, notices


def _residents(project: Project, hospitals: gpd.GeoDataFrame, progress: Progress) -> np.ndarray:
    """Those who can drive to each on the undamaged roads. NaN where that is not known."""
    people = project.table("areas")["population"].to_numpy(float)
    if hospitals.empty or not len(people) or np.isnan(people).any():
        return np.full(len(hospitals), np.nan)
    tables = {"areas": project.table("areas"), "hospitals": hospitals}
    intact, leg = Project(roads=project.roads, tables=tables), Leg("areas", "hospitals")
    times = TravelTimes(intact, [leg], travel_settings(for_chosen_model(project)), progress)
    reaching = people @ np.isfinite(times.travel[leg].minutes(""))
    # One that nobody reaches stands off the mapped roads, which says nothing of its size.
    return np.where(reaching > 0, reaching, np.nan)
