"""Times listing the settings: the first time, when its pages are made, and afterwards.

python -m tests.benchmarks.settings
"""

import os
import tempfile

from tests.benchmarks.commands import RELIEFPLAN, timed


def main():
    timed(*RELIEFPLAN, "settings")  # so that compiling is not counted
    with tempfile.TemporaryDirectory() as home:
        os.environ["RELIEFPLAN_HOME"] = home
        first = timed(*RELIEFPLAN, "settings")
        print(f"settings, the first time: {first}")
        bare = timed(*RELIEFPLAN, "--version")
        for words in (["settings"], ["settings", "triage"]):
            later = timed(*RELIEFPLAN, *words)
            print(
                f"{' '.join(words)}: {later} (target: 0.5 s); {first.over(later)} times as fast as "
                f"the first, and {later.over(bare)} times as long as --version"
            )


if __name__ == "__main__":
    main()
