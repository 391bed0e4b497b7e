"""Under the reasons why a farm has no plan: changes that give it one, each applied with one click."""

import streamlit as st

from lrp_core.analysis.fixes.verified import USUAL_EFFORT, Fix, FixSearch
from lrp_core.farm.editing.edits import Edit
from lrp_core.ui import state
from lrp_core.ui.editing.saving import save
from lrp_core.ui.page import plain_errors, redraw
from lrp_core.ui.solving import start_search
from lrp_core.ui.text import plain
from lrp_core.workspace import Planned

LONGER_EFFORT = 10


def show_fixes(planned: Planned) -> None:
    if "_fixes" not in st.session_state or st.session_state["_fixes"][0] != planned.stamp:
        _start(planned, USUAL_EFFORT)
    search: FixSearch = st.session_state["_fixes"][1]
    st.subheader("What would work", anchor=False)
    if not search.done:
        _show_progress(search)
        return
    # As deep as in the fragment, so that nothing jumps when the search ends.
    with st.container():
        _show_found(search)
        if search.cut_short:
            st.caption(f"{search.cut_short} A milder change may work too.")
        if search.fixes:
            st.caption("Any one of these is enough. Each was tested by making a plan, and the hours are that plan's.")
        else:
            st.markdown("No simple change was found that gives a plan. A longer search may find one.")
            st.button("Look for longer", on_click=_start, args=(planned, LONGER_EFFORT))


def _start(planned: Planned, effort: float) -> None:
    if earlier := st.session_state.get("_fixes"):
        earlier[1].stop()
    st.session_state["_fixes"] = planned.stamp, FixSearch(planned.farm, planned.plan, effort)


@st.fragment(run_every=0.5)
def _show_progress(search: FixSearch) -> None:
    with plain_errors():
        if search.done or "_fixes" not in st.session_state:  # the latter once a fix is applied
            redraw()
        _show_found(search)
        st.caption(f":material/hourglass_top: Trying {'more ' * bool(search.fixes)}changes, by making a plan for each…")


def _show_found(search: FixSearch) -> None:
    for number, fix in enumerate(list(search.fixes)):
        assert fix.plan.workload
        hours = f"{'' if fix.plan.status == 'optimal' else 'about '}{fix.plan.workload.total:,.1f} hours of work"
        with st.container(border=True, horizontal=True, vertical_alignment="center", key=f"fix-{number}"):
            st.markdown(f"{plain(fix.sentence)}  \n:gray[Gives a plan with {hours}.]", width="stretch")
            # A callback runs even if the end of the search cuts this run short.
            st.button("Apply", key=f"apply-fix-{id(search)}-{number}", on_click=_apply, args=(search, fix))


def _apply(search: FixSearch, fix: Fix) -> None:
    with plain_errors():
        farm = state.current_farm()
        if not state.plans_alike(farm, search.farm):
            return
        search.stop()
        note = f"Done: {fix.sentence} Undo, on the Farm, Herd or Policies page, takes it back."
        save(Edit(fix.farm.labelled_like(farm), (note,)))
        state.reset_editors()
        state.workspace().save_last_plan(state.current_farm_id(), state.current_farm(), fix.plan)
        if fix.plan.status != "optimal":
            start_search()
        del st.session_state["_fixes"]
