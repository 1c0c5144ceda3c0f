"""Who fares worst under the plan: time and unserved share, by area and district."""

from collections import defaultdict
from collections.abc import Mapping

import numpy as np

from desktop_app.analysis.metrics import bars, cell
from desktop_app.analysis.run import AVERAGED, area_shapes, required_plan
from desktop_app.analysis.spread import histogram, round_edges
from desktop_app.plugins.kinds import Context, Outcome
from desktop_app.project.chart import Chart
from desktop_app.project.study import Findings
from desktop_app.results import sentences
from desktop_app.results.results import Results
from geo.errors import InputError
from resources.messages import MINUTES, listed, msg, quantity
from solver.analysis.areas import Fate, expected_fates, fates
from solver.core.plan import Sheet
from solver.core.settings import Settings, setting

_NAMED = 3
_COLUMNS = (
    msg("People"),
    msg("Unserved (people)"),
    msg("Unserved (%)"),
    msg("Mean travel time (min)"),
)
_MIXING = msg("People mix at a site, so each area bears its share of those left unserved there.")
_MEANS = msg(
    "Each time here is the mean for an area's people. The plan's longest travel time is that of "
    "its single longest journey."
)
_NO_DISTRICTS = msg('For figures by district, give the areas table a column "district".')


class FairnessSettings(Settings):
    scenario: str | None = setting(
        None, "Scenario", "Empty: the average of all scenarios.", widget="scenario"
    )


def fairness(context: Context, settings: FairnessSettings) -> Outcome:
    results = required_plan(context)
    plan, scenario = results.plan, settings.scenario
    if scenario and scenario not in plan.scenarios:
        raise InputError("The plan has no scenario {scenario}.", scenario)
    by_id = fates(plan, scenario) if scenario else expected_fates(plan)
    if not by_id:
        raise InputError(
            'This does not apply: this plan of "{model}" moves nobody.', results.model.label
        )
    areas = {results.label(("areas", id)): fate for id, fate in by_id.items()}
    districts = _by_district(results, by_id)
    city = sum(areas.values(), Fate())
    said = [_city_sentence(city), *_area_sentences(areas), *_district_sentences(districts)]
    sheets = [_sheet("areas", msg("By area, the worst-off first"), msg("Area"), areas)]
    if districts:
        sheets.append(
            _sheet("districts", msg("By district, the worst-off first"), msg("District"), districts)
        )
    timed = [fate for fate in areas.values() if fate.mean_minutes is not None]
    charts = [
        *_charts(
            areas,
            msg("Areas with the largest share unserved"),
            msg("Areas with the longest mean trips"),
        ),
        *_charts(districts, msg("Share unserved, by district"), msg("Travel time, by district")),
    ]
    minutes = [fate.mean_minutes or 0 for fate in timed]
    if timed:
        title, people = (
            msg("Everyone served, by their area's time"),
            [fate.served for fate in timed],
        )
        charts.append(histogram(title, _COLUMNS[-1], msg("People"), minutes, people))
    notices = [
        *[sentences.OUT_OF_DATE] * results.is_out_of_date,
        *[AVERAGED] * (len(plan.scenarios) > 1 and not scenario),
        *[_MEANS] * bool(timed),
        *[_MIXING] * any(row.table != "areas" and row.kind == "people" for row in plan.unserved),
        *[_NO_DISTRICTS] * (not districts),
    ]
    limits = round_edges([0, *minutes], 4)[1:].tolist()
    bands = (*(msg("Up to {limit:g} min", limit) for limit in limits), msg("Some left unserved"))
    classes = {
        id: (len(limits) if _is_short(fate) else _band(limits, fate), cell(fate.mean_minutes))
        for id, fate in by_id.items()
    }
    title = (
        msg("Who fares worst: {scenario_name}", results.scenario_name(scenario))
        if scenario
        else msg("Who fares worst")
    )
    findings = Findings(
        title, tuple(said), tuple(sheets), tuple(notices), bands, "minutes", tuple(charts)
    )
    return Outcome(findings, area_shapes(results.saved.places, classes))


