"""Paid staff and volunteers, sent to areas and hospitals."""

import math
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from resources.messages import msg
from solver.components.capacities import surviving
from solver.components.ledger import Ledger, Tally
from solver.components.places import Place
from solver.core.matrix_model import CRUMB, Linear, Vector
from solver.core.plan import Flow, Unserved, Use
from solver.core.program import Expression, Variable
from solver.models.supply.components.case import LimitKind, SupplyCase
from solver.models.supply.components.inputs import Period
from solver.models.supply.components.links import LinkTimes, Moves
from solver.models.supply.components.needs import Needs
from solver.postprocess.whole_people import round_people
from solver.tables.supply import STAFF


class Staff:
    """Teams g send staff p to places k, which are short of S. V volunteers are called.

    posts        filled_k + S_k = need_k
    filled       filled_k <= sum_g p_gk
    deployed     sum_k p_gk + reserve_g = paid_g open_g + V_g
    volunteers   V_g <= volunteers_g
    """

    def __init__(self, case: SupplyCase, roads: LinkTimes, needs: Needs) -> None:
        self._case, self._roads, self._needs = case, roads, needs
        self._teams = case.sites(STAFF)
        self._priority: defaultdict[str, float] = defaultdict(float)  # by skill
        for team in self._teams.all:
            row = case.row[team]
            self._priority[row["skill"]] = max(self._priority[row["skill"]], row["priority"])
        self.networks: list[Moves] = []
        self.reserves: list[Variable] = []
        self._need: dict[Unserved, Linear] = {}
        self._strength: dict[tuple[str, str, Place], tuple[int, int]] = {}  # paid, volunteers

    def send(self, scenario: str, period: Period, people: Ledger) -> None:
        case = self._case
        for skill, priority in self._priority.items():
            staff = Moves(case.formulation, scenario, period.id, "staff", msg("staff"))
            self.networks.append(staff)
            in_areas = self._needs.in_areas(skill, scenario, period)
            needs: dict[Place, Expression] = {a: math.ceil(n - 1e-9) for a, n in in_areas.items()}
            needs |= self._needs.in_hospitals(skill, scenario, people)
            teams = [team for team in self._teams.usable if case.row[team]["skill"] == skill]
            skilled, with_area_work = set(teams), set()
            for places in (case.areas, case.hospitals):
                own = [place for place in places.usable if place in needs]
                roads = partial(self._roads.links, self._teams, places, period=period.id)
                links = roads(scenario, "truck") if own else ()
                links = [link for link in links if link.origin in skilled and link.end in needs]
                staff.move(skill, list(zip(links)))
                if places is case.areas:
                    with_area_work = {link.origin for link in links}
                for place in own:
                    there = staff.arriving(place)
                    cut_off_from = "" if len(there) else STAFF.singular
                    short = staff.leave_short(places, place, skill, priority, cut_off_from)
                    filled = case.program.variable("filled")
                    case.program.require("posts", filled + short == needs[place])
                    case.program.require("filled", filled <= there)
                    self._need[staff.shortfalls[-1].pattern] = case.program.linear(needs[place])
            for team in teams:
                self._call_out(staff, team, has_area_work=team in with_area_work)
            self._only_to_open_hospitals(staff, skill)

    def _call_out(self, staff: Moves, team: Place, *, has_area_work: bool) -> None:
        """All paid staff go, wherever there is work for their skill that they can reach."""
        case, row = self._case, self._case.row[team]
        lost = case.damage.lost(team, staff.scenario)
        paid, most = (
            int(surviving(count, lost, whole=True) or 0)
            for count in (row["paid"], case.estimates.capacity(row, "volunteers", "volunteer"))
        )
        self._strength[staff.scenario, staff.period, team] = (paid, most)
        sent = staff.leaving(team)
        if not len(sent):
            return
        called, reserve = case.program.variable("volunteers"), 0
        if not has_area_work:
            reserve = case.program.variable("reserve", upper=paid)  # its hospitals may stay shut
            self.reserves.append(reserve)
            case.formulation.opposites.append((called, reserve))
        # A team that costs nothing is open wherever it has work, and shut where it has none.
        on_duty = paid * self._teams.is_open[team] if case.opening(team) else paid
        case.program.require("deployed", sent + reserve == on_duty + called)
        self._teams.only_if_open(team, sent, paid + most + self._posts(staff, row["skill"]))
        skill = row["skill"]
        lack = msg("Too few volunteers for {skill}", skill)
        limit = LimitKind("volunteers", lack, msg("the volunteers for {skill}", skill), lasts=True)
        case.limits.require(limit, staff.scenario, called <= most, team)
        rate = case.variations.cost(row, "volunteer_cost", team.id, staff.scenario, staff.period)
        case.accounts.decide(staff.scenario, msg("Volunteers"), rate, called)

    def _posts(self, staff: Moves, skill: str) -> float:
        return self._needs.most(skill, staff.scenario) + len(self._case.areas.all)

    def _only_to_open_hospitals(self, staff: Moves, skill: str) -> None:
        hospitals, paid = (
            self._case.hospitals,
            (self._case.row[t]["paid"] for t in self._teams.usable),
        )
        most = self._posts(staff, skill) + sum(paid)
        for hospital in hospitals.usable:
            if len(there := staff.arriving(hospital)):
                hospitals.only_if_open(hospital, there, most)

    def whole(self, values: Vector) -> tuple[list[Flow], list[Unserved]]:
        """Whole staff. A post is reported unfilled only where the continuous plan is short."""
        flows, unserved = [], []
        for staff in self.networks:
            sent, _ = round_people(list(staff.flows(values)), [])
            flows += sent
            there = Tally(sent, [])
            for row in staff.unserved(values):
                need = self._need[replace(row, amount=0)].at(values)
                posts = math.ceil(need - there.arriving(Place(row.table, row.at)) - 100 * CRUMB)
                unserved += [replace(row, amount=posts)] if posts > 0 else []
        return flows, unserved

    def use(self, flows: list[Flow], opened: set[Place]) -> Iterator[Use]:
        sent: defaultdict[tuple[str, str, Place], float] = defaultdict(int)
        for flow in flows:
            sent[flow.scenario, flow.period, Place(flow.from_table, flow.from_id)] += flow.amount
        for key, (paid, most) in self._strength.items():
            when, team = key[:2], key[2]
            if team in opened:
                on_pay = min(sent[key], paid)
                yield Use(*team, "paid", msg("Paid staff"), on_pay, paid, *when)
                yield Use(*team, "volunteers", msg("Volunteers"), sent[key] - on_pay, most, *when)
