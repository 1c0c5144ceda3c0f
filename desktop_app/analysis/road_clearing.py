"""Which closed roads to clear first."""

from collections.abc import Iterator, Mapping
from functools import cache
from itertools import islice

import geopandas as gpd
import numpy as np
import shapely

from desktop_app.analysis.metrics import Effect, effect_charts, titled
from desktop_app.analysis.run import Inquiry, found, required_plan
from desktop_app.plugins.kinds import Context, Outcome
from desktop_app.project.project import Project
from desktop_app.project.study import Findings
from desktop_app.workflow.travel.road_times import closures_in
from geo.crs import WGS84
from geo.errors import InputError
from resources.messages import listed, msg
from solver.analysis.changes import one_scenario, with_travel
from solver.analysis.clearing import clearing_order
from solver.analysis.comparator import Criterion
from solver.core.plan import Plan, Sheet
from solver.core.problem import Leg, Travel
from solver.core.settings import Settings, setting

_NEAR_DEGREES = 2e-5  # about 2 m
_LEAST_SHARE = 0.25  # of the longest stretch closed: a street with less merely crosses it

Step = tuple[list[int], Plan]  # the rows of the closures cleared, and the plan after that


class ClearingSettings(Settings):
    scenario: str | None = setting(
        None,
        "Scenario",
        "The disaster that has happened. Empty: the one with most closures.",
        widget="scenario",
    )
    count: int = setting(5, "Steps", "How many to put in order.", unit="steps", ge=1)


def road_clearing(context: Context, settings: ClearingSettings) -> Outcome:
    required_plan(context)
    inquiry = Inquiry(context)
    scenario = _scenario(context.project, settings.scenario)
    if inquiry.posed.times.source != "roads":
        raise InputError("This does not apply: the travel times do not come from roads.")
    inquiry.judge_with(risk="expected")  # one scenario has no risk to weigh
    city = _City(inquiry, scenario)
    plan_without = cache(city.plan_without)
    base = found(plan_without(frozenset()))
    unblocked = found(plan_without(frozenset(city.rows)))
    measures = inquiry.measures(base)
    order = clearing_order(city.rows, plan_without, inquiry.yardstick)

    sentences, effects, before = [], [], base
    rows: list[tuple[str | float | None, ...]] = [(None, msg("None"), *measures.row(base))]
    steps = inquiry.finished(city.counting(islice(order, settings.count)))
    for number, (group, plan) in enumerate(steps, 1):
        effect, name = (
            measures.effect(before, plan),
            listed([city.name(row) for row in group]),
        )
        assert effect is not None
        sentences.append(_step_sentence(number, name, effect))
        effects.append((msg("{number}. {name}", number, name), effect))
        rows.append((number, name, *measures.row(plan)))
        before = plan
    rows.append((None, msg("All"), *measures.row(unblocked)))
    sentences.append(_rest_sentence(measures.effect(before, unblocked)))
    columns = (msg("Order"), msg("Closure cleared"), *measures.titles)
    named = context.results.scenario_name(scenario) if context.results else scenario
    findings = Findings(
        msg("Roads to clear first: {named}", named) if scenario else msg("Roads to clear first"),
        tuple(sentences),
        (Sheet("clearing", msg("After each is cleared"), columns, tuple(rows)),),
        (
            msg(
                "Each step is the best after those before it, however long the work takes. "
                "Closures share a step where none of them helps as much alone."
            ),
        ),
        bands=(msg("Clear next"), msg("Clear first")) if steps else (),
        value_name="order",
        charts=effect_charts(effects, _titles),
        is_numbered=True,
    )
    return Outcome(inquiry.report(findings), city.shapes([group for group, _ in steps]))


def _scenario(project: Project, asked: str | None) -> str:
    ids, closures = list(project.table("scenarios")["id"]), project.table("closures")
    if asked and asked not in ids:
        raise InputError("There is no scenario {asked}.", asked)
    chosen = asked or max(ids, key=lambda id: len(closures_in(closures, id)), default="")
    if closures_in(closures, chosen).empty:
        raise InputError("No road is closed, so there is none to clear.")
    return str(chosen)


