"""The hours of every trip as a heatmap, and the route of one trip on the map."""

from typing import Any

import numpy as np
import plotly.graph_objects as go

from lrp_core.basics.words import counted
from lrp_core.charts.movement_frames import joined, xy
from lrp_core.charts.sketch import sketch_of
from lrp_core.charts.style import INK, MUTED, USE_LOOKS, palette, plain, shortened, styled
from lrp_core.estimates.trips import typed_work, work_matrix
from lrp_core.estimates.ways import Trip
from lrp_core.farm.farm import Farm
from lrp_core.holding.layout import Layout, Track
from lrp_core.plan.land_use import Use

_SHADES = ["#F4F8FB", "#A8CDE6", "#3C8DC0", "#0B3C66"]
_UNDER = {"x": 1, "xanchor": "right", "y": 0, "yanchor": "top", "ypad": 8}
_MANY_LOCATIONS = 30


def _one_figure_for_all(farm: Farm) -> str | None:
    hours = np.unique(work_matrix(farm)[~np.eye(len(farm.locations), dtype=bool)])
    if len(hours) != 1:
        return None
    return f"Every trip takes {counted(hours[0], 'hour')}." if np.isfinite(hours[0]) else "No trip is possible."


def work_figure(farm: Farm) -> go.Figure:
    """The paper's W, from the row to the column. Where all trips are alike, one sentence says it."""
    if sentence := _one_figure_for_all(farm):
        words = {"text": sentence, "xref": "paper", "x": 0, "yref": "paper", "y": 0.5, "showarrow": False}
        bare = {"xaxis": {"visible": False}, "yaxis": {"visible": False}, "margin": dict.fromkeys("tblr", 0)}
        return styled(go.Figure(layout=bare | {"height": 40, "font": {"size": 16}, "annotations": [words]}))
    names = np.array([plain(location.name) for location in farm.locations], dtype=object)
    hours, trips = work_matrix(farm), ~np.eye(len(names), dtype=bool)
    possible, typed = trips & np.isfinite(hours), np.isfinite(typed_work(farm)) & trips
    row_pixels = int(np.clip(560 / max(len(names), 1), 12, 44)) if len(names) <= 100 else 1200 / len(names)
    hover = "%{y} to %{x}<br>"
    heatmap = go.Heatmap(
        x=names,
        y=names,
        z=np.where(possible, hours, np.nan),
        colorscale=_SHADES,
        colorbar={"title": "Hours", "orientation": "h", "thickness": 10, "len": 220, "lenmode": "pixels"} | _UNDER,
        texttemplate="%{z:.3~g}" if len(names) <= 12 else None,
        hovertemplate=hover + "%{z:.2~f} hours<extra></extra>",
        hoverongaps=False,
        xgap=int(len(names) <= 40),
        ygap=int(len(names) <= 40),
    )
    figure = go.Figure(heatmap)
    # Where every trip is typed, marks would tell none apart.
    marked = {
        "Typed": (typed & (possible & ~typed).any(), "square-open", palette[4]),
        "Impossible": (trips & ~possible, "x-thin-open", INK),
    }
    for label, (cells, symbol, colour) in marked.items():
        if cells.any():
            origins, ends = np.nonzero(cells)
            figure.add_scatter(
                x=names[ends],
                y=names[origins],
                name=label,
                mode="markers",
                marker={"symbol": symbol, "color": colour, "size": min(row_pixels * 0.7, 12), "line": {"width": 2}},
                customdata=np.where(possible, hours, 0)[cells],
                hovertemplate=hover + ("%{customdata} hours, typed" if label == "Typed" else label) + "<extra></extra>",
                showlegend=True,
            )
    axis = {
        "type": "category",
        "showgrid": False,
        "dtick": 1 if len(names) <= 100 else None,
        "tickfont": {"size": 10 if row_pixels < 16 else 12},
        "labelalias": {
            plain(each.name): plain(shortened(each.name, 18)) for each in farm.locations if len(each.name) > 18
        },
    }
    figure.update_layout(
        height=250 + row_pixels * len(names),
        xaxis=axis | {"title": "To", "side": "top", "range": [-0.5, len(names) - 0.5], "autotickangles": [0, -90]},
        yaxis=axis | {"title": "From", "range": [len(names) - 0.5, -0.5]},
        legend={"orientation": "v", "xref": "container", "y": 0, "yanchor": "top", "itemsizing": "constant"},
    )
    return styled(figure)


def route_figure(farm: Farm, origin: str, destination: str, trip: Trip) -> go.Figure:
    """The way behind an estimate. Both ends must be on the map."""
    mapped = tuple(location for location in farm.locations if location.on_map)
    height = 400 if len(mapped) <= _MANY_LOCATIONS else 560
    # The route goes in as one more track, so that it is projected with the rest.
    layout = Layout(tracks=(*farm.layout.tracks, Track(points=trip.points)))
    sketch = sketch_of(farm.model_copy(update={"locations": mapped, "layout": layout}), 900, height)
    *tracks, route = sketch.tracks
    names = [location.name for location in mapped]
    ends = [names.index(origin), names.index(destination)]
    route[[0, -1]] = sketch.anchors[ends]

    def land(places: Any, use: Use) -> go.Scatter:
        rings = joined(ring for place in places for ring in sketch.outlines.get(place, ()))
        line = {"color": MUTED, "width": 0.7}
        return go.Scatter(rings, mode="lines", fill="toself", fillcolor=USE_LOOKS[use][1], line=line, hoverinfo="skip")

    def ways(passage: str, label: str, **line: Any) -> go.Scatter:
        chosen = [drawn for drawn, track in zip(tracks, farm.layout.tracks, strict=True) if track.passage == passage]
        return go.Scatter(
            joined(chosen), mode="lines", line=line, name=label, showlegend=bool(chosen), hoverinfo="skip"
        )

    places = go.Scatter(
        xy(sketch.anchors),
        mode="markers",
        marker={
            "symbol": "square",
            "color": MUTED,
            "size": 9,
            "opacity": [int(place not in sketch.outlines) for place in range(len(mapped))],
        },
        hovertext=[plain(name) for name in names],
        hoverinfo="text",
    )
    way = go.Scatter(
        xy(route),
        mode="lines",
        line={"color": palette[0], "width": 4, "dash": "dot" if trip.by_trailer else "solid"},
        name="By trailer" if trip.by_trailer else "On foot",
        showlegend=True,
        hoverinfo="skip",
    )
    figure = go.Figure([land(range(len(mapped)), Use.RESTING), land(ends, Use.SILAGE), places])
    figure.update_traces(showlegend=False)
    figure.add_traces(
        [
            ways("walk", "Track", color="#B8A583", width=2),
            ways("road", "Road", color=MUTED, width=3),
            ways("trailer", "Trailer only", color=MUTED, width=2, dash="dash"),
            way,
        ]
    )
    upper = ends[int(sketch.anchors[ends, 1].argmax())]
    for word, place in zip(("From", "To"), ends, strict=True):
        x, y = sketch.anchors[place]
        text = f"{word} {plain(shortened(names[place], 24))}"
        figure.add_annotation(x=x, y=y, text=text, ax=0, ay=-26 if place == upper else 26, bgcolor="white", arrowhead=6)
    note = {"text": sketch.caveat, "font": {"size": 11, "color": MUTED}}
    if sketch.caveat:
        figure.add_annotation(note, xref="paper", yref="paper", x=0, y=0, showarrow=False)
    figure.update_layout(height=height, xaxis={"visible": False}, yaxis={"visible": False, "scaleanchor": "x"})
    return styled(figure)
