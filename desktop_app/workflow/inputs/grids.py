"""The people of a city, from a population grid: a raster, or a table of points or cells."""

import math
import re
from dataclasses import replace
from pathlib import Path
from typing import Literal

import numpy as np
import pandas as pd
import shapely

from desktop_app.importing.headers import HeaderMatcher, headers_found
from desktop_app.importing.options import ReadOptions
from desktop_app.importing.rows import body_of
from desktop_app.importing.sheet import SourceSheet
from desktop_app.importing.sources import read_sheet
from desktop_app.importing.tables import import_sheet
from desktop_app.project.project import Change, Project
from desktop_app.workflow.inputs.city import with_omission
from desktop_app.workflow.inputs.proposals import WIDTH, with_areas
from geo.areas.cells import Cells
from geo.areas.grids import grid_hexagons, grid_sums
from geo.errors import InputError
from geo.naming import named_after_towns
from geo.plane import LocalPlane, with_margin
from geo.progress import Progress, silent
from geo.rasters.files import is_raster, open_raster
from geo.rasters.raster import Bounds, misses_city
from geo.shapes import POLYGON, merged_polygons
from geo.text import fold
from resources.messages import PEOPLE, Message, count, joined, listed, msg, place, quantity, warning
from solver.core.settings import setting
from solver.tables.common import AREAS

# A grid's cells need no ids, and a large negative number marks those with no data.
_POPULATION = replace(AREAS.column("population"), minimum=-math.inf)
GRID = replace(AREAS, role="shape", key=(), columns=(_POPULATION, AREAS.column("casualties")))

_ANYWHERE = (-180, -90, 180, 90)  # the cells of a country are not too far from the city
_NO_DATA_BELOW = -98
_MOST_CELLS = 500_000  # finer cells are summed as they are read
_NEAR_KM = 25  # a grid that reaches no further from the city's map is taken as the city's own
_CROWDED_PER_KM2 = 100_000  # over twice the densest city
_NAMES_OF_DENSITIES = {"per_hectare": r"pph|per.?ha", "per_km2": r"pd|\w*dens\w*|per.?km2?"}
_PER_KM2 = {"per_km2": 1, "per_hectare": 100}
_UNITS = {"per_km2": msg("people per km²"), "per_hectare": msg("people per hectare")}
_NOT_COUNTS = re.compile(r"(object|point|cell|grid|f)?id|h3|index|code|name|")


class GridOptions(ReadOptions):
    into: Literal["hexagons", "areas"] = setting(
        "hexagons",
        "Sum into",
        "New hexagons, which replace the project's areas, or the areas that it has.",
    )
    width_km: float = WIDTH
    population: int | None = setting(
        None,
        "Scale to",
        "Such as the latest census. Empty: the grid's own figures.",
        unit="people",
        gt=0,
    )
    cell_values: Literal["people", "per_km2", "per_hectare"] | None = setting(
        None,
        "Each cell gives",
        "Its people, or their density. Empty: people, unless the name says density.",
    )


def import_grid(
    project: Project, path: Path, options: GridOptions, progress: Progress = silent
) -> Change:
    progress(msg("Reading {file}", path.name))
    city, left_out = _city(project, options), ""
    if is_raster(path, options.sheet):
        cells, outline, notices = _raster_cells(project, city, path, options, progress)
    else:
        cells, outline, notices, left_out = _table_cells(project, city, path, options)
    if outline is not None and project.boundary is None and options.into == "hexagons":
        notices.append(warning("The project has no boundary, so the grid was cut around its map."))
    try:
        if options.into == "areas":
            change = _into_areas(project, cells, outline, options, progress)
        else:
            hexagons = grid_hexagons(
                cells,
                outline,
                width_km=options.width_km,
                population=options.population,
                links=project.roads,
                progress=progress,
            )
            named = named_after_towns(hexagons.rows, project.features)
            change = with_areas(project, hexagons._replace(rows=named))
    except InputError as error:
        raise InputError("{file}: {error}", path.name, error) from error
    total = quantity(change.project.table("areas")["population"].sum(), PEOPLE)
    summary = joined(" ", filter(None, [change.summary, msg("The areas now hold {total}.", total)]))
    after = with_omission(change.project, AREAS, left_out, path)
    return Change(after, summary, (*notices, *change.notices))


