"""The built-in examples: case folders that ship with the product."""

from dataclasses import replace

from desktop_app.i18n import made_up
from desktop_app.project.project import Project
from desktop_app.workflow.inputs.cases import read_case
from desktop_app.workflow.inputs.example_titles import EXAMPLES_FOLDER, example_titles
from geo.errors import InputError
from geo.progress import Progress, silent
from resources.messages import Message, within

DEFAULT_EXAMPLE = "coquimbo"
EXAMPLE = "example"  # the context of their messages
# The tables of an example whose names are English words. Its places keep their local names.
WORDED_TABLES = ("scenarios", "closures", "commodities", "periods", "vehicles")


def open_example(name: str, progress: Progress = silent) -> Project:
    if name not in (names := example_titles()):
        raise InputError('There is no example "{name}". Choose from: {names}.', name, [*names])
    example = read_case(EXAMPLES_FOLDER / name, progress).project
    credits = tuple(
        each if isinstance(each, Message) else within(EXAMPLE, each) for each in example.credits
    )
    return replace(example, caveat=within(EXAMPLE, example.caveat), credits=credits)


def is_example(project: Project) -> bool:
    return project.title in example_titles().values()


def example_translated(example: Project) -> Project:
    """With its title and names in the current language, as if the planner had typed them."""
    for table in WORDED_TABLES:
        rows = example.table(table)
        example = example.with_table(table, rows.assign(name=rows["name"].map(_translated)))
    return replace(example, title=_translated(example.title))


def _translated(text: str) -> str:
    return text and made_up(within(EXAMPLE, text))
