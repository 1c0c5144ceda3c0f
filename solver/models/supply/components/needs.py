"""The goods and staff that each area and hospital needs."""

import math
from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping

from resources.messages import msg, warning
from solver.components.ledger import Ledger
from solver.components.places import Place
from solver.components.scenarios import scenario_rows
from solver.core.errors import ProblemError
from solver.core.program import Expression, total
from solver.models.supply.components.case import SupplyCase
from solver.models.supply.components.inputs import Period, rows_of
from solver.tables.supply import CLASSES, COMMODITIES, NEEDS, PEOPLE_IN_NEED, STAFF

_UNKNOWN_ITEM = msg(
    '{where} names "{item}", which must be either an id in the commodities table or a skill in the '
    "staff table."
)
_NO_POPULATION = msg(
    'The column "population" of the areas table is empty for {area}. Fill it in: some needs are '
    "per person or family."
)
_LEFT_OUT = warning("This model supplies hospitals only: the needs in areas are left out.")
_COUNTED = msg("Where the table People in need has a figure, it stands for the residents in need.")
_FAMILY = msg("Where families are empty, a family is taken as {size:g} people.")


def _people_in_need(case: SupplyCase) -> Iterator[tuple[tuple[Place, str], float]]:
    for where, row in scenario_rows(case.formulation, PEOPLE_IN_NEED):
        if (area := Place(case.areas.table.name, row["area"])) not in case.areas.names:
            text = msg('{row} names area "{id}", which is not in the areas table.')
            raise ProblemError(text, where, area.id, table=PEOPLE_IN_NEED.name)
        case.formulation.notice(_COUNTED)
        yield (area, row["scenario"]), row["people"]


class Needs:
    """The needs table, as amounts for each place, scenario and period."""

    def __init__(self, case: SupplyCase, *, in_areas: bool = True) -> None:
        self._case, self._family_notice = case, _FAMILY.format(case.settings.family_size)
        goods = {row["id"] for row in rows_of(case.problem, COMMODITIES)}
        whole = {row["id"] for row in rows_of(case.problem, COMMODITIES) if row["whole"]}
        self._rounded_up = whole if case.settings.round_needs_up else set()
        skills = {row["skill"] for row in rows_of(case.problem, STAFF)}
        rows_of(case.problem, NEEDS)  # refuses a high end that is too low
        # By item, place and scenario; then by what it is per.
        self._rates: defaultdict[tuple[str, str, str], dict[str, float]] = defaultdict(dict)
        self._most: dict[tuple[str, str], float] = {}
        self._in_need = dict(_people_in_need(case)) if in_areas else {}
        for where, row in scenario_rows(case.formulation, NEEDS):
            item, per, at = row["item"], row["per"], row["at"]
            if (item in goods) == (item in skills):
                raise ProblemError(_UNKNOWN_ITEM, where, item, table=NEEDS.name)
            if at == "hospital" and per not in ("casualty", *CLASSES):
                fault = msg("{where} is needed at a hospital, so it must be per casualty.", where)
                raise ProblemError(fault, table=NEEDS.name)
            if at == "area" and not in_areas:
                case.formulation.notice(_LEFT_OUT)
                continue
            self._rates[item, at, row["scenario"]][per] = case.estimates.demand(row, "amount")

    def in_areas(self, item: str, scenario: str, period: Period) -> dict[Place, float]:
        """Only the areas that need some."""
        if not (rates := self._per(item, "area", scenario)):
            return {}
        amounts = {
            area: sum(rate * self._count(area, per, scenario, period) for per, rate in rates)
            for area in self._case.areas.all
        }
        if item in self._rounded_up:
            amounts = {area: math.ceil(amount - 1e-9) for area, amount in amounts.items()}
        return {area: amount for area, amount in amounts.items() if amount > 0}

    def in_hospitals(self, item: str, scenario: str, people: Ledger) -> Mapping[Place, Expression]:
        """In proportion to the period's admissions. Only the hospitals that can have some."""
        if not (rates := self._per(item, "hospital", scenario)):
            return {}
        amounts = {
            hospital: total(
                rate * people.arriving(hospital, None if per == "casualty" else per)
                for per, rate in rates
            )
            for hospital in self._case.hospitals.usable
        }
        return {hospital: amount for hospital, amount in amounts.items() if len(amount)}

    def most(self, item: str, scenario: str) -> float:
        """No plan can use more, over all places and periods."""
        if (item, scenario) not in self._most:
            self._most[item, scenario] = self.for_classes(item, scenario, CLASSES)
        return self._most[item, scenario]

    def for_classes(self, item: str, scenario: str, admitted: Collection[str]) -> float:
        """Over all places and periods, if every casualty of these classes goes to hospital."""
        case, rates = self._case, self._per(item, "hospital", scenario)
        in_beds = sum(
            rate * count
            for per, rate in rates
            for (_, colour, _), count in case.hurt[scenario].items()
            if per in ("casualty", colour) and colour in admitted
        )
        return in_beds + sum(sum(self.in_areas(item, scenario, p).values()) for p in case.periods)

    def _per(self, item: str, at: str, scenario: str) -> list[tuple[str, float]]:
        rates = self._rates[item, at, ""] | self._rates[item, at, scenario]
        return [(per, rate) for per, rate in rates.items() if rate > 0]

    def _count(self, area: Place, per: str, scenario: str, period: Period) -> float:
        case = self._case
        if per in ("casualty", *CLASSES):
            colours = CLASSES if per == "casualty" else [per]
            return sum(case.hurt[scenario][area, colour, period] for colour in colours)
        if per != "person_day" and period.start > 0:
            return 0
        days = period.hours / 24 if per == "person_day" else 1
        given = self._in_need.get((area, scenario), self._in_need.get((area, "")))
        if given is not None:
            size = case.settings.family_size if per == "family" else 1
            return case.estimates.resident_factor * days * given / size
        share = case.settings.affected_share * case.estimates.resident_factor
        if per == "family":
            return share * self._families(area)
        hurt = case.estimated_hurt[scenario]
        injured = sum(hurt[area, colour, each] for colour in CLASSES for each in case.periods)
        return share * days * max(self._population(area) - injured, 0)

    def _families(self, area: Place) -> float:
        case = self._case
        if not math.isnan(case.row[area]["families"]):
            return case.row[area]["families"]
        case.formulation.notice(self._family_notice)
        return self._population(area) / case.settings.family_size

    def _population(self, area: Place) -> float:
        population = self._case.row[area]["population"]
        if math.isnan(population):
            raise ProblemError(_NO_POPULATION, self._case.areas.names[area], table=area.table)
        return population
