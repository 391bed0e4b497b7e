"""Why a location has no animals in it."""

from enum import IntEnum

import numpy as np
from numpy.typing import NDArray

from lrp_core.farm.farm import Farm
from lrp_core.farm.quantities import capacities
from lrp_core.parts.calendar import Mask
from lrp_core.policies.rules import Rules
from lrp_core.policies.set_aside import SetAside


class Use(IntEnum):
    EMPTY = 0
    RESTING = 1
    """Grazed more recently than the rest that its rotation asks for."""
    CLOSED = 2
    """No room, or a rule keeps out every animal on the farm."""
    SILAGE = 3
    OCCUPIED = 4


def land_use(farm: Farm, head: NDArray[np.int64], groups: Mask | None = None) -> NDArray[np.int64]:
    """The `Use` at [step, location]. With `groups`, closed means closed to those."""
    holding = farm.holding()
    rules = Rules(np.ones(holding.shape, dtype=bool), capacities(farm).copy(), np.zeros(holding.shape[1], dtype=bool))
    silage = np.zeros(holding.shape[1:], dtype=bool)
    for policy in farm.active_policies():
        policy.compile(holding, rules)
        if isinstance(policy, SetAside) and policy.purpose == "silage":
            silage |= np.outer(policy.steps(holding), holding.select_locations(policy.locations))

    chosen = holding.select_groups(None) if groups is None else groups
    # While none of them is on the farm, judge by all of them.
    present = holding.present[chosen] | ~holding.present[chosen].any(axis=0)
    closed = ~(rules.allowed[chosen] & present[:, :, None]).any(axis=0) | (rules.capacity <= 0)

    occupied = head.sum(axis=0) > 0
    indexes = np.arange(len(occupied))[:, None]
    since_grazed = indexes - np.maximum.accumulate(np.where(occupied, indexes, -np.inf))
    resting = np.zeros_like(occupied)
    for window in rules.windows:
        resting |= window.locations & (since_grazed <= window.length - window.most)

    return np.select(
        [occupied, silage, closed, resting], [Use.OCCUPIED, Use.SILAGE, Use.CLOSED, Use.RESTING], Use.EMPTY
    )
