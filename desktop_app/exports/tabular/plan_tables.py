"""The tables of a plan, made once for every format. Columns are named as in the JSON."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from functools import cached_property
from itertools import compress
from typing import Any

import pandas as pd

from desktop_app.exports.streets import Streets, kilometres, street_names
from desktop_app.i18n import tr, without_marks
from desktop_app.plugins.fields import Field, fields_of
from desktop_app.project.edits import estimated_columns
from desktop_app.project.tables import TABLES
from desktop_app.results import document, hours, sentences
from desktop_app.results.names import period_name, vehicle_name, what_name
from desktop_app.results.results import PlaceKey, Results, currency
from desktop_app.results.tracing import destination, origin
from desktop_app.workflow.editing.scenarios import assumptions_of
from desktop_app.workflow.plans import doubts
from resources.messages import by_severity, is_unit, joined, keyword, msg, quantity
from solver.core.plan import ID_TABLES, LEGS, Cell, Role, Sheet, Use
from solver.core.settings import Settings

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
_NAMERS: dict[str, Callable[[Results, str], str]] = {
    "what": what_name,
    "mode": vehicle_name,
    "scenario": Results.scenario_name,
    "period": period_name,
}
_WHEN, _PLACE = ("scenario", "period"), ("table", "id", "name")


_MONEY = (msg("money"), msg("in money"))  # the units that stand for the currency


class PlanTables:
    """A plan as frames. With `in_words`, they hold names for ids, in the current language."""

    def __init__(self, results: Results, *, in_words: bool = False) -> None:
        self.results, self._plan, self._in_words = results, results.plan, in_words
        self._currency, self.streets = currency(results.project), Streets(results)

    @cached_property
    def sites(self) -> pd.DataFrame:
        results, places = self.results, self.results.saved.places
        located = zip(results.position.items(), places["status"], strict=True)
        rows = [
            self._place(key)
            | {"status": status, "open": key in results.opened, "lat": lat, "lon": lon}
            for (key, (lon, lat)), status in located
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
            for figure in map(self.results.as_shown, self._plan.figures)
        ]
        return self._frame(rows, ("scenario", "probability", "key", "label", "value", "unit"))

    @cached_property
    def settings(self) -> pd.DataFrame:
        stored = self.results.saved.settings
        rows = [
            {"key": field.key, "label": tr(field.label), "value": value, "unit": self.unit(field)}
            for field in self.fields
            if (value := field.show(stored.get(field.key)))
        ]
        return self._frame(rows, ("key", "label", "value", "unit"))

    @cached_property
    def notes(self) -> pd.DataFrame:
        """Everything that is said of the plan in words."""
        return pd.DataFrame(self._notes(), columns=["topic", "text"])

    @cached_property
    def scenario_assumptions(self) -> dict[tuple[str, ...], list[str]]:
        """Each distinct paragraph, with the scenarios that state it, the likeliest first."""
        rows = self.results.project.table("scenarios").iterrows()
        texts = {row["id"]: assumptions_of(dict(row)) for _, row in rows}
        stated = defaultdict(list)
        for view in self.results.likeliest_views:
            if text := texts.get(view.scenario):
                stated[text].append(view.scenario)
        return dict(stated)

    @property
    def fields(self) -> tuple[Field, ...]:
        declared: type[Settings] = self.results.model.settings
        return fields_of(declared)

    @property
    def causes(self) -> list[str]:
        """The severest first, as are the notices."""
        return self._named(self._plan.causes)

    @property
    def notices(self) -> list[str]:
        return self._named(self._plan.notices)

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

    def _notes(self) -> Iterator[tuple[str, str]]:
        results, clock = self.results, hours.findings(self.results)
        yield tr(msg("Project")), results.project.title
        for topic, texts in {
            msg("Question"): [results.model.question, sentences.made(results)],
            msg("Warning"): sentences.warnings(results),
            msg("Decision"): [sentences.decision(results)],
            doubts.TITLE: [each.text for each in doubts.doubts(results)],
            hours.TITLE: [*clock.sentences, *clock.notices],
            msg("Why some are unserved"): self.causes,
            msg("Status"): sentences.status(results),
            msg("Assumption"): [sentences.travel_source(results), *self.notices],
            msg("Data source"): results.project.credits,
        }.items():
            yield from ((tr(topic), tr(text)) for text in texts)
        for text, ids in self.scenario_assumptions.items():
            for name in map(results.scenario_name, ids):
                yield tr(msg("Scenario {name}", name)), tr(joined(" ", text))

    def unit(self, setting: Field) -> str:
        is_money = any(is_unit(setting.unit, each) for each in _MONEY)
        return (is_money and self._currency) or setting.unit

    def _named(self, messages: Iterable[str]) -> list[str]:
        return [sentences.with_scenario_names(self.results, m) for m in by_severity(messages)]

    def _worded(self, key: str, value: Any) -> Any:
        if key in ("table", "from_table", "to_table"):
            return tr(TABLES[value].singular)
        if key in ("unit", "status"):
            return tr(keyword(value) if key == "status" else value)
        return _NAMERS[key](self.results, value) if key in _NAMERS else value

    def _place(self, key: PlaceKey) -> dict[str, Any]:
        return {"table": key[0], "id": key[1], "name": self.results.name.get(key, "")}

    def _frame(self, rows: Iterable[dict[str, Any]], columns: tuple[str, ...]) -> pd.DataFrame:
        if self._in_words:  # now, as a frame's strings are no longer messages
            rows = [{key: self._worded(key, value) for key, value in row.items()} for row in rows]
        frame = pd.DataFrame(rows, columns=list(columns))
        has = {"scenario": self.results.scenarios, "period": self.results.periods}
        has["probability"] = has["scenario"]
        for column in {"capacity", "share_used", "km"} & set(columns):
            frame[column] = frame[column].astype(float)
        for column in set(_WHEN) & set(columns):
            frame[column] = frame[column].astype("str").fillna("")
        return frame[[column for column in columns if has.get(column, True)]]


def sheet_frame(sheet: Sheet) -> pd.DataFrame:
    return pd.DataFrame(sheet.rows, columns=list(sheet.columns))


def amount(value: float | None, unit: str) -> str:
    return tr(quantity(value, unit))


def use_text(use: Use) -> str:
    if use.capacity is None:
        return tr(msg("{used:number}, no limit", use.used))
    return tr(msg("{used:number} of {capacity:number}", use.used, use.capacity))


def worded(results: Results, sheet: Sheet) -> Sheet:
    """A model's table with names for ids, the currency, and our words in the current language."""
    unknown: tuple[Role, ...] = ("",)
    roles, money = sheet.roles or unknown * len(sheet.columns), currency(results.project)

    def cell(role: Role, value: Cell) -> Cell:
        if not isinstance(value, str):
            return round(value, 6) if isinstance(value, float) else value
        if role in ID_TABLES:
            return results.names_in(ID_TABLES[role]).get(value, value)
        return without_marks(tr(LEGS.get(value, value) if role == "leg" else value))

    titles = tuple(
        tr(with_unit(title, money if role == "cost" else ""))
        for role, title in zip(roles, sheet.columns, strict=True)
    )
    rows = tuple(tuple(map(cell, roles, row)) for row in sheet.rows)
    sheet = replace(sheet, title=tr(sheet.title), columns=titles, rows=rows, roles=roles)
    return without(sheet, "name")  # which has taken the id's place


def without(sheet: Sheet, *roles: Role) -> Sheet:
    """The sheet less its columns of those roles."""
    kept = [role not in roles for role in sheet.roles] or [True] * len(sheet.columns)
    rows = tuple(tuple(compress(row, kept)) for row in sheet.rows)
    columns, left = tuple(compress(sheet.columns, kept)), tuple(compress(sheet.roles, kept))
    return replace(sheet, columns=columns, rows=rows, roles=left)


def with_unit(label: str, unit: str) -> str:
    return msg("{label} ({unit})", label, unit) if unit else label
