"""How many rows each kind of table may have: far more than a city needs, but few enough to work."""

from typing import IO, NamedTuple

from geo.errors import InputError
from resources.messages import msg
from solver.tables.schema import Table

MAX_ROWS = 5_000_000
MAX_CELLS = 50_000_000

_BY_NAME = {
    "travel_times": MAX_ROWS,
    "casualties": 2_000_000,
    "population": 500_000,
    "closures": 200_000,
}
_BY_ROLE = {"site": 20_000, "area": 200_000, "shape": MAX_ROWS, "data": 1_000_000}
_OF_A_LIST = 10_000  # of things with ids, such as scenarios or types of vehicle
_TO_FILTER = 500_000  # a country's register, of which a filter keeps the city's rows
_AROUND_THE_ROWS = 1000  # titles, headers and totals


class RowLimit(NamedTuple):
    """The most rows of one kind of table."""

    label: str
    most: int

    @classmethod
    def of(cls, table: Table) -> "RowLimit":
        is_list = table.role == "data" and table.key == ("id",)
        usual = _OF_A_LIST if is_list else _BY_ROLE[table.role]
        return cls(table.label, _BY_NAME.get(table.name, usual))

    def check(self, source: str, rows: int) -> None:
        """Refuse more rows than the table may hold."""
        if rows > self.most:
            text = msg(
                "{source} has {n:,} rows; the limit for {table:lower} is {limit:,}. Keep only "
                "those that the plan needs, for instance with the filter (where)."
            )
            raise InputError(text, source, rows, self.label, self.most)

    def check_sheet(self, source: str, rows: int) -> None:
        """Refuse a sheet that is too long even to be filtered, from a count of its first rows."""
        most = max(self.most, _TO_FILTER)
        if rows > most + _AROUND_THE_ROWS:
            text = msg(
                "{source} has more than {n:,} rows; the limit for {table:lower} is {limit:,}. Save "
                "those that the plan needs as a file of their own."
            )
            raise InputError(text, source, most, self.label, self.most)

    def check_marks(self, source: str, file: IO[bytes], mark: bytes) -> None:
        """As `check_sheet`, before a file is parsed, by a `mark` that no row has twice."""
        rows = 0
        while piece := file.read(2**22):
            rows += piece.count(mark)
            self.check_sheet(source, rows)


def check_dimensions(source: str, height: int, width: int) -> None:
    """Refuse a sheet that is too large for any table."""
    if height > MAX_ROWS + _AROUND_THE_ROWS or height * width > MAX_CELLS:
        text = msg(
            "{source} is too large: the limits are {rows:,} rows and {cells:,} cells, counting the "
            "empty ones before the last row and column."
        )
        raise InputError(text, source, MAX_ROWS, MAX_CELLS)
