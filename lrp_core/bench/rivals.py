"""The cohort model in two general solvers, each on two threads in a process of its own.

OR-Tools carries its own copy of HiGHS, which cannot be loaded beside ours.
"""

import math
import threading
import time
from collections.abc import Callable
from importlib.util import find_spec
from typing import NamedTuple

import numpy as np

from lrp_core.farm.farm import Farm
from lrp_core.holding.routes import Routes
from lrp_core.plan.check import route_faults
from lrp_core.plan.workload import costs_of
from lrp_core.solver.mip.cohort_model import answer_of, build_model, flow_columns
from lrp_core.solver.mip.highs import solve_with_highs
from lrp_core.solver.mip.programme import RELATIVE_GAP, Programme, Solution
from lrp_core.solver.problem import problem_of
from lrp_core.solver.processes.pool import Worker, WorkerLost

THREADS = 2
MOST_FLOWS = 1_000_000
"""A larger model takes minutes to build, and more memory than a laptop has."""
OVERRUN_SECONDS = 5
Solver = Callable[[Programme, float], Solution]


class Outcome(NamedTuple):
    objective: float
    """Infinite with no plan."""
    proven: bool
    seconds: float
    excuse: str = ""
    """Why the solver was not run."""


def rivals() -> dict[str, Solver]:
    """Those that are installed."""
    return {"HiGHS": _highs} | ({"CP-SAT": _cp_sat} if find_spec("ortools") else {})


def run_rival(solver: Solver, farm: Farm, limit: float) -> Outcome:
    """Its clock starts once the model is built."""
    problem = problem_of(farm)
    if flow_columns(problem) > MOST_FLOWS:
        return Outcome(math.inf, False, 0.0, "too large to build")
    if solver is _cp_sat and problem.pasture:
        return Outcome(math.inf, False, 0.0, "takes no grass")
    worker = Worker()
    watchdog = threading.Timer(limit + OVERRUN_SECONDS, worker.kill)
    try:
        routes, proven, seconds = worker.call(_solve, (solver, farm, limit), lambda _: watchdog.start())
    except WorkerLost:
        if not worker.killed:
            raise
        routes, proven, seconds = None, False, limit + OVERRUN_SECONDS
    finally:
        watchdog.cancel()
        worker.close()
    if routes and (fault := next(route_faults(farm, routes), None)):
        raise RuntimeError(f"{farm.name}: {fault}")
    return Outcome(costs_of(farm, routes).objective if routes else math.inf, proven, seconds)


def _solve(
    report: Callable[[str], None], solver: Solver, farm: Farm, limit: float
) -> tuple[Routes | None, bool, float]:
    model = build_model(problem_of(farm))
    report("built")
    began = time.perf_counter()
    solution = Solution(None, proven=True) if model.programme.contradictory else solver(model.programme, limit)
    seconds = time.perf_counter() - began
    answer = answer_of(model, solution)
    return answer.routes, answer.proven, seconds


def _highs(programme: Programme, limit: float) -> Solution:
    return solve_with_highs(programme, limit, threads=THREADS, parallel="on")


def _cp_sat(programme: Programme, limit: float) -> Solution:
    """Every column is made whole, which loses nothing without grass."""
    from ortools.linear_solver.python import model_builder_helper as sat
    from scipy.sparse import csr_matrix

    model, count = sat.ModelBuilderHelper(), len(programme.costs)
    matrix, lows, highs = programme.to_arrays()
    uppers, costs = np.array([programme.uppers, programme.costs], dtype=float)
    model.fill_model_from_sparse_data(
        np.zeros(count), uppers, costs, lows, highs, csr_matrix(matrix, (len(lows), count))
    )
    for column in range(count):
        model.set_var_integrality(column, True)
    solver = sat.ModelSolverHelper("sat")
    solver.set_time_limit_in_seconds(limit)
    solver.set_solver_specific_parameters(f"num_workers: {THREADS} relative_gap_limit: {RELATIVE_GAP}")
    solver.solve(model)
    proven = solver.status() in (sat.SolveStatus.OPTIMAL, sat.SolveStatus.INFEASIBLE)
    return Solution(np.array(solver.variable_values()) if solver.has_solution() else None, proven)
