"""The headline numbers of a plan that moves people."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cache

from resources.messages import MINUTES, PEOPLE, msg
from solver.components.ledger import Tally
from solver.components.places import Place
from solver.core.plan import Figure, Flow, Unserved, expected


@dataclass(frozen=True)
class _Journeys:
    served: float
    unserved: float
    minutes: float  # of the served, in all
    longest: float | None


def people_figures(
    flows: Sequence[Flow], unserved: Sequence[Unserved], scenarios: Mapping[str, float]
) -> list[Figure]:
    """For the plan as a whole, then for each scenario that has an id."""
    each = {
        id: _journeys(
            [row for row in flows if (row.kind, row.scenario) == ("people", id)],
            [row for row in unserved if (row.kind, row.scenario) == ("people", id)],
        )
        for id in scenarios
    }
    likely = [(share, each[id]) for id, share in scenarios.items() if share > 0]
    overall = likely[0][1]
    if len(likely) > 1:
        overall = _Journeys(
            sum(share * one.served for share, one in likely),
            sum(share * one.unserved for share, one in likely),
            sum(share * one.minutes for share, one in likely),
            max((one.longest for _, one in likely if one.longest is not None), default=None),
        )
    figures = _figures(overall, "", is_expected=len(likely) > 1)
    return figures + [row for id, one in each.items() if id for row in _figures(one, id)]


def _figures(journeys: _Journeys, scenario: str, *, is_expected: bool = False) -> list[Figure]:
    mean = journeys.minutes / journeys.served if journeys.served else None
    served, unserved = map(expected if is_expected else str, (msg("Served"), msg("Unserved")))
    return [
        Figure("served", served, journeys.served, PEOPLE, scenario),
        Figure("unserved", unserved, journeys.unserved, PEOPLE, scenario),
        Figure("mean_minutes", msg("Mean travel time"), mean, MINUTES, scenario),
        Figure("longest_minutes", msg("Longest travel time"), journeys.longest, MINUTES, scenario),
    ]


def _journeys(flows: Sequence[Flow], unserved: Sequence[Unserved]) -> _Journeys:
    """People mix at a site: those who go on, stay or are left came by the same routes."""
    tally, inward = Tally(flows, unserved), defaultdict(list)
    for flow in flows:
        inward[Place(flow.to_table, flow.to_id)].append(flow)

    @cache
    def minutes_to(place: Place) -> tuple[float, float]:
        """The mean and the longest."""
        mean = longest = 0.0
        arrivals = tally.arriving(place)
        for flow in inward.get(place, ()):
            mean_before, longest_before = minutes_to(Place(flow.from_table, flow.from_id))
            mean += (mean_before + flow.minutes) * flow.amount / arrivals
            longest = max(longest, longest_before + flow.minutes)
        return mean, longest

    cared_for = {place: count for place in inward if (count := tally.staying(place)) > 0}
    return _Journeys(
        sum(cared_for.values()),
        sum(row.amount for row in unserved),
        sum(count * minutes_to(place)[0] for place, count in cared_for.items()),
        max((minutes_to(place)[1] for place in cared_for), default=None),
    )
