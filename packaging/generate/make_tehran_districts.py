"""Rebuilds the tables of resources/examples/tehran-districts.

    python packaging/generate/make_tehran_districts.py DISTRICTS.csv DEPOTS.csv

Kebriyaii et al. (2021) print the districts, the depots, the scenarios' names, the needs for water,
food, blankets and tents, and the unit costs. Everything else is assumed here, from a fixed seed,
and is listed in docs/models/relief-supply.md.
"""

import sys
from itertools import product

import numpy as np
import pandas as pd
from example_tables import km_from, table, write

KM_PER_HOUR = 30 / 1.3  # of straight line, at the default speed and detour factor
SURGES = (1, 1.1, 1.2)
# Assumed: where each fault shakes hardest, and the share of people hurt there at night.
FAULTS = {
    "Rey": (35.58, 51.42, 0.008),
    "North Tehran": (35.81, 51.38, 0.004),
    "Mosha": (35.80, 51.62, 0.005),
}
DAY_FACTOR = 0.6


def _shaking(places: pd.DataFrame, fault: str) -> np.ndarray:
    """1 at the fault, halving every 12 km."""
    lat, lon, _ = FAULTS[fault]
    return 0.5 ** (km_from(places, lat, lon) / 12)


def _hospitals(districts: pd.DataFrame, random: np.random.Generator) -> pd.DataFrame:
    """37, as in the paper: one for each district, and a second in the 15 most populous."""
    homes = pd.concat([districts, districts.nlargest(15, "population")]).sort_index()
    letters = homes.groupby("id").cumcount().map({0: "A", 1: "B"})
    return pd.DataFrame(
        {
            "id": [f"H{n + 1}" for n in range(len(homes))],
            "name": (homes["name"] + " hospital " + letters).to_numpy(),
            "lat": (homes["lat"] + random.uniform(-0.012, 0.012, len(homes))).round(4).to_numpy(),
            "lon": (homes["lon"] + random.uniform(-0.015, 0.015, len(homes))).round(4).to_numpy(),
            "capacity": 60 * random.integers(6, 11, len(homes)),  # with the highest surge
            "status": "required",
            "estimated": "lat, lon, capacity",
        }
    )


def _disasters(
    districts: pd.DataFrame, depots: pd.DataFrame, hospitals: pd.DataFrame
) -> dict[str, pd.DataFrame]:
    scenarios, casualties, damage = [], [], []
    for number, (surge, fault, time) in enumerate(product(SURGES, FAULTS, ("day", "night")), 1):
        id = f"S{number}"
        scenarios.append((id, f"{fault} fault by {time}, beds × {surge}", 1 / 18))
        rate = FAULTS[fault][2] * (DAY_FACTOR if time == "day" else 1) * _shaking(districts, fault)
        hurt = (rate * districts["population"]).round().astype(int)
        casualties += [(area, id, n) for area, n in zip(districts["id"], hurt, strict=True)]
        lost = (0.5 * _shaking(depots, fault)).round(2)
        damage += [(site, id, share) for site, share in zip(depots["id"], lost, strict=True)]
        # Beds are stated with the highest surge, so a lower one is a loss.
        if unused := int(1e6 * (1 - surge / max(SURGES))) / 1e6:
            damage += [(site, id, unused) for site in hospitals["id"]]
    return {
        "scenarios": table("id name probability", *scenarios),
        "casualties": table("area scenario casualties", *casualties),
        "damage": table("site scenario capacity_lost", *damage),
    }


def _commodities() -> pd.DataFrame:
    """The paper's rates are per litre, kilogram or item; here the units are a thousand of those."""
    goods = table(
        "id name unit volume weight priority",
        ("water", "Water", "m³", 1, 1000, 100),
        ("food", "Food", "t", 1.5, 1000, 150),
        ("blankets", "Blankets", "thousand", 4, 1500, 150),
        ("tents", "Tents", "thousand", 40, 20_000, 2500),
        ("medicine", "Medicine", "t", 3, 1000, 5000),
    )
    for end, per_km, holding in (("_low", 0.1, 0.01), ("", 0.11, 0.02), ("_high", 0.12, 0.03)):
        goods[f"transport_cost{end}"] = round(1000 * per_km * KM_PER_HOUR)
        goods[f"holding_cost{end}"] = round(1000 * holding)
    return goods.assign(estimated="volume, weight, priority")


