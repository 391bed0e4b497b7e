"""Changes that give an impossible farm a plan, each verified by solving."""

import logging
import threading
from bisect import bisect_left
from collections.abc import Callable
from concurrent.futures import CancelledError
from dataclasses import dataclass

from lrp_core.analysis.comparing.bisection import counted_out
from lrp_core.analysis.comparing.runner import Job, Runner
from lrp_core.analysis.fixes.remedies import Candidate, Remedy, remedies
from lrp_core.farm.farm import Farm
from lrp_core.plan.plan import Plan
from lrp_core.solver.infeasibility.reasons import Diagnosis, diagnose_by_counting, read_diagnosis
from lrp_core.solver.processes.fair_queue import in_background

USUAL_EFFORT = 2.0
MOST_CHANGES = 4
"""In one fix, for a farm with several troubles."""
MOST_EFFORT_FACTOR = 3
"""How many times the effort a solve may have, once others have settled nothing."""
_log = logging.getLogger(__name__)


@dataclass(frozen=True)
class Fix:
    changes: tuple[str, ...]
    farm: Farm
    plan: Plan
    """A checked plan for the changed farm. A longer search may take fewer hours."""

    @property
    def sentence(self) -> str:
        return " ".join(f"{change}." for change in self.changes)


class FixSearch:
    """Looks for fixes in the background from the moment it is made. `plan` is the farm's infeasible answer.

    `effort` is for each solve, at first. A fix is mild, but not proven to be the mildest.
    """

    def __init__(self, farm: Farm, plan: Plan, effort: float = USUAL_EFFORT) -> None:
        self.farm = farm
        self.fixes: list[Fix] = []
        """In the order found. It only grows."""
        self.cut_short: str | None = None
        """Why a change was given up with less work than was meant, if one was."""
        self._effort = effort
        self._runner = Runner()
        self._thread = _in_background(self._run, plan)

    @property
    def done(self) -> bool:
        return not self._thread.is_alive()

    def stop(self) -> None:
        self._runner.stop()

    def wait(self, enough: int | None = None) -> list[Fix]:
        """Wait for the end, or until there are `enough` fixes."""
        try:
            while not self.done and (enough is None or len(self.fixes) < enough):
                self._thread.join(0.02)
        finally:
            self.stop()
        return list(self.fixes)

    def _run(self, plan: Plan) -> None:
        """Where no one change is enough, make one that ends the first trouble, and go on to the next."""
        if plan.status != "infeasible":
            return
        farm, made, diagnosis = self.farm, tuple[str, ...](), _diagnosis(self.farm, plan)
        while len(made) < MOST_CHANGES:
            found = remedies(farm, diagnosis)
            threads = [_in_background(self._try, remedy, made) for remedy in found]
            for thread in threads:
                thread.join()
            if self.fixes or self._runner.stopped or not (further := self._next_trouble(found, diagnosis)):
                return
            (words, farm), diagnosis = further
            made += (words,)

    def _try(self, remedy: Remedy, made: tuple[str, ...]) -> None:
        if found := self._mildest(remedy):
            (words, farm), plan = found
            self.fixes.append(Fix((*made, words), farm, plan))

    def _mildest(self, remedy: Remedy) -> tuple[Candidate, Plan] | None:
        """Go up in growing strides until a change works; then step back while that is quick, or much is to gain."""
        failed, works, stride = _first_hopeful(remedy) - 1, len(remedy), 1
        found, factor = None, 1
        while failed + 1 < works:
            position = (failed + works) // 2 if found else min(failed + stride, works - 1)
            plan = self._solve((change := remedy[position]()).farm, factor)
            if plan.workload:
                found, works = (change, plan), position
            else:
                failed, stride = position, max(stride * 2, len(remedy) // 30)
            if plan.status == "unknown":
                factor = min(factor + 1, MOST_EFFORT_FACTOR)
            if found and plan.status not in ("optimal", "infeasible") and works - failed <= max(len(remedy) // 8, 3):
                break
        return found

    def _solve(self, farm: Farm, factor: int = 1) -> Plan:
        effort = self._effort * factor
        plan = self._runner.submit(Job(farm, effort, effort=effort)).result()
        if plan.status == "unknown":
            self.cut_short = self.cut_short or plan.cut_short
        return plan

    def _next_trouble(self, found: list[Remedy], diagnosis: Diagnosis) -> tuple[Candidate, Diagnosis] | None:
        """The first remedy after which other rules are at fault."""
        for change in (remedy[min(_first_hopeful(remedy), len(remedy) - 1)]() for remedy in found):
            plan = self._solve(change.farm)
            if plan.status == "infeasible" and (after := _diagnosis(change.farm, plan)).policies != diagnosis.policies:
                return change, after
        return None


def _in_background(work: Callable[..., None], *arguments: object) -> threading.Thread:
    def run() -> None:
        try:
            work(*arguments)
        except CancelledError:
            pass
        except Exception:
            _log.exception("Could not try a fix")

    return in_background(run)


def _diagnosis(farm: Farm, plan: Plan) -> Diagnosis:
    return diagnose_by_counting(farm) if counted_out(farm) else read_diagnosis(farm, plan.reasons)


def _first_hopeful(remedy: Remedy) -> int:
    """The mildest change that counting cannot refute."""
    return bisect_left(remedy, True, key=lambda change: not counted_out(change().farm))
