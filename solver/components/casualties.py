"""How many are hurt in each area and scenario."""

import math
from collections import defaultdict
from collections.abc import Sequence

import numpy as np

from resources.messages import count, listed, msg
from solver.components.places import Place, Places
from solver.components.scenarios import scenario_rows
from solver.core.errors import ProblemError
from solver.core.formulation import Formulation
from solver.tables.common import CASUALTIES

Breakdown = dict[tuple[str, str], float]  # by period and triage class; "" where not told apart


def casualty_breakdown(
    formulation: Formulation, areas: Places, rate: float | None
) -> dict[str, dict[Place, Breakdown]]:
    """By scenario and area: the casualties table, else the area's column, else the rate."""
    rows: defaultdict[tuple[Place, str], Breakdown] = defaultdict(dict)
    for where, row in scenario_rows(formulation, CASUALTIES):
        area, part = Place(areas.table.name, row["area"]), (row["period"], row["triage"])
        if area not in areas.names:
            raise ProblemError(
                '{where} names area "{id}", which is not in the areas table.',
                where,
                area.id,
                table=CASUALTIES.name,
            )
        earlier = rows[area, row["scenario"]]
        if any(_overlap(part, other) for other in earlier):
            raise ProblemError(
                '{where} counts casualties of area "{id}" a second time.',
                where,
                area.id,
                table=CASUALTIES.name,
            )
        earlier[part] = row["casualties"]

    given, population = areas.column("casualties"), areas.column("population")
    result: dict[str, dict[Place, Breakdown]] = {id: {} for id in formulation.scenarios}
    estimated, unknown = set(), {}
    for scenario, by_area in result.items():
        for area in areas.all:
            own = rows[area, scenario]
            shared = {
                part: hurt
                for part, hurt in rows[area, ""].items()
                if not any(_overlap(part, other) for other in own)
            }
            if own or shared:
                by_area[area] = shared | own
            elif not math.isnan(given[area]):
                by_area[area] = {("", ""): given[area]}
            elif rate is not None and not math.isnan(population[area]):
                by_area[area] = {("", ""): rate * population[area]}
                estimated.add(area)
            else:
                unknown[area] = areas.names[area]
    if unknown:
        remedy = msg("or set casualty_rate") if rate is None else msg('or the column "population"')
        raise ProblemError(
            'The column "casualties" of the areas table is empty for {names}. Fill it in, '
            "{remedy}.",
            listed(list(unknown.values())),
            remedy,
            table=areas.table.name,
        )
    if estimated and rate is not None:
        formulation.notice(
            msg(
                "Casualties in {areas} are taken as {rate:g}% of the population.",
                count(len(estimated), "area"),
                100 * rate,
            )
        )
    return result


def whole_casualties(
    formulation: Formulation, areas: Places, rate: float | None
) -> dict[str, dict[Place, int]]:
    """By scenario and area, for models without periods that do their own triage."""
    result = {}
    for scenario, by_area in casualty_breakdown(formulation, areas, rate).items():
        if any(any(part) for breakdown in by_area.values() for part in breakdown):
            formulation.notice(
                msg(
                    "The casualties table's periods and triage classes were added up for each area."
                )
            )
        counts = [sum(breakdown.values()) for breakdown in by_area.values()]
        result[scenario] = dict(zip(by_area, whole_people(formulation, counts), strict=True))
    return result


def whole_people(formulation: Formulation, counts: Sequence[float]) -> list[int]:
    """Round the largest fractions up, so that many small areas do not lose their people."""
    exact = np.round(counts, 9)
    whole = np.floor(exact)
    if (whole != exact).any():
        missing = math.floor(exact.sum() - whole.sum() + 0.5)
        whole[np.argsort(whole - exact, kind="stable")[:missing]] += 1
        formulation.notice(
            msg("Fractional casualties were rounded to whole people, keeping the total.")
        )
    return whole.astype(int).tolist()


def _overlap(one: tuple[str, str], other: tuple[str, str]) -> bool:
    return all(a == b or "" in (a, b) for a, b in zip(one, other, strict=True))
