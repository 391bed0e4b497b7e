"""Lower bounds on a problem's cost, from relaxations of it."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from lrp_core.solver.budget import Budget
from lrp_core.solver.model.cohort_model import build_model, flow_columns
from lrp_core.solver.model.cohorts import Cohorts
from lrp_core.solver.model.no_flows import without_flows
from lrp_core.solver.model.programme import Programme
from lrp_core.solver.problem import Problem

MOST_STANDS = 30_000
"""x columns in the model without flows, past which the rules that tell groups apart are dropped too."""
FLOWS_PER_SECOND = 8_000
"""The whole relaxation is tried only if it has at most this many flow columns for each second allowed."""
MOST_FLOWS = 200_000
ITERATIONS = 5_000
ITERATION_COLUMNS = 25_000_000
"""Iterations x columns for each unit of effort."""


def least_care(problem: Problem) -> NDArray[np.float64]:
    """For each group, the hours of one animal that is always in its cheapest allowed place."""
    cheapest = np.where(problem.rules.allowed, problem.care, np.inf).min(axis=2)
    return np.asarray(np.where(problem.present, cheapest, 0).sum(axis=1))


def care_floor(problem: Problem) -> float:
    return float(problem.counts @ least_care(problem))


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
    rules = replace(problem.rules, allowed=allowed, ties=[], conflicts=[], tallies=[])
    return replace(problem, rules=rules, whole=np.zeros_like(problem.whole), starts=np.full_like(problem.starts, -1))


def linear_bound(programme: Programme, budget: Budget) -> float:
    """A bound from the linear relaxation that is true however far its solver got.

    Any row prices of the right sign give one, as every column is bounded, so it is worked out here from the
    prices alone. They come from the first-order method in HiGHS, which nears the optimum long before simplex does.
    """
    import highspy
    from scipy.sparse import csr_array

    rows = programme.rows
    if not rows or budget.left <= 0:
        return 0.0
    starts = np.cumsum([0, *(len(row.terms) for row in rows)])
    columns = np.array([column for row in rows for column in row.terms])
    weights = np.array([weight for row in rows for weight in row.terms.values()], dtype=float)
    targets, senses = np.array([row.target for row in rows], dtype=float), np.array([row.sense for row in rows])
    costs, uppers = np.array(programme.costs, dtype=float), np.array(programme.uppers, dtype=float)
    solver = highspy.Highs()
    settings: dict[str, Any] = {"output_flag": False, "solver": "pdlp", "presolve": "off"}
    # Its clock ticks in whole seconds, so a shorter time is counted in iterations too.
    rate = ITERATION_COLUMNS * (1 if not budget.timed else 2 if budget.left < 1 else np.inf)
    iterations = int(min(ITERATIONS, budget.left * rate / len(costs)))
    # It overruns its limit a little, and a bound that comes after the deadline is lost.
    limits = {"pdlp_iteration_limit": iterations, "time_limit": 0.8 * budget.left if budget.timed else np.inf}
    for name, value in (settings | limits).items():
        solver.setOptionValue(name, value)
    solver.addVars(len(costs), np.zeros(len(costs)), uppers)
    solver.changeColsCost(len(costs), np.arange(len(costs)), costs)
    lows, highs = np.where(senses == "<", -np.inf, targets), np.where(senses == ">", np.inf, targets)
    solver.addRows(len(rows), lows, highs, len(weights), starts[:-1], columns, weights)
    solver.run()
    prices = np.nan_to_num(np.array(solver.getSolution().row_dual), posinf=0.0, neginf=0.0)
    if len(prices) != len(rows):
        return 0.0
    prices = np.clip(prices, np.where(senses == ">", 0, -1e6), np.where(senses == "<", 0, 1e6))
    reduced = costs - prices @ csr_array((weights, columns, starts), shape=(len(rows), len(costs)))
    return max(float(prices @ targets + np.minimum(reduced, 0) @ uppers) - 1e-7, 0.0)
