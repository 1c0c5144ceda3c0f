"""What would get people into care sooner. Every figure comes from playing the plan out again."""

import math
from collections.abc import Iterator
from functools import partial

from desktop_app.analysis.metrics import bars, cell
from desktop_app.analysis.run import required_plan
from desktop_app.plugins.kinds import Context, Outcome
from desktop_app.project.study import Findings
from desktop_app.results import sentences
from desktop_app.results.hours import CLASS_NAMES, duration
from desktop_app.workflow.plans.simulating import Player
from geo.errors import InputError
from resources.messages import count, joined, msg, plural, warning
from solver.core.plan import Sheet
from solver.core.settings import Settings, setting
from solver.simulation.assumptions import assumptions
from solver.simulation.engine import Awaited
from solver.simulation.experiments import Experiments
from solver.simulation.stage import Stage

_WORTH_SAYING = 0.05  # of the time, or it is lost among the runs' own differences
_LIMITS: dict[Awaited, tuple[str, str]] = {
    "vehicle": (
        msg("No waiting for a vehicle"),
        msg("Vehicles bind: with no waiting for one, it would be {time}."),
    ),
    "triage": (
        msg("No waiting for triage"),
        msg("Triage binds: with no waiting for it, it would be {time}."),
    ),
    "intake": (
        msg("No waiting to be taken in"),
        msg("Intake binds: with no waiting to be taken in, it would be {time}."),
    ),
}
_TOGETHER = msg(
    "No one limit binds by itself. With no waiting for vehicles, triage or intake, it would be "
    "{time}."
)
_NOTHING = msg("Nothing binds: the time is set by when people appear, and by the drive.")
_OF_THE_PLACED = warning(
    "The plan has no place for {left:,} of the {total:,} {who:lower}, and no fleet can mend that. "
    "The times here are for nine in ten of the rest."
)
_SLOWER = msg("Where more is slower, it brings other people to the same queue sooner.")
_ENOUGH = msg("{ambulances} get nine in ten into care within {target}: it takes {time}.")
_NO_NUMBER = msg(
    "No number of ambulances gets nine in ten into care within {target}. Of the fleets tried, up "
    "to one for every person, the best takes {time}."
)

_NEAR_BEST = msg(
    "With {ambulances} it takes {time}, and more gain little for the {who:lower}, though they may "
    "for others. There are {n:,}."
)


class FleetSettings(Settings):
    scenario: str | None = setting(
        None, "Scenario", "Empty: the one with the most casualties.", widget="scenario"
    )
    target_hours: float = setting(
        12, "Target", "By when nine in ten reds should be in care.", unit="h", gt=0
    )
    more_ambulances: int = setting(
        10, "More ambulances", "How many more to try.", unit="vehicles", ge=1, le=10_000
    )
    faster_intake: float = setting(
        25, "Faster intake", "How much faster to try, at every site.", unit="%", gt=0
    )


def fleet(context: Context, settings: FleetSettings) -> Outcome:
    """What binds, the ambulances needed for a target, and what each small step buys."""
    results = required_plan(context)
    player = Player.of(results, progress=context.progress)
    moved = {
        v.scenario: sum(f.amount for f in v.select(results.plan.casualty_flows))
        for v in results.views
    }
    scenario = settings.scenario or max(moved, key=moved.__getitem__)
    if scenario not in moved:
        raise InputError('The plan has no scenario "{id}". Choose from: {ids}.', scenario, [*moved])
    if not moved[scenario]:
        raise InputError("The plan moves nobody in that scenario.")
    stage = Stage(player.script, scenario)
    lab = Experiments(stage, partial(context.progress, msg("Playing the plan out")))
    who, now = CLASS_NAMES[lab.what], lab.minutes(stage.world)
    said: list[str] = [_OF_THE_PLACED.format(lab.unplaced, lab.people, who)] * lab.is_of_the_placed
    if now < math.inf:
        said.append(msg("Nine in ten {who:lower} are in care by {time}.", who, _time(now)))
    else:
        said.append(msg("Nine in ten {who:lower} are never in care with this fleet.", who))
    freed = {awaited: lab.minutes(lab.without_waiting(awaited)) for awaited in _LIMITS}
    floor = lab.minutes(lab.without_waiting(*_LIMITS))
    steps = dict(_steps(lab, settings))
    said += _what_binds(now, freed, floor)
    said += _ambulances_for(lab, 60 * settings.target_hours)
    said += (_gain(step, now, minutes) for step, minutes in steps.items() if minutes < math.inf)
    tried = {msg("As it is"): now, **steps, **{_LIMITS[key][0]: n for key, n in freed.items()}}
    tried[msg("No waiting at all")] = floor
    rows = [(change, cell(n / 60) if n < math.inf else None) for change, n in tried.items()]
    axis, title = msg("Nine in ten {who:lower} in care by (h)", who), msg("What binds")
    if scenario:
        title = msg("What binds: {scenario}", results.scenario_name(scenario))
    fastest_fleet = min([now, *lab.by_count.values()])
    if freed["vehicle"] > fastest_fleet * 1.01 or max(steps.values()) > now * 1.01:
        said.append(_SLOWER)
    notices = [*sentences.warnings(results)[bool(results.project.caveats) :], *player.notices]
    notices += *player.script.fleet.notices, *stage.notices, *assumptions(player.script)
    sheet = Sheet("changes", msg("Each change"), (msg("Change"), axis), tuple(rows))
    charts = (bars(msg("Each change"), axis, rows),) * (floor < math.inf)
    return Outcome(Findings(title, (*said,), (sheet,), (*notices,), charts=charts))


