"""Rebuilds the tables of resources/examples/tehran-district-1, the case of Beiki et al. (2020).

Table numbers are the paper's. docs/models/prepositioning.md lists what is assumed.
"""

import pandas as pd
from example_tables import km_from, numbered, table, write

POPULATION = 620_000
FAMILY_SIZE = 487_508 / 166_881  # District 1 in Kebriyaii et al. (2021)
# Tables 4 and 6, and the sums of the rows of Table 13.
AREAS = table(
    "name lat lon available hurt",
    ("Kamranieh", 35.805, 51.461, 25, 1255),
    ("Sa'dabad", 35.812, 51.422, 40, 1720),
    ("Darakeh", 35.814, 51.383, 58, 375),
    ("Jamshidieh", 35.823, 51.465, 25, 950),
    ("Darband", 35.822, 51.427, 48, 1130),
    ("Pasdaran", 35.792, 51.476, 75, 1550),
    ("Aqdasieh", 35.802, 51.484, 19, 540),
    ("Dezashib", 35.808, 51.444, 60, 1360),
    ("Andarzgu", 35.797, 51.452, 65, 1230),
    ("Kashanak", 35.815, 51.482, 80, 510),
)
# Table 1, and the assumed share of those casualties.
SCENARIOS = table(
    "id name probability share",
    ("mosha-night", "Mosha fault by night", 0.0614, 1),
    ("mosha-day", "Mosha fault by day", 0.2036, 0.6),
    ("rey-night", "Rey fault by night", 0.0305, 0.5),
    ("rey-day", "Rey fault by day", 0.0465, 0.3),
)
DEPOTS = table(  # Table 2
    "name lat lon",
    ("Niavaran base", 35.813, 51.470),
    ("Jamaran base", 35.815, 51.455),
    ("Dezashib base", 35.805, 51.441),
    ("Tajrish base", 35.804, 51.428),
    ("Elahieh base", 35.790, 51.426),
    ("Chizar base", 35.800, 51.456),
    ("Velenjak base", 35.809, 51.401),
    ("Aqdasieh base", 35.799, 51.489),
)
SUPPLIERS = table(  # Tables 3 and 9
    "name lat lon water food tents",
    ("Hekmat base", 35.798, 51.443, 600_000, 500_000, 40_000),
    ("Farmanieh base", 35.799, 51.468, 550_000, 450_000, 40_000),
    ("Evin base", 35.797, 51.391, 750_000, 800_000, 40_000),
    ("Zafaranieh base", 35.805, 51.413, 850_000, 70_000, 50_000),
)
HOSPITALS = table(  # Table 5
    "name lat lon capacity",
    ("Sasan", 35.793, 51.415, 1500),
    ("Chamran", 35.789, 51.484, 5000),
    ("Nikan", 35.799, 51.497, 8000),
    ("Shohada Tajrish", 35.807, 51.434, 4800),
    ("Farhangian", 35.792, 51.461, 6000),
    ("Mahak", 35.812, 51.505, 5000),
    ("Jamaran", 35.819, 51.459, 10_000),
    ("505 Artesh", 35.805, 51.501, 12_000),
    ("Nurafshar", 35.819, 51.489, 10_000),
    ("Ramtin", 35.796, 51.421, 4000),
)
CENTERS = table(
    "name lat lon",
    ("Western care center", 35.805, 51.393),
    ("Northern care center", 35.816, 51.433),
    ("Southern care center", 35.791, 51.448),
    ("Eastern care center", 35.809, 51.475),
)
PRICES = {"water": 3, "food": 3, "tents": 50}  # Table 7, which has no row for food


def _damage(sites: pd.DataFrame) -> pd.DataFrame:
    """A site keeps the share that Table 6 gives for the nearest area."""
    nearest = [km_from(AREAS, *at).argmin() for at in zip(sites["lat"], sites["lon"], strict=True)]
    lost = (100 - AREAS["available"].to_numpy()[nearest]) / 100
    return pd.DataFrame({"site": sites["id"], "capacity_lost": lost})


def _goods(suppliers: pd.DataFrame) -> dict[str, pd.DataFrame]:
    offers = suppliers.rename(columns={"id": "supplier"}).melt(
        "supplier", list(PRICES), "commodity", "capacity"
    )
    unprinted = "priority, transport_cost"
    return {
        "offers": offers.assign(
            capacity_before=offers["capacity"],
            price=offers["commodity"].map(PRICES),
            estimated=offers["commodity"].map({"food": "price"}),
        ),
        "commodities": table(
            "id name unit volume weight priority transport_cost estimated",
            ("water", "Water", "rations", 0.0038, 1.5, 1, 0.01, unprinted),
            ("food", "Food", "rations", 0.002, 0.5, 1, 0.01, f"volume, weight, {unprinted}"),
            ("tents", "Tents", "tents", 0.18, 3, 10, 0.4, unprinted),
        ),
        "needs": table(
            "item per amount",
            ("water", "person_day", 2),
            ("food", "person_day", 2),
            ("tents", "family", 1),
        ),
        "depot_sizes": table(  # Table 10
            "id name capacity cost",
            ("small", "Small", 4000, 200_000),
            ("medium", "Medium", 6000, 270_000),
            ("large", "Large", 8000, 330_000),
        ).assign(estimated="cost"),
        "vehicles": table(
            "id name seats volume weight carries count trips_per_day cost_per_hour",
            ("ambulance", "Ambulance", 2, 0, 0, "", 30, 12, 80),
            ("bus", "Bus ambulance", 20, 0, 0, "yellow, green", 10, 12, 120),
            ("truck", "Truck", 0, 30, 12_000, "", 60, 8, 60),
        ).assign(
            stretchers=[1, 0, 0],
            estimated="seats, stretchers, volume, weight, count, trips_per_day, cost_per_hour",
        ),
    }


def main() -> None:
    areas, suppliers = numbered("A", AREAS), numbered("S", SUPPLIERS)
    existing = {"status": "required", "estimated": "lat, lon"}
    sites = {
        "suppliers": suppliers.drop(columns=list(PRICES)).assign(**existing),
        "hospitals": numbered("H", HOSPITALS).assign(**existing),
        "depots": numbered("D", DEPOTS).assign(estimated="lat, lon"),
        "relief_centers": numbered("R", CENTERS).assign(
            capacity=1000, opening_cost=5000, estimated="lat, lon, capacity, opening_cost"
        ),
    }
    casualties = [
        (area, scenario, round(share * hurt))
        for scenario, share in zip(SCENARIOS["id"], SCENARIOS["share"], strict=True)
        for area, hurt in zip(areas["id"], areas["hurt"], strict=True)
    ]
    each = POPULATION // len(areas)
    tables = {
        "areas": areas.drop(columns=["available", "hurt"]).assign(
            population=each,
            families=round(each / FAMILY_SIZE),
            estimated="lat, lon, population, families",
        ),
        "scenarios": SCENARIOS.drop(columns="share"),
        "casualties": table("area scenario casualties", *casualties),
        "damage": pd.concat(map(_damage, sites.values())),
    }
    write("tehran-district-1", tables | sites | _goods(suppliers))


if __name__ == "__main__":
    main()
