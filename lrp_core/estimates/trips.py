"""The trip hours that a plan is made with."""

from collections.abc import Mapping
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from lrp_core.estimates.facts import FarmFacts


def work_matrix(farm: FarmFacts) -> NDArray[np.float64]:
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


def estimated_work(farm: FarmFacts) -> NDArray[np.float64]:
    """W as if nothing were typed; NaN where there is nothing to estimate from."""
    count, off_map = len(farm.locations), farm.assumptions.trip_hours
    hours = np.full((count, count), np.nan if off_map is None else off_map)
    on_map = np.flatnonzero([location.on_map for location in farm.locations])
    if len(on_map) > 1:
        from lrp_core.estimates.ways import mapped_hours

        hours[np.ix_(on_map, on_map)] = mapped_hours(farm)
    np.fill_diagonal(hours, 0.0)
    return hours


def typed_work(farm: FarmFacts) -> NDArray[np.float64]:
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
