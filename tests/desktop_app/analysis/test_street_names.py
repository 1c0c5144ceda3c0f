import geopandas as gpd
from shapely import LineString, box

from desktop_app.analysis.road_clearing import streets_closed

MAIN, CROSS = LineString([(0, 0), (0.01, 0)]), LineString([(0.005, -0.003), (0.005, 0.003)])
ROADS = gpd.GeoDataFrame({"name": ["Cross", "Main"]}, geometry=[CROSS, MAIN])


def test_a_closure_is_named_by_the_streets_it_lies_on_and_not_those_it_crosses():
    assert streets_closed(ROADS, MAIN) == ["Main"]
    assert streets_closed(ROADS, box(-1, -1, 1, 1)) == ["Main", "Cross"]
    assert streets_closed(ROADS, box(1, 1, 2, 2)) == []
    assert streets_closed(ROADS.assign(name=["Cross", None]), MAIN) == []
