"""The capacities and trip hours that a plan is made with: typed where given, else estimated.

Geometry libraries are slow to load, so they are imported only when an estimate needs them.
"""

from collections.abc import Mapping
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from lrp_core.farm.farm import Farm
from lrp_core.farm.grass import grazing_per_hectare
from lrp_core.parts.location import Location

M2_PER_HECTARE = 10_000
MOST_UNITS = 1e9
"""The largest capacity that a farm file can hold."""


def area_of(location: Location) -> float | None:
    """Hectares: as typed, else from the shape."""
    if location.area_ha is not None or location.shape is None:
        return location.area_ha
    from lrp_core.farm.ground import ground_of

    return float(ground_of(location.shape).area) / M2_PER_HECTARE


def capacities(farm: Farm) -> NDArray[np.float64]:
    """[step, location], in livestock units."""
    table = grazing_per_hectare(farm)
    for location, by_step in zip(farm.locations, table.T, strict=True):
        by_step[:] = _estimate(farm, location, by_step) if location.capacity is None else location.capacity
    return table


def _estimate(farm: Farm, location: Location, per_hectare: NDArray[np.float64]) -> NDArray[np.float64]:
    hectares = area_of(location) or 0.0
    if location.kind == "building":
        units = np.array(hectares * M2_PER_HECTARE / farm.assumptions.floor_m2)
    else:
        units = hectares * per_hectare
    return np.minimum(units.round(1), MOST_UNITS)


def with_estimates_fixed(farm: Farm) -> Farm:
    """The farm with its estimated capacities typed in, so that a change of rotation leaves the grass as it is."""
    if all(location.capacity is not None for location in farm.locations):
        return farm
    locations = []
    for location, by_step in zip(farm.locations, capacities(farm).T.tolist(), strict=True):
        capacity = by_step[0] if len(set(by_step)) == 1 else tuple(by_step)
        locations.append(location.model_copy(update={"capacity": capacity}) if location.capacity is None else location)
    return farm.replace(locations=locations)


def work_matrix(farm: Farm) -> NDArray[np.float64]:
    """The paper's W as [origin, destination], in hours; infinite where the trip is impossible."""
    hours = typed_work(farm).copy()
    untyped = np.isnan(hours)
    np.fill_diagonal(untyped, False)
    on_map = np.array([location.on_map for location in farm.locations], dtype=bool)
    if untyped[np.ix_(on_map, on_map)].any():
        hours[untyped] = estimated_work(farm)[untyped]
    elif untyped.any():
        hours[untyped] = farm.assumptions.trip_hours
    np.fill_diagonal(hours, 0.0)
    return hours


def estimated_work(farm: Farm) -> NDArray[np.float64]:
    """W as if nothing were typed; NaN where there is nothing to estimate from."""
    count, off_map = len(farm.locations), farm.assumptions.trip_hours
    hours = np.full((count, count), np.nan if off_map is None else off_map)
    on_map = np.flatnonzero([location.on_map for location in farm.locations])
    if len(on_map) > 1:
        from lrp_core.farm.trips import mapped_hours

        hours[np.ix_(on_map, on_map)] = mapped_hours(farm)
    np.fill_diagonal(hours, 0.0)
    return hours


def typed_work(farm: Farm) -> NDArray[np.float64]:
    """The typed part of W, read-only; NaN where nothing is typed."""
    return _typed_work(tuple(location.name for location in farm.locations), farm.work)


@lru_cache(maxsize=16)
def _typed_work(names: tuple[str, ...], work: Mapping[str, Mapping[str, float | None]]) -> NDArray[np.float64]:
    index = {name: position for position, name in enumerate(names)}
    hours = np.full((len(names), len(names)), np.nan)
    for origin, row in work.items():
        hours[index[origin], [index[name] for name in row]] = [
            np.inf if each is None else each for each in row.values()
        ]
    hours.setflags(write=False)
    return hours
