"""What the chosen model still lacks, the step that can supply it, and what is only assumed."""

from collections.abc import Collection
from typing import NamedTuple

from desktop_app.plugins.kinds import Generator
from desktop_app.project.project import Project
from desktop_app.registry import Registry
from desktop_app.workflow.settings import resolve
from geo.errors import InputError
from solver.core.errors import MissingTables, ProblemError
from solver.core.model import Model
from solver.tables.common import CORE_TABLES
from solver.tables.schema import Table
from solver.tables.supply import COMMODITIES

# In the order in which they build on each other. "" is the model's own start, for all the rest.
_STEPS: dict[str, set[str]] = {
    "hexagons": {"areas"},
    "sites": {"hospitals", "transfer_points", "relief_centers"},
    "": set(),
    "facts": {"vehicles"},
}


class Guide(NamedTuple):
    missing: tuple[Table, ...] = ()
    step: Generator | None = None  # the next one to run
    assumed: tuple[Table, ...] = ()  # the model's own tables that still hold estimates


def guide(project: Project, registry: Registry) -> Guide:
    try:
        setup = resolve(project.settings, registry)
        setup.model.legs(setup.settings, set(project.tables))
    except MissingTables as error:
        steps = steps_for(error.model, error.tables, registry)
        return Guide(error.tables, next(iter(steps), None))
    except (InputError, ProblemError):
        return Guide()  # the readiness checks say what is wrong
    start = next((each for each in registry.all(Generator) if each.id == setup.model.id), None)
    assumed = assumed_tables(project, setup.model) if start else ()
    # Another model's start lets this one be solved, but without its own periods, sizes or goods.
    is_half_started = COMMODITIES in assumed and setup.model.id not in project.settings
    return Guide((), start if is_half_started else None, assumed)


def steps_for(model: str, missing: Collection[Table], registry: Registry) -> list[Generator]:
    """The generators to run, in order. A plugin's guided start is one with its model's id."""
    known = {each.id: each for each in registry.all(Generator)}
    left, steps = {table.name for table in missing}, []
    for id, tables in _STEPS.items():
        fills = left & tables if id else set(left)
        if fills and (id or model) in known:
            steps.append(known[id or model])
            left -= fills
    return steps


def assumed_tables(project: Project, model: Model) -> tuple[Table, ...]:
    """Of those that only some models read, the ones with figures that nobody has confirmed."""
    own = (table for table in model.tables if table not in CORE_TABLES)
    return tuple(t for t in own if any(project.table(t.name).get("estimated", ())))
