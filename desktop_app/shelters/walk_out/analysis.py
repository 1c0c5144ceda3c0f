"""The analysis: margin = arrival of the water - delay - walk to safe ground."""

from collections.abc import Iterator
from functools import cached_property, partial

import numpy as np
import pandas as pd
import shapely
from pyproj import Proj

from desktop_app.api import (
    Findings,
    InputError,
    Project,
    Settings,
    listed,
    msg,
    place,
    setting,
    warning,
)
from desktop_app.shelters.reading import table
from desktop_app.shelters.walk_out.drawing import arrowheads, stretches
from desktop_app.shelters.walk_out.people import homes, ranked_refuges
from desktop_app.shelters.walk_out.streets import Escape

_BAND_MIN = 5
_NO_WAY = msg("No way out")
_REFUGE = msg("Refuge that would save people")
_MARGINS = (
    msg("{n} min or more to spare", _BAND_MIN),
    msg("Under {n} min to spare", _BAND_MIN),
    msg("Up to {n} min too late", _BAND_MIN),
    msg("Later still, or no way out"),
)
_METHOD = msg(
    "People set out {delay:g} min after the warning, and walk at {speed:g} m/s. Slope and crowding "
    "are left out, so a real walk may take longer."
)
_PEOPLE = msg(
    "Only residents are counted, spread evenly along their area's streets in the zone. The "
    "scenario's other closures apply."
)
_SAFE = msg(
    "Safe ground is whatever lies outside the zone and has {metres:g} m of streets or more. Check "
    "that it is high enough."
)


class WalkOutSettings(Settings):
    scenario: str | None = setting(
        None, "Scenario", "Whose zones to leave. Not set: the last with any.", widget="scenario"
    )
    arrival_min: float | None = setting(
        None,
        "The water arrives after",
        "From the warning, or the earthquake. Empty: the scenario's column arrival_min.",
        unit="min",
        gt=0,
    )
    delay_min: float = setting(10, "Delay", "Before people set out.", unit="min", ge=0)
    speed_m_s: float = setting(
        1.1, "Walking speed", "1.1 is a slow walk, as of the elderly.", unit="m/s", gt=0, le=10
    )
    climb_min: float = setting(
        2, "Climb in a refuge", "From its door to a safe floor.", unit="min", advanced=True, ge=0
    )
    least_safe_m: float = setting(
        200,
        "Least streets on safe ground",
        "Less than this outside the zone, such as a pier or a bridge, is not safe.",
        unit="m",
        advanced=True,
        ge=0,
    )


def walk_out(project: Project, settings: WalkOutSettings) -> Findings:
    found = _WalkOut(project, settings)
    tables = {
        "areas": (msg("People by area"), found.by_area()),
        "refuges": (msg("Refuges"), found.by_refuge()),
        "streets": (msg("Streets"), found.by_street()),
    }
    return Findings(
        list(found.sentences()),
        {key: each for key, each in tables.items() if len(each[1])},
        list(found.notices()),
        found.shapes(),
        (*[_REFUGE] * any(found.saving["added"]), *_MARGINS),
        "margin_min",
    )


def _scenario(
    project: Project, closures: pd.DataFrame, settings: WalkOutSettings
) -> tuple[str, float]:
    """Its id, and when the water arrives."""
    scenarios = project.table("scenarios").set_index("id")
    with_zones = set(closures["scenario"][closures["is_zone"]])
    id = settings.scenario or next((s for s in scenarios.index[::-1] if s in with_zones), "")
    if id and id not in scenarios.index:
        raise InputError("There is no scenario {scenario}.", id)
    if not with_zones & {"", id}:
        raise InputError(
            "There is no hazard zone to walk out of. Choose a scenario with one, import hazard "
            "zones that close or slow the roads, or draw a closed zone."
        )
    stated = scenarios.reindex(index=[id], columns=["arrival_min"]).iloc[0, 0]
    arrival = settings.arrival_min or float(pd.to_numeric(str(stated), errors="coerce"))
    if not 0 < arrival < np.inf:
        raise InputError(
            "Say how many minutes the water takes to arrive, in the setting arrival_min."
        )
    return id, arrival


