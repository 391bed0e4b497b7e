"""What each rule costs: the hours, and with grass the feed, saved by dropping it alone."""

from typing import NamedTuple

import pandas as pd

from lrp_core.analysis.bills import Extra, extra_of
from lrp_core.analysis.comparing.differences import Difference
from lrp_core.analysis.comparing.shared_plans import Answer, Case
from lrp_core.analysis.comparing.study import Study
from lrp_core.analysis.scenarios.comparison import difference_columns
from lrp_core.basics.words import listed
from lrp_core.farm.farm import Farm
from lrp_core.farm.quantities import with_estimates_fixed
from lrp_core.policies import Policy


class RuleCost(NamedTuple):
    policy: Policy
    without: Answer
    cost: Difference | None
    """None unless there is a plan both with the rule and without it."""
    extra: Extra | None = None
    """The same with grass, in money."""


class RuleCosts:
    def __init__(self, study: Study, farm: Farm) -> None:
        self.study, self.farm = study, with_estimates_fixed(farm)
        self.base = study.add(self.farm)
        self._without: list[tuple[Policy, Case]] = []

    def run(self) -> None:
        self.study.activity = "Planning without each rule in turn"
        policies = self.farm.policies
        self._without = [
            (policy, self.study.add(self.farm.replace(policies=policies[:at] + policies[at + 1 :])))
            for at, policy in enumerate(policies)
            if policy.enabled
        ]
        self.study.solve([self.base, *(case for _, case in self._without)])

    def ranked(self) -> list[RuleCost]:
        """Those that are ready, the dearest first."""
        base = self.study.answer(self.base)
        costs = [
            RuleCost(policy, answer, cost := self.study.difference(case, self.base), extra_of(answer, base, cost))
            for policy, case in self._without
            if (answer := self.study.answer(case))
        ]
        return sorted(costs, key=lambda each: (-each.cost.hours if each.cost else 0.0, each.without.cost))

    def sentence(self) -> str:
        base, ranked = self.study.answer(self.base), self.ranked()
        if not (base and ranked):
            return "No rule has been priced yet."
        if not base.found:
            state = "No plan can keep every rule" if base.settled else "No plan was found that keeps every rule"
            if cures := [f'"{each.policy.label}"' for each in ranked if each.without.found]:
                return f"{state}, but there is one without {listed(cures, 'or')}."
            return f"{state}, and none was found by dropping any one rule."
        for policy, _, cost, extra in ranked:
            if cost and not cost.noise and cost.hours > 1e-3:
                saving = f"{cost.size()} of your {base.cost:,.1f}"
                if extra:
                    saving = f"{extra.size()}, with {extra.reversed().parts()}"
                return f'"{policy.label}" costs you most: dropping it would save {saving}.'
        if all(each.cost and each.cost.exact for each in ranked):
            return f"Dropping any one rule would save {'nothing in work and feed' if self.farm.grass else 'no work'}."
        return "No one rule costs more than the variation between runs of the search."

    def table(self) -> pd.DataFrame:
        holding = self.farm.holding()
        return pd.DataFrame(
            {"Rule": policy.label}
            | (extra.columns("Saved") if extra else difference_columns("Hours saved", cost))
            | {"Hours without it": without.hours if without.found else None, "It says": policy.sentence(holding)}
            for policy, without, cost, extra in self.ranked()
        )
