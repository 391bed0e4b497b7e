"""Lay a problem out in the arrays that the kernel reads."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from lrp_core.solver.problem import Problem
from lrp_core.solver.search.atoms import Atoms
from lrp_core.solver.search.chance import MODULUS
from lrp_core.solver.search.jit import Array
from lrp_core.solver.search.ruin_recreate.kernel.arrays import (
    BEST,
    BROKEN,
    EFFORT,
    MAX_FOCUS,
    MAX_JOBS,
    MAX_LINKS,
    WORK,
    Herd,
    Land,
    Ledger,
    Patterns,
    Scratch,
    Tallies,
)
from lrp_core.solver.search.ruin_recreate.kernel.ledger import TOLERANCE
from lrp_core.solver.search.ruin_recreate.kernel.parameters import PARAMS
from lrp_core.solver.search.ruin_recreate.kernel.patterns import GAP, REST, WINDOW


def _padded(array: Array, axis: int = 0) -> Array:
    """With an empty step before the first and after the last."""
    return np.ascontiguousarray(np.pad(array, [(int(each == axis),) * 2 for each in range(array.ndim)]))


def _packed(lists: Sequence[Sequence[Any]], width: int) -> tuple[Array, Array]:
    starts = np.cumsum([0, *map(len, lists)], dtype=np.int64)
    return starts, np.array([row for rows in lists for row in rows], dtype=np.int64).reshape(-1, width)


def _masks(rows: Sequence[Array], width: int) -> Array:
    return np.array(rows, dtype=bool).reshape(-1, width)


def herd_of(problem: Problem, atoms: Atoms) -> Herd:
    groups, steps, _ = problem.shape
    foes: list[list[tuple[int, int]]] = [[] for _ in range(groups)]
    for number, (one, other, _) in enumerate(problem.rules.conflicts):
        for group, foe in np.argwhere((one[:, None] & other) | (other[:, None] & one)).tolist():
            foes[group].append((foe, number))
    first = problem.present.argmax(axis=1).astype(np.int64) + 1
    return Herd(
        np.array(atoms.group, dtype=np.int64),
        np.array(atoms.head, dtype=np.int64),
        np.searchsorted(atoms.group, np.arange(groups + 1)).astype(np.int64),
        np.array(problem.units),
        first,
        first + problem.present.sum(axis=1) - 1,
        *_packed([atoms.ties.get(atom, []) for atom in range(len(atoms.group))], 3),
        *_packed(foes, 2),
        _padded(_masks([conflict.steps for conflict in problem.rules.conflicts], steps), axis=1),
    )


def land_of(problem: Problem) -> Land:
    rules, (_, steps, locations) = problem.rules, problem.shape
    familiar = np.zeros((steps + 2, locations, locations), dtype=bool)
    familiar[tuple((problem.familiar + np.array([1, 0, 0])).T)] = True
    mob_units = min(float(rules.capacity.mean()), float(problem.counts @ problem.units))
    return Land(
        allowed=_padded(rules.allowed, axis=1),
        capacity=_padded(rules.capacity),
        care=np.array(problem.care),
        visit=np.array(problem.visit),
        hours=np.array(problem.hours, order="C"),
        closed=_padded(rules.closed),
        most_hours=_padded(rules.most_hours),
        familiar=familiar,
        nearest=np.argsort(problem.distances(), axis=1, kind="stable").astype(np.int16),
        novelty=float(problem.novelty),
        grain=max(mob_units / PARAMS.grains_a_mob, float(problem.units.max()), TOLERANCE),
        typical_trip=problem.typical_trip(),
        longest_span=min(int(np.clip(problem.longest_cycle() + PARAMS.span_margin, *PARAMS.longest_span)), steps),
        rerouting=False,
    )


def patterns_of(problem: Problem) -> Patterns:
    rules, (_, steps, locations) = problem.rules, problem.shape
    indexes = np.arange(steps)
    rows = [
        *(
            (each.locations, (WINDOW, each.length, each.most, 0), np.isin(indexes, list(problem.openings(each))))
            for each in rules.windows
            if each.length <= steps
        ),
        *((each.locations, (REST, each.length, 0, 0), each.steps) for each in rules.rests),
        *(
            (each.locations, (GAP, each.length, each.first + 1, each.last + 1), indexes == each.first)
            for each in rules.gaps
        ),
    ]
    applies = _masks([row[0] for row in rows], locations)
    terms = np.array([row[1] for row in rows], dtype=np.int64).reshape(-1, 4)
    reach = np.where(terms[:, 0] == GAP, terms[:, 3] - terms[:, 2] + 1, terms[:, 1])
    return Patterns(
        applies=applies,
        terms=terms,
        steps=_padded(_masks([row[2] for row in rows], steps), axis=1),
        scale=np.ones(len(terms)),
        reach=(applies * reach[:, None]).max(axis=0, initial=0),
        occupied=np.zeros((locations, steps + 2), dtype=bool),
        weight=np.ones((locations, steps + 2)),
    )


def for_repairing(land: Land, patterns: Patterns) -> tuple[Land, Patterns]:
    """The same arrays, set for finding any valid plan on a tight farm.

    Spans are short, each animal too many counts, and one step too many in a long window does not outweigh all else.
    """
    lengths = patterns.terms[:, 1]
    windows_at_once = np.clip(np.minimum(lengths, len(land.closed) - 1 - lengths), PARAMS.repair_windows, None)
    land = land._replace(
        longest_span=min(land.longest_span, PARAMS.repair_span), grain=land.grain / PARAMS.repair_grains
    )
    return land, patterns._replace(scale=PARAMS.repair_windows / windows_at_once)


def tallies_of(problem: Problem) -> Tallies:
    tallies, (groups, steps, locations) = problem.rules.tallies, problem.shape
    sizes = [len(tally.cells) for tally in tallies]
    cells = np.concatenate([np.empty((0, 3), dtype=np.int64), *(tally.cells for tally in tallies)])
    cells[:, 1] += 1
    flat = np.ravel_multi_index(tuple(cells.T), (groups, steps + 2, locations))
    order = np.argsort(flat, kind="stable")
    cell_count = groups * (steps + 2) * locations if tallies else 0
    # A tally's grain is a part of all the animals that it counts.
    heads = [max(problem.counts[np.unique(tally.cells[:, 0])].sum() / PARAMS.grains_a_mob, 1) for tally in tallies]
    grains = np.multiply([np.abs(tally.weights).max(initial=TOLERANCE) for tally in tallies], heads)
    return Tallies(
        terms_from=np.searchsorted(flat[order], np.arange(cell_count + 1)).astype(np.int64),
        rule=np.repeat(np.arange(len(tallies), dtype=np.int64), sizes)[order],
        factor=np.concatenate([np.empty(0), *(tally.weights for tally in tallies)])[order],
        low=np.array([tally.low for tally in tallies], dtype=float),
        high=np.array([tally.high for tally in tallies], dtype=float),
        grain=np.array(grains, dtype=float),
        cells_from=np.cumsum([0, *sizes], dtype=np.int64),
        cells=np.ascontiguousarray(cells, dtype=np.int64),
        total=np.zeros(len(tallies)),
        pending=np.zeros(len(tallies)),
        weight=np.ones(len(tallies)),
    )


def empty_ledger(problem: Problem, atoms: Atoms, tallies: Tallies) -> Ledger:
    groups, steps, locations = problem.shape
    totals = np.zeros(EFFORT + 1)
    totals[BEST] = np.inf
    totals[BROKEN] = _broken_when_empty(problem, tallies)
    return Ledger(
        where=atoms.where.copy(),
        kept=atoms.where.copy(),
        best=atoms.where.copy(),
        head=np.zeros((steps + 2, locations, groups), dtype=np.int32),
        crowd=np.zeros((steps + 2, locations), dtype=np.int64),
        load=np.zeros((steps + 2, locations)),
        trips=np.zeros((steps + 2, locations, locations), dtype=np.int32),
        moving=np.zeros(steps + 2),
        weight=np.ones((steps + 2, locations)),
        hours_weight=np.ones(steps + 2),
        totals=totals,
        focus=np.zeros((MAX_FOCUS, 3), dtype=np.int64),
    )


def empty_again(problem: Problem, ledger: Ledger, patterns: Patterns, tallies: Tallies) -> None:
    """Ready for another plan to be entered. What broken rules have come to cost is kept."""
    for each in (ledger.head, ledger.crowd, ledger.load, ledger.trips, ledger.moving, patterns.occupied, tallies.total):
        each.fill(0)
    ledger.totals[WORK], ledger.totals[BROKEN] = 0.0, _broken_when_empty(problem, tallies)


def _broken_when_empty(problem: Problem, tallies: Tallies) -> int:
    return int((np.maximum(-tallies.high, tallies.low) > TOLERANCE).sum()) + len(problem.rules.broken)


def scratch_for(problem: Problem, atom_count: int, seed: int) -> Scratch:
    groups, steps, locations = problem.shape
    by_choice = (steps + 2, PARAMS.reroute_choices)
    return Scratch(
        random=np.random.default_rng(seed).integers(1, MODULUS, size=1, dtype=np.int64),
        season=np.array([1, steps], dtype=np.int64),
        jobs=np.zeros((MAX_JOBS, 5), dtype=np.int64),
        members=np.zeros(atom_count * PARAMS.max_lifted, dtype=np.int64),
        spare=np.zeros(atom_count + 1, dtype=np.int64),
        marked=np.zeros(atom_count, dtype=bool),
        groups=np.zeros((groups, 2), dtype=np.int64),
        links=np.zeros((MAX_LINKS, 3), dtype=np.int64),
        choices=np.zeros(by_choice, dtype=np.int64),
        choice_count=np.zeros(steps + 2, dtype=np.int64),
        offered=np.zeros(locations, dtype=bool),
        bias=np.zeros(locations),
        stand_cost=np.zeros(by_choice),
        strain=np.zeros(by_choice),
        edge_cost=np.zeros((*by_choice, PARAMS.reroute_choices)),
        cost_to_go=np.zeros(by_choice),
        labels=np.zeros((steps + 2, PARAMS.reroute_beam_width, 5), dtype=np.int64),
        label_costs=np.zeros((steps + 2, PARAMS.reroute_beam_width, 2)),
        way=np.zeros(steps + 2, dtype=np.int64),
    )
