"""Writing a file so that a reader finds the old one or the new one, never half of either."""

import errno
import os
import platform
import re
import secrets
import shutil
import sys
import time
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

import psutil

from desktop_app.project.sharing import check_not_held
from geo.errors import InputError
from geo.native_paths import real_path
from resources.messages import msg
from solver.processes.scratch import remove_folder

_ACCESS_LIST = "system.posix_acl_access"
_DACL_SECURITY_INFORMATION = 4


def copy_permissions(source: Path, target: Path) -> None:
    """As far as the disk allows: a USB stick or a network share may have none."""
    if sys.platform == "win32":
        from ctypes import WinDLL, byref, c_ulong, create_string_buffer

        # Not ReplaceFile, which keeps them too but can fail with neither file in place.
        windows, size = WinDLL("advapi32"), c_ulong()
        part = _DACL_SECURITY_INFORMATION
        windows.GetFileSecurityW(str(source), part, None, 0, byref(size))
        descriptor = create_string_buffer(size.value)
        if windows.GetFileSecurityW(str(source), part, descriptor, size, byref(size)):
            windows.SetFileSecurityW(str(target), part, descriptor)
        return
    status = source.stat()
    # Apart, as a member may give a file to the group, and only root to its owner.
    for owner, group in ((-1, status.st_gid), (status.st_uid, -1)):
        with suppress(OSError):
            os.chown(target, owner, group)
    if sys.platform == "linux":
        with suppress(OSError):
            os.removexattr(target, _ACCESS_LIST)  # the folder's
        with suppress(OSError):
            os.setxattr(target, _ACCESS_LIST, os.getxattr(source, _ACCESS_LIST))
    with suppress(OSError):
        shutil.copymode(source, target)


_THIS_COMPUTER = f"{zlib.crc32(os.fsencode(platform.node())):08x}"
_SCRATCH_NAME = re.compile(r"\.saving-(?P<computer>[0-9a-f]{8})-(?P<process>\d{1,9})-\w+")
_ABANDONED_AFTER_SECONDS = 24 * 3600
_SPARE_BYTES = 1 << 16
_NO_ROOM = (errno.ENOSPC, errno.EFBIG, errno.EDQUOT)
_SECONDS_BEFORE_RETRIES = (0.1, 0.2, 0.4, 0.8, 1.6)
_LONGEST_ON_WINDOWS = 259  # unless an administrator has allowed long paths
_LONGEST_IN_SCRATCH = 45  # what the scratch folder and SQLite's journal add to a path
_NO_NAME_ON_WINDOWS = re.compile(r'[<>:"|?*]|^(con|prn|aux|nul|com\d|lpt\d) *(\.|$)', re.IGNORECASE)


def check_writable(path: Path) -> None:
    """Refuse a hopeless destination before any slow work is spent on it."""
    # Windows would write to a device, or to a hidden part of the file named before the colon.
    if sys.platform == "win32" and _NO_NAME_ON_WINDOWS.search(path.name):
        raise InputError("{path}: Windows does not allow this file name. Choose another.", path)
    with _failures_explained(path):
        if path.is_dir():
            raise InputError(
                "{path}: this is a folder, so it cannot be written. Give a file name.", path
            )
        if not path.parent.is_dir():
            raise InputError("{path}: the folder {folder} does not exist.", path, path.parent)
        if is_read_only(path):
            raise InputError(
                "{path}: the file or its folder is read-only. Choose another folder.", path
            )


def is_read_only(path: Path) -> bool:
    """By trying, since os.access knows nothing of a folder's permissions on Windows."""
    try:
        with _scratch_beside(real_path(path)):
            return path.exists() and not os.access(path, os.W_OK)
    except OSError as error:
        return isinstance(error, PermissionError) or error.errno == errno.EROFS


