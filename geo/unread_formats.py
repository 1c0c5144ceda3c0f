"""The formats that are not read, by name, and how to convert each."""

from pathlib import PurePath

from resources.messages import Message, msg

_AS_LAYER = msg("Open it in QGIS, and save it as a GeoPackage: Export, Save Features As.")
_AS_RASTER = msg("Open it in QGIS, and save it as a GeoTIFF: Export, Save As.")
_AS_DXF = msg("Save it as DXF in the program that drew it.")
_AS_TABLE = msg("Save its table as Excel or CSV in the program that made it.")
_UNPACK = msg("Unpack it, and import the file that is inside.")
_NO_DATA = msg("It only points to the data. Import the files that it uses.")
_RETYPE = msg("Ask its publisher for the data behind it, as a GIS file or a table.")
_FORMATS = {
    _AS_LAYER: {
        **{"gml": "GML", "topojson": "TopoJSON", "parquet": "GeoParquet", "e00": "ArcInfo E00"},
        **{"geoparquet": "GeoParquet", "sqlite": "SpatiaLite", "mdb": "Access", "dgn": "DGN"},
        **{"geojsonl": "GeoJSONSeq", "geojsons": "GeoJSONSeq", "geodatabase": "Esri Mobile"},
        **{"mbtiles": "MBTiles", "pmtiles": "PMTiles"},
    },
    _AS_RASTER: {
        **{"nc": "NetCDF", "hdf": "HDF", "h5": "HDF5", "grib": "GRIB", "grib2": "GRIB"},
        **{"grb": "GRIB", "img": "Erdas Imagine", "adf": "Esri Grid", "grd": "Surfer/GMT"},
        **{"jp2": "JPEG 2000", "ecw": "ECW", "sid": "MrSID", "vrt": "GDAL VRT", "sdat": "SAGA"},
        **{"rst": "Idrisi", "hgt": "SRTM"},
    },
    _AS_DXF: {"dwg": "AutoCAD DWG"},
    _AS_TABLE: {"accdb": "Access", "sav": "SPSS", "dta": "Stata", "numbers": "Apple Numbers"},
    _UNPACK: {
        **{"rar": "RAR", "7z": "7-Zip", "tar": "tar", "tgz": "tar", "xz": "xz"},
        **{"lpk": "ArcGIS Layer Package (7-Zip)", "lpkx": "ArcGIS Layer Package (7-Zip)"},
    },
    _NO_DATA: {
        **{"qgz": "QGIS", "qgs": "QGIS", "qlr": "QGIS", "mxd": "ArcMap", "lyr": "ArcMap"},
        **{"aprx": "ArcGIS Pro", "lyrx": "ArcGIS Pro", "wor": "MapInfo Workspace"},
    },
    _RETYPE: {"pdf": "PDF", "doc": "Word", "docx": "Word", "png": "PNG", "jpg": "JPEG"},
}
# The parts of a format, and the file to import instead.
_PARTS = {
    **dict.fromkeys(("shx", "dbf", "prj", "cpg"), ".shp"),
    **{"map": ".tab", "id": ".tab", "mid": ".mif", "tfw": ".tif", "ovr": ".tif", "hdr": ".flt"},
}
_RASTERS = ("tif", "tiff", "asc", "flt", "bil")
# How some formats begin, whatever they are called.
_SIGNATURES = {
    **{b"Rar!": "rar", b"7z\xbc\xaf": "7z", b"%PDF": "pdf", b"AC10": "dwg", b"PAR1": "parquet"},
    **{b"\x89HDF": "h5", b"CDF\x01": "nc", b"CDF\x02": "nc", b"GRIB": "grib", b"\x89PNG": "png"},
}


def unread_format(file: str, suffix: str = "") -> Message | None:
    """What a file of this ending is and what to do with it, if that is known."""
    ending = (suffix or PurePath(file).suffix).lower().lstrip(".")
    if ending in _RASTERS:
        return msg(
            "{file} is a raster. It can be imported as a population grid, hazard zones or a "
            "ShakeMap.",
            file,
        )
    if ending in _PARTS:
        text = msg("{file} is one of several files that go together. Import the {suffix} file.")
        return text.format(file, _PARTS[ending])
    for advice, names in _FORMATS.items():
        if ending in names:
            text = msg("{file} is in the {format} format, which is not read here. {advice}")
            return text.format(file, names[ending], advice)
    return None


def misnamed(file: str, start: bytes) -> Message | None:
    """As `unread_format`, by the first bytes of a file that is not what it is called."""
    if start.lstrip(b"\xef\xbb\xbf \t\r\n").lower().startswith((b"<!doctype html", b"<html")):
        return msg("{file} is a web page, not the data. Download it again.", file)
    for signature, suffix in ((b"PK\x03\x04", ".zip"), (b"\x1f\x8b", ".gz")):
        if start.startswith(signature) and not file.lower().endswith((suffix, ".kmz")):
            return msg("{file} is compressed. Add {suffix} to its name.", file, suffix)
    found = (suffix for signature, suffix in _SIGNATURES.items() if start.startswith(signature))
    return unread_format(file, next(found, "?"))
