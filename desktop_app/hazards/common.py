"""The optional columns by which one area, site or zone departs from a setting."""

import numpy as np
import pandas as pd

from desktop_app.project.project import Project
from desktop_app.workflow.editing import scenarios
from geo.errors import InputError
from geo.hazards.losses import VULNERABILITY
from resources.messages import count, listed, msg, some_of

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


def casualty_range(rows: pd.DataFrame) -> pd.DataFrame:
    """`low`, `casualties` and `high`. A row with no range, or edited out of it, is all three."""
    stated = rows.reindex(columns=["low", "casualties", "high"])
    stated = stated.apply(pd.to_numeric, errors="coerce").astype(float)
    figure = stated["casualties"]
    holds = (stated["low"] >= 0) & (stated["low"] <= figure) & (figure <= stated["high"])
    return stated.where(holds, figure, axis=0).assign(is_stated=holds)


def outcome(project: Project, id: str) -> str:
    low, central, high, _ = casualty_range(scenarios.casualties_in(project, id)).sum()
    made = next(each for each in scenarios.overviews(project) if each.id == id)
    return msg(
        "Casualties: {central:,.0f} (low {low:,.0f}, high {high:,.0f}); {sites}; {closures}.",
        central,
        low,
        high,
        count(made.damaged_sites, "damaged site"),
        count(made.closures, "closure"),
    )


def first_scenario_notices(project: Project) -> list[str]:
    if "scenarios" in project.tables:
        return []
    given = scenarios.casualties_in(project, "")["casualties"].sum()
    notice = msg(
        "Plans now use this scenario's casualties, not the {given:,.0f} given before. To plan for "
        "those too, add an empty scenario.",
        given,
    )
    return [notice] if given else []
