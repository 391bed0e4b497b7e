"""Build the whole model and solve it, from a start if there is one."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from lrp_core.holding.routes import Routes
from lrp_core.solver.mip.cohorts import Cohorts
from lrp_core.solver.mip.flows import Flows, Scope
from lrp_core.solver.mip.grass_rows import Beyond, add_grass_rows
from lrp_core.solver.mip.programme import Row, Solution
from lrp_core.solver.mip.readout import routes_from
from lrp_core.solver.mip.rule_rows import add_rule_rows
from lrp_core.solver.mip.valid_inequalities import VALID_INEQUALITIES
from lrp_core.solver.problem import Problem


class Answer(NamedTuple):
    routes: Routes | None
    proven: bool
    """With routes, that they are the best; without, that there are none."""
    bound: float = 0.0


def build_model(
    problem: Problem,
    scope: Scope | None = None,
    inequalities: Iterable[Callable[[Flows], None]] = VALID_INEQUALITIES,
    beyond: Beyond | None = None,
) -> Flows:
    model = Flows(problem, scope)
    add_rule_rows(model)
    add_grass_rows(model, beyond)
    for inequality in inequalities:
        inequality(model)
    return model


def flow_columns(problem: Problem) -> int:
    """About how large the whole model would be, without building it."""
    cohorts, places = Cohorts(problem), problem.rules.allowed.sum(axis=2)
    return sum(
        max(int(places[cohort.groups[0], index]) for cohort in stream.after)
        ** (1 if problem.rules.closed[index] else 2)
        for index in range(problem.shape[1])
        for stream in cohorts.streams(index)
    )


def solve_model(model: Flows, seconds: float | None = None, start: Routes | None = None, **settings: Any) -> Answer:
    if model.problem.pasture or model.problem.sort_hours:
        # CBC's own cutting planes cost more than they save on these rows.
        settings = {"cuts": 0} | settings
    values = None if start is None else _start_values(model, start)
    return answer_of(model, model.programme.solve(seconds, values, **settings))


def answer_of(model: Flows, outcome: Solution) -> Answer:
    if outcome.values is None:
        return Answer(None, outcome.proven)
    values = _with_whole_flows(model, outcome.values)
    if values is None:
        return Answer(None, False, outcome.bound)
    return Answer(routes_from(model, np.rint(values).astype(np.int64)), outcome.proven, outcome.bound)


def _start_values(model: Flows, routes: Routes) -> dict[int, float] | None:
    """The integer columns of a plan; None if the model cannot express it."""
    values: dict[int, float] = {}
    for cohort, stands in model.stands.items():
        blocks, odd = np.divmod(routes.head[list(cohort.groups), cohort.index].sum(axis=0), cohort.size)
        if odd.any() or blocks[list(stands)].sum() != cohort.blocks:
            return None
        values.update({column: blocks[place] for place, column in stands.items()})
    occupied = routes.head.sum(axis=0) > 0
    values.update({column: occupied[cell] for cell, column in model.grazed.items()})
    values.update({column: any(values[each] for each in side) for column, side in model.sides.items()})
    cuts = set(map(tuple, routes.cuts.tolist()))
    values.update({column: cell in cuts for cell, column in model.cuts.items()})
    timed = {gap: column for column, (gap, grazed) in model.gaps.items() if not any(values[each] for each in grazed)}
    values.update(dict.fromkeys(timed.values(), 1))
    values.update({column: values[stand] > 0 for column, stand in model.mobs.items()})
    if model.stays:
        stayed = routes.stayed(model.problem.starts)
        values.update({column: stayed[cell] for cell, column in model.stays.items()})
    for index, origin, destination in routes.trips().tolist():
        if (origin, destination) not in model.trips[index]:
            return None
        values[model.trips[index][origin, destination]] = 1
    return {column: float(value) for column, value in values.items() if value}


def _with_whole_flows(model: Flows, values: NDArray[np.float64]) -> NDArray[np.float64] | None:
    """Flows are continuous in the model. With all else fixed they are transportation problems, so whole ones exist."""
    flows = [column for step in model.flows for ways in step.values() for column in ways.values()]
    if np.allclose(values[flows], np.rint(values[flows]), rtol=0, atol=1e-5):
        return values
    programme = model.programme
    fixed = [
        Row(f"fix{column}", {column: 1.0}, "=", round(values[column]))
        for column in np.flatnonzero(programme.integer).tolist()
    ]
    integer = np.array(programme.integer)
    integer[flows] = True
    return replace(programme, integer=integer.tolist(), rows=programme.rows + fixed).solve().values
