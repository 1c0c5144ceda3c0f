"""Leaving out the bad rows, when that is asked for."""

from dataclasses import replace

import pytest

from desktop_app.importing.options import ReadOptions
from desktop_app.workflow.inputs import city
from tests.desktop_app.importing.files import (
    CLEAN,
    TEHRAN,
    assert_is_clean,
    notices,
    read,
    refusal,
    save,
)


@pytest.mark.parametrize(
    ("bad", "left_out"),
    [
        ("9,A,35.7,51.4,-1,no", "row 5"),
        ("9,A,35.7,51.4,1,perhaps", "row 5"),
        (",A,35.7,51.4,1,no", "row 5"),
        ("9,A,,,1,no", "row 5"),
        ("9,A,51.4,35.7,1,no", "row 5"),
        ("9,A, B,35.7,51.4,1,no", "row 5"),
        ("9,A,35.7,51.4,1,no\n9,B,35.7,51.4,2,no", "rows 5 and 6"),
    ],
)
def test_the_good_rows_are_those_of_a_clean_file(tmp_path, bad, left_out):
    path = save(tmp_path, f"{CLEAN}{bad}\n")
    assert "ow" in refusal(path, extent=TEHRAN)
    imported = read(path, extent=TEHRAN, skip_bad_rows=True)
    assert_is_clean(imported.frame)
    assert "unnamed" not in imported.frame
    assert imported.left_out == left_out
    assert imported.notices[0].startswith(f"table.csv: left out {left_out}.\n- Row")


def test_more_repeats_than_a_message_lists_are_all_left_out(tmp_path):
    twins = "".join(f"X{n // 2},A,35.7,51.4,1,no\n" for n in range(30))
    imported = read(save(tmp_path, CLEAN + twins), skip_bad_rows=True)
    assert_is_clean(imported.frame)
    assert f"left out rows {', '.join(map(str, range(5, 34)))} and 34." in notices(imported)


def test_a_bad_row_still_shows_the_decimal_mark(tmp_path):
    text = 'from,to,minutes\nA,B,"1,234"\n,C,"2,5"\n'
    imported = read(save(tmp_path, text), "travel_times", skip_bad_rows=True)
    assert list(imported.frame["minutes"]) == [1.234]
    assert "count as unreachable" in notices(imported)


@pytest.mark.parametrize("text", ["id,lat,lon\nH1,,\n", "id,lat\nH1,35.7\n"])
def test_a_file_with_no_good_row_or_a_missing_column_is_still_refused(tmp_path, text):
    path = save(tmp_path, text)
    assert refusal(path, skip_bad_rows=True) == refusal(path)


def test_a_population_joins_only_its_good_rows(town, tmp_path):
    path = save(tmp_path, "id,casualties\nA1,7\nA2,8\nA2,9\nA1,many\n")
    change = city.import_population(town, path, ReadOptions(skip_bad_rows=True))
    assert list(change.project.table("areas")["casualties"]) == [7, 60]
    assert "rows 3, 4 and 5" in change.project.caveats
    assert "left unchanged: 'Hill'" in notices(change)


def test_the_caveat_names_the_rows_until_the_table_is_replaced(town, tmp_path):
    path = save(tmp_path, CLEAN + "9,A,,,1,no\n", "St. Mary's.csv")
    options = city.TableOptions(skip_bad_rows=True)
    project = city.import_table("hospitals", replace(town, caveat="Draft"), path, options).project
    assert project.caveats == "Draft. Not imported into Hospitals: row 5 of 'St. Mary's.csv'."
    more = save(tmp_path, "id,lat,lon\nH7,35.7,51.4\n")
    added = city.import_table("hospitals", project, more, city.TableOptions(append=True))
    assert added.project.caveats == project.caveats
    assert city.import_table("hospitals", project, more).project.caveats == "Draft"
