"""Numbers and lists as the planner reads them."""

from collections.abc import Sequence

from geo.wording import counted
from solver.wording import listed as _listed

count = counted


def number(value: float | None) -> str:
    """For tables, which need the decimal that the solver's sentences drop from 10 up."""
    if value is None:
        return "–"
    if abs(value) >= 1000 or value == round(value):
        return f"{value:,.0f}"
    return f"{value:,.1f}" if abs(value) >= 1 else f"{value:.2g}"


def quantity(value: float | None, unit: str) -> str:
    if value is None:
        return "–"
    if unit == "people" and value >= 1:
        value = round(value)  # an average over scenarios is still read as people
    if unit == "min":
        return f"{value:,.1f} min"
    return f"{number(value)} {'person' if (value, unit) == (1, 'people') else unit}".strip()


def percent(share: float) -> str:
    """Never rounds to 100% what is not quite full."""
    return f"{min(share, 0.99) if share < 1 - 1e-9 else share:.0%}"


def listed(names: Sequence[str]) -> str:
    return _listed(names) if names else ""


def place_name(id: str, name: str) -> str:
    return f"{name} ({id})" if name and name != id else id
