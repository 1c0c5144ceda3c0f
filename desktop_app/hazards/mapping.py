"""A map of one scenario's intensity or casualties, by area."""

from itertools import pairwise
from typing import Literal

import geopandas as gpd
import numpy as np
import pandas as pd
import shapely

from desktop_app.hazards.common import casualty_range, outcome
from desktop_app.plugins.kinds import Context, Outcome
from desktop_app.project.study import Findings
from desktop_app.workflow.editing import scenarios
from geo.crs import WGS84
from geo.errors import InputError
from geo.plane import LocalPlane
from geo.shapes import POLYGON
from resources.messages import listed, msg, place_name
from solver.core.plan import Sheet
from solver.core.settings import Settings, setting

_MOST_BANDS = 5
_POINT_RADIUS_M = 250
_HEADINGS = (
    msg("Area"),
    msg("Population"),
    msg("Intensity (MMI)"),
    msg("Casualties"),
    msg("Low"),
    msg("High"),
)


class IntensitySettings(Settings):
    scenario: str | None = setting(None, "Scenario", "Not set: the last one.", widget="scenario")
    show: Literal["intensity", "casualties"] = setting(
        "intensity", "Colour by", "A scenario with no intensities shows its casualties."
    )


def intensity_map(context: Context, settings: IntensitySettings) -> Outcome:
    project, areas = context.project, context.project.table("areas")
    if "scenarios" not in project.tables or areas.empty:
        raise InputError("This needs areas and a scenario. Make a scenario first.")
    row = scenarios.row_of(project, settings.scenario or scenarios.last_id(project))
    rows = scenarios.casualties_in(project, row["id"])
    people = casualty_range(rows).groupby(rows["area"]).sum().reindex(areas["id"])
    stated = pd.to_numeric(rows.reindex(columns=["intensity"])["intensity"], errors="coerce")
    intensity = stated.groupby(rows["area"]).max().reindex(areas["id"])
    label, notices = row["name"] or row["id"], []
    if settings.show == "intensity" and intensity.notna().any():
        title, value_name, values = (
            msg("Intensity in {label}", label),
            "intensity",
            intensity.to_numpy(float),
        )
        edges = _edges(values, (0.25, 0.5, 1, 2, 3))
        bands = [msg("MMI {a:g} to under {b:g}", a, b) for a, b in pairwise(edges)]
    else:
        if settings.show == "intensity":
            notices.append(
                msg("{label} has no intensities, so the map shows its casualties.", label)
            )
        title, value_name = msg("Casualties in {label}", label), "casualties"
        values = people["casualties"].to_numpy(float)
        if np.isnan(values).all():
            raise InputError("{label} gives no casualties for any area.", label)
        edges = _edges(values, tuple(n * 10**power for power in range(10) for n in (1, 2, 5)))
        bands = [
            msg("{a:,.0f} to {b:,.0f} casualties", a, b - 1)
            if b - a > 1
            else msg("{a:,.0f} casualties", a)
            for a, b in pairwise(edges)
        ]
    names = [place_name(*each) for each in areas[["id", "name"]].to_numpy()]
    known = ~np.isnan(values)
    if missing := [name for name, is_known in zip(names, known, strict=True) if not is_known]:
        notices.append(
            msg("Areas with no figure, which are not coloured: {missing}.", listed(missing))
        )
    shapes = gpd.GeoDataFrame(
        {"band": np.searchsorted(edges, values, "right") - 1, "name": names, "value": values},
        geometry=_filled(areas.geometry.to_numpy()),
        crs=WGS84,
    )
    figures = [areas["population"], intensity, *(people[c] for c in ("casualties", "low", "high"))]
    table = [
        (name, *(None if np.isnan(cell) else cell for cell in cells))
        for name, cells in zip(names, np.column_stack(figures).astype(float).tolist(), strict=True)
    ]
    worst_first = tuple(table[i] for i in np.argsort(-values, kind="stable"))
    worst = worst_first[0][0]
    sentences = (
        outcome(project, row["id"]),
        msg("The shaking is strongest in {worst}.", worst)
        if value_name == "intensity"
        else msg("The area with the most casualties is {worst}.", worst),
    )
    notices += scenarios.assumptions_of(row)
    sheet = Sheet("areas", title, _HEADINGS, worst_first)
    findings = Findings(title, sentences, (sheet,), tuple(notices), tuple(bands), value_name)
    return Outcome(findings, shapes[known].reset_index(drop=True))


def _edges(values: np.ndarray, steps: tuple[float, ...]) -> np.ndarray:
    """Round limits, at the finest step that needs only a few bands."""
    low, high = np.nanmin(values), np.nanmax(values)
    step = next((s for s in steps if high // s - low // s < _MOST_BANDS), steps[-1])
    return np.arange(low // step, high // step + 2) * step


def _filled(shapes: np.ndarray) -> np.ndarray:
    """An area that is a point becomes a disc, so that it has a colour."""
    plane, shapes = LocalPlane.around(shapes), shapes.copy()
    small = shapely.get_dimensions(shapes) < POLYGON
    shapes[small] = plane.to_degrees(
        shapely.buffer(plane.to_metres(shapes[small]), _POINT_RADIUS_M)
    )
    return shapes
