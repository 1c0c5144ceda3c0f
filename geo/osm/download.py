"""Finds a place by name, and downloads it as an OSM file. Nothing else in geo uses the network.

Both belong in a child process: see `geo.osm.services`.
"""

import gzip
from collections import defaultdict
from dataclasses import dataclass
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit
from xml.etree.ElementTree import tostring

import numpy as np
import scipy
import shapely
from pydantic import BaseModel, ConfigDict, Field, field_validator

from geo.errors import InputError
from geo.osm.features import FEATURE_TAGS
from geo.osm.revisions import KINDS, as_xml
from geo.osm.services import ROAD_MARGIN_M, Server
from geo.plane import LocalPlane, area_km2, with_margin
from geo.progress import Progress, silent
from geo.roads.tags import FERRY
from geo.shapes import merged_polygons
from resources.messages import msg, some_of

MAX_DOWNLOAD_KM2 = 20_000
_MAX_MATCHES = 10
_MAX_QUERY_POLYGONS = 12
_MALFORMED = (LookupError, TypeError, ValueError, AttributeError, shapely.errors.ShapelyError)


class Servers(BaseModel):
    """The addresses that places are searched at and downloaded from."""

    model_config = ConfigDict(frozen=True, extra="forbid")

    nominatim_url: str = Field(
        default="https://nominatim.openstreetmap.org",
        title=msg("Nominatim server"),
        description=msg("Finds places by name."),
    )
    overpass_url: str = Field(
        default="https://overpass-api.de/api",
        title=msg("Overpass server"),
        description=msg("Supplies roads and amenities."),
    )

    @field_validator("nominatim_url", "overpass_url")
    @classmethod
    def _base_address(cls, url: str) -> str:
        url = url.strip().rstrip("/")
        if urlsplit(url).scheme not in ("http", "https") or not urlsplit(url).hostname:
            raise ValueError(msg("give an address that starts with http:// or https://"))
        # Lists of servers give the whole endpoint, which osmnx would add again.
        return url.removesuffix("/interpreter").removesuffix("/search")


@dataclass(frozen=True)
class PlaceMatch:
    """A place that a search by name has found."""

    id: str  # OSM's, after w or r
    name: str  # in full, with its region and country
    kind: str
    boundary: shapely.Geometry
    area_km2: float


def find_places(
    name: str, servers: Servers, language: str = "en", progress: Progress = silent
) -> list[PlaceMatch]:
    """The places of this name that have a boundary, best first. Never empty."""
    server = Server(servers.nominatim_url, language, progress)
    results = server.places(name, _MAX_MATCHES)
    if results == []:
        raise InputError(
            "No place is called '{name}'. Check the spelling, or add the country.", name
        )
    try:
        matches = {match.id: match for result in results if (match := _match(result))}
        names = some_of((result["display_name"] for result in results), 2)
    except _MALFORMED as error:
        raise server.unexpected_answer() from error
    if not matches:
        raise InputError(
            "OpenStreetMap has no boundary for '{name}', only a point or line ({places}). Try its "
            "municipality or county, or give a boundary of your own.",
            name,
            names,
        )
    return list(matches.values())


def download_extract(
    polygons: list[shapely.Polygon], path: Path, servers: Servers, progress: Progress = silent
) -> None:
    """Saves the roads, ferries, amenities and water in `query_polygons` as an `.osm.gz` file."""
    server, tags = Server(servers.overpass_url, "en", progress), defaultdict(list)
    for key, value in (*FEATURE_TAGS, ("route", FERRY)):
        tags[key].append(value)
    elements = [element for polygon in polygons for element in server.roads(polygon)]
    if not elements:
        raise InputError("OpenStreetMap has no roads inside this boundary.")
    elements += [element for polygon in polygons for element in server.features(polygon, tags)]
    progress(msg("Saving the download"))
    with gzip.open(path, "wb", compresslevel=1) as file:
        file.write(b'<osm version="0.6">\n')
        try:
            once = {(KINDS.index(each["type"]), each["id"]): each for each in elements}
            file.writelines(tostring(as_xml(once[key])) + b"\n" for key in sorted(once))
        except _MALFORMED as error:
            raise server.unexpected_answer() from error
        file.write(b"</osm>\n")


def _match(result: dict[str, Any]) -> PlaceMatch | None:
    if "geojson" not in result:
        return None
    outline = merged_polygons([shapely.geometry.shape(result["geojson"])])
    if outline.is_empty:
        return None
    return PlaceMatch(
        f"{result['osm_type'][0]}{result['osm_id']}",
        result["display_name"],
        result.get("addresstype") or result.get("type", ""),
        outline,
        area_km2(outline),
    )


def query_polygons(boundary: shapely.Geometry, margin_km: float) -> list[shapely.Polygon]:
    """A few simple shapes that cover the boundary and its margin. Far islands are kept apart."""
    region = with_margin(boundary, margin_km)
    plane = LocalPlane.around(region)
    parts = shapely.get_parts(plane.to_metres(region))
    # Few corners keep a query cheap. Growing a shape first keeps the whole of it inside.
    slack_m = np.maximum(100.0, shapely.length(parts) / 500)
    parts = shapely.simplify(shapely.buffer(parts, 2 * slack_m), slack_m)
    parts = shapely.get_parts(shapely.union_all(parts))
    if len(parts) > _MAX_QUERY_POLYGONS:
        middles = shapely.get_coordinates(shapely.centroid(parts))
        tree = scipy.cluster.hierarchy.linkage(middles, "complete")
        group = scipy.cluster.hierarchy.cut_tree(tree, _MAX_QUERY_POLYGONS).ravel()
        parts = [shapely.multipolygons(parts[group == n]).convex_hull for n in np.unique(group)]
    parts = shapely.polygons(shapely.get_exterior_ring(parts))  # Overpass knows no holes
    km2 = shapely.area(shapely.buffer(parts, ROAD_MARGIN_M)).sum() / 1e6
    if km2 > MAX_DOWNLOAD_KM2:
        raise InputError(
            "This place covers {km2:,.0f} km² with its margin, and a download may cover "
            "{limit:,}. Choose a smaller place, or use an OSM file.",
            km2,
            MAX_DOWNLOAD_KM2,
        )
    return list(plane.to_degrees(parts))
