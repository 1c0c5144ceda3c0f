"""What each shelter needs: as an analysis, a chapter, and the demand of the supply models."""

import math
from collections.abc import Iterator
from typing import NamedTuple

import pandas as pd
import shapely

from desktop_app.api import Findings, InputError, Plan, Project, Settings, msg, warning
from desktop_app.shelters.preparing import in_metres
from desktop_app.shelters.reading import ShelterPlan, table

_LIMITS = {
    "capacity": msg("Stated"),
    "floor_m2": msg("Floor"),
    "toilets": msg("Toilets"),
    "water_l_per_day": msg("Water"),
}
_GOODS = msg("Water (L a day)"), msg("Rations a day"), msg("Toilets"), msg("Blankets")
_BY_DAY = msg("Day"), msg("Water (L)"), msg("Rations"), msg("Toilets"), msg("Blankets")
_RATES = msg(
    "Each person gets {water:g} L of water a day. Rations a day: {rations:g}. Blankets: "
    "{blankets:g}. People to a toilet: {people:g}."
)
_TOTAL = msg(
    "{people:,.0f} people in the shelters need {water:,.0f} L of water and {rations:,.0f} rations "
    "a day, {toilets:,.0f} toilets and {blankets:,.0f} blankets."
)
_LEFT = warning("Those with no shelter are not counted here: {people:,.0f}.")
_STALE = warning(
    "The project has changed since this plan was made. Solve again to bring it up to date."
)


class _Need(NamedTuple):
    water: int
    rations: int
    toilets: int
    blankets: int


class _Scenario:
    """The shelters that take anyone in, the fullest first."""

    def __init__(self, plan: ShelterPlan, id: str) -> None:
        self._plan, self._name = plan, plan.scenarios[id]
        use = plan.use[(plan.use["scenario"] == id) & (plan.use["used"] > 0)]
        least = use.sort_values("capacity", kind="stable").drop_duplicates("site")
        self._use = least.sort_values("used", ascending=False, kind="stable")
        self._needs = list(map(self._need, self._use["used"]))
        self._total = _Need(*map(sum, zip(_Need(0, 0, 0, 0), *self._needs, strict=True)))
        self._left = plan.unserved["amount"][plan.unserved["scenario"] == id].sum()

    def titled(self, text: str) -> str:
        return msg("{scenario}: {text}", self._name, text) if self._name else text

    def sentences(self) -> Iterator[str]:
        yield self.titled(msg(_TOTAL, self._use["used"].sum(), *self._total))
        if self._left:
            yield msg(_LEFT, self._left)

    def by_shelter(self) -> pd.DataFrame:
        rows = []
        for use, need in zip(self._use.to_dict("records"), self._needs, strict=True):
            limit = (
                (None, None)
                if pd.isna(use["capacity"])
                else (use["capacity"], _LIMITS[use["limit"]])
            )
            rows.append((self._plan.named("shelters", use["site"]), use["used"], *limit, *need))
        return table((msg("Shelter"), msg("People"), msg("Places"), msg("Set by"), *_GOODS), rows)

    def by_day(self) -> pd.DataFrame:
        """What must have arrived by the end of each day."""
        water, rations, toilets, blankets = self._total
        days = range(1, self._plan.settings.days + 1)
        rows = ((msg("By day {n}", n), n * water, n * rations, toilets, blankets) for n in days)
        return table(_BY_DAY, rows)

    def _need(self, people: float) -> _Need:
        given = self._plan.settings
        each = (
            given.water_l_per_person,
            given.rations_per_person,
            1 / given.people_per_toilet,
            given.blankets_per_person,
        )
        return _Need(*(math.ceil(round(people * rate, 6)) for rate in each))


def _rates(plan: ShelterPlan) -> str:
    given = plan.settings
    goods = given.water_l_per_person, given.rations_per_person, given.blankets_per_person
    return msg(_RATES, *goods, given.people_per_toilet)


def needs(project: Project, _: Settings) -> Findings:
    plan, sentences, tables = ShelterPlan(project.plan), [], {}
    for id in plan.scenarios:
        scenario, key = _Scenario(plan, id), f"_{id}" if id else ""
        sentences += [*scenario.sentences()]
        tables[f"shelters{key}"] = scenario.titled(msg("Each shelter")), scenario.by_shelter()
        tables[f"days{key}"] = scenario.titled(msg("All together, by day")), scenario.by_day()
    return Findings(sentences, tables, [*[_STALE] * plan.is_out_of_date, _rates(plan)])


def needs_chapter(found: Plan) -> Iterator[str | pd.DataFrame]:
    if found.as_dict()["model"] != "shelters":
        return
    plan = ShelterPlan(found)
    yield _rates(plan)
    for scenario in (_Scenario(plan, id) for id in plan.scenarios):
        yield from scenario.sentences()
        yield scenario.by_day()
        yield scenario.by_shelter()


def as_demand(project: Project, _: Settings) -> Iterator[str]:
    """The sheltered count in the area of their shelter, and the others in their own."""
    plan, areas, shelters = (
        ShelterPlan(project.plan),
        project.table("areas"),
        project.table("shelters"),
    )
    known = (
        plan.flows["to"].isin(shelters["id"]).all() and plan.unserved["at"].isin(areas["id"]).all()
    )
    if not known or areas.empty or not {*plan.scenarios} <= {"", *project.table("scenarios")["id"]}:
        raise InputError(_STALE)
    latitude = areas.geometry.iloc[0].centroid.y
    land, spots = (in_metres(rows["geometry"].to_numpy(), latitude) for rows in (areas, shelters))
    nearest = shapely.STRtree(land).query_nearest(spots, all_matches=False)[1]
    area_of = dict(zip(shelters["id"], areas["id"].iloc[nearest], strict=True))
    housed = plan.flows.assign(at=plan.flows["to"].map(area_of))
    people = pd.concat([housed, plan.unserved]).groupby(["at", "scenario"])["amount"].sum()
    every = pd.MultiIndex.from_product([areas["id"], [*plan.scenarios]], names=["area", "scenario"])
    rows = people.reindex(every, fill_value=0).rename("people").reset_index()
    project.set_table("people_in_need", rows)
    yield msg("The supply models now provide for the displaced of the shelter plan.")
    yield msg(
        "The sheltered count in the area of their shelter, and the others in their own. The needs "
        "table says what each person gets. Delete the rows of People in need to undo this."
    )
    yield from [_STALE] * plan.is_out_of_date
