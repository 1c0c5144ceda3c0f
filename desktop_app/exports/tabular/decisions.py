"""A model's own tables, such as stock, as a planner reads them."""

import math
import re
from dataclasses import replace

from desktop_app.i18n import tr
from desktop_app.results.results import Results, currency
from resources.messages import msg
from solver.core.plan import Sheet

_TABLE_OF = {
    msg("Scenario"): "scenarios",
    msg("Period"): "periods",
    msg("Commodity"): "commodities",
    msg("Vehicle"): "vehicles",
    msg("Flown by"): "vehicles",
    msg("Size"): "depot_sizes",
}
_OUR_WORDS = (msg("For"), msg("Leg"), msg("Available"))
_MEASURES = re.compile(
    r"[km]?[gl]|t|m[²³23]?|(kilo)?(gram|lit(re|er|ro))?s?|ton(ne|elada)?s?|gal(lon)?s?|lbs?"
    r"|(hundred|thousand|million)s?( .*)?|هزار.*|لیتر|تن|کیلو(گرم)?|متر ?مکعب",
    re.IGNORECASE,
)
_Value = str | int | float | None


def worded(results: Results, sheet: Sheet) -> Sheet:
    """With names for ids, the currency, and its own words in the current language."""
    kept = [title for title in sheet.columns if title != "Name"]  # it replaces the id
    rows = []
    for values in sheet.rows:
        row = dict(zip(sheet.columns, values, strict=True))
        if sheet.key == "stock":
            row["Amount"] = _to_buy(row["Amount"], row["Unit"])
        rows.append(tuple(_in_words(results, title, row[title]) for title in kept))
    money = currency(results.project)
    titles = (
        msg("{each} ({money})", each, money) if each == "Cost" and money else tr(each)
        for each in kept
    )
    return replace(sheet, title=tr(sheet.title), columns=tuple(titles), rows=tuple(rows))


def _to_buy(amount: _Value, unit: _Value) -> _Value:
    """Nobody sells part of a kit."""
    if isinstance(amount, float) and not _MEASURES.fullmatch(str(unit).strip()):
        return math.ceil(round(amount, 4))
    return amount


def _in_words(results: Results, title: str, value: _Value) -> _Value:
    if isinstance(value, float):
        return round(value, 6)
    if isinstance(value, str) and title in _TABLE_OF:
        return results.names_in(_TABLE_OF[title]).get(value, value)
    return tr(value.replace("_", " ")) if isinstance(value, str) and title in _OUR_WORDS else value
