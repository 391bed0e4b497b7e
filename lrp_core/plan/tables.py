"""A plan as pandas tables. An answer with no plan gives tables with no rows."""

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from lrp_core.estimates.capacities import capacities
from lrp_core.estimates.trips import work_matrix
from lrp_core.farm.farm import Farm
from lrp_core.plan.arrays import routes_of
from lrp_core.plan.plan import Plan
from lrp_core.plan.workload import costs_of


def occupancy_table(farm: Farm, plan: Plan) -> pd.DataFrame:
    """One row for each group at each location at each step. `capacity` is the whole location's, in units."""
    holding = farm.holding()
    head = routes_of(holding, plan).head
    indexes, places, groups = np.nonzero(head.transpose(1, 2, 0))
    return pd.DataFrame(
        _when(farm, indexes)
        | {
            "location": _names(holding.location_index, places),
            "group": _names(holding.group_index, groups),
            "head": head[groups, indexes, places],
            "units": head[groups, indexes, places] * holding.units[groups],
            "capacity": capacities(farm)[indexes, places],
        }
    )


def moves_table(farm: Farm, plan: Plan) -> pd.DataFrame:
    """One row for each group on each trip. A trip's hours are on its first row alone, so that they add up."""
    holding = farm.holding()
    moves = routes_of(holding, plan).moves
    groups, indexes, origins, destinations, head = moves[np.lexsort(moves.T[[0, 3, 2, 1]])].T
    table = pd.DataFrame(
        _when(farm, indexes)
        | {
            "from": _names(holding.location_index, origins),
            "to": _names(holding.location_index, destinations),
            "group": _names(holding.group_index, groups),
            "head": head,
            "hours": work_matrix(farm)[origins, destinations],
        }
    )
    table.loc[table.duplicated(["step", "from", "to"]), "hours"] = 0.0
    return table


def trips_table(farm: Farm, plan: Plan) -> pd.DataFrame:
    """One row a trip, with `who` in words, such as "40 Cows, 38 Calves"."""
    moves = moves_table(farm, plan)
    moves["who"] = [f"{head:,} {group}" for head, group in zip(moves["head"], moves["group"], strict=True)]
    trips = moves.groupby(["step", "date", "from", "to"], sort=False, as_index=False)
    return trips.agg({"who": ", ".join, "head": "sum", "hours": "sum"})


def hours_table(farm: Farm, plan: Plan) -> pd.DataFrame:
    """Person-hours of `moving`, of `care` and in `total`, one row a step."""
    moving, care, _ = costs_of(farm, routes_of(farm.holding(), plan))
    hours = {"moving": moving, "care": care, "total": moving + care}
    table = pd.DataFrame(_when(farm, np.arange(farm.calendar.steps)) | hours)
    return table if plan.occupancy or plan.workload else table.iloc[:0]


def weekly_hours_table(farm: Farm, plan: Plan) -> pd.DataFrame:
    """Hours in each seven days from the calendar's start. A step's care is spread evenly over its days."""
    length = farm.calendar.step_days
    steps = hours_table(farm, plan)
    days = steps.loc[steps.index.repeat(length)].reset_index(drop=True)
    days["date"] += pd.to_timedelta(days.index % length, unit="D")
    days["moving"] *= days.index % length == 0
    days["care"] /= length
    weeks = days.groupby(days.index // 7).agg({"date": "first", "moving": "sum", "care": "sum"})
    return weeks.assign(total=weeks["moving"] + weeks["care"])


def _when(farm: Farm, indexes: NDArray[np.int64]) -> dict[str, NDArray[np.generic]]:
    return {"step": indexes + 1, "date": np.datetime64(farm.calendar.start) + indexes * farm.calendar.step_days}


def _names(index: dict[str, int], positions: NDArray[np.int64]) -> NDArray[np.object_]:
    return np.array(list(index), dtype=object)[positions]
