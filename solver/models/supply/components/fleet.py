"""Vehicle types, their whole trips, and contracts for them."""

import math
from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from functools import partial
from typing import Literal

from resources.messages import keyword, msg, warning
from solver.components.places import Place, Places
from solver.core.errors import ProblemError
from solver.core.formulation import Commitment, Decided
from solver.core.matrix_model import Vector
from solver.core.plan import Columns, Decision, DecisionKind, Plan
from solver.core.program import Expression, Variable, total, weighted
from solver.models.supply.components.case import BEFORE, WHEN, LimitKind, SupplyCase
from solver.models.supply.components.inputs import Period, Row, numbered_rows, rows_of
from solver.models.supply.components.links import By, Journey, Link, LinkTimes
from solver.tables.supply import CLASSES, COMMODITIES, HANDLING_MIN, VEHICLES

Size = Mapping[str, float]  # of one unit of a load, by the vehicle's column that limits it
PERSON: Size = {"seats": 1}
RED: Size = {"stretchers": 1}
_TRIPS = msg("Vehicle trips")
_CARRIES_NOTHING = msg(
    "{where} can carry nothing. Give it seats or, on the road, a volume and a weight."
)
_UNCOUNTED = warning(
    "Vehicles are not counted: the plan takes there to be enough for every casualty and load. "
    "Turn on “Count vehicle trips” (use_vehicles) to keep to the fleet."
)
_NO_STRETCHERS = warning(
    "The stretchers of {vehicle} are empty, so the plan puts up to {n} reds in one trip. Enter how "
    "many it can take."
)
_VEHICLE_COLUMNS: Columns = {
    "vehicle": msg("Vehicle"),
    "name": msg("Name"),
    "amount": msg("Vehicles"),
    "available": msg("Available"),
    "busiest": msg("Trips at the busiest"),
}
_TRIP_COLUMNS: Columns = {
    **WHEN,
    "vehicle": msg("Vehicle"),
    "leg": msg("Leg"),
    "origin": msg("From"),
    "site": msg("To"),
    "amount": msg("Trips"),
}


