"""The check of a scenario's plan, which shares no code with the rules, and the remarks on it."""

import math
from collections.abc import Iterator

import numpy as np
import pandas as pd

from desktop_app.api import Assignment, SolveError, listed, msg, place, warning
from desktop_app.shelters.settings import ShelterSettings

_LONG_WALK_MIN = 60
_BINDS = {
    "floor_m2": msg("Floor space sets the capacity of {shelters}."),
    "toilets": msg("Toilets set the capacity of {shelters}."),
    "water_l_per_day": msg("Water sets the capacity of {shelters}."),
}
_STANDARDS = msg(
    "Each person is given {floor:g} m² of floor and {water:g} L of water a day, and {people:g} "
    "share a toilet."
)
_UNKNOWN = warning("Toilets or water are not known, and may allow fewer people, at {shelters}.")
_UNUSABLE = msg("In the hazard zone, or with over {share:.0%} of their capacity lost: {shelters}.")
_TWO_USES = warning("One building cannot be a full shelter and a full relief center: {pairs}.")
_LONG = warning("Some walk for over {minutes:g} min. Set a longest walk, or send buses to {areas}.")


def review(plan: Assignment, sent: pd.DataFrame, settings: ShelterSettings) -> Iterator[str]:
    sites = plan.sites
    places = pd.DataFrame(
        {
            "capacity": sites["capacity"],
            "floor_m2": sites["floor_m2"] / settings.floor_m2_per_person,
            "toilets": sites["toilets"] * settings.people_per_toilet,
            "water_l_per_day": sites["water_l_per_day"] / settings.water_l_per_person,
        }
    ).fillna(math.inf)
    trips = zip(sent["area"], sent["site"], strict=True)
    sent = sent.assign(minutes=np.array([plan.minutes.at[trip] for trip in trips], dtype=float))
    _check(plan, sent, places.min(axis=1), settings)

    yield from next(iter(plan.areas["basis"]), ())
    yield msg(
        _STANDARDS,
        settings.floor_m2_per_person,
        settings.water_l_per_person,
        settings.people_per_toilet,
    )
    for column, text in _BINDS.items():
        if len(bound := sites[places.idxmin(axis=1) == column]):
            yield msg(text, listed(_named("shelters", bound)))
    is_unknown = sites[["toilets", "water_l_per_day"]].isna().any(axis=1)
    if len(unknown := sites[is_unknown & sites["capacity"].isna() & sites["floor_m2"].notna()]):
        yield msg(_UNKNOWN, listed(_named("shelters", unknown)))
    lost = sites["capacity_lost"]
    if len(unusable := sites[(lost > settings.most_damage) | (lost == 1)]):
        yield msg(_UNUSABLE, settings.most_damage, listed(_named("shelters", unusable)))
    if len(shared := sites[sites.index.isin(sent["site"]) & sites["relief_center"].notna()]):
        pairs = zip(_named("shelters", shared), shared["relief_center"], strict=True)
        yield msg(_TWO_USES, listed(msg("{shelter} is {center}", *pair) for pair in pairs))
    far = sent.loc[sent["minutes"] > _LONG_WALK_MIN, "area"].unique()
    if len(far) and not settings.longest_walk_min:
        yield msg(_LONG, _LONG_WALK_MIN, listed(_named("areas", plan.areas.loc[far])))


def _named(table: str, rows: pd.DataFrame) -> list[str]:
    return [place(table, str(id), name) for id, name in rows["name"].items()]


def _check(
    plan: Assignment, sent: pd.DataFrame, places: pd.Series, settings: ShelterSettings
) -> None:
    for shelter, own in sent.groupby("site"):
        lost, people = plan.sites["capacity_lost"][shelter], own["people"].sum()
        _ensure(lost <= settings.most_damage and lost < 1, f"{shelter} cannot be used")
        _ensure(people <= places[shelter] * (1 - lost) + 1e-4, f"{shelter} is overfull")
        longest = settings.longest_walk_min or math.inf
        _ensure(own["minutes"].max() <= longest, f"a walk to {shelter} is too long")
        if settings.one_piece:
            _ensure(_is_one_piece(plan, set(own["area"])), f"the areas of {shelter} lie apart")


def _is_one_piece(plan: Assignment, members: set[str]) -> bool:
    """By a flood fill that stops at the whole areas which go elsewhere."""
    touching, whole = plan.areas["neighbours"].iloc[0], {*plan.areas.index} - {*plan.too_large()}
    members, reached = members & whole, set()
    edge = set(sorted(members)[:1])
    while edge:
        reached |= edge
        edge = set().union(*(touching[each] for each in edge)) - reached - (whole - members)
    return members <= reached


def _ensure(holds: bool, fault: str) -> None:
    if not holds:
        raise SolveError("The plan failed its check and was discarded: {fault}.", fault)
