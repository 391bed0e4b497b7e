"""The rest that fields are still owed for grazing that is already done."""

import numpy as np

from lrp_core.holding.calendar import Mask
from lrp_core.policies.rules import Rules


def owed_rest(rules: Rules, grazed: Mask, now: int) -> Mask:
    """[step, location]: what to shut after `now`, so that a plan which begins there need not know the past.

    `grazed` is what happened up to and including `now`, and what the old plan meant to do after it. Where a
    field has some grazing left but not enough for every step, it gets the old plan's steps, then the earliest.
    """
    shut = np.zeros_like(grazed)
    for rest in rules.rests:
        for emptied in range(max(now - rest.length, 1), now + 1):
            if rest.steps[emptied]:
                shut[now + 1 : emptied + rest.length, rest.locations & grazed[emptied - 1] & ~grazed[emptied]] = True
    for place in np.flatnonzero(grazed[:now].any(axis=0)):
        spans = [
            (range(first, first + window.length), window.most)
            for window in rules.windows
            if window.locations[place]
            for first in range(max(now - window.length + 2, 0), min(now, len(grazed) - window.length + 1))
            if window.openings[first] and grazed[first:now, place].any()
        ]
        used = grazed[:, place] & (np.arange(len(grazed)) <= now)
        coming = range(now + 1, max((span.stop for span, _ in spans), default=0))
        for index in sorted(coming, key=lambda index: not grazed[index, place]):
            shut[index, place] |= any(used[span].sum() >= most for span, most in spans if index in span)
            used[index] = not shut[index, place]
    return shut
