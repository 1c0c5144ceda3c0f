"""What a scenario does to each place, and the people that plugins count from that."""

import numpy as np
import pandas as pd
import shapely

from desktop_app.hazards import common
from desktop_app.hazards.settings import Effects
from desktop_app.hazards.shaking import Shaking, hazard_of
from desktop_app.project.project import Project
from desktop_app.project.tables import TABLES, positions
from desktop_app.workflow.editing import scenarios
from desktop_app.workflow.travel.road_times import closures_in, is_zone
from geo.hazards import losses


def of_areas(project: Project, id: str) -> pd.DataFrame:
    """By area: its `population`, its share `in_zone`, and the shares of its buildings damaged.

    `extensive` is EMS-98's grade 3, and `complete` 4 or 5. Each has a `_low` and a `_high`.
    """
    areas, rows = common.populated_areas(project), scenarios.casualties_in(project, id)
    hazard = hazard_of(scenarios.row_of(project, id)) if id else None
    effects = hazard.effects if hazard else Effects()
    stated = rows.reindex(columns=["intensity", common.SHARE_IN_ZONE])
    stated = stated.apply(pd.to_numeric, errors="coerce").astype(float)
    intensity, share = stated.groupby(rows["area"]).max().reindex(areas["id"]).to_numpy().T
    inside = np.fmax(share, _in_zones(project, id, areas.geometry.to_numpy())).clip(0, 1)
    found = {"population": areas["population"].to_numpy(), "in_zone": inside}
    weakness = common.vulnerabilities(areas, "areas", effects.building_class)
    for ending, step in (("", 0), ("_low", -1), ("_high", 1)):
        grades = losses.grade_chances(intensity + step * effects.intensity_spread, weakness)
        grades = np.nan_to_num(grades)
        found |= {
            f"extensive{ending}": grades[:, 3],
            f"complete{ending}": grades[:, 4:].sum(axis=1),
        }
    return pd.DataFrame(found, pd.Index(areas["id"]))


def of_sites(project: Project, id: str, table: str) -> pd.DataFrame:
    """By site: 1 or 0 for `in_zone`, and the `capacity_lost` that the shaking gives."""
    sites = project.table(table)
    inside = _in_zones(project, id, shapely.points(positions(sites)))
    found = pd.DataFrame({"in_zone": inside, "capacity_lost": 0.0}, pd.Index(sites["id"]))
    if id and "areas" in project.tables and (hazard := hazard_of(scenarios.row_of(project, id))):
        shaken = Shaking(project, hazard).sites
        lost = shaken[shaken["table"] == table].set_index("site")["capacity_lost"]
        found["capacity_lost"] = lost.reindex(found.index, fill_value=0).astype(float)
    return found


def with_people(project: Project, id: str) -> Project:
    """Fills the tables that follow from a scenario. The planner's own rows stay."""
    for table in TABLES.values():
        if table.from_hazard:
            rows = project.table(table.name)
            own = rows[(rows["scenario"] == id) & (rows["estimated"] == "")]
            own = own[own["area"].isin(project.table("areas")["id"])]
            made = table.from_hazard(of_areas(project, id)).assign(estimated=table.name)
            both = pd.concat([own, made[~made["area"].isin(own["area"])]])
            project = scenarios.with_own_rows(project, table.name, id, both)
    return project


def _in_zones(project: Project, id: str, places: np.ndarray) -> np.ndarray:
    closures = closures_in(project.table("closures"), id)
    zones = closures.geometry.to_numpy()[is_zone(closures)]
    return losses.exposure(places, zones, np.ones(len(zones)))
