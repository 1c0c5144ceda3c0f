"""Teams send no more than they have, and every post is filled or reported."""

import math

from resources.messages import msg
from solver.checks.rules import SLACK, ensure
from solver.checks.supply.books import Books, ensure_within
from solver.core.plan import Flow


def check_staff(books: Books, continuous: Books) -> None:
    """A hospital's need follows the continuous admissions, so whole staff meet it within one."""
    facts = books.facts
    for scenario in facts.probabilities:
        for period in facts.hours:
            for skill in {facts.places[team]["skill"] for team in facts.keys("staff")}:
                _check_skill(books, continuous, skill, scenario, period)


def _check_skill(books: Books, continuous: Books, skill: str, scenario: str, period: str) -> None:
    facts = books.facts
    rates = facts.rates(skill, "area", scenario)
    in_areas = {
        a: math.ceil(facts.area_need(rates, a, scenario, period) - 1e-9) for a in facts.areas
    }
    rates, allowed = facts.rates(skill, "hospital", scenario), 0 if books is continuous else 1
    needs = in_areas | {
        hospital: continuous.hospital_need(rates, hospital, scenario, period) - allowed
        for hospital in books.opened("hospitals")
    }
    for place, need in needs.items():
        cell = (scenario, period, place, skill)
        ensure(
            books.into[cell] + books.left[cell] >= need - SLACK,
            msg("{place} lacks {skill}", place[1], skill),
        )
    for team in facts.keys("staff"):
        row = facts.places[team]
        if row["skill"] != skill or row["status"] == "excluded":
            continue
        paid, volunteers = (
            facts.after_damage(count, team, scenario, whole=True)
            for count in (row["paid"], facts.cautious(row, "volunteers", "low"))
        )
        sent = books.out[scenario, period, team, skill]
        ways = (
            Flow(*team, *area, skill, "truck", 0, 0, scenario, period, "staff", by="truck")
            for area, need in in_areas.items()
            if need
        )
        if any(facts.minutes(way) < math.inf for way in ways):
            ensure_within(paid, sent, msg("the staff that {team} deploys", team[1]))
        called = max(sent - paid, 0)
        books.holds((team, "paid", scenario, period), sent - called, paid)
        books.holds((team, "volunteers", scenario, period), called, volunteers)
        books.spent[scenario] += called * facts.cost(row, "volunteer_cost")
