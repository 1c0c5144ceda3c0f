"""Vehicle types, their whole trips, and contracts for them."""

import math
from collections import defaultdict
from collections.abc import Mapping, Sequence
from itertools import chain
from typing import Literal

from resources.messages import msg, warning
from solver.components.places import Place, Places
from solver.core.errors import ProblemError
from solver.core.formulation import Commitment, Decided
from solver.core.matrix_model import Vector
from solver.core.plan import Columns, Decision, DecisionKind, Plan
from solver.core.program import Expression, Variable, total, weighted
from solver.models.supply.components.case import BEFORE, WHEN, LimitKind, SupplyCase
from solver.models.supply.components.inputs import Period, Row, numbered_rows, rows_of
from solver.models.supply.components.links import By, Journey, Link, LinkTimes
from solver.tables.supply import CLASSES, COMMODITIES, VEHICLES

Size = Mapping[str, float]  # of one unit of a load, by the vehicle's column that limits it
PERSON: Size = {"seats": 1}
_TRIPS = msg("Vehicle trips")
_CARRIES_NOTHING = msg(
    "{where} can carry nothing. Give it seats or, on the road, a volume and a weight."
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

    trip_room           load <= seats, volume or weight of the vehicle * N, on each link
    last_trip           an area's load <= most - last (full + 1 - sum N), a rounding cut
    fleet_trips         sum N <= count trips_per_day hours / 24
    contracted_trips    sum N <= contracts trips_per_day hours / 24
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
        self._most: defaultdict[tuple[Place, str], float] = defaultdict(float)
        self._trips: dict[tuple[str, Period, Link], Variable] = {}
        if terms == "uncounted":
            return
        known = {*CLASSES, *(row["id"] for row in rows_of(case.problem, COMMODITIES))}
        for where, row in numbered_rows(case.problem, VEHICLES):
            self._add_type(where, row, known)
            if terms == "contracted":
                self._contract(row)
        case.recorders += [self._record_vehicles, self._record_trips]

    def links(
        self, origins: Places, ends: Places, scenario: str, by: By, radius: float | None = None
    ) -> list[Link]:
        """One for each pair of places and each vehicle type that travels in that way."""
        vehicles = [id for id, row in self._types.items() if _travels(row, by)]
        if not self._types and by != "air":
            vehicles = [""]
        by_vehicle = (self.roads.links(origins, ends, scenario, by, radius, id) for id in vehicles)
        return list(chain.from_iterable(by_vehicle))

    def unfit_for(self, what: str) -> set[str]:
        """The vehicle types that may not carry it."""
        return {id for id, carries in self._carries.items() if what not in carries}

    def load(self, journeys: Sequence[Journey], amounts: Sequence[Variable], size: Size) -> None:
        for name, each in size.items() if self._types else ():
            for journey, amount in zip(journeys, amounts, strict=True):
                for link in journey:
                    if link.vehicle:
                        self._loads[link][name].append((amount, each))

    def expect(self, area: Place, amount: float, size: Size) -> None:
        """Adds to the most that can leave or reach an area in this period."""
        for name, each in size.items():
            self._most[area, name] += amount * each

    def dispatch(self, scenario: str, period: Period) -> None:
        case = self._case
        by_type, by_area = defaultdict(list), defaultdict(list)
        hourly = {id: case.estimates.cost(row, "cost_per_hour") for id, row in self._types.items()}
        for link, loads in self._loads.items():
            row = self._types[link.vehicle]
            trips = self._trips[scenario, period, link] = case.program.variable("trips", whole=True)
            rate = hourly[link.vehicle] * link.minutes / 60
            case.accounts.hire(scenario, _TRIPS, rate, trips)
            by_type[link.vehicle].append(trips)
            for name in _binding(row, loads):
                load = weighted(*zip(*loads[name], strict=True))
                area = link.origin if name == "seats" else link.end
                room = min(_room(row, name), self._most.get((area, name)) or math.inf)
                case.program.require("trip_room", load <= room * trips)
                if (area, name) in self._most:
                    by_area[area, name, link.vehicle].append((load, trips))
        for (area, name, vehicle), pairs in by_area.items():
            self._round_up(pairs, self._most[area, name], _room(self._types[vehicle], name))
        for id, every_trip in by_type.items():
            made, each = total(every_trip), self._types[id]["trips_per_day"] * period.hours / 24
            if id in self._contracts:
                case.program.require("contracted_trips", made <= each * self._contracts[id])
            elif not math.isnan(self._types[id]["count"]):
                most = math.floor(each * math.floor(self._types[id]["count"]) + 1e-9)
                lack = msg("Too few trips by {vehicle}", name := self._name(id))
                limit = LimitKind("fleet_trips", lack, msg("the trips by {vehicle}", name))
                case.limits.require(limit, scenario, made <= most)
        self._loads.clear()
        self._most.clear()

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
        self._types[row["id"]], self._carries[row["id"]] = row, carries or known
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
        counts = self._case.read(values, self._trips.values())
        return [(*key, round(n)) for key, n in zip(self._trips, counts, strict=True) if n > 0.5]

    def _record_vehicles(self, plan: Plan, values: Vector) -> Plan:
        trips: defaultdict[tuple[str, str, Period], int] = defaultdict(int)
        for scenario, period, link, count in self._made(values):
            trips[link.vehicle, scenario, period] += count
        kind: DecisionKind = "contracts" if self._contracts else "fleet"
        fleet, given = [], defaultdict(list)
        for id, row in self._types.items():
            own = [(count, period) for (its, _, period), count in trips.items() if its == id]
            busy = (n * 24 / (period.hours * row["trips_per_day"]) for n, period in own)
            vehicles = math.ceil(max(busy, default=0) - 1e-9)
            if self._contracts:
                vehicles = round(self._case.read(values, [self._contracts[id]])[0])
            fleet.append(Decision(kind, None, id, vehicles))
            most = msg("no limit") if math.isnan(row["count"]) else math.floor(row["count"])
            given["name"].append(row["name"])
            given["available"].append(most)
            given["busiest"].append(max((n for n, _ in own), default=0))
        title = msg("Vehicles to contract") if self._contracts else msg("Vehicles needed")
        return plan.with_decisions(kind, title, _VEHICLE_COLUMNS, fleet, {}, kind, **given)

    def _record_trips(self, plan: Plan, values: Vector) -> Plan:
        trips = [
            Decision("trips", link.end, link.vehicle, n, "", True, id, period.id, link.origin)
            for id, period, link, n in self._made(values)
        ]
        return plan.with_decisions("trips", msg("Trips"), _TRIP_COLUMNS, trips, self._case.names)


def _binding(row: Row, loads: Mapping[str, list[tuple[Variable, float]]]) -> list[str]:
    """Where every commodity fills the payload before the space, or the reverse, one row will do."""
    if "seats" in loads:
        return ["seats"]
    pairs = zip(loads["volume"], loads["weight"], strict=True)
    is_bulky = (m3 / row["volume"] > kg / row["weight"] for (_, m3), (_, kg) in pairs)
    return sorted({"volume" if bulky else "weight" for bulky in is_bulky})


def _room(row: Row, name: str) -> float:
    return math.floor(row[name]) if name == "seats" else row[name]


def _travels(row: Row, by: str) -> bool:
    if by == "truck":
        return not row["flies"] and row["volume"] > 0 and row["weight"] > 0
    return row["seats"] >= 1 and row["flies"] == (by == "air")
