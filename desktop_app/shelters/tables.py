"""The tables. They are declared while the app is still loading, so this imports little."""

from desktop_app.api import column, msg, people_table, site_table
from desktop_app.shelters.displaced import estimate

SHELTERS = site_table(
    id="shelters",
    label="Shelters",
    singular="shelter",
    help="Schools and halls for those who cannot go home. The least of its limits is its capacity.",
    prefix="SH",
    colour="#17698c",
    symbol="hexagon",
    columns={
        "floor_m2": column(
            msg("Floor"), msg("Covered, and free to sleep on."), unit=msg("m²"), is_limit=True
        ),
        "toilets": column(msg("Toilets"), msg("Those that will work."), is_limit=True),
        "water_l_per_day": column(
            msg("Water"), msg("Fit to drink and wash with."), unit=msg("L/day"), is_limit=True
        ),
    },
)
DISPLACED = people_table(
    id="displaced",
    label=msg("Displaced"),
    help=msg("Those who need a public shelter. Overrides the areas' own column displaced."),
    from_hazard=estimate,
)
REFUGES = site_table(
    id="refuges",
    label="Refuges",
    singular="refuge",
    help="Tall, strong buildings in a hazard zone, where people might climb above the water.",
    prefix="V",
    colour="#4a5568",
    symbol="hourglass",
)
TABLES = (SHELTERS, DISPLACED, REFUGES)
