"""When in the year the work falls."""

import pandas as pd
import plotly.graph_objects as go

from lrp_core.charts.style import ACCENT, DAY_IN_MS, PALE, date_axis, styled
from lrp_core.farm.farm import Farm
from lrp_core.plan.plan import Plan
from lrp_core.plan.tables import hours_table, weekly_hours_table


def hours_figure(farm: Farm, plan: Plan) -> go.Figure:
    """Hours of care and of moving by week, or by step where a step is longer."""
    days = max(farm.calendar.step_days, 7)
    table = weekly_hours_table(farm, plan) if days == 7 else hours_table(farm, plan)
    period = "week" if days == 7 else f"{days} days"
    figure = go.Figure()
    for column, name, colour in (("care", "Daily care", PALE), ("moving", "Moving", ACCENT)):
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
