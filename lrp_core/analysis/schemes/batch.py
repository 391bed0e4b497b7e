"""Plan many farms with and without some schemes, keeping each farm's result as it comes."""

import hashlib
import logging
import time
from collections import deque
from collections.abc import Callable, Sequence
from concurrent.futures import CancelledError
from contextlib import suppress
from typing import Any, NamedTuple, Protocol

from pydantic import ValidationError

from lrp_core.analysis.comparing.runner import Job, Runner
from lrp_core.analysis.comparing.shared_plans import Answer, Case, SharedPlans, hours_of
from lrp_core.analysis.comparing.study import PlanCache
from lrp_core.analysis.schemes.fitting import paid_hectares, rules_for
from lrp_core.analysis.schemes.outcome import SchemeEffect, Verdict, outcome_of
from lrp_core.analysis.schemes.scheme import Scheme
from lrp_core.basics.errors import InputError, Mistake
from lrp_core.farm.editing.resizing import head_of
from lrp_core.farm.farm import Farm
from lrp_core.farm.quantities import with_estimates_fixed
from lrp_core.plan.check import check
from lrp_core.plan.plan import Plan
from lrp_core.solver.processes.fair_queue import in_background
from lrp_core.solver.search.compiled import SECONDS_WORTH_WAITING, is_compiled, wait_until_compiled

_KIND = "scheme outcomes"
_MOST_SECOND_SEARCHES = 3
_log = logging.getLogger(__name__)


class Entrant(NamedTuple):
    """A farm that is read only when its turn comes. `name` stands in if it cannot be read."""

    name: str
    load: Callable[[], Farm]

    @classmethod
    def of(cls, farm: Farm) -> "Entrant":
        return cls(farm.name, lambda: farm)


class Allowance(NamedTuple):
    """For each solve, as for `solve`."""

    time_limit: float = 2.0
    effort: float | None = None
    seed: int = 0
    stretch: float = 1.0
    """A farm with no answer is tried once more, with this many times the time limit."""


class Store(PlanCache, Protocol):
    def documents(self, farm_id: str, kind: str) -> dict[str, Any]: ...
    def save_document(self, farm_id: str, kind: str, name: str, content: Any) -> None: ...


