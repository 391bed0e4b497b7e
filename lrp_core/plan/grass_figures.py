"""The grass budget in the measures that graziers use."""

import numpy as np
from numpy.typing import NDArray

from lrp_core.estimates.pasture import KG_A_TONNE
from lrp_core.farm.farm import Farm
from lrp_core.plan.arrays import routes_of
from lrp_core.plan.grass_budget import GrassBudget, grass_budget
from lrp_core.plan.plan import Plan

Kilograms = NDArray[np.float64]


def budget_of(farm: Farm, plan: Plan) -> GrassBudget | None:
    """None without grass, or without a plan."""
    return grass_budget(farm, routes_of(farm.holding(), plan)) if plan.occupancy or plan.workload else None


def morning_covers(budget: GrassBudget) -> Kilograms:
    """[year, step, location]: a hectare as each step begins, then as the calendar ends. NaN where there is no grass."""
    pasture, covers = budget.pasture, budget.covers
    opening = pasture.terms.residual + pasture.kg_a_hectare(pasture.opening)
    return np.concatenate([np.broadcast_to(opening, covers[:, :1].shape), covers], axis=1)


def farm_cover(budget: GrassBudget) -> Kilograms:
    """[year, step]: the mean of `morning_covers` over every hectare."""
    hectares = budget.pasture.hectares
    return np.asarray(np.nan_to_num(morning_covers(budget)) @ hectares / (hectares.sum() or np.nan))


def daily_rate(budget: GrassBudget, tonnes: NDArray[np.float64], step_days: int) -> Kilograms:
    """Tonnes of a step, by location on the last axis, as kilograms a day for each hectare of the farm."""
    return np.asarray(tonnes.sum(axis=-1) * KG_A_TONNE / step_days / (budget.pasture.hectares.sum() or np.nan))
