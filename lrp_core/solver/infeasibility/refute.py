"""Prove with CBC that a problem has no plan, on as short a span of steps as will do."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from lrp_core.farm.farm import Farm
from lrp_core.solver.budget import Budget
from lrp_core.solver.excerpt import excerpt
from lrp_core.solver.infeasibility.counting import first_shortfall
from lrp_core.solver.infeasibility.reasons import Diagnosis, diagnose_span, fewest_policies, policies_at
from lrp_core.solver.mip.cohort_model import build_model, flow_columns
from lrp_core.solver.mip.no_flows import without_flows
from lrp_core.solver.mip.programme import Programme
from lrp_core.solver.mip.valid_inequalities import apart_means_two, enough_fields
from lrp_core.solver.problem import Problem, problem_of

MOST_COLUMNS = 150_000


def is_impossible(problem: Problem, budget: Budget) -> bool:
    """True only with a proof."""
    if first_shortfall(problem):
        return True
    if budget.left <= 0 or problem.rules.allowed.sum() > MOST_COLUMNS:
        return False
    if _has_no_solution(without_flows(problem).programme, budget):
        return True
    if budget.left <= 0 or flow_columns(problem) > MOST_COLUMNS or not _trips_can_matter(problem):
        return False
    return _has_no_solution(build_model(problem, inequalities=(enough_fields, apart_means_two)).programme, budget)


def _trips_can_matter(problem: Problem) -> bool:
    """Where any trip may be made at any step, animals that can be placed can also be moved."""
    rules = problem.rules
    return bool(rules.closed.any() or np.isinf(problem.hours).any() or np.isfinite(rules.most_hours).any())


def _has_no_solution(programme: Programme, budget: Budget) -> bool:
    outcome = replace(programme, costs=[0.0] * len(programme.costs)).solve(budget.seconds, nodes=budget.nodes)
    return outcome.proven and outcome.values is None


def impossible_span(
    report: object, problem: Problem, suspects: Sequence[int], budget: Budget
) -> tuple[int, int] | None:
    """Try ever longer spans round the steps at which the search could not mend its plan."""
    for first, last in dict.fromkeys(_spans(problem, suspects)):
        if is_impossible(excerpt(problem, first, last), budget.part(0.25)):
            return first, last
    return None


def _spans(problem: Problem, suspects: Sequence[int]) -> Iterator[tuple[int, int]]:
    steps = problem.shape[1]
    cycles = [rule.length + 1 for rule in (*problem.rules.windows, *problem.rules.rests)]  # type: ignore[attr-defined]
    for length in sorted({1, 2, 4, *cycles, *(2 * cycle for cycle in cycles), 16}):
        for suspect in suspects[:3]:
            for lead in (length // 2, length - 1, 0):
                first = max(min(suspect - lead, steps - length), 0)
                yield first, min(first + length, steps) - 1
    yield from ((gap.first, gap.last) for gap in problem.rules.gaps)
    yield 0, steps - 1


def diagnose(report: object, farm: Farm, first: int, last: int, budget: Budget) -> Diagnosis:
    """Narrow a proven span to the fewest rules, and then to the fewest steps."""

    def still_impossible(problem: Problem, begin: int = first, end: int = last) -> bool:
        return is_impossible(excerpt(problem, begin, end), budget.part(0.15))

    needed = fewest_policies(farm, still_impossible)
    problem = problem_of(farm, policies_at(farm, needed))
    for stride in (2**power for power in range(int(np.log2(last - first + 1)), -1, -1)):
        if last - stride >= first and still_impossible(problem, first, last - stride):
            last -= stride
        if first + stride <= last and still_impossible(problem, first + stride, last):
            first += stride
    return diagnose_span(farm, needed, first, last, partial(still_impossible, begin=first, end=last))
