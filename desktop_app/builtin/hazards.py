"""The steps that make scenarios from a hazard."""

from desktop_app.hazards import earthquakes, mapping, settings, zones
from desktop_app.plugins.kinds import Analysis, Generator, Importer, Plugin
from desktop_app.workflow.editing import scenarios
from geo.hazards.intensity_files import INTENSITY_SUFFIXES
from geo.layers import LAYER_SUFFIXES
from geo.rasters.files import RASTER_SUFFIXES

PLUGINS: tuple[Plugin, ...] = (
    Generator(
        id="earthquake",
        label="Earthquake scenario",
        help="Rough casualties, site damage and blocked roads, from an epicentre or a fault line.",
        settings=settings.EarthquakeSettings,
        run=earthquakes.earthquake,
    ),
    Generator(
        id="scenario",
        label="Edit scenarios",
        help="Adds, copies, renames, weighs or deletes a scenario, with its rows in every table.",
        settings=scenarios.ScenarioEdit,
        run=scenarios.edit,
    ),
    Importer(
        id="fault",
        label="Scenario from a fault file",
        help="An earthquake along the whole of the lines in a GIS file.",
        settings=settings.FaultFileSettings,
        suffixes=LAYER_SUFFIXES,
        run=earthquakes.import_fault,
    ),
    Importer(
        id="shakemap",
        label="Scenario from a ShakeMap",
        help="An earthquake with the intensities of a ShakeMap: grid.xml, a raster or polygons.",
        settings=settings.ShakeMapSettings,
        suffixes=INTENSITY_SUFFIXES,
        run=earthquakes.import_shakemap,
    ),
    Importer(
        id="hazard-zones",
        label="Scenario from hazard zones",
        help="Polygons or a raster of depths, as of a flood, that hurt people and close roads.",
        settings=settings.ZoneSettings,
        suffixes=(*LAYER_SUFFIXES, *RASTER_SUFFIXES),
        run=zones.import_zones,
    ),
    Analysis(
        id="intensity",
        label="Intensity and casualties by area",
        help="Colours each area by one scenario's shaking or casualties.",
        settings=mapping.IntensitySettings,
        run=mapping.intensity_map,
    ),
)
