"""The hours that a plan takes (the paper's Eq. 14)."""

import numpy as np
from numpy.typing import NDArray

from lrp_core.estimates.trips import work_matrix
from lrp_core.farm.farm import Farm
from lrp_core.holding.routes import Routes
from lrp_core.plan.plan import Workload


def moving_hours(farm: Farm, routes: Routes) -> NDArray[np.float64]:
    """By step. An impossible trip has no hours; the check reports it."""
    steps, origins, destinations = routes.trips().T
    hours = np.nan_to_num(work_matrix(farm)[origins, destinations], posinf=0.0)
    return np.bincount(steps, hours, minlength=farm.calendar.steps).astype(float)


def care_hours(farm: Farm, routes: Routes) -> NDArray[np.float64]:
    """By step."""
    head = routes.head.sum(axis=0)
    care = np.array([location.care for location in farm.locations])
    visit = np.array([location.visit for location in farm.locations])
    return head @ care + (head > 0) @ visit


def workload_of(farm: Farm, routes: Routes) -> Workload:
    moving, care = float(moving_hours(farm, routes).sum()), float(care_hours(farm, routes).sum())
    return Workload(total=round(moving + care, 9), moving=round(moving, 9), care=round(care, 9))
