"""What a model is given: tables and travel matrices."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import NDArray

Matrix = NDArray[np.float64]
Frames = Mapping[str, pd.DataFrame]  # by table name
By = Literal["ambulance", "truck", "walking", "air"]


class Leg(NamedTuple):
    """Travel from the places of one table to those of another."""

    origin: str
    destination: str
    # Which travel profile times it. A leg by air needs distances only.
    by: By = "ambulance"


@dataclass(frozen=True)
class Travel:
    """A row per origin and a column per destination, in table order. Unreachable is infinity."""

    straight_km: Matrix
    undamaged_minutes: Matrix
    # By scenario id, where closures apply. A project without scenarios has the one scenario "".
    damaged_minutes: Mapping[str, Matrix] = field(default_factory=dict)

    def minutes(self, scenario: str) -> Matrix:
        return self.damaged_minutes.get(scenario, self.undamaged_minutes)


@dataclass(frozen=True)
class Problem:
    """A model's whole input, beside its settings. It holds no geometry."""

    # Only the tables that have rows. Each has every declared column, and may have others.
    tables: Frames
    travel: Mapping[Leg, Travel]

    def rows(self, table: str) -> list[dict[Any, Any]]:
        """Each by column. A table that is absent has none."""
        if (frame := self.tables.get(table)) is None:
            return []
        names = frame.columns.tolist()  # `to_dict` takes several times as long
        return [dict(zip(names, row, strict=True)) for row in frame.to_numpy(object).tolist()]
