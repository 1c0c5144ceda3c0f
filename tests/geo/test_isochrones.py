import numpy as np
import pytest
import shapely

from geo.errors import InputError
from geo.routing.network import Network
from geo.routing.reach import isochrones, street_times
from tests.geo.towns import CAR, at, block, box, layer, point, street_grid


def test_isochrones_agree_with_the_matrix():
    network = Network(street_grid(10, 200), CAR)
    router, site = network.router(layer(box(1100, 500, 1300, 1500))), network.snap(at((950, 1010)))
    probes = at(*np.random.default_rng(0).uniform(0, 2000, (400, 2)))
    times = router.minutes(network.snap(probes), site)[:, 0]
    bands = isochrones(router, site, [1.5, 1])
    assert bands["minutes"].tolist() == [1, 1.5]
    assert bands.geometry[1].buffer(1e-6).covers(bands.geometry[0])
    for band in bands.itertuples():
        inside = shapely.contains_xy(band.geometry, *probes.T)
        assert inside.sum() > 20
        # They differ only within a cell of the edge.
        assert (inside == (times <= band.minutes)).mean() > 0.93
        assert inside[times < band.minutes - 0.4].all()


@pytest.mark.parametrize(("inbound", "reached", "missed"), [(True, 200, 800), (False, 800, 200)])
def test_direction_matters_on_one_way_streets(inbound, reached, missed):
    network = Network(block(oneway="yes"), CAR)
    (shape,) = isochrones(
        network.router(), network.snap(at((500, 0))), [0.5], inbound=inbound
    ).geometry
    assert shape.contains(point(reached, 0))
    assert not shape.contains(point(missed, 0))


def test_nothing_is_within_reach_of_no_site_or_a_cut_off_one():
    network = Network(block(), CAR)
    site, router = network.snap(at((500, 0))), network.router(layer(box(300, -99, 700, 99)))
    assert isochrones(router, site).is_empty.all()
    assert isochrones(router, site[:0]).is_empty.all()
    assert street_times(router, site[:0])["site"].tolist() == [-1] * 4
    with pytest.raises(InputError, match="above 0"):
        isochrones(router, site, [0])
