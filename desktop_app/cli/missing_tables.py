"""What to type next, when a model lacks some of its tables."""

from desktop_app.builtin import standard_registry
from desktop_app.workflow.starting.guide import steps_for
from solver.core.errors import MissingTables


def how_to_add(error: MissingTables) -> str:
    lines = [f"  {table.name}: {table.help}" for table in error.tables]
    if steps := steps_for(error.model, error.tables, standard_registry()):
        lines.append("To start from the map and from assumed figures:")
        lines += [f"  reliefplan generate PROJECT {step.id}" for step in steps]
    return "\n".join(
        [
            *lines,
            "To bring your own, this workbook has a sheet for each table, with its columns:",
            "  reliefplan template --out tables.xlsx",
            "  reliefplan import PROJECT workbook tables.xlsx",
        ]
    )
