"""A city and everything planned for it."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field, replace
from functools import cache, cached_property
from typing import Any

import geopandas as gpd
import numpy as np
import pandas as pd
from shapely.geometry.base import BaseGeometry

from desktop_app.project.identity_cache import once_per_frame
from desktop_app.project.saved_plan import PLACE_COLUMNS, PLACE_NUMBERS, SavedPlan
from desktop_app.project.study import Study
from desktop_app.project.tables import CLOSURES, TABLES, TRAVEL_TIMES, conform
from resources.messages import Message, joined, msg

Extent = tuple[float, float, float, float]  # west, south, east, north


@dataclass(frozen=True, eq=False)
class Project:
    """Never changed in place, frames included. An edit makes a new project that shares the rest,
    so a running job keeps its own snapshot and undo is a step back to the one before."""

    title: str = "Untitled"
    roads: gpd.GeoDataFrame | None = None
    boundary: BaseGeometry | None = None
    tables: Mapping[str, pd.DataFrame] = field(default_factory=dict)  # only those with rows
    settings: Mapping[str, Any] = field(default_factory=dict)  # as in settings.toml
    plans: tuple[SavedPlan, ...] = ()  # oldest first
    credits: tuple[str, ...] = ()
    caveat: str = ""  # for instance, that the figures are illustrative
    features: gpd.GeoDataFrame | None = None  # OSM's amenities and neighbourhoods
    studies: tuple[Study, ...] = ()
    report: Mapping[str, Any] = field(default_factory=dict)  # the office, paper and language
    omissions: tuple[Message, ...] = ()  # the rows that imports left out; each has a `table`

    @property
    def caveats(self) -> str:
        """What is shown with every result: the planner's own caveat, and the omissions."""
        needs_stop = self.omissions and self.caveat[-1:].isalnum()
        own = msg("{caveat}.", self.caveat) if needs_stop else self.caveat
        return joined(" ", filter(None, [own, *self.omissions]))

    def without_omissions(self, table: str) -> "Project":
        return replace(self, omissions=tuple(m for m in self.omissions if m.args["table"] != table))

    def table(self, name: str) -> pd.DataFrame:
        """The named table, empty if the project has none."""
        return self.tables[name] if name in self.tables else _empty(name)

    def with_table(self, name: str, frame: pd.DataFrame) -> "Project":
        tables = {**self.tables, name: frame}
        return replace(self, tables={key: rows for key, rows in tables.items() if len(rows)})

    def with_plan(self, saved: SavedPlan) -> "Project":
        """Keep a plan as the latest, in place of any earlier one of that name."""
        return replace(self, plans=(*(p for p in self.plans if p.name != saved.name), saved))

    def with_study(self, study: Study) -> "Project":
        others = (each for each in self.studies if each.analysis != study.analysis)
        return replace(self, studies=(*others, study))

    def with_credit(self, credit: str) -> "Project":
        return replace(self, credits=tuple(dict.fromkeys(filter(None, (*self.credits, credit)))))

    @property
    def latest_plan(self) -> SavedPlan | None:
        return self.plans[-1] if self.plans else None

    @property
    def places(self) -> dict[str, gpd.GeoDataFrame]:
        return {n: self.tables[n] for n, t in TABLES.items() if t.is_place and n in self.tables}

    @property
    def model_tables(self) -> dict[str, pd.DataFrame]:
        """The tables as a model takes them: without shapes, or what only times the travel."""
        return {
            name: _without_shapes(rows).copy(deep=False)
            for name, rows in self.tables.items()
            if name not in (TRAVEL_TIMES.name, CLOSURES.name)
        }

    def all_places(self, tables: Collection[str] = TABLES) -> gpd.GeoDataFrame:
        """The places of several tables in one frame, with PLACE_COLUMNS."""
        chosen = {name: rows for name, rows in self.places.items() if name in tables}
        return _joined(tuple(chosen), *chosen.values())

    @cached_property
    def _road_bounds(self) -> Any:
        return None if self.roads is None else self.roads.total_bounds

    def extent(self, *, ignoring: str = "") -> Extent | None:
        """Where the city is: its roads and boundary or, without either, its places."""
        boxes = [] if self.roads is None else [self._road_bounds]
        if self.boundary is not None:
            boxes.append(self.boundary.bounds)
        if not boxes:
            boxes = [rows.total_bounds for name, rows in self.places.items() if name != ignoring]
        if not boxes:
            return None
        (west, south, _, _), (_, _, east, north) = np.nanmin(boxes, 0), np.nanmax(boxes, 0)
        return float(west), float(south), float(east), float(north)


@once_per_frame
def _without_shapes(rows: pd.DataFrame) -> pd.DataFrame:
    return pd.DataFrame(rows.drop(columns="geometry", errors="ignore"))


@once_per_frame
def _joined(names: tuple[str, ...], *frames: gpd.GeoDataFrame) -> gpd.GeoDataFrame:
    parts = list(map(_as_places, names, frames))
    places = pd.concat(parts or [_empty("areas")], ignore_index=True)
    places = places.reindex(columns=PLACE_COLUMNS)
    for column in ("table", "status", "estimated"):
        places[column] = places[column].astype("str").fillna("")
    for column in PLACE_NUMBERS:
        places[column] = pd.to_numeric(places[column], errors="coerce")
    return places


@once_per_frame
def _as_places(name: str, rows: gpd.GeoDataFrame) -> gpd.GeoDataFrame:
    return rows.filter(PLACE_COLUMNS).assign(table=name)


@cache
def _empty(name: str) -> pd.DataFrame:
    return conform(pd.DataFrame(), TABLES[name])


@dataclass(frozen=True)
class Change:
    """The result of a step that edits a project."""

    project: Project
    summary: str
    notices: tuple[str, ...] = ()
