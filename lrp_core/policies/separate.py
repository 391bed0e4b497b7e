"""Animals kept apart: bulls and heifers, or weaning (the paper's Eq. 10)."""

from collections.abc import Iterator
from typing import ClassVar, Literal

import numpy as np
from pydantic import Field

from lrp_core.basics.errors import Mistake
from lrp_core.holding.calendar import Mask
from lrp_core.holding.holding import Holding
from lrp_core.holding.routes import Routes
from lrp_core.policies.base import During, Policy, Selection
from lrp_core.policies.rules import Conflict, Rules


class Separate(Policy):
    title: ClassVar[str] = "Keep apart"
    default_groups: ClassVar[str] = "All other animals"

    type: Literal["separate"] = "separate"
    groups: Selection | None = None
    from_: Selection = Field(alias="from")
    during: During | None = None

    def sides(self, holding: Holding) -> tuple[Mask, Mask]:
        other = holding.select_groups(self.from_)
        return ~other if self.groups is None else holding.select_groups(self.groups), other

    def sentence(self, holding: Holding) -> str:
        one, other = self.sides(holding)
        first = self.default_groups if self.groups is None else holding.name_groups(one)
        return f"{first} must be kept apart from {holding.name_groups(other)}, {self.when(holding)}."

    def mistakes(self, holding: Holding) -> Iterator[Mistake]:
        yield from super().mistakes(holding)
        one, other = self.sides(holding)
        if (one & other).any():
            what = f"{holding.name_groups(one & other)} would be on both sides."
            yield Mistake("from", what, "A group cannot be kept from itself: take it off one side.")

    def compile(self, holding: Holding, rules: Rules) -> None:
        rules.conflicts.append(Conflict(*self.sides(holding), self.steps(holding)))

    def faults(self, holding: Holding, routes: Routes) -> Iterator[str]:
        one, other = self.sides(holding)
        shared = routes.head[one].any(axis=0) & routes.head[other].any(axis=0) & self.steps(holding)[:, None]
        for index, location in np.argwhere(shared):
            there = routes.head[:, index, location] > 0
            yield (
                f"{holding.name_groups(there & (one | other))} share {holding.locations[location].name} "
                f"on {holding.calendar.name_step(index)}."
            )
