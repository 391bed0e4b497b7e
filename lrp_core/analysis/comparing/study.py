"""Solve variants of one farm so that they can be compared fairly."""

from collections import deque
from collections.abc import Iterable, Mapping, Sequence
from concurrent.futures import FIRST_COMPLETED, Future, wait
from itertools import groupby
from statistics import median
from typing import NamedTuple

from lrp_core.analysis.comparing.differences import Difference
from lrp_core.analysis.comparing.dominance import least_extra
from lrp_core.analysis.comparing.known_plans import PlanCache, best_known, carrying_on, keep_if_best
from lrp_core.analysis.comparing.runner import Job, Runner
from lrp_core.analysis.comparing.shared_plans import KNOWN, Answer, Case, SharedPlans, cost_of
from lrp_core.basics.failures import lasting_causes
from lrp_core.farm.farm import Farm
from lrp_core.plan.check import check
from lrp_core.plan.cut_short import NO_TIME, UNCOMPILED
from lrp_core.plan.plan import Plan
from lrp_core.plan.summary import has_failed
from lrp_core.solver.mip.cohort_model import flow_columns
from lrp_core.solver.search.compiled import wait_until_compiled
from lrp_core.solver.strategy import SMALL

_SECOND_CHANCE = 4
"""How many times as long a run gets after it found nothing."""
_LEADERS = 2
"""The runs that go first, so that the rest have their plans to start from. Fixed, to be alike on any computer."""


class _Run(NamedTuple):
    case: Case
    seed: int
    length: float = 1
    """In the study's `work`."""
    start: Plan | None = None
    stretch: int = 1
    waited: bool = False
    """For the search to be compiled."""


