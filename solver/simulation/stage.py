"""One scenario of a plan, set up for the engine: its places, queues, vehicles and people."""

import math
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property, partial
from itertools import accumulate
from typing import Any

import numpy as np

from resources.messages import listed, msg, place, warning
from solver.components.places import Place
from solver.core.errors import ProblemError
from solver.core.plan import Flow, Key, Plan, is_of_casualties
from solver.core.problem import Leg, Matrix, Problem
from solver.core.response import UNSORTED, VehicleType, patients_per_hour
from solver.core.settings import FlightSettings
from solver.simulation.engine import URGENCY, Hop, Person, Station, Vehicle, World
from solver.simulation.fleet import Fleet
from solver.simulation.itineraries import Exit, Wave, itineraries
from solver.simulation.settings import SimulationSettings
from solver.tables.common import HOSPITALS, SCENARIOS, TRANSFER_POINTS
from solver.tables.supply import CLASSES, PERIODS

_GONE = msg("{place} is in the plan, but no longer in the project. Solve again.")
DRIVEN = warning(
    "The plan flies people whom no helicopter of the fleet can carry. They are driven instead, "
    "where there is a road."
)
_CONTRAFLOW = warning(
    "Roads lead out of {places}, but none in. Vehicles go in against the one-way streets."
)
NEXT_DOOR_M = 300
NEXT_DOOR = warning(
    "Some people wait for a vehicle to a site within {metres} m. Carrying them on foot would free "
    "it for others.",
    NEXT_DOOR_M,
)
_LIFT_MIN, _CARRY_M_A_MIN = 5, 30  # slow, as the way is longer than the straight line
_CUT_OFF = warning("From {base}, {vehicles} can reach nobody.")
_CUT_OFF_IN = warning("In {scenario}, {vehicles} can reach nobody from {base}.")


def legs_to_play(plan: Plan, fleet: Fleet) -> list[Leg]:
    """The drives that a plan does not time itself: back empty and from the bases, both ways."""
    flows = plan.casualty_flows
    stands = [*(f.to_table for f in flows), *(table for table, _ in fleet.bases)]
    stands += [HOSPITALS.name] * bool(plan.open.get(HOSPITALS.name))
    legs = [Leg(stand, f) for stand in dict.fromkeys(stands) for f in {f.from_table for f in flows}]
    return sorted({*legs, *(Leg(leg.destination, leg.origin) for leg in legs)})


@dataclass(frozen=True)
class Script:
    """A plan with all that playing it needs. The problem has timed its `legs_to_play`."""

    plan: Plan
    plan_settings: Mapping[str, Any]
    problem: Problem
    fleet: Fleet
    settings: SimulationSettings

    @cached_property
    def rows(self) -> dict[Key, dict[str, Any]]:
        """Of the places, each with its `position` in its table."""
        tables = {table for leg in self.problem.travel for table in leg[:2]}
        tables |= {row.table for row in filter(is_of_casualties, self.plan.unserved)}
        return {
            (table, row["id"]): row | {"position": n}
            for table in tables
            for n, row in enumerate(self.problem.rows(table))
        }

    @cached_property
    def lost(self) -> Callable[[Place, str], float]:
        from solver.components.scenarios import Damage, with_scenarios  # PuLP is slow to load

        return Damage(with_scenarios(self.problem)).lost

    @cached_property
    def shares(self) -> dict[str, float]:
        """Of the triage classes, or none if the plan has nowhere to sort people."""
        given = {c: self.plan_settings.get(f"{c}_share", 0) for c in CLASSES}
        sorts = TRANSFER_POINTS.name in self.plan.open
        return {what: share for what, share in given.items() if share and sorts}

    def named(self, key: Key) -> str:
        return place(*key, self.rows[key]["name"])

    def stages(self) -> Iterable["Stage"]:
        return (Stage(self, scenario) for scenario in self.plan.scenarios or [""])


