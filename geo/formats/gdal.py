"""GeoPackages and Shapefiles, which GDAL reads."""

import shutil
from functools import partial
from pathlib import Path

import pandas as pd

from geo.errors import InputError
from geo.formats.common import EncodingOf, Layers
from geo.native_paths import gdal_path, plain_folder
from resources.messages import listed

SHAPEFILE_PARTS = (".shp", ".shx", ".dbf", ".prj", ".cpg")


def geopackage_layers(path: Path) -> Layers:
    """A GeoPackage's layers, less the one that holds QGIS's styles."""
    import pyogrio

    with gdal_path(path) as source:
        names = [name for name, _ in pyogrio.list_layers(source) if name != "layer_styles"]

    def load(name: str) -> pd.DataFrame:
        with gdal_path(path) as source:
            frame = pyogrio.read_dataframe(source, layer=name, fid_as_index=True)
            # GDAL hides the primary key, which is data if the office gave it a name such as "id".
            key = pyogrio.read_info(source, layer=name)["fid_column"]
        if key.lower() not in ("", "fid", "ogc_fid", "objectid") and key not in frame:
            frame.insert(0, key, frame.index)
        return frame.reset_index(drop=True)

    return {name: partial(load, name) for name in names}


def read_shapefile(path: Path, encoding_of: EncodingOf) -> pd.DataFrame:
    """A Shapefile's rows. Without a `.cpg` file, `encoding_of` judges their text."""
    import pyogrio

    parts = {file.suffix.lower(): file for file in path.parent.iterdir() if file.stem == path.stem}
    if missing := [path.stem + suffix for suffix in (".shx", ".dbf") if suffix not in parts]:
        raise InputError("{file} needs {files} beside it.", path.name, listed(missing))
    with plain_folder() as folder:  # a plain name, whatever signs and case the real one has
        for suffix in parts.keys() & SHAPEFILE_PARTS:
            shutil.copyfile(parts[suffix], Path(folder, "layer" + suffix))
        copy = Path(folder, "layer.shp")
        if ".cpg" in parts:
            return pyogrio.read_dataframe(copy)
        frame = pyogrio.read_dataframe(copy, encoding="ISO-8859-1")  # each byte as it is
    texts = [name for name in frame if pd.api.types.is_string_dtype(frame[name].dtype)]
    words = [*frame.columns, *(word for name in texts for word in frame[name].dropna().unique())]
    encoding = encoding_of("\n".join(map(str, words)).encode("latin-1"))
    for name in texts:
        frame[name] = frame[name].map(
            lambda text: str(text).encode("latin-1").decode(encoding), na_action="ignore"
        )
    return frame.rename(columns=lambda name: name.encode("latin-1").decode(encoding))
