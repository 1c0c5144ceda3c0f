"""Shortage against cost: ranked, or priced."""

from collections.abc import Collection
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from resources.messages import msg
from solver.components.risk import Treated, treat_risk
from solver.core.formulation import Goals, Objective
from solver.core.matrix_model import Linear
from solver.core.program import Constraint, total, weighted
from solver.core.settings import RiskSettings
from solver.mip.decomposition.scenario_groups import ScenarioBlocks, ScenarioObjective
from solver.mip.decomposition.two_stage import find_by_scenario
from solver.mip.warm_start import with_warm_start
from solver.models.supply.components.case import BEFORE, SupplyCase
from solver.models.supply.settings import PricedSettings

_MONEY, _POINTS = msg("cost units"), msg("points")
# The share of the price of shortage that the risk measure takes. CVaR and the worst case overlook
# mild scenarios: with all of it, a plan could abandon those for the sake of a hopeless one.
_PRICE_AT_RISK = {"expected": 1, "mean-deviation": 0, "cvar": 0.5, "worst-case": 0.5}
_STEP = 30  # in a first plan: how much more a point of casualties counts than a point of goods


@dataclass(frozen=True)
class _Loss:
    """Cost, shortage or both."""

    with_cost: bool
    short: Collection[str] = ()  # the kinds that count
    price: float = 1  # of a point of shortage

    def outcomes(self, case: SupplyCase) -> dict[str, Linear]:
        return {id: self._outcome(case, id) for id in case.formulation.scenarios}

    def _outcome(self, case: SupplyCase, scenario: str) -> Linear:
        own = [s for s in case.formulation.shortfalls(scenario) if s.pattern.kind in self.short]
        prices = np.array([self.price * each.penalty for each in own], dtype=float)
        short = Linear(case.program.columns(each.variable for each in own), prices)
        spent = map(case.accounts.spent, (scenario, BEFORE) if self.with_cost else ())
        return Linear.total([*spent, short])


def shortage_first(case: SupplyCase) -> Goals:
    """Unserved casualties, then goods and staff that are short, then cost."""
    treat = partial(_treated, case, case.settings)
    people, goods = _Loss(False, ["people"]), _Loss(False, ["goods", "staff"])
    stages = (
        treat("penalty", msg("unserved casualties"), _POINTS, people, is_shortage=True),
        treat("shortage", msg("shortage of goods"), _POINTS, goods, is_shortage=True),
    )
    cost = treat("cost", msg("cost"), _MONEY, _Loss(True))
    shortages = (each for stage in stages for each in (stage.objective, *stage.expected))
    goals = Goals(
        cost.objective,
        (*shortages, cost.objective),
        tie_breaks=(*(each for s in (*stages, cost) for each in s.tie_breaks), *_thrift(case)),
        trade_off=("shortage", "cost"),
        serve_all=case.settings.serve_all,
    )
    costs, is_whole = _Loss(True).outcomes(case), case.program.arrays().integer
    rates = (each.coefficients[~is_whole[each.columns]].max(initial=0) for each in costs.values())
    per_point = 10 * max(*rates, 100)
    losses = [
        ScenarioObjective(
            ("penalty", "expected_penalty"), people.outcomes(case), _STEP * per_point
        ),
        ScenarioObjective(("shortage", "expected_shortage"), goods.outcomes(case), per_point),
        ScenarioObjective(("cost",), costs, 1),
    ]
    return _with_own_search(case, goals, losses)


