"""Winter housing (the paper's Eqs. 8 and 9)."""

from collections.abc import Iterator
from typing import ClassVar, Literal

from lrp_core.basics.frozen import Flag
from lrp_core.holding.calendar import Mask
from lrp_core.holding.holding import Holding
from lrp_core.holding.routes import Routes
from lrp_core.policies.base import During, Policy, Selection, trespasses, who
from lrp_core.policies.rules import Rules


class Housing(Policy):
    title: ClassVar[str] = "Housing"

    type: Literal["housing"] = "housing"
    during: During | None = None
    locations: Selection | None = None
    groups: Selection | None = None
    closed_otherwise: Flag = True

    def places(self, holding: Holding) -> Mask:
        return holding.select_locations(self.locations, "building")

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
