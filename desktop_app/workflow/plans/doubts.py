"""The few things most likely to make a plan wrong, each with a way to mend it or see it."""

from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from desktop_app.project.edits import estimated_columns
from desktop_app.project.tables import TABLES
from desktop_app.results import sentences
from desktop_app.results.notes import notices
from desktop_app.results.results import PlaceKey, Results
from desktop_app.workflow.travel.road_notices import EMPTY_STREETS
from resources.messages import PEOPLE, Severity, count, listed, msg, plural, quantity, verbatim
from solver.core.plan import Plan
from solver.simulation.assumptions import ESTIMATED_INTAKE
from solver.simulation.stage import DRIVEN, NEXT_DOOR
from solver.tables.common import CORE_TABLES
from solver.tables.supply import VEHICLES

TITLE = msg("What could make this plan wrong")
MOST_SHOWN = 3
FACTS, MORE_TIME, CARRY = "generate:facts", "more_time", "carry"
_CHECK, _SHOW = msg("Check the facts…"), msg("Show")
_LONGER = msg("Allow more time")
_FEW_PEOPLE, _MANY_SMALL_SITES = 10, 10
_NOTABLE_GAP, _WIDE_GAP = 0.05, 0.2
_LONGEST_TEXT = 200
_SAID_OTHERWISE = {
    each.id for each in (EMPTY_STREETS, ESTIMATED_INTAKE, DRIVEN, NEXT_DOOR, sentences.SITES_HELD)
}


class Doubt(NamedTuple):
    """`remedy` names one of the window's actions. Given a `place`, that is shown instead.

    `rows` are those to pick out, if the action opens a table.
    """

    text: str
    label: str
    remedy: str = ""
    place: PlaceKey | None = None
    scenario: str = ""
    rows: tuple[int, ...] = ()


def doubts(results: Results) -> list[Doubt]:
    """The gravest first: what cannot be carried out, what was guessed, and then other warnings."""
    kinds = _impossible, _unstaffed, _rough, _guessed, _unfinished, _warned
    return [each for kind in kinds for each in kind(results)][:MOST_SHOWN]


def _impossible(results: Results) -> Iterator[Doubt]:
    plan, vehicles = results.plan, results.project.table("vehicles")
    owned = vehicles["flies"] & (vehicles["seats"] >= 1) & (vehicles["count"] != 0)
    flown: Counter[str] = Counter()
    for flow in plan.casualty_flows:
        flown[flow.scenario] += round(flow.amount) * (flow.by == "air")
    if (most := max(flown.values(), default=0)) and not owned.any():
        text = msg("It flies up to {people}, and no helicopter is entered.", quantity(most, PEOPLE))
        yield Doubt(text, _CHECK, FACTS)
    stuck = [s for s in (plan.clock.stranded if plan.clock else ()) if s.reason != "unserved"]
    by_scenario: Counter[str] = Counter()
    for each in stuck:
        by_scenario[each.scenario] += each.people
    for scenario, people in by_scenario.most_common(1):
        where = next((s.table, s.at) for s in stuck if s.scenario == scenario)
        text = msg("Played out, up to {people} whom it counts as served never reach care.")
        yield Doubt(text.format(quantity(people, PEOPLE)), _SHOW, "", where, scenario)


def _unstaffed(results: Results) -> Iterator[Doubt]:
    arrivals: Counter[tuple[PlaceKey, str]] = Counter()
    for flow in results.plan.casualty_flows:
        arrivals[(flow.to_table, flow.to_id), flow.scenario] += round(flow.amount)
    used = {site for site, _ in arrivals}
    small = used - {site for (site, _), people in arrivals.items() if people >= _FEW_PEOPLE}
    if len(small) >= _MANY_SMALL_SITES:
        text = msg(
            "It opens {total:,} sites, and {n:,} get under {few} people. Can all be staffed?"
        )
        yield Doubt(text.format(len(results.opened), len(small), _FEW_PEOPLE), _CHECK, FACTS)


def _rough(results: Results) -> Iterator[Doubt]:
    if results.saved.travel_source == "straight_line":
        yield Doubt(sentences.travel_source(results), msg("Import roads…"), "import:roads")
    if _gap_left(results.plan) > _WIDE_GAP:
        text = msg("The search ran out of time, and a much better plan may exist.")
        yield Doubt(text, _LONGER, MORE_TIME)


