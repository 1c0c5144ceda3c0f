"""Gathers the licence of everything in the bundle, and refuses what is under the GPL alone."""

import json
import re
import shutil
import subprocess
import sys
import sysconfig
import tomllib
from collections.abc import Iterable, Mapping
from importlib import metadata
from pathlib import Path

import licence_index

_HERE = Path(__file__).resolve().parent
_KNOWN = tomllib.loads((_HERE / "native_libraries.toml").read_text(encoding="utf-8"))
_LICENCE_FILE = re.compile(r"licen[cs]e|copying|notice|^OFL", re.IGNORECASE)
_EXTENSION = re.compile(r".*(\.(abi3|cpython-[\w-]+)\.so|\.pyd)")
# Where a package's metadata is silent, or tells half.
_READ_FROM_TEXT = {
    "routingkit_cch": "BSD-2-Clause",
    "pyinstaller": "Apache-2.0, and GPL-2.0 with an exception that allows any program",
}
_RUST_TEXTS = ("Apache-2.0", "MIT", "Unicode-3.0", "Rust-crates")
_RUST_LICENCES = re.compile(r"Apache-2\.0|MIT|Zlib|BSD-3-Clause|Unicode-")  # that those cover
_DEBIAN_TEXTS = Path("/usr/share/common-licenses")  # to which a package's copyright file refers


def gather(bundled: Mapping[str, str], starters: Iterable[str], folder: Path) -> None:
    """`bundled` says where each file in the bundle came from. `starters` are its own programs."""
    files = {name: Path(at).resolve() for name, at in bundled.items() if Path(at).is_absolute()}
    native = {name for name, path in files.items() if licence_index.is_native(path)}
    shutil.rmtree(folder, ignore_errors=True)
    shutil.copytree(_HERE / "licence_texts", folder)
    lines, texts = [f"Python {sys.version.split()[0]}: PSF-2.0"], {}

    # By name, since an environment with a link from lib64 to lib lists each twice.
    for _, package in sorted({p.name.lower(): p for p in metadata.distributions()}.items()):
        paths = {Path(str(file.locate())).resolve() for file in package.files or ()}
        if own := {name for name, path in files.items() if path in paths}:
            lines.append(f"{package.name} {package.version}: {_licence(package)}")
            copied = _copy(sorted(filter(_is_licence, paths)), folder / package.name)
            copied += _list_crates(package, folder)
            for name in sorted(own & native):
                held = _held_in(files[name].name, package)
                texts[name] = [*copied, *(folder / f"{each}.txt" for each in held)]
            if package.name == "pyinstaller":
                texts |= dict.fromkeys(starters, copied)

    homes = Path(sysconfig.get_path("stdlib")), Path(sys.base_prefix)
    python = _copy((path for home in homes for path in home.glob("LICENSE.txt")), folder / "Python")
    for name in sorted(native - texts.keys()):
        path = files[name]
        if sys.platform == "linux" and re.match(r"lib(?!python)", path.name):
            lines.append(f"{path.name}: {_system_licence(path)}")
            texts[name] = _copy(_debian_copyright(path), folder / "system" / path.name)
        elif any(path.is_relative_to(home.resolve()) for home in homes):
            texts[name] = [*python, folder / "Python.txt", folder / "Expat.txt"]
        elif path.name.lower().startswith(("msvcp140", "vcruntime140")):  # from Windows's folder
            texts[name] = [folder / "MSVC-runtime.txt"]
    if _DEBIAN_TEXTS.is_dir():
        shutil.copytree(_DEBIAN_TEXTS, folder / "system" / _DEBIAN_TEXTS.name)

    if bare := sorted(name for name in native if not texts.get(name)):
        sys.exit(f"No licence text is known for {', '.join(bare)}.")
    licence_index.write(texts, folder)
    with (folder / "README.txt").open("a", encoding="utf-8") as readme:
        readme.writelines(f"{line}\n" for line in lines)


