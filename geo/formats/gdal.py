"""The formats that GDAL reads.

GDAL picks a driver by content, and some text makes it fetch addresses. So it sees only files that
begin as their format does, and no text that could point elsewhere.
"""

import codecs
import re
import shutil
from functools import partial
from pathlib import Path
from typing import Any

import pandas as pd
from geopandas import GeoDataFrame

from geo.errors import InputError
from geo.formats.common import EncodingOf, Layers
from geo.native_paths import gdal_path, plain_folder
from resources.messages import listed, msg

# The formats of one layer each: the files that must lie beside the main one, and those that may.
PARTS = {
    ".shp": ((".shx", ".dbf"), (".prj", ".cpg")),
    ".tab": ((), (".dat", ".dbf", ".map", ".id", ".ind")),
    ".mif": ((), (".mid",)),
    ".dxf": ((), (".prj",)),
    ".fgb": ((), ()),
}
_SIGNATURES = {
    ".shp": rb"\x00\x00\x27\x0a",
    ".gpkg": rb"SQLite format 3\x00",
    ".fgb": rb"fgb\x03",
    ".tab": rb"(?i)\s*!table",
    ".mif": rb"(?i)\s*version",
    ".dxf": rb"\s*(0\s+SECTION|999\s)|AutoCAD Binary DXF",
}
_POINTS_ELSEWHERE = re.compile(
    rb"(?i)<(OGR|VRT|GDAL|WFS|wfs:|CSW|gml|kml|gpx|rss|feed|osm|mapml)|gdal_streamed_alg|/vsi"
)
_NOT_NATIVE = re.compile(rb'(?im)^\s*(open table|create view|file\s+")|seamless')
_NOT_FOLLOWED = msg(
    "{file} points to other files, which are not followed. Open it in QGIS, and save it as a "
    "GeoPackage."
)
_SNIFFED_BYTES = 100_000
_CAD_COLUMNS = ["SubClasses", "EntityHandle", "PaperSpace", "RawCodeValues"]


def check_content(path: Path) -> None:
    """Raises ValueError, as a parser would, unless GDAL may be given the file."""
    with path.open("rb") as file:
        start = file.read(_SNIFFED_BYTES)
    suffix = path.suffix.lower()
    if not re.match(_SIGNATURES[suffix], start.removeprefix(codecs.BOM_UTF8)):
        raise ValueError("wrong signature")
    # GDAL would give the lost features no shape, and say nothing.
    if suffix == ".shp" and path.stat().st_size < 2 * int.from_bytes(start[24:28], "big"):
        raise InputError("{file} is cut short. Copy it again.", path.name)
    text = start.partition(b"\0")[0]  # GDAL's own search ends there
    if _POINTS_ELSEWHERE.search(text) or (suffix == ".tab" and _NOT_NATIVE.search(start)):
        raise InputError(_NOT_FOLLOWED, path.name)


def database_layers(path: Path) -> Layers:
    """The layers of a GeoPackage or a File Geodatabase, less the one that holds QGIS's styles."""
    import pyogrio

    if not path.is_dir():
        check_content(path)
    elif not any(path.glob("a00000001.[gG][dD][bB][tT][aA][bB][lL][eE]")):
        raise ValueError("no catalogue")
    elif any(file.suffix.lower() in (".tab", ".mif") for file in path.iterdir()):
        raise InputError(_NOT_FOLLOWED, path.name)  # GDAL would open those instead
    with gdal_path(path) as source:
        names = [name for name, _ in pyogrio.list_layers(source) if name != "layer_styles"]

    def load(name: str) -> pd.DataFrame:
        with gdal_path(path) as source:
            frame = _read(source, layer=name, fid_as_index=True)
            # GDAL hides the primary key, which is data if the office gave it a name such as "id".
            key = pyogrio.read_info(source, layer=name)["fid_column"]
        if key.lower() not in ("", "fid", "ogc_fid", "objectid") and key not in frame:
            frame.insert(0, key, frame.index)
        return frame.reset_index(drop=True)

    return {name: partial(load, name) for name in names}


def read_parts(path: Path, encoding_of: EncodingOf) -> pd.DataFrame:
    """The rows of a format in `PARTS`. Where it declares no encoding, `encoding_of` judges."""
    check_content(path)
    suffix = path.suffix.lower()
    stem = path.stem.casefold()
    beside = sorted(path.parent.iterdir(), key=lambda file: file.stem == path.stem)
    parts = {file.suffix.lower(): file for file in beside if file.stem.casefold() == stem}
    needed, optional = PARTS[suffix]
    if suffix == ".tab":
        needed = (".dbf" if ".dbf" in parts and ".dat" not in parts else ".dat",)
        needed += (".id",) * (".map" in parts)
    if missing := [path.stem + each for each in needed if each not in parts]:
        raise InputError("{file} needs {files} beside it.", path.name, listed(missing))
    with plain_folder() as folder:  # a plain name, whatever signs and case the real one has
        for each in parts.keys() & {*needed, *optional}:
            shutil.copyfile(parts[each], folder / f"layer{each}")
        copy = Path(shutil.copyfile(path, folder / f"layer{suffix}"))
        if suffix == ".dxf":
            return _read_drawing(copy)
        if suffix == ".fgb" or _declares_encoding(copy):
            try:
                return _read(copy)
            except (UnicodeError, LookupError):
                pass  # what it declares is wrong
        frame = _read(copy, encoding="ISO-8859-1")  # each byte as it is
    texts = [name for name in frame if pd.api.types.is_string_dtype(frame[name].dtype)]
    words = [*frame.columns, *(word for name in texts for word in frame[name].dropna().unique())]
    encoding = encoding_of("\n".join(map(str, words)).encode("latin-1"))
    for name in texts:
        frame[name] = frame[name].map(
            lambda text: str(text).encode("latin-1").decode(encoding), na_action="ignore"
        )
    return frame.rename(columns=lambda name: name.encode("latin-1").decode(encoding))


def _declares_encoding(path: Path) -> bool:
    if path.suffix == ".shp":
        return path.with_suffix(".cpg").exists()
    with path.open("rb") as file:
        return bool(re.search(rb'(?i)charset\s+"?(?!neutral)\w', file.read(1000)))


def _read_drawing(path: Path) -> pd.DataFrame:
    """Without what is drawn on paper, such as the title block."""
    frame = _read(path)
    if "PaperSpace" in frame:
        frame = frame[frame["PaperSpace"].fillna(0) == 0].reset_index(drop=True)
    if (system := path.with_suffix(".prj")).exists():
        frame = frame.set_crs(system.read_text(encoding="latin-1"), allow_override=True)
    return frame.drop(columns=_CAD_COLUMNS, errors="ignore")


def _read(path: Path, **options: Any) -> GeoDataFrame:
    import pyogrio

    return pyogrio.read_dataframe(path, on_invalid="fix", **options)  # closes open rings
