"""Two plans side by side."""

from collections.abc import Iterator
from dataclasses import replace

from desktop_app.analysis.metrics import Measures, cell
from desktop_app.analysis.run import Inquiry, averaged, found, required_plan
from desktop_app.plugins.kinds import Context, Outcome
from desktop_app.project.saved_plan import SavedPlan
from desktop_app.project.study import Findings
from desktop_app.project.tables import TABLES
from desktop_app.workflow.plans.planning import only_routed, results_of
from geo.errors import InputError
from resources.messages import joined, listed, msg, place_name, quantity
from solver.analysis.case import Case
from solver.analysis.changes import nearest_only, serving_most
from solver.analysis.comparator import figure
from solver.core.plan import Plan, Sheet
from solver.core.settings import Settings, setting
from solver.core.shared_settings import RiskSettings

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


class ComparisonSettings(Settings):
    plan: str = setting(LATEST, "Plan", _HELP, examples=[LATEST, CURRENT, NEAREST], widget="plan")
    other_plan: str = setting(
        NEAREST, "Compared with", _HELP, examples=[NEAREST, CURRENT, LATEST], widget="plan"
    )
    current_sites: tuple[str, ...] = setting(
        (), "The office's current sites", "Their ids, with commas. Empty: the required ones."
    )


def comparison(context: Context, settings: ComparisonSettings) -> Outcome:
    required_plan(context)
    if settings.plan == settings.other_plan:
        raise InputError("Choose two different plans to compare.")
    sides = [_Side(context, name, settings) for name in (settings.plan, settings.other_plan)]
    one, other = (side.saved for side in sides)
    if one.name == other.name:
        raise InputError('The latest plan is "{one}". Choose another to compare it with.', one.name)
    inquiry = sides[0].inquiry
    is_one_model = one.plan.model == other.plan.model
    differing = [key for key in one.settings if sides[0].asked(key) != sides[1].asked(key)]
    risk_differs = is_one_model and any(key in RiskSettings.model_fields for key in differing)
    if risk_differs:
        inquiry.judge_with(risk="cvar")  # to know the scores that either of them may have weighted
    measures = inquiry.measures(one.plan, as_outcomes=risk_differs)
    notices = [*sides[1].inquiry.notices]
    inquiry.is_unproven |= sides[1].inquiry.is_unproven
    if not is_one_model:
        measures.keep_figures_of(other.plan)
        notices.append(
            msg("The plans answer different questions, so only their figures are compared.")
        )
    elif differing:
        notices.append(
            msg("The plans were made with different settings: {differing}.", listed(differing))
        )
    rows = zip(
        measures.titles,
        measures.row(one.plan),
        measures.row(other.plan),
        measures.differences(one.plan, other.plan),
        strict=True,
    )
    counts = [
        (msg("{tables} open", TABLES[table].label), a, b, b - a)
        for table in one.plan.open | other.plan.open
        for a, b in [[len(saved.plan.open.get(table, ())) for saved in (one, other)]]
    ]
    names = (one.name, other.name)
    sheets = (
        Sheet(
            "figures", msg("Figures"), (msg("Figure"), *names, msg("Difference")), (*rows, *counts)
        ),
        Sheet(
            "sites",
            msg("Open sites"),
            (msg("Site"), msg("Kind"), *names),
            tuple(_sites(one, other)),
        ),
    )
    findings = Findings(
        msg("{one} against {other}", one.name, other.name),
        (*(() if risk_differs else averaged(one.plan)), *_sentences(measures, one, other)),
        sheets,
        tuple(notices),
        charts=measures.bar_charts([(saved.name, saved.plan) for saved in (one, other)]),
        is_comparison=True,
    )
    return Outcome(inquiry.report(findings), None, (one, other))


