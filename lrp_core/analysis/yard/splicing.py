"""Mend a plan without a solver, by having some groups follow another plan for a while."""

from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from lrp_core.holding.calendar import Mask
from lrp_core.holding.routes import Routes


def standing_still(routes: Routes) -> Routes:
    """Everyone stays where they begin."""
    return Routes(np.repeat(routes.head[:, :1], routes.head.shape[1], axis=1), routes.moves[:0], routes.cuts)


def with_cuts(routes: Routes, cuts: NDArray[np.int64]) -> Routes:
    """These cuts in place of its own, less those of fields that have stock in them."""
    return replace(routes, cuts=cuts[routes.head.sum(axis=0)[tuple(cuts.T)] == 0])


def spliced(base: Routes, other: Routes, groups: Mask, first: int, after: int) -> Routes:
    """`base`, except that these groups follow `other` from step `first` until before `after`.

    Where that is the whole herd, the cuts follow `other` too.
    """
    head = base.head.copy()
    head[groups, first:after] = other.head[groups, first:after]

    def within(moves: NDArray[np.int64], low: int, high: int) -> Mask:
        return groups[moves[:, 0]] & (moves[:, 1] >= low) & (moves[:, 1] <= high)

    moves = [base.moves[~within(base.moves, first, after)], other.moves[within(other.moves, first + 1, after - 1)]]
    for group in np.flatnonzero(groups):
        for index in {first, after} & set(range(1, head.shape[1])):
            moves.append(_crossing(head[group, index - 1], head[group, index], group, index))
    taken = np.arange(first, after if groups.all() else first)
    cuts = [base.cuts[~np.isin(base.cuts[:, 0], taken)], other.cuts[np.isin(other.cuts[:, 0], taken)]]
    return with_cuts(Routes(head, np.vstack(moves)), np.vstack(cuts))


def _crossing(before: NDArray[np.int64], now: NDArray[np.int64], group: np.intp, index: int) -> NDArray[np.int64]:
    """Moves that take a group from one spread to another, the largest first."""
    spare, moves = before - now, []
    while spare.max() > 0 > spare.min():
        origin, destination = spare.argmax(), spare.argmin()
        head = min(spare[origin], -spare[destination])
        spare[[origin, destination]] += (-head, head)
        moves.append((group, index, origin, destination, head))
    return np.array(moves, dtype=np.int64).reshape(-1, 5)
