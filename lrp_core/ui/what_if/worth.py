"""What is more land, growth or room, or an earlier turnout, worth?"""

import streamlit as st

from lrp_core.analysis.scenarios.worth import Gains, Worth
from lrp_core.basics.errors import InputError, Mistake
from lrp_core.charts.comparisons import savings_figure
from lrp_core.ui import state
from lrp_core.ui.chart import show_chart
from lrp_core.ui.page import plain_errors
from lrp_core.ui.quantity import quantity_input
from lrp_core.ui.text import plain, show_headline, show_lines
from lrp_core.ui.what_if.asking import ask, new_study, show_asked
from lrp_core.ui.what_if.numbers import show_numbers

SECONDS_A_RUN = 2.5


def worth_panel() -> None:
    farm, usual = state.current_farm(), Gains()
    buildings = [location.name for location in farm.locations if location.kind == "building"]
    area = farm.measures.unit("ha").stored(usual.hectares)
    with st.form("worth", border=False):
        with st.container(horizontal=True, vertical_alignment="bottom"):
            gains = Gains(
                quantity_input("More hectares", area, 1.0, "more-land", (0.0, 1e5), help="Of your average land."),
                st.number_input("More growth, %", 0.0, 1000.0, usual.growth_percent, 5.0, "%g"),
                st.number_input("More room indoors, %", 0.0, 1000.0, usual.room_percent, 5.0, "%g"),
                buildings=st.multiselect("In which buildings", buildings, placeholder="All of them"),
                turnout_days=st.number_input("Turnout earlier, days", 0, 366, usual.turnout_days, 7),
            )
        wanted = st.form_submit_button("What is each worth?", type="primary")
    with st.container(), plain_errors():
        if wanted and not (gains.hectares or gains.growth_percent or gains.room_percent or gains.turnout_days):
            raise InputError(Mistake("The figures", "All are 0, so there is nothing to ask.", "Raise one."))
        if wanted:
            ask(Worth(new_study(SECONDS_A_RUN), farm, gains))
    show_asked(Worth, _show_answer, _show_sentences)


def _show_sentences(worth: Worth) -> None:
    if sentences := worth.sentences():
        show_headline(sentences[0])
        if best := next((each for each in worth.savings().values() if each.clear and each.money > 0), None):
            st.caption(plain(best.reversed().caveat()))
        if savings := [(label, saving.difference) for label, saving in worth.savings().items()]:
            show_chart(savings_figure(savings, worth.today.farm), "worth")
        show_lines(sentences[1:])


def _show_answer(worth: Worth) -> None:
    _show_sentences(worth)
    if worth.sentences():
        st.caption(
            "Each is planned on its own, with today's herd, and before the rent, fertiliser or building that it needs. "
            "Silage beyond what the stock eat is given no value. The table says how sure each figure is."
        )
        show_numbers("Worth", worth.table())
