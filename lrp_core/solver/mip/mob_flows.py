"""A valid inequality with columns of its own: a herd that is a little too large for a field goes round as two mobs."""

import math
from collections import defaultdict
from itertools import groupby

from lrp_core.solver.mip.flows import Flows
from lrp_core.solver.mip.programme import weighted
from lrp_core.solver.problem import SLACK

MOST_MOBS, MOST_COLUMNS = 3, 12_000
"""With more mobs, or in a larger model, the rows cost more than they save."""
Cell = tuple[int, int]


def whole_mobs_flow(model: Flows) -> None:
    """Count the herd and each capacity in mobs of one size, rounding up. That many mobs can follow the plan.

    The herd is a flow through the places and trips in use, so every cut of that network holds it. Rounding up keeps
    this true of each cut, and so the rounded flow exists.
    """
    problem = model.problem
    if model.scope or len(model.programme.names) > MOST_COLUMNS:
        return
    stayers = problem.present[:, 1:] & problem.present[:, :-1]
    for _, run in groupby(range(1, problem.shape[1]), lambda index: stayers[:, index - 1].tobytes()):
        steps = list(run)
        herd = float(stayers[:, steps[0] - 1] @ (problem.counts * problem.units)) - 100 * SLACK
        rooms = {cell: model.usable_capacity(*cell) for cell in model.cells() if steps[0] - 1 <= cell[0] <= steps[-1]}
        size = max((room for room in rooms.values() if room < herd), default=0.0)
        # A herd that fills its mobs gains nothing by rounding.
        if size > 0 and 1.01 * herd / size < (mobs := math.ceil(herd / size)) <= MOST_MOBS:
            _add_flow(model, steps, mobs, {cell: min(math.ceil(room / size), mobs) for cell, room in rooms.items()})


def _add_flow(model: Flows, steps: list[int], mobs: int, rooms: dict[Cell, int]) -> None:
    programme = model.programme
    leaving: dict[Cell, list[int]] = defaultdict(list)
    entering: dict[Cell, list[int]] = defaultdict(list)
    for index in steps:
        ways = {way for stream, ways in model.flows[index].items() if stream.before for way in ways}
        for origin, destination in sorted(ways):
            name = f"mobs_s{index + 1}_l{origin + 1}_l{destination + 1}"
            most = min(rooms[index - 1, origin], rooms[index, destination])
            column = programme.column(name, most)
            leaving[index - 1, origin].append(column)
            entering[index, destination].append(column)
            if origin != destination:
                programme.row(f"trip_{name}", [(column, 1), (model.trips[index][origin, destination], -most)], "<", 0)
    first = [column for (index, _), columns in entering.items() if index == steps[0] for column in columns]
    programme.row(f"mobs_s{steps[0] + 1}", weighted(first), "=", mobs)
    for (index, place), room in rooms.items():
        name = f"mobs{steps[0] + 1}_s{index + 1}_l{place + 1}"
        through = weighted((leaving if index < steps[0] else entering)[index, place])
        if steps[0] <= index < steps[-1]:
            programme.row(f"pass_{name}", through + weighted(leaving[index, place], -1), "=", 0)
        if (index, place) in model.grazed:
            programme.row(f"room_{name}", [*through, (model.grazed[index, place], -room)], "<", 0)
        else:
            programme.row(f"room_{name}", through, "<", room)
