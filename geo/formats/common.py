"""What the readers share."""

import zipfile
import zlib
from collections.abc import Callable, Mapping
from xml.etree import ElementTree

import pandas as pd
import shapely

Layers = Mapping[str, Callable[[], pd.DataFrame]]
EncodingOf = Callable[[bytes], str]

# What the parsers raise for a damaged file. pyogrio's errors are RuntimeErrors.
DAMAGE = (
    *(ValueError, TypeError, LookupError, AttributeError, RuntimeError, EOFError, OverflowError),
    *(zipfile.BadZipFile, zlib.error, ElementTree.ParseError, shapely.errors.ShapelyError),
)
