"""The search that gave a plan its objective, as an LP or MPS file for any engine."""

import json
import math
import textwrap
from collections.abc import Iterable, Iterator
from typing import Literal

import numpy as np

from solver.core.formulation import Formulation, Goals, Objective
from solver.core.matrix_model import MatrixModel, Vector
from solver.core.plan import Plan
from solver.engines.cbc import model_lines

_MARGIN = 1e-7  # of an earlier stage's limit, so that rounding error never cuts the plan off
_TERMS_PER_LINE = 6  # some readers take no line over 255 characters
_EARLIER = "earlier_stage"


def model_file_lines(
    formulation: Formulation, plan: Plan, form: Literal["lp", "mps"]
) -> Iterator[str]:
    """The file's lines, with each row named after its kind and number.

    `plan` was found for this formulation, and gives the limits of the earlier stages.
    """
    arrays, limits = _with_earlier_stages(formulation, plan)
    kinds = formulation.program.row_names + [_EARLIER] * len(_held(formulation.goals))
    cost = formulation.goals.primary.linear.dense(arrays.size)
    comments = [*_about(formulation.goals.primary, plan), *limits, *_site_columns(formulation)]
    mark = "*" if form == "mps" else "\\"
    yield from (f"{mark} {line}" for comment in comments for line in textwrap.wrap(comment, 96))
    names = [f"{kind}_{row}" for row, kind in enumerate(kinds)]
    if form == "lp":
        yield from _lp_lines(arrays, cost, names)
    else:
        yield from model_lines(arrays, cost, names)


def _about(primary: Objective, plan: Plan) -> Iterator[str]:
    unit = f" ({primary.unit})" if primary.unit else ""
    yield f"Reliefplan's {plan.model} model, with continuous flows."
    if primary.maximise:
        yield f"Objective: maximise {primary.label}{unit}. This file minimises its negative."
    else:
        yield f"Objective: minimise {primary.label}{unit}."
    yield f"The plan has the value {plan.objective}, with the status {plan.status}."
    yield "Later stages, which only choose among plans of equal value, are left out."


def _held(goals: Goals) -> list[Objective]:
    if goals.weights is None:
        place = [each is goals.primary for each in goals.ranking].index(True)
        return list(goals.ranking[:place])
    weighed = (each for name, each in goals.named.items() if goals.weights.get(name))
    return [each for each in weighed if each is not goals.primary]


def _with_earlier_stages(formulation: Formulation, plan: Plan) -> tuple[MatrixModel, list[str]]:
    arrays, said = formulation.arrays(), []
    if formulation.goals.serve_all:
        arrays = arrays.with_zeros(formulation.shortage().columns)
        said.append("Limit: everyone is served, so every shortage column is fixed at 0.")
    for objective in _held(formulation.goals):
        value = plan.objectives[objective.name]
        loss = objective.shown(value)
        row, side = len(arrays.row_upper), "least" if objective.maximise else "most"
        arrays = arrays.with_cap(objective.linear, loss + _MARGIN * abs(loss))
        said.append(
            f"Limit from an earlier stage, row {_EARLIER}_{row}: {objective.label} "
            f"at {side} {value}, as in the plan."
        )
    return arrays, said or ["No limit comes from an earlier stage."]


def _site_columns(formulation: Formulation) -> Iterator[str]:
    for sites in formulation.sites:
        columns = formulation.program.columns(sites.is_open.values())
        for site, column in zip(sites.is_open, columns, strict=True):
            id = json.dumps(site.id, ensure_ascii=False)
            yield f"x{column} = 1 opens {sites.table.singular} {id}"


def _lp_lines(arrays: MatrixModel, cost: Vector, names: list[str]) -> Iterator[str]:
    """CPLEX's LP format, with the same names as the MPS file."""
    rows = arrays.rows
    yield from ("Minimize", " cost:")
    # A column in no row is named here, as some readers refuse a bound on an unknown one.
    named = np.flatnonzero((cost != 0) | (np.bincount(rows.indices, minlength=arrays.size) == 0))
    yield from _terms(named.tolist(), cost[named].tolist())
    yield "Subject To"
    limits = zip(arrays.row_lower.tolist(), arrays.row_upper.tolist(), strict=True)
    for row, (low, high) in enumerate(limits):
        span = slice(*rows.indptr[row : row + 2])
        sides = [("=", low)] if low == high else [("<=", high), (">=", low)]
        for n, (sign, limit) in enumerate(side for side in sides if math.isfinite(side[1])):
            yield f" {names[row]}{'_low' * n}:"
            yield from _terms(rows.indices[span].tolist(), rows.data[span].tolist())
            yield f"  {sign} {limit}"
    yield "Bounds"
    for column in np.flatnonzero((arrays.lower != 0) | (arrays.upper != np.inf)):
        yield f" {arrays.lower[column]} <= x{column} <= {arrays.upper[column]:+}"
    yield "General"
    yield from (f" x{column}" for column in np.flatnonzero(arrays.integer))
    yield "End"


def _terms(columns: Iterable[int], coefficients: Iterable[float]) -> Iterator[str]:
    terms = [f"{c:+} x{n}" for n, c in zip(columns, coefficients, strict=True)] or ["0 x0"]
    for start in range(0, len(terms), _TERMS_PER_LINE):
        yield "  " + " ".join(terms[start : start + _TERMS_PER_LINE])
