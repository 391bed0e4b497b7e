"""Time one solve as a user would meet it: on warm workers, from asking to the checked answer."""

import math
import time
from contextlib import suppress
from typing import NamedTuple

import psutil

from lrp_core.bench.families import Cell, family_farm
from lrp_core.farm.farm import Farm
from lrp_core.plan.check import check
from lrp_core.plan.plan import Plan
from lrp_core.solver.job import SolveJob, solve, warm_up
from lrp_core.solver.search.compiled import wait_until_compiled

_SECONDS_TO_START_WORKERS = 2.5


class Timing(NamedTuple):
    plan: Plan
    seconds: float
    first_plan_seconds: float
    """Infinite if there was none."""
    megabytes: float
    """The peak, over this process and its workers together, if it was watched."""

    @property
    def total(self) -> float:
        return math.inf if self.plan.objective.value is None else self.plan.objective.value


def get_warm() -> None:
    wait_until_compiled()
    warm_up()
    time.sleep(_SECONDS_TO_START_WORKERS)
    solve(family_farm(Cell("silage", 3, 10), 0))


def timed_solve(
    farm: Farm, limit: float, start: Plan | None = None, first_only: bool = False, watch_memory: bool = False
) -> Timing:
    began, found, peak = time.perf_counter(), [], 0.0
    job = SolveJob(farm, limit, start=start, on_plan=lambda _: found.append(time.perf_counter()))
    while (first_only or watch_memory) and not job.done:
        if first_only and found:
            job.stop()
        peak = max(peak, _megabytes_in_use()) if watch_memory else 0.0
        time.sleep(0.1)
    plan = job.wait()
    seconds = time.perf_counter() - began
    if job.errors or (plan.workload and not check(farm, plan).valid):
        raise RuntimeError(f"{farm.name}: {job.errors or check(farm, plan).faults}")
    return Timing(plan, seconds, found[0] - began if found else math.inf, peak)


def _megabytes_in_use() -> float:
    total = 0
    for process in (psutil.Process(), *psutil.Process().children(recursive=True)):
        with suppress(psutil.Error):
            total += process.memory_info().rss
    return total / 1e6
