"""The numbers by which plans are set beside each other, as columns, charts and effects."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

from desktop_app.project.chart import Chart, Series
from desktop_app.results.results import with_currency
from resources.messages import msg, number, quantity
from solver.analysis.comparator import Criterion, PlanComparator, figure
from solver.core.plan import Figure, Plan

MOST_BARS = 10
MOST_SENTENCES = 5
_FIGURES = ("unserved", "mean_minutes", "longest_minutes")
_AT_RISK = ("unserved", "mean_minutes", "cost")
_BY_URGENCY = msg(
    "The text and the table are in order of gravity, in which urgent cases count for more. The "
    "chart counts everyone alike, so its order differs."
)


def titled(label: str, unit: str) -> str:
    label = label[:1].upper() + label[1:]
    return msg("{label} ({unit})", label, unit) if unit else label


def cell(value: float | None) -> float | None:
    """Without floating-point dust, or digits that the inputs cannot bear."""
    return None if value is None else round(float(value), 3) + 0.0


class Measure(NamedTuple):
    key: str
    label: str
    unit: str
    read: Callable[[Plan], float | None]
    more_is_better: bool = False

    @property
    def title(self) -> str:
        return titled(self.label, self.unit)

    def of(self, plan: Plan) -> float | None:
        return cell(self.read(plan)) if plan.found else None


class Effect(NamedTuple):
    """What matters most in a change of plan. A gain below zero is harm."""

    gain: float
    aim: Criterion | None  # None: the gain is in people served

    @property
    def size(self) -> str:
        unit = self.aim.unit if self.aim else "people"
        return quantity(cell(abs(self.gain)), unit)

    @property
    def more_people(self) -> str:
        count = number(cell(abs(self.gain)))
        return msg("1 more person") if count == "1" else msg("{count} more people", count)


class Measures:
    def __init__(self, yardstick: PlanComparator, example: Plan) -> None:
        self._yardstick = yardstick
        own = {f.key: f for f in example.figures if not f.scenario}
        self.counts_people = "unserved" in own and own["unserved"].unit == "people"
        self.figures = [_of_figure(own[key]) for key in _FIGURES if key in own]
        self._figures_at_risk = [own[key] for key in _AT_RISK if key in own]
        self._charted = {"unserved", "mean_minutes", "shortage", yardstick.headline.name}
        # Where shortage is priced into one objective, its parts are worth seeing too.
        self._is_priced = not any(aim.is_shortage for aim in yardstick.ranking)
        aims = list(yardstick.named.values() if self._is_priced else yardstick.ranking)
        aims = [aim for aim in aims if not aim.name.startswith("expected_")]
        shown = {each.key for each in self.figures}
        self.all = [*self.figures, *(of_aim(aim) for aim in aims if aim.name not in shown)]

    def show_risk(self, currency: str) -> None:
        """For plans that weigh risk differently, whose scores cannot be compared: what happens on
        average and in the worst scenario takes their place."""
        scores = {aim.name for aim in self._yardstick.named.values() if aim.is_risk_weighted}
        means = [_of_figure(with_currency(each, currency)) for each in self._figures_at_risk]
        worst = [
            Measure(
                f"worst_{m.key}",
                msg("{m}, worst scenario", m.label),
                m.unit,
                partial(_worst, key=m.key),
            )
            for m in means
        ]
        self._charted = {each.key for each in (*means, *worst)}
        rest = [each for each in self.all if each.key not in scores | self._charted]
        self.all = [*(each for pair in zip(means, worst, strict=True) for each in pair), *rest]

    def drop_maximised(self) -> None:
        self.all = [each for each in self.all if not each.more_is_better]

    def keep_figures_of(self, plan: Plan) -> None:
        """For plans of two models, whose objectives mean different things."""
        self.all = [each for each in self.figures if each.of(plan) is not None]

    @property
    def titles(self) -> tuple[str, ...]:
        return tuple(measure.title for measure in self.all)

    def row(self, plan: Plan) -> tuple[float | None, ...]:
        return tuple(measure.of(plan) for measure in self.all)

    def differences(self, one: Plan, other: Plan) -> tuple[float | None, ...]:
        """The other's figures less the one's."""
        pairs = zip(self.row(one), self.row(other), strict=True)
        return tuple(None if a is None or b is None else cell(b - a) for a, b in pairs)

    def bar_charts(self, plans: Sequence[tuple[str, Plan]]) -> tuple[Chart, ...]:
        values = {m: [(name, m.of(plan)) for name, plan in plans] for m in self.charted}
        return tuple(
            bars(titled(m.label, ""), m.title, each)
            for m, each in values.items()
            if any(value for _, value in each)
        )

    @property
    def charted(self) -> list[Measure]:
        """Shortage, and then time or cost."""
        return [each for each in self.all if each.key in self._charted]

    def effect(self, before: Plan, after: Plan) -> Effect | None:
        """None where the two are as good as each other."""
        aim = self._yardstick.deciding(before, after)
        if aim is None:
            return None
        gain = aim.gain(before, after)
        people = (figure(before, "unserved") or 0) - (figure(after, "unserved") or 0)
        is_of_people = self.counts_people and (aim.is_shortage or self._is_priced)
        if is_of_people and people * gain > 0 and abs(people) > 1e-6:
            return Effect(people, None)
        return Effect(gain, aim)


def _of_figure(example: Figure) -> Measure:
    label = example.label.removesuffix(msg(", expected"))
    return Measure(example.key, label, example.unit, partial(figure, key=example.key))


def _worst(plan: Plan, key: str) -> float | None:
    values = (figure(plan, key, id) for id, share in plan.scenarios.items() if share > 0)
    return max((value for value in values if value is not None), default=None)


def of_aim(aim: Criterion) -> Measure:
    return Measure(
        aim.name, aim.label, aim.unit, lambda p: p.objectives.get(aim.name), aim.maximise
    )


def bars(title: str, x_title: str, values: Sequence[tuple[str, float | None]]) -> Chart:
    labels, amounts = zip(*values[:MOST_BARS], strict=True)
    return Chart("bars", title, x_title, "", (Series("", tuple(map(cell, amounts))),), (), labels)


def largest_first(effects: Sequence[tuple[str, Effect]]) -> list[tuple[str, Effect]]:
    """Within each kind of effect. The kinds keep their order."""
    kinds = [effect.aim for _, effect in effects]
    return sorted(effects, key=lambda each: (kinds.index(each[1].aim), -abs(each[1].gain)))


def order_notice(ranked: Sequence[tuple[str, Effect]]) -> list[str]:
    people = [each for each in ranked if each[1].aim is None]
    return [_BY_URGENCY] * (people != largest_first(people))


def effect_charts(
    effects: Sequence[tuple[str, Effect]], words: Callable[[Criterion | None], tuple[str, str]]
) -> tuple[Chart, ...]:
    """A chart for each kind of effect, as their units differ. `words` gives its two titles."""
    groups = defaultdict(list)
    for label, effect in effects:
        groups[effect.aim].append((label, abs(effect.gain)))
    return tuple(bars(*words(aim), values) for aim, values in groups.items())
