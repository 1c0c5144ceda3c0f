"""The event loop. It knows places and people by number, and draws nothing at random.

At each instant, first everything that ends then ends; next, free teams take somebody; and last,
free vehicles are sent. Ties go to whoever has waited longest, and then to the lowest number.
"""

import math
from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from heapq import heapify, heappop, heappush
from typing import Literal, NamedTuple

import numpy as np

from solver.core.clock import Reason
from solver.core.garbage import collection_paused
from solver.core.problem import Matrix
from solver.core.response import UNSORTED, VehicleType

URGENCY = ("red", UNSORTED, "yellow", "green")
Awaited = Literal["vehicle", "triage", "intake"]
_SERVED, _ARRIVES, _HANDED_OVER, _AT_PICK_UP = range(4)


class Hop(NamedTuple):
    """One leg of a journey."""

    origin: int
    end: int
    minutes: float
    flies: bool = False
    carrier: str = ""  # the only type of vehicle that may make it, if any
    on_foot: bool = False  # people are carried or helped across, with no vehicle


@dataclass(slots=True)
class Person:
    what: str
    start: int
    hops: list[Hop] = field(default_factory=list)
    has_a_place: bool = True  # if not, the plan leaves them where their hops end
    appears: float = math.inf
    comes_alone: bool = False  # on the first hop
    worsens_into: int | None = None  # a person who appears when this one is taken in


@dataclass(frozen=True)
class Station:
    """A site's queue. One that `sorts` lets people go when it is done, and others as it starts."""

    minutes: Callable[[], float]  # for which one person holds a server
    servers: int = 1
    sorts: bool = False
    in_turn: bool = False  # rather than the most urgent first
    ready: float = 0
    beds: float = math.inf  # greens take none


class Vehicle(NamedTuple):
    type: VehicleType
    base: int


@dataclass(frozen=True)
class World:
    """The matrices have a row for each of the first places: those where a vehicle can stand."""

    stations: Mapping[int, Station]
    vehicles: Sequence[Vehicle]
    driving: Matrix
    flying: Matrix


class Trip(NamedTuple):
    vehicle: int
    origin: int
    end: int
    people: Sequence[int]
    departs: float
    arrives: float


class Wait(NamedTuple):
    person: int
    place: int
    awaited: Awaited
    since: float
    until: float  # infinite for those who are left


@dataclass
class Log:
    """All that happened. Whoever appeared is in `in_care` or in `left`."""

    trips: list[Trip] = field(default_factory=list)
    waits: list[Wait] = field(default_factory=list)
    in_care: dict[int, tuple[int, float]] = field(default_factory=dict)  # where, and from when
    left: dict[int, tuple[int, Reason]] = field(default_factory=dict)


@collection_paused()
def run(world: World, people: Sequence[Person]) -> Log:
    """Always ends, as every trip and every service takes somebody one step on."""
    return _Run(world, people).to_the_end()


@dataclass(eq=False, slots=True)
class _Lane:
    """The people of one class who wait for one hop, and whom no vehicle is coming for yet."""

    hop: Hop
    what: str
    boards: list[dict[int, set["_Lane"]]]  # of the squads that can take them
    waiting: list[tuple[float, int]] = field(default_factory=list)


class _Squad:
    """The vehicles of one type."""

    def __init__(self, type: VehicleType, empty_minutes: Matrix) -> None:
        self.type = type
        self.idle: dict[int, list[int]] = {}  # by place
        self.boards: dict[str, dict[int, set[_Lane]]] = {what: {} for what in URGENCY}
        self._minutes = empty_minutes
        self._rows: dict[int, tuple[list[float], Callable[[int], int]]] = {}

    def takes(self, hop: Hop, what: str) -> bool:
        own = self.type
        return own.flies == hop.flies and what in own.seats and hop.carrier in ("", own.id)

    def seen_from(self, place: int) -> tuple[list[float], Callable[[int], int]]:
        """The minutes to each place, and its rank by nearness."""
        if place not in self._rows:
            row = self._minutes[place]
            ranks = np.argsort(np.argsort(row, kind="stable")).tolist()
            self._rows[place] = row.tolist(), ranks.__getitem__
        return self._rows[place]


