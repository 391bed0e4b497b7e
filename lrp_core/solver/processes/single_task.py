"""Run one task that needs CBC, but is not a solve, in a worker process."""

import threading
from collections.abc import Callable
from typing import Any, TypeVar

from lrp_core.solver.processes.fair_queue import QUEUE
from lrp_core.solver.processes.pool import POOL, WorkerLost

STARTING_SECONDS = 15
"""Allowed for a worker to start on a busy computer, on top of the task's own time."""
Result = TypeVar("Result")


def run_single_task(task: Callable[..., Result], *arguments: Any, seconds: float) -> Result | None:
    """The result of `task(report, *arguments)`, once it is the caller's turn; None if time ran out or they left.

    Raises `WorkerLost` if it failed.
    """
    asker = QUEUE.who_asks()
    with QUEUE.turn(asker, 1, 1, threading.Event()):
        if asker and asker.has_left():
            return None
        worker = POOL.take()
        deadline = threading.Timer(seconds + STARTING_SECONDS, worker.kill)
        deadline.daemon = True
        deadline.start()
        try:
            return worker.call(task, arguments, lambda _: None)
        except WorkerLost:
            if worker.killed:
                return None
            raise
        finally:
            deadline.cancel()
            worker.close()
