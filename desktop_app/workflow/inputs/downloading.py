"""A city by name. The only step that uses the network, and only when asked."""

import tempfile
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import TypeVar
from urllib.parse import urlsplit

from desktop_app.i18n import language
from desktop_app.project.project import Change, Project
from desktop_app.workflow.inputs import city
from geo.errors import InputError
from geo.osm import download
from geo.osm.download import PlaceMatch, Servers
from geo.osm.services import QUERY_SECONDS, DownloadError, too_slow
from geo.progress import Progress, silent
from resources.messages import msg
from solver.core.deadline import Deadline
from solver.core.settings import setting
from solver.processes.supervision import ChildCrashed, ChildOverdue, run_in_child

T = TypeVar("T")
SEARCH_DEADLINE_SECONDS = 60
DEADLINE_SECONDS_PER_POLYGON = 5 * QUERY_SECONDS
# Nominatim's policy asks that a search is not sent twice.
_searches: dict[tuple[str, str, str], list[PlaceMatch]] = {}


class DownloadOptions(Servers, city.CutOptions):
    language: str | None = setting(
        None,
        "Language of names",
        "A code such as fa or pt. By default, the program's own language.",
        advanced=True,
        pattern=r"^[A-Za-z]{2,3}(-[A-Za-z0-9]+)*$",
    )


def find_places(
    name: str, options: DownloadOptions, progress: Progress = silent
) -> list[PlaceMatch]:
    """The places of this name. Nominatim's policy forbids calling it as the user types."""
    if not (name := " ".join(name.split())):
        raise InputError("Give the name of a place.")
    key = url, _, code = options.nominatim_url, name, options.language or language()
    if key not in _searches:
        search = partial(download.find_places, name, Servers(nominatim_url=url), code)
        _searches[key] = _in_child(search, url, SEARCH_DEADLINE_SECONDS, progress)
    return list(_searches[key])


def describe(match: PlaceMatch) -> str:
    return msg("{name} ({kind}, {area_km2:,.0f} km²)", match.name, match.kind, match.area_km2)


def download_city(
    project: Project, match: PlaceMatch, options: DownloadOptions, progress: Progress = silent
) -> Change:
    """Roads and amenities within the project's own boundary, if it has one, or else the match's."""
    boundary = match.boundary if project.boundary is None else project.boundary
    project = replace(project, title=match.name.partition(",")[0], boundary=boundary)
    polygons, url = download.query_polygons(boundary, options.margin_km), options.overpass_url
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        extract = Path(folder, "download.osm.gz")
        fetch = partial(download.download_extract, polygons, extract, Servers(overpass_url=url))
        _in_child(fetch, url, len(polygons) * DEADLINE_SECONDS_PER_POLYGON, progress)
        roads = city.RoadOptions(margin_km=options.margin_km)
        return city.import_roads(project, extract, roads, progress)


def _in_child(ask: Callable[[Progress], T], url: str, seconds: float, progress: Progress) -> T:
    """Asks a server from a child process, which a cancel or the deadline ends at once."""
    host, deadline = urlsplit(url).hostname, Deadline.after(seconds)
    try:
        return run_in_child(ask, msg("Asking {host}", host), progress, deadline=deadline)
    except ChildCrashed:
        raise DownloadError("The download from {host} broke off. Try again.", host) from None
    except ChildOverdue:
        raise too_slow(host) from None
