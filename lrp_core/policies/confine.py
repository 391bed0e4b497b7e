"""Animals kept to certain places, as at calving (the paper's Eq. 11)."""

from collections.abc import Iterator
from typing import ClassVar, Literal

from lrp_core.holding.calendar import Mask
from lrp_core.holding.holding import Holding
from lrp_core.holding.routes import Routes
from lrp_core.policies.base import During, Policy, Selection, trespasses, who
from lrp_core.policies.rules import Rules


class Confine(Policy):
    title: ClassVar[str] = "Calving or other set place"

    type: Literal["confine"] = "confine"
    groups: Selection | None = None
    locations: Selection
    during: During | None = None

    def sentence(self, holding: Holding) -> str:
        places = holding.name_locations(self.places(holding), "or")
        return f"{who(holding, self.groups)} must be in {places}, {self.when(holding)}."

    def compile(self, holding: Holding, rules: Rules) -> None:
        rules.forbid(*self._elsewhere(holding))

    def faults(self, holding: Holding, routes: Routes) -> Iterator[str]:
        return trespasses(holding, routes, *self._elsewhere(holding))

    def _elsewhere(self, holding: Holding) -> tuple[Mask, Mask, Mask]:
        return (holding.select_groups(self.groups), self.steps(holding), ~self.places(holding))
