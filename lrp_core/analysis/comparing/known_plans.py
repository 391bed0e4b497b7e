"""The best plan that any search has found for a farm, kept so that no later question answers with a worse one."""

from contextlib import suppress
from typing import Protocol

from lrp_core.analysis.comparing.shared_plans import Case, cost_of
from lrp_core.basics.errors import InputError
from lrp_core.plan.check import check
from lrp_core.plan.plan import Plan

carrying_on = suppress(InputError)
"""A workspace that is full or locked loses us its memory, and nothing else."""


class PlanCache(Protocol):
    def cached_plan(self, key: str) -> Plan | None: ...
    def cache_plan(self, key: str, plan: Plan) -> None: ...


def best_known(cache: PlanCache, case: Case) -> Plan | None:
    with carrying_on:
        if (plan := cache.cached_plan(_key(case))) and check(case.farm, plan).valid:
            return plan
    return None


def keep_if_best(cache: PlanCache, case: Case, plan: Plan) -> None:
    if plan.workload and cost_of(plan) < cost_of(best_known(cache, case)):
        with carrying_on:
            cache.cache_plan(_key(case), plan)


def _key(case: Case) -> str:
    return f"best {case.key}"
