"""A worked example, step by step."""

import streamlit as st

from lrp_core.analysis.classroom.formulas import SYMBOLS, formulas_of
from lrp_core.basics.words import counted
from lrp_core.ui.learn.common import pick_example, proven_answer, show_sizes, show_trip_hours, show_weeks
from lrp_core.ui.text import plain, show_lines


def worked_panel() -> None:
    example = pick_example()
    st.subheader("1. Choose the rules", anchor=False)
    with st.container(horizontal=True):
        on = [rule for rule, usual in example.switches().items() if st.toggle(rule, usual, key=example.sample + rule)]
    farm = example.farm(on)

    plan = proven_answer(farm)
    if plan.workload:
        st.subheader(f"2. The best plan takes {counted(plan.workload.total, 'hour')}", anchor=False)
        st.caption(
            "A 1 says that the animal stands there; orange, that it has just moved. "
            "Other plans may tie with this one, so the paper's figure can differ."
        )
        show_weeks(farm, plan)
    else:
        st.subheader("2. No plan can keep these rules", anchor=False)
        show_lines(plan.reasons)
    with st.expander("Hours for each trip (the paper's Table 2)"):
        show_trip_hours(farm)

    st.subheader("3. The model", anchor=False)
    st.markdown(SYMBOLS)
    for formula in formulas_of(farm, on):
        words, maths = st.columns(2, vertical_alignment="center")
        lines = [f"**{plain(formula.title)}** :gray[{formula.equation}]", formula.meaning]
        words.markdown("  \n".join(lines + [f":gray[{plain(formula.here)}]"] * bool(formula.here)))
        maths.latex(formula.latex)

    st.subheader("4. Its size", anchor=False)
    show_sizes(farm)
    st.caption(
        "The paper's model, made linear, has a variable for each animal. The planner's cohort model counts animals "
        "that no rule tells apart, and makes no variable for a place that a rule forbids."
    )
