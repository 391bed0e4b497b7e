"""When each policy holds."""

from collections import Counter
from textwrap import wrap

import plotly.graph_objects as go

from lrp_core.charts.style import ACCENT, DAY_IN_MS, plain, shortened, styled
from lrp_core.farm.farm import Farm
from lrp_core.holding.calendar import runs

MOST_ROWS = 20
OFF_COLOUR = "#D5D8D0"
_ROW_PIXELS = 24


def policy_timeline(farm: Farm) -> go.Figure:
    """One row a policy, grey when it is off. On a long list, the commonest kinds share a row each."""
    holding, calendar = farm.holding(), farm.calendar
    rows, labels = _rows(farm)
    sharing = Counter(rows)
    bars = []
    for policy, row in zip(farm.policies, rows, strict=True):
        title = f"<b>{plain(policy.label)}{'' if policy.enabled else ' (off)'}</b>"
        hover = "<br>".join([title, *map(plain, wrap(policy.sentence(holding), 50))])
        colour = ACCENT if policy.enabled else OFF_COLOUR
        for first, last in runs(policy.steps(holding)):
            length = (last - first + 1) * calendar.step_days * DAY_IN_MS
            opacity = 0.8 if sharing[row] == 1 else 0.35
            bars.append((row, calendar.first_day(first).isoformat(), length, colour, opacity, hover))
    y, base, x, colour_of, opacity_of, hovers = zip(*bars, strict=True) if bars else [()] * 6
    marker = {"color": colour_of, "opacity": opacity_of, "cornerradius": 3}
    figure = go.Figure(
        go.Bar(y=y, base=base, x=x, orientation="h", width=0.65, marker=marker, hovertext=hovers, hoverinfo="text")
    )
    ticks = "%-d %b" if calendar.days < 200 else "%b" if calendar.days <= 371 else "%b %Y"
    span = [calendar.start.isoformat(), calendar.first_day(calendar.steps).isoformat()]
    figure.update_layout(
        barmode="overlay",
        height=_ROW_PIXELS * len(labels) + 60,
        margin={"t": 10, "b": 10},
        xaxis={"type": "date", "range": span, "side": "top", "tickformat": ticks, "fixedrange": True},
        yaxis={
            "tickvals": list(range(len(labels))),
            "ticktext": [plain(label) for label in labels],
            "range": [len(labels) - 0.5, -0.5],
            "showgrid": False,
            "ticklabelstandoff": 8,
            "fixedrange": True,
        },
    )
    return styled(figure)


def _rows(farm: Farm) -> tuple[list[int], list[str]]:
    """The row of each policy, and the label of each row."""
    shared, needed = {}, len(farm.policies)
    for title, count in Counter(policy.title for policy in farm.policies).most_common():
        if needed > MOST_ROWS and count > 1:
            shared[title] = count
            needed -= count - 1
    row_of: dict[str | int, int] = {}
    rows: list[int] = []
    labels: list[str] = []
    for position, policy in enumerate(farm.policies):
        key = policy.title if policy.title in shared else position
        if key not in row_of:
            row_of[key] = len(labels)
            own = shortened(policy.label, 28) + ("" if policy.enabled else " (off)")
            labels.append(f"{policy.title} ({shared[policy.title]})" if key in shared else own)
        rows.append(row_of[key])
    return rows, labels