def is_gpl_only(licence: str) -> bool:
    gpl = re.compile(r"(?<!L)GPL|GNU (Affero )?General")
    return all(gpl.search(choice) for choice in licence.split(" OR "))


def _licence(package: metadata.Distribution) -> str:
    if package.name in _READ_FROM_TEXT:
        return _READ_FROM_TEXT[package.name]
    if is_gpl_only(licence := _stated_licence(package)):
        sys.exit(f"{package.name} is under {licence}, and may not be bundled.")
    return licence


def _stated_licence(package: metadata.Distribution) -> str:
    def stated(key: str) -> list[str]:
        return package.metadata.get_all(key) or []

    classes = [c.rpartition(":: ")[2] for c in stated("Classifier") if c.startswith("License")]
    first_lines = [text.strip().partition("\n")[0] for text in stated("License")]
    licence = " OR ".join(stated("License-Expression") or classes or first_lines)
    return licence or sys.exit(f"{package.name} states no licence.")


def _is_licence(path: Path) -> bool:
    is_text = path.is_file() and path.suffix not in (".py", ".pyc")
    return (
        is_text
        and path.stat().st_size > 0
        and bool(_LICENCE_FILE.search(path.name) or "licenses" in path.parts[-3:])
    )


def _held_in(file: str, package: metadata.Distribution) -> list[str]:
    if _EXTENSION.fullmatch(file):
        return list(_KNOWN["extensions"].get(package.name.lower().replace("-", "_"), ()))
    for start, held in _KNOWN["libraries"].items():
        if re.match(f"(lib)?({start})", file):
            return list(held)
    sys.exit(_unknown(file))


def _list_crates(package: metadata.Distribution, folder: Path) -> list[Path]:
    """A wheel written in Rust says what it was built from. Gives that list, and its texts."""
    crates = [
        component
        for file in package.files or ()
        if file.parent.name == "sboms" and file.suffix == ".json"
        for component in json.loads(file.read_binary()).get("components", ())
        if component.get("purl", "").startswith("pkg:cargo/")
        and component.get("scope") != "excluded"
    ]
    lines = []
    for crate in crates:
        licence = " AND ".join(each.get("expression", "") for each in crate.get("licenses", ()))
        if not all(map(_RUST_LICENCES.search, licence.split(" AND "))):
            sys.exit(f"Read the licence of {crate['name']}, in {package.name}: {licence}.")
        authors = f", by {crate['author']}" if crate.get("author") else ""
        lines.append(f"{crate['name']} {crate['version']}{authors}: {licence}\n")
    if not lines:
        return []
    (folder / package.name).mkdir(exist_ok=True)
    (listing := folder / package.name / "crates.txt").write_text("".join(lines), encoding="utf-8")
    return [listing, *(folder / f"{name}.txt" for name in _RUST_TEXTS)]


def _system_licence(path: Path) -> str:
    for licence, names in _KNOWN["system"].items():
        if re.match(rf"lib({names})\.so", path.name):
            return str(licence)
    sys.exit(_unknown(path.name))


def _unknown(file: str) -> str:
    return f"Read the licence of {file}, and add it to native_libraries.toml."


def _debian_copyright(library: Path) -> list[Path]:
    if not shutil.which("dpkg"):
        sys.exit("The licences of the system's libraries can be found on Debian or Ubuntu only.")
    owner = subprocess.check_output(["dpkg", "--search", f"*/{library.name}"], text=True)
    return [Path("/usr/share/doc", owner.partition(":")[0], "copyright")]


def _copy(texts: Iterable[Path], folder: Path) -> list[Path]:
    copies = []
    for path in texts:
        folder.mkdir(parents=True, exist_ok=True)
        name = path.name
        for parent in path.parents:
            if (folder / name).exists():
                name = f"{parent.name}-{name}"
        copies.append(shutil.copyfile(path, folder / name))
    return copies
