"""Which area each row of a census is for: by id or name, within its own district."""

import re
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Mapping
from itertools import islice, product
from typing import NamedTuple

import pandas as pd

from desktop_app.importing.findings import SheetFindings, listing, quoted, quoted_listing
from desktop_app.importing.headers import words_of
from desktop_app.importing.sheet import SourceSheet, as_text
from geo.filters import cell_text
from geo.text import fold, western_digits
from resources.messages import Message, msg, warning
from solver.tables.common import AREAS

KEY = ("id", "name")

# Words for the larger unit that an area lies in.
_DISTRICT_WORDS = words_of(
    "district dist region reg province state county city town municipality borough parish ward "
    "zone sector adm admin distrito comuna municipio provincia concelho freguesia parroquia "
    "kecamatan kec kabupaten kab kota mantaghe mantaqe nahiye منطقه ناحیه شهر شهرستان استان بخش"
)
_KEY_WORDS = words_of("id code pcode no num number name nama nombre nome en fa کد نام شماره")
_SAMPLE = 1000
_OURS = {column.name for column in AREAS.columns} | {"geometry"}

_Finder = Callable[[str], set[int]]


class _District(NamedTuple):
    """A column that the file and the areas share, which says where each lies."""

    header: str  # in the file
    of_rows: Mapping[int, str]
    of_areas: list[str]

    def differs(self, row: int, area: int) -> bool:
        return not _is_same(self.of_rows[row], self.of_areas[area])


