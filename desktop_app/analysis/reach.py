"""Accessibility by road, with no solve: isochrones, times by street, and tables of times."""

from typing import Annotated, Literal

import geopandas as gpd
import numpy as np
import pandas as pd
from pydantic import AfterValidator

from desktop_app.i18n import made_up
from desktop_app.plugins.kinds import Context, Outcome
from desktop_app.project.project import Project
from desktop_app.project.study import SHAPE_COLUMNS, Findings
from desktop_app.project.tables import TABLES, positions
from desktop_app.results import sentences
from desktop_app.workflow.settings import travel_settings
from desktop_app.workflow.travel.matrices import TimeMatrix
from desktop_app.workflow.travel.road_times import RoadTimes
from geo.crs import WGS84
from geo.errors import InputError
from geo.routing import reach
from geo.routing.network import Router, Snapped
from resources.messages import listed, msg, place
from solver.core.plan import Sheet
from solver.core.settings import Settings, setting


class _OfRoles:
    """Makes a text the choice of a table. Plugins add tables after this module is imported."""

    def __init__(self, *roles: str) -> None:
        self._names = lambda: [name for name, table in TABLES.items() if table.role in roles]

    def __get_pydantic_json_schema__(self, *_: object) -> dict[str, object]:
        return {"type": "string", "enum": self._names()}

    def checked(self, name: str) -> str:
        if name not in self._names():
            raise ValueError(msg("it must be {expected}", self._names()))
        return name


_SITES, _PLACES = _OfRoles("site"), _OfRoles("area", "site")
SiteTable = Annotated[str, AfterValidator(_SITES.checked), _SITES]
PlaceTable = Annotated[str, AfterValidator(_PLACES.checked), _PLACES]
_LAND = {"to": msg("Land by time to {sites}"), "from": msg("Land by time from {sites}")}
_STREETS = {"to": msg("Streets by time to {sites}"), "from": msg("Streets by time from {sites}")}
_COVERED = msg("Within {limit:g} min: {near:,.0f} of {total:,.0f} residents ({share:percent}).")


class _Travelling(Settings):
    profile: Literal["ambulance", "truck", "walking"] = setting(
        "ambulance", "Travelling by", "Whose speeds and rules of the road apply."
    )
    scenario: str | None = setting(
        None, "Scenario", "Whose closures apply, beside those of every scenario.", widget="scenario"
    )


class ReachSettings(_Travelling):
    sites: SiteTable = setting("hospitals", "Kind of site", "The sites to measure to.")
    ids: tuple[str, ...] = setting(
        (), "Which sites", "Empty: those open in the plan, or else all.", widget="sites"
    )
    minutes: tuple[float, ...] = setting(
        (5, 10, 15), "Time bands", "The limits to draw, with commas.", unit="min", min_length=1
    )
    direction: Literal["to", "from"] = setting(
        "to", "Direction", "Travel to the sites, or from them. One-way streets make them differ."
    )


class TimeTableSettings(_Travelling):
    origins: PlaceTable = setting("areas", "From", "The places where trips start.")
    destinations: PlaceTable = setting("hospitals", "To", "The places where trips end.")
    layout: Literal["long", "wide"] = setting(
        "wide", "Layout", "Long has a row for each pair; wide a row for each origin."
    )


def isochrones(context: Context, settings: ReachSettings) -> Outcome:
    """Maps the service area of the sites, for each time band."""
    trip = _Reach(context, settings)
    zones = reach.isochrones(
        trip.router, trip.sites, trip.limits, inbound=trip.inbound, progress=context.progress
    )
    bands = tuple(msg("Within {limit:g} min", limit) for limit in trip.limits)
    shapes = zones.assign(
        band=range(len(zones)), name=[*map(made_up, bands)], value=zones["minutes"]
    )
    drawn = shapes.loc[~shapes.is_empty, list(SHAPE_COLUMNS)].reset_index(drop=True)
    title = _LAND[settings.direction].format(trip.label)
    return Outcome(Findings(title, trip.coverage(), (), trip.notices, bands, "minutes"), drawn)


def street_times(context: Context, settings: ReachSettings) -> Outcome:
    """Maps each street by its time to, or from, the nearest of the sites."""
    trip = _Reach(context, settings)
    streets = reach.street_times(
        trip.router, trip.sites, inbound=trip.inbound, progress=context.progress
    )
    minutes = streets["minutes"].to_numpy()
    beyond = msg("Over {limit:g} min", trip.limits[-1]), msg("No way")
    bands = (*(msg("Up to {limit:g} min", limit) for limit in trip.limits), *beyond)
    columns = {
        "band": np.searchsorted(trip.limits, minutes) + np.isinf(minutes),
        "name": streets["name"].to_numpy(),
        "value": np.where(np.isinf(minutes), np.nan, minutes.round(2)),
    }
    shapes = gpd.GeoDataFrame(columns, geometry=streets.geometry.to_numpy(), crs=WGS84)
    title = _STREETS[settings.direction].format(trip.label)
    return Outcome(Findings(title, trip.coverage(), (), trip.notices, bands, "minutes"), shapes)


