"""A moment by which work must end. The monotonic clock is shared by the machine's processes."""

import math
import time
from dataclasses import dataclass


@dataclass(frozen=True)
class Deadline:
    """By default, never."""

    moment: float = math.inf

    @classmethod
    def after(cls, seconds: float) -> "Deadline":
        return cls(time.monotonic() + seconds)

    @property
    def seconds_left(self) -> float:
        return max(self.moment - time.monotonic(), 0.0)

    @property
    def passed(self) -> bool:
        return self.seconds_left == 0

    def share(self, fraction: float) -> "Deadline":
        """When this fraction of the time left is used up."""
        return Deadline(min(self.moment, time.monotonic() + fraction * self.seconds_left))

    def later(self, seconds: float) -> "Deadline":
        return Deadline(self.moment + seconds)
