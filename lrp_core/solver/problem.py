"""A farm reduced to arrays and rule shapes: all that the model and the search know."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray

from lrp_core.estimates.capacities import capacities
from lrp_core.estimates.pasture import Pasture, pasture_of
from lrp_core.estimates.trips import work_matrix
from lrp_core.farm.farm import Farm
from lrp_core.holding.calendar import Mask
from lrp_core.holding.holding import Holding
from lrp_core.holding.routes import Routes
from lrp_core.plan.grass_budget import replay
from lrp_core.policies.base import Policy
from lrp_core.policies.rules import Rules, Window

SLACK = 1e-7
"""Forgiven in sums of livestock units, where 3 x 0.1 must fit in 0.3. The check forgives more."""


@dataclass(frozen=True, eq=False)
class Problem:
    """Arrays are ordered [group, step, location]."""

    counts: NDArray[np.int64]
    units: NDArray[np.float64]
    whole: Mask
    """Groups of more than one that are never split."""
    starts: NDArray[np.int64]
    present: Mask
    care: NDArray[np.float64]
    visit: NDArray[np.float64]
    hours: NDArray[np.float64]
    rules: Rules
    familiar: NDArray[np.int64] = field(default_factory=lambda: np.empty((0, 3), dtype=np.int64))
    """Rows of step, origin and destination: the trips of a plan that is already in use."""
    novelty: float = 0.0
    """Added to the cost of any other trip. Above 0, cost is no longer the objective."""
    sort_hours: float = 0.0
    pasture: Pasture | None = None

    @property
    def shape(self) -> tuple[int, int, int]:
        groups, steps, locations = self.rules.allowed.shape
        return groups, steps, locations

    @property
    def is_papers(self) -> bool:
        """Whether it is the paper's problem: one with no grass, no sorting and no groups that run together."""
        return not (self.pasture or self.sort_hours or self.rules.mobs)

    def trip_costs(self, index: int) -> NDArray[np.float64]:
        """[origin, destination] as a step begins; infinite where no trip can be made."""
        costs = self.hours + self.novelty
        _, origins, destinations = self.familiar[self.familiar[:, 0] == index].T
        costs[origins, destinations] -= self.novelty
        costs[self.rules.closed[index] | (self.hours > self.rules.most_hours[index] + SLACK)] = np.inf
        np.fill_diagonal(costs, 0.0)
        return costs

    def cost(self, routes: Routes) -> float:
        head, trips = routes.head.sum(axis=0), routes.trips()
        cost = (head @ self.care + (head > 0) @ self.visit).sum() + self.hours[trips[:, 1], trips[:, 2]].sum()
        if self.sort_hours:
            cost += self.sort_hours * routes.sortings(self.starts).sum()
        if self.pasture:
            budget = replay(self.pasture, routes)
            cost += budget.hours.sum() + budget.bought_hours
        if self.novelty:
            cost += self.novelty * len(set(map(tuple, trips.tolist())) - set(map(tuple, self.familiar.tolist())))
        return float(cost)

    def open_to_cut(self, routes: Routes) -> Mask:
        """[step, location]: where any choice of cuts suits these moves. Each uncut gap is held where it has fewest."""
        assert self.pasture
        occupied = routes.head.any(axis=0)
        chosen = self.pasture.may_cut & ~occupied
        in_the_way = (occupied | self.pasture.must_cut) * self.shape[1]
        in_the_way[tuple(routes.cuts.T)] += 1
        for gap in self.rules.gaps:
            for place in np.flatnonzero(gap.locations) if gap.uncut else ():
                by_start = sliding_window_view(in_the_way[gap.first : gap.last + 1, place], gap.length).sum(axis=1)
                first = gap.first + int(by_start.argmin())
                chosen[first : first + gap.length, place] = False
        return np.asarray(chosen)

    def distances(self) -> NDArray[np.float64]:
        """The hours between locations by the quicker way round, and -1 from each to itself so that it ranks first."""
        return np.asarray(np.minimum(self.hours, self.hours.T) - np.eye(len(self.hours)))

    def typical_trip(self) -> float:
        """The hours to one of a location's nearest neighbours: the scale of a search's temperatures and penalties."""
        neighbours = np.sort(self.distances(), axis=1)[:, 1:4]
        neighbours = neighbours[np.isfinite(neighbours) & (neighbours > 0)]
        mob_care = float(self.care.mean() * self.counts.mean() + self.visit.mean())
        return float(np.median(neighbours)) if neighbours.size else mob_care or 1.0

    def longest_cycle(self) -> int:
        """The most steps that a rotation or a rest takes to come round."""
        rules = self.rules
        return max([window.length for window in rules.windows] + [rest.length + 1 for rest in rules.rests], default=0)

    def openings(self, window: Window) -> Iterator[int]:
        """The first step of each window that counts and fits in the calendar."""
        return iter(np.flatnonzero(window.openings[: max(self.shape[1] - window.length + 1, 0)]).tolist())

    def patterned(self) -> Mask:
        """Locations with a rule on when they are occupied."""
        chosen = np.zeros(self.shape[2], dtype=bool)
        for rule in (*self.rules.windows, *self.rules.rests, *self.rules.gaps):
            chosen |= rule.locations  # type: ignore[attr-defined]
        return chosen