def _city(project: Project, options: GridOptions) -> shapely.Geometry | None:
    """The land whose people are wanted, as far as the project shows it."""
    areas = project.table("areas").geometry.to_numpy()
    land = [project.boundary]
    if options.into == "areas":
        if not len(areas):
            raise InputError("The project has no areas to sum the grid into. Add them first.")
        land += list(areas)
    are_polygons = len(areas) and (shapely.get_dimensions(areas) == POLYGON).all()
    if project.boundary is not None or (options.into == "areas" and are_polygons):
        return merged_polygons(land)
    if project.roads is None and are_polygons:
        return merged_polygons(areas)
    shapes = project.all_places().geometry if project.roads is None else project.roads.geometry
    if not len(shapes):
        return None
    hull = shapely.convex_hull(shapely.multipoints(shapely.get_coordinates(shapes)))
    return with_margin(hull, 0.5 if project.roads is not None else 2)


def _outline(
    project: Project, city: shapely.Geometry | None, grid: Bounds, options: GridOptions
) -> shapely.Geometry | None:
    """What to cut the grid to. Without a boundary, the city's own grid is kept whole."""
    if city is None or project.boundary is not None or options.into == "areas":
        return city
    is_own = with_margin(city.envelope, _NEAR_KM).envelope.covers(shapely.box(*grid))
    return None if is_own else city


def _raster_cells(
    project: Project,
    city: shapely.Geometry | None,
    path: Path,
    options: GridOptions,
    progress: Progress,
) -> tuple[Cells, shapely.Geometry | None, list[Message]]:
    negatives = 0

    def counted(values: np.ndarray) -> np.ndarray:
        nonlocal negatives
        negatives += int((values < 0).sum())
        return np.where(values < 0, np.nan, values)

    if options.columns:
        raise InputError("{file} is a raster, which has no columns.", path.name)
    with open_raster(path, layer=options.sheet, where=options.where, crs=options.crs) as raster:
        outline = _outline(project, city, raster.place.bounds, options)
        if city is None and math.prod(raster.place.shape) * raster.place.cell_m**2 > 1e11:
            text = msg("{file} covers far more than a city. Import the city's boundary first.")
            raise InputError(text, path.name)
        bounds = None if outline is None else outline.bounds
        window = raster.mapped(counted).read(bounds, _MOST_CELLS, summed=True, progress=progress)
    plane = LocalPlane.around(outline or shapely.box(*raster.place.bounds))
    cells = Cells.of_raster(window, plane)
    notices = [msg("{file} has cells of {metres:rounded} m.", path.name, raster.place.cell_m)]
    if negatives:
        text = warning("{file}: cells with a negative number were taken as having no data.")
        notices.append(text.format(path.name))
    if outline is not None:
        land = merged_polygons([plane.to_metres(outline)])
        if (missed := (land - cells.known).area / land.area) > 0.01:
            text = warning("{file} does not reach {share:.0%} of the city, which gets no people.")
            notices.append(text.format(path.name, missed))
    cells, said = _as_people(cells, f"{path.stem} {raster.source}", path, options, window.step**2)
    return cells, outline, notices + said


def _table_cells(
    project: Project, city: shapely.Geometry | None, path: Path, options: GridOptions
) -> tuple[Cells, shapely.Geometry | None, list[Message], str]:
    sheet = read_sheet(path, GRID, options)
    header, notices = _population_header(sheet, options)
    if notices:
        options = options.model_copy(update={"columns": {**options.columns, "population": header}})
    grid = import_sheet(sheet, GRID, options, _ANYWHERE)
    rows, notices = grid.frame, [*notices, *grid.notices]
    counts = rows[["population", *["casualties"] * bool(rows["casualties"].notna().any())]]
    people = counts["population"]
    if (is_bad := (people < 0) & (people >= _NO_DATA_BELOW)).any():
        text = msg("{file}: a population cannot be negative, as {value:g} is.")
        raise InputError(text, path.name, people[is_bad].iloc[0])
    if unknown := int((~(people >= 0)).sum()):
        text = msg("{file}: no population is given for {cells}.")
        notices.append(text.format(path.name, count(unknown, "grid cell")))
    shapes, counts = rows.geometry.to_numpy(), counts.astype(float).fillna(0).clip(lower=0)
    outline = _outline(project, city, shapely.total_bounds(shapes), options)
    if outline is not None:
        west, south, east, north = shapely.bounds(shapes).T
        low, high = np.reshape(with_margin(outline.envelope, 5).bounds, (2, 2))
        near = (east >= low[0]) & (north >= low[1]) & (west <= high[0]) & (south <= high[1])
        if not near.any():
            raise misses_city(path.name, shapely.total_bounds(shapes), outline.bounds)
        text = msg("{file} was cut to the city. Before that, its figures add up to {n:,.0f}.")
        notices.append(text.format(path.name, counts["population"].sum()))
        shapes, counts = shapes[near], counts[near]
    cells = Cells.of_shapes(shapes, counts, LocalPlane.around(outline or shapes))
    name = path.stem if fold(header) in ("z", "value") else header
    cells, said = _as_people(cells, name, path, options, 1)
    return cells, outline, notices + said, grid.left_out


