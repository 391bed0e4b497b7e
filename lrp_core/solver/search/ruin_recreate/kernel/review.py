"""Find where rules are broken, aim the search there, and make those that stay broken dearer."""

from lrp_core.solver.search.chance import below
from lrp_core.solver.search.jit import inlined, kernel
from lrp_core.solver.search.ruin_recreate.kernel.arrays import (
    EFFORT,
    FOCUS_COUNT,
    MAX_FOCUS,
    Herd,
    Land,
    Ledger,
    Patterns,
    Scratch,
    Tallies,
)
from lrp_core.solver.search.ruin_recreate.kernel.ledger import TOLERANCE, foes_met, is_barred, tally_excess
from lrp_core.solver.search.ruin_recreate.kernel.parameters import PARAMS
from lrp_core.solver.search.ruin_recreate.kernel.patterns import GAP, REST, gap_shortfall, rest_is_cut_short


@kernel
def review(
    herd: Herd, land: Land, patterns: Patterns, tallies: Tallies, ledger: Ledger, scratch: Scratch, rise: float
) -> None:
    """The weight of each broken rule is multiplied by `rise`."""
    fall = rise**-PARAMS.weight_decay
    ledger.totals[EFFORT] += PARAMS.effort_a_cell * ledger.crowd.size
    ledger.totals[FOCUS_COUNT] = 0
    for step in range(1, len(land.closed) - 1):
        over_hours = ledger.moving[step] > land.most_hours[step] + TOLERANCE
        ledger.hours_weight[step] = _reweighed(ledger.hours_weight[step], over_hours, rise, fall)
        for place in range(len(land.care)):
            broken = False
            if ledger.crowd[step, place]:
                broken = ledger.load[step, place] > land.capacity[step, place] + TOLERANCE
                for group in range(len(herd.units)):
                    if ledger.head[step, place, group]:
                        broken |= foes_met(herd, ledger.head, group, step, place) > 0
                        broken |= not land.allowed[group, step, place]
                for origin in range(len(land.care)):
                    broken |= ledger.trips[step, origin, place] > 0 and is_barred(land, step, origin, place)
                if broken or over_hours:
                    _focus_on(ledger, scratch, step, place, -1)
            ledger.weight[step, place] = _reweighed(ledger.weight[step, place], broken, rise, fall)
            if patterns.reach[place]:
                span = _broken_span(patterns, step, place)
                patterns.weight[place, step] = _reweighed(patterns.weight[place, step], span > 0, rise, fall)
                if span:
                    _focus_on(ledger, scratch, _occupied_step(patterns, scratch, step, span, place), place, -1)
    for rule in range(len(tallies.low)):
        broken = tally_excess(tallies, rule, tallies.total[rule]) > TOLERANCE
        tallies.weight[rule] = _reweighed(tallies.weight[rule], broken, rise, fall)
        terms = tallies.cells_from[rule + 1] - tallies.cells_from[rule]
        if broken and terms:
            cell = tallies.cells[tallies.cells_from[rule] + below(scratch.random, terms)]
            _focus_on(ledger, scratch, cell[1], cell[2], cell[0])


@inlined
def _reweighed(weight: float, broken: bool, rise: float, fall: float) -> float:
    if broken:
        return min(weight * rise, PARAMS.max_weight)
    return max(weight * fall, 1.0)


@inlined
def _focus_on(ledger: Ledger, scratch: Scratch, step: int, place: int, group: int) -> None:
    """Keep a fair sample when there are more than fit."""
    seen = int(ledger.totals[FOCUS_COUNT])
    ledger.totals[FOCUS_COUNT] += 1
    slot = seen if seen < MAX_FOCUS else below(scratch.random, seen + 1)
    if slot < MAX_FOCUS:
        ledger.focus[slot, 0], ledger.focus[slot, 1], ledger.focus[slot, 2] = step, place, group


@inlined
def _broken_span(patterns: Patterns, step: int, place: int) -> int:
    """The length of a window, rest or gap period that begins at this step and is broken; else 0."""
    row = patterns.occupied[place]
    for rule in range(len(patterns.terms)):
        if not (patterns.applies[rule, place] and patterns.steps[rule, step]):
            continue
        kind, length = patterns.terms[rule, 0], patterns.terms[rule, 1]
        if kind == GAP:
            if gap_shortfall(row, length, step, patterns.terms[rule, 3]):
                return patterns.terms[rule, 3] - step + 1
        elif kind == REST:
            if rest_is_cut_short(row, length, step):
                return min(length, len(row) - 1 - step)
        else:
            grazed = 0
            for other in range(step, step + length):
                grazed += int(row[other])
            if grazed > patterns.terms[rule, 2]:
                return length
    return 0


@inlined
def _occupied_step(patterns: Patterns, scratch: Scratch, first: int, span: int, place: int) -> int:
    offset = below(scratch.random, span)
    for turn in range(span):
        if patterns.occupied[place, first + (offset + turn) % span]:
            return first + (offset + turn) % span
    return first
