"""Which closed roads to clear first: a greedy schedule for restoring the network."""

from collections.abc import Iterator, Mapping
from functools import cache
from itertools import islice

import geopandas as gpd
import numpy as np
import shapely

from desktop_app.analysis.metrics import impact_charts
from desktop_app.analysis.run import AnalysisRun, Item, found, required_plan
from desktop_app.i18n import made_up
from desktop_app.plugins.kinds import Context, Outcome
from desktop_app.project.project import Project
from desktop_app.project.study import Findings
from desktop_app.workflow.travel.road_times import closures_in
from geo.crs import WGS84
from geo.errors import InputError
from resources.messages import Message, listed, msg
from solver.analysis.changes import one_scenario, with_travel
from solver.analysis.clearing import clearing_order
from solver.core.plan import Plan, Sheet
from solver.core.problem import Leg, Travel
from solver.core.settings import Settings, setting

_NEAR_DEGREES = 2e-5  # about 2 m
_LEAST_SHARE = 0.25  # of the longest stretch closed: a street with less merely crosses it
_STEP = (
    msg("{number}. Clearing {closures} serves {more_people}."),
    msg("{number}. Clearing {closures} improves {objective} by {size}."),
)
_REST = (
    msg("Clearing all the others would serve {more_people}."),
    msg("Clearing all the others would improve {objective} by {size}."),
)
_TITLES = msg("Clearances that serve more people"), msg("Clearances that improve {objective}")
_METHOD = msg(
    "Each step is the best after those before it, however long the work takes. Closures share a "
    "step where none of them helps as much alone."
)


class ClearingSettings(Settings):
    scenario: str | None = setting(
        None,
        "Scenario",
        "The disaster that has happened. Empty: the one with most closures.",
        widget="scenario",
    )
    count: int = setting(5, "Steps", "How many to put in order.", unit="steps", ge=1)


def road_clearing(context: Context, settings: ClearingSettings) -> Outcome:
    """Orders one scenario's closures by what clearing each gains, with the plan's sites held."""
    results, run = required_plan(context), AnalysisRun(context)
    scenario = _scenario(context.project, settings.scenario)
    if run.builder.times.source != "roads":
        raise InputError("This does not apply: the travel times do not come from roads.")
    run.comparator = run.comparator_with(risk="expected")  # one scenario has no risk to weigh
    network = _DamagedNetwork(run, scenario)
    plan_without = cache(network.plan_without)
    base = found(plan_without(frozenset()))
    unblocked = found(plan_without(frozenset(network.rows)))
    metrics = run.metrics(base)
    order = clearing_order(network.rows, plan_without, run.comparator)

    said, impacts, before = [], [], base
    rows: list[tuple[str | float | None, ...]] = [(None, msg("None"), *metrics.row(base))]
    steps = run.until_cancelled(network.counting(islice(order, settings.count)))
    for number, (group, plan) in enumerate(steps, 1):
        impact, names = metrics.impact(before, plan), listed(map(network.name, group))
        assert impact is not None
        said.append(impact.said(_STEP, number=number, closures=names))
        impacts.append((msg("{number}. {closures}", number, names), impact))
        rows.append((number, names, *metrics.row(plan)))
        before = plan
    rows.append((None, msg("All"), *metrics.row(unblocked)))
    rest = metrics.impact(before, unblocked)
    said.append(rest.said(_REST) if rest else msg("Clearing any other closure would gain nothing."))
    columns = (msg("Order"), msg("Closure cleared"), *metrics.titles)
    name = results.scenario_name(scenario)
    findings = Findings(
        msg("Roads to clear first: {scenario}", name) if scenario else msg("Roads to clear first"),
        tuple(said),
        (Sheet("clearing", msg("After each is cleared"), columns, tuple(rows)),),
        (_METHOD,),
        bands=(msg("Clear next"), msg("Clear first")) if steps else (),
        value_name="order",
        charts=impact_charts(impacts, _TITLES),
        is_numbered=True,
    )
    return Outcome(run.report(findings), network.shapes([group for group, _ in steps]))


def _scenario(project: Project, asked: str | None) -> str:
    ids, closures = list(project.table("scenarios")["id"]), project.table("closures")
    if asked and asked not in ids:
        raise InputError("There is no scenario {scenario}.", asked)
    chosen = asked or max(ids, key=lambda id: len(closures_in(closures, id)), default="")
    if closures_in(closures, chosen).empty:
        raise InputError("No road is closed, so there is none to clear.")
    return str(chosen)


class _DamagedNetwork:
    """One scenario, with some of its closures cleared."""

    def __init__(self, run: AnalysisRun, scenario: str) -> None:
        self._run, self._scenario, self._step = run, scenario, 1
        scenarios = run.project.table("scenarios")
        self._project = run.project.with_table(
            "scenarios", scenarios[scenarios["id"] == scenario].reset_index(drop=True)
        )
        self._closures = closures_in(run.project.table("closures"), scenario)
        self._case = one_scenario(run.held_case, scenario)
        self._is_open = {
            name: np.broadcast_to(rows.get("status", "") != "excluded", len(rows))
            for name, rows in self._case.problem.tables.items()
        }
        self._plans: dict[bytes, Plan] = {}
        self.rows: list[int] = list(self._closures.index)
        if len(self.rows) > 2:
            self.rows = list(self._closures.hilbert_distance().sort_values(kind="stable").index)

    def counting(self, steps: Iterator[Item]) -> Iterator[Item]:
        for step in steps:
            yield step
            self._step += 1

    def plan_without(self, cleared: frozenset[int]) -> Plan:
        def tick() -> None:
            self._run.progress(msg("Finding closure {step} to clear", self._step))

        tick()
        project = self._project.with_table("closures", self._closures.drop(list(cleared)))
        travel = self._run.builder.timed(project)
        if (key := self._times_used(travel)) not in self._plans:
            self._plans[key] = with_travel(self._case, travel).route(tick)
            self._run.rely_on([self._plans[key]])
        return self._plans[key]

    def _times_used(self, travel: Mapping[Leg, Travel]) -> bytes:
        """Most closures change no trip between open sites, and then no plan."""
        is_open = self._is_open
        return b"".join(
            each.minutes(self._scenario)[np.ix_(is_open[leg.origin], is_open[leg.destination])]
            .round(6)
            .tobytes()
            for leg, each in travel.items()
            if each.straight_km.size
        )

    def name(self, row: int) -> Message:
        name = self._closures.loc[row, "name"]  # many share one, such as "Debris"
        streets = streets_closed(self._project.roads, self._closures.geometry[row])
        if not all(street in name for street in streets):
            # "Mainly": a zone closes lesser streets too, and the gain is for clearing them all.
            if name:
                return msg("{name} (row {row}, mainly {streets})", name, row + 1, listed(streets))
            return msg("Closure {row} (mainly {streets})", row + 1, listed(streets))
        return msg("{name} (row {row})", name, row + 1) if name else msg("Closure {row}", row + 1)

    def shapes(self, groups: list[list[int]]) -> gpd.GeoDataFrame | None:
        order = {row: number for number, group in enumerate(groups, 1) for row in group}
        rows = list(order)
        columns = {
            "band": [int(number == 1) for number in order.values()],
            "name": [made_up(self.name(row)) for row in rows],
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
