"""Spatial equity: the plan's mean travel time and share unserved, by area and by district."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from desktop_app.analysis.metrics import MOST_NAMED, bars, cell
from desktop_app.analysis.run import AVERAGED, area_shapes, required_plan
from desktop_app.plugins.kinds import Context, Outcome
from desktop_app.project.chart import Chart, histogram, round_edges
from desktop_app.project.study import Findings
from desktop_app.results.results import Results
from desktop_app.results.sentences import OUT_OF_DATE
from geo.errors import InputError
from resources.messages import MINUTES, listed, msg, place, quantity
from solver.analysis.areas import Fate, expected_fates, fates
from solver.core.plan import Sheet
from solver.core.settings import Settings, setting

_PEOPLE, _SHARE, _TIME = msg("People"), msg("Unserved (%)"), msg("Mean travel time (min)")
_AREA_TITLES = (
    msg("Areas with the largest share unserved"),
    msg("Areas with the longest mean trips"),
)
_DISTRICT_TITLES = msg("Share unserved, by district"), msg("Travel time, by district")
_MIXING = msg("People mix at a site, so each area bears its share of those left unserved there.")
_MEANS = msg(
    "Each time here is the mean for an area's people. The plan's longest travel time is that of "
    "its single longest journey."
)
_NO_DISTRICTS = msg('For figures by district, give the areas table a column "district".')

Groups = Sequence[tuple[str, Fate]]  # areas or districts, each with its label


class FairnessSettings(Settings):
    scenario: str | None = setting(
        None, "Scenario", "Empty: the average of all scenarios.", widget="scenario"
    )


def fairness(context: Context, settings: FairnessSettings) -> Outcome:
    """Ranks and maps the areas that fare worst under the latest plan. It solves nothing."""
    results = required_plan(context)
    plan, scenario, model = results.plan, settings.scenario, results.model.label
    if scenario and scenario not in plan.scenarios:
        raise InputError("The plan has no scenario {scenario}.", scenario)
    by_id = fates(plan, scenario) if scenario else expected_fates(plan)
    if not by_id:
        raise InputError('This does not apply: this plan of "{model}" moves nobody.', model)
    areas = [(place("areas", id, results.name.get(("areas", id), "")), by_id[id]) for id in by_id]
    districts = _by_district(results, by_id)
    sheets = [_sheet("areas", msg("By area, the worst-off first"), msg("Area"), areas)]
    if districts:
        title = msg("By district, the worst-off first")
        sheets.append(_sheet("districts", title, msg("District"), districts))
    timed = [fate for fate in by_id.values() if fate.mean_minutes is not None]
    minutes, people = [fate.mean_minutes or 0 for fate in timed], [fate.served for fate in timed]
    charts = [*_charts(areas, *_AREA_TITLES), *_charts(districts, *_DISTRICT_TITLES)]
    if timed:
        title = msg("Everyone served, by their area's time")
        charts.append(histogram(title, _TIME, _PEOPLE, minutes, people))
    notices = (
        *[OUT_OF_DATE] * results.is_out_of_date,
        *[AVERAGED] * (len(plan.scenarios) > 1 and not scenario),
        *[_MEANS] * bool(timed),
        *[_MIXING] * any(row.table != "areas" and row.kind == "people" for row in plan.unserved),
        *[_NO_DISTRICTS] * (not districts),
    )
    limits = round_edges([0, *minutes], 4)[1:].tolist()
    bands = (*(msg("Up to {limit:g} min", limit) for limit in limits), msg("Some left unserved"))
    classes = {id: (_band(limits, fate), cell(fate.mean_minutes)) for id, fate in by_id.items()}
    title, said = msg("Who fares worst"), tuple(_sentences(areas, districts))
    if scenario:
        title = msg("Who fares worst: {scenario}", results.scenario_name(scenario))
    findings = Findings(title, said, tuple(sheets), notices, bands, "minutes", tuple(charts))
    return Outcome(findings, area_shapes(results.saved.places, classes))


def _band(limits: list[float], fate: Fate) -> int:
    if fate.is_short or fate.mean_minutes is None:
        return len(limits)
    return min(int(np.searchsorted(limits, fate.mean_minutes)), len(limits) - 1)


def _by_district(results: Results, by_id: Mapping[str, Fate]) -> Groups:
    rows = results.project.table("areas")
    column = next((name for name in rows.columns if name.strip().lower() == "district"), None)
    if column is None:
        return []
    # A column of numbers with a gap in it is read as 1.0, 2.0 and so on.
    names = rows[column].convert_dtypes().astype("string").fillna("").str.strip()
    district = dict(zip(rows["id"], names, strict=True))
    totals: defaultdict[str, Fate] = defaultdict(Fate)
    for id, fate in by_id.items():
        totals[district.get(id, "")] += fate
    return [(name or msg("No district"), totals[name]) for name in totals] if any(names) else []


def _least_served(groups: Groups) -> list[tuple[str, float]]:
    shares = [(name, fate.unserved_share) for name, fate in groups if fate.unserved > 1e-9]
    return sorted(shares, key=lambda each: -round(each[1], 9))


def _slowest(groups: Groups) -> list[tuple[str, float]]:
    times = [(name, fate.mean_minutes) for name, fate in groups if fate.mean_minutes is not None]
    return sorted(times, key=lambda each: -each[1])


def _sentences(areas: Groups, districts: Groups) -> Iterator[str]:
    city = sum((fate for _, fate in areas), Fate())
    share, time = city.unserved_share, quantity(city.mean_minutes, MINUTES)
    if city.unserved < 1e-9:
        yield msg("Everyone is served, in {time} on average.", time)
    else:
        yield msg(
            "Across the city {share:.1%} go unserved, and the rest travel {time}.", share, time
        )
    if short := [msg("{area} at {share:.1%}", *each) for each in _least_served(areas)[:MOST_NAMED]]:
        yield msg("The largest shares unserved are in {areas}.", listed(short))
    if slow := [msg("{area} at {time:.1f} min", *each) for each in _slowest(areas)[:MOST_NAMED]]:
        yield msg("The mean trip is longest from {areas}.", listed(slow))
    for worst in _least_served(districts)[:1]:
        yield msg("Of the districts, {name} has the largest share unserved: {share:.1%}.", *worst)
    if len(times := _slowest(districts)) > 1:
        contrast = msg(
            "Trips take {most:.1f} min from {slow}, against {least:.1f} min from {quick}."
        )
        (slowest, most), (quickest, least) = times[0], times[-1]
        yield contrast.format(most, slowest, least, quickest)


def _charts(groups: Groups, unserved_title: str, time_title: str) -> list[Chart]:
    shares = [(name, 100 * share) for name, share in _least_served(groups)]
    both = ((unserved_title, _SHARE, shares), (time_title, _TIME, _slowest(groups)))
    return [bars(*each) for each in both if each[2]]


def _sheet(key: str, title: str, kind: str, groups: Groups) -> Sheet:
    ranked = sorted(
        groups, key=lambda g: (-round(g[1].unserved_share, 9), -(g[1].mean_minutes or 0))
    )
    rows = tuple(
        (name, *map(cell, (f.people, f.unserved, 100 * f.unserved_share, f.mean_minutes)))
        for name, f in ranked
    )
    return Sheet(key, title, (kind, _PEOPLE, msg("Unserved (people)"), _SHARE, _TIME), rows)
