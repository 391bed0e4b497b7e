"""What a plan costs: its hours (the paper's Eq. 14) and, with grass, its feed."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from lrp_core.farm.farm import Farm
from lrp_core.holding.routes import Routes
from lrp_core.plan.grass_budget import GrassBudget, grass_budget
from lrp_core.plan.plan import Workload


class Costs(NamedTuple):
    moving: NDArray[np.float64]
    """By step: trips and sortings."""
    care: NDArray[np.float64]
    """By step: tending, visits, cutting and carrying feed."""
    budget: GrassBudget | None

    @property
    def workload(self) -> Workload:
        moving, care = float(self.moving.sum()), float(self.care.sum())
        return Workload(total=round(moving + care, 9), moving=round(moving, 9), care=round(care, 9))

    @property
    def objective(self) -> float:
        return round(self.workload.total + (self.budget.bought_hours if self.budget else 0.0), 9)


def costs_of(farm: Farm, routes: Routes) -> Costs:
    head, budget = routes.head.sum(axis=0), grass_budget(farm, routes)
    care = np.array([location.care for location in farm.locations])
    visit = np.array([location.visit for location in farm.locations])
    tending = head @ care + (head > 0) @ visit
    return Costs(farm.holding().moving_hours(routes), tending + budget.hours if budget else tending, budget)
