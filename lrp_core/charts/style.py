"""The look that every figure shares."""

import html
from functools import lru_cache
from typing import Any

import numpy as np
import plotly.graph_objects as go
from numpy.typing import NDArray

from lrp_core.farm.farm import Farm
from lrp_core.holding.calendar import Calendar
from lrp_core.plan.land_use import Use

# Okabe and Ito's colour-blind-safe set without its yellow, then Paul Tol's.
palette = ("#0072B2", "#E69F00", "#009E73", "#CC79A7", "#D55E00", "#56B4E9", "#332288", "#999933", "#882255", "#555555")
INK = "#24302A"
MUTED = "#66706A"
GRID = "#E6E8E1"
ACCENT = "#2F6B4F"
STOCKED = "#1F4E79"
PALE = "#B9C9BD"
NARROW, WIDEST = 600, 950
"""Pixels. A figure with fewer than `NARROW` is laid out as for a phone; none is planned for more than `WIDEST`."""
DAY_IN_MS = 86_400_000
FONT = '"Source Sans", "Source Sans Pro", sans-serif'
# These differ in lightness as well as hue.
USE_LOOKS = {
    Use.EMPTY: ("Empty", "#FFFFFF"),
    Use.RESTING: ("Resting", "#DDEEDA"),
    Use.SILAGE: ("Shut for silage", "#F0CB6A"),
    Use.CLOSED: ("Closed", "#D2D2D0"),
}
COVER_TITLE = "Cover, kg DM/ha"
COVER_SHADES = ("#F7F4DC", "#DCEBB9", "#B5DA98", "#86C178", "#62AB64")
"""From the residual to the ceiling. None is so dark that a name cannot be read on it."""
CUT_MARK: dict[str, Any] = {
    "type": "scatter",
    "mode": "markers",
    "name": "Cut for silage",
    "marker": {"symbol": "diamond", "size": 11, "color": "#F2B01E", "line": {"color": INK, "width": 1}},
}


def group_colours(farm: Farm) -> dict[str, str]:
    """One colour a group, the same in every figure."""
    return dict(zip((group.name for group in farm.herd), _colours(len(farm.herd)), strict=True))


@lru_cache(maxsize=8)
def _colours(count: int) -> tuple[str, ...]:
    """The palette, then each time the colour least like all so far, the page and the ink."""
    colours = list(palette[:count])
    levels = np.arange(16, 241, 14)
    choices = np.stack(np.meshgrid(levels, levels, levels), axis=-1).reshape(-1, 3)
    seen = _as_seen(choices)
    is_clear = (seen[:, 0] > 0.4) & (seen[:, 0] < 0.85)
    choices, seen = choices[is_clear], seen[is_clear]
    taken = _as_seen(np.array([list(bytes.fromhex(colour[1:])) for colour in (*palette, INK, "#FFFFFF")]))
    apart = np.linalg.norm(seen[:, None] - taken, axis=2).min(axis=1)
    while len(colours) < count:
        best = apart.argmax()
        colours.append("#{:02X}{:02X}{:02X}".format(*choices[best]))
        apart = np.minimum(apart, np.linalg.norm(seen - seen[best], axis=1))
    return tuple(colours)


def _as_seen(rgb: NDArray[np.int64]) -> NDArray[np.float64]:
    """Ottosson's Oklab, in which distance is how unlike two colours look. Lightness comes first."""
    cones = np.array([[0.412, 0.536, 0.051], [0.212, 0.681, 0.107], [0.088, 0.282, 0.630]])
    opponents = np.array([[0.210, 0.794, -0.004], [1.978, -2.429, 0.451], [0.026, 0.783, -0.809]])
    return np.cbrt((rgb / 255) ** 2.2 @ cones.T) @ opponents.T


def plain(text: object) -> str:
    """Users' text, so that Plotly reads no tag, formula or template in it."""
    return html.escape(str(text), quote=False).replace("$", "&#36;").replace("%{", "%&#123;")


def styled(figure: go.Figure) -> go.Figure:
    """Give a figure the shared look. What the figure sets for itself wins."""
    axis = {"gridcolor": GRID, "linecolor": GRID, "zeroline": False, "automargin": True, "title": {"standoff": 10}}
    layout = {
        "colorway": palette,
        "font": {"family": FONT, "size": 13, "color": INK},
        "paper_bgcolor": "white",
        "plot_bgcolor": "white",
        "margin": {"l": 10, "r": 10, "t": 40, "b": 10},
        "legend": {"orientation": "h", "x": 0, "y": 1.01, "yanchor": "bottom"},
        "hoverlabel": {"bgcolor": "white", "font": {"family": FONT, "color": INK}, "align": "left"},
        "xaxis": axis,
        "yaxis": axis,
    }
    figure.layout.template = {"layout": layout}
    # Plotly's button would upload the farm to its cloud. Set outside the template, which a user may replace.
    figure.layout.modebar.remove = ["sendChartToCloud"]
    # Streamlit fills these in from its own theme unless the figure itself holds them.
    for key in ("paper_bgcolor", "plot_bgcolor"):
        figure.layout[key] = figure.layout[key] or layout[key]
    return figure


def shortened(text: str, most: int) -> str:
    return text if len(text) <= most else f"{text[: most - 1].rstrip()}…"


def date_axis(calendar: Calendar) -> dict[str, Any]:
    """An axis that spans the calendar and names its days or months at any zoom."""
    day = "%-d %b" if calendar.days <= 366 else "%-d %b %Y"
    return {
        "type": "date",
        "range": [calendar.start, calendar.first_day(calendar.steps)],
        "tickformatstops": [
            {"dtickrange": [None, 27 * DAY_IN_MS], "value": day},
            {"dtickrange": [27 * DAY_IN_MS, None], "value": "%b\n%Y"},
        ],
        "ticks": "outside",
        "tickcolor": GRID,
    }


def level(figure: go.Figure, height: float, name: str) -> None:
    """A named line across the figure."""
    label = {"text": name, "textposition": "end", "font": {"size": 11, "shadow": "0 0 3px white, 0 0 3px white"}}
    line = {"color": MUTED, "width": 1, "dash": "dash"}
    figure.add_shape(type="line", xref="paper", x0=0, x1=1, y0=height, y1=height, line=line, label=label)


def legend_key(name: str, colour: str, symbol: str = "square") -> dict[str, Any]:
    """A trace that only adds an entry to the legend."""
    marker = {"color": colour, "symbol": symbol, "size": 12, "line": {"color": MUTED, "width": 0.5}}
    return {"type": "scatter", "x": [None], "y": [None], "mode": "markers", "name": plain(name), "marker": marker}


def mobs(farm: Farm, head: NDArray[np.int64], most: int = 8) -> list[str]:
    """Head by group in words, such as ["40 Cows", "38 Calves"]."""
    words = [f"{head[group]:,} {farm.herd[group].name}" for group in np.flatnonzero(head)]
    return words if len(words) <= most else [*words[: most - 1], f"and {len(words) - most + 1} more groups"]
