"""Proofs by counting that a problem has no plan. They take no solver, so they answer at once."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import lru_cache
from itertools import chain
from typing import Literal, NamedTuple

import numpy as np

from lrp_core.holding.calendar import Mask, runs
from lrp_core.solver.infeasibility.rotations import every_window, too_few_steps
from lrp_core.solver.problem import Problem

_MARGIN = 1e-5
_LONGEST_STAY_TRIED = 60


class Shortfall(NamedTuple):
    """From step `first` to `last`, `groups` need more than `locations` have."""

    kind: Literal[
        "broken", "no place", "no room", "no grazing", "no field", "no way", "no stay", "no mob", "parted mob"
    ]
    first: int
    last: int
    groups: Mask
    locations: Mask
    need: float = 0.0
    have: float = 0.0
    out_of_reach: Mask | None = None
    """Locations that would help, if the animals could get there and away again."""


def first_shortfall(problem: Problem) -> Shortfall | None:
    if problem.rules.broken:
        groups, steps, locations = problem.shape
        return Shortfall("broken", 0, steps - 1, np.ones(groups, dtype=bool), np.ones(locations, dtype=bool))
    for argument in (_no_place, _no_room, _no_mob, _no_grazing, _no_way, _no_stay, _no_field):
        if shortfall := next(argument(problem), None):
            return shortfall
    return None


def worst_shortage(problem: Problem) -> Shortfall | None:
    """The time at which room or grazing falls furthest short."""
    shortfalls = chain(_no_room(problem), _no_grazing(problem))
    return max(shortfalls, key=lambda each: round(each.need - each.have, 6), default=None)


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
        sets = {places.tobytes(): places for places in (np.asarray(allowed.any(axis=0)), *allowed[present])}
        for places in sets.values():
            confined = present & ~(allowed & ~places).any(axis=1)
            need, have = (
                float(confined @ (problem.counts * problem.units)),
                float(_usable(problem, confined, index).sum()),
            )
            if need > have + _MARGIN:
                yield Shortfall("no room", index, index, confined & (problem.units > 0), places, need, have)


def _no_mob(problem: Problem) -> Iterator[Shortfall]:
    """Animals that run as one mob need one place that takes them all, and no rule may part them."""
    rules, nowhere = problem.rules, np.zeros(problem.shape[2], dtype=bool)
    for index in range(problem.shape[1] if rules.mobs else 0):
        for mob in _mobs_at(problem, index):
            for one, other, steps in rules.conflicts:
                if steps[index] and (mob & one).any() and (mob & other).any():
                    yield Shortfall("parted mob", index, index, mob, nowhere)
            places = np.asarray(rules.allowed[mob, index].all(axis=0))
            need = float(mob @ (problem.counts * problem.units))
            have = float(rules.capacity[index, places].max(initial=0))
            if need > have + _MARGIN or not places.any():
                yield Shortfall("no mob", index, index, mob, places, need, have)


def _mobs_at(problem: Problem, index: int) -> list[Mask]:
    """Mobs that share a group are one, and young go with mothers that are all in it."""
    mobs: list[Mask] = []
    for members, steps in problem.rules.mobs:
        if steps[index] and (mob := members & problem.present[:, index]).any():
            for mothers, young, tied in problem.rules.ties:
                mob[young] |= tied[index] and mob[mothers]
            joined = np.any([mob, *(each for each in mobs if (each & mob).any())], axis=0)
            mobs = [*(each for each in mobs if not (each & mob).any()), joined]
    return mobs


def _reached(problem: Problem) -> tuple[Mask, Mask]:
    """[group, step, location]: where a group could be as each step begins, and where it could get to then."""
    before, after = np.zeros(problem.shape, dtype=bool), np.zeros(problem.shape, dtype=bool)
    starts = (problem.starts[:, None] == np.arange(problem.shape[2])) | (problem.starts[:, None] < 0)
    arrivals, ways = problem.present.argmax(axis=1), _ways_by_step(problem)
    for index in range(problem.shape[1]):
        before[:, index] = np.where((arrivals == index)[:, None], starts, after[:, index - 1])
        after[:, index] = (before[:, index] @ ways(index) > 0) & problem.rules.allowed[:, index]
    return before, after


def _ways_by_step(problem: Problem) -> Callable[[int], np.ndarray]:
    """The trips that can be made as a step begins. Most steps have those of the last, so one table is kept."""
    limits = list(zip(problem.rules.closed.tolist(), problem.rules.most_hours.tolist(), strict=True))
    ways = lru_cache(maxsize=2)(lambda index: np.isfinite(problem.trip_costs(index)).astype(np.float32))
    return lambda index: ways(limits.index(limits[index]))


def _no_way(problem: Problem) -> Iterator[Shortfall]:
    """Each group must be able to reach an allowed place, and the places within reach must be enough."""
    before, usable = _reached(problem)
    stuck = problem.present & ~usable.any(axis=2)
    if stuck.any():
        index = int(stuck.any(axis=0).argmax())
        groups = stuck[:, index]
        yield Shortfall("no way", index, index, groups, np.asarray(before[groups, index].any(axis=0)))
        return
    ways = _ways_by_step(problem)
    for index in range(problem.shape[1] - 1, 0, -1):
        usable[:, index - 1] &= (usable[:, index] @ ways(index).T > 0) | ~problem.present[:, index, None]
    for mothers, young, steps in problem.rules.ties:
        usable[young, steps] &= usable[mothers, steps]
    if (usable != problem.rules.allowed).any():
        narrowed = replace(problem, rules=replace(problem.rules, allowed=usable))
        for shortfall in chain(_no_room(narrowed), _no_grazing(narrowed)):
            cells = shortfall.groups, slice(shortfall.first, shortfall.last + 1)
            lost = problem.rules.allowed[cells].any(axis=0) & ~usable[cells].any(axis=0)
            yield shortfall._replace(out_of_reach=np.asarray(lost.any(axis=0)))


def _no_stay(problem: Problem) -> Iterator[Shortfall]:
    """While nothing may move, each animal needs one place that stays open to it and may be grazed for that long."""
    rules = problem.rules
    for closed_from, closed_to in runs(rules.closed):
        first = max(closed_from - 1, 0)
        for last in range(first + 1, closed_to + 1):
            steps = slice(first, last + 1)
            groups = problem.present[:, steps].all(axis=1) & (problem.units > 0)
            places = np.asarray(rules.allowed[groups, steps].all(axis=1).any(axis=0))
            for window in rules.windows:
                overlaps = (min(last + 1, at + window.length) - max(first, at) for at in problem.openings(window))
                if last - first >= window.most and max(overlaps, default=0) > window.most:
                    places &= ~window.locations
            need = float(groups @ (problem.counts * problem.units))
            have = float(rules.capacity[steps].min(axis=0) @ places)
            if need > have + _MARGIN:
                yield Shortfall("no stay", first, last, groups, places, need, have)
            if last - first >= _LONGEST_STAY_TRIED:
                break


def _no_field(problem: Problem) -> Iterator[Shortfall]:
    """`need` and `have` count steps in a field."""
    return (Shortfall("no field", *each) for each in too_few_steps(problem))


def _no_grazing(problem: Problem) -> Iterator[Shortfall]:
    """Over a rotation window, or its first part, a field gives no more than its best steps."""
    if not problem.rules.windows:
        return
    need = (problem.counts * problem.units) @ problem.present
    usable = np.array([_usable(problem, problem.present[:, index], index) for index in range(len(need))])
    usable = np.minimum(usable, need[:, None])
    for window in every_window(problem):
        unrotated = usable[:, ~window.locations].sum(axis=1)
        outdoors = np.maximum(need - unrotated, 0)
        if usable[:, window.locations].min(axis=0).sum() * window.most >= outdoors.max() * window.length:
            continue
        for first in problem.openings(window):
            steps = first + np.flatnonzero(outdoors[first : first + window.length] > _MARGIN)
            best = np.sort(usable[np.ix_(steps, window.locations)], axis=0)[-window.most :]
            if outdoors[steps].sum() > best.sum() + _MARGIN:
                groups = np.asarray(problem.present[:, steps].any(axis=1))
                places = window.locations & usable[steps].any(axis=0)
                have = (best.sum() + unrotated[steps].sum()) / len(steps)
                yield Shortfall("no grazing", int(steps[0]), int(steps[-1]), groups, places, need[steps].mean(), have)
