"""Each field's best year on its own, when it is paid for the groups that it takes in: dynamic programming.

A field's state is its grass, rounded to one of a few levels, and either the mob in it and how long it has been
grazed, or how much rest it is still owed. Each year of growth is treated as a set of fields of its own, so `field`
below runs over years and then locations, buildings included.
"""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from lrp_core.estimates.pasture import Pasture
from lrp_core.holding.calendar import Mask
from lrp_core.solver.mip.grass_rows import most_standing
from lrp_core.solver.mip.valid_inequalities import longest_stays
from lrp_core.solver.problem import SLACK, Problem

Floats = NDArray[np.floating[Any]]
MOST_GROUPS, MOST_LISTED = 8, 5_000_000
LONGEST_STAY, LONGEST_REST = 10, 30
"""In steps. A longer limit on a stay is dropped, and a longer rest is shortened."""


class _Grazing(NamedTuple):
    """What one step does to the grass: [choice, field, level]. The choices are each mob, standing empty, and a cut."""

    level: NDArray[np.intp]
    hours: Floats
    feed: Floats
    """Tonnes grazed or made."""


class _Costs(NamedTuple):
    """The least cost from one step on, by what is chosen for it, and the state that this leads to."""

    grazed: Floats
    """[steps grazed before, mob, field, level]"""
    empty: Floats
    """[rest owed after, field, level]"""
    cut: Floats
    changes: Floats


class Prices(NamedTuple):
    pay: Floats
    """[group, step]: for taking it in."""
    worth: Floats
    """[year]: of a tonne."""
    shares: Floats
    """[in or out, location]: what it pays towards a trip. No trip's two shares add up to more than the trip."""


class Choices(NamedTuple):
    """A year for each field."""

    hours: Floats
    """[field]: without its trips."""
    trips: Floats
    """[in or out, field]"""
    groups: Mask
    """[field, group, step]: who stands in it."""
    feed: Floats
    """[field]: tonnes grazed or made."""


def has_few_mobs(problem: Problem) -> bool:
    """Whether every set of animals that could stand together can be listed."""
    groups, steps, locations = problem.shape
    listed = 2**groups * steps * locations * (len(problem.pasture.growth) if problem.pasture else 1)
    return groups <= MOST_GROUPS and listed <= MOST_LISTED and bool((problem.whole | (problem.counts == 1)).all())


