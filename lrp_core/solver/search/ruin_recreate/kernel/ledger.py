"""Enter animals in the ledger or strike them from it, keeping its totals exact."""

import math

from lrp_core.solver.search.jit import NOWHERE, Array, inlined, kernel
from lrp_core.solver.search.ruin_recreate.kernel.arrays import (
    BROKEN,
    PENALTY,
    WORK,
    Herd,
    Land,
    Ledger,
    Patterns,
    Tallies,
)
from lrp_core.solver.search.ruin_recreate.kernel.parameters import PARAMS
from lrp_core.solver.search.ruin_recreate.kernel.patterns import added_strain

TOLERANCE = 2e-7


@inlined
def excess_penalty(excess: float, grain: float) -> float:
    return PARAMS.excess_base + excess / grain if excess > TOLERANCE else 0.0


@inlined
def tally_excess(tallies: Tallies, rule: int, total: float) -> float:
    return max(total - tallies.high[rule], tallies.low[rule] - total)


@inlined
def foes_met(herd: Herd, head: Array, group: int, step: int, place: int) -> int:
    met = 0
    for entry in range(herd.foes_from[group], herd.foes_from[group + 1]):
        if head[step, place, herd.foes[entry, 0]] > 0 and herd.conflict_steps[herd.foes[entry, 1], step]:
            met += 1
    return met


@inlined
def is_barred(land: Land, step: int, origin: int, destination: int) -> bool:
    return land.closed[step] or land.hours[origin, destination] == math.inf


@inlined
def trip_work(land: Land, step: int, origin: int, destination: int) -> float:
    if land.novelty > 0 and not land.familiar[step, origin, destination]:
        return land.hours[origin, destination] + land.novelty
    return land.hours[origin, destination]


@inlined
def _charge_excess(totals: Array, weight: float, before: float, after: float, grain: float) -> None:
    totals[PENALTY] += weight * (excess_penalty(after, grain) - excess_penalty(before, grain))
    totals[BROKEN] += int(after > TOLERANCE) - int(before > TOLERANCE)


@inlined
def _stand(
    herd: Herd,
    land: Land,
    patterns: Patterns,
    tallies: Tallies,
    ledger: Ledger,
    group: int,
    head: int,
    step: int,
    place: int,
) -> None:
    totals, weight, sign = ledger.totals, ledger.weight[step, place], 1 if head > 0 else -1
    totals[WORK] += head * land.care[place]
    ledger.head[step, place, group] += head
    if ledger.head[step, place, group] == max(head, 0):
        met, trespass = foes_met(herd, ledger.head, group, step, place), int(not land.allowed[group, step, place])
        totals[PENALTY] += sign * weight * (met + PARAMS.forbidden_weight * trespass)
        totals[BROKEN] += sign * (met + trespass)
    ledger.crowd[step, place] += head
    before = ledger.load[step, place]
    after = ledger.load[step, place] = before + head * herd.units[group] if ledger.crowd[step, place] else 0.0
    _charge_excess(totals, weight, before - land.capacity[step, place], after - land.capacity[step, place], land.grain)
    if ledger.crowd[step, place] == max(head, 0):
        totals[WORK] += sign * land.visit[place]
        if patterns.reach[place]:
            patterns.occupied[place, step] = False
            penalty, breaches = added_strain(patterns, step, place)
            patterns.occupied[place, step] = head > 0
            totals[PENALTY] += sign * penalty
            totals[BROKEN] += sign * breaches
    if len(tallies.low):
        cell = (group * land.allowed.shape[1] + step) * land.allowed.shape[2] + place
        for term in range(tallies.terms_from[cell], tallies.terms_from[cell + 1]):
            rule = tallies.rule[term]
            before = tally_excess(tallies, rule, tallies.total[rule])
            tallies.total[rule] += head * tallies.factor[term]
            after = tally_excess(tallies, rule, tallies.total[rule])
            _charge_excess(totals, tallies.weight[rule], before, after, tallies.grain[rule])


@inlined
def _travel(land: Land, ledger: Ledger, head: int, step: int, origin: int, destination: int) -> None:
    totals, sign = ledger.totals, 1 if head > 0 else -1
    ledger.trips[step, origin, destination] += head
    if ledger.trips[step, origin, destination] != max(head, 0):
        return
    if is_barred(land, step, origin, destination):
        totals[PENALTY] += sign * PARAMS.forbidden_weight * ledger.weight[step, destination]
        totals[BROKEN] += sign
        return
    totals[WORK] += sign * trip_work(land, step, origin, destination)
    if land.most_hours[step] < math.inf:
        before = ledger.moving[step] - land.most_hours[step]
        ledger.moving[step] += sign * land.hours[origin, destination]
        after = ledger.moving[step] - land.most_hours[step]
        _charge_excess(totals, ledger.hours_weight[step], before, after, land.typical_trip)


@kernel
def post(
    herd: Herd,
    land: Land,
    patterns: Patterns,
    tallies: Tallies,
    ledger: Ledger,
    atoms: Array,
    first: int,
    last: int,
    sign: int,
) -> None:
    """Enter (+1) the atoms' places from `first` to `last`, as `where` has them, or lift (-1) them out.

    A trip counts only while both its ends are placed, so neighbouring spans can be posted in any order.
    """
    where, position = ledger.where, 0
    while position < len(atoms):
        atom = atoms[position]
        group = herd.group[atom]
        begin, end = max(first, herd.first[group]), min(last, herd.last[group])
        after, head = position + 1, int(herd.head[atom])
        while after < len(atoms) and herd.group[atoms[after]] == group:
            if not same_way(where, atom, atoms[after], begin - 1, end + 1):
                break
            head += int(herd.head[atoms[after]])
            after += 1
        if begin <= end:
            for step in range(begin, end + 2):
                origin, place = int(where[atom, step - 1]), int(where[atom, step])
                if step <= end:
                    _stand(herd, land, patterns, tallies, ledger, group, sign * head, step, place)
                if origin != place and origin != NOWHERE and place != NOWHERE:
                    _travel(land, ledger, sign * head, step, origin, place)
            if sign < 0:
                for each in range(position, after):
                    for step in range(begin, end + 1):
                        where[atoms[each], step] = NOWHERE
        position = after


@inlined
def same_way(where: Array, one: int, other: int, first: int, last: int) -> bool:
    for step in range(first, last + 1):  # noqa: SIM110 (Numba has no all)
        if where[one, step] != where[other, step]:
            return False
    return True
