# The offline bundle, for all three systems. packaging/release.py runs PyInstaller on it, in an
# environment where Reliefplan is installed. The Windows branch has been run under Wine only,
# and the macOS branch is UNTESTED.

import importlib.util
import re
import shutil
import sys
from importlib.metadata import version
from pathlib import Path

from PyInstaller.utils.hooks import collect_data_files, collect_submodules, copy_metadata

import resources
from desktop_app.i18n import LANGUAGES
from solver.core.program import cbc_path

HERE, ICON = Path(SPECPATH), resources.FOLDER / "icons" / "reliefplan.svg"
sys.path.append(str(HERE))
import licence_index
import third_party

sys.path.remove(str(HERE))

# readline and dbm would bring GPL libraries.
LEFT_OUT = {
    "readline", "rlcompleter", "dbm", "shelve", "curses", "nis", "crypt", "tkinter", "turtle",
    "turtledemo", "idlelib", "lib2to3", "ensurepip", "venv", "distutils", "setuptools",
    "pkg_resources", "antigravity", "this", "test", "pydoc_data", "ossaudiodev", "spwd",
    "_tkinter", "_dbm", "_gdbm", "_curses", "_curses_panel", "_crypt", "PySide6.QtNetwork",
}  # fmt: skip
# Some of Qt's other plugins, such as its on-screen keyboard, are under the GPL alone.
QT_PLUGINS = re.compile(
    r"platforms/(lib)?q(xcb|wayland|offscreen|windows|cocoa)|styles/|iconengines/"
    r"|imageformats/(lib)?q(jpeg|svg|ico)\b|platforminputcontexts/lib(compose|ibus)"
    r"|platformthemes/libqxdg|wayland-decoration-client/|wayland-shell-integration/libxdg"
)
# Every Linux has the first two, and its graphics drivers need its own. Windows 10 has the next
# three. The last is OpenGL in software, and nothing here draws with OpenGL.
UNNEEDED = re.compile(
    r"libstdc\+\+\.|libgcc_s\.|ucrtbase\.|api-ms-win-|icuuc\.dll|opengl32sw\.", re.IGNORECASE
)


def is_wanted(name):
    name = Path(name).as_posix()
    if found := re.match(r"PySide6/(Qt/)?plugins/(.*)", name):
        return QT_PLUGINS.match(found[2])
    if name.endswith(".qm") and name.startswith("PySide6"):
        return Path(name).stem in {f"qtbase_{code}" for code in LANGUAGES}
    return not UNNEEDED.match(Path(name).name)


def without_unused_libraries(binaries):
    """Drop the libraries that only the dropped plugins of Qt needed."""
    from PyInstaller.depend.bindepend import get_imports

    def is_optional(name, kind):
        return kind == "BINARY" and re.match(r"(PySide6/Qt/lib/)?lib(?!python)[^/]*\.so", name)

    optional = {Path(n).name: path for n, path, kind in binaries if is_optional(n, kind)}
    waiting = [path for n, path, kind in binaries if not is_optional(n, kind) and kind != "SYMLINK"]
    while waiting:
        needed = {Path(name).name for name, _ in get_imports(waiting.pop())}
        waiting += [optional.pop(name) for name in needed & set(optional)]
    return set(optional)


def icon_file():
    from PySide6.QtGui import QImageReader

    from desktop_app.drawing.qt import application

    if sys.platform == "linux":
        return None
    application(needs_screen=False)
    path = Path(workpath, "reliefplan.ico" if sys.platform == "win32" else "reliefplan.icns")
    reader = QImageReader(str(ICON))
    reader.setScaledSize(reader.size() * 4)
    reader.read().save(str(path))
    return str(path)


cbc = Path(cbc_path()).resolve()
site = Path(importlib.util.find_spec("pulp").origin).resolve().parents[1]
# A plugin may import any of the standard library.
standard = [
    name
    for name in sorted(sys.stdlib_module_names - LEFT_OUT)
    if not name.startswith("_") and importlib.util.find_spec(name)
]
packages = ("desktop_app", "geo", "solver", "osmium", "pyogrio")
# Of its sixty codecs, which it loads by name, those of the compressions in geo/rasters/geotiff.py.
codecs = ("shared", "shared_cython", "imcd", "lerc", "lzma", "zlib", "zstd")
with_data = ("resources", "pyogrio", "folium", "branca", "xyzservices")

analysis = Analysis(
    [importlib.util.find_spec("desktop_app.cli.__main__").origin],
    hiddenimports=[
        *standard,
        *(f"imagecodecs._{name}" for name in codecs),
        *(m for p in packages for m in collect_submodules(p, lambda name: ".tests" not in name)),
    ],
    binaries=[(str(cbc), str(cbc.parent.relative_to(site)))],
    datas=[
        *(each for p in with_data for each in collect_data_files(p, excludes=["tests"])),
        # PuLP's path to CBC leads through this folder, so it must exist.
        (str(site / "pulp" / "apis" / "__init__.py"), "pulp/apis"),
        *copy_metadata("reliefplan", recursive=True),
    ],
    excludes=sorted(LEFT_OUT),
)
binaries = [each for each in analysis.binaries if is_wanted(each[0])]
unused = without_unused_libraries(binaries) if sys.platform == "linux" else set()
binaries, datas = (
    [each for each in files if is_wanted(each[0]) and Path(each[0]).name not in unused]
    for files in (binaries, analysis.datas)
)

archive, icon = PYZ(analysis.pure), icon_file()


def program(name, *, console):
    options = [("X utf8", None, "OPTION")]
    return EXE(
        archive, analysis.scripts, options, exclude_binaries=True, name=name, console=console, icon=icon
    )


programs = [program("reliefplan", console=True)]
if sys.platform != "linux":  # the same program, without a terminal behind its window
    programs.insert(0, program("reliefplan-window", console=False))
licences = Path(workpath, licence_index.FOLDER)
bundled = (*binaries, *datas, *analysis.pure, *analysis.scripts)
starters = [Path(each.name).name for each in programs]
third_party.gather({name: path for name, path, _ in bundled if path}, starters, licences)
folder = COLLECT(*programs, binaries, datas, name="reliefplan")
shutil.copytree(licences, Path(folder.name, licence_index.FOLDER))

if sys.platform == "linux":
    for path in (ICON, HERE / "reliefplan.desktop", HERE / "add-to-menu.sh"):
        shutil.copy(path, folder.name)
    Path(folder.name, "add-to-menu.sh").chmod(0o755)
if sys.platform == "darwin":
    BUNDLE(
        folder,
        Tree(str(licences), prefix="licences"),
        name="Reliefplan.app",
        icon=icon,
        bundle_identifier="org.reliefplan.Reliefplan",
        version=version("reliefplan"),
        info_plist={"CFBundleExecutable": "reliefplan-window", "LSBackgroundOnly": False},
    )
