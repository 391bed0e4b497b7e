"""The capacities and trip hours that a plan is made with."""

import numpy as np
from numpy.typing import NDArray

from lrp_core.farm.farm import Farm


def capacities(farm: Farm) -> NDArray[np.float64]:
    """[step, location], in livestock units."""
    table = np.empty((farm.calendar.steps, len(farm.locations)))
    for column, location in enumerate(farm.locations):
        table[:, column] = location.capacity
    return table


def work_matrix(farm: Farm) -> NDArray[np.float64]:
    """The paper's W as [origin, destination], in hours; infinite where the trip is impossible."""
    names = [location.name for location in farm.locations]
    rows = [[0.0 if a == b else farm.work[a][b] for b in names] for a in names]
    hours = np.array(rows, dtype=float).reshape(len(names), len(names))
    return np.where(np.isnan(hours), np.inf, hours)
