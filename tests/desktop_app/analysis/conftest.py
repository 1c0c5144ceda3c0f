import geopandas as gpd
import pytest
from shapely import Point

from desktop_app.plugins.kinds import Analysis
from desktop_app.workflow.inputs.cases import read_case
from desktop_app.workflow.plans.planning import ProblemBuilder
from desktop_app.workflow.plans.studies import run_analysis
from desktop_app.workflow.settings import checked
from tests.desktop_app.town import write_town

# The town, with two scenarios, too few beds in one of them, and the tables of every model.
FILES = {
    "areas.csv": (
        "id,name,lat,lon,casualties,population,district\n"
        "A1,Bazaar,35.68,51.40,100,900,South\nA2,Hill,35.72,51.44,60,600,North\n"
    ),
    "hospitals.csv": (
        "id,name,lat,lon,capacity,status\n"
        "H1,General,35.72,51.40,30,required\nH2,Clinic,35.69,51.44,20,candidate\n"
    ),
    "scenarios.csv": "id,name,probability\nmild,Mild,0.75\nsevere,Severe,0.25\n",
    "damage.csv": "site,scenario,capacity_lost\nH1,severe,0.5\n",
    "helicopter_bases.csv": "id,lat,lon\nB1,35.70,51.41\n",
    "depots.csv": (
        "id,name,lat,lon,capacity,opening_cost\nD1,Store,35.70,51.41,90,50\nD2,,35.71,51.43,90,60\n"
    ),
    "depot_sizes.csv": "id,capacity,cost\nsmall,10,5\nlarge,80,20\n",
    "suppliers.csv": "id,lat,lon\nS1,35.68,51.42\n",
    "commodities.csv": "id,name,unit,volume,weight,priority\nkits,Kits,kits,0.1,1,5\n",
    "needs.csv": "item,per,at,amount\nkits,red,hospital,1\nkits,person,area,0.1\n",
    "offers.csv": "supplier,commodity,capacity,price,price_before\nS1,kits,900,9,2\n",
    "vehicles.csv": (
        "id,seats,volume,weight,count,trips_per_day,cost_per_hour,contract_cost\n"
        "ambulance,10,0,0,20,2,8,6\ntruck,0,50,5000,5,10,5,4\n"
    ),
}
# Rows 1 and 2 shut in the Hill, together.
CLOSURES = {
    "Hill west": (51.435, 35.72),
    "Hill south": (51.44, 35.715),
    "Bazaar north": (51.40, 35.685),
    "Back lane": (51.425, 35.70),
    "Main street": (51.40, 35.705),
}


@pytest.fixture(scope="session")
def city(tmp_path_factory):
    folder = write_town(tmp_path_factory.mktemp("advice") / "City")
    for name, text in FILES.items():
        (folder / name).write_text(text, encoding="utf-8")
    points = [Point(at) for at in CLOSURES.values()]
    closures = gpd.GeoDataFrame({"name": list(CLOSURES), "scenario": "severe"}, geometry=points)
    closures.set_crs(4326).to_file(folder / "closures.geojson")
    return read_case(folder).project


@pytest.fixture(scope="session")
def solved(registry):
    """A project with its plan, found without a child process."""

    def solve(project, **overrides):
        posed = ProblemBuilder(project, registry, overrides)
        return project.with_plan(posed.results(posed.case.route()).saved)

    return solve


@pytest.fixture(scope="session")
def planned(city, solved):
    return solved(city)


@pytest.fixture(scope="session")
def analyse(registry):
    def run(project, id, progress=lambda _: None, **values):
        analysis = registry.get(Analysis, id, "analysis")
        return run_analysis(
            analysis, project, checked(analysis.settings, values), registry, progress
        )

    return run
