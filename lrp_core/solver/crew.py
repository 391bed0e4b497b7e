"""Run one solve's tasks on its workers, side by side, and cut them off when it is time."""

import threading
import time
from collections.abc import Callable
from typing import Any, TypeVar

from lrp_core.solver.budget import Budget
from lrp_core.solver.record import Record
from lrp_core.solver.workers import POOL, Worker, WorkerLost

GRACE_SECONDS = 0.7
"""How long past its budget a task may run before its process is killed."""
Result = TypeVar("Result")


class Crew:
    def __init__(self, record: Record, stopped: threading.Event) -> None:
        self.record = record
        self.stopped = stopped
        self.busy: set[Worker] = set()

    def run(
        self, task: Callable[..., Result], *arguments: Any, budget: Budget, unless: Callable[[], bool] | None = None
    ) -> Result | None:
        """None if the task crashed, overran, or stopped being wanted, which by default is once all is settled."""
        unwanted = unless or (lambda: budget.timed and self.record.settled)

        def is_over() -> bool:
            late = budget.deadline is not None and time.time() > budget.deadline + GRACE_SECONDS
            return late or self.stopped.is_set() or unwanted()

        if is_over() or budget.left <= 0:
            return None
        worker, finished, killed = POOL.take(), threading.Event(), threading.Event()

        def watch() -> None:
            while not finished.wait(0.02):
                if is_over():
                    killed.set()
                    worker.kill()
                    return

        watcher = threading.Thread(target=watch, daemon=True)
        watcher.start()
        self.busy.add(worker)
        sound = False
        try:
            result: Result = worker.call(task, (*arguments, budget), self.record.take)
            sound = True
            return result
        except WorkerLost as error:
            if not killed.is_set():
                self.record.errors.append(str(error))
            return None
        finally:
            finished.set()
            watcher.join()
            self.busy.discard(worker)
            if sound and not killed.is_set():
                POOL.give_back(worker)
            else:
                worker.close()


def side_by_side(*lanes: Callable[[], Result]) -> list[Result]:
    """On daemon threads, so that a solve in progress never keeps a program from ending."""
    results: list[Any] = [None] * len(lanes)
    failures: list[BaseException] = []

    def run(number: int) -> None:
        try:
            results[number] = lanes[number]()
        except BaseException as failure:
            failures.append(failure)

    threads = [threading.Thread(target=run, args=(number,), daemon=True) for number in range(len(lanes))]
    for thread in threads:
        thread.start()
    for thread in threads:
        thread.join()
    if failures:
        raise failures[0]
    return results
