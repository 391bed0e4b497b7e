"""Lay a problem out in the arrays that the kernel reads."""

from collections.abc import Sequence
from itertools import combinations, product

import numpy as np

from lrp_core.holding.calendar import Mask
from lrp_core.solver.problem import Problem
from lrp_core.solver.search.grazing.kernel.arrays import (
    FIRST_YEAR,
    GAP,
    MAY_CUT,
    MUST_CUT,
    REST,
    SHUT,
    STAMP,
    TOLERANCE,
    UNCUT_GAP,
    WINDOW,
    Grass,
    Herd,
    Land,
    Ledger,
    Scratch,
    Tallies,
)
from lrp_core.solver.search.grazing.kernel.bits import WORD
from lrp_core.solver.search.grazing.kernel.changes import CHANGES
from lrp_core.solver.search.grazing.parts import Parts
from lrp_core.solver.search.jit import NOWHERE, Array


def bits_of(cells: Mask) -> Array:
    """From [location, step]."""
    padded = np.pad(cells, ((0, 0), (0, -cells.shape[1] % WORD))).reshape(len(cells), -1, WORD)
    return np.ascontiguousarray(padded @ (1 << np.arange(WORD, dtype=np.int64)))


def cells_of(bits: Array, steps: int) -> Mask:
    return np.asarray((bits[:, :, None] >> np.arange(WORD) & 1).reshape(len(bits), -1)[:, :steps] > 0)


def _packed(lists: Sequence[Sequence[Sequence[int]]], width: int) -> tuple[Array, Array]:
    starts = np.cumsum([0, *map(len, lists)], dtype=np.int64)
    return starts, np.array([row for rows in lists for row in rows], dtype=np.int64).reshape(-1, width)


def _fresh(array: object, dtype: type = np.float64) -> Array:
    """Writable and in C order, since Numba would compile again for any other kind of array."""
    return np.array(array, dtype=dtype, order="C")


def herd_of(problem: Problem, parts: Parts) -> Herd:
    group, indexes = parts.group, np.arange(problem.shape[1])
    bonds: list[list[tuple[int, int, int]]] = [[] for _ in group]
    bond_steps: list[Mask] = []

    def bind(pairs: Sequence[tuple[int, int]], steps: Mask, sign: int) -> None:
        for one, other in pairs:
            bonds[one].append((other, len(bond_steps), sign))
            bonds[other].append((one, len(bond_steps), sign))
        bond_steps.append(steps)

    def members(groups: Mask) -> list[int]:
        return list(np.flatnonzero(groups[group]).tolist())

    for one, other, steps in problem.rules.conflicts:
        bind(list(product(members(one), members(other))), steps, -1)
    for groups, steps in problem.rules.mobs:
        bind(list(combinations(members(groups), 2)), steps, 1)
    for mother, young, first, last in parts.ties:
        bind([(mother, young)], (indexes >= first) & (indexes <= last), 1)
    present = problem.present[group]
    intake = problem.pasture.intake[group] if problem.pasture else np.zeros(present.shape)
    return Herd(
        _fresh(group, np.int64),
        _fresh(parts.head, np.int64),
        _fresh(parts.head * problem.units[group]),
        _fresh(intake * parts.head[:, None]),
        _fresh(present.argmax(axis=1), np.int64),
        _fresh(present.argmax(axis=1) + present.sum(axis=1) - 1, np.int64),
        _fresh(problem.starts[group], np.int64),
        _fresh(problem.rules.allowed.transpose(0, 2, 1), np.bool_),
        *_packed(bonds, 3),
        _fresh(bond_steps, np.bool_).reshape(-1, len(indexes)),
    )


def land_of(problem: Problem) -> Land:
    rules, (_, steps, locations) = problem.rules, problem.shape
    indexes = np.arange(steps)
    patterns = [
        *(
            (each.locations, (WINDOW, each.length, each.most, 0), each.openings & (indexes <= steps - each.length))
            for each in rules.windows
        ),
        *((each.locations, (REST, each.length, 0, 0), each.steps) for each in rules.rests),
        # The kernel needs the uncut gaps to come last.
        *(
            (each.locations, (UNCUT_GAP if each.uncut else GAP, each.length, each.first, each.last), indexes < 0)
            for each in sorted(rules.gaps, key=lambda gap: gap.uncut)
        ),
    ]
    by_place = [
        [(*terms, rule) for rule, (places, terms, _) in enumerate(patterns) if places[place]]
        for place in range(locations)
    ]
    rest = [max((length - most for kind, length, most, *_ in rows if kind < GAP), default=0) for rows in by_place]
    familiar = np.unique(problem.familiar, axis=0)
    room = min(float(rules.capacity.mean()), float(problem.counts @ problem.units))
    return Land(
        _fresh(rules.capacity.T),
        _fresh(problem.care),
        _fresh(problem.visit),
        _fresh(problem.hours),
        _fresh(np.argsort(problem.distances(), axis=1, kind="stable"), np.int64),
        _fresh(rules.closed, np.bool_),
        _fresh(rules.most_hours),
        _fresh(np.searchsorted(familiar[:, 0], np.arange(steps + 1)), np.int64),
        _fresh(familiar[:, 1] * locations + familiar[:, 2], np.int64),
        *_packed(by_place, 5),
        _fresh([np.cumsum([0, *counted]) for *_, counted in patterns], np.int64).reshape(-1, steps + 1),
        _fresh(rest, np.int64),
        novelty=float(problem.novelty),
        sort_hours=float(problem.sort_hours),
        grain=max(room / 4, float(problem.units.max()), TOLERANCE),
    )


