"""A made-up ranch of 75 paddocks and a yard, 4.1 by 2.7 km, with three mobs going round it one behind another."""

import numpy as np

from lrp_core.farm.farm import Farm
from lrp_core.holding.routes import Routes
from lrp_core.plan.building import plan_of
from tests.farm.sketches import box

WIDE_M, TALL_M = 377, 382
YARD = ("Calving shed", "Handling yard", "Bull pen")
MOBS = {"Cows": 120, "Heifers": 35, "Bulls": 4}


def ranch():
    corners = [(number % 11 * WIDE_M, number // 11 * TALL_M) for number in range(75)]
    paddocks = [
        {"name": f"Long paddock {number}", "shape": box(x, y, x + WIDE_M, y + TALL_M), "capacity": 200}
        for number, (x, y) in enumerate(corners, start=1)
    ]
    yard = [
        {"name": name, "kind": "building", "position": (20 * number, 0), "capacity": 200}
        for number, name in enumerate(YARD)
    ]
    return Farm(
        name="Made-up ranch",
        calendar={"start": "2190-05-01", "step_days": 7, "steps": 4},
        locations=paddocks + yard,
        herd=[{"name": name, "count": count} for name, count in MOBS.items()],
    )


def following_plan(farm, firsts=(7, 8, 9, 75)):
    """At each step the mobs stand in neighbouring locations, from the one given."""
    head = np.zeros((len(farm.herd), farm.calendar.steps, len(farm.locations)), dtype=np.int64)
    moves = []
    for number, group in enumerate(farm.herd):
        for index, first in enumerate(firsts):
            head[number, index, first + number] = group.count
            if index and first != firsts[index - 1]:
                moves.append((number, index, firsts[index - 1] + number, first + number, group.count))
    return plan_of(farm, Routes(head, np.array(moves).reshape(-1, 5)))
