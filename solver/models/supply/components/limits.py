"""Limits that span commodities or periods, and so no single network."""

from collections import defaultdict
from collections.abc import Collection, Iterator
from dataclasses import replace
from typing import Any, NamedTuple

from solver.components.capacities import AS_GOOD_AS_NO_LIMIT
from solver.components.places import Place
from solver.core.formulation import Formulation, Limit
from solver.core.matrix_model import Linear, MatrixModel, Vector
from solver.core.plan import Use
from solver.core.program import Expression


class Wording(NamedTuple):
    lack: str  # "Too few beds at hospitals"
    name: str  # as in "raising the beds at hospitals by 20"


class Measure(NamedTuple):
    """One kind of capacity."""

    key: str
    label: str
    unit: str
    wording: Wording


class Limits:
    """Each limit is tried as a cause of shortage, and each capacity is shown in the plan's use."""

    def __init__(self, formulation: Formulation) -> None:
        self._formulation, self._program = formulation, formulation.program
        self._rows: defaultdict[tuple[Wording, str | None], list[int]] = defaultdict(list)
        self._uses: list[tuple[Use, Linear | int, Linear | None]] = []  # the load, or its row

    def require(self, wording: Wording, scenario: str | None, constraint: Any) -> int:
        row = self._program.require("limit", constraint)
        self._rows[wording, scenario].append(row)
        return row

    def cap(
        self,
        measure: Measure,
        site: Place,
        load: Expression,
        most: Expression | None,
        scenario: str,
        period: str = "",
    ) -> None:
        """load <= most, where None is no limit."""
        capacity = None if most is None else self._program.linear(most)
        is_real = capacity is not None and capacity.coefficients.max() < AS_GOOD_AS_NO_LIMIT
        use = Use(*site, measure.key, measure.label, 0, None, scenario, period, measure.unit)
        if is_real and len(load):
            row = self.require(measure.wording, scenario, load <= most)
            self._uses.append((use, row, capacity))
        else:
            self._uses.append((use, self._program.linear(load), capacity))

    def close(self) -> None:
        self._formulation.limits += [
            Limit(*wording, tuple(rows), scenario)
            for (wording, scenario), rows in self._rows.items()
        ]

    def use(self, arrays: MatrixModel, values: Vector, opened: Collection[Place]) -> Iterator[Use]:
        spare = (arrays.row_upper - arrays.rows @ values).tolist()
        for use, load, capacity in self._uses:
            if Place(use.table, use.site) in opened:
                kind = round if use.unit == "people" else float
                most = 0 if capacity is None else capacity.at(values)
                used = load.at(values) if isinstance(load, Linear) else most - spare[load]
                shown = None if capacity is None else kind(most)
                yield replace(use, used=kind(max(round(used, 9), 0)), capacity=shown)
