"""The built-in examples by name, for a start page that cannot wait for the libraries."""

import tomllib
from functools import cache

import resources

EXAMPLES_FOLDER = resources.FOLDER / "examples"


@cache
def example_titles() -> dict[str, str]:
    return {
        path.parent.name: tomllib.loads(path.read_text(encoding="utf-8"))["title"]
        for path in sorted(EXAMPLES_FOLDER.glob("*/settings.toml"))
    }
