"""The files that a project takes in."""

from functools import partial

from desktop_app.importing.options import ReadOptions
from desktop_app.importing.tables import TABLE_SUFFIXES
from desktop_app.plugins.kinds import Importer
from desktop_app.project.tables import TABLES
from desktop_app.workflow.inputs import calibration, city, grids
from geo.rasters.files import RASTER_SUFFIXES
from solver.tables.schema import Table

_TABLE_FILES = tuple(TABLE_SUFFIXES)


def of_table(table: Table) -> Importer:
    run = partial(city.import_table, table.name)
    return Importer(
        id=table.name,
        settings=city.TableOptions,
        suffixes=_TABLE_FILES,
        run=run,
        label=table.label,
        help=table.help,
    )


PLUGINS = (
    Importer(
        id="roads",
        label="Roads",
        help="An OpenStreetMap file or a line layer, cut to the boundary if there is one.",
        settings=city.RoadOptions,
        suffixes=city.ROAD_SUFFIXES,
        run=city.import_roads,
    ),
    Importer(
        id="boundary",
        label="Boundary",
        help="The polygons that outline the city.",
        settings=city.LayerOptions,
        suffixes=city.BOUNDARY_SUFFIXES,
        run=city.import_boundary,
    ),
    Importer(
        id="workbook",
        label="Filled-in Excel template",
        help="Every sheet that has rows replaces the table of its name.",
        settings=ReadOptions,
        suffixes=(".xlsx", ".xlsm", ".xls", ".ods"),
        run=city.import_workbook,
    ),
    Importer(
        id="population",
        label="Population of the areas",
        help="A table joined to the project's areas by code or name.",
        settings=ReadOptions,
        suffixes=_TABLE_FILES,
        run=city.import_population,
    ),
    Importer(
        id="grid",
        label="Areas from a population grid",
        help="A raster, or points or cells with a population: cut to the city, and summed into "
        "hexagons or the project's own areas.",
        settings=grids.GridOptions,
        suffixes=(*_TABLE_FILES, *RASTER_SUFFIXES),
        run=grids.import_grid,
    ),
    Importer(
        id="trips",
        label="Trip log",
        help="Trips with their true times. The delays by day and by night are fitted to them.",
        settings=calibration.TripOptions,
        suffixes=_TABLE_FILES,
        run=calibration.import_trips,
    ),
    *map(of_table, TABLES.values()),
)
