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
from lrp_core.solver.search.compiled import is_compiled
from lrp_core.ui import state
from lrp_core.workspace import Planned, Workspace

USUAL_SECONDS = 8
SECONDS_WHILE_COMPILING = 30
_log = logging.getLogger(__name__)


class Search:
    """A solve whose answer is saved as its farm's last plan, whether or not anyone is watching."""

    def __init__(self, workspace: Workspace, farm_id: str, farm: Farm, seconds: float, start: Plan | None) -> None:
        self.warming_up = not is_compiled()
        """Just after installing, the search runs slowly until it has been compiled."""
        self.job = SolveJob(farm, max(seconds, SECONDS_WHILE_COMPILING) if self.warming_up else seconds, start=start)
        self.finished = False
        self.error: Exception | None = None
        self._wanted = True
        self._first: Planned | None = None
        threading.Thread(target=self._save_answer, args=(workspace, farm_id), daemon=True).start()

    def first_found(self) -> Planned | None:
        """A plan to draw meanwhile. It stays the same, since a figure that changed would lose its place."""
        if self._first is None and (best := self.job.best) and best.workload:
            self._first = Planned(self.job.farm, best, uuid4().hex)
        return self._first

    def abandon(self) -> None:
        self._wanted = False
        self.job.stop()

    def _save_answer(self, workspace: Workspace, farm_id: str) -> None:
        try:
            plan = self.job.wait()
            if self._wanted and not _is_better(workspace.last_plan(farm_id), self.job.farm, plan):
                workspace.save_last_plan(farm_id, self.job.farm, plan)
        except Exception as error:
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
    search = Search(state.workspace(), state.current_farm_id(), state.current_farm(), seconds or time_limit(), start)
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
