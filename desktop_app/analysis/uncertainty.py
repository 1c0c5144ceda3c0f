"""What planning for uncertainty is worth, and what knowing the future would be."""

from desktop_app.analysis.metrics import Effect, Measures
from desktop_app.analysis.run import Inquiry, averaged, found
from desktop_app.plugins.kinds import Context, Outcome
from desktop_app.project.study import Findings
from desktop_app.results.results import currency
from geo.errors import InputError
from resources.messages import msg
from solver.analysis.changes import serving_most
from solver.analysis.comparator import PlanComparator
from solver.core.plan import Plan, Sheet
from solver.core.settings import Settings

_WAYS = (msg("Plan for all scenarios"), msg("Plan for the average"), msg("Knowing beforehand"))
_RISK_NEUTRAL = msg("These values are defined on averages, so the plans here minimise the average.")


def uncertainty(context: Context, settings: Settings) -> Outcome:
    from solver.analysis.uncertainty import three_ways  # PuLP is too slow for the window's start

    inquiry = Inquiry(context)
    if (context.project.table("scenarios")["probability"] > 0).sum() < 2:
        raise InputError("This needs at least two scenarios with a probability above 0.")
    case = serving_most(inquiry.case.with_settings(risk="expected"))
    if len(case.formulate().scenarios) < 2:
        raise InputError('This does not apply: "{model}" uses no scenarios.', case.model.label)
    inquiry.yardstick = PlanComparator.of(case, currency(context.project))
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
        (msg("Value of the stochastic solution"), 1, 0),
        (msg("Value of perfect information"), 0, 2),
    ):
        if max(worse, better) < len(plans):
            rows.append((name, *measures.differences(plans[better], plans[worse])))
    findings = Findings(
        msg("What planning for uncertainty is worth"),
        tuple(said),
        (
            Sheet(
                "uncertainty",
                msg("Over all scenarios"),
                (msg("Plan"), *measures.titles),
                tuple(rows),
            ),
        ),
        (*[_RISK_NEUTRAL] * (getattr(inquiry.case.settings, "risk", "expected") != "expected"),),
        charts=measures.bar_charts(named),
    )
    return Outcome(inquiry.report(findings))


def _stochastic_value(measures: Measures, average: Plan, hedged: Plan) -> str:
    if average.status == "no_plan":
        return msg("Time ran out before a plan for the average disaster was found.")
    if not average.found:
        return msg("A plan made for the average disaster cannot meet the limits in every scenario.")
    effect = measures.effect(average, hedged)
    if effect is None or effect.gain < 0:
        return msg(
            "Planning for all scenarios does no better here than planning for their average."
        )
    if effect.aim is None:
        return msg(
            "Planning for all scenarios serves {more_people} than planning for their average: the "
            "value of the stochastic solution.",
            effect.more_people,
        )
    return msg(
        "Planning for all scenarios improves {aim} by {size} against planning for their average: "
        "the value of the stochastic solution.",
        effect.aim.label,
        effect.size,
    )


def _information_value(effect: Effect | None) -> str:
    if effect is None or effect.gain < 0:
        return msg("Knowing beforehand which scenario will come would gain nothing.")
    if effect.aim is None:
        return msg(
            "Knowing beforehand which scenario will come would serve {more_people}: the value of "
            "perfect information.",
            effect.more_people,
        )
    return msg(
        "Knowing beforehand which scenario will come would improve {aim} by {size}: the value of "
        "perfect information.",
        effect.aim.label,
        effect.size,
    )
