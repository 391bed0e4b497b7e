"""Search a farm with its schemes and without them, until what is left between the two is cost and not luck."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from concurrent.futures import CancelledError
from math import hypot, isclose, isfinite

from lrp_core.analysis.comparing.shared_plans import Answer, Case, cost_of
from lrp_core.analysis.comparing.study import Study
from lrp_core.analysis.schemes.outcome import LUCK, may_save
from lrp_core.plan.plan import Plan

_MOST_TURNS = 3
_BRIEF_WORK = 0.5
_SEEDS_APART = 1000
"""So that no search is shared between two seeds that a user is likely to try."""


class PairedSearches:
    """Raises `CancelledError` if the study is stopped: a search that was cut short would overstate the cost."""

    def __init__(self, study: Study, base: Case, seed: int) -> None:
        self._study, self._base, self._seed = study, base, seed
        self._starts: dict[Case, set[float]] = defaultdict(set)
        """The costs of the plans that each case has been searched from."""
        self._unaided: dict[Case, list[float]] = defaultdict(list)
        """The costs that each case's searches reached before the two sides took turns."""
        self._moved: dict[Case, float] = {}

    def first_plan(self, briefly: bool) -> Plan:
        """Without any scheme. A brief search is doubled in length until it finds one."""
        length = _BRIEF_WORK / self._study.work if briefly else 1
        while True:
            self._search({self._base: None}, min(length, 1))
            if length >= 1 or self._base.runs[self._seed].status != "unknown":
                return self._base.runs[self._seed]
            del self._base.runs[self._seed]
            length *= 2

    def compare(self, plan: Plan, fresh_starts: int, if_costly: bool) -> None:
        """`plan` is the first without any scheme. With `if_costly`, only a clear cost earns the fresh starts."""
        hit = [case for case in self._variants if may_save(self._base.farm, case.farm) or not _holds(plan, case)]
        self._search(dict.fromkeys(hit, plan))
        # A search keeps the broad shape of its start, so only a fresh one shows that another shape is better.
        extras, least = self._extras(), LUCK * self._answer(self._base).cost
        unsure = [case for case in hit if case in extras and not (if_costly and extras[case] <= least)]
        for number in range(fresh_starts + 1):
            if number:
                self._seed += _SEEDS_APART
                sides = [self._base, *unsure] if unsure else []
                self._search({case: None for case in sides if not self._answer(case).settled})
            for case in (self._base, *hit):
                if isfinite(cost := cost_of(case.runs.get(self._seed))):
                    self._unaided[case].append(cost)
        for _ in range(_MOST_TURNS):
            before = self._extras()
            self._take_turns(hit)
            self._moved = {case: abs(self._extras()[case] - extra) for case, extra in before.items()}
            if max(self._moved.values(), default=0.0) <= least:
                return

    def variation(self, case: Case) -> float:
        """How far the last turn moved its cost, or how far each side's second-best search fell short, if more."""
        gaps = [
            sorted(self._unaided[side])[1] - self._answer(side).cost
            for side in (self._base, case)
            if len(self._unaided[side]) > 1 and not self._answer(side).settled
        ]
        return max(self._moved.get(case, 0.0), hypot(*gaps))

    def _take_turns(self, hit: Sequence[Case]) -> None:
        """Each side starts from the other's plan, which hands over any luck that it had."""
        self._seed += _SEEDS_APART
        planned = [answer for answer in map(self._answer, hit) if answer.found]
        if planned and not self._answer(self._base).settled:
            self._search({self._base: min(planned, key=lambda answer: answer.cost).plan})
        without = self._answer(self._base)
        doubtful = {
            case: answer.plan if answer.found and without.cost in self._starts[case] else without.plan
            for case in self._variants
            if not (answer := self._answer(case)).settled
            and (answer.cost > without.cost or may_save(without.farm, case.farm))
        }
        self._search(doubtful)

    @property
    def _variants(self) -> list[Case]:
        return [case for case in self._study.cases if case is not self._base]

    def _answer(self, case: Case) -> Answer:
        return self._study.answers[case.key]

    def _extras(self) -> dict[Case, float]:
        extras = {case: self._answer(case).cost - self._answer(self._base).cost for case in self._variants}
        return {case: extra for case, extra in extras.items() if isfinite(extra)}

    def _search(self, starts: Mapping[Case, Plan | None], length: float = 1) -> None:
        for case, start in starts.items():
            self._starts[case].add(cost_of(start))
        self._study.solve_from(starts, self._seed, length)
        if self._study.stopped:
            raise CancelledError


def _holds(plan: Plan, case: Case) -> bool:
    return plan.workload is not None and isclose(cost_of(case.adopt(plan)), cost_of(plan))
