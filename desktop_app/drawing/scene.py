"""Everything that one map shows, with the slow preparations kept from one frame to the next."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from functools import cached_property, partial
from typing import NamedTuple

import geopandas as gpd
import numpy as np
import pandas as pd
import shapely

from desktop_app.drawing.crowds import Crowding
from desktop_app.drawing.features import shading
from desktop_app.drawing.features.base_map import Landscape, RoadLayer
from desktop_app.drawing.features.earthquake import Closures, Earthquake
from desktop_app.drawing.features.flows import FlowMap
from desktop_app.drawing.features.overlay import Catchments, Overlay
from desktop_app.drawing.features.tiles import Tiles
from desktop_app.drawing.map_layer import MapLayer
from desktop_app.drawing.strokes import Strokes
from desktop_app.drawing.symbols import SiteState
from desktop_app.drawing.viewport import Points, to_world
from desktop_app.hazards.shaking import hazard_of
from desktop_app.project.identity_cache import IdentityCache
from desktop_app.project.project import Project
from desktop_app.project.saved_plan import RouteKey
from desktop_app.project.tables import positions
from desktop_app.results.results import PlaceKey, Results, View
from desktop_app.results.tracing import Trace, catchments
from desktop_app.workflow.plans.planning import idle_sites
from solver.core.plan import Use

_TRACED_PX = 2.0
_FEW_SITES = 8
_landscapes = IdentityCache[Landscape]()
_closures = IdentityCache[Closures]()
_earthquakes = IdentityCache[Earthquake | None]()
_flow_maps = IdentityCache[FlowMap](6)
_Shadings = dict[str, shading.Shading]
_shadings = IdentityCache[_Shadings](6)
_traced_flows = IdentityCache[FlowMap]()


class PeopleLeft(NamedTuple):
    people: np.ndarray
    rows: np.ndarray  # among the scene's places, or -1
    lonlat: Points
    world: Points


@dataclass(frozen=True, eq=False)
class Scene:
    """A project, with any plan or study, and the layers that draw them."""

    project: Project
    # The project's places in the window; in a report, those that the plan was made with.
    places: gpd.GeoDataFrame
    roads: RoadLayer
    results: Results | None = None
    view: View = View()  # noqa: RUF009 (a named tuple is immutable)
    overlay: Overlay | None = None
    tiles: Tiles | None = None
    layers: Sequence[MapLayer] = field(kw_only=True)

    @classmethod
    def of_plan(cls, results: Results, view: View) -> "Scene":
        project, places, layers = (
            results.project,
            results.saved.places,
            results.registry.all(MapLayer),
        )
        return cls(project, places, RoadLayer(project.roads), results, view, layers=layers)

    @cached_property
    def keys(self) -> list[PlaceKey]:
        return list(zip(self.places["table"].tolist(), self.places["id"].tolist(), strict=True))

    @cached_property
    def lonlat(self) -> Points:
        return positions(self.places)

    @cached_property
    def world(self) -> Points:
        return to_world(self.lonlat)

    @cached_property
    def index(self) -> dict[PlaceKey, int]:
        return {key: n for n, key in enumerate(self.keys)}

    @cached_property
    def tables(self) -> np.ndarray:
        return np.array(self.places["table"].tolist(), str)

    @cached_property
    def names(self) -> list[str]:
        return list(self.places["name"].fillna(""))

    @cached_property
    def shapes(self) -> np.ndarray:
        return np.asarray(self.places.geometry.array)

    @cached_property
    def outlines(self) -> np.ndarray:
        """The shapes as they are drawn: cut to the land."""
        return self.landscape.on_land(self.shapes)

    @cached_property
    def is_hospital(self) -> np.ndarray:
        """Those locked shut do not count."""
        return np.asarray((self.tables == "hospitals") & (self.states != "excluded"))

    @cached_property
    def crowding(self) -> Crowding:
        is_spare = np.isin(self.states, ["shut", "excluded"]) & ~self.is_hospital
        is_free = self.is_site & ~self.is_required
        kinds = np.where(is_free, np.char.add(self.tables, self.states), "")
        return Crowding(self.world, kinds, is_spare & is_free)

    @cached_property
    def is_site(self) -> np.ndarray:
        return np.asarray(self.tables != "areas")

    @cached_property
    def is_aside(self) -> np.ndarray:
        """Of a kind that the plan has no part for, as depots are in a triage plan."""
        planned = self.results.saved.places["table"].unique() if self.results else self.tables
        return np.asarray(self.is_site & ~np.isin(self.tables, list(planned)))

    @cached_property
    def is_idle(self) -> np.ndarray:
        """Open, though nobody and nothing passes through."""
        idle = set(idle_sites(self.results)) if self.results else set()
        return np.array([key in idle for key in self.keys], bool)

    @cached_property
    def is_outlined(self) -> np.ndarray:
        return np.asarray(shapely.get_dimensions(self.shapes) == 2)

    @cached_property
    def is_required(self) -> np.ndarray:
        return np.asarray(self.places["status"] == "required")

    @cached_property
    def is_short(self) -> np.ndarray:
        """Of goods or staff."""
        rows = self.view.select(self.results.plan.unserved) if self.results else []
        short = {(row.table, row.at) for row in rows if row.kind != "people"}
        return np.array([key in short for key in self.keys], bool)

    @cached_property
    def areas(self) -> Strokes:
        return Strokes(self.outlines[~self.is_site])

    @cached_property
    def areas_left(self) -> Strokes:
        """Those with people unserved."""
        return self.outlines_of(self.unserved)

    def outlines_of(self, keys: Iterable[PlaceKey]) -> Strokes:
        return Strokes(self.outlines[[self.index[key] for key in keys if key in self.index]])

    @cached_property
    def shadings(self) -> _Shadings:
        """What the areas can be shaded by."""
        project, view = self.project, self.view
        if results := self.results:
            return _shadings.get(results.saved, partial(shading.of_plan, results, view), view)
        return _shadings.get(project, partial(shading.of_project, project, view.scenario), view)

    def shaded(self, switch: str) -> list[tuple[Strokes, Points]]:
        """For each class of a shading: the outlines of its areas, and those that are points."""
        if switch not in self._shaded:
            class_of = self.shadings[switch].class_of
            classes = np.array([class_of(id) if t == "areas" else -1 for t, id in self.keys])
            self._shaded[switch] = [
                (
                    Strokes(self.outlines[own & self.is_outlined]),
                    self.world[own & ~self.is_outlined],
                )
                for own in (classes == n for n in range(shading.CLASSES))
            ]
        return self._shaded[switch]

    @cached_property
    def _shaded(self) -> dict[str, list[tuple[Strokes, Points]]]:
        return {}

    @cached_property
    def landscape(self) -> Landscape:
        return _landscapes.get(self.project.features, lambda: Landscape(self.project.features))

    @cached_property
    def closures(self) -> Closures:
        rows, scenario = self.project.table("closures"), self.view.scenario
        return _closures.get(rows, lambda: Closures(rows, scenario), scenario)

    @cached_property
    def earthquake(self) -> Earthquake | None:
        rows, scenario = self.project.table("scenarios"), self.view.scenario
        return _earthquakes.get(rows, lambda: _earthquake(rows, scenario), scenario)

    @cached_property
    def flows(self) -> FlowMap | None:
        if not (results := self.results):
            return None
        return _flow_maps.get(
            results.saved, lambda: FlowMap(results, self.view.select(results.plan.flows)), self.view
        )

    @cached_property
    def driven(self) -> shapely.STRtree:
        """The routes along the roads."""
        results = self.results
        flows = self.view.select(results.plan.flows) if results else []
        routes = results.saved.routes if results else {}
        keys = {RouteKey.of(flow) for flow in flows if flow.by != "air"}
        return shapely.STRtree([routes[key] for key in keys if key in routes])

    def flows_of(self, trace: Trace) -> FlowMap:
        """To the scale of the whole plan, so that the legend still holds."""
        assert self.results and self.flows
        make = partial(FlowMap, self.results, trace.flows, self.flows.most_people, _TRACED_PX)
        return _traced_flows.get(trace, make)

    @cached_property
    def catchments(self) -> Catchments:
        assert self.results
        places = self.results.saved.places
        outlines = self.landscape.on_land(places.geometry.to_numpy())
        shapes = dict(zip(self.results.position, outlines, strict=True))
        return Catchments(catchments(self.results, self.view), shapes)

    @cached_property
    def people_left(self) -> PeopleLeft:
        """A place deleted since the plan was made still counts, where it used to be."""
        index = [self.index.get(key, -1) for key in self.unserved]
        planned = self.results.position if self.results else {}
        spots = [
            self.lonlat[n] if n >= 0 else planned[key]
            for n, key in zip(index, self.unserved, strict=True)
        ]
        people = np.array(list(self.unserved.values()), float)
        return PeopleLeft(people, np.array(index, int), np.reshape(spots, (-1, 2)), to_world(spots))

    @cached_property
    def fullest(self) -> dict[PlaceKey, Use]:
        return self.results.fullest(self.view) if self.results else {}

    @cached_property
    def unserved(self) -> dict[PlaceKey, float]:
        return self.results.people_unserved(self.view) if self.results else {}

    @cached_property
    def states(self) -> np.ndarray:
        """Each place's `SiteState`."""
        judged = self.results.position if self.results else {}
        opened = self.results.opened if self.results else frozenset()

        def state(key: PlaceKey, status: str) -> SiteState:
            if status == "excluded":
                return "excluded"
            if key in opened:
                return "open"
            return "shut" if key in judged else "candidate"

        return np.array(list(map(state, self.keys, self.places["status"].tolist())), str)

    @cached_property
    def open_spacing(self) -> float:
        """In the world, from a typical open site to the nearest other."""
        points = shapely.points(self.world[self.states == "open"])
        _, gaps = shapely.STRtree(points).query_nearest(
            points, exclusive=True, return_distance=True
        )
        return float(np.median(gaps)) if len(gaps) > _FEW_SITES else np.inf

    def focus(self) -> Points:
        """What a first look should take in: the places, or failing those the whole city."""
        extent = self.project.extent()
        if (len(self.places) > 1 and not self.is_site.all()) or extent is None:
            return self.lonlat[~self.is_aside]
        if self.project.boundary is not None:
            extent = self.project.boundary.bounds
        return np.vstack([np.reshape(extent, (2, 2)), self.lonlat])


def _earthquake(scenarios: pd.DataFrame, scenario: str) -> Earthquake | None:
    """That of the scenario shown, or of the project's only one."""
    shown = scenarios if len(scenarios) == 1 else scenarios[scenarios["id"] == scenario]
    hazard = hazard_of(dict(shown.iloc[0])) if len(shown) else None
    return Earthquake(hazard) if hazard else None
