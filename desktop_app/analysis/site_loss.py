"""Which site's loss hurts most: an N-1 contingency analysis of the plan's open sites."""

from desktop_app.analysis.metrics import MOST_SENTENCES, impact_charts, largest_first, order_notice
from desktop_app.analysis.run import AnalysisRun, averaged
from desktop_app.plugins.kinds import Context, Outcome
from desktop_app.project.study import Findings
from resources.messages import msg, warning
from solver.analysis.changes import lose_each
from solver.core.settings import Settings

_LOSS = (
    msg("Losing {site} leaves {more_people} unserved."),
    msg("Losing {site} worsens {objective} by {size}."),
)
_TITLES = msg("Losses that leave people unserved"), msg("Losses that worsen {objective}")
_AXES = msg("More unserved (people)"), msg("Worse by")
_HARMLESS = msg("None of the losses tried makes the plan worse.")
_METHOD = msg("The other sites take over as far as they can, and none opens instead.")


def site_loss(context: Context, settings: Settings) -> Outcome:
    """Routes the plan again without each open site in turn, and ranks the losses."""
    run = AnalysisRun(context)
    base, metrics = run.baseline, run.metrics(run.baseline)
    losses = run.until_cancelled(lose_each(run.held_case, run.progress, plan=base))
    run.rely_on(plan for _, plan in losses)
    ranked = run.comparator.ranked(losses, lambda each: each[1], worst_first=True)
    plans = [(run.place(*site), plan) for site, plan in ranked]
    said, impacts = [], []
    for site, plan in plans:
        if plan.status == "no_plan":
            late = warning("Time ran out on the loss of {site}, so it is not judged.", site)
            run.notices.append(late)
        elif not plan.found:
            said.append(msg("Without {site}, no plan can meet the limits that are set.", site))
        elif (impact := metrics.impact(base, plan)) and impact.gain < 0:
            said.append(impact.said(_LOSS, site=site))
            impacts.append((site, impact))
    run.notices += _METHOD, *order_notice(impacts)
    sentences = (*averaged(base), *(said[:MOST_SENTENCES] or [_HARMLESS]))
    plans.insert(0, (msg("None"), base))
    sheet = metrics.sheet("site_loss", msg("With one site lost"), msg("Site lost"), plans)
    charts = impact_charts(largest_first(impacts), _TITLES, _AXES)
    return Outcome(run.report(Findings(msg("Loss of a site"), sentences, (sheet,), charts=charts)))
