"""One plan under change: the kernel's arrays, and the prices of the rules that it breaks."""

import math
from dataclasses import replace

import numpy as np

from lrp_core.holding.routes import Routes
from lrp_core.solver.problem import Problem
from lrp_core.solver.search.chance import MODULUS
from lrp_core.solver.search.grazing import layout
from lrp_core.solver.search.grazing.greedy import greedy_plan
from lrp_core.solver.search.grazing.kernel.arrays import (
    BEST,
    BREACHES,
    CUTS,
    EFFORT,
    FIRST_YEAR,
    SHIFTS,
    SMOOTHED,
)
from lrp_core.solver.search.grazing.kernel.changes import RECUT, SIZES
from lrp_core.solver.search.grazing.kernel.metropolis import VALID_BELOW, try_changes
from lrp_core.solver.search.grazing.parameters import PARAMS
from lrp_core.solver.search.grazing.parts import parts_following
from lrp_core.solver.search.interface import Kernel
from lrp_core.solver.search.jit import NOWHERE, Array


class Annealer:
    """`compiled` is the kernel's entry point as machine code. Without it, the same code runs as Python."""

    def __init__(self, problem: Problem, guide: Routes | None, pieces: Array, compiled: Kernel | None) -> None:
        self.problem, self.compiled = problem, compiled
        self.land, self.grass = layout.land_of(problem), layout.grass_of(problem)
        self.parts = parts_following(problem, guide, self.land.nearest, pieces)
        self.herd, self.tallies = layout.herd_of(problem, self.parts), layout.tallies_of(problem)
        self.ledger = layout.empty_ledger(self.herd, self.grass)
        self.scratch = layout.scratch_for(self.ledger)
        self.effort = self.energy = 0.0
        """The work done so far, and a running mean of what is annealed."""
        self._typical_trip = problem.typical_trip()
        self._appetite = float(
            np.bincount(self.herd.group, (self.herd.intake * problem.present[self.herd.group]).mean(axis=1)).max()
        )
        self._typical_cut = float(self.grass.most.mean()) or 1.0
        self.strain = np.ones(problem.shape[1])
        """[step]: how much dearer than usual a breach there has become."""
        cuts = np.zeros(self.grass.marks.shape, dtype=bool)
        cuts[tuple(self.parts.cuts.T[::-1])] = True
        self.enter(self.parts.where if guide else greedy_plan(problem, self.herd, self.land), layout.bits_of(cuts))

    def enter(self, where: Array, cut_bits: Array) -> None:
        """Price a plan afresh, and go on from it."""
        ledger, scratch = self.ledger, self.scratch
        parts, steps = np.nonzero(where != NOWHERE)
        scratch.shifts[: len(parts)] = np.column_stack([parts, steps, where[parts, steps]])
        scratch.sizes[SHIFTS], scratch.sizes[CUTS] = len(parts), 0
        ledger.cut_bits[:], ledger.where[:] = cut_bits, NOWHERE
        for key in ("parts", "load", "demand", "occupied_bits", "step_costs", "place_costs", "costs", "blame"):
            getattr(ledger, key).fill(0)
        self.tallies.total.fill(0)
        self._run(0, 1.0)

    def advance(self, cooled: float, chance: np.random.Generator) -> None:
        """Review the prices and the odds, then try some changes. `cooled` runs from 0 to 1."""
        hot, (least, most) = self._hot(), PARAMS.cooling_ratios
        ratio = min(max(hot / (PARAMS.cold_trips * self._typical_trip), least), most)
        temperature = hot / ratio ** (cooled + (cooled > 1 - PARAMS.quench_share))
        self._review_breaches(temperature)
        self._review_feed(temperature, PARAMS.hardening ** max(1 - (1 - cooled) / (1 - PARAMS.hardening_from), 0))
        self._review_odds()
        self.scratch.random[0] = chance.integers(1, MODULUS)
        before = self.scratch.scores[:, EFFORT].sum()
        self._run(PARAMS.tries_a_review if self.compiled else PARAMS.uncompiled_tries, temperature)
        work = float(self.scratch.scores[:, EFFORT].sum() - before)
        self.effort += work / PARAMS.work_an_effort * (1 if self.compiled else PARAMS.uncompiled_slowness)
        self.energy += 0.1 * (self.ledger.objectives[SMOOTHED] - self.energy)

    def settle_cuts(self) -> None:
        """Go back to the best plan and take every gain from its cuts alone, so that a hurried run keeps no idle one."""
        if self.compiled and len(self.grass.cuttable) and math.isfinite(self.best_cost):
            self.enter(self.ledger.best_where, self.ledger.best_cut_bits)
            self.ledger.feed_price[-1] = 1e9
            self.scratch.odds[:] = RECUT * SIZES
            self._run(PARAMS.recuts_a_place * len(self.land.care), 1e-9)

    def _hot(self) -> float:
        """Where feed is short, the least change to a stay is worth many trips."""
        if self.problem.is_papers:
            return PARAMS.hot_trips_alone * self._typical_trip
        feed_hours = self.grass.carry_hours + self.ledger.feed_price[:-1].sum() / max(len(self.grass.grown), 1)
        moving = max(PARAMS.hot_trips * self._typical_trip, PARAMS.hot_sortings * self.land.sort_hours)
        return float(max(moving, PARAMS.hot_feed_share * self._appetite * feed_hours))

    def _review_breaches(self, temperature: float) -> None:
        """They become dearer near the steps that have some, and cheaper elsewhere."""
        ledger, blamed = self.ledger, np.zeros(len(self.strain), dtype=bool)
        if self.broken:
            self.enter(ledger.where, ledger.cut_bits)
            blamed = np.convolve(ledger.blame > VALID_BELOW, np.ones(3))[1:-1] > 0
        self.strain = np.clip(self.strain * np.where(blamed, PARAMS.strain_rise, PARAMS.strain_fall), 1, 1e6)
        hours = PARAMS.breach_trips * self._typical_trip + PARAMS.breach_degrees * temperature
        ledger.weight[:] = hours * self.strain * (PARAMS.mending_penalty if math.isinf(self.best_cost) else 1)
        if self.broken:
            self.enter(ledger.where, ledger.cut_bits)

    def _review_feed(self, temperature: float, hardening: float) -> None:
        """The method of multipliers: the price drifts to where the farm just feeds itself, or to that of buying."""
        prices, short = self.ledger.feed_price, self.ledger.costs[FIRST_YEAR:] - self.grass.store
        stiffness = PARAMS.feed_stiffness * temperature / self._typical_cut**2
        wanted = np.clip(prices[:-1] + stiffness * short, 0, self.grass.hours_a_tonne)
        prices[:-1] += PARAMS.feed_learning * (wanted - prices[:-1])
        prices[-1] = stiffness * hardening

    def _review_odds(self) -> None:
        """Kinds of change get time by how far they have lately moved the plan for the work that they took."""
        scores = self.scratch.scores
        scores *= PARAMS.score_memory
        tries, effort, reward = (scores + np.array([1.0, 30.0, 0.01])).T
        shares = (reward / effort) ** PARAMS.score_power
        odds = (shares / shares.sum() + PARAMS.least_share) * tries / effort
        odds[RECUT * SIZES :] *= bool(len(self.grass.cuttable))
        draws = (np.arange(len(self.scratch.odds)) + 0.5) / len(self.scratch.odds)
        self.scratch.odds[:] = np.searchsorted(np.cumsum(odds) / odds.sum(), draws)

    def _run(self, tries: int, temperature: float) -> None:
        arrays = (self.herd, self.land, self.grass, self.tallies, self.ledger, self.scratch)
        (self.compiled or try_changes)(*arrays, tries, float(temperature))

    @property
    def broken(self) -> bool:
        return bool(self.ledger.costs[BREACHES] >= VALID_BELOW)

    @property
    def best_cost(self) -> float:
        """Infinite until a valid plan is found."""
        return float(self.ledger.objectives[BEST])

    def best(self) -> Routes | None:
        return None if math.isinf(self.best_cost) else self._routes(self.ledger.best_where, self.ledger.best_cut_bits)

    def current(self) -> Routes:
        """The plan as it stands, which may break rules."""
        return self._routes(self.ledger.where, self.ledger.cut_bits)

    def suspects(self) -> list[int]:
        """The indexes of the steps at which a broken rule has become dearest, worst first."""
        ranked = np.argsort(-self.strain, kind="stable")
        return [index for index in ranked.tolist() if self.strain[index] >= self.strain.max() / 4]

    def _routes(self, where: Array, cut_bits: Array) -> Routes:
        cuts = layout.cells_of(cut_bits, where.shape[1])
        parts, steps = np.nonzero(where != NOWHERE)
        cuts[where[parts, steps], steps] = False
        return replace(self.parts, where=where, cuts=np.argwhere(cuts.T)).routes(self.problem)
