"""The libraries that Qt needs on Linux, which no wheel carries.

The launcher reads this too, before anything is installed, so it uses the standard library alone.
"""

import ctypes
import os
import shlex
import shutil
import sys

# Each library's package on Debian and Ubuntu. Fedora and openSUSE find a package by library.
FOR_DRAWING = {
    "libEGL.so.1": "libegl1",
    "libGL.so.1": "libgl1",
    "libX11.so.6": "libx11-6",
    "libdbus-1.so.3": "libdbus-1-3",
    "libfontconfig.so.1": "libfontconfig1",
    "libfreetype.so.6": "libfreetype6",
    "libglib-2.0.so.0": "libglib2.0-0",
    "libxkbcommon.so.0": "libxkbcommon0",
}
FOR_A_WINDOW = {
    "libX11-xcb.so.1": "libx11-xcb1",
    "libxcb-cursor.so.0": "libxcb-cursor0",
    "libxcb-icccm.so.4": "libxcb-icccm4",
    "libxcb-image.so.0": "libxcb-image0",
    "libxcb-keysyms.so.1": "libxcb-keysyms1",
    "libxcb-randr.so.0": "libxcb-randr0",
    "libxcb-render-util.so.0": "libxcb-render-util0",
    "libxcb-render.so.0": "libxcb-render0",
    "libxcb-shape.so.0": "libxcb-shape0",
    "libxcb-shm.so.0": "libxcb-shm0",
    "libxcb-sync.so.1": "libxcb-sync1",
    "libxcb-util.so.1": "libxcb-util1",
    "libxcb-xfixes.so.0": "libxcb-xfixes0",
    "libxcb-xkb.so.1": "libxcb-xkb1",
    "libxkbcommon-x11.so.0": "libxkbcommon-x11-0",
}
_ARCH_PACKAGES = (
    "dbus fontconfig glib2 libglvnd libxkbcommon-x11 xcb-util-cursor xcb-util-keysyms xcb-util-wm"
)


def has_screen() -> bool:
    return any(map(os.environ.get, ("DISPLAY", "WAYLAND_DISPLAY")))


def needed(*, for_window: bool) -> "dict[str, str]":
    return {**FOR_DRAWING, **(FOR_A_WINDOW if for_window else {})}


def missing(*, for_window: bool) -> "dict[str, str]":
    libraries = needed(for_window=for_window) if sys.platform == "linux" else {}
    return {name: package for name, package in libraries.items() if not _loads(name)}


def advice(absent: "dict[str, str]") -> str:
    command = " && ".join(shlex.join(["sudo", *each]) for each in install_commands(absent))
    return f"Qt needs system libraries that are missing: {', '.join(absent)}.\n" + (
        f"Install them with:\n  {command}" if command else "Install them, then run this again."
    )


def install_commands(absent: "dict[str, str]") -> "list[list[str]]":
    if shutil.which("apt-get"):
        return [["apt-get", "update"], ["apt-get", "install", "-y", *absent.values()]]
    for manager in ("dnf", "zypper"):
        if shutil.which(manager):
            return [[manager, "install", "-y", *(f"{name}()(64bit)" for name in absent)]]
    if shutil.which("pacman"):
        return [["pacman", "-S", "--needed", "--noconfirm", *_ARCH_PACKAGES.split()]]
    return []


def _loads(library: str) -> bool:
    try:
        ctypes.CDLL(library)
    except OSError:
        return False
    return True
