"""The tables of a plan, made once for every format. Columns are named as in the JSON."""

import math
import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import cached_property, partial
from typing import Any, NamedTuple

import pandas as pd

from desktop_app.exports.streets import Streets, kilometres, street_names
from desktop_app.i18n import tr
from desktop_app.plugins.fields import Field, fields_of
from desktop_app.project.edits import estimated_columns
from desktop_app.results import document, sentences
from desktop_app.results.results import PlaceKey, Results, currency, with_currency
from desktop_app.results.tracing import destination, origin
from resources.messages import joined, msg, quantity
from solver.core.plan import Sheet, Use

HEADINGS = {
    "scenario": msg("Scenario"),
    "period": msg("Period"),
    "probability": msg("Probability"),
    "table": msg("Kind of place"),
    "id": msg("Id"),
    "name": msg("Name"),
    "status": msg("Status"),
    "open": msg("Open"),
    "lat": msg("Latitude"),
    "lon": msg("Longitude"),
    "from_table": msg("From: kind of place"),
    "from": msg("From"),
    "from_name": msg("From: name"),
    "to_table": msg("To: kind of place"),
    "to": msg("To"),
    "to_name": msg("To: name"),
    "what": msg("Who or what"),
    "mode": msg("Vehicle"),
    "amount": msg("Amount"),
    "unit": msg("Unit"),
    "minutes": msg("Time (min)"),
    "km": msg("Distance (km)"),
    "streets": msg("Streets"),
    "limit": msg("Limit's column"),
    "label": msg("Description"),
    "used": msg("Used"),
    "capacity": msg("Capacity"),
    "share_used": msg("Share used"),
    "is_estimate": msg("Capacity is an estimate"),
    "key": msg("Key"),
    "value": msg("Value"),
    "topic": msg("Topic"),
    "text": msg("Text"),
}
_WHEN, _PLACE = ("scenario", "period"), ("table", "id", "name")


class Note(NamedTuple):
    topic: str
    text: str


