"""Rewrites docs/tables.md from the table declarations. A test holds the two together."""

from pathlib import Path

from desktop_app.project.tables import TABLES
from solver.tables.schema import Column

PAGE = Path(__file__).resolve().parents[2] / "docs" / "tables.md"
_INTRODUCTION = """# Tables

Each table is one file of a case folder, one sheet of the Excel template and one layer of the
project. A column in bold is needed. You may add columns of your own; they are kept.
[Importing tables](importing.md) says how files are read, and each [model](models/README.md) which
tables it uses.
"""
_LOCATED = "Each row also needs `lat` and `lon`, or a geometry."


def page() -> str:
    lines = [_INTRODUCTION]
    for table in TABLES.values():
        lines += [f"## `{table.name}`", "", f"{table.help} {_LOCATED * table.has_geometry}".strip()]
        lines += ["", "| Column | Meaning |", "|---|---|", *map(_row, table.columns), ""]
    return "\n".join(lines)


def _row(column: Column) -> str:
    name = f"**`{column.name}`**" if column.required else f"`{column.name}`"
    parts = [f"{column.label}{column.unit and f' ({column.unit})'}.", column.help]
    if column.choices:
        parts.append(f"One of {', '.join(f'`{choice}`' for choice in column.choices)}.")
    if column.is_limit:
        parts.append("Empty: no limit.")
    elif isinstance(column.default, bool):
        parts.append(f"Empty: {'yes' if column.default else 'no'}.")
    elif isinstance(column.default, str):
        parts.append(f"Empty: `{column.default}`.")
    elif column.default is not None:
        parts.append(f"Empty: {column.default:g}.")
    return f"| {name} | {' '.join(filter(None, parts))} |"


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8", newline="\n")
