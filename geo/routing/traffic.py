"""Traffic: slower running, and waits at junctions and signals. Times add up along a route."""

from typing import Literal

import numpy as np
import pandas as pd

from geo.roads.tags import ACCESS_CLASSES, PATH_CLASSES

Hours = tuple[int, int]  # from and to, round the clock; (0, 24) is any time
Traffic = Literal["empty", "night", "day"]
HOURS: dict[Traffic, Hours] = {"empty": (0, 24), "night": (22, 6), "day": (6, 22)}
# For fitting. Trips at dawn and in the evening are like neither.
TYPICAL_HOURS: dict[Traffic, Hours] = {"day": (8, 20), "night": (22, 6)}
NO_DELAYS = {
    "motorway_factor": 1.0,
    "street_factor": 1.0,
    "junction_seconds": 0.0,
    "signal_seconds": 0.0,
}
# Fitted on taxi trips in Porto, by `python -m tests.benchmarks.trips`.
NIGHT_DELAYS = dict(zip(NO_DELAYS, (1.0, 1.0, 1.8, 5.6), strict=True))
DAY_DELAYS = dict(zip(NO_DELAYS, (1.47, 1.0, 7.0, 6.6), strict=True))

_MOTORWAYS = ("motorway", "motorway_link", "trunk", "trunk_link")


def delay_terms(
    links: pd.DataFrame, ends: np.ndarray, length_m: np.ndarray, free_pace: np.ndarray
) -> np.ndarray:
    """Minutes per metre for one unit of each of the delays, by link, direction and delay.

    A wait is spread along its link, so that a journey over part of one bears its share.
    """
    highway = links["highway"]
    is_motorway = highway.isin(_MOTORWAYS).to_numpy()[:, None]
    is_street = ~highway.isin(ACCESS_CLASSES | PATH_CLASSES).to_numpy()
    is_junction = np.bincount(ends[is_street].ravel(), minlength=ends.max() + 1) > 2
    second = 1 / 60 / length_m[:, None]
    terms = (
        free_pace * is_motorway,
        free_pace * ~is_motorway,
        second * (is_junction[ends[:, ::-1]] & ~is_motorway),
        second * links["signals"].to_numpy()[:, None],
    )
    return np.stack(np.broadcast_arrays(*terms), axis=-1)
