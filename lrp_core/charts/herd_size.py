"""Herd size against workload and, with grass, against feed and money."""

from collections.abc import Sequence
from itertools import cycle
from typing import Any, Literal

import numpy as np
import pandas as pd
import plotly.graph_objects as go
from plotly.colors import hex_to_rgb
from plotly.subplots import make_subplots

from lrp_core.analysis.bills import Bill, bill_of
from lrp_core.analysis.herd_size.curve import STATUS_WORDS, per_added_head, steps_of, unit_price
from lrp_core.analysis.herd_size.seasons import FED, HOURS
from lrp_core.analysis.herd_size.sweep import Curve
from lrp_core.charts.style import ACCENT, DAY_IN_MS, GRID, INK, MUTED, date_axis, palette, plain, shortened, styled
from lrp_core.holding.calendar import Calendar
from lrp_core.holding.measures import METRIC, Measures

View = Literal["total", "per head", "added"]
_TITLES = {"total": "Person-hours", "per head": "Person-hours per head", "added": "Extra hours for each added animal"}
_AXES = "", "2", "3"
_HEIGHT = 430


def herd_size_figure(curves: Sequence[Curve], view: View = "total", sizes: Sequence[int] = ()) -> go.Figure:
    """The first curve is the farm's own. `sizes` are those asked for, which keep the axis still as points arrive."""
    grass = next((point.answer.farm.grass for curve in curves for point in curve.points), None)
    figure = go.Figure()
    for curve, colour in zip(curves, cycle(palette)):
        name = plain(shortened(curve.name, 30))
        if view == "added":
            _add_slopes(figure, curve, name, colour)
        else:
            _add_hours(figure, curve, name if len(curves) > 1 else "", colour, view == "per head")
    heads = _heads(curves, sizes)
    _mark(figure, curves[0].today, f"Today: {curves[0].today:,}", INK, 1.0)
    largest = curves[0].largest
    if largest and largest.head and not largest.open_ended and min(heads) <= largest.head <= max(heads):
        _mark(figure, largest.head, f"Largest{'' if largest.proven else ' found'}: {largest.head:,}", MUTED, 0.1)
    cost = plain(_measures(curves).priced("Extra cost of each added animal"))
    figure.update_layout(
        height=_HEIGHT,
        showlegend=True,
        xaxis=_head_axis(heads),
        yaxis={"title": cost if grass else _TITLES[view], "rangemode": "tozero"},
    )
    return styled(figure)


def work_feed_money_figure(
    curves: Sequence[Curve], per_head: bool = False, sizes: Sequence[int] = (), stacked: bool = False
) -> go.Figure:
    """For farms with grass: three panels, side by side unless `stacked`."""
    measures = _measures(curves)
    panels = "Work, hours", measures.words("Feed bought, tonnes"), plain(measures.priced("Cost of work and feed"))
    titles = [title + ", per head" * per_head for title in panels]
    rows, columns = (3, 1) if stacked else (1, 3)
    figure = make_subplots(rows, columns, subplot_titles=titles, horizontal_spacing=0.07, vertical_spacing=0.12)
    for curve, colour in zip(curves, cycle(palette)):
        _add_panels(figure, curve, plain(shortened(curve.name, 30)) if len(curves) > 1 else "", colour, per_head)
    marks = _herd_marks(curves[0])
    for rank, (head, label, line) in enumerate(marks):
        look = {"type": "line", "x0": head, "x1": head, "y0": 0, "y1": 1, "line": line}
        for axis in _AXES:
            figure.add_shape(look, xref=f"x{axis}", yref=f"y{axis} domain")
        figure.add_scatter(x=[None], y=[None], mode="lines", line=line, name=label, legendrank=1500 + rank)
    figure.update_xaxes(_head_axis([*_heads(curves, sizes), *(head for head, _, _ in marks)]))
    figure.update_yaxes(rangemode="tozero", autorangeoptions_minallowed=0)
    figure.update_annotations(font_size=14)
    legend = {"yref": "container", "y": 1, "yanchor": "top"}
    height, above = (1000, 170) if stacked else (_HEIGHT, 80)
    return styled(figure.update_layout(height=height, margin_t=above, showlegend=True, legend=legend))


