"""Animals run as one mob, as the bull with the cows."""

from collections.abc import Iterable, Iterator
from typing import ClassVar, Literal

import numpy as np

from lrp_core.basics.errors import Mistake
from lrp_core.holding.holding import Holding
from lrp_core.holding.routes import Routes
from lrp_core.policies.base import During, Policy, Selection, who
from lrp_core.policies.rules import Mob, Rules
from lrp_core.policies.separate import Separate


class Together(Policy):
    title: ClassVar[str] = "Run as one mob"

    type: Literal["together"] = "together"
    groups: Selection | None = None
    during: During | None = None

    def sentence(self, holding: Holding) -> str:
        return f"{who(holding, self.groups)} must run as one mob, {self.when(holding)}."

    def clashes(self, holding: Holding, others: Iterable[Policy]) -> Iterator[Mistake]:
        mob = holding.present & holding.select_groups(self.groups)[:, None] & self.steps(holding)
        for rule in others:
            if isinstance(rule, Separate):
                one, other = rule.sides(holding)
                if (steps := mob[one].any(axis=0) & mob[other].any(axis=0) & rule.steps(holding)).any():
                    names = holding.name_groups(mob[:, steps].any(axis=1) & (one | other))
                    what = f'{names} must run as one mob, but "{rule.label}" keeps them apart'
                    cure = "Change the dates or the groups of one rule, or turn one off."
                    yield Mistake("", f"{what}, {holding.calendar.name_steps(steps)}.", cure)

    def compile(self, holding: Holding, rules: Rules) -> None:
        rules.mobs.append(Mob(holding.select_groups(self.groups), self.steps(holding)))

    def faults(self, holding: Holding, routes: Routes) -> Iterator[str]:
        groups = holding.select_groups(self.groups)
        places = routes.head[groups].sum(axis=0) > 0
        for index in np.flatnonzero(self.steps(holding) & (places.sum(axis=1) > 1)):
            yield (
                f"{holding.name_groups(groups & holding.present[:, index])} are spread over "
                f"{holding.name_locations(places[index])} on {holding.calendar.name_step(index)}."
            )
