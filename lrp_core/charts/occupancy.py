"""The occupancy heatmap: every location through the calendar."""

from collections.abc import Sequence
from typing import Any, Literal, get_args

import numpy as np
import plotly.graph_objects as go
from numpy.typing import NDArray

from lrp_core.basics.errors import InputError, Mistake, suggest
from lrp_core.charts.style import (
    COVER_SHADES,
    COVER_TITLE,
    CUT_MARK,
    GRID,
    STOCKED,
    USE_LOOKS,
    date_axis,
    legend_key,
    mobs,
    plain,
    shortened,
    styled,
)
from lrp_core.estimates.capacities import capacities
from lrp_core.farm.farm import Farm
from lrp_core.holding.calendar import Mask, runs
from lrp_core.holding.holding import Holding
from lrp_core.plan.arrays import routes_of
from lrp_core.plan.grass_budget import GrassBudget
from lrp_core.plan.grass_figures import budget_of, morning_covers
from lrp_core.plan.land_use import Use, land_use
from lrp_core.plan.plan import Plan

Measure = Literal["head", "share", "cover"]
_BLUES = ["#8EC1E6", "#2B7BBA", "#0A2A5C"]
_OTHER_GROUPS = ("Other groups", "#E6DCEF")
_NO_LIMIT = ("In use, no capacity set", "#8B93A8")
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
    """Head, percent of capacity or, with grass, cover, by location and date.

    `groups` are names or tags. Give two figures the same `colour_range` to compare them.
    `hide_unused` leaves out the locations where these groups never stand.
    """
    holding = farm.holding()
    _refuse_unknown(holding, measure, groups or ())
    chosen = holding.select_groups(groups or None)
    everyone = routes_of(holding, plan).head
    head = everyone * chosen[:, None, None]
    here, budget = head.sum(axis=0) > 0, budget_of(farm, plan)
    if measure == "cover" and not farm.grass:
        raise InputError(Mistake("measure", "This farm does not count its grass.", 'Use "head" or "share".'))
    capacity = capacities(farm)
    share = 100 * np.einsum("g,gsl->sl", holding.units, head) / np.where(capacity > 0, capacity, np.inf)
    share[np.isinf(capacity)] = np.nan

    cuts = budget.cuts if budget else np.zeros_like(here)
    uses = land_use(farm, everyone, chosen, cuts)
    rows = np.flatnonzero((here | cuts).any(axis=0) | (not (hide_unused and here.any())))
    hover = _hover_text(farm, head, share)
    hover, uses, here = [hover[place] for place in rows], uses[:, rows], here[:, rows]
    if measure == "cover" and budget:
        traces = _cover_traces(farm, budget, rows, hover, colour_range)
        traces += _bars(farm, uses == Use.SILAGE, *USE_LOOKS[Use.SILAGE], width=3)
        traces += _bars(farm, here, "Stock in it", STOCKED, width=_row_height(len(rows)) / 2.5)
    else:
        values = (share if measure == "share" else head.sum(axis=0))[:, rows]
        low, high = colour_range or (0, 100 if measure == "share" else max(values.max(initial=0), 1))
        traces = _use_traces(farm, uses, here)
        if (unlimited := here & np.isnan(values)).any():
            traces += [legend_key(*_NO_LIMIT), _flat(farm, unlimited, _NO_LIMIT[1]) | _pointing(hover)]
        scale: dict[str, Any] = {"colorscale": _BLUES, "zmin": low, "zmax": high}
        scale["colorbar"] = _colour_bar("% of capacity" if measure == "share" else "Head")
        traces.append(_heatmap(farm, values, here) | scale | _pointing(hover))
    if budget and cuts.any():
        traces.append(_cut_marks(farm, budget, rows))
    return styled(go.Figure([*traces, _TOP_AXIS], _layout(farm, rows)))


def _use_traces(farm: Farm, uses: NDArray[np.int64], here: Mask) -> list[dict[str, Any]]:
    traces = []
    for use, (name, colour) in (USE_LOOKS | {Use.OCCUPIED: _OTHER_GROUPS}).items():
        if (cells := (uses == use) & ~here).any():
            traces.append(legend_key(name, colour))
            if use != Use.EMPTY:
                traces.append(_flat(farm, cells, colour) | {"hoverinfo": "skip"})
    return traces


