"""Travel on the ground and by air, and its emissions."""

import numpy as np

from resources.messages import msg
from solver.components.network import Arcs
from solver.components.places import Places
from solver.core.errors import ProblemError
from solver.core.problem import Leg, Matrix, Problem, Travel
from solver.core.program import Expression
from solver.core.shared_settings import EmissionSettings, FlightSettings


def travel_on(problem: Problem, leg: Leg, origins: Places, destinations: Places) -> Travel:
    """The leg's matrices; empty ones where either table has no rows."""
    shape = (len(origins.all), len(destinations.all))
    if 0 in shape:
        return Travel(np.zeros(shape), np.zeros(shape))
    travel = problem.travel.get(leg)
    if travel is None or travel.undamaged_minutes.shape != shape:
        raise ProblemError("The travel times from {origin} to {end} are missing.", *leg[:2])
    if not np.isfinite(travel.straight_km).all():
        text = msg("Distances from {origin} to {end} are unknown: give every place a position.")
        raise ProblemError(text, *leg[:2])
    return travel


def flight_minutes(travel: Travel, settings: FlightSettings) -> Matrix:
    """The straight line at cruising speed plus handling, or a share of the undamaged drive."""
    if settings.helicopter_time_factor is not None:
        return settings.helicopter_time_factor * travel.undamaged_minutes
    return 60 * travel.straight_km / settings.helicopter_speed + settings.helicopter_handling_min


def people_emissions(arcs: Arcs, travel: Travel, settings: EmissionSettings) -> Expression:
    """Σ flow * km * the mode's rate, in kg CO₂."""
    per_straight_km = (
        settings.helicopter_emissions
        if arcs.pattern.by == "air"
        else settings.ambulance_emissions * settings.emissions_detour_factor
    )
    return arcs.priced(per_straight_km * travel.straight_km)
