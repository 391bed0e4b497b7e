"""How far the task in this process has come, for the process that waits for it."""

import math
import time
from collections.abc import Callable
from typing import NamedTuple

_SECONDS_BETWEEN_READINGS = 0.2


class Reading(NamedTuple):
    effort: float = 0.0
    uncompiled_seconds: float = 0.0
    seconds: float = 0.0
    """Since the task began, so that each reading is a sign of life."""


class CalledOff(BaseException):
    """Not an error, so no handler of errors may catch it."""


class Meter:
    def __init__(self) -> None:
        self.reset(lambda _: None)

    def reset(self, send: Callable[[Reading], None]) -> None:
        self._send, self._began, self._sent = send, time.monotonic(), -math.inf
        self._effort = self._uncompiled_seconds = 0.0
        self.is_called_off: Callable[[], bool] = lambda: False

    def note_effort(self, effort: float) -> None:
        """All that the task has made so far. This is also where a task ends if it is called off."""
        self._effort = max(self._effort, effort)
        if (now := time.monotonic()) - self._sent > _SECONDS_BETWEEN_READINGS:
            self._sent = now
            self._send(Reading(self._effort, self._uncompiled_seconds, now - self._began))
            if self.is_called_off():
                raise CalledOff

    def note_uncompiled(self) -> None:
        self._uncompiled_seconds = time.monotonic() - self._began


METER = Meter()
