"""Make a plan from its routes, and give it the status that its bounds prove."""

from lrp_core.farm.farm import Farm
from lrp_core.holding.routes import Routes
from lrp_core.plan.arrays import rows_of
from lrp_core.plan.plan import Plan
from lrp_core.plan.workload import workload_of

PROVEN_GAP = 1e-6


def plan_of(farm: Farm, routes: Routes) -> Plan:
    """With every figure worked out from the routes, and no bound. It has not been checked."""
    return Plan.model_validate({"workload": workload_of(farm, routes), **rows_of(farm.holding(), routes)})


def with_bound(plan: Plan, bound: float) -> Plan:
    """`bound` is a proven floor under the objective of the plan's farm."""
    value = plan.objective.value
    assert value is not None
    proven = bound >= value * (1 - PROVEN_GAP)
    status, bound = ("optimal", value) if proven else ("feasible", max(round(bound - 5e-10, 9), 0.0))
    return plan.model_copy(update={"status": status, "bound": bound})
