"""Which tasks to run on a problem, in what order, and for how long."""

import time
from collections.abc import Callable
from functools import partial

from lrp_core.holding.routes import Routes
from lrp_core.solver import tasks
from lrp_core.solver.bounds.floors import care_floor
from lrp_core.solver.bounds.relaxations import raise_bound, stand_columns
from lrp_core.solver.budget import Budget
from lrp_core.solver.infeasibility import refute
from lrp_core.solver.infeasibility.counting import first_shortfall
from lrp_core.solver.infeasibility.reasons import diagnose_by_counting, diagnose_span
from lrp_core.solver.mip.cohort_model import Answer, flow_columns
from lrp_core.solver.problem import Problem
from lrp_core.solver.processes.supervisor import Supervisor, side_by_side
from lrp_core.solver.search.interface import Searched, Style

SMALL = 6_000
"""Up to this many flow columns, a farm goes straight to CBC and HiGHS."""
PROVABLE, PROVABLE_PER_SECOND = 20_000, 400
"""Up to this many, in all and for each second allowed, CBC is given the whole farm once there is a start."""
HARDER_FLOWS = 10
"""With grass or sorting, CBC finds a flow column as hard as this many of the paper's."""
PROVING_SHARE, POLISHING_SHARE, BOUND_SHARE = 0.65, 0.08, 0.25
POLISHED_FROM_SECONDS = 12.5
"""In a shorter solve, building a model would use up CBC's share."""
QUICK_BOUND_SHARE, QUICK_BOUND_SECONDS, STANDS_PER_SECOND = 0.18, 0.5, 15_000
GRASS_BOUND_SECONDS = 2.5
"""In less, the bound of a farm with grass seldom beats the floor that every plan has."""
WARM_HEAT = 0.7
BOUNDED_FROM_SECONDS = 3.0
"""In a shorter solve the second core only searches, and the floors are the bound."""
SHORT_REPAIR_SHARE = 0.8
"""A cooling that short may end with no valid plan on a tight farm, so the first core then keeps to repair."""
HEAD_START_SECONDS = 0.3
"""Most small farms are proven in this time, with no need for a second worker."""


