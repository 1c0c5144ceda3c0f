"""Fitting a travel profile's delays to an office's own trip log."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any, Literal, NamedTuple

import numpy as np
import pandas as pd

from desktop_app.importing.options import ReadOptions
from desktop_app.importing.trips import read_trips
from desktop_app.project.chart import Chart, Series
from desktop_app.project.project import Change, Project
from desktop_app.project.study import Findings, Study
from desktop_app.workflow.plans.planning import now
from desktop_app.workflow.plans.studies import CALIBRATION, calibration_fingerprint
from desktop_app.workflow.settings import travel_settings, with_settings
from desktop_app.workflow.travel.road_times import network_of
from geo.errors import InputError
from geo.progress import Progress, silent
from geo.routing.calibration import fit_delays, held_out_minutes, median_error, trip_minutes
from geo.routing.network import Network
from geo.routing.traffic import NO_DELAYS, TYPICAL_HOURS
from resources.messages import count, joined, msg, some_of, warning
from solver.core.plan import Sheet
from solver.core.settings import setting

_FEWEST_TRIPS, _MOST_TRIPS = 20, 2000
_SHORTEST_MIN = 0.2
_TITLES = {"day": msg("By day"), "night": msg("By night")}
_ENDS = (["from_lon", "from_lat"], ["to_lon", "to_lat"])
_TRUE_TIME = msg("True time (min)")
_SAMPLED = msg("{traffic}: a sample of {n:,} trips was used.")
_TOO_FEW = warning(
    "{traffic}: the delays stay as they were. A fit needs {least} trips, and the log has {n}."
)
_ERRORS = msg(
    "{traffic}: the median error is now {after:.0%}, and was {before:.0%}, on {n:,} trips, each "
    "timed by a fit that left it out."
)
_PLANNING_FOR = {
    "day": warning("The travel profile now plans for traffic by day, in place of empty streets."),
    "night": warning(
        "The travel profile now plans for traffic by night, in place of empty streets."
    ),
}


class TripOptions(ReadOptions):
    profile: Literal["ambulance", "truck"] = setting(
        "ambulance", "Travelling by", "The travel profile that made these trips."
    )


class _Fit(NamedTuple):
    delays: dict[str, float]
    held_out: pd.DataFrame  # with `minutes`, and the times `before` and `after`


def import_trips(
    project: Project, path: Path, options: TripOptions, progress: Progress = silent
) -> Change:
    if project.roads is None:
        raise InputError("This needs roads, and the project has none. Import them first.")
    progress(msg("Reading {file}", path.name))
    imported = read_trips(path, options)
    profile = travel_settings(project.settings).profiles[options.profile]
    progress(msg("Preparing the roads"))
    network = network_of(project, profile)
    trips, notices = _usable(imported.frame, network, path.name)

    fits: dict[str, _Fit] = {}
    for period in TYPICAL_HOURS:
        own = trips[trips["period"] == period]
        if len(own) > _MOST_TRIPS:
            notices.append(_SAMPLED.format(_TITLES[period], _MOST_TRIPS))
        if len(own) >= _FEWEST_TRIPS:
            prior = getattr(profile, f"{period}_delays")
            before = NO_DELAYS if profile.traffic == "empty" else prior
            fits[period] = _fit(network, own, prior, before, progress)
        else:
            notices.append(_TOO_FEW.format(_TITLES[period], _FEWEST_TRIPS, len(own)))
    if not fits:
        raise InputError(
            joined("\n", [msg("{file} has too few trips to fit.", path.name), *notices])
        )

    edits: dict[str, Any] = {f"{period}_delays": fit.delays for period, fit in fits.items()}
    if profile.traffic == "empty":
        edits["traffic"] = "day" if "day" in fits else "night"
        notices.append(_PLANNING_FOR[edits["traffic"]])
    project = with_settings(project, {"profiles": {options.profile: edits}})
    findings = _findings(fits, (*imported.notices, *notices))
    study = Study(CALIBRATION, now(), calibration_fingerprint(project), findings)
    return Change(
        project.with_study(study), joined("\n", findings.sentences[:-1]), findings.notices
    )


def _usable(trips: pd.DataFrame, network: Network, source: str) -> tuple[pd.DataFrame, list[str]]:
    trips = trips.assign(period="")
    for period, (first, last) in TYPICAL_HOURS.items():
        trips.loc[(trips["hour"] - first) % 24 < (last - first) % 24, "period"] = period
    starts, ends = (network.snap(trips[columns].to_numpy()) for columns in _ENDS)
    part = network.part_of(starts)
    has_no_way = (part < 0) | (part != network.part_of(ends))
    moved = np.hypot(*(starts.points - ends.points).T)
    is_still = ~has_no_way & ((moved < 1e-3) | (trips["minutes"] < _SHORTEST_MIN).to_numpy())
    is_between = ~has_no_way & ~is_still & (trips["period"] == "").to_numpy()
    reasons = {
        warning(
            "{file}: left out {trips} with no way along these roads (rows {rows})."
        ): has_no_way,
        warning("{file}: left out {trips} of almost no length or time (rows {rows})."): is_still,
        msg("{file}: left out {trips} at dawn or in the evening (rows {rows})."): is_between,
    }
    notices: list[str] = [
        reason.format(source, count(applies.sum(), "trip"), some_of(trips.index[applies]))
        for reason, applies in reasons.items()
        if applies.any()
    ]
    return trips[~(has_no_way | is_still | is_between)], notices


def _fit(
    network: Network,
    trips: pd.DataFrame,
    prior: dict[str, float],
    before: dict[str, float],
    progress: Progress,
) -> _Fit:
    trips = trips.sample(min(len(trips), _MOST_TRIPS), random_state=0).sort_index()
    starts, ends = (network.snap(trips[columns].to_numpy()) for columns in _ENDS)
    known = network, starts, ends, trips["minutes"].to_numpy(), prior, progress
    timed = trips.assign(
        before=trip_minutes(network, starts, ends, before), after=held_out_minutes(*known)
    )
    return _Fit(fit_delays(*known), timed)


def _findings(fits: Mapping[str, _Fit], notices: tuple[str, ...]) -> Findings:
    sentences, charts = [], []
    rows: list[tuple[Any, ...]] = []
    for period, (_, held_out) in fits.items():
        true, title = held_out["minutes"].to_numpy(), _TITLES[period]
        was, is_now = (median_error(held_out[k].to_numpy(), true) for k in ("before", "after"))
        sentences.append(_ERRORS.format(title, is_now, was, len(held_out)))
        ranked = held_out.sort_values("minutes").round(2)
        columns = {msg("Before"): "before", msg("After"): "after"}
        charts.append(
            Chart(
                "parity",
                msg("{title}: trips held out from the fit", title),
                _TRUE_TIME,
                msg("Computed time (min)"),
                tuple(Series(name, tuple(ranked[key].tolist())) for name, key in columns.items()),
                tuple(ranked["minutes"].tolist()),
            )
        )
        times = held_out[["minutes", "before", "after"]].round(1)
        rows += [(int(row), title, *values) for row, *values in times.itertuples()]
    columns_ = msg("Row"), msg("Traffic"), _TRUE_TIME, msg("Before (min)"), msg("After (min)")
    sheet = Sheet("held_out", msg("Trips held out from the fit"), columns_, tuple(rows))
    sentences.append(msg("In the charts, a trip that is timed exactly lies on the diagonal."))
    title = msg("Travel times against the trip log")
    return Findings(title, tuple(sentences), (sheet,), notices, charts=tuple(charts))
