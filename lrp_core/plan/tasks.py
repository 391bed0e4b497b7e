"""Where a plan's hours go."""

import numpy as np
from numpy.typing import NDArray

from lrp_core.farm.farm import Farm
from lrp_core.plan.arrays import routes_of
from lrp_core.plan.plan import Plan
from lrp_core.plan.workload import costs_of

MOVING_TASKS, CARE_TASKS = ("trips", "sorting"), ("tending", "cutting", "carrying")


def hours_by_task(farm: Farm, plan: Plan) -> dict[str, NDArray[np.float64]]:
    """By step, for each task that this farm counts. They are the parts of `moving` and `care`."""
    holding = farm.holding()
    routes = routes_of(holding, plan)
    moving, care, budget = costs_of(farm, routes)
    hours = {"trips": moving}
    if farm.sort_hours:
        sorting = farm.sort_hours * routes.sortings(holding.starts).sum(axis=1)
        hours = {"trips": moving - sorting, "sorting": sorting}
    hours["tending"] = care
    if budget:
        cutting = budget.pasture.terms.cut_hours * (budget.cuts @ budget.pasture.hectares)
        hours |= {"tending": care - budget.hours, "cutting": cutting, "carrying": budget.hours - cutting}
    return {task: np.maximum(by_step, 0.0) for task, by_step in hours.items()}


def task_totals(farm: Farm, plan: Plan) -> dict[str, float]:
    return {task: float(by_step.sum()) for task, by_step in hours_by_task(farm, plan).items()}
