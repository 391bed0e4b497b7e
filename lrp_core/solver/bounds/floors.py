"""Lower bounds that take no solver. Each counts a different kind of hour, so they add up."""

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from lrp_core.holding.calendar import Mask
from lrp_core.solver.bounds.apart import all_apart, always_apart, apart_at
from lrp_core.solver.bounds.pooled_grass import feed_floor, grass_work_floor
from lrp_core.solver.mip.valid_inequalities import longest_stays
from lrp_core.solver.problem import Problem


def workload_floor(problem: Problem) -> float:
    """No plan takes fewer hours of work."""
    return care_floor(problem) + _visit_floor(problem) + _trip_floor(problem) + grass_work_floor(problem)


def objective_floor(problem: Problem) -> float:
    return workload_floor(problem) + feed_floor(problem)


def least_care(problem: Problem) -> NDArray[np.float64]:
    """For each group, the hours of one animal that is always in its cheapest allowed place."""
    cheapest = np.where(problem.rules.allowed, problem.care, np.inf).min(axis=2)
    return np.asarray(np.where(problem.present, cheapest, 0).sum(axis=1))


def care_floor(problem: Problem) -> float:
    return float(problem.counts @ least_care(problem))


def _visit_floor(problem: Problem) -> float:
    """Groups that must all be apart each need a visit of their own."""
    total, known = 0.0, dict[bytes, float]()
    for index in range(problem.shape[1] if problem.visit.any() else 0):
        allowed, apart = problem.rules.allowed[:, index], apart_at(problem, index)
        if (key := allowed.tobytes() + apart.tobytes()) not in known:
            cheapest = np.where(allowed, problem.visit, np.inf).min(axis=1)
            groups = all_apart(apart, np.where(allowed.any(axis=1), cheapest + 1e-9, 0))
            different = np.sort(problem.visit[allowed[groups].any(axis=0)])[: len(groups)]
            known[key] = float(max(cheapest[groups].sum(), different.sum()))
        total += known[key]
    return total


def _trip_floor(problem: Problem) -> float:
    """Each forced trip is the cheapest that it could be. Groups that are always apart never share one."""
    longest, known = longest_stays(problem)[0], dict[bytes, float]()

    def cheapest(origins: Mask, destinations: Mask) -> float:
        if (key := origins.tobytes() + destinations.tobytes()) not in known:
            ways = np.outer(origins, destinations) & ~np.eye(len(origins), dtype=bool) & np.isfinite(problem.hours)
            known[key] = float(problem.hours[ways].min()) if ways.any() else 0.0
        return known[key]

    trips = (forced_trips(problem, group, longest) for group in range(problem.shape[0]))
    hours = np.array([sum(cheapest(*ends) for ends in each) for each in trips], dtype=float)
    return float(hours[all_apart(always_apart(problem), hours)].sum())


def forced_trips(problem: Problem, group: int, longest: NDArray[np.int64]) -> Iterator[tuple[Mask, Mask]]:
    """Follow one animal that stays put for as long as any place allows: where each of its trips could begin and end."""
    steps = np.flatnonzero(problem.present[group])
    if not len(steps):
        return
    allowed, start, index = problem.rules.allowed[group], problem.starts[group], int(steps[0])
    ends = stay_ends(allowed, longest)
    last_chance = np.maximum.accumulate(np.where(problem.rules.closed, 0, np.arange(problem.shape[1])))
    if start >= 0 and (end := int(ends[index, start])) <= steps[-1]:
        yield np.arange(len(ends[0])) == start, allowed[index : end + 1].any(axis=0)
        index = max(int(last_chance[end]), index)
    while (end := int(ends[index].max())) <= steps[-1] and index < (end := int(last_chance[end])):
        yield allowed[index], allowed[index + 1 : end + 1].any(axis=0)
        index = end


def stay_ends(allowed: Mask, longest: NDArray[np.int64]) -> NDArray[np.int64]:
    """[step, location]: the first step at which an animal that stands there now cannot have stayed on."""
    steps = np.arange(len(allowed))[:, None]
    ends = np.where(allowed, np.where(longest > 0, steps + longest, len(allowed)), steps)
    return np.minimum.accumulate(ends[::-1])[::-1]
