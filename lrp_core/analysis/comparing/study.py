"""Solve variants of one farm so that they can be compared fairly."""

import time
from collections import deque
from collections.abc import Iterable, Mapping, Sequence
from concurrent.futures import FIRST_COMPLETED, Future, wait
from statistics import median
from typing import NamedTuple, Protocol

from lrp_core.analysis.comparing.differences import Difference
from lrp_core.analysis.comparing.dominance import least_extra
from lrp_core.analysis.comparing.runner import Job, Runner
from lrp_core.analysis.comparing.shared_plans import Answer, Case, SharedPlans
from lrp_core.basics.failures import lasting_causes
from lrp_core.farm.farm import Farm
from lrp_core.plan.check import check
from lrp_core.plan.plan import Plan
from lrp_core.plan.summary import has_failed
from lrp_core.solver.mip.cohort_model import flow_columns
from lrp_core.solver.search.compiled import SECONDS_WORTH_WAITING, is_compiling, wait_until_compiled
from lrp_core.solver.strategy import SMALL

_KNOWN = -1
"""In place of a seed, for a plan that was found before the study."""
_SECOND_CHANCE = 4
"""How many times as long a run gets after it found nothing."""


class PlanCache(Protocol):
    def cached_plan(self, key: str) -> Plan | None: ...
    def cache_plan(self, key: str, plan: Plan) -> None: ...


class _Run(NamedTuple):
    case: Case
    seed: int
    length: float = 1
    """In the study's `seconds`."""
    stretch: int = 1


class _Attempt(NamedTuple):
    run: _Run
    job: Job
    began: float
    hindered: bool
    """Just after installing, the search is too slow for its plans to be compared."""


