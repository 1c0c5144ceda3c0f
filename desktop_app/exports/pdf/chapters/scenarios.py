"""The scenarios side by side."""

from desktop_app.exports.pdf.chapters.capacity import add_chart
from desktop_app.exports.pdf.chapters.draft import Draft
from desktop_app.exports.pdf.page_map import add_maps_abreast
from desktop_app.exports.pdf.page_tables import Cell, Number, add_table
from desktop_app.exports.tabular.plan_tables import amount
from desktop_app.project.chart import Chart, Series
from desktop_app.results.results import Results, View
from resources.messages import msg
from solver.core.plan import Figure

_FIGURES_ABREAST, _MOST_BARS, _MOST_MAPS, _MAP_HEIGHT = 8, 12, 4, 330


def add_scenarios(draft: Draft, title: str) -> None:
    if not draft.has_scenarios:
        return
    results, pages = draft.results, draft.pages
    draft.chapter(title)
    figures = {id: {f.key: f for f in results.figures(id)} for id in results.scenarios}
    kinds = list({key: f for own in figures.values() for key, f in own.items()}.values())
    worst_first = _worst_first(results)
    is_cut = len(figures) > draft.settings.longest_table
    if is_cut:
        pages.note(msg("The worst scenarios come first."))
    for start in range(0, len(kinds), _FIGURES_ABREAST):
        abreast = kinds[start : start + _FIGURES_ABREAST]
        rows: list[list[Cell]] = [
            [
                results.scenario_name(id),
                Number(f"{results.plan.scenarios[id]:.1%}"),
                *(_cell(figures[id].get(kind.key)) for kind in abreast),
            ]
            for id in (worst_first if is_cut else figures)
        ]
        titles = [msg("Scenario"), msg("Probability"), *(kind.label for kind in abreast)]
        most = draft.settings.longest_table
        add_table(pages, titles, rows, size=10, most_rows=most)
    _add_people_chart(draft, {id: figures[id] for id in worst_first[:_MOST_BARS]})
    others = [View(id) for id in worst_first if id != draft.view.scenario]
    caption, scenes = msg("Map of the scenario {name}"), map(draft.overview, others[:_MOST_MAPS])
    maps = [(caption.format(draft.scenario_name(s.view)), s, s.focus()) for s in scenes]
    for start in range(0, len(maps), 2):
        add_maps_abreast(pages, maps[start : start + 2], _MAP_HEIGHT)
    if len(others) > _MOST_MAPS:
        left_out = msg("Of {n:,} further scenarios, the {shown} worst are mapped.")
        pages.note(left_out.format(len(others), _MOST_MAPS))


def _worst_first(results: Results) -> list[str]:
    """By people unserved, then by goods and staff short, then by the longest journeys."""

    def trouble(id: str) -> tuple[float, ...]:
        short, flows = View(id).select(results.plan.unserved), View(id).select(results.plan.flows)
        return (
            sum(row.amount for row in short if row.kind == "people"),
            sum(row.amount for row in short),
            sum(flow.amount * flow.minutes for flow in flows),
        )

    return sorted(results.scenarios, key=trouble, reverse=True)


def _cell(figure: Figure | None) -> Number:
    return Number(amount(figure.value, figure.unit) if figure else "–")


def _add_people_chart(draft: Draft, figures: dict[str, dict[str, Figure]]) -> None:
    keys = ("served", "unserved")
    if not all(key in own for key in keys for own in figures.values()):
        return
    sample = next(iter(figures.values()))
    series = tuple(
        Series(sample[key].label, tuple(own[key].value for own in figures.values())) for key in keys
    )
    names = tuple(map(draft.results.scenario_name, figures))
    title = msg("Each scenario, the worst first")
    if len(figures) < len(draft.results.scenarios):
        title = msg("The {n} worst scenarios", len(figures))
    draft.pages.space(6)
    add_chart(draft.pages, Chart("bars", title, sample["served"].unit, "", series, labels=names))
