"""What-if questions that are being answered in the background. They outlive the page, as searches do."""

import logging
import threading
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any, Generic, Protocol, TypeVar

import streamlit as st

from lrp_core.analysis.comparing.runner import Runner
from lrp_core.analysis.comparing.study import Study
from lrp_core.analysis.scenarios.scenario import Scenario
from lrp_core.solver.processes.fair_queue import in_background
from lrp_core.ui import state
from lrp_core.ui.page import plain_errors, redraw
from lrp_core.ui.sidebar import link_to
from lrp_core.ui.what_if.saved_scenarios import saved_scenarios

EFFORTS = {"Quick": 1, "Careful": 4, "Thorough": 16}
"""How many times the usual seconds each search gets."""
_EFFORT = "what_if_effort"
_log = logging.getLogger(__name__)


class WhatIf(Protocol):
    study: Study

    def run(self) -> None: ...


Q = TypeVar("Q", bound=WhatIf)


class Asked(Generic[Q]):
    def __init__(self, question: Q, scenarios: Sequence[Scenario]) -> None:
        self.question, self.farm, self.scenarios = question, state.current_farm(), scenarios
        self.finished = threading.Event()
        self.cut_short = False
        self.error: Exception | None = None
        in_background(self._run)

    def is_stale(self) -> bool:
        saved = saved_scenarios() if self.scenarios else {}
        edited = any(saved.get(scenario.name) != scenario for scenario in self.scenarios)
        return edited or not state.plans_alike(self.farm, state.current_farm())

    def _run(self) -> None:
        try:
            with self.question.study.runner:
                self.question.run()
                self.cut_short = self.question.study.stopped
        except Exception as error:
            _log.exception("A what-if question failed")
            self.error = error
        finally:
            self.finished.set()


_asked: dict[tuple[Path, str, type], Asked[Any]] = {}
_MOST_KEPT = 40


def can_be_planned() -> bool:
    """If not, says what to do first."""
    farm = state.current_farm()
    if not (farm.locations and farm.herd):
        st.info("This farm needs its fields and its herd before you can ask what if.")
        link_to(*(("Herd", "Add your herd") if farm.locations else ("Map", "Add your fields")))
    return bool(farm.locations and farm.herd)


def new_study(seconds: float) -> Study:
    study = Study(Runner(), seconds * EFFORTS[_effort()], cache=state.workspace())
    if (plan := state.current_plan()) and plan.workload:
        study.know(state.current_farm(), plan)
    return study


def ask(question: WhatIf, scenarios: Sequence[Scenario] = ()) -> None:
    """Start on a question in place of the last of its kind. `scenarios` are those that its answer rests on."""
    key = _key(type(question))
    # One question a tab: two would slow each other, and so give worse plans.
    for earlier in (st.session_state.get("_asked"), _asked.pop(key, None)):
        if earlier:
            earlier.question.study.stop()
    st.session_state["_asked"] = _asked[key] = asked = Asked(question, scenarios)
    for old in list(_asked)[:-_MOST_KEPT]:
        if (kept := _asked.get(old)) and kept.finished.is_set():
            _asked.pop(old, None)
    asked.finished.wait(0.4)  # Long enough for most answers that are in the cache.


def show_asked(kind: type[Q], show: Callable[[Q], None], meanwhile: Callable[[Q], object] | None = None) -> None:
    """Show the last question of this kind: its progress, or its answer."""
    asked = _asked.get(_key(kind))
    if asked is None:
        return
    if asked.is_stale():
        asked.question.study.stop()
        st.info("The farm or a scenario has changed since you last asked. Ask again.", icon=":material/history:")
    elif not asked.finished.is_set():
        _show_progress(asked, meanwhile)
    elif asked.error:
        st.error("The search broke off. Your farm is safe; ask again.", icon=":material/error:")
    else:
        with st.container(key="what-if-finished"):
            if asked.cut_short:
                st.warning("Stopped early. Ask again to carry on from here.", icon=":material/stop_circle:")
            show(asked.question)


def choose_effort() -> None:
    def save() -> None:
        state.workspace().save_setting(_EFFORT, st.session_state[_EFFORT])

    with st.expander("Search settings"):
        st.segmented_control(
            "How long to search", EFFORTS, default=_effort(), required=True, key=_EFFORT, on_change=save
        )
        st.caption(
            "Each setting takes four times as long as the one before, and can tell smaller differences from luck. "
            "A plan that is proven best needs no more time."
        )


@st.fragment(run_every=0.8)
def _show_progress(asked: Asked[Q], meanwhile: Callable[[Q], object] | None) -> None:
    with plain_errors():
        study = asked.question.study
        if asked.finished.is_set():
            redraw()
        with st.container(horizontal=True, vertical_alignment="center"):
            st.progress(study.progress, f"{study.activity}…")
            st.button("Stop", icon=":material/stop_circle:", on_click=study.stop, help="Keep what is found so far")
        if meanwhile:
            meanwhile(asked.question)


def _effort() -> str:
    chosen = state.workspace().setting(_EFFORT)
    return chosen if chosen in EFFORTS else next(iter(EFFORTS))


def _key(kind: type) -> tuple[Path, str, type]:
    return state.workspace().path, state.current_farm_id(), kind
