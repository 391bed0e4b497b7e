"""One run of the search on one problem."""

import math
from collections.abc import Callable

import numpy as np

from lrp_core.parts.routes import Routes
from lrp_core.solver.problem import Problem
from lrp_core.solver.search import layout
from lrp_core.solver.search.atoms import atoms_following, routes_of_atoms
from lrp_core.solver.search.kernel.arrays import BEST

ROUNDS_PER_REVIEW = 100


class MobSearch:
    """`run_rounds` is the kernel's entry point, compiled or not."""

    def __init__(self, problem: Problem, guide: Routes | None, seed: int, run_rounds: Callable[..., None]) -> None:
        self.problem = problem
        self.run_rounds = run_rounds
        self.land = layout.land_of(problem)
        atoms = atoms_following(problem, guide, self.land.nearest, seed)
        self.herd, tallies = layout.herd_of(problem, atoms), layout.tallies_of(problem)
        self.ledger = layout.empty_ledger(problem, atoms, tallies)
        scratch = layout.scratch_for(problem, len(atoms.group), seed)
        self._arrays = (self.herd, self.land, layout.patterns_of(problem), tallies, self.ledger, scratch)
        self.advance(0.0, 1.0, rounds=0)

    def advance(self, temperature: float, strictness: float, rounds: int = ROUNDS_PER_REVIEW) -> None:
        """Run some rounds. Temperature and the price of a broken rule are in typical trips."""
        trip = self.land.typical_trip
        self.run_rounds(*self._arrays, rounds, temperature * trip, strictness * trip)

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
        _, _, patterns, tallies, ledger, _ = self._arrays
        weights = np.max([ledger.weight.max(axis=1), patterns.weight.max(axis=0), ledger.hours_weight], axis=0)
        np.maximum.at(weights, tallies.cells[:, 1], np.repeat(tallies.weight, np.diff(tallies.cells_from)))
        ranked = np.argsort(-weights[1:-1], kind="stable")
        return [index for index in ranked.tolist() if weights[index + 1] >= max(weights.max() / 4, 1.0)]