def problem_of(farm: Farm, policies: Iterable[Policy] | None = None) -> Problem:
    """Compile a farm under its enabled policies, or under the given ones."""
    holding = farm.holding()
    rules = Rules.of_room(np.repeat(holding.present[:, :, None], len(farm.locations), axis=2), capacities(farm))
    # Solvers want finite numbers, and room for the whole herd is no limit.
    rules.capacity[np.isinf(rules.capacity)] = holding.counts @ holding.units
    policies = farm.active_policies() if policies is None else list(policies)
    for policy in policies:
        policy.compile(holding, rules)
    problem = Problem(
        counts=holding.counts,
        units=holding.units,
        whole=np.array([group.keep_together and group.count > 1 for group in farm.herd], dtype=bool),
        starts=holding.starts,
        present=holding.present,
        care=np.array([location.care for location in farm.locations]),
        visit=np.array([location.visit for location in farm.locations]),
        hours=np.array(work_matrix(farm)),
        rules=rules,
        sort_hours=farm.sort_hours,
        pasture=pasture_of(farm, policies),
    )
    _rule_out_places(problem)
    rules.broken += _gaps_cut_short(problem, holding)
    return problem


def least_problem() -> Problem:
    """One cow in one field for one day."""
    calendar = {"start": "2000-01-01", "step_days": 1, "steps": 1}
    locations, herd = [{"name": "Field", "capacity": 1}], [{"name": "Cow", "count": 1}]
    return problem_of(Farm.model_validate({"calendar": calendar, "locations": locations, "herd": herd}))


def _gaps_cut_short(problem: Problem, holding: Holding) -> Iterator[str]:
    for gap in problem.rules.gaps:
        if gap.uncut and problem.pasture:
            cut = sliding_window_view(problem.pasture.must_cut[gap.first : gap.last + 1], gap.length, axis=0)
            if (never := gap.locations & cut.any(axis=2).all(axis=0)).any():
                length = holding.calendar.name_length(gap.length)
                yield f"The silage cut of {holding.name_locations(never)} leaves no room for {length} uncut."


def _rule_out_places(problem: Problem) -> None:
    """Forbid places that are too small, or that a tied partner may not enter."""
    rules = problem.rules
    smallest_part = problem.units * np.where(problem.whole, problem.counts, 1)
    rules.allowed &= smallest_part[:, None, None] <= rules.capacity + SLACK
    for mothers, young, steps in rules.ties:
        if problem.whole[mothers] or problem.counts[mothers] == problem.counts[young]:
            together = smallest_part[mothers] + problem.units[young] * (
                problem.counts[young] if problem.whole[mothers] else 1
            )
            rules.allowed[mothers, steps] &= rules.allowed[young, steps] & (together <= rules.capacity[steps] + SLACK)
        rules.allowed[young, steps] &= rules.allowed[mothers, steps]
