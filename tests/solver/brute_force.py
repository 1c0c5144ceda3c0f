"""The triage optimum by trying every choice of sites, stated anew for SciPy."""

from itertools import combinations, product

import numpy as np
from scipy.optimize import linprog

from solver.core.problem import Leg

T, H, R = "transfer_points", "hospitals", "relief_centers"


def optimum(case, settings):
    """The least penalty, and the least time at that penalty. For default penalties and flights."""
    choices = product(*(_choices(case.tables[name], settings[f"max_{name}"]) for name in (T, H, R)))
    results = [_route(case, settings, *choice) for choice in choices]
    least = min(penalty for penalty, _ in results)
    return least, min(time for penalty, time in results if penalty < least + 1e-6)


def _choices(sites, at_most):
    allowed = np.flatnonzero(sites.status != "excluded")
    required = set(np.flatnonzero(sites.status == "required"))
    # One more open site never hurts, so only the largest sets need trying.
    largest = combinations(allowed, min(at_most, len(allowed)))
    return [choice for choice in largest if required <= set(choice)]


def _route(case, s, points, hospitals, centers):
    tables, areas = case.tables, range(len(case.tables["areas"]))
    columns = []  # kind, origin, end, minutes, penalty

    def arcs(kind, origins, ends, minutes):
        columns.extend(
            (kind, a, b, minutes[a, b], 0) for a in origins for b in ends if minutes[a, b] < np.inf
        )

    def road(origin, end):
        return case.travel[Leg(origin, end)].undamaged_minutes

    arcs("in", areas, points, road("areas", T))
    arcs("red", points, hospitals, road(T, H))
    helipads = [k for k in hospitals if tables[H].helipad[k]]
    arcs("air", points, helipads, 5 + case.travel[Leg(T, H)].straight_km * 0.3)
    arcs("yellow", points, centers, road(T, R))
    arcs("worse", centers, hospitals, road(R, H))
    mean = 10 * s["red_share"] + 3 * s["yellow_share"] + s["green_share"]
    for kind, places, penalty in (
        ("KX", areas, mean), ("KR", points, 10), ("KY", points, 3), ("KW", centers, 10)
    ):  # fmt: skip
        columns.extend((kind, place, None, 0, penalty) for place in places)

    def out(place, *kinds):
        return np.array([c[0] in kinds and c[1] == place for c in columns], float)

    def into(place, *kinds):
        return np.array([c[0] in kinds and c[2] == place for c in columns], float)

    equal = [(out(i, "in", "KX"), tables["areas"].casualties[i]) for i in areas]
    at_most = []
    for j in points:
        point = tables[T].iloc[j]
        equal.append((out(j, "red", "air", "KR") - s["red_share"] * into(j, "in"), 0))
        equal.append((out(j, "yellow", "KY") - s["yellow_share"] * into(j, "in"), 0))
        at_most.append((into(j, "in"), point.capacity))
        at_most.append((s["green_share"] * into(j, "in"), point.outpatient_capacity))
        at_most.append((out(j, "air"), point.helicopter_capacity))
        at_most.append((out(j, "red", "yellow"), point.ambulance_capacity))
    for c in centers:
        equal.append((out(c, "worse", "KW") - s["yellow_to_red"] * into(c, "yellow"), 0))
        at_most.append((into(c, "yellow"), tables[R].capacity[c]))
        at_most.append((out(c, "worse"), tables[R].ambulance_capacity[c]))
    for k in hospitals:
        beds = np.floor(tables[H].capacity[k] * s["hospital_capacity_factor"])
        at_most.append((into(k, "red", "air", "worse"), beds))

    minutes, penalties = (np.array([column[n] for column in columns], float) for n in (3, 4))

    def least(cost, most_penalty):
        rows = [row for row in [*at_most, (penalties, most_penalty)] if not np.isnan(row[1])]
        return linprog(cost, *zip(*rows, strict=True), *zip(*equal, strict=True)).fun

    penalty = least(penalties, 1e6)
    return penalty, least(minutes, penalty + 1e-8)
