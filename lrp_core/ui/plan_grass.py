"""The Plan page's views of the grass."""

from datetime import date

import streamlit as st

from lrp_core.basics.words import day_name
from lrp_core.charts.grass import cover_figure, growth_figure
from lrp_core.charts.wedge import DAYS_AHEAD, wedge_figure
from lrp_core.plan.answer import feed_account
from lrp_core.plan.grass_figures import budget_of, farm_cover
from lrp_core.ui.chart import show_chart
from lrp_core.ui.state import editor_key
from lrp_core.ui.text import show_lines
from lrp_core.workspace import Planned


def show_grass(planned: Planned) -> None:
    farm, budget = planned.farm, budget_of(planned.farm, planned.plan)
    assert budget
    if budget.pasture.hectares.any():
        st.markdown(farm.measures.words("**Farm cover**: the grass standing on an average hectare"))
        show_chart(cover_figure(farm, budget), "cover")
        st.markdown("**Growth against demand**: where demand is the higher, the stock are eating into the cover")
        show_chart(growth_figure(farm, budget), "growth")
    st.markdown(farm.measures.words("**The feed budget**, in tonnes of dry matter (DM)"))
    show_lines(feed_account(budget, farm.measures))


def show_wedge(planned: Planned) -> None:
    farm, calendar, budget = planned.farm, planned.farm.calendar, budget_of(planned.farm, planned.plan)
    assert budget
    if not budget.pasture.hectares.any():
        st.markdown("This farm has no fields with grass.")
        return
    index = calendar.index_of(date.today())
    if not 0 <= index < calendar.steps:
        index = int(budget.pasture.growth.sum(axis=(0, 2)).argmax())
    if calendar.steps > 1:
        index = st.select_slider(
            "On the morning of",
            range(calendar.steps),
            index,
            lambda each: day_name(calendar.first_day(each), with_year=True),
            key=editor_key(f"wedge-{calendar.start}-{calendar.steps}-{calendar.step_days}"),
        )
    show_chart(wedge_figure(farm, budget, index), "wedge")
    covers = farm_cover(budget)[:, index]
    years = f" Bars are the mean of {len(covers)} years, and whiskers their range." if len(covers) > 1 else ""
    st.caption(
        f"Farm cover is {farm.measures.say(covers.mean(), 'kg of dry matter a hectare', 0)}.{years} "
        f"Pre-grazing cover is the mean of the fields that stock go into in the next {DAYS_AHEAD} days."
    )
