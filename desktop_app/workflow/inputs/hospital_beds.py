"""Keeps the guessed beds of proposed hospitals in proportion to the people whom they serve."""

import numpy as np
import pandas as pd

from desktop_app.project.edits import estimated_columns
from desktop_app.project.project import Project
from desktop_app.workflow.settings import for_chosen_model, travel_settings
from desktop_app.workflow.travel.times import TravelTimes
from geo.progress import Progress
from resources.messages import Message, count, place, warning
from solver.core.problem import Leg

BY_SIZE = "beds_by_size"  # a column of proposed hospitals
BEDS_PER_1000 = 2
_FEWEST_BEDS, _CLINIC_BEDS = 20, 10
_HELD = warning(
    "{hospital} is guessed to have {beds}, and not the {size:,.0f} that its size suggests: only "
    "{people:,.0f} of the residents can reach it by road."
)


def in_proportion(project: Project, progress: Progress) -> tuple[Project, list[Message]]:
    """By its grounds alone, a small island's hospital would get as many beds as the capital's.

    It starts from the guess in BY_SIZE each time, so that a corrected population corrects the beds.
    """
    rows = project.table("hospitals")
    if BY_SIZE not in rows:
        return project, []
    by_size = pd.to_numeric(rows[BY_SIZE], errors="coerce").to_numpy(float)
    is_guess = np.array(["capacity" in estimated_columns(e) for e in rows["estimated"]], bool)
    is_guess &= ~np.isnan(by_size)
    if not is_guess.any():
        return project, []
    residents = _residents(project, progress)
    most = np.maximum(np.round(residents * BEDS_PER_1000 / 1000, -1), _FEWEST_BEDS)
    is_clinic = rows["unsuitable"].to_numpy() == "clinic"
    most[is_clinic] = _CLINIC_BEDS
    beds = np.where(is_guess, np.fmin(by_size, most), rows["capacity"])
    if not np.array_equal(beds, rows["capacity"], equal_nan=True):
        project = project.with_table("hospitals", rows.assign(capacity=beds))
    is_held = is_guess & (beds < by_size) & ~is_clinic & (rows["status"].to_numpy() != "excluded")
    names = [place("hospitals", *each) for each in zip(rows["id"], rows["name"], strict=True)]
    return project, [
        _HELD.format(names[n], count(beds[n], "free bed"), by_size[n], residents[n])
        for n in np.flatnonzero(is_held)
    ]


def _residents(project: Project, progress: Progress) -> np.ndarray:
    """Those who can drive to each hospital on the undamaged roads. NaN where that is not known."""
    hospitals = project.table("hospitals")
    people = project.table("areas")["population"].to_numpy(float)
    if not len(people) or np.isnan(people).any():
        return np.full(len(hospitals), np.nan)
    tables = {"areas": project.table("areas"), "hospitals": hospitals}
    intact, leg = Project(roads=project.roads, tables=tables), Leg("areas", "hospitals")
    times = TravelTimes(intact, [leg], travel_settings(for_chosen_model(project)), progress)
    reaching = people @ np.isfinite(times.travel[leg].minutes(""))
    # One that nobody reaches stands off the mapped roads, which says nothing of its size.
    return np.where(reaching > 0, reaching, np.nan)
