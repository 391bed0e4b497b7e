"""A first plan, made as a grazier would: step by step, each mob goes where it costs least today."""

import numpy as np

from lrp_core.solver.problem import Problem
from lrp_core.solver.search.grazing.kernel.arrays import TOLERANCE, Herd, Land
from lrp_core.solver.search.jit import NOWHERE, Array

_BREACH = 1e6


def greedy_plan(problem: Problem, herd: Herd, land: Land) -> Array:
    """[part, step]. It looks no further ahead than today, so it may break rules."""
    (_, steps, locations), pasture = problem.shape, problem.pasture
    where = np.full((len(herd.head), steps), NOWHERE, dtype=np.int64)
    occupied = np.zeros((steps, locations), dtype=bool)
    standing = pasture.opening.copy() if pasture else np.zeros(locations)
    growth = pasture.growth.mean(axis=0) if pasture else np.zeros((steps, locations))
    feed_hours = pasture.terms.hours_a_tonne_bought + pasture.terms.carry_hours if pasture else 0.0
    trips = np.where(np.isinf(land.hours), _BREACH, land.hours)
    for index in range(steps):
        standing += growth[index]
        opening = land.visit + _BREACH * _resting(problem, occupied, index)
        room: Array = land.capacity[:, index] + TOLERANCE
        made: dict[int, list[int]] = {}
        origins = np.where(herd.first == index, herd.start, where[:, index - 1])
        for mob in _mobs(herd, index):
            cost = opening + herd.head[mob].sum() * land.care + _BREACH * (herd.units[mob].sum() > room)
            intake = herd.intake[mob, index].sum()
            cost += feed_hours * np.maximum(intake - standing, 0)
            for origin in set(origins[mob].tolist()) - {NOWHERE}:
                trip = trips[origin] + _BREACH * land.closed[index] + land.sort_hours * (origin in made)
                trip[origin] = land.sort_hours * (origin in made)
                trip[made.get(origin, [])] = 0
                cost += trip
            for part in mob:
                cost[~herd.allowed[herd.group[part], :, index]] += _BREACH**2
                foes = where[_bonded(herd, part, index, -1), index]
                cost[foes[foes != NOWHERE]] += _BREACH
            place = int(cost.argmin())
            for part in mob:
                own = (
                    place
                    if herd.allowed[herd.group[part], place, index]
                    else herd.allowed[herd.group[part], :, index].argmax()
                )
                where[part, index], occupied[index, own] = own, True
                made.setdefault(int(origins[part]), []).append(int(own))
            opening[place] = 0
            room[place] -= herd.units[mob].sum()
            standing[place] = max(standing[place] - intake, 0)
        if pasture:
            standing = np.minimum(standing, pasture.most) * ~pasture.shut[index]
    return where


def _bonded(herd: Herd, part: int, index: int, sign: int) -> Array:
    bonds = herd.bonds[herd.bonds_from[part] : herd.bonds_from[part + 1]]
    return bonds[(bonds[:, 2] == sign) & herd.bond_steps[bonds[:, 1], index], 0] if len(bonds) else bonds[:, 0]


def _mobs(herd: Herd, index: int) -> list[list[int]]:
    """The parts that are on the farm, joined where they must be together; the largest first."""
    waiting, mobs = set(np.flatnonzero((herd.first <= index) & (index <= herd.last)).tolist()), []
    while waiting:
        mob = [min(waiting)]
        waiting.remove(mob[0])
        for part in mob:
            mates = waiting.intersection(_bonded(herd, part, index, 1).tolist())
            mob += sorted(mates)
            waiting -= mates
        mobs.append(mob)
    return sorted(mobs, key=lambda mob: -herd.units[mob].sum())


def _resting(problem: Problem, occupied: Array, index: int) -> Array:
    """The locations in which grazing now would break a rule on rests."""
    resting = np.zeros(occupied.shape[1], dtype=bool)
    for window in problem.rules.windows:
        first = max(index - window.length + 1, 0)
        if window.openings[first : index + 1].any():
            resting |= window.locations & (occupied[first:index].sum(axis=0) >= window.most)
    for rest in problem.rules.rests if index else ():
        first = max(index - rest.length, 0)
        emptied = occupied[first : index - 1] & ~occupied[first + 1 : index] & rest.steps[first + 1 : index, None]
        resting |= rest.locations & ~occupied[index - 1] & emptied.any(axis=0)
    for gap in problem.rules.gaps:
        resting |= gap.locations & (gap.first <= index < gap.first + gap.length)
    return resting
