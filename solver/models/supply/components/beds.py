"""The beds of hospitals and relief centers, in all and by class."""

from collections.abc import Mapping, Sequence

from resources.messages import msg
from solver.components.capacities import notice_empty
from solver.components.ledger import Ledger
from solver.components.places import Place
from solver.components.sites import Sites
from solver.core.errors import ProblemError
from solver.core.program import total
from solver.models.supply.components.case import Case
from solver.models.supply.components.estimates import rows_of
from solver.models.supply.components.limits import Measure, Wording
from solver.models.supply.components.periods import Period
from solver.tables.common import HOSPITALS, RELIEF_CENTERS
from solver.tables.supply import BEDS, CLASSES


class Beds:
    def __init__(self, case: Case, wards: Sequence[Sites], stay: Mapping[str, float]) -> None:
        self._case, self._wards, self._stay = case, wards, stay
        self._by_class: dict[tuple[Place, str], float] = {}
        tables = case.problem.tables
        ids = {
            t.name: set(tables[t.name]["id"])
            for t in (HOSPITALS, RELIEF_CENTERS)
            if t.name in tables
        }
        for where, row in rows_of(case.problem, BEDS):
            homes = [t for t in ids if row["site"] in ids[t] and row["table"] in ("", t)]
            if len(homes) != 1:
                raise ProblemError(
                    '{where} names site "{site}", which must be exactly one hospital or relief '
                    'center. Where ids repeat, say which in the column "table".',
                    where,
                    row["site"],
                )
            key = (Place(homes[0], row["site"]), row["triage"])
            if key in self._by_class:
                raise ProblemError('{where} repeats the beds of site "{site}".', where, row["site"])
            self._by_class[key] = row["capacity"]
        for sites in wards:
            notice_empty(case.formulation, case.damage, sites, "capacity")
        self._without_reds = {
            site
            for sites in wards
            for site in sites.usable
            if sites is not case.hospitals and (site, "red") not in self._by_class
        }

    def refusing(self, colour: str) -> set[Place]:
        """A relief center takes reds only where the beds table says so."""
        return self._without_reds if colour == "red" else set()

    def limit(self, scenario: str, people: Mapping[Period, Ledger]) -> None:
        case = self._case
        for sites in self._wards:
            is_hospital = sites is case.hospitals
            factor = case.settings.hospital_capacity_factor if is_hospital else 1
            measures = {colour: _measure(sites, colour) for colour in (None, *CLASSES)}
            for site in sites.usable:
                given: dict[str | None, float] = {None: case.row[site]["capacity"]}
                given |= {
                    c: self._by_class[site, c] for c in CLASSES if (site, c) in self._by_class
                }
                for now in case.periods:
                    for only, capacity in given.items():
                        held = total(
                            people[then].arriving(site, colour)
                            for colour in ([only] if only else CLASSES)
                            for then in case.periods
                            if 0 <= now.start - then.start < self._stay[colour]
                        )
                        most = case.room(sites, site, capacity * factor, scenario)
                        case.limits.cap(measures[only], site, held, most, scenario, now.id)


def _measure(sites: Sites, colour: str | None) -> Measure:
    label = sites.table.column("capacity").label
    label = msg("{label} for {colour}s", label, colour) if colour else label
    where = msg("{label} at {table}", label.lower(), sites.table.label.lower())
    key = f"{colour}_capacity" if colour else "capacity"
    return Measure(
        key, label, "people", Wording(msg("Too few {where}", where), msg("the {where}", where))
    )
