"""What some schemes cost one farm: a study of the farm with each, and with none."""

import hashlib
from collections.abc import Sequence
from contextlib import suppress
from typing import Any, NamedTuple, Protocol

from pydantic import ValidationError

from lrp_core.analysis.comparing.known_plans import PlanCache, best_known, carrying_on, keep_if_best
from lrp_core.analysis.comparing.runner import Runner
from lrp_core.analysis.comparing.shared_plans import KNOWN, Case, cost_of
from lrp_core.analysis.comparing.study import Study
from lrp_core.analysis.schemes.fitting import paid_hectares, rules_for
from lrp_core.analysis.schemes.outcome import SchemeEffect, Verdict, outcome_of, refusal
from lrp_core.analysis.schemes.scheme import Scheme
from lrp_core.analysis.schemes.searches import PairedSearches
from lrp_core.analysis.schemes.shedding import head_to_shed
from lrp_core.analysis.schemes.traits import is_made_up, traits_of
from lrp_core.basics.errors import InputError
from lrp_core.basics.failures import lasting_causes
from lrp_core.farm.editing.resizing import head_of
from lrp_core.farm.farm import Farm
from lrp_core.farm.quantities import with_estimates_fixed
from lrp_core.plan.check import check
from lrp_core.plan.plan import Plan
from lrp_core.solver.infeasibility.counting import first_shortfall

_KIND = "scheme outcomes"
RESULTS_KEPT = 5_000
_FRESH_STARTS = 3
_SEED_OF_RETRY = 500
_A_MOMENT = 1e-3


class Allowance(NamedTuple):
    """For each solve, as for `solve`."""

    time_limit: float = 2.0
    effort: float | None = None
    seed: int = 0
    stretch: float = 1.0
    """A farm with no answer is tried once more, with this many times the time limit or effort."""

    @property
    def work(self) -> float:
        return self.time_limit if self.effort is None else self.effort


class Store(PlanCache, Protocol):
    def documents(self, farm_id: str, kind: str) -> dict[str, Any]: ...
    def save_document(self, farm_id: str, kind: str, name: str, content: Any) -> None: ...
    def prune_documents(self, kind: str, keep: int) -> None: ...


class Costing:
    def __init__(
        self, farm: Farm, runner: Runner, allowance: Allowance, store: Store | None, alone: bool = False
    ) -> None:
        self._alone, self._closely = alone, alone and farm.grass is not None
        """With grass, searches differ more, and one farm's luck is not averaged out over others."""
        self._farm, self._allowance, self._store = with_estimates_fixed(farm), allowance, store
        self._study = Study(runner, allowance.time_limit, runs=1, effort=allowance.effort)
        self._base = self._study.add(self._farm)
        self.recalled = False
        """Whether the effects were kept from an earlier time."""

    def recall_plan(self, own_prices: Farm) -> None:
        """Take in the best plan that is known for the farm, at these prices or at its own."""
        for case in (self._base, Case(own_prices)) if self._store else ():
            if self._store and (kept := best_known(self._store, case)) and (plan := self._base.adopt(kept)):
                self._study.know(self._farm, plan)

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
        facts |= {"made_up": is_made_up(farm), "traits": traits_of(farm, self._base.problem)}
        return [effect.model_copy(update=facts) for _, effect in sorted(effects.items())]

    def _recalled_or_found(self, cases: list[Case | None]) -> list[SchemeEffect]:
        key = self._key(self._allowance.seed, self._base, *cases) + " closely" * self._closely
        with carrying_on, suppress(ValidationError):
            if self._store and (kept := self._store.documents(key, _KIND).get("")):
                found = [SchemeEffect.model_validate(each) for each in kept]
                if not any(map(self._is_outdone, found)):
                    self.recalled = True
                    return found
        study, (_, _, seed, stretch) = self._study, self._allowance
        # Where counting alone rules out every scheme, any plan without them will do.
        searches = self._search_all(seed, briefly=all(case and first_shortfall(case.problem) for case in cases))
        unknown = {key for key, answer in study.answers.items() if answer.plan.status == "unknown"}
        if self._base.key in unknown or (unknown and stretch > 1):
            # The whole farm again, so that both sides of each comparison have had the same time.
            study.work *= stretch
            searches = self._search_all(seed + _SEED_OF_RETRY)
        found = [self._effect(case, searches) for case in cases]
        # A farm with no answer, perhaps for a crash, is tried again next time.
        whole = not any(effect.verdict == Verdict.UNKNOWN or effect.cut_short for effect in found)
        if self._store and whole and not lasting_causes():
            with carrying_on:
                self._store.save_document(key, _KIND, "", [effect.model_dump(mode="json") for effect in found])
        if self._store and self._alone:
            keep_if_best(self._store, self._base, study.answers[self._base.key].plan)
        return found

    def _is_outdone(self, effect: SchemeEffect) -> bool:
        """Whether a better plan without the scheme has been found since."""
        feed = (
            effect.feed_without.bought_t * effect.prices.feed / effect.prices.wage
            if effect.feed_without and effect.prices
            else 0
        )
        return cost_of(self._base.runs.get(KNOWN)) < (effect.hours_without or 0) + feed - _A_MOMENT

    def _effect(self, case: Case | None, searches: PairedSearches) -> SchemeEffect:
        without = self._study.answers[self._base.key]
        if case is None or without.plan.status == "infeasible":
            return outcome_of(without, None)
        with_ = self._study.answers[case.key]
        effect = outcome_of(without, with_, searches.variation(case))
        if effect.buys_more:
            return effect.model_copy(update={"head_to_shed": head_to_shed(with_, without.plan)})
        return effect

    def _search_all(self, seed: int, briefly: bool = False) -> PairedSearches:
        searches = PairedSearches(self._study, self._base, seed)
        plan = self._plan_without(searches, seed, briefly)
        if plan.status != "infeasible":
            plan = min(plan, self._base.runs.get(KNOWN, plan), key=cost_of)
            searches.compare(plan, _FRESH_STARTS if self._closely else 1, if_costly=not self._closely)
        return searches

    def _plan_without(self, searches: PairedSearches, seed: int, briefly: bool) -> Plan:
        base, key = self._base, self._key(seed, self._base)
        with carrying_on:
            if self._store and (kept := self._store.cached_plan(key)) and check(base.farm, kept).valid:
                base.runs[seed] = kept
                return kept
        plan = searches.first_plan(briefly)
        # Proofs within the limit are mostly instant.
        if self._store and plan.status == "feasible" and not (briefly or plan.cut_short or lasting_causes()):
            with carrying_on:
                self._store.cache_plan(key, plan)
        return plan

    def _key(self, seed: int, *cases: Case | None) -> str:
        """Workspaces hold results under these keys, so their form must not change."""
        work = f"{self._study.work:g} {'seconds' if self._study.timed else 'effort'}"
        content = " ".join((work, str(seed), *(case.key if case else "-" for case in cases)))
        return f"scheme:{hashlib.sha256(content.encode()).hexdigest()}"


def prune(store: Store, farms: int) -> None:
    """Forget the oldest results, but never so many that a batch of this many farms could not be resumed."""
    with carrying_on:
        store.prune_documents(_KIND, max(RESULTS_KEPT, farms))
