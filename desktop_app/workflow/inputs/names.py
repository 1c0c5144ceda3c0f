"""Names in another language: the user's stay as they are, and an example's are translated."""

from dataclasses import replace
from functools import lru_cache

from desktop_app.i18n.translation import example_name, tr
from desktop_app.project.project import Project
from desktop_app.project.tables import TABLES

# The tables of an example whose names are English words. Its places keep their local names.
WORDED_TABLES = ("scenarios", "closures", "commodities", "periods", "vehicles")


def tr_label(text: str, project: Project) -> str:
    """For a chart's label or a sheet's cell, which may be our words or a name standing alone."""
    translated = tr(text)
    return text if translated == text or text in _users_texts(project) else translated


def example_translated(example: Project) -> Project:
    """With its title and names in the current language, as if the planner had typed them."""
    for table in WORDED_TABLES:
        rows = example.table(table)
        example = example.with_table(table, rows.assign(name=rows["name"].map(example_name)))
    return replace(example, title=example_name(example.title))


@lru_cache(maxsize=1)
def _users_texts(project: Project) -> frozenset[str]:
    texts = set() if project.roads is None else set(project.roads.get("name", ()))
    proposed = {saved.name for study in project.studies for saved in study.plans}
    texts |= {saved.name for saved in project.plans if saved.name != saved.plan.model} - proposed
    for name, rows in project.tables.items():
        ours = {column.name for column in TABLES[name].columns if column.kind == "choice"}
        for column in rows.columns.difference([*ours, "geometry", "estimated"]):
            texts.update(value for value in rows[column].unique() if isinstance(value, str))
    return frozenset(texts)
