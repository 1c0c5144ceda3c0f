"""The `where` setting of every import, which keeps some rows: `amenity=hospital,clinic`."""

import math
import operator
import re
from collections.abc import Iterable
from typing import NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from geo.errors import InputError
from geo.text import NO, YES, fold, tidy, western_digits
from resources.messages import Message, count, msg, some_of

ALL_ROWS = "all"  # says that every row is meant, although a column separates them

_ORDERINGS = {">": operator.gt, ">=": operator.ge, "<": operator.lt, "<=": operator.le}
_SPELLINGS = {"==": "=", "<>": "!=", "≠": "!=", "≥": ">=", "≤": "<=", "=>": ">=", "=<": "<="}
_QUOTED = r"""(?:"[^"]*"|'[^']*'|“[^”]*”)"""
_SIGN = r"==|!=|<>|>=|<=|=>(?![^,]*[^\d\s.,-])|=<(?![^,]*[^\d\s.,-])|[=<>≠≥≤]"
_CONDITION = re.compile(rf"\s*({_QUOTED}|[^=<>!≠≥≤]+?)\s*({_SIGN})\s*(.*?)\s*", re.S)
# "and" joins only where a condition follows, so that a value may hold the word.
_JOINT = re.compile(rf"{_QUOTED}|(;|\s+(?:and|or)\s+(?=(?:(?!\sand\s)[^=<>;])+[=<>≠≥≤]))", re.I)
_VALUE = re.compile(rf"\s*({_QUOTED}(?=\s*(?:[,،]|$))|[^,،]*)\s*(?:[,،]|$)")
_DECIMAL_COMMA = re.compile(r"[+-]?(?:0,\d+|\d+,(?:\d\d?|\d{4,}))")
_NUMBER = re.compile(r"[+-]?(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?")
_SHAPEFILE_NAME_LENGTH = 10
_MOST_SHOWN = 12
_NOT_A_NUMBER = msg("The filter compares {column} with '{value}', which is not a number.")


class Condition(NamedTuple):
    column: str
    sign: str
    values: tuple[str, ...]


def parse_where(where: str | None) -> list[Condition]:
    """The conditions, all of which must hold. There are none in an empty text, or in "all"."""
    text = tidy(where or "")
    if text.casefold() in ("", ALL_ROWS):
        return []
    joints = [found for found in _JOINT.finditer(text) if found[1]]
    starts, ends = [0, *(each.end() for each in joints)], [*(each.start() for each in joints), None]
    parts = [_CONDITION.fullmatch(text[a:b]) for a, b in zip(starts, ends, strict=True)]
    if None in parts or any(each[1].strip().lower() == "or" for each in joints):
        raise InputError(
            "'{where}' is not a filter. Write, for example, FLOODPRONE=YES, "
            "amenity=hospital,clinic or depth>0.5, and join several with 'and'.",
            text,
        )
    return [_condition(*part.groups()) for part in parts if part]


def _condition(column: str, sign: str, text: str) -> Condition:
    sign = _SPELLINGS.get(sign, sign)
    if sign not in _ORDERINGS:
        values = [_unquoted(value) for value in _VALUE.findall(text)[:-1]]
        return Condition(_unquoted(column), sign, tuple(values or [""]))
    if math.isnan(as_number(_unquoted(text))):
        raise InputError(_NOT_A_NUMBER, column, text)
    return Condition(_unquoted(column), sign, (_unquoted(text),))


def _unquoted(text: str) -> str:
    return text[1:-1] if re.fullmatch(_QUOTED, text) else text.strip()


def written(column: str, sign: str, values: Iterable[str]) -> str:
    """A condition as `parse_where` reads it."""
    name, *rest = (
        f'"{text}"' if re.search(r"^$|[,،;=<>!']|\s(and|or)\s", text, re.I) else text
        for text in (column, *values)
    )
    return name + sign + ",".join(rest)


def with_value(where: str | None, column: str, value: str) -> str:
    """The filter, with one more value that a column may have. One that is unreadable is dropped."""
    try:
        conditions = parse_where(where)
    except InputError:
        conditions = []
    own = [each for each in conditions if fold(each.column) == fold(column)]
    values = [*(v for each in own if each.sign == "=" for v in each.values), value]
    others = [written(*each) for each in conditions if each not in own]
    return " and ".join([*others, written(column, "=", dict.fromkeys(values))])


