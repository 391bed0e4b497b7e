"""Make a plan from its routes, and give it the status that its bounds prove."""

from typing import Any

import numpy as np

from lrp_core.farm.farm import Farm
from lrp_core.holding.routes import Routes
from lrp_core.plan.arrays import rows_of
from lrp_core.plan.plan import Objective, Plan
from lrp_core.plan.workload import costs_of

PROVEN_GAP = 1e-6


def plan_of(farm: Farm, routes: Routes) -> Plan:
    """With every figure worked out from the routes, and no bound. It has not been checked."""
    costs = costs_of(farm, routes)
    keys = {"workload": costs.workload, **rows_of(farm.holding(), routes)}
    if budget := costs.budget:
        cuts = [
            {"step": step + 1, "location": farm.locations[place].name}
            for step, place in np.argwhere(budget.cuts).tolist()
        ]
        keys |= {"cuts": cuts, "feed": budget.feed(), "objective": {"value": costs.objective}}
    return Plan.model_validate(keys)


def with_bound(plan: Plan, bound: float, workload_bound: float = 0.0) -> Plan:
    """`bound` is a proven floor under the farm's objective. With grass, the hours of work have a floor of their own."""
    value = plan.objective.value
    assert value is not None and plan.workload
    proven = bound >= value * (1 - PROVEN_GAP)
    bound = value if proven else _rounded_down(bound)
    changes: dict[str, Any] = {"status": "optimal" if proven else "feasible", "bound": bound}
    if proven:
        changes["cut_short"] = None
    if plan.feed:
        changes["bound"] = min(max(_rounded_down(workload_bound), plan.bound or 0.0), plan.workload.total)
        changes["objective_with_feed"] = Objective(value=value, bound=bound)
    return plan.model_copy(update=changes)


def _rounded_down(bound: float) -> float:
    return max(round(bound - 5e-10, 9), 0.0)
