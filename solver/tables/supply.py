"""The tables of goods, vehicles and staff."""

from dataclasses import replace

from resources.messages import msg, plural
from solver.tables.common import (
    CASUALTIES,
    ESTIMATED,
    ID,
    NAME,
    SCENARIO,
    SITE_TABLE,
    limit,
    site_table,
)
from solver.tables.schema import Column, Table

CLASSES = ("red", "yellow", "green")


def _ends(likely: Column) -> tuple[Column, Column, Column]:
    """An uncertain number's column, and those of its low and high ends."""

    def end(key: str, label: str, help: str) -> Column:
        label, help = msg(label, likely.label), msg(help, likely.name)
        return Column(f"{likely.name}_{key}", label, "number", help, likely.unit)

    low = msg("The low end of an uncertain {column}. Empty: the same as {column}.")
    high = msg("The high end of an uncertain {column}. Empty: the same as {column}.")
    return likely, end("low", msg("{column}, low"), low), end("high", msg("{column}, high"), high)


def _cost(name: str, label: str, help: str) -> tuple[Column, ...]:
    return _ends(Column(name, label, "number", help, default=0.0))


def _with_low(likely: Column) -> tuple[Column, ...]:
    return _ends(likely)[:2]


_PERIOD = Column("period", "Period", help="A period's id. Empty: all.", refers_to="periods")


def _priority(what: str) -> Column:
    help = msg("How bad it is to lack {what}, against the penalties for unserved casualties.")
    return Column("priority", "Priority", "number", msg(help, what), "points", default=1.0)


