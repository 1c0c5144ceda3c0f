"""Tells, by its name and tags, a mapped place that could not serve as a site.

Each reason is a choice of the sites' column `unsuitable`. A name is only a hint, so such a site is
locked shut and stays in the table, for the planner to overrule.
"""

import re
import unicodedata
from collections.abc import Sequence

import pandas as pd
import shapely

# A hospital further than this from any with a mapped emergency department may be all there is.
_NEXT_HOSPITAL_M = 10_000.0
# Where fewer hospitals say whether they take emergencies, the silence of the others means nothing.
_WELL_MAPPED_SHARE = 1 / 3
_LARGE_BEDS = 100


def _words(text: str) -> re.Pattern[str]:
    return re.compile(rf"\b(?:{_plain(text)})\b")


def _plain(text: str) -> str:
    letters = unicodedata.normalize("NFKD", text.replace("_", " ")).casefold()
    return "".join(each for each in letters if not unicodedata.combining(each))


_GONE = _words(
    "ruins?|ruinas?|ruines?|rovine|disused|abandoned|derelict|abandonad[oa]|متروکه|مخروبه|خرابه"
)
_CLINIC = _words(
    r"health ?(?:cent(?:re|er)|post)|pol[iy][ck]lini(?:c|k|que)|poliambulatorio|dispensary|dental|"
    r"outpatients?|(?:centro|posto|puesto|unidade basica) de (?:salud|saude)|consultorio|"
    r"ambulatorio|consultas externas|cesfam|centre de sante|saglik ocagi|aile sagligi|puskesmas|"
    r"درمانگاه|مرکز بهداشت|خانه بهداشت|healthcare=(?:clinic|centre|doctor|dentist|laboratory)"
)
# In many countries a private hospital is called so too.
_PERHAPS_CLINIC = _words("clinic|clinica|clinique|کلینیک")
_LONG_TERM = _words(
    r"psychiatr\w*|psiqui\w*|mental|hospice|nursing home|care home|geriatri\w*|rehabilita\w*|"
    r"روانپزشکی|آسایشگاه"
)
_BUSINESS = _words(
    r"diving|scuba|buceo|mergulho|aquasports|surf|sailing|riding|driving|autoescuela|languages?|"
    r"idiomas|school (?:of )?english|beach club|bar|childcare|"
    r"آموزشگاه"
)
# Only of sports centers: in places a school is called so.
_GYM = _words("gym|gimnasio|ginasio|fitness|بدنسازی")
_NO_HALL = _words(
    r"swimming|piscinas?|natacion|استخر|tennis|tenis|padel|golf|equestrian|climbing|ferrata|"
    r"outdoor gym|shooting|karting"
)
_NO_GROUND = _words("swimming|skateboard|skate ?park|bmx|cemetery|cementerio|zoo|آرامستان|قبرستان")


def of_hospitals(campuses: Sequence[pd.DataFrame]) -> list[str]:
    """The reason for each, or "". A campus is the features of one hospital, the largest first."""
    reasons = [_of_hospital(campus) for campus in campuses]
    says_yes = [_takes_emergencies(campus) for campus in campuses]
    known = [
        campus["shape"].iloc[0]
        for campus, yes, reason in zip(campuses, says_yes, reasons, strict=True)
        if yes and not reason
    ]
    stating = sum(says_yes) + sum(campus["no_emergency"].any() for campus in campuses)
    if stating >= _WELL_MAPPED_SHARE * len(campuses):
        for n, campus in enumerate(campuses):
            is_silent = not (reasons[n] or says_yes[n] or campus["beds"].max() >= _LARGE_BEDS)
            if (
                is_silent
                and shapely.dwithin(campus["shape"].iloc[0], known, _NEXT_HOSPITAL_M).any()
            ):
                reasons[n] = "emergencies_not_mapped"
    return reasons


def of_hall(group: pd.DataFrame) -> str:
    if _is_all(group, _GONE):
        return "ruin_or_disused"
    if group["kind"].iloc[0] in ("school", "sports center") and _is_all(group, _BUSINESS):
        return "small_business"
    if (group["kind"] != "sports center").any():
        return ""
    if _is_all(group, _NO_HALL):
        return "no_hall"
    return "small_business" if _is_all(group, _GYM) else ""


def of_ground(group: pd.DataFrame) -> str:
    if _is_all(group, _GONE):
        return "ruin_or_disused"
    # A park is no worse for holding a skating ramp.
    return "no_level_ground" if _NO_GROUND.search(_described(group).iloc[0]) else ""


def _of_hospital(campus: pd.DataFrame) -> str:
    if _is_all(campus, _GONE):
        return "ruin_or_disused"
    is_proven = _takes_emergencies(campus) or campus["beds"].max() > 0
    if _is_all(campus, _CLINIC) or (not is_proven and _is_all(campus, _PERHAPS_CLINIC)):
        return "clinic"
    if campus["no_emergency"].all():
        return "no_emergencies"
    return "long_term_care" if _is_all(campus, _LONG_TERM) else ""


def _takes_emergencies(campus: pd.DataFrame) -> bool:
    return any("emergency=yes" in tags.split(";") for tags in campus["use"])


def _is_all(group: pd.DataFrame, words: re.Pattern[str]) -> bool:
    """Of the largest feature and every named one: a hospital's dental wing makes it no clinic."""
    telling = group[(group["name"] != "") | (group.index == group.index[0])]
    found = [bool(words.search(text)) for text in _described(telling)]
    is_unnamed = not telling["name"].iloc[0] and len(found) > 1
    return all(found[1:] if is_unnamed else found)


def _described(group: pd.DataFrame) -> pd.Series:
    return (group["name"] + ";" + group["use"]).map(_plain)
