"""Propose a change, price only what it touches, and keep or undo it by the Metropolis rule."""

import math

from lrp_core.solver.search.chance import uniform
from lrp_core.solver.search.grazing.kernel.arrays import (
    BEST,
    BREACHES,
    CURRENT,
    CUTS,
    EFFORT,
    FIRST_YEAR,
    ORDERS,
    PENALTY,
    PLACES,
    REWARD,
    SHIFTS,
    SMOOTHED,
    STAMP,
    STEPS,
    TRIES,
    WORK,
    Grass,
    Herd,
    Land,
    Ledger,
    Scratch,
    Tallies,
)
from lrp_core.solver.search.grazing.kernel.bits import flip
from lrp_core.solver.search.grazing.kernel.cells import charge_empty_tallies, price_relocation, relocate, retally
from lrp_core.solver.search.grazing.kernel.changes import propose
from lrp_core.solver.search.grazing.kernel.fields import price_place
from lrp_core.solver.search.grazing.kernel.trips import price_step
from lrp_core.solver.search.jit import NOWHERE, Array, inlined

VALID_BELOW = 0.25
"""Any breach counts for at least a half, so less than this is rounding."""
_EFFORT_A_TRY = 6
"""Effort is counted in what it takes to shift one part at one step."""


def try_changes(
    herd: Herd,
    land: Land,
    grass: Grass,
    tallies: Tallies,
    ledger: Ledger,
    scratch: Scratch,
    tries: int,
    temperature: float,
) -> None:
    """With no tries, enter the plan that `scratch.shifts` lists in an empty ledger."""
    entering, kind = tries == 0, 0
    ledger.objectives[SMOOTHED] = _objectives(grass, ledger)[1]
    if entering:
        charge_empty_tallies(tallies, ledger)
    for _ in range(max(tries, 1)):
        scratch.sizes[STAMP] += 1
        scratch.sizes[STEPS] = scratch.sizes[PLACES] = 0
        if entering:
            for place in range(len(land.care)):
                _touch(scratch.place_stamps, scratch.places, scratch.sizes, PLACES, place)
        else:
            kind = propose(herd, land, grass, ledger, scratch)
            scratch.scores[kind, TRIES] += 1
            scratch.scores[kind, EFFORT] += _EFFORT_A_TRY + scratch.sizes[ORDERS] * len(herd.head) / 16
            if not _orders_to_shifts(herd, ledger, scratch):
                continue
        before = ledger.objectives[SMOOTHED]
        _copy(ledger.costs, scratch.old_costs)
        _make(herd, land, grass, tallies, ledger, scratch)
        _reprice(herd, land, grass, ledger, scratch)
        objective, smoothed = _objectives(grass, ledger)
        rise = smoothed - before
        scratch.scores[kind, EFFORT] += scratch.sizes[SHIFTS] + 4 * scratch.sizes[PLACES] * max(len(grass.grown) / 2, 1)
        scratch.scores[kind, EFFORT] += scratch.sizes[STEPS] * max(len(herd.head) / 8, 1)
        if (
            entering
            or rise <= 0
            or (rise < 20 * temperature and uniform(scratch.random) < math.exp(-rise / temperature))
        ):
            scratch.scores[kind, REWARD] += 0.0 if entering else min(abs(rise) / temperature, 3.0)
            ledger.objectives[SMOOTHED] = smoothed
            _keep(ledger, scratch, objective)
        else:
            _undo(herd, tallies, ledger, scratch)


@inlined
def _orders_to_shifts(herd: Herd, ledger: Ledger, scratch: Scratch) -> bool:
    """False if there is nothing to do, or some part may not go where it is sent."""
    shifts = 0
    for row in range(scratch.sizes[ORDERS]):
        step, origin, destination = scratch.orders[row, 0], scratch.orders[row, 1], scratch.orders[row, 2]
        for part in range(len(herd.head)):
            if ledger.where[part, step] == origin and scratch.chosen[part]:
                if not herd.allowed[herd.group[part], destination, step]:
                    return False
                scratch.shifts[shifts, 0], scratch.shifts[shifts, 1], scratch.shifts[shifts, 2] = (
                    part,
                    step,
                    destination,
                )
                shifts += 1
    scratch.sizes[SHIFTS] = shifts
    return bool(shifts + scratch.sizes[CUTS])


@inlined
def _touch(stamps: Array, touched: Array, sizes: Array, size: int, item: int) -> None:
    if stamps[item] != sizes[STAMP]:
        stamps[item] = sizes[STAMP]
        touched[sizes[size]] = item
        sizes[size] += 1