def _supply() -> dict[str, pd.DataFrame]:
    stores = (
        ("Northern food and water store", 35.79, 51.43, {"water": 14_000, "food": 5000}),
        ("Western food and water store", 35.70, 51.27, {"water": 14_000, "food": 5000}),
        ("Southern food and water store", 35.61, 51.40, {"water": 14_000, "food": 5000}),
        ("Eastern food and water store", 35.72, 51.54, {"water": 14_000, "food": 5000}),
        ("Western medicine store", 35.72, 51.33, {"medicine": 40}),
        ("Central medicine store", 35.70, 51.42, {"medicine": 40}),
        ("Western blanket store", 35.67, 51.31, {"blankets": 2500}),
        ("Eastern blanket store", 35.69, 51.50, {"blankets": 2500}),
        ("Northern tent store", 35.77, 51.35, {"tents": 200}),
        ("Southern tent store", 35.63, 51.45, {"tents": 200}),
    )
    numbered = [(f"U{n}", *store) for n, store in enumerate(stores, 1)]
    return {
        "suppliers": table("id name lat lon", *(row[:4] for row in numbered)).assign(
            status="required", estimated="lat, lon"
        ),
        "offers": table(
            "supplier commodity capacity capacity_low",
            *((row[0], id, n, round(0.8 * n)) for row in numbered for id, n in row[4].items()),
        ).assign(estimated="capacity, capacity_low"),
        "commodities": _commodities(),
        "needs": table(
            "item per at amount",
            ("water", "person_day", "area", 0.007),
            ("food", "person_day", "area", 0.0025),
            ("blankets", "person_day", "area", 0.001),
            ("tents", "family", "area", 0.0005),
            ("medicine", "casualty", "area", 0.0005),
            ("medicine", "red", "hospital", 0.004),
            ("medicine", "yellow", "hospital", 0.002),
            ("debris removal", "casualty", "area", 0.2),
            ("emergency squad", "casualty", "area", 0.1),
            ("experts", "casualty", "hospital", 0.1),
        ).assign(estimated=4 * [""] + 6 * ["amount"]),
        "staff": table(
            "id name lat lon skill paid volunteers volunteers_low",
            ("P1", "Debris removal", 35.705, 51.385, "debris removal", 1200, 3200, 2400),
            ("P2", "Emergency squads", 35.695, 51.455, "emergency squad", 600, 1800, 1400),
            ("P3", "Medical experts", 35.740, 51.415, "experts", 500, 1000, 800),
        ).assign(
            volunteer_cost_low=20,
            volunteer_cost=30,
            volunteer_cost_high=40,
            priority=20,
            estimated="lat, lon, paid, volunteers, volunteers_low, priority",
        ),
        "periods": table(
            "id hours casualty_share", ("0-24 h", 24, 0.8), ("24-72 h", 48, 0.2)
        ).assign(estimated="casualty_share"),
    }


def main(districts_file: str, depots_file: str) -> None:
    districts, depots = pd.read_csv(districts_file), pd.read_csv(depots_file)
    hospitals = _hospitals(districts, np.random.default_rng(2021))
    tables = {
        "areas": districts.assign(estimated="lat, lon"),
        "hospitals": hospitals,
        "depots": depots.drop(columns="district").assign(
            name="District " + depots["district"].astype(str) + " depot",
            capacity=4000,
            capacity_low=3000,
            opening_cost=15_180,
            estimated="capacity",
        ),
        **_disasters(districts, depots, hospitals),
        **_supply(),
    }
    write("tehran-districts", tables)


if __name__ == "__main__":
    main(*sys.argv[1:])
