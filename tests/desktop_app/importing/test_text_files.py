import pytest

from desktop_app.importing import sources
from tests.desktop_app.importing.files import (
    CLEAN,
    HEADER,
    ROWS,
    as_csv,
    assert_is_clean,
    notices,
    read,
    refusal,
    save,
)

SEMICOLONS = as_csv([HEADER, *ROWS], ";")
PERSIAN_DIGITS = str.maketrans("0123456789.", "۰۱۲۳۴۵۶۷۸۹٫")
ARABIC_DIGITS = str.maketrans("0123456789", "٠١٢٣٤٥٦٧٨٩")
SAME_TABLE = {
    "utf-8 with a mark": CLEAN.encode("utf-8-sig"),
    "utf-16": CLEAN.encode("utf-16"),
    "utf-16 with no mark": CLEAN.encode("utf-16-be"),
    "windows lines": CLEAN.replace("\n", "\r\n"),
    "old mac lines": CLEAN.replace("\n", "\r"),
    "tabs": as_csv([HEADER, *ROWS], "\t"),
    "padding": as_csv([[f'"{cell}"' for cell in row] for row in [HEADER, *ROWS]], " , "),
    "declared separator": "sep=|\n" + as_csv([HEADER, *ROWS], "|"),
    "decimal commas": SEMICOLONS.replace(".", ","),
    "thousands points": SEMICOLONS.replace(".", ",").replace("2100", "2.100"),
    "thousands commas": CLEAN.replace("2100", '"2,100"'),
    "thousands spaces": CLEAN.replace("2100", "2\u202f100"),
    "persian digits": CLEAN.translate(PERSIAN_DIGITS),
    "arabic digits": CLEAN.translate(ARABIC_DIGITS),
    "direction marks": CLEAN.replace("80", "\u200f80\u200e"),
    "forced text": CLEAN.replace("001", '="001"').replace("002", "'002"),
    "capitals": CLEAN.replace(",".join(HEADER), "ID,NAME,Lat,LON, Capacity ,HeliPad"),
    "empty columns": CLEAN.replace("\n", ",,\n"),
    "nul padding": CLEAN.replace("Sina", "Sina\0\0"),
}


@pytest.mark.parametrize("form", SAME_TABLE)
def test_any_usual_form_gives_the_clean_table(tmp_path, form):
    assert_is_clean(read(save(tmp_path, SAME_TABLE[form])).frame)


def test_a_clean_file_has_the_declared_columns_and_no_notice(tmp_path):
    imported = read(save(tmp_path, CLEAN))
    assert imported.notices == ()
    assert "lat" not in imported.frame
    assert set(imported.frame["status"]) == {"candidate"}


@pytest.mark.parametrize(
    ("encoding", "name"), [("windows-1252", "Clínica Ñuñoa"), ("windows-1256", "سينا")]
)
def test_a_code_page_is_detected_and_reported(tmp_path, encoding, name):
    imported = read(save(tmp_path, f"id,name,lat,lon\nH1,{name},35.7,51.4".encode(encoding)))
    assert imported.frame["name"][0] == name
    assert f"read as {encoding}, which gives '{name}'" in notices(imported)


def test_another_code_page_must_be_stated(tmp_path):
    path = save(tmp_path, "id,name,lat,lon\nH1,Городская больница,35.7,51.4".encode("cp1251"))
    assert "State the encoding" in refusal(path)
    assert read(path, encoding="cp1251").frame["name"][0] == "Городская больница"
    assert "'klingon' is not a known encoding" in refusal(path, encoding="klingon")


def test_one_bad_byte_in_utf8_is_found(tmp_path):
    content = CLEAN.encode().replace("ã".encode(), b"\xe3", 1)
    assert "line 4: not utf-8" in refusal(save(tmp_path, content))