class _Side:
    """One of the two plans, on the project's tables as they are now."""

    def __init__(self, context: Context, name: str, settings: ComparisonSettings) -> None:
        saved = {each.name: each for each in context.project.plans}
        if name in saved:
            results = results_of(context.project, saved[name], context.registry)
            context = replace(context, results=results)
        elif name not in (LATEST, CURRENT, NEAREST):
            known = joined(", ", [*saved, LATEST, CURRENT, NEAREST])
            raise InputError('There is no plan "{name}". Choose from: {known}.', name, known)
        self.inquiry = inquiry = Inquiry(context)
        self._start = start = required_plan(context).saved
        if name in saved or name == LATEST:
            self.saved = start
            if inquiry.is_stale:
                self.saved = inquiry.saved(only_routed(inquiry.base), start.name)
        elif name == NEAREST:
            if figure(start.plan, "unserved") is None:
                raise InputError("This plan moves no people, so none can go to the nearest site.")
            self.saved = self._routed(
                inquiry.held.with_rule(nearest_only), msg("Nearest site"), _BY_RULE
            )
        else:
            case = serving_most(inquiry.case.with_sites(self._current(settings.current_sites)))
            self.saved = self._routed(case, msg("Current sites"), _OFFICE)

    def asked(self, key: str) -> object:
        return self._start.settings.get(key)

    def _routed(self, case: Case, name: str, notice: str) -> SavedPlan:
        plan: Plan = found(case.route(lambda: self.inquiry.progress(msg("Routing the other plan"))))
        self.inquiry.rely_on([plan])
        self.inquiry.notices.append(msg("{name}: {notice}", name, notice))
        return self.inquiry.saved(only_routed(plan, notice), name)

    def _current(self, given: tuple[str, ...]) -> dict[str, list[str]]:
        planned, current = self.inquiry.case.sites_of(self._start.plan), {}
        for table in planned:
            rows = self.inquiry.project.table(table)
            chosen = rows["id"].isin(given) if given else rows["status"] == "required"
            current[table] = list(rows["id"][chosen])
        if unknown := [id for id in given if not any(id in ids for ids in current.values())]:
            raise InputError("The plan's model has no site {unknown}.", listed(unknown))
        if not any(current.values()):
            raise InputError(
                "No site is marked as required. Mark the office's current sites so, or list them."
            )
        for table in (table for table, ids in current.items() if not ids and planned[table]):
            self.inquiry.notices.append(
                msg(
                    "The office has no current {tables}, so the plan's stand in.",
                    TABLES[table].label.lower(),
                )
            )
        return {table: ids or planned[table] for table, ids in current.items()}


def _sites(one: SavedPlan, other: SavedPlan) -> Iterator[tuple[str, ...]]:
    places = {
        (row.table, row.id): place_name(row.id, row.name)
        for saved in (one, other)
        for row in saved.places.itertuples()
    }
    for (table, id), label in places.items():
        is_open = [id in saved.plan.open.get(table, ()) for saved in (one, other)]
        if any(is_open):
            yield label, TABLES[table].singular, *("open" if each else "shut" for each in is_open)


def _sentences(measures: Measures, one: SavedPlan, other: SavedPlan) -> Iterator[str]:
    for measure in measures.charted:
        first, second = (cell(measure.of(saved.plan)) for saved in (one, other))
        a, b = (quantity(value, measure.unit) for value in (first, second))
        label = measure.label[:1].upper() + measure.label[1:]
        if a == b:
            yield msg("{label}: {a} in both.", label, a)
        else:
            yield msg(
                '{label}: {a} with "{one}", against {b} with "{other}".',
                label,
                a,
                one.name,
                b,
                other.name,
            )
    if len({cell(figure(saved.plan, "unserved")) for saved in (one, other)} - {None}) > 1:
        yield msg("Times count only those who are served, so leaving people out can shorten them.")
    if differing := sum(row[2] != row[3] for row in _sites(one, other)):
        yield msg("Sites open in only one of the two: {differing}.", differing)
    else:
        yield msg("Both open the same sites.")
