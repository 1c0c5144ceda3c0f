"""Porto Novo: an invented coastal town of 4 km by 4, which stands in for a real OSM extract.

Positions are in metres, as in `tests.geo.towns`. The sea is to the east. A river with three bridges
parts the north of the town from the south, and only a ferry (`use_ferries`) reaches the island.
"""

from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory

import osmium

from geo.native_paths import osmium_file
from tests.geo.towns import OsmTown

NAME = "Porto Novo"
BLOCK_M = 250
COLUMNS, ROWS = range(-16, 1), range(-8, 9)  # of junctions; the river runs between rows 0 and 1
BRIDGES = {-12: "Ponte Velha", -8: "Ponte Real", -4: "Ponte do Cais"}  # by column
ISLAND_COLUMNS, ISLAND_ROWS = range(8, 12), range(-6, -2)
ISLAND_HOSPITAL = "Hospital da Ilha"
# Places are given by the column and row of their block's south-west corner.
HOSPITALS = {
    "Hospital Central": (-8, 3, {"beds": "420"}),
    "Hospital do Norte": (-14, 6, {"beds": "180"}),
    "Hospital da Misericórdia": (-3, -4, {"beds": "260"}),
    "Hospital São Lucas": (-12, -6, {}),
    ISLAND_HOSPITAL: (9, -5, {"beds": "60"}),
}
NEIGHBOURHOODS = {
    "Alto da Serra": (-14, 5),
    "Centro": (-9, 2),
    "Bela Vista": (-7, 6),
    "Farol": (-3, 4),
    "Moinhos": (-14, -3),
    "Vila Nova": (-10, -7),
    "Ribeira": (-7, -2),
    "Cais": (-2, -5),
    "Ilha Verde": (10, -4),
}
# How many of each on the mainland, the side of the smallest in metres, its name and its tags.
_AMENITIES = (
    (10, 110, "Parque", {"leisure": "park"}),
    (12, 60, "Campo", {"leisure": "pitch"}),
    (3, 10, "Quadra", {"leisure": "pitch"}),  # too small to land on
    (18, 60, "Escola", {"amenity": "school"}),
    (4, 30, "Igreja", {"amenity": "place_of_worship", "building": "yes"}),
    (2, 40, "Ginásio", {"leisure": "sports_hall", "building": "yes"}),
)


def write_city(path, seed=0) -> Path:
    """Writes the town as an `.osm.pbf` file. The same seed gives the same town."""
    path, town, random = Path(path), OsmTown(), Random(seed)
    junctions = _junctions(COLUMNS, ROWS, random) | _junctions(ISLAND_COLUMNS, ISLAND_ROWS, random)
    _add_streets(town, junctions, random)
    _add_island(town, junctions)
    _add_water_and_boundary(town)
    _add_places(town, random)
    with TemporaryDirectory() as scratch:
        source = osmium_file(town.save(Path(scratch) / "town.osm"), "osm")
        with osmium.SimpleWriter(osmium_file(Path(scratch) / "town.pbf", "pbf")) as writer:
            for element in osmium.FileProcessor(source):
                writer.add(element)
        path.write_bytes((Path(scratch) / "town.pbf").read_bytes())
    return path


def middle_of(column, row):
    """The middle of a block, in metres."""
    return (column + 0.5) * BLOCK_M, (row + 0.5) * BLOCK_M


def _junctions(columns, rows, random):
    return {
        (column, row): tuple(n * BLOCK_M + random.randint(-20, 20) for n in (column, row))
        for column in columns
        for row in rows
    }


def _street_tags(number, axis):
    """Every fourth street is a main road. Those midway between are one-way, in turn."""
    name = f"{axis} {abs(number)}{' Sul' if axis == 'Leste' and number < 0 else ''}"
    if number % 8 == 0:
        return {"highway": "primary", "name": f"Avenida {name}", "maxspeed": "60", "lanes": "4"}
    if number % 4 == 0:
        return {"highway": "secondary", "name": f"Avenida {name}", "maxspeed": "50"}
    one_way = {2: {"oneway": "yes"}, 6: {"oneway": "-1"}}.get(number % 8, {})
    return {"highway": "residential", "name": f"Rua {name}"} | one_way


