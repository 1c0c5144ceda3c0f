"""What the scenario generators share: optional columns, casualty counts and summaries.

By an optional column, one area, site or zone departs from a setting.
"""

import numpy as np
import pandas as pd

from desktop_app.project.project import Project
from desktop_app.workflow.editing import scenarios
from geo.errors import InputError
from geo.hazards.losses import VULNERABILITY
from resources.messages import Message, count, listed, msg, place, some_of, warning

SHARE_IN_ZONE = "share_in_zone"  # of the casualties table, filled by hazard zones
_OUT_OF_RANGE = msg(
    "{source}, row {rows}: {column} must be a number from {low:g} to {high:g}, not {stated}."
)
_NO_CLASS = msg("{source}, row {rows}: building_class must be a letter from A to F, not {stated}.")


def populated_areas(project: Project) -> pd.DataFrame:
    """The areas table, or an error if it lacks a population."""
    areas = project.table("areas")
    if areas.empty:
        raise InputError("Casualties are estimated by area, and the project has no areas.")
    if unknown := areas.loc[areas["population"].isna(), "id"].tolist():
        raise InputError(
            "Casualties are estimated from the population, which is empty for {areas}. Fill it "
            "in, with 0 where nobody lives.",
            listed(place("areas", id) for id in unknown),
        )
    return areas


def numbers(
    rows: pd.DataFrame, source: str, column: str, default: float | None, low: float, high: float
) -> np.ndarray:
    """An optional column of numbers in a range. NaN where there is no figure and no default."""
    stated = _stated(rows, column)
    values = pd.to_numeric(stated, errors="coerce").to_numpy(float)
    is_good = (stated == "") | ((values >= low) & (values <= high))
    _require(
        is_good, stated, _OUT_OF_RANGE.format(source=source, column=column, low=low, high=high)
    )
    return np.where(np.isnan(values), np.nan if default is None else default, values)


def vulnerabilities(rows: pd.DataFrame, source: str, default: str) -> np.ndarray:
    """Each row's vulnerability index, from its optional EMS-98 `building_class`."""
    stated = _stated(rows, "building_class")
    values = stated.str.upper().replace("", default).map(VULNERABILITY)
    _require(values.notna(), stated, _NO_CLASS.format(source=source))
    return values.to_numpy(float)


def whole(people: np.ndarray) -> np.ndarray:
    """Rounds by the largest remainder method, so that many small areas keep their total."""
    rounded = np.floor(people)
    missing = round(float(people.sum() - rounded.sum()))
    rounded[np.argsort(rounded - people, kind="stable")[:missing]] += 1
    return rounded


def casualty_columns(low: np.ndarray, mean: np.ndarray, high: np.ndarray) -> dict[str, np.ndarray]:
    """The three estimates as columns of the casualties table, in whole people."""
    counts = whole(mean)
    low, high = np.minimum(whole(low), counts), np.maximum(whole(high), counts)
    return {"casualties": counts, "low": low, "high": high}


def _stated(rows: pd.DataFrame, column: str) -> pd.Series:
    values = rows[column] if column in rows else pd.Series("", index=rows.index)
    return values.astype("str").fillna("").str.strip()


def _require(is_good: pd.Series, stated: pd.Series, error: Message) -> None:
    if len(bad := np.flatnonzero(~is_good)):
        raise InputError(error, rows=some_of(bad + 1), stated=some_of(stated.iloc[bad]))


def casualty_range(rows: pd.DataFrame) -> pd.DataFrame:
    """`low`, `casualties` and `high`. A row with no range, or edited out of it, is all three."""
    stated = rows.reindex(columns=["low", "casualties", "high"])
    stated = stated.apply(pd.to_numeric, errors="coerce").astype(float)
    figure = stated["casualties"]
    holds = (stated["low"] >= 0) & (stated["low"] <= figure) & (figure <= stated["high"])
    return stated.where(holds, figure, axis=0).assign(is_stated=holds)


def toll(project: Project, id: str) -> str:
    """A scenario's casualties, damaged sites and closures, in one sentence."""
    low, central, high, _ = casualty_range(scenarios.casualties_in(project, id)).sum()
    made = next(each for each in scenarios.overviews(project) if each.id == id)
    damage = count(made.damaged_sites, "damaged site"), count(made.closures, "closure")
    return msg(
        "Casualties: {central:,.0f} (low {low:,.0f}, high {high:,.0f}); {sites}; {closures}."
    ).format(central, low, high, *damage)


def first_scenario_notices(project: Project) -> list[str]:
    """A warning if a project's first scenario would displace the casualties that it has."""
    if "scenarios" in project.tables:
        return []
    given = scenarios.casualties_in(project, "")["casualties"].sum()
    notice = warning(
        "Plans now use this scenario's casualties, not the {given:,.0f} given before. To plan for "
        "those too, add an empty scenario."
    )
    return [notice.format(given)] if given else []