class _Run:
    def __init__(self, world: World, people: Sequence[Person]) -> None:
        self.world, self.people, self.log, self.now = world, people, Log(), 0.0
        self.hops_made = [0] * len(people)
        self.lanes: dict[tuple[Hop, str], _Lane] = {}
        types = {each.type.id: each.type for each in world.vehicles}
        self.squads = {
            id: _Squad(each, world.flying if each.flies else world.driving)
            for id, each in types.items()
        }
        self.position = [each.base for each in world.vehicles]
        self.tasks: dict[int, tuple[_Lane, list[tuple[float, int]]]] = {}  # by vehicle
        self.queues: defaultdict[int, list[tuple[int, float, int]]] = defaultdict(list)
        self.free = dict.fromkeys(world.stations, 0)
        self.beds = {place: station.beds for place, station in world.stations.items()}
        self.stirred: set[int] = set()  # stations at which something happened just now
        self.may_dispatch = False
        # Time, kind, the person or vehicle, and the place. Nobody, -1, frees a server.
        self.events = [
            (v.type.ready_min, _HANDED_OVER, n, v.base) for n, v in enumerate(world.vehicles)
        ]
        for place, station in world.stations.items():
            self.events += [(station.ready, _SERVED, -1, place)] * station.servers
        heapify(self.events)

    def to_the_end(self) -> Log:
        events = self.events
        handlers = self.serve, self.arrive, self.hand_over, self.pick_up
        # Kept out of the heap, which so stays small.
        due = sorted(((p.appears, n) for n, p in enumerate(self.people)), reverse=True)
        due.insert(0, (math.inf, -1))
        while (now := min(due[-1][0], events[0][0] if events else math.inf)) < math.inf:
            self.now = now
            while due[-1][0] == now:
                person = due.pop()[1]
                self.appear(person, self.people[person].start)
            while events and events[0][0] == now:
                _, kind, who, place = heappop(events)
                handlers[kind](who, place)
            while self.stirred:
                self.take_in(self.stirred.pop())
            if self.may_dispatch:
                self.dispatch()
        self.count_the_left()
        return self.log

    def appear(self, person: int, place: int) -> None:
        if self.people[person].comes_alone:
            hop, self.hops_made[person] = self.people[person].hops[0], 1
            heappush(self.events, (self.now + hop.minutes, _ARRIVES, person, hop.end))
        else:
            self.move_on(person, place)

    def move_on(self, number: int, place: int) -> None:
        person, made = self.people[number], self.hops_made[number]
        if made < len(person.hops):
            self.hops_made[number] += 1
            if (hop := person.hops[made]).on_foot:
                heappush(self.events, (self.now + hop.minutes, _ARRIVES, number, hop.end))
            else:
                self.await_vehicle(number, hop, person.what)
        elif person.has_a_place:
            self.log.in_care[number] = place, self.now
            if person.worsens_into is not None:
                self.move_on(person.worsens_into, place)
        else:
            self.leave(number, place, "vehicle", self.now, "unserved")

    def leave(self, person: int, place: int, awaited: Awaited, since: float, why: Reason) -> None:
        self.log.left[person] = place, why
        self.log.waits.append(Wait(person, place, awaited, since, math.inf))

    def arrive(self, person: int, place: int) -> None:
        rank = 0 if self.world.stations[place].in_turn else URGENCY.index(self.people[person].what)
        heappush(self.queues[place], (rank, self.now, person))
        self.stirred.add(place)

    def take_in(self, place: int) -> None:
        station, queue, now = self.world.stations[place], self.queues[place], self.now
        while queue and self.free[place]:
            _, since, person = heappop(queue)
            if self.people[person].what != "green":
                if self.beds[place] < 1:
                    self.leave(person, place, "intake", since, "no_bed")
                    continue
                self.beds[place] -= 1
            until = now + station.minutes()
            if station.sorts or until > now:
                self.free[place] -= 1
                heappush(self.events, (until, _SERVED, person if station.sorts else -1, place))
            if station.sorts:
                self.log.waits.append(Wait(person, place, "triage", since, until))
            else:
                self.log.waits.append(Wait(person, place, "intake", since, now))
                self.move_on(person, place)

    def serve(self, person: int, place: int) -> None:
        self.free[place] += 1
        self.stirred.add(place)
        if person >= 0:
            self.move_on(person, place)

    def await_vehicle(self, person: int, hop: Hop, what: str) -> None:
        if (lane := self.lanes.get((hop, what))) is None:
            boards = [each.boards[what] for each in self.squads.values() if each.takes(hop, what)]
            lane = self.lanes[hop, what] = _Lane(hop, what, boards)
        if not lane.waiting:
            for board in lane.boards:
                board.setdefault(hop.origin, set()).add(lane)
            self.may_dispatch = True
        heappush(lane.waiting, (self.now, person))

    def dispatch(self) -> None:
        """The most urgent class first, and within it the vehicle and place that are nearest."""
        self.may_dispatch = False
        squads = [each for each in self.squads.values() if each.idle]
        for what in URGENCY if squads else ():
            while True:
                best, chosen = (math.inf, 0, 0), None
                for squad in squads:
                    if board := squad.boards[what]:
                        for stand, vehicles in squad.idle.items():
                            minutes, rank = squad.seen_from(stand)
                            place = min(board, key=rank)
                            if (option := (minutes[place], place, vehicles[0])) < best:
                                best, chosen = option, squad
                if chosen is None:
                    break
                self.send(chosen, what, *best)

    def send(self, squad: _Squad, what: str, minutes: float, place: int, vehicle: int) -> None:
        stand = self.position[vehicle]
        heappop(squad.idle[stand])
        if not squad.idle[stand]:
            del squad.idle[stand]
        lane = min(squad.boards[what][place], key=lambda each: each.waiting[0])
        self.tasks[vehicle] = lane, []
        self.fill_seats(vehicle)
        if stand != place:
            self.log.trips.append(Trip(vehicle, stand, place, (), self.now, self.now + minutes))
        heappush(self.events, (self.now + minutes, _AT_PICK_UP, vehicle, place))

    def fill_seats(self, vehicle: int) -> None:
        lane, aboard = self.tasks[vehicle]
        seats = self.world.vehicles[vehicle].type.seats[lane.what]
        while lane.waiting and len(aboard) < seats:
            aboard.append(heappop(lane.waiting))
            for board in () if lane.waiting else lane.boards:
                board[lane.hop.origin].remove(lane)
                if not board[lane.hop.origin]:
                    del board[lane.hop.origin]

    def pick_up(self, vehicle: int, place: int) -> None:
        self.fill_seats(vehicle)  # with those who have come since it was sent
        (lane, aboard), type = self.tasks[vehicle], self.world.vehicles[vehicle].type
        departs = self.now + type.load_min
        arrives, end = departs + lane.hop.minutes, lane.hop.end
        self.log.waits += [
            Wait(person, place, "vehicle", since, departs) for since, person in aboard
        ]
        self.log.trips.append(Trip(vehicle, place, end, [n for _, n in aboard], departs, arrives))
        heappush(self.events, (arrives + type.unload_min, _HANDED_OVER, vehicle, end))

    def hand_over(self, vehicle: int, place: int) -> None:
        for _, person in self.tasks.pop(vehicle)[1] if vehicle in self.tasks else ():
            self.arrive(person, place)
        self.position[vehicle], self.may_dispatch = place, True
        idle = self.squads[self.world.vehicles[vehicle].type.id].idle
        heappush(idle.setdefault(place, []), vehicle)

    def count_the_left(self) -> None:
        for lane in self.lanes.values():
            why: Reason = "out_of_reach" if lane.boards else "no_vehicle"
            for since, person in lane.waiting:
                self.leave(person, lane.hop.origin, "vehicle", since, why)
        for place, queue in self.queues.items():
            awaited: Awaited = "triage" if self.world.stations[place].sorts else "intake"
            for _, since, person in queue:
                self.leave(person, place, awaited, since, "no_intake")