def _add_streets(town, junctions, random):
    for row in ROWS:
        for west in COLUMNS[:-1:2]:
            town.way(*(junctions[west + n, row] for n in range(3)), **_street_tags(row, "Leste"))
    for column in COLUMNS:
        tags = _street_tags(column, "Norte")
        for rows in ((-8, -7, -6), (-6, -5, -4), (-4, -3, -2), (-2, -1, 0), (1, 2, 3, 4)):
            town.way(*(junctions[column, row] for row in rows), **tags)
        town.way(*(junctions[column, row] for row in range(4, 9)), **tags)
        if column in BRIDGES:
            bridge = tags | {"name": BRIDGES[column], "bridge": "yes", "layer": "1"}
            town.way(junctions[column, 0], junctions[column, 1], **bridge)
    for column in COLUMNS[::4]:
        for row in ROWS[::4]:
            town.node(junctions[column, row], highway="traffic_signals")
    for column in random.sample(COLUMNS, 6):
        x, y = junctions[column, ROWS[-1]]
        town.way((x, y), (x + 30, y + 150), highway="track", surface="dirt")
    town.way(junctions[-1, 0], junctions[-1, 1], highway="footway", bridge="yes", name="Passarela")


def _add_island(town, junctions):
    for row in ISLAND_ROWS:
        street = (junctions[column, row] for column in ISLAND_COLUMNS)
        town.way(*street, highway="residential", name=f"Rua da Ilha {-row}")
    for column in ISLAND_COLUMNS:
        street = (junctions[column, row] for row in ISLAND_ROWS)
        town.way(*street, highway="tertiary", name=f"Estrada da Ilha {column}")
    quays = (145, -1000), (1855, -1000)
    town.way(junctions[0, -4], quays[0], highway="tertiary", name="Cais do Porto")
    town.way(quays[1], junctions[8, -4], highway="tertiary", name="Cais da Ilha")
    town.way(*quays, route="ferry", name="Balsa da Ilha", motor_vehicle="yes", duration="00:12")


def _add_water_and_boundary(town):
    town.way((150, -9000), (150, 125), (150, 9000), natural="coastline")
    town.rectangle(1850, -1650, 2900, -600, natural="coastline")
    town.way((-6000, 140), (-2000, 110), (150, 125), waterway="river", name="Rio Claro")
    mainland = town.rectangle(-4100, -2100, 149, 2200)
    town.boundary(NAME, [mainland, town.rectangle(1851, -1649, 2899, -601)])


def _add_places(town, random):
    def plot(column, row, side_m, **tags):
        x, y = middle_of(column, row)
        town.rectangle(x - side_m / 2, y - side_m / 2, x + side_m / 2, y + side_m / 2, **tags)

    for name, (column, row, tags) in HOSPITALS.items():
        plot(column, row, 140, amenity="hospital", name=name, **tags)
    x, y = middle_of(*HOSPITALS["Hospital Central"][:2])
    town.node((x + 40, y + 40), aeroway="helipad")
    for name, block in NEIGHBOURHOODS.items():
        town.node(middle_of(*block), place="neighbourhood", name=name)
    plot(8, -6, 120, leisure="park", name="Parque da Ilha")
    plot(10, -6, 70, amenity="school", name="Escola da Ilha")

    taken = {place[:2] for place in HOSPITALS.values()}
    free = [(c, r) for c in COLUMNS[:-1] for r in ROWS[:-1] if r != 0 and (c, r) not in taken]
    random.shuffle(free)
    for how_many, side_m, noun, tags in _AMENITIES:
        for number in range(1, how_many + 1):
            # Maps leave some places unnamed.
            named = {"name": f"{noun} {number}"} if number % 5 else {}
            plot(*free.pop(), side_m * random.uniform(1, 1.5), **tags, **named)
