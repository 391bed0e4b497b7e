"""A worked example's plan animal by animal, as the paper draws it. All animals are there throughout."""

from collections import Counter

import numpy as np
from numpy.typing import NDArray

from lrp_core.farm.farm import Farm
from lrp_core.holding.routes import Routes
from lrp_core.plan.arrays import routes_of, rows_of
from lrp_core.plan.plan import Plan

Places = NDArray[np.int64]
"""[step, animal]: a location's index. Animals are in the order of their groups."""


def animal_names(farm: Farm) -> list[str]:
    """A group of one keeps its name, and the others take the numbers that are left."""
    named = {group.name for group in farm.herd if group.count == 1}
    numbered = (f"Cow {number + 1}" for number in range(len(_groups(farm))))
    free = (name for name in numbered if name not in named)
    return [group.name if group.count == 1 else next(free) for group in farm.herd for _ in range(group.count)]


def places_of(farm: Farm, plan: Plan) -> Places:
    routes, groups = routes_of(farm.holding(), plan), _groups(farm)
    places = np.empty((farm.calendar.steps, len(groups)), dtype=np.int64)
    places[0] = np.concatenate([np.repeat(np.arange(len(head)), head) for head in routes.head[:, 0]])
    for index in range(1, len(places)):
        for group in range(len(farm.herd)):
            waiting = groups == group
            for (origin, destination), head in routes.flows(group, index).items():
                going = np.flatnonzero(waiting & (places[index - 1] == origin))[:head]
                places[index, going], waiting[going] = destination, False
    return places


def plan_of(farm: Farm, places: Places) -> Plan:
    """It may break rules: give it to `check`."""
    holding, groups = farm.holding(), _groups(farm)
    head = np.zeros(holding.shape, dtype=np.int64)
    np.add.at(head, (groups, np.arange(len(places))[:, None], places), 1)
    moved = Counter(
        (groups[animal], index + 1, places[index, animal], places[index + 1, animal])
        for index, animal in np.argwhere(places[1:] != places[:-1])
    )
    moves = np.array([(*way, count) for way, count in moved.items()], dtype=np.int64).reshape(-1, 5)
    return Plan.model_validate(rows_of(holding, Routes(head, moves)))


def _groups(farm: Farm) -> NDArray[np.int64]:
    return np.repeat(np.arange(len(farm.herd)), farm.holding().counts)