class PlanTables:
    def __init__(self, results: Results) -> None:
        self.results, self._plan = results, results.plan
        self._currency = currency(results.project)

    @cached_property
    def streets(self) -> Streets:
        return Streets(self.results)

    @cached_property
    def sites(self) -> pd.DataFrame:
        results, places = self.results, self.results.saved.places
        rows = [
            self._place(key)
            | {"status": status, "open": key in results.opened, "lat": lat, "lon": lon}
            for (key, (lon, lat)), status in zip(
                results.position.items(), places["status"], strict=True
            )
            if key[0] != "areas"
        ]
        return self._frame(rows, (*_PLACE, "status", "open", "lat", "lon"))

    @cached_property
    def routes(self) -> pd.DataFrame:
        """A row for each of the plan's flows, in their order."""
        name = self.results.name
        rows = [
            document.flow_row(flow)
            | {
                "from_name": name[origin(flow)],
                "to_name": name[destination(flow)],
                "km": kilometres(self.streets.of(flow)),
                "streets": " › ".join(street_names(self.streets.of(flow))),
            }
            for flow in self._plan.flows
        ]
        ends = ("from_table", "from", "from_name", "to_table", "to", "to_name")
        load = ("what", "amount", "unit", "mode", "minutes", "km", "streets")
        return self._frame(rows, (*_WHEN, *ends, *load))

    @cached_property
    def unserved(self) -> pd.DataFrame:
        rows = [
            document.unserved_row(row) | self._place((row.table, row.at))
            for row in self._plan.unserved
        ]
        return self._frame(rows, (*_WHEN, *_PLACE, "what", "amount", "unit"))

    @cached_property
    def capacity(self) -> pd.DataFrame:
        rows = [
            document.use_row(use)
            | self._place((use.table, use.site))
            | {"label": tr(use.label), "is_estimate": self.is_estimate(use)}
            for use in self._plan.use
        ]
        load = ("limit", "label", "used", "capacity", "unit", "share_used", "is_estimate")
        return self._frame(rows, (*_WHEN, *_PLACE, *load))

    @cached_property
    def figures(self) -> pd.DataFrame:
        rows = [
            {
                "scenario": figure.scenario,
                "probability": self._plan.scenarios.get(figure.scenario),
                "key": figure.key,
                "label": tr(figure.label),
                "value": document.plain(figure.value),
                "unit": figure.unit,
            }
            for figure in (with_currency(each, self._currency) for each in self._plan.figures)
        ]
        return self._frame(rows, ("scenario", "probability", "key", "label", "value", "unit"))

    @cached_property
    def settings(self) -> pd.DataFrame:
        stored = self.results.saved.settings
        rows = [
            {"key": field.key, "label": tr(field.label), "value": value, "unit": self._unit(field)}
            for field in fields_of(self.results.model.settings)
            if (value := field.show(stored.get(field.key)))
        ]
        return self._frame(rows, ("key", "label", "value", "unit"))

    @cached_property
    def notes(self) -> pd.DataFrame:
        """Everything that is said of the plan in words."""
        return pd.DataFrame(self._notes(), columns=list(Note._fields))

    @cached_property
    def scenario_assumptions(self) -> dict[str, list[str]]:
        """Each distinct text with the ids of the scenarios that state it, the likeliest first."""
        rows = self.results.project.table("scenarios")
        texts = dict(zip(rows["id"], rows.get("assumptions", ()), strict=False))
        stated = defaultdict(list)
        for view in self.results.likeliest_views:
            if isinstance(text := texts.get(view.scenario), str) and text:
                stated[text].append(view.scenario)
        return dict(stated)

    @property
    def decisions(self) -> list[Sheet]:
        """The model's own tables, such as stock."""
        return [sheet for sheet in self._plan.sheets if sheet.rows]

    def is_estimate(self, use: Use) -> bool:
        return use.limit in self._estimates.get((use.table, use.site), ())

    @cached_property
    def _estimates(self) -> dict[PlaceKey, list[str]]:
        cells = self.results.saved.places["estimated"].fillna("")
        return dict(zip(self.results.position, map(estimated_columns, cells), strict=True))

    def _notes(self) -> Iterator[Note]:
        results, plan = self.results, self._plan
        named = partial(sentences.with_scenario_names, results)
        yield Note(tr(msg("Project")), results.project.title)
        for topic, texts in {
            msg("Question"): [results.model.question, sentences.made(results)],
            msg("Warning"): sentences.warnings(results),
            msg("Decision"): [sentences.decision(results)],
            msg("Why some are unserved"): map(named, plan.causes),
            msg("Status"): sentences.status(results),
            msg("Assumption"): [sentences.travel_source(results), *map(named, plan.notices)],
            msg("Data source"): results.project.credits,
        }.items():
            yield from (Note(tr(topic), tr(text)) for text in texts)
        for text, ids in self.scenario_assumptions.items():
            for name in map(results.scenario_name, ids):
                yield Note(
                    tr(msg("Scenario {name}", name)), joined(" ", map(tr, sentences_of(text)))
                )

    def _unit(self, setting: Field) -> str:
        return ("money" in setting.unit and self._currency) or setting.unit

    def _place(self, key: PlaceKey) -> dict[str, Any]:
        return {"table": key[0], "id": key[1], "name": self.results.name.get(key, "")}

    def _frame(self, rows: Iterable[dict[str, Any]], columns: tuple[str, ...]) -> pd.DataFrame:
        frame = pd.DataFrame(rows, columns=list(columns))
        has = {"scenario": self.results.scenarios, "period": self.results.periods}
        has["probability"] = has["scenario"]
        for column in {"capacity", "share_used", "km"} & set(columns):
            frame[column] = frame[column].astype(float)
        for column in set(_WHEN) & set(columns):
            frame[column] = frame[column].astype("str").fillna("")
        return frame[[column for column in columns if has.get(column, True)]]


def sentences_of(paragraph: str) -> list[str]:
    return re.split(r"(?<=\.) (?=[A-Z])", paragraph)


def sheet_frame(sheet: Sheet) -> pd.DataFrame:
    return pd.DataFrame(sheet.rows, columns=list(sheet.columns))


def amount(value: float | None, unit: str) -> str:
    return tr(quantity(value, unit))


def use_text(use: Use) -> str:
    if use.capacity is None:
        return tr(msg("{used:number}, no limit", use.used))
    return tr(msg("{used:number} of {capacity:number}", use.used, use.capacity))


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
