import ast
import json
import pickle
import re
import runpy
from pathlib import Path

import numpy as np
import polib
import pytest
from pydantic import TypeAdapter

from desktop_app import i18n
from desktop_app.i18n import catalogue_path, fits, speaking, tr, without_marks
from geo.errors import InputError
from resources.messages import (
    PEOPLE,
    Message,
    Severity,
    Text,
    by_severity,
    count,
    joined,
    listed,
    msg,
    place,
    placeholders,
    plural,
    quantity,
    warning,
)

TOOL = runpy.run_path(Path(__file__).parents[1] / "packaging/generate/make_translations.py")
PERSIAN = polib.pofile(catalogue_path("fa"))
SITES = [place("hospitals", f"H{n}", "Guy's and St Thomas' {Hospital}") for n in range(12)]
NOTICE = warning("{sites} lack {beds}: {share:.0%}.", listed(SITES), count(3, "bed"), np.float32(1))


def in_persian(message):
    with speaking("fa"):
        return without_marks(tr(message))


def test_a_message_is_its_english():
    assert msg("{n:,} of {n:,} in {file}", 1500, Path("a.csv")) == "1,500 of 1,500 in a.csv"
    assert [count(n, "bed") for n in (1, 0.5, 1200)] == ["1 bed", "0.5 beds", "1,200 beds"]
    assert [quantity(n, PEOPLE) for n in (1.2, 2)] == ["1 person", "2 people"]
    assert quantity(1.2, "people") == "1.2 people"  # the user's own unit


@pytest.mark.parametrize(
    "copy",
    [
        lambda message: pickle.loads(pickle.dumps(message)),
        lambda message: Message.from_dict(json.loads(json.dumps(message.as_dict()))),
        lambda message: TypeAdapter(Text).validate_json(TypeAdapter(Text).dump_json(message)),
    ],
)
def test_a_message_travels_whole(copy):
    twin = copy(NOTICE)
    assert (twin, twin.severity, twin.args["share"]) == (NOTICE, Severity.WARNING, 1.0)
    assert list(twin.places()) == [("hospitals", f"H{n}") for n in range(12)]
    assert in_persian(twin) == in_persian(NOTICE) != NOTICE


def test_an_error_keeps_its_message_across_processes():
    error = pickle.loads(pickle.dumps(InputError("{source} has no roads.", "{x}.osm")))
    assert (str(error), error.message.severity) == ("{x}.osm has no roads.", Severity.ERROR)
    assert "roads" not in in_persian(str(error))
    assert str(InputError("A plugin's {own} words")) == "A plugin's {own} words"
    for arguments in (), (KeyError(3),), ("Bad", 3):
        assert str(InputError(*arguments)) == str(ValueError(*arguments))


@pytest.mark.parametrize("name", ["Parks and Recreation", "Hospitals", "3 road links", "Solve"])
def test_a_users_name_is_never_touched(name):
    assert in_persian(name) == name
    assert in_persian(listed([name, name])) == f"{name} و {name}"


def test_what_changes_a_plan_comes_first():
    note = msg("Saved.")
    assert by_severity([note, joined(" ", [note, NOTICE]), note]) == (f"{note} {NOTICE}", note)


def test_a_language_has_its_own_plural_forms(tmp_path, monkeypatch):
    polish = polib.POFile()
    polish.metadata = {
        "Content-Type": "text/plain; charset=UTF-8",
        "Plural-Forms": "nplurals=3; plural=(n==1 ? 0 : n%10>=2 && n%10<=4 ? 1 : 2);",
    }
    forms = dict(enumerate(["łóżko", "łóżka", "łóżek"]))
    polish.append(polib.POEntry(msgid="bed", msgid_plural="beds", msgstr_plural=forms))
    polish.append(polib.POEntry(msgid="Page {n}", msgstr="Strona {numer}"))
    polish.save(tmp_path / "pl.po")
    monkeypatch.setattr(i18n, "catalogue_path", lambda _: tmp_path / "pl.po")
    with speaking("pl"):
        assert [tr(count(n, "bed")) for n in (1, 3, 5)] == ["1 łóżko", "3 łóżka", "5 łóżek"]
        assert (tr(plural("bed", "beds")), tr(msg("Page {n}", 2))) == ("łóżko", "Page 2")


def test_every_message_is_given_its_values():
    wrong = []
    for path, tree in TOOL["sources"]():
        for call in (node for node in ast.walk(tree) if isinstance(node, ast.Call)):
            if not TOOL["takes_a_template"](call) or not call.args:
                continue
            id, *values = call.args
            if not isinstance(id, ast.JoinedStr | ast.BinOp):
                if not values or any(isinstance(each, ast.Starred) for each in values):
                    continue
                if all(len(placeholders(text)) == len(values) for text in TOOL["literals"](id)):
                    continue
            wrong.append(f"{path.name}:{call.lineno}")
    assert wrong == []


def test_every_message_has_its_persian():
    def keys(entries):
        return {(each.msgctxt, each.msgid) for each in entries}

    assert keys(TOOL["template"]()) ^ keys(PERSIAN.translated_entries()) == set()


def test_the_persian_has_its_placeholders_its_own_letters_and_western_digits():
    wrong = re.compile(r"[يك۰-۹٠-٩]|(^| )ن?می | ها(ی|یی)?( |$)")
    for entry in PERSIAN.translated_entries():
        for text in entry.msgstr_plural.values() or [entry.msgstr]:
            assert fits(entry.msgid_plural or entry.msgid, text), entry.msgid
            assert not wrong.search(text), text
