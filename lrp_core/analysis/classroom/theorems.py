"""The paper's three theorems: each a made-up farm that is a classic problem, and that problem solved its own way."""

from itertools import combinations, permutations
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import linear_sum_assignment

from lrp_core.estimates.capacities import capacities
from lrp_core.estimates.trips import work_matrix
from lrp_core.farm.farm import Farm

ASSIGNMENT_FIELDS, ASSIGNMENT_ROOM = 6, 5
Rivals = list[tuple[int, int]]


def assignment_farm(head: int, seed: int) -> Farm:
    """Theorem 1: capacity and care, and no other rule."""
    cares = np.random.default_rng(seed).permutation(9)[:ASSIGNMENT_FIELDS] + 1
    fields = [{"capacity": ASSIGNMENT_ROOM, "care": float(care)} for care in cares]
    return _farm(4, fields, [{"name": "Cattle", "count": head}])


def assignment_hours(farm: Farm) -> float:
    """Match each animal to one of the places in the fields, and leave it there."""
    places = np.repeat([location.care for location in farm.locations], capacities(farm)[0].astype(int))
    costs = np.tile(places, (farm.herd[0].count, 1))
    return float(costs[linear_sum_assignment(costs)].sum()) * farm.calendar.steps


def tour_farm(fields: int, seed: int) -> Farm:
    """Theorem 2: one cow, as many weeks as fields, and each field grazed once. A kilometre takes an hour."""
    spots = np.column_stack(np.divmod(np.random.default_rng(seed).choice(40, fields, replace=False), 5)).astype(float)
    hours = np.linalg.norm(spots[:, None] - spots, axis=2).round(1)
    return _farm(
        fields,
        [{"capacity": 1, "position": spot} for spot in (1000 * spots).tolist()],
        [{"name": "Cow", "count": 1}],
        [{"type": "rotation", "window": fields, "max_grazed": 1}],
        hours,
    )


def shortest_route_hours(farm: Farm) -> float:
    """Try every order of the fields."""
    orders = np.array(list(permutations(range(len(farm.locations)))))
    return float(work_matrix(farm)[orders[:, :-1], orders[:, 1:]].sum(axis=1).min())


def random_rivals(bulls: int, seed: int) -> Rivals:
    chance = np.random.default_rng(seed)
    return [couple for couple in combinations(range(bulls), 2) if chance.random() < 0.45]


def colouring_farm(bulls: int, rivals: Rivals, fields: int) -> Farm:
    """Theorem 3: one week, room for all in each field, and couples that must be kept apart."""
    herd = [{"name": f"Bull {number + 1}", "count": 1} for number in range(bulls)]
    apart = [
        {"type": "separate", "groups": [herd[one]["name"]], "from": [herd[other]["name"]]} for one, other in rivals
    ]
    return _farm(1, [{"capacity": bulls}] * fields, herd, apart)


def fewest_colours(bulls: int, rivals: Rivals) -> int:
    """By backtracking."""

    def can_finish(colours: list[int], most: int) -> bool:
        taken = {colours[one] for one, other in rivals if other == len(colours)}
        choices = set(range(min(max(colours, default=-1) + 2, most))) - taken
        return len(colours) == bulls or any(can_finish([*colours, colour], most) for colour in choices)

    return next(most for most in range(1, bulls + 1) if can_finish([], most))


def _farm(
    weeks: int,
    fields: list[Any],
    herd: list[Any],
    policies: list[Any] | None = None,
    hours: NDArray[np.float64] | None = None,
) -> Farm:
    names = [f"Field {number + 1}" for number in range(len(fields))]
    table = 1 - np.eye(len(names)) if hours is None else hours
    return Farm.model_validate(
        {
            "name": "A made-up farm",
            "calendar": {"start": "2027-05-03", "step_days": 7, "steps": weeks},
            "locations": [field | {"name": name} for field, name in zip(fields, names, strict=True)],
            "work": {name: dict(zip(names, row, strict=True)) for name, row in zip(names, table.tolist(), strict=True)},
            "herd": herd,
            "policies": policies or [],
        }
    )