def _cover_traces(
    farm: Farm,
    budget: GrassBudget,
    rows: NDArray[np.intp],
    hover: list[list[str]],
    colour_range: tuple[float, float] | None,
) -> list[dict[str, Any]]:
    unit = farm.measures.unit("kg DM/ha")
    covers, terms = unit.shown(morning_covers(budget).mean(axis=0)[:-1, rows]), budget.pasture.terms
    low, high = map(unit.shown, colour_range or (terms.residual, max(terms.ceiling, terms.residual + 1)))
    grass: dict[str, Any] = {
        "colorscale": COVER_SHADES,
        "zmin": low,
        "zmax": high,
        "colorbar": _colour_bar(farm.measures.words(COVER_TITLE)),
    }
    # Only stocked cells have words of their own, which keeps a figure of many fields by the day small.
    grass["text"] = [[text.partition("<br>")[2] for text in row] for row in hover]
    grass["hovertemplate"] = "<b>%{y}</b>, %{x|%-d %B}<br>%{z:,.0f} " + unit.label + "<br>%{text}<extra></extra>"
    bare = np.isnan(covers)
    housed = bare & (np.array(hover, dtype=object).reshape(bare.shape[::-1]).T != "")
    return [_flat(farm, housed, "white") | _pointing(hover), _heatmap(farm, covers.round(), ~bare) | grass]


def _bars(farm: Farm, cells: Mask, name: str, colour: str, width: float) -> list[dict[str, Any]]:
    """A line along each row, wherever these cells run."""
    day = farm.calendar.first_day
    spells = [(row, first, last) for row, steps in enumerate(cells.T) for first, last in runs(steps)]
    bars = {
        "type": "scatter",
        "mode": "lines",
        "name": name,
        "x": [x for _, first, last in spells for x in (day(first).isoformat(), day(last + 1).isoformat(), None)],
        "y": [y for row, _, _ in spells for y in (row, row, None)],
        "line": {"color": colour, "width": width},
        "hoverinfo": "skip",
    }
    return [bars] if spells else []


def _cut_marks(farm: Farm, budget: GrassBudget, rows: NDArray[np.intp]) -> dict[str, Any]:
    calendar, made, cuts = farm.calendar, budget.made.mean(axis=0), np.argwhere(budget.cuts[:, rows]).tolist()
    return CUT_MARK | {
        "x": [calendar.first_day(index + 1).isoformat() for index, _ in cuts],
        "y": [row for _, row in cuts],
        "hovertext": [
            f"<b>{plain(farm.locations[rows[row]].name)}</b>, cut on {calendar.name_day(calendar.last_day(index))}"
            f"<br>{farm.measures.say(made[index, rows[row]], 't', 1)} of silage"
            for index, row in cuts
        ],
        "hoverinfo": "text",
        "cliponaxis": False,
    }


def _flat(farm: Farm, cells: Mask, colour: str) -> dict[str, Any]:
    return _heatmap(farm, cells, cells) | {"colorscale": [colour, colour], "showscale": False}


def _pointing(hover: list[list[str]]) -> dict[str, Any]:
    return {"text": hover, "hovertemplate": "%{text}<extra></extra>"}


def _refuse_unknown(holding: Holding, measure: str, groups: Sequence[str]) -> None:
    known = [word for group in holding.herd for word in (group.name, *group.tags)]
    for place, words, choices in (("measure", [measure], get_args(Measure)), ("groups", groups, known)):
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
        full = [] if np.isnan(share[index, place]) else [f"{share[index, place]:.0f}% of capacity"]
        text[place][index] = "<br>".join([title, *who, *full])
    return text


def _colour_bar(title: str) -> dict[str, Any]:
    place = {
        "orientation": "h",
        "xref": "container",
        "ypad": 2,
        "yref": "container",
        "y": 1,
        "yanchor": "top",
        "x": 0.01,
        "xanchor": "left",
    }
    return place | {
        "title": {"text": title, "font": {"size": 13}},
        "lenmode": "pixels",
        "len": 310,
        "thickness": 10,
        "outlinewidth": 0,
    }


def _row_height(rows: int) -> int:
    return int(np.clip(460 / max(rows, 1), 15, 36))


def _layout(farm: Farm, places: NDArray[np.intp]) -> dict[str, Any]:
    rows = len(places)
    row_height = _row_height(rows)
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