class Fleet:
    """Loads are booked on links; `dispatch` then covers them with whole trips N.

    A trip uses one of a vehicle's trips a day or, where its load_min is given, its hours.

    trip_room           load <= seats, stretchers, volume or weight * N, on each link
    last_trip           an area's load <= most - last (full + 1 - sum N), a rounding cut
    fleet_trips         sum effort N <= count shift
    contracted_trips    sum effort N <= contracts shift
    vehicle_count       contracts <= count
    """

    def __init__(
        self, case: SupplyCase, terms: Literal["uncounted", "owned", "contracted"]
    ) -> None:
        self._case, self.roads = case, LinkTimes(case)
        self._types: dict[str, Row] = {}
        self._carries: dict[str, set[str]] = {}
        self._contracts: dict[str, Variable] = {}
        words = msg("Too few vehicles are contracted"), msg("the vehicles contracted")
        case.formulation.commitments.append(Commitment("contracts", *words, self._as_planned))
        self._loads: defaultdict[Link, defaultdict[str, list[tuple[Variable, float]]]]
        self._loads = defaultdict(lambda: defaultdict(list))
        self._most: defaultdict[tuple[Place, str, str], float] = defaultdict(float)  # by room, type
        self._trips: list[tuple[str, Period, Link, Variable]] = []
        # Places with a link that a vehicle type has no time for, by scenario and period.
        self._too_late: set[tuple[str, Period, Place, str]] = set()
        if terms == "uncounted":
            case.formulation.notice(_UNCOUNTED)
            return
        self._loads_named: dict[str, str] = {colour: keyword(colour) for colour in CLASSES}
        self._loads_named |= {
            row["id"]: row["name"] or row["id"] for row in rows_of(case.problem, COMMODITIES)
        }
        for where, row in numbered_rows(case.problem, VEHICLES):
            self._add_type(where, row, set(self._loads_named))
            if terms == "contracted":
                self._contract(row)
        case.recorders += [self._record_vehicles, self._record_trips]

    def links(
        self,
        origins: Places,
        ends: Places,
        scenario: str,
        period: Period,
        by: By,
        radius: float | None = None,
    ) -> list[Link]:
        """One for each pair of places and each vehicle type that can make the trip in time."""
        on_roads = partial(self.roads.links, origins, ends, scenario, by, radius, period=period.id)
        if not self._types:
            return [] if by == "air" else list(on_roads())
        links = []
        for id, row in self._types.items():
            if _travels(row, by):
                longest = _longest_drive(row, period)
                for link in on_roads(id):
                    if link.minutes <= longest:
                        links.append(link)
                    else:
                        place = link.end if by == "truck" else link.origin
                        self._too_late.add((scenario, period, place, id))
        return links

    def obstacle(self, what: str, place: Place, scenario: str, period: Period) -> str:
        """For a place that no link serves: how the fleet is to blame, or "" if the roads are."""
        if not self._types:
            return ""
        by = "ambulance" if what in CLASSES else "truck"
        drivers = {id for id, row in self._types.items() if _travels(row, by)}
        if not drivers and by == "truck":
            return msg("No road vehicle has both cargo space and a payload")
        if not drivers:
            return msg("No road vehicle has seats")
        name, fit = self._loads_named[what], drivers - self.unfit_for(what)
        if not fit:
            return msg("No road vehicle may carry “{load}”", name)
        if any((scenario, period, place, id) in self._too_late for id in fit):
            return msg("No vehicle for “{load}” has time for the trip within the period", name)
        return ""

    def unfit_for(self, what: str) -> set[str]:
        """The vehicle types that may not carry it."""
        return {id for id, carries in self._carries.items() if what not in carries}

    def load(self, journeys: Sequence[Journey], amounts: Sequence[Variable], size: Size) -> None:
        for name, each in size.items() if self._types else ():
            rooms = {id: _room_for(row, name) for id, row in self._types.items()}
            for journey, amount in zip(journeys, amounts, strict=True):
                for link in journey:
                    if link.vehicle:
                        self._loads[link][rooms[link.vehicle]].append((amount, each))

    def expect(self, area: Place, amount: float, size: Size) -> None:
        """Adds to the most that can leave or reach an area in this period."""
        for name, each in size.items():
            for id, row in self._types.items():
                self._most[area, _room_for(row, name), id] += amount * each

    def dispatch(self, scenario: str, period: Period) -> None:
        case = self._case
        by_type, by_area = defaultdict(list), defaultdict(list)
        hourly = {id: case.estimates.cost(row, "cost_per_hour") for id, row in self._types.items()}
        for link, loads in self._loads.items():
            id, row = link.vehicle, self._types[link.vehicle]
            for names in _binding(row, loads):
                trips = case.program.variable("trips", whole=True)
                self._trips.append((scenario, period, link, trips))
                case.accounts.hire(scenario, _TRIPS, hourly[id] * link.minutes / 60, trips)
                by_type[id].append((trips, _effort(row, link)))
                for name in names:
                    load = weighted(*zip(*loads[name], strict=True))
                    key = (link.end if link.by == "truck" else link.origin, name, id)
                    room = min(_room(row, name), self._most.get(key) or math.inf)
                    case.program.require("trip_room", load <= room * trips)
                    if key in self._most:
                        by_area[key].append((load, trips))
        for key, pairs in by_area.items():
            self._round_up(pairs, self._most[key], _room(self._types[key[2]], key[1]))
        for id, efforts in by_type.items():
            self._keep_to_fleet(id, weighted(*zip(*efforts, strict=True)), scenario, period)
        self._loads.clear()
        self._most.clear()

    def _keep_to_fleet(self, id: str, used: Expression, scenario: str, period: Period) -> None:
        case, row, name = self._case, self._types[id], self._name(id)
        shift = _shift(row, period)
        count = case.variations.value("vehicle_count", id, scenario, period.id)
        if id in self._contracts:
            case.program.require("contracted_trips", used <= shift * self._contracts[id])
        elif count is None and not math.isnan(row["count"]):
            count = row["count"]
        if count is not None:
            most = shift * math.floor(count)
            if _is_timed(row):
                lack = msg("Too few vehicle-hours of {vehicle}", name)
                label = msg("the vehicle-hours of {vehicle}", name)
            else:
                most = math.floor(most + 1e-9)
                lack = msg("Too few trips by {vehicle}", name)
                label = msg("the trips by {vehicle}", name)
            case.limits.require(LimitKind("fleet_trips", lack, label), scenario, used <= most)

    def _round_up(self, pairs: list[tuple[Expression, Variable]], most: float, room: float) -> None:
        """An area's last, part-filled trip is a whole trip too. This only lifts the bound."""
        full = math.floor(most / room)
        last = most - full * room
        if full and last > 1e-3 * room:
            load, trips = map(total, zip(*pairs, strict=True))
            self._case.tighten("last_trip", load, most - last * (full + 1 - trips))

    def _add_type(self, where: str, row: Row, known: set[str]) -> None:
        carries = {part.strip() for part in row["carries"].split(",")} - {""}
        if unknown := sorted(carries - known):
            fault = msg('{where} carries "{item}", which is no triage class or commodity.')
            raise ProblemError(fault, where, unknown[0], table=VEHICLES.name)
        if not any(_travels(row, by) for by in ("ambulance", "truck", "air")):
            raise ProblemError(_CARRIES_NOTHING, where, table=VEHICLES.name)
        refused = {"red"} if row["stretchers"] < 1 else set()
        self._types[row["id"]], self._carries[row["id"]] = row, (carries or known) - refused
        takes_reds = "red" in self._carries[row["id"]] and row["seats"] >= 2
        if takes_reds and math.isnan(row["stretchers"]):
            name, seats = self._name(row["id"]), math.floor(row["seats"])
            self._case.formulation.notice(msg(_NO_STRETCHERS, name, seats))
        if math.isnan(row["count"]):
            notice = warning("The count of {vehicle} is empty, so there is no such limit.")
            self._case.formulation.notice(notice.format(self._name(row["id"])))

    def _as_planned(self, planned: list[Decision]) -> Decided:
        hired = {each.item: each.amount for each in planned}
        return ((count, hired.get(id, 0)) for id, count in self._contracts.items())

    def _contract(self, row: Row) -> None:
        case, name = self._case, self._name(row["id"])
        hired = self._contracts[row["id"]] = case.program.variable("contracts", whole=True)
        rate = case.estimates.cost(row, "contract_cost")
        case.accounts.hire(BEFORE, msg("Vehicle contracts"), rate, hired)
        if not math.isnan(row["count"]):
            lack = msg("Too few of {vehicle} can be contracted", name)
            limit = LimitKind("vehicle_count", lack, msg("the count of {vehicle}", name))
            case.limits.require(limit, None, hired <= math.floor(row["count"]))

    def _name(self, id: str) -> str:
        return self._types[id]["name"] or id

    def _made(self, values: Vector) -> list[tuple[str, Period, Link, int]]:
        counts = self._case.read(values, (trips for *_, trips in self._trips))
        made: Counter[tuple[str, Period, Link]] = Counter()
        for (scenario, period, link, _), count in zip(self._trips, counts, strict=True):
            if count > 0.5:
                made[scenario, period, link] += round(count)
        return [(*key, count) for key, count in made.items()]

    def _record_vehicles(self, plan: Plan, values: Vector) -> Plan:
        trips: defaultdict[tuple[str, str, Period], int] = defaultdict(int)
        busy: defaultdict[tuple[str, str, Period], float] = defaultdict(float)  # vehicles
        for scenario, period, link, count in self._made(values):
            key, row = (link.vehicle, scenario, period), self._types[link.vehicle]
            trips[key] += count
            busy[key] += count * _effort(row, link) / _shift(row, period)
        kind: DecisionKind = "contracts" if self._contracts else "fleet"
        fleet, given = [], defaultdict(list)
        for id, row in self._types.items():
            own = [key for key in trips if key[0] == id]
            vehicles = math.ceil(max((busy[key] for key in own), default=0) - 1e-6)
            if self._contracts:
                vehicles = round(self._case.read(values, [self._contracts[id]])[0])
            fleet.append(Decision(kind, None, id, vehicles))
            most = msg("no limit") if math.isnan(row["count"]) else math.floor(row["count"])
            given["name"].append(row["name"])
            given["available"].append(most)
            given["busiest"].append(max((trips[key] for key in own), default=0))
        title = msg("Vehicles to contract") if self._contracts else msg("Vehicles needed")
        return plan.with_decisions(kind, title, _VEHICLE_COLUMNS, fleet, {}, kind, **given)

    def _record_trips(self, plan: Plan, values: Vector) -> Plan:
        trips = [
            Decision("trips", link.end, link.vehicle, n, "", True, id, period.id, link.origin)
            for id, period, link, n in self._made(values)
        ]
        return plan.with_decisions("trips", msg("Trips"), _TRIP_COLUMNS, trips, self._case.names)


