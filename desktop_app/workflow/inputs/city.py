"""Bringing a city's files into a project."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

import numpy as np
import pandas as pd

from desktop_app.importing.findings import SheetFindings
from desktop_app.importing.limits import RowLimit
from desktop_app.importing.options import ReadOptions
from desktop_app.importing.placement import check_distance
from desktop_app.importing.population import POPULATION, join_population
from desktop_app.importing.tables import read_table, read_workbook
from desktop_app.project.project import Change, Project
from desktop_app.project.tables import TABLES, conform
from geo import road_files
from geo.errors import InputError
from geo.layers import LAYER_SUFFIXES, read_boundary
from geo.osm.boundaries import choose_boundaries, list_boundaries, with_area
from geo.osm.features import read_features
from geo.osm.stream import OsmFile
from geo.plane import area_km2, with_margin
from geo.progress import Progress, silent
from geo.road_files import is_osm
from geo.roads.noding import DEFAULT_JOIN_M
from resources.messages import PEOPLE, count, joined, listed, msg, quantity, warning
from solver.core.settings import Settings, setting
from solver.tables.schema import Table

BOUNDARY_SUFFIXES = LAYER_SUFFIXES
ROAD_SUFFIXES = (*road_files.ROAD_SUFFIXES, ".osm.pbf", ".osm.gz", ".osm.bz2")


class LayerOptions(Settings):
    sheet: str | None = setting(None, "Layer", "Which to read, if the file has several.")
    where: str | None = setting(
        None, "Filter", "Keeps some rows: FLOODPRONE=YES, fclass=primary,secondary or depth>0.5."
    )
    columns: dict[str, str] = setting(
        {}, "Columns", "For a layer: ours=theirs, as in oneway=DIR or depth=H_MAX.", advanced=True
    )
    crs: str | None = setting(
        None, "Coordinate system", "Such as EPSG:32639, if the file does not say.", advanced=True
    )


class CutOptions(Settings):
    margin_km: float = setting(
        2, "Margin", "Roads this far outside the boundary are kept too.", unit="km", ge=0
    )


class RoadOptions(LayerOptions, CutOptions):
    join_m: float = setting(
        DEFAULT_JOIN_M,
        "Join gaps up to",
        "For a line layer: a road that ends this near another is joined to it.",
        unit="m",
        ge=0,
        le=20,
    )


class TableOptions(ReadOptions):
    append: bool = setting(False, "Add to the table", "Keep the rows that the project has.")


def import_roads(
    project: Project, path: Path, options: RoadOptions | None = None, progress: Progress = silent
) -> Change:
    options = options or RoadOptions()
    osm = OsmFile(path, progress) if is_osm(path) else None
    roads = road_files.read_roads(
        path,
        within=project.boundary,
        margin_km=options.margin_km,
        layer=options.sheet,
        where=options.where,
        columns=options.columns,
        crs=options.crs,
        join_m=options.join_m,
        opened=osm,
        progress=progress,
    )
    read = read_features(osm, within=project.boundary) if osm else ()
    mapped = read if len(read) else project.features
    changed = replace(project, roads=roads.links, features=roads.among(mapped))
    changed = changed.with_credit(roads.credit)
    notices = (*roads.notices, *_misplaced(changed))
    return Change(changed, msg("Read {links}.", count(len(roads.links), "road link")), notices)


def cut_roads(project: Project, options: CutOptions, progress: Progress = silent) -> Change:
    if project.roads is None or project.boundary is None:
        raise InputError("The project needs both roads and a boundary for this.")
    progress(msg("Cutting the roads"))
    near = project.roads.intersects(with_margin(project.boundary, options.margin_km))
    if not near.any():
        raise InputError("No road lies within the boundary and its margin.")
    summary = msg("Kept {n:,} of {links}.", near.sum(), count(len(near), "road link"))
    return Change(replace(project, roads=project.roads[near].reset_index(drop=True)), summary)


def check_columns(options: LayerOptions, ours: Sequence[str] = ()) -> None:
    for name in options.columns.keys() - ours:
        text = msg("'{column}' is not one of our columns: {columns}.")
        raise InputError(text, name, list(ours) or msg("none"))


def take_osm_boundary(
    project: Project, path: Path, wanted: Sequence[str], progress: Progress = silent
) -> Change:
    """Bound the project by one or more of the administrative boundaries in an OSM file."""
    if not is_osm(path):
        raise InputError(
            "{file} is not an OSM file, so it has no boundaries to choose from.", path.name
        )
    listed = list_boundaries(path, wanted=wanted, progress=progress).rows
    boundary = choose_boundaries(listed, wanted)
    names = [dict(zip(listed["id"], listed["name"], strict=True)).get(w, w) for w in wanted]
    bounded = replace(project, boundary=boundary, title=", ".join(names))
    return Change(bounded, msg("Took the boundary from the OSM file."))


def boundary_names(listed: pd.DataFrame) -> list[str]:
    return [with_area(*row) for row in listed[["name", "area_km2"]].to_numpy()]


def import_boundary(
    project: Project, path: Path, options: LayerOptions | None = None, progress: Progress = silent
) -> Change:
    progress(msg("Reading {file}", path.name))
    check_columns(options := options or LayerOptions())
    boundary = read_boundary(path, layer=options.sheet, where=options.where, crs=options.crs)
    changed = replace(project, boundary=boundary)
    summary = msg("Read the boundary. It encloses {km2:number} km².", area_km2(boundary))
    return Change(changed, summary, _misplaced(changed))


def _misplaced(project: Project) -> tuple[str, ...]:
    """Places that were imported before the map could not be checked against it then."""
    notices = []
    for name, places in project.places.items():
        findings = SheetFindings(TABLES[name].label)
        check_distance(places.geometry, np.arange(1, len(places) + 1), project.extent(), findings)
        notices += [warning("{table}: {problem}", findings.source, p) for p in findings.problems]
    return tuple(notices)


def import_table(
    name: str,
    project: Project,
    path: Path,
    options: TableOptions | None = None,
    progress: Progress = silent,
) -> Change:
    options = options or TableOptions()
    progress(msg("Reading {file}", path.name))
    imported = read_table(
        path, TABLES[name], options, extent=project.extent(ignoring=name), places=project.places
    )
    change = put_rows(project, name, imported.frame, append=options.append)
    project = with_omission(change.project, TABLES[name], imported.left_out, path)
    return Change(project, change.summary, imported.notices)


def import_workbook(
    project: Project, path: Path, options: ReadOptions, progress: Progress = silent
) -> Change:
    progress(msg("Reading {file}", path.name))
    summaries: list[str] = []
    notices: list[str] = []
    sheets = read_workbook(path, options, extent=project.extent(), places=project.places)
    for name, imported in sheets.items():
        change = put_rows(project, name, imported.frame, append=False)
        project = with_omission(change.project, TABLES[name], imported.left_out, path)
        summaries.append(change.summary)
        notices += imported.notices
    return Change(project, joined("\n", summaries), tuple(notices))


def import_population(
    project: Project, path: Path, options: ReadOptions, progress: Progress = silent
) -> Change:
    if "areas" not in project.tables:
        raise InputError("The project has no areas to join the population to. Add them first.")
    progress(msg("Reading {file}", path.name))
    areas = join_population(project.tables["areas"], path, options)
    total = quantity(round(areas.frame["population"].sum()), PEOPLE)
    summary = msg("The areas now hold {total}.", total)
    project = project.with_table("areas", areas.frame).without_omissions(POPULATION.name)
    project = with_omission(project, POPULATION, areas.left_out, path)
    return Change(project, summary, areas.notices)


def put_rows(project: Project, name: str, rows: pd.DataFrame, *, append: bool) -> Change:
    table, before = TABLES[name], project.table(name)
    read = table.label, count(len(rows), "row")
    summary = msg("{table}: {rows}.", *read)
    if len(before) and append:
        summary = msg("{table}: {rows}, added to the {n:,} already there.", *read, len(before))
        rows = conform(pd.concat([before, rows]), table)
        RowLimit.of(table).check(table.label, len(rows))
        repeats = rows[rows.duplicated(list(table.key))] if table.key else rows[:0]
        if len(repeats):
            keys = [" ".join(filter(None, row)) for row in repeats[list(table.key)].to_numpy()]
            raise InputError("{table}: the project already has {keys}.", table.label, listed(keys))
    elif len(before):
        summary = msg("{table}: {rows}, in place of the {n:,} there before.", *read, len(before))
        project = project.without_omissions(name)
    return Change(project.with_table(name, rows), summary)


def with_omission(project: Project, table: Table, rows: str, path: Path) -> Project:
    """Rows that an import left out stay named on every result. `rows` is empty if none were."""
    omission = warning(
        "Not imported into {label}: {rows} of '{file}'.",
        table.label,
        rows,
        path.name,
        table=table.name,
    )
    return replace(project, omissions=(*project.omissions, omission)) if rows else project


def contents(project: Project) -> str:
    parts = [] if project.roads is None else [count(len(project.roads), "road link")]
    parts += [msg("a boundary")] * (project.boundary is not None)
    parts += [
        msg("{table:lower} ({n:,})", TABLES[n].label, len(t)) for n, t in project.tables.items()
    ]
    return msg("The project holds {parts}.", parts or msg("nothing yet"))
