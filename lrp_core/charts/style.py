"""The look that every figure shares."""

import html
from itertools import cycle

import plotly.graph_objects as go

from lrp_core.farm.farm import Farm

# Okabe and Ito's colour-blind-safe set without its yellow, then Paul Tol's.
palette = ("#0072B2", "#E69F00", "#009E73", "#CC79A7", "#D55E00", "#56B4E9", "#332288", "#999933", "#882255", "#555555")
INK = "#24302A"
MUTED = "#66706A"
GRID = "#E6E8E1"
ACCENT = "#2F6B4F"
FONT = '"Source Sans", "Source Sans Pro", sans-serif'


def group_colours(farm: Farm) -> dict[str, str]:
    """One colour a group, the same in every figure."""
    return dict(zip((group.name for group in farm.herd), cycle(palette)))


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
    # Streamlit fills these in from its own theme unless the figure itself holds them.
    for key in ("paper_bgcolor", "plot_bgcolor"):
        figure.layout[key] = figure.layout[key] or layout[key]
    return figure
