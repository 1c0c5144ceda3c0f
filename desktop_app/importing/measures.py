"""Tell which unit a file gives a column in, and turn its numbers into ours."""

from collections.abc import Container, Sequence
from dataclasses import replace
from typing import Any

from numpy.typing import NDArray

from desktop_app.importing.cells import DecimalHints, parse_column
from desktop_app.importing.findings import SheetFindings, quoted
from desktop_app.importing.headers import without_unit
from desktop_app.importing.options import ReadOptions
from desktop_app.importing.questions import Answer
from desktop_app.importing.sheet import Cells
from desktop_app.importing.units import (
    LENGTHS,
    Unit,
    names_a_distance,
    own_unit,
    unit_named,
    units_for,
    units_in_title,
)
from desktop_app.project.tables import TRAVEL_TIMES
from resources.messages import msg, warning
from solver.tables.schema import Column, Table

DISTANCE = "distance"  # a column of the file's own, against which travel times are checked


def check_stated_units(
    table: Table, found: Container[str], options: ReadOptions, findings: SheetFindings
) -> None:
    """Refuse a unit that would have no effect."""
    known = {c.name: units_for(c) for c in table.columns if c.name in found and units_for(c)}
    known |= {DISTANCE: list(LENGTHS)} if table is TRAVEL_TIMES else {}
    for name, stated in options.units.items():
        if name not in known:
            text = msg("A unit is stated for '{column}'. The columns that can take one: {columns}.")
            findings.refuse(text.format(name, list(known) or msg("none")))
        elif unit_named(stated) not in known[name]:
            text = msg("'{unit}' is not a unit for '{column}'. Choose from: {units}.")
            findings.refuse(text.format(stated, name, [unit.name for unit in known[name]]))


def unit_in_header(header: str, column: Column) -> Unit | None:
    unit = without_unit(header)[1] or unit_named(header)
    # The m of "time (m)" is not metres.
    is_doubtful = unit in LENGTHS and not names_a_distance(header)
    return unit if unit in units_for(column) and not is_doubtful else None


def unit_of(
    cells: Cells,
    column: Column,
    titles: Sequence[str],
    options: ReadOptions,
    findings: SheetFindings,
) -> Unit | None:
    """The unit that is stated, or else the header's, or else ours. A hint of another is asked."""
    possible, own = units_for(column), own_unit(column)
    if (stated := unit_named(options.units.get(column.name, ""))) in possible:
        return stated
    # Our own name also heads the values of a wide matrix, whatever they are in.
    if cells.header != column.name and (named := unit_in_header(cells.header, column)):
        return named
    header = quoted(cells.header)
    if LENGTHS[0] in possible and names_a_distance(cells.header):
        text = msg("Column {header} holds distances. State their unit.", header)
        findings.ask(text, [unit_answer(column.name, unit) for unit in LENGTHS])
    for title in titles:
        hinted = [unit for unit in units_in_title(title) if unit in possible]
        if own and hinted and own not in hinted:
            text = msg("The title {title} names a unit. State that of column {header}.")
            answers = [unit_answer(column.name, unit) for unit in (hinted[0], own)]
            findings.ask(text.format(quoted(title), header), answers)
            break
    return own


def unit_answer(column: str, unit: Unit) -> Answer:
    return Answer(unit.label, f"units.{column}", unit.name)


def factor(unit: Unit, column: Column, speed_kmh: float) -> float:
    """What a number in this unit is multiplied by, to be in the column's own."""
    own = own_unit(column) or unit
    return unit.size / own.size * (1 if unit.measures == own.measures else 60 / speed_kmh)


def parse_in_unit(
    column: Column,
    speed_kmh: float,
    hints: DecimalHints,
    findings: SheetFindings,
    cells: Cells,
    unit: Unit | None,
) -> NDArray[Any]:
    """As `parse_column`, for cells that are in `unit`."""
    if unit is None or unit == own_unit(column):
        return parse_column(cells, column, hints, findings)
    scale, header = factor(unit, column, speed_kmh), quoted(cells.header)
    if unit in LENGTHS:
        text = warning("column {header} was read in {unit}, and driven at {speed:g} km/h.")
        findings.note(text.format(header, unit.label, speed_kmh))
    else:
        findings.note(msg("column {header} was read in {unit}.", header, unit.label))
    theirs = replace(
        column,
        unit=unit.name,
        minimum=column.minimum / scale,
        maximum=None if column.maximum is None else column.maximum / scale,
        default=None if column.default is None else float(column.default) / scale,
    )
    return (parse_column(cells, theirs, hints, findings) * scale).round(9)
