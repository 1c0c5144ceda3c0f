"""The vehicles, the parts of the road network that they can work in, and where they start."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from itertools import compress
from statistics import mode

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components

from resources.messages import listed, msg, place, warning
from solver.components.places import Place, Places
from solver.components.scenarios import Damage
from solver.components.sites import Sites
from solver.core.errors import ProblemError
from solver.core.formulation import Commitment, Decided, Formulation
from solver.core.matrix_model import Vector
from solver.core.plan import Columns, Decision, Key, Plan
from solver.core.problem import Leg, Problem
from solver.core.program import Expression, Variable, total
from solver.core.response import VehicleType, vehicle_types
from solver.tables.common import RELIEF_CENTERS, SCENARIOS, holds_sites
from solver.tables.supply import VEHICLES

AIR = -1  # the zone of whatever flies
Zones = tuple[int, ...]  # of one place, in each scenario
_OUT_OF_REACH = 1e5  # minutes
_COLUMNS: Columns = {"vehicle": msg("Vehicle"), "site": msg("Base"), "amount": msg("Vehicles")}
_NO_SEATS = msg(
    'No vehicle can carry casualties. In the vehicles table, give a type "seats" and a "count" '
    "above 0."
)
_NO_COUNT = msg(
    'The column "count" of the vehicles table is empty for {vehicles}. Enter how many there are.'
)
_NO_BASE = msg('The base "{base}" of {vehicle} is not the id of any area or site.')
_STRANDED = warning("From their base {base}, the vehicles {vehicle} can reach no casualty.")


def counted_types(problem: Problem) -> list[VehicleType]:
    """The types that carry people, and of which there are any."""
    types = vehicle_types(problem)
    if uncounted := [_named(each) for each in types if each.count is None]:
        raise ProblemError(_NO_COUNT, listed(uncounted), table=VEHICLES.name)
    if not any(each.count for each in types):
        raise ProblemError(_NO_SEATS, table=VEHICLES.name)
    return [each for each in types if each.count]


def _named(vehicle: VehicleType) -> str:
    return place(VEHICLES.name, vehicle.id, vehicle.name)


class Fleet:
    """A zone is a set of places that a scenario's roads join. No road vehicle leaves its own.

    Sites that share their zone in every scenario are alike as bases, and have one variable.

    fleet_size   Σ_g stationed_vg = count_v
    """

    def __init__(
        self,
        formulation: Formulation,
        areas: Places,
        sites: Sequence[Sites],
        legs: Collection[Leg],
        hurt: Mapping[str, Vector],
    ) -> None:
        """`hurt` has each area's casualties, by scenario."""
        self.types = counted_types(formulation.problem)
        self._formulation, self._areas, self._sites, self._legs = formulation, areas, sites, legs
        self._hurt = hurt
        self.zone = {id: self._zones(id) for id in formulation.scenarios}
        self._need = {id: self._zones_with_work(id) for id in formulation.scenarios}
        self._groups: defaultdict[Zones, list[Place]] = defaultdict(list)
        for site in (site for table in sites for site in table.all):
            self._groups[self._zones_of(site)].append(site)
        self._usable = {site for table in sites for site in table.usable}
        self._based = {v.id: self._base_zones(v) for v in self.types if v.base}
        self._stationed = {v.id: self._station(v) for v in self.types if not (v.base or v.flies)}
        self._held: dict[str, dict[Place, int]] = {}
        words = msg("Too few vehicles"), msg("the vehicles")
        formulation.commitments.append(Commitment("stations", *words, self._hold))

    def vehicles(self, vehicle: VehicleType, zone: int, scenario: str) -> Expression:
        """How many of the type work in a zone."""
        if vehicle.flies:
            return vehicle.count
        turn = list(self.zone).index(scenario)
        if vehicle.base:
            return vehicle.count if self._based[vehicle.id][turn] == zone else 0
        return total(n for zones, n in self._stationed[vehicle.id].items() if zones[turn] == zone)

    def _zones(self, scenario: str) -> dict[Place, int]:
        tables = {each.table.name: each.all for each in (self._areas, *self._sites)}
        places = [each for rows in tables.values() for each in rows]
        joined = np.zeros((len(places),) * 2, dtype=bool)
        for leg in self._legs:
            row, column = (places.index(tables[name][0]) for name in leg[:2])
            has_road = np.isfinite(self._formulation.problem.travel[leg].minutes(scenario))
            joined[row : row + has_road.shape[0], column : column + has_road.shape[1]] = has_road
        zones = connected_components(sparse.csr_array(joined), directed=False)[1]
        return dict(zip(places, zones.tolist(), strict=True))

    def _zones_of(self, key: Place) -> Zones:
        return tuple(zone[key] for zone in self.zone.values())

    def _zones_with_work(self, scenario: str) -> set[int]:
        """Those that have both casualties and a site."""
        zone = self.zone[scenario]
        hurt = {zone[area] for area in compress(self._areas.all, self._hurt[scenario])}
        return hurt & {zone[site] for table in self._sites for site in table.all}

    def _base_zones(self, vehicle: VehicleType) -> Zones:
        for table in (*self._sites, self._areas):
            if (base := Place(table.table.name, vehicle.base)) in table.names:
                zones = self._zones_of(base)
                for zone, (id, need) in zip(zones, self._need.items(), strict=True):
                    if need and zone not in need and not vehicle.flies:
                        text = msg(_STRANDED, table.names[base], _named(vehicle))
                        if id:
                            scenario = place(SCENARIOS.name, id)
                            text = warning("Scenario {scenario}: {cause}", scenario, text)
                        self._formulation.notice(text)
                return zones
        tables = self._formulation.problem.tables.items()
        if not any(holds_sites(n, rows) and vehicle.base in set(rows["id"]) for n, rows in tables):
            raise ProblemError(_NO_BASE, vehicle.base, _named(vehicle), table=VEHICLES.name)
        # No trip from a depot or the like is timed, so it is taken to lie among the most areas.
        areas = self._areas.all
        return tuple(mode(zone[area] for area in areas) for zone in self.zone.values())

    def _station(self, vehicle: VehicleType) -> dict[Zones, Variable]:
        program, count, worthwhile = self._formulation.program, vehicle.count, self._worthwhile()
        stationed = {}
        for zones in self._groups:
            most = count if zones in worthwhile else 0
            least = most if len(worthwhile) == 1 else 0
            stationed[zones] = program.variable("stationed", lower=least, upper=most, whole=True)
        program.require("fleet_size", total(stationed.values()) == count)
        return stationed

    def _worthwhile(self) -> list[Zones]:
        """The groups of bases, but for those whose casualties another group always reaches too."""

        def reach(zones: Zones) -> frozenset[tuple[int, int]]:
            needs = list(self._need.values())
            return frozenset((turn, z) for turn, z in enumerate(zones) if z in needs[turn])

        usable = [zones for zones, sites in self._groups.items() if self._usable & set(sites)]
        reached = {reach(zones): zones for zones in usable or self._groups}
        return [zones for own, zones in reached.items() if not any(own < o for o in reached)]

    def _hold(self, stations: list[Decision]) -> Decided:
        """Fixes the variables by their bounds, which may have been 0 for a base now cut off.

        A type whose count or bases no longer match the tables is stationed afresh.
        """
        known = {site for sites in self._groups.values() for site in sites}
        for vehicle in (each for each in self.types if not each.base):
            own = (each for each in stations if each.item == vehicle.id)
            held = {Place(*each.site): int(each.amount) for each in own if each.site}
            if sum(held.values()) == vehicle.count and held.keys() <= known:
                self._held[vehicle.id] = held
                for zones, n in self._stationed.get(vehicle.id, {}).items():
                    n.lowBound = n.upBound = sum(held.get(site, 0) for site in self._groups[zones])
        return iter(())

    def with_stations(self, plan: Plan, values: Vector) -> Plan:
        """With a base for each vehicle that the planner has given none."""
        stations = [
            Decision("stations", (site.table, site.id), vehicle.id, n, msg("vehicles"))
            for vehicle in self.types
            if not vehicle.base
            for site, n in self._held.get(vehicle.id, {}).items()
            or self._bases(vehicle, plan, values)
        ]
        names: dict[Key, str] = {
            site: name
            for table in self._sites
            for site, name in zip(table.all, table.frame["name"], strict=True)
        }
        title = msg("Where to base the vehicles")
        return plan.with_decisions("stations", title, _COLUMNS, stations, names)

    def _bases(
        self, vehicle: VehicleType, plan: Plan, values: Vector
    ) -> Iterator[tuple[Place, int]]:
        """Within a group, the vehicles start beside the people whom they will fetch."""
        shares = self._formulation.scenarios
        if vehicle.flies:
            flown = defaultdict[Place, float](float)
            for flow in (flow for flow in plan.flows if flow.by == "air"):
                flown[Place(flow.from_table, flow.from_id)] += shares[flow.scenario] * flow.amount
            idle = self._best([site for table in self._sites for site in table.all], plan)[0]
            yield from _deal(vehicle.count or 0, flown or {idle: 1})
            return
        people = sum(share * self._hurt[id] for id, share in shares.items())
        for zones, variable in self._stationed[vehicle.id].items():
            if number := round(values[variable.column]):
                sites = self._best(self._groups[zones], plan)
                minutes = np.array([self._minutes_to(site) for site in sites])
                weights = people * (minutes.min(axis=0) < _OUT_OF_REACH / 2)
                nearest_to = np.bincount(minutes.argmin(axis=0), weights, len(sites))
                yield from _deal(number, dict(zip(sites, nearest_to.tolist(), strict=True)))

    def _best(self, sites: list[Place], plan: Plan) -> list[Place]:
        """Open hospitals and transfer points that are never destroyed, or else the next best."""
        damage = Damage(self._formulation)

        def merit(site: Place) -> tuple[bool, ...]:
            stands = all(damage.lost(site, id) < 1 for id in self.zone)
            is_open = site.id in plan.open[site.table]
            return is_open, site in self._usable, stands, site.table != RELIEF_CENTERS.name

        best = max(map(merit, sites))
        return [site for site in sites if merit(site) == best]

    def _minutes_to(self, site: Place) -> Vector:
        """From each area, as a mean over the scenarios. The way back need not be known."""
        leg = Leg(self._areas.table.name, site.table)
        if leg not in self._legs:
            return np.full(len(self._areas.all), _OUT_OF_REACH)
        column = next(each.all.index(site) for each in self._sites if site in each.names)
        travel, shares = self._formulation.problem.travel[leg], self._formulation.scenarios
        minutes = np.array([travel.minutes(id)[:, column] for id in shares])
        return np.asarray(list(shares.values()) @ minutes.clip(max=_OUT_OF_REACH))


def _deal(number: int, weights: Mapping[Place, float]) -> Iterator[tuple[Place, int]]:
    """In proportion to the weights, by Sainte-Laguë's method."""
    dealt: Counter[Place] = Counter()
    for _ in range(number):
        dealt[max(weights, key=lambda site: weights[site] / (2 * dealt[site] + 1))] += 1
    return ((site, dealt[site]) for site in weights if dealt[site])
