"""Verify a plan against its farm, with no solver."""

import math
from collections.abc import Iterator
from dataclasses import replace
from itertools import islice
from typing import Any

import numpy as np
from pydantic import SerializerFunctionWrapHandler, model_serializer

from lrp_core.basics.frozen import Frozen
from lrp_core.basics.words import amount
from lrp_core.estimates.capacities import capacities
from lrp_core.estimates.pasture import pasture_of
from lrp_core.estimates.trips import work_matrix
from lrp_core.farm.farm import Farm
from lrp_core.holding.holding import Holding
from lrp_core.holding.routes import Routes
from lrp_core.plan.arrays import misfits, routes_of
from lrp_core.plan.plan import Feed, Objective, Plan, Workload, without_unused
from lrp_core.plan.workload import Costs, costs_of

FAULTS_PER_RULE = 20


class Verdict(Frozen):
    """Its figures are worked out afresh from the plan's rows."""

    valid: bool
    faults: tuple[str, ...]
    workload: Workload | None
    objective: Objective | None = None
    feed: Feed | None = None
    """This and `objective` only with grass."""

    @model_serializer(mode="wrap")
    def _write(self, write: SerializerFunctionWrapHandler) -> dict[str, Any]:
        return without_unused(write(self), "objective", "feed")


def check(farm: Farm, plan: Plan) -> Verdict:
    """Test a plan against every rule of a farm, and against its own stated figures."""
    if plan.status in ("infeasible", "unknown") and not plan.occupancy:
        fault = f'There is no plan to check: the status is "{plan.status}".'
        return Verdict(valid=False, faults=(fault,), workload=None)
    holding = farm.holding()
    routes = routes_of(holding, plan)
    costs = costs_of(farm, routes)
    faults = [*islice(misfits(holding, plan), FAULTS_PER_RULE), *route_faults(farm, routes)]
    faults += _claim_faults(plan, costs)
    grass = {"objective": Objective(value=costs.objective), "feed": costs.budget.feed()} if costs.budget else {}
    return Verdict.model_validate({"valid": not faults, "faults": faults, "workload": costs.workload} | grass)


def route_faults(farm: Farm, routes: Routes) -> Iterator[str]:
    holding = farm.holding()
    for faults in (
        _head_faults(holding, routes),
        _move_faults(holding, routes),
        _trip_faults(farm, routes),
        _capacity_faults(farm, routes),
        _cut_faults(farm, routes),
    ):
        yield from islice(faults, FAULTS_PER_RULE)
    if pasture := pasture_of(farm):  # A closure's cut is made whether it is listed or not.
        routes = replace(routes, cuts=np.vstack([routes.cuts, np.argwhere(pasture.must_cut)]))
    for policy in farm.active_policies():
        for fault in islice(policy.faults(holding, routes), FAULTS_PER_RULE):
            yield f"{policy.label}: {fault}"


def _head_faults(holding: Holding, routes: Routes) -> Iterator[str]:
    day = holding.calendar.name_step
    placed, expected = routes.head.sum(axis=2), holding.present * holding.counts[:, None]
    for group, index in np.argwhere(placed != expected):
        yield (
            f"{placed[group, index]} of {holding.herd[group].name} are placed on {day(index)}, "
            f"but {expected[group, index]} are on the farm."
        )
    for group, index in np.argwhere(np.count_nonzero(routes.head, axis=2) > 1):
        if holding.herd[group].keep_together:
            places = holding.name_locations(routes.head[group, index] > 0)
            yield f"{holding.herd[group].name} must keep together but are split over {places} on {day(index)}."


def _move_faults(holding: Holding, routes: Routes) -> Iterator[str]:
    for number, group in enumerate(holding.herd):
        head = routes.head[number]
        leaving, entering, before = np.zeros_like(head), np.zeros_like(head), np.zeros_like(head)
        _, steps, origins, destinations, moved = routes.moves[routes.moves[:, 0] == number].T
        np.add.at(leaving, (steps, origins), moved)
        np.add.at(entering, (steps, destinations), moved)
        before[1:] = head[:-1]
        followed = holding.present[number].copy()
        first = int(followed.argmax())
        if group.start is None:
            followed[first] = False
        else:
            before[first] = 0
            before[first, holding.starts[number]] = group.count
        for index in np.flatnonzero(leaving.any(axis=1) & ~followed):
            yield f"{group.name} move on {holding.calendar.name_step(index)}, but have nowhere to move from."
        wrong = (leaving > before) | (before - leaving + entering != head)
        for index, place in np.argwhere(wrong & followed[:, None]):
            yield (
                f"The moves of {group.name} on {holding.calendar.name_step(index)} do not add up at "
                f"{holding.locations[place].name}: {before[index, place]} were there, {leaving[index, place]} "
                f"leave, {entering[index, place]} come, and {head[index, place]} are listed."
            )


def _trip_faults(farm: Farm, routes: Routes) -> Iterator[str]:
    hours = work_matrix(farm)
    for index, origin, destination in routes.trips():
        if math.isinf(hours[origin, destination]):
            yield (
                f"The trip from {farm.locations[origin].name} to {farm.locations[destination].name} "
                f"on {farm.calendar.name_step(index)} is impossible."
            )


def _capacity_faults(farm: Farm, routes: Routes) -> Iterator[str]:
    load, capacity = np.einsum("g,gsl->sl", farm.holding().units, routes.head), capacities(farm)
    for index, place in np.argwhere(load > capacity + 1e-6):
        yield (
            f"{farm.locations[place].name} holds {amount(load[index, place])} livestock units on "
            f"{farm.calendar.name_step(index)}, over its capacity of {amount(capacity[index, place])}."
        )


def _cut_faults(farm: Farm, routes: Routes) -> Iterator[str]:
    if not len(routes.cuts):
        return
    if (pasture := pasture_of(farm)) is None:
        yield "The plan cuts silage, but this farm does not count its grass."
        return
    must_cut, occupied = pasture.must_cut, routes.head.sum(axis=0) > 0
    for index, place in routes.cuts.tolist():
        if must_cut[index, place] or (pasture.may_cut[index, place] and not occupied[index, place]):
            continue
        location = farm.locations[place]
        if location.kind == "building" or not location.mowable:
            reason = "it cannot be mown"
        elif pasture.shut[index, place]:
            reason = "it is shut for silage until later"
        else:
            reason = "stock are in it" if pasture.may_cut[index, place] else "that is outside the dates for cutting"
        yield f"{location.name} is cut on {farm.calendar.name_step(index)}, but {reason}."


def _claim_faults(plan: Plan, costs: Costs) -> Iterator[str]:
    workload = costs.workload
    claims = [(f"{part} hours", claimed, getattr(workload, part)) for part, claimed in plan.workload or ()]
    bounds = [(plan.bound, workload.total, "hours")]
    if costs.budget:
        feed = costs.budget.feed()
        claims += [(f"tonnes {key[:-2]}", claimed, getattr(feed, key)) for key, claimed in plan.feed or ()]
        if stated := plan.objective_with_feed:
            claims.append(("hours of work and feed", stated.value, costs.objective))
            bounds.append((stated.bound, costs.objective, "hours of work and feed"))
    for what, claimed, actual in claims:
        if claimed is not None and not math.isclose(claimed, actual, rel_tol=1e-6, abs_tol=1e-4):
            yield f"The plan gives its {what} as {claimed:.10g}, but they come to {actual:.10g}."
    for bound, actual, what in bounds:
        if bound is not None and bound > actual * (1 + 1e-6) + 1e-4:
            yield f"The plan's lower bound of {bound:.10g} is above its own {actual:.10g} {what}."
