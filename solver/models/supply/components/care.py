"""Casualties on their way to a bed."""

import math
from collections import defaultdict
from collections.abc import Callable, Container, Iterable, Mapping, Sequence
from itertools import pairwise

from resources.messages import msg
from solver.components.capacities import notice_empty
from solver.components.ledger import Ledger
from solver.components.places import Place
from solver.components.sites import Sites
from solver.core.errors import ProblemError
from solver.core.program import Variable, total
from solver.models.supply.components.case import Measure, SupplyCase
from solver.models.supply.components.fleet import PERSON, RED, Fleet
from solver.models.supply.components.inputs import Period, numbered_rows, rows_of
from solver.models.supply.components.links import Journey, Moves, minutes_of, within
from solver.tables.common import HOSPITALS, RELIEF_CENTERS
from solver.tables.supply import BEDS, CLASSES

TRANSPORTED = {"red": CLASSES[:1], "red-yellow": CLASSES[:2], "all": CLASSES}
_MOVING, _WAITING = msg("Moving casualties"), msg("Waiting")
_BEDS_FOR = {
    "red": msg("{beds} for reds"),
    "yellow": msg("{beds} for yellows"),
    "green": msg("{beds} for greens"),
}
_NO_ONE_WARD = msg(
    '{where} names site "{site}", which must be exactly one hospital or relief center. Where ids '
    'repeat, say which in the column "table".'
)


class Beds:
    """The beds of hospitals and relief centers, in all and by class.

    site_capacity   admitted, and still in bed at t <= floor(surviving factor capacity_h) open_h
    """

    def __init__(self, case: SupplyCase, wards: Sequence[Sites], stay: Mapping[str, float]) -> None:
        self._case, self._wards, self._stay = case, wards, stay
        self._by_class: dict[tuple[Place, str], float] = {}
        ids = {
            t: {row["id"] for row in rows_of(case.problem, t)} for t in (HOSPITALS, RELIEF_CENTERS)
        }
        for where, row in numbered_rows(case.problem, BEDS):
            id = row["site"]
            homes = [t.name for t in ids if id in ids[t] and row["table"] in ("", t.name)]
            if len(homes) != 1:
                raise ProblemError(_NO_ONE_WARD, where, id, table=BEDS.name)
            if (key := (Place(homes[0], id), row["triage"])) in self._by_class:
                fault = msg('{where} repeats the beds of site "{site}".', where, id)
                raise ProblemError(fault, table=BEDS.name)
            self._by_class[key] = row["capacity"]
        for sites in wards:
            notice_empty(case.formulation, case.damage, sites, "capacity")
        self._without_reds = {
            site
            for sites in wards
            for site in sites.usable
            if sites is not case.hospitals and (site, "red") not in self._by_class
        }

    def refusing(self, colour: str) -> set[Place]:
        """A relief center takes reds only where the beds table says so."""
        return self._without_reds if colour == "red" else set()

    def limit(self, scenario: str, people: Mapping[Period, Ledger]) -> None:
        case = self._case
        for sites in self._wards:
            is_hospital = sites is case.hospitals
            factor = case.settings.hospital_capacity_factor if is_hospital else 1
            measures = {colour: _measure(sites, colour) for colour in (None, *CLASSES)}
            for site in sites.usable:
                given: dict[str | None, float] = {None: case.row[site]["capacity"]}
                given |= {
                    c: self._by_class[site, c] for c in CLASSES if (site, c) in self._by_class
                }
                for now in case.periods:
                    for only, capacity in given.items():
                        held = total(
                            people[then].arriving(site, colour)
                            for colour in ([only] if only else CLASSES)
                            for then in case.periods
                            if 0 <= now.start - then.start < self._stay[colour]
                        )
                        most = case.room(sites, site, capacity * factor, scenario)
                        case.limits.cap(measures[only], site, held, most, scenario, now.id)


def _measure(sites: Sites, colour: str | None) -> Measure:
    label = sites.table.column("capacity").label
    key = "capacity"
    if colour:
        key, label = f"{colour}_capacity", _BEDS_FOR[colour].format(label)
    return Measure.of_people(key, label, sites.table, lasts=True)