class Strategy:
    def __init__(self, supervisor: Supervisor, budget: Budget, seed: int, cores: int, guide: Routes | None) -> None:
        self.supervisor, self.incumbent, self.problem = supervisor, supervisor.incumbent, supervisor.incumbent.problem
        self.budget, self.seed, self.cores, self.guide = budget, seed * 100, min(cores, 2), guide

    def run(self) -> None:
        incumbent = self.incumbent
        if first_shortfall(self.problem):
            incumbent.diagnosis = diagnose_by_counting(incumbent.farm)
            return
        incumbent.objective_bound = care_floor(self.problem)
        incumbent.take(incumbent.objective_bound)
        if self.guide:
            incumbent.offer(self.guide)
        if _stands_still(self.problem):
            self._conclude(self.supervisor.run(tasks.solve_standing_still, self.problem, budget=self.budget.part(0.9)))
        elif (columns := _difficulty(self.problem)) <= SMALL:
            self._solve_small()
        else:
            self._solve_large(columns)

    def _solve_small(self) -> None:
        """CBC, and if that is not enough, a search and CBC again from its plan. On a second core, HiGHS races it."""

        def first_try() -> None:
            self._solve_whole(self.incumbent.routes, self.budget.part(0.2, most=1.0))
            if not self.incumbent.settled:
                self._search(Style(self.seed), self.budget.part(0.25, most=0.7))

        def cbc() -> None:
            first_try()
            self._solve_whole(self.incumbent.routes, self.budget.part(1))

        def highs(head_start: float = 0.0) -> None:
            patience = time.monotonic() + head_start
            while not self.incumbent.settled and time.monotonic() < patience:
                time.sleep(0.005)
            self._conclude(self.supervisor.run(tasks.solve_whole_in_highs, self.problem, budget=self.budget.part(1)))

        if self.budget.timed:
            lanes: list[Callable[[], None]] = [cbc, partial(highs, HEAD_START_SECONDS)]
        else:
            # Neither may hear from the other, or the quicker would decide the plan.
            first_try()
            lanes = [partial(self._solve_whole, self.incumbent.routes, self.budget.part(1)), highs]
        if not self.incumbent.settled:
            side_by_side(*lanes[: self.cores])

    def _solve_large(self, columns: int) -> None:
        """Search, with a bound beside it; then CBC joins the plans found, improves the best, and proves what it can."""
        provable = columns <= min(PROVABLE_PER_SECOND * self.budget.amount, PROVABLE)
        polishing = POLISHING_SHARE if self.budget.amount >= POLISHED_FROM_SECONDS else 0.0
        cbc_share = PROVING_SHARE if provable else polishing
        if self.cores == 1:
            bound_share = self._bound_share_on_one_core()
            plans = self._find(self.budget.part(1 - cbc_share - bound_share))
            self._bound(bound_share)
        else:
            searching, is_short = self.budget.part(1 - cbc_share), self.budget.amount < BOUNDED_FROM_SECONDS
            repairs_until = SHORT_REPAIR_SHARE if is_short and self.budget.timed else 0.0

            def bound_then_search() -> list[Routes]:
                if not is_short:
                    self._bound(BOUND_SHARE)
                return self._anneal(Style(self.seed + 1, hurries=False), searching)

            found = side_by_side(partial(self._find, searching, repairs_until), bound_then_search)
            plans = [plan for each in found for plan in each]
        if cbc_share and not self.incumbent.settled:
            self._finish_with_cbc(plans, provable, self.budget.part(1 if self.budget.timed else cbc_share))

    def _bound_share_on_one_core(self) -> float:
        """A short solve gives a larger share, or none if building the model would use it up."""
        if not self._is_worth_a_bound(BOUND_SHARE / 2 * self.budget.amount):
            return 0.0
        if BOUND_SHARE / 2 * self.budget.amount >= QUICK_BOUND_SECONDS:
            return BOUND_SHARE / 2
        seconds = min(QUICK_BOUND_SHARE * self.budget.amount, QUICK_BOUND_SECONDS)
        return seconds / self.budget.amount if stand_columns(self.problem) <= STANDS_PER_SECOND * seconds else 0.0

    def _finish_with_cbc(self, plans: list[Routes], provable: bool, rest: Budget) -> None:
        if self.incumbent.routes and self.problem.pasture:
            recut = self.supervisor.run(tasks.choose_cuts, self.problem, self.incumbent.routes, budget=rest.part(0.3))
            self.incumbent.take(recut)
        elif self.incumbent.routes and len(plans) > 1:
            joined = self.supervisor.run(
                tasks.recombine, self.problem, [self.incumbent.routes, *plans], budget=rest.part(0.4)
            )
            self.incumbent.take(joined)
        best = self.incumbent.routes
        lanes = [partial(self._polish, best, self.seed + lane, rest) for lane in range(self.cores)]
        if provable:
            lanes[0] = partial(self._solve_whole, best, rest)
        side_by_side(*lanes)

    def _find(self, budget: Budget, repairs_until: float = 0.0) -> list[Routes]:
        """Search; if that finds nothing, have CBC prove that there is nothing, or mend what the search left."""
        style = Style(self.seed, WARM_HEAT if self.guide else 1.0, gives_up=True, repairs_until=repairs_until)
        searched = self._search(style, budget)
        if searched and searched.best:
            return [searched.best]
        if searched:

            def moot() -> bool:
                return self.budget.timed and self.incumbent.routes is not None

            part = self.budget.part(0.45)
            if span := self.supervisor.run(
                refute.impossible_span, self.problem, searched.suspects, budget=part, unless=moot
            ):
                self._explain(*span)
                return []
            part = self.budget.part(0.15)
            self.incumbent.take(
                self.supervisor.run(tasks.repair, self.problem, searched, self.seed, budget=part, unless=moot)
            )
        return self._anneal(Style(self.seed + 2, hurries=False), budget, searched.last if searched else None)

    def _anneal(self, style: Style, budget: Budget, guide: Routes | None = None) -> list[Routes]:
        searched = self._search(style, budget, guide)
        return [searched.best] if searched and searched.best else []

    def _search(self, style: Style, budget: Budget, guide: Routes | None = None) -> Searched | None:
        searched = self.supervisor.run(tasks.search, self.problem, guide or self.guide, style, budget=budget)
        if searched and searched.best:
            self.incumbent.take(searched.best)
        elif searched:
            self.incumbent.note_miss(searched.last)
        return searched

    def _bound(self, share: float) -> None:
        part = self.budget.part(share, most=15)
        if self._is_worth_a_bound(part.amount):
            self.supervisor.run(raise_bound, self.problem, budget=part)

    def _is_worth_a_bound(self, seconds: float) -> bool:
        return not self.problem.pasture or seconds >= GRASS_BOUND_SECONDS

    def _polish(self, routes: Routes | None, seed: int, budget: Budget) -> None:
        if routes:
            self.incumbent.take(self.supervisor.run(tasks.polish, self.problem, routes, seed, budget=budget))
        else:
            self._search(Style(seed + 10), budget)

    def _solve_whole(self, start: Routes | None, budget: Budget) -> None:
        self._conclude(self.supervisor.run(tasks.solve_whole, self.problem, start, budget=budget))

    def _conclude(self, answer: Answer | None) -> None:
        """Take in what CBC found for the whole problem."""
        if answer and answer.routes:
            self.incumbent.take(answer.routes)
            self.incumbent.take(answer.bound)
        elif answer and answer.proven and not self.incumbent.routes:
            self._explain(0, self.problem.shape[1] - 1)

    def _explain(self, first: int, last: int) -> None:
        incumbent = self.incumbent
        if incumbent.diagnosis:
            return
        enabled = [position for position, policy in enumerate(incumbent.farm.policies) if policy.enabled]
        incumbent.diagnosis = diagnose_span(incumbent.farm, enabled, first, last)
        narrowed = self.supervisor.run(
            refute.diagnose, incumbent.farm, first, last, budget=self.budget.part(1, most=8), unless=lambda: False
        )
        incumbent.diagnosis = narrowed or incumbent.diagnosis


def is_small(problem: Problem) -> bool:
    return _difficulty(problem) <= SMALL


def _difficulty(problem: Problem) -> int:
    return flow_columns(problem) * (1 if problem.is_papers else HARDER_FLOWS)


def _stands_still(problem: Problem) -> bool:
    """Whether every step is like the first, and nothing but trips links one to the next."""
    rules = problem.rules
    if problem.pasture or rules.mobs:
        return False
    if rules.windows or rules.gaps or rules.tallies or (problem.starts >= 0).any():
        return False
    by_step = [rules.capacity, rules.allowed.swapaxes(0, 1), *(each[2] for each in (*rules.conflicts, *rules.ties))]
    return all((values == values[0]).all() for values in by_step)
