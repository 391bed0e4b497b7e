"""Price one location's whole calendar: its feed, its cuts and its rests."""

from lrp_core.solver.search.grazing.kernel.arrays import (
    BREACHES,
    FIRST_YEAR,
    MUST_CUT,
    PENALTY,
    REST,
    SHUT,
    UNCUT_GAP,
    WINDOW,
    WORK,
    Grass,
    Land,
    Ledger,
    Scratch,
)
from lrp_core.solver.search.grazing.kernel.bits import WORD, lowest_bit
from lrp_core.solver.search.jit import inlined


@inlined
def price_place(land: Land, grass: Grass, ledger: Ledger, scratch: Scratch, place: int) -> None:
    """Into `scratch.new_place_costs`."""
    events = grazings = 0
    for number in range(ledger.cut_bits.shape[1]):
        word = ledger.occupied_bits[place, number] | ledger.cut_bits[place, number] | grass.fixed_bits[place, number]
        while word:
            step = number * WORD + lowest_bit(word)
            word &= word - 1
            scratch.events[events] = scratch.grazed[grazings] = step
            events += 1
            grazings += int(ledger.parts[place, step] > 0)
    _price_rests(land, grass, ledger, scratch, place, events, grazings)
    if grass.is_field[place]:
        _price_grass(grass, ledger, scratch, place, events)


@inlined
def _price_grass(grass: Grass, ledger: Ledger, scratch: Scratch, place: int, events: int) -> None:
    """The check's replay, in which each run of steps where grass only grows is one leap."""
    years, vigour, most, hours = len(grass.grown), grass.vigour[place], grass.most[place], 0.0
    for year in range(years):
        standing, reached, carried, mown = grass.opening[place], 0, 0.0, 0.0
        for event in range(events):
            step = scratch.events[event]
            marks, occupied = grass.marks[place, step], ledger.parts[place, step] > 0
            if step > reached:
                standing += vigour * (grass.grown[year, step] - grass.grown[year, reached])
                if not marks & SHUT:
                    standing = min(standing, most)
            reached = step + 1
            standing += vigour * (grass.grown[year, reached] - grass.grown[year, step]) - ledger.demand[place, step]
            carried -= min(standing, 0.0)
            standing = max(standing, 0.0)
            if not marks & SHUT:
                standing = min(standing, most)
            if marks & MUST_CUT or (not occupied and ledger.cut_bits[place, step // WORD] >> step % WORD & 1):
                mown += standing
                standing = 0.0
                hours += grass.cut_hours[place]
        hours += grass.carry_hours * carried
        scratch.new_place_costs[place, FIRST_YEAR + year] = carried - grass.kept * mown
    scratch.new_place_costs[place, WORK] = hours / years


@inlined
def _price_rests(
    land: Land, grass: Grass, ledger: Ledger, scratch: Scratch, place: int, events: int, grazings: int
) -> None:
    grazed = scratch.grazed
    scratch.new_place_costs[place, PENALTY] = scratch.new_place_costs[place, BREACHES] = 0.0
    for row in range(land.patterns_from[place], land.patterns_from[place + 1]):
        kind, length, rule = land.patterns[row, 0], land.patterns[row, 1], land.patterns[row, 4]
        if kind == WINDOW:
            most = land.patterns[row, 2]
            for number in range(grazings - most):
                first, last = grazed[number], grazed[number + most]
                if (
                    last - first < length
                    and land.counted[rule, first + 1] > land.counted[rule, max(last - length + 1, 0)]
                ):
                    _charge(ledger, scratch, place, last, 1.0)
        elif kind == REST:
            for number in range(1, grazings):
                emptied, again = grazed[number - 1] + 1, grazed[number]
                if 0 < again - emptied < length and land.counted[rule, emptied + 1] > land.counted[rule, emptied]:
                    _charge(ledger, scratch, place, again, 1.5 - (again - emptied) / length)
        else:
            first, last = land.patterns[row, 2], land.patterns[row, 3]
            uses = _list_uses(grass, ledger, scratch, place, events) if kind == UNCUT_GAP else grazings
            _charge(ledger, scratch, place, first, 1.0 * _fewest_in_gap(scratch, uses, length, first, last))


@inlined
def _list_uses(grass: Grass, ledger: Ledger, scratch: Scratch, place: int, events: int) -> int:
    """Overwrite the list of grazed steps with those that are grazed or cut."""
    uses = 0
    for event in range(events):
        step = scratch.grazed[uses] = scratch.events[event]
        cut = grass.marks[place, step] & MUST_CUT or ledger.cut_bits[place, step // WORD] >> step % WORD & 1
        uses += 1 if cut or ledger.parts[place, step] > 0 else 0
    return uses


@inlined
def _fewest_in_gap(scratch: Scratch, grazings: int, length: int, first: int, last: int) -> int:
    """The fewest occupied steps in any run that could be the gap. The best begins first, or just after a grazing."""
    fewest, beyond = length, 0
    for number in range(grazings + 1):
        opening = max(scratch.grazed[number - 1] + 1, first) if number else first
        if opening + length - 1 > last:
            break
        while beyond < grazings and scratch.grazed[beyond] < opening + length:
            beyond += 1
        fewest = min(fewest, beyond - number)
    return fewest


@inlined
def _charge(ledger: Ledger, scratch: Scratch, place: int, step: int, breaches: float) -> None:
    scratch.new_place_costs[place, PENALTY] += breaches * ledger.weight[step]
    scratch.new_place_costs[place, BREACHES] += breaches
    ledger.blame[step] += breaches
