"""Each vehicle's timetable: a row for every drive or flight of the first run, empty ones too."""

from collections import Counter
from collections.abc import Sequence

import pandas as pd

from desktop_app.i18n import tr
from desktop_app.results.hours import CLASS_NAMES
from desktop_app.results.results import Results, View
from desktop_app.workflow.plans.simulating import replayer
from geo.progress import Progress, silent
from resources.messages import msg

_COLUMNS = (
    *("scenario", "vehicle", "unit", "from", "to", "what", "people", "depart_min", "arrive_min"),
    *("from_table", "to_table"),
)


def trips(
    results: Results, progress: Progress = silent, views: Sequence[View] = ()
) -> pd.DataFrame:
    """By id, as `simulate --trips` writes them. `what` is empty for an empty trip."""
    player, rows = replayer(results, progress), []
    for view in views or results.views:
        run = player.first_run(view.scenario)
        places, seen = run.stage.places, Counter[str]()
        units = []
        for vehicle in run.stage.world.vehicles:
            seen[vehicle.type.id] += 1
            units.append((vehicle.type.id, seen[vehicle.type.id]))
        for trip in sorted(run.log.trips, key=lambda trip: trip.vehicle):
            tables, ids = zip(places[trip.origin], places[trip.end], strict=True)
            load = run.people[trip.people[0]].what if trip.people else "", len(trip.people)
            times = round(trip.departs, 6), round(trip.arrives, 6)
            rows.append((view.scenario, *units[trip.vehicle], *ids, *load, *times, *tables))
    return pd.DataFrame(rows, columns=_COLUMNS)


def timetable(results: Results, rows: pd.DataFrame) -> pd.DataFrame:
    """Rows of `trips` in the planner's words, with times as hours and minutes from the disaster."""
    vehicles = results.names_in("vehicles")
    labels = {key: results.label(key) for key in results.name}
    loads = {what: tr(name) for what, name in CLASS_NAMES.items()} | {"": tr(msg("Empty"))}

    def places(end: str) -> list[str]:
        return [
            labels.get(key, key[1]) for key in zip(rows[f"{end}_table"], rows[end], strict=True)
        ]

    columns = {
        msg("Scenario"): rows["scenario"].map(results.scenario_name),
        msg("Vehicle"): rows["vehicle"].map(lambda id: vehicles.get(id, id)),
        msg("Number"): rows["unit"],
        msg("Leaves (h:mm)"): rows["depart_min"].map(_clock_face),
        msg("From"): places("from"),
        msg("Arrives (h:mm)"): rows["arrive_min"].map(_clock_face),
        msg("To"): places("to"),
        msg("Who"): rows["what"].map(loads),
        msg("People"): rows["people"],
    }
    frame = pd.DataFrame({tr(title): cells for title, cells in columns.items()})
    return frame if results.scenarios else frame.iloc[:, 1:]


def _clock_face(minutes: float) -> str:
    return "{:02d}:{:02d}".format(*divmod(round(minutes), 60))
