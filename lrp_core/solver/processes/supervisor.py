"""Run one solve's tasks on its workers, side by side, and cut them off when it is time."""

import math
import threading
import time
from collections.abc import Callable
from typing import Any, TypeVar

from lrp_core.basics.failures import Failure
from lrp_core.plan import cut_short
from lrp_core.solver.budget import Budget
from lrp_core.solver.incumbent import Incumbent
from lrp_core.solver.processes.calling_off import Sign, run_unless_called_off
from lrp_core.solver.processes.pool import POOL, Worker
from lrp_core.solver.processes.usage import Usage, why_short

GRACE_SECONDS = 0.7
"""How long past its budget a task may run before it is given up."""
LINGER_SECONDS = 4.0
SECONDS_TO_START_A_WORKER = 1.5
SECONDS_TO_STOP = 0.3
Result = TypeVar("Result")


class Supervisor:
    def __init__(self, incumbent: Incumbent, stopped: threading.Event) -> None:
        self.incumbent = incumbent
        self.stopped = stopped
        self.busy: set[Worker] = set()
        self.failures: list[Failure] = []
        self._usages: list[Usage] = []

    @property
    def effort_made(self) -> float:
        """By all its tasks together. It is a rough figure, for showing progress."""
        return sum(usage.effort_made for usage in self._usages)

    @property
    def why_short(self) -> str | None:
        """Why its tasks did less work than their budgets meant, if they did."""
        return cut_short.BROKE_OFF if any(not each.library for each in self.failures) else why_short(self._usages)

    def note(self, failure: Failure) -> None:
        if failure not in self.failures:
            failure.record("The solver broke off")
            self.failures.append(failure)
        self.incumbent.errors.append(failure.details)

    def run(
        self, task: Callable[..., Result], *arguments: Any, budget: Budget, unless: Callable[[], bool] | None = None
    ) -> Result | None:
        """None if the task crashed, hung, overran, or stopped being wanted, which by default is once all is settled."""
        unwanted = unless or (lambda: self._is_moot(budget))

        def overdue_by() -> float:
            return -math.inf if budget.deadline is None else time.time() - budget.deadline

        if self.stopped.is_set() or unwanted() or budget.left <= 0:
            return None
        call = _Call(task, (*arguments, budget), self.incumbent)
        self.busy.add(call.worker)
        self._usages.append(usage := Usage(call.worker, budget))
        while not call.ended.wait(0.02):
            usage.look()
            if usage.hangs:
                self.note(Failure(f"The solver process hung in {task.__name__}, and was ended."))
                POOL.end_idle()  # CBC has hung only in long-lived workers, and then in the next one too.
                call.worker.abort()  # It is then lost as in a crash, and what it printed reaches the log.
            if self.stopped.is_set() or unwanted() or overdue_by() > GRACE_SECONDS or usage.overran:
                # A worker that is about to finish, or is still starting, costs less to wait for than to replace.
                if self.stopped.is_set():
                    call.abandon(SECONDS_TO_STOP)
                    call.ended.wait()
                else:
                    call.abandon(LINGER_SECONDS if overdue_by() > -1 else SECONDS_TO_START_A_WORKER)
                break
        usage.ended = True
        self.busy.discard(call.worker)
        if call.failure:
            self.note(call.failure)
        result: Result | None = call.result
        return result

    def _is_moot(self, budget: Budget) -> bool:
        """Under a fixed effort, the quicker of two workers must not decide which of two best plans is the answer."""
        return self.incumbent.settled if budget.timed else self.incumbent.diagnosis is not None


class _Call:
    """One task on one worker, which goes back to the pool if it ends soundly."""

    def __init__(self, task: Callable[..., Any], arguments: tuple[Any, ...], incumbent: Incumbent) -> None:
        self.worker = POOL.take()
        self.result: Any = None
        self.failure: Failure | None = None
        self.ended = threading.Event()
        self._incumbent: Incumbent | None = incumbent
        self._killed = False
        self._sign = Sign()
        self._lock = threading.Lock()
        threading.Thread(target=self._run, args=(task, arguments), daemon=True).start()

    def abandon(self, seconds: float) -> None:
        """Hear no more from the task, ask it to end, and kill it unless it does within this time."""
        with self._lock:
            self._incumbent = None
        self._sign.put_up()
        timer = threading.Timer(seconds, self._kill)
        timer.daemon = True
        timer.start()

    def _kill(self) -> None:
        with self._lock:
            if not self.ended.is_set():
                self._killed = True
                self.worker.kill()

    def _hear(self, news: Any) -> None:
        with self._lock:
            if self._incumbent:
                self._incumbent.take(news)

    def _run(self, task: Callable[..., Any], arguments: tuple[Any, ...]) -> None:
        failure = None
        try:
            self.result = self.worker.call(run_unless_called_off, (self._sign, task, *arguments), self._hear)
        except Exception as error:
            failure = Failure.of(error)
        with self._lock:
            # A library that will not load would fail a fresh worker too, after the wait for it to start.
            if (failure and not failure.library) or self._killed:
                self.worker.close()
            else:
                POOL.give_back(self.worker)
            if failure and self._incumbent:
                self.failure = failure
            elif failure and not self._killed:
                failure.record("The solver broke off after its time was up")
            self.ended.set()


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
