"""Move one part at one step, and price what depends on that alone: care, visits, room, company and tallies."""

from lrp_core.solver.search.grazing.kernel.arrays import (
    BREACHES,
    FIRST_YEAR,
    PENALTY,
    TOLERANCE,
    WORK,
    Grass,
    Herd,
    Land,
    Ledger,
    Tallies,
)
from lrp_core.solver.search.grazing.kernel.bits import flip
from lrp_core.solver.search.jit import NOWHERE, inlined


@inlined
def relocate(herd: Herd, ledger: Ledger, part: int, step: int, old: int, new: int) -> None:
    """Leaves the costs alone, so that it also serves to undo."""
    ledger.where[part, step] = new
    if old != NOWHERE:
        ledger.parts[old, step] -= 1
        ledger.load[old, step] -= herd.units[part]
        ledger.demand[old, step] -= herd.intake[part, step]
        if not ledger.parts[old, step]:
            flip(ledger.occupied_bits, old, step)
    if not ledger.parts[new, step]:
        flip(ledger.occupied_bits, new, step)
    ledger.parts[new, step] += 1
    ledger.load[new, step] += herd.units[part]
    ledger.demand[new, step] += herd.intake[part, step]


@inlined
def price_relocation(
    herd: Herd, land: Land, grass: Grass, ledger: Ledger, part: int, step: int, old: int, new: int
) -> None:
    """Before it is made."""
    work, breaches, housed = 0.0, 0.0, 0
    for place, sign in ((old, -1), (new, 1)):
        if place == NOWHERE:
            continue
        work += sign * herd.head[part] * land.care[place]
        if ledger.parts[place, step] == (sign < 0):
            work += sign * land.visit[place]
        over = ledger.load[place, step] - land.capacity[place, step]
        breaches += _beyond(over + sign * herd.units[part], land.grain) - _beyond(over, land.grain)
        if not grass.is_field[place]:
            housed += sign
    for bond in range(herd.bonds_from[part], herd.bonds_from[part + 1]):
        there = ledger.where[herd.bonds[bond, 0], step]
        if there != NOWHERE and herd.bond_steps[herd.bonds[bond, 1], step]:
            if herd.bonds[bond, 2] > 0:
                breaches += int(there != new) - int(old != NOWHERE and there != old)
            else:
                breaches += int(there == new) - int(there == old)
    ledger.costs[WORK] += work
    if housed:
        for year in range(FIRST_YEAR, len(ledger.costs)):
            ledger.costs[year] += housed * herd.intake[part, step]
    if breaches:
        _charge(ledger, step, breaches)


@inlined
def retally(herd: Herd, tallies: Tallies, ledger: Ledger, part: int, step: int, old: int, new: int) -> None:
    places, steps = ledger.parts.shape
    for place, sign in ((old, -1), (new, 1)):
        if place == NOWHERE:
            continue
        cell = (herd.group[part] * steps + step) * places + place
        for term in range(tallies.terms_from[cell], tallies.terms_from[cell + 1]):
            tally = tallies.tally[term]
            before = tally_breaches(tallies, tally)
            tallies.total[tally] += sign * herd.head[part] * tallies.weight[term]
            _charge(ledger, tallies.step[tally], tally_breaches(tallies, tally) - before)


@inlined
def charge_empty_tallies(tallies: Tallies, ledger: Ledger) -> None:
    for tally in range(len(tallies.total)):
        _charge(ledger, tallies.step[tally], tally_breaches(tallies, tally))


@inlined
def tally_breaches(tallies: Tallies, tally: int) -> float:
    total = tallies.total[tally]
    return _beyond(max(total - tallies.high[tally], tallies.low[tally] - total), tallies.grain[tally])


@inlined
def _beyond(excess: float, grain: float) -> float:
    return 0.5 + excess / grain if excess > TOLERANCE else 0.0


@inlined
def _charge(ledger: Ledger, step: int, breaches: float) -> None:
    ledger.costs[PENALTY] += breaches * ledger.weight[step]
    ledger.costs[BREACHES] += breaches
    ledger.blame[step] += breaches
