"""Fits the delays of `geo.routing.traffic` to trips whose true times are known."""

import numpy as np
import scipy

from geo.progress import Progress, silent
from geo.routing.network import Network, Snapped
from geo.routing.traffic import NO_DELAYS

_ROUNDS, _FOLDS = 3, 5
_LEAST_FACTOR = 0.3
# Errors are ratios. Beyond this one a trip counts for less: its driver may have gone another way.
_USUAL_ERROR = 0.15
# How far each delay may plausibly lie from its prior. It steadies a fit to few or like trips.
_SPREAD = np.array([0.5, 0.5, 5.0, 15.0])


def trip_minutes(
    network: Network, origins: Snapped, destinations: Snapped, delays: dict[str, float]
) -> np.ndarray:
    """From each origin to its own destination. Infinite where there is no way."""
    return network.delayed(delays).usage(origins, destinations).minutes


def fit_delays(
    network: Network,
    origins: Snapped,
    destinations: Snapped,
    true_minutes: np.ndarray,
    prior: dict[str, float],
    progress: Progress = silent,
    *,
    least_factor: float = _LEAST_FACTOR,
) -> dict[str, float]:
    """The delays that fit best, by robust (soft L1) least squares with a ridge towards the prior.

    The routes are found anew under each round's delays.
    A factor below 1 is quicker than the speed limits, as vehicles under sirens may be.
    """
    terms = network.graph.delay_terms.reshape(-1, len(NO_DELAYS))
    least = np.array([least_factor, least_factor, 0, 0])
    delays = start = np.maximum(list(prior.values()), least)

    def misfit(trial: np.ndarray, borne: np.ndarray, fixed: np.ndarray) -> np.ndarray:
        errors = np.log((borne @ trial + fixed) / true_minutes)
        return np.r_[errors, _USUAL_ERROR * (trial - start) / _SPREAD]

    for _ in range(_ROUNDS):
        router = network.delayed(dict(zip(NO_DELAYS, delays, strict=True)))
        minutes, metres = router.usage(origins, destinations, progress)
        borne = metres @ terms
        delays = scipy.optimize.least_squares(
            misfit,
            delays,
            bounds=(least, np.inf),
            loss="soft_l1",
            f_scale=_USUAL_ERROR,
            x_scale=_SPREAD,
            args=(borne, minutes - borne @ delays),
        ).x
    return dict(zip(NO_DELAYS, delays.round(2).tolist(), strict=True))


def held_out_minutes(
    network: Network,
    origins: Snapped,
    destinations: Snapped,
    true_minutes: np.ndarray,
    prior: dict[str, float],
    progress: Progress = silent,
    *,
    least_factor: float = _LEAST_FACTOR,
) -> np.ndarray:
    """K-fold cross-validation: each trip's time under delays that were fitted on other trips."""
    minutes = trip_minutes(network, origins, destinations, prior)
    has_way = np.isfinite(minutes)
    fold = np.random.default_rng(0).permutation(len(minutes)) % _FOLDS
    for n in range(_FOLDS):
        known, held_out = has_way & (fold != n), fold == n
        trips = origins[known], destinations[known], true_minutes[known]
        delays = fit_delays(network, *trips, prior, progress, least_factor=least_factor)
        minutes[held_out] = trip_minutes(network, origins[held_out], destinations[held_out], delays)
    return minutes


def median_error(minutes: np.ndarray, true_minutes: np.ndarray) -> float:
    """The median absolute error, as a share of the true time."""
    return float(np.median(np.abs(minutes / true_minutes - 1)))
