"""The matching rules, on a catalogue of their own, in which capitals stand for the translation."""

import pytest

from desktop_app.i18n import translator as rules
from desktop_app.i18n.catalogue import Message
from desktop_app.i18n.translator import END_ISOLATE, ISOLATE, JOINS, Translator

SOURCES = {
    "%1 and %2": "%1 AND %2",
    "transfer point": "POINT",
    "hospital": "HOSPITAL",
    "Hospitals": "HOSPITALS",
    "Park": "PARK",
    "min": "MIN",
    "more hospital": "FURTHER HOSPITAL",
    "%1 more %2": "%2 RAISED BY %1",
    "Open": "IS-OPEN",
    "&Open": "&DO-OPEN",
    "Import": "IMPORT",
    ", expected": ", EXPECTED",
    "No site opens.": "NONE.",
    "Solve again.": "AGAIN.",
    "Open %1.": "%1 DO-OPEN.",
    "Most %1": "MOST %1",
    "Open %1 first.": "FIRST %1.",
    "%1 more": ("%1 MORE", "%1 number"),
    "%1 of %2 rows.": ("ROWS %2 WITH %1.", "%1 number, %2 number"),
    "%1 is full.": ("FULL %1.", "%1 name"),
    "%1 at %2": ("%1 AT %2", "%1 name, %2 number"),
    "Nothing reaches %1.": ("UNREACHED %1.", "%1 names"),
    "The worst are %1.": "WORST %1.",
    "There is no column '%1'.": "NO-COLUMN <%1>.",
    "The plan is out of date now. Every route may have changed since.": "STALE. CHANGED.",
    "Every single hospital is full.": "",
    "Most trucks": "",
    "%1 nearly is full.": ("", "%1 name"),
    "Saved %1 twice.": "SAVED %2.",
}


@pytest.fixture
def translator():
    messages = [Message(join, join, True) for join in JOINS]
    for source, given in SOURCES.items():
        text, hint = given if isinstance(given, tuple) else (given, "")
        messages.append(Message(source, text, bool(text), hint))
    return Translator(messages, is_right_to_left=False)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("3 of 1,855 rows.", "ROWS [1,855] WITH [3]."),
        ("Open 8 transfer points and 1 hospital.", "[8] POINT AND [1] HOSPITAL DO-OPEN."),
        ("Open 2 hospitals first.", "FIRST [2] HOSPITAL."),
        ("Most hospitals", "MOST HOSPITALS"),
        ("2 more hospitals", "[2] FURTHER HOSPITAL"),
        ("-12.5 min", "[-12.5] MIN"),
        ("Hospitals, expected", "HOSPITALS, EXPECTED"),
        ("Hospitals: 3 min", "HOSPITALS: [3] MIN"),
        ("No site opens. T3 is full. Solve again.", "NONE. FULL [T3]. AGAIN."),
        ("No site opens.\n\n- Solve again.", "NONE.\n\n- AGAIN."),
        ("Every route may have changed since.", "CHANGED."),
        ("Import…", "IMPORT…"),
        ("&Import…", "IMPORT…"),
        ("&Open…", "&DO-OPEN…"),
        ("Open…", "DO-OPEN…"),
        ("Open", "IS-OPEN"),
        (
            "The worst are A1 at 7%, Hill (A2) at 5% and A3 at 2%.",
            "WORST [A1] AT [7%], [Hill (A2)] AT [5%] AND [A3] AT [2%].",
        ),
    ],
)
def test_our_own_words_are_translated_at_every_depth(translator, text, expected):
    assert shown(translator, text) == expected


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Park is full.", "FULL [Park]."),
        ("St. Mary's hospital (H1) is full.", "FULL [St. Mary's hospital (H1)]."),
        ("بیمارستان سینا is full.", "FULL [بیمارستان سینا]."),
        ("%2 & <b> is full.", "FULL [%2 & <b>]."),
        ("Nothing reaches Park, T2 and 4 more.", "UNREACHED [Park], [T2] AND [4] MORE."),
        ("Nothing reaches Quake and flood zone.", "UNREACHED [Quake and flood zone]."),
        ("The worst are 10 rows.", "WORST [10 rows]."),  # a unit of the user's
        ("Open Park (T1).", "[Park (T1)] DO-OPEN."),
        ("There is no column 'hospital'.", "NO-COLUMN <[hospital]>."),
        ("There is no column 'a'. There is no column 'b'.", "NO-COLUMN <[a]>. NO-COLUMN <[b]>."),
        (r"C:\my city\areas.csv: No site opens.", r"[C:\my city\areas.csv]: NONE."),
    ],
)
def test_the_users_own_text_stays_as_it_is(translator, text, expected):
    assert shown(translator, text) == expected


@pytest.mark.parametrize(
    "text",
    [
        "Open the hospital of your choice.",  # would be "<English> DO-OPEN."
        "Some of the rows.",  # no numbers where numbers belong
        "No site opens. Nobody knows this sentence.",
        "The road is shut. T3 is full.",
        "Every single hospital is full.",  # unfinished, and not "%1 is full."
        "T3 nearly is full.",
        "Hospitals: Most trucks",
        "Trinidad and Tobago",
        "Park and Ride",
        "Park (T1)",
        "Saved x twice.",  # its translation has the wrong placeholder
        "",
    ],
)
def test_what_cannot_be_translated_whole_stays_in_english(translator, text):
    assert translator.translate(text) == text


def test_a_right_to_left_line_never_starts_with_a_name():
    messages = [
        Message("%1 is full.", "%1 پر است.", True, "%1 name"),
        Message("Save", "ذخیره", True),
    ]
    translator = Translator(messages, is_right_to_left=True)
    assert translator.translate("T3 is full.") == "\u200f\u2068T3\u2069 پر است."
    assert translator.translate("Save") == "ذخیره"


@pytest.mark.parametrize(
    "piece", ["a, b and ", "Open Most ", "x: (y) at 1. ", "'a' ", "No site opens. "]
)
def test_the_work_on_one_line_is_bounded_and_done_once(translator, monkeypatch, piece):
    tries, spend = [], rules._Reading._spend
    monkeypatch.setattr(rules._Reading, "_spend", lambda self: (tries.append(1), spend(self)))
    text = piece * (2900 // len(piece)) + "is not known"
    assert translator.translate(text) == text
    first = len(tries)
    translator.translate(text)
    assert 0 < first == len(tries) <= rules._MOST_TRIES + 1


def shown(translator, text):
    return translator.translate(text).replace(ISOLATE, "[").replace(END_ISOLATE, "]")
