"""What the times to care rest on, in sentences."""

import math
from collections.abc import Iterator

from resources.messages import count, listed, msg, plural, warning
from solver.simulation.stage import Script
from solver.tables.common import HOSPITALS, TRANSFER_POINTS
from solver.tables.supply import CLASSES

_VEHICLES = msg(
    "{name}: {n:,}, from {base}, ready after {ready:g} min. A trip takes {load}, with {loading:g} "
    "min to load and {unloading:g} to hand over."
)
_GRADUAL = msg(
    "People appear after {found:g} h on average; {share:.0%} of the reds and yellows are trapped, "
    "and appear after {trapped:g} h on average."
)
_OWN = msg(
    "{red:.0%} of reds, {yellow:.0%} of yellows and {green:.0%} of greens reach their first site "
    "on their own."
)
_OWN_UNSORTED = msg("{share:.0%} of the casualties reach their first site on their own.")
ESTIMATED_INTAKE = warning(
    "No intake rate is entered for {hospitals}. It is estimated as {percent:g}% of the beds an "
    "hour."
)
_UNLIMITED = warning("No intake rate is entered for {sites}, so nobody waits to be taken in there.")
_LOADS = {
    "red": plural("{n} red", "{n} reds"),
    "yellow": plural("{n} yellow", "{n} yellows"),
    "green": plural("{n} green", "{n} greens"),
}


def assumptions(script: Script) -> Iterator[str]:
    settings, flows = script.settings, script.plan.casualty_flows
    yield from _of_rates(script, list(dict.fromkeys((f.to_table, f.to_id) for f in flows)))
    for each in script.fleet.types:
        bases = [script.named(key) for key in dict.fromkeys(script.fleet.starts(each, ()))]
        base = listed(bases) if bases else msg("the open hospitals")
        loads = [_LOADS[c].format(n=each.seats[c]) for c in CLASSES if c in each.seats]
        load = loads[0] if len(loads) == 1 else msg("{one} or {other}", loads[:-1], loads[-1])
        timing = each.ready_min, load, each.load_min, each.unload_min
        yield _VEHICLES.format(each.name, each.count, base, *timing)
    if settings.appear == "gradual":
        yield _GRADUAL.format(settings.found_hours, settings.trapped_share, settings.trapped_hours)
    else:
        yield msg("Everyone is ready to be moved at once.")
    if any(flow.what in CLASSES for flow in flows):
        yield _OWN.format(*map(settings.own_transport, CLASSES))
    else:
        yield _OWN_UNSORTED.format(settings.own_transport_yellow)
    if settings.straight_to_hospital:
        text = msg("{share:.0%} of those go straight to the nearest open hospital.")
        yield text.format(settings.straight_to_hospital)
    if settings.carry_m:
        text = msg(
            "People are carried on foot between sites within {metres:g} m, by enough bearers."
        )
        yield text.format(settings.carry_m)
    if settings.runs > 1:
        text = msg("Each time is the middle one of {n:,} runs, with seed {seed}.")
        yield text.format(settings.runs, settings.seed)


def _of_rates(script: Script, sites: list[tuple[str, str]]) -> Iterator[str]:
    settings, rows = script.settings, script.rows
    unrated = [key for key in sites if math.isnan(rows[key].get("patients_per_hour", math.nan))]
    points = [key for key in unrated if key[0] == TRANSFER_POINTS.name]
    by_beds = [k for k in unrated if k[0] == HOSPITALS.name and not math.isnan(rows[k]["capacity"])]
    if by_beds:
        yield ESTIMATED_INTAKE.format(
            listed(map(script.named, by_beds)), 100 * settings.intake_share
        )
    if rest := [key for key in unrated if key not in (*points, *by_beds)]:
        yield _UNLIMITED.format(listed(map(script.named, rest)))
    if points:
        text = msg(
            "A transfer point with no rate has {teams}. A team takes {minutes:g} min a person."
        )
        yield text.format(count(settings.triage_teams, "triage team"), settings.triage_min)
    if "damage" in script.problem.tables:
        yield msg("A damaged site takes people in more slowly, in proportion.")
