"""Shares a city's population among its areas: dasymetric mapping, weighted by length of street."""

import numpy as np
import pandas as pd
import shapely
from geopandas import GeoDataFrame

from geo.crs import WGS84
from geo.errors import InputError
from geo.layers import Noted
from geo.naming import StreetNames, repeat_numbers
from geo.plane import LocalPlane
from geo.roads.tags import PATH_CLASSES
from geo.shapes import LINE, segments, simple_parts
from resources.messages import Message, count, msg

_RESIDENTIAL = ("residential", "living_street")
_HOUSELESS = (*PATH_CLASSES, "motorway", "motorway_link", "track")
_STEP_M = 50.0


def whole_shares(total: int, weights: np.ndarray) -> np.ndarray:
    """Whole shares of a total, by weight, by the largest remainder method (Hamilton's)."""
    exact = total * (weights / weights.sum())
    shares = np.floor(exact).astype(np.int64)
    shares[np.argsort(shares - exact, kind="stable")[: total - shares.sum()]] += 1
    return shares


def populate(
    areas: pd.DataFrame, plane: LocalPlane, population: float, links: GeoDataFrame | None
) -> Noted:
    """The inhabited areas, from rows of `id`, `name` and a `shape` in metres.

    An area with no name is called after its longest street.
    """
    if not (population >= 1 and float(population).is_integer()):
        raise InputError("The population must be a whole number above 0, not {n:g}.", population)
    areas = areas.reset_index(drop=True)
    shapes = areas["shape"].to_numpy()
    homes, basis = _homes(shapes, plane, links)
    weight = np.bincount(homes["area"], homes["weight"], len(areas))
    people = whole_shares(int(population), weight)

    streets = homes[homes["name"] != ""].groupby(["area", "name"])["weight"].sum().reset_index()
    longest = streets.sort_values("weight").groupby("area")["name"].last().reindex(areas.index)
    inhabited = people > 0
    after_street = inhabited & ((areas["name"] == "") & longest.notna()).to_numpy()
    names = longest[after_street].tolist()
    parts = repeat_numbers(names, shapes[after_street])
    areas.loc[after_street, "name"] = [
        f"{name} part {n}" if n else name for name, n in zip(names, parts, strict=True)
    ]
    areas = areas.assign(population=people, estimated="population")
    area, weight = homes["area"].to_numpy(), homes["weight"].to_numpy()
    centres = weighted_centres(homes[["x", "y"]].to_numpy(), area, weight, shapes)

    text = msg("{n:,} people were shared out by {basis}. This is an estimate.")
    notices = [text.format(int(population), basis)]
    if empty := (~inhabited).sum():
        notices.append(msg("Left out {areas} where that puts nobody.", count(empty, "area")))
    return Noted(area_layer(areas[inhabited], centres[inhabited], plane, links), tuple(notices))


def weighted_centres(
    points: np.ndarray, area: np.ndarray, weight: np.ndarray, shapes: np.ndarray
) -> np.ndarray:
    """Where each area's people are, on average. Always inside it."""
    total = np.bincount(area, weight, len(shapes))
    sums = np.column_stack([np.bincount(area, weight * axis, len(shapes)) for axis in points.T])
    centres = sums / np.where(total > 0, total, np.nan)[:, None]
    outside = ~shapely.intersects_xy(shapes, *centres.T)
    centres[outside] = shapely.get_coordinates(shapely.point_on_surface(shapes[outside]))
    return centres


def area_layer(
    areas: pd.DataFrame, centres: np.ndarray, plane: LocalPlane, links: GeoDataFrame | None
) -> GeoDataFrame:
    """The areas in WGS84. One with no name is called after the street nearest to its centre."""
    lon, lat = plane.points_to_degrees(centres).T
    table = areas.drop(columns="shape").assign(lon=lon, lat=lat).reset_index(drop=True)
    if (unnamed := (table["name"] == "").to_numpy()).any():
        table.loc[unnamed, "name"] = StreetNames(links, plane).describe(
            ["Area"] * unnamed.sum(), np.asarray(shapely.points(centres[unnamed]))
        )
    outlines = shapely.make_valid(plane.to_degrees(areas["shape"].to_numpy()), method="structure")
    return GeoDataFrame(table, geometry=outlines, crs=WGS84)


def _homes(
    shapes: np.ndarray, plane: LocalPlane, links: GeoDataFrame | None
) -> tuple[pd.DataFrame, Message]:
    """Weighted points that stand for where people live, by the best evidence at hand."""
    if links is not None:
        highway = links["highway"]
        for chosen, basis in (
            (highway.isin(_RESIDENTIAL), msg("the length of residential streets")),
            (~highway.isin(_HOUSELESS), msg("the length of streets, none being residential")),
        ):
            homes = _street_pieces(links[chosen], shapes, plane)
            if len(homes):
                return homes, basis
    x, y = shapely.get_coordinates(shapely.centroid(shapes)).T
    evenly = {"area": np.arange(len(shapes)), "x": x, "y": y, "weight": shapely.area(shapes)}
    return pd.DataFrame(evenly).assign(name=""), msg("land area, with no streets to go by")


def _street_pieces(links: GeoDataFrame, shapes: np.ndarray, plane: LocalPlane) -> pd.DataFrame:
    lines, row = simple_parts(plane.to_metres(links.geometry.to_numpy()), LINE)
    pieces, line = segments(shapely.segmentize(lines, _STEP_M))
    middles = pieces.mean(axis=1)
    area, piece = shapely.STRtree(shapely.points(middles)).query(shapes, "intersects")
    # A piece on the border between two areas counts once.
    piece, first = np.unique(piece, return_index=True)
    (x, y), metres = middles[piece].T, np.hypot(*(pieces[piece, 1] - pieces[piece, 0]).T)
    names = links["name"].fillna("").to_numpy()[row[line[piece]]]
    return pd.DataFrame({"area": area[first], "x": x, "y": y, "weight": metres, "name": names})
