"""Tiny towns, laid out in metres east and north of a spot in Tehran."""

from xml.sax.saxutils import quoteattr

import numpy as np
import shapely
from geopandas import GeoDataFrame
from pyproj import Proj

from geo.osm.features import read_features
from geo.osm.stream import OSM_SUFFIXES
from geo.road_files import read_roads
from geo.routing.network import Network
from geo.routing.profiles import Profile

_PROJECTION = Proj(proj="aeqd", lon_0=51.4, lat_0=35.7, ellps="WGS84")
# A kilometre takes one minute on the road and ten off it.
CAR = Profile(default_speed_kmh=60, off_road_speed_kmh=6)


def at(*positions):
    return np.column_stack(_PROJECTION(*np.reshape(positions, (-1, 2)).T, inverse=True))


def in_degrees(shape):
    return shapely.transform(shape, lambda points: at(*points))


def in_metres(shape):
    return shapely.transform(shape, lambda points: np.column_stack(_PROJECTION(*points.T)))


def line(*positions):
    return shapely.LineString(at(*positions))


def point(x, y):
    return shapely.Point(at((x, y))[0])


def box(west, south, east, north):
    return in_degrees(shapely.box(west, south, east, north))


def layer(*shapes, **columns):
    return GeoDataFrame(geometry=list(shapes), crs=4326).assign(**columns)


def block(**columns):
    """A square of 1 km: its south, east, north and west sides, drawn anticlockwise."""
    corners = [(0, 0), (1000, 0), (1000, 1000), (0, 1000), (0, 0)]
    return layer(*(line(*corners[side : side + 2]) for side in range(4)), **columns)


def street_grid(size, step, **columns):
    spots = [(x * step, y * step) for x in range(size + 1) for y in range(size + 1)]
    east = [line((x, y), (x + step, y)) for x, y in spots if x < size * step]
    north = [line((x, y), (x, y + step)) for x, y in spots if y < size * step]
    return layer(*east, *north, **columns)


def minutes(links, origin, destination, closures=None, profile=CAR):
    network = Network(links, profile)
    places = network.snap(at(origin, destination))
    return network.router(closures).minutes(places[[0]], places[[1]]).item()


def mapped(path, profile=CAR):
    """The network of a file, with its water and ferries."""
    roads = read_roads(path)
    features = read_features(path) if path.suffix in OSM_SUFFIXES else None
    return Network(roads.links, profile, roads.among(features))


def both_ways(network, one, other):
    places = network.snap(at(one, other))
    times = network.router().minutes(places, places)
    return times[0, 1], times[1, 0]


class OsmTown:
    """Collects elements in the form of Overpass's JSON. One position is one node."""

    def __init__(self):
        self.nodes, self.ways, self.relations = {}, [], []

    def node(self, position, **tags):
        lon, lat = at(position)[0].round(7).tolist()
        new = {"type": "node", "id": len(self.nodes) + 1, "lon": lon, "lat": lat, "tags": {}}
        node = self.nodes.setdefault(position, new)
        node["tags"] |= tags
        return node["id"]

    def way(self, *positions, **tags):
        """A position of None is a node that the file lacks."""
        nodes = [999_999 if spot is None else self.node(spot) for spot in positions]
        self.ways.append({"type": "way", "id": len(self.ways) + 1, "nodes": nodes, "tags": tags})
        return len(self.ways)

    def rectangle(self, west, south, east, north, **tags):
        corners = (west, south), (east, south), (east, north), (west, north), (west, south)
        return self.way(*corners, **tags)

    def relation(self, outer, inner=(), **tags):
        members = [
            {"type": "way", "ref": way, "role": role}
            for role, ways in (("outer", outer), ("inner", inner))
            for way in ways
        ]
        number = len(self.relations) + 1
        self.relations.append({"type": "relation", "id": number, "members": members, "tags": tags})

    def boundary(self, name, outer, inner=(), level="8"):
        tags = {"type": "boundary", "boundary": "administrative", "admin_level": level}
        self.relation(outer, inner, name=name, **tags)

    def elements(self):
        return [*self.nodes.values(), *self.ways, *self.relations]

    def save(self, path, elements=None):
        text = "\n".join(map(_as_xml, elements or self.elements()))
        path.write_text(f'<osm version="0.6">\n{text}\n</osm>', encoding="utf-8")
        return path


def _as_xml(element):
    def attributes(source, *names):
        return " ".join(f'{name}="{source[name]}"' for name in names if name in source)

    children = [
        *(f'<nd ref="{node}"/>' for node in element.get("nodes", ())),
        *(f"<member {attributes(m, 'type', 'ref', 'role')}/>" for m in element.get("members", ())),
        *(f'<tag k="{key}" v={quoteattr(value)}/>' for key, value in element["tags"].items()),
    ]
    kind = element["type"]
    return f"<{kind} {attributes(element, 'id', 'lon', 'lat')}>{''.join(children)}</{kind}>"


class CancelledError(RuntimeError):
    """Of a type that libraries raise too, so that no handler may mistake it for theirs."""


def cancel_at(word):
    def progress(message):
        if word in message:
            raise CancelledError

    return progress
