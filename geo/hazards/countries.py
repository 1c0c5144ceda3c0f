"""Each country's death rates, from the USGS PAGER empirical model 2.2 (public domain)."""

import csv
import difflib
import unicodedata
from functools import cache
from typing import NamedTuple

import resources
from resources.messages import Message, msg, within

COUNTRY = "country"  # the context of their names


class Country(NamedTuple):
    code: str  # ISO 3166-1, or PAGER's own for a part of the United States
    name: Message
    theta: float
    beta: float
    is_regional: bool = False  # it shares the curve of a region
    also: tuple[str, ...] = ()  # its code of three letters, and its other names


DEFAULT = Country("default", msg("Other (very low rates)"), 16.0, 0.15)


@cache
def countries() -> tuple[Country, ...]:
    text = (resources.FOLDER / "pager" / "fatality_curves.csv").read_text(encoding="utf-8")
    return tuple(
        Country(
            row["code"],
            within(COUNTRY, row["name"]),
            float(row["theta"]),
            float(row["beta"]),
            row["fitted_to"] != "country",
            tuple(filter(None, row["also"].split(";"))),
        )
        for row in csv.DictReader(text.splitlines())
    )


def find_country(name_or_code: str) -> Country:
    """In any case, with or without accents. Raises ValueError, as a setting's validator must."""
    known, key = _by_key(), _key(name_or_code)
    if key in known:
        return known[key]
    if near := difflib.get_close_matches(key, known, n=1, cutoff=0.75):
        raise ValueError(msg("no country is called so; the nearest is {name}", known[near[0]].name))
    raise ValueError(msg("it must be a country's English name or ISO code, such as Chile or CL"))


@cache
def _by_key() -> dict[str, Country]:
    return {
        _key(name): country
        for country in (DEFAULT, *countries())
        for name in (country.code, country.name, *country.also)
    }


def _key(name: str) -> str:
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKD", name).casefold()))
