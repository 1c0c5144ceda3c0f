"""Read an office's log of trips."""

import re
from pathlib import Path

from desktop_app.importing.measures import unit_answer
from desktop_app.importing.options import ReadOptions
from desktop_app.importing.parsing import parse_sheet
from desktop_app.importing.sources import read_sheet
from desktop_app.importing.speeds import km_between, speed_doubt
from desktop_app.importing.tables import ImportedTable
from desktop_app.importing.units import MINUTE
from resources.messages import msg
from solver.tables.schema import Column, Table

_ENDS = {"from": ("start", "origin"), "to": ("end", "destination")}
_AXES = {"lat": ("latitude", 90), "lon": ("longitude", 180)}
_LABELS = {
    "from": {"lat": msg("Start latitude"), "lon": msg("Start longitude")},
    "to": {"lat": msg("End latitude"), "lon": msg("End longitude")},
}
TRIPS = Table(
    "trips",
    "Trip log",
    "trip",
    "Trips that were driven, each with its ends, its start and how long it took.",
    (
        *(
            Column(
                f"{end}_{axis}",
                _LABELS[end][axis],
                "number",
                required=True,
                minimum=-limit,
                maximum=limit,
                synonyms=tuple(f"{a}_{b}" for a in (end, *others) for b in (axis, word)),
            )
            for end, others in _ENDS.items()
            for axis, (word, limit) in _AXES.items()
        ),
        Column(
            "start",
            "Time of departure",
            help="Local time, such as 14:30, with or without a date.",
            required=True,
            synonyms=("start_time", "departure", "departed"),
        ),
        Column(
            "minutes",
            "Time taken",
            "number",
            unit="min",
            required=True,
            synonyms=("min", "duration", "travel time"),
        ),
    ),
)
_CLOCK = re.compile(r"(?<![\d:])(\d{1,2})[:h]([0-5]\d)(?::\d\d(?:\.\d+)?)?\s*(?:([ap])\.?\s?m)?")


def read_trips(path: Path, options: ReadOptions) -> ImportedTable:
    """The trips, indexed by the file's rows, with the `hour` at which each trip starts."""
    rows, findings = parse_sheet(read_sheet(path, TRIPS, options), TRIPS, options, None)
    rows = rows.assign(hour=rows["start"].map(_hour).astype(float))
    is_timed = rows["hour"].between(0, 24)
    cause = msg("the start has no time of day, such as 14:30.")
    findings.refuse_rows(rows.index[~is_timed], cause, ("start",))
    km = km_between(*(rows[[f"{end}_lon", f"{end}_lat"]].to_numpy() for end in _ENDS))
    # Delays fitted to times in the wrong unit would spoil every later plan.
    if doubt := speed_doubt(rows["minutes"].to_numpy(), [km], TRIPS.column("minutes"), options):
        text, answers = doubt
        if "minutes" in options.units:
            findings.offer(text, answers)
        else:
            findings.ask(text.capitalize(), [*answers, unit_answer("minutes", MINUTE)])
    findings.settle(may_skip=options.skip_bad_rows, has_good_rows=bool(is_timed.any()))
    return ImportedTable.of(rows[is_timed], findings)


def _hour(text: str) -> float | None:
    if clock := _CLOCK.search(text.lower()):
        hour = int(clock[1]) % 12 + 12 * (clock[3] == "p") if clock[3] else int(clock[1])
        return hour + int(clock[2]) / 60
    # A spreadsheet's day number, whose fraction is the time.
    return float(text) % 1 * 24 if re.fullmatch(r"(0|\d{5})\.\d+", text) else None
