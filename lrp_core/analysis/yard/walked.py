"""A farm walk part-way through a plan, set against what the plan forecast for that day."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date

import numpy as np
from numpy.typing import NDArray

from lrp_core.analysis.yard.remainder import step_now
from lrp_core.farm.farm import Farm
from lrp_core.holding.measures import METRIC, Measures
from lrp_core.plan.grass_budget import GrassBudget
from lrp_core.plan.grass_figures import morning_covers


@dataclass(frozen=True)
class Walked:
    """Covers are kg a hectare on the morning of the walk, by the name of each field that was measured."""

    measured: Mapping[str, float]
    forecast: Mapping[str, float]
    hectares: Mapping[str, float]

    def sentence(self, measures: Measures = METRIC) -> str:
        measured, forecast = (
            np.average([covers[name] for name in self.hectares], weights=list(self.hectares.values()))
            for covers in (self.measured, self.forecast)
        )
        found, planned = measures.say(measured, "kg DM/ha", 0), measures.unit("kg DM/ha").figure(forecast, 0)
        return f"The fields that you walked average {found}, against {planned} in the plan."

    def applied_to(self, rest: Farm) -> Farm:
        """`rest` opens as today's step began, so each field opens with as much more or less as the walk found."""
        locations = [
            each.model_copy(update={"cover": round(max(each.cover + cover - self.forecast[each.name], 0.0), 2)})
            if each.cover is not None and (cover := self.measured.get(each.name)) is not None
            else each
            for each in rest.locations
        ]
        return rest.replace(locations=locations)


def walked(farm: Farm, budget: GrassBudget, today: date, covers: Mapping[str, float]) -> Walked | None:
    """None if no field with an area was measured."""
    now, places = step_now(farm.calendar, today), farm.holding().location_index
    forecast = _covers_within(budget, now, (today - farm.calendar.first_day(now)).days / farm.calendar.step_days)
    hectares = {name: area for name in covers if (area := float(budget.pasture.hectares[places[name]]))}
    if not hectares:
        return None
    return Walked(
        {name: covers[name] for name in hectares}, {name: forecast[places[name]] for name in hectares}, hectares
    )


def _covers_within(budget: GrassBudget, now: int, share: float) -> NDArray[np.float64]:
    """When this share of a step has gone. A cut comes only at its end."""
    mornings, pasture = morning_covers(budget).mean(axis=0), budget.pasture
    gained = pasture.kg_a_hectare((pasture.growth - budget.grazed - budget.lost)[:, now].mean(axis=0))
    return np.asarray(mornings[now + 1] if share == 1 else mornings[now] + share * gained)
