"""A Lagrangian bound for farms with grass, with prices from column generation over fields' years.

Drop the rule that each group stands in exactly one place, and pay any field that takes it in; likewise pay for each
tonne of feed, and charge for each trip in and out. The fields then plan their years apart. Their least costs, plus what
the herd would pay at those prices, are a bound whatever the prices are. So the linear programme that sets them need not
be trusted.
"""

import math

import numpy as np
from numpy.typing import NDArray

from lrp_core.estimates.pasture import Pasture
from lrp_core.solver.bounds.field_years import Choices, FieldYears, Floats, Prices, has_few_mobs
from lrp_core.solver.budget import Budget
from lrp_core.solver.mip.highs import new_highs
from lrp_core.solver.problem import Problem

ROUNDS, MOST_ROUNDS = 70, 200
"""The levels of grass are chosen to leave time for the first; prices seldom need more."""
FEWEST_LEVELS, MOST_LEVELS, MOST_FINE_LEVELS = 8, 40, 600
STATES_PER_SECOND, STEPS_PER_SECOND, MOST_SECONDS = 140e6, 6000, 15
FINE_SHARE = 0.15
FIRST_BOX, LARGEST_BOX, SETTLED = 0.2, 10.0, 5e-4
MOST_PERIODS = 53
NEIGHBOURS, SHARE_SCALE = 10, 0.3
PRIMAL_SIMPLEX = 4


def field_year_bound(problem: Problem, budget: Budget) -> float | None:
    """None for a farm that it does not suit, or that is too large for the budget."""
    if not (problem.pasture and has_few_mobs(problem)):
        return None
    fields, seconds = FieldYears(problem, problem.pasture), min(budget.left, MOST_SECONDS)
    per_level, per_round = fields.states / STATES_PER_SECOND, fields.steps / STEPS_PER_SECOND
    rough_seconds = (1 - FINE_SHARE) * seconds
    levels = min(int((rough_seconds / ROUNDS - per_round) / per_level), MOST_LEVELS)
    if levels < FEWEST_LEVELS or not len(fields.mobs):
        return None
    fine_levels = min(int(FINE_SHARE * seconds / per_level), MOST_FINE_LEVELS)
    master = _Master(problem, problem.pasture, fields)
    prices = best = master.first_prices
    most, box, had = -np.inf, FIRST_BOX, budget.left
    for done in range(1, min(int(rough_seconds / (levels * per_level + per_round)), MOST_ROUNDS) + 1):
        value = master.add(fields.rough_choices(master.split(prices), levels), prices)
        if value > most:
            best, most, box = prices, value, min(box * 1.2, LARGEST_BOX)
        else:
            box = max(box * 0.9, FIRST_BOX / 2)
        prices, hoped_for = master.prices_near(best, box)
        prices = (prices + best) / 2
        time_for_the_proof = 1.3 * (had - budget.left) / done * (1 + fine_levels / levels)
        if hoped_for - most <= SETTLED * abs(most) or budget.left < time_for_the_proof:
            break
    return max(fields.least_cost(master.split(best), fine_levels) + float(best @ master.needs) - 1e-6, 0.0)


