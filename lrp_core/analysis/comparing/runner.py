"""The one queue that sweeps, scenarios, fixes and batches send their solves to."""

import os
import threading
import time
from collections import deque
from concurrent.futures import Future
from dataclasses import dataclass
from typing import Protocol, Self

from lrp_core.analysis.comparing.cluster import Cluster
from lrp_core.basics.errors import InputError
from lrp_core.basics.failures import recorded
from lrp_core.farm.farm import Farm
from lrp_core.plan.plan import Plan
from lrp_core.plan.summary import failed_plan, has_failed
from lrp_core.solver.job import SolveJob
from lrp_core.solver.processes.fair_queue import QUEUE, in_background
from lrp_core.solver.search.compiled import is_compiling


@dataclass(frozen=True)
class Job:
    """One solve, with the arguments of `solve`."""

    farm: Farm
    time_limit: float
    seed: int = 0
    start: Plan | None = None
    effort: float | None = None

    @property
    def work(self) -> float:
        return self.time_limit if self.effort is None else self.effort


class Signal(Protocol):
    def wait(self, timeout: float) -> bool: ...


class Runner:
    """Solves jobs in the order given, `workers` at a time: by default one for each core, here or on the cluster.

    Leaving a `with` block stops whatever is left, so collect the results inside it.
    """

    def __init__(self, workers: int | None = None, scheduler: str | None = None) -> None:
        self._cluster = Cluster(scheduler) if scheduler else None
        self.workers = max(workers or (self._cluster.cores if self._cluster else _cores()), 1)
        self.work_done = 0.0
        """The seconds or effort allowed to the jobs that are finished."""
        self.pace: float | None = None
        """The seconds that each unit of that has taken, with every worker's help."""
        self._paced_from = time.monotonic(), 0.0
        self._waiting: deque[tuple[Job, Future[Plan]]] = deque()
        self._lanes = 0
        self._lock = threading.Lock()
        self.failed: Plan | None = None
        """The answer of a solve in which the planner itself failed, if there has been one."""
        self._stopped = threading.Event()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.stop()

    @property
    def stopped(self) -> bool:
        return self._stopped.is_set()

    def submit(self, job: Job) -> Future[Plan]:
        """A bad farm or a crash gives an unknown plan with reasons. After `stop`, the future comes back cancelled."""
        future: Future[Plan] = Future()
        with self._lock:
            if not self.stopped:
                self._waiting.append((job, future))
                if self._lanes < self.workers:
                    self._lanes += 1
                    # Not an executor, whose threads would be waited for when the program ends.
                    in_background(self._work)
                return future
        _cancel(future)
        return future

    def stop(self) -> None:
        """End running solves soon, each with its best plan so far, and cancel the rest. Does not wait."""
        with self._lock:
            if self.stopped:
                return
            self._stopped.set()
            unstarted, self._waiting = self._waiting, deque()
        for _, future in unstarted:
            _cancel(future)
        if self._cluster:
            self._cluster.stop()

    def _work(self) -> None:
        while waiting := self._next():
            job, future = waiting
            if future.set_running_or_notify_cancel():
                compiling, plan = is_compiling(), self._answer(job)
                self._note_work(job, waited=compiling and not is_compiling())
                if has_failed(plan):
                    self.failed = plan
                if (asker := QUEUE.who_asks()) and asker.has_left():
                    self.stop()  # The solve was cut short, and callers must not keep it as a full one.
                future.set_result(plan)

    def _note_work(self, job: Job, waited: bool) -> None:
        """A wait for the search to be compiled says nothing of the pace."""
        with self._lock:
            self.work_done += job.work
            began, done_before = self._paced_from
            if waited:
                self._paced_from = time.monotonic(), self.work_done
            elif self.work_done > done_before:
                self.pace = (time.monotonic() - began) / (self.work_done - done_before)

    def _next(self) -> tuple[Job, Future[Plan]] | None:
        with self._lock:
            if self._waiting:
                return self._waiting.popleft()
            self._lanes -= 1
            return None

    def _answer(self, job: Job) -> Plan:
        try:
            return self._cluster.call(_solve, job) if self._cluster else _solve(job, self._stopped, 0.01)
        except Exception as error:
            return failed_plan(recorded(error, "A solve could not be run"))


def _solve(job: Job, stopped: Signal, poll_seconds: float) -> Plan:
    """The only place where a job becomes a solve, on this computer or on a cluster's."""
    try:
        solving = SolveJob(job.farm, job.time_limit, seed=job.seed, start=job.start, effort=job.effort, cores=1)
    except InputError as error:
        return Plan(status="unknown", occupancy=(), reasons=tuple(map(str, error.mistakes)))
    try:
        while not (solving.done or solving.proven_best) and not stopped.wait(poll_seconds):
            pass
    finally:
        solving.stop()
    return solving.wait()


def _cancel(future: Future[Plan]) -> None:
    future.cancel()
    future.set_running_or_notify_cancel()  # Only this wakes `wait` and `as_completed`.


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
