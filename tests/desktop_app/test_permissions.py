"""Colleagues on a shared drive keep their access to what is saved there."""

import ctypes
import os
import struct
import sys

import pytest

from desktop_app.project.atomic import replacing

_DACL = 4


def write(path):
    with replacing(path) as draft:
        draft.write_bytes(b"new")
    assert path.read_bytes() == b"new"


def permissions(path):
    if os.name == "nt":
        windows, text = ctypes.windll.advapi32, ctypes.c_wchar_p()
        found, size = ctypes.create_string_buffer(1 << 16), ctypes.c_ulong()
        assert windows.GetFileSecurityW(str(path), _DACL, found, len(found), ctypes.byref(size))
        assert windows.ConvertSecurityDescriptorToStringSecurityDescriptorW(
            found, 1, _DACL, ctypes.byref(text), None
        )
        return text.value.partition("(")[2]
    lists = os.listxattr(path) if sys.platform == "linux" else []
    return path.stat().st_mode, path.stat().st_gid, [os.getxattr(path, each) for each in lists]


def open_to_everyone(path):
    if os.name == "nt":
        windows, wanted = ctypes.windll.advapi32, ctypes.c_void_p()
        assert windows.ConvertStringSecurityDescriptorToSecurityDescriptorW(
            "D:P(A;OICI;FA;;;WD)", 1, ctypes.byref(wanted), None
        )
        assert windows.SetFileSecurityW(str(path), _DACL, wanted)
    else:
        os.chown(path, -1, max(os.getgroups()) if os.getuid() else 4321)
        path.chmod(0o2777 if path.is_dir() else 0o666)


def test_a_file_keeps_the_permissions_of_the_one_it_replaces(tmp_path):
    (path := tmp_path / "plan.txt").touch()
    usual = permissions(path)
    open_to_everyone(path)
    before = permissions(path)
    write(path)
    assert permissions(path) == before != usual


def test_a_new_file_has_the_permissions_that_its_folder_gives(tmp_path):
    open_to_everyone(tmp_path)
    (tmp_path / "plain.txt").touch()
    write(tmp_path / "plan.txt")
    assert permissions(tmp_path / "plan.txt") == permissions(tmp_path / "plain.txt")


@pytest.mark.skipif(sys.platform != "linux", reason="POSIX access lists are Linux's")
def test_access_lists_come_from_the_old_file_or_else_the_folder(tmp_path):
    def granting(user):
        entries = [(1, 7, -1), (2, 6, user), (4, 5, -1), (16, 7, -1), (32, 0, -1)]
        return struct.pack("<I", 2) + b"".join(struct.pack("<HHi", *each) for each in entries)

    listed, unlisted, plain, new = (tmp_path / name for name in "abcd")
    listed.touch()
    unlisted.touch()
    try:
        os.setxattr(listed, "system.posix_acl_access", granting(1111))
    except OSError:
        pytest.skip("this disk keeps no access lists")
    os.setxattr(tmp_path, "system.posix_acl_default", granting(2222))
    plain.touch()
    wanted = [permissions(path) for path in (listed, unlisted, plain)]
    for path in (listed, unlisted, new):
        write(path)
    assert [permissions(path) for path in (listed, unlisted, new)] == wanted