@inlined
def _make(herd: Herd, land: Land, grass: Grass, tallies: Tallies, ledger: Ledger, scratch: Scratch) -> None:
    for row in range(scratch.sizes[SHIFTS]):
        part, step, new = scratch.shifts[row, 0], scratch.shifts[row, 1], scratch.shifts[row, 2]
        old = scratch.shifts[row, 2] = ledger.where[part, step]
        price_relocation(herd, land, grass, ledger, part, step, old, new)
        relocate(herd, ledger, part, step, old, new)
        if len(tallies.terms_from):
            retally(herd, tallies, ledger, part, step, old, new)
        _touch(scratch.step_stamps, scratch.steps, scratch.sizes, STEPS, step)
        _touch(scratch.step_stamps, scratch.steps, scratch.sizes, STEPS, min(step + 1, herd.last[part]))
        _touch(scratch.place_stamps, scratch.places, scratch.sizes, PLACES, new)
        if old != NOWHERE:
            _touch(scratch.place_stamps, scratch.places, scratch.sizes, PLACES, old)
    for row in range(scratch.sizes[CUTS]):
        flip(ledger.cut_bits, scratch.cuts[row, 0], scratch.cuts[row, 1])
        _touch(scratch.place_stamps, scratch.places, scratch.sizes, PLACES, scratch.cuts[row, 0])


@inlined
def _reprice(herd: Herd, land: Land, grass: Grass, ledger: Ledger, scratch: Scratch) -> None:
    for row in range(scratch.sizes[STEPS]):
        step = scratch.steps[row]
        price_step(herd, land, ledger, scratch, step)
        for cost in range(FIRST_YEAR):
            ledger.costs[cost] += scratch.new_step_costs[step, cost] - ledger.step_costs[step, cost]
    for row in range(scratch.sizes[PLACES]):
        place = scratch.places[row]
        price_place(land, grass, ledger, scratch, place)
        for cost in range(len(ledger.costs)):
            ledger.costs[cost] += scratch.new_place_costs[place, cost] - ledger.place_costs[place, cost]


@inlined
def _objectives(grass: Grass, ledger: Ledger) -> tuple[float, float]:
    """The true one, and the one that is annealed: with penalties, and an augmented Lagrangian for the feed.

    Feed is free until it runs out and then dear, and a cut makes tonnes at once. Unsmoothed, that corner would
    freeze the number of cuts while the plan was still hot.
    """
    objective, smoothed = ledger.costs[WORK], ledger.costs[WORK] + ledger.costs[PENALTY]
    years, stiffness = len(grass.grown), ledger.feed_price[-1]
    for year in range(years):
        short, usual = ledger.costs[FIRST_YEAR + year] - grass.store, ledger.feed_price[year]
        price = min(max(usual + stiffness * short, 0.0), grass.hours_a_tonne)
        objective += max(short, 0.0) * grass.hours_a_tonne / years
        smoothed += (price * short - (price - usual) ** 2 / (2 * stiffness)) / years
    return objective, smoothed


@inlined
def _keep(ledger: Ledger, scratch: Scratch, objective: float) -> None:
    for row in range(scratch.sizes[STEPS]):
        _copy(scratch.new_step_costs[scratch.steps[row]], ledger.step_costs[scratch.steps[row]])
    for row in range(scratch.sizes[PLACES]):
        _copy(scratch.new_place_costs[scratch.places[row]], ledger.place_costs[scratch.places[row]])
    ledger.objectives[CURRENT] = objective
    if ledger.costs[BREACHES] < VALID_BELOW and objective < ledger.objectives[BEST] - 1e-7:
        ledger.objectives[BEST] = objective
        for part in range(len(ledger.where)):
            _copy(ledger.where[part], ledger.best_where[part])
        for place in range(len(ledger.cut_bits)):
            _copy(ledger.cut_bits[place], ledger.best_cut_bits[place])


@inlined
def _undo(herd: Herd, tallies: Tallies, ledger: Ledger, scratch: Scratch) -> None:
    for row in range(scratch.sizes[SHIFTS] - 1, -1, -1):
        part, step, old = scratch.shifts[row, 0], scratch.shifts[row, 1], scratch.shifts[row, 2]
        new = ledger.where[part, step]
        relocate(herd, ledger, part, step, new, old)
        if len(tallies.terms_from):
            retally(herd, tallies, ledger, part, step, new, old)
    for row in range(scratch.sizes[CUTS]):
        flip(ledger.cut_bits, scratch.cuts[row, 0], scratch.cuts[row, 1])
    _copy(scratch.old_costs, ledger.costs)


@inlined
def _copy(source: Array, target: Array) -> None:
    for position in range(len(source)):
        target[position] = source[position]
