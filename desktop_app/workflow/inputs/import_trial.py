"""Import a table on trial, to show what it would give and what is wrong before anything is kept."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from desktop_app.importing.findings import SheetFindings, findings_of
from desktop_app.importing.options import ReadOptions
from desktop_app.importing.population import POPULATION
from desktop_app.importing.preview import Preview, preview, preview_workbook
from desktop_app.importing.questions import Question
from desktop_app.importing.trips import TRIPS
from desktop_app.plugins.kinds import Importer
from desktop_app.project.project import Change, Project
from desktop_app.project.tables import TABLES
from desktop_app.workflow.errors import BAD_INPUT, describe
from desktop_app.workflow.inputs.grids import GRID
from geo.errors import InputError
from geo.progress import Progress

WORKBOOK = "workbook"  # the importer that reads every sheet
_OTHER_TABLES = {"population": POPULATION, "grid": GRID, "trips": TRIPS}


@dataclass(frozen=True)
class Trial:
    previews: Sequence[Preview] = ()
    change: Change | None = None  # if nothing is wrong
    refused: Sequence[SheetFindings] = ()
    good_rows: Change | None = None  # the import without the bad rows, if that would pass

    @property
    def left_out(self) -> tuple[str, ...]:
        """For each sheet, the rows that `good_rows` lacks."""
        return tuple(findings.left_out_notice() for findings in self.refused)

    @property
    def questions(self) -> list[Question]:
        """What the planner can settle with one choice: first what stops the import."""
        stopping = [problem for findings in self.refused for problem in findings.of_sheet]
        asked = (each for each in (*stopping, *self.notes) if isinstance(each, Question))
        return list(dict.fromkeys(asked))

    @property
    def notes(self) -> list[str]:
        """The notices, less those that repeat the problems."""
        change = self.change or self.good_rows
        repeats = [findings.left_out_with_causes() for findings in self.refused]
        return [notice for notice in change.notices if notice not in repeats] if change else []


def try_import(
    importer: Importer, project: Project, path: Path, options: ReadOptions, progress: Progress
) -> Trial:
    previews: list[Preview] = []
    try:
        if importer.id == WORKBOOK:
            previews = preview_workbook(path, options)
        else:
            previews = [preview(path, (TABLES | _OTHER_TABLES)[importer.id], options)]
            sheet = options.sheet or previews[0].name or None
            options = options.model_copy(update={"sheet": sheet})
        return Trial(previews, importer.run(project, path, options, progress))
    except InputError as error:
        refused = findings_of(error)
    except BAD_INPUT as error:
        return failed(describe(error), previews)
    if any(findings.of_sheet for findings in refused):
        return Trial(previews, refused=refused)
    skipping = options.model_copy(update={"skip_bad_rows": True})
    try:
        return Trial(previews, None, refused, importer.run(project, path, skipping, progress))
    except InputError as error:
        # Either no row is good, which has been said, or the good ones have a problem of their own.
        further = [findings for findings in findings_of(error) if findings.of_sheet]
        return Trial(previews, refused=[*refused, *further])


def failed(problem: str, previews: Sequence[Preview] = ()) -> Trial:
    return Trial(previews, refused=findings_of(InputError(problem)))
