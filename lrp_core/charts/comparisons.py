"""Figures that set plans, or rules, against each other."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import plotly.graph_objects as go
from numpy.typing import NDArray

from lrp_core.analysis.comparing.differences import Difference
from lrp_core.analysis.comparing.shared_plans import Answer
from lrp_core.analysis.herd_size.curve import unit_price
from lrp_core.charts.style import ACCENT, INK, PALE, date_axis, legend_key, palette, plain, shortened, styled
from lrp_core.estimates.capacities import capacities
from lrp_core.farm.farm import Farm
from lrp_core.plan.arrays import routes_of

_BLUE, _ORANGE = palette[0], palette[4]


def totals_figure(answers: Mapping[str, Answer]) -> go.Figure:
    """Care and moving for each, with a whisker down to what no plan can beat. With grass, in money and with feed."""
    found = {name: (answer, work) for name, answer in answers.items() if (work := answer.plan.workload)}
    grass, rows = any(answer.farm.grass for answer in answers.values()), list(range(len(found)))
    prices = np.array([unit_price(answer) for answer, _ in found.values()])
    parts = [
        ("Care, cutting and feeding" if grass else "Daily care", PALE, [work.care for _, work in found.values()]),
        ("Moving", ACCENT, [work.moving for _, work in found.values()]),
        ("Feed bought", palette[1], [answer.cost - answer.hours for answer, _ in found.values()]),
    ]
    figure, unit = go.Figure(), ":,.0f}" if grass else ":,.1f} hours"
    for label, colour, hours in parts if grass else parts[:2]:
        hover = f"{label}: %{{x{unit}<extra></extra>"
        figure.add_bar(
            x=prices * hours, y=rows, orientation="h", name=label, marker_color=colour, hovertemplate=hover, width=0.6
        )
    least, totals = prices * np.array([(answer.bound, answer.cost) for answer, _ in found.values()]).reshape(-1, 2).T
    figure.add_traces(_ranges(list(zip(rows, least, totals, strict=True)), 0.4))
    _label_rows(figure, list(found), [(total, f"{total:,.{0 if grass else 1}f}") for total in totals])
    title = (
        plain(next(iter(answers.values())).farm.measures.priced("Cost of work and feed")) if grass else "Person-hours"
    )
    return styled(figure.update_layout(barmode="stack", height=130 + 55 * len(rows), xaxis_title=title))


def savings_figure(savings: Sequence[tuple[str, Difference]], farm: Farm, how: str = "") -> go.Figure:
    """In hours or, with grass, in money. A saving that may be only luck in the search is pale."""
    price, what, places = (farm.grass.wage, "Money saved", 0) if farm.grass else (1.0, "Person-hours saved", 1)
    figure = go.Figure()
    for noise, label, colour in ((False, what, ACCENT), (True, "Within the variation between runs", "#D9DDD6")):
        if rows := [(row, saving) for row, (_, saving) in enumerate(savings) if saving.noise == noise]:
            figure.add_bar(
                x=[saving.hours * price for _, saving in rows],
                y=[row for row, _ in rows],
                text=[
                    f"{each.verdict}<br>Proven range: {each.low * price:,.{places}f} to {each.high * price:,.{places}f}"
                    for _, each in rows
                ],
                textposition="none",
                orientation="h",
                name=label,
                marker_color=colour,
                hovertemplate=f"<b>{what}: %{{x:,.{places}f}}</b><br>%{{text}}<extra></extra>",
            )
    sums = [saving.hours * price for _, saving in savings]
    ends = [
        (max(saved, 0), "unclear" if saving.noise else f"{saved:,.{places}f}")
        for saved, (_, saving) in zip(sums, savings, strict=True)
    ]
    _label_rows(figure, [label for label, _ in savings], ends, min([0, *sums]))
    title = plain(farm.measures.priced(what + how)) if farm.grass else what + how
    return styled(figure.update_layout(barmode="overlay", height=130 + 28 * len(savings), xaxis_title=title))


def head_by_place(answer: Answer) -> NDArray[np.int64]:
    """[step, location]"""
    return np.asarray(routes_of(answer.farm.holding(), answer.plan).head.sum(axis=0))


def difference_figure(before: Answer, after: Answer) -> go.Figure:
    """Head in `after` less head in `before`, over the locations of both."""
    places = {location.name: location for answer in (before, after) for location in answer.farm.locations}
    column = {name: at for at, name in enumerate(places)}
    change = np.zeros((before.farm.calendar.steps, len(places)))
    for sign, answer in ((-1, before), (1, after)):
        change[:, [column[location.name] for location in answer.farm.locations]] += sign * head_by_place(answer)
    most = max(np.abs(change).max(), 1)
    look = {"colorscale": [_ORANGE, "#F7F7F5", _BLUE], "zmin": -most, "zmax": most}
    both = before.farm.model_copy(update={"locations": tuple(places.values())})
    return _by_place_and_date(both, change, "Change in head", "%{z:+,} head", look)


def overstocking_figure(usual: Answer, poor: Farm) -> go.Figure:
    """Where a plan stands, and by how much it is over the capacities of `poor`."""
    holding = poor.holding()
    load = np.tensordot(holding.units, routes_of(holding, usual.plan).head, axes=1)
    over = np.where(load > capacities(poor) + 1e-6, load - capacities(poor), 0)
    look = {"colorscale": ["#F5B98C", _ORANGE, "#6E2400"], "zmin": 0, "zmax": max(over.max(), 1)}
    figure = _by_place_and_date(poor, over, "Units over", "%{z:,.1f} livestock units too many", look)
    fits = {"colorscale": [PALE, PALE], "showscale": False, "hoverinfo": "skip"}
    figure.add_traces([_cells(poor, (load > 0) & (over == 0)) | fits])
    return figure.add_traces([legend_key("Still fits", PALE), legend_key("Overstocked", _ORANGE)])


def _by_place_and_date(farm: Farm, values: NDArray[Any], title: str, hover: str, look: dict[str, Any]) -> go.Figure:
    bar = {"orientation": "h", "yref": "container", "y": 0, "yanchor": "bottom", "thickness": 10, "outlinewidth": 0}
    days = [farm.calendar.name_step(index) for index in range(farm.calendar.steps)]
    shown = {
        "text": [[f"<b>{plain(location.name)}</b>, {day}" for day in days] for location in farm.locations],
        "hovertemplate": f"%{{text}}<br>{hover}<extra></extra>",
        "colorbar": bar | {"title": {"text": title}, "lenmode": "pixels", "len": 300},
    }
    figure = go.Figure([_cells(farm, values) | look | shown])
    _label_rows(figure, [location.name for location in farm.locations], ())
    dates = date_axis(farm.calendar) | {"showgrid": False}
    return styled(figure.update_layout(height=190 + 19 * len(farm.locations), margin_b=105, xaxis=dates))


def _cells(farm: Farm, values: NDArray[Any]) -> dict[str, Any]:
    edges = [str(farm.calendar.first_day(index)) for index in range(farm.calendar.steps + 1)]
    return {"type": "heatmap", "x": edges, "z": np.where(values, values, np.nan).T, "ygap": 2, "hoverongaps": False}


def _ranges(ranges: Sequence[tuple[int, float, float]], below: float) -> list[go.Scatter]:
    if not (open_ranges := [(row, low, high) for row, low, high in ranges if low < high]):
        return []
    line = go.Scatter(
        x=[end for _, low, high in open_ranges for end in (low, high, None)],
        y=[end for row, _, _ in open_ranges for end in (row + below, row + below, None)],
        mode="lines+markers",
        name="Proven range",
        line={"color": INK, "width": 1},
        marker={"symbol": "line-ns-open", "size": 6},
        hovertemplate="%{x:,.1f}<extra></extra>",
    )
    return [line]


def _label_rows(figure: go.Figure, names: Sequence[str], ends: Sequence[tuple[float, str]], least: float = 0) -> None:
    """Rows go by number, since two may have one name."""
    for row, (hours, text) in enumerate(ends):
        figure.add_annotation(x=hours, y=row, text=text, xanchor="left", xshift=3, showarrow=False)
    ticks = {"tickvals": list(range(len(names))), "ticktext": [plain(shortened(name, 26)) for name in names]}
    figure.update_layout(
        showlegend=True,
        legend_traceorder="normal",
        xaxis={"range": [1.05 * least, 1.2 * max([-least / 5, *(hours for hours, _ in ends)]) or 1]},
        yaxis=ticks | {"range": [len(names) - 0.4, -0.5], "showgrid": False, "ticklabelstandoff": 6},
    )
