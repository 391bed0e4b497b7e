"""The animated movement graph: the farm, where the animals are, and who moves, step by step."""

from itertools import pairwise
from typing import Any

import numpy as np
import plotly.graph_objects as go

from lrp_core.charts.movement_frames import FILLED_USES, Scenes, Trace, joined
from lrp_core.charts.sketch import Sketch, sketch_of
from lrp_core.charts.style import (
    ACCENT,
    COVER_SHADES,
    COVER_TITLE,
    CUT_MARK,
    GRID,
    INK,
    MUTED,
    NARROW,
    STOCKED,
    USE_LOOKS,
    WIDEST,
    group_colours,
    legend_key,
    plain,
    shortened,
    styled,
)
from lrp_core.farm.farm import Farm
from lrp_core.holding.calendar import Calendar
from lrp_core.plan.arrays import routes_of
from lrp_core.plan.grass_figures import budget_of
from lrp_core.plan.land_use import Use
from lrp_core.plan.plan import Plan

_GRASS, _HEDGE, _TRACK = "#EEF4E8", "#94A38C", "#CDBFA5"
_CLEAR = "rgba(0,0,0,0)"
_LOOKS = USE_LOOKS | {Use.OCCUPIED: ("In use", "#A9D1A0")}
_EDGES = {Use.OCCUPIED: STOCKED, Use.SILAGE: "#E0A010", Use.CLOSED: "#8A8A88"}
"""With grass, a field's colour is its cover, so its use is shown by its edge."""
_LINE_HEIGHT = 17
_CONTROLS_HEIGHT = 62
_MOST_GROUPS_IN_LEGEND = 20
_LEGEND_WIDTH = 170


def movement_figure(farm: Farm, plan: Plan, width: int = WIDEST) -> go.Figure:
    """A map where the farm has shapes, else a graph. `width` is roughly the pixels that it will get."""
    narrow = width < NARROW
    map_width = width if narrow else width - _LEGEND_WIDTH
    sketch = sketch_of(farm, map_width, 520 if len(farm.locations) <= 30 else 640, narrow)
    scale = min(map_width / np.ptp(sketch.corners()[:, 0]), 1)
    scenes = Scenes(farm, routes_of(farm.holding(), plan), sketch, width, budget_of(farm, plan), scale)
    steps = [scenes.traces(index) for index in range(farm.calendar.steps)]
    captions = [scenes.caption(index) for index in range(farm.calendar.steps)]
    caption_height = _LINE_HEIGHT * max(caption.count("<br>") + 1 for caption in captions) + 6
    opening = _turnout(scenes)

    still, looks, keys = _still_traces(scenes), _moving_looks(bool(scenes.budget), scenes.total_size), _legend(scenes)
    first = [go.Scatter(look, showlegend=False).update(steps[opening][role]) for role, look in looks.items()]
    moving = list(range(len(still), len(still) + len(first)))
    layout = (
        _map_layout(sketch, narrow)
        | _controls(farm.calendar, opening, narrow, caption_height)
        | _frame_layout(scenes, narrow, len(keys), _CONTROLS_HEIGHT + caption_height)
    )
    layout["title"] = {
        "text": captions[opening],
        "font": {"size": 13},
        "x": 0,
        "y": 1,
        "pad": {"t": 74},
        "yanchor": "top",
    }
    frames = [
        {
            "name": str(index + 1),
            "traces": moving,
            "data": [{"type": "scatter"} | traces[role] for role in looks],
            "layout": {"title": {"text": captions[index]}},
        }
        for index, traces in enumerate(steps)
    ]
    return styled(go.Figure([*still, *first, *keys], layout, frames))


def _turnout(scenes: Scenes) -> int:
    """The step shown before Play is pressed: the first with animals at grass, since a housed winter shows little."""
    fields = scenes.farm.holding().select_locations(None, "field")
    return int(scenes.routes.head[:, :, fields].any(axis=(0, 2)).argmax())


