"""What some schemes cost one farm: a study of the farm with each, and with none."""

import hashlib
from collections.abc import Mapping, Sequence
from concurrent.futures import CancelledError
from contextlib import suppress
from math import isclose
from typing import Any, NamedTuple, Protocol

from pydantic import ValidationError

from lrp_core.analysis.comparing.runner import Runner
from lrp_core.analysis.comparing.shared_plans import Case, cost_of
from lrp_core.analysis.comparing.study import PlanCache, Study
from lrp_core.analysis.schemes.fitting import paid_hectares, rules_for
from lrp_core.analysis.schemes.outcome import SchemeEffect, Verdict, outcome_of, refusal
from lrp_core.analysis.schemes.scheme import Scheme
from lrp_core.basics.errors import InputError
from lrp_core.basics.failures import lasting_causes
from lrp_core.farm.editing.resizing import head_of
from lrp_core.farm.farm import Farm
from lrp_core.farm.quantities import with_estimates_fixed
from lrp_core.plan.check import check
from lrp_core.plan.plan import Plan

_KIND = "scheme outcomes"
_MOST_SECOND_SEARCHES = 3
_carrying_on = suppress(InputError)
"""A workspace that is full or locked loses us its memory, and nothing else."""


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


class Costing:
    def __init__(self, farm: Farm, runner: Runner, allowance: Allowance, store: Store | None) -> None:
        self._farm, self._allowance, self._store = with_estimates_fixed(farm), allowance, store
        self._study = Study(runner, allowance.time_limit, runs=1, effort=allowance.effort)
        self._base = self._study.add(self._farm)
        self.recalled = False
        """Whether the effects were kept from an earlier time."""

    def effects(self, schemes: Sequence[Scheme]) -> list[SchemeEffect]:
        """Raises `CancelledError` if the runner is stopped: a search that was cut short would overstate the cost."""
        farm = self._farm
        cases: dict[int, Case | None] = {}
        effects: dict[int, SchemeEffect] = {}
        for position, scheme in enumerate(schemes):
            try:
                rules = rules_for(farm, scheme)
                cases[position] = self._study.add(farm.with_policies(*rules)) if rules else None
            except InputError as error:
                effects[position] = refusal(error)
        for position, effect in zip(cases, self._recalled_or_found(list(cases.values())) if cases else (), strict=True):
            hectares = paid_hectares(farm, schemes[position]) if effect.affected else None
            effects[position] = effect.model_copy(update={"paid_hectares": hectares})
        facts = {"name": farm.name, "head": head_of(farm), "days": farm.calendar.days}
        return [effect.model_copy(update=facts) for _, effect in sorted(effects.items())]

    def _recalled_or_found(self, cases: list[Case | None]) -> list[SchemeEffect]:
        key = self._key(self._allowance.seed, self._base, *cases)
        with _carrying_on, suppress(ValidationError):
            if self._store and (kept := self._store.documents(key, _KIND).get("")):
                found, self.recalled = [SchemeEffect.model_validate(each) for each in kept], True
                return found
        study, (_, _, seed, stretch) = self._study, self._allowance
        self._search_all(seed)
        unknown = {key for key, answer in study.answers.items() if answer.plan.status == "unknown"}
        if self._base.key in unknown or (unknown and stretch > 1):
            # The whole farm again, so that both sides of each comparison have had the same time.
            study.seconds *= stretch
            self._search_all(seed + _MOST_SECOND_SEARCHES + 1)
        without = study.answers[self._base.key]
        if without.plan.status == "infeasible":
            found = [outcome_of(without, None)] * len(cases)
        else:
            found = [outcome_of(without, study.answers[case.key] if case else None) for case in cases]
        # A farm with no answer, perhaps for a crash, is tried again next time.
        if self._store and not lasting_causes() and all(effect.verdict != Verdict.UNKNOWN for effect in found):
            with _carrying_on:
                self._store.save_document(key, _KIND, "", [effect.model_dump(mode="json") for effect in found])
        return found

    def _search_all(self, seed: int) -> None:
        """A cost stands only if another search cannot get rid of it.

        One scheme's lucky plan lowers the hours without any scheme. The others then start from it, or the luck would
        show as their cost.
        """
        study, plan = self._study, self._plan_without(seed)
        if plan.status == "infeasible":
            return
        seen = cost_of(plan)
        others = [case for case in study.cases if case is not self._base]
        hit = [case for case in others if not (plan.workload and isclose(cost_of(case.adopt(plan)), seen))]
        self._search(dict.fromkeys(hit, plan), seed)
        for number in range(1, _MOST_SECOND_SEARCHES + 1):
            without = study.answers[self._base.key]
            lowered, seen = without.cost < seen, without.cost
            if number > 1 and not lowered:
                return
            doubtful = {
                case: answer.plan if answer.found and not lowered else without.plan
                for case in others
                if not (answer := study.answers[case.key]).settled and answer.cost > without.cost
            }
            self._search(doubtful, seed + number)

    def _plan_without(self, seed: int) -> Plan:
        base, key = self._base, self._key(seed, self._base)
        with _carrying_on:
            if self._store and (kept := self._store.cached_plan(key)) and check(base.farm, kept).valid:
                base.runs[seed] = kept
                return kept
        self._search({base: None}, seed)
        # Proofs within the limit are mostly instant.
        if self._store and base.runs[seed].status == "feasible" and not lasting_causes():
            with _carrying_on:
                self._store.cache_plan(key, base.runs[seed])
        return base.runs[seed]

    def _search(self, starts: Mapping[Case, Plan | None], seed: int) -> None:
        self._study.solve_from(starts, seed)
        if self._study.stopped:
            raise CancelledError

    def _key(self, seed: int, *cases: Case | None) -> str:
        """Workspaces hold results under these keys, so their form must not change."""
        seconds, effort = self._study.seconds, self._study.effort
        work = f"{seconds:g} seconds" if effort is None else f"{effort:g} effort"
        content = " ".join((work, str(seed), *(case.key if case else "-" for case in cases)))
        return f"scheme:{hashlib.sha256(content.encode()).hexdigest()}"