@contextmanager
def replacing(path: Path, last_check: Callable[[], object] = lambda: None) -> Iterator[Path]:
    """Yield a scratch path that takes the place of `path` if the block ends without error.

    `last_check` can still stop that by raising, after the wait for a slow disk.
    """
    check_writable(path)
    with _failures_explained(path):
        target = real_path(path)
        check_not_held(target)
        _clear_abandoned_scratch(target.parent)
        with _scratch_beside(target) as folder:
            draft = folder / target.name
            try:
                yield draft
            except Exception:
                # Libraries report a full disk or a lost share in words of their own.
                _flush(folder / ".room", "wb")
                raise
            patiently(lambda: _flush(draft, "rb+"))
            if target.exists():
                copy_permissions(target, draft)
            check_not_held(target)
            last_check()
            patiently(lambda: draft.replace(target))
            _flush_folder(target.parent)


@contextmanager
def _scratch_beside(target: Path) -> Iterator[Path]:
    """Beside it, because only a rename within one disk is atomic.

    Not by mkdtemp. On Windows that tries for ever where it may not write, and makes a private
    folder, whose files stay private when they are moved out.
    """
    folder = target.with_name(f".saving-{_THIS_COMPUTER}-{os.getpid()}-{secrets.token_hex(4)}")
    if sys.platform == "win32" and len(str(target)) + _LONGEST_IN_SCRATCH > _LONGEST_ON_WINDOWS:
        folder = _without_length_limit(folder)
    folder.mkdir(mode=0o777 if sys.platform == "win32" else 0o700)
    try:
        yield folder
    finally:
        remove_folder(folder)


def _without_length_limit(path: Path) -> Path:
    """Windows's verbatim spelling of a path on a drive or a share."""
    name = str(path).removeprefix("\\\\?\\")
    return Path("\\\\?\\" + re.sub(r"^\\\\", r"UNC\\", name))


def _flush(path: Path, mode: str) -> None:
    with path.open(mode) as file:
        # Qt and GDAL can stop at a full disk without a word. A file that can still grow is whole.
        size = file.seek(0, os.SEEK_END)
        file.write(bytes(_SPARE_BYTES))
        file.truncate(size)
        os.fsync(file.fileno())


def patiently(step: Callable[[], object]) -> None:
    """On Windows a virus scanner holds a new file for a moment."""
    for seconds in _SECONDS_BEFORE_RETRIES:
        with suppress(PermissionError):
            step()
            return
        time.sleep(seconds)
    step()


def _flush_folder(path: Path) -> None:
    with suppress(OSError):  # Windows cannot open a folder, and needs no such step
        folder = os.open(path, os.O_RDONLY)
        try:
            os.fsync(folder)
        finally:
            os.close(folder)


@contextmanager
def _failures_explained(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise InputError(_explain(path, error)) from error


def _explain(path: Path, error: OSError) -> str:
    if error.errno in _NO_ROOM:
        return msg(
            "{path}: the disk is full. Nothing was changed. Make room, or choose another disk.",
            path,
        )
    if isinstance(error, PermissionError):
        return msg(
            "{path} is open in another program, or you may not write there. Nothing was changed. "
            "Close it there, or choose another name.",
            path,
        )
    if not os.path.isdir(path.parent):  # noqa: PTH112, as Path.is_dir raises for a lost share
        return msg(
            "{path}: its folder can no longer be reached. Reconnect the drive, or choose another "
            "folder.",
            path,
        )
    is_long = sys.platform == "win32" and len(str(path.absolute())) > _LONGEST_ON_WINDOWS
    if error.errno == errno.ENAMETOOLONG or is_long:
        return msg(
            "{path}: the path is too long. Choose a shorter name, or a folder higher up.", path
        )
    return msg(
        "{path}: could not be written ({cause}). Nothing was changed. Check that the disk has "
        "room and that no other program has the file open.",
        path,
        error.strerror or error,
    )


def _clear_abandoned_scratch(folder: Path) -> None:
    """Remove what killed writers left. On a shared drive, another computer may be saving now."""
    for scratch in folder.glob(".saving-*"):
        if owner := _SCRATCH_NAME.fullmatch(scratch.name):
            is_ours = owner["computer"] == _THIS_COMPUTER
            has_ended = is_ours and not psutil.pid_exists(int(owner["process"]))
            with suppress(OSError):
                if has_ended or time.time() - scratch.stat().st_mtime > _ABANDONED_AFTER_SECONDS:
                    shutil.rmtree(scratch)  # which refuses a link
