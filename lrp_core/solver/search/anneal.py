"""Cool the search from free wandering to a tight, valid plan."""

import math
import time
from collections.abc import Callable

from lrp_core.parts.routes import Routes
from lrp_core.solver.budget import ROUNDS_PER_EFFORT, Budget
from lrp_core.solver.problem import Problem
from lrp_core.solver.search.compiled import compiled_rounds, is_compiled, start_compiling
from lrp_core.solver.search.kernel.rounds import run_rounds
from lrp_core.solver.search.mobs import ROUNDS_PER_REVIEW, MobSearch

HOT, COLD = 0.7, 0.05
LENIENT, STRICT = 0.5, 1.0
FIRST_PLAN_STRICTNESS = 5.0
CLOSING_SHARE = 0.04
"""The last of the run, in which broken rules become dear so that it ends on a valid plan."""
SECONDS_BETWEEN_REPORTS = 0.5


def anneal(
    report: Callable[[Routes], None],
    problem: Problem,
    guide: Routes | None,
    seed: int,
    budget: Budget,
    heat: float = 1.0,
) -> MobSearch:
    """`heat` below 1 begins that far down the cooling, to keep more of the guide."""
    while not budget.timed and not is_compiled():
        start_compiling()
        time.sleep(0.2)
    start_compiling()
    search = MobSearch(problem, guide, seed, compiled_rounds() or run_rounds)
    span, reviews, reported, last_report = budget.left, 0, math.inf, -math.inf
    while True:
        spent = span - budget.left if budget.timed else reviews * ROUNDS_PER_REVIEW / ROUNDS_PER_EFFORT
        if spent >= span:
            return search
        if search.run_rounds is run_rounds:
            search.run_rounds = compiled_rounds() or run_rounds
        temperature, strictness = _schedule(spent / span, heat)
        if math.isinf(search.best_cost) and spent < span / 2:
            temperature, strictness = min(temperature, HOT / 3), FIRST_PLAN_STRICTNESS
        search.advance(temperature, strictness, ROUNDS_PER_REVIEW // (5 if search.run_rounds is run_rounds else 1))
        reviews += 1
        if search.best_cost < reported and time.monotonic() - last_report > SECONDS_BETWEEN_REPORTS:
            best = search.best()
            assert best is not None
            report(best)
            reported, last_report = search.best_cost, time.monotonic()


def _schedule(progress: float, heat: float) -> tuple[float, float]:
    cooled = 1 - heat * (1 - progress)
    closing = max(progress - (1 - CLOSING_SHARE), 0) / CLOSING_SHARE
    return HOT * (COLD / HOT) ** cooled, LENIENT * (STRICT / LENIENT) ** cooled * 30**closing
