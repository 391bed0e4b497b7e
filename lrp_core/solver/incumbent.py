"""The best that is known about one farm so far. Nothing enters it without passing the check."""

import threading
from collections.abc import Callable
from functools import cached_property

from lrp_core.farm.farm import Farm
from lrp_core.holding.routes import Routes
from lrp_core.plan.arrays import rows_of
from lrp_core.plan.building import PROVEN_GAP, plan_of, with_bound
from lrp_core.plan.check import route_faults
from lrp_core.plan.plan import NearestMiss, Plan
from lrp_core.solver.bounds.floors import objective_floor, workload_floor
from lrp_core.solver.infeasibility.reasons import Diagnosis
from lrp_core.solver.problem import Problem


class Incumbent:
    def __init__(self, farm: Farm, problem: Problem, on_plan: Callable[[Plan], None] | None) -> None:
        self.farm, self.problem = farm, problem
        self.routes: Routes | None = None
        self.cost = float("inf")
        self.bound = 0.0
        """On the problem's cost."""
        self.objective_bound = 0.0
        self.diagnosis: Diagnosis | None = None
        self.plan: Plan | None = None
        self._misses: list[Routes] = []
        self.errors: list[str] = []
        """Crashes and refused plans. They never reach the answer, and tests insist that there are none."""
        self._on_plan = on_plan
        self._lock = threading.RLock()

    @property
    def settled(self) -> bool:
        """No more work can change the answer."""
        return self.diagnosis is not None or self.bound >= self.cost * (1 - PROVEN_GAP)

    @property
    def workload_bound(self) -> float:
        """With grass, a bound on the objective says nothing of the work alone."""
        return self._floors[1] if self.problem.pasture else self.objective_bound

    def take(self, news: Routes | float | None) -> None:
        if isinstance(news, Routes):
            if fault := self.offer(news):
                self.errors.append(f"The solver's plan was refused: {fault}")
        elif news is not None:
            self._raise_bound(news)

    def offer(self, routes: Routes) -> str | None:
        """Keep a plan if it is better and valid; return its first fault if it is not valid."""
        cost = round(self.problem.cost(routes), 9)
        with self._lock:
            # Ties go by content, so that the answer does not depend on which worker was quicker.
            if self.routes and (cost, _content(routes)) >= (self.cost, _content(self.routes)):
                return None
            if fault := next(route_faults(self.farm, routes), None):
                return fault
            better = cost < self.cost
            self.routes, self.cost = routes, cost
            self._publish(plan_of(self.farm, routes))
            if better and self._on_plan and self.plan:
                self._on_plan(self.plan)
        return None

    def note_miss(self, routes: Routes) -> None:
        """Where a search ended that found no valid plan."""
        self._misses.append(routes)

    def nearest_miss(self) -> NearestMiss | None:
        faulted = [(tuple(route_faults(self.farm, routes)), routes) for routes in self._misses]
        if not faulted:
            return None
        faults, routes = min(faulted, key=lambda each: (len(each[0]), _content(each[1])))
        return NearestMiss.model_validate({"faults": faults, **rows_of(self.farm.holding(), routes)})

    def _raise_bound(self, bound: float) -> None:
        with self._lock:
            if bound > self.cost * (1 + PROVEN_GAP) + 1e-6:
                self.errors.append(f"A bound of {bound} is above a valid plan's {self.cost}, so it was ignored.")
                return
            self.bound = max(self.bound, bound)
            if not self.problem.novelty:
                self.objective_bound = self.bound
            if self.plan:
                self._publish(self.plan)

    def _publish(self, plan: Plan) -> None:
        objective, workload = self._floors
        self.plan = with_bound(plan, max(self.objective_bound, objective), workload)

    @cached_property
    def _floors(self) -> tuple[float, float]:
        """They are shown but settle nothing, so that a better floor never changes which plan a seed gives."""
        return objective_floor(self.problem), workload_floor(self.problem)


def _content(routes: Routes) -> tuple[bytes, ...]:
    return routes.moves.tobytes(), routes.head.tobytes(), routes.cuts.tobytes()
