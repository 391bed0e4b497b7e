"""Pool the animals that no rule tells apart. docs/model.md shows why this loses nothing.

Each group has a pivot step, at which it is a cohort of its own. Before it, the group is pooled with
those that share its past; after it, with those that share its future.
"""

from collections import Counter, defaultdict
from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from functools import reduce
from math import gcd

import numpy as np

from lrp_core.solver.problem import SLACK, Problem


@dataclass(frozen=True)
class Cohort:
    """Interchangeable animals at one step, counted in `blocks` of `size` head."""

    index: int
    groups: tuple[int, ...]
    blocks: int
    size: int


@dataclass(frozen=True)
class Stream:
    """Cohorts that share one set of flows as a step begins. One side is always a single cohort.

    With nothing `before`, the animals come from their start position.
    """

    before: tuple[Cohort, ...]
    after: tuple[Cohort, ...]


class Cohorts:
    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        treatments = _treatments(problem)
        self.one_kind = _is_one_kind(problem, treatments)
        """All animals are treated alike at all times, so the model is one network flow."""
        sizes = np.where(problem.whole, problem.counts, _common_block(problem) if self.one_kind else 1)
        self.at: list[list[Cohort]] = []
        self.of: dict[tuple[int, int], Cohort] = {}
        """By group and step."""
        self.pivots = _pivots(problem, treatments)
        pools = _pools(problem, treatments, self.pivots)
        for index in range(problem.shape[1]):
            members = defaultdict(list)
            for group in np.flatnonzero(problem.present[:, index]).tolist():
                members[pools[group][index]].append(group)
            self.at.append([])
            for groups in members.values():
                size = int(sizes[groups[0]])
                cohort = Cohort(index, tuple(groups), int(problem.counts[groups].sum()) // size, size)
                self.at[index].append(cohort)
                self.of.update({(group, index): cohort for group in groups})

    def streams(self, index: int) -> list[Stream]:
        by_before: dict[tuple[Cohort, ...], list[Cohort]] = defaultdict(list)
        started = []
        for cohort in self.at[index]:
            before = dict.fromkeys(self.of.get((group, index - 1)) for group in cohort.groups)
            if None not in before:
                by_before[tuple(each for each in before if each)].append(cohort)
            elif self.problem.starts[cohort.groups[0]] >= 0:
                started.append(Stream((), (cohort,)))
        return started + [Stream(before, tuple(after)) for before, after in by_before.items()]


def _treatments(problem: Problem) -> list[list[int]]:
    """[group][step]: equal numbers where the rules treat two groups alike at that step."""
    rules = problem.rules
    marks: dict[tuple[int, int], list[Hashable]] = defaultdict(list)
    for number, (one, other, steps) in enumerate(rules.conflicts):
        for group, index in np.argwhere((one | other)[:, None] & steps).tolist():
            marks[group, index].append(("side", number, bool(one[group])))
    for mothers, young, steps in rules.ties:
        for index in np.flatnonzero(steps).tolist():
            marks[mothers, index].append(("only", mothers))
            marks[young, index].append(("only", young))
    for number, (members, steps) in enumerate(rules.mobs):
        for group, index in np.argwhere(members[:, None] & steps).tolist():
            marks[group, index].append(("mob", number))
    for number, tally in enumerate(rules.tallies):
        for (group, index, place), weight in zip(tally.cells.tolist(), tally.weights.tolist(), strict=True):
            marks[group, index].append((number, place, weight))
    numbers: dict[Hashable, int] = {None: 0}

    def treatment(group: int, index: int) -> Hashable:
        if not problem.present[group, index]:
            return None
        alone = group if problem.whole[group] else -1
        eats = problem.pasture.intake[group, index] if problem.pasture else 0.0
        places = rules.allowed[group, index].tobytes()
        return alone, problem.units[group], eats, places, *marks.get((group, index), ())

    groups, steps_count, _ = problem.shape
    return [
        [numbers.setdefault(treatment(group, index), len(numbers)) for index in range(steps_count)]
        for group in range(groups)
    ]


def _pivots(problem: Problem, treatments: list[list[int]]) -> list[int]:
    """For each group, the first step at which the fewest others are treated like it."""
    sharers = Counter(cell for row in set(map(tuple, treatments)) for cell in enumerate(row))
    return [
        min((sharers[index, row[index]], index) for index in np.flatnonzero(present).tolist() or [0])[1]
        for row, present in zip(treatments, problem.present, strict=True)
    ]


def _pools(problem: Problem, treatments: list[list[int]], pivots: list[int]) -> list[list[Hashable]]:
    """[group][step]: equal keys for the groups of one cohort."""
    numbers: dict[Hashable, int] = {}

    def histories(first: Hashable, row: Sequence[int]) -> list[int]:
        chain = [numbers.setdefault(first, len(numbers))]
        for treatment in row:
            chain.append(numbers.setdefault((chain[-1], treatment), len(numbers)))
        return chain[1:]

    pools: list[list[Hashable]] = []
    for group, (row, pivot) in enumerate(zip(treatments, pivots, strict=True)):
        past = histories(("past", problem.starts[group]), row)
        future = histories("future", row[::-1])[::-1]
        pools.append([*past[:pivot], ("own", past[-1]), *future[pivot + 1 :]])
    return pools


def _is_one_kind(problem: Problem, treatments: list[list[int]]) -> bool:
    rules = problem.rules
    plain = not (problem.whole.any() or rules.tallies or rules.rests or problem.pasture)
    return plain and all(row == treatments[0] for row in treatments)


def _common_block(problem: Problem) -> int:
    """A head count that divides every group and every capacity.

    With the trips and grazed fields fixed, one kind of animal is a network flow, and such a flow has an
    optimum in multiples of any number that divides all its supplies and capacities.
    """
    total = int(problem.counts.sum())
    room = np.minimum((problem.rules.capacity + SLACK) / max(problem.units[0], 1e-12), total).astype(np.int64)
    return reduce(gcd, [*problem.counts.tolist(), *np.unique(room[problem.rules.allowed[0]]).tolist()])
