"""Edits to whole scenarios: a scenario's row, and its rows in every other table."""

import json
import re
from collections.abc import Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass
from itertools import count
from typing import Any, Literal
from zlib import crc32

import pandas as pd

from desktop_app.i18n import made_up
from desktop_app.project.project import Change, Project
from desktop_app.project.tables import TABLES, conform
from desktop_app.workflow.settings import casualty_rate
from geo.errors import InputError
from geo.progress import Progress, silent
from resources.messages import Message, joined, listed, msg, percent, place_name, verbatim
from solver.core.settings import Settings, setting

ASSUMPTION_MESSAGES = "assumption_messages"  # a column that the planner is not shown


class NewScenario(Settings):
    name: str | None = setting(None, "Name", "Shown on the map and in reports.")
    probability: float | None = setting(
        None, "Probability", "Against the other scenarios'. Empty: their average.", ge=0
    )
    id: str | None = setting(None, "Id", "Empty: the next free one.", advanced=True)


class ScenarioEdit(Settings):
    action: Literal["add", "copy", "rename", "weigh", "delete"] = setting(
        "add", "Action", "What to do."
    )
    scenario: str | None = setting(
        None, "Scenario", "The id of the one to copy, rename, weigh or delete.", widget="scenario"
    )
    name: str | None = setting(None, "Name", "The new name.")
    id: str | None = setting(None, "Id", "The new id. Empty: the next free one, or unchanged.")
    probability: float | None = setting(None, "Probability", "Against the other scenarios'.", ge=0)


@dataclass(frozen=True)
class Overview:
    id: str
    name: str
    share: float  # its probability, once all are scaled to sum to 1
    casualties: float
    damaged_sites: int
    closures: int
    assumptions: tuple[str, ...]


def edit(project: Project, settings: ScenarioEdit, progress: Progress = silent) -> Change:
    new = NewScenario(name=settings.name, id=settings.id, probability=settings.probability)
    if settings.action == "add":
        return add(project, new)
    if not settings.scenario:
        raise InputError("Say which scenario, by its id, in the setting scenario.")
    if settings.action == "copy":
        return copy(project, settings.scenario, new)
    if settings.action == "rename":
        return rename(project, settings.scenario, settings.name, settings.id)
    if settings.action == "delete":
        return delete(project, settings.scenario)
    if settings.probability is None:
        raise InputError("Give the scenario's new probability.")
    return weigh(project, {settings.scenario: settings.probability})


def add(project: Project, new: NewScenario, **columns: Any) -> Change:
    """The new scenario is the last row of the scenarios table."""
    weights = project.table("scenarios")["probability"]
    usual = float(weights.mean()) if weights.sum() > 0 else 1.0
    row = {
        **columns,
        "id": _free_id(project, new.id),
        "name": (new.name or "").strip(),
        "probability": usual if new.probability is None else new.probability,
    }
    after = with_rows(project, "scenarios", pd.DataFrame([row]))
    share = percent(_shares(after)[row["id"]])
    label = place_name(row["id"], row["name"])
    return Change(
        after, msg("Added the scenario {label}, with a probability of {share}.", label, share)
    )


def copy(project: Project, id: str, new: NewScenario) -> Change:
    row = row_of(project, id)
    chosen = NewScenario(
        id=new.id,
        name=new.name or made_up(msg("Copy of {name}", row["name"] or id)),
        probability=row["probability"] if new.probability is None else new.probability,
    )
    change = add(project, chosen, **row)
    after, new_id = change.project, last_id(change.project)
    for name, rows in dependent_tables(project).items():
        after = with_rows(after, name, rows[rows["scenario"] == id].assign(scenario=new_id))
    return Change(after, change.summary)


def rename(project: Project, id: str, name: str | None, new_id: str | None = None) -> Change:
    old_name = row_of(project, id)["name"]
    if name is None and not new_id:
        raise InputError("Give the scenario's new name, or its new id.")
    new_id = id if (new_id or "").strip() in ("", id) else _free_id(project, new_id)
    name = old_name if name is None else name.strip()
    project = with_cells(project, id, id=new_id, name=name)
    for table, rows in dependent_tables(project).items():
        project = project.with_table(
            table, rows.assign(scenario=rows["scenario"].replace(id, new_id))
        )
    return Change(
        project, msg("Renamed the scenario {id} to {scenario}.", id, place_name(new_id, name))
    )


def weigh(project: Project, probabilities: Mapping[str, float]) -> Change:
    for id, probability in probabilities.items():
        if not 0 <= probability < float("inf"):
            raise InputError("The probability of scenario {id} must be 0 or more.", id)
        project = with_cells(project, id, probability=float(probability))
    if not project.table("scenarios")["probability"].sum() > 0:
        raise InputError("Give at least one scenario a probability above 0.")
    shares = [msg("{id} {share:percent}", id, share) for id, share in _shares(project).items()]
    return Change(project, msg("The probabilities are now {shares}.", listed(shares)))


def delete(project: Project, id: str) -> Change:
    label = place_name(id, row_of(project, id)["name"])
    columns = dict.fromkeys(dependent_tables(project), "scenario") | {"scenarios": "id"}
    for name, column in columns.items():
        rows = project.table(name)
        project = project.with_table(name, rows[rows[column] != id].reset_index(drop=True))
    return Change(project, msg("Deleted the scenario {label}, and its rows in every table.", label))


def overviews(project: Project) -> list[Overview]:
    shares, closures = _shares(project), project.table("closures")["scenario"]
    return [
        Overview(
            row["id"],
            row["name"],
            shares[row["id"]],
            float(casualties_in(project, row["id"])["casualties"].sum()),
            int((damage_in(project, row["id"])["capacity_lost"] > 0).sum()),
            int(closures.isin(["", row["id"]]).sum()),
            assumptions_of(row),
        )
        for row in _rows(project)
    ]


