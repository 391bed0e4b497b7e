"""Which groups can never share a location, and so never share a visit or a trip."""

from collections.abc import Iterable

import numpy as np
from numpy.typing import NDArray

from lrp_core.holding.calendar import Mask
from lrp_core.solver.problem import SLACK, Problem

MOST_SEEDS = 8


def apart_at(problem: Problem, index: int) -> Mask:
    """[group, group]: a rule parts them at this step, or no place that is open to both can hold both."""
    rules = problem.rules
    allowed = rules.allowed[:, index].astype(np.float32)
    least = problem.units * np.where(problem.whole, problem.counts, 1)
    largest = np.where(rules.allowed[:, index], rules.capacity[index], 0).max(axis=1)
    apart = (allowed @ allowed.T == 0) | (least[:, None] + least > np.minimum.outer(largest, largest) + 100 * SLACK)
    for one, other, steps in rules.conflicts:
        if steps[index]:
            apart |= np.outer(one, other) | np.outer(other, one)
    return np.asarray(apart & ~np.eye(len(apart), dtype=bool))


def always_apart(problem: Problem) -> Mask:
    """[group, group]: apart whenever both are on the farm."""
    apart = ~np.eye(problem.shape[0], dtype=bool)
    for index in range(problem.shape[1]):
        apart &= apart_at(problem, index)
        if not apart.any():
            break
    return apart


def all_apart(apart: Mask, weights: NDArray[np.float64]) -> list[int]:
    """Groups that are each apart from each other, of high total weight: a greedy clique."""
    order = [group for group in np.argsort(-weights, kind="stable").tolist() if weights[group] > 0]
    cliques = [_clique(apart, seed, order) for seed in order[:MOST_SEEDS]]
    return max(cliques, key=lambda clique: weights[clique].sum(), default=[])


def cliques_covering(apart: Mask) -> list[list[int]]:
    """Sets of groups that are each apart from each other, with every group in at least one."""
    cliques: list[list[int]] = []
    for seed in range(len(apart)):
        if not any(seed in clique for clique in cliques):
            cliques.append(_clique(apart, seed, range(len(apart))))
    return cliques


def _clique(apart: Mask, seed: int, order: Iterable[int]) -> list[int]:
    clique, open_to = [seed], apart[seed].copy()
    for group in order:
        if open_to[group]:
            clique.append(group)
            open_to &= apart[group]
    return clique
