"""The search for the current farm's plan."""

import threading
from uuid import uuid4

from lrp_core.analysis.comparing.known_plans import keep_if_best
from lrp_core.analysis.comparing.shared_plans import Case, cost_of
from lrp_core.farm.farm import Farm
from lrp_core.plan.check import check
from lrp_core.plan.plan import Plan
from lrp_core.solver.job import SolveJob, steady_cores
from lrp_core.solver.processes.fair_queue import QUEUE
from lrp_core.solver.search.compiled import is_compiling
from lrp_core.ui import state
from lrp_core.ui.background import Run, last_run, start
from lrp_core.workspace import Planned, Workspace

USUAL_SECONDS = 8
"""On a quiet computer. A search is given this as its effort, so a slow one takes longer and finds the same plan."""
_SECONDS_FOR_A_STAND_IN = 300
"""It is stopped at its first plan."""
_SHARE_OF_THE_CAP = 0.75


class Search:
    """A solve that saves each better plan as its farm's last, whether or not anyone is watching."""

    def __init__(self, workspace: Workspace, farm_id: str, farm: Farm, effort: float, start: Plan | None) -> None:
        self._improved = threading.Event()
        self._stand_in = None
        """Just after installing, the search waits to be compiled. Meanwhile this finds a first plan to show."""
        if is_compiling():
            self._stand_in = SolveJob(farm, _SECONDS_FOR_A_STAND_IN, start=start, cores=1, on_plan=self._hear)
        self.job = SolveJob(farm, effort=effort, cores=steady_cores(), start=start, on_plan=self._hear)
        self._workspace, self._farm_id, self._wanted = workspace, farm_id, True
        self._saving = threading.Lock()
        self._first: Planned | None = None

    @property
    def best(self) -> Plan | None:
        """The best so far that keeps every rule."""
        plans = (job.best for job in (self.job, self._stand_in) if job)
        return min((plan for plan in plans if plan and plan.workload), key=cost_of, default=None)

    def _hear(self, _: Plan) -> None:
        self._improved.set()

    def first_found(self) -> Planned | None:
        """A plan to draw meanwhile. It stays the same, since a figure that changed would lose its place."""
        if self._first is None and (best := self.best):
            self._first = Planned(self.job.farm, best, uuid4().hex)
        return self._first

    def abandon(self) -> None:
        with self._saving:
            self._wanted = False
        self.job.stop()

    def give_way(self) -> None:
        """To the search for another farm. With nothing saved, this one is planned afresh when it is next opened."""
        if self.first_found():
            self.job.stop()
        else:
            self.abandon()

    def run(self) -> None:
        earlier = self._workspace.last_plan(self._farm_id)
        while not self.job.done:
            if self.job.proven_best:
                self.job.stop()
            if self._improved.wait(0.02):
                self._improved.clear()
                self._stop_stand_in()
                assert self.best
                self._save(self.best, earlier)
        self._stop_stand_in()
        answer = self.job.wait()
        if (best := self.best) and cost_of(best) < cost_of(answer):
            answer = best.model_copy(update={"cut_short": answer.cut_short})
        keep_if_best(self._workspace, Case(self.job.farm), answer)
        # With nothing saved, the farm is planned afresh when its owner comes back.
        if not (self.job.abandoned and answer.status == "unknown"):
            self._save(answer, self._workspace.last_plan(self._farm_id, known=earlier))

    def _stop_stand_in(self) -> None:
        if self._stand_in:
            self._stand_in.stop()

    def _save(self, plan: Plan, kept: Planned | None) -> None:
        with self._saving:
            if self._wanted and not _is_better(kept, self.job.farm, plan):
                self._workspace.save_last_plan(self._farm_id, self.job.farm, plan)


def current_search() -> Run[Search] | None:
    """The current farm's search, while it runs or if it failed."""
    search = last_run(Search, state.current_farm_id())
    return search if search and (not search.finished.is_set() or search.error) else None


def start_search(seconds: float | None = None) -> Run[Search]:
    """Plan the current farm, starting from the best plan known for it."""
    planned = state.last_planned()
    known = planned.plan if planned and planned.plan.workload else None
    if earlier := current_search():
        earlier.task.abandon()
        known = earlier.task.best or known
    effort = affordable(seconds or time_limit())
    search = Search(state.workspace(), state.current_farm_id(), state.current_farm(), effort, known)
    return start(search, search.give_way, state.current_farm_id())


def affordable(effort: float) -> float:
    """On a shared server, a smaller search that ends gives a better plan than a larger one that is cut off."""
    if QUEUE.cap is None or effort <= _SHARE_OF_THE_CAP * QUEUE.cap.seconds:
        return effort
    state.tell(f"This planner is shared, so a search stops after {QUEUE.cap.seconds:g} seconds.")
    return _SHARE_OF_THE_CAP * QUEUE.cap.seconds


def time_limit() -> int:
    return int(state.workspace().setting("time_limit") or USUAL_SECONDS)


def set_time_limit(seconds: int) -> None:
    state.workspace().save_setting("time_limit", str(seconds))


def _is_better(kept: Planned | None, farm: Farm, plan: Plan) -> bool:
    """A second search that is stopped early must not replace a better plan of the same farm."""
    if kept is None or not state.plans_alike(kept.farm, farm):
        return False
    return cost_of(kept.plan) < cost_of(plan) - 1e-9 and check(farm, kept.plan).valid
