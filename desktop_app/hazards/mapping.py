"""A choropleth map of one scenario's intensity or casualties, by area."""

from itertools import pairwise
from typing import Literal

import geopandas as gpd
import numpy as np
import pandas as pd
import shapely

from desktop_app.hazards.common import casualty_range, toll
from desktop_app.plugins.kinds import Context, Outcome
from desktop_app.project.study import Findings
from desktop_app.workflow.editing import scenarios
from geo.crs import WGS84
from geo.errors import InputError
from geo.plane import LocalPlane
from geo.shapes import POLYGON
from resources.messages import listed, msg, place, place_name
from solver.core.plan import Sheet
from solver.core.settings import Settings, setting

_MOST_BANDS = 5
_POINT_RADIUS_M = 250
_HEADINGS = msg("Area"), msg("Population"), msg("Intensity (MMI)"), msg("Casualties")


class IntensitySettings(Settings):
    scenario: str | None = setting(None, "Scenario", "Not set: the last one.", widget="scenario")
    show: Literal["intensity", "casualties"] = setting(
        "intensity", "Colour by", "A scenario with no intensities shows its casualties."
    )


def intensity_map(context: Context, settings: IntensitySettings) -> Outcome:
    """Colours each area by its figure in the casualties table, and lists the worst first."""
    project, areas = context.project, context.project.table("areas")
    if "scenarios" not in project.tables or areas.empty:
        raise InputError("This needs areas and a scenario. Make a scenario first.")
    row = scenarios.row_of(project, settings.scenario or scenarios.last_id(project))
    rows = scenarios.casualties_in(project, row["id"])
    people = casualty_range(rows).groupby(rows["area"]).sum().reindex(areas["id"])
    stated = pd.to_numeric(rows.reindex(columns=["intensity"])["intensity"], errors="coerce")
    intensity = stated.groupby(rows["area"]).max().reindex(areas["id"])
    name, notices = row["name"] or row["id"], []
    if settings.show == "intensity" and intensity.notna().any():
        title, value_name = msg("Intensity in {scenario}", name), "intensity"
        worst = msg("The shaking is strongest in {area}.")
        edges = _edges(values := intensity.to_numpy(float), (0.25, 0.5, 1, 2, 3))
        bands = tuple(msg("MMI {low:g} to under {high:g}", *pair) for pair in pairwise(edges))
    else:
        instead = msg("{scenario} has no intensities, so the map shows its casualties.", name)
        notices += [instead] * (settings.show == "intensity")
        title, value_name = msg("Casualties in {scenario}", name), "casualties"
        worst = msg("The area with the most casualties is {area}.")
        if np.isnan(values := people["casualties"].to_numpy(float)).all():
            raise InputError("{scenario} gives no casualties for any area.", name)
        edges = _edges(values, tuple(n * 10**power for power in range(10) for n in (1, 2, 5)))
        span, exact = msg("{low:,.0f} to {high:,.0f} casualties"), msg("{n:,.0f} casualties")
        bands = tuple(
            msg(span, a, b - 1) if b - a > 1 else msg(exact, a) for a, b in pairwise(edges)
        )
    names = [place("areas", *each) for each in areas[["id", "name"]].to_numpy()]
    known = ~np.isnan(values)
    if missing := listed(names[n] for n in np.flatnonzero(~known)):
        notices.append(msg("Areas with no figure, which are not coloured: {areas}.", missing))
    plain = list(map(place_name, areas["id"], areas["name"]))
    columns = {"band": np.searchsorted(edges, values, "right") - 1, "name": plain, "value": values}
    shapes = gpd.GeoDataFrame(columns, geometry=_filled(areas.geometry.to_numpy()), crs=WGS84)
    figures = [areas["population"], intensity, *(people[c] for c in ("casualties", "low", "high"))]
    cells = np.column_stack(figures).astype(float).tolist()
    order = np.argsort(-values, kind="stable")
    table = tuple((names[n], *(None if np.isnan(x) else x for x in cells[n])) for n in order)
    sentences = toll(project, row["id"]), worst.format(names[order[0]])
    sheet = Sheet("areas", title, (*_HEADINGS, msg("Low"), msg("High")), table)
    noted = (*notices, *scenarios.assumptions_of(row))
    findings = Findings(title, sentences, (sheet,), noted, bands, value_name)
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
