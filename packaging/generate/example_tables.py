"""What the scripts that rebuild the papers' examples share."""

from collections.abc import Mapping
from pathlib import Path

import numpy as np
import pandas as pd

EXAMPLES = Path(__file__).resolve().parents[2] / "resources" / "examples"


def table(header: str, *rows: tuple[object, ...]) -> pd.DataFrame:
    return pd.DataFrame(rows, columns=header.split(), dtype=object)


def numbered(prefix: str, rows: pd.DataFrame) -> pd.DataFrame:
    """With ids in front, from 1."""
    ids = pd.DataFrame({"id": [f"{prefix}{n + 1}" for n in range(len(rows))]})
    return ids.join(rows.reset_index(drop=True))


def km_from(places: pd.DataFrame, lat: float, lon: float, km_per_lon: float = 90) -> np.ndarray:
    """A degree of longitude is 90 km in Tehran."""
    north, east = (places[column].to_numpy(float) for column in ("lat", "lon"))
    return np.hypot(111 * (north - lat), km_per_lon * (east - lon))


def write(example: str, tables: Mapping[str, pd.DataFrame]) -> None:
    (folder := EXAMPLES / example).mkdir(exist_ok=True)
    for name, rows in tables.items():
        rows.to_csv(folder / f"{name}.csv", index=False, lineterminator="\n", encoding="utf-8")
