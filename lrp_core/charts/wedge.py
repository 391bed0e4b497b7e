"""The grass wedge: every field on one morning, from the most grass to the least."""

import numpy as np
import plotly.graph_objects as go

from lrp_core.charts.style import COVER_TITLE, INK, MUTED, STOCKED, USE_LOOKS, level, plain, shortened, styled
from lrp_core.farm.farm import Farm
from lrp_core.plan.grass_budget import GrassBudget
from lrp_core.plan.grass_figures import morning_covers
from lrp_core.plan.land_use import Use

DAYS_AHEAD = 28
"""The sloping line begins at the mean cover of the fields that stock enter within this many days."""
_LOOKS = {
    "Grazed next": "#7DB874",
    "Stock in it": STOCKED,
    "Cut next": USE_LOOKS[Use.SILAGE][1],
    "Not used again": "#C5D3C0",
}


def wedge_figure(farm: Farm, budget: GrassBudget, index: int) -> go.Figure:
    """As this step begins. Under several years a bar is the mean, and its whisker the range."""
    measures, unit, terms = farm.measures, farm.measures.unit("kg DM/ha"), budget.pasture.terms
    by_year, residual, ceiling = map(unit.shown, (morning_covers(budget), terms.residual, terms.ceiling))
    mornings = by_year.mean(axis=0)
    covers, fields = mornings[index], np.flatnonzero(budget.pasture.hectares > 0)
    fields = fields[np.argsort(-covers[fields], kind="stable")]
    fates = [_fate(farm, budget, index, place) for place in fields.tolist()]
    figure = go.Figure()
    for kind, colour in _LOOKS.items():
        if not (ranks := [rank for rank, (fate, _) in enumerate(fates) if fate == kind]):
            continue
        places = fields[ranks]
        hovers = [
            f"<b>{plain(farm.locations[place].name)}</b>, {measures.say(budget.pasture.hectares[place], 'ha')}"
            f"<br>{covers[place]:,.0f} {unit.label}<br>{fates[rank][1]}"
            for rank, place in zip(ranks, places, strict=True)
        ]
        spread = by_year[:, index, places] - covers[places]
        whiskers = {"array": spread.max(axis=0), "arrayminus": -spread.min(axis=0), "visible": len(by_year) > 1}
        figure.add_bar(
            x=ranks,
            y=covers[places].tolist(),
            name=kind,
            marker_color=colour,
            width=0.8,
            error_y=whiskers | {"color": MUTED, "thickness": 1, "width": 0},
            hovertext=hovers,
            hoverinfo="text",
        )
    ahead = slice(index, index + max(DAYS_AHEAD // farm.calendar.step_days, 1))
    stocked = (budget.demand > 0) & (budget.pasture.hectares > 0)
    entered = stocked & np.diff(stocked, axis=0, prepend=False)
    if len(fields) > 1 and len(met := mornings[:-1][ahead][entered[ahead]]):
        figure.add_scatter(
            x=[0, len(fields) - 1],
            y=[met.mean(), residual],
            mode="lines",
            name=f"Pre-grazing cover ({met.mean():,.0f}) down to the residual",
            line={"color": INK, "width": 1.5},
            hoverinfo="skip",
        )
    level(figure, residual, "Residual")
    level(figure, ceiling, "Ceiling")
    many = len(fields) > 30
    names = {
        "tickvals": list(range(len(fields))),
        "ticktext": [plain(shortened(farm.locations[place].name, 16)) for place in fields],
        "tickangle": -90 if many else -40 if len(fields) > 8 else None,
        "ticklabeloverflow": "allow",
        "tickfont": {"size": 10 if many else 12},
        "showticklabels": len(fields) <= 120,
    }
    # The same scale on every day, so that sliding through the year shows the wedge rise and fall.
    top = 1.06 * max(ceiling, np.nan_to_num(by_year).max(), 1)
    figure.update_layout(
        height=420,
        barmode="overlay",
        showlegend=True,
        legend={"itemclick": False, "itemdoubleclick": False},
        xaxis=names | {"range": [-0.6, len(fields) - 0.4], "showgrid": False},
        yaxis={"title": measures.words(COVER_TITLE), "range": [0, top], "tickformat": ",~r"},
    )
    return styled(figure)


def _fate(farm: Farm, budget: GrassBudget, index: int, place: int) -> tuple[str, str]:
    """What happens to a field next: its key in `_LOOKS`, and in words."""
    grazed, cut = budget.demand[index:, place] > 0, budget.cuts[index:, place]
    if grazed[0]:
        return "Stock in it", "Stock are in it"
    if not (grazed | cut).any():
        return "Not used again", "Not grazed or cut again"
    wait = int((grazed | cut).argmax())
    if grazed[wait]:
        return "Grazed next", f"Next grazed on {farm.calendar.name_step(index + wait)}"
    return "Cut next", f"Cut on {farm.calendar.name_day(farm.calendar.last_day(index + wait))}"
