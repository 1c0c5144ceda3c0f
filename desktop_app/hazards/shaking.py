"""One earthquake in one city: its intensities, and what they do to people, sites and roads.

This applies the loss models of `geo.hazards.losses` to a project: USGS PAGER's empirical fatality
rates (Jaiswal and Wald, 2010), and EMS-98 damage grades (Lagomarsino and Giovinazzi, 2006).
"""

from collections.abc import Mapping
from functools import cache, cached_property
from typing import Any

import geopandas as gpd
import numpy as np
import pandas as pd
import shapely

from desktop_app.hazards import common
from desktop_app.hazards.settings import Effects
from desktop_app.i18n import made_up
from desktop_app.project.project import Project
from desktop_app.project.tables import CLOSURES, conform, positions, site_tables
from desktop_app.workflow.editing.scenarios import text_of
from geo.hazards import losses
from geo.hazards.intensity import Epicentre, Fault, fault_line
from geo.hazards.links import ExposedLinks
from geo.hazards.shakemap import ShakeGrid
from geo.plane import LocalPlane
from resources.messages import msg
from solver.core.settings import Settings

_CASES = {"low": -1, "central": 0, "high": 1}


class Hazard(Settings):
    """What it takes to shake the city again. Kept as JSON in the scenario's column `hazard`."""

    effects: Effects
    epicentre: tuple[float, float] | None = None  # longitude and latitude
    fault: str | None = None
    grid: ShakeGrid | None = None
    magnitude: float = 0
    depth_km: float = 0
    soil_increment: float = 0

    def source(self) -> Epicentre | Fault | ShakeGrid:
        if self.grid:
            return self.grid
        if self.epicentre:
            return Epicentre(*self.epicentre, self.magnitude, self.depth_km)
        return Fault(fault_line(self.fault or ""), self.magnitude, self.depth_km)

    @property
    def case_shift(self) -> float:
        return _CASES[self.effects.case] * self.effects.intensity_spread

    @property
    def shift(self) -> float:
        """What is added to the source's intensity, where an area states no soil of its own."""
        return self.case_shift + self.soil_increment


def hazard_of(scenario: Mapping[str, Any]) -> Hazard | None:
    """A scenario row's hazard. None if it was made by hand, or cannot be read."""
    try:
        hazard = Hazard.model_validate_json(text_of(scenario, "hazard"))
        hazard.source()
    except ValueError:
        return None
    return hazard


