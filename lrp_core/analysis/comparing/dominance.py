"""When one farm provably needs no more work than another, so that its bound, or its impossibility, holds for both."""

from collections.abc import Iterable
from typing import Any

import numpy as np

from lrp_core.holding.calendar import Mask
from lrp_core.solver.bounds.floors import least_care
from lrp_core.solver.problem import Problem


def no_harder(one: Problem, other: Problem) -> bool:
    """Whether every plan for `other`, thinned if need be, gives a plan for `one` with an objective no higher.

    With grass, only on the same pasture: there a plan costs the same whatever the rules, and with fewer animals and the
    same cuts no field ever has less on offer. A closure for silage changes the pasture, and may pay for itself.

    Both must list the same groups and locations in the same order. False means only that this is not proven.
    """
    if one.shape != other.shape or one.rules.broken or (one.counts > other.counts).any():
        return False
    if one.sort_hours > other.sort_hours or _pasture(one) != _pasture(other):
        return False
    mine, theirs = one.rules, other.rules
    at_most = (
        (one.units, other.units),
        (one.whole, other.whole),
        (one.care, other.care),
        (one.visit, other.visit),
        (one.hours, other.hours),
        (mine.closed, theirs.closed),
        (theirs.allowed, mine.allowed),
        (np.minimum(theirs.capacity, one.counts @ one.units), mine.capacity),
        (theirs.most_hours, mine.most_hours),
    )
    shapes = ("windows", "rests", "gaps", "conflicts", "ties", "mobs", "tallies")
    return (
        np.array_equal(one.starts, other.starts)
        and np.array_equal(one.present, other.present)
        and all((low <= high).all() for low, high in at_most)
        and all(_written(getattr(mine, shape)) <= _written(getattr(theirs, shape)) for shape in shapes)
        and survives_thinning(one, one.counts < other.counts)
    )


def least_extra(one: Problem, other: Problem) -> float:
    """Given `no_harder`, the hours that `other` is sure to take over `one`: the care of the animals thinned away."""
    surplus = other.counts - one.counts
    care = float(surplus[surplus > 0] @ least_care(other)[surplus > 0])
    return care if np.isfinite(care) else 0.0


def survives_thinning(problem: Problem, shrinking: Mask) -> bool:
    """Whether a valid plan can always lose animals of these groups and stay valid.

    Not under a minimum on head. Not under a rest that begins when a field empties, which may then come sooner.
    Not if a group is in two pairs, whose young may between them need more mothers than are left.
    """
    rules = problem.rules
    if not shrinking.any():
        return True
    paired = np.bincount([group for tie in rules.ties for group in tie[:2]], minlength=len(shrinking))
    if rules.rests or any(shrinking[tie.mothers] and paired[tie.mothers] > 1 for tie in rules.ties):
        return False
    for cells, weights, low, high in rules.tallies:
        lost = weights[shrinking[cells[:, 0]]]
        can_fall_short = low > (0 if (weights >= 0).all() else -np.inf)
        can_run_over = high < (0 if (weights <= 0).all() else np.inf)
        if ((lost > 0).any() and can_fall_short) or ((lost < 0).any() and can_run_over):
            return False
    return True


def _pasture(problem: Problem) -> set[tuple[Any, ...]] | None:
    return _written(vars(problem.pasture).items()) if problem.pasture else None


def _written(rules: Iterable[tuple[Any, ...]]) -> set[tuple[Any, ...]]:
    return {tuple(part.tobytes() if isinstance(part, np.ndarray) else part for part in rule) for rule in rules}
