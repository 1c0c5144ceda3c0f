"""Brings an editor's, Overpass's or a history file down to what stands now, each object once."""

import bz2
import gzip
import re
from collections.abc import Iterator
from pathlib import Path
from typing import IO, Any, NamedTuple
from xml.etree.ElementTree import Element, SubElement, iterparse, tostring

import numpy as np

from geo.errors import check_size
from geo.native_paths import osmium_file
from geo.osm.pieces import Pieces

KINDS = ("node", "way", "relation")
MAX_REVISED_BYTES = 1_000_000_000
_UNTIDY = re.compile(
    rb"""action\s*=\s*["']delete|visible\s*=\s*["']false|<nd [^>]*lat=|<center|<delete"""
)
_IDS = [re.compile(rf"""<{kind}\s(?:[^>]*?\s)?id=["'](-?\d{{1,18}})""".encode()) for kind in KINDS]
_MEMBER_KINDS = {kind[0]: kind for kind in KINDS}


class Current(NamedTuple):
    sources: Pieces | list[Any]  # for osmium, to be read one after another
    deleted: int  # objects with tags, as their nameless nodes would only swell the count


def current(path: Path, file_format: str) -> Current:
    """What stands now in a file. One that is tidy already is passed on as it is."""
    import osmium

    elements: Iterator[Element]
    if file_format == "pbf":
        if not (pieces := Pieces(path)).header().has_multiple_object_versions:
            return Current(pieces, 0)
        source = osmium_file(path, file_format)
        elements = map(_as_element, osmium.FileProcessor(source))
    elif _is_untidy(path, file_format):
        elements = _elements(path, file_format)
    else:
        return Current([osmium_file(path, file_format)], 0)

    latest: dict[tuple[int, int], tuple[tuple[int, int], bytes]] = {}
    tagged, size = set(), 0
    for element in elements:
        key = KINDS.index(element.tag), int(element.attrib["id"])
        is_gone = element.get("action") == "delete" or element.get("visible") == "false"
        # Overpass repeats an object without its tags.
        rank = int(element.get("version", 0)), 2**31 if is_gone else len(element)
        if element.tag != "node" or element.find("tag") is not None:
            tagged.add(key)
        if key not in latest or rank > latest[key][0]:
            latest[key] = rank, b"" if is_gone else tostring(element)
            size += len(latest[key][1])
            check_size(path, size, MAX_REVISED_BYTES)
    texts = (latest[key][1] for key in sorted(latest))
    xml = b"".join([b'<osm version="0.6">', *texts, b"</osm>"])
    return Current([osmium.io.FileBuffer(xml, "osm")], sum(not latest[key][1] for key in tagged))


def as_xml(element: dict[str, Any]) -> Element:
    """An OSM element, from Overpass's JSON."""
    xml = Element(element["type"], id=str(element["id"]))
    if xml.tag == "node":
        xml.attrib |= {axis: f"{element[axis]:.7f}" for axis in ("lat", "lon")}
    for node in element["nodes"] if xml.tag == "way" else ():
        SubElement(xml, "nd", ref=str(node))
    for member in element.get("members", ()):
        SubElement(xml, "member", {name: str(member[name]) for name in ("type", "ref", "role")})
    for key, value in element.get("tags", {}).items():
        SubElement(xml, "tag", k=key, v=value)
    return xml


def _as_element(item: Any) -> Element:
    kind = _MEMBER_KINDS[item.type_str()]
    known = {"type": kind, "id": item.id, "tags": dict(item.tags), "lat": 0, "lon": 0}
    if kind == "node" and item.location.valid():
        known |= {"lat": item.lat, "lon": item.lon}
    known["nodes"] = [node.ref for node in getattr(item, "nodes", ())]
    known["members"] = [
        {"type": _MEMBER_KINDS[member.type], "ref": member.ref, "role": member.role}
        for member in getattr(item, "members", ())
    ]
    element = as_xml(known)
    element.attrib |= {"version": str(item.version), "visible": str(item.visible).lower()}
    return element


def _opened(path: Path, file_format: str) -> IO[bytes]:
    opener: Any = {"osm.gz": gzip.open, "osm.bz2": bz2.open}.get(file_format, open)
    return opener(path, "rb")


def _is_untidy(path: Path, file_format: str) -> bool:
    ids: list[list[np.ndarray]] = [[] for _ in KINDS]
    with _opened(path, file_format) as file:
        while text := file.read(4_000_000) + file.readline(1_000_000):
            if _UNTIDY.search(text):
                return True
            for found, pattern in zip(ids, _IDS, strict=True):
                found.append(np.array(pattern.findall(text), dtype=np.int64))
    return any(len(np.unique(np.concatenate(f))) < sum(map(len, f)) for f in ids if f)


def _elements(path: Path, file_format: str) -> Iterator[Element]:
    """With a node for each position that Overpass's `out geom` writes inside a way."""
    drawn: dict[tuple[str, str], str] = {}
    is_deleting = False
    with _opened(path, file_format) as file:
        for event, element in iterparse(file, ("start", "end")):
            if element.tag == "delete":
                is_deleting = event == "start"
            if event == "start" or element.tag not in KINDS:
                continue
            if is_deleting:
                element.set("action", "delete")
            element[:] = [child for child in element if child.tag in ("nd", "member", "tag")]
            for child in element:
                del child[:]
                if child.tag == "nd" and "lat" in child.attrib:
                    at = child.attrib.pop("lat"), child.attrib.pop("lon")
                    ref = child.get("ref") or drawn.setdefault(at, str(-(10**15) - len(drawn)))
                    child.set("ref", ref)
                    yield Element("node", id=ref, lat=at[0], lon=at[1])
            yield element
            element.clear()
