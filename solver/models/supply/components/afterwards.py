"""Sites that each scenario picks for itself, once the disaster has struck."""

from resources.messages import msg
from solver.core.formulation import LimitsConflict
from solver.core.matrix_model import Vector
from solver.core.plan import Decision, Plan, Role
from solver.core.program import total
from solver.models.supply.components.case import Case
from solver.models.supply.components.limits import Wording
from solver.tables.schema import Table


class PickedAfterwards:
    """The plan lists as open every site that some scenario picks."""

    def __init__(self, case: Case, table: Table, at_most: int | None) -> None:
        self._case, self._at_most = case, at_most
        self.sites = case.sites(table, paid=False)
        self._required = [s for s in self.sites.usable if case.row[s]["status"] == "required"]
        if at_most is not None and len(self._required) > at_most:
            raise LimitsConflict(
                "{n} {table} are required, and the limit is {at_most}.",
                len(self._required),
                table.label.lower(),
                at_most,
            )
        case.scenario_openers.append(self._pick)
        case.recorders.append(self._record)

    def _pick(self, scenario: str) -> None:
        case, picks = self._case, []
        for site in self.sites.usable:
            pick = case.program.variable("open", lower=site in self._required, upper=1, whole=True)
            case.picked[scenario, site] = pick
            picks.append(pick)
            self.sites.only_if_open(site, pick, 1)
            case.accounts.hire(scenario, msg("Opening sites"), case.opening(site), pick)
        case.formulation.later_sites.append(picks)
        if self._at_most is not None and self._at_most < len(picks):
            kind = self.sites.table.label.lower()
            lack = msg("Too few {kind} may open (the limit is {at_most})", kind, self._at_most)
            wording = Wording(lack, msg("the limit of {kind}", kind))
            case.limits.require(wording, scenario, total(picks) <= self._at_most)

    def _record(self, plan: Plan, values: Vector) -> Plan:
        case, table = self._case, self.sites.table
        flags = zip(case.picked, case.read(values, case.picked.values()), strict=True)
        picks = [Decision("openings", site, scenario=id) for (id, site), flag in flags if flag]
        title = msg("{sites} to open after the disaster", table.label)
        columns: dict[Role, str] = {"scenario": msg("Scenario"), "site": msg("Site")}
        return plan.with_decisions("openings", title, columns, picks, case.names, table.name)
