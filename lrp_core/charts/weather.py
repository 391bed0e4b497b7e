"""The feed that a plan is short of in each year."""

import plotly.graph_objects as go

from lrp_core.analysis.bills import A_TRIFLE
from lrp_core.analysis.scenarios.weather import SHORT, SHORT_PREPARED, YEAR, Weather
from lrp_core.charts.style import ACCENT, INK, PALE, plain, shortened, styled


def weather_figure(weather: Weather) -> go.Figure:
    """It must have a plan. Years go by number, or Plotly would read their names as numbers."""
    table, several = weather.table(), len(weather.names) > 1
    figure, unit = go.Figure(), weather.measures.unit("t")
    short, hover = unit.shown(table[SHORT]), f"%{{y:,.1f}} {unit.label}<extra></extra>"
    figure.add_bar(
        y=short,
        name="The usual plan",
        showlegend=False,
        marker_color=[PALE] + [ACCENT] * len(weather.names),
        texttemplate="%{y:,.1f}",
        textposition="outside",
        cliponaxis=False,
        width=0.6,
        hovertemplate=f"The usual plan: {hover}",
    )
    if (extra := weather.planning_for_it()) and extra.clear:
        name = "With one plan made for all the years" if several else "With a plan made for that year"
        figure.add_scatter(
            y=unit.shown(table[SHORT_PREPARED]),
            name=name,
            mode="markers",
            cliponaxis=False,
            marker={"symbol": "diamond", "size": 11, "color": "white", "line": {"color": INK, "width": 1.5}},
            hovertemplate=f"{name}: {hover}",
        )
    if several and (reserve := weather.reserve()) >= A_TRIFLE:
        line = {"color": INK, "width": 1, "dash": "dash"}
        figure.add_scatter(
            x=[-0.5, len(table) - 0.5],
            y=[short[0] + unit.shown(reserve)] * 2,
            mode="lines",
            line=line,
            name="The reserve" + ", on top of usual buying" * bool(table[SHORT][0] >= A_TRIFLE),
            hovertemplate=hover,
        )
    years = {"tickvals": list(table.index), "ticktext": [plain(shortened(name, 20)) for name in table[YEAR]]}
    title = weather.measures.words("Feed short, tonnes")
    tonnes = {"title": title, "rangemode": "tozero", "autorangeoptions": {"minallowed": 0}}
    return styled(figure.update_layout(height=380, showlegend=True, xaxis=years | {"showgrid": False}, yaxis=tonnes))
