"""A city by name. The only step that uses the network, and only when asked."""

import tempfile
from dataclasses import replace
from pathlib import Path

from desktop_app.project.project import Change, Project
from desktop_app.workflow import city
from geo.osm.download import PlaceMatch, Servers, download_extract
from geo.progress import Progress, silent


class DownloadOptions(Servers, city.CutOptions):
    pass


def describe(match: PlaceMatch) -> str:
    return f"{match.name} ({match.kind}, {match.area_km2:,.0f} km²)"


def download_city(
    project: Project, match: PlaceMatch, options: DownloadOptions, progress: Progress = silent
) -> Change:
    """Roads and amenities within the project's own boundary, if it has one, or else the match's."""
    boundary = match.boundary if project.boundary is None else project.boundary
    project = replace(project, title=match.name.partition(",")[0], boundary=boundary)
    with tempfile.TemporaryDirectory() as folder:
        extract = Path(folder, "download.osm.gz")
        download_extract(
            boundary, extract, margin_km=options.margin_km, servers=options, progress=progress
        )
        roads = city.RoadOptions(margin_km=options.margin_km)
        return city.import_roads(project, extract, roads, progress)
