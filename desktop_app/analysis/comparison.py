"""Two plans side by side. Either may be a benchmark: the current sites, or the nearest site."""

from collections.abc import Iterator
from dataclasses import replace

from desktop_app.analysis.metrics import Metrics, cell, titled
from desktop_app.analysis.run import (
    SERVED_ONLY,
    AnalysisRun,
    averaged,
    found,
    hours_setting,
    required_plan,
)
from desktop_app.plugins.kinds import Context, Outcome
from desktop_app.project.study import Findings
from desktop_app.project.tables import TABLES
from desktop_app.workflow.plans.planning import only_routed, results_of
from geo.errors import InputError
from resources.messages import listed, msg, place, quantity, warning, within
from solver.analysis.case import Case
from solver.analysis.changes import nearest_only, serving_most
from solver.analysis.comparator import figure
from solver.core.plan import Sheet
from solver.core.settings import RiskSettings, Settings, setting

LATEST, CURRENT, NEAREST = "latest", "current-sites", "nearest-site"
_HELP = msg(
    "A saved plan's name; latest; current-sites, the office's own; or nearest-site, the latest "
    "plan's sites with everyone sent to the nearest."
)
_BY_RULE = msg(
    "Everyone goes to the nearest open site of each kind, and is left unserved if it is full. This "
    "is a yardstick, not the best routing."
)
_OFFICE = msg("These are the office's current sites, and only the routing is the best possible.")
_TWO_MODELS = msg("The plans answer different questions, so only their figures are compared.")
_OTHER_SETTINGS = msg("The plans were made with different settings: {settings}.")
_STAND_IN = warning("The office has no current {sites}, so the plan's stand in.")
_AGAINST = msg('{figure}: {first} with "{one}", against {second} with "{other}".')
_IS_OPEN = {True: within("site", "open"), False: within("site", "shut")}


class ComparisonSettings(Settings):
    plan: str = setting(LATEST, "Plan", _HELP, examples=[LATEST, CURRENT, NEAREST], widget="plan")
    other_plan: str = setting(
        NEAREST, "Compared with", _HELP, examples=[NEAREST, CURRENT, LATEST], widget="plan"
    )
    current_sites: tuple[str, ...] = setting(
        (), "The office's current sites", "Empty: the required ones.", widget="sites"
    )
    hours_to_care: bool = hours_setting()


def comparison(context: Context, settings: ComparisonSettings) -> Outcome:
    """The figures and open sites of two plans, both judged on today's tables."""
    required_plan(context)
    if settings.plan == settings.other_plan:
        raise InputError("Choose two different plans to compare.")
    one, other = (_Side(context, name, settings) for name in (settings.plan, settings.other_plan))
    if one.saved.name == other.saved.name:
        raise InputError(
            'The latest plan is "{name}". Choose another to compare it with.', one.name
        )
    run, a, b = one.run, one.plan, other.plan
    differing = [key for key in one.saved.settings if one.asked.get(key) != other.asked.get(key)]
    risk_differs = a.model == b.model and any(key in RiskSettings.model_fields for key in differing)
    if risk_differs:  # to know the scores that either of them may have weighted
        run.comparator = run.comparator_with(risk="cvar")
    metrics = run.metrics(a, as_outcomes=risk_differs)
    run.notices += other.run.notices
    run.is_unproven |= other.run.is_unproven
    if a.model != b.model:  # their objectives mean different things
        metrics.all = [each for each in metrics.figures if each.of(b) is not None]
        run.notices.append(_TWO_MODELS)
    elif differing:
        titles = {key: each.title for key, each in type(run.case.settings).model_fields.items()}
        run.notices.append(_OTHER_SETTINGS.format(listed(titles.get(k) or k for k in differing)))
    rows = [
        *zip(metrics.titles, metrics.row(a), metrics.row(b), metrics.differences(a, b), strict=True)
    ]
    for table in a.open | b.open:
        first, second = (len(plan.open.get(table, ())) for plan in (a, b))
        rows.append((msg("{sites} open", TABLES[table].label), first, second, second - first))
    names, sites = (one.name, other.name), tuple(_site_rows(one, other))
    sheets = (
        Sheet("figures", msg("Figures"), (msg("Figure"), *names, msg("Difference")), tuple(rows)),
        Sheet("sites", msg("Open sites"), (msg("Site"), msg("Kind"), *names), sites),
    )
    said = (*(() if risk_differs else averaged(a)), *_sentences(metrics, one, other))
    title = msg("{one} against {other}", *names)
    charts = metrics.bar_charts([(one.name, a), (other.name, b)])
    findings = Findings(title, said, sheets, charts=charts, is_comparison=True)
    return Outcome(run.report(findings), None, (one.saved, other.saved))