class Study:
    """Each farm that is not proven gets `runs` searches of `seconds`, whose spread shows how much is luck.

    One thread calls `solve`; any other may read answers meanwhile, or `stop` it.
    """

    def __init__(
        self, runner: Runner, seconds: float, runs: int = 2, cache: PlanCache | None = None, effort: float | None = None
    ) -> None:
        self.runner, self.seconds, self.runs, self._cache, self.effort = runner, seconds, runs, cache, effort
        self.activity = "Getting ready"
        self.progress = 0.0
        """From 0 to 1, through the present activity."""
        self._shared = SharedPlans()
        self.answers: dict[str, Answer] = {}
        """By key, for each case that has been searched or has been handed a plan."""
        self._compiling_ends = runner.began + SECONDS_WORTH_WAITING

    @property
    def cases(self) -> Iterable[Case]:
        return self._shared.cases.values()

    @property
    def stopped(self) -> bool:
        return self.runner.stopped

    def stop(self) -> None:
        self.runner.stop()

    def add(self, farm: Farm) -> Case:
        return self._shared.add(farm)

    def know(self, farm: Farm, plan: Plan) -> None:
        """Take in a plan that this very farm already has."""
        if check(farm, plan).valid:
            self.add(farm).runs[_KNOWN] = plan

    def answer(self, case: Case) -> Answer | None:
        """None until the case has had a search of its own, or needs none."""
        answer = self.answers.get(case.key)
        return answer if answer and (case.runs or answer.settled) else None

    def difference(self, before: Case, after: Case) -> Difference | None:
        """The hours that `after` takes over `before`, if both have a plan."""
        old, new = self.answer(before), self.answer(after)
        if not (old and new and old.found and new.found):
            return None
        low, high = new.bound - old.cost, new.cost - old.bound
        if self._shared.is_no_harder(before, after):
            low = max(low, least_extra(before.problem, after.problem))
        if self._shared.is_no_harder(after, before):
            high = min(high, 0.0 - least_extra(after.problem, before.problem))
        # Two searches can agree by chance, so the usual spread among all the cases counts too.
        spreads = [each.spread for each in self.answers.values() if each.spread is not None and not each.settled]
        variation = max(median(spreads), old.spread or 0.0, new.spread or 0.0) if spreads else None
        return Difference(new.cost - old.cost, low, high, variation, bool(old.plan.feed or new.plan.feed))

    def solve(self, cases: Sequence[Case], runs: int | None = None, longer: Mapping[Case, float] = {}) -> None:
        """Search these cases in order, and return when all are done or the study is stopped.

        A case in `longer` gets that many times the seconds for each run after its first.
        """
        seeds, unique = range(runs or self.runs), dict.fromkeys(cases)
        self._make([_Run(case, seed, longer.get(case, 1) if seed else 1) for seed in seeds for case in unique], {})

    def solve_from(self, starts: Mapping[Case, Plan | None], seed: int, length: float = 1) -> None:
        """Search each case once from its own start, so that the order in which they finish changes nothing."""
        self._make([_Run(case, seed, length) for case in starts], starts)

    def _make(self, wanted: list[_Run], starts: Mapping[Case, Plan | None]) -> None:
        waiting = deque(run for run in wanted if not self._recall(run))
        self.answers = self._shared.answers()
        running: dict[Future[Plan], _Attempt] = {}
        while running or (waiting and not self.stopped):
            while waiting and len(running) < self.runner.workers:
                run = waiting.popleft()
                if starts or not ((known := self.answers.get(run.case.key)) and known.settled):
                    start, now = starts[run.case] if starts else self._start_for(run), time.monotonic()
                    job = Job(run.case.farm, self.seconds * run.length * run.stretch, run.seed, start, self.effort)
                    hindered = self.effort is None and now < self._compiling_ends and is_compiling()
                    running[self.runner.submit(job)] = _Attempt(run, job, now, hindered)
            self.progress = 1 - (len(waiting) + len(running)) / len(wanted)
            # In short waits, so that Ctrl-C is heard on every platform.
            for future in wait(running, 0.2, FIRST_COMPLETED).done:
                attempt = running.pop(future)
                if not future.cancelled():
                    waiting.extendleft(self._take(attempt, future.result()))

    def _start_for(self, run: _Run) -> Plan | None:
        """The plan of the nearest other case. Runs that began from one valid plan could agree for that reason alone,
        so a case never starts from its own, and only its first run starts from a plan for the same head.
        """
        case = run.case
        others = [
            other
            for other in self.cases
            if other is not case
            and other.runs
            and self.answers[other.key].found
            and (run.seed == 0 or other.head != case.head)
        ]
        nearest = min(others, key=lambda other: (abs(other.head - case.head), other.head < case.head), default=None)
        return self.answers[nearest.key].plan if nearest else None

    def _take(self, attempt: _Attempt, plan: Plan) -> list[_Run]:
        """Keep what a run found. Returns the run if it must be made again."""
        run = attempt.run
        run.case.runs[run.seed] = plan
        self.answers = self._shared.answers()
        if plan.status not in ("optimal", "infeasible"):
            if self.stopped or has_failed(plan) or time.monotonic() - attempt.began < attempt.job.time_limit / 2:
                return []  # It was cut short, so it is no answer to remember.
            if attempt.hindered:
                activity, self.activity = self.activity, "The planner is setting itself up, which it does only once"
                wait_until_compiled(self._compiling_ends - time.monotonic(), unless=lambda: self.stopped)
                self.activity = activity
                return [run]
            if plan.workload is None and self._deserves_longer(attempt):
                return [run._replace(stretch=_SECOND_CHANCE)]
        if self._cache and not lasting_causes():
            self._cache.cache_plan(self._key(run), plan)
        return []

    def _deserves_longer(self, attempt: _Attempt) -> bool:
        """A small farm can be settled with a little more time. And if an unaided second run finds nothing, the time
        is too short for this farm or this computer, so the first run cannot be trusted either.
        """
        run = attempt.run
        if self.runs == 1 or run.stretch > 1:
            return False
        return (run.seed > 0 and attempt.job.start is None) or flow_columns(run.case.problem) <= SMALL

    def _recall(self, run: _Run) -> bool:
        if run.seed not in run.case.runs and self._cache:
            plan = self._cache.cached_plan(self._key(run))
            if plan and (plan.workload is None or check(run.case.farm, plan).valid):
                run.case.runs[run.seed] = plan
        return run.seed in run.case.runs

    def _key(self, run: _Run) -> str:
        return f"study {run.case.key} {self.seconds * run.length:g} {run.seed}"
