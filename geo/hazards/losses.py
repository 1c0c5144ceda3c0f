"""What a hazard costs: deaths, building damage, fallen bridges, blocked streets and land exposed.

Below, I is the intensity and Φ the standard normal distribution function.
"""

import numpy as np
import scipy
import shapely
from numpy.typing import ArrayLike

from geo.shapes import POLYGON, merged_polygons

# Giovinazzi's index for each vulnerability class of EMS-98.
VULNERABILITY = {"A": 0.90, "B": 0.74, "C": 0.58, "D": 0.42, "E": 0.26, "F": 0.10}
_GRADES = np.arange(6)


def death_rate(intensity: ArrayLike, theta: float, beta: float) -> np.ndarray:
    """Φ(ln(I / θ) / β), PAGER's empirical model (Jaiswal and Wald, 2010). I is capped at 9."""
    return scipy.special.ndtr(np.log(np.clip(intensity, 1, 9) / theta) / beta)


def injured_rate(deaths: ArrayLike, injured_per_death: float) -> np.ndarray:
    """The share injured, from a death rate. Only survivors can be injured."""
    return np.minimum(np.multiply(deaths, injured_per_death), np.subtract(1, deaths))


def grade_chances(intensity: ArrayLike, vulnerability: ArrayLike) -> np.ndarray:
    """For each building (rows), the chance of each damage grade from 0 to 5.

    The macroseismic method (Lagomarsino and Giovinazzi, 2006): binomial about the mean grade
    2.5 (1 + tanh((I + 6.25 V - 13.1) / 2.3)), where V is the vulnerability index.
    """
    shaking = np.add(intensity, np.multiply(6.25, vulnerability))
    share = np.atleast_1d(1 + np.tanh((shaking - 13.1) / 2.3))[:, None] / 2
    return scipy.special.comb(5, _GRADES) * share**_GRADES * (1 - share) ** (5 - _GRADES)


def destroyed_percent(intensity: ArrayLike, vulnerability: ArrayLike) -> np.ndarray:
    """Buildings destroyed, plus half of those half-destroyed."""
    return grade_chances(intensity, vulnerability) @ np.array([0, 0, 0, 50, 100, 100])


def bridge_failure_chance(intensity: ArrayLike, median_g: float) -> np.ndarray:
    """The chance of extensive damage or worse: Hazus's fragility curve Φ(ln(Sa / median) / 0.6).

    The conversion to Sa, the spectral acceleration at 1 s, holds above intensity 5.
    """
    acceleration_g = 10 ** (np.subtract(intensity, 0.20) / 2.90) / 981
    return np.where(
        np.greater(intensity, 5), scipy.special.ndtr(np.log(acceleration_g / median_g) / 0.6), 0
    )


def blockage_chance(destroyed: np.ndarray, width_m: np.ndarray) -> np.ndarray:
    """The chance that debris blocks a link, by Tokyo's fit to Kobe 1995. `destroyed` is in %."""
    percent = np.select(
        [width_m < 3.5, width_m <= 5.5, width_m <= 13],
        [0.9009 * destroyed + 19.845, 0.3514 * destroyed + 13.189, 0.2229 * destroyed - 1.5026],
    )
    return np.clip(percent, 0, 100) / 100


def exposure(places: np.ndarray, zones: np.ndarray, severity: np.ndarray) -> np.ndarray:
    """For each place, the severity of the zones averaged over its land, or at it if it is a point.

    Where zones overlap, the most severe counts.
    """
    is_land = (shapely.get_dimensions(places) == POLYGON) & (shapely.area(places) > 0)
    land = shapely.make_valid(places[is_land], method="structure")
    exposed, counted = np.zeros(len(places)), np.zeros(len(places))
    for level in np.unique(severity)[::-1]:
        reach = merged_polygons(zones[severity >= level])
        share = np.zeros(len(places))
        share[~is_land] = shapely.intersects(places[~is_land], reach)
        # Within one place, square degrees are proportional to land.
        share[is_land] = shapely.area(shapely.intersection(land, reach)) / shapely.area(land)
        exposed += level * (share - counted)
        counted = share
    return exposed
