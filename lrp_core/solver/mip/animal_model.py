"""The paper's own model, with a binary for each animal, step and location.

It is the reference for tests and benchmarks, so it reads the policies themselves and shares no rows
with the cohort model. It is far too slow for real farms.
"""

import math
from collections.abc import Iterable, Sequence
from itertools import pairwise, product

import numpy as np

from lrp_core.basics.errors import InputError, Mistake
from lrp_core.estimates.areas import area_of
from lrp_core.estimates.capacities import capacities
from lrp_core.estimates.trips import work_matrix
from lrp_core.farm.farm import Farm
from lrp_core.holding.calendar import Mask
from lrp_core.policies import (
    Confine,
    FloatingClosure,
    HoursCap,
    Housing,
    Isolation,
    Limit,
    Linear,
    Nitrogen,
    NoMoves,
    Pair,
    Policy,
    RestAndStay,
    Rotation,
    Separate,
    SetAside,
    StockingCap,
    Together,
)
from lrp_core.solver.budget import Budget
from lrp_core.solver.mip.programme import Programme, Sense, Terms, weighted


class AnimalModel:
    def __init__(self, farm: Farm) -> None:
        if farm.grass or farm.sort_hours or any(isinstance(each, Together) for each in farm.active_policies()):
            what = "It has no grass, no sorting and no rule that animals run as one mob, and this farm has."
            raise InputError(Mistake("The paper's model", what, "Use the cohort model, or a farm without them."))
        self.holding = holding = farm.holding()
        self.programme = Programme()
        self.group_of = np.repeat(np.arange(len(farm.herd)), holding.counts)
        self.steps, self.places = range(farm.calendar.steps), range(len(farm.locations))
        self.a: dict[tuple[int, int], list[int]] = {}
        """By step and animal, a column for each location."""
        self.z: dict[tuple[int, int, int], int] = {}
        self._g: dict[tuple[int, int], int] = {}
        self._place_animals(farm)
        self._charge_trips(farm)
        for policy in farm.active_policies():
            self._add_policy(policy)

    def row(self, terms: Terms, sense: Sense, target: float) -> None:
        if math.isfinite(target):
            self.programme.row(f"r{len(self.programme.rows) + 1}", terms, sense, target)

    def animals(self, groups: Mask | int, step: int) -> list[int]:
        chosen = self.group_of == groups if isinstance(groups, int) else groups[self.group_of]
        return [animal for animal in np.flatnonzero(chosen).tolist() if (step, animal) in self.a]

    def columns(self, groups: Mask | int, step: int, places: Iterable[int]) -> list[int]:
        return [self.a[step, animal][place] for place in places for animal in self.animals(groups, step)]

    def g(self, step: int, place: int) -> int:
        """Eq. 4."""
        if (step, place) not in self._g:
            visit = self.holding.locations[place].visit
            g = self._g[step, place] = self.programme.column(f"g_{step + 1}_{place + 1}", 1, visit, integer=True)
            there = self.columns(self.holding.select_groups(None), step, [place])
            for column in there:
                self.row([(column, 1), (g, -1)], "<", 0)
            self.row([*weighted(there), (g, -1)], ">", 0)
        return self._g[step, place]

    def _place_animals(self, farm: Farm) -> None:
        """Eqs. 1b and 2, and the care in Eq. 14."""
        holding, capacity = self.holding, capacities(farm)
        for step in self.steps:
            here = np.flatnonzero(holding.present[self.group_of, step]).tolist()
            for animal in here:
                self.a[step, animal] = [
                    self.programme.column(f"a_{step + 1}_{animal + 1}_{place + 1}", 1, location.care, integer=True)
                    for place, location in enumerate(farm.locations)
                ]
                self.row(weighted(self.a[step, animal]), "=", 1)
            for place in self.places:
                units = [(self.a[step, animal][place], holding.units[self.group_of[animal]]) for animal in here]
                self.row(units, "<", capacity[step, place])
                if farm.locations[place].visit:
                    self.g(step, place)
            for number, group in enumerate(farm.herd):
                if group.keep_together:
                    self._together(step, pairwise(self.animals(number, step)))

    def _charge_trips(self, farm: Farm) -> None:
        """Eq. 1c, made linear: z >= a + a' - 1."""
        hours = work_matrix(farm)
        for (step, animal), now in self.a.items():
            before, start = self.a.get((step - 1, animal)), self.holding.starts[self.group_of[animal]]
            for origin, place in product(self.places if before else [start] * int(start >= 0), self.places):
                if origin == place:
                    continue
                if (step, origin, place) not in self.z:
                    possible = math.isfinite(hours[origin, place])
                    self.z[step, origin, place] = self.programme.column(
                        f"z_{step + 1}_{origin + 1}_{place + 1}",
                        possible,
                        hours[origin, place] if possible else 0,
                        True,
                    )
                came = [(before[origin], 1.0)] if before else []
                self.row([*came, (now[place], 1), (self.z[step, origin, place], -1)], "<", len(came))

    def _together(self, step: int, couples: Iterable[tuple[int, int]]) -> None:
        for (one, other), place in product(couples, self.places):
            self.row([(self.a[step, one][place], 1), (self.a[step, other][place], -1)], "=", 0)

    def _add_policy(self, policy: Policy) -> None:
        holding = self.holding
        during = np.flatnonzero(policy.steps(holding)).tolist()
        groups = holding.select_groups(getattr(policy, "groups", None))
        kind = {Rotation: "field", RestAndStay: "field", StockingCap: "field", Housing: "building"}.get(type(policy))
        places = np.flatnonzero(holding.select_locations(getattr(policy, "locations", None), kind)).tolist()
        match policy:
            case Rotation():  # Eq. 5
                length = min(policy.window, len(self.steps))
                for place, first in product(places, range(len(self.steps) - length + 1)):
                    self.row(weighted(self.g(first + step, place) for step in range(length)), "<", policy.max_grazed)
            case SetAside():  # Eq. 7
                for step in during:
                    self.row(weighted(self.columns(groups, step, places)), "=", 0)
            case Housing() | Confine():  # Eqs. 8, 9 and 11
                for step in self.steps if getattr(policy, "closed_otherwise", False) else during:
                    for animal in self.animals(groups, step):
                        self.row(weighted(self.a[step, animal][place] for place in places), "=", int(step in during))
            case Separate():  # Eq. 10
                one, other = policy.sides(holding)
                self._apart(one, other, during)
            case Pair():  # Eq. 12
                for step in during:
                    sides = (self.animals(holding.group_index[name], step) for name in (policy.mothers, policy.young))
                    self._together(step, zip(*sides, strict=False))
            case NoMoves():  # Eq. 13
                self.row(weighted(z for (step, _, _), z in self.z.items() if step in during), "=", 0)
            case Limit():  # Eq. 1e
                for step in during:
                    self._between(weighted(self.columns(groups, step, places)), *policy.bounds)
            case Linear():  # Eqs. 1d and 1e
                terms = [
                    (column, term.weight)
                    for term in policy.terms
                    for column in self.columns(
                        holding.group_index[term.group], term.step - 1, [holding.location_index[term.location]]
                    )
                ]
                self._between(terms, *policy.bounds)
            case Isolation():
                for group, steps in policy.spells(holding).items():
                    self._apart(group, ~holding.family(group), np.flatnonzero(steps).tolist())
            case FloatingClosure():
                self._close_some_time(policy, places)
            case StockingCap():
                for step, place in product(during, places):
                    units = self._per_head(step, [place], holding.units.tolist())
                    self.row(units, "<", policy.units_per_ha * (area_of(holding.locations[place]) or 0))
            case RestAndStay():
                self._rest_and_stay(policy, during, places)
            case HoursCap():
                for step in during:
                    trips = [(z, self.programme.costs[z]) for (at, _, _), z in self.z.items() if at == step]
                    self.row(trips, "<", policy.max_hours)
            case Nitrogen():
                year = min(round(365 / holding.calendar.step_days), len(self.steps))
                kg = [group.nitrogen_kg / year for group in holding.herd]
                for first in range(len(self.steps) - year + 1):
                    terms = [term for step in range(year) for term in self._per_head(first + step, self.places, kg)]
                    self.row(terms, "<", policy.allowed_kg(holding))
            case _:
                raise NotImplementedError(f"The animal-by-animal model has no rows for {policy.type}.")

    def _apart(self, one: Mask | int, other: Mask, during: list[int]) -> None:
        for step, place in product(during, self.places):
            for couple in product(self.columns(one, step, [place]), self.columns(other, step, [place])):
                self.row(weighted(couple), "<", 1)

    def _per_head(self, step: int, places: Sequence[int], by_group: list[float]) -> list[tuple[int, float]]:
        return [(column, each) for group, each in enumerate(by_group) for column in self.columns(group, step, places)]

    def _close_some_time(self, policy: FloatingClosure, places: list[int]) -> None:
        for season, place in product(policy.seasons(self.holding.calendar), places):
            self.row(weighted(self.g(step, place) for step in self.steps if season.certain[step]), "=", 0)
            choices = []
            for first in range(season.first, season.last - season.length + 2):
                choices.append(self.programme.column(f"c{len(self.programme.costs)}", 1, integer=True))
                for step in range(first, first + season.length):
                    self.row(weighted([choices[-1], self.g(step, place)]), "<", 1)
            self.row(weighted(choices), ">", 1)

    def _rest_and_stay(self, policy: RestAndStay, during: list[int], places: list[int]) -> None:
        stay, rest = policy.stay(self.holding.calendar), policy.rest(self.holding.calendar)
        for step, place in product(during, places):
            if step + stay in self.steps:
                self.row(weighted(self.g(each, place) for each in range(step, step + stay + 1)), "<", stay)
            for later in self.steps[step + 1 : step + rest] if step else ():
                self.row([(self.g(step - 1, place), 1), (self.g(step, place), -1), (self.g(later, place), 1)], "<", 1)

    def _between(self, terms: Terms, low: float, high: float) -> None:
        self.row(terms, ">", low)
        self.row(terms, "<", high)


def solve_animal_model(report: object, farm: Farm, budget: Budget) -> tuple[float | None, bool]:
    """The least workload found, and whether it (or that there is none) is proven. Usable as a worker's task."""
    programme = AnimalModel(farm).programme
    values, proven, _ = programme.solve(budget.seconds)
    return None if values is None else float(values @ programme.costs), proven
