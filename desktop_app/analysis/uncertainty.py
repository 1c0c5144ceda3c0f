"""What planning for uncertainty is worth, and what knowing the future would be."""

from desktop_app.analysis.inquiry import Inquiry, averaged, found
from desktop_app.analysis.measures import Effect, Measures
from desktop_app.plugins.kinds import Context, Outcome
from desktop_app.project.study import Findings
from desktop_app.results.results import currency
from geo.errors import InputError
from solver.analysis.changes import serving_most
from solver.analysis.comparator import Yardstick
from solver.core.plan import Plan, Sheet
from solver.core.settings import Settings

_WAYS = ("Plan for all scenarios", "Plan for the average", "Knowing beforehand")
_RISK_NEUTRAL = "These values are defined on averages, so the plans here minimise the average."


def uncertainty(context: Context, settings: Settings) -> Outcome:
    from solver.analysis.uncertainty import three_ways  # PuLP is too slow for the window's start

    inquiry = Inquiry(context)
    if (context.project.table("scenarios")["probability"] > 0).sum() < 2:
        raise InputError("This needs at least two scenarios with a probability above 0.")
    case = serving_most(inquiry.case.with_settings(risk="expected"))
    if len(case.formulate().scenarios) < 2:
        raise InputError(f'This does not apply: "{case.model.label}" uses no scenarios.')
    inquiry.yardstick = Yardstick.of(case, currency(context.project))
    plans = inquiry.finished(three_ways(case, inquiry.progress))
    hedged, measures = found(plans[0]), inquiry.measures(plans[0])
    inquiry.rely_on(plans)
    said = [*averaged(hedged)]
    if len(plans) > 1:
        said.append(_stochastic_value(measures, plans[1], hedged))
    if len(plans) > 2 and plans[2].found:
        said.append(_information_value(measures.effect(hedged, plans[2])))
    named = list(zip(_WAYS, plans, strict=False))
    rows = [(name, *measures.row(plan)) for name, plan in named]
    for name, worse, better in (
        ("Value of the stochastic solution", 1, 0),
        ("Value of perfect information", 0, 2),
    ):
        if max(worse, better) < len(plans):
            rows.append((name, *measures.differences(plans[better], plans[worse])))
    findings = Findings(
        "What planning for uncertainty is worth",
        tuple(said),
        (Sheet("uncertainty", "Over all scenarios", ("Plan", *measures.titles), tuple(rows)),),
        (*[_RISK_NEUTRAL] * (getattr(inquiry.case.settings, "risk", "expected") != "expected"),),
        charts=measures.bar_charts(named),
    )
    return Outcome(inquiry.report(findings))


def _stochastic_value(measures: Measures, average: Plan, hedged: Plan) -> str:
    if average.status == "no_plan":
        return "Time ran out before a plan for the average disaster was found."
    if not average.found:
        return "A plan made for the average disaster cannot meet the limits in every scenario."
    effect = measures.effect(average, hedged)
    if effect is None or effect.gain < 0:
        return "Planning for all scenarios does no better here than planning for their average."
    if effect.aim is None:
        return (
            f"Planning for all scenarios serves {effect.more_people} than planning for their "
            "average: the value of the stochastic solution."
        )
    return (
        f"Planning for all scenarios improves {effect.aim.label} by {effect.size} against planning "
        "for their average: the value of the stochastic solution."
    )


def _information_value(effect: Effect | None) -> str:
    if effect is None or effect.gain < 0:
        return "Knowing beforehand which scenario will come would gain nothing."
    if effect.aim is None:
        return (
            f"Knowing beforehand which scenario will come would serve {effect.more_people}: the "
            "value of perfect information."
        )
    return (
        f"Knowing beforehand which scenario will come would improve {effect.aim.label} by "
        f"{effect.size}: the value of perfect information."
    )
