"""One run of the search on one problem."""

import math
from collections.abc import Callable

import numpy as np

from lrp_core.holding.routes import Routes
from lrp_core.solver.problem import Problem
from lrp_core.solver.search.jit import Array
from lrp_core.solver.search.ruin_recreate import layout
from lrp_core.solver.search.ruin_recreate.atoms import atoms_following, routes_of_atoms
from lrp_core.solver.search.ruin_recreate.kernel.arrays import BEST, BROKEN, WORK, Land, Patterns
from lrp_core.solver.search.ruin_recreate.kernel.rounds import run_rounds

ROUNDS_PER_REVIEW = 100
_ROAMING_ROUNDS = 3
"""These take about as long as the rounds of one review, and count as that many."""
_UNCOMPILED_ROUNDS = 15
"""Few enough that the clock is read in time."""


class MobSearch:
    """`compiled` is the kernel's entry point as machine code. Without it, the same code runs as Python."""

    def __init__(self, problem: Problem, guide: Routes | None, seed: int, compiled: Callable[..., None] | None) -> None:
        self.problem = problem
        self.compiled = compiled
        self.land = layout.land_of(problem)
        atoms = atoms_following(problem, guide, self.land.nearest, seed)
        self.herd, self.tallies = layout.herd_of(problem, atoms), layout.tallies_of(problem)
        self.ledger = layout.empty_ledger(problem, atoms, self.tallies)
        self.scratch = layout.scratch_for(problem, len(atoms.group), seed)
        self.patterns = layout.patterns_of(problem)
        self._mending = layout.for_mending(self.land, self.patterns)
        self.rounds = 0
        self._run(self.land, self.patterns, 0, 0.0, 1.0)

    def advance(self, temperature: float, strictness: float, at_least: int = 0) -> None:
        """Run some rounds. Temperature and the price of a broken rule are in typical trips."""
        self._run(self.land, self.patterns, max(ROUNDS_PER_REVIEW, at_least), temperature, strictness)

    def mend(self) -> None:
        """Run some rounds that care for little but validity: enough to try each broken rule before it gets dearer."""
        self._run(*self._mending, 20 + 4 * min(self.broken, 100), temperature=0.3, strictness=10.0)

    def roam(self) -> None:
        """Try a few times to send whole mobs round other fields, for all the steps that may change."""
        self._run(self.land._replace(roaming=True), self.patterns, _ROAMING_ROUNDS, temperature=0.4, strictness=3.0)
        self.rounds += ROUNDS_PER_REVIEW - _ROAMING_ROUNDS

    def go_back(self, where: Array, first: int, last: int) -> None:
        """Go on from an earlier `ledger.where`, and from now on change only the steps from index `first` to `last`."""
        layout.empty_again(self.problem, self.ledger, self.patterns, self.tallies)
        self.ledger.where[:] = self.ledger.kept[:] = where
        self.scratch.season[:] = first + 1, last + 1
        self._run(self.land, self.patterns, 0, 0.0, 1.0)

    def _run(self, land: Land, patterns: Patterns, rounds: int, temperature: float, strictness: float) -> None:
        rounds = rounds if self.compiled else min(rounds, _UNCOMPILED_ROUNDS)
        arrays = (self.herd, land, patterns, self.tallies, self.ledger, self.scratch)
        (self.compiled or run_rounds)(*arrays, rounds, temperature * land.typical_trip, strictness * land.typical_trip)
        self.rounds += rounds

    @property
    def atoms(self) -> int:
        return len(self.herd.group)

    @property
    def broken(self) -> int:
        """How many rules the plan as it stands breaks."""
        return int(self.ledger.totals[BROKEN])

    @property
    def cost(self) -> float:
        """Of the plan as it stands; infinite if that breaks a rule."""
        return math.inf if self.broken else float(self.ledger.totals[WORK])

    @property
    def best_cost(self) -> float:
        """Infinite until a valid plan is found."""
        return float(self.ledger.totals[BEST])

    def best(self) -> Routes | None:
        if math.isinf(self.best_cost):
            return None
        return routes_of_atoms(self.problem, self.herd.group, self.herd.head, self.ledger.best)

    def current(self) -> Routes:
        """The plan as it stands, which may break rules."""
        return routes_of_atoms(self.problem, self.herd.group, self.herd.head, self.ledger.where)

    def suspects(self) -> list[int]:
        """The indexes of the steps at which a broken rule has become dearest, worst first."""
        patterns, tallies, ledger = self.patterns, self.tallies, self.ledger
        weights = np.max([ledger.weight.max(axis=1), patterns.weight.max(axis=0), ledger.hours_weight], axis=0)
        np.maximum.at(weights, tallies.cells[:, 1], np.repeat(tallies.weight, np.diff(tallies.cells_from)))
        ranked = np.argsort(-weights[1:-1], kind="stable")
        return [index for index in ranked.tolist() if weights[index + 1] >= max(weights.max() / 4, 1.0)]
