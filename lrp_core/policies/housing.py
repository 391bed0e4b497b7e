"""Winter housing (the paper's Eqs. 8 and 9)."""

from collections.abc import Iterator
from typing import ClassVar, Literal

import numpy as np

from lrp_core.basics.frozen import Flag
from lrp_core.holding.holding import Holding
from lrp_core.holding.routes import Routes
from lrp_core.policies.base import During, Policy, Selection, trespasses, who
from lrp_core.policies.easing import Easing, Trouble, dates_of
from lrp_core.policies.rules import Rules

MOST_STEPS_ADDED = 4


class Housing(Policy):
    title: ClassVar[str] = "Housing"
    default_kind: ClassVar[str] = "building"

    type: Literal["housing"] = "housing"
    during: During | None = None
    locations: Selection | None = None
    groups: Selection | None = None
    closed_otherwise: Flag = True

    def sentence(self, holding: Holding) -> str:
        where = "" if self.locations is None else f" in {holding.name_locations(self.places(holding), 'or')}"
        otherwise = ", and out at all other times" if self.closed_otherwise and self.during else ""
        return f"{who(holding, self.groups)} must be housed{where}, {self.when(holding)}{otherwise}."

    def compile(self, holding: Holding, rules: Rules) -> None:
        groups, steps, inside = holding.select_groups(self.groups), self.steps(holding), self.places(holding)
        rules.forbid(groups, steps, ~inside)
        if self.closed_otherwise:
            rules.forbid(groups, ~steps, inside)

    def faults(self, holding: Holding, routes: Routes) -> Iterator[str]:
        groups, steps, inside = holding.select_groups(self.groups), self.steps(holding), self.places(holding)
        yield from trespasses(holding, routes, groups, steps, ~inside)
        if self.closed_otherwise:
            yield from trespasses(holding, routes, groups, ~steps, inside)

    def easings(self, holding: Holding, trouble: Trouble) -> Iterator[Easing]:
        """Where they are shut out as the trouble comes, let them in then, and at last whenever the plan likes."""
        calendar, steps, indexes = holding.calendar, self.steps(holding), np.arange(holding.calendar.steps)
        if not self.closed_otherwise or steps[trouble.first : trouble.last + 1].any():
            yield from super().easings(holding, trouble)
            return
        for end in indexes[trouble.last :][:MOST_STEPS_ADDED]:
            added = (indexes >= trouble.first) & (indexes <= end)
            yield Easing(
                f"Add {calendar.name_steps(added)} to the dates", {"during": dates_of(calendar, added | steps)}
            )
        yield Easing("Let animals be inside at other times too", {"closed_otherwise": False})
