"""The steps that fill a project from what it already holds."""

from desktop_app.plugins.kinds import Generator
from desktop_app.workflow.inputs import city, proposals

PLUGINS = (
    Generator(
        id="sites",
        label="Propose sites from the map",
        help="Hospitals, open grounds and halls from OpenStreetMap, with estimated capacities.",
        settings=proposals.SiteOptions,
        run=proposals.sites,
    ),
    Generator(
        id="hexagons",
        label="Areas as hexagons",
        help="Covers the city with hexagons, in place of any areas that the project has.",
        settings=proposals.HexagonOptions,
        run=proposals.hexagons,
    ),
    Generator(
        id="neighbourhoods",
        label="Areas from the map's neighbourhoods",
        help="OpenStreetMap's neighbourhoods, in place of any areas that the project has.",
        settings=proposals.NeighbourhoodOptions,
        run=proposals.neighbourhoods,
    ),
    Generator(
        id="cut",
        label="Cut the roads to the boundary",
        help="Drops the roads that lie beyond the boundary and its margin.",
        settings=city.CutOptions,
        run=city.cut_roads,
    ),
)
