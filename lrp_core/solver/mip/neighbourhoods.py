"""Small parts of a large problem that CBC can solve exactly, each holding the plan at hand."""

from collections.abc import Sequence
from itertools import product
from typing import NamedTuple

import numpy as np

from lrp_core.holding.calendar import Mask
from lrp_core.holding.routes import Routes
from lrp_core.solver.mip.flows import Scope
from lrp_core.solver.problem import Problem


class Neighbourhood(NamedTuple):
    """In these steps, these groups may use any of these places."""

    steps: slice
    places: Mask
    groups: Mask


def scope_of(problem: Problem, plans: Sequence[Routes]) -> Scope:
    """The places and trips that any of these plans use, so that the best parts of each can be joined."""
    _, steps, locations = problem.shape
    scope = Scope(
        np.zeros(problem.shape, dtype=bool), [set() for _ in range(steps)], np.zeros((steps, locations), dtype=bool)
    )
    for routes in plans:
        scope.places[routes.head > 0] = True
        scope.cuts[tuple(routes.cuts.T)] = True
        for index, origin, destination in routes.trips().tolist():
            scope.trips[index].add((origin, destination))
    return scope


def neighbourhood(
    problem: Problem, routes: Routes, index: int, size: float, chance: np.random.Generator
) -> Neighbourhood:
    """Some steps round `index`, a cluster of locations and the groups that use it: about `size` flows in all."""
    steps = problem.shape[1]
    length = min(int(chance.integers(3, 9)), steps)
    first = int(np.clip(index - chance.integers(length), 0, steps - length))
    span = slice(first, first + length)
    head = routes.head[:, span].sum(axis=1)
    cluster, groups = np.zeros(problem.shape[2], dtype=bool), np.zeros(len(head), dtype=bool)
    if not head.any():
        return Neighbourhood(span, cluster, groups)
    centre = chance.choice(np.flatnonzero(head.any(axis=0)))
    distance = np.minimum(problem.hours[centre], problem.hours[:, centre]) * chance.uniform(0.7, 1.3, len(cluster))
    for place in np.argsort(distance, kind="stable"):
        cluster[place] = problem.rules.allowed[:, span, place].any()
        groups = head[:, cluster].any(axis=1)
        if groups.sum() * length * cluster.sum() ** 2 >= size:
            break
    return Neighbourhood(span, cluster, groups)


def scope_around(problem: Problem, routes: Routes, index: int, size: float, chance: np.random.Generator) -> Scope:
    """The plan, with a neighbourhood of it set free."""
    scope = scope_of(problem, [routes])
    span, cluster, groups = neighbourhood(problem, routes, index, size, chance)
    scope.places[groups, span] |= cluster
    for step in range(span.start, min(span.stop + 1, problem.shape[1])):
        before = np.asarray(scope.places[groups, step - 1].any(axis=0)) if step else np.zeros_like(cluster)
        before[problem.starts[groups & (problem.starts >= 0)]] = True
        after = scope.places[groups, step].any(axis=0)
        scope.trips[step].update(product(np.flatnonzero(before).tolist(), np.flatnonzero(after).tolist()))
    return scope