class Batch:
    """One thread calls `run`; any other may read the outcomes meanwhile, or stop the runner."""

    def __init__(
        self,
        schemes: Sequence[Scheme],
        entrants: Sequence[Entrant],
        runner: Runner,
        allowance: Allowance,
        store: Store | None = None,
    ) -> None:
        self.schemes, self.entrants, self.runner, self.allowance = schemes, entrants, runner, allowance
        self.store = store
        self.recalled: set[int] = set()
        """The farms whose results were kept from an earlier batch."""
        self.rows: dict[int, list[SchemeEffect]] = {}
        """For each finished farm, its outcome under each scheme."""
        self._compiling_ends = time.monotonic() + SECONDS_WORTH_WAITING

    def run(self, on_farm: Callable[[int], None] = lambda _: None) -> None:
        """Returns when every farm is finished, or the runner is stopped."""
        waiting = deque(range(len(self.entrants)))

        def lane() -> None:
            with suppress(IndexError, CancelledError):
                while not self.runner.stopped:
                    number = waiting.popleft()
                    self.rows[number] = self._row(number)
                    on_farm(number)

        lanes = [in_background(lane) for _ in range(min(self.runner.workers, len(waiting)))]
        for thread in lanes:
            while thread.is_alive():
                thread.join(0.2)  # In short waits, so that Ctrl-C is heard on every platform.

    def outcomes(self, scheme: int = 0, unfinished_too: bool = True) -> list[SchemeEffect]:
        """In the order of the farms."""
        reasons = ("The batch was stopped before this farm was finished.",)
        return [
            self.rows[number][scheme]
            if number in self.rows
            else SchemeEffect(name=entrant.name, verdict=Verdict.UNKNOWN, reasons=reasons)
            for number, entrant in enumerate(self.entrants)
            if unfinished_too or number in self.rows
        ]

    def _row(self, number: int) -> list[SchemeEffect]:
        name = self.entrants[number].name
        try:
            farm = self.entrants[number].load()
            name = farm.name
            if not (farm.herd and farm.locations):
                raise InputError(Mistake(name, "The farm has no animals, or no land.", "Add them."))
            return self._compare(number, farm)
        except CancelledError:
            raise
        except InputError as error:
            failure = _refusal(error)
        except Exception:
            _log.info("Could not evaluate %s", name, exc_info=True)
            failure = SchemeEffect(verdict=Verdict.UNKNOWN, reasons=("The planner failed on this farm. Try again.",))
        return [failure.model_copy(update={"name": name})] * len(self.schemes)

    def _compare(self, number: int, farm: Farm) -> list[SchemeEffect]:
        shared, farm = SharedPlans(), with_estimates_fixed(farm)
        base = shared.add(farm)
        cases: dict[int, Case | None] = {}
        outcomes: dict[int, SchemeEffect] = {}
        for position, scheme in enumerate(self.schemes):
            try:
                rules = rules_for(farm, scheme)
                cases[position] = shared.add(farm.with_policies(*rules)) if rules else None
            except InputError as error:
                outcomes[position] = _refusal(error)
        key = _key(self.allowance, base, *cases.values())
        found = self._recall(key) if cases else []
        if found:
            self.recalled.add(number)
        elif cases:
            answers = self._answers(shared, base)
            found = [outcome_of(answers[base.key], answers[case.key] if case else None) for case in cases.values()]
            # A farm with no answer, perhaps for a crash, is tried again next time.
            if self.store and all(outcome.verdict != Verdict.UNKNOWN for outcome in found):
                with _carrying_on():
                    self.store.save_document(key, _KIND, "", [outcome.model_dump(mode="json") for outcome in found])
        for position, outcome in zip(cases, found, strict=True):
            hectares = paid_hectares(farm, self.schemes[position]) if outcome.affected else None
            outcomes[position] = outcome.model_copy(update={"paid_hectares": hectares})
        facts = {"name": farm.name, "head": head_of(farm), "days": farm.calendar.days}
        return [outcomes[position].model_copy(update=facts) for position in range(len(self.schemes))]

    def _answers(self, shared: SharedPlans, base: Case) -> dict[str, Answer]:
        limit, effort, seed, stretch = self.allowance
        self._solve_all(shared, base, self.allowance)
        answers = shared.answers()
        unknown = {key for key, answer in answers.items() if answer.plan.status == "unknown"}
        if base.key not in unknown and not (unknown and stretch > 1):
            return answers
        # The whole farm again, so that both sides of each comparison have had the same time.
        self._solve_all(shared, base, Allowance(limit * stretch, effort, seed + _MOST_SECOND_SEARCHES + 1))
        return shared.answers()

    def _solve_all(self, shared: SharedPlans, base: Case, allowance: Allowance) -> None:
        """In rounds, so that the order in which solves finish changes nothing."""
        seed = allowance.seed
        plan = base.runs[seed] = self._plan_without(base, allowance)
        cases = [case for case in shared.cases.values() if case is not base]
        if plan.status == "infeasible":
            for case in cases:
                case.runs[seed] = plan
            return
        cases = [case for case in cases if not (plan.workload and case.adopt(plan))]
        for case, first in zip(cases, self._solve([(case, plan) for case in cases], allowance), strict=True):
            case.runs[seed] = first
        self._question_costs(shared, base, allowance)

    def _question_costs(self, shared: SharedPlans, base: Case, allowance: Allowance) -> None:
        """A cost stands only if another search cannot get rid of it.

        One scheme's lucky plan lowers the hours without any scheme. The others then start from it, or the luck would
        show as their cost.
        """
        seen = hours_of(base.runs[allowance.seed])
        for number in range(1, _MOST_SECOND_SEARCHES + 1):
            answers = shared.answers()
            without, seed = answers[base.key], allowance.seed + number
            lowered, seen = without.hours < seen, without.hours
            if number > 1 and not lowered:
                return
            doubtful = [
                (case, answer.plan if answer.found and not lowered else without.plan)
                for case in shared.cases.values()
                if not (answer := answers[case.key]).settled and answer.hours > without.hours
            ]
            for (case, _), again in zip(doubtful, self._solve(doubtful, allowance._replace(seed=seed)), strict=True):
                case.runs[seed] = again

    def _plan_without(self, base: Case, allowance: Allowance) -> Plan:
        key = _key(allowance, base)
        with _carrying_on():
            if self.store and (kept := self.store.cached_plan(key)) and check(base.farm, kept).valid:
                return kept
        [plan] = self._solve([(base, None)], allowance)
        if self.store and plan.status == "feasible":  # Proofs that come within the limit are mostly instant.
            with _carrying_on():
                self.store.cache_plan(key, plan)
        return plan

    def _solve(self, starts: Sequence[tuple[Case, Plan | None]], allowance: Allowance) -> list[Plan]:
        limit, effort, seed, _ = allowance
        hindered = effort is None and not is_compiled() and time.monotonic() < self._compiling_ends
        jobs = (Job(case.key, case.farm, limit, seed, start, effort) for case, start in starts)
        futures = [self.runner.submit(job) for job in jobs]
        plans = [future.result() for future in futures]
        if all(plan.status in ("optimal", "infeasible") for plan in plans):
            return plans
        if self.runner.stopped:
            raise CancelledError  # A search that was cut short would overstate the cost.
        if not hindered:
            return plans
        # Just after installing, the search is too slow for its plans to be compared.
        wait_until_compiled(self._compiling_ends - time.monotonic(), unless=lambda: self.runner.stopped)
        return self._solve(starts, allowance)

    def _recall(self, key: str) -> list[SchemeEffect]:
        with _carrying_on(), suppress(ValidationError):
            if self.store:
                return [SchemeEffect.model_validate(kept) for kept in self.store.documents(key, _KIND).get("", ())]
        return []


def _key(allowance: Allowance, *cases: Case | None) -> str:
    limit, effort, seed, _ = allowance
    work = f"{limit:g} seconds" if effort is None else f"{effort:g} effort"
    content = " ".join((work, str(seed), *(case.key if case else "-" for case in cases)))
    return f"scheme:{hashlib.sha256(content.encode()).hexdigest()}"


def _refusal(error: InputError) -> SchemeEffect:
    return SchemeEffect(verdict=Verdict.BAD_INPUT, reasons=tuple(map(str, error.mistakes[:5])))


def _carrying_on() -> suppress:
    """A workspace that is full or locked loses the batch its memory, and nothing else."""
    return suppress(InputError)
