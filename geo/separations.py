"""Finds a column that plainly separates rows: wet from dry, hospitals from pharmacies."""

import re
from collections.abc import Callable, Iterable, Iterator
from typing import Literal, NamedTuple

import numpy as np
import pandas as pd

from geo.errors import InputError
from geo.filters import ALL_ROWS, as_number, cell_text, find_column, parse_where, written
from geo.text import NO, YES, fold
from resources.messages import Message, count, msg, some_of, warning

Topic = Literal["hazard", "hospital", "open"]


class Separation(NamedTuple):
    """A column by which some rows seem not to be what is being imported."""

    column: str
    where: str  # the filter that leaves them out
    others: int  # how many they are
    values: tuple[str, ...]  # what they have in the column
    is_certain: bool  # the column's meaning is beyond doubt

    def notice(self, source: str) -> Message:
        """For when every row was taken all the same."""
        return warning(
            "{source}: every row was taken, although the column {column} sets apart {rows} "
            "({values}). To leave those out, set the filter (where) to {where}"
        ).format(source, self.column, count(self.others, "row"), some_of(self.values), self.where)

    def applied_notice(self, source: str) -> Message:
        """For when `where` was applied unasked."""
        return warning(
            "{source}: left out {rows} whose {column} is {values}. To take every row, set the "
            "filter (where) to '{all}'."
        ).format(source, count(self.others, "row"), self.column, some_of(self.values), ALL_ROWS)


def _words(text: str) -> frozenset[str]:
    return frozenset(map(fold, text.split(",")))


_HAZARD_NAMES = _words(
    "affected,flood,flooded,flooding,floodprone,flood risk,flood zone,inundated,inundation,wet,"
    "hazard,hazard zone,tsunami,at risk,in zone,sfha tf,banjir,terdampak,inundable,inundado,"
    "inondable,سیل,سیل خیز,سیل گیر"
)
_DEPTH = re.compile(
    "(flood|water|max|mean|inundation)*(depth|kedalaman|profundidade?|profondeur|calado|عمق)"
    "(max|mean)?(m|cm|ft|metres|meters)?"
)
_DRY = _words(
    "dry,not flooded,not affected,unaffected,not flood prone,no flood,no flooding,not inundated,"
    "no hazard,no risk,safe,seco,sec,kering,aman,tidak banjir,tidak terdampak,خشک"
)
_HOSPITALS = _words("hospital,hospitals,general hospital,hôpital,rumah sakit,hastane,بیمارستان")
_NOT_HOSPITALS = _words(
    "pharmacy,pharmacies,chemist,dentist,dental clinic,doctors,veterinary,laboratory,optician,"
    "optometrist,physiotherapist,alternative,blood donation,nursing home,school,kindergarten,"
    "restaurant,cafe,bank,police,fire station,farmacia,pharmacie,apotek,apotik,eczane,داروخانه,"
    "دندانپزشکی,آزمایشگاه"
)
_CLINICS = _words("clinic,clinics,health centre,health center,klinik,puskesmas,درمانگاه")
_OPEN_NAMES = _words("open,is open,active,operational,operating,functional,in use,in service,فعال")
_CLOSED = _words(
    "closed,permanently closed,temporarily closed,inactive,disused,abandoned,demolished,destroyed,"
    "not operational,non operational,not functional,non functional,out of service,planned,proposed,"
    "under construction,cerrado,fechado,fermé,tutup,تعطیل,غیرفعال"
)
_MOST_KINDS = 200  # a column with more values than this holds names or measurements


def separations(
    rows: pd.DataFrame, topics: Iterable[Topic], where: str | None = None
) -> list[Separation]:
    """The certain ones first. Those that `where` has answered, by naming them, are left out."""
    if (where or "").strip().casefold() == ALL_ROWS:
        return []
    answered = set(_positions(rows, where))
    found = []
    for position, name in enumerate(map(str, rows.columns)):
        if position in answered or name == "geometry":
            continue
        counts = rows.iloc[:, position].value_counts()
        if len(counts) > _MOST_KINDS and not is_depth(name):
            continue
        tally = counts[counts > 0].groupby(cell_text, sort=False).sum().drop("", errors="ignore")
        for topic in topics:
            others, where_not, is_certain = _FINDERS[topic](name, list(tally.index))
            if 0 < (n := int(tally[others].sum())) < len(rows):
                filter_text = where_not or written(name, "!=", others)
                found.append(Separation(name, filter_text, n, tuple(others), is_certain))
    return sorted(found, key=lambda each: not each.is_certain)


def is_depth(header: str) -> bool:
    return bool(_DEPTH.fullmatch(fold(header)))


def _positions(rows: pd.DataFrame, where: str | None) -> Iterator[int]:
    for condition in parse_where(where):
        try:
            yield find_column(rows.columns, condition.column, msg("The file"))
        except InputError:
            continue


# The values that set rows apart; a better filter than "not those", if any; whether it is certain.
_Found = tuple[list[str], str, bool]


def _among(values: list[str], words: Iterable[str]) -> list[str]:
    return [value for value in values if fold(value) in words and not value.startswith("-")]


def _noes(values: list[str]) -> list[str]:
    """The values that say no, in a column of nothing but yes and no."""
    return _among(values, NO) if _among(values, YES | NO) == values else []


def _dry(name: str, values: list[str]) -> _Found:
    if is_depth(name):
        depths = np.array([as_number(value) for value in values])
        if dry := [value for value, depth in zip(values, depths, strict=True) if depth <= 0]:
            # -9999 may be a wet zone of unknown depth, and so may 0 where none has a depth.
            return dry, "", bool((depths > 0).any() and not (depths < 0).any())
    if dry := _among(values, _DRY):
        return dry, "", True
    is_named = fold(name) in _HAZARD_NAMES
    # Any other column of 0 and 1 may as well be an id or a rate.
    noes = [value for value in _noes(values) if is_named or value != "0"]
    return noes if is_named or _among(values, YES) else [], "", is_named


def _not_hospitals(name: str, values: list[str]) -> _Found:
    if not (_among(values, _HOSPITALS) and _among(values, _NOT_HOSPITALS)):
        return [], "", False
    kept = _among(values, _HOSPITALS | _CLINICS)
    others = [value for value in values if value not in kept]
    if len(others) > 5 or others == _among(values, _NOT_HOSPITALS):
        return others, written(name, "=", kept), False
    return _among(values, _NOT_HOSPITALS), "", False


def _closed(name: str, values: list[str]) -> _Found:
    return _among(values, _CLOSED) or _noes(values) * (fold(name) in _OPEN_NAMES), "", False


_FINDERS: dict[Topic, Callable[[str, list[str]], _Found]] = {
    "hazard": _dry,
    "hospital": _not_hospitals,
    "open": _closed,
}
