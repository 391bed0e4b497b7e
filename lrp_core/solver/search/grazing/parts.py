"""Divide a herd into the parts that the annealer moves: as few as the farm's room allows."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from lrp_core.holding.routes import Routes
from lrp_core.solver.problem import Problem
from lrp_core.solver.search.atoms import atoms_following, routes_of_atoms
from lrp_core.solver.search.grazing.kernel.arrays import TOLERANCE
from lrp_core.solver.search.grazing.parameters import PARAMS
from lrp_core.solver.search.jit import NOWHERE


@dataclass(frozen=True, eq=False)
class Parts:
    group: NDArray[np.int64]
    head: NDArray[np.int64]
    where: NDArray[np.int64]
    """[part, step]"""
    ties: list[tuple[int, int, int, int]]
    """Two parts that travel as one, from a first step to a last."""
    cuts: NDArray[np.int64]

    def routes(self, problem: Problem) -> Routes:
        where = np.pad(self.where, ((0, 0), (1, 0)), constant_values=NOWHERE)
        where[np.arange(len(where)), problem.present.argmax(axis=1)[self.group]] = problem.starts[self.group]
        return replace(routes_of_atoms(problem, self.group, self.head, where), cuts=self.cuts)


def parts_following(problem: Problem, guide: Routes | None, nearest: NDArray[Any], pieces: NDArray[np.int64]) -> Parts:
    """Animals that the guide sends different ways are in different parts, and each group is cut into `pieces` too."""
    atoms = atoms_following(problem, guide, nearest, seed=0)
    where = np.where(problem.present[atoms.group], atoms.where[:, 1:-1], NOWHERE)
    # The annealer never enters a forbidden place, so it has no price for one, and must not start in one.
    for atom, index in np.argwhere((where != NOWHERE) & ~_is_allowed(problem, np.array(atoms.group), where)):
        ranked = nearest[where[atom, index]]
        where[atom, index] = ranked[problem.rules.allowed[atoms.group[atom], index, ranked].argmax()]
    # A family takes its piece from its first member, so that mothers and their young are divided alike.
    eldest = list(range(len(where)))
    for atom in range(len(where)):
        for partner, _, _ in atoms.ties.get(atom, ()):
            eldest[atom] = min(eldest[atom], eldest[partner])
    numbers: dict[tuple[int, bytes, int], int] = {}
    part_of = []
    for atom, group in enumerate(atoms.group):
        piece = eldest[atom] % int(pieces[group])
        part_of.append(numbers.setdefault((group, where[atom].tobytes() if guide else b"", piece), len(numbers)))
    ties = {
        (part_of[atom], part_of[partner], first - 1, last - 1)
        for atom, partners in atoms.ties.items()
        for partner, first, last in partners
        if atom < partner
    }
    leaders = np.unique(part_of, return_index=True)[1]
    cuts = np.empty((0, 2), dtype=np.int64)
    if guide and problem.pasture:
        cuts = guide.cuts[problem.pasture.may_cut[tuple(guide.cuts.T)]]
    head = np.bincount(part_of, atoms.head).astype(np.int64)
    return Parts(
        np.array(atoms.group, dtype=np.int64)[leaders], head, where[leaders].astype(np.int64), sorted(ties), cuts
    )


def _is_allowed(problem: Problem, groups: NDArray[np.int64], where: NDArray[Any]) -> NDArray[np.bool_]:
    return np.asarray(problem.rules.allowed[groups[:, None], np.arange(where.shape[1]), where])


def pieces_needed(problem: Problem) -> NDArray[np.int64]:
    """For each group: 1, unless it and its young would take much of a usual place's room or grass."""
    pieces, pasture = np.ones(len(problem.counts), dtype=np.int64), problem.pasture
    for group in np.flatnonzero(~problem.whole):
        family = [group, *(sum(tie[:2]) - group for tie in problem.rules.ties if group in tie[:2])]
        steps = problem.rules.allowed[group].any(axis=1)
        rooms = np.where(problem.rules.allowed[group], problem.rules.capacity, np.nan)[steps]
        room = min(np.median(np.nanmedian(rooms, axis=1)), np.nanmax(rooms, axis=1).min())
        filled = float(problem.counts[family] @ problem.units[family] / max(room, TOLERANCE))
        if pasture and pasture.most.any():
            eaten = np.median(problem.counts[family] @ pasture.intake[family])
            fullest = pasture.most + pasture.growth.max(axis=(0, 1))
            filled = max(filled, float(eaten / np.quantile(fullest[fullest > 0], 0.75)))
        if filled > PARAMS.split_from:
            pieces[group] = min(np.ceil(PARAMS.pieces_a_place * filled), problem.counts[family].max())
    for mothers, young, _ in problem.rules.ties:
        pieces[[mothers, young]] = pieces[[mothers, young]].max()
    return pieces
