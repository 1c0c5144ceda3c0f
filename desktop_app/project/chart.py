"""A chart as data. `drawing.charts` paints it, for the window and the PDF alike."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np

from resources.messages import Text


@dataclass(frozen=True)
class Series:
    """One line, or one set of bars or points."""

    name: Text  # shown in a legend where a chart has several
    values: tuple[float | None, ...]  # None leaves a gap
    colour: str = ""  # where it has a meaning of its own
    is_dashed: bool = False


@dataclass(frozen=True)
class Mark:
    """A labelled line across the chart, at one value of x."""

    label: Text
    x: float


@dataclass(frozen=True)
class Chart:
    """What to plot, and its wording.

    Bars lie along x, one for each label. Lines and points have a value for each of `x`, as have
    curves, which are lines of too many values to mark. In a histogram, `x` holds the edges, and so
    one more than the values. A parity plot has points that should lie on its diagonal."""

    kind: Literal["bars", "lines", "curves", "points", "histogram", "parity"]
    title: Text
    x_title: Text  # with its unit
    y_title: Text
    series: tuple[Series, ...]
    x: tuple[float, ...] = ()
    labels: tuple[Text, ...] = ()  # of the bars, or beside the points
    marks: tuple[Mark, ...] = ()
    plans: tuple[str, ...] = ()  # for each point, its plan's key in Study.plans; never shown


_BINS = 16


def round_edges(values: Sequence[float], most_steps: int, *, whole: bool = False) -> np.ndarray:
    """Even steps of 1, 2 or 5 times a power of ten that take in all the values."""
    low, high = min(values), max(values)
    span = high - low if high - low > 1e-9 * abs(high) else abs(high) or 1
    power = 10.0 ** math.floor(math.log10(span / most_steps))
    step = next(n * power for n in (1, 2, 5, 10) if n * power * most_steps >= span * (1 - 1e-9))
    step = max(step, 1) if whole else step
    first = math.floor(low / step + 1e-9)
    return (np.arange(first, max(math.ceil(high / step - 1e-9), first + 1) + 1) * step).round(12)


def histogram(
    title: str,
    x_title: str,
    y_title: str,
    values: Sequence[float],
    weights: Sequence[float] | None = None,
    marks: Sequence[Mark] = (),
) -> Chart:
    """A histogram of the values, in bins with round edges."""
    edges = round_edges(values, _BINS, whole=all(value == round(value) for value in values))
    counts, _ = np.histogram(np.clip(values, edges[0], edges[-1]), edges, weights=weights)
    series = (Series("", tuple(counts.round(3).tolist())),)
    return Chart("histogram", title, x_title, y_title, series, tuple(edges.tolist()), (), (*marks,))