class Shaking:
    """A hazard's effects on one project, each worked out when it is first asked for."""

    def __init__(self, project: Project, hazard: Hazard) -> None:
        self._project, self._effects, self._source = project, hazard.effects, hazard.source()
        self._areas = project.table("areas")
        self._shift = np.full(len(self._areas), hazard.case_shift)
        # A ShakeMap allows for the ground already.
        if not hazard.grid:
            self._shift += self._by_area("soil_increment", hazard.soil_increment, -3, 3)

    @cached_property
    def area_intensity(self) -> np.ndarray:
        return self._intensity(positions(self._areas), np.arange(len(self._areas)))

    def casualties(self) -> pd.DataFrame:
        """Rows for the casualties table: the injured in each area, with low and high cases."""
        effects, people = self._effects, self._areas["population"].to_numpy()
        given = self._by_area("casualty_rate", effects.casualty_rate, 0, 1)
        indoors = effects.day_factor if effects.time == "day" else 1

        def deaths(step: int) -> np.ndarray:
            intensity = self.area_intensity + step * effects.intensity_spread
            rate = losses.death_rate(intensity, *effects.fatality_curve)
            return np.minimum(rate * indoors, 1)

        def injured(step: int) -> np.ndarray:
            stated = given * indoors * effects.rate_spread ** (step + _CASES[effects.case])
            derived = losses.injured_rate(deaths(step), effects.injured_per_death)
            return people * np.where(np.isnan(given), derived, np.minimum(stated, 1))

        # Where most die, stronger shaking leaves fewer to be injured.
        cases = np.array([injured(step) for step in (-1, 0, 1)])
        return pd.DataFrame(
            {
                "area": self._areas["id"].to_numpy(),
                **common.casualty_columns(cases.min(axis=0), cases[1], cases.max(axis=0)),
                "intensity": self.area_intensity.round(2),
                "deaths": np.where(np.isnan(given), common.whole(people * deaths(0)), np.nan),
            }
        )

    @property
    def loss_by_grade(self) -> np.ndarray:
        return np.array([0, *self._effects.loss_by_grade])

    @cached_property
    def sites(self) -> pd.DataFrame:
        """The sites in buildings, with their expected `capacity_lost`."""
        found: list[tuple[str, str, float, float]] = []
        for name in (table.name for table in site_tables()):
            if name in self._project.tables and name not in self._effects.open_ground:
                rows = self._project.tables[name]
                points = positions(rows)
                intensity = self._intensity(points, self._nearest_area(points))
                weakness = common.vulnerabilities(rows, name, self._effects.site_class)
                found += zip(rows["id"], [name] * len(rows), intensity, weakness, strict=True)
        sites = pd.DataFrame(found, columns=["site", "table", "intensity", "vulnerability"])
        return sites.assign(capacity_lost=(self.grade_chances(sites) @ self.loss_by_grade).round(2))

    @staticmethod
    def grade_chances(sites: pd.DataFrame) -> np.ndarray:
        return losses.grade_chances(*sites[["intensity", "vulnerability"]].to_numpy(float).T)

    def damage(self) -> pd.DataFrame:
        """Rows for the damage table."""
        damaged = self.sites[self.sites["capacity_lost"] > 0]
        return damaged.drop(columns="vulnerability").round({"intensity": 2})

    @cached_property
    def streets(self) -> ExposedLinks:
        return ExposedLinks(self._project.roads)

    @cached_property
    def closure_chances(self) -> np.ndarray:
        """The chance that debris or a fallen bridge closes each of `streets`."""
        effects, streets, tags = self._effects, self.streets, self.streets.tags
        area = self._nearest_area(streets.middles)
        intensity = self._intensity(streets.middles, area)
        weakness = common.vulnerabilities(self._areas, "areas", effects.building_class)[area]
        given = self._by_area("destroyed_percent", effects.destroyed_percent, 0, 100)[area]
        destroyed = np.where(np.isnan(given), losses.destroyed_percent(intensity, weakness), given)
        widths = effects.street_widths_m
        by_class = tags["highway"].map(widths)
        by_class = by_class.fillna(tags["highway"].str.removesuffix("_link").map(widths))
        width_m = tags["width"].fillna(by_class).fillna(widths["other"]).to_numpy(float)
        has_debris = (destroyed >= effects.debris_from_percent) & (destroyed > 0)
        has_debris &= ~tags["tunnel"].to_numpy(bool)
        return np.where(
            streets.is_bridge,
            losses.bridge_failure_chance(intensity[streets.leader], effects.bridge_strength_g),
            losses.blockage_chance(destroyed, width_m) * has_debris,
        )

    def failed_links(self) -> np.ndarray:
        """The links that close in the draw of the scenario's own seed."""
        return np.flatnonzero(self.streets.luck(self._effects.seed) < self.closure_chances)

    def _intensity(self, points: np.ndarray, area: np.ndarray) -> np.ndarray:
        return np.clip(self._source.intensity(points) + self._shift[area], 1, 12)

    def _by_area(self, column: str, default: float | None, low: float, high: float) -> np.ndarray:
        return common.numbers(self._areas, "areas", column, default, low, high)

    def _nearest_area(self, points: np.ndarray) -> np.ndarray:
        # Spares a slow search where it could change nothing.
        if not {"soil_increment", "building_class", "destroyed_percent"} & set(self._areas):
            return np.zeros(len(points), dtype=int)
        shapes = self._areas.geometry.to_numpy()
        plane = LocalPlane.around(shapes)
        tree = shapely.STRtree(plane.to_metres(shapes))
        places = shapely.points(plane.points_to_metres(points))
        return tree.query_nearest(places, all_matches=False)[1]


def link_closures(streets: ExposedLinks, links: np.ndarray, scenario: str) -> gpd.GeoDataFrame:
    """Rows for the closures table. Each is a copy of its link, and so closes nothing else."""
    is_bridge = streets.is_bridge[links]
    names = list(map(cache(_closure_name), streets.tags["name"].iloc[links], is_bridge))
    rows = {"name": names, "on_foot": ~is_bridge, "geometry": streets.lines[links]}
    return conform(pd.DataFrame(rows).assign(scenario=scenario), CLOSURES)


def _closure_name(street: str, is_bridge: bool) -> str:
    if street:
        return made_up(
            msg("Damaged bridge on {street}" if is_bridge else "Debris in {street}", street)
        )
    return made_up(msg("Damaged bridge" if is_bridge else "Debris"))
