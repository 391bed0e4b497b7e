"""When in the year the work falls."""

import pandas as pd
import plotly.graph_objects as go

from lrp_core.charts.style import ACCENT, DAY_IN_MS, PALE, USE_LOOKS, date_axis, palette, styled
from lrp_core.farm.farm import Farm
from lrp_core.plan.land_use import Use
from lrp_core.plan.plan import Plan
from lrp_core.plan.tables import hours_table, weekly_hours_table

_TOTALS = {"care": ("Daily care", PALE), "moving": ("Moving", ACCENT)}
_TASKS = {
    "tending": ("Tending", PALE),
    "carrying": ("Carrying feed", palette[4]),
    "trips": ("Trips", ACCENT),
    "sorting": ("Sorting", palette[6]),
    "cutting": ("Cutting", USE_LOOKS[Use.SILAGE][1]),
}


def hours_figure(farm: Farm, plan: Plan) -> go.Figure:
    """Hours of each kind of work by week, or by step where a step is longer."""
    days = max(farm.calendar.step_days, 7)
    table = weekly_hours_table(farm, plan) if days == 7 else hours_table(farm, plan)
    period = "week" if days == 7 else f"{days} days"
    figure = go.Figure()
    for column, (name, colour) in ({task: _TASKS[task] for task in _TASKS if task in table} or _TOTALS).items():
        figure.add_bar(
            x=pd.DatetimeIndex(table["date"]).strftime("%Y-%m-%d").tolist(),
            y=table[column].tolist(),
            name=name,
            marker_color=colour,
            offset=0.05 * days * DAY_IN_MS,
            width=0.9 * days * DAY_IN_MS,
            hovertemplate=f"{period.capitalize()} from %{{x|%-d %B %Y}}<br>{name}: %{{y:,.1f}} hours<extra></extra>",
        )
    figure.update_layout(
        barmode="stack",
        height=420,
        xaxis=date_axis(farm.calendar) | {"showgrid": False},
        yaxis={"title": f"Person-hours per {period}", "rangemode": "tozero"},
    )
    return styled(figure)