def matching(rows: pd.DataFrame, where: str | None, source: str) -> NDArray[np.bool_]:
    """Which rows the filter keeps. It is an error to keep none. Cells are text or numbers."""
    keep = np.ones(len(rows), dtype=bool)
    for condition in parse_where(where):
        position = find_column(rows.columns, condition.column, source)
        codes, distinct = pd.factorize(rows.iloc[keep, position], use_na_sentinel=False)
        cells = [cell_text(cell) for cell in distinct]
        keep[keep] = np.array(_passing(cells, condition, source), dtype=bool)[codes]
        if len(rows) and not keep.any():
            text = msg("{source}: no row has {where}. The column {column} holds {values}.")
            held = some_of((f"'{cell}'" for cell in cells), _MOST_SHOWN)
            raise InputError(text, source, where, rows.columns[position], held)
    return keep


def passing_numbers(values: np.ndarray, where: str | None) -> NDArray[np.bool_]:
    """As `matching`, for a raster's cells, which go by any name: `depth>0.5`, `class=2,3`."""
    keep = np.ones(values.shape, dtype=bool)
    for column, sign, texts in parse_where(where):
        numbers = np.array([as_number(text) for text in texts]).astype(values.dtype)
        if np.isnan(numbers).any():
            raise InputError(_NOT_A_NUMBER, column, ",".join(texts))
        if sign in _ORDERINGS:
            keep &= _ORDERINGS[sign](values, numbers[0])
        else:
            keep &= np.isin(values, numbers) == (sign == "=")
    return keep


def kept_notice(keep: NDArray[np.bool_], where: str | None, source: str) -> tuple[Message, ...]:
    """What a filter did, if there is one."""
    text = msg("{source}: kept {n:,} of {rows}, those with {where}.")
    notice = text.format(source, keep.sum(), count(len(keep), "row"), where)
    return (notice,) if parse_where(where) else ()


def find_column(headers: Iterable[object], wanted: str, source: str) -> int:
    """The position of a column: by its very name, or else in any spelling, or else cut short."""
    names = list(map(str, headers))
    forms = (str, str.casefold, fold, lambda name: fold(name[:_SHAPEFILE_NAME_LENGTH]))
    for form in forms:
        found = [position for position, name in enumerate(names) if form(name) == form(wanted)]
        if form is forms[-1]:
            found = [each for each in found if len(names[each]) == _SHAPEFILE_NAME_LENGTH]
        if len(found) > 1:
            raise InputError("{source} has several columns called '{column}'.", source, wanted)
        if found:
            return found[0]
    others = some_of((f"'{name}'" for name in names if name not in ("", "geometry")), 40)
    text = msg("{source} has no column '{column}'. Its columns: {names}.")
    raise InputError(text, source, wanted, others or msg("none"))


def cell_text(cell: object) -> str:
    """A cell as a person would type it. Empty if it has no value."""
    if isinstance(cell, str):
        return tidy(cell)
    return "" if pd.isna(np.array(cell, dtype=object)).all() else str(cell).removesuffix(".0")


def as_number(text: str) -> float:
    """With either decimal mark. NaN if it is no number, or could be two, as 1,234 could."""
    plain = western_digits(text).strip().replace("−", "-").replace("٫", ".")
    if _DECIMAL_COMMA.fullmatch(plain):
        plain = plain.replace(",", ".")
    return float(plain) if _NUMBER.fullmatch(plain) else math.nan


def _passing(cells: list[str], condition: Condition, source: str) -> list[bool]:
    column, sign, values = condition
    if sign in _ORDERINGS:
        numbers = [as_number(cell) for cell in cells]
        if bad := [c for c, n in zip(cells, numbers, strict=True) if c and math.isnan(n)]:
            text = msg(
                "{source}: the filter needs numbers in the column {column}, which holds {values}. "
                "Leave those out first, as in {example}."
            )
            example = f"{written(column, '!=', bad[:1])} and {written(*condition)}"
            raise InputError(text, source, column, some_of(f"'{c}'" for c in bad), example)
        return [_ORDERINGS[sign](number, as_number(values[0])) for number in numbers]
    keys, wanted = [_key(cell) for cell in cells], set(map(_key, values))
    yes, no = ({_key(word) for word in words} for words in (YES, NO))
    if len(filled := set(keys) - {_key("")}) <= 2 and filled <= yes | no and not wanted & filled:
        # In a column of flags, yes is also 1 and TRUE.
        wanted = wanted.union(*(words for words in (yes, no) if words & wanted))
    return [(key in wanted) == (sign == "=") for key in keys]


def _key(text: str) -> object:
    """Equal for two spellings of one value. Signs count, as "<2 m" is not ">2 m"."""
    number = as_number(text)
    return (fold(text), re.sub("[^<>≤≥+]", "", text)) if math.isnan(number) else number
