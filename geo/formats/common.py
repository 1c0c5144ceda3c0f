"""What the readers share."""

import gzip
import json
import lzma
import re
import struct
import zipfile
import zlib
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from xml.etree import ElementTree

import pandas as pd
import shapely

from geo.errors import InputError
from geo.unread_formats import misnamed
from resources.messages import msg

Layers = Mapping[str, Callable[[], pd.DataFrame]]
EncodingOf = Callable[[bytes], str]
NOTICES = "notices"  # in a layer's `attrs`: clauses to follow the name of its file

# What the parsers raise for a damaged file. pyogrio's errors are RuntimeErrors.
DAMAGE = (
    *(ValueError, TypeError, LookupError, AttributeError, RuntimeError, EOFError, OverflowError),
    *(zipfile.BadZipFile, zlib.error, ElementTree.ParseError, shapely.errors.ShapelyError),
    *(gzip.BadGzipFile, lzma.LZMAError, struct.error, ZeroDivisionError),
)


@contextmanager
def reading(path: Path) -> Iterator[None]:
    """Turns what goes wrong inside into an error that names the file."""
    try:
        yield
    except InputError as error:
        if path.name in str(error):
            raise
        # It names a file inside a zip.
        raise InputError("{file}: {error}", path.name, error) from error
    except DAMAGE as error:
        damaged = msg(
            "{file} is damaged, or is not a {suffix} file.", path.name, path.suffix.lower()
        )
        raise InputError(what_else(path) or damaged) from error
    except OSError as error:
        cause = error.strerror or error
        raise InputError("{file} cannot be read: {cause}.", path.name, cause) from error


def what_else(path: Path) -> str | None:
    """What a file is, if it is known to be something other than its name says."""
    if not path.is_file():
        return None
    with path.open("rb") as file:
        return misnamed(path.name, file.read(200))


def utf8_or_western(text: bytes) -> str:
    try:
        text.decode(encoding := json.detect_encoding(text))
    except UnicodeDecodeError:
        return "latin-1"
    return encoding


def parse_xml(content: bytes, encoding_of: EncodingOf = utf8_or_western) -> ElementTree.Element:
    """Forgives what map programs do: a wrong encoding, and prefixes that were never declared."""
    try:
        return ElementTree.fromstring(content.lstrip())
    except (ElementTree.ParseError, ValueError, LookupError):
        declared = re.match(rb"""\s*<\?xml[^>]*encoding=["']([\w-]+)""", content)
    try:
        is_stated = declared and not declared[1].lower().startswith(b"utf")
        text = content.decode(declared[1].decode() if declared and is_stated else "utf-8")
    except (UnicodeError, LookupError):
        text = content.decode(encoding_of(content))
    text = re.sub(r"^[\s\ufeff]*(<\?xml[^>]*>)?", "", text)
    used = set(re.findall(r"[<\s]([A-Za-z]\w*):\w+[\s=>/]", text)) - {"xml", "xmlns"}
    prefixes = "".join(f' xmlns:{prefix}="{prefix}"' for prefix in used)
    return ElementTree.fromstring(f"<root{prefixes}>{text}</root>")[0]
