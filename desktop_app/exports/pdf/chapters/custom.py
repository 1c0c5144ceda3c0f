"""A plugin's paragraphs and tables, as a chapter."""

from collections.abc import Sequence
from numbers import Real

import pandas as pd

from desktop_app.drawing.theme import LIGHT
from desktop_app.exports.pdf.chapters.draft import Draft
from desktop_app.exports.pdf.page_tables import Cell, add_table, as_cell


def add_custom(draft: Draft, title: str, parts: Sequence[str | pd.DataFrame], failure: str) -> None:
    """A table is printed whole, as no other export has its rows."""
    if parts or failure:
        draft.chapter(title, 60)
    for part in parts:
        if isinstance(part, str):
            draft.pages.text(part)
        elif not part.empty:
            rows = [
                list(map(_cell, row))
                for row in part.astype(object).where(part.notna(), "").to_numpy()
            ]
            add_table(draft.pages, list(map(str, part.columns)), rows, size=10)
    if failure:
        draft.pages.text(failure, bold=True, colour=LIGHT.alarm)


def _cell(value: object) -> Cell:
    if isinstance(value, Real) and not isinstance(value, bool):
        return as_cell(float(value))
    return str(value)
