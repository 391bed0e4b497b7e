"""A relaxation of the model that says where animals stand, but not how they got there."""

from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from lrp_core.solver.mip.flows import Flows
from lrp_core.solver.mip.grass_rows import add_grass_rows
from lrp_core.solver.mip.programme import weighted
from lrp_core.solver.mip.rule_rows import add_rule_rows
from lrp_core.solver.mip.valid_inequalities import apart_means_two, changes_need_trips, enough_fields
from lrp_core.solver.problem import Problem

_ANYWHERE = -1


class _NoFlows(Flows):
    """Counts the trips out of and into each location, each at the least that it could cost."""

    def _add_flows(self, index: int, costs: NDArray[np.float64]) -> None:
        self.flows.append({})

    def _add_trips(self, index: int, costs: NDArray[np.float64]) -> None:
        np.fill_diagonal(costs, np.inf)
        leaving = np.nan_to_num(costs.min(axis=1), posinf=0.0)
        entering = (costs - leaving[:, None]).min(axis=0)
        possible = np.isfinite(costs)
        exits = {
            (place, _ANYWHERE): self.programme.column(
                f"exits_s{index + 1}_l{place + 1}", possible[place].sum(), leaving[place]
            )
            for place in np.flatnonzero(possible.any(axis=1)).tolist()
        }
        entries = {
            (_ANYWHERE, place): self.programme.column(
                f"entries_s{index + 1}_l{place + 1}", possible[:, place].sum(), entering[place]
            )
            for place in np.flatnonzero(possible.any(axis=0)).tolist()
        }
        self.programme.row(f"trips_s{index + 1}", weighted(exits.values()) + weighted(entries.values(), -1), "=", 0)
        self.trips.append(exits | entries)


def without_flows(problem: Problem) -> Flows:
    """It grows with the number of locations, not with its square."""
    unlimited = np.full_like(problem.rules.most_hours, np.inf)
    model = _NoFlows(replace(problem, rules=replace(problem.rules, most_hours=unlimited), sort_hours=0.0))
    for add in (add_rule_rows, add_grass_rows, enough_fields, changes_need_trips, apart_means_two):
        add(model)
    return model
