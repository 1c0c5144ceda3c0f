"""How numbers are spread: round steps, and histograms."""

import math
from collections.abc import Sequence

import numpy as np

from desktop_app.project.chart import Chart, Mark, Series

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
