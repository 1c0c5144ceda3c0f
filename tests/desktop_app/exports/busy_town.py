"""The test town with every table that a built-in model needs, scenarios, and named streets."""

from dataclasses import replace

from desktop_app.workflow.inputs.cases import read_case
from desktop_app.workflow.plans.planning import ProblemBuilder
from tests.desktop_app.town import SOUTH, STEP, WEST, streets, write_town

PERSIAN = "بیمارستان امام\u200cخمینی"
AWKWARD = {
    ("areas", "A1"): "=1+1",
    ("areas", "A2"): "{{7*7}} {% raw %} ${x} \\n",
    ("transfer_points", "T1"): "<b>x</b> & </script><!--",
    ("transfer_points", "T2"): "`tick` \"double\" 'single'",
    ("relief_centers", "R1"): "<img src=x onerror=alert(1)>",
    ("hospitals", "H1"): PERSIAN,
}
FILES = {
    "areas.csv": (
        "id,name,lat,lon,casualties,population\n"
        "A1,Bazaar,35.68,51.40,100,4000\nA2,Hill,35.72,51.44,60,2500\n"
    ),
    "helicopter_bases.csv": "id,name,lat,lon\nB1,Airfield,35.72,51.42\n",
    "scenarios.csv": (
        "id,name,probability,assumptions\n"
        "night,Quake at night,0.25,Everyone is at home.\nday,Quake by day,0.75,Schools are full.\n"
    ),
    "casualties.csv": (
        "area,scenario,casualties\nA1,night,200\nA2,night,120\nA1,day,70\nA2,day,40\n"
    ),
    "depots.csv": (
        "id,name,lat,lon,capacity,opening_cost\n"
        "D1,North store,35.71,51.43,500,100\nD2,South store,35.69,51.41,500,120\n"
    ),
    "suppliers.csv": "id,name,lat,lon\nU1,Wholesaler,35.68,51.42\n",
    "commodities.csv": "id,name,unit,volume,weight\nwater,Water,l,0.001,1\nkits,Kits,boxes,0.1,5\n",
    "needs.csv": "item,per,at,amount\nwater,person_day,area,3\nkits,casualty,hospital,1\n",
    "offers.csv": "supplier,commodity,capacity\nU1,water,90000\nU1,kits,30\n",
    "vehicles.csv": (
        "id,name,seats,volume,weight,count\nvan,Van,4,0,0,30\nlorry,Lorry,0,20,8000,10\n"
    ),
    "periods.csv": "id,hours,casualty_share\nfirst day,24,0.8\nsecond day,24,0.2\n",
}


def street_name(line):
    """Avenues run north and are numbered from the west; streets run east, from the south."""
    (x, y), (next_x, _) = line.coords
    if x == next_x:
        return f"Avenue {round((x - WEST) / STEP)}"
    return f"Street {round((y - SOUTH) / STEP)}"


def busy_town(folder):
    write_town(folder, roads=False)
    for name, text in FILES.items():
        (folder / name).write_text(text, encoding="utf-8")
    roads = streets()
    roads.assign(name=roads.geometry.map(street_name)).to_file(folder / "roads.geojson")
    return read_case(folder).project


def solved(project, registry, **settings):
    """In this process, which is quicker for so small a town."""
    posed = ProblemBuilder(project, registry, settings)
    results = posed.results(posed.case.route(explain=True))
    assert results.plan.status == "optimal"
    return results


def with_report(results, **report):
    return replace(results, project=replace(results.project, report=report))
