import pandas as pd
import pytest

from geo.errors import InputError
from geo.filters import matching
from geo.separations import separations

ROWS = pd.DataFrame(
    {
        "amenity": ["Hospital", "clinic", "PHARMACY", None],
        "Depth (m)": [1.5, "0,5", "۰", ""],
        "FLOODPRONE": [True, False, True, None],
        "owner": ["Health and Care", "a, b", "علي", "St John's"],
        "band": ["<2 m", ">2 m", "01", "1.0"],
        "operationa": ["yes", "no", "yes", "yes"],
    }
)


@pytest.mark.parametrize(
    ("where", "kept"),
    [
        ("", [0, 1, 2, 3]),
        ("All", [0, 1, 2, 3]),
        ("AMENITY = hospital, Clinic", [0, 1]),
        ("amenity<>pharmacy", [0, 1, 3]),
        ("amenity=", [3]),
        ("depth_m>0.5", [0]),
        ('"Depth (m)" >= 0,5', [0, 1]),
        ("depth m≤۰٫۵", [1, 2]),
        ("floodprone=YES", [0, 2]),
        ("floodprone=0", [1]),
        ("floodprone=1 AND amenity!=hospital", [2]),
        ("floodprone=1; amenity!=hospital", [2]),
        ("owner=health and care and depth_m>0", [0]),
        ("owner='a, b',علی", [1, 2]),
        ("owner=St John's", [3]),
        ("band=>2 m", [1]),
        ("band=1", [2, 3]),
        ("operational=no", [1]),
    ],
)
def test_a_filter_keeps_its_rows(where, kept):
    assert list(ROWS.index[matching(ROWS, where, "f.csv")]) == kept


@pytest.mark.parametrize(
    ("where", "cause"),
    [
        ("hospital", "is not a filter"),
        ("amenity=clinic or depth_m>1", "is not a filter"),
        ("kind=hospital", "f.csv has no column 'kind'. Its columns: 'amenity'"),
        ("amenity=school", "no row has amenity=school. The column amenity holds 'Hospital'"),
        ("depth_m>deep", "'deep', which is not a number"),
        ("amenity>1", "needs numbers in the column amenity"),
    ],
)
def test_a_bad_filter_is_explained(where, cause):
    with pytest.raises(InputError, match=cause):
        matching(ROWS, where, "f.csv")


@pytest.mark.parametrize(
    ("topic", "name", "values", "is_certain"),
    [
        ("hazard", "FLOODPRONE", ["YES", "NO", "NO"], True),
        ("hazard", "affected", [1, 0, 0], True),
        ("hazard", "state", ["wet", "Dry", "not flooded"], True),
        ("hazard", "depth_m", [1.5, 0.0, 0], True),
        ("hazard", "DEPTH", [1.5, -9999, -9999], False),
        ("hazard", "depth", ["n/a", 0, 0], False),
        ("hazard", "RW_2007", ["ya", "tidak", "tidak"], False),
        ("hospital", "amenity", ["hospital", "pharmacy", "dentist"], False),
        ("open", "Status", ["Open", "Closed", "closed"], False),
        ("open", "operational", [True, False, False], False),
    ],
)
def test_a_separating_column_gives_the_filter_that_keeps_the_first(topic, name, values, is_certain):
    rows = pd.DataFrame({"id": [0, 1, 1], name: values})
    (found,) = separations(rows, [topic])
    assert (found.column, found.others, found.is_certain) == (name, 2, is_certain)
    assert list(matching(rows, found.where, "")) == [True, False, False]
    assert not separations(rows, [topic], "all")
    assert not separations(rows, [topic], found.where)
    assert not separations(rows[:1], [topic])
