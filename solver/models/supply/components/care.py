"""Casualties on their way to a bed."""

import math
from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence

from resources.messages import msg
from solver.components.capacities import notice_empty
from solver.components.ledger import Ledger
from solver.components.places import Place
from solver.components.sites import Sites
from solver.core.errors import ProblemError
from solver.core.program import Variable, total
from solver.models.supply.components.case import Case, Measure, Wording
from solver.models.supply.components.estimates import rows_of
from solver.models.supply.components.fleet import PERSON, Fleet
from solver.models.supply.components.links import Journey, Moves, minutes_of, within
from solver.models.supply.components.periods import Period
from solver.tables.common import HOSPITALS, RELIEF_CENTERS
from solver.tables.supply import BEDS, CLASSES


class Beds:
    def __init__(self, case: Case, wards: Sequence[Sites], stay: Mapping[str, float]) -> None:
        self._case, self._wards, self._stay = case, wards, stay
        self._by_class: dict[tuple[Place, str], float] = {}
        tables = case.problem.tables
        ids = {
            t.name: set(tables[t.name]["id"])
            for t in (HOSPITALS, RELIEF_CENTERS)
            if t.name in tables
        }
        for where, row in rows_of(case.problem, BEDS):
            homes = [t for t in ids if row["site"] in ids[t] and row["table"] in ("", t)]
            if len(homes) != 1:
                raise ProblemError(
                    '{where} names site "{site}", which must be exactly one hospital or relief '
                    'center. Where ids repeat, say which in the column "table".',
                    where,
                    row["site"],
                )
            key = (Place(homes[0], row["site"]), row["triage"])
            if key in self._by_class:
                raise ProblemError('{where} repeats the beds of site "{site}".', where, row["site"])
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
    label = msg("{label} for {colour}s", label, colour) if colour else label
    where = msg("{label} at {table}", label.lower(), sites.table.label.lower())
    key = f"{colour}_capacity" if colour else "capacity"
    return Measure(
        key, label, "people", Wording(msg("Too few {where}", where), msg("the {where}", where))
    )


TRANSPORTED = {"red": CLASSES[:1], "red-yellow": CLASSES[:2], "all": CLASSES}


def to_hospital(case: Case, fleet: Fleet, scenario: str, *, flying: bool) -> list[Journey]:
    radius = case.settings.hospital_radius_min
    links = fleet.links(case.areas, case.hospitals, scenario, "ambulance", radius)
    if flying:
        links += fleet.links(case.areas, case.hospitals, scenario, "air", radius)
    return list(zip(links))


class Care:
    """Each casualty takes one of the model's journeys, now or in time, or is unserved."""

    def __init__(
        self,
        case: Case,
        fleet: Fleet,
        journeys: Callable[[str], Iterable[Journey]],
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
        self._waiting_cost = waiting_cost * case.estimates.cost_factor
        self._one_journey = one_journey
        self._rate = case.estimates.cost(case.settings.model_dump(), "casualty_cost") / 60
        self.classes = TRANSPORTED[case.settings.transported]
        self.people: defaultdict[str, dict[Period, Moves]] = defaultdict(dict)  # by scenario
        self._from: defaultdict[str, defaultdict[Place, list[Journey]]]
        self._from = defaultdict(lambda: defaultdict(list))

    def send(self, scenario: str, period: Period) -> Moves:
        case = self._case
        if scenario not in self._from:
            for journey in self._journeys(scenario):
                self._from[scenario][journey[0].origin].append(journey)
        people = self.people[scenario][period] = Moves(case.formulation, scenario, period.id)
        for area in case.areas.all:
            waiting = {
                colour: count
                for colour in self.classes
                if (
                    count := sum(
                        case.hurt[scenario][area, colour, then]
                        for then in case.periods
                        if self._can_wait(colour, then, period)
                    )
                )
            }
            if waiting:
                self._send_area(people, area, waiting)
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

    def _send_area(self, people: Moves, area: Place, waiting: Mapping[str, int]) -> None:
        case, fleet = self._case, self._fleet
        most = sum(waiting.values())
        fleet.expect(area, most, PERSON)
        journeys = self._from[people.scenario][area]
        taken: defaultdict[Journey, list[Variable]] = defaultdict(list)
        for colour in waiting:
            own = self._open_to(colour, journeys)
            flows = people.move(colour, own)
            rates = [self._rate * minutes for minutes in map(minutes_of, own)]
            case.accounts.charge_each(people.scenario, msg("Moving casualties"), rates, flows)
            fleet.load(own, flows, PERSON)
            if self._contested or self._one_journey:
                for journey, flow in zip(own, flows, strict=True):
                    taken[journey].append(flow)
        by_site: defaultdict[Place, list[Variable]] = defaultdict(list)
        for journey, flows in taken.items():
            if journey[0].end in self._contested:
                by_site[journey[0].end] += flows
        for site, flows in by_site.items():
            is_open = case.is_open(self._contested[site], site, people.scenario)
            case.tighten(total(flows), most * is_open)
        if self._one_journey and len(taken) > 1:
            chosen = [case.program.variable("chosen", upper=1, whole=True) for _ in taken]
            case.program.require("one_journey", total(chosen) <= 1)
            for flows, is_chosen in zip(taken.values(), chosen, strict=True):
                case.program.require("if_chosen", total(flows) <= most * is_chosen)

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
        kind = within(msg("place of care"), case.settings.hospital_radius_min)
        cut_off_from = "" if any(map(len, moved)) else kind
        served = [
            count - people[period].leave_short(case.areas, area, colour, penalty, cut_off_from)
            if count
            else total([])
            for period, count in zip(periods, hurt, strict=True)
        ]
        for index, period in enumerate(periods):
            last = max(n for n, now in enumerate(periods) if self._can_wait(colour, period, now))
            so_far = total(served[: index + 1])
            queue = so_far - total(moved[: index + 1])
            if not len(queue):
                continue
            case.program.require("queue", queue == 0 if last == index else queue >= 0)
            if hurt[index]:
                case.program.require("served", served[index] >= 0)
            if last > index:
                case.program.require("in_time", so_far <= total(moved[: last + 1]))
                case.accounts.charge(
                    scenario, msg("Waiting"), self._waiting_cost * period.hours, queue
                )