def _time(minutes: float) -> str:
    return duration(minutes if minutes < math.inf else None)


def _what_binds(now: float, freed: dict[Awaited, float], floor: float) -> Iterator[str]:
    worth = now * (1 - _WORTH_SAYING)
    binding = sorted((key for key in freed if freed[key] < worth), key=freed.__getitem__)
    yield from (msg(_LIMITS[key][1], _time(freed[key])) for key in binding)
    if floor == math.inf:
        yield msg("More vehicles would not help: see who is still waiting, under Hours to care.")
    elif not binding:
        yield _TOGETHER.format(_time(floor)) if floor < worth else _NOTHING
    else:
        yield msg("With no waiting at all, it would be {time}.", _time(floor))


def _ambulances_for(lab: Experiments, target: float) -> Iterator[str]:
    if lab.ambulance is None:
        yield msg("The fleet has no road vehicle for them, so no number of ambulances is tried.")
    elif (n := lab.fewest_ambulances(target)) is None:
        if (best := min(lab.by_count.values())) < math.inf:
            no_number = _NO_NUMBER.format(_time(target), _time(best))
            yield joined(" ", [no_number, _worth_having(lab, best)])
    else:
        yield _ENOUGH.format(count(n, "ambulance"), _time(target), _time(lab.with_ambulances(n)))
        if n:
            fewer = _time(lab.with_ambulances(n - 1))
            yield msg("With one fewer: {time}. There are {n:,}.", fewer, lab.ambulance.count)


def _worth_having(lab: Experiments, best: float) -> str:
    """The fleet beyond which something else holds people up."""
    n = lab.fewest_ambulances(best * (1 + _WORTH_SAYING))
    if n is None:  # the best lies between the fleets that it doubles through
        n = min(lab.by_count, key=lab.by_count.__getitem__)
    assert lab.ambulance
    time, who = _time(lab.with_ambulances(n)), CLASS_NAMES[lab.what]
    return _NEAR_BEST.format(count(n, "ambulance"), time, who, lab.ambulance.count)


def _steps(lab: Experiments, settings: FleetSettings) -> Iterator[tuple[str, float]]:
    if lab.ambulance:
        more = settings.more_ambulances
        step = plural("{n:,} more ambulance", "{n:,} more ambulances", more)
        yield step, lab.with_ambulances((lab.ambulance.count or 0) + more)
    if point := lab.busiest_point():
        step = msg("One more triage team at {point}", lab.stage.script.named(point))
        yield step, lab.minutes(lab.with_a_team_at(point))
    step = msg("Intake {percent:g}% faster", settings.faster_intake)
    yield step, lab.minutes(lab.with_intake(1 + settings.faster_intake / 100))


def _gain(step: str, now: float, minutes: float) -> str:
    if now == math.inf:
        return msg("{change}: {time}.", step, _time(minutes))
    if now - minutes < max(1, now / 100):
        return msg("{change}: {time}, which is no gain to speak of.", step, _time(minutes))
    return msg(
        "{change}: {time}, which is {gain} sooner.", step, *map(_time, (minutes, now - minutes))
    )
