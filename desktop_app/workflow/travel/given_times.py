"""Matrices from the office's own `travel_times` table."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from desktop_app.importing.options import DETECT_ALL
from desktop_app.importing.speeds import travel_time_doubt
from desktop_app.project.project import Project
from desktop_app.project.tables import TABLES
from geo.errors import InputError
from resources.messages import Message, joined, listed, msg, warning
from solver.core.problem import Leg, Matrix

_TWICE = msg("travel_times, row {row}: {start} to {end} is given twice.")
_AMBIGUOUS = msg(
    "travel_times, row {row}: {start} to {end} fits more than one pair of tables, as ids repeat. "
    "Add from_table and to_table columns."
)
_GAPS = warning(
    "The travel-times table has no time for {n:,} of {all:,} trips from {origins:lower} to "
    "{destinations:lower}; they count as unreachable."
)
_UNKNOWN = warning(
    "The travel-times table names places that the project does not have: {ids}. Their rows are not "
    "used."
)


class GivenTimes:
    def __init__(self, project: Project, legs: Sequence[Leg]) -> None:
        self.notices: list[str] = []
        self._project = project
        self._rows = project.tables["travel_times"]
        # Each distinct id is looked up once: a table may have millions of rows.
        self._codes = {column: pd.factorize(self._rows[column]) for column in self._rows.columns}
        self._matrices: dict[tuple[str, str], Matrix] = {}
        self._claimed = np.zeros(len(self._rows), dtype=bool)
        for pair in dict.fromkeys((leg.origin, leg.destination) for leg in legs):
            self._matrices[pair] = self._matrix(*pair)
        self._report_unknown_ids()
        # Again here, as the places may have come after the times.
        if doubt := travel_time_doubt(self._rows, project.places, DETECT_ALL):
            self.notices.append(joined(": ", [TABLES["travel_times"].label, doubt[0]]))

    def minutes(self, leg: Leg) -> tuple[Matrix, dict[str, Matrix]]:
        return self._matrices[leg.origin, leg.destination], {}

    def _matrix(self, origin: str, destination: str) -> Matrix:
        starts, ends = self._locate("from", origin), self._locate("to", destination)
        used = (starts >= 0) & (ends >= 0)
        shape = len(self._project.table(origin)), len(self._project.table(destination))
        self._refuse(used & self._claimed, _AMBIGUOUS)
        self._claimed |= used
        repeats = np.zeros_like(used)
        repeats[used] = pd.Index(starts[used] * shape[1] + ends[used]).duplicated()
        self._refuse(repeats, _TWICE)
        minutes = np.full(shape, np.inf)
        minutes[starts[used], ends[used]] = self._rows["minutes"].fillna(np.inf).to_numpy()[used]
        self._report_gaps(origin, destination, minutes)
        return minutes

    def _locate(self, end: str, table: str) -> np.ndarray:
        """For each row, where its `from` or `to` stands in the table; -1 if it is not there."""
        codes, ids = self._codes[end]
        table_codes, tables = self._codes[f"{end}_table"]
        found = pd.Index(self._project.table(table)["id"]).get_indexer(ids)[codes]
        return np.where(tables.isin(["", table])[table_codes], found, -1)

    def _refuse(self, is_bad: np.ndarray, problem: Message) -> None:
        if is_bad.any():
            index = int(is_bad.argmax())
            row = self._rows.iloc[index]
            raise InputError(problem, index + 1, row["from"], row["to"])

    def _report_gaps(self, origin: str, destination: str, minutes: Matrix) -> None:
        missing = np.isinf(minutes)
        if not missing.any():
            return
        labels = TABLES[origin].label, TABLES[destination].label
        notice = _GAPS.format(missing.sum(), missing.size, *labels)
        stranded = [
            *self._project.table(origin)["id"].to_numpy()[missing.all(axis=1)],
            *self._project.table(destination)["id"].to_numpy()[missing.all(axis=0)],
        ]
        if stranded and not missing.all():
            notice = joined(" ", [notice, msg("It has none at all for {ids}.", listed(stranded))])
        self.notices.append(notice)

    def _report_unknown_ids(self) -> None:
        known = {id for rows in self._project.places.values() for id in rows["id"]}
        unknown = sorted({*self._codes["from"][1], *self._codes["to"][1]} - known)
        if unknown:
            self.notices.append(_UNKNOWN.format(listed(unknown)))