def casualties_in(project: Project, id: str) -> pd.DataFrame:
    """The rows that count in a scenario: its own, else those for all, else the areas' figures."""
    rows, areas = project.table("casualties"), project.table("areas")
    own = rows[(rows["scenario"] == id) & bool(id)]
    shared = rows[rows["scenario"] == ""]
    pairs = shared.reset_index().merge(own, on="area", suffixes=("", "_own"))
    for part in ("period", "triage"):
        one, other = pairs[part], pairs[f"{part}_own"]
        pairs = pairs[(one == other) | (one == "") | (other == "")]
    given = pd.concat([own, shared.drop(pairs["index"])])
    rest = areas[~areas["id"].isin(given["area"])]
    rate = casualty_rate(project)
    figures = rest["casualties"].fillna(rest["population"] * float("nan" if rate is None else rate))
    others = pd.DataFrame({"area": rest["id"], "casualties": figures}).dropna()
    return conform(pd.concat([given, others]).assign(scenario=id), TABLES["casualties"])


def names_lost_areas(project: Project) -> bool:
    """Whether some casualties belong to areas that have since been replaced."""
    return not project.table("casualties")["area"].isin(project.table("areas")["id"]).all()


def damage_in(project: Project, id: str) -> pd.DataFrame:
    """The rows that count in a scenario: its own, else those for all."""
    rows = project.table("damage")
    own, shared = rows[(rows["scenario"] == id) & bool(id)], rows[rows["scenario"] == ""]
    pairs = shared.reset_index().merge(own, on="site", suffixes=("", "_own"))
    one, other = pairs["table"], pairs["table_own"]
    overridden = pairs.loc[(one == other) | (one == "") | (other == ""), "index"]
    return pd.concat([own, shared.drop(overridden)], ignore_index=True).assign(scenario=id)


def dependent_tables(project: Project) -> dict[str, pd.DataFrame]:
    """The project's tables whose rows belong to scenarios."""
    return {
        name: rows
        for name, rows in project.tables.items()
        if any(column.name == "scenario" for column in TABLES[name].columns)
    }


def row_of(project: Project, id: str) -> dict[str, Any]:
    rows = {row["id"]: row for row in _rows(project)}
    if not rows:
        raise InputError("The project has no scenarios.")
    if id not in rows:
        raise InputError('There is no scenario "{id}". Choose from: {ids}.', id, [*rows])
    return rows[id]


def with_assumptions(project: Project, id: str, sentences: Iterable[str]) -> Project:
    """As a paragraph that the planner may edit, and beside it as messages, for other languages."""
    messages = list(map(verbatim, sentences))
    text = made_up(joined(" ", messages))
    record = {"checksum": crc32(text.encode()), "messages": [each.as_dict() for each in messages]}
    cells = {"assumptions": text, ASSUMPTION_MESSAGES: json.dumps(record, ensure_ascii=False)}
    return with_cells(project, id, **cells)


def assumptions_of(row: Mapping[str, Any]) -> tuple[str, ...]:
    """Sentence by sentence: our messages or, once the paragraph has been edited, its own text."""
    text = text_of(row, "assumptions")
    with suppress(ValueError, LookupError, TypeError, AttributeError):  # the cell may be edited too
        record = json.loads(text_of(row, ASSUMPTION_MESSAGES))
        if record["checksum"] == crc32(text.encode()):
            return tuple(map(Message.from_dict, record["messages"]))
    return tuple(filter(None, re.split(r"(?<=\.) +(?=[^a-z])|\s*\n", text)))


def text_of(row: Mapping[str, Any], column: str) -> str:
    """Of a column that the table does not declare, and so may lack."""
    return value if isinstance(value := row.get(column), str) else ""


def last_id(project: Project) -> str:
    return str(project.table("scenarios")["id"].iloc[-1])


def with_rows(project: Project, name: str, rows: pd.DataFrame) -> Project:
    if rows.empty:
        return project
    parts = [project.tables[name]] if name in project.tables else []
    rows = pd.concat([*parts, conform(rows, TABLES[name])], ignore_index=True)
    return project.with_table(name, conform(rows, TABLES[name]))


def with_own_rows(project: Project, name: str, id: str, rows: pd.DataFrame) -> Project:
    """In place of those that the scenario had in that table."""
    others = project.table(name)
    project = project.with_table(name, others[others["scenario"] != id].reset_index(drop=True))
    return with_rows(project, name, rows.assign(scenario=id))


def with_cells(project: Project, scenario: str, /, **cells: Any) -> Project:
    row_of(project, scenario)
    rows = _rows(project)
    changed = pd.DataFrame([row | cells if row["id"] == scenario else row for row in rows])
    return project.with_table("scenarios", conform(changed, TABLES["scenarios"]))


def _rows(project: Project) -> list[dict[str, Any]]:
    return [dict(row) for _, row in project.table("scenarios").astype(object).iterrows()]


def _shares(project: Project) -> dict[str, float]:
    rows = project.table("scenarios")
    shares = rows["probability"] / (rows["probability"].sum() or 1)
    return dict(zip(rows["id"], shares.fillna(0), strict=True))


def _free_id(project: Project, wanted: str | None) -> str:
    taken = set(project.table("scenarios")["id"])
    if wanted := (wanted or "").strip():
        if wanted in taken:
            raise InputError("There is already a scenario {id}. Choose another id.", wanted)
        return wanted
    # Stray rows that name an id would attach to the new scenario.
    taken.update(*(rows["scenario"] for rows in dependent_tables(project).values()))
    return next(id for number in count(1) if (id := f"S{number}") not in taken)
