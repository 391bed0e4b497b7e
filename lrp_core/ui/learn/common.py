"""What the Learn page's tabs share."""

import pandas as pd
import streamlit as st

from lrp_core.analysis.classroom.animals import places_of
from lrp_core.analysis.classroom.examples import EXAMPLES, Example
from lrp_core.analysis.classroom.race import MODELS, size_of
from lrp_core.basics.errors import InputError, Mistake
from lrp_core.basics.words import amount
from lrp_core.charts.classroom import grid_figure
from lrp_core.estimates.trips import work_matrix
from lrp_core.farm.farm import Farm
from lrp_core.plan.plan import Plan
from lrp_core.plan.tables import hours_table, trips_table
from lrp_core.solver.job import solve
from lrp_core.ui.text import plain

_SECONDS = 30


def pick_example() -> Example:
    """The choice follows the user from tab to tab."""

    def remember() -> None:
        st.session_state["_example"] = st.session_state["example"]

    st.session_state["example"] = st.session_state.get("_example", next(iter(EXAMPLES)))
    name = st.pills("Example", EXAMPLES, required=True, key="example", on_change=remember, label_visibility="collapsed")
    example = EXAMPLES[name or next(iter(EXAMPLES))]
    st.markdown(f"{example.story} :gray[Section {example.section} of the paper.]")
    return example


@st.cache_resource(max_entries=200, show_spinner="Solving, or waiting for a turn…", hash_funcs={Farm: Farm.fingerprint})
def proven_answer(farm: Farm) -> Plan:
    """Optimal or infeasible. A whole class shares these."""
    plan = solve(farm, _SECONDS, cores=1)
    if plan.status not in ("optimal", "infeasible"):
        raise InputError(Mistake("The solver", "It did not finish.", "Refresh the page to try again."))
    return plan


def show_weeks(farm: Farm, plan: Plan) -> None:
    """The paper's figure: a grid for each week, with the work that it takes."""
    places, trips, hours = places_of(farm, plan), trips_table(farm, plan), hours_table(farm, plan)
    with st.grid(4, min_column_width=215):
        for index, care in enumerate(hours["care"]):
            with st.container(border=True, height="stretch", gap="xsmall"):
                st.markdown(f"**Week {index + 1}** :gray[from {farm.calendar.name_step(index)}]")
                grid = grid_figure(farm, places, index)
                st.plotly_chart(grid, key=f"week-{index}", theme=None, config={"staticPlot": True})
                made = trips[trips["step"] == index + 1][["from", "to", "hours"]].to_numpy()
                lines = [f"{plain(origin)} → {plain(to)}: **{amount(time)} h**" for origin, to, time in made]
                lines = lines or ["No moves" if index else "The first placing is free"]
                st.markdown("  \n".join(lines + [f"Care: **{amount(care)} h**"] * bool(care)))


def show_trip_hours(farm: Farm) -> None:
    names = [location.name for location in farm.locations]
    hours = pd.DataFrame(work_matrix(farm), [f"From {name}" for name in names], [f"To {name}" for name in names])
    st.table(hours.map(amount))


def show_sizes(farm: Farm) -> None:
    sizes = {model: [f"{count:,}" for count in size_of(model, farm)] for model in MODELS}
    st.table(pd.DataFrame(sizes, ["Variables", "Of which whole numbers", "Constraints"]), width="content")