class _City:
    """One scenario, with some of its closures cleared."""

    def __init__(self, inquiry: Inquiry, scenario: str) -> None:
        self._inquiry, self._scenario, self._step = inquiry, scenario, 1
        scenarios = inquiry.project.table("scenarios")
        self._project = inquiry.project.with_table(
            "scenarios", scenarios[scenarios["id"] == scenario].reset_index(drop=True)
        )
        self._closures = closures_in(inquiry.project.table("closures"), scenario)
        self._case = one_scenario(inquiry.held, scenario)
        self._plans: dict[bytes, Plan] = {}
        self.rows: list[int] = list(self._closures.index)
        if len(self.rows) > 2:
            self.rows = list(self._closures.hilbert_distance().sort_values(kind="stable").index)

    def counting(self, steps: Iterator[Step]) -> Iterator[Step]:
        for step in steps:
            yield step
            self._step += 1

    def plan_without(self, cleared: frozenset[int]) -> Plan:
        def tick() -> None:
            self._inquiry.progress(msg("Finding closure {step} to clear", self._step))

        tick()
        project = self._project.with_table("closures", self._closures.drop(list(cleared)))
        travel = self._inquiry.posed.timed(project)
        if (key := self._times_used(travel)) not in self._plans:
            self._plans[key] = with_travel(self._case, travel).route(tick)
            self._inquiry.rely_on([self._plans[key]])
        return self._plans[key]

    def _times_used(self, travel: Mapping[Leg, Travel]) -> bytes:
        """Most closures change no trip between open sites, and then no plan."""

        def is_open(table: str) -> np.ndarray:
            rows = self._case.problem.tables[table]
            return np.asarray(rows.get("status", rows["id"].map(bool)) != "excluded")

        return b"".join(
            each.minutes(self._scenario)[np.ix_(is_open(leg.origin), is_open(leg.destination))]
            .round(6)
            .tobytes()
            for leg, each in travel.items()
            if each.straight_km.size
        )

    def name(self, row: int) -> str:
        name = self._closures.loc[row, "name"]  # many share one, such as "Debris"
        streets = streets_closed(self._project.roads, self._closures.geometry[row])
        if not all(street in name for street in streets):
            where = listed(streets)
            # "Mainly": a zone closes lesser streets too, and the gain is for clearing them all.
            if name:
                return msg("{name} (row {row}, mainly {where})", name, row + 1, where)
            return msg("Closure {row} (mainly {where})", row + 1, where)
        return msg("{name} (row {row})", name, row + 1) if name else msg("Closure {row}", row + 1)

    def shapes(self, groups: list[list[int]]) -> gpd.GeoDataFrame | None:
        order = {row: number for number, group in enumerate(groups, 1) for row in group}
        rows = list(order)
        columns = {
            "band": [int(number == 1) for number in order.values()],
            "name": [self.name(row) for row in rows],
            "value": np.array(list(order.values()), dtype=float),
        }
        geometry = list(self._closures.geometry[rows])
        return gpd.GeoDataFrame(columns, geometry=geometry, crs=WGS84) if rows else None


def streets_closed(roads: gpd.GeoDataFrame | None, closure: shapely.Geometry) -> list[str]:
    """The named streets that a closure mostly lies on, the longest stretch first."""
    if roads is None or "name" not in roads:
        return []
    zone = shapely.buffer(closure, _NEAR_DEGREES)
    near = roads.iloc[roads.sindex.query(zone, predicate="intersects")]
    stretches = shapely.length(shapely.intersection(np.asarray(near.geometry.array), zone))
    by_name = near.assign(closed=stretches).groupby(near["name"].fillna(""))["closed"].sum()
    main = by_name[by_name >= _LEAST_SHARE * by_name.max()].sort_values(ascending=False)
    return [str(name) for name in main.index if name]


def _step_sentence(number: int, name: str, effect: Effect) -> str:
    if effect.aim is None:
        return msg(
            "{number}. Clearing {name} serves {more_people}.", number, name, effect.more_people
        )
    return msg(
        "{number}. Clearing {name} improves {aim} by {size}.",
        number,
        name,
        effect.aim.label,
        effect.size,
    )


def _rest_sentence(effect: Effect | None) -> str:
    if effect is None:
        return msg("Clearing any other closure would gain nothing.")
    if effect.aim is None:
        return msg("Clearing all the others would serve {more_people}.", effect.more_people)
    return msg(
        "Clearing all the others would improve {aim} by {size}.", effect.aim.label, effect.size
    )


def _titles(aim: Criterion | None) -> tuple[str, str]:
    if aim is None:
        return msg("Clearances that serve more people"), msg("More served (people)")
    return msg("Clearances that improve {aim}", aim.label), titled(msg("Improvement"), aim.unit)
