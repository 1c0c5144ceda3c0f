"""The metrics by which plans are compared, and their forms: cells, charts and impacts."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from functools import partial
from typing import NamedTuple

from desktop_app.i18n import made_up
from desktop_app.project.chart import Chart, Series
from desktop_app.results.hours import CLASS_NAMES
from desktop_app.results.results import with_currency
from resources.messages import PEOPLE, Message, msg, plural, quantity, verbatim
from solver.analysis.comparator import Criterion, PlanComparator, figure
from solver.core.clock import Care
from solver.core.plan import Figure, Plan, Sheet

MOST_BARS = 10
MOST_SENTENCES = 5
MOST_NAMED = 3  # places in one sentence
_TRIFLE = 0.01  # of an objective
_FIGURES = ("unserved", "mean_minutes", "longest_minutes")
_AT_RISK = ("unserved", "mean_minutes", "cost")
_HOURS = {
    "mean": msg("Mean time to care of the {who:lower} served"),
    "p90_served": msg("Time to care for nine in ten {who:lower} served"),
}
# In English each is its key, as exported tables have it.
STATUSES = {s.id: s for s in (msg("optimal"), msg("feasible"), msg("infeasible"), msg("no_plan"))}
_BY_URGENCY = msg(
    "The text and the table are in order of gravity, in which urgent cases count for more. The "
    "chart counts everyone alike, so its order differs."
)
_MORE_PEOPLE = plural("{n:number} more person", "{n:number} more people")
_GAIN_AXES = msg("More served (people)"), msg("Improvement")

Wording = tuple[Message, Message]  # of an impact in people, and of one in an objective


class Metric(NamedTuple):
    """A number that can be read off any plan: one of its figures or objectives."""

    key: str
    label: str
    unit: str
    read: Callable[[Plan], float | None]
    more_is_better: bool = False

    @classmethod
    def of_figure(cls, example: Figure) -> "Metric":
        return cls(example.key, example.label, example.unit, partial(figure, key=example.key))

    @classmethod
    def of_criterion(cls, each: Criterion) -> "Metric":
        key = each.name
        return cls(key, each.label, each.unit, lambda plan: plan.objectives.get(key), each.maximise)

    @property
    def title(self) -> Message:
        return titled(self.label, self.unit)

    def of(self, plan: Plan) -> float | None:
        return cell(self.read(plan)) if plan.found else None


class Impact(NamedTuple):
    """What matters most in a change of plan. A gain below zero is harm."""

    gain: float
    criterion: Criterion | None  # None: the gain is in people served

    def is_trifle(self, base: Plan) -> bool:
        """Whether it is too small to advise on. A person served never is."""
        if self.criterion is None or self.criterion.is_shortage:
            return False
        return abs(self.gain) < _TRIFLE * abs(base.objectives[self.criterion.name])

    def said(self, wording: Wording, **args: object) -> Message:
        """A sentence. The first wording takes `more_people`; the second, `objective` and `size`."""
        size = cell(abs(self.gain))
        if self.criterion is None:
            return wording[0].format(more_people=_MORE_PEOPLE.format(n=size), **args)
        objective, unit = self.criterion.label, self.criterion.unit
        return wording[1].format(objective=objective, size=quantity(size, unit), **args)


Impacts = Sequence[tuple[str, Impact]]  # each with the label of its change


class Metrics:
    """The metrics to show for plans like `example`: its main figures, then its objectives."""

    def __init__(self, comparator: PlanComparator, example: Plan) -> None:
        self._comparator = comparator
        overall = {each.key for each in example.figures if not each.scenario}
        # A single scenario's figure comes last and wins, as its label does not say "expected".
        ordered = sorted(example.figures, key=lambda each: bool(each.scenario))
        own = {each.key: each for each in ordered if each.key in overall}
        self.counts_people = "unserved" in own and is_people(own["unserved"].unit)
        self.figures = [Metric.of_figure(own[key]) for key in _FIGURES if key in own]
        self._figures_at_risk = [own[key] for key in _AT_RISK if key in own]
        self._charted = {"unserved", "mean_minutes", "shortage", comparator.primary.name}
        # Where shortage is priced into one objective, its parts are worth seeing too.
        self._is_priced = not any(each.is_shortage for each in comparator.ranking)
        criteria = comparator.named.values() if self._is_priced else comparator.ranking
        shown = {each.key for each in self.figures}
        others = [c for c in criteria if c.name not in shown and not c.name.startswith("expected_")]
        self.all = [*self.figures, *map(Metric.of_criterion, others)]
        if example.clock and example.clock.care:
            self._show_hours(example.clock.care)

    def _show_hours(self, care: Sequence[Care]) -> None:
        """Of the most urgent class, and of those who reach care, so that each plan has a number."""
        what = min((each.what for each in care), key=list(CLASS_NAMES).index)
        for key, label in _HOURS.items():
            read = partial(_hours, what=what, field=key)
            metric = Metric(f"care_{key}", msg(label, CLASS_NAMES[what]), msg("h"), read)
            self.figures.append(metric)
            self.all.append(metric)
        self._charted.add("care_p90_served")

    def show_risk(self, currency: str) -> None:
        """Replaces risk-weighted scores by the mean and the worst scenario's figures.

        The scores of plans that weigh risk differently cannot be compared."""
        scores = {each.name for each in self._comparator.named.values() if each.is_risk_weighted}
        outcomes: list[Metric] = []
        for each in self._figures_at_risk:
            mean = Metric.of_figure(with_currency(each, currency))
            label, read = msg("{figure}, worst scenario", each.label), partial(_worst, key=each.key)
            outcomes += mean, Metric(f"worst_{each.key}", label, mean.unit, read)
        shown = {each.key for each in outcomes}
        self._charted = shown | (self._charted & {"care_p90_served"})
        self.all = [*outcomes, *(m for m in self.all if m.key not in scores | shown)]

    @property
    def titles(self) -> tuple[str, ...]:
        return tuple(metric.title for metric in self.all)

    @property
    def charted(self) -> list[Metric]:
        """The few that get charts and sentences: shortage, and then time or cost."""
        return [each for each in self.all if each.key in self._charted]

    def row(self, plan: Plan) -> tuple[float | None, ...]:
        return tuple(metric.of(plan) for metric in self.all)

    def differences(self, one: Plan, other: Plan) -> tuple[float | None, ...]:
        """The other's figures less the one's."""
        pairs = zip(self.row(one), self.row(other), strict=True)
        return tuple(None if a is None or b is None else cell(b - a) for a, b in pairs)

    def sheet(self, key: str, title: str, kind: str, plans: Iterable[tuple[str, Plan]]) -> Sheet:
        """A row for each named plan. `kind` heads the column of names."""
        rows = tuple((name, *self.row(plan)) for name, plan in plans)
        return Sheet(key, title, (kind, *self.titles), rows)

    def bar_charts(self, plans: Sequence[tuple[str, Plan]]) -> tuple[Chart, ...]:
        values = {m: [(name, m.of(plan)) for name, plan in plans] for m in self.charted}
        shown = (m for m in values if any(value for _, value in values[m]))
        return tuple(bars(titled(m.label), m.title, values[m]) for m in shown)

    def impact(self, before: Plan, after: Plan) -> Impact | None:
        """The first objective that differs, in people where it can be. None if none differs."""
        criterion = self._comparator.deciding(before, after)
        if criterion is None:
            return None
        gain = criterion.gain(before, after)
        people = (figure(before, "unserved") or 0) - (figure(after, "unserved") or 0)
        is_of_people = self.counts_people and (criterion.is_shortage or self._is_priced)
        if is_of_people and people * gain > 0 and abs(people) > 1e-6:
            return Impact(people, None)
        return Impact(gain, criterion)


def _hours(plan: Plan, what: str, field: str) -> float | None:
    """On average over the scenarios in which any of the class reach care."""
    own = [each for each in (plan.clock.care if plan.clock else ()) if each.what == what]
    pairs = [(plan.scenarios.get(each.scenario, 1), getattr(each, field)) for each in own]
    pairs = [(share, minutes) for share, minutes in pairs if share and minutes is not None]
    return sum(p * n for p, n in pairs) / sum(p for p, _ in pairs) / 60 if pairs else None


def _worst(plan: Plan, key: str) -> float | None:
    values = (figure(plan, key, id) for id, share in plan.scenarios.items() if share > 0)
    return max((value for value in values if value is not None), default=None)


def is_people(unit: str) -> bool:
    """Whether a unit is our own `PEOPLE`, and not the user's word."""
    return isinstance(unit, Message) and unit.id == PEOPLE.id