def grass_of(problem: Problem) -> Grass:
    _, steps, locations = problem.shape
    if (pasture := problem.pasture) is None:
        zeros, bare = np.zeros(locations), np.zeros((locations, steps), dtype=np.uint8)
        arrays = (np.zeros((0, steps + 1)), zeros, zeros > 0, zeros, zeros, zeros, bare, bits_of(bare > 0))
        return Grass(*arrays, np.zeros((0, 2), dtype=np.int64), 0.0, 0.0, 0.0, 0.0)
    # Every field's growth is the farm's, times a figure of its own.
    vigour = pasture.growth.sum(axis=(0, 1)) / (pasture.growth.sum() or 1.0)
    shut, must_cut, terms = pasture.shut.T, pasture.must_cut.T, pasture.terms
    return Grass(
        grown=_fresh(np.pad(pasture.growth.sum(axis=2).cumsum(axis=1), ((0, 0), (1, 0)))),
        vigour=_fresh(vigour),
        is_field=_fresh(pasture.is_field, np.bool_),
        opening=_fresh(pasture.opening),
        most=_fresh(pasture.most),
        cut_hours=_fresh(pasture.hectares * terms.cut_hours),
        marks=_fresh(shut * SHUT + must_cut * MUST_CUT + pasture.may_cut.T * MAY_CUT, np.uint8),
        fixed_bits=bits_of(shut != np.pad(shut[:, 1:], ((0, 0), (0, 1)))),
        cuttable=_fresh(np.argwhere(pasture.may_cut.T), np.int64),
        kept=terms.kept_percent / 100,
        carry_hours=float(terms.carry_hours),
        store=float(terms.store_t),
        hours_a_tonne=terms.hours_a_tonne_bought,
    )


def tallies_of(problem: Problem) -> Tallies:
    tallies = problem.rules.tallies
    cells = np.concatenate(
        [np.empty(0, dtype=np.int64), *(np.ravel_multi_index(tuple(each.cells.T), problem.shape) for each in tallies)]
    )
    order = np.argsort(cells, kind="stable")
    terms_from = np.searchsorted(cells[order], np.arange(np.prod(problem.shape) + 1 if tallies else 0))
    return Tallies(
        _fresh(terms_from, np.int32),
        _fresh(np.repeat(np.arange(len(tallies)), [len(each.cells) for each in tallies])[order], np.int64),
        _fresh(np.concatenate([[], *(each.weights for each in tallies)])[order]),
        _fresh([each.low for each in tallies]),
        _fresh([each.high for each in tallies]),
        _fresh([each.cells[:, 1].max(initial=0) for each in tallies], np.int64),
        _fresh([np.abs(each.weights).max(initial=TOLERANCE) * problem.counts.mean() / 2 for each in tallies]),
        np.zeros(len(tallies)),
    )


def empty_ledger(herd: Herd, grass: Grass) -> Ledger:
    (locations, steps), costs = grass.marks.shape, FIRST_YEAR + len(grass.grown)
    return Ledger(
        where=np.full((len(herd.head), steps), NOWHERE, dtype=np.int64),
        parts=np.zeros((locations, steps), dtype=np.int16),
        load=np.zeros((locations, steps)),
        demand=np.zeros((locations, steps)),
        occupied_bits=np.zeros_like(grass.fixed_bits),
        cut_bits=np.zeros_like(grass.fixed_bits),
        step_costs=np.zeros((steps, FIRST_YEAR)),
        place_costs=np.zeros((locations, costs)),
        costs=np.zeros(costs),
        weight=np.ones(steps),
        feed_price=np.append(np.full(len(grass.grown), grass.hours_a_tonne), 1.0),
        blame=np.zeros(steps),
        objectives=np.full(3, np.inf),
        best_where=np.full((len(herd.head), steps), NOWHERE, dtype=np.int64),
        best_cut_bits=np.zeros_like(grass.fixed_bits),
    )


def scratch_for(ledger: Ledger) -> Scratch:
    (parts, steps), locations = ledger.where.shape, len(ledger.parts)

    def whole(*shape: int) -> Array:
        return np.zeros(shape, dtype=np.int64)

    return Scratch(
        random=whole(1) + 1,
        season=np.array([0, steps - 1], dtype=np.int64),
        odds=whole(1024),
        scores=np.zeros((CHANGES, 3)),
        sizes=whole(STAMP + 1),
        orders=whole(2 * steps, 3),
        chosen=np.zeros(parts, dtype=bool),
        cuts=whole(4 * steps, 2),
        shifts=whole(2 * parts * steps, 3),
        steps=whole(steps),
        places=whole(locations),
        step_stamps=whole(steps),
        place_stamps=whole(locations),
        new_step_costs=np.zeros_like(ledger.step_costs),
        new_place_costs=np.zeros_like(ledger.place_costs),
        old_costs=np.zeros_like(ledger.costs),
        left_at=whole(locations),
        origins=whole(parts),
        seen=whole(locations + 1),
        way=whole(locations),
        events=whole(steps),
        grazed=whole(steps + 1),
    )
