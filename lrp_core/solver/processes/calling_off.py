"""Ask a search to end early. Killing it would cost its worker, and a new one takes a second or two to start.

The sign is a file, since a worker must not read its input during a task, and Windows has no signal for this.
"""

import os
import tempfile
import weakref
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any
from uuid import uuid4

from lrp_core.solver.meter import METER, CalledOff


class Sign:
    """For one task. Its file goes when it does, or when the program ends."""

    def __init__(self) -> None:
        self._path = Path(tempfile.gettempdir(), f"lrp-call-off-{uuid4().hex}")

    def put_up(self) -> None:
        with suppress(OSError):  # Its task will then be killed.
            self._path.touch()
            weakref.finalize(self, self._path.unlink, missing_ok=True)

    def is_up(self) -> bool:
        return os.path.exists(self._path)


def run_unless_called_off(report: Callable[[Any], None], sign: Sign, task: Callable[..., Any], *arguments: Any) -> Any:
    METER.is_called_off = sign.is_up
    with suppress(CalledOff):
        return task(report, *arguments)
