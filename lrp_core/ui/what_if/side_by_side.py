"""Plans beside each other: heatmaps on one colour scale, their difference, and maps."""

from collections.abc import Mapping

import streamlit as st

from lrp_core.analysis.comparing.shared_plans import Answer
from lrp_core.charts.comparisons import difference_figure, head_by_place
from lrp_core.charts.movement import movement_figure
from lrp_core.charts.occupancy import occupancy_figure
from lrp_core.plan.answer import name_tonnes
from lrp_core.ui.chart import show_chart
from lrp_core.ui.text import plain
from lrp_core.ui.width import is_narrow, page_width


def show_side_by_side(answers: Mapping[str, Answer], key: str) -> None:
    """Each must have a plan. Differences are from the first."""
    views = ["Heatmaps", "Difference", "Maps"]
    view = st.segmented_control("View", views, default=views[0], required=True, key=key, label_visibility="collapsed")
    (first_name, first), *others = answers.items()
    if view == "Difference":
        st.caption("Plans with the same hours can use quite different fields, so read this for the pattern.")
        for number, (name, answer) in enumerate(others):
            st.markdown(f"**{plain(name)}** against **{plain(first_name)}**: blue is more head, orange fewer")
            show_chart(difference_figure(first, answer), f"{key}-difference-{number}")
        return
    most = max(int(head_by_place(answer).max()) for answer in answers.values())
    columns = [column for _ in range(0, len(answers), 2) for column in st.columns(2)]
    for number, (name, answer) in enumerate(answers.items()):
        feed = answer.plan.feed
        bought = f", {name_tonnes(feed.bought_t, answer.farm.measures)} of feed bought" if feed else ""
        with columns[number]:
            st.markdown(f"**{plain(name)}**: {answer.hours:,.1f} hours{bought}")
            if view == "Maps":
                width = page_width() if is_narrow() else page_width() // 2 - 20
                figure = movement_figure(answer.farm, answer.plan, width)
            else:
                figure = occupancy_figure(answer.farm, answer.plan, colour_range=(0, most))
            show_chart(figure, f"{key}-{view}-{number}")
