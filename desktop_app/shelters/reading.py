"""A shelter plan as tables, and tables as a planner reads them."""

from collections.abc import Iterable, Mapping, Sequence

import numpy as np
import pandas as pd

from desktop_app.api import InputError, Plan, msg, place
from desktop_app.shelters.settings import ShelterSettings

NO_PLAN = msg("This needs a plan of shelters. Choose that question and solve it first.")


class ShelterPlan:
    """`flows`, `unserved` and `use` are as in the plan's JSON, each with a `scenario`."""

    def __init__(self, plan: Plan | None) -> None:
        if plan is None or (found := plan.as_dict())["model"] != "shelters":
            raise InputError(NO_PLAN)
        self.settings = ShelterSettings.model_validate(found["settings"])
        self.is_out_of_date = found["out_of_date"]
        self.flows = _rows(found["flows"], "from", "to", "amount", "minutes")
        self.unserved = _rows(found["unserved"], "at", "amount")
        self.use = _rows(found["use"], "site", "limit", "used", "capacity")
        self.scenarios = plan.scenarios() or {"": ""}
        self.places = plan.places().set_index(["table", "id"])

    def name(self, table: str, id: str) -> str:
        return str(self.places["name"][table, id] or id)

    def named(self, table: str, id: str) -> str:
        return place(table, id, self.name(table, id))


def _rows(rows: Sequence[Mapping[str, object]], *columns: str) -> pd.DataFrame:
    return pd.DataFrame([{"scenario": "", **row} for row in rows], columns=[*columns, "scenario"])


def table(headings: Sequence[str], rows: Iterable[Sequence[object]]) -> pd.DataFrame:
    """Of objects, so that pandas leaves each `msg` as it is."""
    columns = pd.Index(np.array(headings, dtype=object), dtype=object)
    return pd.DataFrame(list(rows), columns=columns, dtype=object)
