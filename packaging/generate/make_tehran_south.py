"""Rebuilds the tables of resources/examples/tehran-south-m6 and -m7, from Toufighi et al. (2026).

The paper prints a few rows of each table, and its sums. The other rows share out what is left of
each sum, at places drawn from a fixed seed. docs/models/triage.md lists what is assumed.
"""

import sys
from collections.abc import Mapping

import numpy as np
import pandas as pd
from example_tables import EXAMPLES, km_from, numbered, table, write

DISTRICTS = pd.read_csv(EXAMPLES / "tehran-districts" / "areas.csv").rename(lambda n: n + 1)
STUDIED = (10, 11, 12, 16, 17, 19)
# The printed rows of Tables 1 to 4, by their numbers. Their positions are assumed.
AREAS = table(
    "number name district lat lon population m7 m6",
    (1, "North Salsabil", 10, 35.696, 51.372, 34_178, 1367, 273),
    (2, "Sheikh Hadi", 11, 35.694, 51.405, 19_378, 968, 193),
    (3, "Harandi", 12, 35.665, 51.424, 26_371, 2241, 448),
    (4, "Khazaneh", 16, 35.641, 51.422, 42_635, 3410, 682),
    (76, "North Khani Abad", 19, 35.637, 51.386, 26_744, 1872, 374),
)
POINTS = table(
    "number name district lat lon ambulance_capacity helicopter_capacity outpatient_capacity",
    (1, "Meqdad", 10, 35.698, 51.360, 1600, 300, 1500),
    (2, "Baharan Park", 17, 35.656, 51.364, 1300, 100, 1400),
    (3, "University of Tehran", 11, 35.702, 51.395, 1500, 300, 1500),
    (44, "Velayat Park", 19, 35.644, 51.379, 1550, 200, 1500),
)
HOSPITALS = table(
    "number name district lat lon capacity",
    (1, "Madaen", 11, 35.699, 51.403, 144),
    (2, "Ziaeeyan", 17, 35.657, 51.358, 155),
    (3, "Sina", 12, 35.687, 51.413, 625),
    (51, "Valiasr", 16, 35.649, 51.404, 365),
)
CENTERS = table(
    "number name district lat lon capacity ambulance_capacity",
    (1, "Azadi Sport Complex", 10, 35.692, 51.358, 400, 25),
    (2, "Beheshti School", 11, 35.680, 51.393, 400, 25),
    (3, "Emamzade Hasan", 17, 35.666, 51.358, 400, 25),
    (51, "Fani University", 19, 35.630, 51.380, 400, 25),
)
# The paper has none in District 19, two in 17, and 37 in 11 and 12 together.
HOSPITALS_BY_DISTRICT = {10: 7, 11: 19, 12: 18, 16: 5, 17: 2, 19: 0}
POPULATION, HURT_AT_7 = 1_707_837, 108_964


def _shared(total: float, weights: np.ndarray) -> np.ndarray:
    """Whole numbers in proportion, with exactly that sum."""
    return np.diff(np.round(total * np.cumsum(weights) / weights.sum()), prepend=0).astype(int)


def _by_population(count: int) -> dict[int, int]:
    shares = _shared(count, DISTRICTS["population"][list(STUDIED)].to_numpy())
    return dict(zip(STUDIED, shares.tolist(), strict=True))


def _spot(district: int, taken: pd.DataFrame, random: np.random.Generator) -> tuple[float, float]:
    """Nearer to this district's centre than to another's; of ten draws, the least crowded."""
    centre = DISTRICTS.loc[district, ["lat", "lon"]].to_numpy(float)
    draws: list[tuple[float, float]] = []
    while len(draws) < 10:
        lat, lon = (centre + random.uniform(-1, 1, 2) * (0.018, 0.024)).round(4).tolist()
        if km_from(DISTRICTS, lat, lon).argmin() + 1 == district:
            draws.append((lat, lon))
    return max(draws, key=lambda at: km_from(taken, *at).min())


def _all_rows(
    printed: pd.DataFrame, kind: str, counts: Mapping[int, int], random: np.random.Generator
) -> pd.DataFrame:
    """The printed rows, and as many more as each district lacks, whose figures are empty."""
    rows = printed.set_index("number")
    free = (n for n in range(1, sum(counts.values()) + 1) if n not in rows.index)
    for district, count in counts.items():
        for n in range((rows["district"] == district).sum(), count):
            place = f"District {district} {kind} {n + 1}", district, *_spot(district, rows, random)
            rows.loc[next(free), ["name", "district", "lat", "lon"]] = place
    guessed = ", ".join(["lat", "lon", *rows.columns[4:]])
    is_printed = rows.index.isin(printed["number"])
    return rows.assign(estimated=np.where(is_printed, "lat, lon", guessed)).sort_index()


def _fill(rows: pd.DataFrame, column: str, total: float, weights: object = 1) -> None:
    """Shares what the printed rows leave of a total among the others."""
    empty = rows[column].isna().to_numpy()
    shares = np.broadcast_to(np.asarray(weights, dtype=float), len(rows))[empty]
    rows.loc[empty, column] = _shared(total - rows[column].sum(), shares)


def _areas(random: np.random.Generator) -> pd.DataFrame:
    areas = _all_rows(AREAS, "neighbourhood", _by_population(76), random)
    _fill(areas, "population", POPULATION)
    # A district has the rate of its printed row. District 17 has none, and takes what is left.
    rates = dict(zip(AREAS["district"], AREAS["m7"] / AREAS["population"], strict=True))
    at_that_rate = (areas["district"].map(rates) * areas["population"]).astype(float).round()
    areas["m7"] = at_that_rate.astype("Int64")
    _fill(areas, "m7", HURT_AT_7)
    _fill(areas, "m6", round(HURT_AT_7 / 5), areas["m7"])
    return areas.assign(estimated=areas["estimated"].str.replace("m7, m6", "casualties"))


def main(seed: str = "2026") -> None:
    random = np.random.default_rng(int(seed))
    areas = _areas(random)
    points = _all_rows(POINTS, "transfer point", _by_population(44), random)
    for kind, total in (("ambulance", 65_350), ("helicopter", 8750), ("outpatient", 63_150)):
        _fill(points, f"{kind}_capacity", total)
    hospitals = _all_rows(HOSPITALS, "hospital", HOSPITALS_BY_DISTRICT, random)
    spread = np.log(HOSPITALS["capacity"].astype(float)).std()  # as among the printed four
    _fill(hospitals, "capacity", 10_839, random.lognormal(0, spread, len(hospitals)))
    centers = _all_rows(CENTERS, "relief center", _by_population(166), random)
    _fill(centers, "capacity", 66_400)
    _fill(centers, "ambulance_capacity", 4150)
    for own, other in (("m6", "m7"), ("m7", "m6")):
        tables = {
            "areas": numbered("A", areas.drop(columns=other).rename(columns={own: "casualties"})),
            "transfer_points": numbered("T", points),
            "hospitals": numbered("H", hospitals),
            "relief_centers": numbered("R", centers),
        }
        write(f"tehran-south-{own}", {n: t.drop(columns="district") for n, t in tables.items()})


if __name__ == "__main__":
    main(*sys.argv[1:])