class FieldYears:
    def __init__(self, problem: Problem, pasture: Pasture) -> None:
        self.pasture, (self.years, self.steps, locations) = pasture, pasture.growth.shape
        self.problem, self.place = problem, np.tile(np.arange(locations), self.years)
        self.mobs, fits = _possible_mobs(problem)
        self.demand = (self.mobs * problem.counts) @ pasture.intake
        """[mob, step]"""
        tending = np.outer(self.mobs @ problem.counts, problem.care) + problem.visit
        self.tending = np.where(fits, tending[:, None], np.inf)[:, :, self.place]
        self.overstay = _overstays(problem)[:, :, self.place]
        self.rest = _rests(problem)[:, self.place]
        self.must_cut = pasture.must_cut[:, self.place]
        self.growth = pasture.growth.swapaxes(0, 1).reshape(self.steps, -1)
        self.fullest = most_standing(pasture, pasture.must_cut)[1].max(axis=1).ravel()
        self.states = (
            self.steps
            * len(self.place)
            * (self.overstay.shape[1] * len(self.mobs) * (1 + len(self.mobs) / 8) + self.rest.max() + 1)
        )
        """For each level of grass."""
        self._rough: list[_Grazing] = []

    def least_cost(self, prices: Prices, levels: int) -> float:
        """Grass is rounded up, so no real year costs less."""
        values = self._at_the_end(levels, np.float64)
        for index in reversed(range(self.steps)):
            grazing = self._grazing(index, levels, rounds_up=True)
            values = self._values(index, self._costs(index, grazing, values, prices))
        return float(values[1][0, :, 0].sum()) / self.years

    def rough_choices(self, prices: Prices, levels: int) -> Choices:
        """Grass is rounded to the nearest level, so this guides the prices but proves nothing."""
        if not self._rough:
            exact = (self._grazing(index, levels, rounds_up=False) for index in range(self.steps))
            self._rough = [_Grazing(level, *(each.astype(np.float32) for each in rest)) for level, *rest in exact]
        values, costs = self._at_the_end(levels, np.float32), []
        for index in reversed(range(self.steps)):
            costs.append(self._costs(index, self._rough[index], values, prices))
            values = self._values(index, costs[-1])
        groups, feed = self._follow(costs[::-1])
        earned = (groups * prices.pay).sum(axis=(1, 2)) + feed * np.repeat(prices.worth, len(feed) // self.years)
        moved = np.diff(groups.astype(np.int8)) * (self.problem.present[:, 1:] & self.problem.present[:, :-1])
        trips = np.array([(moved == sign).any(axis=1).sum(axis=1) for sign in (1, -1)])
        paid = (trips * prices.shares[:, self.place]).sum(axis=0)
        return Choices(values[1][0, :, 0] + earned - paid, trips, groups, feed)

    def _at_the_end(self, levels: int, kind: type) -> tuple[Floats, Floats]:
        shape = len(self.place), levels
        return np.zeros((self.overstay.shape[1], len(self.mobs), *shape), kind), np.zeros(
            (self.rest.max() + 1, *shape), kind
        )

    def _grazing(self, index: int, levels: int, rounds_up: bool) -> _Grazing:
        """The levels rise with the growth, so that a field at rest needs no rounding."""
        pasture, place, terms = self.pasture, self.place, self.pasture.terms
        spacing = np.maximum(self.fullest, 1e-6)[:, None] / (levels - 1)
        grown_so_far = pasture.opening[place] + self.growth[:index].sum(axis=0)
        lowest, next_lowest = (each[:, None] % spacing for each in (grown_so_far, grown_so_far + self.growth[index]))
        before = lowest + spacing * np.arange(levels) if index else np.repeat(grown_so_far[:, None], levels, axis=1)
        grown = before + self.growth[index, :, None]
        demand = np.append(self.demand[:, index], [0, 0])[:, None, None] * pasture.is_field[place, None]
        eaten = np.minimum(grown, demand)
        standing = np.minimum(grown - eaten, np.where(pasture.shut[index], np.inf, pasture.most)[place, None])
        is_cut = np.repeat(self.must_cut[None, index], len(demand), axis=0)
        is_cut[-1] = True
        mown = standing * is_cut[:, :, None]
        height = (standing - mown - next_lowest) / spacing
        level = np.clip(np.ceil(height - 1e-9) if rounds_up else np.rint(height), 0, levels - 1).astype(np.intp)
        hours = terms.carry_hours * (demand - eaten) + terms.cut_hours * (is_cut * pasture.hectares[place])[:, :, None]
        hours[:-2] += self.tending[:, index, :, None]
        hours[-1, ~pasture.may_cut[index, place]] = np.inf
        level += np.arange(len(place))[:, None] * levels
        level[:-2] += np.arange(len(self.mobs))[:, None, None] * level[0].size
        return _Grazing(level, hours, eaten + mown * terms.kept_percent / 100)

    def _costs(self, index: int, grazing: _Grazing, later: tuple[Floats, Floats], prices: Prices) -> _Costs:
        grazed, empty = (each.reshape(len(each), -1) for each in later)
        pay, worth, shares = prices
        now = (
            grazing.hours - np.repeat(worth, len(self.place) // self.years).astype(empty.dtype)[:, None] * grazing.feed
        )
        now[:-2] -= (self.mobs @ pay[:, index]).astype(empty.dtype)[:, None, None]
        return _Costs(
            grazed.take(grazing.level[:-2], axis=1) + now[:-2],
            empty.take(grazing.level[-2], axis=1) + now[-2],
            empty.take(grazing.level[-1, :, :1], axis=1) + now[-1],
            self._changes(index, *shares[:, self.place]).astype(empty.dtype),
        )

    def _changes(self, index: int, entering: Floats, leaving: Floats) -> Floats:
        """[mob before, mob after, field], of which the last mob is nobody: this field's share of trips and sortings."""
        mobs, present = np.pad(self.mobs, ((0, 1), (0, 0))).astype(np.float32), self.problem.present
        both = present[:, index] & present[:, index - 1] & (index > 0)
        come, go, stay = (
            (one * both) @ other.T > 0 for one, other in ((1 - mobs, mobs), (mobs, 1 - mobs), (mobs, mobs))
        )
        sorting = (go & stay) * self.problem.sort_hours
        return np.asarray(come[:, :, None] * entering + go[:, :, None] * leaving + sorting[:, :, None])

    def _values(self, index: int, costs: _Costs) -> tuple[Floats, Floats]:
        """The least cost from this step on, by the state before it: grazed, and empty."""
        empty, changes = np.minimum(costs.empty, costs.cut), costs.changes[..., None]
        longer = np.minimum(np.arange(len(costs.grazed)) + 1, len(costs.grazed) - 1)
        staying_on = np.where(self.overstay[index, :, None, :, None], np.inf, costs.grazed[longer])
        grazed = np.empty_like(costs.grazed)
        grazed[:] = empty[self.rest[index], np.arange(len(self.place))] + changes[:-1, -1]
        first = empty[0].copy()
        for mob in np.flatnonzero(np.isfinite(self.tending[:, index]).any(axis=1)):
            np.minimum(grazed, staying_on[:, mob, None] + changes[:-1, mob], out=grazed)
            np.minimum(first, costs.grazed[0, mob] + changes[-1, mob], out=first)
        return grazed, np.concatenate([first[None], empty[:-1]])

    def _follow(self, costs: list[_Costs]) -> tuple[Mask, Floats]:
        """Make the cheapest choices from the first step to the last."""
        fields, mobs = np.arange(len(self.place)), len(self.mobs)
        level, owed, stay = np.zeros((3, len(fields)), dtype=np.intp)
        choice, choices, feed = np.full(len(fields), mobs), [], np.zeros(len(fields))
        options = np.empty((len(fields), mobs + 2))
        for index, (step, grazing) in enumerate(zip(costs, self._rough, strict=True)):
            was_grazed, change = choice < mobs, step.changes[np.minimum(choice, mobs), :, fields]
            barred = np.where(was_grazed, self.overstay[index, stay, fields], owed > 0)
            stay = np.minimum(stay + 1, len(step.grazed) - 1) * was_grazed
            owed = np.where(was_grazed, self.rest[index], np.maximum(owed - 1, 0))
            options[:, :-2] = step.grazed[stay, :, fields, level] + change[:, :-1]
            options[barred, :-2] = np.inf
            options[:, -2] = step.empty[owed, fields, level] + change[:, -1]
            options[:, -1] = step.cut[owed, fields, level] + change[:, -1]
            choices.append(choice := options.argmin(axis=1))
            feed += grazing.feed[choice, fields, level]
            level = grazing.level[choice, fields, level] % grazing.level.shape[2]
        return np.pad(self.mobs > 0, ((0, 2), (0, 0)))[np.array(choices)].transpose(1, 2, 0), feed


def _possible_mobs(problem: Problem) -> tuple[NDArray[np.int64], Mask]:
    """[mob, group]: the sets of groups that could ever stand together; and [mob, step, location]: where and when."""
    rules, groups = problem.rules, problem.shape[0]
    mobs = np.arange(1, 2**groups)[:, None] >> np.arange(groups) & 1
    possible = np.ones((len(mobs), problem.shape[1]), dtype=bool)
    for one, other, steps in rules.conflicts:
        possible[np.ix_(mobs[:, one].any(axis=1) & mobs[:, other].any(axis=1), steps)] = False
    for members, steps in rules.mobs:
        here = problem.present & members[:, None] & steps
        possible &= (mobs @ here == 0) | (mobs @ here == here.sum(axis=0))
    for mothers, young, steps in rules.ties:
        possible[np.ix_(mobs[:, young] > mobs[:, mothers], steps)] = False
    units = mobs @ (problem.counts * problem.units)
    fits = possible[:, :, None] & (units[:, None, None] <= rules.capacity + 100 * SLACK)
    for group, allowed in enumerate(rules.allowed):
        fits[mobs[:, group] > 0] &= allowed
    return mobs[fits.any(axis=(1, 2))], fits[fits.any(axis=(1, 2))]


def _overstays(problem: Problem) -> Mask:
    """[step, steps grazed so far less one, location]: it must be empty now."""
    longest = longest_stays(problem)[0]
    longest[longest > LONGEST_STAY] = 0
    over = np.zeros((len(longest), max(longest.max(), 1), problem.shape[2]), dtype=bool)
    for stay in range(1, longest.max() + 1):
        over[stay:, stay - 1] = ((longest > 0) & (longest <= stay))[:-stay]
    return over


def _rests(problem: Problem) -> NDArray[np.int64]:
    """[step, location]: if it empties as the step begins, the further steps for which it must stay so."""
    owed = np.zeros(problem.shape[1:], dtype=np.int64)
    for rest in problem.rules.rests:
        owed = np.maximum(owed, np.outer(rest.steps, rest.locations) * (min(rest.length, LONGEST_REST) - 1))
    return owed