def _unfinished(results: Results) -> Iterator[Doubt]:
    """A gap this small matters less than a guessed fleet does."""
    if _NOTABLE_GAP < _gap_left(results.plan) <= _WIDE_GAP:
        text = msg("The search ran out of time, and a slightly better plan may exist.")
        yield Doubt(text, _LONGER, MORE_TIME)


def _gap_left(plan: Plan) -> float:
    if plan.status != "feasible" or sentences.SITES_HELD in plan.notices:
        return 0
    return 1 if plan.gap is None else plan.gap


def _guessed(results: Results) -> Iterator[Doubt]:
    project, plan = results.project, results.plan
    own = (t for t in results.model.tables if t not in (*CORE_TABLES, VEHICLES))
    if assumed := [t for t in own if any(project.table(t.name).get("estimated", ()))]:
        text = msg("These are assumed, not your own figures: {tables}.")
        names = listed(table.label.lower() for table in assumed)
        yield Doubt(text.format(names), _SHOW, f"table:{assumed[0].name}")
    unsure = _with_guessed_limits(results)
    guessed = Counter(table for table, _ in unsure)
    facts = []
    if n := guessed.pop("hospitals", 0):
        facts.append(plural("the beds of {n:,} hospital", "the beds of {n:,} hospitals", n))
    if any(each.id == ESTIMATED_INTAKE.id for each in map(verbatim, plan.all_notices)):
        facts.append(msg("how fast hospitals take people in"))
    counts = map(estimated_columns, project.table("vehicles").get("estimated", ()))
    if any("count" in each for each in counts):
        facts.append(msg("the fleet"))
    if facts:
        yield Doubt(msg("We have guessed {facts}.", listed(facts)), _CHECK, FACTS)
    rate = results.saved.settings.get("casualty_rate")
    if (
        rate
        and "casualties" not in project.tables
        and project.table("areas")["casualties"].isna().any()
    ):
        text = msg(
            "Casualties are a flat {percent:g}% of residents, with no damage or closed roads."
        )
        if "damage" in project.tables or "closures" in project.tables:
            text = msg("Casualties are a flat {percent:g}% of residents.")
        yield Doubt(text.format(100 * rate), msg("Add a scenario"), "step:scenarios")
    if any(
        use.table == "hospitals" and use.limit == "capacity" and use.capacity is None and use.used
        for use in plan.use
    ):
        text = msg("A hospital with no beds entered takes any number of people.")
        yield Doubt(text, _SHOW, "table:hospitals")
    if EMPTY_STREETS in plan.notices:
        yield Doubt(EMPTY_STREETS, msg("Set the traffic…"), "travel:ambulance")
    if NEXT_DOOR in plan.all_notices:
        yield Doubt(NEXT_DOOR, msg("Carry them…"), CARRY)
    if guessed:
        sites = listed(count(n, TABLES[table].singular) for table, n in guessed.items())
        text = msg("The capacities of {sites} are rules of thumb.", sites)
        first = next(iter(guessed))
        rows = (n for n, id in enumerate(project.table(first)["id"]) if (first, id) in unsure)
        yield Doubt(text, _SHOW, f"table:{first}", rows=tuple(rows))


def _with_guessed_limits(results: Results) -> list[PlaceKey]:
    estimated = dict(
        zip(results.position, results.saved.places["estimated"].fillna(""), strict=True)
    )
    limits = (((use.table, use.site), use.limit) for use in results.plan.use if use.used)
    return list(
        {site: 1 for site, limit in limits if limit in estimated_columns(estimated.get(site, ""))}
    )


def _warned(results: Results) -> Iterator[Doubt]:
    """Those that name the most places first. One that is too long stays among the notes."""
    warnings = {
        each.id: each
        for each in reversed(notices(results))
        if each.severity >= Severity.WARNING and len(each) <= _LONGEST_TEXT
    }
    places = {
        text: [key for key in text.places() if key in results.position]
        for id, text in reversed(warnings.items())
        if id not in _SAID_OTHERWISE
    }
    for text in sorted(places, key=lambda text: -len(places[text])):
        scenario = next((id for table, id in text.places() if table == "scenarios"), "")
        yield Doubt(text, _SHOW, "notes", next(iter(places[text]), None), scenario)
