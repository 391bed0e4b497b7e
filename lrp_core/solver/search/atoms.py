"""Divide a herd into atoms, each with a way through the calendar, and add them up again."""

import math
from collections import defaultdict
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

from lrp_core.holding.calendar import runs
from lrp_core.holding.routes import Routes
from lrp_core.solver.problem import Problem
from lrp_core.solver.search.jit import NOWHERE

MAX_ATOMS = 3_000
"""Past this many animals, an atom holds several."""


@dataclass
class Atoms:
    group: list[int]
    head: list[int]
    where: NDArray[np.int16]
    """[atom, step]. Steps count from 1, and the column before a group arrives holds its start."""
    ties: dict[int, list[tuple[int, int, int]]] = field(default_factory=lambda: defaultdict(list))
    """For each atom, its partners with the first and last step of each tie."""


def atoms_following(problem: Problem, guide: Routes | None, nearest: NDArray[np.int16], seed: int) -> Atoms:
    """Atoms that follow a plan as far as it fits this problem, and otherwise stay put while they may.

    Ties always hold in the result. Any other rule may be broken.
    """
    atoms = _divided(problem)
    members: dict[int, list[int]] = defaultdict(list)
    for atom, group in enumerate(atoms.group):
        members[group].append(atom)
    spells = defaultdict(list)
    for tie in problem.rules.ties:
        for first, last in runs(tie.steps):
            spells[first].append((tie.mothers, tie.young, last))
    young = {tie.young for tie in problem.rules.ties}
    homes = np.random.default_rng(seed).integers(problem.shape[2], size=problem.shape[0])
    for index in range(problem.shape[1]):
        # Young choose first: every way of theirs has mothers on it, but not the other way round.
        present = sorted(np.flatnonzero(problem.present[:, index]).tolist(), key=lambda group: group not in young)
        ways = {group: _ways(problem, guide, group, index) for group in present}
        before, now = atoms.where[:, index].tolist(), [NOWHERE] * len(atoms.group)
        for group in present:
            allowed, refuge = problem.rules.allowed[group, index], {}
            for atom in members[group]:
                if now[atom] != NOWHERE:
                    continue
                if options := ways[group].get(before[atom]):
                    place = max(options, key=options.__getitem__)
                else:
                    if before[atom] not in refuge:
                        ranked = nearest[homes[group] if before[atom] == NOWHERE else before[atom]]
                        refuge[before[atom]] = int(ranked[allowed[ranked].argmax()])
                    place = refuge[before[atom]]
                for each in _family(atoms, atom, index + 1):
                    now[each] = place
                    if place in (options := ways[atoms.group[each]].get(before[each], {})):
                        options[place] -= atoms.head[each]
        for mothers, their_young, last in spells[index]:
            _tie(atoms, members[mothers], members[their_young], now, index + 1, last + 1)
        placed = np.array(now) != NOWHERE
        atoms.where[placed, index + 1] = np.array(now)[placed]
    return atoms


def routes_of_atoms(
    problem: Problem, group: NDArray[np.int64], head: NDArray[np.int64], where: NDArray[np.signedinteger]
) -> Routes:
    atom, index = np.nonzero(problem.present[group])
    origin, place = where[atom, index], where[atom, index + 1]
    heads = np.zeros(problem.shape, dtype=np.int64)
    np.add.at(heads, (group[atom], index, place), head[atom])
    moved = (origin != place) & (origin != NOWHERE)
    shape = (*problem.shape, problem.shape[2])
    keys = np.ravel_multi_index((group[atom[moved]], index[moved], origin[moved], place[moved]), shape)
    distinct, which = np.unique(keys, return_inverse=True)
    moves = np.column_stack([*np.unravel_index(distinct, shape), np.bincount(which, head[atom[moved]])])
    return Routes(heads, moves.astype(np.int64))


def _divided(problem: Problem) -> Atoms:
    size = max(math.ceil(problem.counts[~problem.whole].sum() / MAX_ATOMS), 1)
    groups, heads = [], []
    for group, count in enumerate(problem.counts.tolist()):
        full, odd = (0, count) if problem.whole[group] else divmod(count, size)
        parts = [size] * full + [odd] * bool(odd)
        groups += [group] * len(parts)
        heads += parts
    where = np.full((len(groups), problem.shape[1] + 2), NOWHERE, dtype=np.int16)
    where[np.arange(len(groups)), problem.present.argmax(axis=1)[groups]] = problem.starts[groups]
    return Atoms(groups, heads, where)


def _ways(problem: Problem, guide: Routes | None, group: int, index: int) -> dict[int, dict[int, int]]:
    """By origin, the head that the guide sends to each destination."""
    ways: dict[int, dict[int, int]] = defaultdict(dict)
    if guide is None:
        return ways
    head = guide.head[group, index]
    if index == 0 or not problem.present[group, index - 1]:
        ways[int(problem.starts[group])] = {place: int(head[place]) for place in np.flatnonzero(head).tolist()}
    else:
        for (origin, destination), count in guide.flows(group, index).items():
            ways[origin][destination] = count
    return ways


def _family(atoms: Atoms, atom: int, step: int) -> list[int]:
    family = [atom]
    if atom in atoms.ties:
        seen = {atom}
        for member in family:
            for partner, first, last in atoms.ties[member]:
                if first <= step <= last and partner not in seen:
                    seen.add(partner)
                    family.append(partner)
    return family


def _tie(atoms: Atoms, mothers: list[int], young: list[int], now: list[int], first: int, last: int) -> None:
    """Give each young atom enough mothers, from where it stands if possible, and bring it to them if not."""
    free = {atom: atoms.head[atom] for atom in mothers}
    for atom in young:
        need = atoms.head[atom]
        while need:
            mother = next((each for each in free if now[each] == now[atom]), next(iter(free)))
            taken = min(need, free[mother])
            need -= taken
            free[mother] -= taken
            if not free[mother]:
                del free[mother]
            if now[atom] != now[mother]:
                for each in _family(atoms, atom, first):
                    now[each] = now[mother]
            atoms.ties[atom].append((mother, first, last))
            atoms.ties[mother].append((atom, first, last))
