"""Depots, suppliers, teams and a helicopter base, proposed from the map for each island."""

import math
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

import geopandas as gpd
import numpy as np
import pandas as pd
import shapely

from desktop_app.project.edits import add_rows
from desktop_app.project.project import Change, Project
from desktop_app.project.tables import positions
from desktop_app.workflow.settings import for_chosen_model, travel_settings
from desktop_app.workflow.travel.routing_cache import cached_network
from geo import logistics
from geo.plane import great_circle_km
from resources.messages import listed, place, warning

_OPENING_COST = 5000
_SPARE_SPACE = 1.5  # times the need, so that the plan has a choice
_VOLUNTEERS_PER_RESIDENT, _VOLUNTEER_COST = 0.002, 30
_DEPOTS = warning(
    "Depots were chosen by their size and place on the map. Check that each can be had, and is "
    "not wanted as a relief center too."
)
_NO_BUILDING = warning(
    "The map shows no building for {depots}, which stand where people live. Move them to real ones."
)
_SUPPLIERS = warning(
    "Goods are assumed to come in, with no limit, at {places}. Replace these with your real "
    "suppliers."
)
_NO_WAY_IN = warning("No road or ferry reaches {areas}, so no supplier is proposed for them.")
_BASE = warning("The map does not say where helicopters wait. They are assumed to be at {place}.")


class Island(NamedTuple):
    """The areas that trucks can drive between."""

    part: int  # as `Network.part_of` numbers them
    rows: np.ndarray  # of the areas table
    points: np.ndarray
    people: np.ndarray

    def km(self, places: gpd.GeoDataFrame) -> np.ndarray:
        return great_circle_km(positions(places), self.points)

    def remoteness(self, places: gpd.GeoDataFrame) -> np.ndarray:
        return self.km(places) @ self.people


class City:
    """A project's residents by island, the most populous first."""

    def __init__(self, project: Project) -> None:
        self._roads, self._features, areas = project.roads, project.features, project.table("areas")
        truck = travel_settings(for_chosen_model(project)).profiles["truck"]
        self._network = None if project.roads is None else cached_network(project, truck)
        people = areas["population"].fillna(0).to_numpy()
        self.residents = people.sum()
        people = people if self.residents else np.ones(len(areas))
        parts, points = self._parts(areas), positions(areas)
        parts = parts if (parts >= 0).any() else np.zeros(len(areas), int)
        found = ((part, np.flatnonzero(parts == part)) for part in np.unique(parts[parts >= 0]))
        islands = (Island(part, rows, points[rows], people[rows]) for part, rows in found)
        self.islands = sorted(
            (each for each in islands if each.people.sum()), key=lambda each: -each.people.sum()
        )

    def on(self, island: Island, places: gpd.GeoDataFrame) -> gpd.GeoDataFrame:
        return places[self._parts(places) == island.part].reset_index(drop=True)

    def share(self, island: Island) -> float:
        return float(island.people.sum() / sum(each.people.sum() for each in self.islands))

    def ways_in(self, island: Island) -> gpd.GeoDataFrame:
        """Its port and airport. Or else the main road into the city, or an island's ferry."""
        main = self.islands[0]
        if len(gateways := self.on(island, logistics.gateways(self._features))):
            return gateways.drop_duplicates("kind")
        if island is not main:
            ferries = self.on(island, logistics.landings(self._features))
            return ferries.iloc[main.remoteness(ferries).argsort()[:1]]
        if len(roads := self.on(island, logistics.main_roads(self._roads))):
            return roads.iloc[[main.remoteness(roads).argmax()]]
        return _among_people(island, "supplier").iloc[[island.people.argmax()]]

    def _parts(self, places: gpd.GeoDataFrame) -> np.ndarray:
        if self._network is None or places.empty:
            return np.zeros(len(places), int)
        return self._network.network.part_of(self._network.snap(places))


def with_suppliers(project: Project, city: City) -> Change:
    found = [city.ways_in(island) for island in city.islands]
    project = _added(project, "suppliers", found)
    notices = [_SUPPLIERS.format(_names(project, "suppliers", slice(None)))]
    cut_off = [each.rows for each, ways in zip(city.islands, found, strict=True) if ways.empty]
    if cut_off:
        notices.append(_NO_WAY_IN.format(_names(project, "areas", np.concatenate(cut_off))))
    return Change(project, "", tuple(notices))