COMMODITIES = Table(
    "commodities",
    "Commodities",
    plural("commodity", "commodities"),
    "The goods that people and hospitals need.",
    (
        ID,
        NAME,
        Column("unit", "Unit", help="What it is counted in, such as L or kits.", default="units"),
        Column("volume", "Volume", "number", "Of one unit, packed.", "m³", required=True),
        Column("weight", "Weight", "number", "Of one unit, packed.", "kg", required=True),
        _priority(msg("one unit")),
        Column("perishable", "Perishable", "flag", "It cannot be stocked before.", default=False),
        Column("whole", "Whole units", "flag", "Its stock is a whole number.", default=False),
        *_cost(
            "transport_cost", msg("Transport cost"), msg("For one unit and one hour on the road.")
        ),
        *_cost(
            "holding_cost", msg("Holding cost"), msg("For keeping one unit until the next period.")
        ),
        ESTIMATED,
    ),
    key=("id",),
)
_AMOUNT = Column("amount", "Amount", "number", "In the commodity's unit, or staff.", required=True)
_AT = msg("In the areas, or in hospital for each casualty admitted.")
NEEDS = Table(
    "needs",
    "Needs",
    "need",
    "How much of each commodity, and how many staff, people need.",
    (
        Column("item", "Item", help="A commodity's id, or a skill of the staff.", required=True),
        Column(
            "per",
            "Per",
            "choice",
            "An uninjured person each day, or once; a family, once; any casualty, or one class.",
            required=True,
            choices=("person_day", "person", "family", "casualty", *CLASSES),
        ),
        Column("at", "Needed at", "choice", _AT, default="area", choices=("area", "hospital")),
        _AMOUNT,
        _ends(_AMOUNT)[2],
        SCENARIO,
        Column("source", "Source", help="Where the amount comes from."),
        ESTIMATED,
    ),
    key=("item", "per", "at", "scenario"),
)
PEOPLE_IN_NEED = Table(
    "people_in_need",
    "People in need",
    "head count",
    "Those to provide for in an area, in place of a share of its residents. Optional.",
    (
        CASUALTIES.column("area"),
        SCENARIO,
        Column("people", "People", "number", unit="people", required=True),
    ),
    key=("area", "scenario"),
)
SUPPLIERS = site_table(
    "suppliers",
    "Suppliers",
    "supplier",
    "S",
    "Where goods come from. The offers table says what each has.",
    colour="#b35400",
    symbol="diamond",
)
OFFERS = Table(
    "offers",
    "Offers",
    "offer",
    "What each supplier can send, and at what price.",
    (
        Column(
            "supplier", "Supplier", help="A supplier's id.", required=True, refers_to="suppliers"
        ),
        Column(
            "commodity",
            "Commodity",
            help="A commodity's id.",
            required=True,
            refers_to="commodities",
        ),
        *_with_low(
            limit("capacity", msg("Supply"), msg("The most in each period after the disaster."), "")
        ),
        limit(
            "capacity_before",
            msg("Supply before"),
            msg("The most for stock, before the disaster."),
            "",
        ),
        *_cost("price", msg("Price"), msg("For one unit, after the disaster.")),
        Column("price_before", "Price before", "number", "For stock. Empty: the same price."),
        ESTIMATED,
    ),
    key=("supplier", "commodity"),
)
_AVAILABILITY = msg(
    "How likely the depot is to be usable: this share of what it buys can be sent out."
)
_DEPOTS = site_table(
    "depots",
    "Depots",
    "depot",
    "D",
    "Warehouses that hold goods and send them out.",
    *_with_low(
        limit("capacity", msg("Space"), msg("Room for a period's stock and arrivals."), msg("m³"))
    ),
    Column("availability", "Availability", "number", _AVAILABILITY, default=1.0, maximum=1),
    colour="#8c5a2b",
    symbol="square",
)
_COST_ENDS = _ends(_DEPOTS.column("opening_cost"))[1:]
DEPOTS = replace(_DEPOTS, columns=(*_DEPOTS.columns[:-1], *_COST_ENDS, _DEPOTS.columns[-1]))
DEPOT_SIZES = Table(
    "depot_sizes",
    "Depot sizes",
    "depot size",
    "The sizes in which any depot can be built.",
    (
        ID,
        NAME,
        Column("capacity", "Space", "number", "Never more than the depot's own.", "m³", True),
        Column("cost", "Cost", "number", "Added to the depot's opening cost.", required=True),
        ESTIMATED,
    ),
    key=("id",),
)
DEPOT_LIMITS = Table(
    "depot_limits",
    "Depot limits",
    "depot limit",
    "The most of one commodity that a depot can hold, or buy, in a period.",
    (
        Column("depot", "Depot", help="A depot's id.", required=True, refers_to="depots"),
        OFFERS.column("commodity"),
        limit("capacity", msg("Most held"), msg("Its stock and arrivals, in its own unit."), ""),
        limit("purchase_limit", msg("Most bought"), msg("After the disaster."), ""),
    ),
    key=("depot", "commodity"),
)
BEDS = Table(
    "beds",
    "Beds by class",
    "bed limit",
    "The most casualties of one triage class that a hospital or relief center can hold.",
    (
        Column("site", "Site", help="A hospital's or relief center's id.", required=True),
        SITE_TABLE,
        Column("triage", "Triage class", "choice", required=True, choices=CLASSES),
        Column("capacity", "Beds", "number", "Within the site's own total.", "people", True),
    ),
    key=("site", "table", "triage"),
)
_COUNT = msg("How many there are, or can be contracted.")
HANDLING_MIN = {False: 5.0, True: 7.5}  # to load, and to hand over, by whether it flies
_HANDLING = msg("For each trip. Empty: 5 minutes, or 7.5 for a helicopter.")
_LOADING = msg(
    "For each trip. Empty: 5 minutes, or 7.5 for a helicopter; and the supply models then count "
    "trips a day instead of the vehicle's time."
)
_TRIPS = msg("Of each vehicle, where its loading time is empty.")
_STRETCHERS = msg("Reds per trip. Empty: 1, or 2 by air; in the supply models, its seats.")
VEHICLES = Table(
    "vehicles",
    "Vehicles",
    "vehicle type",
    "The types of vehicle that carry casualties and goods.",
    (
        ID,
        NAME,
        Column("seats", "Seats", "number", "Casualties per trip.", "people", default=0.0),
        Column("volume", "Cargo space", "number", "0: it takes no goods.", "m³", default=0.0),
        Column("weight", "Payload", "number", "0: it takes no goods.", "kg", default=0.0),
        Column("carries", "Carries", help="Classes and commodities, with commas. Empty: all."),
        Column("flies", "Flies", "flag", "It takes casualties only, to helipads.", default=False),
        limit("count", msg("Vehicles"), _COUNT, msg("vehicles")),
        Column("trips_per_day", "Trips a day", "number", _TRIPS, default=8.0),
        Column("cost_per_hour", "Cost per hour", "number", "While loaded.", default=0.0),
        Column("contract_cost", "Contract cost", "number", "For each vehicle.", default=0.0),
        Column("stretchers", "Stretchers", "number", _STRETCHERS, "people"),
        Column(
            "base",
            "Base",
            help="The id of the place where they start. Empty: spread over the open hospitals.",
        ),
        Column("ready_min", "Ready after", "number", "From the disaster. Empty: at once.", "min"),
        Column("load_min", "Loading", "number", _LOADING, "min"),
        Column("unload_min", "Handing over", "number", _HANDLING, "min"),
        ESTIMATED,
    ),
    key=("id",),
)
ROUTE_FAILURES = Table(
    "route_failures",
    "Route failures",
    "route failure",
    "Links that may fail, or that a vehicle type cannot use.",
    (
        Column("from", "From", help="A place's id. Empty: anywhere."),
        Column("to", "To", help="A place's id. Empty: anywhere."),
        Column("vehicle", "Vehicle", help="A vehicle type's id. Empty: all.", refers_to="vehicles"),
        SCENARIO,
        Column("failure", "Chance of failure", "number", "1 forbids it.", required=True, maximum=1),
        Column("from_table", "From table", help="Needed where ids repeat across tables."),
        Column("to_table", "To table", help="Needed where ids repeat across tables."),
        _PERIOD,
    ),
    key=("from", "to", "vehicle", "scenario", "from_table", "to_table", "period"),
)
# The figures that may vary, each with the table whose ids name its items.
VARYING = {
    "transport_cost": "commodities",
    "holding_cost": "commodities",
    "price": "commodities",
    "volunteer_cost": "staff",
    "casualty_cost": "",
    "vehicle_count": "vehicles",
    "depot_access": "depots",
    "procurement_budget": "",
}
_ITEM = msg("The commodity, staff team, triage class, vehicle type or depot, by id. Empty: all.")
_VALUE = msg("In place of the usual figure. A depot's access is a share, from 0 to 1.")
VARIATIONS = Table(
    "variations",
    "Figures by scenario",
    plural("figure by scenario", "figures by scenario"),
    "Costs, fleets, access to depots and budgets that differ by scenario or period.",
    (
        Column("figure", "Figure", "choice", required=True, choices=tuple(VARYING)),
        Column("item", "Item", help=_ITEM),
        SCENARIO,
        _PERIOD,
        *_ends(Column("value", "Value", "number", _VALUE, required=True)),
    ),
    key=("figure", "item", "scenario", "period"),
)
_SHARE = msg("Of those given with no period. All empty: everyone is hurt in the first.")
PERIODS = Table(
    "periods",
    "Periods",
    "period",
    "The first days after the disaster, in order.",
    (
        ID,
        NAME,
        Column("hours", "Length", "number", unit="h", required=True),
        Column("casualty_share", "Share of casualties", "number", _SHARE, maximum=1),
        ESTIMATED,
    ),
    key=("id",),
)
STAFF = site_table(
    "staff",
    "Staff teams",
    "staff team",
    "P",
    "Teams of one skill each, at the place they set out from.",
    Column("skill", "Skill", help="As named in the needs table.", required=True),
    Column("paid", "Paid staff", "number", "All are deployed.", "people", default=0.0),
    *_with_low(
        Column("volunteers", "Volunteers", "number", "The most to call.", "people", default=0.0)
    ),
    *_cost("volunteer_cost", msg("Volunteer cost"), msg("For one volunteer and one period.")),
    _priority(msg("one of them for a period")),
    colour="#a03d7a",
    symbol="star",
)

_GOODS = (COMMODITIES, NEEDS, PEOPLE_IN_NEED, OFFERS, DEPOT_SIZES, DEPOT_LIMITS)
_CHANGES = (ROUTE_FAILURES, PERIODS, VARIATIONS)
SUPPLY_TABLES = (DEPOTS, SUPPLIERS, STAFF, *_GOODS, BEDS, VEHICLES, *_CHANGES)
