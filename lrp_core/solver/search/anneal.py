"""Cool the search from free wandering to a tight, valid plan."""

import math
import time
from collections.abc import Callable

from lrp_core.parts.routes import Routes
from lrp_core.solver.budget import ROUNDS_PER_EFFORT, Budget
from lrp_core.solver.problem import Problem
from lrp_core.solver.search.compiled import compiled_rounds, start_compiling, wait_until_compiled
from lrp_core.solver.search.kernel.rounds import run_rounds
from lrp_core.solver.search.mobs import ROUNDS_PER_REVIEW, MobSearch
from lrp_core.solver.search.style import Style

HOT, COLD = 0.7, 0.05
LENIENT, STRICT = 0.5, 1.0
FIRST_PLAN_STRICTNESS = 5.0
CLOSING_SHARE = 0.04
"""The last of the run, in which broken rules become dear so that it ends on a valid plan."""
SECONDS_BETWEEN_REPORTS = 0.5
PATIENCE = 8_000
"""Rounds without a valid plan after which a search that may give up does."""


def anneal(
    report: Callable[[Routes], None], problem: Problem, guide: Routes | None, style: Style, budget: Budget
) -> MobSearch:
    if not budget.timed:
        wait_until_compiled()
    start_compiling()
    search = MobSearch(problem, guide, style.seed, compiled_rounds() or run_rounds)
    span, rounds, reported, last_report = budget.left, 0, math.inf, -math.inf
    while True:
        if search.best_cost < reported and time.monotonic() - last_report > SECONDS_BETWEEN_REPORTS:
            best = search.best()
            assert best is not None
            report(best)
            reported, last_report = search.best_cost, time.monotonic()
        spent = span - budget.left if budget.timed else rounds / ROUNDS_PER_EFFORT
        stuck = math.isinf(search.best_cost)
        if spent >= span or (stuck and style.gives_up and (rounds >= PATIENCE or spent > span / 3)):
            return search
        if search.run_rounds is run_rounds:
            search.run_rounds = compiled_rounds() or run_rounds
        temperature, strictness = _schedule(spent / span, style.heat)
        if stuck and rounds < PATIENCE / 4:
            temperature, strictness = min(temperature, HOT / 3), FIRST_PLAN_STRICTNESS
        batch = ROUNDS_PER_REVIEW // (5 if search.run_rounds is run_rounds else 1)
        search.advance(temperature, strictness, batch)
        rounds += batch


def _schedule(progress: float, heat: float) -> tuple[float, float]:
    cooled = 1 - heat * (1 - progress)
    closing = max(progress - (1 - CLOSING_SHARE), 0) / CLOSING_SHARE
    return HOT * (COLD / HOT) ** cooled, LENIENT * (STRICT / LENIENT) ** cooled * 30**closing
