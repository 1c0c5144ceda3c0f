"""What arrives at, leaves and is left at each place: as variables in a model, numbers in a plan."""

from collections import defaultdict
from collections.abc import Callable, Iterable
from typing import Any

from solver.components.places import Place
from solver.core.plan import Flow, Unserved

_Entries = defaultdict[Place, list[tuple[str, str, list[Any]]]]  # what, mode, amounts


class Ledger:
    """The sums of flows by place. A `what` or `mode` of None takes them all."""

    def __init__(self, add_up: Callable[[list[Any]], Any] = sum) -> None:
        self._add_up = add_up
        self._arriving: _Entries = defaultdict(list)
        self._leaving: _Entries = defaultdict(list)
        self._left: _Entries = defaultdict(list)

    def arriving(self, place: Place, what: str | None = None, mode: str | None = None) -> Any:
        return self._sum(self._arriving[place], what, mode)

    def leaving(self, place: Place, what: str | None = None, mode: str | None = None) -> Any:
        return self._sum(self._leaving[place], what, mode)

    def left(self, place: Place, what: str | None = None) -> Any:
        """Unserved there."""
        return self._sum(self._left[place], what, None)

    def staying(self, place: Place) -> Any:
        """Cared for there."""
        return self.arriving(place) - self.leaving(place) - self.left(place)

    def _sum(self, entries: list[Any], what: str | None, mode: str | None) -> Any:
        amounts: list[Any] = []
        for its_what, its_mode, own in entries:
            if what in (None, its_what) and mode in (None, its_mode):
                amounts += own
        return self._add_up(amounts)


class Tally(Ledger):
    """The ledger of a plan's rows."""

    def __init__(self, flows: Iterable[Flow], unserved: Iterable[Unserved]) -> None:
        super().__init__()
        for flow in flows:
            entry = (flow.what, flow.mode, [flow.amount])
            self._leaving[Place(flow.from_table, flow.from_id)].append(entry)
            self._arriving[Place(flow.to_table, flow.to_id)].append(entry)
        for row in unserved:
            self._left[Place(row.table, row.at)].append((row.what, "", [row.amount]))