def time_table(context: Context, settings: TimeTableSettings) -> Outcome:
    """The origin-destination matrix of minutes between two tables of places."""
    roads, profile, scenario = _roads(context, settings), settings.profile, settings.scenario or ""
    names = settings.origins, settings.destinations
    ids = [_rows(context.project, name)["id"] for name in names]
    starts, ends = (roads.snap(profile, name) for name in names)
    minutes = roads.router(profile, scenario).minutes(starts, ends, context.progress)
    for name in names:
        roads.report_cut_off(profile, name, scenario)
    matrix = TimeMatrix.of(minutes, ids[0], ids[1], roads.notices)
    is_wide = settings.layout == "wide"
    frame = matrix.wide() if is_wide else matrix.long()
    columns = (msg("from"), *(ids[1] if is_wide else (msg("to"), msg("minutes"))))
    rows = frame.astype(object).where(frame.notna(), None).itertuples(index=False, name=None)
    labels = (TABLES[name].label.lower() for name in names)
    title = msg("Minutes from {origins} to {destinations}", *labels)
    sheet = Sheet("travel_times", title, columns, tuple(rows))
    return Outcome(Findings(title, sheets=(sheet,), notices=matrix.notices))


class _Reach:
    """The sites to measure to, on the network of the chosen profile and scenario."""

    def __init__(self, context: Context, settings: ReachSettings) -> None:
        self._project, self._settings = context.project, settings
        self._roads = _roads(context, settings)
        self.limits = sorted(set(settings.minutes))
        if self.limits[0] <= 0:
            raise InputError("Each time band must be above 0 minutes.")
        self.inbound = settings.direction == "to"
        chosen, self.label = self._choose(context)
        self.router: Router = self._roads.router(settings.profile, settings.scenario or "")
        self.sites: Snapped = self._roads.snap(settings.profile, settings.sites)[chosen]
        self.notices = tuple(dict.fromkeys(self._roads.notices))

    def coverage(self) -> tuple[str, ...]:
        """How many residents live within each limit, counting each area at its starting point."""
        areas = self._project.table("areas")
        people = areas["population"].fillna(0).to_numpy()
        if not people.sum():
            return ()
        homes = self._roads.network(self._settings.profile).snap(positions(areas))
        timed = self.router.minutes
        minutes = (timed(homes, self.sites) if self.inbound else timed(self.sites, homes).T).min(1)
        total = people.sum()
        near = {limit: people[minutes <= limit].sum() for limit in self.limits}
        return tuple(_COVERED.format(limit, n, total, n / total) for limit, n in near.items())

    def _choose(self, context: Context) -> tuple[np.ndarray, str]:
        table, wanted = TABLES[self._settings.sites], self._settings.ids
        rows, results = _rows(context.project, table.name), context.results
        if unknown := sorted(set(wanted) - set(rows["id"])):
            raise InputError("There is no {site} {ids}.", table.singular, listed(unknown))
        if wanted:
            *others, last = (place(table.name, id) for id in wanted)
            chosen = rows["id"].isin(wanted)
            which = msg("{items} or {last}", others, last) if others else last
        elif results and results.plan.open.get(table.name):
            chosen = rows["id"].isin(results.plan.open[table.name])
            which = msg("the nearest open {site}", table.singular)
            self._roads.notices += [sentences.OUT_OF_DATE] * results.is_out_of_date
        else:
            chosen, which = rows["status"] != "excluded", msg("the nearest {site}", table.singular)
        if not chosen.any():
            raise InputError("No {site} is open or could be.", table.singular)
        return np.flatnonzero(chosen), which


def _roads(context: Context, settings: _Travelling) -> RoadTimes:
    project = context.project
    if project.roads is None:
        raise InputError("This needs roads, and the project has none. Import them first.")
    if settings.scenario and settings.scenario not in set(project.table("scenarios")["id"]):
        raise InputError("There is no scenario {scenario}.", settings.scenario)
    return RoadTimes(project, travel_settings(project.settings).profiles, context.progress)


def _rows(project: Project, table: str) -> pd.DataFrame:
    if table not in project.tables:
        raise InputError("The project has no {places}.", TABLES[table].label.lower())
    return project.tables[table]
