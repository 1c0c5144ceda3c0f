"""The same rules in SimPy, with a process for each person, server and vehicle. It shares no code
with the engine."""

import math
from collections import defaultdict

import simpy

CLASSES = ["red", "casualty", "yellow", "green"]
# Within an instant: after all that SimPy itself has due, seats fill, teams choose, vehicles go.
FILL, CHOOSE, SEND = 2, 3, 4


class Turn(simpy.Event):
    def __init__(self, env, priority):
        super().__init__(env)
        self._ok, self._value = True, None
        env.schedule(self, priority)


class Response:
    def __init__(self, world, people):
        self.env, self.world, self.people = simpy.Environment(), world, people
        self.trips, self.in_care = [], {}
        self.at_kerb = {what: defaultdict(list) for what in CLASSES}  # by place
        self.at_door, self.rung = defaultdict(list), defaultdict(list)
        self.beds = {place: station.beds for place, station in world.stations.items()}
        self.idle, self.call = {}, self.env.event()
        self.minutes = {False: world.driving.tolist(), True: world.flying.tolist()}
        for number, person in enumerate(people):
            if person.appears < math.inf:
                self.env.process(self.person(number, person.appears))
        for place, station in world.stations.items():
            for _ in range(station.servers):
                self.env.process(self.server(place, station))
        for number, vehicle in enumerate(world.vehicles):
            self.env.process(self.vehicle(number, vehicle.type, vehicle.base))
        self.env.process(self.dispatcher())
        self.env.run()

    def person(self, number, appears):
        env, person = self.env, self.people[number]
        yield env.timeout(appears)
        place = person.start
        for leg, hop in enumerate(person.hops):
            if hop.on_foot or (leg == 0 and person.comes_alone):
                yield env.timeout(hop.minutes)
            else:
                delivered = env.event()
                self.at_kerb[person.what][place].append((env.now, number, hop, delivered))
                self.wake_dispatcher()
                yield delivered
            place, seen = hop.end, env.event()
            urgency = 0 if self.world.stations[place].in_turn else CLASSES.index(person.what)
            self.at_door[place].append((urgency, env.now, number, seen))
            if self.rung[place]:
                self.rung[place].pop().succeed()
            yield seen
        if person.has_a_place:
            self.in_care[number] = place, env.now
            if person.worsens_into is not None:
                env.process(self.person(person.worsens_into, 0))

    def server(self, place, station):
        env, queue = self.env, self.at_door[place]
        yield env.timeout(station.ready)
        while True:
            yield Turn(env, CHOOSE)
            if not queue:
                self.rung[place].append(bell := env.event())
                yield bell
                continue
            queue.remove(first := min(queue))
            *_, number, seen = first
            self.beds[place] -= self.people[number].what != "green"
            if self.beds[place] < 0 and self.people[number].what != "green":
                continue
            if not station.sorts:
                seen.succeed()
            yield env.timeout(station.minutes())
            if station.sorts:
                seen.succeed()

    def vehicle(self, number, type, place):
        env = self.env
        yield env.timeout(type.ready_min)
        while True:
            self.idle[number] = type, place, (orders := env.event())
            self.wake_dispatcher()
            what, hop, aboard, minutes = yield orders
            if place != hop.origin:
                self.trips.append((number, place, hop.origin, [], env.now, env.now + minutes))
            yield env.timeout(minutes)
            yield Turn(env, FILL + number / 1e6)
            aboard += self.take(what, hop, type.seats[what] - len(aboard))
            yield env.timeout(type.load_min)
            names = [each[1] for each in aboard]
            self.trips.append((number, hop.origin, hop.end, names, env.now, env.now + hop.minutes))
            yield env.timeout(hop.minutes)
            yield env.timeout(type.unload_min)
            place = hop.end
            for *_, delivered in aboard:
                delivered.succeed()

    def take(self, what, hop, most):
        queue = self.at_kerb[what].get(hop.origin, [])
        taken = sorted(each for each in queue if each[2] == hop)[:most]
        for each in taken:
            queue.remove(each)
        if not queue:
            self.at_kerb[what].pop(hop.origin, None)
        return taken

    def wake_dispatcher(self):
        if not self.call.triggered:
            self.call.succeed()

    def dispatcher(self):
        while True:
            yield self.call
            yield Turn(self.env, SEND)
            self.call = self.env.event()
            for what in CLASSES:
                while options := list(self.options(what)):
                    minutes, place, number = min(options)
                    type, _, orders = self.idle.pop(number)
                    hop = min(e for e in self.at_kerb[what][place] if self.suits(type, e[2]))[2]
                    orders.succeed((what, hop, self.take(what, hop, type.seats[what]), minutes))

    def options(self, what):
        for number, (type, stand, _) in self.idle.items():
            for place, queue in self.at_kerb[what].items() if what in type.seats else ():
                minutes = self.minutes[type.flies][stand][place]
                if minutes < math.inf and any(self.suits(type, each[2]) for each in queue):
                    yield minutes, place, number

    @staticmethod
    def suits(type, hop):
        return type.flies == hop.flies and hop.carrier in ("", type.id)
