"""The steps that fill a project from what it already holds."""

from functools import partial

from desktop_app.builtin.deferred import deferred
from desktop_app.hazards import regeneration
from desktop_app.plugins.kinds import Generator
from desktop_app.workflow.inputs import city, facts, proposals

PLUGINS = (
    Generator(
        id="sites",
        label="Propose sites from the map",
        help="Hospitals, open grounds and halls from OpenStreetMap, with estimated capacities.",
        settings=proposals.SiteOptions,
        run=proposals.sites,
    ),
    Generator(
        id="facts",
        label="Hospitals, fleet and staff",
        help="The few facts that decide a plan, filled in with our guesses.",
        settings=facts.Facts,
        run=partial(facts.settle, deferred("desktop_app.builtin:standard_registry")),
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
        id="regenerate",
        label="Generate the scenarios again",
        help="For today's areas and sites. Each earthquake's casualties, damage and closures are "
        "made afresh, without your own changes to them or any hazard zones.",
        settings=regeneration.NoOptions,
        run=regeneration.regenerate_all,
    ),
    Generator(
        id="cut",
        label="Cut the roads to the boundary",
        help="Drops the roads that lie beyond the boundary and its margin.",
        settings=city.CutOptions,
        run=city.cut_roads,
    ),
)