def _is_short(fate: Fate) -> bool:
    return fate.is_short or fate.mean_minutes is None


def _band(limits: list[float], fate: Fate) -> int:
    return min(int(np.searchsorted(limits, fate.mean_minutes or 0)), len(limits) - 1)


def _by_district(results: Results, by_id: Mapping[str, Fate]) -> dict[str, Fate]:
    rows = results.project.table("areas")
    column = next((name for name in rows if name.strip().lower() == "district"), None)
    if column is None:
        return {}
    # A column of numbers with a gap in it is read as 1.0, 2.0 and so on.
    names = rows[column].convert_dtypes().astype("string").fillna("").str.strip()
    district = dict(zip(rows["id"], names, strict=True))
    totals: defaultdict[str, Fate] = defaultdict(Fate)
    for id, fate in by_id.items():
        totals[district.get(id) or "No district"] += fate
    return dict(totals) if any(district.values()) else {}


def _shortest(groups: Mapping[str, Fate]) -> list[tuple[str, float]]:
    shares = [(name, fate.unserved_share) for name, fate in groups.items() if fate.unserved > 1e-9]
    return sorted(shares, key=lambda each: -round(each[1], 9))


def _slowest(groups: Mapping[str, Fate]) -> list[tuple[str, float]]:
    times = [(name, f.mean_minutes) for name, f in groups.items() if f.mean_minutes is not None]
    return sorted(times, key=lambda each: -each[1])


def _city_sentence(city: Fate) -> str:
    time = quantity(city.mean_minutes, MINUTES)
    if city.unserved < 1e-9:
        return msg("Everyone is served, in {time} on average.", time)
    return msg(
        "Across the city {unserved_share:.1%} go unserved, and the rest travel {time}.",
        city.unserved_share,
        time,
    )


def _area_sentences(areas: Mapping[str, Fate]) -> list[str]:
    said = []
    if short := [
        msg("{name} at {share:.1%}", name, share) for name, share in _shortest(areas)[:_NAMED]
    ]:
        said.append(msg("The largest shares unserved are in {short}.", listed(short)))
    if slow := [
        msg("{name} at {time:.1f} min", name, time) for name, time in _slowest(areas)[:_NAMED]
    ]:
        said.append(msg("The mean trip is longest from {slow}.", listed(slow)))
    return said


def _district_sentences(districts: Mapping[str, Fate]) -> list[str]:
    said = [
        msg("Of the districts, {name} has the largest share unserved: {share:.1%}.", name, share)
        for name, share in _shortest(districts)[:1]
    ]
    if len(times := _slowest(districts)) > 1:
        (slow, most), (quick, least) = times[0], times[-1]
        said.append(
            msg(
                "Trips take {most:.1f} min from {slow}, against {least:.1f} min from {quick}.",
                most,
                slow,
                least,
                quick,
            )
        )
    return said


def _charts(groups: Mapping[str, Fate], unserved_title: str, time_title: str) -> list[Chart]:
    shares = [(name, 100 * share) for name, share in _shortest(groups)]
    both = ((unserved_title, _COLUMNS[2], shares), (time_title, _COLUMNS[3], _slowest(groups)))
    return [bars(*each) for each in both if each[2]]


def _sheet(key: str, title: str, kind: str, groups: Mapping[str, Fate]) -> Sheet:
    rows = [
        (name, *map(cell, (f.people, f.unserved, 100 * f.unserved_share, f.mean_minutes)))
        for name, f in sorted(
            groups.items(),
            key=lambda each: (-round(each[1].unserved_share, 9), -(each[1].mean_minutes or 0)),
        )
    ]
    return Sheet(key, title, (kind, *_COLUMNS), tuple(rows))
