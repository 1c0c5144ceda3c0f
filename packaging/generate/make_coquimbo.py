"""Rebuilds resources/examples/coquimbo from the real roads and zones.

    python packaging/generate/make_coquimbo.py ROADS.gpkg ZONES.geojson

Sites, capacities and casualties are invented here, from a fixed seed. Each site stands on a real
street and is named after it, but is no real facility.
"""

import sys
import tempfile
import zipfile
from pathlib import Path

import geopandas as gpd
import numpy as np
import pandas as pd
import shapely
from scipy.cluster.vq import kmeans2

FOLDER = Path(__file__).resolve().parents[2] / "resources" / "examples" / "coquimbo"
METRES = "EPSG:32719"
SHELTERS, SEAFRONT = 70, ("Avenida del Mar", "Avenida Costanera")


class City:
    def __init__(self, roads: gpd.GeoDataFrame, zones: gpd.GeoDataFrame) -> None:
        self.random = np.random.default_rng(2026)
        self.zones = zones.to_crs(METRES)
        named = roads[roads["name"].fillna("").str.len().between(4, 26)].to_crs(METRES)
        named = named[~named["highway"].isin(["motorway", "trunk"])]
        self.streets = named.assign(length=named.length).set_geometry(
            named.interpolate(0.5, normalized=True)
        )
        self._used_names: set[str] = set()

    def areas(self) -> gpd.GeoDataFrame:
        """Each zone is named after its longest street, or else the nearest."""
        inside = self.streets.sjoin(self.zones[["geometry"]])
        lengths = inside.groupby(["index_right", "name"])["length"].sum().sort_values()
        names = lengths.reset_index().groupby("index_right")["name"].last()
        names = names.reindex(self.zones.index)
        for zone in names.index[names.isna()]:
            nearest = self.streets.distance(self.zones.geometry[zone]).idxmin()
            names[zone] = f"Near {self.streets.loc[nearest, 'name']}"
        share_hurt = self.random.uniform(0.006, 0.022, len(self.zones))
        return gpd.GeoDataFrame(
            {
                "id": "A" + self.zones["id"].astype(str),
                "name": names,
                "population": self.zones["population"],
                "casualties": (self.zones["population"] * share_hurt).round().astype(int),
            },
            geometry=self.zones.geometry,
        ).to_crs(4326)

    def sites(self, prefix: str, pattern: str, count: int, **columns: object) -> pd.DataFrame:
        """Spread over the town as its streets are."""
        points = shapely.get_coordinates(self.streets.geometry.array)
        centres, _ = kmeans2(points, count, minit="++", rng=self.random)
        chosen = []
        for centre in sorted(
            centres + self.random.normal(0, 250, centres.shape), key=lambda c: -c[1]
        ):
            free = self.streets[~self.streets["name"].isin(self._used_names)]
            chosen.append(free.distance(shapely.Point(centre)).idxmin())
            self._used_names.add(free.loc[chosen[-1], "name"])
        streets = self.streets.loc[chosen].to_crs(4326)
        return pd.DataFrame(
            {
                "id": [f"{prefix}{n + 1}" for n in range(count)],
                "name": [pattern.format(name.removeprefix("Avenida ")) for name in streets["name"]],
                "lat": streets.geometry.y.round(5).to_numpy(),
                "lon": streets.geometry.x.round(5).to_numpy(),
                **columns,
            }
        )

    def amounts(self, count: int, low: int, high: int, step: int) -> np.ndarray:
        return self.random.integers(low // step, high // step + 1, count) * step


def invented_tables(city: City) -> dict[str, pd.DataFrame]:
    amounts = city.amounts
    return {
        "hospitals": city.sites(
            "H",
            "{} hospital",
            6,
            capacity=[180, 420, 150, 380, 160, 140],
            helipad=["no", "yes", "no", "yes", "yes", "no"],
            status=["candidate", "required", "candidate", "required", "candidate", "candidate"],
        ),
        "transfer_points": city.sites(
            "T",
            "{} field",
            20,
            ambulance_capacity=amounts(20, 450, 800, 50),
            helicopter_capacity=amounts(20, 20, 60, 10),
            outpatient_capacity=amounts(20, 350, 600, 50),
        ),
        "relief_centers": city.sites(
            "R",
            "{} school",
            30,
            capacity=amounts(30, 200, 400, 20),
            ambulance_capacity=amounts(30, 15, 25, 5),
        ),
    }


def with_supplies(city: City, tables: dict[str, pd.DataFrame]) -> dict[str, pd.DataFrame]:
    """Adds what the models that move goods need. Drawn last, so that no other figure changes."""
    amounts, rows = city.amounts, _rows
    return tables | {
        "hospitals": tables["hospitals"].assign(
            storage=[2, 5, 2, 4, 2, 1], patients_per_hour=[8, 18, 6, 16, 7, 6]
        ),
        "transfer_points": tables["transfer_points"].assign(
            opening_cost=amounts(20, 800, 1600, 100), ready_min=30
        ),
        "relief_centers": tables["relief_centers"].assign(
            opening_cost=amounts(30, 1500, 3000, 100), patients_per_hour=30, ready_min=90
        ),
        "depots": city.sites(
            "D",
            "{} depot",
            8,
            capacity=amounts(8, 600, 900, 50),
            opening_cost=amounts(8, 12_000, 20_000, 1000),
            availability=[1, 0.9, 1, 0.95, 1, 0.9, 1, 1],
        ),
        "suppliers": city.sites("S", "{} wholesaler", 3),
        "staff": city.sites(
            "P",
            "{} team",
            2,
            skill=["rescuers", "nurses"],
            paid=[120, 60],
            volunteers=[400, 200],
            volunteer_cost=[30, 40],
            priority=2,
        ),
        "commodities": rows(
            "id name unit volume weight priority perishable transport_cost holding_cost whole",
            ("water", "Water", "m³", 1.1, 1050, 2, "no", 4, 1, "no"),
            ("food", "Food", "t", 2, 1000, 4, "no", 4, 2, "no"),
            ("kits", "Trauma kits", "kits", 0.01, 3, 1, "no", 0.05, 0.1, "yes"),
            ("blood", "Blood", "bags", 0.002, 0.6, 1, "yes", 0.05, 0.5, "yes"),
        ),
        "needs": rows(
            "item per at amount amount_high",
            ("water", "person_day", "area", 0.007, 0.01),
            ("food", "person_day", "area", 0.0025, None),
            ("kits", "casualty", "hospital", 1, None),
            ("blood", "red", "hospital", 2, 3),
            ("rescuers", "casualty", "area", 0.04, None),
            ("nurses", "casualty", "hospital", 0.15, None),
        ),
        "offers": rows(
            "supplier commodity capacity capacity_before price price_before",
            ("S1", "water", 500, 1000, 60, 30),
            ("S3", "water", 400, 1000, 70, 35),
            ("S1", "food", 150, 400, 1500, 900),
            ("S2", "food", 200, 400, 1400, 950),
            ("S2", "kits", 800, 2000, 90, 40),
            ("S2", "blood", 1600, 0, 50, None),
            ("S3", "blood", 1200, 0, 55, None),
        ),
        "depot_sizes": rows(
            "id name capacity cost",
            ("small", "Small", 200, 4000),
            ("medium", "Medium", 500, 8000),
            ("large", "Large", 900, 12_000),
        ),
        "vehicles": rows(
            "id name seats volume weight carries flies count trips_per_day cost_per_hour "
            "contract_cost stretchers base ready_min load_min unload_min",
            ("ambulance", "Ambulance", 2, 0, 0, "", "no", 40, 12, 80, 600, 1, "", 10, 5, 5),
            (
                "helicopter",
                "Helicopter",
                2,
                0,
                0,
                "red",
                "yes",
                3,
                10,
                1500,
                5000,
                2,
                "B1",
                45,
                8,
                7,
            ),
            ("truck", "Truck", 0, 30, 12_000, "", "no", 30, 8, 60, 400, 0, "", 120, 45, 45),
        ),
        "periods": rows(
            "id name hours casualty_share",
            ("0-24 h", "First day", 24, 1),
            ("24-72 h", "Second and third days", 48, 0),
        ),
    }


def with_shelters(city: City, tables: dict[str, pd.DataFrame]) -> dict[str, pd.DataFrame]:
    """Adds the shelters, and tall buildings along the seafront. Drawn after all the rest."""
    floors = city.amounts(SHELTERS, 3500, 7000, 100)
    shelters = city.sites(
        "SH",
        "{} sports hall",
        SHELTERS,
        floor_m2=floors,
        toilets=(floors / city.random.uniform(55, 85, SHELTERS)).round().astype(int),
        water_l_per_day=(floors * city.random.uniform(3.6, 6, SHELTERS)).round(-2).astype(int),
    )
    seafront = city.streets[city.streets["name"].isin(SEAFRONT)].union_all()
    city.streets = city.streets[city.streets.distance(seafront) < 350]
    refuges = city.sites("V", "{} tower", 8, capacity=city.amounts(8, 200, 600, 50))
    return tables | {"shelters": shelters, "refuges": refuges}


def _rows(header: str, *rows: tuple[object, ...]) -> pd.DataFrame:
    return pd.DataFrame(rows, columns=header.split(), dtype=object)


def write_roads(roads: gpd.GeoDataFrame) -> None:
    """As a zipped Shapefile, a quarter the size of a GeoPackage."""
    with (
        tempfile.TemporaryDirectory() as scratch,
        zipfile.ZipFile(FOLDER / "roads.zip", "w") as archive,
    ):
        roads.to_file(
            Path(scratch, "roads.shp"), encoding="utf-8", DBF_DATE_LAST_UPDATE="2026-01-01"
        )
        for path in sorted(Path(scratch).iterdir()):
            archive.writestr(zipfile.ZipInfo(path.name), path.read_bytes(), zipfile.ZIP_DEFLATED)


def main(roads_file: str, zones_file: str) -> None:
    roads = gpd.read_file(roads_file)
    city = City(roads, gpd.read_file(zones_file))
    write_roads(roads)
    city.areas().to_file(FOLDER / "areas.geojson", RFC7946="YES", COORDINATE_PRECISION=6)
    for name, table in with_shelters(city, with_supplies(city, invented_tables(city))).items():
        table.to_csv(FOLDER / f"{name}.csv", index=False, lineterminator="\n", encoding="utf-8")


if __name__ == "__main__":
    main(*sys.argv[1:])
