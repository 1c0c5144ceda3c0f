import geopandas as gpd
import pytest
import shapely

from desktop_app.importing.population import join_population
from desktop_app.project.tables import conform
from geo.errors import InputError
from solver.tables.common import AREAS
from tests.desktop_app.importing.files import notices, save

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