def seasons_figure(extra: pd.DataFrame, calendar: Calendar, measures: Measures = METRIC) -> go.Figure:
    """Of a table from `extra_by_step`."""
    figure = make_subplots(2, 1, shared_xaxes=True, vertical_spacing=0.08)
    step, extra = calendar.step_days * DAY_IN_MS, measures.table(extra)
    for row, (column, colour) in enumerate(((HOURS, palette[0]), (measures.words(FED), ACCENT)), start=1):
        hover = f"From %{{x|%-d %b}}: %{{y:+,.1f}}<extra>{column}</extra>"
        bars = go.Bar(x=extra["Date"], y=extra[column], offset=0, width=step * 0.9, hovertemplate=hover)
        figure.add_trace(bars.update(marker_color=colour), row, 1).update_yaxes(title=column, row=row, col=1)
    return styled(figure.update_xaxes(date_axis(calendar)).update_layout(height=_HEIGHT, showlegend=False))


def _measures(curves: Sequence[Curve]) -> Measures:
    return next((point.answer.farm.measures for curve in curves for point in curve.points), METRIC)


def _herd_marks(curve: Curve) -> list[tuple[int, str, dict[str, Any]]]:
    marks = [(curve.today, f"Today: {curve.today:,}", {"color": INK, "width": 1})]
    if (fed := curve.self_fed) and fed.head:
        label = f"Largest {'fed' if fed.proven else 'found to be fed'} without buying: {fed.head:,}"
        marks.append((fed.head, label, {"color": palette[2], "width": 2, "dash": "dash"}))
    if (largest := curve.largest) and largest.head and not largest.open_ended:
        label = f"Largest {'that fits' if largest.proven else 'found to fit'}: {largest.head:,}"
        marks.append((largest.head, label, {"color": palette[4], "width": 2, "dash": "dot"}))
    return marks


def _add_panels(figure: go.Figure, curve: Curve, name: str, colour: str, per_head: bool) -> None:
    found = [point for point in curve.points if point.answer.found]
    heads, bills = [point.head for point in found], [bill_of(point.answer) for point in found]
    figures = np.array(bills).reshape(-1, len(Bill._fields)).T / (heads if per_head else 1)
    hours, tonnes, money, least_money = figures.tolist()
    if not np.allclose(money, least_money):
        _add_proven_range(figure, heads, money, least_money, name, colour, _AXES[-1])
    measures = _measures([curve])
    notes = [
        f"{bill.hours:,.0f} hours, {measures.say(bill.tonnes, 't', 1)} bought, "
        f"cost {plain(measures.money(f'{bill.money:,.0f}'))} in all"
        for bill in bills
    ]
    bought = list(map(measures.unit("t").shown, tonnes))
    for axis, values in zip(_AXES, (hours, bought, money), strict=True):
        figure.add_scatter(
            x=heads,
            y=values,
            xaxis=f"x{axis}",
            yaxis=f"y{axis}",
            name=name,
            legendgroup=name,
            showlegend=bool(name) and not axis,
            mode="lines+markers",
            line={"color": colour, "width": 3},
            marker={"size": 7},
            cliponaxis=False,
            text=notes,
            hovertemplate="<b>%{x:,} head: %{y:,.2f}</b><br>%{text}<extra></extra>",
        )
    _add_missing(figure, curve, colour)


def _heads(curves: Sequence[Curve], sizes: Sequence[int]) -> list[int]:
    return [*sizes, curves[0].today, *(point.head for curve in curves for point in curve.points)]


def _head_axis(heads: Sequence[int]) -> dict[str, Any]:
    margin = max((max(heads) - min(heads)) * 0.04, 0.5)
    return {"title": "Herd size, head", "range": [min(heads) - margin, max(heads) + margin], "showgrid": False}


def _add_proven_range(
    figure: go.Figure, heads: list[int], found: list[float], least: list[float], name: str, colour: str, axis: str = ""
) -> None:
    figure.add_scatter(
        x=heads + heads[::-1],
        y=found + least[::-1],
        xaxis=f"x{axis}",
        yaxis=f"y{axis}",
        fill="toself",
        fillcolor=_faded(colour, 0.09),
        mode="none",
        hoverinfo="skip",
        name="Proven range",
        legendgroup=name,
        showlegend=not name,
        legendrank=2000,
    )


