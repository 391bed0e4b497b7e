"""Reach a valid plan, cool a few replicas of it down to one, and then try splitting the groups that may be split."""

import math
from collections.abc import Callable
from dataclasses import replace

import numpy as np

from lrp_core.holding.routes import Routes
from lrp_core.solver.budget import Budget
from lrp_core.solver.problem import Problem, least_problem
from lrp_core.solver.search.compiled import machine_code, start_compiling, wait_until_compiled
from lrp_core.solver.search.grazing.annealer import Annealer
from lrp_core.solver.search.grazing.kernel.metropolis import try_changes
from lrp_core.solver.search.grazing.parameters import PARAMS
from lrp_core.solver.search.grazing.parts import pieces_needed
from lrp_core.solver.search.interface import Search, Searched, Style
from lrp_core.solver.search.jit import Array
from lrp_core.solver.search.progress import Progress
from lrp_core.solver.search.ruin_recreate.anneal import RUIN_AND_RECREATE

Report = Callable[[Routes], None]


class _Run:
    def __init__(self, report: Report, problem: Problem, style: Style, budget: Budget) -> None:
        self.problem, self.style, self.budget = problem, style, budget
        self.progress, self.chance = Progress(budget, report), np.random.default_rng(style.seed)
        self.annealers: list[Annealer] = []
        self.effort_elsewhere = 0.0

    @property
    def spent(self) -> float:
        return self.progress.spent(self.effort_elsewhere + sum(each.effort for each in self.annealers))

    @property
    def leader(self) -> Annealer:
        """The one with the best plan, or the latest."""
        return min(reversed(self.annealers), key=lambda each: each.best_cost)

    def begin(self, guide: Routes | None, pieces: Array) -> Annealer:
        self.annealers.append(Annealer(self.problem, guide, pieces, machine_code(GRAZING)))
        self.progress.report_if_due(self.leader)
        return self.annealers[-1]

    def advance(self, annealer: Annealer, cooled: float) -> None:
        annealer.compiled = annealer.compiled or machine_code(GRAZING)
        annealer.advance(cooled, self.chance)
        self.progress.report_if_due(self.leader)

    def first_valid(self, guide: Routes | None, pieces: Array) -> Annealer:
        """It has no valid plan if time ran out first, or the style gives up."""
        annealer = self.begin(guide, pieces)
        if not self._mend(annealer, PARAMS.patience) and self.spent < 1:
            annealer = self.begin(self._packed(guide), pieces)
            gives_up = self.style.gives_up and annealer.compiled
            self._mend(annealer, min(4 * PARAMS.patience, self.budget.amount / 5) if gives_up else math.inf)
        return annealer

    def _mend(self, annealer: Annealer, patience: float) -> bool:
        """Whether it has a valid plan."""
        until = min(self.spent + patience / self.budget.amount, 1)
        while math.isinf(annealer.best_cost) and self.spent < until:
            self.advance(annealer, 0.5)
        return math.isfinite(annealer.best_cost)

    def _packed(self, guide: Routes | None) -> Routes:
        """A start from ruin and recreate, which fits animals into tight room head by head, but counts no grass."""
        part = self.budget.part(0.3, most=4 * PARAMS.patience)
        self.effort_elsewhere += part.amount
        plain = replace(self.problem, pasture=None, sort_hours=0.0)
        searched = RUIN_AND_RECREATE.run(lambda _: None, plain, guide, Style(self.style.seed), part)
        return searched.best or searched.last

    def cool(self, replicas: list[Annealer], heat: float, until: float) -> None:
        """They take turns, so each that is dropped leaves more time to the rest."""
        # Uncompiled, it is too slow to cool, so it only takes gains until the machine code is ready.
        while not replicas[0].compiled and self.spent < until:
            self.advance(replicas[0], 1.0)
        began, count = self.spent, len(replicas)
        while (spent := self.spent) < until:
            done = (spent - began) / (until - began)
            if len(replicas) > math.ceil(np.interp(done, PARAMS.culling, (count, 1))):
                replicas.remove(max(replicas, key=lambda each: each.energy))
            self.advance(min(replicas, key=lambda each: each.effort), 1 - heat * (1 - done))


def _search(report: Report, problem: Problem, guide: Routes | None, style: Style, budget: Budget) -> Searched:
    if not budget.timed:
        wait_until_compiled(names=[GRAZING.name])
    start_compiling([GRAZING.name])
    run, pieces = _Run(report, problem, style, budget), pieces_needed(problem)
    annealer = run.first_valid(guide, pieces)
    if start := annealer.best():
        finer = np.where(problem.whole, 1, np.minimum(pieces * PARAMS.splitting_pieces, problem.counts))
        splits = len(annealer.parts.head) < finer.sum() <= PARAMS.most_parts
        count = int(min(budget.left / PARAMS.effort_a_replica, PARAMS.most_replicas))
        replicas = [annealer, *(run.begin(start, pieces) for _ in range(count - 1))]
        heat = style.heat * PARAMS.guided_heat if guide and style.heat < 1 else 1.0
        run.cool(replicas, heat, until=1 - PARAMS.splitting_share * splits)
        if splits and run.spent < 1:
            run.cool([run.begin(run.leader.best(), pieces * PARAMS.splitting_pieces)], PARAMS.splitting_heat, until=1)
        run.leader.settle_cuts()
    return Searched(run.leader.best(), run.leader.current(), run.leader.suspects())


GRAZING = Search("grazing", _search, try_changes, lambda code: Annealer(least_problem(), None, np.ones(1), code))
