"""The bound of a programme's linear relaxation.

Any row prices of the right sign give one, as every column is bounded. So it is worked out here from the prices alone,
and is true however far the solver got.
"""

from typing import Any

import numpy as np

from lrp_core.solver.budget import Budget
from lrp_core.solver.mip.highs import to_highs
from lrp_core.solver.mip.programme import Programme

ITERATIONS = 5_000
ITERATION_COLUMNS = 25_000_000
"""Iterations x columns for each unit of effort."""


def linear_bound(programme: Programme, budget: Budget) -> float:
    """By the first-order method in HiGHS, which nears the optimum of a large programme long before simplex does."""
    if not programme.rows or budget.left <= 0:
        return 0.0
    # Its clock ticks in whole seconds, so a shorter time is counted in iterations too.
    rate = ITERATION_COLUMNS * (1 if not budget.timed else 2 if budget.left < 1 else np.inf)
    iterations = int(min(ITERATIONS, budget.left * rate / len(programme.costs)))
    # It overruns its limit a little, and a bound that comes after the deadline is lost.
    seconds = 0.8 * budget.left if budget.timed else np.inf
    return _priced(programme, solver="pdlp", pdlp_iteration_limit=iterations, time_limit=seconds)


def exact_bound(programme: Programme) -> float:
    """By the interior point method, for a programme that is small enough to solve to the end."""
    return _priced(programme, solver="ipm", run_crossover="off", ipm_optimality_tolerance=1e-5)


def _priced(programme: Programme, **settings: Any) -> float:
    solver = to_highs(programme, presolve="off", **settings)
    solver.run()
    prices = np.nan_to_num(np.array(solver.getSolution().row_dual), posinf=0.0, neginf=0.0)
    if len(prices) != len(programme.rows):
        return 0.0
    (weights, columns, starts), lows, highs = programme.to_arrays()
    prices = np.clip(prices, np.where(np.isinf(highs), 0, -1e6), np.where(np.isinf(lows), 0, 1e6))
    paid = np.bincount(columns, weights * np.repeat(prices, np.diff(starts)), len(programme.costs))
    targets = np.where(np.isinf(lows), highs, lows)
    return max(float(prices @ targets + np.minimum(programme.costs - paid, 0) @ programme.uppers) - 1e-7, 0.0)
