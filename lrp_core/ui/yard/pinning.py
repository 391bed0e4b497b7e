"""Pin a group to a field, and see what that costs."""

from datetime import date, timedelta

import streamlit as st

from lrp_core.analysis.yard.pin import PinCost
from lrp_core.farm.farm import Farm
from lrp_core.plan.answer import feed_against
from lrp_core.plan.plan import Plan
from lrp_core.ui import state
from lrp_core.ui.text import plain, show_headline, show_lines
from lrp_core.ui.what_if.asking import ask, choose_effort, new_study, show_asked
from lrp_core.ui.yard.job_list import pick_day

SECONDS_A_RUN = 4


def pin_panel(farm: Farm, plan: Plan) -> None:
    calendar = farm.calendar
    st.markdown("Want a group in one field for a while? See what that costs before you decide.")
    fields = {location.name for location in farm.locations if location.kind == "field"}
    grazing = min(
        (stay for stay in plan.occupancy if stay.location in fields), key=lambda stay: stay.step, default=None
    )
    turnout, names = calendar.first_day(grazing.step - 1 if grazing else 0), [each.name for each in farm.locations]
    usual = date.today() if turnout <= date.today() <= calendar.end else turnout
    with st.container(horizontal=True, vertical_alignment="bottom"):
        group = st.selectbox("Group", [group.name for group in farm.herd], width=240)
        place = st.selectbox("Field or building", names, names.index(grazing.location) if grazing else 0, width=240)
        first = pick_day("First day", usual, calendar.start, calendar.end)
        last = pick_day("Last day", min(first + timedelta(days=6), calendar.end), first, calendar.end)
    if st.button("What does this pin cost?", type="primary"):
        ask(PinCost(new_study(SECONDS_A_RUN), farm, group, place, first, last))
        st.session_state["_pin_kept"] = False
    if not st.session_state.get("_pin_kept"):
        show_asked(PinCost, _show_answer)
    choose_effort()


def _show_answer(question: PinCost) -> None:
    (free, pinned), cost = question.answers(), question.cost()
    show_headline(question.sentence())
    st.markdown(plain(question.pin.sentence(question.farm.holding())))
    if not (free and pinned and cost):
        show_lines(pinned.plan.reasons if pinned else ())
        return
    st.caption(f"{pinned.hours:,.1f} hours with the pin, {free.hours:,.1f} without. {cost.caveat()}")
    if pinned.plan.feed and free.plan.feed:
        st.caption(feed_against(pinned.plan.feed, free.plan.feed, "without the pin", state.measures()))
    st.caption("Keeping it may change moves on any date. Part-way through the year, plan again from today first.")
    if st.button("Keep the pin as a policy", icon=":material/keep:"):
        farm = state.current_farm().with_policies(question.pin)
        state.update_farm(farm, ["The pin is now one of your policies, and the job list follows the new plan."])
        state.workspace().save_last_plan(state.current_farm_id(), state.current_farm(), pinned.plan)
        st.session_state["_pin_kept"] = True
        st.rerun()
