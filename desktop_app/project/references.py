"""The columns that name rows of other tables: what they may name, and what that is called."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping

from desktop_app.project.project import Project
from desktop_app.project.tables import TABLES, site_tables
from resources.messages import joined, keyword, msg, place_name
from solver.tables.common import AREAS, HOSPITALS, RELIEF_CENTERS, SCENARIOS
from solver.tables.schema import Column
from solver.tables.supply import (
    BEDS,
    CLASSES,
    COMMODITIES,
    NEEDS,
    STAFF,
    VARIATIONS,
    VARYING,
    VEHICLES,
)

# The columns that may name a place of any table, each with the column that then says which.
TABLE_COLUMNS = {"site": "table", "place": "table", "from": "from_table", "to": "to_table"}
BASE, CARRIES, ITEM = (VEHICLES.name, "base"), (VEHICLES.name, "carries"), (NEEDS.name, "item")
VARIED = VARIATIONS.name, "item"


def targets(table: str, column: Column) -> list[str]:
    """The tables whose ids a column holds."""
    key = table, column.name
    if column.refers_to:
        return [column.refers_to]
    if key in (CARRIES, ITEM):
        return [COMMODITIES.name]
    if key == VARIED:
        return list(dict.fromkeys(filter(None, VARYING.values())))
    if key == (BEDS.name, "site"):
        return [HOSPITALS.name, RELIEF_CENTERS.name]
    if key == BASE or (column.name in TABLE_COLUMNS and column.kind == "text"):
        return [*(each.name for each in site_tables()), AREAS.name]
    return []


def choices(project: Project, table: str, column: Column) -> dict[str, str] | None:
    """What a cell may hold, each with its label. None for a column that refers to nothing."""
    key = table, column.name
    for naming, stating in TABLE_COLUMNS.items():
        if stating == column.name and naming in project.table(table):
            return {name: TABLES[name].label for name in project.places}
    if not (tables := targets(table, column)):
        return None
    # The few hospitals and depots come before the hundreds of parks.
    found = labels(project, sorted(tables, key=lambda name: len(project.table(name))))
    if key == ITEM:
        found |= {skill: skill for skill in project.table(STAFF.name)["skill"] if skill}
    return {each: keyword(each) for each in CLASSES} | found if key in (CARRIES, VARIED) else found


def labels(project: Project, tables: Iterable[str]) -> dict[str, str]:
    """By id. One that several of the tables have is called after them all."""
    found = defaultdict(list)
    for table in tables:
        rows, known = project.table(table), names(project, table)
        if TABLES[table].is_place:  # it keeps its id beside its name, as on the map
            known = dict(zip(rows["id"], map(place_name, rows["id"], rows["name"]), strict=True))
        for id in rows["id"]:
            found[id].append(known.get(id, id))
    return {
        id: joined(" / ", dict.fromkeys(own)) if own[1:] else own[0] for id, own in found.items()
    }


def names(project: Project, table: str) -> dict[str, str]:
    """By id, for the rows that have a name, or only a number such as "Vehicle type 2".

    Where two share a name, the id tells them apart.
    """
    declared, rows = TABLES[table], project.table(table)
    given = dict(zip(rows["id"], rows.get("name", [""] * len(rows)), strict=True))
    uses, found = Counter(given.values()), {}
    for id, name in given.items():
        if name:
            found[id] = place_name(id, name) if uses[name] > 1 else name
        elif id.isdigit() and not declared.is_place and declared is not SCENARIOS:
            found[id] = msg("{kind} {id}", declared.singular.capitalize(), id)
    return found


def parts(cell: str) -> list[str]:
    """Those of a cell that lists several, with commas."""
    return [part.strip() for part in cell.replace("،", ",").split(",") if part.strip()]


def cell_label(table: str, column: Column, cell: str, offered: Mapping[str, str]) -> str:
    """What a cell is shown as, given its `choices`. An id that names nothing stays as it is."""
    if (table, column.name) == CARRIES and cell:
        return joined(", ", (offered.get(part, part) for part in parts(cell)))
    return offered.get(cell, cell) if cell else when_empty(table, column)


def when_empty(table: str, column: Column) -> str:
    """What an empty cell stands for, if anything."""
    if column.refers_to == SCENARIOS.name and not column.required:
        return msg("every scenario")
    return {BASE: msg("not set"), CARRIES: msg("anything")}.get((table, column.name), "")
