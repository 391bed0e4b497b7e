"""Each figure of a scheme's evaluation."""

from collections.abc import Sequence

import plotly.graph_objects as go

from lrp_core.analysis.schemes.figures import TermPoint, by_hectare, cover_curve, tally
from lrp_core.analysis.schemes.outcome import SchemeEffect, Verdict
from lrp_core.analysis.schemes.scheme import Payment
from lrp_core.charts.style import ACCENT, MUTED, PALE, palette, plain, shortened, styled

_COLOURS = {
    Verdict.NO_COST: ACCENT,
    Verdict.TOO_CLOSE: PALE,
    Verdict.EXTRA_WORK: palette[1],
    Verdict.CANNOT_COMPLY: palette[4],
}
_GREY = "#B4B6B2"
_MOST_BARS = 30


def verdict_figure(outcomes: Sequence[SchemeEffect]) -> go.Figure:
    counts = tally(outcomes)
    shown = [verdict for verdict in Verdict if counts[verdict] or verdict == Verdict.CANNOT_COMPLY]
    figure = go.Figure(
        go.Bar(
            x=[counts[verdict] for verdict in shown],
            y=[verdict.label for verdict in shown],
            text=[f"{counts[verdict]:,} ({counts[verdict] / len(outcomes):.0%})" for verdict in shown],
            marker_color=[_COLOURS.get(verdict, _GREY) for verdict in shown],
            orientation="h",
            textposition="outside",
            hoverinfo="skip",
        )
    )
    figure.update_layout(
        height=50 + 36 * len(shown),
        margin_t=25,
        xaxis={"visible": False, "range": [0, 1.5 * max(counts.values())]},
        yaxis={"autorange": "reversed", "ticksuffix": " "},
    )
    return styled(figure)


def spread_figure(outcomes: Sequence[SchemeEffect]) -> go.Figure:
    """A bar for each farm that can comply, or a histogram if they are many."""
    able = sorted((outcome for outcome in outcomes if outcome.complies), key=lambda each: -(each.extra_cost or 0))
    extras = [outcome.extra_cost or 0.0 for outcome in able]
    if len(able) > _MOST_BARS:
        hover = "%{x} hours: %{y} farms<extra></extra>"
        figure = go.Figure(
            go.Histogram(x=extras, xbins_start=0, nbinsx=20, marker_color=palette[1], hovertemplate=hover)
        )
        return styled(figure.update_layout(height=340, bargap=0.05, xaxis_title="Extra hours", yaxis_title="Farms"))
    rows = list(range(len(able)))
    figure = go.Figure(
        go.Bar(
            x=extras,
            y=rows,
            text=[f"{extra:,.1f}" for extra in extras],
            hovertext=[f"{plain(outcome.name)}: {outcome.verdict.label.lower()}" for outcome in able],
            marker_color=[_COLOURS[outcome.verdict] for outcome in able],
            orientation="h",
            textposition="outside",
            hoverinfo="text",
        )
    )
    names = [plain(shortened(outcome.name, 22)) + " " for outcome in able]
    figure.update_layout(
        height=100 + 26 * len(able),
        margin_t=25,
        xaxis={"title": "Extra hours", "range": [0, 1.2 * max([*extras, 1])]},
        yaxis={"autorange": "reversed", "tickvals": rows, "ticktext": names, "showgrid": False},
    )
    return styled(figure)


def cover_figure(outcomes: Sequence[SchemeEffect], payment: Payment, wage: float) -> go.Figure:
    curve, hectare = cover_curve(outcomes, payment, wage), by_hectare(outcomes, payment)
    offered = payment.per_hectare if hectare else 0 if payment.per_hectare else payment.per_farm
    end, currency = 1.15 * max(*curve, offered, 1), plain(payment.currency)
    figure = go.Figure(
        go.Scatter(
            x=[*curve, end],
            y=[*curve.values(), max(curve.values())],
            mode="lines",
            line={"shape": "hv", "color": ACCENT, "width": 3},
            hovertemplate=f"{currency} %{{x:,.2f}} covers %{{y:.0%}}<extra></extra>",
        )
    )
    if offered:
        note = {"annotation_text": f"It pays {plain(payment.money(offered))} ", "annotation_position": "bottom left"}
        figure.add_vline(offered, line={"dash": "dot", "color": MUTED}, **note)
    figure.update_layout(
        height=340,
        xaxis={"title": f"Yearly payment, {currency} a {'hectare' if hectare else 'farm'}", "range": [0, end]},
        yaxis={"title": "Affected farms covered", "tickformat": ".0%", "range": [0, 1.05]},
    )
    return styled(figure)


def term_figure(points: Sequence[TermPoint], label: str, farms: int) -> go.Figure:
    values = [point.value for point in points]
    figure = go.Figure(
        go.Scatter(
            x=values,
            y=[point.extra_cost for point in points],
            name="Extra hours",
            mode="lines+markers",
            line={"color": ACCENT, "width": 3},
            marker_size=9,
            cliponaxis=False,
            hovertemplate="%{x}: %{y:,.1f} hours<extra></extra>",
        )
    )
    if any(point.cannot_comply for point in points):
        shares = [point.cannot_comply / farms for point in points]
        line = {"color": _COLOURS[Verdict.CANNOT_COMPLY], "dash": "dash"}
        figure.add_scatter(x=values, y=shares, name="Cannot comply", yaxis="y2", mode="lines+markers", line=line)
        side = {"overlaying": "y", "side": "right", "range": [0, 1.05], "tickformat": ".0%", "showgrid": False}
        figure.update_layout(yaxis2=side | {"title": "Farms that cannot comply", "dtick": 0.25})
    most = max(point.extra_cost or 0 for point in points)
    figure.update_layout(
        height=360,
        xaxis={"title": plain(label), "tickvals": values},
        yaxis={"title": "Extra hours", "range": [0, max(1.1 * most, 1)]},
    )
    return styled(figure)
