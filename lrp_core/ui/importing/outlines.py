"""Uploaded shapes, with those that are left out greyed."""

from collections.abc import Collection, Sequence

import plotly.graph_objects as go
import shapely

from lrp_core.charts.style import ACCENT, MUTED, plain, styled
from lrp_core.estimates.ground import ground_of
from lrp_core.holding.location import Location

_MOST_LABELS = 100


def outlines_figure(locations: Sequence[Location], left_out: Collection[str], height: int) -> go.Figure:
    grounds = {each.name: ground_of(outline) for each in locations if (outline := each.shape or each.position)}
    west, south, east, north = shapely.total_bounds(list(grounds.values()))
    metres_a_pixel = max(east - west, north - south, 1) / height
    figure = go.Figure()
    for label, line, fill, out in (("Kept", ACCENT, "#DCEBDD", False), ("Left out", MUTED, "rgba(0,0,0,0.06)", True)):
        chosen = {name: ground for name, ground in grounds.items() if (name in left_out) == out}
        if not chosen:
            continue
        drawn = shapely.orient_polygons(shapely.simplify(list(chosen.values()), metres_a_pixel / 10))
        rings = shapely.get_rings(shapely.get_parts(drawn))
        x, y = ([value for ring in rings for value in (*ring.xy[axis], None)] for axis in (0, 1))
        figure.add_scatter(
            x=x,
            y=y,
            name=label,
            mode="lines",
            fill="toself",
            fillcolor=fill,
            hoverinfo="skip",
            line={"color": line, "width": 1, "dash": "dot" if out else "solid"},
        )
        middles = shapely.get_coordinates(shapely.point_on_surface(list(chosen.values())))
        pixels = [ground.area**0.5 / metres_a_pixel for ground in chosen.values()]
        labels = [
            plain(name) if not out and len(grounds) <= _MOST_LABELS and 5 * len(name) < across else ""
            for name, across in zip(chosen, pixels, strict=True)
        ]
        figure.add_scatter(
            x=middles[:, 0],
            y=middles[:, 1],
            mode="markers+text",
            text=labels,
            textfont={"size": 10},
            marker={"color": line, "size": [0 if text else 4 for text in labels], "line": {"width": 0}},
            hovertext=list(map(plain, chosen)),
            hoverinfo="text",
            showlegend=False,
        )
    figure.update_layout(height=height, showlegend=bool(left_out), margin={"t": 30}, dragmode="pan")
    figure.update_xaxes(visible=False)
    figure.update_yaxes(visible=False, scaleanchor="x")
    return styled(figure)
