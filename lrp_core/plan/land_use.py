"""Why a location has no animals in it."""

from enum import IntEnum

import numpy as np
from numpy.typing import NDArray

from lrp_core.estimates.capacities import capacities
from lrp_core.farm.farm import Farm
from lrp_core.holding.calendar import Mask
from lrp_core.policies.rules import Rules
from lrp_core.policies.set_aside import shut_for_silage


class Use(IntEnum):
    EMPTY = 0
    RESTING = 1
    """Grazed more recently than the rest that its rotation asks for."""
    CLOSED = 2
    """No room, or a rule keeps out every animal on the farm."""
    SILAGE = 3
    OCCUPIED = 4


def land_use(
    farm: Farm, head: NDArray[np.int64], groups: Mask | None = None, cut: Mask | None = None
) -> NDArray[np.int64]:
    """The `Use` at [step, location]. With `groups`, closed means closed to those."""
    holding = farm.holding()
    rules = Rules.of_room(np.ones(holding.shape, dtype=bool), capacities(farm))
    silage = shut_for_silage(holding, farm.active_policies())
    for policy in farm.active_policies():
        policy.compile(holding, rules)

    chosen = holding.select_groups(None) if groups is None else groups
    # While none of them is on the farm, judge by all of them.
    present = holding.present[chosen] | ~holding.present[chosen].any(axis=0)
    closed = ~(rules.allowed[chosen] & present[:, :, None]).any(axis=0) | (rules.capacity <= 0)

    occupied = head.sum(axis=0) > 0
    for policy in farm.active_policies():
        closed |= policy.closed_land(holding, occupied, cut)
    uses = {Use.OCCUPIED: occupied, Use.SILAGE: silage, Use.CLOSED: closed, Use.RESTING: _resting(rules, occupied)}
    return np.select(list(uses.values()), list(uses), Use.EMPTY)


def _resting(rules: Rules, occupied: Mask) -> Mask:
    indexes = np.arange(len(occupied))[:, None]
    last_grazed = np.maximum.accumulate(np.where(occupied, indexes, -1))
    emptied = np.minimum(last_grazed + 1, len(occupied) - 1)
    resting = np.zeros_like(occupied)
    for window in rules.windows:
        resting |= (
            window.locations & window.openings[last_grazed] & (indexes - last_grazed <= window.length - window.most)
        )
    for rest in rules.rests:
        resting |= rest.locations & rest.steps[emptied] & (indexes - last_grazed <= rest.length)
    return resting & (last_grazed >= 0)
