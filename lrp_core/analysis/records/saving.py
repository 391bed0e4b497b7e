"""What a plan would have saved on the real year, and how much of that rests on assumptions."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from lrp_core.analysis.comparing.shared_plans import Answer
from lrp_core.analysis.comparing.study import Study
from lrp_core.analysis.records.replay import Replay
from lrp_core.estimates.trips import typed_work
from lrp_core.farm.editing.starting import USUAL_SORT_HOURS, usual_work
from lrp_core.farm.farm import Farm
from lrp_core.holding.grass import Grass
from lrp_core.plan.arrays import routes_of
from lrp_core.plan.plan import Plan
from lrp_core.plan.tasks import task_totals
from lrp_core.plan.workload import costs_of


class BestYear:
    """The search for a plan of the farm that was replayed."""

    def __init__(self, study: Study, real: Replay) -> None:
        self.study, self.real = study, real
        self._case = study.add(real.farm)

    def run(self) -> None:
        self.study.activity = "Planning the same year"
        # A real year that keeps the rules is a plan, so the answer is never worse.
        self.study.know(self.real.farm, self.real.plan)
        self.study.solve([self._case])

    @property
    def answer(self) -> Answer | None:
        return self.study.answer(self._case)


@dataclass(frozen=True)
class Saving:
    """The real year less the plan: below 0 where the plan takes more."""

    farm: Farm
    real: Plan
    plan: Plan

    @cached_property
    def by_task(self) -> dict[str, float]:
        real, planned = task_totals(self.farm, self.real), task_totals(self.farm, self.plan)
        return {task: real[task] - planned[task] for task in real}

    @property
    def hours(self) -> float:
        return sum(self.by_task.values())

    @property
    def tonnes(self) -> float:
        return self.real.feed.bought_t - self.plan.feed.bought_t if self.real.feed and self.plan.feed else 0.0

    @property
    def objective(self) -> float:
        return self.hours + (self.tonnes * self.farm.grass.hours_a_tonne_bought if self.farm.grass else 0.0)

    @cached_property
    def assumed(self) -> dict[str, float]:
        """The hours saved at rates that the planner supplied, by task."""
        real, planned = _assumed_hours(self.farm, self.real), _assumed_hours(self.farm, self.plan)
        return {task: real[task] - planned[task] for task in real if abs(real[task] - planned[task]) > 1e-6}

    @property
    def from_cuts(self) -> float:
        """The part of `objective` that the plan owes to its cuts, where the diary records none."""
        routes = routes_of(self.farm.holding(), self.plan)
        if len(self.real.cuts) >= len(self.plan.cuts):
            return 0.0
        uncut = replace(routes, cuts=routes_of(self.farm.holding(), self.real).cuts)
        return costs_of(self.farm, uncut).objective - costs_of(self.farm, routes).objective


def _assumed_hours(farm: Farm, plan: Plan) -> dict[str, float]:
    """A figure counts as assumed while it is estimated from the map, or is the one that a new farm starts with."""
    holding, hours, grass = farm.holding(), task_totals(farm, plan), farm.grass or Grass()
    routes = routes_of(holding, plan)
    ways = tuple(routes.trips().T[1:])
    estimated = np.nan_to_num(holding.trip_hours[ways], posinf=0.0) @ np.isnan(typed_work(farm)[ways])
    head, tending = routes.head.sum(axis=0), 0.0
    for place, location in enumerate(farm.locations):
        for key, times in (("care", head[:, place].sum()), ("visit", np.count_nonzero(head[:, place]))):
            if np.isclose(getattr(location, key), usual_work(farm, location)[key], rtol=0.02):
                tending += getattr(location, key) * float(times)
    is_usual = {
        "sorting": farm.sort_hours == USUAL_SORT_HOURS,
        "cutting": grass.cut_hours == Grass().cut_hours,
        "carrying": grass.carry_hours == Grass().carry_hours,
    }
    others = {task: hours[task] for task in hours if is_usual.get(task)}
    return {"trips": float(estimated), "tending": tending} | others
