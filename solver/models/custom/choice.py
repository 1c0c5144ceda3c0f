"""What a plugin's rules are given. The names here are public, through desktop_app.api."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple, Protocol

import pandas as pd

from solver.core.shared_settings import CasualtySettings, ServeAllSettings, count_setting

DECISIONS = "decisions"  # the key of the plan's sheet of a plugin's own variables


class SiteSettings(CasualtySettings, ServeAllSettings):
    max_sites: int | None = count_setting("sites")


class Trip(NamedTuple):
    area: str
    site: str
    minutes: float
    people: Any


class Choice(Protocol):
    """One scenario's decisions: unknowns while the model is stated, numbers while it is checked."""

    scenario: str
    areas: pd.DataFrame
    sites: pd.DataFrame
    is_open: Mapping[str, Any]
    trips: Sequence[Trip]

    def variable(self, label: str, *, whole: bool = False) -> Any: ...

    def at_most(self, amount: Any, limit: Any) -> None: ...
