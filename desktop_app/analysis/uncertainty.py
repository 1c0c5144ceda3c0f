"""The value of the stochastic solution (VSS) and the expected value of perfect information (EVPI).

VSS = EEV - RP and EVPI = RP - WS, where RP is the recourse problem's optimum, EEV the expected
result of the plan for the mean scenario, and WS the wait-and-see value (Birge and Louveaux, 2011).
"""

from dataclasses import replace

from desktop_app.analysis.metrics import Metrics
from desktop_app.analysis.run import AnalysisRun, averaged, found
from desktop_app.plugins.kinds import Context, Outcome
from desktop_app.project.study import Findings
from desktop_app.results.results import currency
from geo.errors import InputError
from resources.messages import msg
from solver.analysis.changes import serving_most
from solver.analysis.comparator import PlanComparator
from solver.core.plan import Plan
from solver.core.settings import Settings

_WAYS = (msg("Plan for all scenarios"), msg("Plan for the average"), msg("Knowing beforehand"))
_RISK_NEUTRAL = msg("These values are defined on averages, so the plans here minimise the average.")
_VSS = (
    msg(
        "Planning for all scenarios serves {more_people} than planning for their average: the "
        "value of the stochastic solution."
    ),
    msg(
        "Planning for all scenarios improves {objective} by {size} against planning for their "
        "average: the value of the stochastic solution."
    ),
)
_EVPI = (
    msg(
        "Knowing beforehand which scenario will come would serve {more_people}: the value of "
        "perfect information."
    ),
    msg(
        "Knowing beforehand which scenario will come would improve {objective} by {size}: the "
        "value of perfect information."
    ),
)
_NO_VSS = msg("Planning for all scenarios does no better here than planning for their average.")
_NO_EVPI = msg("Knowing beforehand which scenario will come would gain nothing.")


def uncertainty(context: Context, settings: Settings) -> Outcome:
    """Solves for RP, EEV and WS in turn, risk-neutrally, and reports their differences."""
    from solver.analysis.uncertainty import three_ways  # PuLP is too slow for the window's start

    run = AnalysisRun(context)
    if (context.project.table("scenarios")["probability"] > 0).sum() < 2:
        raise InputError("This needs at least two scenarios with a probability above 0.")
    case = serving_most(run.case.with_settings(risk="expected"))
    if len(case.formulate().scenarios) < 2:
        raise InputError('This does not apply: "{model}" uses no scenarios.', case.model.label)
    run.comparator = PlanComparator.of(case, currency(context.project))
    plans = run.until_cancelled(three_ways(case, run.progress))
    hedged, metrics = found(plans[0]), run.metrics(plans[0])
    run.rely_on(plans)
    run.notices += [_RISK_NEUTRAL] * (getattr(run.case.settings, "risk", "expected") != "expected")
    said, rows = [*averaged(hedged)], []
    if len(plans) > 1:
        said.append(_vss_sentence(metrics, plans[1], hedged))
        vss = metrics.differences(hedged, plans[1])
        rows.append((msg("Value of the stochastic solution"), *vss))
    if len(plans) > 2:
        rows.append((msg("Value of perfect information"), *metrics.differences(plans[2], hedged)))
        if plans[2].found:
            impact = metrics.impact(hedged, plans[2])
            said.append(impact.said(_EVPI) if impact and impact.gain >= 0 else _NO_EVPI)
    named = list(zip(_WAYS, plans, strict=False))
    sheet = metrics.sheet("uncertainty", msg("Over all scenarios"), msg("Plan"), named)
    sheet = replace(sheet, rows=(*sheet.rows, *rows))
    title, charts = msg("What planning for uncertainty is worth"), metrics.bar_charts(named)
    return Outcome(run.report(Findings(title, tuple(said), (sheet,), charts=charts)))


def _vss_sentence(metrics: Metrics, average: Plan, hedged: Plan) -> str:
    if average.status == "no_plan":
        return msg("Time ran out before a plan for the average disaster was found.")
    if not average.found:
        return msg("A plan made for the average disaster cannot meet the limits in every scenario.")
    impact = metrics.impact(average, hedged)
    return impact.said(_VSS) if impact and impact.gain >= 0 else _NO_VSS
