"""Cool the search from free wandering to a tight, valid plan."""

import math
import time
from collections.abc import Callable

from lrp_core.parts.routes import Routes
from lrp_core.solver.budget import ROUNDS_PER_EFFORT, Budget
from lrp_core.solver.problem import Problem
from lrp_core.solver.search.compiled import compiled_rounds, start_compiling, wait_until_compiled
from lrp_core.solver.search.mobs import MobSearch
from lrp_core.solver.search.style import Style

HOT, COLD = 0.7, 0.05
LENIENT, STRICT = 0.5, 1.0
LEASH = 2_000
"""Rounds, for each ten groups, that the search may spend among broken plans before it must mend one."""
CLOSING_SHARE = 0.04
"""The last of the run, in which broken rules become dear so that it ends on a valid plan."""
SECONDS_BETWEEN_REPORTS = 0.5
PATIENCE = 15_000
"""Rounds without a valid plan after which a search that may give up does."""


def anneal(
    report: Callable[[Routes], None], problem: Problem, guide: Routes | None, style: Style, budget: Budget
) -> MobSearch:
    if not budget.timed:
        wait_until_compiled()
    start_compiling()
    search = MobSearch(problem, guide, style.seed, compiled_rounds())
    span, reported, last_report, last_valid = budget.left, math.inf, -math.inf, -math.inf
    leash = LEASH * max(problem.shape[0] / 10, 1)
    while True:
        if search.best_cost < reported and time.monotonic() - last_report > SECONDS_BETWEEN_REPORTS:
            best = search.best()
            assert best is not None
            report(best)
            reported, last_report = search.best_cost, time.monotonic()
        progress = (span - budget.left if budget.timed else search.rounds / ROUNDS_PER_EFFORT) / max(span, 1e-9)
        hopeless = math.isinf(search.best_cost) and (search.rounds >= PATIENCE or progress > 0.5)
        if progress >= 1 or budget.left <= 0 or (hopeless and style.gives_up and search.compiled):
            return search
        search.compiled = search.compiled or compiled_rounds()
        if not search.broken:
            last_valid = search.rounds
        if search.broken and (search.rounds - last_valid > leash or progress > 1 - CLOSING_SHARE / 2):
            search.mend()
        else:
            search.advance(*_schedule(progress, style.heat))


def _schedule(progress: float, heat: float) -> tuple[float, float]:
    cooled = 1 - heat * (1 - progress)
    closing = max(progress - (1 - CLOSING_SHARE), 0) / CLOSING_SHARE
    return HOT * (COLD / HOT) ** cooled, LENIENT * (STRICT / LENIENT) ** cooled * 30**closing
