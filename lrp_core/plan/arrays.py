"""Convert between a plan's named rows and the arrays that arithmetic needs."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from lrp_core.holding.holding import Holding
from lrp_core.holding.routes import Routes
from lrp_core.plan.plan import Cut, Move, Plan, Stay


def routes_of(holding: Holding, plan: Plan) -> Routes:
    """The plan as arrays, without the rows that do not fit this farm."""
    groups, places = holding.group_index, holding.location_index
    head = np.zeros(holding.shape, dtype=np.int64)
    for stay in plan.occupancy:
        if not _misfit(holding, stay, stay.location):
            head[groups[stay.group], stay.step - 1, places[stay.location]] += stay.head
    moves = [
        (groups[move.group], move.step - 1, places[move.from_], places[move.to], move.head)
        for move in plan.moves
        if move.head and move.from_ != move.to and not _misfit(holding, move, move.from_, move.to)
    ]
    cuts = [(cut.step - 1, places[cut.location]) for cut in plan.cuts if not _misfit(holding, cut, cut.location)]
    return Routes(head, np.array(moves, dtype=np.int64).reshape(-1, 5), np.array(cuts, dtype=np.int64).reshape(-1, 2))


def misfits(holding: Holding, plan: Plan) -> Iterator[str]:
    """Why `routes_of` leaves rows out."""
    for number, stay in enumerate(plan.occupancy, start=1):
        if reason := _misfit(holding, stay, stay.location):
            yield f"Occupancy row {number} {reason}."
    for number, move in enumerate(plan.moves, start=1):
        if reason := _misfit(holding, move, move.from_, move.to):
            yield f"Move {number} {reason}."
        elif move.from_ == move.to:
            yield f"Move {number} goes from {move.to} to itself."
    for number, cut in enumerate(plan.cuts, start=1):
        if reason := _misfit(holding, cut, cut.location):
            yield f"Cut {number} {reason}."


def _misfit(holding: Holding, row: Stay | Move | Cut, *places: str) -> str:
    if not isinstance(row, Cut) and row.group not in holding.group_index:
        return f'names the group "{row.group}", which the farm does not have'
    for place in places:
        if place not in holding.location_index:
            return f'names the location "{place}", which the farm does not have'
    if not 1 <= row.step <= holding.calendar.steps:
        return f"is for step {row.step}, which is outside the calendar"
    return "has a negative head" if not isinstance(row, Cut) and row.head < 0 else ""


def rows_of(holding: Holding, routes: Routes) -> dict[str, Any]:
    """The `occupancy` and `moves` of a plan, in order of step."""
    groups = [group.name for group in holding.herd]
    places = [location.name for location in holding.locations]
    by_step = routes.head.transpose(1, 2, 0)
    stays = zip(np.argwhere(by_step).tolist(), by_step[by_step != 0].tolist(), strict=True)
    moves = sorted(routes.moves.tolist(), key=lambda move: (move[1:4], move[0]))
    return {
        "occupancy": [
            {"step": index + 1, "location": places[place], "group": groups[group], "head": head}
            for (index, place, group), head in stays
        ],
        "moves": [
            {
                "step": index + 1,
                "from": places[origin],
                "to": places[to],
                "group": groups[group],
                "head": head,
            }
            for group, index, origin, to, head in moves
        ],
    }