def to_hospital(
    case: SupplyCase, fleet: Fleet, scenario: str, period: Period, near_point: Container[Place] = ()
) -> list[Journey]:
    """The journeys of one link, from an area to a hospital within the radius.

    `near_point` has the areas with a transfer point in reach.
    """
    radius, landing = case.settings.hospital_radius_min, case.settings.helicopter_landing
    links = fleet.links(case.areas, case.hospitals, scenario, period, "ambulance", radius)
    if landing != "points-only":
        flights = fleet.links(case.areas, case.hospitals, scenario, period, "air", radius)
        links += [f for f in flights if landing == "any-area" or f.origin not in near_point]
    return list(zip(links))


class Care:
    """Each casualty takes one of the model's journeys, now or in time, or is unserved.

    With x the people of an area and class who leave, U the unserved, and served = hurt - U:

    not_early        sum_(u <= t) x_u <= sum_(u <= t) served_u, and equal if they cannot wait
    in_time          sum_(u <= t) served_u <= sum_(u <= last(t)) x_u
    served           served_t >= 0
    only_if_open     arrivals_k <= everyone open_k
    strong_link      x_ik <= hurt_i open_k
    one_journey      sum_j chosen_j <= 1
    chosen_journey   x_j <= hurt chosen_j
    """

    def __init__(
        self,
        case: SupplyCase,
        fleet: Fleet,
        journeys: Callable[[str, Period], Iterable[Journey]],
        *,
        wards: Sequence[Sites] = (),  # with beds, beside the hospitals
        stops: Sequence[Sites] = (),  # passed on the way
        stay: Mapping[str, float] | None = None,  # hours by class; without it, for good
        wait: Mapping[str, float] | None = None,
        waiting_cost: float = 0,
        one_journey: bool = False,  # for all of an area's casualties in a period
    ) -> None:
        self._case, self._fleet, self._journeys = case, fleet, journeys
        self._sites = [case.hospitals, *wards, *stops]
        # Those that there is a reason to keep shut.
        self._contested = {
            site: sites
            for sites in self._sites
            for site in sites.usable
            if (sites.is_limited or case.opening(site)) and case.row[site]["status"] != "required"
        }
        self._beds = Beds(case, [case.hospitals, *wards], stay or dict.fromkeys(CLASSES, math.inf))
        self._wait = wait or dict.fromkeys(CLASSES, 0)
        self._waiting_cost = waiting_cost * case.estimates.cost_factor("waiting_cost")
        self._one_journey = one_journey
        self._place_of_care = within(msg("place of care"), case.settings.hospital_radius_min)
        self._costs = case.settings.model_dump()
        self.classes = TRANSPORTED[case.settings.transported]
        self.lets_wait = any(
            self._can_wait(colour, *pair)
            for colour in self.classes
            for pair in pairwise(case.periods)
        )
        self.people: defaultdict[str, dict[Period, Moves]] = defaultdict(dict)  # by scenario

    def send(self, scenario: str, period: Period) -> Moves:
        case = self._case
        leaving: defaultdict[Place, list[Journey]] = defaultdict(list)
        for journey in self._journeys(scenario, period):
            leaving[journey[0].origin].append(journey)
        people = self.people[scenario][period] = Moves(case.formulation, scenario, period.id)
        hurt = case.hurt[scenario]
        waited = {
            c: [t for t in case.periods if self._can_wait(c, t, period)] for c in self.classes
        }
        for area in case.areas.all:
            waiting = {
                colour: sum(hurt[area, colour, then] for then in waited[colour])
                for colour in self.classes
            }
            if waiting := {colour: count for colour, count in waiting.items() if count}:
                self._send_area(people, area, waiting, leaving[area])
        return people

    def settle(self, scenario: str) -> None:
        """Once every period is sent: count everyone, and keep to the beds."""
        case, people = self._case, self.people[scenario]
        for area in case.areas.all:
            for colour in self.classes:
                self._count(scenario, area, colour)
        everyone = sum(case.hurt[scenario].values())
        for sites in self._sites:
            for site in sites.usable:
                arrivals = total(each.arriving(site) for each in people.values())
                is_open = case.is_open(sites, site, scenario)
                case.program.require("only_if_open", arrivals <= everyone * is_open)
        self._beds.limit(scenario, people)

    def _can_wait(self, colour: str, then: Period, now: Period) -> bool:
        return 0 <= now.start - then.start <= self._wait[colour]

    def _send_area(
        self, people: Moves, area: Place, waiting: Mapping[str, int], journeys: list[Journey]
    ) -> None:
        case, fleet = self._case, self._fleet
        most = sum(waiting.values())
        taken: defaultdict[Journey, list[Variable]] = defaultdict(list)
        for colour, count in waiting.items():
            own = self._open_to(colour, journeys)
            flows = people.move(colour, own)
            when = people.scenario, people.period
            hourly = case.variations.cost(self._costs, "casualty_cost", colour, *when)
            rate = hourly * self._costs[f"{colour}_cost_factor"] / 60
            rates = [rate * minutes for minutes in map(minutes_of, own)]
            case.accounts.charge_each(people.scenario, _MOVING, rates, flows)
            size = RED if colour == "red" else PERSON
            fleet.expect(area, count, size)
            fleet.load(own, flows, size)
            if self._one_journey:
                case.if_chosen.update(dict.fromkeys(flows, count))
            if self._contested or self._one_journey:
                for journey, flow in zip(own, flows, strict=True):
                    taken[journey].append(flow)
        by_site: defaultdict[Place, list[Variable]] = defaultdict(list)
        for journey, flows in taken.items():
            if journey[0].end in self._contested:
                by_site[journey[0].end] += flows
        for site, flows in by_site.items():
            is_open = case.is_open(self._contested[site], site, people.scenario)
            case.tighten("strong_link", total(flows), most * is_open)
        if self._one_journey and len(taken) > 1:
            chosen = [case.program.variable("chosen", upper=1, whole=True) for _ in taken]
            case.program.require("one_journey", total(chosen) <= 1)
            for flows, is_chosen in zip(taken.values(), chosen, strict=True):
                case.program.require("chosen_journey", total(flows) <= most * is_chosen)

    def _open_to(self, colour: str, journeys: list[Journey]) -> list[Journey]:
        if refusing := self._beds.refusing(colour):
            journeys = [journey for journey in journeys if journey[-1].end not in refusing]
        if unfit := self._fleet.unfit_for(colour):
            journeys = [j for j in journeys if unfit.isdisjoint(link.vehicle for link in j)]
        return journeys

    def _count(self, scenario: str, area: Place, colour: str) -> None:
        """First hurt, first moved: nobody leaves before being hurt, or after the longest wait."""
        case, people = self._case, self.people[scenario]
        periods, penalty = case.periods, case.settings.by_class("penalty")[colour]
        hurt = [case.hurt[scenario][area, colour, period] for period in periods]
        if not any(hurt):
            return
        moved = [people[period].leaving(area, colour) for period in periods]

        def unserved(period: Period) -> Variable:
            ways = zip(periods, moved, strict=True)
            why: tuple[str, ...] = ()
            if not any(len(way) for now, way in ways if self._can_wait(colour, period, now)):
                why = self._place_of_care, self._fleet.obstacle(colour, area, scenario, period)
            return people[period].leave_short(case.areas, area, colour, penalty, *why)

        served = [n - unserved(t) if n else total([]) for t, n in zip(periods, hurt, strict=True)]
        for index, period in enumerate(periods):
            last = max(n for n, now in enumerate(periods) if self._can_wait(colour, period, now))
            so_far = total(served[: index + 1])
            queue = so_far - total(moved[: index + 1])
            if not len(queue):
                continue
            case.program.require("not_early", queue == 0 if last == index else queue >= 0)
            if hurt[index]:
                case.program.require("served", served[index] >= 0)
            if last > index:
                case.program.require("in_time", so_far <= total(moved[: last + 1]))
                rate = self._waiting_cost * period.hours
                case.accounts.charge(scenario, _WAITING, rate, queue)
