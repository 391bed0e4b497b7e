"""The three theorems, live."""

from math import factorial

import streamlit as st

from lrp_core.analysis.classroom import theorems
from lrp_core.analysis.classroom.animals import places_of
from lrp_core.analysis.comparing.shared_plans import cost_of
from lrp_core.basics.words import amount, counted
from lrp_core.charts.classroom import assignment_figure, colouring_figure, tour_figure
from lrp_core.ui.chart import show_chart
from lrp_core.ui.learn.common import proven_answer

_BULLS = 9


def _assignment(seed: int) -> None:
    st.markdown(
        "**With only capacity and care, the problem is easy.** No move can pay, so it is enough to match each animal "
        "to a place. That is the assignment problem, which takes $O(n^3)$ time for $n$ animals."
    )
    head = st.slider("Animals", 1, theorems.ASSIGNMENT_FIELDS * theorems.ASSIGNMENT_ROOM, 17, width=360)
    farm = theorems.assignment_farm(head, seed)
    plan = proven_answer(farm)
    _compare(f"{amount(cost_of(plan))} h", "An assignment algorithm", f"{amount(theorems.assignment_hours(farm))} h")
    show_chart(assignment_figure(farm, places_of(farm, plan)), "assignment")
    st.caption(f"The fields that take least care fill first, and stay so for all {farm.calendar.steps} weeks.")


def _tour(seed: int) -> None:
    st.markdown(
        "**Rotation makes it NP-hard.** Take one cow and as many weeks as fields, and let each field be grazed once "
        "($q = 1$). Her best plan is a travelling salesman's shortest route, without the trip home."
    )
    fields = st.slider("Fields to visit", 3, 8, 6, width=360)
    farm = theorems.tour_farm(fields, seed)
    plan, shortest = proven_answer(farm), theorems.shortest_route_hours(farm)
    _compare(f"{amount(cost_of(plan))} h", f"Trying all {factorial(fields):,} orders", f"{amount(shortest)} h")
    show_chart(tour_figure(farm, places_of(farm, plan)), "tour")
    st.caption("Each circle is a field, with the week in which the cow grazes it.")


def _colouring(seed: int) -> None:
    st.markdown(
        "**Keeping animals apart makes it NP-hard, even for one week.** Join each two bulls that would fight. "
        "To place them in $m$ fields is to colour that graph with $m$ colours."
    )
    fields = st.slider("Fields to use", 2, 6, 4, width=360)
    rivals = theorems.random_rivals(_BULLS, seed)
    farm = theorems.colouring_farm(_BULLS, rivals, fields)
    plan, fewest = proven_answer(farm), theorems.fewest_colours(_BULLS, rivals)
    _compare("They fit" if plan.workload else "Impossible", "The graph needs", counted(fewest, "colour"))
    show_chart(colouring_figure(farm, rivals, places_of(farm, plan) if plan.workload else None), "colouring")


def _compare(planner: str, method: str, answer: str) -> None:
    with st.container(horizontal=True):
        st.metric("The planner", planner, width=170)
        st.metric(method, answer, width=170)


_THEOREMS = {"1. Assignment": _assignment, "2. Travelling salesman": _tour, "3. Graph colouring": _colouring}


def theorems_panel() -> None:
    first = next(iter(_THEOREMS))
    chosen = st.pills("Theorem", _THEOREMS, default=first, required=True, label_visibility="collapsed")
    seed = st.session_state.get("_theorem_seed", 0)
    _THEOREMS[chosen or first](seed)
    st.button("Another made-up farm", on_click=lambda: st.session_state.update(_theorem_seed=seed + 1))