def _is_timed(row: Row) -> bool:
    return not math.isnan(row["load_min"])


def _handling(row: Row) -> float:
    unload = HANDLING_MIN[row["flies"]] if math.isnan(row["unload_min"]) else row["unload_min"]
    return row["load_min"] + unload


def _shift(row: Row, period: Period) -> float:
    """What one vehicle can give in a period: hours if it is timed, and otherwise trips."""
    if not _is_timed(row):
        return row["trips_per_day"] * period.hours / 24
    ready = 0 if math.isnan(row["ready_min"]) else row["ready_min"] / 60
    return max(period.hours - max(ready - period.start, 0), 0)


def _effort(row: Row, link: Link) -> float:
    """What one trip takes of a shift. The way back is taken to be as long as the way out."""
    return (2 * link.minutes + _handling(row)) / 60 if _is_timed(row) else 1


def _longest_drive(row: Row, period: Period) -> float:
    """In minutes. Vehicles pool their hours, but each load is handed over within the period."""
    if not (shift := _shift(row, period)):
        return -math.inf
    return 60 * shift - _handling(row) + 1e-9 if _is_timed(row) else math.inf


def _room_for(row: Row, name: str) -> str:
    """Reds sit with the others, unless the vehicle has fewer stretchers than seats."""
    return "seats" if name == "stretchers" and not row[name] < math.floor(row["seats"]) else name


def _binding(row: Row, loads: Mapping[str, list[tuple[Variable, float]]]) -> list[list[str]]:
    """For each kind of trip on a link, the columns that limit it. Stretchers travel apart."""
    if "volume" not in loads:
        return [[name] for name in loads]
    # Where every commodity fills the payload before the space, or the reverse, one row will do.
    pairs = zip(loads["volume"], loads["weight"], strict=True)
    is_bulky = (m3 / row["volume"] > kg / row["weight"] for (_, m3), (_, kg) in pairs)
    return [sorted({"volume" if bulky else "weight" for bulky in is_bulky})]


def _room(row: Row, name: str) -> float:
    return math.floor(row[name]) if name in (*PERSON, *RED) else row[name]


def _travels(row: Row, by: str) -> bool:
    if by == "truck":
        return not row["flies"] and row["volume"] > 0 and row["weight"] > 0
    return row["seats"] >= 1 and row["flies"] == (by == "air")
