"""Which tasks to run on a problem, in what order, and for how long."""

import time
from functools import partial

from lrp_core.parts.routes import Routes
from lrp_core.solver import tasks
from lrp_core.solver.bounds import care_floor
from lrp_core.solver.budget import Budget
from lrp_core.solver.counting import first_shortfall
from lrp_core.solver.crew import Crew, side_by_side
from lrp_core.solver.model.cohort_model import Answer, flow_columns
from lrp_core.solver.problem import Problem
from lrp_core.solver.reasons import diagnose_by_counting, diagnose_span
from lrp_core.solver.tasks import Searched

SMALL = 6_000
"""Up to this many flow columns, a farm goes straight to CBC."""
HEAD_START_SECONDS = 0.3
"""Most small farms are proven in this time, with no need for a second worker."""


class Strategy:
    def __init__(self, crew: Crew, budget: Budget, seed: int, cores: int, guide: Routes | None) -> None:
        self.crew, self.record, self.problem = crew, crew.record, crew.record.problem
        self.budget, self.seed, self.lanes, self.guide = budget, seed, range(min(cores, 2)), guide
        self.activity = "Reading the farm"

    def run(self) -> None:
        record = self.record
        if first_shortfall(self.problem):
            record.diagnosis = diagnose_by_counting(record.farm)
            return
        record.workload_bound = care_floor(self.problem)
        record.take(record.workload_bound)
        if self.guide:
            record.offer(self.guide)
        if _stands_still(self.problem):
            self._conclude(self.crew.run(tasks.solve_standing_still, self.problem, budget=self.budget.part(0.9)))
        elif flow_columns(self.problem) <= SMALL:
            self._solve_small()
        else:
            self._solve_large()

    def _solve_small(self) -> None:
        self.activity = "Looking for the best plan"
        if len(self.lanes) == 1 or not self.budget.timed:
            self._solve_whole(self.record.routes, self.budget.part(0.2, most=1.0))
            self._search_then_solve()
            return

        def second_opinion() -> None:
            patience = time.monotonic() + HEAD_START_SECONDS
            while not self.record.settled and time.monotonic() < patience:
                time.sleep(0.005)
            self._search_then_solve()

        side_by_side(partial(self._solve_whole, self.record.routes, self.budget.part(1)), second_opinion)

    def _search_then_solve(self) -> None:
        if not self.record.settled:
            self._search(0, self.budget.part(0.25, most=0.7))
        if not self.record.settled:
            self._solve_whole(self.record.routes, self.budget.part(1))

    def _solve_large(self) -> None:
        self.activity = "Searching for a plan"
        found = self._each_lane(lambda lane: self._search(lane, self.budget.part(0.85)))
        if self.record.routes:
            self.activity = "Improving the plan"
            start = self.record.routes
            self._each_lane(
                lambda lane: self.record.take(
                    self.crew.run(tasks.polish, self.problem, start, self.seed + lane, budget=self.budget.part(1))
                )
            )

    def _each_lane(self, work):
        return side_by_side(*(partial(work, lane) for lane in self.lanes))

    def _search(self, lane: int, budget: Budget) -> Searched | None:
        searched = self.crew.run(tasks.search, self.problem, self.guide, self.seed * 100 + lane, 1.0, budget=budget)
        self.record.take(searched and searched.best)
        return searched

    def _solve_whole(self, start: Routes | None, budget: Budget) -> None:
        self._conclude(self.crew.run(tasks.solve_whole, self.problem, start, budget=budget))

    def _conclude(self, answer: Answer | None) -> None:
        """Take in what CBC found for the whole problem."""
        if answer and answer.routes:
            self.record.take(answer.routes)
            self.record.take(answer.bound)
        elif answer and answer.proven and not self.record.routes:
            self._explain((0, self.problem.shape[1] - 1))

    def _explain(self, span: tuple[int, int]) -> None:
        record = self.record
        if record.diagnosis:
            return
        self.activity = "No plan exists; finding out why"
        enabled = [position for position, policy in enumerate(record.farm.policies) if policy.enabled]
        record.diagnosis = diagnose_span(record.farm, enabled, *span)
        narrowed = self.crew.run(
            tasks.diagnose, record.farm, span, budget=self.budget.part(1, most=8), unless=lambda: False
        )
        record.diagnosis = narrowed or record.diagnosis


def _stands_still(problem: Problem) -> bool:
    """Whether every step is like the first, and nothing but trips links one to the next."""
    rules = problem.rules
    if rules.windows or rules.gaps or rules.tallies or (problem.starts >= 0).any():
        return False
    by_step = [rules.capacity, rules.allowed.swapaxes(0, 1), *(each[2] for each in (*rules.conflicts, *rules.ties))]
    return all((values == values[0]).all() for values in by_step)
