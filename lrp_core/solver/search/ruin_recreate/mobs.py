"""One run of the search on one problem."""

import math
from collections.abc import Callable

import numpy as np

from lrp_core.holding.routes import Routes
from lrp_core.solver.problem import Problem
from lrp_core.solver.search.atoms import atoms_following, routes_of_atoms
from lrp_core.solver.search.jit import Array
from lrp_core.solver.search.ruin_recreate import layout
from lrp_core.solver.search.ruin_recreate.kernel.arrays import BEST, BROKEN, EFFORT, WORK, Land, Patterns
from lrp_core.solver.search.ruin_recreate.kernel.parameters import PARAMS
from lrp_core.solver.search.ruin_recreate.kernel.rounds import run_rounds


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
        self._repairing = layout.for_repairing(self.land, self.patterns)
        self.rounds, self._began = 0, atoms.where
        self._run(self.land, self.patterns, 0, 0.0, 1.0)

    def advance(self, temperature: float, penalty_rate: float, rise: float = PARAMS.weight_rise) -> None:
        """Run some rounds. Temperature and the price of a broken rule are in typical trips."""
        self._run(self.land, self.patterns, PARAMS.rounds_a_review, temperature, penalty_rate, rise)

    def repair(self) -> None:
        """Run some rounds that care for little but validity: enough to try each breach before it gets dearer."""
        rounds = PARAMS.repair_rounds + PARAMS.repair_rounds_a_breach * min(self.broken, PARAMS.repair_max_breaches)
        self._run(*self._repairing, rounds, PARAMS.repair_temperature, PARAMS.repair_penalty)

    def reroute(self) -> None:
        """Try a few times to send whole mobs round other fields, for all the steps that may change."""
        land = self.land._replace(rerouting=True)
        self._run(land, self.patterns, PARAMS.reroute_rounds, PARAMS.reroute_temperature, PARAMS.reroute_penalty)

    def go_back(self, where: Array, first: int, last: int) -> None:
        """Go on from an earlier `ledger.where`, and from now on change only the steps from index `first` to `last`."""
        layout.empty_again(self.problem, self.ledger, self.patterns, self.tallies)
        self.ledger.where[:] = self.ledger.kept[:] = where
        self.scratch.season[:] = first + 1, last + 1
        self._run(self.land, self.patterns, 0, 0.0, 1.0)

    def begin_again(self) -> None:
        """From where the first round began, with every rule at its first weight. The best plan is kept."""
        for weights in (self.ledger.weight, self.ledger.hours_weight, self.patterns.weight, self.tallies.weight):
            weights.fill(1)
        self.go_back(self._began, 0, self.problem.shape[1] - 1)

    def _run(
        self,
        land: Land,
        patterns: Patterns,
        rounds: int,
        temperature: float,
        penalty_rate: float,
        rise: float = PARAMS.weight_rise,
    ) -> None:
        rounds = rounds if self.compiled else min(rounds, PARAMS.uncompiled_rounds)
        arrays = (self.herd, land, patterns, self.tallies, self.ledger, self.scratch)
        (self.compiled or run_rounds)(
            *arrays, rounds, temperature * land.typical_trip, penalty_rate * land.typical_trip, rise
        )
        self.rounds += rounds

    @property
    def effort(self) -> float:
        """The work done so far, in about seconds of a quiet core."""
        return max(float(self.ledger.totals[EFFORT]) / 1e9, self.rounds / PARAMS.most_rounds_an_effort)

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

    @property
    def has_plan(self) -> bool:
        return math.isfinite(self.best_cost)

    def best(self) -> Routes | None:
        if not self.has_plan:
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
        least = max(weights.max() * PARAMS.suspect_weight_share, 1.0)
        return [index for index in ranked.tolist() if weights[index + 1] >= least]
