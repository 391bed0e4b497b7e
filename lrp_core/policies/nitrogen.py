"""A ceiling on the nitrogen in the herd's manure, over the whole farm and year."""

import math
from collections.abc import Iterator
from functools import partial
from typing import Annotated, ClassVar, Literal

import numpy as np
from numpy.typing import NDArray
from pydantic import Field

from lrp_core.basics.errors import Mistake
from lrp_core.basics.frozen import Amount
from lrp_core.basics.words import amount
from lrp_core.holding.group import NITROGEN_KG_A_UNIT
from lrp_core.holding.holding import Holding
from lrp_core.holding.measures import Measures
from lrp_core.holding.routes import Routes
from lrp_core.policies.base import Policy, area_mistakes
from lrp_core.policies.easing import Easing, Trouble
from lrp_core.policies.rules import Rules


class Nitrogen(Policy):
    title: ClassVar[str] = "Nitrogen limit"

    type: Literal["nitrogen"] = "nitrogen"
    kg_per_ha: Annotated[Amount, Field(title="At most, kg of nitrogen a hectare a year")]

    def allowed_kg(self, holding: Holding) -> float:
        return self.kg_per_ha * _field_hectares(holding)

    def produced_kg(self, holding: Holding) -> float:
        return _kg_a_year(holding, holding.counts[:, None] * holding.present)

    def headroom_kg(self, holding: Holding) -> float:
        return self.allowed_kg(holding) - self.produced_kg(holding)

    def sentence(self, holding: Holding) -> str:
        headroom, kg = self.headroom_kg(holding), partial(_kg, holding.measures)
        balance = f"leaves {kg(headroom)} to spare" if headroom >= -1e-6 else f"is {kg(-headroom)} too much"
        guessed = any(group.nitrogen is None for group in holding.herd)
        assumption = f" Groups with no figure are assumed to give {kg(NITROGEN_KG_A_UNIT)} a livestock unit."
        return (
            f"{self._limit(holding.measures)}, or "
            f"{kg(self.allowed_kg(holding))} on this farm. The herd gives {kg(self.produced_kg(holding))}, "
            f"which {balance}.{assumption * guessed}"
        )

    def mistakes(self, holding: Holding) -> Iterator[Mistake]:
        cure = "The limit is by area: give every field its area, or draw its boundary."
        return area_mistakes(holding, holding.select_locations(None, "field"), "", cure)

    def compile(self, holding: Holding, rules: Rules) -> None:
        if self.headroom_kg(holding) < -1e-6:
            rules.broken.append(self._excess(holding, self.produced_kg(holding)))

    def faults(self, holding: Holding, routes: Routes) -> Iterator[str]:
        produced = _kg_a_year(holding, routes.head.sum(axis=2))
        if produced > self.allowed_kg(holding) + 1e-6:
            yield self._excess(holding, produced)

    def easings(self, holding: Holding, trouble: Trouble) -> Iterator[Easing]:
        if allowed := self.allowed_kg(holding):
            unit = holding.measures.unit("kg a hectare")
            most = math.ceil(unit.shown(self.kg_per_ha * self.produced_kg(holding) / allowed))
            yield Easing(f"Allow {amount(most)} {unit.label}", {"kg_per_ha": unit.stored(most)})

    def general_sentence(self, measures: Measures) -> str:
        return f"{self._limit(measures)}, over the farm."

    def _limit(self, measures: Measures) -> str:
        return f"Manure may hold at most {measures.say(self.kg_per_ha, 'kg of nitrogen a hectare a year')}"

    def _excess(self, holding: Holding, produced: float) -> str:
        measures, allowed = holding.measures, self.allowed_kg(holding)
        return (
            f"The herd's manure holds {_kg(measures, produced)} of nitrogen a year, and the farm's "
            f"{measures.roughly(_field_hectares(holding), 'ha')} of fields may take {_kg(measures, allowed)}."
        )


def _kg_a_year(holding: Holding, head: NDArray[np.int64]) -> float:
    """From head at [group, step]: the heaviest year, or a shorter calendar as if it went on all year."""
    calendar = holding.calendar
    year = min(round(365 / calendar.step_days), calendar.steps)
    rates = np.array([group.nitrogen_kg for group in holding.herd]) @ head
    return float(np.convolve(rates, np.ones(year), mode="valid").max() / year)


def _field_hectares(holding: Holding) -> float:
    return float(holding.hectares[holding.select_locations(None, "field")].sum())


def _kg(measures: Measures, kilograms: float) -> str:
    return measures.roughly(abs(kilograms), "kg", 0 if kilograms >= 10 else 2)
