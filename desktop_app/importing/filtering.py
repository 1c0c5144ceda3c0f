"""Apply the filter to a sheet, and point out a column that calls for one."""

from collections.abc import Mapping, Sequence

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from desktop_app.importing.findings import SheetFindings, quoted
from desktop_app.importing.headers import positions_of
from desktop_app.importing.questions import filter_answer
from desktop_app.importing.sheet import Cells, SourceSheet, as_text
from desktop_app.project.tables import CLOSURES
from geo.filters import find_column, matching, parse_where, written
from geo.separations import Separation, Topic, separations
from resources.messages import count, msg, some_of, warning
from solver.tables.common import HOSPITALS
from solver.tables.schema import Table

_TOPICS: dict[str, tuple[Topic, ...]] = {
    HOSPITALS.name: ("hospital", "open"),
    CLOSURES.name: ("hazard",),
    "travel_times": (),
}


def wanted_rows(
    body: SourceSheet, matched: Mapping[str, int], where: str | None
) -> NDArray[np.bool_]:
    """Which rows the filter keeps. It names a column by the file's header, or else by ours."""
    columns = {}
    for name in (condition.column for condition in parse_where(where)):
        at = positions_of(name, body.headers)
        if not at and name.lower() in matched:
            at = [matched[name.lower()]]
        position = at[0] if len(at) == 1 else find_column(body.headers, name, body.source)
        columns[name] = _texts(body.column(position))
    return matching(pd.DataFrame(columns, index=range(len(body.rows))), where, body.source)


def note_separations(
    others: Sequence[Cells], table: Table, where: str | None, findings: SheetFindings
) -> None:
    """Warn of rows that one of the file's own columns marks as something else, or as closed."""
    topics = _TOPICS.get(table.name, ("open",))
    if not topics:
        return
    rows = pd.DataFrame({cells.header: _texts(cells) for cells in others if cells.header})
    found = separations(rows, topics, where)
    if table is CLOSURES:  # here, the closed ones are those to keep
        found += [_inverted(each, rows) for each in separations(rows, ["open"], where)]
    text = warning(
        "column {header} sets apart {rows} ({values}), which were imported all the same."
    )
    for each in found:
        asked = text.format(quoted(each.column), count(each.others, "row"), some_of(each.values))
        findings.offer(asked, [filter_answer(msg("Leave them out"), where, each.where)])


def _inverted(closed: Separation, rows: pd.DataFrame) -> Separation:
    rest = rows[closed.column][~rows[closed.column].isin(closed.values)]
    where = written(closed.column, "=", closed.values)
    return closed._replace(where=where, others=len(rest), values=tuple(map(quoted, rest.unique())))


def _texts(cells: Cells) -> pd.Categorical:
    codes, texts = pd.factorize(np.array([as_text(cell) for cell in cells.distinct], dtype=object))
    return pd.Categorical.from_codes(codes[cells.codes], pd.Index(texts, dtype=object))
