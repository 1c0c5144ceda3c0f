"""A plan's times to care, in sentences, tables and charts."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from desktop_app.project.chart import Chart, Series
from desktop_app.project.study import Findings
from desktop_app.results.results import Results, View
from desktop_app.results.sentences import with_scenario_names
from resources.messages import Message, by_severity, joined, msg, place
from solver.core.clock import Care, Clock, Reason, Spread
from solver.core.plan import Cell, Sheet

TITLE = msg("Hours to care")
CLASS_NAMES = {
    "red": msg("Reds"),
    "casualty": msg("Casualties"),
    "yellow": msg("Yellows"),
    "green": msg("Greens"),
}
REASONS: dict[Reason, str] = {
    "unserved": msg("The plan leaves them unserved"),
    "no_vehicle": msg("No vehicle can carry them"),
    "out_of_reach": msg("No vehicle can reach them"),
    "no_bed": msg("No bed is free"),
    "no_intake": msg("The site can take nobody in"),
}
_NOT_COUNTED = msg("Waiting for vehicles, triage and intake is not counted.")
_NEEDS = msg("This plan needs {hours:rounded} ambulance-hours, at one person a trip.")
_NEEDS_IN = msg("{scenario} needs {hours:rounded} ambulance-hours, at one person a trip.")
_ASK = msg("Enter the fleet to see when people reach care.")
_METHOD = msg(
    "The plan is played out vehicle by vehicle, from the moment of the disaster. A person is in "
    "care once a site has taken them in. Shares are of everyone, the unserved too."
)
# The map's, with a yellow that can be seen on white.
_COLOURS = {"red": "#c81e1e", "casualty": "#0b62b0", "yellow": "#c99700", "green": "#12805a"}
_MOST_CHARTED = 3


def duration(minutes: float | None) -> Message:
    if minutes is None:
        return msg("never")
    if minutes < 120:
        return msg("{minutes:,.0f} min", minutes)
    return msg("{hours:,.1f} h", minutes / 60)


def times_of(care: Care) -> tuple[str, str, str]:
    """By when half, nine in ten and all are in care."""
    last: str = duration(care.last.middle)
    if care.last.middle is None and care.in_care:
        left = care.people - care.in_care
        last = msg("{time}; {n:,} never", duration(care.last_served), left)
    return duration(care.median.middle), duration(care.p90.middle), last


def urgent(clock: Clock, scenario: str) -> list[Care]:
    """The classes for a headline: greens only if there is nobody else."""
    own = clock.of(scenario)
    return [each for each in own if each.what != "green"] or own


def care_sentence(care: Care) -> Message:
    who, left = CLASS_NAMES[care.what], care.people - care.in_care
    half, most, last = (duration(each.middle) for each in (care.median, care.p90, care.last))
    if care.last.middle is not None:
        text = msg("{who} in care: half by {half}, nine in ten by {most}, all by {last}.")
        return text.format(who, half, most, last)
    rest = duration(care.last_served), left
    if care.p90.middle is not None:
        text = msg(
            "{who} in care: half by {half}, nine in ten by {most}, the last by {last}; {n:,} never."
        )
        return text.format(who, half, most, *rest)
    if care.median.middle is not None:
        text = msg("{who} in care: half by {half}, the last by {last}; {n:,} of {total:,} never.")
        return text.format(who, half, *rest, care.people)
    if care.in_care:
        return msg(
            "{who} in care: the last by {last}; {n:,} of {total:,} never.", who, *rest, care.people
        )
    return msg("{who}: none of the {total:,} reaches care.", who, care.people)


def not_counted(results: Results, scenario: str | None = None) -> str:
    """Why there are no times to care, or "". Without a scenario, it speaks of the hardest."""
    clock = results.plan.clock
    if (clock and not clock.obstacle) or not results.plan.casualty_flows:
        return ""
    if clock is None:
        return _NOT_COUNTED
    hours = clock.ambulance_hours
    if scenario not in hours:
        scenario = max(hours, key=hours.__getitem__)
    needs = _NEEDS.format(hours[scenario])
    if len(hours) > 1:
        needs = _NEEDS_IN.format(results.scenario_name(scenario), hours[scenario])
    return joined(" ", [_NOT_COUNTED, needs, clock.obstacle if clock.has_fleet else _ASK])


def slowest_first(clock: Clock) -> list[str]:
    """The scenarios, by the most urgent class."""

    def slowness(scenario: str) -> tuple[float, float]:
        first = clock.of(scenario)[0]
        return first.p90.middle is None, first.p90.middle or first.people - first.in_care

    return sorted(dict.fromkeys(care.scenario for care in clock.care), key=slowness, reverse=True)


def headline(results: Results, most: int | None = None) -> list[str]:
    """A sentence for each urgent class in the slowest scenarios, or why there are none."""
    clock = results.plan.clock
    if clock is None or clock.obstacle:
        return list(filter(None, [not_counted(results)]))
    said: list[str] = []
    for scenario in slowest_first(clock)[:most]:
        own = [*map(care_sentence, urgent(clock, scenario))]
        moved = (each for each in clock.transfers if each.scenario == scenario)
        if left := sum(each.people - each.in_care for each in moved):
            own.append(
                msg("Of the yellows in care, {n:,} worsen and never reach a hospital.", left)
            )
        name = results.scenario_name(scenario)
        said += [msg("{name}. {text}", name, text) if name else text for text in own]
    return said


def findings(results: Results) -> Findings:
    """All that the plan's clock has to say."""
    clock, said = results.plan.clock, tuple(headline(results, _MOST_CHARTED))
    if clock is None or clock.obstacle:
        return Findings(TITLE, said)
    notices = (
        with_scenario_names(results, each) for each in by_severity([_METHOD, *clock.notices])
    )
    charts = (chart(results, clock, each) for each in slowest_first(clock)[:_MOST_CHARTED])
    return Findings(
        TITLE, said, tuple(sheets(results, clock)), tuple(notices), charts=tuple(charts)
    )


