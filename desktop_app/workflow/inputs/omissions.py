"""Rows left out of an import stay named in the project's caveat, and so on every result."""

import re
from dataclasses import replace
from pathlib import Path

from desktop_app.importing.findings import quoted
from desktop_app.project.project import Project
from resources.messages import msg


def with_omission(project: Project, label: str, rows: str, path: Path) -> Project:
    """`rows` is as `ImportedTable.left_out`."""
    if not rows:
        return project
    caveat = project.caveat
    if caveat and caveat[-1].isalnum():
        caveat += "."
    sentence = msg("Not imported into {label}: {rows} of {quoted}.", label, rows, quoted(path.name))
    return replace(project, caveat=msg("{caveat} {sentence}", caveat, sentence).lstrip())


def without_omissions(project: Project, label: str) -> Project:
    """For when the table is replaced."""
    caveat, found = re.subn(
        rf" ?Not imported into {re.escape(label)}: [^']+'.*?'\.", "", project.caveat
    )
    return replace(project, caveat=caveat.lstrip()) if found else project
