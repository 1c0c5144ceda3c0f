import sys
from importlib.util import find_spec

import pytest

from geo.osm import stream


@pytest.fixture(params=["hierarchy", "dijkstra"])
def each_engine(request, monkeypatch):
    if request.param == "hierarchy":
        if not find_spec("routingkit_cch"):
            pytest.skip("RoutingKit has no wheel for this computer")
    else:
        monkeypatch.setitem(sys.modules, "routingkit_cch", None)


@pytest.fixture(params=["small file", "large file"])
def each_file_size(request, monkeypatch):
    if request.param == "large file":
        monkeypatch.setattr(stream, "SMALL_FILE_BYTES", 0)
