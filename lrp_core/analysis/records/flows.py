"""Whole animals from a diary's head, and the moves that take them from one step to the next."""

from collections import Counter
from collections.abc import Mapping, Sequence
from itertools import product
from typing import Any, NamedTuple, TypeVar

import numpy as np
from numpy.typing import NDArray

Way = tuple[int, int]
"""An origin and a destination, which are the same for animals that stay put."""
Flows = dict[Way, int]
_MOST_NODES = 200
_A_LAST_RESORT = 1e4
"""Hours, for an impossible trip or a calf that leaves its mother."""
Place = TypeVar("Place")


def shared_out(count: int, shares: Mapping[Place, int]) -> dict[Place, int]:
    """By largest remainder."""
    total = sum(shares.values())
    head = {place: count * share // total for place, share in shares.items()}
    for place in sorted(shares, key=lambda place: -(count * shares[place] % total))[: count - sum(head.values())]:
        head[place] += 1
    return {place: number for place, number in head.items() if number}


class Change(NamedTuple):
    """One group's head by location, on each side of a step's beginning."""

    group: int
    before: Mapping[int, int]
    after: Mapping[int, int]
    stated: Sequence[tuple[Way, int]]
    """The head that the diary says went each way."""

    @property
    def is_in_doubt(self) -> bool:
        """Which part of a split group went where."""
        return not self.stated and self.before != self.after and min(len(self.before), len(self.after)) > 1


def flows_of(
    changes: Sequence[Change], ties: Sequence[tuple[int, int]], trip_hours: NDArray[np.float64], sort_hours: float
) -> dict[int, Flows]:
    """One step's flows, by group. `ties` are the mothers and young that are to go the same ways."""
    flows = {change.group: _plain_reading(change, trip_hours) for change in changes}
    if not any(change.is_in_doubt for change in changes):
        return flows
    return _least_work(changes, flows, ties, np.minimum(trip_hours, _A_LAST_RESORT) + sort_hours) or flows


def _plain_reading(change: Change, trip_hours: NDArray[np.float64]) -> Flows:
    """What is stated holds. The rest stay put, go as whole parts, or go nearest."""
    _, before, after, stated = change
    left, wanted, flows = Counter(before), Counter(after), Counter[Way]()
    ways = sorted(product(before, after), key=lambda w: (w[0] != w[1], before[w[0]] != after[w[1]], trip_hours[w]))
    for (origin, destination), most in (*stated, *((way, before[way[0]]) for way in ways)):
        head = min(most, left[origin], wanted[destination])
        left[origin] -= head
        wanted[destination] -= head
        flows[origin, destination] += head
    return dict(+flows)


def _least_work(
    changes: Sequence[Change], plain: Mapping[int, Flows], ties: Sequence[tuple[int, int]], hours: NDArray[np.float64]
) -> dict[int, Flows] | None:
    """A small fixed-charge transportation problem: each way costs its `hours` once, whoever takes it."""
    from scipy.optimize import Bounds, LinearConstraint, milp

    arcs = [(each.group, way) for each in changes for way in product(each.before, each.after)]
    ways = sorted({way for _, way in arcs})
    strays = [(mothers, young, way) for mothers, young in ties for group, way in arcs if group == young]
    column = {key: at for at, key in enumerate([*arcs, *ways, *strays])}
    rows: list[tuple[dict[Any, int], float, float]] = []
    for group, before, after, _ in changes:
        rows += [({(group, (place, to)): 1 for to in after}, head, head) for place, head in before.items()]
        rows += [({(group, (start, place)): 1 for start in before}, head, head) for place, head in after.items()]
        rows += [({(group, way): 1, way: -before[way[0]]}, -np.inf, 0) for way in product(before, after)]
    for change in changes:
        if not change.is_in_doubt:
            rows += [({(change.group, way): 1}, head, head) for way, head in plain[change.group].items()]
    rows += [
        ({(young, way): 1, (mothers, way): -1, (mothers, young, way): -1}, -np.inf, 0) for mothers, young, way in strays
    ]
    matrix = np.zeros((len(rows), len(column)))
    for row, (terms, _, _) in zip(matrix, rows, strict=True):
        for key in terms.keys() & column.keys():
            row[column[key]] = terms[key]
    # Of two readings with the same work, the one that moves fewer head.
    costs = [*(1e-5 * (a != b) for _, (a, b) in arcs), *(hours[way] for way in ways), *[_A_LAST_RESORT] * len(strays)]
    limits = LinearConstraint(matrix, [row[1] for row in rows], [row[2] for row in rows])
    found = milp(costs, integrality=1, bounds=Bounds(0), constraints=limits, options={"node_limit": _MOST_NODES})
    if found.x is None:
        return None
    flows: dict[int, Flows] = {change.group: {} for change in changes}
    for (group, way), head in zip(arcs, found.x.round().tolist(), strict=False):
        if head:
            flows[group][way] = int(head)
    return flows
