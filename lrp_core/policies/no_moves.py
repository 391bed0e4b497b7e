"""Times when nothing is moved (the paper's Eq. 13)."""

from collections.abc import Iterator
from typing import ClassVar, Literal

from lrp_core.holding.calendar import Mask
from lrp_core.holding.holding import Holding
from lrp_core.holding.routes import Routes
from lrp_core.policies.base import During, Policy
from lrp_core.policies.rules import Rules


class NoMoves(Policy):
    title: ClassVar[str] = "No moves"

    type: Literal["no_moves"] = "no_moves"
    during: During | None = None

    def steps(self, holding: Holding) -> Mask:
        return holding.calendar.steps_starting_in(self.during)

    def sentence(self, holding: Holding) -> str:
        steps = self.steps(holding)
        if not steps.any():
            return "No moving day falls within these dates, so this rule changes nothing."
        return "No animal is ever moved." if steps.all() else f"No animal is moved, {self.when(holding)}."

    def compile(self, holding: Holding, rules: Rules) -> None:
        rules.closed |= self.steps(holding)

    def faults(self, holding: Holding, routes: Routes) -> Iterator[str]:
        steps = self.steps(holding)
        for index, origin, destination in routes.trips():
            if steps[index]:
                yield (
                    f"Animals move from {holding.locations[origin].name} to "
                    f"{holding.locations[destination].name} on {holding.calendar.name_step(index)}."
                )
