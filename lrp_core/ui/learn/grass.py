"""One farm planned by capacities and by its grass."""

import streamlit as st

from lrp_core.analysis.classroom.two_fields import STORY, on_grass, two_fields
from lrp_core.basics.words import amount, counted
from lrp_core.farm.farm import Farm
from lrp_core.plan.plan import Plan
from lrp_core.ui.learn.common import proven_answer


def grass_panel() -> None:
    st.markdown(f"**Why grass is more than a capacity.** {STORY}")
    hours = st.slider("Hours for a move", 1, 10, 1, width=360)
    farm = two_fields(hours)
    few, all_ten, grazed = st.columns([2, 3, 3], border=True)
    with few:
        st.markdown("**Capacity 5 cows**, what a field's growth feeds")
        fits = proven_answer(two_fields(hours, capacity=5)).workload
        st.markdown(f"#### {'They fit' if fits else 'No plan'}", anchors=False)
        st.caption("The mob fits in neither field, though the two grow all that it eats.")
    with all_ten:
        st.markdown("**Capacity 10 cows**, what Near feeds in week 1")
        _show(farm, proven_answer(two_fields(hours, capacity=10)))
    with grazed:
        st.markdown("**A stock of grass** in each field")
        _show(farm, proven_answer(farm))
    st.markdown(
        "The tables follow each plan over the real grass, in kg. Check any week: **left = left the week before + 350 "
        "- eaten**, and what the field cannot give is bought.\n\nA capacity is fixed before the plan is made. But "
        "what Near can feed in week 3 depends on whether it was grazed in weeks 1 and 2, which the plan chooses."
    )


def _show(farm: Farm, plan: Plan) -> None:
    costs, weeks = on_grass(farm, plan)
    st.markdown(f"#### Its best plan costs {counted(costs.objective, 'hour')}", anchors=False)
    moving, tonnes = costs.workload.moving, weeks["Bought"].sum() / 1000
    st.caption(f"{counted(moving, 'hour')} of moving + {amount(tonnes)} t bought at 11 hours a tonne.")
    st.table(weeks.reset_index(), hide_index=True)
