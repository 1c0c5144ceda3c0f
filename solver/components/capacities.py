"""Site capacities, after factors and damage."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from resources.messages import count, listed, msg, warning
from solver.components.ledger import Ledger
from solver.components.network import FlowNetwork
from solver.components.places import Place
from solver.components.scenarios import Damage
from solver.components.sites import Sites
from solver.core.formulation import Formulation, Limit
from solver.tables.schema import Column

Load = Callable[[Ledger, Place], Any]
AS_GOOD_AS_NO_LIMIT = 1e9  # a row with a larger number only upsets the engine


@dataclass(frozen=True)
class Capacity:
    """One column's limits on a table's sites, in one network."""

    network: FlowNetwork
    sites: Sites
    column: Column
    load: Load
    amounts: dict[Place, float | None]  # None is no limit


@dataclass(frozen=True)
class Capacities:
    """Puts capacities on the sites of one network, and so in the plan's `use` and causes."""

    formulation: Formulation
    network: FlowNetwork
    damage: Damage

    def limit(
        self, sites: Sites, name: str, load: Load, *, factor: float = 1, stated: Load | None = None
    ) -> None:
        """site_`name`   load <= factor * the column `name` * (1 - share lost) * open

        `stated` is an equal load with fewer terms, for the engine.
        """
        column, scenario = sites.table.column(name), self.network.scenario
        given, whole = sites.column(name), self.network.kind != "goods"
        amounts = {
            site: surviving(given[site] * factor, self.damage.lost(site, scenario), whole=whole)
            for site in sites.usable
        }
        row_name, row_load = f"site_{name}", stated or load
        rows = tuple(
            sites.only_if_open(site, row_load(self.network, site), amount, row_name)
            for site, amount in amounts.items()
            if amount is not None and amount < AS_GOOD_AS_NO_LIMIT
        )
        words = column.label.lower(), sites.table.label.lower()
        lack = msg("Too few {limit} at {sites}", *words)
        label = msg("the {limit} at {sites}", *words)
        self.formulation.limits.append(Limit(lack, label, rows, scenario))
        self.formulation.capacities.append(Capacity(self.network, sites, column, load, amounts))
        notice_empty(self.formulation, self.damage, sites, name)


def surviving(capacity: float, lost: float, *, whole: bool) -> float | None:
    """What damage leaves of a capacity. None is no limit."""
    if lost == 1:
        return 0
    if not math.isfinite(capacity):
        return None
    left = capacity * (1 - lost)
    # 100 * 1.15 is a hair under 115.
    return math.floor(left + 1e-9 * max(left, 1)) if whole else left


def notice_empty(formulation: Formulation, damage: Damage, sites: Sites, name: str) -> None:
    """Warn of the sites at which the capacity `name` is empty, and so no limit."""
    label, given, noun = sites.table.column(name).label, sites.column(name), sites.table.singular
    empty = {site: sites.names[site] for site in sites.usable if math.isnan(given[site])}
    if 0 < len(empty) < len(sites.usable):
        text = msg("{limit} ({column}) is empty, so there is no such limit at {sites}: {places}.")
        some = count(len(empty), noun)
        formulation.notice(warning(text, label, name, some, listed(empty.values())))
    elif empty:
        text = msg("{limit} ({column}) is empty, so there is no such limit at any {site}.")
        formulation.notice(warning(text, label, name, noun))
    if damaged := [empty[site] for site in empty if damage.is_partial(site)]:
        text = msg("Partial damage cannot shrink an empty capacity, as at {places}.")
        formulation.notice(warning(text, listed(damaged)))
