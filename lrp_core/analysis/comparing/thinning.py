"""Take animals out of a plan, so that a plan for a larger herd can serve a smaller one."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

import numpy as np

from lrp_core.farm.editing.resizing import mothers_first
from lrp_core.holding.routes import Routes
from lrp_core.solver.problem import Problem

Flows = dict[int, dict[tuple[int, int], int]]
"""For each step that a group is on the farm, its head by origin and destination."""


def thinned(routes: Routes, problem: Problem) -> Routes | None:
    """Routes with the problem's head in each group, in which every young animal that is left keeps its mother.

    Whole journeys are removed, so no trip or sorting is added and no location gains an animal. Cuts stay where the
    problem lets a plan choose them. The result still needs checking.
    """
    surplus = routes.head.sum(axis=2).max(axis=1) - problem.counts
    if (surplus < 0).any():
        return None
    pairs = [(tie.mothers, tie.young) for tie in problem.rules.ties]
    for group in reversed(mothers_first(len(surplus), pairs)):
        if surplus[group]:
            fewer = _without(routes, problem, group, int(surplus[group]))
            if fewer is None:
                return None
            routes = fewer
    chosen = problem.pasture.may_cut[tuple(routes.cuts.T)] if problem.pasture else slice(0)
    return replace(routes, cuts=routes.cuts[chosen])


def _without(routes: Routes, problem: Problem, group: int, surplus: int) -> Routes | None:
    steps = np.flatnonzero(problem.present[group]).tolist()
    flows = {index: routes.flows(group, index) for index in steps}
    head = routes.head.copy()
    # What the young need of this group: head at each location, and head on each way between two steps at foot.
    needed_at, needed_on = np.zeros_like(head[group]), {index: dict.fromkeys(flows[index], 0) for index in steps}
    for mothers, young, tied in problem.rules.ties:
        for index in np.flatnonzero(tied).tolist() if mothers == group else ():
            needed_at[index] = np.maximum(needed_at[index], head[young, index])
            for way, count in routes.flows(young, index).items() if index and tied[index - 1] else ():
                needed_on[index][way] = max(needed_on[index].get(way, 0), count)
    while surplus:
        spare_at = (head[group] - needed_at).tolist()
        spare = {
            index: {way: min(count - needed_on[index][way], spare_at[index][way[1]]) for way, count in ways.items()}
            for index, ways in flows.items()
        }
        journey = _dearest_journey(spare, problem, surplus)
        if journey is None:
            return None
        taken = min(surplus, *(spare[index][way] for index, way in journey))
        for index, way in journey:
            flows[index][way] -= taken
            head[group, index, way[1]] -= taken
        surplus -= taken
    own = np.array(list(_moves(group, flows)), dtype=np.int64).reshape(-1, 5)
    return replace(routes, head=head, moves=np.vstack([routes.moves[routes.moves[:, 0] != group], own]))


def _dearest_journey(spare: Flows, problem: Problem, surplus: int) -> list[tuple[int, tuple[int, int]]] | None:
    """The way through the calendar that saves most: dear care, and trips that few animals make."""
    best: dict[int, tuple[float, tuple[int, ...]]] | None = None
    for ways in spare.values():
        reached: dict[int, tuple[float, tuple[int, ...]]] = {}
        for (origin, destination), count in ways.items():
            if count > 0 and (best is None or origin in best):
                saved, places = (0.0, (origin,)) if best is None else best[origin]
                saved += problem.care[destination] + (problem.hours[origin, destination] / count) * (count <= surplus)
                if destination not in reached or saved > reached[destination][0]:
                    reached[destination] = saved, (*places, destination)
        best = reached
    return list(zip(spare, pairwise(max(best.values())[1]), strict=True)) if best else None


def _moves(group: int, flows: Flows) -> Iterator[tuple[int, int, int, int, int]]:
    for index, ways in flows.items():
        for (origin, destination), count in ways.items():
            if count and origin != destination:
                yield group, index, origin, destination, count
