"""Find a bundle's cheapest way through its choices.

Rotation makes a step's cost depend on the way so far, so this is a beam search. It is steered by the
cost to go: the exact cost to the end if the bundle's own grazing did not count. Over a long span that crowds the beam
into the cheapest field, so a rerouting bundle goes by its cost so far.
"""

import math

from lrp_core.solver.search.jit import inlined, kernel
from lrp_core.solver.search.ruin_recreate.kernel.arrays import Land, Ledger, Patterns, Scratch
from lrp_core.solver.search.ruin_recreate.kernel.choices import trip_cost
from lrp_core.solver.search.ruin_recreate.kernel.parameters import PARAMS
from lrp_core.solver.search.ruin_recreate.kernel.patterns import added_strain

_CHOICE, _PARENT, _STAY, _PAST, _VISITED = range(5)
_PLACE_BITS, _STAY_BITS, _STAYS_REMEMBERED = 10, 4, 3


@kernel
def cheapest_way(
    land: Land, patterns: Patterns, ledger: Ledger, scratch: Scratch, first: int, last: int, penalty_rate: float
) -> None:
    """Write the way to `scratch.way`."""
    _look_ahead(land, ledger, scratch, first, last, penalty_rate)
    labels, costs = scratch.labels, scratch.label_costs
    parents, beam = 1, PARAMS.reroute_beam_width if land.rerouting else PARAMS.beam_width
    for step in range(first, last + 1):
        count, worst, threshold = 0, 0, math.inf
        for parent in range(parents):
            opening = step == first
            came_by = 0 if opening else labels[step - 1, parent, _CHOICE]
            came_from = -1 if opening else scratch.choices[step - 1, came_by]
            visited = 0 if opening else labels[step - 1, parent, _VISITED]
            stayed = 0 if opening else labels[step - 1, parent, _STAY]
            past_on_staying = 0 if opening else labels[step - 1, parent, _PAST]
            past_on_leaving = _remembered(land, past_on_staying, came_from + 1, stayed)
            for choice in range(scratch.choice_count[step]):
                cost = scratch.stand_cost[step, choice]
                if not opening:
                    cost += costs[step - 1, parent, 0] + scratch.edge_cost[step, came_by, choice]
                if cost + scratch.cost_to_go[step, choice] >= threshold:
                    continue
                place = scratch.choices[step, choice]
                stay, past = (stayed + 1, past_on_staying) if place == came_from else (1, past_on_leaving)
                if not patterns.reach[place]:
                    stay, past = 0, 0
                # Labels that differ only in the distant past would crowd out the rest.
                slot, to_beat = (count if count < beam else worst), threshold
                for twin in range(count):
                    label = labels[step, twin]
                    if label[_CHOICE] == choice and label[_STAY] == stay and label[_PAST] == past:
                        slot, to_beat = twin, costs[step, twin, 1]
                        break
                if cost + scratch.cost_to_go[step, choice] >= to_beat:
                    continue
                bit = 1 << (place % 62)
                if visited & bit and patterns.reach[place] and not patterns.occupied[place, step]:
                    strain = _strain_after(patterns, scratch, first, step, parent, place)
                    cost += penalty_rate * (strain - scratch.strain[step, choice])
                    if cost + scratch.cost_to_go[step, choice] >= to_beat:
                        continue
                label = labels[step, slot]
                label[_CHOICE], label[_PARENT], label[_STAY] = choice, parent, stay
                label[_PAST], label[_VISITED] = past, visited | bit
                costs[step, slot, 0], costs[step, slot, 1] = cost, cost + scratch.cost_to_go[step, choice]
                count = max(count, slot + 1)
                if count == beam:
                    for other in range(beam):
                        if costs[step, other, 1] > costs[step, worst, 1]:
                            worst = other
                    threshold = costs[step, worst, 1]
        parents = count
    best = 0
    for other in range(parents):
        if costs[last, other, 0] < costs[last, best, 0]:
            best = other
    for step in range(last, first - 1, -1):
        scratch.way[step] = scratch.choices[step, labels[step, best, _CHOICE]]
        best = labels[step, best, _PARENT]


@inlined
def _remembered(land: Land, past: int, place: int, stay: int) -> int:
    """What tells ways apart: the last location, or for a rerouting bundle the last few stays, packed in one number."""
    if not land.rerouting:
        return place
    packed = (past << _STAY_BITS | stay % (1 << _STAY_BITS)) << _PLACE_BITS | place
    return packed % (1 << _STAYS_REMEMBERED * (_PLACE_BITS + _STAY_BITS))


@inlined
def _look_ahead(land: Land, ledger: Ledger, scratch: Scratch, first: int, last: int, penalty_rate: float) -> None:
    for choice in range(scratch.choice_count[last]):
        scratch.cost_to_go[last, choice] = 0.0
    for step in range(last, first, -1):
        for before in range(scratch.choice_count[step - 1]):
            origin, least = scratch.choices[step - 1, before], math.inf
            for choice in range(scratch.choice_count[step]):
                edge = trip_cost(land, ledger, penalty_rate, step, origin, scratch.choices[step, choice])
                scratch.edge_cost[step, before, choice] = edge
                least = min(least, edge + scratch.stand_cost[step, choice] + scratch.cost_to_go[step, choice])
            scratch.cost_to_go[step - 1, before] = 0.0 if land.rerouting else least


@inlined
def _strain_after(patterns: Patterns, scratch: Scratch, first: int, step: int, parent: int, place: int) -> float:
    """The strain of occupying a cell, with a label's own earlier grazing pencilled in."""
    pencilled = 0
    for earlier in range(step - 1, max(first, step - patterns.reach[place]) - 1, -1):
        there = scratch.choices[earlier, scratch.labels[earlier, parent, _CHOICE]] == place
        if there and not patterns.occupied[place, earlier]:
            patterns.occupied[place, earlier] = True
            scratch.way[pencilled] = earlier
            pencilled += 1
        parent = scratch.labels[earlier, parent, _PARENT]
    strain = added_strain(patterns, step, place)[0]
    for position in range(pencilled):
        patterns.occupied[place, scratch.way[position]] = False
    return strain
