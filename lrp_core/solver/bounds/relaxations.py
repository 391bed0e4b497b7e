"""Lower bounds on a problem's cost, from relaxations of it."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from lrp_core.solver.bounds.column_generation import field_year_bound
from lrp_core.solver.bounds.linear import exact_bound, linear_bound
from lrp_core.solver.bounds.pooled_grass import feed_floor, grass_work_floor
from lrp_core.solver.bounds.yearly_totals import totals_size, yearly_totals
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
TOTALS_PER_SECOND, MOST_TOTALS = 8_000, 6_000
MOST_SIZE_AFTER_TOTALS = 10_000
"""On a calendar this long, the model without flows is slower than the yearly totals, and weaker too."""
GRASS_SIZE_PER_SECOND, MOST_GRASS_SIZE = 4_000, 20_000
"""A larger relaxation with grass runs out of iterations before its bound passes the floor."""


def raise_bound(report: Callable[[float], None], problem: Problem, budget: Budget) -> None:
    """Report bounds from ever stronger relaxations, as far as the budget goes."""
    if (bound := field_year_bound(problem, budget)) is not None:
        report(bound)
        return
    if totalled := totals_size(problem) <= min(TOTALS_PER_SECOND * budget.amount, MOST_TOTALS):
        report(exact_bound(yearly_totals(problem)) + grass_work_floor(problem) + feed_floor(problem))
    if problem.pasture:
        most = min(GRASS_SIZE_PER_SECOND * budget.left, MOST_GRASS_SIZE)
        if loose := next((each for each in _loosened(problem) if _size(each) <= most), None):
            report(linear_bound(without_flows(loose).programme, budget))
        return
    if not totalled or _size(problem) <= MOST_SIZE_AFTER_TOTALS:
        loose = next((each for each in _loosened(problem) if _size(each) <= MOST_STANDS), _loosened(problem)[-1])
        if _size(loose) <= MOST_FLOWS:
            report(linear_bound(without_flows(loose).programme, budget.part(1)))
    if flow_columns(problem) <= min(FLOWS_PER_SECOND * budget.left, MOST_FLOWS):
        report(linear_bound(build_model(problem).programme, budget))


def _loosened(problem: Problem) -> tuple[Problem, ...]:
    """Itself, and ever smaller relaxations of it."""
    no_rests = replace(problem, rules=replace(problem.rules, rests=[]))
    return problem, no_rests, _without_distinctions(no_rests)


def _size(problem: Problem) -> float:
    """Of the model without flows, counted in x columns that would take as long."""
    resting = sum(rest.steps.sum() * rest.locations.sum() * rest.length for rest in problem.rules.rests)
    return float((2 * problem.pasture.growth.size if problem.pasture else 0) + resting / 3 + stand_columns(problem))


def stand_columns(problem: Problem) -> int:
    places = problem.rules.allowed.sum(axis=2)
    return sum(int(places[cohort.groups[0], cohort.index]) for step in Cohorts(problem).at for cohort in step)


def _without_distinctions(problem: Problem) -> Problem:
    allowed = problem.rules.allowed.any(axis=0) & problem.present[:, :, None]
    rules = replace(problem.rules, allowed=allowed, ties=[], conflicts=[], mobs=[], tallies=[])
    return replace(problem, rules=rules, whole=np.zeros_like(problem.whole), starts=np.full_like(problem.starts, -1))
