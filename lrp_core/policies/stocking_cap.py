"""A ceiling on livestock units a hectare."""

from collections.abc import Iterator
from typing import Annotated, ClassVar, Literal

import numpy as np
from pydantic import Field

from lrp_core.basics.errors import Mistake
from lrp_core.basics.frozen import Amount
from lrp_core.basics.words import amount, counted
from lrp_core.holding.holding import Holding
from lrp_core.holding.routes import Routes
from lrp_core.policies.base import During, Policy, Selection, area_mistakes, each_of
from lrp_core.policies.easing import Easing, Trouble, larger
from lrp_core.policies.rules import Rules


class StockingCap(Policy):
    title: ClassVar[str] = "Stocking cap"

    type: Literal["stocking_cap"] = "stocking_cap"
    units_per_ha: Annotated[Amount, Field(title="At most, livestock units a hectare")]
    locations: Selection | None = None
    during: During | None = None

    def sentence(self, holding: Holding) -> str:
        most = _rate(holding, self.units_per_ha)
        return f"{each_of(holding, self.locations)} carries at most {most}, {self.when(holding)}."

    def mistakes(self, holding: Holding) -> Iterator[Mistake]:
        yield from super().mistakes(holding)
        cure = "Give the area, draw the boundary, or leave that land out of this rule."
        yield from area_mistakes(holding, self.places(holding), "locations", cure)

    def compile(self, holding: Holding, rules: Rules) -> None:
        capped = self.steps(holding)[:, None] & self.places(holding)
        np.minimum(rules.capacity, self.units_per_ha * holding.hectares, out=rules.capacity, where=capped)

    def faults(self, holding: Holding, routes: Routes) -> Iterator[str]:
        for place in np.flatnonzero(self.places(holding)):
            load, most = holding.units @ routes.head[:, :, place], self.units_per_ha * holding.hectares[place]
            for index in np.flatnonzero(self.steps(holding) & (load > most + 1e-6)):
                yield (
                    f"{holding.locations[place].name} carries {amount(load[index])} livestock units on "
                    f"{holding.calendar.name_step(index)}, and its area allows {amount(most)}."
                )

    def easings(self, holding: Holding, trouble: Trouble) -> Iterator[Easing]:
        for cap in larger(self.units_per_ha):
            yield Easing(f"Allow {_rate(holding, cap)}", {"units_per_ha": cap})


def _rate(holding: Holding, units_per_ha: float) -> str:
    unit = holding.measures.unit("a hectare")
    return f"{counted(unit.editable(units_per_ha), 'livestock unit')} {unit.label}"