def is_named(typed: str, key: str, *labels: str) -> bool:
    """Whether the user typed this key, or one of these labels in English or as it is shown."""
    names = (key, *labels, *(made_up(verbatim(label)) for label in labels))
    return typed.strip().casefold() in (name.casefold() for name in names)


def titled(label: str, unit: str = "") -> Message:
    """A label as a heading, with its unit."""
    heading = verbatim(label).capitalize()
    return msg("{label} ({unit})", heading, unit) if unit else heading


def cell(value: float | None) -> float | None:
    """A number for a sheet: without floating-point dust, or digits that the inputs cannot bear."""
    return None if value is None else round(float(value), 3) + 0.0


def bars(title: str, x_title: str, values: Sequence[tuple[str, float | None]]) -> Chart:
    """A bar chart of the first few labelled values."""
    labels, amounts = zip(*values[:MOST_BARS], strict=True)
    return Chart("bars", title, x_title, "", (Series("", tuple(map(cell, amounts))),), (), labels)


def largest_first(impacts: Impacts) -> Impacts:
    """Sorted by size within each criterion. The criteria keep their order."""
    kinds = [impact.criterion for _, impact in impacts]
    return sorted(impacts, key=lambda each: (kinds.index(each[1].criterion), -abs(each[1].gain)))


def order_notice(ranked: Impacts) -> list[str]:
    """A notice if the ranking, which weighs urgency, is not in order of the number of people."""
    people = [each for each in ranked if each[1].criterion is None]
    return [_BY_URGENCY] if people != largest_first(people) else []


def impact_charts(
    impacts: Impacts, titles: Wording, axes: Wording = _GAIN_AXES, **args: object
) -> tuple[Chart, ...]:
    """A chart for each criterion, as their units differ. The second title takes `objective`."""
    groups = defaultdict(list)
    for label, impact in impacts:
        groups[impact.criterion].append((label, abs(impact.gain)))
    return tuple(
        bars(msg(titles[1], objective=each.label, **args), titled(axes[1], each.unit), values)
        if each
        else bars(msg(titles[0], **args), axes[0], values)
        for each, values in groups.items()
    )
