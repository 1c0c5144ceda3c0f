"""Finds a place by name, and downloads it as an OSM file. Nothing else in geo uses the network."""

import gzip
from collections import defaultdict
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any
from urllib.parse import urlsplit
from xml.etree.ElementTree import Element, SubElement, tostring

import shapely
from pydantic import BaseModel, ConfigDict, Field, field_validator

from geo.errors import InputError
from geo.osm.features import FEATURE_TAGS
from geo.osm.services import (
    QUERY_SECONDS,
    DownloadError,
    ask_nominatim,
    ask_overpass,
    unexpected_answer,
)
from geo.plane import LocalPlane, area_km2, with_margin
from geo.progress import Progress, silent
from geo.shapes import merged_polygons
from geo.wording import some_of

MAX_DOWNLOAD_KM2 = 20_000
_MAX_MATCHES = 10
_MAX_QUERY_POLYGONS = 8
_MALFORMED = (LookupError, TypeError, ValueError, AttributeError, shapely.errors.ShapelyError)


class Servers(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid")

    nominatim_url: str = Field(
        default="https://nominatim.openstreetmap.org",
        title="Nominatim server",
        description="Finds places by name.",
    )
    overpass_url: str = Field(
        default="https://overpass-api.de/api",
        title="Overpass server",
        description="Supplies roads and amenities.",
    )

    @field_validator("nominatim_url", "overpass_url")
    @classmethod
    def _base_address(cls, url: str) -> str:
        url = url.strip().rstrip("/")
        if urlsplit(url).scheme not in ("http", "https") or not urlsplit(url).hostname:
            raise ValueError("give an address that starts with http:// or https://")
        # Lists of servers give the whole endpoint, which osmnx would add again.
        return url.removesuffix("/interpreter").removesuffix("/search")


@dataclass(frozen=True)
class PlaceMatch:
    id: str  # OSM's, after w or r
    name: str  # in full, with its region and country
    kind: str
    boundary: shapely.Geometry
    area_km2: float


# Nominatim's policy asks that a search is not sent twice.
_searches: dict[tuple[str, str], list[PlaceMatch]] = {}


def find_places(
    name: str, *, servers: Servers | None = None, progress: Progress = silent
) -> list[PlaceMatch]:
    """The places of this name that have a boundary, best first. Never empty.

    Call it when the user asks, never as they type: Nominatim's policy forbids that.
    """
    name, url = " ".join(name.split()), (servers or Servers()).nominatim_url
    if not name:
        raise InputError("Give the name of a place.")
    if (url, name) not in _searches:
        results = ask_nominatim(url, name, _MAX_MATCHES, progress)
        if not results:
            raise InputError(
                f"No place is called '{name}'. Check the spelling, or add the country."
            )
        try:
            matches = {match.id: match for result in results if (match := _match(result))}
            names = some_of((result["display_name"] for result in results), 2)
        except _MALFORMED as error:
            raise unexpected_answer(urlsplit(url).hostname) from error
        if not matches:
            raise InputError(
                f"OpenStreetMap has no boundary for '{name}', only a point or line ({names}). "
                "Try its municipality or county, or give a boundary of your own."
            )
        _searches[url, name] = list(matches.values())
    return list(_searches[url, name])


def download_extract(
    boundary: shapely.Geometry,
    path: Path,
    *,
    margin_km: float = 2,
    servers: Servers | None = None,
    progress: Progress = silent,
) -> None:
    """Saves the roads, amenities and water around a boundary as an `.osm.gz` file, in one request.

    Read it with `read_roads` and `read_features`. After a failure `path` is as it was.
    """
    url = (servers or Servers()).overpass_url
    query = _query(with_margin(boundary, margin_km))
    try:
        # Beside the target, so that the move is atomic and a bad folder is found before the wait.
        with TemporaryDirectory(dir=path.parent) as scratch:
            draft = Path(scratch, "extract.osm.gz")
            _write(_elements(url, query, progress), draft, url, progress)
            draft.replace(path)
    except OSError as error:
        raise InputError(f"{path} cannot be written: {error.strerror}.") from error


def _elements(url: str, query: str, progress: Progress) -> list[dict[str, Any]]:
    answer = ask_overpass(url, query, progress)
    # Overpass reports running out of time or memory beside whatever it had found by then.
    if "error" in str(answer.get("remark", "")):
        raise DownloadError(
            f"{urlsplit(url).hostname} could not finish ({answer['remark']}). "
            "Try again later, choose a smaller place, or use an OSM file."
        )
    if not isinstance(answer.get("elements"), list):
        raise unexpected_answer(urlsplit(url).hostname)
    if not answer["elements"]:
        raise InputError("OpenStreetMap has no roads inside this boundary.")
    return answer["elements"]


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


def _query(region: shapely.Geometry) -> str:
    plane = LocalPlane.around(region)
    flat = plane.to_metres(region)
    if flat.area / 1e6 > MAX_DOWNLOAD_KM2:
        raise InputError(
            f"This place covers {flat.area / 1e6:,.0f} km² with its margin, and a download may "
            f"cover {MAX_DOWNLOAD_KM2:,}. Choose a smaller place, or use an OSM file."
        )
    # Few corners keep the query cheap. Growing the shape first keeps the whole region inside.
    slack_m = max(100.0, flat.length / 500)
    rough = flat.buffer(2 * slack_m).simplify(slack_m)
    if shapely.get_num_geometries(rough) > _MAX_QUERY_POLYGONS:
        rough = rough.convex_hull

    values = defaultdict(list)
    for key, value in FEATURE_TAGS:
        values[key].append(value)
    selectors = ['way["highway"]']
    selectors += [f'nwr["{key}"~"^({"|".join(wanted)})$"]' for key, wanted in values.items()]
    clauses = []
    for polygon in shapely.get_parts(plane.to_degrees(rough)):
        corners = " ".join(f"{lat:.5f} {lon:.5f}" for lon, lat in polygon.exterior.coords[:-1])
        clauses += [f'{selector}(poly:"{corners}");' for selector in selectors]
    return f"[out:json][timeout:{QUERY_SECONDS}];({''.join(clauses)});(._;>;);out;"


def _write(elements: list[dict[str, Any]], path: Path, url: str, progress: Progress) -> None:
    with gzip.open(path, "wt", compresslevel=1, encoding="utf-8") as file:
        file.write('<osm version="0.6">\n')
        for count, element in enumerate(elements):
            if count % 5_000 == 0:
                progress(f"Saving the download: {count / len(elements):.0%}")
            try:
                print(tostring(_as_xml(element), encoding="unicode"), file=file)
            except _MALFORMED as error:
                raise unexpected_answer(urlsplit(url).hostname) from error
        file.write("</osm>\n")


def _as_xml(element: dict[str, Any]) -> Element:
    xml = Element(element["type"], id=str(element["id"]))
    if xml.tag == "node":
        xml.attrib |= {axis: f"{element[axis]:.7f}" for axis in ("lat", "lon")}
    for node in element["nodes"] if xml.tag == "way" else ():
        SubElement(xml, "nd", ref=str(node))
    for member in element.get("members", ()):
        SubElement(xml, "member", {name: str(member[name]) for name in ("type", "ref", "role")})
    for key, value in element.get("tags", {}).items():
        SubElement(xml, "tag", k=key, v=value)
    return xml