def _still_traces(scenes: Scenes) -> list[go.Scatter]:
    sketch, locations = scenes.sketch, scenes.farm.locations
    pairs = np.unique(np.sort(scenes.routes.moves[:, 2:4]), axis=0)
    links = (sketch.anchors[pair] for pair in pairs if not sketch.mapped[pair].all())
    opacity = [0 if place in sketch.outlines else 1 for place in range(len(locations))]
    marks = scenes.marks(list(range(len(locations))))
    marks["marker"] |= {"opacity": opacity, "size": 16, "color": _GRASS, "line": {"color": MUTED, "width": 1}}
    names = [plain(location.name) for location in locations]
    traces = [
        joined(ring for rings in sketch.outlines.values() for ring in rings) | _fill(_GRASS),
        joined(sketch.tracks) | {"mode": "lines", "line": {"color": _TRACK, "width": 2}, "hoverinfo": "skip"},
        joined(links) | {"mode": "lines", "line": {"color": GRID, "width": 1.5}, "hoverinfo": "skip"},
        marks | {"mode": "markers", "hovertext": names, "hoverinfo": "text", "zorder": 1},
    ]
    return [go.Scatter(trace, showlegend=False) for trace in traces]


def _fill(colour: str) -> Trace:
    line = {"color": _HEDGE, "width": 1, "simplify": False}
    return {"mode": "lines", "fill": "toself", "fillcolor": colour, "line": line, "hoverinfo": "skip"}


def _moving_looks(grass: bool, total_size: int) -> dict[str, Trace]:
    """How each trace that `Scenes` moves is drawn, from the back to the front."""
    outline = {"color": INK, "width": 1.2}
    arrows = {
        "mode": "lines+markers",
        "line": {"color": MUTED, "width": 2, "shape": "spline", "simplify": False},
        "marker": {"angleref": "previous", "opacity": 1, "line": outline},
        "hoverinfo": "text",
    }
    marks = {
        f"{use.name} marks": {"mode": "markers", "marker": {"color": _LOOKS[use][1], "size": 15}, "hoverinfo": "skip"}
        for use in (Use.SILAGE, Use.CLOSED)
    }
    name_font = {"size": 11, "shadow": "0 0 2px white, 0 0 2px white"}
    dots = {"size": 12, "standoff": total_size / 2 + 5, "line": {"color": "white", "width": 1}}
    over_the_map: dict[str, Trace] = {
        **marks,
        "arrows": arrows,
        "names": {"mode": "markers+text", "marker": {"opacity": 0}, "textfont": name_font, "hoverinfo": "skip"},
        "dots": {"mode": "markers", "marker": dots, "hoverinfo": "skip"},
        "totals": {
            "mode": "markers+text",
            "marker": {"size": total_size, "color": INK, "line": {"color": "white", "width": 1}},
            "textfont": {"size": 11, "weight": 600, "color": "white"},
            "hoverinfo": "text",
        },
    }
    fills = {use.name: _fill(_LOOKS[use][1]) for use in FILLED_USES}
    if grass:
        fills = {shade: _fill(shade) for shade in COVER_SHADES}
        for use, colour in _EDGES.items():
            fills[use.name] = {"mode": "lines", "line": {"color": colour, "width": 2.5}, "hoverinfo": "skip"}
        over_the_map = _grass_marks() | {role: look for role, look in over_the_map.items() if role not in marks}
    return fills | {role: look | {"zorder": 1} for role, look in over_the_map.items()}


def _grass_marks() -> dict[str, Trace]:
    shaded = {"size": 17, "colorscale": COVER_SHADES, "cmin": 0, "cmax": len(COVER_SHADES) - 1}
    markers = {"cover marks": shaded | {"line": {"color": MUTED, "width": 1}}}
    for use in (Use.SILAGE, Use.CLOSED):
        markers[f"{use.name} marks"] = {"size": 17, "color": _CLEAR, "line": {"color": _EDGES[use], "width": 3}}
    markers["cuts"] = CUT_MARK["marker"] | {"size": 14, "angle": 180, "standoff": 12}
    return {role: {"mode": "markers", "marker": marker, "hoverinfo": "skip"} for role, marker in markers.items()}


def _grass_legend(scenes: Scenes, uses: list[Use]) -> list[Trace]:
    unit = scenes.farm.measures.unit(COVER_TITLE)
    limits = [unit.figure(limit, 0) for limit in scenes.shade_limits]
    bands = [f"Under {limits[0]}", *(f"{low} to {high}" for low, high in pairwise(limits)), f"Over {limits[-1]}"]
    keys = [legend_key(_LOOKS[use][0], _CLEAR) for use in uses]
    for key, use in zip(keys, uses, strict=True):
        key["marker"]["line"] = {"color": _EDGES[use], "width": 2}
    if scenes.budget and scenes.budget.cuts.any():
        keys.append(CUT_MARK | {"x": [None], "y": [None]})
    title = legend_key(unit.label, _CLEAR) | {"marker": {"color": _CLEAR}}
    return [*keys, title, *reversed(list(map(legend_key, bands, COVER_SHADES)))]


