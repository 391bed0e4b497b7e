"""A poor grass year."""

import streamlit as st

from lrp_core.analysis.scenarios.poor_grass import PoorGrass
from lrp_core.charts.comparisons import overstocking_figure
from lrp_core.ui import state
from lrp_core.ui.chart import show_chart
from lrp_core.ui.editing.dates import Period, day_input, range_of
from lrp_core.ui.page import plain_errors
from lrp_core.ui.text import show_headline, show_lines
from lrp_core.ui.what_if.asking import ask, new_study, show_asked
from lrp_core.ui.what_if.numbers import show_numbers
from lrp_core.ui.what_if.side_by_side import show_side_by_side

SECONDS_A_RUN = 3


def poor_grass_panel() -> None:
    farm = state.current_farm()
    with st.form("poor-grass", border=False), st.container(horizontal=True, vertical_alignment="bottom"):
        percent = st.number_input("Percent less grass in every field", 1, 100, 20, 5)
        first = day_input("From", farm.calendar.start, state.editor_key("poor-grass-first"))
        last = day_input("To", farm.calendar.end, state.editor_key("poor-grass-last"))
        wanted = st.form_submit_button("Test the plan", type="primary")
    with st.container(), plain_errors():
        if wanted:
            ask(PoorGrass(new_study(SECONDS_A_RUN), farm, percent, (range_of(Period(first, last)),)))
    show_asked(PoorGrass, _show_answer, _show_sentences)


def _show_sentences(year: PoorGrass) -> None:
    if sentences := year.sentences():
        show_headline(sentences[0])
        if (extra := year.extra()) and (plan := year.plan()) and not year.breaks(plan).empty:
            st.caption(extra.caveat())
        show_lines(sentences[1:])


def _show_answer(year: PoorGrass) -> None:
    _show_sentences(year)
    usual, poor = year.study.answer(year.usual), year.study.answer(year.poor)
    if not (usual and poor and usual.found):
        return
    breaks = year.breaks(usual.plan)
    where, safe = st.tabs(["Where the usual plan breaks", "The safe plan"], key="poor-grass-view", on_change="rerun")
    with where:
        show_chart(overstocking_figure(usual, poor.farm), "overstocking")
        if not breaks.empty:
            show_numbers("Overstocked fields", breaks)
    if safe.open:
        with safe:
            if poor.found:
                show_side_by_side({"Usual year": usual, f"{year.percent}% less grass": poor}, "poor-grass-plans")
            else:
                st.markdown("There is no safe plan to show.")
            show_numbers("Poor grass year", year.table())