def keys_by_content(
    areas: pd.DataFrame, body: SourceSheet, found: Mapping[str, list[int]]
) -> dict[str, str]:
    """For id and name, a header whose cells name more areas than those recognised do.

    Bare numbers are not taken for ids, as any column that counts rows would fit.
    """
    finders = {key: _finder(areas[key]) for key in KEY}
    cells = [set(map(as_text, body.column(at).distinct)) for at in range(len(body.headers))]

    def named(texts: Iterable[str], *keys: str) -> int:
        return len({area for text in texts for key in keys for area in finders[key](text)})

    recognised = [found[key][0] for key in KEY if len(found.get(key, ())) == 1]
    to_beat = max((named(cells[at], *KEY) for at in recognised), default=0)
    if to_beat == len(areas):
        return {}
    to_beat = max(to_beat, min(len(areas), len(body.rows)) // 2)
    words = {
        header: [text for text in texts if any(map(str.isalpha, text))]
        for header, texts in zip(body.headers, cells, strict=True)
        if header
    }
    chosen: dict[str, str] = {}
    for key in reversed(KEY):
        scores = {h: named(texts, key) for h, texts in words.items() if h not in chosen.values()}
        if scores and scores[best := max(scores, key=scores.__getitem__)] > to_beat:
            chosen[key] = best
    return chosen


def match_areas(
    areas: pd.DataFrame, rows: pd.DataFrame, findings: SheetFindings
) -> tuple[dict[int, int], list[Message]]:
    """For each row that names one area, that area's position; and why some others do not."""
    keys = rows.reindex(columns=list(KEY), fill_value="")
    fitting, by_id = _by_id_or_name(areas, keys, findings)
    districts = _shared_districts(areas, rows, fitting)
    repeats = Counter(keys["id"])
    matches: dict[int, int] = {}
    elsewhere: list[tuple[int, int]] = []
    for row, found in fitting.items():
        near = {area for area in found if not any(d.differs(row, area) for d in districts)}
        if not near:
            elsewhere.append((row, min(found)))
            if row in by_id and repeats[keys["id"][row]] == 1:  # an id is surer than a district
                near = found
        if len(near) == 1:
            (matches[row],) = near
        elif near:
            ids = quoted_listing(areas["id"].iloc[sorted(near)])
            name = quoted(keys["name"][row] or keys["id"][row])
            findings.refuse_rows(
                [row], msg("{name} fits the areas {ids}. Give its id.", name, ids), KEY
            )

    def described(row: int, area: int) -> Message:
        district = next(each for each in districts if each.differs(row, area))
        text = msg("{name} (row {row}) has {column} {theirs}, and the area has {ours}")
        name = quoted(keys["name"][row] or keys["id"][row])
        return text.format(
            name, row, district.header, district.of_rows[row], district.of_areas[area]
        )

    served = set(matches.values())
    kinds = {
        warning("joined by id, although the districts differ: {rows}."): [
            pair for pair in elsewhere if pair[0] in matches
        ],
        warning("not joined, as the districts differ: {rows}."): [
            pair for pair in elsewhere if pair[1] not in served
        ],
    }
    doubts = [
        text.format(listing([described(*p) for p in own])) for text, own in kinds.items() if own
    ]
    if not districts:
        doubts += _far_matches(rows, keys, matches.keys() - by_id)
    return matches, doubts


def _by_id_or_name(
    areas: pd.DataFrame, keys: pd.DataFrame, findings: SheetFindings
) -> tuple[dict[int, set[int]], set[int]]:
    """The areas that each row fits, and the rows that fit by their id."""
    with_id, with_name = _finder(areas["id"]), _finder(areas["name"])
    names = areas["name"].tolist()
    fitting, by_id, renamed = {}, set(), []
    for row, code, name in keys.itertuples():
        by_code, by_name = with_id(code), with_name(name)
        agreed = by_code & by_name
        if by_code and by_name and not agreed:
            cause = msg("{id} and {name} are different areas.", repr(code), quoted(name))
            findings.refuse_rows([row], cause, KEY)
        elif found := agreed or by_code or by_name or with_id(name) or with_name(code):
            fitting[row] = found
            if by_code:
                by_id.add(row)
                if name and not by_name and names[min(found)]:
                    renamed.append(row)
    findings.note_rows(renamed, msg("matched by id, although the area has another name."))
    return fitting, by_id


def _shared_districts(
    areas: pd.DataFrame, rows: pd.DataFrame, fitting: Mapping[int, set[int]]
) -> list[_District]:
    """Columns of districts under one header, or under two whose values mostly agree."""
    sure = {row: min(found) for row, found in fitting.items() if len(found) == 1}
    sure = dict(islice(sure.items(), _SAMPLE))
    in_file = {h: list(map(cell_text, rows[h][list(sure)])) for h in _own_columns(rows)}
    in_areas = {
        h: list(map(cell_text, areas[h].iloc[list(sure.values())])) for h in _own_columns(areas)
    }
    shared = []
    for theirs, ours in product(in_file, in_areas):
        is_alike, named = fold(theirs) == fold(ours), _is_district(theirs) + _is_district(ours)
        if not (named or (is_alike and areas[ours].dtype.kind != "f")):
            continue
        cells = zip(sure.values(), in_file[theirs], in_areas[ours], strict=True)
        filled = [(area, one, other) for area, one, other in cells if one and other]
        agreeing = len({area for area, one, other in filled if _is_same(one, other)})
        share = agreeing / max(1, len({area for area, *_ in filled}))
        if is_alike and named:  # unless one has numbers and the other names
            is_shared = {bool(_number(a)) == bool(_number(b)) for _, a, b in filled} != {False}
        else:
            is_shared = share >= 0.5 if named == 2 else share >= 0.8 and agreeing > 2
        if is_shared:
            of_rows = dict(zip(rows.index, map(cell_text, rows[theirs]), strict=True))
            shared.append(_District(theirs, of_rows, list(map(cell_text, areas[ours]))))
    return shared


def _far_matches(rows: pd.DataFrame, keys: pd.DataFrame, by_name: set[int]) -> list[Message]:
    """With no districts in the project, a lone match in one of the file's is likely a namesake."""
    is_matched = pd.Series(rows.index.isin(by_name), rows.index)
    for header in filter(_is_district, _own_columns(rows)):
        share = is_matched.groupby(rows[header]).transform("mean")
        lone = rows.index[is_matched & (share <= 0.25)]
        if len(lone) and (share > 0.5).any():
            text = warning(
                "{rows} matched by name, although few others of the same {column} did. They may be "
                "namesakes: keep only the project's own rows with the filter (where)."
            )
            labels = [msg("{label} (row {row})", quoted(keys["name"][row]), row) for row in lone]
            return [text.format(listing(labels), header)]
    return []


def _own_columns(frame: pd.DataFrame) -> list[str]:
    return [str(name) for name in frame.columns if name not in _OURS]


def _is_district(header: str) -> bool:
    """As "ADM2_PCODE" is, and "District population" is not."""
    words = {word for word in words_of(header) - _KEY_WORDS if not word.isdigit()}
    return bool(words) and words <= _DISTRICT_WORDS


def _number(text: str) -> tuple[int, ...] | None:
    return tuple(map(int, re.findall(r"\d{1,18}", western_digits(text)))) or None


def _is_same(one: str, other: str) -> bool:
    """Whether two cells name one district, as "District 04" and "4" do. An empty one fits any."""
    if one == other or not one or not other:
        return True
    if _number(one) and _number(other):
        return _number(one) == _number(other)
    first, second = words_of(one) - _DISTRICT_WORDS, words_of(other) - _DISTRICT_WORDS
    return first == second or fold(one) == fold(other)


def _finder(texts: Iterable[str]) -> _Finder:
    """Finds the positions of a text: as it is, or else in any spelling, or else without zeros."""
    forms: tuple[Callable[[str], str], ...] = (str, fold, lambda text: fold(text).lstrip("0"))
    index = defaultdict(set)
    for position, text in enumerate(texts):
        for form in forms:
            if key := form(text):
                index[form, key].add(position)
    return lambda text: next(filter(None, (index.get((f, f(text))) for f in forms)), set())
