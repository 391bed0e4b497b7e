"""The figures of the Learn page."""

from collections.abc import Sequence

import numpy as np
import plotly.graph_objects as go

from lrp_core.analysis.classroom.animals import Places, animal_names
from lrp_core.charts.movement_frames import joined
from lrp_core.charts.style import ACCENT, GRID, INK, MUTED, palette, plain, styled
from lrp_core.estimates.capacities import capacities
from lrp_core.farm.farm import Farm

_BARE = {"xaxis": {"visible": False}, "yaxis": {"visible": False, "scaleanchor": "x"}, "dragmode": False}


def grid_figure(farm: Farm, places: Places, index: int) -> go.Figure:
    """One step's slice of the paper's A. An animal that has just moved has its 1 in orange."""
    names = animal_names(farm)
    order = np.argsort(names)
    ones = np.eye(len(farm.locations), dtype=int)[places[index, order]]
    moved = (places[index] != places[max(index - 1, 0)])[order]
    grid = go.Heatmap(
        x=[plain(location.name).replace(" ", "<br>") for location in farm.locations],
        y=[plain(names[animal]) for animal in order],
        z=ones * (1 + moved[:, None]),
        text=ones.astype(str),
        texttemplate="%{text}",
        colorscale=["#F3F4F0", ACCENT, palette[1]],
        zmin=0,
        zmax=2,
        showscale=False,
        xgap=2,
        ygap=2,
        hoverinfo="skip",
    )
    axis = {"type": "category", "fixedrange": True, "showgrid": False, "tickfont": {"size": 11}}
    layout = {
        "height": 44 + 26 * len(names),
        "margin": {"t": 38, "b": 2, "l": 2, "r": 2},
        "xaxis": axis | {"side": "top", "tickangle": 0},
        "yaxis": axis | {"autorange": "reversed"},
    }
    return styled(go.Figure(grid, layout))


def assignment_figure(farm: Farm, places: Places) -> go.Figure:
    """Head in each field, from the least care to the most."""
    order = np.argsort([location.care for location in farm.locations])
    head = np.bincount(places[0], minlength=len(order))[order]
    names = [f"{plain(farm.locations[place].name)}<br>{farm.locations[place].care:g} h" for place in order]
    bars = [
        go.Bar(x=names, y=head, name="Animals", marker_color=ACCENT),
        go.Bar(x=names, y=capacities(farm)[0, order] - head, name="Room left", marker_color=GRID),
    ]
    layout = {"barmode": "stack", "height": 320, "xaxis_title": "Care for one animal for a week", "dragmode": False}
    return styled(go.Figure(bars).update_layout(layout, yaxis_title="Head"))


def tour_figure(farm: Farm, places: Places) -> go.Figure:
    fields = [farm.locations[place] for place in places[:, 0]]
    x, y = np.array([field.position for field in fields]).T
    route = go.Scatter(
        x=x,
        y=y,
        mode="lines+markers+text",
        text=[str(week + 1) for week in range(len(fields))],
        textfont={"color": "white"},
        marker={"size": 28, "color": ACCENT},
        hovertext=[plain(field.name) for field in fields],
        hoverinfo="text",
    )
    return styled(go.Figure(route, _BARE | {"height": 340, "margin": {"t": 10}}))


def colouring_figure(farm: Farm, rivals: Sequence[tuple[int, int]], places: Places | None) -> go.Figure:
    """Bulls round a circle, rivals joined by a line, and a colour for each field."""
    turns = np.linspace(0, 2 * np.pi, len(farm.herd), endpoint=False)
    spots = 100 * np.column_stack([np.sin(turns), np.cos(turns)])
    lines = joined(spots[list(couple)] for couple in rivals)
    figure = go.Figure(go.Scatter(lines, mode="lines", line={"color": MUTED, "width": 1}, showlegend=False))
    fields = np.full(len(spots), -1) if places is None else places[0]
    for field in np.unique(fields):
        bulls = np.flatnonzero(fields == field)
        figure.add_scatter(
            x=spots[bulls, 0],
            y=spots[bulls, 1],
            mode="markers+text",
            text=[str(bull + 1) for bull in bulls],
            textfont={"color": "white"},
            marker={"size": 30, "color": INK if field < 0 else palette[field]},
            name="Not placed" if field < 0 else plain(farm.locations[field].name),
        )
    return styled(figure.update_layout(_BARE, height=360, hovermode=False, showlegend=True))