class Study:
    """Each farm that is not proven gets `runs` searches, whose spread shows how much is luck.

    Each search has `seconds`, or `effort` in their place. With `effort`, the answers depend neither on the computer's
    speed nor on its cores. One thread calls `solve`; any other may read answers meanwhile, or `stop` it.
    """

    def __init__(
        self, runner: Runner, seconds: float, runs: int = 2, cache: PlanCache | None = None, effort: float | None = None
    ) -> None:
        self.runner, self.runs, self._cache = runner, runs, cache
        self.timed, self.work = effort is None, seconds if effort is None else effort
        self.activity = "Getting ready"
        self._shared = SharedPlans()
        self.answers: dict[str, Answer] = {}
        """By key, for each case that has been searched or has been handed a plan."""
        self._done = self._in_hand = self._expected = 0.0
        """Runs, by their length."""

    def expect(self, runs: float) -> None:
        """Say about how many more runs the whole question will take, where that is more than its next `solve`."""
        self._expected = self._done + runs

    @property
    def progress(self) -> float:
        """From 0 to 1."""
        return self._done / (self._done + self._to_come) if self._done else 0.0

    def seconds_left(self) -> float | None:
        """None until a run has shown the computer's pace."""
        return self.runner.pace and self.runner.pace * self.work * self._to_come

    @property
    def _to_come(self) -> float:
        return max(self._expected - self._done, self._in_hand, 0.0)

    @property
    def cut_short(self) -> list[str]:
        """Why some searches that proved nothing did less work than they were meant to."""
        return sorted({answer.cut_short for answer in self.answers.values() if answer.cut_short})

    @property
    def cases(self) -> Iterable[Case]:
        return self._shared.cases.values()

    @property
    def stopped(self) -> bool:
        return self.runner.stopped

    def stop(self) -> None:
        self.runner.stop()

    def add(self, farm: Farm) -> Case:
        """With the best plan that an earlier question found for it."""
        case = self._shared.add(farm)
        if self._cache and not case.runs and (plan := best_known(self._cache, case)):
            case.runs[KNOWN] = plan
            self.answers = self._shared.answers()
        return case

    def know(self, farm: Farm, plan: Plan) -> None:
        """Take in a plan that this very farm already has."""
        if check(farm, plan).valid and cost_of(plan) <= cost_of((case := self.add(farm)).runs.get(KNOWN)):
            case.runs[KNOWN] = plan
            self.answers = self._shared.answers()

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

        A case in `longer` gets that many times the work for each run after its first. Runs go in waves, and start
        only from the plans of earlier waves, so that the order in which they finish changes nothing.
        """
        seeds, unique = range(runs or self.runs), dict.fromkeys(cases)
        wanted = [_Run(case, seed, longer.get(case, 1) if seed else 1) for seed in seeds for case in unique]
        self._in_hand = sum(run.length for run in wanted)
        self.answers = self._shared.answers()
        by_seed = (list(wave) for _, wave in groupby(wanted[_LEADERS:], lambda run: run.seed))
        for wave in (wanted[:_LEADERS], *by_seed):
            unsettled = [run for run in wave if not ((known := self.answers.get(run.case.key)) and known.settled)]
            self._count(sum(run.length for run in wave if run not in unsettled))
            self._make([run._replace(start=self._start_for(run)) for run in unsettled])

    def solve_from(self, starts: Mapping[Case, Plan | None], seed: int, length: float = 1) -> None:
        """Search each case once from its own start."""
        self._in_hand = length * len(starts)
        self._make([_Run(case, seed, length, start) for case, start in starts.items()])

    def _make(self, wave: list[_Run]) -> None:
        waiting = deque(run for run in wave if not self._recall(run))
        self._count(sum(run.length for run in wave) - sum(run.length for run in waiting))
        self.answers = self._shared.answers()
        running: dict[Future[Plan], _Run] = {}
        while running or (waiting and not self.stopped):
            while waiting and not self.stopped:
                run = waiting.popleft()
                work = self.work * run.length * run.stretch
                job = Job(run.case.farm, work, run.seed, run.start, None if self.timed else work)
                running[self.runner.submit(job)] = run
            # In short waits, so that Ctrl-C is heard on every platform.
            finished = wait(running, 0.2, FIRST_COMPLETED).done
            for future in [each for each in running if each in finished]:
                run = running.pop(future)
                if again := not future.cancelled() and self._take(run, future.result()):
                    waiting.append(again)
                else:
                    self._count(run.length)

    def _count(self, runs: float) -> None:
        self._done, self._in_hand = self._done + runs, self._in_hand - runs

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

    def _take(self, run: _Run, plan: Plan) -> _Run | None:
        """Keep what a run found. Returns the run if it must be made again."""
        if cost_of(plan) <= cost_of(run.case.runs.get(run.seed)):
            run.case.runs[run.seed] = plan
        self.answers = self._shared.answers()
        if self._cache:
            keep_if_best(self._cache, run.case, plan)
        if plan.status not in ("optimal", "infeasible"):
            if self.stopped or has_failed(plan):
                return None
            if plan.cut_short == UNCOMPILED and not run.waited:
                wait_until_compiled(unless=lambda: self.stopped)
                return run._replace(waited=True)
            if plan.workload is None and plan.cut_short in (None, NO_TIME) and self._deserves_longer(run):
                return run._replace(stretch=_SECOND_CHANCE)
        if self._cache and not (plan.cut_short or lasting_causes()):
            with carrying_on:
                self._cache.cache_plan(self._key(run), plan)
        return None

    def _deserves_longer(self, run: _Run) -> bool:
        """A small farm can be settled with a little more work. And if an unaided second run finds nothing, the work
        is too little for this farm, so the first run cannot be trusted either.
        """
        if self.runs == 1 or run.stretch > 1:
            return False
        return (run.seed > 0 and run.start is None) or flow_columns(run.case.problem) <= SMALL

    def _recall(self, run: _Run) -> bool:
        if run.seed not in run.case.runs and self._cache:
            plan = self._cache.cached_plan(self._key(run))
            if plan and (plan.workload is None or check(run.case.farm, plan).valid):
                run.case.runs[run.seed] = plan
        return run.seed in run.case.runs

    def _key(self, run: _Run) -> str:
        return f"study {run.case.key} {self.work * run.length:g}{'' if self.timed else ' effort'} {run.seed}"
