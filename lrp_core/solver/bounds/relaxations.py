"""Lower bounds on a problem's cost, from relaxations of it."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from lrp_core.solver.bounds.linear import linear_bound
from lrp_core.solver.budget import Budget
from lrp_core.solver.mip.cohort_model import build_model, flow_columns
from lrp_core.solver.mip.cohorts import Cohorts
from lrp_core.solver.mip.no_flows import without_flows
from lrp_core.solver.problem import Problem

MOST_STANDS = 30_000
"""x columns in the model without flows, past which the rules that tell groups apart are dropped too."""
FLOWS_PER_SECOND = 8_000
"""The whole relaxation is tried only if it has at most this many flow columns for each second allowed."""
MOST_FLOWS = 200_000


def raise_bound(report: Callable[[float], None], problem: Problem, budget: Budget) -> None:
    """Report bounds from ever stronger relaxations, as far as the budget goes."""
    loose = problem if stand_columns(problem) <= MOST_STANDS else _without_distinctions(problem)
    if stand_columns(loose) <= MOST_FLOWS:
        report(linear_bound(without_flows(loose).programme, budget.part(1)))
    if flow_columns(problem) <= min(FLOWS_PER_SECOND * budget.left, MOST_FLOWS):
        report(linear_bound(build_model(problem).programme, budget))


def stand_columns(problem: Problem) -> int:
    places = problem.rules.allowed.sum(axis=2)
    return sum(int(places[cohort.groups[0], cohort.index]) for step in Cohorts(problem).at for cohort in step)


def _without_distinctions(problem: Problem) -> Problem:
    allowed = problem.rules.allowed.any(axis=0) & problem.present[:, :, None]
    rules = replace(problem.rules, allowed=allowed, ties=[], conflicts=[], mobs=[], tallies=[])
    return replace(problem, rules=rules, whole=np.zeros_like(problem.whole), starts=np.full_like(problem.starts, -1))