def test_every_row_skipped_is_named(tmp_path):
    rows = [["Hospitals of the city"], [], HEADER, ROWS[0], [""] * 6, ROWS[1], HEADER, ROWS[2]]
    rows += [["Total", "", "", "", 3480, ""], ["Source: the health office"]]
    imported = read(save(tmp_path, as_csv(rows)))
    assert_is_clean(imported.frame)
    assert [notice.removeprefix("table.csv: ") for notice in imported.notices] == [
        "row 1: skipped, above the header in row 3.",
        "row 5: skipped, empty.",
        "row 7: skipped, the header again.",
        "row 10: skipped, a remark ('Source: the health office').",
        "row 9: skipped, a total.",
    ]


@pytest.mark.parametrize("total", [",جمع کل,,,3480,", ",,,,3480,", "Total,,107.078,154.247,3480,"])
def test_totals(tmp_path, total):
    assert_is_clean(read(save(tmp_path, CLEAN + total)).frame)


def test_a_place_called_total_is_kept(tmp_path):
    assert len(read(save(tmp_path, CLEAN + "011,Total,35.7,51.4,3480,no")).frame) == 4


def test_a_total_of_data_must_add_up(tmp_path):
    text = "area,casualties\nA1,10\nA2,5\nTotal,"
    assert len(read(save(tmp_path, text + "15"), "casualties").frame) == 2
    assert "Row 4: called a total" in refusal(save(tmp_path, text + "99"), "casualties")


def test_a_last_row_with_only_an_id_is_no_remark(tmp_path):
    assert "Row 5: the coordinates are empty" in refusal(save(tmp_path, CLEAN + "H 9,,,,,"))


def test_rows_are_numbered_as_a_spreadsheet_shows_them(tmp_path):
    text = "Title\n\n" + CLEAN.replace("Sina", '"Two\nlines"').replace("1300", "-1")
    assert "Row 6, column 'capacity'" in refusal(save(tmp_path, text))


def test_an_unquoted_comma_does_not_shift_values(tmp_path):
    text = "id,lat,lon,capacity\nH1,35.7,51.4,1,200\nH2,35.7,51.4,80\n"
    assert "Row 2: more cells than the header" in refusal(save(tmp_path, text))


def test_a_stray_quotation_mark_swallows_no_rows_in_silence(tmp_path):
    text = CLEAN.replace("Sina", '"Sina')
    assert "Row 2: a cell starts with a quotation mark" in refusal(save(tmp_path, text))
    imported = read(save(tmp_path, text.replace("João", 'João"')))
    assert "row 2 runs over several lines" in notices(imported)


@pytest.mark.parametrize(
    ("name", "content", "cause"),
    [
        ("a.csv", "", "is empty"),
        ("a.csv", "\n\n", "is empty"),
        ("a.csv", "id,lat,lon\n", "no rows"),
        ("a.xls", "<html><table>", "is not a table"),
        ("a.docx", "text", "which is not read here"),
    ],
)
def test_files_with_no_table(tmp_path, name, content, cause):
    assert cause in refusal(save(tmp_path, content, name))


def test_a_missing_file(tmp_path):
    assert "gone.csv does not exist" in refusal(tmp_path / "gone.csv")


def test_limits(tmp_path, monkeypatch):
    path = save(tmp_path, CLEAN)
    monkeypatch.setattr(sources, "MAX_FILE_BYTES", 10)
    assert "the limit is" in refusal(path)


@pytest.mark.parametrize(
    "text",
    [
        "```csv\nfrom,T1,T2\nA1,1,2\nA2,3,4\n```\n",
        "Times:\n~~~\n,T1,T2\nA1,1,2\nA2,3,4\n~~~\nRegards\n",
        "| from | T1 | T2 |\n|:---|---|---:|\n| A1 | 1 | 2 |\n| A2 | 3 | 4 |\n",
    ],
)
def test_markdown_around_a_matrix_adds_no_origin(tmp_path, text):
    imported = read(save(tmp_path, text), "travel_times")
    pairs = imported.frame[["from", "to", "minutes"]].to_numpy().tolist()
    assert pairs == [["A1", "T1", 1], ["A1", "T2", 2], ["A2", "T1", 3], ["A2", "T2", 4]]
    assert "skipped, not part of the table" in notices(imported)
