"""What the farm can carry against what the herd needs, through the calendar."""

from typing import NamedTuple

import numpy as np
import plotly.graph_objects as go
from numpy.typing import NDArray

from lrp_core.charts.style import INK, USE_LOOKS, date_axis, palette, styled
from lrp_core.estimates.capacities import capacities
from lrp_core.estimates.stocking import rest_cycles
from lrp_core.farm.farm import Farm
from lrp_core.holding.calendar import Mask
from lrp_core.plan.land_use import Use, land_use


class FeedBalance(NamedTuple):
    """Livestock units by step. A field under rotation counts only for the share of the time that it is grazed."""

    grazing: NDArray[np.float64]
    buildings: NDArray[np.float64]
    shut: NDArray[np.float64]
    """Fields that the rules close to the whole herd, while others are open."""
    herd: NDArray[np.float64]

    @property
    def short(self) -> Mask:
        return self.herd > self.grazing + self.buildings + 1e-6


def feed_balance(farm: Farm) -> FeedBalance:
    """For a farm without `grass`. With it, a field need have no capacity, and its plan's budget says what it feeds."""
    holding = farm.holding()
    windows, grazed = rest_cycles(farm)
    steady = capacities(farm) * grazed / windows
    uses = land_use(farm, np.zeros(holding.shape, dtype=np.int64))
    shut = np.isin(uses, (Use.CLOSED, Use.SILAGE)) & bool(farm.herd)
    fields = holding.select_locations(None, "field")
    return FeedBalance(
        grazing=steady.sum(axis=1, where=fields & ~shut),
        buildings=steady.sum(axis=1, where=~fields & ~shut),
        shut=steady.sum(axis=1, where=fields & shut) * (fields & ~shut).any(axis=1),
        herd=(holding.units * holding.counts) @ holding.present,
    )


def feed_figure(farm: Farm, balance: FeedBalance) -> go.Figure:
    days = [farm.calendar.first_day(index) for index in range(farm.calendar.steps + 1)]
    figure = go.Figure()

    def add(name: str, units: NDArray[np.float64], **look: object) -> None:
        if units.any():
            figure.add_scatter(x=days, y=[*units.round(1), units[-1].round(1)], name=name, line_shape="hv", **look)

    for name, units, colour in (
        ("Grazing", balance.grazing, "#8CC5A3"),
        ("Room in buildings", balance.buildings, palette[5]),
        ("Grass on shut fields", balance.shut, USE_LOOKS[Use.RESTING][1]),
    ):
        add(name, units, mode="lines", stackgroup="supply", fillcolor=colour, line_width=0, line_color=colour)
    add("The herd needs", balance.herd, mode="lines", line_color=INK, line_width=3)
    figure.update_layout(
        height=380,
        hovermode="x unified",
        showlegend=True,
        legend={"traceorder": "normal"},
        xaxis=date_axis(farm.calendar) | {"hoverformat": "%-d %B %Y"},
        yaxis={"title": "Livestock units", "rangemode": "tozero"},
    )
    return styled(figure)
