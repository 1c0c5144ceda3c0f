"""The open sites, and how full each gets."""

from collections import defaultdict

from desktop_app.drawing.charts import paint_chart
from desktop_app.exports.pdf.chapters.draft import Draft
from desktop_app.exports.pdf.page_tables import Cell, PageOf, add_table
from desktop_app.exports.pdf.pages import Pages
from desktop_app.exports.tabular.plan_tables import with_unit
from desktop_app.project.chart import Chart, Series
from desktop_app.project.tables import TABLES
from desktop_app.results.results import PlaceKey, View, busiest, share_used
from resources.messages import msg
from solver.core.plan import Use

_MOST_BARS, _LIMITS_ABREAST = 16, 4
_BANDS = {
    msg("Full"): range(100, 10**6),
    msg("From 75% to 99%"): range(75, 100),
    msg("From 50% to 74%"): range(50, 75),
    msg("Under 50%"): range(50),
}


def add_capacity(draft: Draft, title: str) -> None:
    results, pages = draft.results, draft.pages
    if not results.opened:
        return
    first = next((table, ids) for table, ids in results.plan.open.items() if ids)
    chart = _chart(draft, [(first[0], id) for id in first[1]])
    draft.chapter(title, 100 + (_height(chart) if chart else 90))
    if draft.has_scenarios:
        pages.note(msg("The tables show the scenario {name}.", draft.scenario_name(draft.view)))
    if results.periods:
        pages.note(msg("Where a limit holds for each period, its fullest period is shown."))
    use = results.use_by_site(draft.view)
    for table, ids in results.plan.open.items():
        if not (sites := [(table, id) for id in ids]):
            continue
        chart = _chart(draft, sites)
        total = sum(key[0] == table for key in results.position)
        title = msg("{tables}: {n:,} of {total:,} open", TABLES[table].label, len(ids), total)
        pages.heading(title, 14, above=_height(chart) if chart else 90)
        if chart:
            add_chart(pages, chart)
        _add_sites(draft, {site: busiest(use.get(site, [])) for site in sites})


def add_chart(pages: Pages, chart: Chart) -> None:
    pages.block(_height(chart), lambda painter, box: paint_chart(painter, box, chart))
    pages.space(8)


def _height(chart: Chart) -> int:
    """Tighter than on a screen, so that a chart and its table share a page."""
    return 74 + len(chart.labels) * (4 + 13 * len(chart.series))


def _chart(draft: Draft, sites: list[PlaceKey]) -> Chart | None:
    results = draft.results
    views = {msg("Scenario shown"): draft.view}
    if draft.has_scenarios:
        views[msg("Fullest in any scenario")] = View()
    fullest = {name: results.fullest(view) for name, view in views.items()}
    percents = {site: [_percent(each.get(site)) for each in fullest.values()] for site in sites}
    percents = {site: own for site, own in percents.items() if own[-1] is not None}
    if len(percents) < 2:  # the table's own bars will do
        return None
    limited = sorted(percents, key=lambda site: [-(each or 0) for each in percents[site][::-1]])
    columns = dict(zip(views, zip(*(percents[site] for site in limited), strict=True), strict=True))
    if len(limited) <= _MOST_BARS:
        series = tuple(Series(name, values) for name, values in columns.items())
        title = msg("How full each site's tightest limit is")
        names = tuple(map(results.label, limited))
        return Chart("bars", title, msg("Capacity used (%)"), "", series, labels=names)
    series = tuple(
        Series(
            name, tuple(sum(n in band for n in own if n is not None) for band in _BANDS.values())
        )
        for name, own in columns.items()
    )
    title = msg("How many sites are how full")
    return Chart("bars", title, msg("Sites"), "", series, labels=tuple(_BANDS))


def _percent(use: Use | None) -> int | None:
    """Rounded down, so that 100 means full."""
    share = None if use is None else share_used(use)
    return None if share is None else int(100 * share + 1e-6)


def _add_sites(draft: Draft, uses: dict[PlaceKey, list[Use]]) -> None:
    columns: dict[tuple[str, str], dict[PlaceKey, Use]] = defaultdict(dict)
    for site, own in uses.items():
        for use in own:
            columns[use.label, use.unit][site] = use
    limits = list(columns)
    for start in range(0, len(limits) or 1, _LIMITS_ABREAST):
        abreast = limits[start : start + _LIMITS_ABREAST]
        is_index = draft.has_dispatch_sheets and not start
        rows: list[list[Cell]] = [
            [
                site[1],
                draft.results.name[site],
                *(draft.use_cell(columns[limit].get(site)) for limit in abreast),
                *[PageOf(site)] * is_index,
            ]
            for site in uses
            if not start or any(site in columns[limit] for limit in abreast)
        ]
        titles = [with_unit(*limit) for limit in abreast]
        titles += [msg("Sheet on page")] * is_index
        add_table(draft.pages, [msg("Id"), msg("Name"), *titles], rows, size=10)
    draft.explain_marks([use for own in uses.values() for use in own])
