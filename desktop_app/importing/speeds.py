"""Check times against distances, to catch a table in seconds or hours."""

from collections.abc import Mapping, Sequence

import numpy as np
import pandas as pd
import pyproj
from numpy.typing import NDArray

from desktop_app.importing.findings import SheetFindings
from desktop_app.importing.headers import without_unit
from desktop_app.importing.measures import DISTANCE, factor, unit_answer
from desktop_app.importing.options import ReadOptions
from desktop_app.importing.questions import Answer
from desktop_app.importing.units import LENGTHS, MINUTE, names_a_distance, unit_named, units_for
from desktop_app.project.tables import TRAVEL_TIMES, positions
from resources.messages import Message, warning
from solver.tables.schema import Column

Places = Mapping[str, pd.DataFrame]  # by table
_Numbers = NDArray[np.float64]

# A stretcher party and a helicopter lie between these. A car timed in seconds or hours does not.
_POSSIBLE_KMH = (1.5, 350)
_LIKELY_KMH = (2, 150)  # for suggesting a unit
_SHORTEST_KM = 0.3  # below this, a time is mostly waiting and rounding
_SAMPLE = 20_000
_EARTH = pyproj.Geod(ellps="WGS84")


def km_between(starts: _Numbers, ends: _Numbers) -> _Numbers:
    """From each start to its own end, both in longitude and latitude."""
    return np.array(_EARTH.inv(*starts.T.tolist(), *ends.T.tolist())[2], dtype=float) / 1000


def check_travel_times(
    rows: pd.DataFrame, places: Places, options: ReadOptions, findings: SheetFindings
) -> None:
    if doubt := travel_time_doubt(rows, places, options):
        findings.offer(*doubt)


def travel_time_doubt(
    rows: pd.DataFrame, places: Places, options: ReadOptions
) -> tuple[Message, list[Answer]] | None:
    """By the straight lines between the places or, without them, by the file's own distances."""
    rows = rows.sample(_SAMPLE, random_state=0) if len(rows) > _SAMPLE else rows
    km = km_between(*(_points(rows, end, places) for end in ("from", "to")))
    has_stated_distances = DISTANCE in options.units
    own = _own_distances(rows, options) if has_stated_distances or np.isnan(km).all() else []
    minutes = rows["minutes"].to_numpy(float)
    return speed_doubt(minutes, own or [km], TRAVEL_TIMES.column("minutes"), options)


def speed_doubt(
    minutes: _Numbers, distances: Sequence[_Numbers], column: Column, options: ReadOptions
) -> tuple[Message, list[Answer]] | None:
    """A warning if the times fit no reading of the distances, and the units in which they would."""
    trips = [
        (km, usable) for km in distances if (usable := (km > _SHORTEST_KM) & (minutes > 0)).any()
    ]
    speeds = [float(np.median(km[usable] / minutes[usable])) * 60 for km, usable in trips]
    if not trips or any(_is_within(_POSSIBLE_KMH, speed) for speed in speeds):
        return None
    km, usable = trips[0]
    text = warning(
        "times of {least:number} to {most:number} minutes for trips of up to {km:number} km cannot "
        "be right: that is about {speed:number} km/h. Are they in another unit?"
    ).format(minutes[usable].min(), minutes[usable].max(), km[usable].max(), speeds[0])
    now = factor(
        unit_named(options.units.get(column.name, "")) or MINUTE, column, options.speed_kmh
    )
    return text, [
        unit_answer(column.name, unit)
        for unit in units_for(column)
        if _is_within(_LIKELY_KMH, speeds[0] * now / factor(unit, column, options.speed_kmh))
    ]


def _is_within(bounds: tuple[float, float], kmh: float) -> bool:
    return bounds[0] <= kmh <= bounds[1]


def _points(rows: pd.DataFrame, end: str, places: Places) -> _Numbers:
    """Where one end of each row is. NaN if no place has its id, or several do."""
    points, claims = np.full((len(rows), 2), np.nan), np.zeros(len(rows), dtype=int)
    tables = rows.get(f"{end}_table", pd.Series("", index=rows.index))
    for name, table in places.items():
        unique = ~table["id"].duplicated().to_numpy()
        at = pd.Index(table["id"][unique]).get_indexer(pd.Index(rows[end]))
        fits = (at >= 0) & tables.isin(["", name]).to_numpy()
        points[fits] = positions(table)[unique][at[fits]]
        claims += fits
    points[claims > 1] = np.nan
    return points


def _own_distances(rows: pd.DataFrame, options: ReadOptions) -> list[_Numbers]:
    """In kilometres: if their unit is not given, once as metres and once as kilometres."""
    for header in map(str, rows.select_dtypes("number").columns):
        if names_a_distance(header):
            named = options.units.get(DISTANCE, header)
            unit = unit_named(named) or without_unit(named)[1]
            units = [unit] if unit and unit in LENGTHS else LENGTHS[:2]
            return [rows[header].to_numpy(float) * each.size for each in units]
    return []
