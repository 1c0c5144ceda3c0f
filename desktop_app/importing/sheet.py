"""The cells of one sheet or layer, whatever kind of file they came from."""

import datetime
import math
from array import array
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import chain, count, islice
from typing import Any, Self

import geopandas as gpd
import numpy as np
import pandas as pd
from numpy.typing import NDArray

from desktop_app.importing.limits import RowLimit, check_dimensions
from geo.text import tidy
from resources.messages import Message

# These stand for cells that look filled on the screen but store no value.
UNCALCULATED = "#UNCALCULATED!"
MERGED = "#MERGED!"

Cell = str | float


@dataclass(frozen=True)
class Cells:
    """One column. Each distinct value is held, and so parsed, only once."""

    header: str
    distinct: list[Cell]
    codes: NDArray[np.intp]  # for each row, its place in `distinct`
    rows: NDArray[np.int64]
    positions: NDArray[np.int32]  # for each row, which of the file's columns the cell is in

    def spread(self, per_value: Sequence[Any], dtype: Any = object) -> NDArray[Any]:
        """From one result for each distinct value to one for each row."""
        return np.array(per_value, dtype=dtype)[self.codes]

    @property
    def filled(self) -> NDArray[np.bool_]:
        return self.spread([cell != "" for cell in self.distinct], bool)

    def text(self, position: int) -> str:
        return as_text(self.distinct[self.codes[position]])

    def take(self, keep: NDArray[np.bool_]) -> Self:
        distinct, codes = _only_used(self.distinct, self.codes[keep])
        return type(self)(self.header, distinct, codes, self.rows[keep], self.positions[keep])


def _only_used(values: list[Cell], codes: NDArray[Any]) -> tuple[list[Cell], NDArray[np.intp]]:
    recoded, used = pd.factorize(codes)
    return [values[code] for code in used.tolist()], recoded


@dataclass(frozen=True)
class SourceSheet:
    """A grid of cells, dictionary-encoded: each distinct value is held once."""

    source: str  # how messages name it
    values: list[Cell]  # the first is "", the empty cell
    codes: NDArray[np.int32]  # by row and column, the cell's place in `values`
    rows: NDArray[np.int64]  # as the user's program numbers them
    widths: NDArray[np.int32]  # how many cells each row was written with
    headers: tuple[str, ...] = ()  # none until the header row is found; a layer has them at once
    is_layer: bool = False
    shapes: gpd.GeoSeries | None = None
    separator: str = ""  # of a text file
    notices: tuple[Message, ...] = ()
    positions: NDArray[np.int32] | None = None  # once reshaped, the file's column of each cell

    def column(self, index: int) -> Cells:
        distinct, codes = _only_used(self.values, self.codes[:, index])
        unmoved = np.broadcast_to(np.int32(index), len(codes))
        positions = unmoved if self.positions is None else self.positions[:, index]
        return Cells(self.headers[index], distinct, codes, self.rows, positions)

    def texts(self, position: int) -> tuple[str, ...]:
        return tuple(as_text(self.values[code]) for code in self.codes[position])

    def take(self, keep: NDArray[np.bool_] | slice) -> Self:
        return replace(
            self,
            codes=self.codes[keep],
            rows=self.rows[keep],
            widths=self.widths[keep],
            shapes=None if self.shapes is None else self.shapes.iloc[keep],
            positions=None if self.positions is None else self.positions[keep],
        )

    def has_cells_of(self, other: "SourceSheet") -> bool:
        ours, theirs = ((each.source, each.headers, each.values) for each in (self, other))
        return ours == theirs and np.array_equal(self.codes, other.codes)


def make_sheet(source: str, rows: Iterable[Sequence[Cell]], limit: RowLimit) -> SourceSheet:
    """Rows may differ in length. They are numbered from 1."""
    seen: dict[Cell, int] = defaultdict(count().__next__)
    flat, lengths = array("i"), array("i")
    remaining, filled, width = iter(rows), 0, 0
    while batch := list(islice(remaining, 200)):
        flat.fromlist(list(map(seen.__getitem__, chain.from_iterable(batch))))
        lengths.fromlist(list(map(len, batch)))
        filled, width = filled + sum(map(any, batch)), max(width, *lengths[-len(batch) :])
        limit.check_sheet(source, filled)
        check_dimensions(source, len(lengths), width)
    widths = np.array(lengths, dtype=np.int32)

    values: dict[Cell, int] = {"": 0}
    tidied = (tidy(cell) if isinstance(cell, str) else cell for cell in seen)
    recoded = np.array([values.setdefault(cell, len(values)) for cell in tidied], dtype=np.int32)
    codes = np.zeros((len(widths), width), dtype=np.int32)
    codes[np.arange(width) < widths[:, None]] = recoded[np.asarray(flat)]
    return SourceSheet(source, list(values), codes, np.arange(1, len(widths) + 1), widths)


def as_cell(value: object) -> Cell:
    """A value that a workbook or a layer stores, as text or a number."""
    if isinstance(value, str):
        return value
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, int):
        return value if abs(value) < 2**53 else str(value)  # a float would lose a code's digits
    if isinstance(value, float):
        return value if math.isfinite(value) else str(value)
    if isinstance(value, datetime.datetime):
        return str(value).removesuffix(" 00:00:00")
    return "" if value is None else str(value)


def as_text(cell: Cell) -> str:
    return cell if isinstance(cell, str) else str(cell).removesuffix(".0")
