"""The core of the model: where cohorts stand, how they flow, and which trips that opens (Eqs. 1, 2, 14)."""

from collections import defaultdict
from dataclasses import dataclass
from itertools import product

import numpy as np
from numpy.typing import NDArray

from lrp_core.holding.calendar import Mask
from lrp_core.solver.mip.cohorts import Cohort, Cohorts, Stream
from lrp_core.solver.mip.programme import Programme, Terms, weighted
from lrp_core.solver.problem import SLACK, Problem

Way = tuple[int, int]
"""Origin and destination; equal for animals that stay."""


@dataclass(frozen=True)
class Scope:
    """The part of a problem that a model may use. What such a model proves holds only within it."""

    places: Mask
    """[group, step, location]"""
    trips: list[set[Way]]
    """By step."""
    cuts: Mask
    """[step, location]"""


class Flows:
    """Columns x, f and z, and the rows that tie them together."""

    def __init__(self, problem: Problem, scope: Scope | None = None) -> None:
        self.problem = problem
        self.scope = scope
        self.programme = Programme()
        self.cohorts = Cohorts(problem)
        self.stands: dict[Cohort, dict[int, int]] = {}
        """x: the column for a cohort's blocks at each location."""
        self.flows: list[dict[Stream, dict[Way, int]]] = []
        """f: by step, the column for a stream's blocks going each way."""
        self.trips: list[dict[Way, int]] = []
        """z: by step, the column for whether each trip is made."""
        self.grazed: dict[tuple[int, int], int] = {}
        """g: by step and location, the column for whether it is occupied, where a rule needs to know."""
        self.sides: dict[int, list[int]] = {}
        """For each column that gives a location to one side of a conflict, the x columns of that side."""
        self.gaps: dict[int, tuple[tuple[int, int], list[int]]] = {}
        """For each column that times a gap, which gap it belongs to and the g and cut columns that it rules out."""
        self.uncut: list[tuple[int, int, list[int]]] = []
        """A step and location, and the columns that time one uncut gap so that it covers them."""
        self.stays: dict[tuple[int, int], int] = {}
        """By step and location, the column for whether any animal stays put, where that can make a sorting."""
        self.sortings: list[list[int]] = [[] for _ in range(problem.shape[1])]
        """By step, the columns that count sortings."""
        self.mobs: dict[int, int] = {}
        """For each column that puts a mob in a location, an x column that is above zero exactly then."""
        self.cuts: dict[tuple[int, int], int] = {}
        """By step and location, the column for whether silage is cut."""
        self._standing: dict[tuple[int, int], list[tuple[Cohort, int]]] = defaultdict(list)
        for index in range(problem.shape[1]):
            costs = problem.trip_costs(index)
            self._add_stands(index)
            self._add_flows(index, costs)
            self._add_trips(index, costs)

    def block_units(self, cohort: Cohort) -> float:
        return float(self.problem.units[cohort.groups[0]] * cohort.size)

    def standing(self, index: int, place: int) -> list[tuple[Cohort, int]]:
        """Each cohort that may be at a location, with its column."""
        return self._standing.get((index, place), [])

    def cells(self) -> list[tuple[int, int]]:
        """Each step and location at which some cohort may stand."""
        return list(self._standing)

    def unit_terms(self, index: int, place: int) -> Terms:
        return [(column, self.block_units(cohort)) for cohort, column in self.standing(index, place)]

    def most(self, terms: Terms) -> float:
        return sum(self.programme.uppers[column] * weight for column, weight in terms)

    def _add_stands(self, index: int) -> None:
        problem, programme = self.problem, self.programme
        capacity = problem.rules.capacity[index]
        for number, cohort in enumerate(self.cohorts.at[index]):
            allowed = problem.rules.allowed[cohort.groups[0], index]
            if self.scope:
                allowed = allowed & self.scope.places[list(cohort.groups), index].any(axis=0)
            fits = np.minimum((capacity + SLACK) / max(self.block_units(cohort), 1e-12), cohort.blocks).astype(int)
            self.stands[cohort] = {
                place: programme.column(
                    f"x_c{number + 1}_s{index + 1}_l{place + 1}",
                    int(fits[place]),
                    problem.care[place] * cohort.size,
                    integer=True,
                )
                for place in np.flatnonzero(allowed & (fits > 0)).tolist()
            }
            for place, column in self.stands[cohort].items():
                self._standing[index, place].append((cohort, column))
            name = f"placed_c{number + 1}_s{index + 1}"
            programme.row(name, weighted(self.stands[cohort].values()), "=", cohort.blocks)
        for place in sorted({place for cohort in self.cohorts.at[index] for place in self.stands[cohort]}):
            terms = self.unit_terms(index, place)
            room = self.usable_capacity(index, place)
            if self.most(terms) > room + SLACK:
                programme.row(f"capacity_s{index + 1}_l{place + 1}", terms, "<", room)

    def usable_capacity(self, index: int, place: int) -> float:
        """The capacity, rounded down to whole blocks where all that may stand there weigh the same."""
        capacity = float(self.problem.rules.capacity[index, place])
        weights = {self.block_units(cohort) for cohort, _ in self.standing(index, place)} - {0.0}
        if len(weights) != 1:
            return capacity
        weight = weights.pop()
        return int((capacity + SLACK) / weight) * weight

    def _ends(self, cohorts: tuple[Cohort, ...]) -> tuple[dict[int, list[int]], NDArray[np.int64]]:
        """The x columns at each location on one side of a stream, and the most blocks that each can hold."""
        columns, most = defaultdict(list), np.zeros(self.problem.shape[2], dtype=np.int64)
        for cohort in cohorts:
            for place, column in self.stands[cohort].items():
                columns[place].append(column)
                most[place] += int(self.programme.uppers[column])
        room = (self.problem.rules.capacity[cohorts[0].index] + SLACK) / max(self.block_units(cohorts[0]), 1e-12)
        return columns, np.minimum(most, room).astype(np.int64)

    def _add_flows(self, index: int, costs: NDArray[np.float64]) -> None:
        programme = self.programme
        self.flows.append({})
        for number, stream in enumerate(self.cohorts.streams(index)):
            suffix = f"c{number + 1}_s{index + 1}"
            targets, most_in = self._ends(stream.after)
            if stream.before:
                sources, most_out = self._ends(stream.before)
            else:
                sources, most_out = {}, np.zeros_like(most_in)
                most_out[self.problem.starts[stream.after[0].groups[0]]] = stream.after[0].blocks
            ways, leaving, entering = {}, defaultdict(list), defaultdict(list)
            for origin, destination in product(np.flatnonzero(most_out).tolist(), np.flatnonzero(most_in).tolist()):
                in_scope = not self.scope or origin == destination or (origin, destination) in self.scope.trips[index]
                if not in_scope or costs[origin, destination] == np.inf:
                    continue
                most = int(min(most_out[origin], most_in[destination]))
                column = programme.column(f"f_{suffix}_l{origin + 1}_l{destination + 1}", most)
                ways[origin, destination] = column
                leaving[origin].append((column, 1.0))
                entering[destination].append((column, 1.0))
            self.flows[index][stream] = ways
            for place, columns in sources.items():
                programme.row(f"leave_{suffix}_l{place + 1}", leaving[place] + weighted(columns, -1), "=", 0)
            for place, columns in targets.items():
                programme.row(f"enter_{suffix}_l{place + 1}", entering[place] + weighted(columns, -1), "=", 0)

    def _add_trips(self, index: int, costs: NDArray[np.float64]) -> None:
        problem, programme = self.problem, self.programme
        users: dict[Way, list[tuple[int, float]]] = defaultdict(list)
        for stream, ways in self.flows[index].items():
            for way, column in ways.items():
                if way[0] != way[1]:
                    users[way].append((column, self.block_units(stream.after[0])))
        from_starts = any(not stream.before for stream in self.flows[index])
        room = problem.rules.capacity[index]
        room_before = np.full_like(room, np.inf) if from_starts else problem.rules.capacity[index - 1]
        self.trips.append({})
        for (origin, destination), terms in users.items():
            suffix = f"s{index + 1}_l{origin + 1}_l{destination + 1}"
            if len(terms) == 1 and programme.uppers[terms[0][0]] == 1:
                # A flow of at most one block is its own trip.
                trip = terms[0][0]
                programme.costs[trip], programme.integer[trip] = costs[origin, destination], True
            else:
                trip = programme.column(f"z_{suffix}", 1, costs[origin, destination], integer=True)
                for number, (column, _) in enumerate(terms):
                    programme.row(
                        f"trip{number + 1}_{suffix}", [(column, 1), (trip, -programme.uppers[column])], "<", 0
                    )
                load = min(room_before[origin], room[destination])
                if self.most(terms) > load + SLACK:
                    programme.row(f"load_{suffix}", [*terms, (trip, -load)], "<", 0)
            self.trips[index][origin, destination] = trip
