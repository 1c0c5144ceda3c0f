"""The model behind a plan, as an LP or MPS file."""

from dataclasses import replace
from pathlib import Path
from typing import Literal

from desktop_app.results.results import Results
from desktop_app.workflow.plans.planning import ProblemBuilder
from desktop_app.workflow.settings import StraightLineSettings, for_model
from geo.errors import InputError
from solver.engines.model_file import model_file_lines


def write_model(results: Results, path: Path) -> None:
    if results.is_out_of_date:
        raise InputError(
            "The project has changed since this plan was made, so its model cannot be stated "
            "again. Solve again, then export."
        )
    project, model, registry = results.project, results.model, results.registry
    stored = for_model(project.settings, model.id)
    travel = {k: stored[k] for k in ("profiles", *StraightLineSettings.model_fields) if k in stored}
    # The plan's own settings, which may have overridden the project's.
    own = {**results.saved.settings, "model": model.id}
    formulation = ProblemBuilder(replace(project, settings=travel), registry, own).case.formulate()
    kind: Literal["lp", "mps"] = "mps" if path.suffix.lower() == ".mps" else "lp"
    lines = model_file_lines(formulation, results.plan, kind)
    with path.open("w", encoding="utf-8", newline="\n") as file:
        file.writelines(f"{line}\n" for line in lines)
