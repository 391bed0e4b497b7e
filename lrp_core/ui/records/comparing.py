"""The real year's cost, its faults and notes, and the plan beside it."""

import streamlit as st

from lrp_core.analysis.comparing.shared_plans import Answer
from lrp_core.analysis.records.replay import Replay
from lrp_core.analysis.records.saving import BestYear, Saving
from lrp_core.analysis.records.wording import caveats, moves_by_mob, real_cost, real_habits, side_by_side, verdict
from lrp_core.basics.words import counted
from lrp_core.charts.occupancy import occupancy_figure
from lrp_core.plan.arrays import routes_of
from lrp_core.plan.check import FAULTS_PER_RULE
from lrp_core.plan.plan import Plan
from lrp_core.plan.summary import how_good, why_no_plan
from lrp_core.ui import state
from lrp_core.ui.background import last_run
from lrp_core.ui.chart import show_chart
from lrp_core.ui.sidebar import go_to
from lrp_core.ui.solving import time_limit
from lrp_core.ui.text import plain, show_headline, show_lines
from lrp_core.ui.what_if.asking import ask, choose_effort, new_study, show_asked


def show_real_year(real: Replay) -> None:
    st.markdown(f"### {plain(real_cost(real))}", anchors=False)
    st.markdown(plain(real_habits(real)))
    asked = last_run(BestYear, state.current_farm_id())
    is_asked = bool(asked and state.plans_alike(asked.task.real.farm, real.farm) and asked.task.real.plan == real.plan)
    with st.container(horizontal=True):
        if st.button("Plan the same year", type="secondary" if is_asked else "primary"):
            ask(BestYear(new_study(time_limit()), real))
            st.rerun()
        answer = asked.task.answer if asked and is_asked and asked.finished.is_set() else None
        if not state.plans_alike(real.farm, state.current_farm()):
            _offer_to_keep(real, answer)
    with st.container():
        if is_asked:
            show_asked(BestYear, _show_saving)
        elif asked:
            asked.stop()
    plan = answer.plan if answer and answer.found else None
    _show_details(real, plan)
    _show_charts(real, plan)
    choose_effort()


def _offer_to_keep(real: Replay, answer: Answer | None) -> None:
    if st.button("Save as a new farm", help="With what it took from the diary. The farm that is open stays as it is."):
        state.open_new_farm(state.as_copy(real.farm, "from the diary"), ["Saved as a new farm."])
        if answer and answer.found:
            state.workspace().save_last_plan(state.current_farm_id(), state.current_farm(), answer.plan)
        go_to("Plan")


def _show_saving(best: BestYear) -> None:
    if (answer := best.answer) is None:
        return
    if not answer.found:
        headline, *reasons = why_no_plan(answer.plan)
        show_headline(headline)
        show_lines([*reasons, "Allow longer stays or shorter rests above, or search for longer below."])
        return
    saving = Saving(best.real.farm, best.real.plan, answer.plan)
    show_headline(verdict(saving))
    broken = ["What you did breaks rules that the plan has to keep: they are listed below."] * bool(best.real.faults)
    show_lines([*caveats(saving), *broken])
    st.caption(plain(f"Could another plan do better still? {how_good(answer.plan)}"))


def _show_details(real: Replay, plan: Plan | None) -> None:
    left, right = st.columns(2)
    left.table(side_by_side(real, plan))
    with right:
        with st.expander(
            f"Rules that it breaks ({counted(len(real.faults), 'case')} listed)"
            if real.faults
            else "It keeps every rule"
        ):
            show_lines(real.faults)
            st.caption(f"At most {FAULTS_PER_RULE} cases are listed for each rule.")
        with st.expander("Each mob, as the diary is written"):
            st.dataframe(moves_by_mob(real), hide_index=True)
        st.markdown("**How the diary was read**")
        with st.container(height=380 if len(real.notes) > 4 else "content", border=True):
            show_lines(real.notes)


def _show_charts(real: Replay, plan: Plan | None) -> None:
    plans = {"What you did": real.plan} | ({"The plan": plan} if plan else {})
    most = max(int(routes_of(real.farm.holding(), each).head.sum(axis=0).max()) for each in plans.values())
    if plan:
        # In half the width, a stay of one day in a year is thinner than a pixel.
        views = ["Side by side", *plans]
        view = st.segmented_control("Grazing charts", views, default=views[0], required=True)
        plans = {name: each for name, each in plans.items() if view in (name, views[0])}
    for column, (name, each) in zip(st.columns(len(plans)), plans.items(), strict=True):
        with column:
            st.markdown(f"**{name}**")
            show_chart(occupancy_figure(real.farm, each, colour_range=(0, most)), f"real-year-{name}")
