"""Solve a farm, in the background or while the caller waits."""

import math
import threading
import time
from collections.abc import Callable
from dataclasses import replace

from lrp_core.basics.errors import InputError, Mistake
from lrp_core.basics.failures import Failure
from lrp_core.farm.farm import Farm
from lrp_core.holding.routes import Routes
from lrp_core.plan import cut_short
from lrp_core.plan.arrays import routes_of
from lrp_core.plan.plan import Plan
from lrp_core.plan.summary import failed_plan, what_it_breaks
from lrp_core.solver.budget import Budget
from lrp_core.solver.incumbent import Incumbent
from lrp_core.solver.infeasibility.reasons import Diagnosis
from lrp_core.solver.problem import problem_of
from lrp_core.solver.processes.fair_queue import QUEUE
from lrp_core.solver.processes.pool import POOL
from lrp_core.solver.processes.supervisor import Supervisor
from lrp_core.solver.search.compiled import start_compiling, wait_until_compiled
from lrp_core.solver.strategy import Strategy

SHARED_IDLE_SECONDS = 10.0
_SHARE_THAT_SHOWS_THE_PACE = 0.05


class SolveJob:
    """A solve that runs in child processes from the moment it is made. See `solve` for the arguments.

    Where `QUEUE` has a cap, it first waits for its turn, and its time limit runs from then.

    `novelty` is hours added to the price of each trip that `start` does not make, to keep a plan that is
    in use from changing for little gain. The reported workload leaves it out.
    """

    def __init__(
        self,
        farm: Farm,
        time_limit: float = 30.0,
        *,
        seed: int = 0,
        start: Plan | None = None,
        effort: float | None = None,
        cores: int = 2,
        on_plan: Callable[[Plan], None] | None = None,
        novelty: float = 0.0,
    ) -> None:
        _refuse_unsolvable(farm, time_limit if effort is None else effort)
        self._cap, self._asker = QUEUE.cap, QUEUE.who_asks()
        self.farm, self.time_limit = farm, min(time_limit, self._cap.seconds) if self._cap else time_limit
        self.waiting = self._cap is not None
        self.abandoned = False
        """Whether it was stopped because whoever asked for it had left."""
        self._effort, self._ended, self._cores = effort, math.inf, min(max(cores, 1), 2)
        self._capped = effort is None and self.time_limit < time_limit
        self._first_work: tuple[float, float] | None = None
        self._start_clock()
        guide = routes_of(farm.holding(), start) if start and start.occupancy else None
        problem = problem_of(farm)
        if guide and novelty:
            problem = replace(problem, familiar=guide.trips(), novelty=novelty)
        self._incumbent = Incumbent(farm, problem, on_plan)
        self._supervisor = Supervisor(self._incumbent, threading.Event())
        self._answer: Plan | None = None
        self._finished = threading.Event()
        if self._asker or self._cap:
            self._stop_if_due()
            threading.Thread(target=self._watch, daemon=True).start()
        threading.Thread(target=self._run, args=(abs(seed), self._cores, guide), daemon=True).start()

    @property
    def done(self) -> bool:
        return self._finished.is_set()

    @property
    def elapsed(self) -> float:
        return 0.0 if self.waiting else min(time.monotonic(), self._ended) - self._began

    @property
    def progress(self) -> float:
        """From 0 to 1."""
        done = self.elapsed if self._budget.timed else self._supervisor.effort_made / self._cores
        return min(done / self._budget.amount, 1.0)

    def seconds_left(self) -> float | None:
        """At the pace since it was first seen at work, which leaves out any wait. None until that pace is known."""
        if not (share := self.progress):
            return None
        then, share_then = self._first_work = self._first_work or (self.elapsed, share)
        if share - share_then < _SHARE_THAT_SHOWS_THE_PACE:
            return None
        left = (1 - share) * (self.elapsed - then) / (share - share_then)
        return min(left, self._cap.seconds - self.elapsed) if self._cap else left

    @property
    def activity(self) -> str:
        if self.waiting:
            return "Waiting for a turn"
        if self.diagnosis:
            return "No plan exists; finding out why"
        return "Looking for a better plan" if self.best else "Searching for a plan"

    @property
    def best(self) -> Plan | None:
        """The latest checked plan, and once the job is done its answer."""
        return self._answer or self._incumbent.plan

    @property
    def proven_best(self) -> bool:
        """A fixed effort goes on after this, so as to end on the same of several best plans."""
        return (best := self.best) is not None and best.status == "optimal"

    @property
    def diagnosis(self) -> Diagnosis | None:
        """For a farm that is proven impossible, the rules and dates at fault."""
        return self._incumbent.diagnosis

    @property
    def errors(self) -> list[str]:
        return self._incumbent.errors

    @property
    def failures(self) -> list[Failure]:
        """The crashes among the errors."""
        return self._supervisor.failures

    def stop(self) -> None:
        """End the solve soon, keeping the best plan so far."""
        self._supervisor.stopped.set()

    def wait(self) -> Plan:
        try:
            # In short waits, so that Ctrl-C is heard on every platform.
            while not self._finished.wait(0.2):
                pass
        except BaseException:
            self.stop()
            raise
        assert self._answer
        return self._answer

    def _start_clock(self) -> None:
        self._began = time.monotonic()
        self._budget = Budget.of_seconds(self.time_limit) if self._effort is None else Budget(self._effort, None)

    def _watch(self) -> None:
        while not self._finished.wait(0.25):
            self._stop_if_due()

    def _stop_if_due(self) -> None:
        if self._asker and self._asker.has_left():
            self.abandoned = True
            self.stop()
        elif self._cap and not self._budget.timed and self.elapsed > self._cap.seconds:
            self._capped = True
            self.stop()

    def _run(self, seed: int, cores: int, guide: Routes | None) -> None:
        # A fixed effort gives the same plan again only on the same number of workers.
        fewest = 1 if self._budget.timed else cores
        try:
            if self._cap and not self._budget.timed:  # Or this wait would hold a worker, and use up the cap.
                wait_until_compiled(unless=self._supervisor.stopped.is_set)
            with QUEUE.turn(self._asker, fewest, cores, self._supervisor.stopped) as workers:
                if self.waiting:
                    self._start_clock()
                    self.waiting = False
                if workers:
                    Strategy(self._supervisor, self._budget, seed, workers, guide).run()
        except Exception as error:
            self._supervisor.note(Failure.of(error))
        logged = {failure.details for failure in self.failures}
        if refusals := [error for error in dict.fromkeys(self.errors) if error not in logged]:
            Failure("\n".join(refusals)).record("The check refused some of the solver's work")
        answer = self._incumbent.plan or self._no_plan()
        self._answer = answer.model_copy(update={"cut_short": self._why_short(answer)})
        self._ended = time.monotonic()
        self._finished.set()
        if QUEUE.idle:
            POOL.top_up()

    def _why_short(self, answer: Plan) -> str | None:
        if answer.status in ("optimal", "infeasible"):
            return None
        if self._capped:
            return cut_short.CAPPED
        if self._supervisor.stopped.is_set():
            return cut_short.STOPPED
        ran_out = self._budget.timed and answer.status == "unknown" and not self.errors
        return self._supervisor.why_short or (cut_short.NO_TIME if ran_out else None)

    def _no_plan(self) -> Plan:
        if self.diagnosis:
            return Plan(status="infeasible", occupancy=(), reasons=self.diagnosis.sentences)
        if self.errors:
            return failed_plan(*self.failures, bound=self._incumbent.workload_bound)
        if self._supervisor.stopped.is_set() and not self._capped:
            reason = "Planning was stopped before a plan was found."
        else:
            reason = "Time ran out with no plan found and no proof that there is none. Allow more time, or ease a rule."
        miss, bound = self._incumbent.nearest_miss(), self._incumbent.workload_bound
        reasons = (reason, *(what_it_breaks(miss) if miss else ()))
        return Plan(status="unknown", bound=bound, occupancy=(), reasons=reasons, nearest_miss=miss)


