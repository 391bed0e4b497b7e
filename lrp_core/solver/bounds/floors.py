"""Lower bounds that take no solver."""

import numpy as np
from numpy.typing import NDArray

from lrp_core.solver.problem import Problem


def least_care(problem: Problem) -> NDArray[np.float64]:
    """For each group, the hours of one animal that is always in its cheapest allowed place."""
    cheapest = np.where(problem.rules.allowed, problem.care, np.inf).min(axis=2)
    return np.asarray(np.where(problem.present, cheapest, 0).sum(axis=1))


def care_floor(problem: Problem) -> float:
    return float(problem.counts @ least_care(problem))
