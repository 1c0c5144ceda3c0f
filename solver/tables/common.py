"""The tables that most models read."""

from collections.abc import Container
from dataclasses import replace

from resources.messages import PEOPLE, msg
from solver.tables.schema import Column, Symbol, Table

_ID_HEADERS = ("code", "key", "کد", "شناسه", "código")
_NAME_HEADERS = ("title", "label", "نام", "nombre", "nome")
_POPULATION_HEADERS = ("pop", "residents", "inhabitants", "جمعیت", "población", "população")
_UN_TOTAL = "T_TL"  # the total population, in the United Nations' common datasets
_BED_HEADERS = ("beds", "ظرفیت", "تخت", "camas", "leitos")

ID = Column("id", "Id", help="Unique in its table.", required=True, synonyms=_ID_HEADERS)
NAME = Column("name", "Name", help="Shown on the map and in reports.", synonyms=_NAME_HEADERS)
SITE_TABLE = Column("table", "Table", help="The site's table, where ids repeat across tables.")
SCENARIO = Column(
    "scenario", "Scenario", help="A scenario's id. Empty: every scenario.", refers_to="scenarios"
)
ESTIMATED = Column(
    "estimated", "Estimated", help="The columns whose values are estimates, with commas."
)
_POPULATION = Column("population", "Population", "number", "Residents.", PEOPLE)
_HURT = Column("casualties", "Casualties", "number", "The injured who need care.", PEOPLE)
_FAMILIES = Column(
    "families", "Families", "number", "For goods that are given per family.", "families"
)
_START = msg("Where journeys from a polygon start. Empty: its middle.")
_SITE_TERMS = (
    Column(
        "status",
        "Status",
        "choice",
        "A candidate may open, a required site is always open, an excluded one never.",
        default="candidate",
        choices=("candidate", "required", "excluded"),
    ),
    Column("opening_cost", "Opening cost", "number", "In any one currency.", default=0.0),
    ESTIMATED,
)
# For every kind of site that is proposed from the map.
UNSUITABLE = Column(
    "unsuitable",
    "Why proposed shut",
    "choice",
    "What the map suggests that it is. Only its status decides whether it may open.",
    choices=(
        "clinic",
        "no_emergencies",
        "emergencies_not_mapped",
        "long_term_care",
        "ruin_or_disused",
        "small_business",
        "no_hall",
        "no_level_ground",
    ),
)
_RATE = msg(
    "How fast it sorts people, or takes them in. Empty: an estimate at transfer points and "
    "hospitals, and no limit elsewhere."
)
# For every kind of site that receives people.
INTAKE = (
    Column("patients_per_hour", "Patients an hour", "number", _RATE, "people/h"),
    Column("ready_min", "Ready after", "number", "From the disaster. Empty: at once.", "min"),
)


def limit(name: str, label: str, help: str, unit: str = PEOPLE, *synonyms: str) -> Column:
    """A column of capacities, in which an empty cell is no limit."""
    return Column(name, label, "number", help, unit, synonyms=synonyms, is_limit=True)


def site_table(
    name: str,
    label: str,
    singular: str,
    prefix: str,
    help: str,
    *columns: Column,
    colour: str,
    symbol: Symbol,
) -> Table:
    """A kind of site: these columns, among those that every site has."""
    every_column = (ID, NAME, *columns, *_SITE_TERMS)
    return Table(name, label, singular, help, every_column, "site", ("id",), prefix, colour, symbol)


def holds_sites(table: str, columns: Container[str]) -> bool:
    """Whether rows are sites, told by the columns that all sites have.

    The damage table may name the sites of any model, whose declarations this one does not know.
    """
    return table != AREAS.name and all(each in columns for each in ("id", "status", "opening_cost"))


