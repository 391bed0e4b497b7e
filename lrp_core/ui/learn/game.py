"""Beat the solver: place the animals by hand."""

import numpy as np
import streamlit as st

from lrp_core.analysis.classroom.animals import Places, animal_names, plan_of
from lrp_core.analysis.classroom.examples import capacity_sentence, care_sentence
from lrp_core.basics.words import counted
from lrp_core.farm.farm import Farm
from lrp_core.plan.check import Verdict, check
from lrp_core.ui.learn.common import pick_example, proven_answer, show_trip_hours, show_weeks
from lrp_core.ui.text import plain, show_lines

_FAULTS_SHOWN = 6


def game_panel() -> None:
    farm = pick_example().paper_farm()
    with st.grid(2, min_column_width=330):
        with st.container():
            care = [care_sentence(farm)] if any(location.care for location in farm.locations) else []
            rules = [policy.sentence(farm.holding()) for policy in farm.policies]
            show_lines([capacity_sentence(farm), *rules, *care, "A trip counts once, however many make it."])
        with st.expander("Hours for each trip", expanded=True):
            show_trip_hours(farm)
    st.markdown("**Choose a field for each cow in each week.**")
    verdict = check(farm, plan_of(farm, _ask_places(farm)))
    _show_verdict(verdict)
    if st.toggle("Reveal the best plan", key=f"reveal-{farm.name}"):
        best = proven_answer(farm)
        assert best.workload and verdict.workload
        spare = verdict.workload.total - best.workload.total
        yours = (
            f"Yours takes {counted(spare, 'hour')} more." if spare > 1e-6 else "You matched it: no plan does better."
        )
        st.markdown(f"**The best plan takes {counted(best.workload.total, 'hour')}.** {yours * verdict.valid}")
        show_weeks(farm, best)


def _ask_places(farm: Farm) -> Places:
    names = animal_names(farm)
    labels = [location.name.split()[-1].capitalize() for location in farm.locations]
    # Kept apart from the widgets, which forget when their tab is closed.
    places = st.session_state.setdefault(f"_places-{farm.name}", np.zeros((farm.calendar.steps, len(names)), np.int64))

    def choose(cell: tuple[int, int], key: str) -> None:
        places[cell] = labels.index(st.session_state[key])

    def repeat(index: int) -> None:
        places[index] = places[index - 1]

    with st.grid(4, min_column_width=232, gap="xsmall"):
        for index in range(len(places)):
            with st.container(gap="xxsmall"):
                st.markdown(f"**Week {index + 1}** :gray[from {farm.calendar.name_step(index)}]")
                for animal in np.argsort(names).tolist():
                    key = f"place-{index + 1}-{names[animal].split()[-1]}"
                    st.session_state[key] = labels[places[index, animal]]
                    with st.container(horizontal=True, vertical_alignment="center", gap="xxsmall", wrap=False):
                        st.text(names[animal], width=44)
                        st.segmented_control(
                            f"{names[animal]} in week {index + 1}",
                            labels,
                            required=True,
                            key=key,
                            on_change=choose,
                            args=((index, animal), key),
                            label_visibility="collapsed",
                            wrap=False,
                        )
                if index:
                    st.button(f"Copy week {index}", on_click=repeat, args=(index,))
    return places


def _show_verdict(verdict: Verdict) -> None:
    assert verdict.workload
    work = f"Your plan takes **{counted(verdict.workload.total, 'hour')}**"
    if verdict.valid:
        st.success(f"{work}, and keeps every rule.", icon=":material/check_circle:")
    else:
        faults = "".join(f"\n- {plain(fault)}" for fault in verdict.faults[:_FAULTS_SHOWN])
        more = f"\n- And {len(hidden)} more." if (hidden := verdict.faults[_FAULTS_SHOWN:]) else ""
        st.warning(f"{work}, but breaks the rules:\n{faults}{more}", icon=":material/rule:")