def chart(results: Results, clock: Clock, scenario: str) -> Chart:
    shown = [care.what for care in urgent(clock, scenario)]
    curves = [each for each in clock.curves if each.scenario == scenario and each.what in shown]
    series = []
    for curve in curves:
        who = CLASS_NAMES[curve.what]
        colour = _COLOURS[curve.what]
        series.append(Series(msg("{who} waiting", who), curve.waiting, colour, is_dashed=True))
        series.append(Series(msg("{who} in care", who), curve.in_care, colour))
    hours = tuple(n * curves[0].step_min / 60 for n in range(len(curves[0].waiting)))
    title = results.scenario_name(scenario) or msg("People waiting and in care")
    return Chart("curves", title, msg("Hours after the disaster"), msg("People"), (*series,), hours)


def sheets(results: Results, clock: Clock) -> Iterator[Sheet]:
    worsened = (replace(each, what="") for each in clock.transfers)
    own = sorted(
        [*clock.care, *worsened], key=lambda care: results.views.index(View(care.scenario))
    )
    counts = msg("Who"), msg("People"), msg("In care")
    times = msg("Half by (h)"), msg("Nine in ten by (h)"), msg("All by (h)")
    spread = msg("Nine in ten, best run (h)"), msg("Nine in ten, worst run (h)")
    rows = [
        (
            c.scenario,
            _who(c.what),
            c.people,
            c.in_care,
            *_hours(c.median, c.p90, c.last, *c.p90[1:]),
        )
        for c in own
    ]
    yield _sheet(results, "care", TITLE, (*counts, *times, *spread), rows)
    left = [
        (
            each.scenario,
            place(each.table, each.at, results.name.get((each.table, each.at), "")),
            _who("" if each.is_transfer else each.what),
            each.people,
            REASONS[each.reason],
        )
        for each in clock.stranded
    ]
    columns = msg("Where"), msg("Who"), msg("People"), msg("Why")
    yield _sheet(results, "waiting", msg("Still waiting at the end"), columns, left)


def _who(what: str) -> str:
    return CLASS_NAMES[what] if what else msg("Worsened, to hospital")


def _hours(*times: Spread | float | None) -> Iterator[Cell]:
    for each in times:
        minutes = each.middle if isinstance(each, Spread) else each
        yield None if minutes is None else round(minutes / 60, 2)


def _sheet(
    results: Results,
    key: str,
    title: str,
    columns: tuple[str, ...],
    rows: Sequence[tuple[Cell, ...]],
) -> Sheet:
    """Each row starts with its scenario's id."""
    if not results.scenarios:
        return Sheet(key, title, columns, tuple(row[1:] for row in rows))
    named = tuple((results.scenario_name(str(row[0])), *row[1:]) for row in rows)
    return Sheet(key, title, (msg("Scenario"), *columns), named)