class _WalkOut:
    def __init__(self, project: Project, settings: WalkOutSettings) -> None:
        self._project, self._settings = project, settings
        closures = project.table("closures")
        closures["is_zone"] = shapely.get_dimensions(closures["geometry"].to_numpy()) == 2
        self._id, self._arrival = _scenario(project, closures, settings)
        closures = closures[closures["scenario"].isin(["", self._id])]
        links = project.streets("walking", closures[~closures["is_zone"]])
        west, south, east, north = shapely.total_bounds(links["geometry"].to_numpy())
        self._plane = Proj(
            proj="tmerc", lon_0=(west + east) / 2, lat_0=(south + north) / 2, ellps="WGS84"
        )
        self._links = links.assign(geometry=self._metres(links))
        zones = shapely.make_valid(self._metres(closures[closures["is_zone"]]), method="structure")
        self._zone = shapely.union_all(zones)
        self._escape = Escape(self._links, self._zone, settings.least_safe_m)
        if not self._escape.wet_m.any():
            raise InputError("No street that can be walked lies in the hazard zone.")
        self._areas, self._pace = project.table("areas"), 60 * settings.speed_m_s
        self._homes = homes(self._escape, self._metres(self._areas), self._residents(), self._zone)
        self._margins = self._margin(self._homes.effort(self._escape.to_safety))

    def _metres(self, rows: pd.DataFrame) -> np.ndarray:
        return shapely.transform(rows["geometry"].to_numpy(), self._plane, interleaved=False)

    def _margin(self, effort_m: np.ndarray) -> np.ndarray:
        return self._arrival - self._settings.delay_min - effort_m / self._pace

    def _residents(self) -> np.ndarray:
        """Of each area, in the zone."""
        land = shapely.make_valid(self._metres(self._areas))
        share, size = shapely.intersects(self._zone, land).astype(float), shapely.area(land)
        cut = (share > 0) & (size > 0) & ~shapely.contains_properly(self._zone, land)
        share[cut] = shapely.area(shapely.intersection(land[cut], self._zone)) / size[cut]
        self._uncounted = self._areas[self._areas["population"].isna() & (share > 0)]
        return self._areas["population"].fillna(0).to_numpy() * share

    @cached_property
    def _streets(self) -> pd.DataFrame:
        """A row for each link in the zone, by its worst step."""
        escape = self._escape
        steps = np.flatnonzero(escape.wet_m > 0)
        ends = escape.ends[steps]
        first = ends[np.arange(len(ends)), escape.to_safety[ends].argmin(axis=1)]
        rows = {
            "link": escape.link[steps],
            "effort": escape.farthest()[steps],
            "exit": escape.exit[first],
        }
        worst = pd.DataFrame(rows).sort_values("effort", ascending=False, kind="stable")
        worst = worst.drop_duplicates("link").set_index("link")
        names = self._links["name"].fillna("").to_numpy(object)
        name_at = np.full(len(escape.points), "", dtype=object)
        name_at[escape.ends[escape.is_at_risk]] = names[escape.link[escape.is_at_risk], None]
        return worst.assign(
            name=names[worst.index],
            margin=self._margin(worst["effort"].to_numpy()),
            leaves_by=np.where(worst["exit"] >= 0, name_at[worst["exit"].clip(0)], ""),
        )

    @cached_property
    def saving(self) -> pd.DataFrame:
        """The candidates in order: the refuges, or without any the shelters in the zone."""
        kind = "refuges" if len(self._project.table("refuges")) else "shelters"
        rows = self._project.table(kind).query("status != 'excluded'")
        flat = pd.DataFrame(rows).assign(
            geometry=self._metres(rows), spot=rows["geometry"].to_numpy()
        )
        if kind == "shelters":
            flat = flat[shapely.intersects(self._zone, flat["geometry"].to_numpy())]
        late = self._homes.some(self._margins < 0)
        minutes = self._arrival - self._settings.delay_min - self._settings.climb_min
        ranked = ranked_refuges(self._escape, late, flat, minutes * self._pace)
        order = (
            pd.DataFrame(list(ranked), columns=["refuge", "alone", "added"]).astype(float).round()
        )
        chosen = flat.iloc[order["refuge"].astype(int)].reset_index(drop=True)
        names = [place(kind, *each) for each in chosen[["id", "name"]].to_numpy()]
        return chosen.assign(
            alone=order["alone"], added=order["added"], label=pd.Series(names, dtype=object)
        )

    def sentences(self) -> Iterator[str]:
        people, margins = self._homes.people, self._margins
        late, trapped = people[margins < 0].sum(), people[np.isinf(margins)].sum()
        if people.sum():
            text = msg(
                "If the water comes after {arrival:g} min, {late:,.0f} of the {all:,.0f} people in "
                "the zone cannot walk out in time."
            )
            yield msg(text, self._arrival, late, people.sum())
        if round(trapped):
            yield warning("Of those, {n:,.0f} have no way out at all.", trapped)
        effort = self._streets["effort"]
        if len(walks := effort[np.isfinite(effort)] / self._pace):
            text = msg(
                "The longest walk out takes {walk:,.0f} min, after a delay of {delay:g} min."
            )
            yield msg(text, walks.max(), self._settings.delay_min)
        if len(useful := self.saving[self.saving["added"] > 0]):
            best = useful.iloc[0]
            yield msg(
                "As a refuge, {name} would save the most: {n:,.0f}.", best["label"], best["added"]
            )
            yield msg("All the refuges together would save {n:,.0f}.", useful["added"].sum())
        elif round(late) and len(self.saving):
            yield msg("None of the candidate refuges can be reached in time by those people.")
        elif round(late):
            yield msg("Place refuges on the map, to learn how many each would save.")
        yield msg(
            "On the map, each street has the margin of its worst spot, and arrows point the way "
            "out."
        )

    def notices(self) -> Iterator[str]:
        given = self._settings
        if len(self._uncounted):
            names = (place("areas", *each) for each in self._uncounted[["id", "name"]].to_numpy())
            yield warning("Not counted, as their population is empty: {areas}.", listed(names))
        if self._areas.empty:
            yield warning("The project has no areas, so no people are counted.")
        yield from (
            msg(_METHOD, given.delay_min, given.speed_m_s),
            _PEOPLE,
            msg(_SAFE, given.least_safe_m),
        )
        if len(self.saving):
            text = msg(
                "A refuge takes {climb:g} min to climb, and holds its capacity if it has one. Only "
                "an engineer can say whether it would stand."
            )
            yield msg(text, given.climb_min)

    def by_area(self) -> pd.DataFrame:
        people, margins = self._homes.people, self._margins
        rows = pd.DataFrame({"people": people, "late": people * (margins < 0), "margin": margins})
        sums = rows.groupby(self._homes.area).agg({"people": "sum", "late": "sum", "margin": "min"})
        sums = sums.sort_values(["late", "margin"], ascending=[False, True])
        counts = sums[["people", "late"]].cumsum().round()  # so that the rows add up to the whole
        inside, late = np.diff(counts, axis=0, prepend=0).astype(int).T.tolist()
        names = (
            place("areas", *each) for each in self._areas[["id", "name"]].to_numpy()[sums.index]
        )
        headings = (
            msg("Area"),
            msg("People"),
            msg("Too late"),
            msg("Least margin (min)"),
        )
        return table(
            headings,
            zip(names, inside, map(min, late, inside), _tenths(sums["margin"]), strict=True),
        )

    def by_refuge(self) -> pd.DataFrame:
        headings = (
            msg("Refuge"),
            msg("Capacity"),
            msg("Saved by it alone"),
            msg("Saved beyond those above"),
        )
        return table(headings, self.saving[["label", "capacity", "alone", "added"]].to_numpy())

    def by_street(self) -> pd.DataFrame:
        rows = self._streets[self._streets["name"] != ""].drop_duplicates("name")
        cells = (
            rows["name"],
            _tenths(rows["margin"]),
            _tenths(rows["effort"] / self._pace),
            rows["leaves_by"],
        )
        headings = msg("Street"), msg("Margin (min)"), msg("Walk (min)"), msg("Leaves the zone by")
        return table(headings, zip(*cells, strict=True))

    def shapes(self) -> pd.DataFrame:
        streets, useful = self._streets.sort_index(), self.saving[self.saving["added"] > 0]
        to_degrees = partial(self._plane, inverse=True)
        arrows, links = arrowheads(self._escape, to_degrees)
        band = np.digitize(streets["margin"], [_BAND_MIN, 0, -_BAND_MIN])
        bands = np.array(_MARGINS, dtype=object)[band]
        names = streets["name"].tolist()
        margins = streets["margin"].round(1).replace(-np.inf, np.nan).to_numpy()
        spots = shapely.point_on_surface(useful["spot"].to_numpy())
        columns = {
            "band": [*bands, *bands[streets.index.searchsorted(links)], *[_REFUGE] * len(useful)],
            "name": [*names, *[msg("Way out")] * len(arrows), *useful["label"]],
            "value": np.r_[margins, np.full(len(arrows) + len(useful), np.nan)],
            "geometry": np.r_[stretches(self._escape, to_degrees), arrows, spots],
        }
        return pd.DataFrame(columns, dtype=object)


def _tenths(minutes: pd.Series) -> list[float | str]:
    return [round(each, 1) if np.isfinite(each) else _NO_WAY for each in minutes.tolist()]
