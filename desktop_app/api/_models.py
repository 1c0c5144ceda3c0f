"""Making a model out of plain functions."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import partial
from typing import TYPE_CHECKING, Literal, TypeVar

import pandas as pd

from desktop_app.api._tables import PeopleTable, SiteTable
from solver.core.assignment import Assignment
from solver.core.choice import Amount, Choice, SiteSettings
from solver.core.problem import Frames
from solver.core.settings import Settings
from solver.models.assignment.model import WholeAreas
from solver.models.custom.model import Custom, sites_named

if TYPE_CHECKING:
    from desktop_app.api._scripting import Project
    from desktop_app.project import project as inner

OfSites = TypeVar("OfSites", bound=SiteSettings)
OfModel = TypeVar("OfModel", bound=Settings)


def site_model(
    *,
    id: str,
    label: str,
    question: str,
    sites: str | SiteTable | Sequence[str | SiteTable],
    rules: Callable[[Choice, OfSites], Amount],
    unit: str = "",
    settings: type[OfSites] = SiteSettings,  # type: ignore[assignment]
) -> object:
    """A model that sends casualties to a table of sites, or through several in turn.

    `rules` returns a scenario's cost.
    """
    chain = [sites] if isinstance(sites, str | SiteTable) else sites
    tables = [each if isinstance(each, str) else each.tables[0] for each in chain]
    return Custom(id, label, question, settings, tables, unit, rules)


def assignment_model(
    *,
    id: str,
    label: str,
    question: str,
    people: PeopleTable,
    sites: str | SiteTable,
    by: Literal["ambulance", "truck", "walking"],
    rules: Callable[[Assignment, OfModel], None],
    settings: type[OfModel] = Settings,  # type: ignore[assignment]
    prepare: "Callable[[Project, OfModel], Mapping[str, pd.DataFrame]] | None" = None,
    review: Callable[[Assignment, pd.DataFrame, OfModel], Iterable[str]] | None = None,
) -> object:
    """A model that sends each area's people, all together, to one site.

    `prepare` returns tables for it to read in place of the project's, with the same places.
    `review` is given each scenario's plan. It returns notices, or raises SolveError to discard it.
    """
    if by not in ("ambulance", "truck", "walking"):
        raise ValueError(f"by must be ambulance, truck or walking, not {by!r}")
    table = sites_named(sites if isinstance(sites, str) else sites.tables[0])
    derived = partial(_prepared, prepare) if prepare else None
    return WholeAreas(
        id, label, question, settings, people.tables[0], table, by, rules, review, derived
    )


def _prepared(
    prepare: "Callable[[Project, OfModel], Frames]", project: "inner.Project", settings: OfModel
) -> Frames:
    from desktop_app.api._scripting import project_of  # which the solver's process does without

    return {
        name: pd.DataFrame(rows.drop(columns="geometry", errors="ignore")).reset_index(drop=True)
        for name, rows in prepare(project_of(project), settings).items()
        if len(rows)
    }
