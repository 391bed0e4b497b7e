"""The bound of a programme's linear relaxation."""

from typing import Any

import numpy as np

from lrp_core.solver.budget import Budget
from lrp_core.solver.mip.programme import Programme

ITERATIONS = 5_000
ITERATION_COLUMNS = 25_000_000
"""Iterations x columns for each unit of effort."""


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
