"""The same farm with a larger or smaller herd."""

import heapq
from collections.abc import Sequence
from fractions import Fraction

import numpy as np

from lrp_core.basics.errors import InputError, Mistake, suggest
from lrp_core.farm.farm import Farm
from lrp_core.holding.calendar import Mask
from lrp_core.holding.group import MOST_HEAD
from lrp_core.holding.holding import names_and_tags


def head_of(farm: Farm) -> int:
    """Every animal that is on the farm at any time in the calendar."""
    return sum(group.count for group in farm.herd)


def growing_groups(farm: Farm, groups: Sequence[str] | None = None) -> Mask:
    """The groups with these names or tags, with their young and their mothers. None is the whole herd."""
    holding = farm.holding()
    if not farm.herd:
        raise InputError(Mistake("herd", "The farm has no animals.", "Add at least one group."))
    known = names_and_tags(farm.herd)
    for word in groups or ():
        if word not in known:
            raise InputError(Mistake("Groups", f'No group has the name or tag "{word}".', suggest(word, known)))
    return holding.family(holding.select_groups(groups or None))


def smallest_herd(farm: Farm, groups: Sequence[str] | None = None) -> int:
    """One animal in each group that changes, and the other groups as they are."""
    return int(np.where(growing_groups(farm, groups), 1, farm.holding().counts).sum())


def with_herd_size(farm: Farm, head: int, groups: Sequence[str] | None = None) -> Farm:
    """The farm with `head` animals in all, made up by changing the `growing_groups` in proportion.

    No group shrinks as `head` grows, none falls below one animal, and young never outnumber their mothers.
    """
    growing, counts = growing_groups(farm, groups), farm.holding().counts.copy()
    if not (least := smallest_herd(farm, groups)) <= head <= MOST_HEAD:
        why = ", since each group keeps at least one animal" if head < least else ""
        cure = f"Use {least:,} to {MOST_HEAD:,} head{why}."
        raise InputError(Mistake("Herd size", f"{head:,} head cannot be used.", cure))
    if head == counts.sum():
        return farm
    order = [index for index in mothers_first(len(counts), farm.holding().pairs) if growing[index]]
    counts[order] = _apportion(counts[order].tolist(), head - int(counts[~growing].sum()))
    herd = [dict(group) | {"count": count} for group, count in zip(farm.herd, counts.tolist(), strict=True)]
    return farm.replace(herd=herd)


def mothers_first(groups: int, pairs: Sequence[tuple[int, int]]) -> list[int]:
    """Every group's index, with each (mothers, young) pair in that order."""
    generation = [0] * groups
    for _ in pairs:
        for mothers, young in pairs:
            generation[young] = max(generation[young], generation[mothers] + 1)
    return sorted(range(groups), key=generation.__getitem__)


def _apportion(weights: list[int], head: int) -> list[int]:
    """Webster's method, which unlike plain rounding takes from no group when the total grows. Ties go to the first."""
    scale = Fraction(head - len(weights), sum(weights))
    counts = [max(int(scale * weight + Fraction(1, 2)), 1) for weight in weights]
    queue = [(Fraction(2 * counts[at] + 1, weight), at) for at, weight in enumerate(weights)]
    heapq.heapify(queue)
    for _ in range(head - sum(counts)):
        at = queue[0][1]
        counts[at] += 1
        heapq.heapreplace(queue, (Fraction(2 * counts[at] + 1, weights[at]), at))
    return counts
