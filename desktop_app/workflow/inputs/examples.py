"""The built-in examples: case folders that ship with the product."""

from desktop_app.project.project import Project
from desktop_app.workflow.inputs.cases import read_case
from desktop_app.workflow.inputs.example_titles import EXAMPLES_FOLDER, example_titles
from geo.errors import InputError
from geo.progress import Progress, silent

DEFAULT_EXAMPLE = "coquimbo"


def open_example(name: str, progress: Progress = silent) -> Project:
    if name not in (names := example_titles()):
        raise InputError('There is no example "{name}". Choose from: {names}.', name, [*names])
    return read_case(EXAMPLES_FOLDER / name, progress).project


def is_example(project: Project) -> bool:
    return project.title in example_titles().values()
