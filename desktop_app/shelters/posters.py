"""A poster for each neighbourhood: its shelter, and the walk to it."""

import math
from collections import defaultdict
from collections.abc import Iterator
from typing import Any

import pandas as pd

from desktop_app.api import Page, Plan, listed, msg
from desktop_app.shelters.reading import ShelterPlan

_MOST_STREETS = 24
_NO_SHELTER = msg("No shelter is set for this neighbourhood")
_ASK = msg("If you cannot stay at home, ask the emergency office where to go.")
_ADVICE = msg(
    "Go on foot, and keep the roads free for rescuers. Bring your medicines, papers and warm "
    "clothes. If water is coming, go to high ground first."
)


def posters(found: Plan, shown: str) -> Iterator[Page]:
    plan, walks = ShelterPlan(found), defaultdict(list)
    flows = pd.concat([plan.flows, found.routes()], axis=1)
    for walk in flows.sort_values("amount", ascending=False, kind="stable").to_dict("records"):
        walks[walk["from"], walk["scenario"]].append(walk)
    left = set(zip(plan.unserved["at"], plan.unserved["scenario"], strict=True))
    names = plan.places["name"].loc["areas"]
    for area, is_namesake in zip(names.index, names.duplicated(keep=False), strict=True):
        # A scenario in which nobody here is displaced has nothing to say.
        order = [shown, *(id for id in plan.scenarios if id != shown)]
        main, *others = [id for id in order if walks[area, id] or (area, id) in left] or [shown]
        own = walks[area, main]
        text = [*(each for walk in own for each in _directions(plan, walk, len(own) > 1))] or [_ASK]
        if own and (area, main) in left:
            text.append(msg("There may not be room for everyone."))
        if plan.scenarios[main] and others:
            text.append(msg("This is the plan for: {scenario}.", plan.scenarios[main]))
        for id in others:
            if {w["to"] for w in walks[area, id]} != {w["to"] for w in own}:
                text.append(_instead(plan, plan.scenarios[id], walks[area, id]))
        lead = msg("Your shelter: {names}", _names(plan, own)) if own else _NO_SHELTER
        title = plan.named("areas", area) if is_namesake else plan.name("areas", area)
        yield Page(title, lead, [*text, _ADVICE], area, main)


def _names(plan: ShelterPlan, walks: list[dict[Any, Any]]) -> str:
    return listed(plan.name("shelters", walk["to"]) for walk in walks)


def _directions(plan: ShelterPlan, walk: dict[Any, Any], is_split: bool) -> Iterator[str]:
    minutes = max(math.ceil(walk["minutes"]), 1)
    way = msg("About {minutes:,} min on foot from the dot on the map.", minutes)
    if walk["km"] and not pd.isna(walk["km"]):
        way = msg(
            "About {minutes:,} min on foot ({km:.1f} km) from the dot on the map.",
            minutes,
            walk["km"],
        )
    if is_split:
        name = plan.name("shelters", walk["to"])
        yield msg("{shelter}, for about {people:,} of you. {way}", name, walk["amount"], way)
        return
    yield way
    if 0 < len(walk["streets"]) <= _MOST_STREETS:
        yield msg("Streets, in order: {streets}.", walk["streets"])


def _instead(plan: ShelterPlan, scenario: str, walks: list[dict[Any, Any]]) -> str:
    if not walks:
        return msg("{scenario}: ask the emergency office where to go.", scenario)
    minutes = max(math.ceil(walk["minutes"]) for walk in walks)
    text = msg("{scenario}: go to {names} instead, up to {minutes:,} min on foot.")
    return msg(text, scenario, _names(plan, walks), max(minutes, 1))
