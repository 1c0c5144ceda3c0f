"""The tables of helicopter evacuation."""

from resources.messages import msg
from solver.tables.common import SCENARIO, site_table
from solver.tables.schema import Column, Table

HELICOPTER_BASES = site_table(
    "helicopter_bases",
    "Helicopter bases",
    "helicopter base",
    "B",
    "Where helicopters wait. The nearest one serves each transfer point.",
    colour="#22408f",
    symbol="letter_h",
)
CUT_LINKS = Table(
    "cut_links",
    "Cut links",
    "cut link",
    "Trips that cannot be made in a scenario of the evacuation model, by road or by air.",
    (
        Column("from", "From", help="The id of an area, transfer point or base.", required=True),
        Column("to", "To", help="The id of a transfer point or hospital.", required=True),
        SCENARIO,
        Column("from_table", "From table", help="Where ids repeat across tables."),
        Column("to_table", "To table", help="Where ids repeat across tables."),
    ),
    key=("from", "to", "scenario", "from_table", "to_table"),
)
_BY_DISTANCE = msg("For one person. Empty: by the distance.")
LINK_COSTS = Table(
    "link_costs",
    "Link costs",
    "link cost",
    "The cost and emissions of single trips of the evacuation model, by road or by air.",
    (
        *map(CUT_LINKS.column, ("from", "to")),
        Column("cost", "Cost", "number", _BY_DISTANCE),
        Column("emissions", "Emissions", "number", _BY_DISTANCE, "kg CO₂"),
        *map(CUT_LINKS.column, ("from_table", "to_table")),
    ),
    key=("from", "to", "from_table", "to_table"),
)

EVACUATION_TABLES: tuple[Table, ...] = (HELICOPTER_BASES, CUT_LINKS, LINK_COSTS)
