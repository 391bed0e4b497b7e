"""How much of its budget a search has spent, and when it should report a better plan."""

import math
import time
from collections.abc import Callable
from typing import Protocol

from lrp_core.holding.routes import Routes
from lrp_core.solver.budget import Budget
from lrp_core.solver.meter import METER

SECONDS_BETWEEN_REPORTS = 0.5


class Searching(Protocol):
    @property
    def best_cost(self) -> float: ...

    def best(self) -> Routes | None: ...


class Progress:
    def __init__(self, budget: Budget, report: Callable[[Routes], None]) -> None:
        self._budget, self._span, self._report = budget, max(budget.left, 1e-9), report
        self._reported, self._last_report = math.inf, -math.inf
        self._effort = 0.0

    def spent(self, effort: float) -> float:
        """From 0 to 1: by the clock, or by the effort made so far where the budget is not timed."""
        self._effort = effort
        METER.note_effort(effort)
        if self._budget.timed:
            return 1 - self._budget.left / self._span if self._budget.left > 0 else 1.0
        return effort / self._span

    def report_if_due(self, search: Searching) -> None:
        # A reported plan may become the answer, so under a fixed effort the clock must not choose which are reported.
        now = time.monotonic() if self._budget.timed else self._effort
        if search.best_cost < self._reported and now - self._last_report > SECONDS_BETWEEN_REPORTS:
            best = search.best()
            assert best is not None
            self._report(best)
            self._reported, self._last_report = search.best_cost, now
