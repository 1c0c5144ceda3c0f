"""Roads from a graph saved by osmnx."""

from pathlib import Path
from typing import Any
from xml.etree.ElementTree import ParseError

import numpy as np
import pandas as pd
import shapely
from geopandas import GeoDataFrame, GeoSeries

from geo.crs import to_wgs84
from geo.errors import InputError, check_size
from geo.layers import MAX_LAYER_BYTES
from geo.osm_tags import length_m
from geo.roads.nodes import NODE_KEYS, RoadNodes
from geo.roads.tags import ACCESS_COLUMNS, PLAIN_TAGS, rule_key
from geo.routing.profiles import PROFILES
from resources.messages import msg


def read_graphml(path: Path, crs: str | None) -> tuple[GeoDataFrame, RoadNodes]:
    """One row for each street, where the graph has an edge for each direction."""
    import networkx as nx
    import osmnx

    check_size(path, path.stat().st_size, MAX_LAYER_BYTES)
    damage = (ParseError, nx.NetworkXError, ValueError, LookupError, TypeError, RuntimeError)
    try:
        graph = osmnx.load_graphml(path)
        table = pd.DataFrame(_streets(graph) or {"geometry": []})
        streets = GeoDataFrame(table, geometry="geometry", crs=graph.graph.get("crs"))
        marked = [tags for _, tags in graph.nodes(data=True) if tags.keys() & set(NODE_KEYS)]
        spots = GeoSeries([shapely.Point(tags["x"], tags["y"]) for tags in marked], crs=streets.crs)
    except (*damage, shapely.errors.ShapelyError) as error:
        text = msg("{file} is damaged, or was not saved by osmnx ({error}).")
        raise InputError(text, path.name, error) from error
    nodes = RoadNodes()
    for spot, tags in zip(to_wgs84(spots, path.name, crs) if marked else (), marked, strict=True):
        nodes.add((spot.x, spot.y), {key: str(value) for key, value in tags.items()})
    return streets.set_geometry(to_wgs84(streets.geometry, path.name, crs)), nodes


def _streets(graph: Any) -> list[dict[str, Any]]:
    rows = []
    awaiting_twin: dict[bytes, dict[str, Any]] = {}
    for tail, head, edge in graph.edges(data=True):
        if not graph.is_directed():
            tail, head = int(edge.get("from", tail)), int(edge.get("to", head))
        ends = np.array([(graph.nodes[node]["x"], graph.nodes[node]["y"]) for node in (tail, head)])
        points = shapely.get_coordinates(edge["geometry"]) if "geometry" in edge else ends.copy()
        if np.hypot(*(points[0] - ends[0])) > np.hypot(*(points[-1] - ends[0])):
            points = points[::-1]
        points[[0, -1]] = ends

        row = {
            tag: _one_value(tag, edge[tag]) for tag in edge if tag in PLAIN_TAGS or rule_key(tag)
        }
        row["geometry"] = shapely.LineString(points)
        two_way = edge.get("oneway") is not True
        row["oneway"] = "no" if two_way and not graph.is_directed() else "yes"
        if two_way and graph.is_directed():
            if twin := awaiting_twin.pop(points[::-1].tobytes(), None):
                twin["oneway"] = "no"
                continue
            awaiting_twin[points.tobytes()] = row
        rows.append(row)
    return rows


def _one_value(tag: str, value: object) -> object:
    """osmnx lists the values of the ways that it merged. The strictest holds for the whole."""
    if not isinstance(value, list):
        return value
    values, vehicle = sorted(map(str, value)), PROFILES["ambulance"]
    if tag == "highway":
        return min(values, key=lambda name: vehicle.speeds_kmh.get(name, 0))
    if tag in ACCESS_COLUMNS:
        return max(values, key=vehicle.barred_values.__contains__)
    if tag == "width":
        return min(values, key=lambda text: np.nan_to_num(length_m(text), nan=np.inf))
    return "; ".join(values)