def shortage_priced(case: SupplyCase, settings: PricedSettings) -> Goals:
    """Cost plus the price of shortage. Part of that price is put on the mean, outside the risk."""
    treat = partial(_treated, case)
    price = settings.shortage_cost * (1 + settings.rho * settings.shortage_scale)
    plainly = settings.model_copy(update={"risk": "expected"})
    costs, shortages = _Loss(True), _Loss(False, ["people", "goods", "staff"])
    cost = treat(plainly, "cost", msg("cost"), _MONEY, costs).objective
    shortage = treat(plainly, "shortage", msg("shortage"), _POINTS, shortages, is_shortage=True)
    losses = _Loss(True, shortages.short, price)
    inside = _PRICE_AT_RISK[settings.risk]
    at_risk = replace(losses, price=inside * price) if inside else costs
    treated = treat(settings, "total", msg("cost and shortage"), _MONEY, at_risk)
    primary = risk = treated.objective
    tie_breaks = treated.tie_breaks
    if inside < 1:
        priced = shortage.objective.linear * ((1 - inside) * price)
        primary = replace(
            risk,
            linear=risk.linear + priced,
            exact=lambda values: risk.value(values) + priced.at(values),
        )
        shares = case.formulation.scenarios
        in_full = Linear.total(
            [loss * (shares[id] or 1) for id, loss in losses.outcomes(case).items()]
        )
        tie_breaks = tuple(replace(each, linear=in_full) for each in tie_breaks)
        if not inside and all(shares.values()):  # every scenario counts in the objective already
            tie_breaks = ()
    goals = Goals(
        primary,
        (primary,),
        reported=(cost, shortage.objective),
        tie_breaks=(*tie_breaks, *_thrift(case)),
        trade_off=("shortage", "cost"),
        serve_all=settings.serve_all,
    )
    return _with_own_search(case, goals, [ScenarioObjective(("total",), losses.outcomes(case), 1)])


def _with_own_search(case: SupplyCase, goals: Goals, losses: list[ScenarioObjective]) -> Goals:
    formulation = case.formulation
    picks = case.program.columns(case.picked.values())
    stocks = case.program.columns(case.whole_stocks)
    whole = case.program.linear(weighted(case.if_chosen, case.if_chosen.values()))
    stages = ScenarioBlocks(formulation, formulation.starts, picks, stocks, whole)
    find = partial(find_by_scenario, stages, losses)
    formulation.own_search = partial(with_warm_start, goals, find)
    return goals


def _treated(
    case: SupplyCase,
    settings: RiskSettings,
    name: str,
    label: str,
    unit: str,
    loss: _Loss,
    *,
    is_shortage: bool = False,
) -> Treated:
    """The risk is stated on one variable for each scenario's loss, which may have 100,000 terms.

    scenario_outcome   outcome_s = loss_s
    """
    formulation, program = case.formulation, case.program
    linears = loss.outcomes(case)
    outcomes = {id: program.variable("outcome") for id in linears}
    treated = treat_risk(
        formulation, settings, name, label, unit, outcomes,
        is_shortage=is_shortage, exact=lambda id, values: linears[id].at(values),
    )  # fmt: skip
    if treated.expected:  # the treatment is averse to risk, and has rows
        for id, outcome in outcomes.items():
            row = program.require("scenario_outcome", Constraint(linears[id], "==", outcome))
            formulation.measuring_rows.append(row)
    meaning = dict(zip(program.columns(outcomes.values()).tolist(), linears.values(), strict=True))

    def written_out(objective: Objective) -> Objective:
        terms = zip(objective.linear.columns.tolist(), objective.linear.coefficients, strict=True)
        parts = [meaning.get(n, Linear(np.array([n]), np.ones(1))) * weight for n, weight in terms]
        return replace(objective, linear=Linear.total(parts))

    return Treated(
        written_out(treated.objective),
        tuple(map(written_out, treated.expected)),
        tuple(map(written_out, treated.tie_breaks)),
    )


def _thrift(case: SupplyCase) -> tuple[Objective, ...]:
    """No more stock or volunteers than are needed, even where they are free."""
    if not case.accounts.unpriced:
        return ()
    linear = case.program.linear(total(case.accounts.unpriced))
    return (Objective("thrift", msg("what is free but not needed"), "", linear),)
