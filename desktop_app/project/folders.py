"""Where the product keeps the user's own things: plugins, logs and recovery files."""

import os
from pathlib import Path

import platformdirs


def user_folder(name: str) -> Path:
    """RELIEFPLAN_HOME moves them all, as for running from a USB stick. It may not exist yet."""
    home = os.environ.get("RELIEFPLAN_HOME") or platformdirs.user_data_dir("Reliefplan", False)
    return Path(home, name)
