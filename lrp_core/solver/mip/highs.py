"""Hand a programme to HiGHS, which gives the prices for linear bounds and races CBC on small farms."""

import math
import time
from typing import Any

import numpy as np

from lrp_core.solver.mip.programme import RELATIVE_GAP, USUAL_TERMS, Programme, Solution

ROOT_TERMS_A_NODE = 50
"""Its work at the root cannot be limited, so it does not begin a model that is too large for the nodes allowed."""
PROVING: dict[str, Any] = {
    "mip_pscost_minreliable": 0,
    "mip_allow_restart": False,
    "mip_heuristic_effort": 0.0,
    **{f"mip_heuristic_run_{name}": False for name in ("rins", "rens", "root_reduced_cost", "feasibility_jump")},
}
"""On a small farm, strong branching, restarts and heuristics take longer than the few nodes that they save."""


def new_highs(**settings: Any) -> Any:
    """`settings` are its options."""
    import highspy

    # Or it would refuse to run on a number of threads other than the last that was asked for.
    highspy.Highs.resetGlobalScheduler(True)
    solver = highspy.Highs()
    for name, value in ({"output_flag": False, "threads": 1} | settings).items():
        solver.setOptionValue(name, value)
    return solver


def to_highs(programme: Programme, **settings: Any) -> Any:
    """Its linear relaxation."""
    solver, count = new_highs(**settings), len(programme.costs)
    matrix, lows, highs = programme.to_arrays()
    solver.addVars(count, np.zeros(count), np.array(programme.uppers, dtype=float))
    solver.changeColsCost(count, np.arange(count), np.array(programme.costs, dtype=float))
    solver.addRows(len(lows), lows, highs, len(matrix.weights), matrix.starts[:-1], matrix.columns, matrix.weights)
    return solver


def solve_with_highs(
    programme: Programme,
    seconds: float | None = None,
    nodes: int | None = None,
    **settings: Any,
) -> Solution:
    """As `Programme.solve`, but with no start."""
    import highspy

    if programme.contradictory or not programme.names:
        return Solution(None if programme.contradictory else np.empty(0), proven=True)
    if nodes is not None and programme.terms > USUAL_TERMS + ROOT_TERMS_A_NODE * nodes:
        return Solution(None, proven=False)
    deadline = time.monotonic() + (math.inf if seconds is None else seconds)
    solver = to_highs(programme, **{"mip_rel_gap": RELATIVE_GAP, "mip_abs_gap": 0.0} | settings)
    whole = np.flatnonzero(programme.integer)
    solver.changeColsIntegrality(len(whole), whole, np.full(len(whole), highspy.HighsVarType.kInteger))
    if nodes is not None:
        solver.setOptionValue("mip_max_nodes", programme.nodes_allowed(nodes))
    if (left := deadline - time.monotonic()) <= 0:
        return Solution(None, proven=False)
    solver.setOptionValue("time_limit", left)
    solver.run()
    status, found = solver.getModelStatus(), solver.getInfo()
    if found.primal_solution_status != highspy.kSolutionStatusFeasible:
        return Solution(None, proven=status == highspy.HighsModelStatus.kInfeasible)
    values = np.array(solver.getSolution().col_value)
    if status == highspy.HighsModelStatus.kOptimal:
        return Solution(values, True, float(values @ programme.costs))
    return Solution(values, False, max(found.mip_dual_bound, 0.0))
