"""Which site's loss hurts most."""

from functools import partial

from desktop_app.analysis.metrics import (
    MOST_SENTENCES,
    Effect,
    effect_charts,
    largest_first,
    order_notice,
    titled,
)
from desktop_app.analysis.run import Inquiry, averaged
from desktop_app.plugins.kinds import Context, Outcome
from desktop_app.project.study import Findings
from resources.messages import msg
from solver.analysis.comparator import Criterion
from solver.analysis.losses import lose_each
from solver.core.plan import Sheet
from solver.core.settings import Settings

_HARMLESS = msg("None of the losses tried makes the plan worse.")


def site_loss(context: Context, settings: Settings) -> Outcome:
    inquiry = Inquiry(context)
    base, measures = inquiry.base, inquiry.measures(inquiry.base)
    losses = inquiry.tried(partial(lose_each, plan=base), inquiry.held)
    inquiry.rely_on(plan for _, plan in losses)
    sentences, effects, rows = [], [], [(msg("None"), *measures.row(base))]
    for site, plan in inquiry.yardstick.ranked(losses, lambda each: each[1], worst_first=True):
        label = inquiry.label(site)
        rows.append((label, *measures.row(plan)))
        if plan.status == "no_plan":
            inquiry.notices.append(
                msg("Time ran out on the loss of {label}, so it is not judged.", label)
            )
        elif not plan.found:
            sentences.append(
                msg("Without {label}, no plan can meet the limits that are set.", label)
            )
        elif (effect := measures.effect(base, plan)) and effect.gain < 0:
            sentences.append(_sentence(label, effect))
            effects.append((label, effect))
    findings = Findings(
        msg("Loss of a site"),
        (*averaged(base), *(sentences[:MOST_SENTENCES] or [_HARMLESS])),
        (
            Sheet(
                "site_loss",
                msg("With one site lost"),
                (msg("Site lost"), *measures.titles),
                tuple(rows),
            ),
        ),
        (
            msg("The other sites take over as far as they can, and none opens instead."),
            *order_notice(effects),
        ),
        charts=effect_charts(largest_first(effects), _titles),
    )
    return Outcome(inquiry.report(findings))


def _sentence(site: str, effect: Effect) -> str:
    if effect.aim is None:
        return msg("Losing {site} leaves {more_people} unserved.", site, effect.more_people)
    return msg("Losing {site} worsens {aim} by {size}.", site, effect.aim.label, effect.size)


def _titles(aim: Criterion | None) -> tuple[str, str]:
    if aim is None:
        return msg("Losses that leave people unserved"), msg("More unserved (people)")
    return msg("Losses that worsen {aim}", aim.label), titled(msg("Worse by"), aim.unit)
