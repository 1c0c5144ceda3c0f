"""Proposes hospitals, transfer points and relief centers from OSM features.

The capacities are rules of thumb that give a first plan. Each is marked as an estimate.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from math import ceil
from typing import Any

import numpy as np
import pandas as pd
import shapely
from geopandas import GeoDataFrame

from geo import suitability
from geo.crs import WGS84
from geo.naming import StreetNames
from geo.osm.water import WATER_KINDS
from geo.plane import LocalPlane
from geo.shapes import components
from resources.messages import Message, count, keyword, listed, msg, plural, some_of, warning

LANDING_CIRCLE_M = 35.0
FLOOR_M2_A_PLACE = 5
_SAME_NAME_M = 300.0
_UNNAMED_ANNEX_M = 100.0
_OWN_HELIPAD_M = 100.0
_NEARBY_GROUND_M = 300.0
# In order of how surely the ground is clear.
_OPEN_GROUND = ("helipad", "pitch", "stadium", "park")
# Places where the map gives no outline to measure.
_USUAL_PLACES = {
    "school": 150,
    "sports hall": 200,
    "sports center": 200,
    "community center": 80,
    "place of worship": 80,
}
_TRIAGE_CAPACITIES = ["ambulance_capacity", "helicopter_capacity", "outpatient_capacity"]
_CAPACITIES = {
    "hospitals": ["capacity", "helipad"],
    "transfer_points": [*_TRIAGE_CAPACITIES, "capacity"],
    "relief_centers": ["capacity", "ambulance_capacity"],
}
_NOUNS = {
    "hospitals": plural("hospital", "hospitals", 2),
    "transfer_points": plural("transfer point", "transfer points", 2),
    "relief_centers": plural("relief center", "relief centers", 2),
}

Site = dict[str, Any]


@dataclass(frozen=True)
class ProposedSites:
    """`tables` holds point layers named `hospitals`, `transfer_points` and `relief_centers`."""

    tables: dict[str, GeoDataFrame]
    notices: tuple[Message, ...]


def propose_sites(features: GeoDataFrame, links: GeoDataFrame | None = None) -> ProposedSites:
    """Sites from `geo.osm.features.read_features`. Ids come from OSM's, so they are stable.

    A site with no name is called after the nearest named street among the `links`.
    """
    features = features[~features["kind"].isin(WATER_KINDS)]
    plane = LocalPlane(0, 0) if features.empty else LocalPlane.around(features.geometry)
    flat = pd.DataFrame(features.drop(columns="geometry"))
    flat["shape"] = plane.to_metres(features.geometry.to_numpy())
    flat["use"] = flat["use"].fillna("") if "use" in flat else ""  # older projects lack it
    flat["area"] = shapely.area(flat["shape"].to_numpy())
    # The largest feature of a group gives the site its id.
    flat = flat.sort_values(["area", "id"], ascending=[False, True])

    hospitals = flat[flat["kind"] == "hospital"]
    grounds = flat[flat["kind"].isin(_OPEN_GROUND)]
    helipads = grounds[grounds["kind"] == "helipad"]
    fit = grounds[_can_land(grounds)]
    at_hospital = (fit["kind"] == "helipad") & _near(fit, hospitals, _OWN_HELIPAD_M)
    halls = flat[flat["kind"].isin(list(_USUAL_PLACES))]
    campuses = list(_groups(hospitals, join_annexes=True))
    sites = {
        "hospitals": [
            _hospital(campus, helipads, fit) | {"unsuitable": reason}
            for campus, reason in zip(campuses, suitability.of_hospitals(campuses), strict=True)
        ],
        "transfer_points": [_transfer_point(group) for group in _groups(fit[~at_hospital])],
        "relief_centers": [_relief_center(group) for group in _groups(halls)],
    }

    streets = StreetNames(links, plane)
    _name_the_unnamed([site for rows in sites.values() for site in rows], streets)

    notices = []
    for name, mapped in zip(sites, (hospitals, fit[~at_hospital], halls), strict=True):
        if not sites[name]:
            text = warning("OpenStreetMap has nothing here to propose as {sites}.")
            notices.append(text.format(_NOUNS[name]))
        elif len(mapped) > len(sites[name]):
            text = msg(
                "{n:,} map features became {sites}, because those on the same grounds count once."
            )
            notices.append(text.format(len(mapped), count(len(sites[name]), _NOUNS[name])))
    if unfit := len(grounds) - len(fit):
        text = msg(
            "Left out {grounds}: roofed, mapped with no outline, or with no room for a landing "
            "circle of {metres:g} m."
        )
        notices.append(text.format(count(unfit, "open ground"), LANDING_CIRCLE_M))
    clipped = flat[flat["clipped"] & (flat["kind"] != "neighbourhood")]
    if len(clipped):
        kinds = clipped["kind"].str.capitalize().tolist()
        described = streets.describe(kinds, clipped["shape"].to_numpy())
        names = some_of(clipped["name"].where(clipped["name"] != "", described))
        text = msg("The outline of {features} is incomplete and could not be measured ({names}).")
        notices.append(text.format(count(len(clipped), "map feature"), names))
    if any(sites.values()):
        text = warning("Capacities marked as estimated are rules of thumb. Check them before use.")
        notices.append(text)
    tables = {name: _table(name, rows, plane) for name, rows in sites.items()}
    return ProposedSites(tables, tuple(notices))


def shut_notices(name: str, sites: pd.DataFrame) -> Iterator[Message]:
    """For each reason, the proposed sites of one table that are locked shut for it."""
    text = warning("Locked shut among the {sites} ({reason}): {names}.")
    for reason, rows in sites[sites["unsuitable"] != ""].groupby("unsuitable"):
        yield text.format(_NOUNS[name], keyword(str(reason)), listed(rows["name"]))


def _hospital(campus: pd.DataFrame, helipads: pd.DataFrame, grounds: pd.DataFrame) -> Site:
    main = campus.iloc[0]
    # A hospital mapped twice, as a point and a building, has its beds once.
    beds = main["beds"] if main["beds"] > 0 else campus.groupby("name")["beds"].max().sum()
    has_helipad = _near(campus, helipads, _OWN_HELIPAD_M).any()
    guess = _clamp(main["area"] / (25 if main["roofed"] else 100), 20, 500) if main["area"] else 50
    estimated = {"capacity": not beds, "helipad": not has_helipad}
    return _site(campus) | {
        "capacity": beds or guess,
        "helipad": bool(has_helipad or _near(campus, grounds, _NEARBY_GROUND_M).any()),
        "estimated": ",".join(column for column, is_guess in estimated.items() if is_guess),
    }


def _transfer_point(group: pd.DataFrame) -> Site:
    area = group["area"].iloc[0]
    arrivals = _clamp(area / 20, 50, 2000)
    clearest = group["shape"].iloc[group["kind"].map(_OPEN_GROUND.index).argmin()]
    return _site(group) | {
        "capacity": arrivals,
        "outpatient_capacity": ceil(arrivals / 2),
        "ambulance_capacity": ceil(arrivals / 2),
        "helicopter_capacity": 0,  # until there is a helicopter
        "unsuitable": suitability.of_ground(group),
        "geometry": _middle(clearest),
    }


def _relief_center(group: pd.DataFrame) -> Site:
    main = group.iloc[0]
    floor_m2 = main["area"] * (0.6 if main["roofed"] else 0.15)
    places = (
        _clamp(floor_m2 / FLOOR_M2_A_PLACE, 10, 1000) if floor_m2 else _USUAL_PLACES[main["kind"]]
    )
    return _site(group) | {
        "capacity": places,
        "ambulance_capacity": ceil(places / 5),
        "unsuitable": suitability.of_hall(group),
    }


def _site(group: pd.DataFrame) -> Site:
    main = group.iloc[0]
    return {
        "id": main["id"],
        "name": next(filter(None, group["name"]), ""),
        "kind": main["kind"],
        "geometry": _middle(main["shape"]),
    }


def _name_the_unnamed(sites: list[Site], streets: StreetNames) -> None:
    unnamed = [site for site in sites if not site["name"]]
    kinds = [site["kind"].capitalize() for site in unnamed]
    spots = np.array([site["geometry"] for site in unnamed], dtype=object)
    for site, name in zip(unnamed, streets.describe(kinds, spots), strict=True):
        site["name"] = name


def _table(name: str, sites: list[Site], plane: LocalPlane) -> GeoDataFrame:
    measures = _CAPACITIES[name]
    terms = {"status": "candidate", "opening_cost": 0.0, "estimated": ",".join(measures)}
    table = pd.DataFrame(
        [terms | site | {"id": f"{name[0].upper()}-{site['id']}"} for site in sites],
        columns=["id", "name", "kind", *measures, *terms, "unsuitable", "geometry"],
    ).astype({column: bool if column == "helipad" else float for column in measures})
    table["status"] = table["status"].mask(table["unsuitable"] != "", "excluded")
    table["geometry"] = plane.to_degrees(table["geometry"].to_numpy())
    return GeoDataFrame(table.sort_values("id", ignore_index=True), crs=WGS84)


def _groups(features: pd.DataFrame, *, join_annexes: bool = False) -> Iterator[pd.DataFrame]:
    """Features that lie inside one another, or close by under one name."""
    if features.empty:
        return
    shapes, names = features["shape"].to_numpy(), features["name"].str.casefold().to_numpy()
    one, other = shapely.STRtree(shapes).query(shapes, "dwithin", _SAME_NAME_M)
    together = shapely.intersects(shapes[one], shapely.point_on_surface(shapes)[other])
    together |= (names[one] == names[other]) & (names[one] != "")
    if join_annexes:
        # Only to the nearest, so that an annex between two hospitals does not merge them.
        gap_m = shapely.distance(shapes[one], shapes[other])
        annex = (names[one] == "") & (one != other) & (gap_m <= _UNNAMED_ANNEX_M)
        together[pd.Series(gap_m)[annex].groupby(one[annex]).idxmin().to_numpy(int)] = True
    pairs = np.column_stack([one, other])[together]
    for _, group in features.groupby(components(pairs, len(shapes))):
        yield group


def _can_land(grounds: pd.DataFrame) -> pd.Series:
    wide_enough = [
        shape.area > 0 and 2 * _widest_circle(shape).length >= LANDING_CIRCLE_M
        for shape in grounds["shape"]
    ]
    return ~grounds["roofed"] & ((grounds["kind"] == "helipad") | np.array(wide_enough, bool))


def _near(features: pd.DataFrame, others: pd.DataFrame, distance_m: float) -> np.ndarray:
    shapes = features["shape"].to_numpy()[:, None]
    return shapely.dwithin(shapes, others["shape"].to_numpy(), distance_m).any(axis=1)


def _middle(shape: shapely.Geometry) -> shapely.Point:
    return shapely.get_point(_widest_circle(shape), 0) if shape.area else shape


def _widest_circle(shape: shapely.Geometry) -> shapely.LineString:
    """Its radius, drawn from the centre."""
    return shapely.maximum_inscribed_circle(shape, tolerance=0.5)


def _clamp(value: float, low: int, high: int) -> int:
    return min(max(round(value), low), high)
