"""A chart as data. `drawing.charts` paints it, for the window and the PDF alike."""

from dataclasses import dataclass
from typing import Literal

from resources.messages import Text


@dataclass(frozen=True)
class Series:
    """One line, or one set of bars or points."""

    name: Text  # shown in a legend where a chart has several
    values: tuple[float | None, ...]  # None leaves a gap


@dataclass(frozen=True)
class Mark:
    """A labelled line across the chart, at one value of x."""

    label: Text
    x: float


@dataclass(frozen=True)
class Chart:
    """What to plot, and its wording.

    Bars lie along x, one for each label. Lines and points have a value for each of `x`. In a
    histogram, `x` holds the edges, and so one more than the values. A parity plot has points that
    should lie on its diagonal."""

    kind: Literal["bars", "lines", "points", "histogram", "parity"]
    title: Text
    x_title: Text  # with its unit
    y_title: Text
    series: tuple[Series, ...]
    x: tuple[float, ...] = ()
    labels: tuple[Text, ...] = ()  # of the bars, or beside the points
    marks: tuple[Mark, ...] = ()
    plans: tuple[str, ...] = ()  # for each point, its plan's key in Study.plans; never shown