class _Master:
    """Mix the years found so far so that each group has a place, each year has its feed, and trips join up.

    A long calendar is taken in periods, in which a group's pay moves as one: fewer prices settle far sooner.
    """

    def __init__(self, problem: Problem, pasture: Pasture, fields: FieldYears) -> None:
        self.present, self.years, terms = problem.present, fields.years, pasture.terms
        self.period = _periods(problem)
        sizes = np.bincount(self.period)
        appetite = (problem.counts[:, None] * pasture.intake)[self.present]
        self.hours, self.place = np.where(np.eye(len(problem.hours), dtype=bool), np.inf, problem.hours), fields.place
        self.nearest = np.nan_to_num(self.hours.min(axis=0), posinf=0.0)
        shares = self._within_trips(np.array([self.nearest / 2, np.full_like(self.nearest, np.inf)])).ravel()
        self.shares = slice(len(sizes), len(sizes) + len(shares))
        """The prices are the pay for each period, then the shares of trips, then the worth of feed in each year."""
        self.needs = np.hstack([sizes, 0 * shares, np.full(self.years, appetite.sum() - terms.store_t)])
        price = np.full(self.years, terms.hours_a_tonne_bought / self.years)
        self.cheapest = np.hstack([-np.inf * sizes, 0 * shares, 0 * price])
        self.dearest = np.hstack([np.inf * sizes, self.nearest, np.nan_to_num(self.hours.min(axis=1), posinf=0), price])
        care = np.where(problem.rules.allowed, problem.care, np.inf).min(axis=2) * problem.counts[:, None]
        care, appetite = (np.bincount(self.period, each) / sizes for each in (care[self.present], appetite))
        usual = problem.visit.mean() + 2 * shares.mean()
        self.first_prices = np.hstack([care + usual / 2, shares, 0 * price])
        feeding = appetite * (terms.carry_hours + price.sum())
        self.scale = np.hstack([usual + feeding / 10, np.full_like(shares, SHARE_SCALE * shares.mean()), price / 4])
        self.solver = new_highs(simplex_strategy=PRIMAL_SIMPLEX)
        targets, rows = np.append(self.needs, np.ones(len(fields.place))), np.arange(len(self.needs))
        self.solver.addRows(len(targets), targets, targets, 0, [], [], [])
        for sign in (1.0, -1.0):
            self._add_columns(np.zeros(len(rows)), rows, rows, np.full(len(rows), sign))
        near = np.isfinite(self.hours) & (self.hours <= np.sort(self.hours, axis=1)[:, :NEIGHBOURS][:, -1:])
        ends = (np.argwhere(near)[:, ::-1] + np.array([0, len(near)]) + self.shares.start).ravel()
        self._add_columns(self.hours[near], np.arange(0, len(ends), 2), ends, np.ones(len(ends)))

    def split(self, prices: Floats) -> Prices:
        pay = np.zeros(self.present.shape)
        pay[self.present] = prices[self.period]
        return Prices(pay, prices[-self.years :] * self.years, self._within_trips(prices[self.shares].reshape(2, -1)))

    def _within_trips(self, shares: Floats) -> Floats:
        """Cut down any share that would make a pair come to more than its trip."""
        entering = np.clip(shares[0], 0, self.nearest)
        return np.array([entering, np.clip(shares[1], 0, np.nan_to_num((self.hours - entering).min(axis=1), posinf=0))])

    def add(self, choices: Choices, prices: Floats) -> float:
        """Take in a year for each field, and return the rough bound at the prices that chose them."""
        from scipy.sparse import csr_array

        count = len(choices.hours)
        supply = np.zeros((count, len(self.needs)))
        fields, cells = np.nonzero(choices.groups[:, self.present])
        np.add.at(supply, (fields, self.period[cells]), 1 / self.years)
        for end, trips in enumerate(choices.trips):
            supply[np.arange(count), self.shares.start + end * len(self.hours) + self.place] = -trips / self.years
        supply[:, -self.years :] = np.repeat(np.eye(self.years), count // self.years, axis=0) * choices.feed[:, None]
        columns = csr_array(np.hstack([supply, np.eye(count)]))
        self._add_columns(choices.hours / self.years, columns.indptr[:-1], columns.indices, columns.data)
        return float(choices.hours.sum() / self.years + (self.needs - supply.sum(axis=0)) @ prices)

    def prices_near(self, centre: Floats, box: float) -> tuple[Floats, float]:
        """The boxstep method: any need may be bought or sold at a little off `centre`, which keeps prices steady.

        Returns the prices, and the most that any so near could give.
        """
        low, high = (np.clip(centre + sign * box * self.scale, self.cheapest, self.dearest) for sign in (-1, 1))
        self.solver.changeColsCost(2 * len(centre), np.arange(2 * len(centre)), np.append(high, -low))
        self.solver.run()
        prices = np.nan_to_num(self.solver.getSolution().row_dual[: len(centre)])
        return np.clip(prices, low, high), self.solver.getObjectiveValue()

    def _add_columns(self, costs: np.ndarray, starts: np.ndarray, rows: np.ndarray, weights: np.ndarray) -> None:
        count = len(costs)
        self.solver.addCols(count, costs, np.zeros(count), np.full(count, np.inf), len(rows), starts, rows, weights)


def _periods(problem: Problem) -> NDArray[np.int64]:
    """A number for each group and step on the farm. A new period begins wherever the group's places change."""
    allowed, steps = problem.rules.allowed, problem.shape[1]
    begins = np.tile(np.arange(steps) % math.ceil(steps / MOST_PERIODS) == 0, (len(allowed), 1))
    begins[:, 1:] |= (allowed[:, 1:] != allowed[:, :-1]).any(axis=2)
    return np.unique(np.cumsum(begins)[problem.present.ravel()], return_inverse=True)[1]
