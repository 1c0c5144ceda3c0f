"""Risk measures: one objective out of its values in several scenarios.

CVaR is linearised after Rockafellar and Uryasev (2000), and the mean absolute deviation after
Yu and Li (2000).
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from operator import mul

import numpy as np

from resources.messages import msg, warning
from solver.core.formulation import Formulation, Objective
from solver.core.matrix_model import Vector
from solver.core.program import Expression, total
from solver.core.settings import RiskSettings

# Up to this weight on the deviation, a scenario that gets worse never improves the objective.
_SAFE_DEVIATION_WEIGHT = 0.5
_WASTEFUL = warning(
    "With a weight on deviation above 0.5, a plan can score better by being wasteful in mild "
    "scenarios. CVaR has no such fault."
)


@dataclass(frozen=True)
class Treated:
    """An objective under the risk treatment, with what is needed to route every scenario well."""

    objective: Objective
    # For a shortage, follow `objective` with this in the ranking. Otherwise people in a mild
    # scenario could be left behind to shorten the travel time.
    expected: tuple[Objective, ...]
    # Risk-averse treatments ignore mild scenarios, and all ignore those of probability 0.
    tie_breaks: tuple[Objective, ...]


def treat_risk(
    formulation: Formulation,
    settings: RiskSettings,
    name: str,
    label: str,
    unit: str,
    by_scenario: Mapping[str, Expression],
    *,
    is_shortage: bool = False,
    exact: Callable[[str, Vector], float] | None = None,
) -> Treated:
    """The objective under the settings' risk measure.

    `exact` gives a scenario's true value, where its expression has helper variables.
    """
    program = formulation.program
    likely = {id: share for id, share in formulation.scenarios.items() if share > 0}
    mean = total(share * by_scenario[id] for id, share in likely.items())
    objective = Objective(name, label, unit, program.linear(mean), is_shortage=is_shortage)
    is_averse = settings.risk != "expected" and len(likely) > 1
    tie_breaks: tuple[Objective, ...] = ()
    if is_averse or len(likely) < len(formulation.scenarios):
        # Weighed by probability where there is one; any weight routes the others well.
        unlikely = total(loss for id, loss in by_scenario.items() if id not in likely)
        everywhere = msg("{goal} in every scenario", label)
        tie_breaks = (replace(objective, label=everywhere, linear=program.linear(mean + unlikely)),)
    shares = list(likely.values())

    def outcomes(values: Vector) -> Vector:
        if exact is not None:
            return np.array([exact(id, values) for id in likely])
        return np.array([linear.at(values) for linear in linears])

    if exact is not None:
        objective = replace(objective, exact=lambda values: float(outcomes(values) @ shares))
    if not is_averse:
        return Treated(objective, (), tie_breaks)

    if settings.risk == "mean-deviation" and settings.deviation_weight > _SAFE_DEVIATION_WEIGHT:
        formulation.notice(_WASTEFUL)
        if is_shortage:  # leaving people behind must never pay
            settings = settings.model_copy(update={"deviation_weight": _SAFE_DEVIATION_WEIGHT})
    losses = [by_scenario[id] for id in likely]
    linears = [program.linear(loss) for loss in losses]
    averse = replace(
        objective,
        linear=program.linear(_stated(formulation, settings, losses, shares)),
        exact=lambda values: _measured(settings, outcomes(values), np.array(shares)),
    )
    expected = replace(objective, name=f"expected_{name}", label=msg("expected {goal}", label))
    return Treated(averse, (expected,), tie_breaks)


def _stated(
    formulation: Formulation, settings: RiskSettings, losses: list[Expression], shares: list[float]
) -> Expression:
    """The risk measure as a linear expression, under these rows:

    worst_case    loss_s <= level
    risk_excess   loss_s <= level + excess_s
    risk_mean     level = Σ p_s loss_s, for the mean deviation
    """
    program = formulation.program

    def measure(name: str, constraint: Expression) -> None:
        formulation.measuring_rows.append(program.require(name, constraint))

    level = program.variable("level", lower=None)
    if settings.risk == "worst-case":
        for loss in losses:
            measure("worst_case", loss <= level)
        return level
    excess = [program.variable("excess") for _ in losses]
    for loss, above in zip(losses, excess, strict=True):
        measure("risk_excess", loss <= level + above)
    mean_excess = total(map(mul, shares, excess))
    if settings.risk == "cvar":
        return level + mean_excess * (1 / (1 - settings.cvar_level))
    # Deviations above and below the mean are equal on average.
    measure("risk_mean", level == total(map(mul, shares, losses)))
    return level + 2 * settings.deviation_weight * mean_excess


def _measured(settings: RiskSettings, losses: Vector, shares: Vector) -> float:
    if settings.risk == "worst-case":
        return float(losses.max())
    if settings.risk == "cvar":
        mean_excess = np.maximum(losses - losses[:, None], 0) @ shares
        return float((losses + mean_excess / (1 - settings.cvar_level)).min())
    mean = shares @ losses
    return float(mean + settings.deviation_weight * shares @ abs(losses - mean))
