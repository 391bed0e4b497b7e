"""The farm's grass through the year: its cover, and growth against demand."""

from typing import Any

import numpy as np
import plotly.graph_objects as go
from numpy.typing import NDArray

from lrp_core.basics.words import listed
from lrp_core.charts.style import ACCENT, COVER_TITLE, CUT_MARK, INK, MUTED, date_axis, level, palette, plain, styled
from lrp_core.farm.farm import Farm
from lrp_core.plan.grass_budget import GrassBudget
from lrp_core.plan.grass_figures import daily_rate, farm_cover

_RANGE_FILL, _CARRIED_FILL = "rgba(47,107,79,0.15)", "rgba(213,94,0,0.45)"


def cover_figure(farm: Farm, budget: GrassBudget) -> go.Figure:
    """The mean cover of all the fields, with the cuts of silage."""
    measures, unit, terms = farm.measures, farm.measures.unit("kg DM/ha"), budget.pasture.terms
    days, covers = _edges(farm), unit.shown(farm_cover(budget))
    residual, ceiling = unit.shown(terms.residual), unit.shown(terms.ceiling)
    traces = _mean_and_range(days, covers, "Farm cover", f"%{{y:,.0f}} {unit.label}", "linear")
    if len(cut := np.flatnonzero(budget.cuts.any(axis=1))):
        made = budget.made.sum(axis=2).mean(axis=0)
        names = [listed((farm.locations[p].name for p in np.flatnonzero(budget.cuts[i])), most=4) for i in cut]
        marks = {
            "x": [days[index + 1] for index in cut],
            "y": covers.mean(axis=0)[cut + 1].tolist(),
            "text": [
                f"{plain(fields)}, {measures.say(made[index], 't', 1)}"
                for index, fields in zip(cut, names, strict=True)
            ],
        }
        traces.append(marks | CUT_MARK | {"hovertemplate": "Just cut: %{text}<extra></extra>"})
    figure = go.Figure(traces, _layout(farm, COVER_TITLE))
    level(figure, residual, "Residual")
    level(figure, ceiling, "Ceiling")
    top = max(ceiling, np.nan_to_num(covers).max())
    margin = 0.08 * (top - residual) or 100
    return styled(figure.update_yaxes(range=[max(residual - margin, 0), top + margin]))


def growth_figure(farm: Farm, budget: GrassBudget) -> go.Figure:
    """What the farm grows and what its stock eat, on the same footing."""
    unit, hover = farm.measures.unit("kg/ha"), farm.measures.words("%{y:,.1f} kg")

    def rate(tonnes: NDArray[np.float64]) -> NDArray[np.float64]:
        by_step = unit.shown(daily_rate(budget, tonnes, farm.calendar.step_days))
        return np.concatenate([by_step, by_step[..., -1:]], axis=-1)

    def steps(name: str, tonnes: NDArray[np.float64], **line: Any) -> dict[str, Any]:
        look = {"mode": "lines", "line": {"shape": "hv"} | line, "hovertemplate": hover}
        return {"type": "scatter", "name": name, "x": days, "y": rate(tonnes).tolist()} | look

    days, at_grass = _edges(farm), budget.demand * budget.pasture.is_field
    traces = _mean_and_range(days, rate(budget.pasture.growth), "Growth", hover, "hv")
    if (budget.demand > at_grass).any():
        traces.append(steps("Demand with housed stock", budget.demand, color=MUTED, dash="dot", width=1.5))
    traces.append(steps("Demand at grass", at_grass, color=INK, width=2))
    if (carried := budget.carried.mean(axis=0)).max(initial=0) > 1e-9:
        fill = {"fill": "tozeroy", "fillcolor": _CARRIED_FILL}
        traces.append(steps("Feed carried out", carried, color=palette[4], width=0) | fill)
    return styled(go.Figure(traces, _layout(farm, "kg DM a hectare a day")).update_yaxes(rangemode="tozero"))


def _edges(farm: Farm) -> list[str]:
    return [farm.calendar.first_day(index).isoformat() for index in range(farm.calendar.steps + 1)]


def _mean_and_range(
    days: list[str], by_year: NDArray[np.float64], name: str, hover: str, shape: str
) -> list[dict[str, Any]]:
    def line(values: NDArray[np.float64], label: str, width: float) -> dict[str, Any]:
        look = {"mode": "lines", "line": {"color": ACCENT, "width": width, "shape": shape}, "hovertemplate": hover}
        return {"type": "scatter", "x": days, "y": values.tolist(), "name": label} | look

    if len(by_year) == 1:
        return [line(by_year[0], name, 2.5)]
    band = {"fill": "tonexty", "fillcolor": _RANGE_FILL, "hovertemplate": f"Highest year: {hover}<extra></extra>"}
    return [
        line(by_year.min(axis=0), "Lowest year", 0) | {"showlegend": False},
        line(by_year.max(axis=0), f"Range of {len(by_year)} years", 0) | band,
        line(by_year.mean(axis=0), f"{name}, mean", 2.5),
    ]


def _layout(farm: Farm, title: str) -> dict[str, Any]:
    return {
        "height": 360,
        "showlegend": True,
        "legend": {"traceorder": "normal"},
        "hovermode": "x unified",
        "xaxis": date_axis(farm.calendar) | {"showgrid": False, "hoverformat": "%-d %B %Y"},
        "yaxis": {"title": farm.measures.words(title), "tickformat": ",~r"},
    }
