"""What the user can state about a file, where it cannot be told from the file."""

from collections.abc import Mapping
from typing import Literal, NamedTuple, Self

from pydantic import PrivateAttr

from solver.core.settings import Settings, setting


class CellAddress(NamedTuple):
    """Where a cell is in a file."""

    source: str  # as `Sheet.source`
    row: int  # as the user's program numbers them
    position: int  # among the columns, from 0


class ReadOptions(Settings):
    """How to read a file. What is left unstated is detected."""

    sheet: str | None = setting(
        None, "Sheet", "The sheet or layer to read. By default, the one named like the table."
    )
    where: str | None = setting(
        None, "Filter", "Keeps some rows, such as amenity=hospital,clinic or beds>20."
    )
    encoding: str | None = setting(
        None, "Encoding", "Such as utf-8 or windows-1256. Detected by default.", advanced=True
    )
    decimal: Literal[".", ","] | None = setting(
        None, "Decimal mark", "A point or a comma. Detected by default.", advanced=True
    )
    crs: str | None = setting(
        None, "CRS", "The coordinate system, such as EPSG:32639 or UTM 39N, if not degrees."
    )
    columns: dict[str, str] = setting(
        {},
        "Columns",
        "For each of our columns, its header in the file. An empty header leaves it unread.",
    )
    units: dict[str, str] = setting(
        {}, "Units", "For each of our columns, its unit in the file, such as s, km or thousands."
    )
    speed_kmh: float = setting(
        30,
        "Speed",
        "Turns distances into travel times, where the file gives them in place of times.",
        unit="km/h",
        advanced=True,
        gt=0,
    )
    skip_bad_rows: bool = setting(
        False, "Leave out bad rows", "Import the good rows, and name the others in a notice."
    )
    # Typed into the window's preview. Not a setting: elsewhere, one corrects the file.
    _corrections: Mapping[CellAddress, str] = PrivateAttr(default_factory=dict)

    @property
    def corrections(self) -> Mapping[CellAddress, str]:
        return self._corrections

    def with_corrections(self, corrections: Mapping[CellAddress, str]) -> Self:
        corrected = self.model_copy()
        corrected._corrections = dict(corrections)
        return corrected


DETECT_ALL = ReadOptions()
