"""Searches that the dashboard has started. They outlive the page, so a refresh or a page switch loses nothing."""

import logging
import threading
from pathlib import Path
from uuid import uuid4

import streamlit as st

from lrp_core.farm.farm import Farm
from lrp_core.plan.check import check
from lrp_core.plan.plan import Plan
from lrp_core.solver.job import SolveJob
from lrp_core.solver.processes.fair_queue import QUEUE
from lrp_core.solver.search.compiled import is_compiled
from lrp_core.ui import state
from lrp_core.workspace import Planned, Workspace

USUAL_SECONDS = 8
SECONDS_WHILE_COMPILING = 30
_log = logging.getLogger(__name__)


class Search:
    """A solve that saves each better plan as its farm's last, whether or not anyone is watching."""

    def __init__(self, workspace: Workspace, farm_id: str, farm: Farm, seconds: float, start: Plan | None) -> None:
        self.warming_up = not is_compiled()
        """Just after installing, the search runs slowly until it has been compiled."""
        self._improved = threading.Event()
        seconds = max(seconds, SECONDS_WHILE_COMPILING) if self.warming_up else seconds
        self.job = SolveJob(farm, seconds, start=start, on_plan=lambda _: self._improved.set())
        self.finished = False
        self.error: Exception | None = None
        self._wanted = True
        self._saving = threading.Lock()
        self._first: Planned | None = None
        threading.Thread(target=self._save_plans, args=(workspace, farm_id), daemon=True).start()

    def first_found(self) -> Planned | None:
        """A plan to draw meanwhile. It stays the same, since a figure that changed would lose its place."""
        if self._first is None and (best := self.job.best) and best.workload:
            self._first = Planned(self.job.farm, best, uuid4().hex)
        return self._first

    def abandon(self) -> None:
        with self._saving:
            self._wanted = False
        self.job.stop()

    def _save_plans(self, workspace: Workspace, farm_id: str) -> None:
        def save(plan: Plan, kept: Planned | None) -> None:
            with self._saving:
                if self._wanted and not _is_better(kept, self.job.farm, plan):
                    workspace.save_last_plan(farm_id, self.job.farm, plan)

        try:
            earlier = workspace.last_plan(farm_id)
            while not self.job.done:
                if self._improved.wait(0.02):
                    self._improved.clear()
                    assert self.job.best
                    save(self.job.best, earlier)
            answer = self.job.wait()
            # With nothing saved, the farm is planned afresh when its owner comes back.
            if not (self.job.abandoned and answer.status == "unknown"):
                save(answer, workspace.last_plan(farm_id, known=earlier))
        except Exception as error:
            self.job.stop()
            _log.exception("A search failed")
            self.error = error
        finally:
            self.finished = True


_searches: dict[tuple[Path, str], Search] = {}


def current_search() -> Search | None:
    """The current farm's search, while it runs or if it failed."""
    search = _searches.get(_key())
    if search and search.finished and not search.error:
        _searches.pop(_key(), None)
        return None
    return search


def start_search(seconds: float | None = None) -> Search:
    """Plan the current farm, starting from the best plan known for it."""
    planned = state.last_planned()
    start = planned.plan if planned and planned.plan.workload else None
    if earlier := current_search():
        earlier.abandon()
        start = earlier.job.best if earlier.job.best and earlier.job.best.workload else start
    # One search a tab: the last farm's would slow this one's.
    if (mine := st.session_state.get("_search")) and not mine.finished:
        if mine.first_found():
            mine.job.stop()
        else:
            mine.abandon()  # with nothing saved, that farm is planned afresh when it is next opened
    seconds = seconds or time_limit()
    if QUEUE.cap and seconds > QUEUE.cap.seconds:
        state.tell(f"This planner is shared, so a search stops after {QUEUE.cap.seconds:g} seconds.")
    search = Search(state.workspace(), state.current_farm_id(), state.current_farm(), seconds, start)
    st.session_state["_search"] = _searches[_key()] = search
    return search


def time_limit() -> int:
    return int(state.workspace().setting("time_limit") or USUAL_SECONDS)


def set_time_limit(seconds: int) -> None:
    state.workspace().save_setting("time_limit", str(seconds))


def _key() -> tuple[Path, str]:
    return state.workspace().path, state.current_farm_id()


def _is_better(kept: Planned | None, farm: Farm, plan: Plan) -> bool:
    """A second search that is stopped early must not replace a better plan of the same farm."""
    if kept is None or kept.plan.workload is None or not state.plans_alike(kept.farm, farm):
        return False
    hours = kept.plan.workload.total
    return (plan.workload is None or hours < plan.workload.total - 1e-9) and check(farm, kept.plan).valid