AREAS = Table(
    "areas",
    "Areas",
    "area",
    "The neighbourhoods where people live and are hurt.",
    (
        ID,
        NAME,
        replace(_POPULATION, synonyms=(*_POPULATION_HEADERS, _UN_TOTAL)),
        replace(_HURT, synonyms=("injured", "wounded", "مصدومان", "heridos", "feridos")),
        replace(_FAMILIES, synonyms=("households",)),
        Column("start_lat", "Start latitude", "number", _START, minimum=-90, maximum=90),
        Column("start_lon", "Start longitude", "number", _START, minimum=-180, maximum=180),
        ESTIMATED,
    ),
    "area",
    ("id",),
    "A",
)
TRANSFER_POINTS = site_table(
    "transfer_points",
    "Transfer points",
    "transfer point",
    "T",
    "Open ground where casualties are sorted and sent on.",
    limit(
        "ambulance_capacity",
        msg("Ambulance seats"),
        msg("How many can leave by ambulance, in all."),
    ),
    limit(
        "helicopter_capacity", msg("Helicopter seats"), msg("How many can leave by air, in all.")
    ),
    limit(
        "outpatient_capacity", msg("Outpatient places"), msg("How many greens can be treated here.")
    ),
    limit("capacity", msg("Arrivals"), msg("How many casualties can be received, in all.")),
    *INTAKE,
    UNSUITABLE,
    colour="#0b62b0",
    symbol="triangle",
)
HOSPITALS = site_table(
    "hospitals",
    "Hospitals",
    "hospital",
    "H",
    "Where the severely injured are treated.",
    limit("capacity", msg("Beds"), msg("Beds free for casualties."), PEOPLE, *_BED_HEADERS),
    Column("helipad", "Helipad", "flag", "Whether helicopters can land.", default=True),
    Column("storage", "Storage", "number", "Room for medical stock. Empty: no limit.", "m³"),
    *INTAKE,
    UNSUITABLE,
    colour="#5b2d91",
    symbol="cross",
)
RELIEF_CENTERS = site_table(
    "relief_centers",
    "Relief centers",
    "relief center",
    "R",
    "Schools, halls and the like, where the moderately injured are cared for.",
    limit("capacity", msg("Places"), msg("How many can be cared for."), PEOPLE, "beds", "places"),
    limit(
        "ambulance_capacity", msg("Ambulance seats"), msg("How many can be sent on to hospital.")
    ),
    *INTAKE,
    UNSUITABLE,
    colour="#00767a",
    symbol="house",
)
RECYCLING_SITES = site_table(
    "recycling_sites",
    "Recycling sites",
    "recycling site",
    "W",
    "Where the medical waste of the open sites is taken. Optional.",
    limit("capacity", msg("Waste intake"), msg("How much waste can be taken, in all."), msg("kg")),
    colour="#55606c",
    symbol="wedge",
)
SCENARIOS = Table(
    "scenarios",
    "Scenarios",
    "scenario",
    "The disasters to plan for.",
    (
        ID,
        NAME,
        Column("probability", "Probability", "number", "Scaled to sum to 1.", required=True),
    ),
    key=("id",),
)
CASUALTIES = Table(
    "casualties",
    "Casualties",
    "casualty count",
    "Casualties by area and scenario. Overrides the areas' own column.",
    (
        Column("area", "Area", help="An area's id.", required=True, refers_to="areas"),
        SCENARIO,
        Column("period", "Period", help="For models with periods.", refers_to="periods"),
        Column("triage", "Triage class", "choice", choices=("red", "yellow", "green")),
        Column("casualties", "Casualties", "number", unit="people", required=True),
    ),
    key=("area", "scenario", "period", "triage"),
)
DAMAGE = Table(
    "damage",
    "Damage",
    "damaged site",
    "The share of its capacity that a site loses in a scenario.",
    (
        Column("site", "Site", help="A site's id.", required=True),
        SITE_TABLE,
        SCENARIO,
        Column("capacity_lost", "Capacity lost", "number", "0 to 1.", required=True, maximum=1),
    ),
    key=("site", "table", "scenario"),
)

# What every model that moves casualties reads, beside its sites.
CASUALTY_TABLES = (AREAS, SCENARIOS, CASUALTIES, DAMAGE)
_SITE_TABLES = (TRANSFER_POINTS, HOSPITALS, RELIEF_CENTERS, RECYCLING_SITES)
CORE_TABLES = (AREAS, *_SITE_TABLES, SCENARIOS, CASUALTIES, DAMAGE)
