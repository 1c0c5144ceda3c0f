"""Declaring a plugin's own tables."""

import re
from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import get_args

import pandas as pd

from desktop_app.registry import Plugin
from resources.messages import PEOPLE, msg
from solver.tables import common
from solver.tables.schema import Column, Symbol, Table

_CAPACITY = common.limit("capacity", msg("Capacity"), msg("People that it can take."))


class SiteTable(Plugin):
    """What `site_table` returns. It stands for the table wherever a table's name may."""


class PeopleTable(Plugin):
    """What `people_table` returns."""


def column(label: str, help: str = "", *, unit: str = "", is_limit: bool = False) -> object:
    """A column of numbers, for `site_table`. The advice tries raising those that are limits."""
    return Column("", label, "number", help, unit, is_limit=is_limit)


def site_table(
    *,
    id: str,
    label: str,
    singular: str,
    prefix: str,
    colour: str = Table.colour,
    symbol: Symbol = Table.symbol,
    columns: Mapping[str, object] | None = None,
    help: str = "",
) -> SiteTable:
    """A kind of site, with a `capacity`. `columns` has further numbers: a label or a `column`."""
    own = [
        replace(each, name=key) if isinstance(each, Column) else Column(key, str(each), "number")
        for key, each in (columns or {}).items()
    ]
    table = common.site_table(
        id, label, singular, prefix, help or label, _CAPACITY, *own, colour=colour, symbol=symbol
    )
    _check_names(table)
    if symbol not in get_args(Symbol) or not re.fullmatch("#[0-9a-fA-F]{6}", colour):
        raise ValueError(f"colour must be like #0b62b0, and symbol one of {get_args(Symbol)}")
    return SiteTable(id=id, label=label, tables=(table,))


def people_table(
    *,
    id: str,
    label: str,
    help: str = "",
    from_hazard: Callable[[pd.DataFrame], pd.DataFrame] | None = None,
) -> PeopleTable:
    """People by area and scenario, in a column called as the table is, with `low` and `high`.

    `from_hazard` is given each newly generated scenario's `Project.exposure`, and returns its rows.
    """
    columns = (
        common.CASUALTIES.column("area"),
        common.SCENARIO,
        Column(id, label, "number", unit=PEOPLE, required=True),
        Column("low", "Low", "number", "The low end of the figure. Optional.", PEOPLE),
        Column("high", "High", "number", "The high end of the figure. Optional.", PEOPLE),
        common.ESTIMATED,
    )
    table = Table(
        id, label, "head count", help or label, columns, key=("area", "scenario"),
        counts_people=True, from_hazard=from_hazard,
    )  # fmt: skip
    _check_names(table)
    return PeopleTable(id=id, label=label, tables=(table,))


def _check_names(table: Table) -> None:
    keys = [*(each.name for each in table.columns), "geometry", "lat", "lon"]
    are_words = all(re.fullmatch("[a-z][a-z0-9_]*", each) for each in (table.name, *keys))
    if len(set(keys)) < len(keys) or not are_words:
        raise ValueError("a table's id and its columns' keys must be distinct lower-case words")
