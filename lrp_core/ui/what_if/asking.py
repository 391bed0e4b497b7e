"""Ask a what-if question, and show its progress or its answer."""

from collections.abc import Callable, Sequence
from typing import Protocol, TypeVar

import streamlit as st

from lrp_core.analysis.comparing.runner import Runner
from lrp_core.analysis.comparing.study import Study
from lrp_core.analysis.scenarios.scenario import Scenario
from lrp_core.ui import state
from lrp_core.ui.background import Run, last_run, start
from lrp_core.ui.failures import show_broken_off, show_failed
from lrp_core.ui.page import plain_errors, redraw
from lrp_core.ui.progress import show_bar
from lrp_core.ui.sidebar import link_to
from lrp_core.ui.solving import affordable
from lrp_core.ui.what_if.saved_scenarios import saved_scenarios

EFFORTS = {"Quick": 1, "Careful": 4, "Thorough": 16}
"""How many times the usual effort each search gets."""
_EFFORT = "what_if_effort"


class WhatIf(Protocol):
    study: Study

    def run(self) -> None: ...


Q = TypeVar("Q", bound=WhatIf)


def can_be_planned() -> bool:
    """If not, says what to do first."""
    farm = state.current_farm()
    if not (farm.locations and farm.herd):
        st.info("This farm needs its fields and its herd before you can ask what if.")
        link_to(*(("Herd", "Add your herd") if farm.locations else ("Map", "Add your fields")))
    return bool(farm.locations and farm.herd)


def new_study(usual_effort: float) -> Study:
    effort = affordable(usual_effort * EFFORTS[_effort()])
    study = Study(Runner(), effort, cache=state.workspace(), effort=effort)
    if (plan := state.current_plan()) and plan.workload:
        study.know(state.current_farm(), plan)
    return study


def ask(question: WhatIf, scenarios: Sequence[Scenario] = ()) -> None:
    """Start on a question in place of the last of its kind. `scenarios` are those that its answer rests on."""
    stamp = state.current_farm(), scenarios
    asked = start(question, question.study.stop, state.current_farm_id(), stamp, lane="what if")
    asked.finished.wait(0.4)  # Long enough for most answers that are in the cache.


def show_asked(kind: type[Q], show: Callable[[Q], None], meanwhile: Callable[[Q], object] | None = None) -> None:
    """Show the last question of this kind: its progress, or its answer."""
    asked = last_run(kind, state.current_farm_id())
    if asked is None:
        return
    farm, scenarios = asked.stamp
    saved = saved_scenarios() if scenarios else {}
    if any(saved.get(each.name) != each for each in scenarios) or not state.plans_alike(farm, state.current_farm()):
        asked.stop()
        st.info("The farm or a scenario has changed since you last asked. Ask again.", icon=":material/history:")
    elif farm.measures != state.measures():
        st.info(
            "The units have changed since you asked. Ask again: the plans found are kept.", icon=":material/history:"
        )
    elif not asked.finished.is_set():
        _show_progress(asked, meanwhile)
    elif asked.error:
        show_broken_off(asked.error)
    elif failed := asked.task.study.runner.failed:
        show_failed(failed)
    else:
        with st.container(key="what-if-finished"):
            if asked.task.study.stopped:
                st.warning("Stopped early. Ask again to carry on from here.", icon=":material/stop_circle:")
            elif why := asked.task.study.cut_short:
                st.warning(f"{' '.join(why)} The figures below may be far out.", icon=":material/hourglass_bottom:")
            show(asked.task)


def choose_effort() -> None:
    def save() -> None:
        state.workspace().save_setting(_EFFORT, st.session_state[_EFFORT])

    with st.expander("Search settings"):
        st.segmented_control(
            "How long to search", EFFORTS, default=_effort(), required=True, key=_EFFORT, on_change=save
        )
        st.caption(
            "Each setting takes four times as long as the one before, and can tell smaller differences from luck. "
            "A plan that is proven best needs no more time. A slow or busy computer takes longer, and says the same."
        )


@st.fragment(run_every=0.8)
def _show_progress(asked: Run[Q], meanwhile: Callable[[Q], object] | None) -> None:
    with plain_errors():
        study = asked.task.study
        if asked.finished.is_set():
            redraw()
        with st.container(horizontal=True, vertical_alignment="center"):
            show_bar(study.progress, study.activity, study.seconds_left())
            st.button("Stop", icon=":material/stop_circle:", on_click=asked.stop, help="Keep what is found so far")
        if meanwhile:
            meanwhile(asked.task)


def _effort() -> str:
    chosen = state.workspace().setting(_EFFORT)
    return chosen if chosen in EFFORTS else next(iter(EFFORTS))
