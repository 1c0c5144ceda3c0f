import geopandas as gpd
import pytest
import shapely

from desktop_app.importing.options import ReadOptions
from desktop_app.importing.population import join_population
from desktop_app.project.tables import conform
from geo.errors import InputError
from solver.tables.common import AREAS
from tests.desktop_app.importing.files import answers, notices, save

NAMES = {"01": "علی\u200cآباد", "02": "کوی ۷", "03": "Peñuelas", "1-11": "Centro", "05": "Centro"}


@pytest.fixture
def areas():
    columns = {"id": list(NAMES), "name": list(NAMES.values()), "population": 9.0}
    return conform(gpd.GeoDataFrame(columns, geometry=[shapely.Point(51, 35)] * 5), AREAS)


def test_by_code_with_both_sides_listed(tmp_path, areas):
    text = "Code,Population,Injured\n2,200,20\n01,100,\n11-1,5,1\nTotal,305,21\n"
    joined = join_population(areas, save(tmp_path, text))
    assert list(joined.frame["population"]) == [100, 200, 9, 9, 9]
    assert joined.frame["casualties"].dropna().to_dict() == {1: 20}
    assert "no area matches '11-1' (row 4)" in notices(joined)
    assert "left unchanged: 'Peñuelas', 'Centro' and 'Centro'" in notices(joined)
    assert list(areas["population"]) == [9] * 5


def test_by_name_in_any_spelling(tmp_path, areas):
    text = "district,population\nعلي اباد,100\nكوي 7,200\nPENUELAS,300\n"
    joined = join_population(areas, save(tmp_path, text))
    assert list(joined.frame["population"]) == [100, 200, 300, 9, 9]


def test_a_code_settles_a_shared_name_and_another_name_is_reported(tmp_path, areas):
    joined = join_population(areas, save(tmp_path, "id,name,population\n05,Centro,5\n03,Port,3\n"))
    assert list(joined.frame["population"]) == [9, 9, 3, 9, 5]
    assert "row 3: matched by id, although the area has another name" in notices(joined)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("name,population\nCentro,1", "Row 2: 'Centro' fits the areas '1-11' and '05'"),
        ("id,population\n01,1\n1,2", "Rows 2 and 3: each is for the area"),
        ("id,name,population\n01,Peñuelas,1", "are different areas"),
        ("id,population\nX,1", "No row matches an area"),
        ("id,population\n,7\n01,1", "Row 2: there is neither an id nor a name"),
        ("id,pop_2016\n01,1", "'population' or 'casualties' is missing. If 'pop_2016' is meant"),
        ("place,population\n01,1", "'id' or 'name' is missing"),
    ],
)
def test_a_doubtful_join_is_refused(tmp_path, areas, text, cause):
    with pytest.raises(InputError, match=cause):
        join_population(areas, save(tmp_path, text))


def district_four(header="district", names=("Old Town", "Hill Side")):
    columns = {"id": names, "name": names, header: 4.0, "population": 21000.0}
    return conform(gpd.GeoDataFrame(columns, geometry=[shapely.Point(51, 35)] * len(names)), AREAS)


@pytest.mark.parametrize(
    ("ours", "theirs", "four"),
    [
        ("district", "district", "4"),
        ("REGION", "منطقه", "۴"),
        ("district", "District", "District 04"),
    ],
)
def test_a_namesake_in_another_district_is_not_joined(tmp_path, ours, theirs, four):
    text = f"name,{theirs},population\nOld Town,{four},11000\nHill Side,22,5000\n"
    joined = join_population(district_four(ours), save(tmp_path, text))
    assert list(joined.frame["population"]) == [11000, 21000]
    assert f"'Hill Side' (row 3) has {theirs} 22, and the area has 4" in notices(joined)
    both = join_population(district_four(ours), save(tmp_path, f"{text}Hill Side,{four},20000\n"))
    assert list(both.frame["population"]) == [11000, 20000]


def test_the_district_tells_two_areas_of_one_name_apart(tmp_path, areas):
    areas = areas.assign(district=["N", "N", "N", "North", "South"])
    text = "name,district,population\nCentro,SOUTH,50\nCentro,north,11\n"
    assert list(join_population(areas, save(tmp_path, text)).frame["population"][3:]) == [11, 50]


def test_a_lone_match_in_a_far_district_is_doubted(tmp_path):
    far = "".join(f"{name},22,5000\n" for name in ("Hill Side", "Lake", "Forest", "Airport"))
    path = save(tmp_path, f"name,district,population\nOld Town,4,11000\n{far}")
    joined = join_population(district_four("floors"), path)
    assert "'Hill Side' (row 3) matched by name, although few others" in notices(joined)
    kept = join_population(district_four("floors"), path, ReadOptions(where="district=4"))
    assert list(kept.frame["population"]) == [11000, 21000]


def test_a_row_for_each_year_is_a_question(tmp_path, areas):
    path = save(
        tmp_path, "id,year,population\n01,2010,1\n01,2020,2\n02,2010,3\n02,2020,4\n03,2010,5\n"
    )
    with pytest.raises(InputError) as caught:
        join_population(areas, path, ReadOptions(skip_bad_rows=True))
    assert answers(caught.value) == ["where=year=2010", "where=year=2020"]
    joined = join_population(areas, path, ReadOptions(where="year=2020"))
    assert list(joined.frame["population"]) == [2, 4, 9, 9, 9]


def test_a_humanitarian_census_needs_no_settings(tmp_path):
    text = (
        "year,ADM2_EN,ADM2_PCODE,ADM3_EN,ADM3_PCODE,F_TL,M_TL,T_TL\n"
        "2022,Old Town,IR01,Old Town,IR0101,5500,5500,11000\n"
        "2022,Old Town,IR01,Hill Side,IR0102,11000,11000,22000\n"
    )
    joined = join_population(district_four(), save(tmp_path, text))
    assert list(joined.frame["population"]) == [11000, 22000]
    assert "'ADM3_EN' was read as 'name', as it names the areas" in notices(joined)


def test_a_census_in_thousands_is_doubted(tmp_path):
    joined = join_population(district_four(), save(tmp_path, "name,population\nOld Town,22\n"))
    assert answers(joined) == ["units.population=thousands"]


def test_a_figure_about_the_district_is_not_the_district(tmp_path):
    path = save(tmp_path, "name,district population,population\nOld Town,90000,11000\n")
    joined = join_population(district_four("district population"), path)
    assert list(joined.frame["population"]) == [11000, 21000]
