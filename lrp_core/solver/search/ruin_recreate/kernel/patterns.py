"""How far the occupancy of a location breaks its rotation, rest and gap rules."""

from lrp_core.solver.search.jit import Array, inlined, kernel
from lrp_core.solver.search.ruin_recreate.kernel.arrays import Patterns

WINDOW, REST, GAP = range(3)


@kernel
def added_strain(patterns: Patterns, step: int, place: int) -> tuple[float, int]:
    """The penalty and the number of breaches that occupying an empty cell would add."""
    row, weight = patterns.occupied[place], patterns.weight[place]
    penalty, breaches = 0.0, 0
    for rule in range(len(patterns.terms)):
        if not patterns.applies[rule, place]:
            continue
        kind, length, counted = patterns.terms[rule, 0], patterns.terms[rule, 1], patterns.steps[rule]
        if kind == WINDOW:
            first, last = max(step - length + 1, 1), min(step, len(row) - 1 - length)
            grazed = 0
            for other in range(first, first + length - 1):
                grazed += int(row[other])
            for opening in range(first, last + 1):
                grazed += int(row[opening + length - 1])
                if grazed >= patterns.terms[rule, 2] and counted[opening]:
                    penalty += patterns.scale[rule] * weight[opening]
                    breaches += 1
                grazed -= int(row[opening])
            continue
        for sign in (1, -1):
            row[step] = sign > 0
            if kind == GAP:
                first, last = patterns.terms[rule, 2], patterns.terms[rule, 3]
                short = gap_shortfall(row, length, first, last) if first <= step <= last else 0
                penalty += sign * short * weight[first]
                breaches += sign * short
            else:
                for emptied in range(max(step - length + 1, 2), min(step + 2, len(row) - 1)):
                    if counted[emptied] and rest_is_cut_short(row, length, emptied):
                        penalty += sign * weight[emptied]
                        breaches += sign
    return penalty, breaches


@inlined
def rest_is_cut_short(row: Array, length: int, emptied: int) -> bool:
    if row[emptied] or not row[emptied - 1]:
        return False
    for later in range(emptied + 1, min(emptied + length, len(row) - 1)):  # noqa: SIM110 (Numba has no any)
        if row[later]:
            return True
    return False


@inlined
def gap_shortfall(row: Array, length: int, first: int, last: int) -> int:
    """The fewest occupied steps in any run that could be the gap."""
    fewest, grazed = length, 0
    for step in range(first, last + 1):
        grazed += int(row[step])
        if step - length >= first:
            grazed -= int(row[step - length])
        if step - length + 1 >= first:
            fewest = min(fewest, grazed)
    return fewest
