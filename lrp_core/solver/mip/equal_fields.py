"""A smaller model for one kind of animal on fields of one size, when the herd does not fill a whole number of them.

With the places and trips fixed, the plan is a network flow, whose least cost is linear between one full field and the
next. So 53 cows on fields of 10 cost what 6 mobs of 3 and 5 mobs of 7 do, if no two mobs of a size ever meet. Each size
is a flow of noughts and ones, which a solver proves far sooner than a flow of head.
"""

from collections import defaultdict
from itertools import product

import numpy as np
from numpy.typing import NDArray

from lrp_core.solver.mip.cohorts import Cohorts
from lrp_core.solver.mip.flows import Scope, Way
from lrp_core.solver.mip.programme import Programme, weighted
from lrp_core.solver.mip.valid_inequalities import longest_stays
from lrp_core.solver.problem import SLACK, Problem

Stand = tuple[int, int, int]
"""Size of mob (0 or 1), step and location."""


def field_size(problem: Problem) -> int | None:
    """The head that every field holds; None unless the problem suits this model."""
    rules = problem.rules
    if not (problem.is_papers and problem.present.all() and problem.units[0] > 0 and Cohorts(problem).one_kind):
        return None
    if rules.gaps or rules.broken or np.isfinite(rules.most_hours).any() or (problem.starts >= 0).any():
        return None
    sizes, head = np.unique((rules.capacity[rules.allowed[0]] + SLACK) // problem.units[0]), problem.counts.sum()
    return int(sizes[0]) if len(sizes) == 1 and 0 < sizes[0] < head and head % sizes[0] else None


class EqualFields:
    def __init__(self, problem: Problem, size: int) -> None:
        self.problem, self.programme = problem, Programme()
        full, left_over = divmod(int(problem.counts.sum()), size)
        self.grazed: dict[tuple[int, int], int] = {}
        self.stands: dict[Stand, int] = {}
        self.stays: dict[Stand, int] = {}
        self.trips: dict[int, tuple[int, Way]] = {}
        """For each column, its step and way."""
        for index, place in np.argwhere(problem.rules.allowed[0]).tolist():
            grazed = self.grazed[index, place] = self.programme.column("g", 1, problem.visit[place], integer=True)
            for kind, head in enumerate((left_over, size - left_over)):
                self.stands[kind, index, place] = column = self.programme.column("x", 1, head * problem.care[place])
                self.programme.row("grazed", [(column, 1), (grazed, -1)], "<", 0)
        for kind, mobs in enumerate((full + 1, full)):
            first = [column for stand, column in self.stands.items() if stand[:2] == (kind, 0)]
            self.programme.row("placed", weighted(first), "=", mobs)
        for index in range(1, problem.shape[1]):
            self._add_flows(index)
        self._add_windows()
        self._add_longest_stays()

    def scope(self, values: NDArray[np.float64]) -> Scope:
        """The places and trips of a solution, within which the cohort model finds the plan at once."""
        places, trips = np.zeros(self.problem.shape, dtype=bool), [set[Way]() for _ in range(self.problem.shape[1])]
        for (index, place), column in self.grazed.items():
            places[:, index, place] = values[column] > 0.5
        for column, (index, way) in self.trips.items():
            if values[column] > 0.5:
                trips[index].add(way)
        return Scope(places, trips, np.zeros_like(places[0]))

    def _add_flows(self, index: int) -> None:
        """A trip takes a mob of one size, or of the other, or one of each."""
        programme, costs, allowed = self.programme, self.problem.trip_costs(index), self.problem.rules.allowed[0]
        ends: dict[Stand, list[int]] = defaultdict(list)
        for origin, destination in np.argwhere(np.outer(*allowed[index - 1 : index + 1]) & np.isfinite(costs)).tolist():
            moves = origin != destination
            for kinds in ((0,), (1,), (0, 1))[: 2 + moves]:
                column = programme.column("f", 1, costs[origin, destination], integer=moves)
                if moves:
                    self.trips[column] = index, (origin, destination)
                else:
                    self.stays[kinds[0], index, origin] = column
                for kind in kinds:
                    ends[kind, index - 1, origin].append(column)
                    ends[kind, index, destination].append(column)
        for stand in product((0, 1), (index - 1, index), range(len(costs))):
            if stand in self.stands:
                programme.row("flow", [*weighted(ends[stand]), (self.stands[stand], -1)], "=", 0)

    def _add_windows(self) -> None:
        for window in self.problem.rules.windows:
            for first, place in product(self.problem.openings(window), np.flatnonzero(window.locations).tolist()):
                cells = product(range(first, first + window.length), [place])
                columns = [self.grazed[cell] for cell in cells if cell in self.grazed]
                self.programme.row("rotation", weighted(columns), "<", window.most)

    def _add_longest_stays(self) -> None:
        """The cohort model's `stays_end` and `stays_are_short`."""
        longest = longest_stays(self.problem)
        for (kind, index, place), stay in self.stays.items():
            if most := longest[0, index - 1, place]:
                run = [(kind, step, place) for step in range(index, index + most)]
                stayed = [self.stays[each] for each in run if each in self.stays]
                stood = [self.stands[each] for each in run[:-1] if each in self.stands]
                self.programme.row("stay", weighted(stayed) + weighted(stood, -1), "<", 0)
            for end, since, beyond in ((0, index - 1, index + 1), (1, index, index - 2)):
                if longest[end, since, place] == 2 and (beyond, place) in self.grazed:
                    self.programme.row("short", weighted([stay, self.grazed[beyond, place]]), "<", 1)
