"""Land shut for silage or any other reason (the paper's Eq. 7)."""

from collections.abc import Iterable, Iterator
from typing import ClassVar, Literal

import numpy as np

from lrp_core.holding.calendar import Mask
from lrp_core.holding.holding import Holding
from lrp_core.holding.routes import Routes
from lrp_core.policies.base import During, Policy, Selection, trespasses, who
from lrp_core.policies.easing import Easing, Trouble
from lrp_core.policies.rules import Rules


class SetAside(Policy):
    title: ClassVar[str] = "Land shut"

    type: Literal["set_aside"] = "set_aside"
    locations: Selection
    during: During | None = None
    groups: Selection | None = None
    purpose: Literal["silage", "closure"] = "closure"
    """With grass, a field shut for silage grows past the ceiling, and is cut as the spell ends."""

    def sentence(self, holding: Holding) -> str:
        places = self.places(holding)
        verb = "is" if places.sum() == 1 else "are"
        state = "shut for silage" if self.purpose == "silage" else "closed"
        to_whom = "" if self.groups is None else f" to {who(holding, self.groups)}"
        return f"{holding.name_locations(places)} {verb} {state}{to_whom}, {self.when(holding)}."

    def compile(self, holding: Holding, rules: Rules) -> None:
        rules.forbid(*self._shut(holding))

    def faults(self, holding: Holding, routes: Routes) -> Iterator[str]:
        return trespasses(holding, routes, *self._shut(holding))

    def easings(self, holding: Holding, trouble: Trouble) -> Iterator[Easing]:
        """Open the roomiest locations first."""
        shut = self.places(holding)
        if shut.sum() <= 1:
            yield from super().easings(holding, trouble)
        opened = np.zeros_like(shut)
        for place in [place for place in np.argsort(-trouble.capacity, kind="stable") if shut[place]][:-1]:
            opened[place] = True
            rest = [holding.locations[each].name for each in np.flatnonzero(shut & ~opened)]
            yield Easing(f"Open {holding.name_locations(opened)}", {"locations": rest})

    def _shut(self, holding: Holding) -> tuple[Mask, Mask, Mask]:
        return (holding.select_groups(self.groups), self.steps(holding), self.places(holding))


def makes_silage(policy: Policy) -> bool:
    return isinstance(policy, SetAside) and policy.purpose == "silage"


def shut_for_silage(holding: Holding, policies: Iterable[Policy]) -> Mask:
    """[step, location]"""
    shut = np.zeros(holding.shape[1:], dtype=bool)
    for policy in filter(makes_silage, policies):
        shut |= np.outer(policy.steps(holding), policy.places(holding))
    return shut
