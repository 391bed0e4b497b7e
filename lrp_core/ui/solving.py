"""The search for the current farm's plan."""

import threading
from uuid import uuid4

from lrp_core.analysis.comparing.shared_plans import cost_of
from lrp_core.farm.farm import Farm
from lrp_core.plan.check import check
from lrp_core.plan.plan import Plan
from lrp_core.solver.job import SolveJob
from lrp_core.solver.processes.fair_queue import QUEUE
from lrp_core.solver.search.compiled import is_compiling
from lrp_core.ui import state
from lrp_core.ui.background import Run, last_run, start
from lrp_core.workspace import Planned, Workspace

USUAL_SECONDS = 8
SECONDS_WHILE_COMPILING = 30


class Search:
    """A solve that saves each better plan as its farm's last, whether or not anyone is watching."""

    def __init__(self, workspace: Workspace, farm_id: str, farm: Farm, seconds: float, start: Plan | None) -> None:
        self.warming_up = is_compiling()
        """Just after installing, the search runs slowly until it has been compiled."""
        self._improved = threading.Event()
        seconds = max(seconds, SECONDS_WHILE_COMPILING) if self.warming_up else seconds
        self.job = SolveJob(farm, seconds, start=start, on_plan=lambda _: self._improved.set())
        self._workspace, self._farm_id, self._wanted = workspace, farm_id, True
        self._saving = threading.Lock()
        self._first: Planned | None = None

    def first_found(self) -> Planned | None:
        """A plan to draw meanwhile. It stays the same, since a figure that changed would lose its place."""
        if self._first is None and (best := self.job.best) and best.workload:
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
            if self._improved.wait(0.02):
                self._improved.clear()
                assert self.job.best
                self._save(self.job.best, earlier)
        answer = self.job.wait()
        # With nothing saved, the farm is planned afresh when its owner comes back.
        if not (self.job.abandoned and answer.status == "unknown"):
            self._save(answer, self._workspace.last_plan(self._farm_id, known=earlier))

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
        known = best if (best := earlier.task.job.best) and best.workload else known
    seconds = seconds or time_limit()
    if QUEUE.cap and seconds > QUEUE.cap.seconds:
        state.tell(f"This planner is shared, so a search stops after {QUEUE.cap.seconds:g} seconds.")
    search = Search(state.workspace(), state.current_farm_id(), state.current_farm(), seconds, known)
    return start(search, search.give_way, state.current_farm_id())


def time_limit() -> int:
    return int(state.workspace().setting("time_limit") or USUAL_SECONDS)


def set_time_limit(seconds: int) -> None:
    state.workspace().save_setting("time_limit", str(seconds))


def _is_better(kept: Planned | None, farm: Farm, plan: Plan) -> bool:
    """A second search that is stopped early must not replace a better plan of the same farm."""
    if kept is None or not state.plans_alike(kept.farm, farm):
        return False
    return cost_of(kept.plan) < cost_of(plan) - 1e-9 and check(farm, kept.plan).valid
