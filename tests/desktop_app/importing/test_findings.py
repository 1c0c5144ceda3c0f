"""What an import says stays a message all the way, so that none of it escapes translation."""

import pytest

from desktop_app.importing.findings import findings_of
from desktop_app.importing.options import ReadOptions
from desktop_app.importing.tables import read_table
from desktop_app.project.tables import TABLES
from geo.errors import InputError
from resources.messages import Severity
from tests.desktop_app.importing.files import CLEAN, TEHRAN, save
from tests.geo.wording import untranslated_words

BAD_ROWS = "4,Alef,35.7,51.4,x1,yes\n5,Be,35.7,51.4,x2,yes\n5,Pe,51.4,35.7,1,yes\n6,Te,35.7,,1,no\n"


def read(folder, text, **options):
    return read_table(
        save(folder, text), TABLES["hospitals"], ReadOptions(**options), extent=TEHRAN
    )


def refusal(folder, text):
    with pytest.raises(InputError) as caught:
        read(folder, text)
    return caught.value


def test_only_the_files_own_words_are_left_in_a_refusal(tmp_path):
    error = refusal(tmp_path, CLEAN + BAD_ROWS)
    assert untranslated_words(error.message) == {"table", "csv", "capacity", "x", "id", "lon"}
    (sheet,) = findings_of(error)
    assert {fault.row for fault in sheet.faults} == {5, 6, 7, 8}
    for fault in sheet.faults:
        assert untranslated_words(fault.text) <= {"capacity", "x", "id", "lon"}


def test_missing_columns_are_one_sentence_in_the_right_number(tmp_path):
    one = refusal(tmp_path, "id,lat,longitdue\n1,35.7,51.4\n").message
    assert "The column 'lon' is missing. If 'longitdue' is meant" in one
    assert untranslated_words(one) == {"table", "csv", "id", "lat", "lon", "longitdue"}
    assert "The columns 'lat' and 'lon' are missing." in refusal(tmp_path, "id,name\n1,A\n").message


@pytest.mark.parametrize(
    ("bad", "also"),
    [(2, "Also row 6 ('x')."), (3, "Also rows 6 ('x'), 7 ('x')."), (12, "and 2 more.")],
)
def test_further_bad_cells_are_counted(tmp_path, bad, also):
    rows = "".join(f"9{n},A,35.7,51.4,x,yes\n" for n in range(bad))
    assert refusal(tmp_path, CLEAN + rows).message.endswith(also)


def test_rows_left_out_are_a_warning_and_a_renamed_column_is_not(tmp_path):
    text = CLEAN.replace("lat", "latitude") + BAD_ROWS
    left_out, renamed, *_ = read(tmp_path, text, skip_bad_rows=True).notices
    assert left_out.startswith("table.csv: left out rows 5, 6, 7 and 8.")
    assert left_out == findings_of(refusal(tmp_path, text))[0].left_out_with_causes()
    assert renamed == "table.csv: column 'latitude' was read as 'lat'."
    assert (left_out.severity, renamed.severity) == (Severity.WARNING, Severity.NOTE)
