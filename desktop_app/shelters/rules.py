"""The model's rules: how many a shelter holds, which may be used, and catchments in one piece."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from desktop_app.api import Assignment, msg
from desktop_app.shelters.settings import ShelterSettings

_UNUSABLE = msg("Every shelter within reach is in the hazard zone, or too damaged")
_TOO_FAR = msg("No usable shelter is within a walk of {minutes:g} min")


def rules(plan: Assignment, settings: ShelterSettings) -> None:
    limits = [
        ("capacity", 1, msg("Places")),
        ("floor_m2", settings.floor_m2_per_person, msg("Places by floor")),
        ("toilets", 1 / settings.people_per_toilet, msg("Places by toilets")),
        ("water_l_per_day", settings.water_l_per_person, msg("Places by water")),
    ]
    for limit in [each for each in limits if plan.sites[each[0]].notna().any()] or limits[:1]:
        plan.limit(*limit)
    lost, longest = plan.sites["capacity_lost"], settings.longest_walk_min or np.inf
    is_usable, is_near = (lost <= settings.most_damage) & (lost < 1), plan.minutes <= longest
    plan.forbid(~is_usable, _UNUSABLE)
    if settings.longest_walk_min:
        plan.forbid(~is_near, msg(_TOO_FAR, longest))
    if settings.one_piece:
        _keep_in_one_piece(plan, plan.minutes.where(is_near, np.inf).loc[:, is_usable])


def _keep_in_one_piece(plan: Assignment, minutes: pd.DataFrame) -> None:
    """Each area but a shelter's nearest goes there only with a neighbour that is nearer still."""
    neighbours = dict(_whole_neighbours(plan))
    for shelter, walks in minutes.loc[list(neighbours)].items():
        nearer: set[str] = set()
        for area in walks[np.isfinite(walks)].sort_values(kind="stable").index:
            if nearer:
                plan.only_with(area, str(shelter), sorted(neighbours[area] & nearer))
            nearer.add(area)


def _whole_neighbours(plan: Assignment) -> Iterator[tuple[str, set[str]]]:
    """An area that is split, or has nobody to send, is land that any catchment may cross."""
    if plan.areas.empty:
        return
    touching = plan.areas["neighbours"].iloc[0]
    whole = plan.areas.index.drop(plan.too_large())
    for area in whole:
        seen, ahead = {area}, [area]
        while ahead:
            new = touching[ahead.pop()] - seen
            seen |= new
            ahead += [each for each in new if each not in whole]
        yield area, {each for each in seen - {area} if each in whole}