class Stage:
    def __init__(self, script: Script, scenario: str) -> None:
        self.script, self.scenario, self.settings = script, scenario, script.settings
        self.notices: list[str] = []
        plan = script.plan
        self._flows = [f for f in plan.casualty_flows if f.scenario == scenario]
        self._unserved = [
            u for u in filter(is_of_casualties, plan.unserved) if u.scenario == scenario
        ]
        self._comes_unsorted = any(flow.what == UNSORTED for flow in self._flows)
        self.arrivals: Counter[Key] = Counter()
        for flow in self._flows:
            self.arrivals[flow.to_table, flow.to_id] += round(flow.amount)
        hospitals = [(HOSPITALS.name, id) for id in plan.open.get(HOSPITALS.name, ())]
        self._sites = list(dict.fromkeys([*self.arrivals, *hospitals]))
        self._stands = list(dict.fromkeys([*self._sites, *script.fleet.bases]))
        self._pick_ups = list(dict.fromkeys((f.from_table, f.from_id) for f in self._flows))
        left_at = ((row.table, row.at) for row in self._unserved)
        self.places = list(dict.fromkeys([*self._stands, *self._pick_ups, *left_at]))
        self.number = {key: n for n, key in enumerate(self.places)}
        if gone := [key for key in self.places if key not in script.rows]:
            raise ProblemError(_GONE, place(*gone[0]), table=gone[0][0])
        self._hospitals = [key for key in hospitals if self.rate(key) > 0]
        self._driving = self._matrix(self._stands, self.places)
        self._allow_contraflow()
        speed = script.plan_settings.get("helicopter_speed", FlightSettings().helicopter_speed)
        self._flying = self._matrix(self._stands, self.places, straight=True) * 60 / speed
        self._driven_next_door = 0
        self._waves = self._as_waves()
        if self._driven_next_door and not self.settings.carry_m:
            self.notices.append(NEXT_DOOR)
        stations = {self.number[key]: self.station(key, self.rate(key)) for key in self._sites}
        self.world = World(stations, self.vehicles(script.fleet.types), self._driving, self._flying)
        self._notice_cut_off_bases()

    def people(self, run: int) -> list[Person]:
        """Everyone, drawn for one run. The draw does not depend on the fleet or the rates."""
        settings = self.settings
        rng = np.random.default_rng([settings.seed, run, *self.scenario.encode()])
        everyone: list[Person] = []
        for wave in self._waves:
            people = itineraries(wave, self.script.shares, rng)
            for person in people:
                if person.worsens_into is not None:
                    person.worsens_into += len(everyone)
            everyone += people
        trapped = {what: settings.trapped(what) for what in URGENCY}
        alone = {what: settings.own_transport(what) for what in URGENCY}
        delays = rng.exponential(60 * (settings.appear == "gradual"), len(everyone)).tolist()
        draws = rng.random((len(everyone), 3)).tolist()
        for person, delay, (a, b, c) in zip(everyone, delays, draws, strict=True):
            if person.appears == math.inf:
                continue
            hours = settings.trapped_hours if a < trapped[person.what] else settings.found_hours
            person.appears += delay * hours
            if person.hops and not person.hops[0].flies and b < alone[person.what]:
                person.comes_alone = True
                if c < settings.straight_to_hospital and person.start in self._to_nearest:
                    person.hops, person.has_a_place = [self._to_nearest[person.start]], True
                    person.worsens_into = None
        return everyone

    def rate(self, site: Key) -> float:
        """Patients an hour, after damage."""
        whole = patients_per_hour(site[0], self.script.rows[site], self.settings)
        kept = 1 - self.script.lost(Place(*site), self.scenario)
        return whole * kept if kept else 0

    def station(self, site: Key, rate: float) -> Station:
        row, sorts = self.script.rows[site], site[0] == TRANSFER_POINTS.name
        teams = self.settings.triage_teams if sorts and math.isnan(row["patients_per_hour"]) else 1
        minutes = partial(float, 60 * teams / rate if rate else 0)
        ready = float(np.nan_to_num(row.get("ready_min", 0)))
        beds = math.inf if sorts else max(self.beds(site), self.arrivals[site])
        in_turn = sorts and self._comes_unsorted
        return Station(minutes, teams if rate else 0, sorts, in_turn, ready, beds)

    def beds(self, site: Key) -> float:
        return self._beds.get(site, math.inf)

    @cached_property
    def _beds(self) -> dict[Key, float]:
        return {
            (use.table, use.site): use.capacity
            for use in self.script.plan.use
            if (use.limit, use.scenario) == ("capacity", self.scenario) and use.capacity is not None
        }

    def vehicles(self, types: Sequence[VehicleType]) -> list[Vehicle]:
        """Those without a base go to the hospitals that can reach somebody, the busiest first."""
        able = [key for key in self._sites if self._reaches(self._driving, self.number[key])]
        spread = [key for key in able if key in self._hospitals] or able or self._sites
        spread = sorted(spread, key=lambda key: -self.arrivals[key])
        starts = self.script.fleet.starts
        return [Vehicle(each, self.number[key]) for each in types for key in starts(each, spread)]

    def _allow_contraflow(self) -> None:
        """Closures can leave only a one-way street out of a place. A crew would drive up it."""
        columns = [self.number[key] for key in self._pick_ups]
        from_others = self._driving[:, columns] + np.where(
            np.equal.outer(range(len(self._stands)), columns), np.inf, 0
        )
        shut_in = [self._pick_ups[n] for n in np.flatnonzero(np.isinf(from_others).all(axis=0))]
        outward = self._matrix(shut_in, self._stands)
        self._driving[:, [self.number[key] for key in shut_in]] = outward.T
        if entered := [
            k for k, row in zip(shut_in, outward, strict=True) if (row[row > 0] < np.inf).any()
        ]:
            self.notices.append(_CONTRAFLOW.format(listed(map(self.script.named, entered))))

    def _reaches(self, minutes: Matrix, stand: int) -> bool:
        return bool(np.isfinite(minutes[stand, [self.number[key] for key in self._pick_ups]]).any())

    def _notice_cut_off_bases(self) -> None:
        driven = {(v.type.name, v.base): 1 for v in self.world.vehicles if not v.type.flies}
        stuck = defaultdict(list)
        for name, base in driven if self._flows else ():
            if not self._reaches(self._driving, base):
                stuck[base].append(name)
        for base, names in stuck.items():
            text = _CUT_OFF_IN if self.scenario else _CUT_OFF
            where = {"base": self.script.named(self.places[base]), "vehicles": listed(names)}
            self.notices.append(text.format(scenario=place(SCENARIOS.name, self.scenario), **where))

    def _matrix(
        self, origins: Sequence[Key], ends: Sequence[Key], straight: bool = False
    ) -> Matrix:
        """Minutes of driving, or straight kilometres. A pair that is not timed is infinite."""
        factor = self.script.plan_settings.get("ambulance_time_factor", 1)
        matrix = np.full((len(origins), len(ends)), np.inf)
        for leg, travel in self.script.problem.travel.items():
            (rows, starts), (columns, stops) = map(self._among, (origins, ends), leg[:2])
            timed = travel.straight_km if straight else travel.minutes(self.scenario) * factor
            matrix[np.ix_(rows, columns)] = timed[np.ix_(starts, stops)]
        column_of = {key: n for n, key in enumerate(ends)}
        for row, key in enumerate(origins):
            if key in column_of:
                matrix[row, column_of[key]] = 0
        return matrix

    def _among(self, keys: Sequence[Key], table: str) -> tuple[list[int], list[int]]:
        """Where the keys of one table stand among `keys`, and in their table."""
        own = [n for n, key in enumerate(keys) if key[0] == table]
        return own, [self.script.rows[keys[n]]["position"] for n in own]

    @cached_property
    def _to_nearest(self) -> dict[int, Hop]:
        if not self._hospitals:
            return {}
        minutes = self._matrix(self._pick_ups, self._hospitals)
        ends = (self.number[self._hospitals[n]] for n in minutes.argmin(axis=1))
        hops = map(Hop, map(self.number.__getitem__, self._pick_ups), ends, minutes.min(axis=1))
        return {hop.origin: hop for hop in hops if hop.minutes < math.inf}

    def _as_waves(self) -> list[Wave]:
        periods = self.script.problem.rows(PERIODS.name)
        hours = accumulate((row["hours"] for row in periods), initial=0)
        starts = {row["id"]: 60 * start for row, start in zip(periods, hours, strict=False)}
        exits: defaultdict[str, defaultdict[int, list[Exit]]] = defaultdict(
            lambda: defaultdict(list)
        )
        # A plan that counts trips has chosen each one's vehicle.
        chooses = any(sheet.kind == "trips" for sheet in self.script.plan.sheets)
        carriers = {each.id for each in self.script.fleet.types if chooses}
        for flow in self._flows:
            hop = self._hop(flow, flow.mode if flow.mode in carriers else "")
            exits[flow.period][hop.origin].append(Exit(flow.what, round(flow.amount), hop))
        for row in self._unserved:
            left = Exit(row.what, round(row.amount), None)
            exits[row.period][self.number[row.table, row.at]].append(left)
        return [Wave(starts.get(period, 0), own) for period, own in exits.items()]

    def _metres_to_carry(self, flow: Flow) -> float:
        """Between two sites, in a straight line. 0 for any other leg, or where the drive shows
        that something lies between them."""
        ends = (flow.from_table, flow.from_id), (flow.to_table, flow.to_id)
        if flow.by == "air" or ends[0] not in self.arrivals:
            return 0
        metres = 1000 * float(self._matrix(ends[:1], ends[1:], straight=True)[0, 0])
        return metres if flow.minutes <= metres / _CARRY_M_A_MIN + 1 else 0

    def _hop(self, flow: Flow, carrier: str) -> Hop:
        ends = (flow.from_table, flow.from_id), (flow.to_table, flow.to_id)
        hop = Hop(
            self.number[ends[0]], self.number[ends[1]], flow.minutes, flow.by == "air", carrier
        )
        if metres := self._metres_to_carry(flow):
            if metres <= self.settings.carry_m:
                return Hop(hop.origin, hop.end, _LIFT_MIN + metres / _CARRY_M_A_MIN, on_foot=True)
            self._driven_next_door += round(flow.amount) * (metres <= NEXT_DOOR_M)
        types = self.script.fleet.types
        if hop.flies and not any(each.flies and flow.what in each.seats for each in types):
            self.notices += [DRIVEN] * (DRIVEN not in self.notices)
            if (minutes := float(self._matrix(ends[:1], ends[1:])[0, 0])) < math.inf:
                return hop._replace(minutes=minutes, flies=False, carrier="")
        return hop
