"""The neighbourhood: each function proposes one kind of change to the plan, as orders and cuts."""

from lrp_core.solver.search.chance import below, uniform
from lrp_core.solver.search.grazing.kernel.arrays import CUTS, MAY_CUT, ORDERS, Grass, Herd, Land, Ledger, Scratch
from lrp_core.solver.search.grazing.kernel.bits import holds, next_in
from lrp_core.solver.search.jit import NOWHERE, inlined

RESITE, SLIDE, SWAP_FIELDS, FOLLOW, TRADE_PATHS, REVERSE, ROTATE, REBUILD, RECUT = range(9)
SIZES = 4
"""Each kind of change comes in this many sizes, whose odds are learnt apart."""
CHANGES = (RECUT + 1) * SIZES
NEAR = 10
"""A new place is usually one of this many that are nearest."""
FAR_CHANCE = 0.1
PARTING_CHANCE = 0.15
"""That a change moves only some of a mob."""
DRAWS = 3
BLINK_CHANCE = 0.25
"""That a rebuilt run passes over a place that would do."""


@inlined
def propose(herd: Herd, land: Land, grass: Grass, ledger: Ledger, scratch: Scratch) -> int:
    """Gives the change that was drawn."""
    scratch.sizes[ORDERS] = scratch.sizes[CUTS] = 0
    change: int = scratch.odds[below(scratch.random, len(scratch.odds))]
    if change // SIZES == RECUT:
        _recut(grass, ledger, scratch)
    else:
        _reroute(herd, land, grass, ledger, scratch, change // SIZES, change % SIZES)
    return change


@inlined
def _reroute(herd: Herd, land: Land, grass: Grass, ledger: Ledger, scratch: Scratch, kind: int, size: int) -> None:
    leader = below(scratch.random, len(herd.head))
    earliest, latest = max(herd.first[leader], scratch.season[0]), min(herd.last[leader], scratch.season[1])
    if earliest > latest:
        return
    step = earliest + below(scratch.random, latest - earliest + 1)
    parting = kind != SWAP_FIELDS and kind != TRADE_PATHS
    _choose_parts(
        herd,
        ledger,
        scratch,
        leader,
        step,
        parting and uniform(scratch.random) < PARTING_CHANCE * (1 + 2 * (kind == FOLLOW)),
    )
    first, last = _stay(ledger, leader, step, earliest, latest)
    if kind in (RESITE, SWAP_FIELDS):
        if kind == RESITE and first < last and size == 0:
            first, last = (first, step) if uniform(scratch.random) < 0.5 else (step, last)
        here = ledger.where[leader, step]
        there = _place_for(herd, land, ledger, scratch, leader, first, last)
        if kind == RESITE:
            _resite(herd, land, ledger, scratch, here, there, first, last, size)
        else:
            _swap_fields(grass, ledger, scratch, here, there, first, last, size)
        return
    onward = uniform(scratch.random) < 0.5
    growth = 2 if kind == SLIDE else 4
    fewest = growth**size // growth
    stays = fewest + below(scratch.random, growth**size - fewest) + (kind in (REVERSE, ROTATE, REBUILD))
    first, last = _run(ledger, leader, first, last, earliest, latest, stays, onward)
    if kind in (FOLLOW, TRADE_PATHS):
        _follow(ledger, scratch, leader, first, last, kind == TRADE_PATHS)
    elif kind == REBUILD:
        _rebuild(herd, land, ledger, scratch, leader, first, last)
    else:
        _reorder(herd, land, ledger, scratch, leader, first, last, kind)


@inlined
def _few(scratch: Scratch, doublings: int) -> int:
    """From 0 to below 2 ** doublings, small numbers being the likeliest."""
    return below(scratch.random, 1 << below(scratch.random, doublings + 1))


@inlined
def _choose_parts(herd: Herd, ledger: Ledger, scratch: Scratch, leader: int, step: int, parting: bool) -> None:
    """All, or else the leader and some others, with those that must stay with them."""
    way = below(scratch.random, 3) if parting else 0
    share = below(scratch.random, 1 << 30) if way == 2 else 0
    for part in range(len(herd.head)):
        kin = herd.group[part] == herd.group[leader]
        scratch.chosen[part] = (
            not parting or part == leader or (way > 0 and (kin or share >> herd.group[part] % 30 & 1 > 0))
        )
    for part in range(len(herd.head) if parting else 0):
        if scratch.chosen[part]:
            for bond in range(herd.bonds_from[part], herd.bonds_from[part + 1]):
                if herd.bonds[bond, 2] > 0 and herd.bond_steps[herd.bonds[bond, 1], step]:
                    scratch.chosen[herd.bonds[bond, 0]] = True


@inlined
def _stay(ledger: Ledger, part: int, step: int, earliest: int, latest: int) -> tuple[int, int]:
    first = last = step
    while first > earliest and ledger.where[part, first - 1] == ledger.where[part, step]:
        first -= 1
    while last < latest and ledger.where[part, last + 1] == ledger.where[part, step]:
        last += 1
    return first, last


@inlined
def _run(
    ledger: Ledger, part: int, first: int, last: int, earliest: int, latest: int, stays: int, onward: bool
) -> tuple[int, int]:
    """A span, with so many more stays after it or before it."""
    for _ in range(stays):
        if onward and last < latest:
            last = _stay(ledger, part, last + 1, last + 1, latest)[1]
        elif not onward and first > earliest:
            first = _stay(ledger, part, first - 1, earliest, first - 1)[0]
    return first, last


@inlined
def _order(scratch: Scratch, step: int, origin: int, destination: int) -> None:
    if origin != destination and origin != NOWHERE and destination != NOWHERE:
        row = scratch.sizes[ORDERS]
        scratch.orders[row, 0], scratch.orders[row, 1], scratch.orders[row, 2] = step, origin, destination
        scratch.sizes[ORDERS] += 1


@inlined
def _toggle_cut(scratch: Scratch, place: int, step: int) -> None:
    scratch.cuts[scratch.sizes[CUTS], 0], scratch.cuts[scratch.sizes[CUTS], 1] = place, step
    scratch.sizes[CUTS] += 1


@inlined
def _near(land: Land, scratch: Scratch, place: int) -> int:
    places, draw = len(land.care), uniform(scratch.random)
    if draw < FAR_CHANCE:
        return below(scratch.random, places)
    return int(land.nearest[place, min(1 + int(draw * uniform(scratch.random) * NEAR * 1.5), places - 1)])


@inlined
def _place_for(herd: Herd, land: Land, ledger: Ledger, scratch: Scratch, part: int, first: int, last: int) -> int:
    """Somewhere near where the part is before or after this span, and rested if that is soon found."""
    steps, place = ledger.where.shape[1], 0
    for _ in range(1 + below(scratch.random, DRAWS)):
        anchor = ledger.where[part, max(first - 1, 0) if uniform(scratch.random) < 0.5 else min(last + 1, steps - 1)]
        place = _near(land, scratch, ledger.where[part, first] if anchor == NOWHERE else anchor)
        if herd.allowed[herd.group[part], place, first] and _rival(land, ledger, place, first, last) < 0:
            break
    return place


@inlined
def _rival(land: Land, ledger: Ledger, place: int, first: int, last: int) -> int:
    """A step at which a place is grazed too near to this span, or -1."""
    rest, steps = land.rest[place], ledger.where.shape[1]
    return next_in(ledger.occupied_bits, place, max(first - rest, 0), min(last + rest, steps - 1))


@inlined
def _resite(
    herd: Herd, land: Land, ledger: Ledger, scratch: Scratch, here: int, there: int, first: int, last: int, size: int
) -> None:
    """Send a stay elsewhere. A stay that is in its way may take its place, or be sent on in turn."""
    for step in range(first, last + 1):
        _order(scratch, step, here, there)
    rival = _rival(land, ledger, there, first, last)
    if rival < scratch.season[0] or rival > scratch.season[1] or size == 1:
        return
    part = 0
    while ledger.where[part, rival] != there:
        part += 1
    first, last = _stay(ledger, part, rival, scratch.season[0], scratch.season[1])
    if size == 3:
        here = _place_for(herd, land, ledger, scratch, part, first, last)
    for step in range(first, last + 1):
        _order(scratch, step, there, here)


@inlined
def _swap_fields(
    grass: Grass, ledger: Ledger, scratch: Scratch, one: int, other: int, first: int, last: int, size: int
) -> None:
    """Two places trade their stays and cuts over a span."""
    reach = 1 + (2 * (scratch.season[1] - scratch.season[0] + 1) >> (3 * (SIZES - 1 - size) + 1) // 2)
    first = max(first - below(scratch.random, reach), scratch.season[0])
    last = min(last + below(scratch.random, reach), scratch.season[1])
    for origin, destination in ((one, other), (other, one)):
        step = next_in(ledger.occupied_bits, origin, first, last)
        while step >= 0:
            _order(scratch, step, origin, destination)
            step = next_in(ledger.occupied_bits, origin, step + 1, last) if step < last else -1
        step = next_in(ledger.cut_bits, origin, first, last)
        while step >= 0:
            if not holds(ledger.cut_bits, destination, step):
                _toggle_cut(scratch, origin, step)
                if grass.marks[destination, step] & MAY_CUT:
                    _toggle_cut(scratch, destination, step)
            step = next_in(ledger.cut_bits, origin, step + 1, last) if step < last else -1


@inlined
def _follow(ledger: Ledger, scratch: Scratch, leader: int, first: int, last: int, trade: bool) -> None:
    """Join another mob for a span, or trade paths with it."""
    other = below(scratch.random, len(ledger.where))
    for step in range(first, last + 1):
        _order(scratch, step, ledger.where[leader, step], ledger.where[other, step])
        if trade:
            _order(scratch, step, ledger.where[other, step], ledger.where[leader, step])


@inlined
def _reorder(
    herd: Herd, land: Land, ledger: Ledger, scratch: Scratch, leader: int, first: int, last: int, kind: int
) -> None:
    """Graze a run of stays backwards, with one end's stay at the other, or a little earlier or later."""
    length, filler, later = last - first + 1, NOWHERE, uniform(scratch.random) < 0.5
    end_first, end_last = _stay(ledger, leader, last if later else first, first, last)
    by, draw = end_last - end_first + 1, uniform(scratch.random)
    if kind == SLIDE:
        by = 1 if draw < 0.5 else by if draw < 0.85 else 1 + below(scratch.random, by)
        # The steps that are left bare go to the stay beside them, or to a new one.
        beside = first - 1 if later else last + 1
        if 0 <= beside < ledger.where.shape[1] and uniform(scratch.random) < (0.85 if by == 1 else 0.4):
            filler = ledger.where[leader, beside]
        if filler == NOWHERE:
            end = first if later else last
            filler = _place_for(herd, land, ledger, scratch, leader, end, end)
    for offset in range(length):
        source = length - 1 - offset if kind == REVERSE else offset - by if later else offset + by
        is_filled = kind == SLIDE and not 0 <= source < length
        place = filler if is_filled else ledger.where[leader, first + source % length]
        _order(scratch, first + offset, ledger.where[leader, first + offset], place)


@inlined
def _rebuild(herd: Herd, land: Land, ledger: Ledger, scratch: Scratch, leader: int, first: int, last: int) -> None:
    """Send a run of stays from one rested neighbour to the next, perhaps on quite another part of the farm."""
    places, steps, step = len(land.care), ledger.where.shape[1], first
    place = ledger.where[leader, max(first - 1, 0)]
    if place == NOWHERE or uniform(scratch.random) < 0.3:
        place = below(scratch.random, places)
    scratch.left_at[:] = -2 * steps
    while step <= last:
        until = _stay(ledger, leader, step, step, last)[1]
        for rank in range(1, min(places, 2 * NEAR)):
            near = land.nearest[place, rank]
            if step - scratch.left_at[near] <= land.rest[near] or not herd.allowed[herd.group[leader], near, step]:
                continue
            rival, reach = _rival(land, ledger, near, step, until), min(until + land.rest[near], steps - 1)
            while first <= rival <= last and ledger.where[leader, rival] == near:
                rival = next_in(ledger.occupied_bits, near, rival + 1, reach) if rival < reach else -1
            if rival < 0 and uniform(scratch.random) > BLINK_CHANCE:
                place = near
                break
        scratch.left_at[place] = until
        for each in range(step, until + 1):
            _order(scratch, each, ledger.where[leader, each], place)
        step = until + 1


@inlined
def _recut(grass: Grass, ledger: Ledger, scratch: Scratch) -> None:
    """Add a cut, or drop or move one of the field's own."""
    row, draw = below(scratch.random, len(grass.cuttable)), uniform(scratch.random)
    place, step, steps = grass.cuttable[row, 0], grass.cuttable[row, 1], ledger.where.shape[1]
    if not scratch.season[0] <= step <= scratch.season[1]:
        return
    cut = next_in(ledger.cut_bits, place, step if uniform(scratch.random) < 0.6 else 0, steps - 1)
    if cut < 0 or draw < 0.2:
        _toggle_cut(scratch, place, step)
        return
    _toggle_cut(scratch, place, cut)
    if draw > 0.55:
        step = min(max(cut + (1 + _few(scratch, 2)) * (1 if draw > 0.775 else -1), 0), steps - 1)
    if draw > 0.35 and grass.marks[place, step] & MAY_CUT:
        _toggle_cut(scratch, place, step)
