"""The capacities that a plan is made with."""

import numpy as np
from numpy.typing import NDArray

from lrp_core.estimates.areas import M2_PER_HECTARE, area_of
from lrp_core.estimates.facts import FarmFacts
from lrp_core.estimates.stocking import grazing_per_hectare
from lrp_core.holding.location import Location

MOST_UNITS = 1e9
"""The largest capacity that a farm file can hold."""


def capacities(farm: FarmFacts) -> NDArray[np.float64]:
    """[step, location], in livestock units. With grass, a field has no limit unless one is typed: infinity."""
    table = grazing_per_hectare(farm)
    for location, by_step in zip(farm.locations, table.T, strict=True):
        by_step[:] = _estimate(farm, location, by_step) if location.capacity is None else location.capacity
    return table


def _estimate(farm: FarmFacts, location: Location, per_hectare: NDArray[np.float64]) -> NDArray[np.float64]:
    if farm.grass and location.kind == "field":
        return np.array(np.inf)
    hectares = area_of(location) or 0.0
    if location.kind == "building":
        units = np.array(hectares * M2_PER_HECTARE / farm.assumptions.floor_m2)
    else:
        units = hectares * per_hectare
    return np.minimum(units.round(1), MOST_UNITS)
