"""Proofs by counting that a problem has no plan. They take no solver, so they answer at once."""

from collections.abc import Iterator
from typing import Literal, NamedTuple

import numpy as np

from lrp_core.parts.calendar import Mask
from lrp_core.solver.problem import Problem

_MARGIN = 1e-5


class Shortfall(NamedTuple):
    """From step `first` to `last`, `groups` need more than `locations` have."""

    kind: Literal["broken", "no place", "no room", "no grazing", "no way"]
    first: int
    last: int
    groups: Mask
    locations: Mask
    need: float = 0.0
    have: float = 0.0


def first_shortfall(problem: Problem) -> Shortfall | None:
    if problem.rules.broken:
        groups, steps, locations = problem.shape
        return Shortfall("broken", 0, steps - 1, np.ones(groups, dtype=bool), np.ones(locations, dtype=bool))
    for argument in (_no_place, _no_room, _no_way, _no_grazing):
        if shortfall := next(argument(problem), None):
            return shortfall
    return None


def _no_place(problem: Problem) -> Iterator[Shortfall]:
    stranded = problem.present & ~problem.rules.allowed.any(axis=2)
    for index in np.flatnonzero(stranded.any(axis=0)).tolist():
        yield Shortfall("no place", index, index, stranded[:, index], np.zeros(problem.shape[2], dtype=bool))


def _usable(problem: Problem, groups: Mask, index: int) -> np.ndarray:
    """Each location's capacity for these groups, in whole animals where they all weigh the same."""
    capacity = problem.rules.capacity[index] * problem.rules.allowed[groups, index].any(axis=0)
    weights = np.unique(problem.units[groups])
    return np.floor(capacity / weights[0] + _MARGIN) * weights[0] if len(weights) == 1 and weights[0] else capacity


def _no_room(problem: Problem) -> Iterator[Shortfall]:
    """The groups that may use only some set of locations must fit in it."""
    for index in range(problem.shape[1]):
        present, allowed = problem.present[:, index], problem.rules.allowed[:, index]
        sets = {places.tobytes(): places for places in (allowed.any(axis=0), *allowed[present])}
        for places in sets.values():
            confined = present & ~(allowed & ~places).any(axis=1)
            need, have = (
                float(confined @ (problem.counts * problem.units)),
                float(_usable(problem, confined, index).sum()),
            )
            if need > have + _MARGIN:
                yield Shortfall("no room", index, index, confined, places, need, have)


def _no_way(problem: Problem) -> Iterator[Shortfall]:
    """Each group must be able to reach an allowed place from one that it could be in the step before."""
    groups, steps, locations = problem.shape
    reached = np.zeros((groups, locations), dtype=bool)
    for index in range(steps):
        present = problem.present[:, index]
        arriving = present & ~problem.present[:, :index].any(axis=1)
        reached[arriving] = (problem.starts[arriving, None] == np.arange(locations)) | (
            problem.starts[arriving, None] < 0
        )
        before = reached
        ways = np.isfinite(problem.trip_costs(index)).astype(np.float32)
        reached = (before.astype(np.float32) @ ways > 0) & problem.rules.allowed[:, index]
        if (stuck := present & ~reached.any(axis=1)).any():
            yield Shortfall("no way", index, index, stuck, before[stuck].any(axis=0))
            return


def _no_grazing(problem: Problem) -> Iterator[Shortfall]:
    """Over a rotation window, or its first part, a field gives no more than its best steps."""
    if not problem.rules.windows:
        return
    need = (problem.counts * problem.units) @ problem.present
    usable = np.array([_usable(problem, problem.present[:, index], index) for index in range(len(need))])
    usable = np.minimum(usable, need[:, None])
    for window in problem.rules.windows:
        unrotated = usable[:, ~window.locations].sum(axis=1)
        outdoors = np.maximum(need - unrotated, 0)
        for first in problem.openings(window):
            steps = first + np.flatnonzero(outdoors[first : first + window.length] > _MARGIN)
            best = np.sort(usable[np.ix_(steps, window.locations)], axis=0)[-window.most :]
            if outdoors[steps].sum() > best.sum() + _MARGIN:
                groups = problem.present[:, steps].any(axis=1)
                places = window.locations & usable[steps].any(axis=0)
                have = (best.sum() + unrotated[steps].sum()) / len(steps)
                yield Shortfall("no grazing", int(steps[0]), int(steps[-1]), groups, places, need[steps].mean(), have)