def with_depots(project: Project, city: City, how_many: int, needed_m3: float) -> Change:
    """About that many, and more where their space would not do, wherever there is a supplier."""
    stores, found = logistics.stores(project.features), []
    for island in _supplied(project, city):
        share, own = city.share(island), city.on(island, stores)
        if own.empty:
            own = _among_people(island, "depot").assign(capacity=logistics.USUAL_SPACE_M3)
        handicap = own["kind"].map(logistics.STORES_KM).fillna(0).to_numpy()
        km = island.km(own) + handicap[:, None]
        chosen = logistics.spread(km, island.people, math.ceil(how_many * share))
        for row in np.lexsort((handicap, -own["capacity"])).tolist():
            if (
                row not in chosen
                and own["capacity"][chosen].sum() < _SPARE_SPACE * needed_m3 * share
            ):
                chosen.append(row)
        found.append(own.iloc[chosen])
    figures = {"opening_cost": _OPENING_COST, "estimated": "capacity,opening_cost"}
    project = _added(project, "depots", found, "capacity", **figures)
    is_made_up = (pd.concat(found)["kind"] == "depot").to_numpy()
    notices = [_DEPOTS] * (not is_made_up.all())
    notices += [_NO_BUILDING.format(_names(project, "depots", is_made_up))] * bool(is_made_up.any())
    return Change(project, "", tuple(notices))


def with_teams(project: Project, city: City, skill: str) -> Change:
    """At the fire stations, or else the depots. Each calls on those who live nearest to it."""
    stations, found = logistics.mapped(project.features, ["fire station"]), []
    for island in city.islands:
        own = city.on(island, stations)
        own = own if len(own) else city.on(island, project.table("depots"))
        if len(own):
            nearby = np.bincount(island.km(own).argmin(axis=0), island.people, len(own))
            # Every area needs a whole person, however few are hurt there.
            areas = np.bincount(island.km(own).argmin(axis=0), minlength=len(own))
            own = own.assign(volunteers=np.ceil(nearby * _VOLUNTEERS_PER_RESIDENT) + areas)
            found.append(own[areas > 0])
    figures = {"volunteer_cost": _VOLUNTEER_COST, "estimated": "paid,volunteers,volunteer_cost"}
    project = _added(project, "staff", found, "volunteers", skill=skill, **figures)
    return Change(project, "")


def with_base(project: Project, city: City) -> Change:
    """One only, as each further base would shorten flights that nobody has promised."""
    main, hospitals = city.islands[0], project.table("hospitals")
    pads = logistics.mapped(project.features, ["helipad"])
    options = (
        logistics.mapped(project.features, ["airport"]),
        pads.iloc[main.remoteness(pads).argsort()],
        hospitals[hospitals["status"] != "excluded"].sort_values("capacity", ascending=False),
        _among_people(main, "helicopter base").iloc[[main.people.argmax()]],
    )
    project = _added(project, "helicopter_bases", [next(each for each in options if len(each))[:1]])
    notice = _BASE.format(_names(project, "helicopter_bases", slice(None)))
    return Change(project, "", (notice,))


def _supplied(project: Project, city: City) -> Iterator[Island]:
    suppliers = project.table("suppliers")
    return (i for i in city.islands if i is city.islands[0] or len(city.on(i, suppliers)))


def _among_people(island: Island, kind: str) -> gpd.GeoDataFrame:
    return logistics.spots(list(np.asarray(shapely.points(island.points))), kind)


def _added(
    project: Project, table: str, found: Sequence[gpd.GeoDataFrame], *own: str, **common: Any
) -> Project:
    """`own` are the columns that each place brings, and `common` the cells that all of them get."""
    if not found:
        return project
    places = logistics.named(pd.concat(found, ignore_index=True), project.roads)
    places["geometry"] = shapely.points(positions(places))
    rows = places[["name", "geometry", *own]].to_dict("records")
    return add_rows(project, table, [common | row for row in rows])


def _names(project: Project, table: str, which: Any) -> str:
    rows = project.table(table).iloc[which]
    return listed(place(table, *each) for each in zip(rows["id"], rows["name"], strict=True))
