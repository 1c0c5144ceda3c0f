"""The index in a bundle that gives each native file its licence texts."""

import json
from collections.abc import Mapping, Sequence
from pathlib import Path

FOLDER, _INDEX = "licences", "native-files.json"
# Linux, Windows, and macOS for one processor or several.
_NATIVE_STARTS = (b"\x7fELF", b"MZ\x90\x00", b"MZx\x00", b"\xcf\xfa\xed\xfe", b"\xca\xfe\xba\xbe")


def is_native(path: Path) -> bool:
    if not path.is_file():
        return False
    with path.open("rb") as file:
        return file.read(4) in _NATIVE_STARTS


def write(texts: Mapping[str, Sequence[Path]], folder: Path) -> None:
    """`texts` are by the file's name in the bundle."""
    index = {
        Path(name).as_posix(): [path.relative_to(folder).as_posix() for path in paths]
        for name, paths in sorted(texts.items())
    }
    (folder / _INDEX).write_text(json.dumps(index, indent=1), encoding="utf-8")


def unlicensed(bundle: Path) -> list[str]:
    """Judged from the files themselves, whatever the build meant to put there."""
    folder = bundle / FOLDER
    index = json.loads((folder / _INDEX).read_bytes()) if (folder / _INDEX).exists() else {}

    def has_texts(name: str) -> bool:
        texts = [folder / each for each in index.get(name.removeprefix("_internal/"), ())]
        return bool(texts) and all(path.is_file() and path.stat().st_size for path in texts)

    native = (path for path in bundle.rglob("*") if not path.is_symlink() and is_native(path))
    names = (path.relative_to(bundle).as_posix() for path in native)
    return sorted(name for name in names if not has_texts(name))