def _legend(scenes: Scenes) -> list[Trace]:
    colours = group_colours(scenes.farm)
    # Nobody could tell more colours apart, so pointing at a mark names its groups instead.
    groups = colours.items() if len(colours) <= _MOST_GROUPS_IN_LEGEND else ()
    uses = [
        use for use in FILLED_USES if (scenes.uses == use).any() and (use != Use.OCCUPIED or scenes.sketch.outlines)
    ]
    land = _grass_legend(scenes, uses) if scenes.budget else [legend_key(*_LOOKS[use]) for use in uses]
    return [legend_key(shortened(name, 22), colour, "circle") for name, colour in groups] + land


def _frame_layout(scenes: Scenes, narrow: bool, entries: int, top: int) -> dict[str, Any]:
    map_height = max(int(np.ptp(scenes.sketch.corners()[:, 1]) * scenes.scale), 200 if narrow else 21 * entries, 200)
    beside = {"orientation": "v", "x": 1, "y": 1, "yanchor": "top"}
    below = {"yref": "container", "y": 0, "yanchor": "bottom", "font": {"size": 11}}
    bottom = 20 + 10 * entries if narrow else 0
    return {
        "height": top + map_height + bottom,
        "margin": {"t": top, "b": bottom, "l": 0, "r": 0 if narrow else _LEGEND_WIDTH, "autoexpand": False},
        "modebar": {"orientation": "v" if narrow else "h"},
        "showlegend": True,
        "legend": (below if narrow else beside) | {"itemclick": False, "itemdoubleclick": False},
    }


def _map_layout(sketch: Sketch, narrow: bool) -> dict[str, Any]:
    across, up = sketch.corners().T.tolist()
    caveat = sketch.caveat.replace(". ", ".<br>") if narrow else sketch.caveat
    note = {"text": caveat, "align": "left", "showarrow": False, "font": {"size": 11, "color": MUTED}}
    return {
        "xaxis": {"visible": False, "range": across},
        "yaxis": {"visible": False, "range": up, "scaleanchor": "x"},
        "annotations": [note | {"xref": "paper", "yref": "paper", "x": 0, "y": 0}] if sketch.caveat else [],
        "dragmode": False if narrow else "pan",  # a finger on the map must still scroll the page
        "hovermode": "closest",
    }


def _controls(calendar: Calendar, opening: int, narrow: bool, caption_height: int) -> dict[str, Any]:
    def animate(label: str, frames: Any, milliseconds: int = 0, **more: bool) -> dict[str, Any]:
        pace = {"mode": "immediate", "frame": {"duration": milliseconds, "redraw": True}, "transition": {"duration": 0}}
        return {"label": label, "method": "animate", "args": [frames, pace | more]}

    days = [calendar.first_day(index) for index in range(calendar.steps)]
    label = "%b" if calendar.days <= 366 else "%b %Y"
    step_milliseconds = int(np.clip(40_000 / calendar.steps, 300, 1200))
    buttons = {
        "type": "buttons",
        "direction": "right",
        "showactive": False,
        "buttons": [animate("Play", None, step_milliseconds, fromcurrent=True), animate("Pause", [None])],
        "font": {"color": ACCENT, "weight": 600},
        "bordercolor": ACCENT,
        "pad": {"b": caption_height + 24},
    }
    slider = {
        "steps": [animate(f"{day.day} {day:{label}}", [str(step)]) for step, day in enumerate(days, start=1)],
        "active": opening,
        "currentvalue": {"visible": False},
        "pad": {"b": caption_height + 4, "l": 135, "r": 32 if narrow else 0},
        "font": {"size": 11, "color": MUTED},
        "bgcolor": GRID,
        "activebgcolor": ACCENT,
        "bordercolor": MUTED,
        "minorticklen": 0,
        "transition": {"duration": 0},
    }
    corner = {"x": 0, "y": 1, "xanchor": "left", "yanchor": "bottom"}
    return {"updatemenus": [buttons | corner], "sliders": [slider | corner]}
