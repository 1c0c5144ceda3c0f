import os
import subprocess
import sys
from pathlib import Path

import pytest

WHOSE_RUNTIME = """
import _winapi, ctypes
from geo.routing.engines import routingkit
routingkit()
print(ascii(_winapi.GetModuleFileName(ctypes.WinDLL("msvcp140.dll")._handle)))
"""


@pytest.mark.skipif(os.name != "nt", reason="only its Windows wheel lacks the C++ runtime")
def test_routingkit_needs_no_runtime_from_windows():
    root = Path(__file__).parents[2]
    found = subprocess.check_output([sys.executable, "-c", WHOSE_RUNTIME], cwd=root)
    assert b"shiboken6" in found