def _population_header(sheet: SourceSheet, options: GridOptions) -> tuple[str, list[Message]]:
    """Publishers call it anything: `irn_general_2020`, `Z`. A notice says if it was a guess."""
    matcher = HeaderMatcher(GRID, options.columns)
    if not sheet.codes.any():
        return "", []
    headers = body_of(sheet, matcher).headers
    found = matcher.candidates(headers)
    if "population" in found or "population" in options.columns:
        return options.columns.get("population") or "population", []
    taken = {position for positions in found.values() for position in positions}
    free = [
        h for n, h in enumerate(headers) if n not in taken and not _NOT_COUNTS.fullmatch(fold(h))
    ]
    if len(free) > 1:
        free = [header for header in free if re.search("pop|general|^(z|value)$", fold(header))]
    if len(free) != 1:
        text = msg(
            "{source} has no column 'population'. Say which holds the people: "
            "columns.population=NAME. {found}"
        )
        raise InputError(text, sheet.source, headers_found(headers))
    text = warning("{source}: the column '{header}' was taken as the population.")
    return free[0], [text.format(sheet.source, free[0])]


def _as_people(
    cells: Cells, name: str, path: Path, options: GridOptions, summed: int
) -> tuple[Cells, list[Message]]:
    """Densities become counts. Each cell is the sum of `summed` of the file's."""
    words = f" {re.sub(r'[^a-z0-9]+', ' ', name.lower())} "
    named = (unit for unit, word in _NAMES_OF_DENSITIES.items() if re.search(f" ({word}) ", words))
    unit: str = options.cell_values or next(named, "people")
    if not len(cells):
        return cells, []
    if unit == "people":
        cell_km2 = 2 * cells.reach_m**2 / 1e6
        density = cells.counts["population"].mean() / cell_km2 if cell_km2 else 0
        text = warning(
            "{file} gives {density:,.0f} people per km², which no city has. If its cells give "
            "densities, set cell_values to per_km2."
        )
        is_doubtful = density > _CROWDED_PER_KM2 and not options.population
        if is_doubtful:
            return cells, [text.format(path.name, density)]
        text = msg("Each cell's figure was read as its people. For densities, set cell_values.")
        return cells, [text] if cell_km2 and not options.cell_values else []
    if not (km2 := cells.areas_km2()).all():
        raise InputError(
            "{file}: densities need cells with a size, and these are scattered points. If they are "
            "counts, set cell_values to people.",
            path.name,
        )
    people = cells.counts["population"] * km2 * _PER_KM2[unit] / summed
    text = warning(
        "{file}: by its name, its figures were read as {unit}. If they are counts, set cell_values "
        "to people."
    )
    notices = [] if options.cell_values else [text.format(path.name, _UNITS[unit])]
    return replace(cells, counts=cells.counts.assign(population=people)), notices


def _into_areas(
    project: Project,
    cells: Cells,
    outline: shapely.Geometry | None,
    options: GridOptions,
    progress: Progress,
) -> Change:
    areas = project.table("areas").reset_index(drop=True)
    counts, notices = grid_sums(
        cells, areas.geometry.to_numpy(), outline, population=options.population, progress=progress
    )
    if len(empty := areas[counts["population"] == 0]):
        names = listed(place("areas", *row) for row in empty[["id", "name"]].to_numpy())
        notices += (warning("The grid puts nobody in {areas}.", names),)
    before = pd.to_numeric(areas["population"]).sum()
    summary = msg("The grid's figures replace the {n:,.0f} people given before.", before)
    after = project.with_table("areas", areas.assign(**counts.astype(float)))
    return Change(after.without_omissions("population"), summary if before else "", notices)