def _add_hours(figure: go.Figure, curve: Curve, name: str, colour: str, per_head: bool) -> None:
    """With no `name`, the curve stands alone and is split into moving and care."""
    found = [(point, work) for point in curve.points if (work := point.answer.plan.workload)]
    heads = [point.head for point, _ in found]

    def scaled(hours: list[float]) -> list[float]:
        return [each / head if per_head else each for each, head in zip(hours, heads, strict=True)]

    totals, bounds = scaled([work.total for _, work in found]), scaled([point.answer.least_hours for point, _ in found])
    if totals != bounds:
        _add_proven_range(figure, heads, totals, bounds, name, colour)
    notes = [
        f"{work.moving:,.1f} moving and {work.care:,.1f} care in all<br>"
        + (STATUS_WORDS["optimal"] if point.answer.settled else f"No plan takes under {point.answer.least_hours:,.1f}")
        for point, work in found
    ]
    figure.add_scatter(
        x=heads,
        y=totals,
        name=name or "Total",
        legendgroup=name or "Total",
        mode="lines+markers",
        line={"color": colour, "width": 3},
        marker={"size": 8},
        text=notes,
        hovertemplate="<b>%{x:,} head: %{y:,.2f} hours</b><br>%{text}<extra></extra>",
    )
    parts = (("care", "Daily care", "dash"), ("moving", "Moving", "dot"))
    for part, label, dash in () if name else parts:
        figure.add_scatter(
            x=heads,
            y=scaled([getattr(work, part) for _, work in found]),
            name=label,
            mode="lines",
            line={"color": MUTED, "dash": dash, "width": 2},
            hovertemplate=f"%{{x:,}} head: %{{y:,.2f}} hours of {label.lower()}<extra></extra>",
        )
    steps = [heads.index(point.head) for point in steps_of(curve)]
    ring = {"symbol": "circle-open", "size": 20, "color": colour, "line": {"width": 2}}
    _add_marks(figure, "A jump in work", [heads[at] for at in steps], [totals[at] for at in steps], ring)
    _add_missing(figure, curve, colour)


def _add_missing(figure: go.Figure, curve: Curve, colour: str) -> None:
    for status, symbol in (("infeasible", "x"), ("unknown", "circle-open")):
        missing = [point.head for point in curve.points if point.answer.plan.status == status]
        marker = {"symbol": symbol, "size": 10, "color": colour}
        _add_marks(figure, STATUS_WORDS[status], missing, [0.0] * len(missing), marker)


def _add_marks(figure: go.Figure, name: str, heads: list[int], hours: list[float], marker: dict[str, Any]) -> None:
    if heads:
        figure.add_scatter(
            x=heads,
            y=hours,
            name=name,
            mode="markers",
            marker=marker,
            cliponaxis=False,
            legendgroup=name,
            legendrank=3000,
            showlegend=all(trace.name != name for trace in figure.data),
            hovertemplate=f"%{{x:,}} head: {name.lower()}<extra></extra>",
        )


def _add_slopes(figure: go.Figure, curve: Curve, name: str, colour: str) -> None:
    """Midway between each two sizes, with whiskers for the variation between runs."""
    rises = [(point, point.added) for point in curve.points if point.added]
    unit = "" if any(point.answer.farm.grass for point in curve.points) else " hours"
    doubts = [
        0.0 if added.exact else unit_price(point.answer) * (added.variation or 0.0) / point.added_head
        for point, added in rises
    ]
    figure.add_scatter(
        x=[point.head - point.added_head / 2 for point, _ in rises],
        y=[per_added_head(point) for point, _ in rises],
        error_y={"array": doubts, "color": _faded(colour, 0.5), "visible": any(doubts)},
        name=name,
        mode="lines+markers",
        line={"color": colour, "width": 2},
        marker={"size": 9, "symbol": ["circle-open" if added.noise else "circle" for _, added in rises]},
        text=[
            f"From {point.head - point.added_head:,} to {point.head:,} head<br>{added.verdict}"
            for point, added in rises
        ],
        hovertemplate=f"<b>%{{y:,.2f}}{unit} for each added animal</b><br>%{{text}}<extra></extra>",
    )


def _mark(figure: go.Figure, head: int, label: str, colour: str, height: float) -> None:
    figure.add_shape(type="line", x0=head, x1=head, y0=0, y1=1, yref="paper", line={"color": colour, "width": 1})
    place = {"x": head, "y": height, "yref": "paper", "yanchor": "top", "showarrow": False}
    figure.add_annotation(place, text=label, bgcolor="white", bordercolor=GRID, font={"color": colour})


def _faded(colour: str, opacity: float) -> str:
    red, green, blue = hex_to_rgb(colour)
    return f"rgba({red},{green},{blue},{opacity})"
