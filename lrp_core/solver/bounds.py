"""Lower bounds on a problem's cost."""

import numpy as np

from lrp_core.solver.problem import Problem


def care_floor(problem: Problem) -> float:
    """Every animal in its cheapest allowed place, and no moves."""
    cheapest = np.where(problem.rules.allowed, problem.care, np.inf).min(axis=2)
    return float(problem.counts @ np.where(problem.present, cheapest, 0).sum(axis=1))
