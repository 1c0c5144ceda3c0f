"""An example's words in the planner's language."""

from dataclasses import replace

from desktop_app.i18n import made_up
from desktop_app.project.project import Project
from resources.messages import within

EXAMPLE = "example"  # the context of their messages
# The tables of an example whose names are English words. Its places keep their local names.
WORDED_TABLES = ("scenarios", "closures", "commodities", "periods", "vehicles")


def example_translated(example: Project) -> Project:
    """With its title and names in the current language, as if the planner had typed them."""
    for table in WORDED_TABLES:
        rows = example.table(table)
        example = example.with_table(table, rows.assign(name=rows["name"].map(_translated)))
    credits = tuple(map(_translated, example.credits))
    title, caveat = _translated(example.title), _translated(example.caveat)
    return replace(example, title=title, caveat=caveat, credits=credits)


def _translated(text: str) -> str:
    return text and made_up(within(EXAMPLE, text))
