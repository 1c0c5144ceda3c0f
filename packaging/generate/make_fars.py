"""Rebuilds the tables of resources/examples/fars, the case of Zarrinpoor et al. (2023).

The paper prints few figures. docs/models/medical-response.md lists them, and what is assumed.
"""

import pandas as pd
from example_tables import km_from, numbered, table, write

# The names, their order and the risks are the paper's Table 1.
CITIES = table(
    "name risk lat lon population",
    ("Zarindasht", "I", 28.36, 54.42, 73_000),
    ("Jahrom", "FH", 28.50, 53.56, 229_000),
    ("Kazerun", "H", 29.62, 51.65, 266_000),
    ("Firuzabad", "H", 28.84, 52.57, 121_000),
    ("Kavar", "H", 29.20, 52.69, 84_000),
    ("Sarvestan", "H", 29.27, 53.22, 38_000),
    ("Mohr", "H", 27.56, 52.88, 65_000),
    ("Farashband", "H", 28.87, 52.09, 45_000),
    ("Ghir va Karzin", "H", 28.48, 53.04, 71_000),
    ("Shiraz", "H", 29.61, 52.53, 1_869_000),
    ("Mamasani", "H", 30.11, 51.52, 118_000),
    ("Larestan", "H", 27.68, 54.34, 214_000),
    ("Khonj", "H", 27.89, 53.44, 41_000),
    ("Gerash", "H", 27.67, 54.14, 54_000),
    ("Lamerd", "H", 27.34, 53.18, 92_000),
)
# The probabilities are printed. Where each fault shakes hardest is assumed.
FAULTS = {
    "Kazerun": (0.4, 29.55, 51.55),
    "Karebas": (0.3, 28.95, 52.30),
    "Sarvestan": (0.2, 29.15, 53.15),
    "Sabzpoushan": (0.1, 29.35, 52.55),
}
HURT_AT_THE_FAULT = {"H": 0.008, "FH": 0.006, "I": 0.004}
RESIDENTS_PER_BED = 500
# The cities, by number, that each depot serves: its own, and those taken to border on it.
SERVES = {10: (3, 4, 5, 6, 8, 10, 11), 2: (1, 2, 4, 5, 6, 9, 12, 13), 13: (2, 7, 9, 12, 13, 14, 15)}
PRICES = {"medicine": 20, "kits": 500}


def _beside(kind: str, north: float, east: float) -> pd.DataFrame:
    """A site a few kilometres from each city's centre."""
    lat, lon = ((CITIES[c].astype(float) + d).round(3) for c, d in (("lat", north), ("lon", east)))
    return pd.DataFrame({"name": CITIES["name"] + f" {kind}", "lat": lat, "lon": lon})


def _disasters(areas: pd.DataFrame) -> dict[str, pd.DataFrame]:
    scenarios, casualties, access = [], [], []
    failures: list[tuple[object, ...]] = [
        (f"D{depot}", f"H{city}", "", 1)
        for depot, served in enumerate(SERVES.values(), 1)
        for city in range(1, len(CITIES) + 1)
        if city not in served
    ]
    at_the_fault = (CITIES["risk"].map(HURT_AT_THE_FAULT) * CITIES["population"]).to_numpy(float)
    for fault, (probability, lat, lon) in FAULTS.items():
        id = fault.lower()
        scenarios.append((id, f"{fault} fault", probability))
        shaking = 0.5 ** (km_from(CITIES, lat, lon, km_per_lon=97) / 25)
        for area, most, share in zip(areas["id"], at_the_fault, shaking, strict=True):
            casualties.append((area, id, round(most * share)))
            if chance := round(0.4 * share, 1):
                failures.append((area, "", id, chance))
        for depot, city in enumerate(SERVES, 1):
            if lost := round(0.5 * shaking[city - 1], 1):
                access.append(("depot_access", f"D{depot}", id, 1 - lost))
    return {
        "scenarios": table("id name probability", *scenarios),
        "casualties": table("area scenario casualties", *casualties),
        "route_failures": table("from to scenario failure", *failures),
        "variations": table("figure item scenario value", *access),
    }


def _goods() -> dict[str, pd.DataFrame]:
    """With a shortage cost of 100, a priority equal to the price gives the paper's penalty."""
    return {
        "commodities": table(
            "id name unit volume weight priority perishable whole",
            ("medicine", "Medicine", "packs", 0.005, 2, PRICES["medicine"], "yes", "no"),
            ("kits", "Medical kits", "kits", 0.2, 45, PRICES["kits"], "no", "yes"),
        ).assign(estimated="volume, weight, priority"),
        "needs": table(
            "item per at amount",
            ("medicine", "casualty", "hospital", 0.3),
            ("kits", "casualty", "hospital", 0.003),
        ),
        "suppliers": table(
            "id name lat lon status estimated",
            ("S1", "Provincial medical store", 29.55, 52.60, "required", "lat, lon"),
        ),
        "offers": table(
            "supplier commodity price", *(("S1", *each) for each in PRICES.items())
        ).assign(estimated="price"),
        "vehicles": table(
            "id name seats volume weight flies count trips_per_day cost_per_hour contract_cost",
            ("state", "State ambulance", 2, 0, 0, "no", 200, 8, 60, 300),
            ("private", "Private ambulance", 2, 0, 0, "no", 100, 8, 90, 500),
            ("bus", "Bus ambulance", 12, 0, 0, "no", 60, 6, 150, 900),
            ("helicopter", "Helicopter", 12, 0, 0, "yes", 10, 8, 1500, 5000),
            ("truck", "Truck", 0, 30, 12_000, "no", 10, 4, 60, 400),
            ("pickup", "Pickup truck", 0, 3, 1000, "no", 20, 4, 30, 150),
        ).assign(
            stretchers=lambda rows: rows["seats"],
            estimated="seats, stretchers, volume, weight, count, trips_per_day, cost_per_hour, "
            "contract_cost",
        ),
        "periods": table(
            "id hours casualty_share",
            *((f"{24 * n}-{24 * n + 24} h", 24, (4 - n) / 10) for n in range(4)),
        ).assign(estimated="hours, casualty_share"),
    }


def main() -> None:
    areas = numbered("A", CITIES.drop(columns="risk")).assign(estimated="lat, lon, population")
    unprinted = "lat, lon, capacity, opening_cost"
    depots = _beside("depot", -0.03, 0).iloc[[city - 1 for city in SERVES]]
    tables = {
        "areas": areas,
        "hospitals": numbered("H", _beside("hospital", 0.02, 0.03)).assign(
            capacity=CITIES["population"] // RESIDENTS_PER_BED,
            helipad=CITIES["population"].gt(200_000).map({True: "yes", False: "no"}),
            status="required",
            estimated="lat, lon, capacity, helipad",
        ),
        "transfer_points": numbered("T", _beside("transfer point", 0.02, -0.03)).assign(
            capacity=1000, opening_cost=5000, estimated=unprinted
        ),
        "depots": numbered("D", depots).assign(
            capacity=50, opening_cost=10_000, estimated=unprinted
        ),
    }
    write("fars", tables | _disasters(areas) | _goods())


if __name__ == "__main__":
    main()
