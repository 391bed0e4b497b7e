"""A plan as pandas tables. An answer with no plan gives tables with no rows."""

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from lrp_core.estimates.capacities import capacities
from lrp_core.estimates.trips import work_matrix
from lrp_core.farm.farm import Farm
from lrp_core.plan.arrays import routes_of
from lrp_core.plan.grass_figures import budget_of, daily_rate, farm_cover
from lrp_core.plan.plan import Plan
from lrp_core.plan.tasks import CARE_TASKS, MOVING_TASKS, hours_by_task
from lrp_core.plan.workload import costs_of


def occupancy_table(farm: Farm, plan: Plan) -> pd.DataFrame:
    """One row for each group at each location at each step. `capacity` is the whole location's, in units.

    It is empty for a field that only its grass limits.
    """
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
            "capacity": np.nan_to_num(capacities(farm)[indexes, places], posinf=np.nan),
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
    """Person-hours of `moving`, of `care` and in `total`, one row a step.

    A farm with sorting or grass has a further column for each task that these are made of.
    """
    moving, care, _ = costs_of(farm, routes_of(farm.holding(), plan))
    hours = {"moving": moving, "care": care, "total": moving + care}
    if farm.sort_hours or farm.grass:
        hours |= hours_by_task(farm, plan)
    table = pd.DataFrame(_when(farm, np.arange(farm.calendar.steps)) | hours)
    return table if plan.occupancy or plan.workload else table.iloc[:0]


def weekly_hours_table(farm: Farm, plan: Plan) -> pd.DataFrame:
    """Hours in each seven days from the calendar's start. A step's care is spread evenly over its days."""
    length = farm.calendar.step_days
    steps = hours_table(farm, plan).drop(columns=["step", "total"])
    days = steps.loc[steps.index.repeat(length)].reset_index(drop=True)
    days["date"] += pd.to_timedelta(days.index % length, unit="D")
    for column in days.columns.intersection(["moving", *MOVING_TASKS]):
        days[column] *= days.index % length == 0
    for column in days.columns.intersection(["care", *CARE_TASKS]):
        days[column] /= length
    weeks = days.groupby(days.index // 7).agg(dict.fromkeys(days.columns, "sum") | {"date": "first"})
    return weeks.assign(total=weeks["moving"] + weeks["care"])


def grass_table(farm: Farm, plan: Plan) -> pd.DataFrame:
    """One row a step, for the whole farm; under several years, the mean. A farm without grass has no rows.

    `cover` is kg a hectare as the step begins. `growth` and `demand`, that of stock at grass, are kg a hectare a day.
    """
    if (budget := budget_of(farm, plan)) is None:
        columns = "step date cover growth demand grazed_t carried_t fed_t made_t lost_t"
        return pd.DataFrame(columns=columns.split())
    days, pasture = farm.calendar.step_days, budget.pasture
    tonnes = {"grazed_t": budget.grazed, "carried_t": budget.carried, "fed_t": budget.demand - budget.grazed}
    tonnes |= {"made_t": budget.made, "lost_t": budget.lost}
    return pd.DataFrame(
        _when(farm, np.arange(farm.calendar.steps))
        | {
            "cover": farm_cover(budget).mean(axis=0)[:-1],
            "growth": daily_rate(budget, pasture.growth, days).mean(axis=0),
            "demand": daily_rate(budget, budget.demand * pasture.is_field, days),
        }
        | {key: values.sum(axis=2).mean(axis=0) for key, values in tonnes.items()}
    )


def _when(farm: Farm, indexes: NDArray[np.int64]) -> dict[str, NDArray[np.generic]]:
    return {"step": indexes + 1, "date": np.datetime64(farm.calendar.start) + indexes * farm.calendar.step_days}


def _names(index: dict[str, int], positions: NDArray[np.int64]) -> NDArray[np.object_]:
    return np.array(list(index), dtype=object)[positions]
