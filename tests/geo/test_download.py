"""Against a loopback server that answers as Nominatim and Overpass do."""

import json
import re
import socket
import ssl
import sys
import threading
import time
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from multiprocessing import active_children
from urllib.parse import parse_qsl, urlsplit

import pytest
import shapely
import trustme
import truststore
from geopandas.testing import assert_geodataframe_equal
from pydantic import ValidationError
from pytest import approx

from desktop_app.workflow.inputs import downloading
from desktop_app.workflow.inputs.downloading import DownloadOptions
from geo.errors import InputError
from geo.osm import services
from geo.osm.download import Servers, download_extract, find_places, query_polygons
from geo.osm.features import read_features
from geo.plane import area_km2
from geo.road_files import read_roads
from tests.geo.towns import CancelledError, OsmTown, box, point

CITY = box(0, 0, 2000, 1000)


class Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        url, server = urlsplit(self.path), self.server
        form = url.query or self.rfile.read(int(self.headers["Content-Length"])).decode()
        server.requests.append((url.path, dict(parse_qsl(form)), self.headers))
        server.may_answer.wait()
        body = server.body if isinstance(server.body, bytes) else json.dumps(server.body).encode()
        self.send_response(server.statuses.pop(0) if server.statuses else server.status)
        self.send_header("Content-Length", str(len(body) + server.missing_bytes))
        self.end_headers()
        self.wfile.write(body)

    do_POST = do_GET

    def do_CONNECT(self):
        self.send_error(407)

    def log_message(self, *arguments):
        pass


@pytest.fixture
def server(tmp_path, monkeypatch):
    from osmnx import _nominatim, settings

    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    monkeypatch.setattr(downloading, "_searches", {})
    monkeypatch.setattr(socket, "getaddrinfo", socket.getaddrinfo)  # osmnx replaces it
    monkeypatch.setattr(settings, "cache_only_mode", False)  # or it outlasts the test
    server = ThreadingHTTPServer(("127.0.0.1", 0), Handler)
    # Pauses are noted instead of slept.
    server.pauses = []
    clock = type("Clock", (), {"sleep": server.pauses.append, "monotonic": time.monotonic})
    monkeypatch.setattr(_nominatim, "time", clock)
    monkeypatch.setattr(services, "time", clock)
    server.requests, server.status, server.body, server.missing_bytes = [], 200, [], 0
    server.statuses, server.may_answer = [], threading.Event()
    server.may_answer.set()
    server.handle_error = lambda *arguments: None
    server.url = url = f"http://127.0.0.1:{server.server_port}"
    server.addresses = Servers(nominatim_url=url, overpass_url=f"{url}/api/interpreter")
    threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
    yield server
    server.may_answer.set()
    server.shutdown()
    server.server_close()
    truststore.extract_from_ssl()


@pytest.fixture(params=["search", "download"])
def ask(request, server, tmp_path):
    def ask():
        if request.param == "search":
            return find_places("Rey", server.addresses)
        return download_extract([CITY], tmp_path / "rey.osm.gz", server.addresses)

    return ask


def result(osm_type, osm_id, name, shape):
    geojson = shapely.geometry.mapping(shape)
    return {"osm_type": osm_type, "osm_id": osm_id, "display_name": name, "geojson": geojson}


def test_matches_are_listed_with_their_boundaries(server):
    server.body = [
        result("node", 1, "Rey station", point(0, 0)),
        result("relation", 2, "Rey, Iran", CITY) | {"type": "administrative"},
        result("way", 3, "Rey, Spain", box(0, 0, 500, 500)),
    ]
    matches = find_places("شهر ری", servers=server.addresses)
    assert [(match.id, match.name) for match in matches] == [
        ("r2", "Rey, Iran"),
        ("w3", "Rey, Spain"),
    ]
    assert matches[0].boundary.equals(CITY)
    assert matches[0].area_km2 == approx(2, rel=1e-3)

    ((path, form, headers),) = server.requests
    assert (path, form["q"], form["polygon_geojson"]) == ("/search", "شهر ری", "1")
    assert headers["User-Agent"].startswith("Reliefplan")
    assert sum(server.pauses) >= 1


def test_a_search_is_sent_once_and_in_the_planners_language(server):
    server.body = [result("relation", 2, "ری", CITY)]
    options = DownloadOptions(nominatim_url=server.url, language="fa")
    (match,) = downloading.find_places("شهر ری", options)
    assert downloading.find_places(" شهر  ری", options) == [match]
    ((_, _, headers),) = server.requests
    assert (match.name, headers["Accept-Language"]) == ("ری", "fa")


