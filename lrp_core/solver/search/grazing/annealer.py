"""One plan under change: the kernel's arrays, and the prices of the rules that it breaks."""

import math
from dataclasses import replace

import numpy as np

from lrp_core.holding.routes import Routes
from lrp_core.solver.problem import Problem
from lrp_core.solver.search.chance import MODULUS
from lrp_core.solver.search.grazing import layout
from lrp_core.solver.search.grazing.greedy import greedy_plan
from lrp_core.solver.search.grazing.kernel.arrays import BEST, BREACHES, CURRENT, CUTS, NOWHERE, SHIFTS
from lrp_core.solver.search.grazing.kernel.metropolis import VALID_BELOW, try_changes
from lrp_core.solver.search.grazing.parameters import Parameters
from lrp_core.solver.search.grazing.parts import parts_following
from lrp_core.solver.search.interface import Kernel
from lrp_core.solver.search.jit import Array


class Annealer:
    """`compiled` is the kernel's entry point as machine code. Without it, the same code runs as Python."""

    def __init__(
        self, problem: Problem, guide: Routes | None, pieces: Array, compiled: Kernel | None, parameters: Parameters
    ) -> None:
        self.problem, self.compiled, self.parameters = problem, compiled, parameters
        self.land, self.grass = layout.land_of(problem), layout.grass_of(problem)
        self.parts = parts_following(problem, guide, self.land.nearest, pieces)
        self.herd, self.tallies = layout.herd_of(problem, self.parts), layout.tallies_of(problem)
        self.ledger = layout.empty_ledger(self.herd, self.grass)
        *odds, recut = parameters.odds
        self.scratch = layout.scratch_for(self.ledger, [*odds, recut * bool(len(self.grass.cuttable))])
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

    def advance(self, tries: int, temperature: float, breach_hours: float, chance: np.random.Generator) -> None:
        """Try some changes. First, breaches become dearer at the steps that have some, and cheaper elsewhere."""
        parameters, ledger = self.parameters, self.ledger
        blamed = np.zeros(len(self.strain), dtype=bool)
        if self.broken:
            self.enter(ledger.where, ledger.cut_bits)
            blamed = ledger.blame > VALID_BELOW
            blamed[1:] |= blamed[:-1].copy()
            blamed[:-1] |= blamed[1:].copy()
        self.strain = np.clip(self.strain * np.where(blamed, parameters.strain_rise, parameters.strain_fall), 1, 1e6)
        ledger.weight[:] = breach_hours * self.strain
        if self.broken:
            self.enter(ledger.where, ledger.cut_bits)
        self.scratch.random[0] = chance.integers(1, MODULUS)
        self._run(tries, temperature)

    def _run(self, tries: int, temperature: float) -> None:
        arrays = (self.herd, self.land, self.grass, self.tallies, self.ledger, self.scratch)
        (self.compiled or try_changes)(*arrays, tries, float(temperature))

    @property
    def broken(self) -> bool:
        return bool(self.ledger.costs[BREACHES] >= VALID_BELOW)

    @property
    def cost(self) -> float:
        """Of the plan as it stands; infinite if that breaks a rule."""
        return math.inf if self.broken else float(self.ledger.objectives[CURRENT])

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
