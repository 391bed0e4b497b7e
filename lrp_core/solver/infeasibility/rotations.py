"""Count the steps that resting fields can give to mobs that each need a field of their own."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from lrp_core.holding.calendar import Mask
from lrp_core.policies.rules import Window
from lrp_core.solver.bounds.apart import all_apart, always_apart
from lrp_core.solver.problem import Problem


class TooFewSteps(NamedTuple):
    """From `first` to `last`, `groups` need a field for `need` steps between them, and `locations` give `have`."""

    first: int
    last: int
    groups: Mask
    locations: Mask
    need: float
    have: float


def every_window(problem: Problem) -> list[Window]:
    """The rules' own, and those that follow from a longest stay and a rest.

    Two stays with a rest between them fit in a stay and a rest only if together they are no longer than one stay.
    """
    windows = list(problem.rules.windows)
    for stay in problem.rules.windows:
        for rest in problem.rules.rests if stay.length == stay.most + 1 else ():
            length = min(stay.most + rest.length, problem.shape[1])
            openings = sliding_window_view(stay.openings & rest.steps, length).all(axis=1)
            windows.append(
                Window(stay.locations & rest.locations, length, stay.most, np.pad(openings, (0, length - 1)))
            )
    return windows


def too_few_steps(problem: Problem) -> Iterator[TooFewSteps]:
    """For each group alone, and then for the hardest to place of groups that are always apart; the worst first."""
    windows, allowed = every_window(problem), problem.rules.allowed
    if not windows:
        return
    fewest = np.where(problem.present, allowed.sum(axis=2), allowed.shape[2]).min(axis=1)
    apart = all_apart(always_apart(problem), 1 + 1 / np.maximum(fewest, 1))
    apart.sort(key=fewest.__getitem__)
    alone = {allowed[group].tobytes(): [group] for group in reversed(range(len(allowed)))}
    for groups in (*alone.values(), *(apart[:size] for size in range(2, len(apart) + 1))):
        for window in windows:
            if fewest[groups].min() * window.most < len(groups) * window.length:
                yield from sorted(_too_few_for(problem, groups, window), key=lambda each: each.have - each.need)


def _too_few_for(problem: Problem, groups: list[int], window: Window) -> Iterator[TooFewSteps]:
    allowed = problem.rules.allowed[groups]
    rotating = problem.present[groups] & ~(allowed & ~window.locations).any(axis=2)
    needed = np.cumsum(np.pad(rotating.sum(axis=0), (1, 0)))
    offered = np.cumsum(np.pad((allowed & rotating[:, :, None]).any(axis=0), ((1, 0), (0, 0))), axis=0)
    firsts = np.array(list(problem.openings(window)), dtype=np.int64)
    # A shorter span can prove more, where more fields open as the window goes on.
    for length in sorted({window.length, *range(window.most + 1, window.length, window.most or 1)}):
        for first in (firsts, firsts + window.length - length):
            given = np.minimum(offered[first + length] - offered[first], window.most)
            need, have = needed[first + length] - needed[first], given.sum(axis=1)
            if (need > have).any():
                at = int((need - have).argmax())
                who = np.isin(np.arange(problem.shape[0]), groups)
                yield TooFewSteps(int(first[at]), int(first[at]) + length - 1, who, given[at] > 0, need[at], have[at])