def test_no_match_and_no_boundary_are_told_apart(server):
    with pytest.raises(InputError, match="No place is called 'Rey'"):
        find_places("Rey", servers=server.addresses)
    server.body = [result("node", 1, "Rey station", point(0, 0))]
    with pytest.raises(InputError, match=r"no boundary for 'Rey'.*Rey station"):
        find_places("Rey", servers=server.addresses)


def test_a_download_reads_like_a_file(server, tmp_path):
    town = OsmTown()
    town.way((0, 0), (500, 0), (500, 500), highway="primary", oneway="yes", name="ولیعصر")
    town.node((9, 9), amenity="hospital", beds="40")
    town.relation([town.rectangle(100, 100, 300, 300)], type="multipolygon", leisure="park")
    server.body = {"version": 0.6, "elements": town.elements()}
    path = tmp_path / "شهر ری.osm.gz"
    download_extract(query_polygons(CITY, margin_km=1), path, server.addresses)

    assert list(tmp_path.iterdir()) == [path]
    xml = town.save(tmp_path / "town.osm")
    assert_geodataframe_equal(read_roads(path).links, read_roads(xml).links)
    assert_geodataframe_equal(read_features(path), read_features(xml))
    assert read_features(path)["kind"].tolist() == ["hospital", "park"]

    (endpoint, form, _), (_, features, _) = server.requests
    assert endpoint == "/api/interpreter"
    assert all(value in features["data"] for value in ("hospital", "coastline", "ferry"))
    numbers = re.search(r"way\S*highway\S*\(poly:.([-\d. ]+)", form["data"])[1].split()
    asked = shapely.Polygon(zip(map(float, numbers[1::2]), map(float, numbers[::2]), strict=True))
    assert box(-2000, -2000, 4000, 3000).covers(asked)
    assert asked.covers(box(-1000, 0, 3000, 1000))


@pytest.mark.parametrize(
    ("status", "message"),
    [
        (429, "too many requests.*HTTP 429"),
        (504, "too busy.*HTTP 504"),
        (403, "refused"),
        (406, "does not accept this program's requests"),
        (407, "proxy asks for a user name"),
        (500, "fault of its own.*HTTP 500"),
        (503, "fault of its own.*HTTP 503"),
        (404, "check its address"),
        (200, "did not answer with OpenStreetMap data"),
    ],
)
def test_a_refusal_is_explained_and_not_retried(server, ask, tmp_path, status, message):
    server.status, server.body = status, b"<html>Sorry</html>"
    with pytest.raises(InputError, match=message):
        ask()
    assert len(server.requests) == 1
    assert not list(tmp_path.iterdir())


def test_no_network(server, ask):
    server.shutdown()
    server.server_close()
    with pytest.raises(InputError, match=r"127\.0\.0\.1 cannot be reached"):
        ask()


def test_no_name_service_asks_no_other_host(server, tmp_path, monkeypatch):
    looked_up = []

    def fail(host, *arguments):
        looked_up.append(host)
        raise socket.gaierror

    from osmnx import _http

    monkeypatch.setattr(socket, "gethostbyname", fail)
    monkeypatch.setattr(socket, "getaddrinfo", fail)
    monkeypatch.setattr(_http, "_original_getaddrinfo", fail)
    with pytest.raises(InputError, match="cannot be reached"):
        download_extract([CITY], tmp_path / "rey.osm.gz", server.addresses)
    assert set(looked_up) == {"127.0.0.1"}


def test_a_broken_connection(server, ask):
    server.body, server.missing_bytes = b" " * 100_000, 9
    with pytest.raises(InputError, match="broke off"):
        ask()


def test_a_download_under_way_waits_for_its_turn(server, tmp_path):
    town = OsmTown()
    town.way((0, 0), (500, 0), highway="primary")
    server.body, server.statuses = {"elements": town.elements()}, [200, 429, 429]
    download_extract([CITY], tmp_path / "rey.osm.gz", server.addresses)
    assert (len(server.requests), len(server.pauses)) == (4, 2)
    assert len(read_roads(tmp_path / "rey.osm.gz").links) == 1


