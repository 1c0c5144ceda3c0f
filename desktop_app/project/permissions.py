"""Giving a new file the permissions of the one that it replaces."""

import os
import shutil
import sys
from contextlib import suppress
from pathlib import Path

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
