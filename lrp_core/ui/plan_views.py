"""The Plan page's ways to look at a plan. To add one, write its function and name it in `VIEWS`."""

from collections.abc import Callable
from typing import Any

import plotly.graph_objects as go
import streamlit as st

from lrp_core.charts.hours import hours_figure
from lrp_core.charts.movement import movement_figure
from lrp_core.charts.occupancy import Measure, occupancy_figure
from lrp_core.plan.answer import LEFT_OUT, feed_terms
from lrp_core.plan.tables import trips_table
from lrp_core.ui.chart import show_chart
from lrp_core.ui.download import file_stem, offer_file
from lrp_core.ui.plan_grass import show_grass, show_wedge
from lrp_core.ui.sidebar import link_to
from lrp_core.ui.state import editor_key
from lrp_core.ui.tabs import show_tabs
from lrp_core.ui.text import plain
from lrp_core.ui.width import page_width
from lrp_core.workspace import Planned

_ROWS_ON_A_SCREEN = 30
_MEASURES: dict[Measure, str] = {"cover": "Grass cover", "head": "Head", "share": "Share of capacity"}


def show_movement(planned: Planned) -> None:
    figure = _movement_figure(f"{planned.stamp} {planned.farm.measures}", page_width(), planned)
    show_chart(figure, f"movement-{planned.stamp}")


@st.cache_resource(max_entries=64, show_spinner="Drawing the farm…")
def _movement_figure(stamp: str, width: int, _planned: Planned) -> go.Figure:
    return movement_figure(_planned.farm, _planned.plan, width)


def show_occupancy(planned: Planned) -> None:
    farm, measures = planned.farm, list(_MEASURES)
    if not farm.grass:
        measures.remove("cover")
    elif all(location.capacity is None for location in farm.locations if location.kind == "field"):
        measures.remove("share")
    with st.container(horizontal=True, vertical_alignment="bottom"):
        measure = st.segmented_control(
            "Colour by", measures, default=measures[0], required=True, format_func=_MEASURES.__getitem__
        )
        names = [group.name for group in planned.farm.herd]
        groups = st.multiselect("Groups", names, placeholder="All groups", key=editor_key("occupancy-groups"))
        places = len(planned.farm.locations)
        used = {stay.location for stay in planned.plan.occupancy} | {cut.location for cut in planned.plan.cuts}
        unused = places - len(used)
        hide = bool(unused or groups) and st.toggle("Hide unused fields", value=places > _ROWS_ON_A_SCREEN)
    show_chart(occupancy_figure(planned.farm, planned.plan, measure, groups, hide_unused=hide), "occupancy")


def show_hours(planned: Planned) -> None:
    show_chart(hours_figure(planned.farm, planned.plan), "hours")


def show_moves(planned: Planned) -> None:
    trips = trips_table(planned.farm, planned.plan)
    if trips.empty:
        st.markdown("No animal needs to be moved.")
        return
    columns: dict[str, Any] = {
        "date": st.column_config.DateColumn("Date", format="ddd D MMM YYYY"),
        "from": "From",
        "to": "To",
        "head": st.column_config.NumberColumn("Head", width=55),
        "hours": st.column_config.NumberColumn("Hours", format="%.2f", width=55),
        "who": st.column_config.TextColumn("Who moves", width="large"),
    }
    st.dataframe(trips[list(columns)], column_config=columns, hide_index=True, height=min(38 + 35 * len(trips), 528))


VIEWS: dict[str, Callable[[Planned], None]] = {
    "Movement": show_movement,
    "Occupancy": show_occupancy,
    "Grass and feed": show_grass,
    "Grass wedge": show_wedge,
    "Hours by week": show_hours,
    "List of moves": show_moves,
}


def show_views(planned: Planned) -> None:
    views = {name: view for name, view in VIEWS.items() if planned.farm.grass or view not in (show_grass, show_wedge)}
    show_tabs("plan-view", views, planned)
    if planned.farm.grass:
        st.caption(plain(f"{feed_terms(planned.farm)} {LEFT_OUT}"))


def offer_next_steps(planned: Planned) -> None:
    metric = " (metric)" * (planned.plan.feed is not None and not planned.farm.measures.is_metric)
    with st.container(horizontal=True, vertical_alignment="center"):
        link_to("Herd size", "What if I keep more?")
        link_to("Yard", "Job sheet, Excel and calendar")
        offer_file(
            f"Download the plan file{metric}", planned.plan.model_dump_json, f"{file_stem(planned.farm)}-plan.json"
        )
