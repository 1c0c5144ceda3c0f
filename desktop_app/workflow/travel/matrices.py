"""Travel-time matrices between two files of places, for use outside a plan."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np
import pandas as pd

from desktop_app.importing.options import DETECT_ALL, ReadOptions
from desktop_app.importing.tables import read_table
from desktop_app.project.project import Project
from desktop_app.project.tables import CLOSURES, positions
from desktop_app.workflow.travel.road_notices import (
    cut_off_notices,
    idle_closure_notices,
    snapping_notices,
    traffic_notices,
)
from desktop_app.workflow.travel.road_times import closures_in, network_of
from geo.progress import Progress, silent
from geo.routing.profiles import Profile
from resources.messages import listed, msg, warning
from solver.tables.common import ID, NAME
from solver.tables.schema import Table

_PLACES = Table("places", "Places", "place", "Anywhere.", (ID, NAME), "site", ("id",), "P")


@dataclass(frozen=True)
class TimeMatrix:
    minutes: pd.DataFrame  # origins down, destinations across; NaN is unreachable
    notices: tuple[str, ...]

    @classmethod
    def of(
        cls, minutes: np.ndarray, origins: pd.Series, destinations: pd.Series, notices: list[str]
    ) -> "TimeMatrix":
        if unreachable := int(np.isinf(minutes).sum()):
            empty = warning(
                "{n:,} of {all:,} pairs are unreachable: empty.", unreachable, minutes.size
            )
            notices = [*notices, empty]
        frame = pd.DataFrame(
            np.where(np.isinf(minutes), np.nan, minutes.round(3)),
            pd.Index(origins, name="from"),
            pd.Index(destinations, name="to"),
        )
        return cls(frame, tuple(dict.fromkeys(notices)))

    def long(self) -> pd.DataFrame:
        return self.minutes.stack().reset_index().set_axis(["from", "to", "minutes"], axis=1)

    def wide(self) -> pd.DataFrame:
        return self.minutes.reset_index(allow_duplicates=True)


def time_matrix(
    city: Project,
    origins_file: Path,
    destinations_file: Path,
    profile: Profile,
    closures_file: Path | None = None,
    scenario: str = "",
    progress: Progress = silent,
    *,
    reading: Sequence[ReadOptions] = (DETECT_ALL,) * 3,
) -> TimeMatrix:
    """`reading` says how to read the origins, the destinations and the closures."""
    files = [(origins_file, _PLACES), (destinations_file, _PLACES)]
    files += [(closures_file, CLOSURES)] if closures_file else []
    imported = [
        read_table(*file, options, extent=city.extent())
        for file, options in zip(files, reading, strict=False)
    ]
    notices: list[str] = [notice for table in imported for notice in table.notices]
    origins, destinations, *given = (table.frame for table in imported)
    closures = closures_in(given[0], scenario) if given else None
    if closures is not None and len(closures) < len(given[0]):
        others = sorted(set(given[0]["scenario"]) - {"", scenario})
        notices.append(warning("Closures of the scenarios {ids} are not applied.", listed(others)))

    progress(msg("Preparing the roads"))
    network = network_of(city, profile)
    starts, ends = (
        network.snap(positions(each), each.geometry) for each in (origins, destinations)
    )
    router = network.router(closures)
    notices += (*traffic_notices(profile), *network.notices)
    sides = (msg("Origins"), origins, starts), (msg("Destinations"), destinations, ends)
    for label, rows, snapped in sides:
        notices += snapping_notices(replace(_PLACES, label=label), rows, snapped)
        notices += cut_off_notices(replace(_PLACES, label=label), rows, snapped, router)
    if closures is not None:
        notices += idle_closure_notices(closures, router)
    minutes = router.minutes(starts, ends, progress)
    return TimeMatrix.of(minutes, origins["id"], destinations["id"], notices)
