"""Each figure of a scheme's evaluation."""

from collections.abc import Sequence

import plotly.graph_objects as go

from lrp_core.analysis.schemes.figures import TermPoint, able, cover_curve, tally
from lrp_core.analysis.schemes.outcome import SchemeEffect, Verdict, counts_feed
from lrp_core.analysis.schemes.scheme import Payment
from lrp_core.analysis.schemes.yardstick import Yardstick, by_hectare
from lrp_core.charts.style import ACCENT, MUTED, PALE, palette, plain, shortened, styled
from lrp_core.holding.measures import METRIC, Measures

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
            y=[verdict.label(counts_feed(outcomes)) for verdict in shown],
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


def spread_figure(outcomes: Sequence[SchemeEffect], yardstick: Yardstick) -> go.Figure:
    """A bar for each farm that can comply, or a histogram if they are many."""
    farms = sorted(able(outcomes), key=yardstick.of, reverse=True)
    extras, title = [yardstick.of(outcome) for outcome in farms], plain(yardstick.title)
    if len(farms) > _MOST_BARS:
        bins = {"xbins_start": min(*extras, 0), "nbinsx": 20}
        figure = go.Figure(
            go.Histogram(x=extras, marker_color=palette[1], hovertemplate="%{x}: %{y} farms<extra></extra>", **bins)
        )
        return styled(figure.update_layout(height=340, bargap=0.05, xaxis_title=title, yaxis_title="Farms"))
    rows = list(range(len(farms)))
    lucks = [yardstick.scaled(each.variation_hours or 0, each) * yardstick.in_money for each in farms]
    figure = go.Figure(
        go.Bar(
            x=extras,
            y=rows,
            hovertext=[f"{plain(outcome.name)}: {outcome.label.lower()}" for outcome in farms],
            marker_color=[_COLOURS[outcome.verdict] for outcome in farms],
            error_x={"array": lucks, "color": MUTED, "thickness": 1, "width": 3, "visible": any(lucks)},
            orientation="h",
            hoverinfo="text",
        )
    )
    ends = [max(extra + luck, 0) for extra, luck in zip(extras, lucks, strict=True)]
    for row, end, extra in zip(rows, ends, extras, strict=True):
        text = f"{extra:,.0f}" if yardstick.in_money else f"{extra:,.1f}"
        figure.add_annotation(x=end, y=row, text=text, showarrow=False, xanchor="left", xshift=3)
    names = [plain(shortened(outcome.name, 22)) + " " for outcome in farms]
    figure.update_layout(
        height=110 + 26 * len(farms),
        margin_t=25,
        xaxis={"title": title, "range": [1.2 * min(*extras, 0), 1.15 * max(*ends, 1)]},
        yaxis={"autorange": "reversed", "tickvals": rows, "ticktext": names, "showgrid": False},
    )
    return styled(figure)


def cover_figure(
    outcomes: Sequence[SchemeEffect], payment: Payment, wage: float, measures: Measures = METRIC
) -> go.Figure:
    hectare = by_hectare(outcomes, payment)
    unit = measures.unit("a hectare" if hectare else "a farm")
    curve = {unit.shown(rate): share for rate, share in cover_curve(outcomes, payment, wage).items()}
    offered = unit.shown(payment.per_hectare if hectare else 0 if payment.per_hectare else payment.per_farm)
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
        xaxis={"title": f"Yearly payment, {currency} {unit.label}", "range": [0, end]},
        yaxis={
            "title": "Affected farms that gain" if counts_feed(outcomes) else "Affected farms covered",
            "tickformat": ".0%",
            "range": [0, 1.05],
        },
    )
    return styled(figure)


def term_figure(points: Sequence[TermPoint], label: str, farms: int, unit: str) -> go.Figure:
    values = [point.value for point in points]
    figure = go.Figure(
        go.Scatter(
            x=values,
            y=[point.extra_cost for point in points],
            name=plain(unit),
            mode="lines+markers",
            line={"color": ACCENT, "width": 3},
            marker_size=9,
            cliponaxis=False,
            hovertemplate="%{x}: %{y:,.1f}<extra></extra>",
        )
    )
    if any(point.cannot_comply for point in points):
        shares = [point.cannot_comply / farms for point in points]
        line = {"color": _COLOURS[Verdict.CANNOT_COMPLY], "dash": "dash"}
        figure.add_scatter(x=values, y=shares, name="Cannot comply", yaxis="y2", mode="lines+markers", line=line)
        side = {"overlaying": "y", "side": "right", "range": [0, 1.05], "tickformat": ".0%", "showgrid": False}
        figure.update_layout(yaxis2=side | {"title": "Farms that cannot comply", "dtick": 0.25})
    costs = [point.extra_cost or 0 for point in points]
    figure.update_layout(
        height=360,
        xaxis={"title": plain(label), "tickvals": values},
        yaxis={"title": plain(unit), "range": [1.1 * min(*costs, 0), max(1.1 * max(costs), 1)]},
    )
    return styled(figure)


def stamped(figure: go.Figure, note: str) -> go.Figure:
    """With the note in the picture itself, which may be copied out of the page."""
    if note:
        corner = {"xref": "paper", "yref": "paper", "x": 1, "y": 1, "xanchor": "right", "yanchor": "bottom"}
        figure.add_annotation(text=note, showarrow=False, font={"color": MUTED, "size": 12}, **corner)
    return figure
