"""The occupancy heatmap: every location through the calendar."""

from collections.abc import Sequence
from typing import Any, Literal

import numpy as np
import plotly.graph_objects as go
from numpy.typing import NDArray

from lrp_core.basics.errors import InputError, Mistake, suggest
from lrp_core.charts.style import GRID, USE_LOOKS, date_axis, legend_key, mobs, plain, shortened, styled
from lrp_core.estimates.capacities import capacities
from lrp_core.farm.farm import Farm
from lrp_core.holding.calendar import Mask
from lrp_core.holding.holding import Holding
from lrp_core.plan.arrays import routes_of
from lrp_core.plan.land_use import Use, land_use
from lrp_core.plan.plan import Plan

Measure = Literal["head", "share"]
_BLUES = ["#8EC1E6", "#2B7BBA", "#0A2A5C"]
_OTHER_GROUPS = ("Other groups", "#E6DCEF")
# Plotly draws an axis only if some trace uses it.
_TOP_AXIS = {"type": "scatter", "x": [None], "y": [None], "xaxis": "x2", "showlegend": False}


def occupancy_figure(
    farm: Farm,
    plan: Plan,
    measure: Measure = "head",
    groups: Sequence[str] | None = None,
    colour_range: tuple[float, float] | None = None,
    hide_unused: bool = False,
) -> go.Figure:
    """Head, or percent of capacity, by location and date.

    `groups` are names or tags. Give two figures the same `colour_range` to compare them.
    `hide_unused` leaves out the locations where these groups never stand.
    """
    holding = farm.holding()
    _refuse_unknown(holding, measure, groups or ())
    chosen = holding.select_groups(groups or None)
    everyone = routes_of(holding, plan).head
    head = everyone * chosen[:, None, None]
    here = head.sum(axis=0) > 0
    capacity = capacities(farm)
    share = 100 * np.einsum("g,gsl->sl", holding.units, head) / np.where(capacity > 0, capacity, np.inf)
    values = head.sum(axis=0) if measure == "head" else share
    low, high = colour_range or (0, max(values.max(initial=0), 1) if measure == "head" else 100)

    uses = land_use(farm, everyone, chosen)
    rows = np.flatnonzero(here.any(axis=0) | (not (hide_unused and here.any())))
    hover = _hover_text(farm, head, share)
    uses, here, values = uses[:, rows], here[:, rows], values[:, rows]
    traces = []
    for use, (name, colour) in (USE_LOOKS | {Use.OCCUPIED: _OTHER_GROUPS}).items():
        if (cells := (uses == use) & ~here).any():
            traces.append(legend_key(name, colour))
            if use != Use.EMPTY:
                flat = {"colorscale": [colour, colour], "showscale": False, "hoverinfo": "skip"}
                traces.append(_heatmap(farm, uses, cells) | flat)
    stocked = {
        "colorscale": _BLUES,
        "zmin": low,
        "zmax": high,
        "text": [hover[place] for place in rows],
        "hovertemplate": "%{text}<extra></extra>",
        "colorbar": _colour_bar("Head" if measure == "head" else "% of capacity"),
    }
    return styled(go.Figure([*traces, _heatmap(farm, values, here) | stocked, _TOP_AXIS], _layout(farm, rows)))


def _refuse_unknown(holding: Holding, measure: str, groups: Sequence[str]) -> None:
    known = [word for group in holding.herd for word in (group.name, *group.tags)]
    for place, words, choices in (("measure", [measure], ["head", "share"]), ("groups", groups, known)):
        for word in words:
            if word not in choices:
                raise InputError(Mistake(place, f'"{word}" is not known.', suggest(word, choices)))


def _heatmap(farm: Farm, values: NDArray[Any], shown: Mask) -> dict[str, Any]:
    return {
        "type": "heatmap",
        "x": [farm.calendar.first_day(index).isoformat() for index in range(farm.calendar.steps + 1)],
        "z": np.where(shown, values, np.nan).T.astype(np.float32),
        "ygap": 2,
        "hoverongaps": False,
    }


def _hover_text(farm: Farm, head: NDArray[np.int64], share: NDArray[np.float64]) -> list[list[str]]:
    text = [[""] * farm.calendar.steps for _ in farm.locations]
    for index, place in np.argwhere(head.sum(axis=0)):
        who = map(plain, mobs(farm, head[:, index, place]))
        title = f"<b>{plain(farm.locations[place].name)}</b>, {farm.calendar.name_step(index)}"
        text[place][index] = "<br>".join([title, *who, f"{share[index, place]:.0f}% of capacity"])
    return text


def _colour_bar(title: str) -> dict[str, Any]:
    place = {
        "orientation": "h",
        "xref": "container",
        "ypad": 2,
        "yref": "container",
        "y": 1,
        "yanchor": "top",
        "x": 0,
        "xanchor": "left",
    }
    return place | {"title": {"text": title}, "lenmode": "pixels", "len": 260, "thickness": 10, "outlinewidth": 0}


def _layout(farm: Farm, places: NDArray[np.intp]) -> dict[str, Any]:
    rows = len(places)
    row_height = int(np.clip(460 / max(rows, 1), 15, 36))
    height = 180 + rows * row_height
    dates = date_axis(farm.calendar) | {"showgrid": False}
    return {
        "height": height,
        "margin": {"t": 130, "b": 50},
        "showlegend": True,
        "legend": {
            "xref": "container",
            "yref": "container",
            "y": 1 - 42 / height,
            "yanchor": "top",
            "itemclick": False,
            "itemdoubleclick": False,
        },
        "xaxis": dates,
        "xaxis2": dates | {"overlaying": "x", "matches": "x", "side": "top", "tickmode": "auto"},
        "yaxis": {
            "tickvals": list(range(rows)),
            "ticktext": [plain(shortened(farm.locations[place].name, 22)) for place in places],
            "tickfont": {"size": min(row_height - 4, 13)},
            "ticklabelstandoff": 4,
            "ticks": "",
            "range": [rows - 0.5, -0.5],
            "showgrid": False,
            "minor": {
                "tickvals": [row - 0.5 for row in range(rows + 1)],
                "ticks": "",
                "showgrid": True,
                "gridcolor": GRID,
            },
        },
    }
