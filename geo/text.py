"""Tidy text, and compare it whatever its case, spacing, accents and script variants."""

import re
import unicodedata

_CONTROL = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\x7f\xa0\ud800-\udfff\ufffe\uffff]")
_ZERO_WIDTH = re.compile("[\ufeff\u061c\u200b\u200e\u200f\u202a-\u202e\u2066-\u2069]")
_DIGITS = str.maketrans("۰۱۲۳۴۵۶۷۸۹٠١٢٣٤٥٦٧٨٩０１２３４５６７８９", "0123456789" * 3)
_PERSIAN_FORMS = str.maketrans("يىكةۀەھ", "ییکهههه", "ـء")
_ACCENTS = re.compile("[\u0300-\u036f\u064b-\u065f\u0670]")


def tidy(text: str) -> str:
    """Without outer spaces and marks of direction. Persian's half-space is kept."""
    if text.isascii() and text.isprintable():
        return text.strip()
    visible = _CONTROL.sub(" ", _ZERO_WIDTH.sub("", text)).replace("\r\n", "\n")
    return unicodedata.normalize("NFC", visible).strip()


def western_digits(text: str) -> str:
    return text if text.isascii() else text.translate(_DIGITS)


def fold(text: str) -> str:
    """What two spellings of one name have in common. Digits stay apart: 1-11 is not 11-1."""
    plain = _ACCENTS.sub("", unicodedata.normalize("NFKD", western_digits(text)).casefold())
    spaced = "".join(
        letter if unicodedata.category(letter)[0] in "LMN" else " "
        for letter in plain.translate(_PERSIAN_FORMS)
    )
    return re.sub(r"(?<=\d) +(?=\d)", "-", spaced).replace(" ", "")


# As `fold` gives them.
YES = set(map(fold, ("yes", "y", "true", "t", "1", "x", "sí", "sim", "oui", "ja", "wahr", "vrai")))
YES |= set(map(fold, ("verdadero", "verdadeiro", "ya", "evet", "بله", "بلی", "آری", "دارد", "نعم")))
NO = set(map(fold, ("no", "n", "false", "f", "0", "não", "non", "nein", "falsch", "faux")))
NO |= set(map(fold, ("falso", "tidak", "hayır", "خیر", "نه", "ندارد", "لا")))