class _Side:
    """One of the two plans. `name` is what is shown, and `saved.name` is its key in the study."""

    def __init__(self, context: Context, name: str, settings: ComparisonSettings) -> None:
        kept = {each.name: each for each in context.project.plans}
        if name in kept:
            results = results_of(context.project, kept[name], context.registry)
            context = replace(context, results=results)
        elif name not in (LATEST, CURRENT, NEAREST):
            known = [*kept, LATEST, CURRENT, NEAREST]
            raise InputError('There is no plan "{name}". Choose from: {plans}.', name, known)
        self.run = run = AnalysisRun(context)
        self.saved = start = required_plan(context).saved
        self.name, self.asked = start.name, start.settings
        if name in kept or name == LATEST:
            if run.is_stale:
                self.saved = run.saved(only_routed(run.baseline), start.name)
        elif name == NEAREST:
            if figure(start.plan, "unserved") is None:
                raise InputError("This plan moves no people, so none can go to the nearest site.")
            self._route(run.held_case.with_rule(nearest_only), msg("Nearest site"), _BY_RULE)
        else:
            case = serving_most(run.case.with_sites(self._current(settings.current_sites)))
            self._route(case, msg("Current sites"), _OFFICE)
        plan = replace(self.saved.plan, clock=None)
        self.plan = run.played(plan, run.case) if settings.hours_to_care else plan
        self.open = {(table, id) for table, ids in self.saved.plan.open.items() for id in ids}

    def _route(self, case: Case, name: str, notice: str) -> None:
        plan = found(case.route(lambda: self.run.progress(msg("Routing the other plan"))))
        self.run.rely_on([plan])
        self.run.notices.append(msg("{name}: {notice}", name, notice))
        self.name, self.saved = name, self.run.saved(only_routed(plan, notice), name)

    def _current(self, given: tuple[str, ...]) -> dict[str, list[str]]:
        planned, current = self.run.case.sites_of(self.saved.plan), {}
        for table in planned:
            rows = self.run.project.table(table)
            chosen = rows["id"].isin(given) if given else rows["status"] == "required"
            current[table] = list(rows["id"][chosen])
        if unknown := [id for id in given if not any(id in ids for ids in current.values())]:
            raise InputError("The plan's model has no site {ids}.", listed(unknown))
        if not any(current.values()):
            raise InputError(
                "No site is marked as required. Mark the office's current sites so, or list them."
            )
        lacking = (TABLES[table] for table, ids in current.items() if not ids and planned[table])
        self.run.notices += (_STAND_IN.format(table.label.lower()) for table in lacking)
        return {table: ids or planned[table] for table, ids in current.items()}


def _site_rows(*sides: _Side) -> Iterator[tuple[str, ...]]:
    names = {(r.table, r.id): r.name for side in sides for r in side.saved.places.itertuples()}
    for site, name in names.items():
        if any(is_open := [site in side.open for side in sides]):
            yield place(*site, name), TABLES[site[0]].singular, *(_IS_OPEN[x] for x in is_open)


def _sentences(metrics: Metrics, one: _Side, other: _Side) -> Iterator[str]:
    plans = one.plan, other.plan
    for metric in metrics.charted:
        first, second = (quantity(metric.of(plan), metric.unit) for plan in plans)
        if first == second:  # to the digits that are shown
            yield msg("{figure}: {amount} in both.", titled(metric.label), first)
        else:
            yield _AGAINST.format(titled(metric.label), first, one.name, second, other.name)
    if len({cell(figure(plan, "unserved")) for plan in plans} - {None}) > 1:
        yield SERVED_ONLY
    if differing := len(one.open ^ other.open):
        yield msg("Sites open in only one of the two: {n}.", differing)
    else:
        yield msg("Both open the same sites.")