def solve(
    farm: Farm,
    time_limit: float = 30.0,
    *,
    seed: int = 0,
    start: Plan | None = None,
    effort: float | None = None,
    cores: int = 2,
    on_plan: Callable[[Plan], None] | None = None,
) -> Plan:
    """Find the plan with the least work. Every plan that comes back has passed `check`.

    time_limit: wall-clock seconds.
    start: an earlier plan to begin from, even one for a slightly different farm.
    effort: a fixed amount of work (each unit about a second) in place of the time limit. The same farm,
        seed, start, effort and cores then give the same plan.
    cores: 1 or 2 worker processes.
    on_plan: called, from another thread, with each better plan.
    """
    return SolveJob(farm, time_limit, seed=seed, start=start, effort=effort, cores=cores, on_plan=on_plan).wait()


def steady_cores() -> int:
    """For a fixed effort. A shared server cannot always spare two, and another number would give another plan."""
    return 1 if QUEUE.cap else 2


def warm_up() -> None:
    """Have the search compiled if it never was, and keep two workers ready from now on. Returns at once.

    A shared server may stand unused for weeks, so it keeps workers only while solves keep coming.
    """
    start_compiling()
    if QUEUE.cap:
        POOL.idle_seconds = SHARED_IDLE_SECONDS
    elif not POOL.spares:
        POOL.spares = 2
        POOL.top_up()


def _refuse_unsolvable(farm: Farm, allowance: float) -> None:
    mistakes = []
    if not farm.locations:
        mistakes.append(Mistake("locations", "The farm has no fields or buildings.", "Add at least one."))
    if not farm.herd:
        mistakes.append(Mistake("herd", "The farm has no animals.", "Add at least one group."))
    if not 0 < allowance < math.inf:
        mistakes.append(Mistake("The time limit or effort", f"{allowance} cannot be used.", "Use a number above 0."))
    if mistakes:
        raise InputError(*mistakes)
