"""In which order to remove obstacles, such as closed roads.

Removing more never makes the best plan worse. So the plan with a whole group removed is a ceiling
for each of its members, and most need no trial of their own.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

from solver.analysis.comparator import PlanComparator
from solver.core.plan import Plan

PlanWithout = Callable[[frozenset[int]], Plan]
_WORTH_A_STEP = 0.01  # of what is left to gain; a trifle must not hide a pair that matters


def clearing_order(
    obstacles: Sequence[int], plan_without: PlanWithout, comparator: PlanComparator
) -> Iterator[tuple[list[int], Plan]]:
    """A greedy order: each step's obstacles, with the plan once they are gone.

    Each step gains in the highest objective that removing everything would still improve.
    It is the best single obstacle for that. Where none helps alone, as with two blocks on one road,
    it is a group from which none can be spared. The search is quicker with neighbours together.
    """
    cleared: frozenset[int] = frozenset()
    while True:
        step = _Step(cleared, [n for n in obstacles if n not in cleared], plan_without, comparator)
        if not step.helps(step.left):
            return
        group = step.best_alone() or step.needed([], step.left)
        cleared = cleared.union(group)
        yield sorted(group), plan_without(cleared)


@dataclass
class _Step:
    _cleared: frozenset[int]
    left: list[int]
    _plan_without: PlanWithout
    _by: PlanComparator

    def __post_init__(self) -> None:
        self._now, best = self._plan([]), self._plan(self.left)
        self._goal = goal = self._by.deciding(self._now, best) if best.found else None
        self._least_gain = _WORTH_A_STEP * goal.gain(self._now, best) if goal else 0

    def _plan(self, group: list[int]) -> Plan:
        return self._plan_without(self._cleared.union(group))

    def helps(self, group: list[int]) -> bool:
        plan, now, goal = self._plan(group), self._now, self._goal
        if goal is None or not self._by.is_better(plan, now):
            return False
        return self._by.deciding(now, plan) == goal and goal.gain(now, plan) >= self._least_gain

    def best_alone(self) -> list[int]:
        """Splits the most promising group until that is a single obstacle."""
        groups = [self.left]
        while groups and len(groups[0]) > 1:
            helpful = filter(self.helps, _halves(groups[0]))
            # Among equals the smallest comes first, as it may end the search.
            groups = self._by.ranked(sorted([*groups[1:], *helpful], key=len), self._plan)
        return groups[0] if groups else []

    def needed(self, given: list[int], among: list[int]) -> list[int]:
        """Those of `among` that `given` needs in order to help: QuickXplain (Junker, 2004)."""
        if self.helps(given):
            return []
        if len(among) == 1:
            return among
        first, second = _halves(among)
        of_second = self.needed(given + first, second)
        return self.needed(given + of_second, first) + of_second


def _halves(group: list[int]) -> tuple[list[int], list[int]]:
    return group[: len(group) // 2], group[len(group) // 2 :]
