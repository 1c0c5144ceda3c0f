"""First shelters from the map, and the displaced if nobody has counted them yet."""

from collections.abc import Iterator

import pandas as pd

from desktop_app.api import InputError, Project, Settings, listed, msg, setting, warning
from desktop_app.shelters.displaced import Shares, count_displaced
from desktop_app.shelters.preparing import SAME_BUILDING_M, same_buildings


class ProposalSettings(Settings):
    most: int | None = setting(
        None, "Shelters, at most", "Keep only the largest. Fewer sites solve sooner.", ge=1
    )
    least_floor_m2: float = setting(
        150, "Least floor", "A smaller building is not worth its staff.", unit="m²", ge=0
    )


def propose(project: Project, settings: ProposalSettings) -> Iterator[str]:
    halls, own = project.halls(), project.table("shelters")
    large = halls[halls["floor_m2"] >= settings.least_floor_m2]
    if large.empty:
        raise InputError(
            "The map has no school or hall with {floor:g} m² of floor. Place or import shelters.",
            settings.least_floor_m2,
        )
    known = large.index[list(same_buildings(large, own))]
    new = large.drop(known).nlargest(settings.most or len(large), "floor_m2").sort_index()
    project.set_table("shelters", pd.concat([own, new.assign(estimated="floor_m2")]))
    yield msg("Shelters proposed: {n:,}, with {floor:,.0f} m².", len(new), new["floor_m2"].sum())
    yield warning(
        "Their floors are estimated from their outlines on the map. Check them, and fill in the "
        "toilets and the water."
    )
    if small := len(halls) - len(large):
        yield msg("Left out, with under {floor:g} m²: {n:,}.", settings.least_floor_m2, small)
    if len(known):
        text = msg("Left out, being within {metres:g} m of a shelter that you have: {names}.")
        yield msg(text, SAME_BUILDING_M, listed(large["name"][known]))
    if project.table("displaced").empty and "displaced" not in project.table("areas"):
        try:
            yield from count_displaced(project, Shares())
        except InputError as error:
            yield warning(str(error))
