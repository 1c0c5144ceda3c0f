"""What the planner is told once a scenario is made."""

import pandas as pd

from desktop_app.project.project import Project
from desktop_app.workflow.editing import scenarios
from resources.messages import count, msg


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
