"""The optional columns by which one area, site or zone departs from a setting."""

import numpy as np
import pandas as pd

from desktop_app.project.project import Project
from geo.errors import InputError
from geo.hazards.losses import VULNERABILITY
from resources.messages import listed, msg, some_of

SHARE_IN_ZONE = "share_in_zone"  # of the casualties table, filled by hazard zones


def populated_areas(project: Project) -> pd.DataFrame:
    areas = project.table("areas")
    if areas.empty:
        raise InputError("Casualties are estimated by area, and the project has no areas.")
    if unknown := areas.loc[areas["population"].isna(), "id"].tolist():
        raise InputError(
            "Casualties are estimated from the population, which is empty for {unknown}. Fill it "
            "in, with 0 where nobody lives.",
            listed(unknown),
        )
    return areas


def numbers(
    rows: pd.DataFrame, source: str, column: str, default: float | None, low: float, high: float
) -> np.ndarray:
    """NaN where there is neither a figure nor a default."""
    stated = _stated(rows, column)
    values = pd.to_numeric(stated, errors="coerce").to_numpy(float)
    is_good = (stated == "") | ((values >= low) & (values <= high))
    _refuse(
        stated,
        is_good,
        source,
        msg("{column} must be a number from {low:g} to {high:g}", column, low, high),
    )
    return np.where(np.isnan(values), np.nan if default is None else default, values)


def vulnerabilities(rows: pd.DataFrame, source: str, default: str) -> np.ndarray:
    stated = _stated(rows, "building_class")
    values = stated.str.upper().replace("", default).map(VULNERABILITY)
    _refuse(stated, values.notna(), source, msg("building_class must be a letter from A to F"))
    return values.to_numpy(float)


def whole(people: np.ndarray) -> np.ndarray:
    """Rounds the largest fractions up, so that many small areas keep their total."""
    rounded = np.floor(people)
    missing = round(float(people.sum() - rounded.sum()))
    rounded[np.argsort(rounded - people, kind="stable")[:missing]] += 1
    return rounded


def casualty_columns(
    low: np.ndarray, central: np.ndarray, high: np.ndarray
) -> dict[str, np.ndarray]:
    counts = whole(central)
    return {
        "casualties": counts,
        "low": np.minimum(whole(low), counts),
        "high": np.maximum(whole(high), counts),
    }


def _stated(rows: pd.DataFrame, column: str) -> pd.Series:
    values = rows[column] if column in rows else pd.Series("", index=rows.index)
    return values.astype("str").fillna("").str.strip()


def _refuse(stated: pd.Series, is_good: pd.Series, source: str, rule: str) -> None:
    if len(bad := np.flatnonzero(~is_good)):
        raise InputError(
            "{source}, row {names}: {rule}, not {names2}.",
            source,
            some_of(bad + 1),
            rule,
            some_of(stated.iloc[bad]),
        )
