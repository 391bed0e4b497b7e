"""A relaxation that forgets the order of the steps: it only counts each group's steps in each place, and its trips.

It is no larger for a long calendar than for a short one. A group that may be split is counted in shares of itself.
"""

from collections import defaultdict
from collections.abc import Iterator
from itertools import permutations

import numpy as np
from numpy.typing import NDArray

from lrp_core.holding.calendar import Mask
from lrp_core.solver.bounds.apart import always_apart, cliques_covering
from lrp_core.solver.bounds.floors import forced_trips, stay_ends
from lrp_core.solver.mip.flows import Way
from lrp_core.solver.mip.programme import Programme, weighted
from lrp_core.solver.mip.valid_inequalities import longest_stays
from lrp_core.solver.problem import SLACK, Problem

NEIGHBOURS = 7
PAIRS, SIZES = 4, (3, 4)
"""A location makes a cluster with each of its three nearest, and with its two and three nearest together."""
_FAR = -1
"""Stands for the other end of any trip that is not to a neighbour."""


def totals_size(problem: Problem) -> int:
    """About how many columns the relaxation would have."""
    groups, _, locations = problem.shape
    return groups * locations * (min(NEIGHBOURS, locations) + len(_seasons(problem)))


def yearly_totals(problem: Problem) -> Programme:
    """It counts care, visits and trips, and no other cost."""
    totals = _Totals(problem)
    for group in np.flatnonzero(problem.present.any(axis=1)).tolist():
        totals.add_group(group)
    cliques = cliques_covering(always_apart(problem))
    totals.add_trips(cliques)
    totals.add_occupation(cliques)
    return totals.programme


class _Totals:
    def __init__(self, problem: Problem) -> None:
        self.problem, self.programme = problem, Programme()
        self.seasons, self.hours, self.longest = _seasons(problem), _ways(problem), longest_stays(problem)[0]
        self.clusters = _clusters(problem)
        self.stands: dict[tuple[int, int], dict[int, int]] = defaultdict(dict)
        """By season and location, the column for each group's steps there."""
        self.moves: dict[Way, dict[int, int]] = defaultdict(dict)
        """By way, the column for how often each group goes it."""

    def add_group(self, group: int) -> None:
        """It is somewhere at each step, leaves a place as often as it enters, and enters once for each longest stay."""
        problem, programme = self.problem, self.programme
        allowed, steps, start = problem.rules.allowed[group], problem.shape[1], problem.starts[group]
        standing, leaving, entering = defaultdict(list), defaultdict(list), defaultdict(list)
        for number, season in enumerate(self.seasons):
            places, length = np.flatnonzero(allowed[season.argmax()]).tolist(), int(season.sum())
            for place in places:
                column = programme.column("steps", length, problem.counts[group] * problem.care[place])
                self.stands[number, place][group] = column
                standing[place].append(column)
            if places:
                programme.row("placed", weighted(standing[place][-1] for place in places), "=", length)
        first, last = allowed[np.flatnonzero(problem.present[group])[[0, -1]]]
        reached = {*standing, _FAR, start}
        for way in self.hours:
            if reached.issuperset(way):
                self.moves[way][group] = column = programme.column("moves", steps)
                leaving[way[0]].append(column)
                entering[way[1]].append(column)
        trips = [column for origin, columns in leaving.items() if origin != _FAR for column in columns]
        programme.row("fewest_trips", weighted(trips), ">", len(list(forced_trips(problem, group, self.longest))))
        first = np.arange(len(first)) == start if start >= 0 else first
        for chosen, ends in ((first, entering), (last, leaving)):
            places = np.flatnonzero(chosen).tolist()
            for place in places:
                ends[place].append(programme.column("end", 1))
            programme.row("one_end", weighted(ends[place][-1] for place in places), "=", 1)
        stays = (stay_ends(allowed, self.longest) - np.arange(steps)[:, None]).max(axis=0)
        for place in sorted(reached):
            programme.row("balance", weighted(entering[place]) + weighted(leaving[place], -1), "=", 0)
            programme.row("stays", weighted(standing[place]) + weighted(entering[place], -stays[place]), "<", 0)
        for cluster, most in self.clusters.items():
            if all(standing[place] for place in cluster):
                inside = [self.moves[way][group] for way in permutations(cluster, 2) if way in self.hours]
                terms = [
                    term for place in cluster for term in weighted(standing[place]) + weighted(entering[place], -most)
                ]
                programme.row("moves_on", terms + weighted(inside, most), "<", 0)

    def add_trips(self, cliques: list[list[int]]) -> None:
        """Groups may share a trip, unless they are always apart."""
        programme, (_, steps, locations) = self.programme, self.problem.shape
        for way, columns in self.moves.items():
            trips = programme.column("trips", steps * (locations if _FAR in way else 1), self.hours[way])
            self._share(trips, columns, cliques)

    def add_occupation(self, cliques: list[list[int]]) -> None:
        """A location holds no more than its capacity, and is occupied no more often than its rules allow."""
        problem, programme = self.problem, self.programme
        spans = np.vstack([self.seasons, self.seasons.any(axis=0)])
        most, occupied = _most_occupied(problem, spans), defaultdict(list)
        for (number, place), columns in self.stands.items():
            occupied[place].append(steps := programme.column("occupied", most[number, place], problem.visit[place]))
            self._share(steps, columns, cliques)
            room = problem.rules.capacity[self.seasons[number], place].max() + SLACK
            load = [(column, problem.counts[group] * problem.units[group]) for group, column in columns.items()]
            if sum(units for _, units in load) > room:
                programme.row("capacity", [*load, (steps, -room)], "<", 0)
        for place, seasons in occupied.items():
            programme.row("rested", weighted(seasons), "<", most[-1, place])

    def _share(self, total: int, columns: dict[int, int], cliques: list[list[int]]) -> None:
        for clique in cliques:
            if parts := [columns[group] for group in clique if group in columns]:
                self.programme.row("shared", [*weighted(parts), (total, -1)], "<", 0)


