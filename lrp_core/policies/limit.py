"""A floor or ceiling on head in some places (the paper's sets C^E and C^I, step by step)."""

import math
from collections.abc import Iterator
from typing import Annotated, ClassVar, Literal

import numpy as np
from pydantic import Field

from lrp_core.basics.frozen import Whole
from lrp_core.holding.holding import Holding
from lrp_core.holding.routes import Routes
from lrp_core.policies.base import During, Selection, who
from lrp_core.policies.bounded import Bounded
from lrp_core.policies.easing import Easing, Trouble, larger
from lrp_core.policies.rules import Rules, Tally

Head = Annotated[Whole, Field(ge=0, le=10**9)]


class Limit(Bounded):
    title: ClassVar[str] = "Limit on head"

    type: Literal["limit"] = "limit"
    groups: Selection | None = None
    locations: Selection
    during: During | None = None
    min: Head | None = None
    max: Head | None = None

    def sentence(self, holding: Holding) -> str:
        places = self.places(holding)
        verb = "holds" if places.sum() == 1 else "together hold"
        of_whom = "" if self.groups is None else f" of {who(holding, self.groups)}"
        return f"{holding.name_locations(places)} {verb} {self.name_bounds()} head{of_whom}, {self.when(holding)}."

    def compile(self, holding: Holding, rules: Rules) -> None:
        groups, places = holding.select_groups(self.groups), self.places(holding)
        if self.max == 0:
            rules.forbid(groups, self.steps(holding), places)
            return
        terms = np.argwhere(groups[:, None] & places)
        for index in np.flatnonzero(self.steps(holding)):
            rules.tallies.append(Tally(np.insert(terms, 1, index, axis=1), np.ones(len(terms)), *self.bounds))

    def faults(self, holding: Holding, routes: Routes) -> Iterator[str]:
        places = self.places(holding)
        head = routes.head[holding.select_groups(self.groups)][:, :, places].sum(axis=(0, 2))
        for index in np.flatnonzero(self.steps(holding)):
            if not self.admits(head[index]):
                yield f"The count is {head[index]} on {holding.calendar.name_step(index)}."

    def easings(self, holding: Holding, trouble: Trouble) -> Iterator[Easing]:
        if self.max and self.min is None:
            for head in dict.fromkeys(map(math.ceil, larger(self.max))):
                yield Easing(f"Allow {head:,} head", {"max": head})
        else:
            yield from super().easings(holding, trouble)