def test_a_proxy_that_wants_a_password(server, monkeypatch):
    monkeypatch.setenv("no_proxy", "")
    monkeypatch.setenv("NO_PROXY", "")
    monkeypatch.setenv("https_proxy", server.url)
    with pytest.raises(InputError, match="proxy asks for a user name"):
        find_places("Rey", Servers(nominatim_url=server.url.replace("http", "https")))


@pytest.fixture
def office_authority(server):
    authority, context = trustme.CA(), ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    authority.issue_cert("127.0.0.1").configure_cert(context)
    accept = server.get_request

    def accept_securely():
        connection, address = accept()
        return context.wrap_socket(connection, server_side=True), address

    server.get_request = accept_securely
    server.body = [result("relation", 2, "Rey", CITY)]
    server.options = DownloadOptions(nominatim_url=server.url.replace("http", "https"))
    return authority


def test_an_unknown_certificate_is_explained(server, office_authority):
    with pytest.raises(InputError, match=r"certificate of 127\.0\.0\.1 is not trusted"):
        downloading.find_places("Rey", server.options)
    assert not server.requests


@pytest.mark.skipif(sys.platform != "linux", reason="it would have to alter the system's store")
def test_the_systems_certificates_are_trusted(server, office_authority, tmp_path, monkeypatch):
    office_authority.cert_pem.write_to_path(tmp_path / "office.pem")
    monkeypatch.setenv("SSL_CERT_FILE", str(tmp_path / "office.pem"))  # requests never reads it
    assert downloading.find_places("Rey", server.options)[0].name == "Rey"


def test_cancel_does_not_wait_for_the_server(server):
    server.may_answer.clear()

    def progress(message):
        if server.requests:
            raise CancelledError

    with pytest.raises(CancelledError):
        downloading.find_places("Rey", DownloadOptions(nominatim_url=server.url), progress)
    assert not active_children()


def test_the_deadline_ends_the_child(server, monkeypatch):
    server.may_answer.clear()
    monkeypatch.setattr(downloading, "SEARCH_DEADLINE_SECONDS", 0.2)
    with pytest.raises(InputError, match="did not answer in time"):
        downloading.find_places("Rey", DownloadOptions(nominatim_url=server.url))
    assert not active_children()


def test_a_silent_server_is_given_up_on(server, monkeypatch):
    monkeypatch.setattr(services, "_SEARCH_SECONDS", 0.05)
    server.may_answer.clear()
    with pytest.raises(InputError, match="did not answer in time"):
        find_places("Rey", servers=server.addresses)


@pytest.mark.parametrize(
    ("answer", "message"),
    [
        ({"remark": 'runtime error: Query timed out in "query"', "elements": [{}]}, "timed out"),
        ({"elements": []}, "no roads"),
        ({"elements": [{"type": "way", "id": 1}]}, "did not answer with"),
        ({"padding": " " * 2000}, "download passed"),
    ],
)
def test_an_unusable_answer_is_refused(server, tmp_path, monkeypatch, answer, message):
    monkeypatch.setattr(services, "MAX_ANSWER_BYTES", 1000)
    server.body = answer
    with pytest.raises(InputError, match=message):
        download_extract([CITY], tmp_path / "rey.osm.gz", server.addresses)


@pytest.mark.parametrize("count", [9, 30])
def test_far_islands_are_asked_for_without_the_sea_between(count):
    corners = [(n % 3 * 200_000, n // 3 * 40_000) for n in range(count)]
    islands = shapely.union_all([box(x, y, x + 5000, y + 5000) for x, y in corners])
    polygons = query_polygons(islands, margin_km=2)
    assert len(polygons) == min(count, 12)
    assert shapely.union_all(polygons).covers(islands)
    assert sum(map(area_km2, polygons)) < 0.1 * area_km2(islands.convex_hull)


def test_the_size_limit_is_on_what_is_asked_for():
    ring = box(0, 0, 2e5, 2e5).difference(box(1000, 1000, 199_000, 199_000))
    assert area_km2(ring) < 1000
    with pytest.raises(InputError, match=r"covers 4\d,\d\d\d km².*Choose a smaller place"):
        query_polygons(ring, margin_km=0)


def test_hopeless_requests_are_never_sent():
    with pytest.raises(InputError, match="Give the name"):
        downloading.find_places(" ", DownloadOptions(nominatim_url="http://127.0.0.1:1"))
    with pytest.raises(ValidationError, match="starts with http"):
        Servers(overpass_url="localhost/api")