def _seasons(problem: Problem) -> Mask:
    """[season, step]: the steps at which each group is allowed the same places."""
    numbers: dict[bytes, int] = {}
    seasons = [numbers.setdefault(step.tobytes(), len(numbers)) for step in problem.rules.allowed.swapaxes(0, 1)]
    return np.arange(len(numbers))[:, None] == np.array(seasons)


def _ways(problem: Problem) -> dict[Way, float]:
    """The hours to each location's neighbours. A longer trip goes by way of `_FAR`, for no more than it takes."""
    hours = np.where(np.eye(len(problem.hours), dtype=bool), np.inf, problem.hours)
    near = (np.argsort(np.argsort(hours, axis=1, kind="stable"), axis=1) < NEIGHBOURS) & np.isfinite(hours)
    far = np.where(near, np.inf, hours)
    leaving = far.min(axis=1)
    entering = (far - np.nan_to_num(leaving, posinf=0.0)[:, None]).min(axis=0)
    ways = {(origin, destination): hours[origin, destination] for origin, destination in np.argwhere(near).tolist()}
    ways |= {(place, _FAR): leaving[place] for place in np.flatnonzero(np.isfinite(leaving)).tolist()}
    return ways | {(_FAR, place): entering[place] for place in np.flatnonzero(np.isfinite(entering)).tolist()}


def _clusters(problem: Problem) -> dict[tuple[int, ...], int]:
    """A few neighbours, and the most steps running that can be spent among them. It stops a mob going to and fro."""
    nearest = np.argsort(problem.distances(), axis=1, kind="stable").tolist()
    pairs = [[row[0], other] for row in nearest for other in row[1:PAIRS]]
    sets = sorted({tuple(sorted(each)) for each in pairs + [row[:size] for row in nearest for size in SIZES]})
    clusters: dict[tuple[int, ...], int] = {}
    for places, length, most, openings in _limits(problem):
        if len(openings) and openings[: problem.shape[1] - length + 1].all():
            for cluster in sets:
                if len(cluster) * most < min(length, clusters.get(cluster, length)) and places[list(cluster)].all():
                    clusters[cluster] = len(cluster) * most
    return clusters


def _most_occupied(problem: Problem, spans: Mask) -> NDArray[np.int64]:
    """[span, location]. Under limits on runs of steps, grazing as early as possible grazes the most."""
    _, steps, locations = problem.shape
    usable, limits = np.asarray(problem.rules.allowed.any(axis=0)), list(_limits(problem))
    so_far = np.zeros((steps + 1, len(spans), locations), dtype=np.int64)
    for index in range(steps):
        grazed = spans[:, index, None] & usable[index]
        for places, length, most, openings in limits:
            earliest = max(index - length + 1, 0)
            if (covering := openings[earliest : index + 1]).any():
                grazed &= ~places | (so_far[index] - so_far[earliest + covering.argmax()] < most)
        so_far[index + 1] = so_far[index] + grazed
    return np.asarray(so_far[-1])


def _limits(problem: Problem) -> Iterator[tuple[Mask, int, int, Mask]]:
    """Windows that count. A longest stay and a rest make another: their sum holds one stay's worth of grazing."""
    steps = problem.shape[1]
    for window in problem.rules.windows:
        openings = np.isin(np.arange(steps), list(problem.openings(window)))
        yield window.locations, window.length, window.most, openings
        for rest in problem.rules.rests:
            length = min(window.most + rest.length, steps)
            both = [
                rest.steps[first : first + length].all() and openings[first : first + length - window.length + 1].all()
                for first in range(steps - length + 1 if window.length <= length else 0)
            ]
            yield window.locations & rest.locations, length, window.most, np.array(both, dtype=bool)
