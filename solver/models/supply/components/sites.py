"""Which depots open, when and how large, and the sites that each scenario picks for itself."""

import math
from itertools import pairwise

from resources.messages import msg
from solver.components.capacities import notice_empty
from solver.components.places import Place
from solver.core.errors import ProblemError
from solver.core.formulation import Commitment, Decided, LimitsConflict
from solver.core.matrix_model import Vector
from solver.core.plan import Columns, Decision, Plan
from solver.core.program import Expression, Variable, total
from solver.models.supply.components.case import BEFORE, OPENING, LimitKind, SupplyCase
from solver.models.supply.components.inputs import Row, numbered_rows, rows_of
from solver.tables.schema import Table
from solver.tables.supply import COMMODITIES, DEPOT_LIMITS, DEPOT_SIZES, DEPOTS


class PickedAfterwards:
    """Sites that open once the disaster has struck. The plan lists all that any scenario picks.

    picked_site    pick_ks <= open_k
    picked_count   sum_k pick_ks <= at_most
    """

    def __init__(self, case: SupplyCase, table: Table, at_most: int | None) -> None:
        self._case, self._at_most = case, at_most
        self.sites = case.sites(table, paid=False)
        self._required = [s for s in self.sites.usable if case.row[s]["status"] == "required"]
        if at_most is not None and len(self._required) > at_most:
            fault = msg("{n} {sites} are required, and the limit is {limit}.")
            raise LimitsConflict(fault, len(self._required), table.label.lower(), at_most)
        case.scenario_openers.append(self._pick)
        case.recorders.append(self._record)

    def _pick(self, scenario: str) -> None:
        case, picks = self._case, []
        for site in self.sites.usable:
            pick = case.program.variable("open", lower=site in self._required, upper=1, whole=True)
            case.picked[scenario, site] = pick
            picks.append(pick)
            self.sites.only_if_open(site, pick, 1, "picked_site")
            case.accounts.hire(scenario, OPENING, case.opening(site), pick)
        case.formulation.later_sites.append(picks)
        if self._at_most is not None and self._at_most < len(picks):
            kind = self.sites.table.label.lower()
            lack = msg("Too few {sites} may open (the limit is {n})", kind, self._at_most)
            limit = LimitKind("picked_count", lack, msg("the limit of {sites}", kind))
            case.limits.require(limit, scenario, total(picks) <= self._at_most)

    def _record(self, plan: Plan, values: Vector) -> Plan:
        case, table = self._case, self.sites.table
        flags = zip(case.picked, case.read(values, case.picked.values()), strict=True)
        picks = [Decision("openings", site, scenario=id) for (id, site), flag in flags if flag]
        title = msg("{sites} to open after the disaster", table.label)
        columns: Columns = {"scenario": msg("Scenario"), "site": msg("Site")}
        return plan.with_decisions("openings", title, columns, picks, case.names, table.name)


_COLUMNS: Columns = {"site": msg("Depot"), "size": msg("Size"), "amount": msg("Space (m³)")}


def _limits_by_commodity(case: SupplyCase) -> dict[tuple[Place, str], Row]:
    """The rows of the depot_limits table."""
    known = {t.name: {row["id"] for row in rows_of(case.problem, t)} for t in (DEPOTS, COMMODITIES)}
    limits = {}
    for where, row in numbered_rows(case.problem, DEPOT_LIMITS):
        for column, table in (("depot", DEPOTS.name), ("commodity", COMMODITIES.name)):
            if row[column] not in known[table]:
                fault = msg('{where} names "{id}", which is not in the {name} table.')
                raise ProblemError(fault, where, row[column], table, table=DEPOT_LIMITS.name)
        limits[Place(DEPOTS.name, row["depot"]), row["commodity"]] = row
    return limits


class Depots:
    """The depots, and the space in each.

    size_order   step_d,z+1 <= step_dz, where step_d0 = open_d
    """

    def __init__(
        self, case: SupplyCase, *, sized: bool = False, per_scenario: bool = False
    ) -> None:
        self._case, at_most = case, case.settings.max_depots
        if per_scenario:
            self.sites = PickedAfterwards(case, DEPOTS, at_most).sites
        else:
            self.sites = case.sites(DEPOTS, at_most)
        self.limits = _limits_by_commodity(case)
        sizes = rows_of(case.problem, DEPOT_SIZES) if sized else []
        self._sizes = sorted(sizes, key=lambda row: row["capacity"])
        # Each step says "at least this size", so that rounding one up never breaks a plan.
        self._steps: dict[Place, list[Variable]] = {}
        if self._sizes:
            for depot in self.sites.usable:
                self._offer_sizes(depot)
            case.recorders.append(self._record)
            words = msg("Too few depots are a size larger"), msg("the depots' sizes")
            case.formulation.commitments.append(Commitment("sizes", *words, self._as_planned))
        else:
            notice_empty(case.formulation, case.damage, self.sites, "capacity")

    def is_open(self, depot: Place, scenario: str | None) -> Variable:
        return self._case.is_open(self.sites, depot, scenario)

    def is_contested(self, depot: Place) -> bool:
        """Whether there is any reason to keep it shut."""
        case = self._case
        has_price = case.opening(depot) > 0 or self._sizes or case.settings.max_depots is not None
        return bool(has_price) and case.row[depot]["status"] != "required"

    def space(self, depot: Place, scenario: str | None) -> Expression | None:
        """In m³, after the scenario's damage. None is no limit."""
        case = self._case
        own = case.estimates.capacity(case.row[depot], "capacity", "depot")
        left = 1 if scenario is BEFORE else 1 - case.damage.lost(depot, scenario)
        if self._sizes:
            rises = pairwise([0, *(self._space_of(depot, n) for n in range(len(self._sizes)))])
            steps = zip(rises, self._steps[depot], strict=True)
            return total(left * (above - below) * step for (below, above), step in steps)
        if math.isnan(own):
            return None if left else 0
        return left * own * self.is_open(depot, scenario)

    def _space_of(self, depot: Place, size: int) -> float:
        own = self._case.estimates.capacity(self._case.row[depot], "capacity", "depot")
        return min(self._sizes[size]["capacity"], math.inf if math.isnan(own) else own)

    def _offer_sizes(self, depot: Place) -> None:
        case = self._case
        larger = (case.program.variable("size", upper=1, whole=True) for _ in self._sizes[1:])
        steps = self._steps[depot] = [self.sites.is_open[depot], *larger]
        for below, above in pairwise(steps):
            case.program.require("size_order", above <= below)
        costs = pairwise([0, *(case.estimates.cost(row, "cost") for row in self._sizes)])
        for step, (below, above) in zip(steps, costs, strict=True):
            case.accounts.hire(BEFORE, OPENING, above - below, step)

    def _as_planned(self, planned: list[Decision]) -> Decided:
        ids = [size["id"] for size in self._sizes]
        sizes = {each.site: ids.index(each.item) for each in planned if each.item in ids}
        for depot in filter(sizes.__contains__, self._steps):
            yield from ((step, int(n <= sizes[depot])) for n, step in enumerate(self._steps[depot]))

    def _record(self, plan: Plan, values: Vector) -> Plan:
        sizes = []
        for depot in self.sites.opened(values):
            n = round(sum(self._case.read(values, self._steps[depot]))) - 1
            space = self._space_of(depot, n)
            sizes.append(Decision("sizes", depot, self._sizes[n]["id"], space, msg("m³"), False))
        return plan.with_decisions("sizes", msg("Depot sizes"), _COLUMNS, sizes, self._case.names)
